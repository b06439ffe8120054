//! The ground floor: instruction sets and raw memory. Start at [`Isa`].

mod cache;
mod cast;
mod isa;

pub(crate) use cache::{CACHE_LINE, crowds_the_cache, prefetch};
#[cfg(feature = "alloc")]
pub(crate) use cast::cast_ref;
pub(crate) use cast::{Plain, Scratch, cast};
pub(crate) use isa::{Isa, dispatch};
