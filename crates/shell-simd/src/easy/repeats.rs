//! Keys that repeat: count the frequent values, sort only the other keys, and write both back.
//!
//! The keys that are not counted are called strays.

use fearless_simd::Simd;

use super::count::{self, Few, Integer, Table, Tally};
use super::sample;
use crate::vector::lanes;

/// Below this, the samples cost about what counting saves.
const FEWEST_KEYS: usize = 768;

/// Below this, filling a [`Table`] costs about what it saves.
const FEWEST_KEYS_FOR_TABLE: usize = 6000;

/// Sorts `v`, given the sort for keys that seldom repeat.
#[inline(always)]
pub(crate) fn sort<S: Simd, K: Integer>(simd: S, v: &mut [K], passes: impl Fn(&mut [K])) {
    if v.len() < FEWEST_KEYS {
        return passes(v);
    }
    match survey(v, &passes) {
        Survey::Few(mut few) => sort_counting(simd, v, &mut few, &passes),
        // With 16 lanes or more, the passes on short input are as fast as the table.
        Survey::Hundreds if v.len() >= FEWEST_KEYS_FOR_TABLE << (lanes::<S, K>() / 16 * 3) => {
            sort_with_table(simd, v, &passes);
        }
        Survey::Hundreds | Survey::Many => passes(v),
    }
}

/// How many values make up most of the keys.
enum Survey<K> {
    Few(Few<K>),
    Hundreds,
    Many,
}

#[inline(never)]
fn survey<K: Integer>(v: &[K], passes: &impl Fn(&mut [K])) -> Survey<K> {
    let mut probe = [K::MAX; 64];
    let probe = sorted_sample(v, &mut probe[..sample::probe_len(v.len())], passes);
    if probe.array_windows().fold(true, |distinct, [a, b]| distinct & (a != b)) {
        return Survey::Many;
    }

    let mut keys = [K::MAX; sample::MOST_KEYS];
    let keys = sorted_sample(v, &mut keys[..sample::survey_len(v.len())], passes);
    let repeated = || keys.chunk_by(K::eq).filter(|run| run.len() > 1);
    let (values, covered) =
        repeated().fold((0, 0), |(values, covered), run| (values + 1, covered + run.len()));
    if values <= count::MOST_FEW && covered >= keys.len() / 2 {
        Survey::Few(Few::new(repeated().map(|run| run[0])))
    } else if values > count::MOST_FEW {
        Survey::Hundreds
    } else {
        Survey::Many
    }
}

fn sorted_sample<'a, K: Integer>(
    v: &[K],
    keys: &'a mut [K],
    passes: &impl Fn(&mut [K]),
) -> &'a [K] {
    let places = sample::places(v.len(), keys.len());
    keys.iter_mut().zip(places).for_each(|(key, place)| *key = v[place]);
    passes(keys);
    keys
}

/// Not inlined, so that only this path has the table on its stack.
#[inline(never)]
fn sort_with_table<S: Simd, K: Integer>(simd: S, v: &mut [K], passes: &impl Fn(&mut [K])) {
    let mut table = Table::EMPTY;
    table.choose_values(v);
    sort_counting(simd, v, &mut table, passes);
}

#[inline(always)]
fn sort_counting<S: Simd, K: Integer>(
    simd: S,
    v: &mut [K],
    tally: &mut impl Tally<K>,
    passes: &impl Fn(&mut [K]),
) {
    let strays = gather_strays(simd, v, tally);
    passes(&mut v[..strays]);
    write_back(simd, v, strays, tally.descending(passes));
}

/// Counts keys into `tally`, moves the strays to the front, and returns how many they are.
#[inline(never)]
fn gather_strays<S: Simd, K: Integer>(simd: S, v: &mut [K], tally: &mut impl Tally<K>) -> usize {
    let (step, chunk_len) = (count::step::<S, K>(), count::chunk_len::<S, K>());
    // The counters have 32 bits.
    let end = v.len().min(u32::MAX as usize) / step * step;
    // If the sample misled, counting stops, and all that remains is taken for strays. Short input
    // gets a short first chunk and little slack, or it would be counted to the end regardless.
    let slack = chunk_len.min(end / 64);
    let mut chunk_end = chunk_len.min((end / 8).next_multiple_of(step));
    let (mut strays, mut done) = (0, 0);
    while done < end && strays <= done / 8 * 5 + slack {
        strays += tally.count(simd, &mut v[strays..chunk_end], done - strays);
        (done, chunk_end) = (chunk_end, end.min(chunk_end + chunk_len));
    }
    // Strays are in no order, so the last keys can close the hole that the counted ones left.
    let (counted, len) = (done - strays, v.len());
    v.copy_within(done.max(len - counted).., strays);
    len - counted
}

/// Merges the counted values into the sorted strays at the front of `v`, from the end.
#[inline(always)]
fn write_back<S: Simd, K: Integer>(
    simd: S,
    v: &mut [K],
    mut strays: usize,
    counted: impl Iterator<Item = (K, usize)>,
) {
    simd.vectorize(
        #[inline(always)]
        || {
            let mut end = v.len();
            for (value, count) in counted {
                let stay = v[..strays].partition_point(|&key| key <= value);
                end -= strays - stay;
                v.copy_within(stay..strays, end);
                v[end - count..end].fill(value);
                (end, strays) = (end - count, stay);
            }
        },
    );
}
