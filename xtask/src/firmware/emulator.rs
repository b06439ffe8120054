//! Runs an image in QEMU, and verifies what it sorted.
//!
//! `xtask/firmware-probe/src/harness.s` describes the memory through which the two talk.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, iter, thread};

use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;
use shell_lab::Shape;

use super::image::{Element, Image};

const STACK_WORDS: usize = 4096;
/// What a word of the stack holds until the sort writes to it.
const UNTOUCHED: u32 = 0xa5c3_5a3c;

/// With `-icount shift=8` an instruction takes 256 ns, and the board's timer ticks every 40 ns.
const TICKS_PER_INSTRUCTION: f64 = 256.0 / 40.0;
/// The harness first times this many instructions, which proves the rate above.
const CALIBRATION_INSTRUCTIONS: u32 = 100;

/// Each length gets as many arrays as hold about this many elements together.
const ELEMENTS_PER_LENGTH: usize = 4096;

const DEADLINE: Duration = Duration::from_secs(60);

/// What the sort of an image needed.
#[derive(Debug)]
pub(super) struct Usage {
    /// The mean for each length, with the call and one reading of the timer.
    pub(super) instructions: Vec<f64>,
    /// The most bytes at any length.
    pub(super) stack: u64,
}

/// Sorts the same random arrays of each of `lengths` in every run.
pub(super) fn measure(image: &Image, element: Element, lengths: &[usize]) -> Result<Usage> {
    let arrays: Vec<Array> = lengths
        .iter()
        .flat_map(|&len| iter::repeat_n(len, ELEMENTS_PER_LENGTH.div_ceil(len)))
        .zip(1..)
        .map(|(len, seed)| Array::random(element, len, seed))
        .try_collect()?;
    let after = emulate(&image.path, &memory_with(&arrays))?;
    read_usage(&after, &arrays)
}

/// The words of one input, and those that its sort must leave.
struct Array {
    len: usize,
    input: Vec<u32>,
    sorted: Vec<u32>,
}

impl Array {
    fn random(element: Element, len: usize, seed: u64) -> Result<Self> {
        // The keys are distinct, so even an unstable sort has only one right result.
        let keys = Shape::Random.generate(len, seed)?;
        let words_of = |&key: &u32| {
            let payload = key.wrapping_mul(0x9e37_79b9);
            iter::once(key).chain(iter::repeat_n(payload, element.words() - 1))
        };
        let input = keys.iter().flat_map(words_of).collect();
        let sorted = keys.iter().sorted().flat_map(words_of).collect();
        Ok(Self { len, input, sorted })
    }
}

fn memory_with(arrays: &[Array]) -> Vec<u32> {
    let mut memory = vec![UNTOUCHED; STACK_WORDS];
    memory.push(0);
    for array in arrays {
        memory.extend([array.len as u32, 0]);
        memory.extend(&array.input);
    }
    memory.push(0);
    memory
}

fn read_usage(memory: &[u32], arrays: &[Array]) -> Result<Usage> {
    let mut rest = memory;
    let mut take = |count| rest.split_off(..count).context("the emulator saved too little memory");
    let instructions = |ticks: u32| (f64::from(ticks) / TICKS_PER_INSTRUCTION).round();

    let untouched = take(STACK_WORDS)?.iter().take_while(|&&word| word == UNTOUCHED).count();
    ensure!(untouched > 0, "the stack overflowed");

    let calibration = instructions(take(1)?[0]);
    ensure!(
        calibration == f64::from(CALIBRATION_INSTRUCTIONS),
        "the emulator counts {CALIBRATION_INSTRUCTIONS} instructions as {calibration}"
    );

    let mut means = Vec::new();
    for same_length in arrays.chunk_by(|a, b| a.len == b.len) {
        let mut total = 0.0;
        for array in same_length {
            let ticks = take(2)?[1];
            total += instructions(ticks);
            let result = take(array.sorted.len())?;
            ensure!(result == array.sorted, "the result for {} elements is wrong", array.len);
        }
        means.push(total / same_length.len() as f64);
    }
    Ok(Usage { instructions: means, stack: 4 * (STACK_WORDS - untouched) as u64 })
}

/// Runs `image` on `memory`, and returns the memory as the image left it.
fn emulate(image: &Path, memory: &[u32]) -> Result<Vec<u32>> {
    let folder = image.parent().context("the image lies in no folder")?;
    let before = memory.iter().flat_map(|word| word.to_le_bytes()).collect_vec();
    fs::write(folder.join("before.bin"), before)?;
    // The result of an earlier image must not pass for that of this one.
    fs::write(folder.join("after.bin"), [])?;

    // The board has a Cortex-M4, which also runs all code for a Cortex-M0.
    let mut qemu = Command::new("qemu-system-arm")
        .args(["-machine", "mps2-an386", "-semihosting", "-icount", "shift=8"])
        .args(["-display", "none", "-serial", "none", "-monitor", "none", "-nic", "none"])
        .args(["-device", "loader,file=before.bin,addr=0x20000000,force-raw=on"])
        .arg("-kernel")
        .arg(image)
        .current_dir(folder)
        .stdin(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
        .context("cannot run qemu-system-arm")?;
    let started = Instant::now();
    while qemu.try_wait()?.is_none() {
        if started.elapsed() > DEADLINE {
            qemu.kill()?;
            qemu.wait()?;
            bail!("the image still ran after {DEADLINE:?}");
        }
        thread::sleep(Duration::from_millis(10));
    }
    let ended = qemu.wait_with_output()?;
    let complaints = String::from_utf8_lossy(&ended.stderr);
    ensure!(ended.status.success(), "the image or the emulator failed\n{complaints}");

    let after = fs::read(folder.join("after.bin"))?;
    Ok(after.as_chunks().0.iter().copied().map(u32::from_le_bytes).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_sorted_array_and_a_true_clock_give_figures() {
        let arrays = [Array::random(Element::Record, 8, 1).unwrap()];
        let read = |calibration_ticks, result: &[u32]| {
            let stack = [vec![UNTOUCHED; STACK_WORDS - 3], vec![7, UNTOUCHED, 7]].concat();
            read_usage(&[&stack, &[calibration_ticks, 8, 1280][..], result].concat(), &arrays)
        };
        let Array { input, sorted, .. } = &arrays[0];
        let usage = read(640, sorted).unwrap();
        assert_eq!((usage.instructions, usage.stack), (vec![200.0], 12));

        let mut payloads_swapped = sorted.clone();
        payloads_swapped.swap(1, 3);
        assert!(read(640, &payloads_swapped).is_err());
        assert!(read(640, input).is_err());
        assert!(read(640, &[]).is_err());
        assert!(read(160, sorted).is_err());
    }
}
