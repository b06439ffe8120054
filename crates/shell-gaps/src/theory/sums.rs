//! Which offsets are sums of any number of gaps.

use alloc::vec;
use alloc::vec::Vec;

use num_integer::Integer;

use super::limits::{MAX_LEN, Quantity, TooLarge};

const NO_SUM: u32 = u32::MAX;

/// A least sum has fewer terms than there are classes, so its quotient is below the largest gap.
const LARGEST_GAP: u64 = NO_SUM as u64;

/// The sums of some gaps, kept as the least one in each residue class of the smallest gap (the
/// Apéry set). Adding that gap gives the rest of the class.
#[derive(Default)]
pub(super) struct Sums {
    /// The least sum of class `r` is `least[r] * least.len() + r`. Quotients halve the memory
    /// traffic.
    least: Vec<u32>,
    /// The previous table, kept because fresh pages cost as much as filling them.
    spare: Vec<u32>,
}

impl Sums {
    /// Admits a positive `gap`, in time linear in the smallest gap before it.
    pub(super) fn add(&mut self, gap: usize) {
        let smallest = self.least.len();
        if smallest == 0 {
            self.least = vec![NO_SUM; gap];
            self.least[0] = 0;
        } else if gap < smallest {
            self.rebase(gap);
            self.close_under(smallest);
        } else {
            self.close_under(gap);
        }
    }

    pub(super) fn contains(&self, offset: usize) -> bool {
        if self.least.is_empty() {
            return offset == 0;
        }
        let (quotient, residue) = offset.div_rem(&self.least.len());
        u64::from(self.least[residue]) <= quotient as u64
    }

    /// The largest offset that is no sum, unless there are infinitely many or none.
    pub(super) fn frobenius(&self) -> Option<u64> {
        let largest = self.least.iter().copied().max().filter(|&quotient| quotient != NO_SUM)?;
        let residue = self.least.iter().rposition(|&quotient| quotient == largest)?;
        Some(u64::from(largest.checked_sub(1)?) * self.least.len() as u64 + residue as u64)
    }

    /// Sorts the table's sums into the classes of `modulus`.
    fn rebase(&mut self, modulus: usize) {
        self.spare.clear();
        self.spare.resize(modulus, NO_SUM);
        for (residue, &quotient) in (0..).zip(&self.least).filter(|entry| *entry.1 != NO_SUM) {
            let sum = u64::from(quotient) * self.least.len() as u64 + residue;
            let (quotient, residue) = sum.div_rem(&(modulus as u64));
            let least = &mut self.spare[residue as usize];
            // A quotient that does not fit belongs to no least sum.
            *least = quotient.min((*least).into()) as u32;
        }
        core::mem::swap(&mut self.least, &mut self.spare);
    }

    /// Böcker and Lipták's round robin: adding `gap` leads round cycles of residues, and after two
    /// laps each has been improved from its cycle's minimum.
    fn close_under(&mut self, gap: usize) {
        let modulus = self.least.len();
        // Residues that are neighbours lie on different cycles, so all cycles advance side by side.
        let cycles = gap.gcd(&modulus);
        let lap = modulus / cycles;
        let (quotient, step) = gap.div_rem(&modulus);
        let mut from = 0;
        for steps_taken in 0..2 * lap {
            let wraps = from + step >= modulus;
            let to = if wraps { from + step - modulus } else { from + step };
            let rise = quotient as u32 + u32::from(wraps);
            // A multiple of the modulus leads nowhere.
            let Ok([sources, targets]) =
                self.least.get_disjoint_mut([from..from + cycles, to..to + cycles])
            else {
                return;
            };
            let mut improved = false;
            for (source, target) in sources.iter().zip(targets) {
                let candidate = source.saturating_add(rise);
                improved |= candidate < *target;
                *target = candidate.min(*target);
            }
            // From here on, the second lap would repeat the first.
            if steps_taken >= lap && !improved {
                return;
            }
            from = to;
        }
    }
}

/// Returns the largest distance that is not a [sum](super) of `gaps`.
///
/// The result is `None` if no distance is the largest. That happens in two ways:
///
/// - The gaps share a factor, or the list is empty. Then infinitely many distances are not sums.
/// - One of the gaps is 1. Then every distance is a sum, so leave out the last gap of a sort.
///
/// A gap of 0 is ignored. As in a sort, 64 zeros in a row end the list, so that an endless iterator
/// of zeros cannot hang the call.
///
/// # Errors
///
/// Fails if the smallest gap is above [`MAX_LEN`], or if the largest is above `u32::MAX`.
///
/// # Examples
///
/// ```
/// assert_eq!(shell_gaps::theory::frobenius_number([6, 9, 20]), Ok(Some(43)));
/// ```
pub fn frobenius_number(gaps: impl IntoIterator<Item = usize>) -> Result<Option<u64>, TooLarge> {
    let mut gaps: Vec<usize> =
        super::schedule::up_to_endless_zeros(gaps).filter(|&gap| gap > 0).collect();
    gaps.sort_unstable();
    let (Some(&smallest), Some(&largest)) = (gaps.first(), gaps.last()) else { return Ok(None) };
    TooLarge::check(Quantity::SmallestGap, smallest as u128, MAX_LEN)?;
    TooLarge::check(Quantity::LargestGap, largest as u128, LARGEST_GAP)?;
    let mut sums = Sums::default();
    gaps.into_iter().for_each(|gap| sums.add(gap));
    Ok(sums.frobenius())
}
