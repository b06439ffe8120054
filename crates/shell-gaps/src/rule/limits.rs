//! What a rule may ask for. Together these limits keep every refusal under a second.

#![allow(unexpected_cfgs, reason = "`cargo fuzz` sets `fuzzing`")]

/// A fuzzer would spend nearly all its time on rules such as `k`, which run into a limit. So it
/// gets lower ones.
const SCALE: usize = if cfg!(fuzzing) { 1 } else { 1000 };

/// The most characters in a rule.
pub(super) const MAX_CHARS: usize = 500;

/// How deep brackets, signs and powers may nest.
pub(super) const MAX_DEPTH: usize = 32;

/// The most bits in a numerator or a denominator. Lee's ratio, which has 16 digits, needs about
/// 3000 to reach 2⁶⁴.
pub(super) const MAX_BITS: usize = 16_384;

/// How many terms are computed for one list of gaps. Those that are skipped count too.
pub(super) const MAX_TERMS: usize = 1000 * SCALE;

/// The arithmetic for one list of gaps, counted in operations on small whole numbers. It lets a
/// rule such as `h-1`, which subtracts and rounds, reach [`MAX_TERMS`].
pub(super) const MAX_WORK: usize = 2 * MAX_TERMS;
