//! The ground floor: instruction sets and raw memory. Start at [`Isa`].

mod cast;
mod isa;
mod prefetch;

pub(crate) use cast::{Plain, Scratch, cast};
pub(crate) use isa::{Isa, dispatch};
pub(crate) use prefetch::prefetch;
