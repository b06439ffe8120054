//! The columns and rows of a matrix of about a million random keys.

use ndarray::{ArrayViewMut2, Axis};
use ndarray_slice::Slice1Ext;
use rand::RngExt;
use shell_report::table::Table;

use crate::contest::{Contest, Field, Heat};
use crate::inputs::numbers::{Number, random};
use crate::peers::Raced;
use crate::race::{Judge, Rng, Runner, second_backend};

const KEYS: usize = 1_000_000;

/// How many columns the peers copy at a time.
const COPIED: usize = 16;

/// Copies each column out, gives it to `work`, and copies it back.
fn by_copying<T: Number>(v: &mut [T], width: usize, work: impl Fn(&mut [T])) {
    let height = v.len() / width;
    let mut buffer = vec![v[0]; COPIED.min(width) * height];
    for left in (0..width).step_by(COPIED) {
        let band = left..width.min(left + COPIED);
        for (y, row) in v.chunks(width).enumerate() {
            row[band.clone()].iter().enumerate().for_each(|(x, key)| buffer[x * height + y] = *key);
        }
        buffer.chunks_mut(height).take(band.len()).for_each(&work);
        for (y, row) in v.chunks_mut(width).enumerate() {
            row[band.clone()]
                .iter_mut()
                .enumerate()
                .for_each(|(x, key)| *key = buffer[x * height + y]);
        }
    }
}

fn plane<T>(v: &mut [T], width: usize) -> ArrayViewMut2<'_, T> {
    ArrayViewMut2::from_shape((v.len() / width, width), v).expect("the rows are whole")
}

/// `lanes` runs a sort of slices on every column or row.
fn field<T: Number>(
    lanes: impl Fn(&mut [T], fn(&mut [T])) + Copy + 'static,
    ours: impl Fn(&mut [T]) + 'static,
    vqsort: Option<fn(&mut [T])>,
) -> Field<'static, T> {
    let by = |name, sort| Runner::new(name, move |v| lanes(v, sort));
    Field {
        judge: Judge::all(move |v| lanes(v, T::sort_unstable), T::order),
        standard: by("sort_unstable", T::sort_unstable),
        ours: vec![Runner::new("ours", ours)],
        peers: Vec::from_iter(vqsort.map(|sort| by("vqsort", sort))),
    }
}

fn columns_against<T: Number>(width: usize, vqsort: Option<fn(&mut [T])>) -> Field<'static, T> {
    field(
        move |v, sort| by_copying(v, width, sort),
        move |v| shell_simd::sort_columns(v, width),
        vqsort,
    )
}

fn columns<T: Raced>(width: usize) -> Field<'static, T> {
    columns_against(width, T::VQSORT)
}

fn columns_three_ways<T: Raced>(width: usize) -> Field<'static, T> {
    let mut field = columns(width);
    field
        .ours
        .extend(second_backend().map(|on| Runner::new(on, move |v| on.sort_columns(v, width))));
    field.ours.push(Runner::new("copying to our sort", move |v| {
        by_copying(v, width, shell_simd::sort);
    }));
    field
}

fn rows(width: usize) -> Field<'static, i32> {
    field(
        move |v, sort| v.chunks_mut(width).for_each(sort),
        move |v| shell_simd::sort_rows(v, width),
        i32::VQSORT,
    )
}

fn axis(width: usize) -> Field<'static, f32> {
    let lanes = move |v: &mut [f32]| {
        plane(v, width)
            .columns_mut()
            .into_iter()
            .for_each(|mut lane| lane.sort_unstable_by(f32::total_cmp));
    };
    Field {
        ours: vec![Runner::new("ours", move |v| {
            shell_simd::sort_axis(&mut plane(v, width), Axis(0));
        })],
        peers: vec![Runner::new("ndarray-slice", lanes)],
        ..columns(width)
    }
}

