//! A firmware image that holds one `u64` sort, chosen by a feature, and nothing else.

#![no_std]
#![no_main]
#![forbid(unsafe_code)]

#[used]
static SORT: &[fn(&mut [u64])] = &[
    #[cfg(feature = "compact")]
    shell_core::compact::sort,
    #[cfg(feature = "tuned")]
    shell_core::sort,
    #[cfg(feature = "tiny-sort")]
    tiny_sort::unstable::sort,
    #[cfg(feature = "standard")]
    <[u64]>::sort_unstable,
];

#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
