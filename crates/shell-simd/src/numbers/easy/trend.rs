//! Guesses from a few keys whether the input is nearly sorted, or nearly reversed.
//!
//! It looks at some neighbours in the middle first, which is cheap and rules out most random input.
//! For long input it then looks at a sample that is spread over the whole slice.

use crate::numbers::number::Number;
use crate::numbers::sample;

/// The keys in the first sample. They lie side by side, so they cost only a cache line or two.
const NEIGHBOURS: usize = 8;

/// The keys in the spread sample. More would mislead less often, but each may cost a cache miss.
const SPREAD_KEYS: usize = 16;

/// Below this length, even a small spread sample costs a few percent of the sort.
const MIN_LEN_FOR_SPREAD: usize = 512;

/// From this length on, the spread sample costs so little that it is taken even if the neighbours
/// leave no doubt.
const MIN_LEN_TO_ALWAYS_SPREAD: usize = 16 * MIN_LEN_FOR_SPREAD;

/// A trend needs this many steps its way for each step against it. That lets through a spread
/// sample with two strays, which has 13 steps one way and 2 the other.
const STEPS_PER_EXCEPTION: u32 = 6;

/// With fewer steps its way, most of the sampled keys tie, and a trend is faint.
const MIN_CLEAR_STEPS: u32 = 4;

/// The way that the sampled keys go.
#[derive(Clone, Copy)]
pub(crate) struct Trend {
    pub(crate) falling: bool,
    /// Most of the sampled keys tie, which says little about the rest.
    pub(crate) faint: bool,
}

impl Trend {
    /// The trend of `v`, which must have more than 16 keys. Sorted and reversed input always have
    /// one.
    #[inline(always)]
    pub(crate) fn of<T: Number>(v: &[T]) -> Option<Self> {
        let len = v.len();
        let is_short = len < MIN_LEN_FOR_SPREAD;
        let neighbours = &v[len / 2..][..NEIGHBOURS];
        let ends_fall = v[0].to_ordered() > v[len - 1].to_ordered();
        let near = Steps::between(neighbours.iter().copied());

        // If the neighbours agree with the ends, another look may not be worth its cost.
        let against_ends = if ends_fall { near.rises } else { near.falls };
        let has_no_ties = near.total() as usize == NEIGHBOURS - 1;
        let neighbours_suffice = is_short || (len < MIN_LEN_TO_ALWAYS_SPREAD && has_no_ties);
        if against_ends == 0 && neighbours_suffice {
            return Some(Self { falling: ends_fall, faint: near.total() < MIN_CLEAR_STEPS });
        }

        // Long input may have one stray among the neighbours, since the spread sample will decide.
        let max_exceptions = if is_short { 0 } else { 1 };
        if near.minority() > max_exceptions {
            return None;
        }

        let steps = if is_short {
            near
        } else {
            Steps::between(sample::places(len, SPREAD_KEYS).map(|index| v[index]))
        };
        if steps.minority() > steps.majority() / STEPS_PER_EXCEPTION {
            return None;
        }
        let falling =
            if steps.falls == steps.rises { ends_fall } else { steps.falls > steps.rises };
        Some(Self { falling, faint: steps.majority() < MIN_CLEAR_STEPS })
    }
}

/// How often a sample goes up, and how often down, from one key to the next. Ties count as neither.
#[derive(Clone, Copy)]
struct Steps {
    rises: u32,
    falls: u32,
}

impl Steps {
    /// The loop has no early exit, so random input costs no misprediction.
    #[inline(always)]
    fn between<T: Number>(keys: impl Iterator<Item = T>) -> Self {
        let mut keys = keys.map(T::to_ordered);
        let mut previous = keys.next().unwrap_or_default();
        let mut steps = Self { rises: 0, falls: 0 };
        keys.for_each(|key| {
            steps.rises += u32::from(previous < key);
            steps.falls += u32::from(previous > key);
            previous = key;
        });
        steps
    }

    #[inline(always)]
    fn total(self) -> u32 {
        self.rises + self.falls
    }

    /// The steps in the commoner direction.
    #[inline(always)]
    fn majority(self) -> u32 {
        self.rises.max(self.falls)
    }

    /// The steps in the rarer direction.
    #[inline(always)]
    fn minority(self) -> u32 {
        self.rises.min(self.falls)
    }
}
