//! The textbook pass: insertion sort with a stride.

use core::mem::MaybeUninit;
use core::ptr;

use crate::observer::Observer;

/// Inserts `v[gap]`, `v[gap + 1]`, … in that order, each into its own slice.
#[inline]
pub(crate) fn pass<T, E>(
    v: &mut [T],
    gap: usize,
    is_less: &mut impl FnMut(&T, &T) -> Result<bool, E>,
    observer: &mut (impl Observer<T> + ?Sized),
) -> Result<(), E> {
    for from in gap..v.len() {
        let to = insert(v, from, gap, is_less, observer)?;
        observer.inserted(from, to);
    }
    Ok(())
}

/// Moves `v[from]` down its slice, past every greater element, and returns where it lands.
#[inline]
pub(crate) fn insert<T, E>(
    v: &mut [T],
    from: usize,
    gap: usize,
    is_less: &mut impl FnMut(&T, &T) -> Result<bool, E>,
    observer: &mut (impl Observer<T> + ?Sized),
) -> Result<usize, E> {
    if gap == 0 || from < gap || from >= v.len() {
        return Ok(from);
    }
    let base = v.as_mut_ptr();
    // Comparing before lifting spares the copies for an element that is already in place.
    observer.compared();
    // SAFETY: `gap <= from < v.len()` was checked above.
    if !unsafe { is_less(&*base.add(from), &*base.add(from - gap)) }? {
        return Ok(from);
    }

    // SAFETY: `from` is in bounds, and `hole` puts the value back on every way out.
    let lifted = unsafe { base.add(from).cast::<MaybeUninit<T>>().read() };
    // SAFETY: it was read from an element.
    let mut hole = Hole { base, index: from, lifted: unsafe { lifted.assume_init_ref() } };
    loop {
        // SAFETY: `gap <= hole.index`, by the first check or the one below, and `gap` is not 0.
        unsafe { ptr::copy_nonoverlapping(base.add(hole.index - gap), base.add(hole.index), 1) };
        hole.index -= gap;
        observer.shifted();
        if hole.index < gap {
            return Ok(hole.index);
        }
        observer.compared();
        // SAFETY: `gap <= hole.index` was just checked, and that slot is not the hole.
        if !is_less(hole.lifted, unsafe { &*base.add(hole.index - gap) })? {
            return Ok(hole.index);
        }
    }
}

/// The one slot whose contents are stale. Dropping it, on return or in a panic, fills the slot.
struct Hole<'a, T> {
    base: *mut T,
    index: usize,
    lifted: &'a T,
}

impl<T> Drop for Hole<'_, T> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: `index` started in bounds and only fell; `lifted` is a local that is never dropped.
        unsafe { ptr::copy_nonoverlapping(self.lifted, self.base.add(self.index), 1) };
    }
}
