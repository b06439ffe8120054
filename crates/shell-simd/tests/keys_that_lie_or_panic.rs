//! Keys and orders that lie or panic. Every element must be dropped exactly once, and by its owner.

#![cfg(all(feature = "alloc", panic = "unwind"))]

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU8, AtomicUsize};

use shell_simd::{Backend, SortKey};

/// Gives another answer at each call, and panics at one of them.
struct Liar {
    calls: AtomicUsize,
    panic_at: usize,
}

impl Liar {
    /// Returns 0, 1 or 2.
    fn answer(&self) -> usize {
        let call = self.calls.fetch_add(1, Relaxed) + 1;
        if call == self.panic_at {
            panic::resume_unwind(Box::new(()));
        }
        let scrambled = (call as u64).pow(2).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (scrambled >> 40) as usize % 3
    }
}

/// An element that counts how often it is dropped. `PADDING` sets its size, which decides how a
/// sort moves it.
struct Counted<'a, const PADDING: usize> {
    id: Box<[u8; 4]>,
    drops: &'a [AtomicU8],
    liar: &'a Liar,
    _padding: [u8; PADDING],
}

impl<const PADDING: usize> Drop for Counted<'_, PADDING> {
    fn drop(&mut self) {
        self.drops[u32::from_le_bytes(*self.id) as usize].fetch_add(1, Relaxed);
    }
}

impl<const PADDING: usize> SortKey for Counted<'_, PADDING> {
    fn sort_key(&self) -> impl SortKey {
        (&self.id[self.liar.answer()..2], self.liar.answer().checked_sub(1))
    }
}

/// A key without text that lies later, when it is read.
struct Late<'a>(&'a Liar);

impl SortKey for Late<'_> {
    fn sort_key(&self) -> impl SortKey {
        [self.0.answer(); 2]
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Outcome {
    panicked: bool,
    /// How often the sort asked the liar.
    calls: usize,
}

/// Runs `sort` on `len` elements, and checks that it neither drops, loses nor duplicates one.
fn survive<const PADDING: usize>(
    len: u32,
    panic_at: usize,
    sort: impl Fn(&mut [Counted<'_, PADDING>]),
) -> Outcome {
    let drops: Vec<_> = (0..len).map(|_| AtomicU8::new(0)).collect();
    let liar = &Liar { calls: AtomicUsize::new(0), panic_at };
    let counted = |id: u32| Counted {
        id: id.to_le_bytes().into(),
        drops: &drops,
        liar,
        _padding: [0; PADDING],
    };
    let mut rows: Vec<_> = (0..len).map(counted).collect();
    let result = panic::catch_unwind(AssertUnwindSafe(|| sort(&mut rows)));
    assert!(drops.iter().all(|count| count.load(Relaxed) == 0));
    drop(rows);
    assert!(drops.iter().all(|count| count.load(Relaxed) == 1));
    Outcome { panicked: result.is_err(), calls: liar.calls.load(Relaxed) }
}

#[test]
fn a_key_that_panics_or_lies_loses_nothing() {
    fn test<const PADDING: usize>(backend: Backend, len: u32, panic_at: usize) {
        let once_each =
            Outcome { panicked: panic_at <= len as usize, calls: panic_at.min(len as usize) };
        let by_key =
            survive::<PADDING>(len, panic_at, |v| backend.sort_by_key(v, |row| row.liar.answer()));
        let by_bytes = survive::<PADDING>(len, panic_at, |v| {
            backend.sort_by_bytes(v, |row| &row.id[row.liar.answer()..]);
        });
        assert_eq!([by_key, by_bytes], [once_each; 2]);
        for Outcome { panicked, calls } in [
            survive::<PADDING>(len, panic_at, |v| backend.sort_stable(v)),
            survive::<PADDING>(len, panic_at, |v| backend.sort_by_key(v, |row| Late(row.liar))),
        ] {
            assert_eq!(panicked, calls == panic_at);
        }
    }
    for backend in Backend::available() {
        for len in [2, 3, 4, 7, 8, 9, 20, 21, 300, 5000] {
            for panic_at in [1, 2, 8, 150, 300, usize::MAX] {
                // Small elements move through a buffer, and large ones are swapped in place.
                test::<0>(backend, len, panic_at);
                test::<200>(backend, len, panic_at);
            }
        }
    }
}

#[cfg(feature = "rayon")]
#[test]
fn a_key_that_panics_or_lies_on_threads_loses_nothing() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    for panic_at in [1, 100_000, usize::MAX] {
        let Outcome { panicked, .. } = survive::<0>(200_000, panic_at, |v| {
            pool.install(|| shell_simd::par_sort_by_key(v, |row| Late(row.liar)));
        });
        assert_eq!(panicked, panic_at < usize::MAX);
    }
}

#[test]
fn an_order_that_is_no_permutation_moves_nothing() {
    for order in [&[2, 1][..], &[2, 1, 0, 3], &[2, 1, 1], &[2, 1, 3], &[2, 1, usize::MAX]] {
        let mut words = ["a", "b", "c"].map(String::from);
        let result =
            panic::catch_unwind(AssertUnwindSafe(|| shell_simd::permute(&mut words, order)));
        assert!(result.is_err());
        assert_eq!(words, ["a", "b", "c"]);
    }
}
