//! One table each.

pub(super) mod build;
pub(super) mod command;
pub(super) mod generic;
pub(super) mod hostile;
pub(super) mod matrix;
pub(super) mod parallel;
pub(super) mod patterns;
pub(super) mod quantiles;
pub(super) mod records;
pub(super) mod select;
pub(super) mod stacks;
pub(super) mod strings;
pub(super) mod vector;
pub(super) mod wasm;
