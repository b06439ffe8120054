//! What the sorts must achieve on a microcontroller.
//!
//! Another version of the compiler gives slightly other figures. So CI checks these limits, and not
//! the table in the docs.

use std::fmt;

use anyhow::{Result, ensure};

use super::image::Sort::{
    self, ByHand, Ciura, Compact, Heapsort, Hibbard, Standard, Tokuda, Tuned,
};
use super::results::{Build, Cpu, Results};

/// The docs promise that `compact::sort` takes under 150 bytes.
pub(super) const MAX_COMPACT_FLASH: u64 = 149;

const MAX_SEQUENCE_FLASH: u64 = 320;
const MAX_SEQUENCE_STACK: u64 = 80;

/// How many times as fast as the heapsort each sort must be on average.
const MIN_SPEEDS: [(Sort, f64); 2] = [(Compact, 1.6), (Tuned, 1.3)];
const MIN_CIURA_SPEED_AGAINST_HAND: f64 = 0.9;

/// The limits that were missed. All are collected, so that one run names every one.
#[derive(Default)]
pub(super) struct Misses(Vec<String>);

impl Misses {
    pub(super) fn at_least(&mut self, what: impl fmt::Display, value: f64, limit: f64) {
        if value.is_nan() || value < limit {
            self.0.push(format!("{what} is {value:.2}, below {limit}"));
        }
    }

    pub(super) fn at_most(&mut self, what: impl fmt::Display, bytes: u64, limit: u64) {
        if bytes > limit {
            self.0.push(format!("{what} is {bytes} bytes, above {limit}"));
        }
    }

    pub(super) fn add(&mut self, miss: String) {
        self.0.push(miss);
    }

    pub(super) fn into_result(self) -> Result<()> {
        ensure!(self.0.is_empty(), "limits were missed:\n{}", self.0.join("\n"));
        Ok(())
    }
}

pub(super) fn check(results: &Results, misses: &mut Misses) {
    for (sort, limit) in MIN_SPEEDS {
        let speed = results.speed(sort, Heapsort, Build::all(), ..);
        misses.at_least(format!("the mean speed of {sort}"), speed.mean(), limit);
        misses.at_least(format!("the worst speed of {sort}"), speed.least(), 1.0);
    }
    misses.at_least(
        format!("the speed of {Ciura} against {ByHand}"),
        results.speed(Ciura, ByHand, Build::all_for(Cpu::M4), 16..).mean(),
        MIN_CIURA_SPEED_AGAINST_HAND,
    );

    for sort in [Ciura, Hibbard, Tokuda] {
        let measured = results.get(sort, Build::MAIN);
        misses.at_most(format!("the flash of {sort}"), measured.image.flash, MAX_SEQUENCE_FLASH);
        misses.at_most(format!("the stack of {sort}"), measured.usage.stack, MAX_SEQUENCE_STACK);
    }

    for build in Build::all() {
        let image = |sort| &results.get(sort, build).image;
        let limit = MAX_COMPACT_FLASH.min(image(Heapsort).flash - 1);
        misses.at_most(format!("the flash of {Compact} for {build}"), image(Compact).flash, limit);
        for sort in [Compact, Tuned, Ciura, Hibbard, Tokuda] {
            if image(sort).can_panic {
                misses.add(format!("{sort} for {build} links code for panics"));
            }
        }
    }
    if !results.get(Standard, Build::MAIN).image.can_panic {
        misses.add(format!("the search for code for panics finds none even in {Standard}"));
    }
}
