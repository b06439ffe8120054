//! The fallback: a sorting network over Pratt's gaps, 2^p·3^q.

use core::mem;

use crate::opaque::opaque;

/// Sorts with one comparison per element per gap, whatever the comparator answers.
///
/// In an array that is 2h- and 3h-sorted, an element is at most one place from home in its slice of
/// gap h, so one sweep of exchanges h-sorts it.
#[cold]
pub(super) fn sort<T, E>(
    v: &mut [T],
    is_less: &mut impl FnMut(&T, &T) -> Result<bool, E>,
) -> Result<(), E> {
    // Falling powers of 3 outside and of 2 inside put both 2h and 3h before h. No step divides by
    // 3, for which a Cortex-M0 would link library code.
    let mut power_of_three = v.len();
    while power_of_three > 1 {
        power_of_three = power_of_three_below(power_of_three);
        let mut gap = power_of_three;
        while gap < v.len() - gap {
            gap = opaque(gap) * 2;
        }
        while gap >= power_of_three {
            sweep(v, gap, is_less)?;
            gap /= 2;
        }
    }
    Ok(())
}

/// The largest power of 3 below `limit`, which is at least 2.
#[inline]
fn power_of_three_below(limit: usize) -> usize {
    let mut power = 1;
    while (limit - power).saturating_sub(power) > power {
        power = opaque(power) * 3;
    }
    power
}

#[inline]
fn sweep<T, E>(
    v: &mut [T],
    gap: usize,
    is_less: &mut impl FnMut(&T, &T) -> Result<bool, E>,
) -> Result<(), E> {
    let mut index = gap;
    while let Some((front, [later, ..])) = v.split_at_mut_checked(index)
        && let Some(earlier) = front.get_mut(index - gap)
    {
        if is_less(later, earlier)? {
            mem::swap(earlier, later);
        }
        index = opaque(index) + 1;
    }
    Ok(())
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

    #[test]
    fn the_power_of_three_is_the_largest_below_the_limit() {
        let near_powers = (1..).map_while(|k| 3_usize.checked_pow(k)).flat_map(|p| [p, p + 1]);
        for limit in near_powers.chain([2, usize::MAX]) {
            assert_eq!(super::power_of_three_below(limit), 3_usize.pow((limit - 1).ilog(3)));
        }
    }
}
