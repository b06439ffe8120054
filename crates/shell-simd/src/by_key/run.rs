//! How far keys are in order already.

use super::digests::Digests;
use crate::cpu::Isa;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Run {
    /// From the first key on, none is less than the one before.
    Rising,
    /// From the first key on, each is less than the one before.
    Falling,
    /// As `Rising`, but up to the last key.
    RisingToTheEnd,
}

impl Run {
    /// How many keys it has.
    #[inline(always)]
    pub(super) fn len(self, isa: Isa, keys: impl Digests) -> usize {
        // Most runs end at once. A long one is followed by whole stretches, which becomes vector code.
        let len = self.extend::<1>(keys, keys.len().min(1), 8);
        if len < 8 { len } else { self.long(isa, keys, len) }
    }

    #[inline(never)]
    fn long(self, isa: Isa, keys: impl Digests, len: usize) -> usize {
        isa.enable(
            #[inline(always)]
            move || self.extend::<1>(keys, self.extend::<64>(keys, len, usize::MAX), usize::MAX),
        )
    }

    #[inline(always)]
    fn extend<const STEP: usize>(self, keys: impl Digests, mut len: usize, most: usize) -> usize {
        while len + STEP <= keys.len().min(most) {
            let start =
                if self == Self::RisingToTheEnd { keys.len() - len - STEP } else { len - 1 };
            let falls = keys.part(start..start + STEP + 1).falls();
            if falls != if self == Self::Falling { STEP } else { 0 } {
                break;
            }
            len += STEP;
        }
        len
    }
}
