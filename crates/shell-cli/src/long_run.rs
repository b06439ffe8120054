//! Budgets, progress and Ctrl-C for the lab's commands.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::{Duration, Instant};

use clap::Args;
use shell_lab::{Budget, Monitor};

use crate::{args, signals};

#[derive(Args)]
pub(crate) struct Effort {
    /// How many seconds to search
    #[arg(long, value_name = "S", default_value = "8", value_parser = seconds)]
    seconds: Duration,
    /// Stop after about this many sorts, whatever the time, so that the run can be repeated exactly
    #[arg(long, value_name = "N", conflicts_with = "seconds", value_parser = args::count)]
    evaluations: Option<usize>,
    /// The seed of the search's random choices
    #[arg(long, value_name = "S", default_value_t = 1)]
    pub(crate) seed: u64,
}

impl Effort {
    /// Runs a search. The first Ctrl-C ends it with its best so far, and a second ends the process.
    pub(crate) fn spend<R>(&self, search: impl FnOnce(Budget, &Monitor) -> R) -> R {
        let budget =
            self.evaluations.map_or(Budget::Time(self.seconds), |n| Budget::Evaluations(n as u64));
        let monitor = Monitor::new();
        let is_pressed: OnceLock<Arc<AtomicBool>> = OnceLock::new();
        let pass_on = || {
            if is_pressed.get().is_some_and(|is_pressed| is_pressed.load(SeqCst)) {
                monitor.stop();
            }
        };
        meanwhile(Duration::from_millis(20), pass_on, |is_ticking| {
            // With no thread to pass it on, a Ctrl-C that we caught would be lost.
            if is_ticking {
                is_pressed.get_or_init(signals::first_ctrl_c);
            }
            with_progress(&monitor, "; Ctrl-C prints the best so far", || search(budget, &monitor))
        })
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration =
        text.trim().parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds, 0 or more")
}

/// Runs `job`. On a terminal, one line shows the sorts that `monitor` has counted, and then
/// `suffix`.
pub(crate) fn with_progress<R>(monitor: &Monitor, suffix: &str, job: impl FnOnce() -> R) -> R {
    let started = Instant::now();
    if !io::stderr().is_terminal() {
        return job();
    }
    let show = || {
        let seconds = started.elapsed().as_secs();
        let sorts = monitor.evaluations();
        _ = write!(io::stderr(), "\r{seconds} s, {sorts} sorts{suffix}\x1b[K");
    };
    let result = meanwhile(Duration::from_millis(250), show, |_| job());
    _ = write!(io::stderr(), "\r\x1b[K");
    result
}

/// Runs `job`, while another thread calls `tick` after each `interval`.
///
/// If that thread cannot be started, `job` runs all the same. Its argument says whether there are
/// ticks.
fn meanwhile<R>(interval: Duration, tick: impl Fn() + Send, job: impl FnOnce(bool) -> R) -> R {
    thread::scope(|scope| {
        // Dropped when the job ends, which wakes the other thread.
        let (_running, finished) = mpsc::channel::<()>();
        let ticker = thread::Builder::new().spawn_scoped(scope, move || {
            while finished.recv_timeout(interval) == Err(RecvTimeoutError::Timeout) {
                tick();
            }
        });
        job(ticker.is_ok())
    })
}
