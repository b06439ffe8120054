//! The medians and quantiles that a sorting network does not serve: with NaN, very tall, or of one
//! slice.

use std::cmp::Ordering;

use anyhow::Result;
use ndarray::{ArrayViewMut2, Axis};
use ndarray_stats::QuantileExt;
use ndarray_stats::interpolate::Linear;
use noisy_float::types::n64;
use rand::RngExt;
use rayon::{ThreadPool, ThreadPoolBuilder};
use reducers::reducers_1d::{self, Kind};
use reducers::{ScanPolicy, axis};
use shell_report::table::Table;
use shell_simd::Quantiles;

use crate::contest::{Contest, Field, Heat};
use crate::inputs::numbers::{Number, random};
use crate::race::{Judge, Rng, Runner, second_backend};

const KEYS: usize = 2_000_000;
const MEDIAN: &[f64] = &[0.5];
const QUARTILES: &[f64] = &[0.25, 0.5, 0.75];

static PERCENTILES: [f64; 101] = {
    let mut levels = [0.0; 101];
    let mut percent = 0;
    while percent < levels.len() {
        levels[percent] = percent as f64 / 100.0;
        percent += 1;
    }
    levels
};

/// The columns of a matrix, and what is asked of each.
#[derive(Clone, Copy)]
struct Question {
    width: usize,
    levels: &'static [f64],
}

trait ColumnValue: Number + Into<f64> + Default + PartialEq {
    /// A stand-in for a result, for the verification.
    fn shown(result: f64) -> Self;

    /// `pool` has one thread.
    fn peers(question: Question, pool: &ThreadPool) -> Vec<Runner<'_, Self>>;
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl ColumnValue for $integer {
            fn shown(result: f64) -> Self {
                (2.0 * result) as u32 as Self
            }

            /// `ndarray-stats` would round the result to an integer.
            fn peers(Question { width, .. }: Question, pool: &ThreadPool) -> Vec<Runner<'_, Self>> {
                vec![runner("reducers", move |v: &mut [Self]| {
                    [pool.install(|| axis::reduce_axis0_number(v, v.len() / width, width, Kind::Median, 0))]
                })]
            }
        }
    )*};
}
integers!(u8, u16);

macro_rules! floats {
    ($($float:ty),*) => {$(
        impl ColumnValue for $float {
            fn shown(result: f64) -> Self {
                result as Self
            }

            fn peers(Question { width, levels }: Question, pool: &ThreadPool) -> Vec<Runner<'_, Self>> {
                let skip = ScanPolicy::SkipNan;
                let percents: Vec<f64> = levels.iter().map(|level| 100.0 * level).collect();
                let reducers = match (width, levels) {
                    (1, MEDIAN) => runner("reducers", move |v: &mut [Self]| [vec![reducers_1d::median(v, skip)]]),
                    (_, MEDIAN) => runner("reducers", move |v: &mut [Self]| {
                        [pool.install(|| axis::reduce_axis0(v, v.len() / width, width, Kind::Median, 0, skip))]
                    }),
                    _ => runner("reducers", move |v: &mut [Self]| {
                        [pool.install(|| axis::percentiles_axis0(v, v.len() / width, width, &percents, skip))]
                    }),
                };
                let stats = runner("ndarray-stats", move |v: &mut [Self]| {
                    let mut stack = ArrayViewMut2::from_shape((v.len() / width, width), v).expect("the rows are whole");
                    let at = |&level| stack.quantile_axis_skipnan_mut(Axis(0), n64(level), &Linear);
                    levels.iter().map(at).map(|row| row.expect("the level is valid")).collect::<Vec<_>>()
                });
                vec![reducers, stats]
            }
        }
    )*};
}
floats!(f32, f64);

/// Puts the results at the front, level by level, and counts them.
fn show<T: ColumnValue>(
    rows: impl IntoIterator<Item: IntoIterator<Item: Into<f64>>>,
    v: &mut [T],
) -> usize {
    v.iter_mut()
        .zip(rows.into_iter().flatten())
        .map(|(key, result)| *key = T::shown(result.into()))
        .count()
}

fn runner<'a, T: ColumnValue, R: IntoIterator<Item: IntoIterator<Item: Into<f64>>>>(
    name: &str,
    work: impl Fn(&mut [T]) -> R + 'a,
) -> Runner<'a, T> {
    Runner::showing(name, work, |rows, v| _ = show(rows, v))
}

