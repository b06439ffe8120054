//! Rules that start from the length. Their gaps are computed when they are asked for.

use alloc::vec::Vec;

use spin::mutex::SpinMutex;

use super::arithmetic::Calculator;
use super::error::{Cause, Fault, Moment};
use super::expression::Expression;
use super::limits::MAX_TERMS;

#[derive(Debug)]
pub(super) struct FallingGaps {
    expression: Expression,
    form: Form,
    /// No value of the rule lies between 1 and this, so a gap that has come this far is followed by
    /// 1. Without that knowledge, `n/2^k+5` would be searched in vain for a gap below 5.
    lowest: usize,
    /// Where the last call of [`Self::next_gap`] ended. That call is not told k, and to count up
    /// from 1 each time would make it quadratic to list the gaps of `n-k`.
    bookmark: SpinMutex<Option<Descent>>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Form {
    /// As in `h/3+1`: this letter stands for the gap before.
    Recurrence(char),
    /// As in `n/2^k`.
    LengthAndIndex,
}

/// How far the gaps for one length have been computed.
#[derive(Clone, Copy, Debug)]
struct Descent {
    len: usize,
    /// The last gap that was kept, or at first the length.
    gap: usize,
    /// How many values have been computed.
    k: usize,
    calculator: Calculator,
}

impl Descent {
    fn new(len: usize) -> Self {
        Self { len, gap: len, k: 0, calculator: Calculator::default() }
    }
}

impl FallingGaps {
    pub(super) fn new(expression: Expression, form: Form) -> Self {
        let bound = expression.lower_bound().map(|bound| bound.floor().try_into());
        let lowest = bound.map_or(0, |bound| bound.unwrap_or(usize::MAX)).max(2);
        Self { expression, form, lowest, bookmark: SpinMutex::new(None) }
    }

    pub(super) fn gaps(&self, len: usize) -> Result<Vec<usize>, Fault> {
        self.finish(&mut Descent::new(len))
    }

    /// Looks for a fault at any of `lengths`. They share one limit on the work.
    pub(super) fn try_out(&self, lengths: impl Iterator<Item = usize>) -> Result<(), Fault> {
        let mut calculator = Calculator::default();
        for len in lengths {
            let mut descent = Descent { calculator, ..Descent::new(len) };
            self.finish(&mut descent)?;
            calculator = descent.calculator;
        }
        Ok(())
    }

    pub(super) fn next_gap(&self, len: usize, previous: usize) -> Result<usize, Fault> {
        let mut descent = match self.form {
            Form::Recurrence(_) => Descent::new(previous),
            Form::LengthAndIndex => {
                // No thread ever waits for the bookmark, since it only saves time.
                let bookmark = self.bookmark.try_lock().and_then(|bookmark| *bookmark);
                let usable = bookmark.filter(|at| at.len == len && at.gap >= previous);
                usable.unwrap_or(Descent::new(len))
            }
        };
        while descent.gap >= previous && descent.gap > 1 {
            self.advance(&mut descent)?;
        }
        if let Some(mut bookmark) = self.bookmark.try_lock() {
            *bookmark = Some(descent);
        }
        Ok(descent.gap)
    }

    fn finish(&self, descent: &mut Descent) -> Result<Vec<usize>, Fault> {
        let mut gaps = Vec::new();
        while descent.gap > 1 {
            self.advance(descent)?;
            gaps.push(descent.gap);
        }
        Ok(gaps)
    }

    /// Moves on to the next gap.
    fn advance(&self, descent: &mut Descent) -> Result<(), Fault> {
        while descent.gap > self.lowest {
            if descent.k == MAX_TERMS {
                return Err(Cause::TooManyTerms.into());
            }
            descent.k += 1;
            let moment = match self.form {
                Form::Recurrence(letter) => Moment::One(letter, descent.gap),
                Form::LengthAndIndex => Moment::LengthAndIndex { n: descent.len, k: descent.k },
            };
            let term = self.expression.term(moment, &mut descent.calculator)?;
            match (term.filter(|&term| term < descent.gap), self.form) {
                (Some(gap), _) => {
                    descent.gap = gap.max(1);
                    return Ok(());
                }
                (None, Form::Recurrence(_)) => break,
                (None, Form::LengthAndIndex) => {}
            }
        }
        descent.gap = 1;
        Ok(())
    }
}

impl Clone for FallingGaps {
    fn clone(&self) -> Self {
        Self::new(self.expression.clone(), self.form)
    }
}

// The bookmark is replaced whole, so no panic can leave it half written.
impl core::panic::RefUnwindSafe for FallingGaps {}
