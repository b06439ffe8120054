//! The tables of `docs/analysis.md`: each bound beside a measured count.

use anyhow::Result;
use itertools::Itertools;
use shell_core::observe::{self, Observer};
use shell_gaps::{GapSequence, Hibbard, Pratt, Shell, theory};
use shell_lab::{Shape, bad_input, count};
use shell_report::plot::{self, Series};

use super::{markdown, row};
use xtask::generated::Files;

/// The lengths 2^(k+1)·(2^k − 1) of Pratt's construction.
const PRATT_LENGTHS: [usize; 7] = [112, 480, 1984, 8064, 32_512, 130_560, 523_264];

pub(super) fn add_to(files: &mut Files) -> Result<()> {
    files.block("best case", best_case());
    files.block("one pass", one_pass());
    files.block("order at sums", order_at_sums()?);
    files.block("representations", representations());
    files.block("hibbard passes", hibbard_passes()?);
    files.block("zero-one", zero_one()?);

    let powers = || (2..=8).map(|k| 1 << (2 * k));
    let shell = Growth::of(&Shell, powers(), |len| bad(&Shell, len))?;
    let hibbard = Growth::of(&Hibbard, PRATT_LENGTHS, |len| bad(&Hibbard, len))?;
    let pratt = Growth::of(&Pratt, PRATT_LENGTHS, |len| Ok(Shape::Random.generate(len, 1)?))?;
    let series = [
        shell.series("Shell's gaps, interleaved input"),
        hibbard.series("Hibbard's gaps, bad input"),
        pratt.series("Pratt's gaps, random input"),
    ];
    files.picture("growth", &plot::lines("Shifts as n grows", "shifts", &series));
    files.block("shell growth", shell.table());
    files.block("hibbard growth", hibbard.table());
    files.block("pratt growth", pratt.table());
    Ok(())
}

/// The input of `--shape bad`.
fn bad(sequence: &impl GapSequence, len: usize) -> Result<Vec<u32>> {
    Ok(bad_input::for_gaps(len, &sequence.gaps(len).collect_vec())?.input)
}

fn best_case() -> String {
    fn measured(sequence: &impl GapSequence, len: usize) -> u64 {
        count(&mut (0..len).collect_vec(), sequence.gaps(len)).comparisons
    }
    let rows = [100, 10_000].map(|len| {
        let sums = [
            theory::min_comparisons(Hibbard.gaps(len), len),
            theory::min_comparisons(Pratt.gaps(len), len),
        ];
        row![len, sums[0], measured(&Hibbard, len), sums[1], measured(&Pratt, len)]
    });
    let header = [
        "n",
        "Hibbard: total of n − h",
        "Hibbard: comparisons",
        "Pratt: total of n − h",
        "Pratt: comparisons",
    ];
    markdown(0, header, rows)
}

fn one_pass() -> String {
    let rows = [(15, 5), (100, 7), (10_000, 63)].map(|(len, gap)| {
        let (_, shifts) = pass(&mut (0..len as u32).rev().collect_vec(), gap);
        row![len, gap, len * len / (2 * gap), theory::max_pass_shifts(gap, len), shifts]
    });
    markdown(0, ["n", "gap h", "n²/(2h)", "most shifts possible", "shifts on reversed input"], rows)
}

fn order_at_sums() -> Result<String> {
    let mut keys = Shape::Random.generate(10_000, 1)?;
    shell_core::h_sort(&mut keys, 7);
    shell_core::h_sort(&mut keys, 3);
    let rows = (7..=13).map(|distance| {
        let sum = theory::represent(distance as u128, 3, 7)
            .map_or("not a sum".into(), |(a, b)| format!("{a}·3 + {b}·7"));
        row![distance, sum, keys.iter().zip(&keys[distance..]).filter(|(a, b)| a > b).count()]
    });
    Ok(markdown(0, ["distance", "as a sum of 3 and 7", "inversions at that distance"], rows))
}

