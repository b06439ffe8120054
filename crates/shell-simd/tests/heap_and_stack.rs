//! `sort` takes no heap and a fixed stack, and the sorts by key take what they say.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use shell_simd::{Backend, Key};

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
    static BYTES: Cell<isize> = const { Cell::new(0) };
    static PEAK: Cell<isize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every request goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        BYTES.set(BYTES.get() + layout.size().cast_signed());
        PEAK.set(PEAK.get().max(BYTES.get()));
        // SAFETY: the caller's contract is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        BYTES.set(BYTES.get() - layout.size().cast_signed());
        // SAFETY: the caller's contract is the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Runs `work` with at most `kib` KiB of stack left. If it needs more, the process aborts.
///
/// Every such thread has the same size, and uses up what `work` may not have. A smaller thread
/// would prove nothing, since glibc may hand it the larger stack of a thread that has ended.
#[cfg(not(target_family = "wasm"))]
fn on_stack_of<R: Send + 'static>(kib: usize, work: fn() -> R) -> R {
    const MAX_KIB: usize = 80;
    /// For the C library's data about the thread, and for the frames of the test itself.
    const RESERVED_KIB: usize = 6;

    #[inline(never)]
    fn after_using<R>(kib: usize, work: fn() -> R) -> R {
        let ballast = [0_u8; 1024];
        let result = if kib == 0 { work() } else { after_using(kib - 1, work) };
        std::hint::black_box(&ballast);
        result
    }

    let thread = std::thread::Builder::new().stack_size((MAX_KIB + RESERVED_KIB) << 10);
    thread.spawn(move || after_using(MAX_KIB - kib, work)).unwrap().join().unwrap()
}

/// The allocations made while sorting, on every path and back end.
fn allocations_in_sorts() -> usize {
    fn count<T: Key + PartialOrd>(key: fn(u64) -> T) -> usize {
        let cases =
            Backend::available().flat_map(|b| [7, 40, 100, 200, 300_000].map(|len| (b, len)));
        let count_one = |(backend, len): (Backend, u64)| {
            let start = ALLOCATIONS.get();
            let mut keys: Vec<T> =
                (0..len).map(|i| key(i.wrapping_mul(0x9E37_79B9_7F4A_7C15))).collect();
            let before = ALLOCATIONS.get();
            assert!(before > start, "the allocator is not counting");
            backend.sort(&mut keys);
            assert!(keys.is_sorted());
            ALLOCATIONS.get() - before
        };
        cases.map(count_one).sum()
    }
    // The inverse of the multiplication above.
    fn index(x: u64) -> u64 {
        x.wrapping_mul(0xF1DE_83E1_9937_733D)
    }
    count(|x| x as u8)
        + count(|x| x >> 52)
        + count(|x| if x >> 57 == 0 { x >> 39 } else { index(x) })
        + count(|x| x as i16)
        + count(|x| x as f32)
        + count(|x| x as u32)
        + count(|x| x)
        + count(|x| x >> 40)
        + count(|x| (x >> 60) << 40)
        + count(|x| (x >> 56) << 40)
}

#[test]
fn sort_allocates_nothing() {
    assert_eq!(allocations_in_sorts(), 0);
}

#[cfg(not(target_family = "wasm"))]
#[test]
fn sort_fits_a_32_kib_stack() {
    assert_eq!(on_stack_of(32, allocations_in_sorts), 0);
}

fn allocations_in_matrices_and_partial_sorts() -> usize {
    fn count<T: Key>(key: fn(u64) -> T) -> usize {
        let input: Vec<T> =
            (0..300_000).map(|i: u64| key(i.wrapping_mul(0x9E37_79B9_7F4A_7C15))).collect();
        let mut v = input.clone();
        let before = ALLOCATIONS.get();
        for backend in Backend::available() {
            for sort in [Backend::sort_columns, Backend::sort_rows, Backend::partial_sort] {
                for size in [3, 100, 128, 1000, 70_000] {
                    v.copy_from_slice(&input);
                    sort(backend, &mut v, size);
                }
            }
        }
        ALLOCATIONS.get() - before
    }
    count(|x| (x >> 56) as u8) + count(|x| x as f32) + count(|x| x)
}

