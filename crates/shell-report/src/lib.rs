//! Tables, charts and escaping, in every format that the Shellsort crates write. It knows nothing
//! of sorting. Whatever text it is given stays text in the output.
//!
//! ```
//! use shell_report::table::{self, Table};
//!
//! let mut prices = Table::with_header(1, ["fruit", "cents"]);
//! prices.push(["fig_tree", "120"]);
//! assert_eq!(table::markdown(&[prices]), "| fruit | cents |\n|---|--:|\n| fig\\_tree | 120 |\n");
//! ```

#![cfg_attr(doctest, doc = include_str!("../README.md"))]
#![forbid(unsafe_code)]

pub mod escape;
pub mod plot;
pub mod table;
