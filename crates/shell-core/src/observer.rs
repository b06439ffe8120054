//! The events of a textbook pass.

/// Receives the events of textbook passes. Every method does nothing by default.
///
/// # Examples
///
/// ```
/// use shell_core::observe::{self, Observer};
///
/// /// Keeps a copy of the array after each pass.
/// struct Rows(Vec<Vec<i32>>);
///
/// impl Observer<i32> for Rows {
///     fn pass_finished(&mut self, _gap: usize, after: &[i32]) {
///         self.0.push(after.to_vec());
///     }
/// }
///
/// let mut rows = Rows(Vec::new());
/// observe::sort(&mut [4, 3, 2, 1], [2, 1], Ord::cmp, &mut rows);
/// assert_eq!(rows.0, [[2, 1, 4, 3], [1, 2, 3, 4]]);
/// ```
#[expect(unused_variables, reason = "the names document the events")]
pub trait Observer<T> {
    /// The comparator is about to be called.
    fn compared(&mut self) {}

    /// An element moved up by one gap, to make way for the element that is being inserted. Lifting
    /// that element and putting it down are not shifts.
    fn shifted(&mut self) {}

    /// The element that stood at index `from` was inserted at index `to`. If it was in place already,
    /// the two indices are equal.
    fn inserted(&mut self, from: usize, to: usize) {}

    /// The pass with `gap` is over, and left the array as `after`.
    fn pass_finished(&mut self, gap: usize, after: &[T]) {}
}

impl<T> Observer<T> for () {}
