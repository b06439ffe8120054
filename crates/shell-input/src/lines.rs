//! Lines as bytes, in the order of `LC_ALL=C sort`. Nothing here guesses.

use std::{hint::black_box, mem::replace};

use anyhow::Result;
use rayon::prelude::*;
use shell_simd::{par_argsort, sort_by_key};

use crate::memory::{ensure_count, ensure_room};
use crate::number::{EXACT_ZERO, Key, Notation};
use crate::order::Arrangement;
use crate::skipped::Skipped;
use crate::source::Notes;
use crate::{decode, line_ends};

/// The lines of some bytes, without their `\n`.
#[derive(Debug)]
pub struct Lines<'a>(Vec<&'a [u8]>);

impl<'a> Lines<'a> {
    /// A last line needs no `\n`.
    pub fn split(bytes: &'a [u8]) -> Result<Self> {
        let ends = memchr::memchr_iter(b'\n', bytes);
        let last = (!bytes.is_empty() && !bytes.ends_with(b"\n")).then_some(bytes.len());
        let count = ends.clone().count() + last.iter().len();
        ensure_count(count)?;
        ensure_room(count * (16 + 8 + 8 + 16))?; // The line, its index, its number, the sort's own.
        let mut lines = Vec::with_capacity(count);
        let mut start = 0;
        lines.extend(ends.chain(last).map(|end| &bytes[replace(&mut start, end + 1)..end]));
        Ok(Self(lines))
    }

    /// What may surprise about the lines of `bytes`, which only a line feed ends.
    pub fn notes(bytes: &[u8], skipped: &Skipped) -> Notes {
        let has_crs = line_ends::first(bytes).is_some_and(|ending| ending.len() > 1);
        let lacks_cr = has_crs && !matches!(bytes.last(), Some(b'\n' | b'\r'));
        let last =
            "the first line ends in CR and LF, but the last line had no CR, and gets only an LF";
        let lone_cr = line_ends::note(bytes, skipped.count);
        [skipped.doubt(bytes), lone_cr, lacks_cr.then(|| last.to_owned())]
            .into_iter()
            .flatten()
            .collect()
    }

    /// Whether `bytes` are UTF-16, whose characters a cut at each `\n` would tear.
    pub fn would_garble(bytes: &[u8]) -> bool {
        decode::utf16_charset(bytes).is_some()
    }

    /// The indices of the lines, in the order of their bytes. It uses rayon's current pool.
    pub fn order(&self, arrangement: Arrangement) -> Vec<usize> {
        let mut order = par_argsort(&self.0);
        if arrangement.unique {
            order.dedup_by_key(|index| self.0[*index]);
        }
        if arrangement.reverse {
            order.reverse();
        }
        order
    }

    /// The same in the order of the numbers that start the lines.
    pub fn order_by_number(&self, arrangement: Arrangement) -> Vec<usize> {
        let mut order = self.ascending_by_number(arrangement);
        if arrangement.reverse {
            order.reverse();
        }
        order
    }

    /// Equal numbers go by their whole lines, or with `unique` only the first stays.
    fn ascending_by_number(&self, Arrangement { unique, .. }: Arrangement) -> Vec<usize> {
        const DROPPED: usize = usize::MAX;
        let number = |index: usize| leading_number(self.0[index]);
        let exact = |index| Notation::default().exact(number(index)).unwrap_or(EXACT_ZERO);
        let rounded = |number| Notation::default().key(number).unwrap_or(Key::ZERO).0;
        let keys: Vec<u64> = self.0.par_iter().map(|line| rounded(leading_number(line))).collect();
        let mut order = par_argsort(&keys);
        let runs = order.par_chunk_by_mut(|&a, &b| keys[a] == keys[b]);
        runs.filter(|run| run.len() > 1).for_each(|run| {
            let is_exact = run.iter().all(|&index| Key::is_exact_for(number(index)));
            if !unique {
                sort_by_key(run, |&index| self.0[index]);
            }
            if !is_exact {
                sort_by_key(run, |&index| exact(index));
            }
            for at in (1..run.len()).rev().filter(|_| unique) {
                if is_exact || exact(run[at]) == exact(run[at - 1]) {
                    run[at] = DROPPED;
                }
            }
        });
        order.retain(|&index| index != DROPPED);
        order
    }

    /// The lines in `order`. They are fetched in batches, by short loops whose cache misses
    /// overlap.
    pub fn in_order(&self, order: &[usize]) -> impl Iterator<Item = &'a [u8]> {
        order.chunks(256).flat_map(|batch| {
            let lines: Vec<&[u8]> = batch.iter().map(|&index| self.0[index]).collect();
            let ends = lines.iter().filter_map(|line| Some(line.first()? ^ line.last()?));
            black_box(ends.fold(0, |all, byte| all ^ byte));
            lines
        })
    }
}

/// After blanks: a minus, digits, a point and more digits, each if it is there. What is no number
/// counts as 0.
fn leading_number(line: &[u8]) -> &str {
    let digits = |at: usize| at + line[at..].iter().take_while(|it| it.is_ascii_digit()).count();
    let start = line.iter().take_while(|byte| b" \t".contains(byte)).count();
    let whole = digits(start + usize::from(line.get(start) == Some(&b'-')));
    let end = if line.get(whole) == Some(&b'.') { digits(whole + 1) } else { whole };
    str::from_utf8(&line[start..end]).unwrap_or_default()
}
