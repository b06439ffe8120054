//! New gap sequences from old.

use rand::prelude::*;

use crate::seed::Rng;

/// More gaps nearly always save shifts, so without a cap a search for few shifts would only grow.
const MAX_GAPS: usize = 200;

/// A variation on `parent`, perhaps crossed with one of `mates`: descending, below `len`, ending
/// in 1.
pub(super) fn offspring(
    parent: &[usize],
    mates: &[Vec<usize>],
    len: usize,
    rng: &mut Rng,
) -> Vec<usize> {
    let mut gaps = parent.to_vec();
    // The large gaps come first. They are the least explored, so they are picked more often.
    let index = (rng.random::<f64>().powf(1.5) * (gaps.len() - 1) as f64) as usize;
    match rng.random_range(0..16) {
        0..6 => gaps[index] = nudge(gaps[index], rng),
        6..9 => {
            // Keep the ratios above a changed gap.
            let changed = nudge(gaps[index], rng);
            let factor = changed as f64 / gaps[index] as f64;
            gaps[index] = changed;
            for gap in &mut gaps[..index] {
                *gap = scale(*gap, factor * rng.random_range(0.97..1.03));
            }
        }
        9..12 => {
            gaps.drain(..(index + 1).min(gaps.len() - 1));
            grow(&mut gaps, len, rng);
        }
        12 | 13 => {
            let cut = gaps[index];
            gaps.drain(..index);
            gaps.extend(
                mates.choose(rng).into_iter().flatten().filter(|&&gap| gap > cut + cut / 2),
            );
        }
        14 => gaps.push(scale(gaps[index], rng.random_range(1.3..5.0)).min(near(len, rng))),
        _ => _ = gaps.remove(index),
    }
    gaps.push(1);
    gaps.retain(|gap| (1..len).contains(gap));
    gaps.sort_unstable();
    gaps.dedup();
    gaps.truncate(MAX_GAPS);
    gaps.reverse();
    gaps
}

/// Adds larger gaps up to the length. In good sequences the ratios rise towards the top, from about
/// 2.2 to over 3, and a last gap just below the length may gain a little more.
fn grow(gaps: &mut Vec<usize>, len: usize, rng: &mut Rng) {
    while gaps[0] < len {
        let ratios = match len / gaps[0] {
            ..8 => 2.4..3.9,
            8..24 => 2.2..3.4,
            _ => 2.1..2.7,
        };
        gaps.insert(0, scale(gaps[0], rng.random_range(ratios)));
    }
    if rng.random() {
        gaps.push(near(len, rng));
    }
}

fn near(len: usize, rng: &mut Rng) -> usize {
    len - rng.random_range(1..=len.isqrt())
}

/// Moves `gap` by between 1 and about half of itself. Any order of magnitude may come up, the
/// larger more often.
fn nudge(gap: usize, rng: &mut Rng) -> usize {
    let distance = (gap as f64 / 2.0 + 1.0).powf(rng.random::<f64>().sqrt()) as usize;
    if rng.random() { gap + distance } else { gap.saturating_sub(distance) }
}

fn scale(gap: usize, factor: f64) -> usize {
    (gap as f64 * factor).round() as usize
}
