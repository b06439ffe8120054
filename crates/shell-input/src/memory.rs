//! The limit on values, and asking for memory ahead, since an allocation that fails later would
//! abort.

use std::error::Error;
use std::fmt;
use std::hint::black_box;

use anyhow::{Result, anyhow, ensure};

/// Sorting this many takes about 4 GB beside the text.
pub(crate) const MAX_VALUES: usize = 100_000_000;

/// The error for input above the limit on values, which no way of reading it would lift.
#[derive(Debug)]
pub struct TooManyValues;

impl fmt::Display for TooManyValues {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the input is above the limit of {MAX_VALUES} values or lines")
    }
}

impl Error for TooManyValues {}

pub(crate) fn ensure_count(values: usize) -> Result<()> {
    ensure!(values <= MAX_VALUES, TooManyValues);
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
