//! Takes the median of each pixel in a stack of noisy frames, and writes one frame beside the result.
//!
//! ```sh
//! cargo run --release --example median_stack --features ndarray
//! ```
//!
//! The picture goes to `median.png`, or to the file that the first argument names.

use std::error::Error;
use std::fs::File;
use std::time::{Duration, Instant};

use ndarray::{Array2, Array3, ArrayView2, Axis};
use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus as Rng;

const FRAMES: usize = 25;
const HEIGHT: usize = 200;
const WIDTH: usize = 400;

/// It leaves each pixel's values in order, so every other quantile is there too.
fn median_by_sorting(stack: &mut Array3<u8>) -> Array2<u8> {
    shell_simd::sort_axis(stack, Axis(0));
    stack.index_axis(Axis(0), FRAMES / 2).to_owned()
}

fn median_by_selecting(stack: &mut Array3<u8>) -> Array2<u8> {
    let mut values = [0; FRAMES];
    stack.map_axis(Axis(0), |pixel| {
        values.iter_mut().zip(pixel).for_each(|(copy, &value)| *copy = value);
        *values.select_nth_unstable(FRAMES / 2).1
    })
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).unwrap_or("median.png".into());
    let rng = &mut Rng::seed_from_u64(1);
    let stack =
        Array3::from_shape_fn((FRAMES, HEIGHT, WIDTH), |(_, y, x)| photograph(planet(x, y), rng));

    let (median, ours) = timed(&stack, median_by_sorting);
    let (expected, usual) = timed(&stack, median_by_selecting);
    assert_eq!(median, expected);
    println!("The median of {FRAMES} frames of {WIDTH} by {HEIGHT} pixels:");
    println!("  sort_axis                       {ours:>9.2?}");
    println!(
        "  select_nth_unstable, per pixel  {usual:>9.2?}, {:.0} times as long",
        usual.div_duration_f64(ours)
    );

    let both = ndarray::concatenate![Axis(1), stack.index_axis(Axis(0), 0), median];
    write_png(&path, both.view()).map_err(|error| format!("cannot write {path}: {error}"))?;
    println!("Wrote {path}: one frame on the left, the median on the right.");
    Ok(())
}

/// The result, and the best time of a few runs.
fn timed(stack: &Array3<u8>, median: fn(&mut Array3<u8>) -> Array2<u8>) -> (Array2<u8>, Duration) {
    let runs = (0..5).map(|_| {
        let (mut copy, started) = (stack.clone(), Instant::now());
        (median(&mut copy), started.elapsed())
    });
    runs.min_by_key(|&(_, time)| time).unwrap_or_default()
}

/// The true brightness of a pixel: a banded ball with a ring.
fn planet(x: usize, y: usize) -> f32 {
    let (x, y) = ((x as f32 - 200.0) / 75.0, (y as f32 - 100.0) / 75.0);
    let (along, across) = (0.97 * x - 0.24 * y, 0.24 * x + 0.97 * y);
    let (radius, ring) = (x.hypot(y), along.hypot(4.0 * across));
    if (1.4..2.3).contains(&ring) && (across > 0.0 || radius > 1.0) {
        150.0 + 45.0 * (16.0 * ring).sin()
    } else if radius < 1.0 {
        70.0 + (1.0 - radius * radius).sqrt() * (140.0 + 25.0 * (18.0 * across).sin())
    } else {
        25.0
    }
}

/// Adds noise, and makes one pixel in four an outlier.
fn photograph(brightness: f32, rng: &mut Rng) -> u8 {
    match rng.random_range(0..8) {
        0 => u8::MIN,
        1 => u8::MAX,
        _ => (brightness + rng.random_range(-25.0..25.0)) as u8,
    }
}

fn write_png(path: &str, picture: ArrayView2<'_, u8>) -> Result<(), png::EncodingError> {
    let (width, height) = (picture.ncols() as u32, picture.nrows() as u32);
    let mut writer = png::Encoder::new(File::create(path)?, width, height).write_header()?;
    writer.write_image_data(&Vec::from_iter(picture.iter().copied()))?;
    writer.finish()
}
