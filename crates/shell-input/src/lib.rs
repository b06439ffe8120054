//! The reader behind the `shellsort` command: bytes and [`Options`] in; values or rows, and notes,
//! out.
//!
//! **This interface is not yet stable**, and may change in any version.
//!
//! ```
//! use shell_input::{Arrangement, Options, Source, Table};
//!
//! let source = Source::decode(b"Scores\nname;n\nZoe;10\nAl;9\n".to_vec())?;
//! let mut notes = Vec::new();
//! let table = Table::read(&source, &Options::default(), &["n"], &mut notes)?;
//! let order = table.order(Arrangement::default())?;
//! assert!(table.text(&order).eq(["Scores\nname;n\n", "Al;9\n", "Zoe;10\n"]));
//! assert!(notes[0].contains("title"));
//! # anyhow::Ok(())
//! ```
//!
//! Where two readings are plausible it stops, and names the flag that settles the matter. What it
//! guesses or leaves out, it notes. [`List`] and [`Table`] guess; [`Lines`] does not.
//!
//! # The modules
//!
//! In the order in which the input meets them:
//!
//! - `skipped`, `decode` and `source` set aside the lines of `--skip`, and make text of the rest.
//! - `split` and `quoting` cut text into rows and cells, and a line into words.
//! - `printed` reads a list as textbooks print it, such as `(S, O, R, T)`.
//! - `number` and `style` say what a number is, and how a file writes its numbers.
//! - `remarks` says which lines are comments, and which may be titles above the data.
//! - `dialect` says in which dialects the whole text is a well-formed table.
//! - `layout` finds the titles, the header and the delimiter.
//! - `table`, `list` and `lines` read a whole file as rows, as values, or as plain lines.
//! - `split_cells`, `odd_values` and `grouped` look for signs that this reading was wrong.
//! - `order` sorts what was read.

#![forbid(unsafe_code)]
#![expect(clippy::missing_errors_doc, reason = "every error is a message about the input")]

mod decode;
mod dialect;
mod grouped;
mod layout;
mod line_ends;
mod lines;
mod list;
mod memory;
mod number;
mod odd_values;
mod options;
mod order;
mod printed;
mod quoting;
mod remarks;
mod skipped;
mod source;
mod split;
mod split_cells;
mod style;
mod table;
mod text;
mod values;

pub use dialect::Dialect;
pub use lines::Lines;
pub use list::List;
pub use memory::TooManyValues;
pub use number::Comma;
pub use options::Options;
pub use order::Arrangement;
pub use quoting::Escape;
pub use skipped::Skipped;
pub use source::{MAX_BYTES, Notes, Source};
pub use split::Delimiter;
pub use table::Table;
pub use text::{BYTE_ORDER_MARK, quoted};
pub use values::Values;
