//! Whether the keys rise or fall.

use crate::numbers::number::Number;
use crate::numbers::sample;

/// The way that the sampled keys go.
#[derive(Clone, Copy)]
pub(crate) struct Trend {
    pub(crate) falling: bool,
    /// Most of them tie, which says little about the rest.
    pub(crate) faint: bool,
}

/// Sorted and reversed input always have a trend. There are more than 16 keys.
#[inline(always)]
pub(crate) fn trend<T: Number>(v: &[T]) -> Option<Trend> {
    /// Below this, even a small sample from all over costs a few percent.
    const FEWEST_SPREAD: usize = 512;
    // Where neighbours in the middle agree with the ends, a short input is not worth another look.
    let neighbours = &v[v.len() / 2..][..8];
    let falling = v[0].to_ordered() > v[v.len() - 1].to_ordered();
    let (mut rises, mut falls) = rises_and_falls(neighbours.iter().copied());
    let against = if falling { rises } else { falls };
    if against == 0
        && (v.len() < FEWEST_SPREAD || v.len() < 16 * FEWEST_SPREAD && rises + falls == 7)
    {
        return Some(Trend { falling, faint: rises + falls < 4 });
    }
    if rises.min(falls) > u32::from(v.len() >= FEWEST_SPREAD) {
        return None;
    }
    if v.len() >= FEWEST_SPREAD {
        (rises, falls) =
            rises_and_falls(sample::places(v.len(), sample::TREND_LEN).map(|place| v[place]));
    }
    (rises.min(falls) <= rises.max(falls) / 6).then(|| Trend {
        falling: falls > rises || falls == rises && falling,
        faint: rises.max(falls) < 4,
    })
}

/// No early exit, so random input costs no misprediction.
#[inline(always)]
fn rises_and_falls<T: Number>(keys: impl Iterator<Item = T>) -> (u32, u32) {
    let mut ranks = keys.map(T::to_ordered);
    let mut before = ranks.next().unwrap_or_default();
    ranks.fold((0, 0), |(rises, falls), rank| {
        let before = core::mem::replace(&mut before, rank);
        (rises + u32::from(before < rank), falls + u32::from(before > rank))
    })
}
