//! Running work on the calling thread, or on several.

use fearless_simd::Simd;

use super::budget::{Budget, OverBudget};
use super::lane::Lane;
use super::{gap_pass, schedule};

/// A smaller share of the work is not worth handing over to another thread.
const MIN_KEYS_PER_THREAD: usize = 1 << 16;

/// The threads that a sort may use.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Threads {
    /// Only the calling thread.
    One,
    /// Those of rayon's current pool.
    #[cfg(feature = "rayon")]
    Pool,
}

#[cfg_attr(not(feature = "rayon"), expect(unused_variables, reason = "there is one thread"))]
impl Threads {
    /// How many threads `len` elements can keep busy. Short input does not ask rayon, which would
    /// start its global pool.
    #[inline]
    pub(crate) fn count(self, len: usize) -> usize {
        let shares = len / MIN_KEYS_PER_THREAD;
        match self {
            #[cfg(feature = "rayon")]
            Self::Pool if shares > 1 => shares.min(rayon::current_num_threads()),
            _ => 1,
        }
    }

    /// Does `work` on each of `parts`, which hold `len` keys in all.
    pub(crate) fn try_for_each<Part: Send>(
        self,
        len: usize,
        mut parts: impl Iterator<Item = Part> + Send,
        work: impl Fn(Part) -> Result<(), OverBudget> + Send + Sync,
    ) -> Result<(), OverBudget> {
        #[cfg(feature = "rayon")]
        if self.count(len) > 1 {
            use rayon::prelude::*;
            return parts.par_bridge().try_for_each(work);
        }
        parts.try_for_each(work)
    }

    /// [`Threads::try_for_each`] for work that cannot fail.
    pub(crate) fn for_each<Part: Send>(
        self,
        len: usize,
        parts: impl Iterator<Item = Part> + Send,
        work: impl Fn(Part) + Send + Sync,
    ) {
        _ = self.try_for_each(len, parts, |part| {
            work(part);
            Ok(())
        });
    }

    /// Sorts each column of the grid that is `gap` keys wide. It gives up if that takes more than
    /// linear time.
    pub(crate) fn pass<S: Simd, K: Lane>(
        self,
        simd: S,
        v: &mut [K],
        gap: usize,
    ) -> Result<(), OverBudget> {
        #[cfg(feature = "rayon")]
        {
            let threads = self.count(v.len());
            if threads > 1 {
                return super::parallel::pass(simd, v, gap, threads);
            }
        }
        gap_pass::whole(simd, v, gap, &mut Budget::for_one_pass::<S, K>(v.len()))
    }

    /// Sorts `v` by running all of its passes.
    pub(crate) fn passes<S: Simd, K: Lane>(self, simd: S, v: &mut [K]) {
        #[cfg(feature = "rayon")]
        {
            let threads = self.count(v.len());
            if threads > 1 {
                super::parallel::sort(simd, v, threads);
                return;
            }
        }
        schedule::sort(simd, v);
    }
}