fn representations() -> String {
    let rows = [(3, 7), (10, 23)].into_iter().flat_map(|(x, y)| {
        let bound = theory::frobenius_bound(x, y)?;
        let sum = |m| {
            theory::represent(m, x, y)
                .map_or(format!("{m} is not a sum"), |(a, b)| format!("{m} = {a}·{x} + {b}·{y}"))
        };
        Some(row![x, y, sum(bound - 1), sum(bound), sum(bound + 1)])
    });
    markdown(0, ["x", "y", "(x − 1)(y − 1) − 1", "(x − 1)(y − 1)", "(x − 1)(y − 1) + 1"], rows)
}

fn hibbard_passes() -> Result<String> {
    let len = 8064;
    let mut keys = bad(&Hibbard, len)?;
    let rows = theory::analyse(Hibbard.gaps(len), len)?.passes.into_iter().map(|bound| {
        let gap = bound.gap;
        row![
            gap,
            (len - 1) / gap,
            8 * gap + 4,
            bound.max_shifts_per_element,
            pass(&mut keys, gap).0
        ]
    });
    Ok(markdown(
        0,
        [
            "gap h",
            "bound of item 4",
            "bound 8h + 4",
            "bound of item 11",
            "most shifts on the costly input",
        ],
        rows,
    ))
}

fn zero_one() -> Result<String> {
    let mut rows = Vec::new();
    for early in [&[7, 3][..], &[13, 4], &[23, 10], &[57, 23, 10], &[20, 9, 6]] {
        let last = theory::analyse(early.iter().copied(), 500)?.passes.swap_remove(early.len());
        let (measured, _) = pass(&mut bad_input::zero_one(500, early), 1);
        rows.push(row![
            early.iter().join(", "),
            last.frobenius.unwrap_or(0),
            last.max_shifts_per_element,
            measured
        ]);
    }
    Ok(markdown(
        1,
        [
            "earlier gaps",
            "Frobenius number",
            "distances that are not sums",
            "most shifts of one value",
        ],
        rows,
    ))
}

/// Runs one pass. Returns the most shifts for one element, and the shifts of all.
fn pass(keys: &mut [u32], gap: usize) -> (usize, usize) {
    struct Distances(usize, usize);
    impl Observer<u32> for Distances {
        fn inserted(&mut self, from: usize, to: usize) {
            *self = Self(self.0.max(from - to), self.1 + from - to);
        }
    }
    let mut distances = Distances(0, 0);
    observe::h_sort(keys, gap, Ord::cmp, &mut distances);
    (distances.0 / gap, distances.1 / gap)
}

/// One sequence on one family of inputs.
struct Growth(Vec<Point>);

struct Point {
    len: usize,
    bound: u64,
    counts: shell_lab::Counts,
}

impl Growth {
    fn of(
        sequence: &impl GapSequence,
        lengths: impl IntoIterator<Item = usize>,
        input: fn(usize) -> Result<Vec<u32>>,
    ) -> Result<Self> {
        let point = |len| {
            let bound = theory::analyse(sequence.gaps(len), len)?.max_comparisons;
            Ok(Point { len, bound, counts: count(&mut input(len)?, sequence.gaps(len)) })
        };
        Ok(Self(lengths.into_iter().map(point).collect::<Result<_>>()?))
    }

    /// The exponent of the shifts, from each point to the next.
    fn slopes(&self) -> impl Iterator<Item = String> {
        self.0.iter().tuple_windows().map(|(a, b)| {
            let shifts = b.counts.shifts as f64 / a.counts.shifts as f64;
            let len = b.len as f64 / a.len as f64;
            format!("{:.2}", shifts.ln() / len.ln())
        })
    }

    fn table(&self) -> String {
        // The chart has every point. Every other one is enough to show where the slope settles.
        let rows = self.0.iter().zip([String::new()].into_iter().chain(self.slopes())).step_by(2);
        let rows = rows.map(|(point, slope)| {
            row![point.len, point.bound, point.counts.comparisons, point.counts.shifts, slope]
        });
        markdown(0, ["n", "bound on comparisons", "comparisons", "shifts", "slope of shifts"], rows)
    }

    fn series(&self, name: &str) -> Series {
        let points = self.0.iter().map(|point| (point.len as f64, point.counts.shifts as f64));
        Series::new(format!("{name}: slope {}", self.slopes().last().unwrap_or_default()), points)
    }
}
