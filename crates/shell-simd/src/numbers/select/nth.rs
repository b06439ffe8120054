//! The key that belongs at one place.

use super::limits::{FEWEST_KEYS, Sample};
use super::scan::{self, Bound};
use crate::cpu::Isa;
use crate::numbers::number::Number;
use crate::numbers::sort::sort;
use crate::passes::{Integer, Lane, Threads};

/// Returns its rank. It recurses on at most half of the keys.
pub(crate) fn nth<T: Number>(isa: Isa, v: &[T], place: usize) -> T::Rank {
    let sampled = (v.len() >= FEWEST_KEYS).then(|| Sample::new(v.len(), place));
    for [low, high] in sampled.iter().flat_map(|sample| sample.ranks(isa, v)) {
        let (low, high) = (low.unwrap_or(T::Rank::MIN), high.unwrap_or(T::Rank::MAX));
        let expected = sampled.map_or(0, Sample::expected_between);
        let (before, mut kept) = scan::between(isa, v, [low, high], expected);
        // A limit may be repeated often enough to be the answer itself.
        match place.checked_sub(before) {
            None if scan::count(isa, v, Bound::Below(low)) <= place => return low,
            None => {}
            Some(place) if place < kept.len() => {
                if (FEWEST_KEYS..v.len() / 2).contains(&kept.len()) {
                    return nth(isa, &kept, place);
                }
                sort(isa, &mut kept, Threads::One);
                return kept[place];
            }
            Some(_) if scan::count(isa, v, Bound::UpTo(high)) > place => return high,
            Some(_) => {}
        }
    }
    let mut copy = v.to_vec();
    sort(isa, &mut copy, Threads::One);
    copy[place].rank()
}
