//! Common factors of gaps, and the sums of two.

use core::fmt;

use itertools::Itertools;
use num_integer::Integer;

use super::schedule::up_to_endless_zeros;

/// Two neighbouring gaps that share a factor. It is the error of [`adjacent_coprime`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct SharedFactor {
    /// The two gaps, in the order given.
    pub pair: (usize, usize),
    /// Their greatest common divisor.
    pub factor: usize,
}

impl fmt::Display for SharedFactor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} and {} share the factor {}", self.pair.0, self.pair.1, self.factor)
    }
}

impl core::error::Error for SharedFactor {}

/// Checks that each gap is coprime to the next, which means that the two share no factor above 1.
///
/// # Errors
///
/// Returns the first two neighbours that share a factor.
///
/// # Examples
///
/// ```
/// use shell_gaps::theory::adjacent_coprime;
///
/// assert!(adjacent_coprime([15, 7, 3, 1]).is_ok());
/// assert_eq!(adjacent_coprime([23, 10, 4, 1]).unwrap_err().pair, (10, 4));
/// ```
pub fn adjacent_coprime(gaps: impl IntoIterator<Item = usize>) -> Result<(), SharedFactor> {
    gaps.into_iter().tuple_windows().try_for_each(|(x, y)| match x.gcd(&y) {
        1 => Ok(()),
        factor => Err(SharedFactor { pair: (x, y), factor }),
    })
}

/// Returns the greatest factor that all gaps above 1 share. Such a factor makes the worst case
/// quadratic.
///
/// The result is `None` if those gaps share no factor, or if fewer than two gaps are above 1.
///
/// # Examples
///
/// ```
/// use shell_gaps::theory::common_factor;
///
/// assert_eq!(common_factor([12, 8, 1]), Some(4));
/// assert_eq!(common_factor(std::iter::successors(Some(18), |gap| Some(gap / 3))), Some(2));
/// assert_eq!(common_factor([6, 4, 3, 2, 1]), None);
/// ```
#[must_use]
pub fn common_factor(gaps: impl IntoIterator<Item = usize>) -> Option<usize> {
    let mut above_one = up_to_endless_zeros(gaps).filter(|&gap| gap > 1).fuse();
    let first_two = above_one.next()?.gcd(&above_one.next()?);
    Some(above_one.fold(first_two, |factor, gap| factor.gcd(&gap))).filter(|&factor| factor > 1)
}

/// Integers with `a·x + b·y = gcd`. [`bezout`] returns them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Bezout {
    /// The coefficient of `x`.
    pub a: i128,
    /// The coefficient of `y`.
    pub b: i128,
    /// The greatest common divisor of `x` and `y`.
    pub gcd: usize,
}

/// Writes the greatest common divisor of `x` and `y` as `a·x + b·y`. The integers `a` and `b` are
/// called the Bézout coefficients.
///
/// # Examples
///
/// ```
/// // -2·7 + 1·15 = 1
/// let witness = shell_gaps::theory::bezout(7, 15);
/// assert_eq!((witness.a, witness.b, witness.gcd), (-2, 1, 1));
/// ```
#[must_use]
pub fn bezout(x: usize, y: usize) -> Bezout {
    let result = (x as i128).extended_gcd(&(y as i128));
    Bezout { a: result.x, b: result.y, gcd: result.gcd as usize }
}

/// Returns (x − 1)(y − 1). That distance and every greater one is a [sum](super) of `x` and `y`.
///
/// The bound is one more than the [`frobenius_number`](super::frobenius_number) of the two gaps. It
/// is `None` if they share a factor, or if one of them is 0.
///
/// # Examples
///
/// ```
/// // 11 is not a sum of threes and sevens, but 12, 13, 14, … all are.
/// assert_eq!(shell_gaps::theory::frobenius_bound(3, 7), Some(12));
/// ```
#[must_use]
pub fn frobenius_bound(x: usize, y: usize) -> Option<u128> {
    let bound = x.checked_sub(1)? as u128 * y.checked_sub(1)? as u128;
    (x.gcd(&y) == 1).then_some(bound)
}

/// Writes `offset` as `a·x + b·y` without negative numbers, and returns `(a, b)`.
///
/// If there are several ways, it takes the one with the least `a`. If there is no way, it returns
/// `None`.
///
/// # Examples
///
/// ```
/// use shell_gaps::theory::represent;
///
/// assert_eq!(represent(13, 3, 7), Some((2, 1))); // 13 = 2·3 + 1·7
/// assert_eq!(represent(11, 3, 7), None);
/// ```
#[must_use]
pub fn represent(offset: u128, x: usize, y: usize) -> Option<(u128, u128)> {
    let Bezout { a: inverse, gcd, .. } = bezout(x, y);
    let x = x as u128;
    let y = y as u128;
    let gcd = gcd as u128;
    if offset == 0 {
        return Some((0, 0));
    }
    if !offset.is_multiple_of(gcd) {
        return None;
    }
    if y == 0 {
        return Some((offset / x, 0));
    }
    // a·x ≡ offset (mod y) fixes a modulo y/gcd. Both factors are below 2^64.
    let period = y / gcd;
    let a = inverse.rem_euclid(period as i128) as u128 * (offset / gcd % period) % period;
    Some((a, offset.checked_sub(a * x)? / y))
}
