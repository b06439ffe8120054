//! The least code: for firmware and WebAssembly, where bytes count more than cycles.
//!
//! These sorts link none of Rust's code for panics, and keep the
//! [comparator contract](crate#comparator-contract). Unlike [`sort`](crate::sort), they can take
//! quadratic time on a crafted input, or with a comparator that contradicts itself.
//!
//! ```
//! let mut readings = [512_u16, 3, 1023, 77];
//! shell_core::compact::sort(&mut readings);
//! assert_eq!(readings, [3, 77, 512, 1023]);
//! ```

use core::cmp::Ordering;
use core::mem;

/// Sorts `v` in ascending order. Equal elements may change places.
///
/// # Examples
///
/// ```
/// let mut v = [3, 1, 2];
/// shell_core::compact::sort(&mut v);
/// assert_eq!(v, [1, 2, 3]);
/// ```
pub fn sort<T: Ord>(v: &mut [T]) {
    sort_with(v, T::lt);
}

/// Sorts `v` in the order that `compare` gives. Equal elements may change places.
///
/// # Examples
///
/// ```
/// let mut volts = [3.3, -1.5, 0.7];
/// shell_core::compact::sort_by(&mut volts, f32::total_cmp);
/// assert_eq!(volts, [-1.5, 0.7, 3.3]);
/// ```
pub fn sort_by<T, F>(v: &mut [T], mut compare: F)
where
    F: FnMut(&T, &T) -> Ordering,
{
    sort_with(v, |a, b| compare(a, b).is_lt());
}

/// Sorts `v` in the order of each element's key. Each comparison calls `key` twice. Elements with equal
/// keys may change places.
///
/// # Examples
///
/// ```
/// let mut tasks = [("log", 9), ("motor", 1), ("led", 5)];
/// shell_core::compact::sort_by_key(&mut tasks, |&(_, priority)| priority);
/// assert_eq!(tasks, [("motor", 1), ("led", 5), ("log", 9)]);
/// ```
pub fn sort_by_key<T, K: Ord, F>(v: &mut [T], mut key: F)
where
    F: FnMut(&T) -> K,
{
    sort_with(v, |a, b| key(a) < key(b));
}

fn sort_with<T>(v: &mut [T], mut is_less: impl FnMut(&T, &T) -> bool) {
    let mut gap = v.len();
    while gap > 1 {
        gap = next_gap(gap);
        for from in gap..v.len() {
            let mut index = from;
            // Before the start of a slice the subtraction wraps, and the look-up fails.
            while let Some((front, [later, ..])) = v.split_at_mut_checked(index)
                && let Some(earlier) = front.get_mut(index.wrapping_sub(gap))
                && is_less(later, earlier)
            {
                mem::swap(earlier, later);
                index -= gap;
            }
        }
    }
}

/// About 7/16 of `gap`, without a division. Always odd, since even gaps never mix the odd and the
/// even positions.
#[doc(hidden)] // Public only for `sorted!`.
#[inline]
pub const fn next_gap(gap: usize) -> usize {
    (gap / 2 - gap / 16) | 1
}

#[cfg(test)]
mod tests {
    use super::next_gap;

    #[test]
    fn gaps_are_odd_and_fall_to_one() {
        for gap in (2..1 << 20).chain([usize::MAX - 1, usize::MAX]) {
            let next = next_gap(gap);
            assert!(next % 2 == 1 && next < gap, "{gap} is followed by {next}");
        }
    }
}
