//! Budgets, progress and Ctrl-C for the lab's commands.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::Ordering::SeqCst;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use clap::Args;
use shell_lab::{Budget, Monitor};

use crate::{args, signals};

#[derive(Args)]
pub(crate) struct Effort {
    /// How long to search
    #[arg(long, value_name = "S", default_value = "8", value_parser = seconds)]
    seconds: Duration,
    /// Stop after about this many sorts instead, so that the run can be repeated exactly
    #[arg(long, value_name = "N", conflicts_with = "seconds", value_parser = args::count)]
    evaluations: Option<usize>,
    /// Seed of the search
    #[arg(long, value_name = "S", default_value_t = 1)]
    pub(crate) seed: u64,
}

impl Effort {
    /// Runs a search. The first Ctrl-C ends it with its best so far, and a second ends the process.
    pub(crate) fn spend<R>(&self, search: impl FnOnce(Budget, &Monitor) -> R) -> R {
        let is_pressed = signals::first_ctrl_c();
        let budget =
            self.evaluations.map_or(Budget::Time(self.seconds), |n| Budget::Evaluations(n as u64));
        with_progress("; Ctrl-C prints the best so far", |monitor| {
            let pass_on = || {
                if is_pressed.load(SeqCst) {
                    monitor.stop();
                }
            };
            meanwhile(Duration::from_millis(20), pass_on, || search(budget, monitor))
        })
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration =
        text.trim().parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds, 0 or more")
}

/// Runs `job`. On a terminal, one line counts its sorts meanwhile, followed by `suffix`.
pub(crate) fn with_progress<R>(suffix: &str, job: impl FnOnce(&Monitor) -> R) -> R {
    let (monitor, started) = (Monitor::new(), Instant::now());
    if !io::stderr().is_terminal() {
        return job(&monitor);
    }
    let show = || {
        let (seconds, sorts) = (started.elapsed().as_secs(), monitor.evaluations());
        _ = write!(io::stderr(), "\r{seconds} s, {sorts} sorts{suffix}\x1b[K");
    };
    let result = meanwhile(Duration::from_millis(250), show, || job(&monitor));
    _ = write!(io::stderr(), "\r\x1b[K");
    result
}

/// Runs `job`, while another thread calls `tick` after each `interval`.
fn meanwhile<R>(interval: Duration, tick: impl Fn() + Send, job: impl FnOnce() -> R) -> R {
    thread::scope(|scope| {
        // Dropped when the job ends, which wakes the other thread.
        let (_running, finished) = mpsc::channel::<()>();
        scope.spawn(move || {
            while finished.recv_timeout(interval) == Err(RecvTimeoutError::Timeout) {
                tick();
            }
        });
        job()
    })
}
