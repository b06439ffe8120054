//! What samples of the keys say about them. A sample can mislead, so every shortcut that rests on
//! one can give up.

use fearless_simd::Simd;

use super::few::{Few, MOST_FEW};
use super::span;
use crate::numbers::sample;
use crate::passes::{Integer, lanes};

/// Which values the keys have.
pub(crate) enum Values<K> {
    /// These make up most of the keys.
    Few(Few<K>),
    /// No key is more than `span` above `least`, and [`span::sort`] has counters for that.
    Close {
        least: K,
        span: usize,
    },
    /// More than a few repeat.
    Hundreds,
    /// The keys have 64 bits, but none is 2³² or more above `least`.
    Narrow {
        least: K,
    },
    Many,
}

/// Below this, the samples cost about what counting saves.
const FEWEST_COUNTED: usize = 768;

/// Below this, filling a hash table costs about what it saves.
const FEWEST_HASHED: usize = 6000;

/// Below this, converting 64-bit keys costs what the narrower lanes save.
const FEWEST_NARROWED: usize = 128;

/// Whether [`values`] could find anything that pays.
pub(crate) const fn is_worth_asking<K>(len: usize) -> bool {
    len >= if size_of::<K>() == 8 { FEWEST_NARROWED } else { FEWEST_COUNTED }
}

#[inline(never)]
pub(crate) fn values<S: Simd, K: Integer>(simd: S, v: &[K], sort: &impl Fn(&mut [K])) -> Values<K> {
    // With 16 lanes or more, the passes on short input are as fast as counting key by key.
    let len = v.len() >> (lanes::<S, K>() / 16 * 3);
    let repeats = match repeats(v, sort) {
        Some(Repeats::Few { few, nearly_all: true }) => return Values::Few(few),
        repeats => repeats,
    };
    let widest_counted = if len >= FEWEST_COUNTED && v.len() as u64 <= span::MOST_KEYS {
        len.min(span::COUNTERS) as u64 - 1
    } else {
        0
    };
    let widest = if size_of::<K>() == 8 { u32::MAX.into() } else { widest_counted };
    match (range(simd, v, widest), repeats) {
        (Some((least, span)), _) if (1..=widest_counted).contains(&span) => {
            Values::Close { least, span: span as usize }
        }
        (_, Some(Repeats::Few { few, .. })) => Values::Few(few),
        (_, Some(Repeats::Hundreds)) if len >= FEWEST_HASHED => Values::Hundreds,
        (Some((least, _)), _) if size_of::<K>() == 8 => Values::Narrow { least },
        _ => Values::Many,
    }
}

enum Repeats<K> {
    Few { few: Few<K>, nearly_all: bool },
    Hundreds,
}

#[inline(always)]
fn repeats<K: Integer>(v: &[K], sort: &impl Fn(&mut [K])) -> Option<Repeats<K>> {
    if v.len() < FEWEST_COUNTED {
        return None;
    }
    let mut probe = [K::MAX; 64];
    let probe = sorted_sample(v, &mut probe[..sample::probe_len(v.len())], sort);
    if probe.array_windows().fold(true, |distinct, [a, b]| distinct & (a != b)) {
        return None;
    }

    let mut keys = [K::MAX; sample::MOST_KEYS];
    let keys = sorted_sample(v, &mut keys[..sample::survey_len(v.len())], sort);
    let repeated = || keys.chunk_by(K::eq).filter(|run| run.len() > 1);
    let (values, covered) =
        repeated().fold((0, 0), |(values, covered), run| (values + 1, covered + run.len()));
    if values > MOST_FEW {
        Some(Repeats::Hundreds)
    } else {
        (covered >= keys.len() / 2).then(|| Repeats::Few {
            few: Few::new(repeated().map(|run| run[0])),
            nearly_all: covered >= keys.len() / 16 * 15,
        })
    }
}

fn sorted_sample<'a, K: Integer>(v: &[K], keys: &'a mut [K], sort: &impl Fn(&mut [K])) -> &'a [K] {
    let places = sample::places(v.len(), keys.len());
    keys.iter_mut().zip(places).for_each(|(key, place)| *key = v[place]);
    sort(keys);
    keys
}

/// The least key and how far the greatest lies above it, if that is at most `widest`.
#[inline(always)]
fn range<S: Simd, K: Integer>(simd: S, v: &[K], widest: u64) -> Option<(K, u64)> {
    let (first, middle) = (v[0], v[v.len() / 2]);
    if widest == 0 || first.max(middle).above(first.min(middle)) > widest {
        return None;
    }
    simd.vectorize(
        #[inline(always)]
        move || {
            let (mut least, mut greatest) = (first, first);
            for stretch in v.chunks(1024) {
                for &key in stretch {
                    (least, greatest) = (least.min(key), greatest.max(key));
                }
                if greatest.above(least) > widest {
                    return None;
                }
            }
            Some((least, greatest.above(least)))
        },
    )
}
