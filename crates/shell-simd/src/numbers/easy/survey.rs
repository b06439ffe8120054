//! Chooses how to sort keys from a look at their values: whether they repeat, and how far apart they lie.
//!
//! Repeats are judged from samples. A sample can mislead, so every shortcut that rests on one can give up.

use fearless_simd::Simd;

use super::few::{Few, MOST_FEW};
use super::span;
use crate::numbers::sample;
use crate::passes::{Integer, lanes};

/// The ways to sort keys that are in no useful order. [`choose`] picks one.
pub(crate) enum Strategy<K> {
    /// These few values make up most of the keys. Count each with vector comparisons.
    CountFew(Few<K>),
    /// No key is more than `span` above `least`. Keep a counter for every value in between.
    CountSpan { least: K, span: usize },
    /// More than a few values repeat. Count them in a hash table.
    CountInTable,
    /// The keys have 64 bits, but none is 2³² or more above `least`. Sort their 32-bit distances from it.
    Distances { least: K },
    /// No shortcut applies.
    Passes,
}

/// Below this, the samples cost about what counting saves.
const FEWEST_COUNTED: usize = 768;

/// Below this, filling a hash table costs about what it saves.
const FEWEST_HASHED: usize = 6000;

/// Below this, converting 64-bit keys costs what the narrower lanes save.
const FEWEST_NARROWED: usize = 128;

/// Whether [`choose`] could find a shortcut that pays for `len` keys.
pub(crate) const fn is_worth_asking<K>(len: usize) -> bool {
    let fewest = if size_of::<K>() == size_of::<u64>() { FEWEST_NARROWED } else { FEWEST_COUNTED };
    len >= fewest
}

/// Picks the fastest strategy that applies to `v`. It uses `sort` for its samples.
#[inline(never)]
pub(crate) fn choose<S: Simd, K: Integer>(
    simd: S,
    v: &[K],
    sort: &impl Fn(&mut [K]),
) -> Strategy<K> {
    let repeats = find_repeats(v, sort);
    // Nothing beats this case, so it needs no scan for the extent.
    if let Repeats::NearlyAll(few) = repeats {
        return Strategy::CountFew(few);
    }

    let work = work_of_passes::<S, K>(v.len());
    let can_count = work >= FEWEST_COUNTED && v.len() as u64 <= span::MOST_KEYS;
    // Every counter must be read, so there should be no more of them than there is work to save.
    let widest_counted = if can_count { work.min(span::COUNTERS) as u64 - 1 } else { 0 };
    let can_narrow = size_of::<K>() == size_of::<u64>();
    let widest_useful = if can_narrow { u64::from(u32::MAX) } else { widest_counted };
    let extent = find_extent(simd, v, widest_useful);

    match (extent, repeats) {
        (Some(Extent { least, span }), _) if (1..=widest_counted).contains(&span) => {
            Strategy::CountSpan { least, span: span as usize }
        }
        (_, Repeats::Most(few)) => Strategy::CountFew(few),
        (_, Repeats::Hundreds) if work >= FEWEST_HASHED => Strategy::CountInTable,
        (Some(Extent { least, .. }), _) if can_narrow => Strategy::Distances { least },
        _ => Strategy::Passes,
    }
}

/// What the passes would cost on `len` keys, as a number of keys for a vector of up to 8 lanes.
///
/// With 16 lanes or more, the passes on short input are as fast as counting key by key. So the input
/// must be longer before such counting pays. The divisors are tuned.
#[inline(always)]
fn work_of_passes<S: Simd, K: Integer>(len: usize) -> usize {
    match lanes::<S, K>() {
        ..16 => len,
        16 => len / 8,
        32 => len / 64,
        _ => len / 512,
    }
}

/// What a sample shows about values that repeat.
enum Repeats<K> {
    /// A few values make up at least 15 in 16 of the sampled keys.
    NearlyAll(Few<K>),
    /// A few values make up at least half of the sampled keys.
    Most(Few<K>),
    /// More than [`MOST_FEW`] values repeat.
    Hundreds,
    /// Too few keys repeat for counting to pay.
    Rare,
}

/// Sorts a small sample, the probe. If that has a repeat, it sorts a larger one to see which values repeat.
#[inline(always)]
fn find_repeats<K: Integer>(v: &[K], sort: &impl Fn(&mut [K])) -> Repeats<K> {
    if v.len() < FEWEST_COUNTED {
        return Repeats::Rare;
    }
    let mut probe = [K::MAX; sample::LONGEST_PROBE];
    let probe = sorted_sample(v, &mut probe[..sample::probe_len(v.len())], sort);
    // There is no early exit, so that this becomes vector code.
    let all_differ = probe.array_windows().fold(true, |all, [a, b]| all & (a != b));
    if all_differ {
        return Repeats::Rare;
    }

    let mut survey = [K::MAX; sample::LONGEST_SURVEY];
    let survey = sorted_sample(v, &mut survey[..sample::survey_len(v.len())], sort);
    let groups_of_repeats = || survey.chunk_by(K::eq).filter(|group| group.len() > 1);
    let mut repeated_values = 0;
    let mut repeated_keys = 0;
    for group in groups_of_repeats() {
        repeated_values += 1;
        repeated_keys += group.len();
    }

    let half = survey.len() / 2;
    let nearly_all = survey.len() / 16 * 15;
    if repeated_values > MOST_FEW {
        return Repeats::Hundreds;
    }
    if repeated_keys < half {
        return Repeats::Rare;
    }
    let few = Few::new(groups_of_repeats().map(|group| group[0]));
    if repeated_keys >= nearly_all { Repeats::NearlyAll(few) } else { Repeats::Most(few) }
}

/// Fills `buffer` with keys from all over `v`, and sorts them.
fn sorted_sample<'a, K: Integer>(
    v: &[K],
    buffer: &'a mut [K],
    sort: &impl Fn(&mut [K]),
) -> &'a [K] {
    let indices = sample::places(v.len(), buffer.len());
    buffer.iter_mut().zip(indices).for_each(|(key, index)| *key = v[index]);
    sort(buffer);
    buffer
}

/// The least of all keys, and how far the greatest lies above it.
struct Extent<K> {
    least: K,
    span: u64,
}

/// Reads all keys to find their extent. It gives up as soon as their span exceeds `widest`.
#[inline(always)]
fn find_extent<S: Simd, K: Integer>(simd: S, v: &[K], widest: u64) -> Option<Extent<K>> {
    /// The keys between two tests of the span. A test combines all lanes, which is slow, but a longer
    /// chunk reads more keys in vain.
    const CHUNK: usize = 1024;

    // Two keys are enough to rule out nearly all random input.
    let first = v[0];
    let middle = v[v.len() / 2];
    let span_of_two = first.max(middle).above(first.min(middle));
    if widest == 0 || span_of_two > widest {
        return None;
    }
    simd.vectorize(
        #[inline(always)]
        move || {
            let mut least = first;
            let mut greatest = first;
            for chunk in v.chunks(CHUNK) {
                for &key in chunk {
                    least = least.min(key);
                    greatest = greatest.max(key);
                }
                if greatest.above(least) > widest {
                    return None;
                }
            }
            Some(Extent { least, span: greatest.above(least) })
        },
    )
}
