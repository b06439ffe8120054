//! One file for each subcommand: its arguments, and what it does with them.

mod check;
mod compare;
mod completions;
mod estimates;
mod gaps;
mod numbering;
mod search;
mod slices;
mod sort;
mod trace;
mod worst;

pub(crate) use check::Check;
pub(crate) use compare::Compare;
pub(crate) use completions::Completions;
pub(crate) use gaps::Gaps;
pub(crate) use search::Search;
pub(crate) use slices::Slices;
pub(crate) use sort::Sort;
pub(crate) use trace::Trace;
pub(crate) use worst::Worst;
