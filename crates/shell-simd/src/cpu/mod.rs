//! The lowest layer: instruction sets and raw memory. Start at [`Isa`].

mod cache;
mod cast;
mod isa;

pub(crate) use cache::{CACHE_LINE, crowds_the_cache, keys_per_line, keys_to_next_line, prefetch};
#[cfg(feature = "alloc")]
pub(crate) use cast::aligned_zeros;
pub(crate) use cast::{Plain, Scratch, cast, cast_ref};
#[cfg(test)]
pub(crate) use isa::on_each_backend;
pub(crate) use isa::{Isa, dispatch};
