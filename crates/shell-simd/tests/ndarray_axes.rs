//! The functions along an axis, on any view, against the same work on each column.

#![cfg(feature = "ndarray")]

#[macro_use]
mod common;

use ndarray::{
    Array, Array2, ArrayD, ArrayViewD, Axis, AxisDescription, ShapeBuilder, Slice, arr0, aview1,
};
use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use shell_simd::{Quantiles, argsort_axis, map_sorted_axis, median, median_axis, sort_axis};

use self::common::{TestKey, keys, same, sorted};

/// Arrays in either order, each with a way to cut a view from it.
fn cases<T: TestKey>() -> Vec<(ArrayD<T>, Vec<Slice>)> {
    let rng = &mut Rng::seed_from_u64(4);
    let shapes: [&[usize]; 9] = [
        &[0],
        &[500],
        &[4, 0, 3],
        &[9, 200],
        &[1300, 40],
        &[3000, 3],
        &[7, 30, 20],
        &[25, 1, 90, 3],
        &[2, 3, 4, 5, 6],
    ];
    let case = |shape: &[usize]| {
        let slice = |&len: &usize| {
            let mut margin = || rng.random_range(..=len / 4) * rng.random_range(..2_usize);
            let start = margin();
            let cut = margin();
            Slice::from(start..len - cut).step_by(*[1, 1, 1, -1, 2, -3].choose(rng).unwrap())
        };
        let slices = shape.iter().map(slice).collect();
        let input = keys::<T>(shape.iter().product(), rng);
        (Array::from_shape_vec(shape.set_f(rng.random()), input).unwrap(), slices)
    };
    shapes.repeat(12).into_iter().map(case).collect()
}

/// The whole array is compared, so a write outside the view shows.
#[test]
fn sorting_any_view_along_any_axis() {
    fn test<T: TestKey>() {
        for (input, slices) in cases::<T>() {
            for axis in (0..input.ndim()).map(Axis) {
                let mut actual = input.clone();
                let mut expected = input.clone();
                let cut = |axis: AxisDescription| slices[axis.axis.index()];
                sort_axis(&mut actual.slice_each_axis_mut(cut), axis);
                for mut column in expected.slice_each_axis_mut(cut).lanes_mut(axis) {
                    let in_order = sorted(column.to_vec());
                    column.assign(&aview1(&in_order));
                }
                assert!(same(&actual, &expected), "{:?}, {slices:?}, {axis:?}", input.strides());
            }
        }
    }
    for_each_key!(test: u8, f32, i64);
}

fn check_reading<T: TestKey>(view: ArrayViewD<'_, T>) {
    let equal = |a: T::Quantile, b: T::Quantile| a == b || a.into().is_nan() && b.into().is_nan();
    let levels = Quantiles::new(&[0.9, 0.25]);
    for axis in (0..view.ndim()).map(Axis) {
        let name = format!("{:?}, {:?}, {axis:?}", view.shape(), view.strides());
        let medians = median_axis(&view, axis);
        let quantiles = levels.along(&view, axis);
        let values = map_sorted_axis(&view, axis, <[T]>::to_vec);
        let orders = argsort_axis(&view, axis);
        let mut shape = view.shape().to_vec();
        assert_eq!(orders.shape(), shape);
        shape[axis.index()] = 2;
        assert_eq!(quantiles.shape(), shape);
        shape.remove(axis.index());
        assert!(medians.shape() == shape && values.shape() == shape);
        let columns: Vec<Vec<T>> =
            view.lanes(axis).into_iter().map(|column| column.to_vec()).collect();
        for ((column, &middle), values) in columns.iter().zip(&medians).zip(&values) {
            assert!(equal(middle, median(column)), "{name}");
            let present = column.iter().copied().filter(|key| !key.value().is_nan());
            assert!(same(values, &sorted(present)), "{name}");
        }
        for ((column, quantiles), order) in
            columns.iter().zip(quantiles.lanes(axis)).zip(orders.lanes(axis))
        {
            let expected = levels.of(column);
            assert_eq!(expected.len(), quantiles.len());
            assert!(quantiles.iter().zip(expected).all(|(&a, b)| equal(a, b)), "{name}");
            let rises = |&[a, b]: &[usize; 2]| column[a].order(&column[b]).then(a.cmp(&b)).is_lt();
            assert!(order.to_vec().array_windows().all(rises), "{name}");
        }
    }
}

