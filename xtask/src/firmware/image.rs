//! Builds `xtask/firmware-probe` with one sort in it, and weighs the result.

use std::path::PathBuf;
use std::{fmt, fs};

use anyhow::{Result, ensure};
use clap::ValueEnum;
use object::{Object, ObjectSection, ObjectSymbol};

use xtask::toolchain::{Compiler, output};

const PROBE: &str = "xtask/firmware-probe";

/// On the command line, each has the name of the probe's feature that selects it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Sort {
    Compact,
    Tuned,
    Ciura,
    Tokuda,
    Hibbard,
    ByHand,
    Insertion,
    Heapsort,
    Standard,
}

impl Sort {
    fn feature(self) -> String {
        self.to_possible_value().expect("no sort is skipped").get_name().to_owned()
    }
}

impl fmt::Display for Sort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Compact => "compact::sort",
            Self::Tuned => "shell_core::sort",
            Self::Ciura => "Ciura.sort",
            Self::Tokuda => "Tokuda.sort",
            Self::Hibbard => "Hibbard.sort",
            Self::ByHand => "Shellsort by hand",
            Self::Insertion => "insertion sort",
            Self::Heapsort => "tiny_sort's heapsort",
            Self::Standard => "sort_unstable",
        })
    }
}

/// What a sort sorts. The key of a record is its first word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Element {
    U32,
    U64,
    Record,
    LargeRecord,
}

impl Element {
    /// Its size, in words of 32 bits.
    pub(super) fn words(self) -> usize {
        match self {
            Self::U32 => 1,
            Self::U64 | Self::Record => 2,
            Self::LargeRecord => 64,
        }
    }

    pub(super) fn feature(self) -> &'static str {
        match self {
            Self::U32 => "u32",
            Self::U64 => "u64",
            Self::Record => "record",
            Self::LargeRecord => "large-record",
        }
    }
}

pub(super) struct Image {
    /// The next build for the same target and opt-level overwrites this file.
    pub(super) path: PathBuf,
    /// The bytes of the sort's code and constants, with every library routine that it calls.
    pub(super) flash: u64,
    pub(super) can_panic: bool,
}

impl Image {
    pub(super) fn build(
        compiler: Compiler,
        opt_level: char,
        element: Element,
        sort: Sort,
    ) -> Result<Self> {
        let profile = format!("opt-{opt_level}");
        let mut cargo = compiler.cargo("build", "core")?;
        cargo.arg(format!("--manifest-path={PROBE}/Cargo.toml"));
        cargo.arg(format!("--profile={profile}"));
        cargo.arg(format!("--features={},{}", sort.feature(), element.feature()));
        output(cargo.env("RUSTFLAGS", "-Clink-arg=-Tlink.ld"))?;

        let path = compiler.output_dir(&profile)?.join("firmware-probe");
        let bytes = fs::read(&path)?;
        let elf = object::File::parse(&*bytes)?;
        let sections =
            [".text", ".rodata"].into_iter().filter_map(|name| elf.section_by_name(name));
        let flash = sections.map(|section| section.size()).sum();
        ensure!(flash > 0, "the image of {sort} has no code");
        let can_panic =
            elf.symbols().any(|symbol| symbol.name().is_ok_and(|name| name.contains("panic")));
        Ok(Self { path, flash, can_panic })
    }
}
