//! Putting a slice into an order that is known.

use crate::by_key::order::Order;

/// Rearranges `v` so that the element that was at index `order[i]` is now at index `i`.
///
/// With the result of [`argsort`](crate::argsort) as the order, it can sort several slices by the
/// same keys.
///
/// It takes O(n) time. For each element, it allocates 8 bytes and at most one copy of the element.
///
/// # Panics
///
/// If `order` does not hold each index of `v` exactly once. `v` is then unchanged.
///
/// # Examples
///
/// ```
/// let mut years = [1973, 1959, 1963];
/// let mut names = ["Knuth", "Shell", "Hibbard"];
/// let order = shell_simd::argsort(&years);
/// shell_simd::permute(&mut years, &order);
/// shell_simd::permute(&mut names, &order);
/// assert_eq!((years[0], names[0]), (1959, "Shell"));
/// ```
#[track_caller]
pub fn permute<T>(v: &mut [T], order: &[usize]) {
    let order = Order::checked(order, v.len());
    crate::by_key::permute::apply(order, v);
}
