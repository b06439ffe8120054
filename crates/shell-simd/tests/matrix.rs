//! The public functions on matrices. Every shape on every back end is tested beside the code.

#[macro_use]
mod common;

use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use shell_simd::{sort_columns, sort_rows};

use self::common::{TestKey, keys, patterns};

fn same<'a, T: TestKey>(
    a: impl IntoIterator<Item = &'a T>,
    b: impl IntoIterator<Item = &'a T>,
) -> bool {
    a.into_iter().zip(b).all(|(a, b)| a.order(b).is_eq())
}

/// The key on either side shows a write outside the slice.
fn check<T: TestKey>(input: &[T], width: usize, sort: fn(&mut [T], usize)) {
    let (mut actual, mut expected, inner) = (input.to_vec(), input.to_vec(), 1..input.len() - 1);
    sort(&mut actual[inner.clone()], width);
    shell_core::h_sort_by(&mut expected[inner], width, T::order);
    assert!(
        same(&actual, &expected),
        "{} {}, width {width}",
        input.len() - 2,
        std::any::type_name::<T>()
    );
}

#[test]
fn sort_columns_equals_h_sort() {
    fn test<T: TestKey>() {
        let rng = &mut Rng::seed_from_u64(1);
        for _ in 0..300 {
            let [len, width] = [13, 11]
                .map(|bits| rng.random_range(..1_usize << bits) >> rng.random_range(0..bits));
            check(&keys::<T>(len + 2, rng), width + 1, sort_columns);
        }
        for width in [3, 70, 9000, usize::MAX] {
            patterns::<T>(4000).iter().for_each(|input| check(input, width, sort_columns));
        }
    }
    for_each_key!(test);
}

#[test]
fn sort_rows_sorts_each_chunk() {
    fn test<T: TestKey>() {
        let rng = &mut Rng::seed_from_u64(2);
        for width in [1, 2, 5, 16, 33, 300, 1000, usize::MAX] {
            let mut actual = keys::<T>(width.min(300) * 70 + 3, rng);
            let mut expected = actual.clone();
            sort_rows(&mut actual, width);
            expected.chunks_mut(width).for_each(|row| row.sort_unstable_by(T::order));
            assert!(same(&actual, &expected), "{}, width {width}", std::any::type_name::<T>());
        }
    }
    for_each_key!(test);
}

#[cfg(panic = "unwind")]
#[test]
fn a_width_of_zero_panics() {
    for sort in [sort_columns::<u8>, sort_rows] {
        assert!(std::panic::catch_unwind(|| sort(&mut [], 0)).is_err());
    }
}

#[cfg(feature = "rayon")]
#[test]
fn par_sort_columns_on_any_number_of_threads() {
    fn test<T: TestKey>() {
        for (threads, width) in [(2, 1), (2, 3), (3, 65), (2, 128), (7, 700), (3, 30_001)] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let mut actual = keys::<T>(400_003, &mut Rng::seed_from_u64(3));
            let mut expected = actual.clone();
            pool.install(|| shell_simd::par_sort_columns(&mut actual, width));
            sort_columns(&mut expected, width);
            assert!(same(&actual, &expected), "{}, width {width}", std::any::type_name::<T>());
        }
    }
    for_each_key!(test: u8, i32, f64);
}

#[cfg(feature = "ndarray")]
mod axes {
    use ndarray::{Array, ArrayD, ArrayViewMutD, Axis, ShapeBuilder, Slice};

    use super::*;

    fn by_hand<T: TestKey>(mut view: ArrayViewMutD<'_, T>, axis: Axis) {
        for mut lane in view.lanes_mut(axis) {
            let mut sorted = lane.to_vec();
            sorted.sort_unstable_by(T::order);
            lane.assign(&ndarray::aview1(&sorted));
        }
    }

    /// The whole array is compared, so a write outside the view shows.
    fn check<T: TestKey>(shape: &[usize], slices: &[Slice], rng: &mut Rng) {
        let input = keys::<T>(shape.iter().product(), rng);
        let input: ArrayD<T> = Array::from_shape_vec(shape.set_f(rng.random()), input).unwrap();
        for axis in (0..shape.len()).map(Axis) {
            let (mut actual, mut expected) = (input.clone(), input.clone());
            let cut = |axis: ndarray::AxisDescription| slices[axis.axis.index()];
            shell_simd::sort_axis(&mut actual.slice_each_axis_mut(cut), axis);
            by_hand(expected.slice_each_axis_mut(cut), axis);
            assert!(
                same(&actual, &expected),
                "{shape:?}, {:?}, {slices:?}, {axis:?}",
                input.strides()
            );
        }
    }

    #[test]
    fn any_view_along_any_axis() {
        fn test<T: TestKey>() {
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
            for shape in shapes {
                for _ in 0..12 {
                    let slice = |&len: &usize| {
                        let [start, cut] = [(); 2]
                            .map(|()| rng.random_range(..=len / 4) * rng.random_range(..2_usize));
                        Slice::from(start..len - cut)
                            .step_by(*[1, 1, 1, -1, 2, -3].choose(rng).unwrap())
                    };
                    let slices: Vec<Slice> = shape.iter().map(slice).collect();
                    check::<T>(shape, &slices, rng);
                }
            }
        }
        for_each_key!(test: u8, f32, i64);
    }

    #[test]
    #[should_panic = "there is no axis 2 in an array of 2 dimensions"]
    fn an_axis_past_the_last_panics() {
        shell_simd::sort_axis(&mut ndarray::Array2::<u8>::zeros((0, 3)), Axis(2));
    }
}
