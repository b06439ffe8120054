//! New gap sequences from old.

use rand::prelude::*;

use crate::seed::Rng;

/// More gaps nearly always save shifts, so without a cap a search for few shifts would only grow.
const MOST_GAPS: usize = 200;

/// A variation on `parent`, perhaps crossed with one of `mates`: descending, below `len`, ending in 1.
pub(super) fn offspring(parent: &[usize], mates: &[Vec<usize>], len: usize, rng: &mut Rng) -> Vec<usize> {
    let mut gaps = parent.to_vec();
    // The large gaps come first. They are the least explored, so they are picked more often.
    let index = (rng.random::<f64>().powf(1.5) * (gaps.len() - 1) as f64) as usize;
    match rng.random_range(0..10) {
        0..4 => gaps[index] = nudge(gaps[index], rng),
        4 | 5 => {
            // Keep the ratios above a changed gap.
            let factor = nudge(gaps[index], rng) as f64 / gaps[index] as f64;
            gaps[..=index]
                .iter_mut()
                .for_each(|gap| *gap = scale(*gap, factor * rng.random_range(0.98..1.02)));
        }
        6 => {
            gaps.drain(..(index + 1).min(gaps.len() - 1));
            while gaps[0] < len {
                gaps.insert(0, scale(gaps[0], rng.random_range(2.0..3.6)));
            }
        }
        7 => {
            let cut = gaps[index];
            gaps.drain(..index);
            gaps.extend(mates.choose(rng).into_iter().flatten().filter(|&&gap| gap > cut + cut / 2));
        }
        8 => gaps.push(
            scale(gaps[index], rng.random_range(1.3..5.0))
                .min(len - rng.random_range(1..=len.isqrt())),
        ),
        _ => _ = gaps.remove(index),
    }
    gaps.push(1);
    gaps.retain(|gap| (1..len).contains(gap));
    gaps.sort_unstable();
    gaps.dedup();
    gaps.truncate(MOST_GAPS);
    gaps.reverse();
    gaps
}

/// Moves `gap` by between 1 and about half of itself, every order of magnitude being as likely.
fn nudge(gap: usize, rng: &mut Rng) -> usize {
    let distance = (gap as f64 / 2.0 + 1.0).powf(rng.random()) as usize;
    if rng.random() { gap + distance } else { gap.saturating_sub(distance) }
}

fn scale(gap: usize, factor: f64) -> usize {
    (gap as f64 * factor).round() as usize
}
