//! The array as a grid that is `gap` keys wide. The pass with that gap sorts each of its columns.

use core::marker::PhantomData;

use fearless_simd::prelude::*;

use super::lane::{Lane, Row, TILE, Tile, lanes};
use crate::cpu::{CACHE_LINE, prefetch};

/// A shorter array stays in the cache, so prefetching only costs time.
const PREFETCH_ABOVE_BYTES: usize = 2 * 1024 * 1024;

/// In a narrower grid the rows lie close together, and prefetching only costs time there too.
const PREFETCH_ABOVE_GAP: usize = 400;

/// How far to the right of a tile to prefetch. The keys must have time to arrive before their strip
/// has its turn, but should not wait in the cache for long.
const PREFETCH_BYTES_AHEAD: usize = 6 * CACHE_LINE;

/// A row as it lies in memory, an array of `K`. With slices, some builds test each row's address
/// for null, which costs a fifth of the time.
type Keys<S, K> = <Row<S, K> as SimdBase<S>>::Array;

/// Loads and stores rows by the index of their first key.
///
/// A row that would cross the end of the array reads as `MAX` and is not written, so padding sinks
/// to the bottom of its column and nothing outside the array is touched.
///
/// It holds a pointer, not a slice, because threads work on interleaved columns of one array.
pub(crate) struct Grid<'a, S, K> {
    pub(crate) simd: S,
    keys: *mut K,
    len: usize,
    gap: usize,
    /// Tiles whose top is below this index lie wholly inside the array.
    whole_tiles_end: usize,
    prefetches: bool,
    borrow: PhantomData<&'a mut [K]>,
}

// SAFETY: a grid stands for a `&mut [K]`, and `K` is `Send`.
unsafe impl<S: Simd, K: Lane> Send for Grid<'_, S, K> {}
// SAFETY: through `&Grid` keys can only be read, and `K` is `Sync`.
unsafe impl<S: Simd, K: Lane> Sync for Grid<'_, S, K> {}

impl<'a, S: Simd, K: Lane> Grid<'a, S, K> {
    /// The grid must be at least a row wide and a tile tall.
    #[inline]
    pub(crate) fn new(simd: S, v: &'a mut [K], gap: usize) -> Self {
        assert!((lanes::<S, K>()..=v.len() / TILE).contains(&gap));
        let len = v.len();
        // From the first key of a tile to just past its last.
        let tile_reach = (TILE - 1) * gap + lanes::<S, K>();
        let whole_tiles_end = len - tile_reach + 1;
        let prefetches = size_of_val(v) > PREFETCH_ABOVE_BYTES && gap > PREFETCH_ABOVE_GAP;
        let keys = v.as_mut_ptr();
        Self { simd, keys, len, gap, whole_tiles_end, prefetches, borrow: PhantomData }
    }

    /// A copy for local use. The compiler can keep it in registers, while it must reload `self`
    /// after every store: a sixth of the time of a pass.
    #[inline(always)]
    pub(crate) fn reborrow(&mut self) -> Grid<'_, S, K> {
        Grid { ..*self }
    }

    /// A second handle on the same keys.
    ///
    /// # Safety
    ///
    /// While several handles are in use, no key may be written through one and touched through
    /// another.
    #[cfg(feature = "rayon")]
    pub(crate) unsafe fn alias(&self) -> Grid<'_, S, K> {
        Grid { ..*self }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn gap(&self) -> usize {
        self.gap
    }

    /// Whether the tile at `top` lies wholly inside the array.
    #[inline(always)]
    pub(crate) fn is_whole(&self, top: usize) -> bool {
        top < self.whole_tiles_end
    }

    /// The index of the last row that fits.
    #[inline(always)]
    pub(crate) fn last_row(&self) -> usize {
        self.len - lanes::<S, K>()
    }

    #[inline(always)]
    pub(crate) fn load_row(&self, at: usize) -> Row<S, K> {
        if at <= self.last_row() {
            // SAFETY: the row fits, as just checked.
            unsafe { self.read(at) }
        } else {
            Row::<S, K>::splat(self.simd, K::MAX)
        }
    }

    #[inline(always)]
    pub(crate) fn store_row(&mut self, at: usize, row: Row<S, K>) {
        if at <= self.last_row() {
            // SAFETY: the row fits, as just checked.
            unsafe { self.write(at, row) }
        }
    }

    /// Loads the rows at `top`, `top + gap`, and so on.
    #[inline(always)]
    pub(crate) fn load_tile(&self, top: usize) -> Tile<S, K> {
        let mut tile = [Row::<S, K>::splat(self.simd, K::MAX); TILE];
        if self.is_whole(top) {
            for (i, row) in tile.iter_mut().enumerate() {
                // SAFETY: every row of a whole tile fits.
                *row = unsafe { self.read(top + i * self.gap) };
            }
        } else {
            for (i, row) in tile.iter_mut().enumerate() {
                *row = self.load_row(top + i * self.gap);
            }
        }
        tile
    }

    #[inline(always)]
    pub(crate) fn store_tile(&mut self, top: usize, tile: Tile<S, K>) {
        if self.is_whole(top) {
            for (i, row) in tile.iter().enumerate() {
                // SAFETY: every row of a whole tile fits.
                unsafe { self.write(top + i * self.gap, *row) };
            }
        } else {
            for (i, row) in tile.iter().enumerate() {
                self.store_row(top + i * self.gap, *row);
            }
        }
    }

    /// Asks for the tile a few cache lines to the right of `top`. The hardware does not foresee a
    /// walk down columns: at 10⁷ keys this halves the time of a pass.
    #[inline(always)]
    pub(crate) fn prefetch_beside(&self, top: usize) {
        if self.prefetches {
            for i in 0..TILE {
                let row = self.keys.wrapping_add(top + i * self.gap);
                prefetch(row.wrapping_byte_add(PREFETCH_BYTES_AHEAD));
            }
        }
    }

    /// # Safety
    ///
    /// `at <= self.last_row()`.
    #[inline(always)]
    unsafe fn read(&self, at: usize) -> Row<S, K> {
        #[cfg(all(test, feature = "rayon"))]
        access_log::note(at);
        // SAFETY: the caller vouches that the row lies inside the borrowed array.
        Row::<S, K>::load_array(self.simd, unsafe { self.keys.add(at).cast::<Keys<S, K>>().read() })
    }

    /// # Safety
    ///
    /// `at <= self.last_row()`.
    #[inline(always)]
    unsafe fn write(&mut self, at: usize, row: Row<S, K>) {
        #[cfg(all(test, feature = "rayon"))]
        access_log::note(at);
        // SAFETY: the caller vouches that the row lies inside the borrowed array.
        unsafe { self.keys.add(at).cast::<Keys<S, K>>().write(row.to_array()) };
    }
}

/// Shows a test where the grids of its thread load and store. The keys alone could not show a
/// load, or a store of what was there already, and either is enough for a data race.
#[cfg(all(test, feature = "rayon"))]
pub(super) mod access_log {
    use core::cell::RefCell;
    use std::vec::Vec;

    std::thread_local!(static LOG: RefCell<Option<Vec<usize>>> = const { RefCell::new(None) });

    #[inline(never)]
    pub(super) fn note(at: usize) {
        LOG.with_borrow_mut(|log| {
            if let Some(log) = log {
                log.push(at);
            }
        });
    }

    /// Runs `work`, and returns the first index of each row that it loaded or stored.
    pub(in crate::passes) fn record(work: impl FnOnce()) -> Vec<usize> {
        LOG.set(Some(Vec::new()));
        work();
        LOG.take().expect("the log was started above")
    }
}
