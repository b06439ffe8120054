//! A limit on the comparisons of the ordinary passes.

/// Why the passes ended early.
pub(super) enum Stop<E> {
    Failed(E),
    OverBudget,
}

/// The comparisons that insertions may still make.
pub(super) struct Budget(pub(super) usize);

impl Budget {
    #[inline]
    pub(super) fn for_len(len: usize) -> Self {
        let log = (usize::BITS - (len - 1).leading_zeros()) as usize;
        Self(len.saturating_mul(log * log / 2))
    }

    /// Wraps `is_less` so that each call is paid for.
    #[inline]
    pub(super) fn meter<T, E>(
        &mut self,
        is_less: &mut impl FnMut(&T, &T) -> Result<bool, E>,
    ) -> impl FnMut(&T, &T) -> Result<bool, Stop<E>> {
        |a, b| {
            self.0 = self.0.checked_sub(1).ok_or(Stop::OverBudget)?;
            is_less(a, b).map_err(Stop::Failed)
        }
    }
}
