//! Where to look, to learn about the keys without reading them all.

/// The most keys in a sample that gets sorted.
pub(super) const MOST_KEYS: usize = 256;

/// `count` ascending indices below `len`, one from each of as many equal stretches. Their places
/// within the stretches vary, so that periodic input does not look constant.
#[inline(always)]
pub(crate) fn places(len: usize, count: usize) -> impl Iterator<Item = usize> {
    let stretch = len / count;
    (0..count).map(move |index| {
        let fraction = u64::from((index as u32).wrapping_mul(0x9E37_79B9));
        index * stretch + (fraction.wrapping_mul(stretch as u64) >> 32) as usize
    })
}

/// Spreads `bits` over the top of the result, by the golden ratio.
#[inline(always)]
pub(crate) fn scramble(bits: u64) -> u64 {
    bits.wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

/// The size of the first sample, which only has to show whether any value repeats.
pub(super) fn probe_len(len: usize) -> usize {
    (len / 128).clamp(16, 64)
}

/// The size of the second sample, which picks the values to count.
pub(super) fn survey_len(len: usize) -> usize {
    (len / 8).min(MOST_KEYS)
}

/// The size of the sample that shows whether the keys rise or fall.
pub(super) const TREND_LEN: usize = 16;

/// The places of the samples that look for repeats.
pub(crate) fn all_places(len: usize) -> impl Iterator<Item = usize> {
    [probe_len(len), survey_len(len)]
        .into_iter()
        .filter(move |count| (1..=len).contains(count))
        .flat_map(move |count| places(len, count))
}
