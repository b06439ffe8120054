//! Chooses how to sort keys from a look at their values: whether they repeat, and how far apart
//! they lie.
//!
//! Repeats are judged from samples. A sample can mislead, so every shortcut that rests on one can
//! give up.

use fearless_simd::Simd;

use super::frequent::{FrequentValues, MAX_FREQUENT_VALUES};
use super::span;
use crate::numbers::sample;
use crate::passes::{Integer, lanes};

/// The ways to sort keys that are in no useful order. [`choose`] picks one.
pub(crate) enum NumberSort<K> {
    /// These few values make up most of the keys. Count each with vector comparisons.
    CountFrequent(FrequentValues<K>),
    /// No key is more than `span` above `least`. Keep a counter for every value in between.
    CountSpan { least: K, span: usize },
    /// More than a few values repeat. Count them in a hash table.
    CountInTable,
    /// The keys have 64 bits, but none is 2³² or more above `least`. Sort their 32-bit distances
    /// from it.
    Distances { least: K },
    /// No shortcut applies.
    Passes,
}

/// Below this, the samples cost about what counting saves.
const MIN_LEN_FOR_COUNTING: usize = 768;

/// Below this, filling a hash table costs about what it saves.
const MIN_LEN_FOR_HASHING: usize = 6000;

/// Below this, converting 64-bit keys costs what the narrower lanes save.
const MIN_LEN_FOR_NARROWING: usize = 128;

/// Whether [`choose`] could find a shortcut that pays for `len` keys.
pub(crate) const fn is_worth_asking<K>(len: usize) -> bool {
    let min_len = if size_of::<K>() == size_of::<u64>() {
        MIN_LEN_FOR_NARROWING
    } else {
        MIN_LEN_FOR_COUNTING
    };
    len >= min_len
}

/// Picks the fastest method that applies to `v`. It uses `sort` for its samples.
#[inline(never)]
pub(crate) fn choose<S: Simd, K: Integer>(
    simd: S,
    v: &[K],
    sort: &impl Fn(&mut [K]),
) -> NumberSort<K> {
    let repeats = find_repeats(v, sort);
    // Nothing beats this case, so it needs no scan for the extent.
    if let Repeats::NearlyAll(frequent) = repeats {
        return NumberSort::CountFrequent(frequent);
    }

    let work = work_of_passes::<S, K>(v.len());
    let can_count = work >= MIN_LEN_FOR_COUNTING && v.len() as u64 <= span::MAX_LEN;
    // Every counter must be read, so there should be no more of them than there is work to save.
    let max_counted_span = if can_count { work.min(span::COUNTERS) as u64 - 1 } else { 0 };
    let can_narrow = size_of::<K>() == size_of::<u64>();
    let max_useful_span = if can_narrow { u64::from(u32::MAX) } else { max_counted_span };
    let extent = find_extent(simd, v, max_useful_span);

    match (extent, repeats) {
        (Some(Extent { least, span }), _) if (1..=max_counted_span).contains(&span) => {
            NumberSort::CountSpan { least, span: span as usize }
        }
        (_, Repeats::Most(frequent)) => NumberSort::CountFrequent(frequent),
        (_, Repeats::Hundreds) if work >= MIN_LEN_FOR_HASHING => NumberSort::CountInTable,
        (Some(Extent { least, .. }), _) if can_narrow => NumberSort::Distances { least },
        _ => NumberSort::Passes,
    }
}

/// What the passes would cost on `len` keys, as a number of keys for a vector of up to 8 lanes.
///
/// With 16 lanes or more, the passes on short input are as fast as counting key by key. So the
/// input must be longer before such counting pays. The divisors are tuned.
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
    NearlyAll(FrequentValues<K>),
    /// A few values make up at least half of the sampled keys.
    Most(FrequentValues<K>),
    /// More than [`MAX_FREQUENT_VALUES`] values repeat.
    Hundreds,
    /// Too few keys repeat for counting to pay.
    Rare,
}

/// Sorts a small sample, the probe. If that has a repeat, it sorts a larger one to see which values
/// repeat.
#[inline(always)]
fn find_repeats<K: Integer>(v: &[K], sort: &impl Fn(&mut [K])) -> Repeats<K> {
    if v.len() < MIN_LEN_FOR_COUNTING {
        return Repeats::Rare;
    }
    let mut probe = [K::MAX; sample::MAX_PROBE_LEN];
    let probe = sorted_sample(v, &mut probe[..sample::probe_len(v.len())], sort);
    // There is no early exit, so that this becomes vector code.
    let all_differ = probe.array_windows().fold(true, |all, [a, b]| all & (a != b));
    if all_differ {
        return Repeats::Rare;
    }

    let mut survey = [K::MAX; sample::MAX_SURVEY_LEN];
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
    if repeated_values > MAX_FREQUENT_VALUES {
        return Repeats::Hundreds;
    }
    if repeated_keys < half {
        return Repeats::Rare;
    }
    let frequent = FrequentValues::new(groups_of_repeats().map(|group| group[0]));
    if repeated_keys >= nearly_all { Repeats::NearlyAll(frequent) } else { Repeats::Most(frequent) }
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

/// Reads all keys to find their extent. It gives up as soon as their span exceeds `max_span`.
#[inline(always)]
fn find_extent<S: Simd, K: Integer>(simd: S, v: &[K], max_span: u64) -> Option<Extent<K>> {
    /// The keys between two tests of the span. A test combines all lanes, which is slow, but a
    /// longer chunk reads more keys in vain.
    const CHUNK_LEN: usize = 1024;

    // Two keys are enough to rule out nearly all random input.
    let first = v[0];
    let middle = v[v.len() / 2];
    let span_of_two = first.max(middle).above(first.min(middle));
    if max_span == 0 || span_of_two > max_span {
        return None;
    }
    simd.vectorize(
        #[inline(always)]
        move || {
            let mut least = first;
            let mut greatest = first;
            for chunk in v.chunks(CHUNK_LEN) {
                for &key in chunk {
                    least = least.min(key);
                    greatest = greatest.max(key);
                }
                if greatest.above(least) > max_span {
                    return None;
                }
            }
            Some(Extent { least, span: greatest.above(least) })
        },
    )
}
