//! The best peer for the median of a stack: a sorting network across pixels, which is the usual
//! tool in image processing.
//!
//! It copies a block of each frame into a buffer, and runs Batcher's odd-even merge sort on the
//! rows of that buffer. Each comparator is a loop of vector `min` and `max`. It knows nothing of
//! NaN.
//!
//! It is tuned in four ways. Comparators that cannot reach a wanted row are dropped. A comparator
//! of which only one output matters stores only that one. The result is written once, without being
//! cleared first. And the benchmark races each size in [`BLOCK_BYTES`], and counts the fastest.

use std::iter;

use fearless_simd::{Level, Simd, SimdBase, dispatch};
use shell_simd::Backend;

/// How many bytes of each frame a block may have. Wide blocks suit few frames. With many frames,
/// only narrow blocks fit the first-level cache.
pub(super) const BLOCK_BYTES: [usize; 4] = [128, 256, 512, 1024];

pub(super) trait Pixel: Copy + Default + PartialOrd {
    type Quantile: Copy + Into<f64>;

    type Vector<S: Simd>: SimdBase<S, Element = Self>;

    fn mean(self, other: Self) -> Self::Quantile;

    fn between(self, other: Self, weight: f64) -> Self::Quantile;

    /// Calls [`Network::quantiles_by_blocks`] with the right number of pixels for `block_bytes`.
    fn quantiles(
        network: &Network,
        frames: &[&[Self]],
        block_bytes: usize,
    ) -> Vec<Vec<Self::Quantile>>;
}

macro_rules! pixel {
    ($pixel:ty, $vector:ident => $median:ty) => {
        impl Pixel for $pixel {
            type Quantile = $median;

            type Vector<S: Simd> = S::$vector;

            #[inline(always)]
            fn mean(self, other: Self) -> $median {
                (<$median>::from(self) + <$median>::from(other)) * 0.5
            }

            #[inline(always)]
            fn between(self, other: Self, weight: f64) -> $median {
                let low = <$median>::from(self);
                low + (<$median>::from(other) - low) * weight as $median
            }

            fn quantiles(
                network: &Network,
                frames: &[&[Self]],
                block_bytes: usize,
            ) -> Vec<Vec<$median>> {
                const SIZE: usize = size_of::<$pixel>();
                match block_bytes {
                    128 => network.quantiles_by_blocks::<Self, { 128 / SIZE }>(frames),
                    256 => network.quantiles_by_blocks::<Self, { 256 / SIZE }>(frames),
                    512 => network.quantiles_by_blocks::<Self, { 512 / SIZE }>(frames),
                    1024 => network.quantiles_by_blocks::<Self, { 1024 / SIZE }>(frames),
                    _ => unreachable!("{block_bytes} is not in BLOCK_BYTES"),
                }
            }
        }
    };
}

pixel!(u16, u16s => f32);
pixel!(f32, f32s => f32);
pixel!(f64, f64s => f64);

/// Which outputs of a comparator can reach a wanted row.
#[derive(Clone, Copy)]
enum Outputs {
    Smaller,
    Larger,
    Both,
}

#[derive(Clone, Copy)]
struct Comparator {
    upper: usize,
    lower: usize,
    outputs: Outputs,
}

#[derive(Clone, Copy)]
#[repr(align(64))]
struct AlignedRow<T, const LEN: usize>([T; LEN]);

/// The two rows between which a level lies, and how far it lies from the first to the second.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) low: usize,
    pub(super) high: usize,
    pub(super) weight: f64,
}

impl Place {
    pub(super) fn of(level: f64, count: usize) -> Self {
        let index = level * (count - 1) as f64;
        Self { low: index.floor() as usize, high: index.ceil() as usize, weight: index.fract() }
    }

    /// The result from the values of the two rows.
    #[inline(always)]
    pub(super) fn result<T: Pixel>(self, low: T, high: T) -> T::Quantile {
        if self.weight == 0.0 || self.weight == 0.5 {
            low.mean(high)
        } else {
            low.between(high, self.weight)
        }
    }
}

/// The network for one number of frames. It is built before the clock starts.
pub(super) struct Network {
    comparators: Vec<Comparator>,
    places: Vec<Place>,
    level: Level,
}

impl Network {
    /// It runs with the instruction set of `backend`.
    pub(super) fn new(height: usize, levels: &[f64], backend: Backend) -> Self {
        let places: Vec<Place> = levels.iter().map(|&level| Place::of(level, height)).collect();
        let mut matters = vec![false; height];
        for place in &places {
            matters[place.low] = true;
            matters[place.high] = true;
        }
        let mut comparators = Vec::new();
        for (upper, lower) in batcher(height).into_iter().rev() {
            let outputs = match (matters[upper], matters[lower]) {
                (false, false) => continue,
                (true, false) => Outputs::Smaller,
                (false, true) => Outputs::Larger,
                (true, true) => Outputs::Both,
            };
            matters[upper] = true;
            matters[lower] = true;
            comparators.push(Comparator { upper, lower, outputs });
        }
        comparators.reverse();
        Self { comparators, places, level: level_of(backend) }
    }