#[test]
fn reading_any_view_along_any_axis() {
    fn test<T: TestKey>() {
        for (input, slices) in cases::<T>() {
            check_reading(input.slice_each_axis(|axis| slices[axis.axis.index()]));
        }
        let row = Array::from_vec(keys::<T>(70, &mut Rng::seed_from_u64(5)));
        check_reading(row.broadcast([3, 40, 70].as_slice()).unwrap());
        check_reading(row.view().insert_axis(Axis(1)).broadcast([70, 40].as_slice()).unwrap());
    }
    for_each_key!(test: u8, f32, i64);
}

#[cfg(feature = "rayon")]
#[test]
fn quantiles_along_any_axis_on_any_number_of_threads() {
    let input = keys::<i16>(90 * 70 * 80, &mut Rng::seed_from_u64(6));
    let array = Array::from_shape_vec((90, 70, 80), input).unwrap();
    let levels = Quantiles::new(&[0.5, 0.1]);
    for threads in [2, 5] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        for view in [array.view(), array.slice(ndarray::s![..;-1, .., ..;2])] {
            for axis in (0..3).map(Axis) {
                let on_threads = pool.install(|| levels.clone().parallel().along(&view, axis));
                assert!(on_threads == levels.along(&view, axis), "{threads} threads, {axis:?}");
            }
        }
    }
}

/// No step is ever taken along an axis of length 1, so `ndarray` lets it have any stride.
#[test]
fn an_axis_of_length_one_may_have_a_huge_stride() {
    let mut values: Vec<f32> = (0..100).rev().map(|value| value as f32).collect();
    let shape = || (1, 100).strides((isize::MAX as usize, 1));
    check_reading(ndarray::ArrayView::from_shape(shape(), &values).unwrap().into_dyn());
    let mut view = ndarray::ArrayViewMut::from_shape(shape(), &mut values).unwrap();
    sort_axis(&mut view, Axis(0));
    assert_eq!(view[[0, 0]], 99.0);
    sort_axis(&mut view, Axis(1));
    assert!(values.is_sorted());
}

#[test]
fn keys_that_differ_only_beyond_their_digests() {
    let rows =
        Array2::from_shape_fn(
            (40, 200),
            |(y, x)| if x == y { i64::MIN } else { (x * 7919 % 50) as i64 },
        );
    check_reading(rows.view().into_dyn());
}

#[test]
fn standard_layout_gives_standard_layout() {
    let rng = &mut Rng::seed_from_u64(7);
    for shape in [[100, 25, 4], [4, 25, 100], [3, 2, 500], [60, 1, 7]] {
        let array = Array::from_shape_vec(shape, keys::<u8>(shape.iter().product(), rng)).unwrap();
        check_reading(array.view().into_dyn());
        for axis in (0..3).map(Axis) {
            assert!(median_axis(&array, axis).is_standard_layout());
            assert!(map_sorted_axis(&array, axis, <[u8]>::len).is_standard_layout());
            assert!(Quantiles::new(&[0.1, 0.9]).along(&array, axis).is_standard_layout());
        }
    }
}

#[test]
fn the_median_of_one_column_has_no_axes() {
    assert_eq!(median_axis(&aview1(&[4, 1, 2]), Axis(0)), arr0(2.0));
}

#[test]
#[should_panic = "there is no axis 2 in an array of 2 dimensions"]
fn sorting_along_an_axis_past_the_last_panics() {
    sort_axis(&mut Array2::<u8>::zeros((0, 3)), Axis(2));
}

#[test]
#[should_panic = "there is no axis 3 in an array of 2 dimensions"]
fn reading_along_an_axis_past_the_last_panics() {
    _ = median_axis(&Array2::<u8>::zeros((2, 3)), Axis(3));
}