fn indices_of_rows<T: Number>(width: usize) -> Field<'static, T> {
    let standard = move |v: &mut [T]| {
        let mut order = Vec::with_capacity(v.len());
        for row in v.chunks(width) {
            let start = order.len();
            order.extend(0..width);
            order[start..].sort_by(|&a, &b| row[a].order(&row[b]));
        }
        order
    };
    let ours = move |v: &mut [T]| {
        shell_simd::argsort_axis(&plane(v, width), Axis(1)).into_raw_vec_and_offset().0
    };
    let apply = move |order: Vec<usize>, v: &mut [T]| {
        v.chunks_mut(width)
            .zip(order.chunks(width))
            .for_each(|(row, order)| shell_simd::permute(row, order));
    };
    Field {
        judge: Judge::all(move |v| v.chunks_mut(width).for_each(T::sort_unstable), T::order),
        standard: Runner::showing("stable sort", standard, apply),
        ours: vec![Runner::showing("ours", ours, apply)],
        peers: Vec::new(),
    }
}

/// What is sorted in a matrix.
#[derive(Clone, Copy)]
enum Lanes {
    Columns,
    Rows,
}

/// `field` on each shape, under the length of what is sorted.
fn heats<T: Number>(
    shapes: impl IntoIterator<Item = [usize; 2]>,
    field: fn(usize) -> Field<'static, T>,
    lanes: Lanes,
) -> impl Iterator<Item = Heat> {
    shapes.into_iter().map(move |[height, width]| {
        let lane_len = match lanes {
            Lanes::Columns => height,
            Lanes::Rows => width,
        };
        field(width).race(height * width, random).under(lane_len)
    })
}

pub(crate) fn all() -> Table<'static> {
    let high = |height| [height, KEYS / height];
    let wide = |width| [KEYS / width, width];
    let usual = [high(9), high(25), high(100), high(1000), high(10_000), [1024, 1024]];
    let low = [5, 9, 25, 100].map(high);
    let mut contest = Contest::new(&[5, 9, 25, 100, 1000, 1024, 10_000]);
    contest.add_heats("columns of i32", heats(usual, columns_three_ways::<i32>, Lanes::Columns));
    contest.add_heats("columns of f32", heats(usual, columns::<f32>, Lanes::Columns));
    contest.add_heats("columns of f64", heats(usual, columns_three_ways::<f64>, Lanes::Columns));
    contest.add_heats("columns of u16", heats(low, columns::<u16>, Lanes::Columns));
    contest.add_heats(
        "columns of u8",
        heats(low, |width| columns_against::<u8>(width, None), Lanes::Columns),
    );
    contest.add_heats(
        "1024, 2048 or 65,536 columns of i32",
        heats([1024, 2048, 65_536].map(wide), columns::<i32>, Lanes::Columns),
    );
    contest.add_heats(
        "2 to 7 columns of i32",
        heats([2, 3, 4, 5, 7].map(wide), columns::<i32>, Lanes::Columns),
    );
    contest.add_heats(
        "rows of 5 to 300 i32",
        heats([5, 9, 20, 50, 100, 300].map(wide), rows, Lanes::Rows),
    );
    contest.add_heats("sort_axis of f32", heats(usual, axis, Lanes::Columns));
    contest.add_heats(
        "argsort_axis, rows of 8 to 256 f32",
        heats([8, 16, 32, 64, 128, 256].map(wide), indices_of_rows::<f32>, Lanes::Rows),
    );
    let with_outliers = [8, 32, 128, 512].into_iter().map(|width| {
        // One key in each row is far from all others, which must not make those look alike.
        let input = move |len: usize, rng: &mut Rng| {
            (0..len)
                .map(|at| if at % width == 1 { u64::MAX } else { rng.random_range(..100_000) })
                .collect()
        };
        indices_of_rows::<u64>(width).race(KEYS / width * width, input).under(width)
    });
    contest.add_heats(
        "argsort_axis, rows of 8 to 512 u64, each row with one huge value",
        with_outliers,
    );
    contest.finish()
}
