//! Rules whose terms do not depend on the length. All their terms are computed at once.

use alloc::vec;
use alloc::vec::Vec;

use super::arithmetic::Calculator;
use super::error::{Cause, Fault, Moment};
use super::expression::Expression;
use super::limits::MAX_TERMS;

#[derive(Clone, Debug)]
pub(super) struct RisingTerms {
    /// They ascend from 1.
    pub(super) known: Vec<usize>,
    /// The limit that cut the terms short. Without one, the next term does not fit a `usize`.
    pub(super) limit: Option<Fault>,
}

impl RisingTerms {
    /// The terms of a rule such as `2^k-1`.
    pub(super) fn by_index(expression: &Expression) -> Result<Self, Fault> {
        let mut calculator = Calculator::default();
        Self::collect(|k, _last| expression.term(Moment::One('k', k), &mut calculator))
    }

    /// The terms of a rule such as `3h+1`, in which `letter` stands for the term before.
    pub(super) fn by_recurrence(expression: &Expression, letter: char) -> Result<Self, Fault> {
        let mut calculator = Calculator::default();
        Self::collect(|_k, last| {
            let moment = Moment::One(letter, last);
            match expression.term(moment, &mut calculator)? {
                Some(term) if term <= last => Err(Fault::from(Cause::Stalls).when(moment)),
                term => Ok(term),
            }
        })
    }

    /// Calls `term` with k and the last term kept, until a term does not fit a `usize`.
    fn collect(
        mut term: impl FnMut(usize, usize) -> Result<Option<usize>, Fault>,
    ) -> Result<Self, Fault> {
        let mut known = vec![1];
        for k in 1..=MAX_TERMS {
            let last = known[known.len() - 1];
            match term(k, last) {
                Ok(Some(term)) if term > last => known.push(term),
                Ok(Some(_)) => {}
                Ok(None) => return Ok(Self { known, limit: None }),
                Err(fault) if fault.cause.is_limit() => {
                    return Ok(Self { known, limit: Some(fault) });
                }
                Err(fault) => return Err(fault),
            }
        }
        Ok(Self { known, limit: Some(Cause::TooManyTerms.into()) })
    }

    /// The known terms that are less than `bound`.
    pub(super) fn below(&self, bound: usize) -> &[usize] {
        &self.known[..self.known.partition_point(|&term| term < bound)]
    }

    /// The gaps for `len` elements, unless a term that is not known could be one of them.
    pub(super) fn gaps(&self, len: usize) -> Result<Vec<usize>, Fault> {
        let has_room_for_more = self.known[self.known.len() - 1] < len.saturating_sub(1);
        match self.limit {
            Some(limit) if has_room_for_more => Err(limit),
            _ => Ok(self.below(len).iter().rev().copied().collect()),
        }
    }
}
