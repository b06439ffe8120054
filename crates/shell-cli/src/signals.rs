//! Signals that wait until there is nothing left to clean up, and then do what a shell expects.

use std::ffi::c_int;
use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::{fs, io};

use signal_hook::consts::signal::*;
use signal_hook::{flag, low_level};

/// The signals that end a process in ordinary use.
#[cfg(unix)]
const ENDING: &[c_int] = &[SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXFSZ];
#[cfg(not(unix))]
const ENDING: &[c_int] = &[SIGINT, SIGTERM];

/// Runs `job`, which can ask whether a signal has come. If one has, the process then dies of it.
pub(crate) fn deferred<R>(job: impl FnOnce(&dyn Fn() -> bool) -> io::Result<R>) -> io::Result<R> {
    let caught = Arc::new(AtomicUsize::new(0));
    let is_over = Arc::new(AtomicBool::new(false));
    for &signal in ENDING.iter().filter(|&&signal| !is_ignored(signal)) {
        flag::register_conditional_default(signal, is_over.clone())?;
        flag::register_usize(signal, caught.clone(), signal as usize)?;
    }
    let result = job(&|| caught.load(SeqCst) != 0);
    is_over.store(true, SeqCst);
    match caught.load(SeqCst) {
        0 => result,
        signal => low_level::emulate_default_handler(signal as c_int).and(result),
    }
}

/// Rust reports a failed allocation on stderr and then aborts. This ends the process with `code`
/// instead.
///
/// Large allocations are asked for ahead and give a better message. This covers all the others.
pub(crate) fn exit_on_abort(code: u8) -> io::Result<()> {
    flag::register_conditional_shutdown(SIGABRT, code.into(), Arc::new(AtomicBool::new(true)))
        .map(drop)
}

/// A flag that the first Ctrl-C sets. The second ends the process.
pub(crate) fn first_ctrl_c() -> Arc<AtomicBool> {
    let is_pressed = Arc::new(AtomicBool::new(false));
    if !is_ignored(SIGINT) {
        // Without the handlers, the first one ends it.
        _ = flag::register_conditional_default(SIGINT, is_pressed.clone())
            .and_then(|_| flag::register(SIGINT, is_pressed.clone()));
    }
    is_pressed
}

/// As under `nohup`, or in a shell's background job. Only Linux tells safe code.
fn is_ignored(signal: c_int) -> bool {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let mask = mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok());
    mask.is_some_and(|mask| mask >> (signal - 1) & 1 == 1)
}
