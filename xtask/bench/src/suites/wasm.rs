//! WebAssembly in Node, measured by `xtask/wasm-probe`.

use std::process::Command;

use anyhow::Result;
use itertools::Itertools;
use shell_report::table::Table;

use crate::figures::{LENGTHS, by_length, push_with_mean};
use xtask::toolchain::{Toolchain, output};

/// In the order of the probe.
const WORK: [&str; 4] = ["random u32", "random f32", "random u64", "records by a u64"];

pub(crate) fn all() -> Result<Table<'static>> {
    let mut table = by_length(&["input"], &LENGTHS, &["mean"]);
    let node = output(Command::new("node").arg("--version"));
    let probe = Toolchain::default().in_node("run");
    let (Ok(node), Ok(mut probe)) = (node, probe) else {
        table
            .notes
            .push("Skipped: this needs Node, and the target wasm32-unknown-unknown.".to_owned());
        return Ok(table);
    };
    let printed = output(probe.args(["--manifest-path", "xtask/wasm-probe/Cargo.toml"]))?;
    let ratios: Vec<f64> = printed.lines().map(str::parse).try_collect()?;
    for (work, ratios) in WORK.iter().zip_eq(ratios.chunks(LENGTHS.len())) {
        push_with_mean(&mut table, &[work], ratios);
    }
    table.notes.push(format!("Node {}.", node.trim()));
    Ok(table)
}