#[test]
fn matrices_and_partial_sorts_allocate_nothing() {
    assert_eq!(allocations_in_matrices_and_partial_sorts(), 0);
}

#[cfg(not(target_family = "wasm"))]
#[test]
fn matrices_fit_an_80_kib_stack() {
    assert_eq!(on_stack_of(80, allocations_in_matrices_and_partial_sorts), 0);
}

/// The views with holes go through copies, which is the deepest way.
#[cfg(all(feature = "ndarray", not(target_family = "wasm")))]
#[test]
fn sort_axis_fits_an_80_kib_stack() {
    use ndarray::{Array2, Axis, s};

    let sort_views = || {
        for shape in [(9, 2000), (500, 70), (3000, 40), (30_000, 6)] {
            for (axis, step) in [(0, 1), (0, 2), (1, 1), (1, 2)] {
                let mut array =
                    Array2::from_shape_fn(shape, |(y, x)| ((y * 7919 + x * 613) % 10_007) as f32);
                let mut view = array.slice_mut(s![.., ..;step]);
                shell_simd::sort_axis(&mut view, Axis(axis));
                assert!(view.lanes(Axis(axis)).into_iter().all(|column| column.iter().is_sorted()));
            }
        }
    };
    on_stack_of(80, sort_views);
}

#[cfg(feature = "alloc")]
fn peak_bytes(sort: impl FnOnce()) -> usize {
    let before = BYTES.get();
    PEAK.set(before);
    sort();
    (PEAK.get() - before).cast_unsigned()
}

#[cfg(feature = "alloc")]
#[test]
fn nth_copies_about_a_tenth_of_a_long_slice() {
    for distinct in [1, 8, 1000, u64::MAX] {
        let keys: Vec<u64> = (0..1_000_000)
            .map(|i: u64| (i * i).wrapping_mul(0x9E37_79B9_7F4A_7C15) % distinct)
            .collect();
        assert!(peak_bytes(|| _ = shell_simd::nth(&keys, 500_000)) < size_of_val(&keys[..]) / 8);
    }
}

#[cfg(feature = "alloc")]
#[test]
fn medians_need_a_band_beside_their_result() {
    let frame: Vec<u16> =
        (0..400_025_u32).map(|i| (i.wrapping_mul(0x9E37_79B9) >> 16) as u16).collect();
    let peak = peak_bytes(|| drop(shell_simd::column_medians(frame.windows(400_001))));
    assert!(peak - 400_001 * size_of::<f32>() < 66 << 10, "{peak}");
}

/// The bound is the one that the docs of `Quantiles` state.
#[cfg(feature = "alloc")]
#[test]
fn quantiles_allocate_what_they_state() {
    fn test<T: Key>(key: fn(u32, usize) -> T) {
        let many_levels: Vec<f64> = (0..=100).map(|percent| f64::from(percent) / 100.0).collect();
        for height in [2, 5, 16, 17, 33, 64, 65, 128, 129, 256, 257, 512, 513, 1000, 1025, 9000] {
            for width in [1, 3, 70, 100_000 / height + 100] {
                let random = |at: usize| {
                    (at as u32).wrapping_mul(0x9E37_79B9).rotate_left(13).wrapping_mul(77)
                };
                let v: Vec<T> = (0..height * width).map(|at| key(random(at), at % width)).collect();
                for levels in [&[0.5][..], &[0.1, 0.9], &many_levels] {
                    let quantiles = shell_simd::Quantiles::new(levels);
                    // After a `filter`, the number of frames is not known in advance.
                    let frames = v.chunks(width).filter(|frame| !frame.is_empty());
                    let peak = peak_bytes(|| drop(quantiles.of_columns(frames)));
                    let result = levels.len() * width * size_of::<T::Quantile>();
                    let bound = (80 << 10) + 96 * height + 100 * levels.len();
                    assert!(
                        peak - result <= bound,
                        "{peak} for {height} by {width}, {} levels",
                        levels.len()
                    );
                }
            }
        }
    }
    test(|bits, _| bits as u8);
    test(|bits, _| bits as f32);
    test(|bits, column| if column % 8 == 7 { f32::NAN } else { bits as f32 });
    test(|bits, _| if bits % 5 == 0 { f64::NAN } else { f64::from(bits) });
}

