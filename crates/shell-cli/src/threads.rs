//! The threads of the commands that use every core.

use anyhow::{Context, Result};
use rayon::ThreadPoolBuilder;

/// Runs `job` with a pool of threads for rayon, or on this thread alone if no other can be started.
///
/// Left to itself, rayon would panic in that case. Call this at most once in a process, since a
/// thread can join only one pool.
pub(crate) fn with_pool<R: Send>(job: impl FnOnce() -> Result<R> + Send) -> Result<R> {
    let pool = ThreadPoolBuilder::new()
        .build()
        .or_else(|_| ThreadPoolBuilder::new().num_threads(1).use_current_thread().build())
        .context("cannot start a thread")?;
    pool.install(job)
}
