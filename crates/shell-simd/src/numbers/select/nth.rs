//! The keys that belong at two places close together.

use super::between::between;
use super::limits::{FEWEST_KEYS, Sample};
use super::scan::{self, Bound};
use crate::cpu::Isa;
use crate::numbers::number::Number;
use crate::numbers::sort::sort;
use crate::passes::{Integer, Lane, Threads};

/// Returns their ranks. The places do not fall. It recurses on at most half of the keys.
pub(crate) fn nth<T: Number>(
    isa: Isa,
    v: &[T],
    places @ [first, last]: [usize; 2],
) -> [T::Ordered; 2] {
    let sampled = (v.len() >= FEWEST_KEYS).then(|| Sample::new(v.len(), first));
    for [low, high] in sampled.iter().flat_map(|sample| sample.ranks(isa, v)) {
        let (low, high) = (low.unwrap_or(T::Ordered::MIN), high.unwrap_or(T::Ordered::MAX));
        let expected = sampled.map_or(0, Sample::expected_between);
        let (start, mut kept) = between(isa, v, [low, high], expected);
        let end = start + kept.len();
        if start <= first && last < end && (FEWEST_KEYS..v.len() / 2).contains(&kept.len()) {
            return nth(isa, &kept, places.map(|place| place - start));
        }
        // A limit may be repeated often enough to be the answer itself.
        if (start <= first || scan::count(isa, v, Bound::Below(low)) <= first)
            && (last < end || last < scan::count(isa, v, Bound::UpTo(high)))
        {
            if start <= last && first < end {
                sort(isa, &mut kept, Threads::One);
            }
            let rank = |at: usize| kept.get(at).copied().unwrap_or(high);
            return places.map(|place| place.checked_sub(start).map_or(low, rank));
        }
    }
    let mut copy = v.to_vec();
    sort(isa, &mut copy, Threads::One);
    places.map(|place| copy[place].to_ordered())
}