/// Equal but for rounding. An `f32` near 10⁶ has steps of 1/16.
fn roughly<T: ColumnValue>(a: &T, b: &T) -> Ordering {
    let a: f64 = (*a).into();
    let b: f64 = (*b).into();
    if (a - b).abs() <= 0.25 || a.is_nan() && b.is_nan() {
        Ordering::Equal
    } else {
        a.total_cmp(&b)
    }
}

/// The careful standard way: 16 columns at a time into buffers without their NaN, then a selection,
/// or one sort for several levels.
fn standard<T: ColumnValue>(v: &[T], Question { width, levels }: Question) -> Vec<Vec<f64>> {
    const COPIED: usize = 16;
    let order = if levels.len() > 1 { ColumnOrder::Sorted } else { ColumnOrder::Unsorted };
    let height = v.len() / width;
    let mut results = vec![vec![f64::NAN; width]; levels.len()];
    let mut buffer = vec![T::default(); COPIED.min(width) * height];
    for left in (0..width).step_by(COPIED) {
        let mut counts = [0; COPIED];
        for row in v.chunks_exact(width) {
            for (x, (&key, count)) in row[left..].iter().zip(&mut counts).enumerate() {
                buffer[x * height + *count] = key;
                *count += usize::from(!key.into().is_nan());
            }
        }
        for (x, (column, count)) in buffer.chunks_mut(height).zip(counts).enumerate() {
            if count > 0 {
                let column = &mut column[..count];
                if order == ColumnOrder::Sorted {
                    T::sort_unstable(column);
                }
                for (row, level) in results.iter_mut().zip(levels) {
                    row[left + x] = quantile(column, *level, order);
                }
            }
        }
    }
    results
}

#[derive(Clone, Copy, PartialEq)]
enum ColumnOrder {
    Sorted,
    Unsorted,
}

fn quantile<T: ColumnValue>(column: &mut [T], level: f64, order: ColumnOrder) -> f64 {
    let index = level * (column.len() - 1) as f64;
    let at = index as usize;
    let weight = index - at as f64;
    if order == ColumnOrder::Unsorted {
        column.select_nth_unstable_by(at, T::order);
    }
    let next = match &column[at + 1..] {
        _ if weight == 0.0 => column[at],
        later if order == ColumnOrder::Sorted => later[0],
        later => later.iter().copied().min_by(T::order).unwrap_or(column[at]),
    };
    column[at].into() + weight * (next.into() - column[at].into())
}

fn holed<T: ColumnValue>(len: usize, rng: &mut Rng) -> Vec<T> {
    (0..len)
        .map(|_| if rng.random_ratio(1, 5) { T::shown(f64::NAN) } else { T::random(rng) })
        .collect()
}

/// For a width that is a multiple of eight.
fn with_empty_columns(len: usize, rng: &mut Rng) -> Vec<f32> {
    (0..len).map(|at| if at % 8 == 0 { f32::NAN } else { f32::random(rng) }).collect()
}

/// Against a selection in a copy on the stack. The length is odd.
fn short_median(len: usize) -> Heat {
    let standard = |v: &mut [f32]| {
        let mut buffer = [0.0; 16];
        let copy = &mut buffer[..v.len()];
        copy.copy_from_slice(v);
        [[*copy.select_nth_unstable_by(v.len() / 2, f32::total_cmp).1]]
    };
    let field = Field {
        judge: Judge { work: Box::new(move |v| show(standard(v), v)), order: roughly },
        standard: runner("select_nth_unstable", standard),
        ours: vec![runner("ours", |v: &mut [f32]| [[shell_simd::median(v)]])],
        peers: Vec::new(),
    };
    field.race(len, random)
}

fn heats<T: ColumnValue>(
    shapes: impl IntoIterator<Item = [usize; 2]>,
    levels: &'static [f64],
    input: fn(usize, &mut Rng) -> Vec<T>,
    pool: &ThreadPool,
) -> impl Iterator<Item = Heat> {
    shapes.into_iter().map(move |[height, width]| {
        let question = Question { width, levels };
        let ours = match width {
            1 => runner("ours", |v: &mut [T]| [[shell_simd::median(v)]]),
            _ => runner("ours", move |v: &mut [T]| {
                Quantiles::new(levels).of_columns(v.chunks(width))
            }),
        };
        let second = second_backend().map(|on| {
            runner(on.name(), move |v: &mut [T]| match width {
                1 => vec![Quantiles::new(levels).on(on).of(v)],
                _ => Quantiles::new(levels).on(on).of_columns(v.chunks(width)),
            })
        });
        let name = if levels == MEDIAN { "select_nth_unstable" } else { "sort_unstable" };
        let field = Field {
            judge: Judge {
                work: Box::new(move |v| show(standard(v, question), v)),
                order: roughly,
            },
            standard: runner(name, move |v| standard(v, question)),
            ours: [ours].into_iter().chain(second).collect(),
            peers: T::peers(question, pool),
        };
        field.race(height * width, input).under(height)
    })
}

