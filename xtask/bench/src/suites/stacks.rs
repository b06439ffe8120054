//! The median of each pixel in a stack of frames, against a sorting network with the same
//! instruction set.
//!
//! The frames are separate vectors, as a program that has loaded pictures holds them. They are only
//! read, so all runners take their turns on the very same memory.

use std::hint::black_box;
use std::time::Instant;

use itertools::{Itertools, chain};
use ndarray::{Array2, Axis};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use shell_report::table::Table;
use shell_simd::{Backend, Quantiles};

use crate::figures::figure;
use crate::inputs::numbers::{Number, random};
use crate::network::{BLOCK_BYTES, Network, Pixel, Place};
use crate::race::{Rng, backends, geometric_mean, median};

/// The numbers of frames that the means are taken over.
const HEIGHTS: [usize; 10] = [3, 4, 5, 8, 9, 16, 25, 31, 40, 50];

/// So many values fit the last-level cache.
const CACHED_VALUES: usize = 2_000_000;

/// So many do not.
const UNCACHED_VALUES: usize = 24_000_000;

/// The frames of a large stack have at least 1024 by 1024 pixels.
const MIN_LARGE_PIXELS: usize = 1 << 20;

trait StackPixel: Number<Quantile = <Self as Pixel>::Quantile> + Pixel {
    const NAN: Option<Self>;
}

impl StackPixel for u16 {
    const NAN: Option<Self> = None;
}

impl StackPixel for f32 {
    const NAN: Option<Self> = Some(Self::NAN);
}

impl StackPixel for f64 {
    const NAN: Option<Self> = Some(Self::NAN);
}

const MEDIAN: &[f64] = &[0.5];
const QUARTILES: &[f64] = &[0.25, 0.5, 0.75];

/// A row of results for each level.
type Rows<T> = Vec<Vec<<T as Pixel>::Quantile>>;

/// One way to find the results, and the results that it must find.
struct StackRunner<'a, T: StackPixel> {
    work: Box<dyn Fn() -> Rows<T> + 'a>,
    expected: &'a Rows<T>,
}

impl<'a, T: StackPixel> StackRunner<'a, T> {
    fn new(expected: &'a Rows<T>, work: impl Fn() -> Rows<T> + 'a) -> Self {
        Self { work: Box::new(work), expected }
    }
}