#[cfg(all(feature = "alloc", panic = "unwind"))]
#[test]
fn a_summary_that_panics_leaks_nothing() {
    let frames = [[7_u8; 500]; 20];
    let before = BYTES.get();
    let mut calls = 0;
    let summary = |sorted: &[u8]| {
        calls += 1;
        // Without a message, which the test harness would keep.
        if calls == 300 { std::panic::resume_unwind(Box::new(())) } else { sorted.to_vec() }
    };
    let work = std::panic::AssertUnwindSafe(|| shell_simd::map_sorted_columns(&frames, summary));
    assert!(std::panic::catch_unwind(work).is_err());
    assert_eq!(BYTES.get(), before);
}

#[cfg(all(feature = "alloc", target_pointer_width = "64"))]
#[test]
fn the_sorts_by_key_allocate_what_they_state() {
    const LEN: usize = 50_000;
    fn bytes_per_element(sort: impl FnOnce()) -> usize {
        let peak = peak_bytes(sort);
        assert!(peak % LEN < 8 << 10);
        peak / LEN
    }
    let key = |i: usize| (i as u64 / 2).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let keys: Vec<u64> = (0..LEN).map(key).collect();
    assert_eq!(bytes_per_element(|| drop(shell_simd::argsort(&keys))), 8);
    let mut small: Vec<[u64; 4]> = keys.iter().map(|&key| [key; 4]).collect();
    assert_eq!(bytes_per_element(|| shell_simd::sort_by_key(&mut small, |row| row[0])), 8 + 32);
    let mut large: Vec<[u64; 17]> = keys.iter().map(|&key| [key; 17]).collect();
    assert_eq!(bytes_per_element(|| shell_simd::sort_by_key(&mut large, |row| row[0])), 8 + 8);
    let mut text: Vec<[u8; 8]> = keys.iter().map(|key| key.to_le_bytes()).collect();
    assert_eq!(bytes_per_element(|| shell_simd::sort_by_bytes(&mut text, |row| row)), 8 + 16);

    let names: Vec<String> = keys.iter().map(|key| format!("{key:020}")).collect();
    assert_eq!(bytes_per_element(|| drop(shell_simd::argsort(&names))), 8);
    assert_eq!(
        bytes_per_element(|| drop(shell_simd::argsort_by_key(&names, |name| name))),
        8 + 8 + 16
    );
    assert_eq!(bytes_per_element(|| drop(shell_simd::argsort_by_key(&keys, |key| key))), 8 + 8);
    let encoded = peak_bytes(|| drop(shell_simd::argsort_by_key(&names, |name| (name, 7_u16))));
    // This allocator grows a `Vec` by copying it, so for a moment it has its old capacity too.
    assert!((8 + 8 + 23..=8 + 3 * 23).contains(&(encoded / LEN)));

    let mut long: Vec<[u64; 4]> = (0..12 * LEN).map(|index| [key(index); 4]).collect();
    let peak = peak_bytes(|| shell_simd::sort_by_key(&mut long, |row| row[0]));
    assert_eq!(peak / long.len(), 8 + 8);
}

#[cfg(feature = "alloc")]
#[test]
fn up_to_eight_elements_need_no_allocation() {
    let mut rows = [5_u8, 3, 8, 1, 9, 2, 7, 4].map(|key| (key, [key; 200]));
    let before = ALLOCATIONS.get();
    shell_simd::sort_by_key(&mut rows, |row| (row.0 % 2, "text"));
    assert_eq!(rows.map(|row| row.0), [8, 2, 4, 5, 3, 1, 9, 7]);
    shell_simd::sort_by_bytes(&mut rows[..4], |row| &row.1);
    shell_simd::sort_stable(&mut rows[4..]);
    assert_eq!(rows.map(|row| row.0), [2, 4, 5, 8, 1, 3, 7, 9]);
    assert_eq!(ALLOCATIONS.get(), before);
}
