//! A firmware image that holds one sort of one type of element, both chosen by features, and a
//! harness that times it.

#![no_std]
#![no_main]

mod by_hand;

use core::arch::global_asm;
use core::panic::PanicInfo;
use core::slice;

use shell_core::compact;
use shell_gaps::{Ciura, Hibbard, Shellsort, Tokuda};

/// Runs the call whose feature is on. The others are type-checked, but never compiled to code.
macro_rules! by_feature {
    ($($feature:literal => $call:expr,)*) => {
        $(if cfg!(feature = $feature) {
            return $call;
        })*
    };
}

cfg_select! {
    any(feature = "record", feature = "large-record") => {
        #[derive(Clone, Copy)]
        #[repr(C)]
        struct Element {
            key: u32,
            payload: [u32; if cfg!(feature = "record") { 1 } else { 63 }],
        }

        fn chosen_sort(v: &mut [Element]) {
            let key = |record: &Element| record.key;
            by_feature! {
                "compact" => compact::sort_by_key(v, key),
                "tuned" => shell_core::sort_by_key(v, key),
                "ciura" => Ciura.sort_by_key(v, key),
                "hibbard" => Hibbard.sort_by_key(v, key),
                "tokuda" => Tokuda.sort_by_key(v, key),
                "by-hand" => by_hand::shellsort(v, key),
                "insertion" => by_hand::insertion_sort(v, key),
                "heapsort" => tiny_sort::unstable::sort_by_key(v, key),
                "standard" => v.sort_unstable_by_key(key),
            }
        }
    }
    _ => {
        type Element = cfg_select! {
            feature = "u64" => u64,
            _ => u32,
        };

        fn chosen_sort(v: &mut [Element]) {
            by_feature! {
                "compact" => compact::sort(v),
                "tuned" => shell_core::sort(v),
                "ciura" => Ciura.sort(v),
                "hibbard" => Hibbard.sort(v),
                "tokuda" => Tokuda.sort(v),
                "by-hand" => by_hand::shellsort(v, |&number| number),
                "insertion" => by_hand::insertion_sort(v, |&number| number),
                "heapsort" => tiny_sort::unstable::sort(v),
                "standard" => v.sort_unstable(),
            }
        }
    }
}

global_asm!(include_str!("harness.s"), sort = sym sort, element_size = const size_of::<Element>());

/// What the harness calls.
///
/// # Safety
///
/// `start` points to `len` elements that nothing else uses.
unsafe extern "C" fn sort(start: *mut Element, len: usize) {
    // SAFETY: the caller vouches for it.
    chosen_sort(unsafe { slice::from_raw_parts_mut(start, len) });
}

#[panic_handler]
fn panic(_: &PanicInfo) -> ! {
    unsafe extern "C" {
        /// The harness ends the emulator with an error.
        safe fn fail() -> !;
    }
    fail()
}
