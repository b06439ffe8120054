//! Finding only a part of the order of some numbers.

use super::key::Key;
use crate::cpu::Isa;

/// Puts the least `k` keys at the front, in the order of [`sort`](crate::sort).
///
/// The other keys follow in no particular order. If `k` is the length or more, all keys are sorted.
///
/// It first moves aside the keys that cannot be among the least, and then sorts the rest. On random
/// input that is no slower than `sort`. But `sort` only has to read input that is sorted, reversed
/// or all equal, and on such input a large `k` can take six times as long. It allocates nothing,
/// keeps every bit of every key, and needs 16 KiB more stack than `sort`.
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
/// It copies part of the slice. For the middle index that is about 40% of 1000 keys, 30% of 10,000
/// keys, and 10% of a million. It picks that part by a sample. Input that misleads the sample costs
/// up to 1.7 times the memory of `v`, and about the time of a full sort.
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
///
/// Latency reports use the nearest rank: the 99th percentile is the least time that at least 99% of
/// the requests did not exceed. [`Interpolation::NearestRank`](crate::Interpolation::NearestRank)
/// follows that rule, but its `f64` result cannot hold every integer above 2⁵³, such as a timestamp
/// in nanoseconds. For an exact result, compute the percentile's index:
///
/// ```
/// use std::time::Duration;
///
/// /// `percent` is from 0 to 100. An empty list has no percentile.
/// fn percentile(values: &[u64], percent: usize) -> Option<u64> {
///     let index = (values.len() * percent).div_ceil(100).saturating_sub(1);
///     (index < values.len()).then(|| shell_simd::nth(values, index))
/// }
///
/// let start = 1_750_000_000_000_000_000;
/// let timestamps = [start + 3, start + 1, start + 2];
/// assert_eq!(percentile(&timestamps, 50), Some(start + 2));
///
/// // The nanoseconds of a `Duration` fit a `u64` for 584 years.
/// let latencies = [12, 250, 9, 31].map(Duration::from_millis);
/// let nanoseconds = latencies.map(|latency| u64::try_from(latency.as_nanos()).unwrap());
/// let slow = percentile(&nanoseconds, 75).map(Duration::from_nanos);
/// assert_eq!(slow, Some(Duration::from_millis(31)));
/// assert_eq!(percentile(&[], 99), None);
/// ```
#[cfg(feature = "alloc")]
#[inline]
#[must_use]
#[track_caller]
pub fn nth<T: Key>(v: &[T], index: usize) -> T {
    assert!(index < v.len(), "there is no index {index} in a slice of {} keys", v.len());
    T::nth(Isa::best(), v, index)
}
