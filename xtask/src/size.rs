//! `cargo xtask size`.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use object::{Object, ObjectSection, ObjectSymbol};
use shell_report::table::{self, Table};

use xtask::generated::Files;
use xtask::toolchain::{CORTEX_M, Toolchain, output};

/// A feature of the probe, and the sort that it selects.
const SORTS: [(&str, &str); 4] = [
    ("compact", "shell_core::compact::sort"),
    ("tiny-sort", "tiny_sort's heapsort"),
    ("tuned", "shell_core::sort"),
    ("standard", "sort_unstable"),
];

struct Image {
    bytes: u64,
    can_panic: bool,
}

pub(crate) fn run(dry_run: bool, toolchain: Toolchain) -> Result<()> {
    let [fast, small] = [measure("3", toolchain)?, measure("z", toolchain)?];
    let mut table =
        Table::with_header(1, ["sort", "opt-level 3", "opt-level z", "panic machinery"]);
    for ((_, name), fast, small) in itertools::izip!(SORTS, &fast, &small) {
        let panics = if fast.can_panic || small.can_panic { "yes" } else { "no" };
        table.push(
            [name, &format!("{} B", fast.bytes), &format!("{} B", small.bytes), panics]
                .map(String::from),
        );
    }
    table.notes.push(format!("{CORTEX_M}, {}.", toolchain.version(CORTEX_M)?));
    let tables = [table];
    print!("{}", table::text(&tables, None, false));

    let promised = promised_bytes()?;
    for [compact, tiny_sort, tuned, standard] in [fast, small] {
        ensure!(
            standard.can_panic,
            "the search for panic machinery finds none even in sort_unstable"
        );
        ensure!(!compact.can_panic, "compact::sort links panic machinery");
        ensure!(
            compact.bytes < promised,
            "compact::sort is not under the README's {promised} bytes"
        );
        ensure!(compact.bytes < tiny_sort.bytes, "compact::sort is not smaller than tiny_sort");
        ensure!(5 * tuned.bytes < standard.bytes, "sort is not under a fifth of sort_unstable");
    }
    if !dry_run {
        let mut files = Files::new("size");
        files.block("sizes", table::markdown(&tables));
        files.write()?;
    }
    Ok(())
}

fn promised_bytes() -> Result<u64> {
    let readme = fs::read_to_string("README.md")?;
    let rest = readme.split_once("`compact::sort`, compiles to under ").map(|(_, rest)| rest);
    let bytes = rest.and_then(|rest| rest.split_once(" bytes")?.0.parse().ok());
    bytes.context("the README does not say how many bytes compact::sort takes")
}

fn measure(opt_level: &str, toolchain: Toolchain) -> Result<[Image; 4]> {
    let build = |feature: &str| {
        let mut cargo = toolchain.cargo("build", CORTEX_M, "core")?;
        cargo.args([
            "--release",
            "--manifest-path=xtask/firmware-probe/Cargo.toml",
            "--features",
            feature,
        ]);
        output(cargo.env("CARGO_PROFILE_RELEASE_OPT_LEVEL", opt_level).env("RUSTFLAGS", ""))?;
        let target_dir =
            cargo.get_envs().find(|(key, _)| *key == "CARGO_TARGET_DIR").and_then(|(_, dir)| dir);
        inspect(
            &Path::new(target_dir.context("no target folder")?)
                .join(CORTEX_M)
                .join("release/firmware-probe"),
        )
    };
    let empty = build("")?.bytes;
    // The probe's pointer to the sort is not part of the sort.
    let [a, b, c, d] = SORTS.map(|(feature, _)| {
        build(feature).map(|image| Image { bytes: image.bytes - empty - 4, ..image })
    });
    Ok([a?, b?, c?, d?])
}

fn inspect(path: &Path) -> Result<Image> {
    let bytes = fs::read(path)?;
    let elf = object::File::parse(&*bytes)?;
    let flash = [".text", ".rodata"].into_iter().filter_map(|name| elf.section_by_name(name));
    Ok(Image {
        bytes: flash.map(|section| section.size()).sum(),
        can_panic: elf
            .symbols()
            .any(|symbol| symbol.name().is_ok_and(|name| name.contains("panic"))),
    })
}
