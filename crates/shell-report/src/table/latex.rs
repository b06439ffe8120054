//! A LaTeX document of tables.

use itertools::Itertools;

use super::{Align, Cell, Mark, Table, bands};
use crate::escape;

const PREAMBLE: &str = r##"\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage[landscape,margin=15mm]{geometry}
\usepackage{color,iftex}
\newcommand{\moved}[1]{\textbf{#1}}
\newcommand{\inserted}[1]{{\fboxsep=1.5pt\fbox{\textbf{#1}}}}
\newcommand{\faded}[1]{\textcolor[gray]{0.5}{#1}}
\newcommand{\codepoint}[1]{\ifPDFTeX{\scriptsize[U+#1]}\else\symbol{"#1}\fi}
\setlength{\tabcolsep}{4pt}
\setlength{\parskip}{1ex}
\setlength{\parindent}{0pt}
\pagestyle{empty}
\begin{document}
"##;

/// About as many bold digits as fit the width of the page.
const PAGE_WIDTH: usize = 118;

/// The rows that fit a page. `longtable` would break pages itself, but aligns only on a second run.
const PAGE_ROWS: usize = 32;

/// Renders `tables` as a complete document. A wide table is cut into bands, a long one into pages.
#[must_use]
pub fn latex(tables: &[Table<'_>]) -> String {
    format!("{PREAMBLE}{}\\end{{document}}\n", tables.iter().map(one_table).format(""))
}

fn one_table(table: &Table<'_>) -> String {
    let paragraph = |text: &String| format!("{}\\par\n", escape::latex(text));
    let mut out: String = table.title.iter().map(paragraph).collect();
    let digits = |c: char| if c > 'ÿ' && escape::latex_symbol(c).is_none() { 7 } else { 1 };
    let is_blank = |cell: &Cell<'_>| cell.mark == Mark::Blank;
    let widths = table.widths(|cell| {
        2 + usize::from(is_blank(cell))
            + escape::terminal(&cell.text).chars().map(digits).sum::<usize>()
    });
    // Handwriting needs taller rows.
    let page_rows =
        if table.rows.iter().flatten().any(is_blank) { PAGE_ROWS / 2 } else { PAGE_ROWS };
    for band in bands(&widths, PAGE_WIDTH) {
        let columns = || [0].into_iter().chain(band.clone());
        let letter = |column: usize| match table.align(column) {
            // A cell that is wider than the page is broken into lines.
            _ if column > 0 && widths[0] + widths[column] > PAGE_WIDTH => {
                let room = PAGE_WIDTH.saturating_sub(widths[0]).max(PAGE_WIDTH / 4);
                format!(r"p{{{:.2}\linewidth}}", room as f64 / PAGE_WIDTH as f64)
            }
            Align::Left => "l".to_owned(),
            Align::Right => "r".to_owned(),
        };
        let line =
            |row: &[Cell<'_>]| columns().map(|column| cell(&row[column])).join(" & ") + " \\\\\n";
        let rows = table.rows_within(&band).skip(1).map(line).collect_vec();
        for page in rows.chunks(page_rows) {
            let letters = columns().map(letter).join("");
            let header = line(&table.rows[0]);
            out += &format!(
                "\\begin{{tabular}}{{{letters}}}\n{header}\\hline\n{}\\end{{tabular}}\\par\n",
                page.concat()
            );
        }
    }
    for &(mark, meaning) in table.legend {
        out += &format!("{} {meaning}\\par\n", cell(&Cell::marked("x", mark)));
    }
    out.extend(table.notes.iter().map(paragraph));
    out
}

fn cell(cell: &Cell<'_>) -> String {
    let text = escape::latex(&cell.text);
    match cell.mark {
        Mark::None => text.into_owned(),
        Mark::Starred => format!(r"\moved{{{text}}}"),
        Mark::Boxed => format!(r"\inserted{{{text}}}"),
        Mark::Faded => format!(r"\faded{{{text}}}"),
        Mark::Blank => {
            format!(r"\rule{{0pt}}{{4ex}}\rule{{{}ex}}{{0.4pt}}", cell.text.chars().count() + 1)
        }
    }
}
