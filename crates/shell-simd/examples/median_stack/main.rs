//! Takes the median of each pixel in a stack of frames.
//!
//! ```sh
//! cargo run --release --example median_stack --features ndarray -- \
//!     out.png --frames a.png b.png c.png
//! ```
//!
//! Without `--frames` it makes up a noisy stack, and writes one frame beside the result. The
//! picture then goes to `median.png` unless another file is named. An existing file is replaced
//! only with `--replace`.
//!
//! As an example, it takes the samples as they are stored. It ignores colour profiles and
//! orientation, and it treats transparency as one more channel, so a transparent pixel counts as
//! much as any other.

mod picture;
mod planet;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use ndarray::Axis;
use png::{BitDepth, ColorType};
use same_file::is_same_file;
use shell_simd::Key;

use self::picture::{Existing, Format};

const USAGE: &str = "usage: median_stack [--replace] [OUT.png [--frames FRAME.png...]]";

fn main() -> ExitCode {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    match run(&arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::from(2)
        }
    }
}

fn run(arguments: &[PathBuf]) -> Result<(), String> {
    let is_replace = |argument: &PathBuf| argument == "--replace";
    let existing =
        if arguments.iter().any(is_replace) { Existing::Replace } else { Existing::Keep };
    let arguments: Vec<PathBuf> =
        arguments.iter().filter(|argument| !is_replace(argument)).cloned().collect();
    let (out, (format, bytes)) = match &arguments[..] {
        [] => (Path::new("median.png"), made_up()),
        [flag, ..] if flag.to_string_lossy().starts_with('-') => return Err(USAGE.into()),
        [out] => (out.as_path(), made_up()),
        [out, flag, frames @ ..] if flag == "--frames" => (out.as_path(), of_files(frames, out)?),
        _ => return Err(USAGE.into()),
    };
    picture::write(out, format, &bytes, existing)
        .map_err(|error| format!("cannot write {out:?}: {error}"))?;
    println!("Wrote {out:?}.");
    Ok(())
}

fn made_up() -> (Format, Vec<u8>) {
    let stack = planet::stack();
    let (count, height, width) = stack.dim();
    let format = Format {
        width: width as u32,
        height: height as u32,
        colour: ColorType::Grayscale,
        depth: BitDepth::Eight,
    };
    println!("The median of {count} frames of {format}, beside the first of them:");
    let frames: Vec<Vec<u8>> =
        stack.outer_iter().map(|frame| frame.iter().copied().collect()).collect();
    let median = ndarray::Array::from_iter(timed_medians(&frames).map(|median| median as u8));
    let median = median.to_shape((height, width)).expect("each pixel has a median");
    let both = ndarray::concatenate![Axis(1), stack.index_axis(Axis(0), 0), median];
    (Format { width: 2 * format.width, ..format }, both.into_iter().collect())
}

fn of_files(paths: &[PathBuf], out: &Path) -> Result<(Format, Vec<u8>), String> {
    let mut first = None;
    let mut frames = Vec::new();
    for path in paths {
        let cannot_read = |error| format!("cannot read {path:?} as a PNG: {error}");
        if out.is_file() && is_same_file(path, out).map_err(|error| cannot_read(error.into()))? {
            return Err(format!("the frame {path:?} is also the output file"));
        }
        let (format, bytes) = picture::read(path).map_err(cannot_read)?;
        let &mut (first_path, expected) = first.get_or_insert((path, format));
        if format != expected {
            return Err(format!("{path:?} has {format}, but {first_path:?} has {expected}"));
        }
        frames.push(bytes);
    }
    let (_, format) = first.ok_or("--frames needs at least one file")?;
    println!("The median of {} frames of {format}:", frames.len());
    if format.depth != BitDepth::Sixteen {
        return Ok((format, timed_medians(&frames).map(|median| median as u8).collect()));
    }
    let samples =
        |bytes: Vec<u8>| bytes.as_chunks().0.iter().copied().map(u16::from_be_bytes).collect();
    let frames: Vec<Vec<u16>> = frames.into_iter().map(samples).collect();
    Ok((format, timed_medians(&frames).flat_map(|median| (median as u16).to_be_bytes()).collect()))
}

/// The medians, with a half rounded to the even number. Prints how long they took, here and the
/// usual way.
fn timed_medians<T: Key<Quantile = f32> + Ord + Into<f32>>(
    frames: &[Vec<T>],
) -> impl Iterator<Item = f32> {
    let started = Instant::now();
    let medians = shell_simd::column_medians(frames);
    let ours = started.elapsed();
    let started = Instant::now();
    let expected = medians_by_selecting(frames);
    let usual = started.elapsed();
    assert!(medians == expected);
    println!("  column_medians                  {ours:>9.2?}");
    println!(
        "  select_nth_unstable, per pixel  {usual:>9.2?}, {:.0} times as long",
        usual.div_duration_f64(ours)
    );
    medians.into_iter().map(f32::round_ties_even)
}

fn medians_by_selecting<T: Copy + Ord + Into<f32>>(frames: &[Vec<T>]) -> Vec<f32> {
    let count = frames.len();
    let mut values = Vec::new();
    let median = |sample: usize| {
        values.clear();
        values.extend(frames.iter().map(|frame| frame[sample]));
        let (before, &mut high, _) = values.select_nth_unstable(count / 2);
        let low = if count.is_multiple_of(2) { before.iter().copied().max() } else { None };
        f32::midpoint(low.unwrap_or(high).into(), high.into())
    };
    (0..frames[0].len()).map(median).collect()
}
