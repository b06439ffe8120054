//! Made-up frames, for a run without any files.

use ndarray::Array3;
use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus as Rng;

/// 25 noisy photographs of a planet, each 400 by 200 pixels.
pub(crate) fn stack() -> Array3<u8> {
    let rng = &mut Rng::seed_from_u64(1);
    Array3::from_shape_fn((25, 200, 400), |(_, y, x)| photograph(planet(x, y), rng))
}

/// The true brightness of a pixel: a banded ball with a ring.
fn planet(x: usize, y: usize) -> f32 {
    let x = (x as f32 - 200.0) / 75.0;
    let y = (y as f32 - 100.0) / 75.0;
    let along = 0.97 * x - 0.24 * y;
    let across = 0.24 * x + 0.97 * y;
    let radius = x.hypot(y);
    let ring = along.hypot(4.0 * across);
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
