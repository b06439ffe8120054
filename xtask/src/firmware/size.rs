//! `cargo xtask size`.

use anyhow::Result;
use shell_report::table::{self, Table};

use super::image::{Element, Image, Sort};
use super::limits::{MAX_COMPACT_FLASH, Misses};
use xtask::generated::Files;
use xtask::toolchain::{CORTEX_M4, Toolchain};

const SORTS: [Sort; 4] = [Sort::Compact, Sort::Tuned, Sort::Heapsort, Sort::Standard];

/// Weighs the sorts of `u64` and checks their limits. Returns the table for the docs.
pub(crate) fn run(toolchain: Toolchain) -> Result<Files> {
    let compiler = toolchain.compiler(CORTEX_M4)?;
    let build_all = |opt_level| -> Result<[Image; 4]> {
        let [compact, tuned, heapsort, standard] =
            SORTS.map(|sort| Image::build(compiler, opt_level, Element::U64, sort));
        Ok([compact?, tuned?, heapsort?, standard?])
    };
    let fast = build_all('3')?;
    let small = build_all('z')?;

    let mut table =
        Table::with_header(1, ["sort", "opt-level 3", "opt-level z", "code for panics"]);
    for (sort, fast, small) in itertools::izip!(SORTS, &fast, &small) {
        let panics = if fast.can_panic || small.can_panic { "yes" } else { "no" };
        table.push([
            sort.to_string(),
            format!("{} B", fast.flash),
            format!("{} B", small.flash),
            panics.to_owned(),
        ]);
    }
    table.notes.push(format!("The compiler is {}.", compiler.version()?));
    let tables = [table];
    print!("{}", table::text(&tables, None, false));

    let mut misses = Misses::default();
    for [compact, tuned, heapsort, standard] in [fast, small] {
        let compact_limit = MAX_COMPACT_FLASH.min(heapsort.flash - 1);
        misses.at_most("the flash of compact::sort", compact.flash, compact_limit);
        misses.at_most("the flash of shell_core::sort", tuned.flash, standard.flash / 5);
        if compact.can_panic {
            misses.add("compact::sort links code for panics".to_owned());
        }
        if !standard.can_panic {
            misses
                .add("the search for code for panics finds none even in sort_unstable".to_owned());
        }
    }
    misses.into_result()?;

    let mut files = Files::new("size");
    files.block("sizes", table::markdown(&tables));
    Ok(files)
}
