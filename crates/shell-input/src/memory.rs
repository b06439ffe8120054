//! The limit on values, and asking for memory ahead, since an allocation that fails later would abort.

use std::hint::black_box;

use anyhow::{Result, anyhow, ensure};

/// Sorting this many takes about 4 GB beside the text.
pub(crate) const MOST_VALUES: usize = 100_000_000;

/// How the error about more of them ends. No mode takes more.
#[doc(hidden)]
pub const TOO_MANY: &str = "values or lines";

pub(crate) fn ensure_count(values: usize) -> Result<()> {
    ensure!(values <= MOST_VALUES, "the input is above the limit of {MOST_VALUES} {TOO_MANY}");
    Ok(())
}

/// Whether there is room to sort `values`: for each an index, a key, the sort's entry and a rank.
pub(crate) fn ensure_sortable(values: usize) -> Result<()> {
    ensure_count(values).and_then(|()| ensure_room(values * (4 + 16 + 8 + 4)))
}

/// Asks for `bytes`, and some for the small allocations that follow, and gives them back.
pub(crate) fn ensure_room(bytes: usize) -> Result<()> {
    let megabytes = bytes / 1_000_000 + 2;
    let room = black_box(Vec::<[u8; 1_000_000]>::new()).try_reserve_exact(megabytes);
    room.map_err(|_| anyhow!("out of memory: this input needs another {megabytes} MB"))
}
