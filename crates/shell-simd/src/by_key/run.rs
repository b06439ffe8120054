//! Measuring runs. A *run* is a series of neighbouring keys that already rise, or already fall.

use super::digests::Digests;
use crate::cpu::Isa;

/// Most runs end at once. So up to this length, a run is followed key by key, without the cost of a
/// call.
const SHORT_RUN_LEN: usize = 8;

/// A longer run is followed by this many keys at a time, which becomes vector code. A longer chunk
/// has fewer branches, but more of the last one is read in vain.
const CHUNK_LEN: usize = 64;

/// The kinds of run that a plan looks for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Run {
    /// It starts at the first key, and no key is less than the one before.
    Rising,
    /// It starts at the first key, and each key is less than the one before.
    Falling,
    /// It ends at the last key, and no key is less than the one before.
    RisingToTheEnd,
}

impl Run {
    /// The length of the longest such run in `keys`.
    #[inline(always)]
    pub(super) fn len(self, isa: Isa, keys: impl Digests) -> usize {
        // A single key is a run of every kind.
        let known_len = keys.len().min(1);
        let len = self.extend::<1>(keys, known_len, SHORT_RUN_LEN);
        if len < SHORT_RUN_LEN { len } else { self.len_of_long_run(isa, keys, len) }
    }

    #[inline(never)]
    fn len_of_long_run(self, isa: Isa, keys: impl Digests, known_len: usize) -> usize {
        isa.enable(
            #[inline(always)]
            move || {
                let rough_len = self.extend::<CHUNK_LEN>(keys, known_len, usize::MAX);
                self.extend::<1>(keys, rough_len, usize::MAX)
            },
        )
    }

    /// Extends a run of `len` keys by `STEP` keys at a time, up to `max_len`. Returns its new
    /// length.
    #[inline(always)]
    fn extend<const STEP: usize>(
        self,
        keys: impl Digests,
        mut len: usize,
        max_len: usize,
    ) -> usize {
        while len + STEP <= keys.len().min(max_len) {
            // The keys to test are the new ones and their neighbour in the run.
            let start = match self {
                Self::Rising | Self::Falling => len - 1,
                Self::RisingToTheEnd => keys.len() - len - STEP,
            };
            let falls = keys.part(start..start + STEP + 1).count_falls();
            let expected_falls = if self == Self::Falling { STEP } else { 0 };
            if falls != expected_falls {
                break;
            }
            len += STEP;
        }
        len
    }
}
