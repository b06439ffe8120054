//! One table model, with a thin renderer for each format. Renderers escape every cell.

mod latex;
mod markdown;
mod model;
mod text;

pub use latex::latex;
pub use markdown::markdown;
pub use model::{Cell, Mark, Table};
pub use text::text;
