//! `sort` takes no heap and a fixed stack, and the sorts by key take what they say.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::thread;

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
    count(|x| x as u8)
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

#[test]
fn sort_fits_a_32_kib_stack() {
    let small = thread::Builder::new().stack_size(32 << 10);
    assert!(small.spawn(allocations_in_sorts).unwrap().join().is_ok());
}

#[cfg(all(feature = "alloc", target_pointer_width = "64"))]
#[test]
fn the_sorts_by_key_allocate_what_they_state() {
    const LEN: usize = 50_000;
    fn peak_bytes(sort: impl FnOnce()) -> usize {
        let before = BYTES.get();
        PEAK.set(before);
        sort();
        (PEAK.get() - before).cast_unsigned()
    }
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

    let mut long: Vec<[u64; 4]> = (0..12 * LEN).map(|index| [key(index); 4]).collect();
    let peak = peak_bytes(|| shell_simd::sort_by_key(&mut long, |row| row[0]));
    assert_eq!(peak / long.len(), 8 + 8);
}
