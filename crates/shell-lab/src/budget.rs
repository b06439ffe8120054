//! How long a run may take, and how to watch and stop it.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::time::{Duration, Instant};

/// When [`worst`](crate::worst) or [`search`](crate::search) ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Budget {
    /// After about this long. The result depends on the machine.
    Time(Duration),
    /// After about this many sorts. The same seed gives the same result.
    Evaluations(u64),
}

/// Lets another thread follow a run, or end it early.
#[derive(Debug, Default)]
pub struct Monitor {
    evaluations: AtomicU64,
    stopped: AtomicBool,
}

impl Monitor {
    /// A monitor that has counted nothing.
    #[must_use]
    pub const fn new() -> Self {
        Self { evaluations: AtomicU64::new(0), stopped: AtomicBool::new(false) }
    }

    /// The sorts finished so far.
    pub fn evaluations(&self) -> u64 {
        self.evaluations.load(Relaxed)
    }

    /// Makes [`worst`](crate::worst) and [`search`](crate::search) return their best so far.
    pub fn stop(&self) {
        self.stopped.store(true, Relaxed);
    }

    /// Whether [`stop`](Self::stop) was called.
    pub fn is_stopped(&self) -> bool {
        self.stopped.load(Relaxed)
    }

    pub(crate) fn record(&self, evaluations: usize) {
        self.evaluations.fetch_add(evaluations as u64, Relaxed);
    }
}

/// A budget that is being spent.
pub(crate) struct Clock<'a> {
    budget: Budget,
    pub(crate) monitor: &'a Monitor,
    started: Instant,
    evaluations_before: u64,
}

impl<'a> Clock<'a> {
    pub(crate) fn start(budget: Budget, monitor: &'a Monitor) -> Self {
        Self { budget, monitor, started: Instant::now(), evaluations_before: monitor.evaluations() }
    }

    pub(crate) fn evaluations(&self) -> u64 {
        self.monitor.evaluations() - self.evaluations_before
    }

    /// The share spent, from 0 to 1. For a repeatable run, ask only while no other thread is
    /// working.
    pub(crate) fn spent(&self) -> f64 {
        match self.budget {
            _ if self.interrupted() => 1.0,
            Budget::Time(limit) => self.started.elapsed().div_duration_f64(limit),
            Budget::Evaluations(limit) => self.evaluations() as f64 / limit as f64,
        }
        .min(1.0)
    }

    /// Whether to drop work in hand. A budget in evaluations never says so.
    pub(crate) fn interrupted(&self) -> bool {
        self.monitor.is_stopped()
            || matches!(self.budget, Budget::Time(limit) if self.started.elapsed() >= limit)
    }
}
