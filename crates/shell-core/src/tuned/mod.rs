//! The tuned sort: a check for runs, passes on a budget, and Pratt's gaps if the budget runs out.
//!
//! With L = ⌈log₂ n⌉, the comparisons per element are at most 1 for the check, L²/2 for the budget,
//! L²/2 for those that cause no shift, and one for each of Pratt's gaps, of which there are at most
//! L² − 1 (n > 2). That makes 2·L². A pass makes at most one comparison per element that causes no
//! shift, or six if it works in tiles.

mod budget;
mod gaps;
mod pratt;
mod tile;

use core::cmp::Ordering;
use core::convert::Infallible;
use core::mem;

use self::budget::{Budget, Stop};
use crate::{insertion, square_gaps};

/// Up to this length, the square gaps keep the bound even if every insertion goes all the way. So
/// they need no budget, which on a microcontroller costs a fifth of the speed.
const MAX_UNMETERED_LEN: usize = 128;

/// Sorts `v` in ascending order. It is not stable: equal elements may change places.
///
/// On n elements it makes at most 2·n·⌈log₂ n⌉² comparisons, whatever the input and the comparator.
/// Sorted or reversed input takes only n comparisons. The
/// [comparator contract](crate#comparator-contract) says what is left if a comparison panics.
///
/// # Examples
///
/// ```
/// let mut v = [4, -5, 1, -3, 2];
/// shell_core::sort(&mut v);
/// assert_eq!(v, [-5, -3, 1, 2, 4]);
/// ```
pub fn sort<T: Ord>(v: &mut [T]) {
    sort_infallibly(v, T::lt);
}

/// Sorts as [`sort`] does, in the order that `compare` gives.
///
/// If `compare` is not a total order, the elements end up in an unspecified order, but the sort
/// does not panic.
///
/// # Examples
///
/// ```
/// let mut v = [2.5, f64::NAN, -1.0];
/// shell_core::sort_by(&mut v, f64::total_cmp);
/// assert_eq!(v[..2], [-1.0, 2.5]);
/// ```
pub fn sort_by<T, F>(v: &mut [T], mut compare: F)
where
    F: FnMut(&T, &T) -> Ordering,
{
    sort_infallibly(v, |a, b| compare(a, b).is_lt());
}

/// Sorts as [`sort`] does, in the order of each element's key. Each comparison calls `key` twice.
///
/// # Examples
///
/// ```
/// let mut v = [4_i32, -5, 1, -3, 2];
/// shell_core::sort_by_key(&mut v, |x| x.abs());
/// assert_eq!(v, [1, 2, -3, 4, -5]);
/// ```
pub fn sort_by_key<T, K: Ord, F>(v: &mut [T], mut key: F)
where
    F: FnMut(&T) -> K,
{
    sort_infallibly(v, |a, b| key(a) < key(b));
}

/// Sorts as [`sort_by`] does, with a comparator that can fail.
///
/// # Errors
///
/// The sort stops at the comparator's first error, and returns that error. `v` then holds all its
/// elements, in an unspecified order.
///
/// # Examples
///
/// ```
/// let mut v = [2.0, f64::NAN, 1.0];
/// let result = shell_core::try_sort_by(&mut v, |a, b| a.partial_cmp(b).ok_or("NaN"));
/// assert_eq!(result, Err("NaN"));
/// ```
pub fn try_sort_by<T, E, F>(v: &mut [T], mut compare: F) -> Result<(), E>
where
    F: FnMut(&T, &T) -> Result<Ordering, E>,
{
    try_sort(v, &mut |a, b| compare(a, b).map(Ordering::is_lt))
}

fn sort_infallibly<T>(v: &mut [T], mut is_less: impl FnMut(&T, &T) -> bool) {
    let Ok(()) = try_sort(v, &mut |a, b| Ok::<_, Infallible>(is_less(a, b)));
}

fn try_sort<T, E>(
    v: &mut [T],
    is_less: &mut impl FnMut(&T, &T) -> Result<bool, E>,
) -> Result<(), E> {
    if size_of::<T>() == 0 || sort_if_one_run(v, is_less)? {
        return Ok(());
    }
    match passes_on_budget(v, is_less) {
        Ok(()) => Ok(()),
        Err(Stop::Failed(error)) => Err(error),
        Err(Stop::OverBudget) => pratt::sort(v, is_less),
    }
}

/// Sorts `v` if it never falls or never rises, and says whether it did.
fn sort_if_one_run<T, E>(
    v: &mut [T],
    is_less: &mut impl FnMut(&T, &T) -> Result<bool, E>,
) -> Result<bool, E> {
    let [first, .., last] = &*v else { return Ok(true) };
    let falling = is_less(last, first)?;
    let mut rest = &*v;
    while let [a, b, ..] = rest {
        let (low, high) = if falling { (b, a) } else { (a, b) };
        if is_less(high, low)? {
            return Ok(false);
        }
        rest = &rest[1..];
    }
    let mut rest = v;
    while falling && let [first, middle @ .., last] = rest {
        mem::swap(first, last);
        rest = middle;
    }
    Ok(true)
}

fn passes_on_budget<T, E>(
    v: &mut [T],
    is_less: &mut impl FnMut(&T, &T) -> Result<bool, E>,
) -> Result<(), Stop<E>> {
    // Small elements that own nothing are likely to be cheap to compare, so it pays to compare them
    // more often. On a large processor, tiles then spare mispredictions. On a small one, the square
    // gaps spare a table.
    let is_cheap = size_of::<T>() <= 16 && !mem::needs_drop::<T>();
    let takes_square_gaps = is_cheap && usize::BITS < 64;
    if takes_square_gaps && v.len() <= MAX_UNMETERED_LEN {
        return square_gaps::try_for_each_gap(v.len(), |gap| {
            insertion::pass(v, gap, is_less, &mut ()).map_err(Stop::Failed)
        });
    }

    let mut budget = Budget::for_len(v.len());
    if takes_square_gaps {
        square_gaps::try_for_each_gap(v.len(), |gap| {
            insertion::pass(v, gap, &mut budget.meter(is_less), &mut ())
        })?;
    } else if is_cheap && v.len() >= tile::ROWS {
        for gap in gaps::up_to(&gaps::TILED, v.len() / tile::ROWS) {
            tile::pass(v, gap, is_less, &mut budget)?;
        }
    } else {
        for gap in gaps::up_to(&gaps::CIURA, v.len() - 1) {
            insertion::pass(v, gap, &mut budget.meter(is_less), &mut ())?;
        }
    }
    Ok(())
}