    fn quantiles_by_blocks<T: Pixel, const LEN: usize>(
        &self,
        frames: &[&[T]],
    ) -> Vec<Vec<T::Quantile>> {
        let height = frames.len();
        let width = frames[0].len();
        let mut results: Vec<_> = self.places.iter().map(|_| Vec::with_capacity(width)).collect();
        let mut rows = vec![AlignedRow([T::default(); LEN]); height];
        dispatch!(self.level, simd => {
            for left in (0..width).step_by(LEN) {
                for (AlignedRow(row), frame) in iter::zip(&mut rows, frames) {
                    match frame[left..].first_chunk() {
                        Some(block) => *row = *block,
                        None => row[..width - left].copy_from_slice(&frame[left..]),
                    }
                }
                for comparator in &self.comparators {
                    comparator.apply(simd, &mut rows);
                }
                for (&place, results) in iter::zip(&self.places, &mut results) {
                    let pairs = iter::zip(&rows[place.low].0, &rows[place.high].0).take(width - left);
                    results.extend(pairs.map(|(&low, &high)| place.result(low, high)));
                }
            }
        });
        results
    }
}

impl Comparator {
    /// The vectors are explicit on purpose. From a plain loop over floats the compiler makes masked
    /// stores, with which the network takes four times as long on some processors.
    #[inline(always)]
    fn apply<S: Simd, T: Pixel, const LEN: usize>(self, simd: S, rows: &mut [AlignedRow<T, LEN>]) {
        let (above, below) = rows.split_at_mut(self.lower);
        let lanes = T::Vector::<S>::LEN;
        let pairs = iter::zip(
            above[self.upper].0.chunks_exact_mut(lanes),
            below[0].0.chunks_exact_mut(lanes),
        );
        let load = |pixels: &[T]| T::Vector::<S>::from_slice(simd, pixels);
        match self.outputs {
            Outputs::Smaller => {
                for (upper, lower) in pairs {
                    load(upper).min(load(lower)).store_slice(upper);
                }
            }
            Outputs::Larger => {
                for (upper, lower) in pairs {
                    load(upper).max(load(lower)).store_slice(lower);
                }
            }
            Outputs::Both => {
                for (upper, lower) in pairs {
                    let a = load(upper);
                    let b = load(lower);
                    a.min(b).store_slice(upper);
                    a.max(b).store_slice(lower);
                }
            }
        }
    }
}

/// The pairs of rows that Batcher's merge exchange compares (Knuth, algorithm 5.2.2 M). This form
/// of his odd-even merge sort has no spare comparators where the height is no power of two.
fn batcher(height: usize) -> Vec<(usize, usize)> {
    let mut pairs = Vec::new();
    let levels = height.next_power_of_two().ilog2();
    for level in (0..levels).rev() {
        let gap = 1 << level;
        let mut add_layer = |distance: usize, gap_bit: usize| {
            let uppers = (0..height - distance).filter(|upper| upper & gap == gap_bit);
            pairs.extend(uppers.map(|upper| (upper, upper + distance)));
        };
        add_layer(gap, 0);
        for reach in (level + 1..levels).rev() {
            add_layer((1 << reach) - gap, gap);
        }
    }
    pairs
}

/// Exactly the instructions that `shell-simd` uses for `backend`.
fn level_of(backend: Backend) -> Level {
    let best = Level::new();
    let older = match backend.name() {
        #[cfg(target_arch = "x86_64")]
        "avx2" => best.as_avx2().map(Simd::level),
        #[cfg(target_arch = "x86_64")]
        "sse4.2" => best.as_sse4_2().map(Simd::level),
        _ => None,
    };
    older.unwrap_or(best)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A network that finds the middle of every list of zeros and ones finds that of any list.
    #[test]
    fn it_finds_the_median_of_all_zeros_and_ones() {
        for height in 1..=11 {
            let frames: Vec<Vec<u16>> = (0..height)
                .map(|bit| (0..1 << height).map(|list| list >> bit & 1).collect())
                .collect();
            let frames: Vec<&[u16]> = frames.iter().map(Vec::as_slice).collect();
            let expected =
                (0..1_u32 << height).map(|list| match (2 * list.count_ones()).cmp(&height) {
                    std::cmp::Ordering::Less => 0.0,
                    std::cmp::Ordering::Equal => 0.5,
                    std::cmp::Ordering::Greater => 1.0,
                });
            let network = Network::new(height as usize, &[0.5], Backend::best());
            assert_eq!(u16::quantiles(&network, &frames, 256), [expected.collect::<Vec<f32>>()]);
        }
    }
}