/// The median seconds of each runner. Each result is verified.
///
/// The turns are shuffled, since a runner that always followed the slowest one would always find
/// the cache cold.
fn race<T: StackPixel>(rounds: usize, runners: &[StackRunner<'_, T>]) -> Vec<f64> {
    let mut times = vec![Vec::new(); runners.len()];
    let mut turns = (0..runners.len()).collect_vec();
    let rng = &mut Rng::seed_from_u64(0);
    for _ in 0..rounds {
        turns.shuffle(rng);
        for &turn in &turns {
            let StackRunner { work, expected } = &runners[turn];
            let started = Instant::now();
            let rows = black_box(work());
            times[turn].push(started.elapsed().as_secs_f64());
            // A median is exact. At other levels, the ways round differently, and an `f32` near 10⁶
            // has steps of 1/16.
            let tolerance = if rows.len() == 1 { 0.0 } else { 0.25 };
            let is_same = |(&a, &b): (&<T as Pixel>::Quantile, &<T as Pixel>::Quantile)| {
                let [a, b]: [f64; 2] = [a.into(), b.into()];
                (a - b).abs() <= tolerance || a.is_nan() && b.is_nan()
            };
            let mut pairs = rows.iter().flatten().zip_eq(expected.iter().flatten());
            assert!(pairs.all(is_same), "runner {turn} is wrong");
        }
    }
    times.into_iter().map(median).collect()
}

/// The standard way: `select_nth_unstable` on a copy of each column, without its NaNs. It copies 16
/// columns at a time, so that each cache line is fetched only once.
fn by_selecting<T: StackPixel>(frames: &[&[T]]) -> Rows<T> {
    const COPIED: usize = 16;
    let height = frames.len();
    let width = frames[0].len();
    let mut medians = Vec::with_capacity(width);
    let mut buffer = vec![T::default(); COPIED * height];
    for left in (0..width).step_by(COPIED) {
        let mut counts = [0; COPIED];
        for frame in frames {
            for (column, (&value, count)) in frame[left..].iter().zip(&mut counts).enumerate() {
                buffer[column * height + *count] = value;
                let is_nan = value.partial_cmp(&value).is_none();
                *count += usize::from(!is_nan);
            }
        }
        for (column, count) in buffer.chunks_mut(height).zip(counts).take(width - left) {
            // A column with no other value still starts with a NaN.
            let values = &mut column[..count.max(1)];
            let (before, &mut high, _) = values.select_nth_unstable_by(count / 2, T::order);
            let low = if count % 2 == 0 { before.iter().copied().max_by(T::order) } else { None };
            medians.push(low.unwrap_or(high).mean(high));
        }
    }
    vec![medians]
}

/// The reference for several levels. It is not timed.
fn by_sorting<T: StackPixel>(frames: &[&[T]], levels: &[f64]) -> Rows<T> {
    let places = levels.iter().map(|&level| Place::of(level, frames.len())).collect_vec();
    let mut rows = vec![Vec::new(); levels.len()];
    let mut sorted = Vec::new();
    for column in 0..frames[0].len() {
        sorted.clear();
        sorted.extend(frames.iter().map(|frame| frame[column]));
        T::sort_unstable(&mut sorted);
        for (row, place) in rows.iter_mut().zip(&places) {
            row.push(place.result(sorted[place.low], sorted[place.high]));
        }
    }
    rows
}

/// Two columns of the table: the best instruction set, and the one that most other processors have.
fn raced_backends() -> Vec<Backend> {
    backends().take(2).collect()
}

fn ours<T: StackPixel>(frames: &[&[T]], levels: &[f64], backend: Backend) -> Rows<T> {
    Quantiles::new(levels).on(backend).of_columns(frames)
}

/// Who races beside `column_medians` and the network.
#[derive(Clone, Copy, PartialEq)]
enum Rival {
    Nobody,
    /// `select_nth_unstable`.
    Standard,
    /// Ourselves, on the same frames with a fifth of the values replaced by NaN.
    WithNan,
    /// `median_axis`, on the same values in one array. The network then reads that array too.
    Axis,
}

/// The seconds of each contender on one back end.
#[derive(Clone, Copy)]
struct Times {
    ours: f64,
    network: f64,
    /// For [`Rival::Nobody`], this is NaN.
    rival: f64,
}

/// The times on one random stack, for each of [`raced_backends`].
fn measure<T: StackPixel>(
    height: usize,
    width: usize,
    levels: &[f64],
    rival: Rival,
    rounds: usize,
) -> Vec<Times> {
    let rng = &mut Rng::seed_from_u64(height as u64);
    let separate: Vec<Vec<T>> = (0..height).map(|_| random(width, rng)).collect();
    let array = (rival == Rival::Axis).then(|| {
        Array2::from_shape_vec((height, width), separate.concat()).expect("the rows are whole")
    });
    let frames: &[&[T]] = &match array.as_ref().and_then(|array| array.as_slice()) {
        Some(flat) => flat.chunks(width).collect_vec(),
        None => separate.iter().map(Vec::as_slice).collect_vec(),
    };
    let expected =
        &if levels == MEDIAN { by_selecting(frames) } else { by_sorting(frames, levels) };

    let mut with_nan = if rival == Rival::WithNan { separate.clone() } else { Vec::new() };
    for value in with_nan.iter_mut().flatten().filter(|_| rng.random_ratio(1, 5)) {
        *value = T::NAN.expect("only floats race with NaN");
    }
    let with_nan = &with_nan.iter().map(Vec::as_slice).collect_vec();
    let expected_with_nan = &if with_nan.is_empty() { Vec::new() } else { by_selecting(with_nan) };

    let networks =
        raced_backends().into_iter().map(|on| (on, Network::new(height, levels, on))).collect_vec();
    let mut runners: Vec<StackRunner<'_, T>> = Vec::new();
    for &(backend, ref network) in &networks {
        runners.push(StackRunner::new(expected, move || ours(frames, levels, backend)));
        for bytes in BLOCK_BYTES {
            runners.push(StackRunner::new(expected, move || T::quantiles(network, frames, bytes)));
        }
        let array = &array;
        let along_axis = move || {
            let array = array.as_ref().expect("it was made for this rival");
            vec![
                Quantiles::new(MEDIAN)
                    .on(backend)
                    .along(array, Axis(0))
                    .into_raw_vec_and_offset()
                    .0,
            ]
        };
        runners.extend(match rival {
            Rival::Nobody => None,
            Rival::Standard => Some(StackRunner::new(expected, || by_selecting(frames))),
            Rival::WithNan => {
                Some(StackRunner::new(expected_with_nan, move || ours(with_nan, levels, backend)))
            }
            Rival::Axis => Some(StackRunner::new(expected, along_axis)),
        });
    }

    let times = race(rounds, &runners);
    let of_backend = |times: &[f64]| {
        let (network, rival) = times[1..].split_at(BLOCK_BYTES.len());
        Times {
            ours: times[0],
            network: network.iter().copied().fold(f64::INFINITY, f64::min),
            rival: rival.first().copied().unwrap_or(f64::NAN),
        }
    };
    times.chunks(runners.len() / networks.len()).map(of_backend).collect()
}

/// The times for each of several stacks, and in each for each back end.
struct Series(Vec<Vec<Times>>);

impl Series {
    /// Each of [`HEIGHTS`] in the cache, and then each with large frames.
    fn usual<T: StackPixel>(levels: &[f64], rival: Rival) -> Self {
        let large_width = |height| MIN_LARGE_PIXELS.max(UNCACHED_VALUES / height);
        let cached =
            HEIGHTS.map(|height| measure::<T>(height, CACHED_VALUES / height, levels, rival, 15));
        let large =
            HEIGHTS.map(|height| measure::<T>(height, large_width(height), levels, rival, 5));
        Self(chain!(cached, large).collect())
    }

    fn ratios(&self, backend: usize, ratio: fn(Times) -> f64) -> Vec<f64> {
        self.0.iter().map(|times| ratio(times[backend])).collect()
    }

    /// A row of the table, with a mean for each back end. The single ratios are only printed.
    fn row(&self, name: &str, ratio: fn(Times) -> f64) -> Vec<String> {
        let mut row = vec![name.to_owned()];
        for (index, backend) in raced_backends().into_iter().enumerate() {
            let ratios = self.ratios(index, ratio);
            println!("{name}, {backend}: {}", ratios.iter().copied().map(figure).join(" "));
            row.push(figure(geometric_mean(&ratios)));
        }
        row
    }
}

fn over_network(times: Times) -> f64 {
    times.network / times.ours
}

fn over_rival(times: Times) -> f64 {
    times.rival / times.ours
}

/// The row for the height from 3 to 400 at which we do worst against the network.
///
/// The least of hundreds of quick figures would be the one that noise has hit hardest. So the quick
/// figures only nominate some heights, which then race again for longer.
fn worst_height<T: StackPixel>(name: &str) -> Vec<String> {
    const NOMINATED: usize = 8;
    let at = |height: usize, rounds| {
        measure::<T>(height, CACHED_VALUES / height, MEDIAN, Rival::Nobody, rounds)
    };
    let quick = (3..=400).map(|height| (height, at(height, 3))).collect_vec();
    let worst_of = |backend: usize| {
        let ratio = |times: &[Times]| over_network(times[backend]);
        let slowest_first = quick.iter().sorted_by(|(_, a), (_, b)| ratio(a).total_cmp(&ratio(b)));
        let again =
            slowest_first.take(NOMINATED).map(|&(height, _)| (height, ratio(&at(height, 21))));
        let (height, ratio) =
            again.min_by(|(_, a), (_, b)| a.total_cmp(b)).expect("some were nominated");
        format!("{} at {height} frames", figure(ratio))
    };
    chain!([name.to_owned()], (0..raced_backends().len()).map(worst_of)).collect()
}

pub(crate) fn all() -> Table<'static> {
    println!("For {HEIGHTS:?} frames, first in the cache and then large:");
    let floats = Series::usual::<f32>(MEDIAN, Rival::Standard);
    let integers = Series::usual::<u16>(MEDIAN, Rival::Standard);

    let axis_over_network = |times: Times| times.network / times.rival;
    let header = chain!(["case".to_owned()], raced_backends().into_iter().map(|on| on.to_string()));
    let mut table = Table::with_header(1, header);
    table.push(floats.row("column_medians of f32, against the network", over_network));
    table.push(integers.row("column_medians of u16, against the network", over_network));
    table.push(
        Series::usual::<f64>(MEDIAN, Rival::Nobody)
            .row("column_medians of f64, against the network", over_network),
    );
    table.push(
        Series::usual::<f32>(MEDIAN, Rival::Axis)
            .row("median_axis of f32, against the network", axis_over_network),
    );
    table.push(
        Series::usual::<u16>(MEDIAN, Rival::Axis)
            .row("median_axis of u16, against the network", axis_over_network),
    );
    table.push(
        Series::usual::<f32>(QUARTILES, Rival::Nobody)
            .row("quartiles of f32, against the network", over_network),
    );
    table.push(worst_height::<f32>(
        "median at our worst height from 3 to 400, for f32, against the network",
    ));
    table.push(worst_height::<u16>(
        "median at our worst height from 3 to 400, for u16, against the network",
    ));
    table.push(floats.row("column_medians of f32, against select_nth_unstable", over_rival));
    table.push(integers.row("column_medians of u16, against select_nth_unstable", over_rival));
    let with_nan = Series::usual::<f32>(MEDIAN, Rival::WithNan);
    table.push(
        with_nan.row("f32 with 20% NaN, against ourselves without NaN", |times| {
            times.ours / times.rival
        }),
    );
    table
}
