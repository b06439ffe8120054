//! The textbook pass: insertion sort with a stride.
//!
//! It walks pointers, called slots, where a book has indices. [`pass`] is the outer loop, and
//! [`insert`] is the rest:
//!
//! ```text
//! for i from h to n − 1:              `from` is a[i], and `first` is a[h]
//!   x = a[i]; j = i                   `lifted` is x, and `hole.slot` is a[j]
//!   while j ≥ h and x < a[j − h]:
//!     a[j] = a[j − h]; j = j − h
//!   a[j] = x                          dropping `hole` does this
//! ```
//!
//! Read past `.opaque()`: it returns the same slot, and only keeps the optimiser from rewriting the
//! loop.

use core::mem::MaybeUninit;

use crate::observe::Observer;
use crate::slot::{Gap, Slot};

/// Inserts `v[gap]`, `v[gap + 1]`, … in that order, each into its own slice. A gap of 0, or of
/// `v.len()` or more, does nothing.
#[inline]
pub(crate) fn pass<T, E>(
    v: &mut [T],
    gap: usize,
    is_less: &mut impl FnMut(&T, &T) -> Result<bool, E>,
    observer: &mut (impl Observer<T> + ?Sized),
) -> Result<(), E> {
    if gap == 0 || gap >= v.len() {
        return Ok(());
    }
    let start = Slot::start_of(v);
    let first = start.plus(gap);
    let end = start.plus(v.len());
    let gap = Gap::new(gap);

    let mut from = first;
    // Testing for the end at the bottom saves a jump in each round, and opt-level z would not
    // rewrite a `while` that way.
    loop {
        // SAFETY: the gap fits, by the check above, and `from` runs from `first` to just before
        // `end`.
        let to = unsafe { insert(from, gap, first, is_less, observer) }?;
        observer.inserted(from.index(start), to.index(start));
        from = from.opaque().plus(1);
        if !from.is_before(end) {
            return Ok(());
        }
    }
}

/// Moves the element at `from` down its slice, past every greater element, and returns where it
/// lands.
///
/// # Safety
///
/// For an array `v` that the caller has borrowed mutably, and a gap in `1..v.len()`, `first` is the
/// slot of `v[gap]`. `from` is the slot of that element or of a later one.
#[inline]
pub(crate) unsafe fn insert<T, E>(
    from: Slot<T>,
    gap: Gap<T>,
    first: Slot<T>,
    is_less: &mut impl FnMut(&T, &T) -> Result<bool, E>,
    observer: &mut (impl Observer<T> + ?Sized),
) -> Result<Slot<T>, E> {
    // Comparing before lifting spares the copies for an element that is already in place.
    observer.compared();
    // SAFETY: every slot from `first` on has another one a gap before it.
    if !unsafe { is_less(&*from.as_ptr(), &*from.minus(gap).as_ptr()) }? {
        return Ok(from);
    }

    // As `MaybeUninit`, the copy is never dropped, and does not count as a second owner of a `Box`.
    // SAFETY: `from` holds an element, and `hole` puts it back on every way out.
    let lifted = unsafe { from.as_ptr().cast::<MaybeUninit<T>>().read() };
    // SAFETY: it was read from an element.
    let mut hole = Hole { slot: from, lifted: unsafe { lifted.assume_init_ref() } };
    loop {
        // SAFETY: the hole starts at `from`, and the loop ends once it is before `first`. So there
        // is a slot a gap before it, and the gap is not 0.
        unsafe { hole.slot.fill_from(hole.slot.minus(gap).as_ptr()) };
        hole.slot = hole.slot.opaque().minus(gap);
        observer.shifted();
        if hole.slot.is_before(first) {
            return Ok(hole.slot);
        }
        observer.compared();
        // SAFETY: by that check there is a slot a gap before the hole, and it holds an element.
        if !is_less(hole.lifted, unsafe { &*hole.slot.minus(gap).as_ptr() })? {
            return Ok(hole.slot);
        }
    }
}

/// The one slot whose contents are stale. Dropping it, on return or in a panic, fills the slot.
struct Hole<'a, T> {
    slot: Slot<T>,
    lifted: &'a T,
}

impl<T> Drop for Hole<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: `slot` never leaves the array, and `lifted` is a local that is never dropped.
        unsafe { self.slot.fill_from(self.lifted) };
    }
}
