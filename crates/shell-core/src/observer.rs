//! The events of a textbook pass.

/// Receives the events of textbook passes. Every method does nothing by default.
#[expect(unused_variables, reason = "the names document the events")]
pub trait Observer<T> {
    /// The comparator is about to be called.
    fn compared(&mut self) {}

    /// One element moved up its slice by one place. Lifting and putting down are not shifts.
    fn shifted(&mut self) {}

    /// The element from index `from` came to rest at `to`, which may be the same.
    fn inserted(&mut self, from: usize, to: usize) {}

    /// The pass with `gap` is over, and left the array as `after`.
    fn pass_finished(&mut self, gap: usize, after: &[T]) {}
}

impl<T> Observer<T> for () {}
