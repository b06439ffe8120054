//! Fully sorted bands of a stack, for the quantiles other than the median.

use alloc::vec::Vec;

use fearless_simd::Simd;

use super::group::Band;
use super::in_buffer;
use super::workspace::Workspace;
use crate::columns::passes::halving;
use crate::columns::read::sorted_bands::SortedBand;
use crate::columns::view::View;
use crate::cpu::{Isa, dispatch};
use crate::numbers::number::Number;
use crate::passes::lanes;

/// Above this height, the passes of insertion sort faster.
const MAX_HEIGHT: usize = 128;

/// Whether this is the fastest way to sort the columns of `keys`, with vectors of `lanes` keys.
pub(crate) fn suits<T: Number>(keys: &View<'_, T>, lanes: usize) -> bool {
    (2..=MAX_HEIGHT).contains(&keys.height()) && keys.has_dense_rows() && keys.width() >= lanes
}

/// Visits whole bands from the left, and returns the columns that it has not visited.
///
/// It stops at the first band that has a NaN. Balancing keeps only the median in its place, so for
/// other levels the NaNs must be counted, which `sorted_bands.rs` does.
pub(crate) fn for_each<'a, T: Number>(
    isa: Isa,
    keys: View<'a, T>,
    visit: &mut dyn FnMut(&SortedBand<'_, T::Ordered>),
) -> View<'a, T> {
    let bits = keys.as_view().cast::<T::Ordered>();
    let visited = dispatch!(isa, |simd| band_by_band::<_, T>(simd, bits, visit));
    let (_, not_visited) = keys.split_at(visited);
    not_visited
}

/// Returns how many columns it has visited.
#[inline(never)]
fn band_by_band<S: Simd, T: Number>(
    simd: S,
    keys: View<'_, T::Ordered>,
    visit: &mut dyn FnMut(&SortedBand<'_, T::Ordered>),
) -> usize {
    let height = keys.height();
    let mut heap = Vec::new();
    let Workspace { width, padding, mut buffer, .. } = Workspace::new::<T>(
        &mut heap,
        &keys,
        lanes::<S, T::Ordered>(),
        halving::padded_height(height),
    );

    let mut visited = 0;
    while visited + width <= keys.width() {
        let band =
            Band { keys: keys.band(visited..visited + width), padding, balances_nans: false };
        let has_nan = in_buffer::sort::<S, T>(simd, &band, &mut buffer);
        if has_nan {
            break;
        }
        visit(&SortedBand::without_nans(&buffer.rows[..height * width], width));
        visited += width;
    }
    visited
}
