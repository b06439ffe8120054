//! Finding only a part of the order of some numbers.

use super::key::Key;
use crate::cpu::Isa;

/// Puts the least `k` keys at the front, in the order of [`sort`](crate::sort).
///
/// The other keys follow in no particular order. If `k` is the length or more, all keys are sorted.
///
/// It first moves aside the keys that cannot be among the least, and then sorts the rest. On random input that is no
/// slower than `sort`. But `sort` only has to read input that is sorted, reversed or all equal, and on such input a
/// large `k` can take six times as long. It allocates nothing, keeps every bit of every key, and needs 16 KiB more
/// stack than `sort`.
///
/// # Examples
///
/// ```
/// let mut times = [9.58, 9.95, 9.63, 10.02, 9.69];
/// shell_simd::partial_sort(&mut times, 2);
/// assert_eq!(times[..2], [9.58, 9.63]);
/// ```
#[inline]
pub fn partial_sort<T: Key>(v: &mut [T], k: usize) {
    T::partial_sort(Isa::best(), v, k);
}

/// Returns the key that [`sort`](crate::sort) would put at `index`, without changing `v`.
///
/// It copies part of the slice. For the middle index that is about 40% of 1000 keys, 30% of 10,000 keys, and 10% of a
/// million. It picks that part by a sample. Input that misleads the sample costs up to 1.7 times the memory of `v`,
/// and about the time of a full sort.
///
/// # Panics
///
/// Panics if `index` is past the end.
///
/// # Examples
///
/// ```
/// let ages = [36, 7, 81, 24, 52];
/// assert_eq!(shell_simd::nth(&ages, ages.len() / 2), 36);
/// ```
#[cfg(feature = "alloc")]
#[inline]
#[must_use]
#[track_caller]
pub fn nth<T: Key>(v: &[T], index: usize) -> T {
    assert!(index < v.len(), "there is no index {index} in a slice of {} keys", v.len());
    T::nth(Isa::best(), v, index)
}
