//! Every sort, measured in every build.

use std::fmt;
use std::ops::RangeBounds;

use anyhow::{Context, Result};
use itertools::{Itertools, iproduct};

use super::emulator::{self, Usage};
use super::image::{Element, Image, Sort};
use xtask::toolchain::{CORTEX_M0, CORTEX_M4, Toolchain};

/// The powers of two, and a length between each two of them.
pub(super) const LENGTHS: [usize; 15] =
    [8, 11, 16, 23, 32, 45, 64, 91, 128, 181, 256, 362, 512, 724, 1024];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cpu {
    M4,
    M0,
}

impl Cpu {
    fn target(self) -> &'static str {
        match self {
            Self::M4 => CORTEX_M4,
            Self::M0 => CORTEX_M0,
        }
    }
}

/// One way to build a sort.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Build {
    pub(super) cpu: Cpu,
    pub(super) opt_level: char,
    pub(super) element: Element,
}

impl Build {
    /// The build whose figures stand for all, where there is room for only one.
    pub(super) const MAIN: Self = Self { cpu: Cpu::M4, opt_level: 's', element: Element::U32 };

    pub(super) fn all() -> impl Iterator<Item = Self> {
        iproduct!([Cpu::M4, Cpu::M0], ['s', 'z'], [Element::U32, Element::Record])
            .map(|(cpu, opt_level, element)| Self { cpu, opt_level, element })
    }

    pub(super) fn all_for(cpu: Cpu) -> impl Iterator<Item = Self> {
        Self::all().filter(move |build| build.cpu == cpu)
    }
}

impl fmt::Display for Build {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}, opt-level {}, {}", self.cpu, self.opt_level, self.element.feature())
    }
}

pub(super) struct Measurement {
    pub(super) sort: Sort,
    pub(super) build: Build,
    pub(super) image: Image,
    pub(super) usage: Usage,
}

pub(super) struct Results(pub(super) Vec<Measurement>);

impl Results {
    pub(super) fn measure(sorts: &[Sort], toolchain: Toolchain) -> Result<Self> {
        let mut measurements = Vec::new();
        for build in Build::all() {
            let compiler = toolchain.compiler(build.cpu.target())?;
            for &sort in sorts {
                let image = Image::build(compiler, build.opt_level, build.element, sort)?;
                let usage = emulator::measure(&image, build.element, &LENGTHS)
                    .with_context(|| format!("{sort} for {build}"))?;
                measurements.push(Measurement { sort, build, image, usage });
            }
        }
        Ok(Self(measurements))
    }

    pub(super) fn get(&self, sort: Sort, build: Build) -> &Measurement {
        let found = self.0.iter().find(|each| each.sort == sort && each.build == build);
        found.expect("only measured sorts are looked up")
    }

    /// How many times as many instructions `peer` takes as `sort`, in each of `builds` at each
    /// measured length within `lengths`.
    pub(super) fn speed(
        &self,
        sort: Sort,
        peer: Sort,
        builds: impl IntoIterator<Item = Build>,
        lengths: impl RangeBounds<usize>,
    ) -> Ratios {
        let cases =
            iproduct!(builds, LENGTHS.iter().positions(|len| lengths.contains(len)).collect_vec());
        let ratios = cases.map(|(build, index)| {
            let instructions = |sort| self.get(sort, build).usage.instructions[index];
            instructions(peer) / instructions(sort)
        });
        Ratios(ratios.collect())
    }
}

pub(super) struct Ratios(Vec<f64>);

impl Ratios {
    /// The geometric mean.
    pub(super) fn mean(&self) -> f64 {
        (self.0.iter().map(|ratio| ratio.ln()).sum::<f64>() / self.0.len() as f64).exp()
    }

    pub(super) fn least(&self) -> f64 {
        self.0.iter().copied().fold(f64::INFINITY, f64::min)
    }
}
