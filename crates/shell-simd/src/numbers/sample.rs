//! Where to look, to learn about the keys without reading them all.

/// 2⁶⁴ divided by the golden ratio. Its multiples, taken as fractions of 2⁶⁴, spread evenly and
/// have no short period.
const GOLDEN_64: u64 = 0x9E37_79B9_7F4A_7C15;

/// The same for 2³².
const GOLDEN_32: u32 = (GOLDEN_64 >> u32::BITS) as u32;

/// The most keys in the probe, which is the first sample that looks for repeats. Input with no
/// repeats pays for it in vain, so it is small.
pub(super) const MAX_PROBE_LEN: usize = 64;

/// The most keys in the survey, which is the second. A longer one would find rarer values, but
/// takes longer to sort and more stack.
pub(super) const MAX_SURVEY_LEN: usize = 256;

/// Returns `count` ascending indices below `len`, one from each of as many equal stretches.
///
/// Their offsets within the stretches vary, so that periodic input does not look constant. For
/// example, 4 indices below 400 are 0, 161, 223 and 385.
#[inline(always)]
pub(crate) fn places(len: usize, count: usize) -> impl Iterator<Item = usize> {
    let stretch_len = len / count;
    (0..count).map(move |stretch| {
        // A fraction between 0 and 1, in units of 2⁻³².
        let fraction = u64::from((stretch as u32).wrapping_mul(GOLDEN_32));
        let offset = fraction.wrapping_mul(stretch_len as u64) >> u32::BITS;
        stretch * stretch_len + offset as usize
    })
}

/// A cheap hash. Use the top bits of the result, which depend on all of `bits`.
#[inline(always)]
pub(crate) fn scramble(bits: u64) -> u64 {
    bits.wrapping_mul(GOLDEN_64)
}

/// The size of the probe for `len` keys. It only has to show whether any value repeats.
pub(super) fn probe_len(len: usize) -> usize {
    /// This keeps the probe to about 1% of the keys.
    const KEYS_PER_PROBED: usize = 128;
    /// A shorter probe would often miss the repeats even of a few dozen values.
    const MIN_PROBE_LEN: usize = 16;

    (len / KEYS_PER_PROBED).clamp(MIN_PROBE_LEN, MAX_PROBE_LEN)
}

/// The size of the survey for `len` keys. It picks the values to count.
pub(super) fn survey_len(len: usize) -> usize {
    /// The probe has found repeats, so a shortcut is likely, and the survey may cost more.
    const KEYS_PER_SURVEYED: usize = 8;

    (len / KEYS_PER_SURVEYED).min(MAX_SURVEY_LEN)
}

/// The indices that the probe and the survey read. Tests use them to build input that misleads
/// both.
pub(crate) fn all_places(len: usize) -> impl Iterator<Item = usize> {
    [probe_len(len), survey_len(len)]
        .into_iter()
        .filter(move |count| (1..=len).contains(count))
        .flat_map(move |count| places(len, count))
}
