//! Finds the keys that a sort would put at two places close together, such as the two around a
//! median.

use super::between::{self, Between};
use super::limits::{MIN_LEN_FOR_SAMPLE, Sample};
use super::scan::{self, Bound};
use crate::cpu::Isa;
use crate::numbers::number::Number;
use crate::numbers::sort::sort;
use crate::passes::{Integer, Lane, Threads};

/// Returns the values that a sort would put at `first` and `last`, as ordered bits. `first` is at
/// most `last`.
///
/// It recurses on less than half of the keys, so its depth is logarithmic.
pub(crate) fn nth<T: Number>(isa: Isa, v: &[T], [first, last]: [usize; 2]) -> [T::Ordered; 2] {
    if v.len() >= MIN_LEN_FOR_SAMPLE {
        let sample = Sample::new(v.len(), first);
        for limits in sample.read_limits(isa, v) {
            let low = limits.low.unwrap_or(T::Ordered::MIN);
            let high = limits.high.unwrap_or(T::Ordered::MAX);
            let mut between = between::copy(isa, v, low, high, sample.expected_between());
            match NextStep::choose(isa, v, &between, first, last) {
                NextStep::SelectAgain => {
                    return nth(isa, &between.keys, [first - between.start, last - between.start]);
                }
                NextStep::SortAndRead => {
                    sort(isa, &mut between.keys, Threads::One);
                    return [between.key_at(first), between.key_at(last)];
                }
                NextStep::ReadLimits => return [between.key_at(first), between.key_at(last)],
                NextStep::TryWiderLimits => {}
            }
        }
    }
    let mut copy = v.to_vec();
    sort(isa, &mut copy, Threads::One);
    [copy[first].to_ordered(), copy[last].to_ordered()]
}

/// What to do once the keys between two limits have been copied.
enum NextStep {
    /// Both wanted keys are among the copies, and those are too many to sort.
    SelectAgain,
    /// Each wanted key is among the copies, or equals a limit.
    SortAndRead,
    /// The wanted keys equal a limit, so the copies need no sort.
    ReadLimits,
    /// A wanted key lies outside the limits.
    TryWiderLimits,
}

impl NextStep {
    /// Chooses the step for the places `first` and `last`. If one of them lies outside the copies,
    /// it scans `v` again, because a limit may be repeated often enough to be the answer itself.
    #[inline(always)]
    fn choose<T: Number>(
        isa: Isa,
        v: &[T],
        between: &Between<T::Ordered>,
        first: usize,
        last: usize,
    ) -> Self {
        // The copies have the places from `start` to `end`.
        let start = between.start;
        let end = start + between.keys.len();

        let first_is_too_low =
            first < start && first < scan::count(isa, v, Bound::Below(between.low));
        if first_is_too_low {
            return Self::TryWiderLimits;
        }
        let last_is_too_high =
            last >= end && last >= scan::count(isa, v, Bound::UpTo(between.high));
        if last_is_too_high {
            return Self::TryWiderLimits;
        }

        let both_are_copied = start <= first && last < end;
        let is_worth_a_sample = (MIN_LEN_FOR_SAMPLE..v.len() / 2).contains(&between.keys.len());
        let reaches_the_copies = start <= last && first < end;
        if both_are_copied && is_worth_a_sample {
            Self::SelectAgain
        } else if reaches_the_copies {
            Self::SortAndRead
        } else {
            Self::ReadLimits
        }
    }
}
