//! Asking for memory ahead, since an allocation that fails later would abort.

use std::hint::black_box;

use anyhow::{Result, anyhow};

/// Asks for `bytes`, and some for the small allocations that follow, and gives them back.
pub(crate) fn ensure_room(bytes: usize) -> Result<()> {
    let megabytes = bytes / 1_000_000 + 2;
    let room = black_box(Vec::<[u8; 1_000_000]>::new()).try_reserve_exact(megabytes);
    room.map_err(|_| anyhow!("out of memory: this input needs another {megabytes} MB"))
}