/// Against a sorted copy of the window, in which each step replaces one value.
fn moving_median(window: usize) -> Heat {
    let standard = move |v: &mut [f32]| {
        let mut sorted = v[..window].to_vec();
        sorted.sort_unstable_by(f32::total_cmp);
        let middle = |sorted: &[f32]| sorted[(window - 1) / 2].midpoint(sorted[window / 2]);
        let mut medians = Vec::with_capacity(v.len());
        medians.push(middle(&sorted));
        for (&old, &new) in v.iter().zip(&v[window..]) {
            sorted.remove(sorted.partition_point(|&key| key < old));
            sorted.insert(sorted.partition_point(|&key| key < new), new);
            medians.push(middle(&sorted));
        }
        [medians]
    };
    let ours = move |v: &mut [f32]| [shell_simd::column_medians(v.windows(v.len() - window + 1))];
    let field = Field {
        judge: Judge { work: Box::new(move |v| show(standard(v), v)), order: roughly },
        standard: runner("a sorted window", standard),
        ours: vec![runner("ours", ours)],
        peers: Vec::new(),
    };
    field.race(100_000, random).under(window)
}

pub(crate) fn all() -> Result<Table<'static>> {
    let pool = &ThreadPoolBuilder::new().num_threads(1).build()?;
    // Just under two million keys, which `race` gives seven rounds.
    let high = |height| [height, (KEYS - 1) / height];
    let low = [5, 9, 16, 25, 50, 100].map(high);
    let tall = [400, 1000, 5000].map(high);
    let tables = [3, 10, 50].map(|width| [100_000, width]);
    let slices = [10_000, 100_000, 1_000_000].map(|len| [len, 1]);
    let mut contest = Contest::new(&[5, 9, 25, 100, 400, 1000, 5000]);
    contest.add_heats(
        "median of 5 to 100 frames of f32, with NaN",
        heats::<f32>(low, MEDIAN, holed, pool),
    );
    contest.add_heats(
        "median of 5 to 100 frames of f64, with NaN",
        heats::<f64>(low, MEDIAN, holed, pool),
    );
    contest.add_heats(
        "quartiles of 5 to 100 frames of f32, with NaN",
        heats::<f32>(low, QUARTILES, holed, pool),
    );
    contest
        .add_heats("median of 400 to 5000 frames of f32", heats::<f32>(tall, MEDIAN, random, pool));
    contest.add_heats(
        "median of 400 to 5000 frames of f32, with NaN",
        heats::<f32>(tall, MEDIAN, holed, pool),
    );
    // Copies of columns whose length is near a power of two can compete for the same places in the
    // cache.
    let very_tall = [[8192, 129], [8193, 129], [12_288, 1000], [16_384, 129], [65_536, 129]];
    contest.add_heats(
        "median of 8192 to 65,536 frames of u8",
        heats::<u8>(very_tall, MEDIAN, random, pool),
    );
    contest.add_heats(
        "median of 8192 to 65,536 frames of u16",
        heats::<u16>(very_tall, MEDIAN, random, pool),
    );
    contest.add_heats(
        "all percentiles of 1000 frames of f32, every eighth pixel all NaN",
        heats::<f32>([[1000, 504]], &PERCENTILES, with_empty_columns, pool),
    );
    contest.add_heats("median of one slice of 3 to 9 f32", [3, 5, 9].into_iter().map(short_median));
    contest.add_heats(
        "medians of 3 to 50 columns, each of 100,000 f64, with NaN",
        heats::<f64>(tables, MEDIAN, holed, pool),
    );
    contest.add_heats(
        "median of one slice of 1e4 to 1e6 f32, with NaN",
        heats::<f32>(slices, MEDIAN, holed, pool),
    );
    contest.add_heats(
        "moving median of f32, windows of 5 to 400",
        [5, 9, 25, 100, 400].into_iter().map(moving_median),
    );
    Ok(contest.finish())
}
