//! The fallback: a sorting network over Pratt's gaps, 2^p·3^q.

use core::mem;

use core::hint;

/// Sorts with one comparison per element per gap, whatever the comparator answers.
///
/// In an array that is 2h- and 3h-sorted, an element is at most one place from home in its slice of
/// gap h, so one sweep of exchanges h-sorts it.
#[cold]
pub(super) fn sort<T, E>(
    v: &mut [T],
    is_less: &mut impl FnMut(&T, &T) -> Result<bool, E>,
) -> Result<(), E> {
    // Falling powers of 2 outside and of 3 inside put both 2h and 3h before h.
    let mut power_of_two = 1 << v.len().checked_ilog2().unwrap_or(0);
    while power_of_two > 0 {
        let mut gap = power_of_two;
        while gap <= v.len() / 3 {
            gap *= 3;
        }
        while gap >= power_of_two {
            let mut index = gap;
            while index < v.len() {
                if let Ok([earlier, later]) = v.get_disjoint_mut([index - gap, index])
                    && is_less(later, earlier)?
                {
                    mem::swap(earlier, later);
                }
                index = keep_rolled(index + 1);
            }
            gap /= 3;
        }
        power_of_two /= 2;
    }
    Ok(())
}

/// On firmware, hides a loop's progress from the optimiser. Unrolling the loops that seldom run would
/// double the size of the sort.
#[inline(always)]
pub(super) fn keep_rolled<T>(progress: T) -> T {
    if cfg!(target_os = "none") { hint::black_box(progress) } else { progress }
}

#[cfg(test)]
mod tests {
    /// By the 0/1 principle this proves the network for these lengths.
    #[test]
    fn sorts_every_array_of_zeros_and_ones() {
        for len in 0..=18 {
            for bits in 0_u32..1 << len {
                let mut array: [u32; 18] = core::array::from_fn(|i| bits >> i & 1);
                super::sort(&mut array[..len], &mut |a, b| Ok::<_, ()>(a < b)).unwrap();
                assert!(array[..len].is_sorted(), "{bits:0len$b}");
                assert_eq!(array.iter().sum::<u32>(), bits.count_ones());
            }
        }
    }
}
