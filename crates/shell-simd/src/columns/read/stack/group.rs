//! Reading some of the caller's rows straight into registers.

use fearless_simd::prelude::*;

use super::balance::Balance;
use super::form::UnchangedRow;
use crate::columns::view::View;
use crate::cpu::prefetch;
use crate::numbers::number::Number;
use crate::passes::{Integer, Lane, lanes};

/// How far ahead of the work each row is fetched. The hardware cannot follow dozens of rows at once
/// by itself.
const PREFETCH_BYTES: usize = 384;

/// For a parameter `BALANCES`: each NaN is replaced as it is loaded, as `balance.rs` explains.
pub(super) const BALANCE_NANS: bool = true;

/// For a parameter `BALANCES`: NaNs are loaded as they are, and only noticed.
pub(super) const KEEP_NANS: bool = false;

/// The ordered bits of the greatest value of `T`: ∞ for floats.
pub(super) fn greatest_value<T: Number>() -> T::Ordered {
    T::NOT_NAN.map_or(T::Ordered::MAX, |not_nan| *not_nan.end())
}

/// A band of the caller's matrix that is a whole number of vectors wide. It holds the unchanged
/// bits of the keys.
pub(super) struct Band<'a, K> {
    pub(super) keys: View<'a, K>,
    /// The row that is loaded in place of any row past the last. It holds the [`greatest_value`],
    /// converted to unchanged bits.
    pub(super) padding: &'a [K],
    /// Whether the NaNs are to be balanced. Otherwise a NaN is only noticed, and the band must be
    /// done again.
    pub(super) balances_nans: bool,
}

impl<K: Integer> Band<'_, K> {
    /// Whether a median needs both middle keys. With NaNs, a column of odd height may have an even
    /// number of values.
    pub(super) fn has_two_middle_rows(&self) -> bool {
        self.keys.height().is_multiple_of(2) || self.balances_nans
    }

    /// Fills `rows` with the rows `top`, `top + gap`, and so on, each as wide as the band. A row
    /// past the last is padding.
    ///
    /// Inlining this would make each function that sorts a group a third slower to compile.
    #[inline(never)]
    fn find_rows<'a>(&'a self, top: usize, gap: usize, rows: &mut [&'a [K]]) {
        for (index, keys) in rows.iter_mut().enumerate() {
            let row = top + index * gap;
            let is_padding = row >= self.keys.height();
            *keys =
                if is_padding { &self.padding[..self.keys.width()] } else { self.keys.row(row) };
        }
    }
}

/// `N` rows of a band that lie a gap apart.
pub(super) struct Group<'a, K, const N: usize> {
    /// Each is `width` keys long.
    rows: [&'a [K]; N],
    width: usize,
}

impl<'a, K: Integer, const N: usize> Group<'a, K, N> {
    /// The rows `top`, `top + gap`, and so on.
    #[inline(always)]
    pub(super) fn new(band: &'a Band<'_, K>, top: usize, gap: usize) -> Self {
        let mut rows = [&[][..]; N];
        band.find_rows(top, gap, &mut rows);
        Self { rows, width: band.keys.width() }
    }

    /// One vector of each row, from column `left` on.
    ///
    /// `BALANCES` is [`Band::balances_nans`] as a constant, since a test for each vector would slow
    /// the bands without NaN.
    #[inline(always)]
    pub(super) fn load<S: Simd, T: Number<Ordered = K>, const BALANCES: bool>(
        &self,
        simd: S,
        left: usize,
        balance: &mut Balance<S, T>,
    ) -> [UnchangedRow<S, T>; N] {
        let columns = left..left + lanes::<S, T::Ordered>();
        assert!(columns.start < columns.end && columns.end <= self.width);
        let mut strip = [UnchangedRow::<S, T>::splat(simd, T::Ordered::ZERO); N];
        for (vector, row) in strip.iter_mut().zip(&self.rows) {
            // SAFETY: as just asserted, the columns lie within `width`, which is the length of
            // every row.
            let bits = unsafe { row.get_unchecked(columns.clone()) };
            prefetch(bits.as_ptr().wrapping_byte_add(PREFETCH_BYTES));
            let bits = UnchangedRow::<S, T>::from_slice(simd, bits);
            *vector = if BALANCES { balance.replace_nans(bits) } else { bits };
        }
        strip
    }
}
