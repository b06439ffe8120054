//! Only a part of the order. A sorted sample gives limits (`limits.rs`), a scan keeps the keys that can be
//! wanted (`scan.rs`), and the passes sort those.

#[cfg(feature = "alloc")]
mod between;
pub(crate) mod least;
pub(crate) mod limits;
#[cfg(feature = "alloc")]
pub(crate) mod nth;
pub(crate) mod scan;
