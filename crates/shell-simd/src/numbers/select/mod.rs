//! Only a part of the order. A sorted sample gives limits (`limits.rs`), a scan keeps the keys that can be
//! wanted (`scan.rs`), and the passes sort those.

pub(super) mod least;
pub(crate) mod limits;
#[cfg(feature = "alloc")]
pub(super) mod nth;
pub(crate) mod scan;
