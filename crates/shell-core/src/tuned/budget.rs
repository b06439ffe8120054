//! A limit on the shifts of the ordinary passes.

use crate::opaque::opaque;

/// Why the passes ended early.
pub(super) enum Stop<E> {
    Failed(E),
    OverBudget,
}

/// The shifts that insertions may still make.
pub(super) struct Budget(pub(super) usize);

impl Budget {
    /// About `len`·L²/2 shifts and no more, where L is ⌈log₂ `len`⌉.
    ///
    /// This sums `len`·(½ + 1½ + 2½ + …) over L terms. For a logarithm and a product that
    /// saturates, a Cortex-M0 would link 170 bytes of library code.
    #[inline]
    pub(super) fn for_len(len: usize) -> Self {
        let mut shifts = 0_usize;
        let mut term = len / 2;
        let mut rest = len - 1;
        while rest > 0 {
            shifts = shifts.saturating_add(term);
            term = term.saturating_add(len);
            rest = opaque(rest) / 2;
        }
        Self(shifts)
    }

    /// Wraps `is_less` so that each answer that causes a shift is paid for. Any other answer ends
    /// an insertion, so there are few of those anyway.
    #[inline]
    pub(super) fn meter<T, E>(
        &mut self,
        is_less: &mut impl FnMut(&T, &T) -> Result<bool, E>,
    ) -> impl FnMut(&T, &T) -> Result<bool, Stop<E>> {
        |a, b| {
            if !is_less(a, b).map_err(Stop::Failed)? {
                return Ok(false);
            }
            self.0 = self.0.checked_sub(1).ok_or(Stop::OverBudget)?;
            Ok(true)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Budget;

    #[test]
    fn the_budget_is_just_within_its_share_of_the_bound() {
        for len in 2..5000_usize {
            let log = len.next_power_of_two().ilog2() as usize;
            let share = len * log * log / 2;
            assert!((share - log..=share).contains(&Budget::for_len(len).0), "length {len}");
        }
        assert_eq!(Budget::for_len(usize::MAX).0, usize::MAX);
    }
}
