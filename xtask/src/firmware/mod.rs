//! `cargo xtask firmware`, and `cargo xtask size`, which needs no emulator.

mod emulator;
mod image;
mod limits;
mod report;
mod results;
pub(crate) mod size;

use anyhow::Result;
use clap::ValueEnum;
use itertools::{Itertools, chain};
use shell_report::table;

pub(crate) use self::image::Sort;
use self::image::{Element, Image};
use self::limits::Misses;
use self::results::{Build, Cpu, Results};
use xtask::generated::Files;
use xtask::toolchain::{CORTEX_M4, Compiler, Toolchain};

/// Measures every sort and checks the limits. Returns the table for the docs.
pub(crate) fn run(toolchain: Toolchain) -> Result<Files> {
    let sorts = Sort::value_variants();
    let results = Results::measure(sorts, toolchain)?;
    let compiler = toolchain.compiler(CORTEX_M4)?;

    let against_hand = results.speed(Sort::Ciura, Sort::ByHand, Build::all_for(Cpu::M4), 16..);
    let numbers = Build::all().filter(|build| build.element == Element::U32);
    let against_standard = results.speed(Sort::Compact, Sort::Standard, numbers, ..=64);
    let mut summary = report::summary(&results, sorts);
    summary.notes.push(format!(
        "On the M4, from 16 elements on, Ciura.sort averages {:.2} times the speed of Shellsort by hand. \
         On up to 64 numbers, compact::sort averages {:.2} times the speed of the standard sort over all builds. \
         The compiler is {}.",
        against_hand.mean(),
        against_standard.mean(),
        compiler.version()?,
    ));
    let tables = [report::details(&results, sorts), summary];
    print!("{}", table::text(&tables, None, false));

    let mut misses = Misses::default();
    limits::check(&results, &mut misses);
    check_stack_for_large_records(compiler, &mut misses)?;
    misses.into_result()?;

    let mut files = Files::new("firmware");
    files.block("sorts", table::markdown(&tables[1..]));
    Ok(files)
}

/// Prints the figures of `sorts`, and of the heapsort against which their speed is given.
pub(crate) fn print_only(sorts: &[Sort], toolchain: Toolchain) -> Result<()> {
    let others = sorts.iter().copied().filter(|&sort| sort != Sort::Heapsort);
    let sorts = chain!(others, [Sort::Heapsort]).collect_vec();
    let results = Results::measure(&sorts, toolchain)?;
    let tables = [report::details(&results, &sorts), report::summary(&results, &sorts)];
    print!("{}", table::text(&tables, None, false));
    Ok(())
}

/// `compact::sort` promises to keep no copy of a large element on the stack.
fn check_stack_for_large_records(compiler: Compiler, misses: &mut Misses) -> Result<()> {
    let element = Element::LargeRecord;
    let element_bytes = 4 * element.words() as u64;
    for opt_level in ['s', 'z'] {
        let image = Image::build(compiler, opt_level, element, Sort::Compact)?;
        let stack = emulator::measure(&image, element, &[100])?.stack;
        let what = format!("the stack of compact::sort for large records at opt-level {opt_level}");
        println!("{what} is {stack} bytes");
        misses.at_most(what, stack, element_bytes / 2);
    }
    Ok(())
}
