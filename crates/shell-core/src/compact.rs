//! The least code: for firmware and WebAssembly.
//!
//! These sorts run [textbook passes](crate#words) with the gaps 1, 5, 11, 29, 89, 305, …, which are
//! p² + 3p + 1 for p = 0, 1, 2, 4, 8, …. A sort of n elements uses the gaps with 2p² ≤ n, and takes
//! O(n^(4/3)) time on any input. Unlike [`sort`](crate::sort), it can take quadratic time with a
//! comparator that contradicts itself. A later version may choose other gaps.
//!
//! The sorts link none of Rust's code for panics, need no stack for a copy of a large element, and
//! keep the [comparator contract](crate#comparator-contract).
//!
//! ```
//! let mut readings = [512_u16, 3, 1023, 77];
//! shell_core::compact::sort(&mut readings);
//! assert_eq!(readings, [3, 77, 512, 1023]);
//! ```

use core::cmp::Ordering;
use core::convert::Infallible;
use core::mem;

use crate::{insertion, square_gaps};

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

/// Sorts `v` in the order of each element's key. Each comparison calls `key` twice. Elements with
/// equal keys may change places.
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

/// The size of the largest element that is lifted out of the array. Larger ones move by swaps,
/// which are slower, but need neither room for a whole element nor the code of `memcpy`.
const MAX_LIFTED_BYTES: usize = 16;

fn sort_with<T>(v: &mut [T], mut is_less: impl FnMut(&T, &T) -> bool) {
    let Ok(()) = square_gaps::try_for_each_gap::<Infallible>(v.len(), |gap| {
        if size_of::<T>() <= MAX_LIFTED_BYTES {
            insertion::pass(v, gap, &mut |a, b| Ok(is_less(a, b)), &mut ())
        } else {
            pass_by_swaps(v, gap, &mut is_less);
            Ok(())
        }
    });
}

fn pass_by_swaps<T>(v: &mut [T], gap: usize, is_less: &mut impl FnMut(&T, &T) -> bool) {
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
