//! The plan for keys with few values, which is a counting sort.
//!
//! The elements with equal keys form a *class*. The sizes of the classes show where each one
//! starts, and then every element is dealt straight to its place.

use alloc::vec;
use alloc::vec::Vec;
use core::ptr;

use crate::numbers::sample;

/// With more classes, the places that are being written to no longer fit the first-level cache.
const MAX_CLASSES: usize = 1024;

/// A class must have this many elements on average. The sample has one key for each class that is
/// allowed, so this keeps it small, and with it the time that is wasted on random keys.
const MIN_MEAN_CLASS_LEN: usize = 32;

/// Shorter slices take the general way. They have less to gain, while the table and its sample cost
/// time even when they find nothing.
const MIN_LEN: usize = 4096;

/// The table has at least this many slots for each class. An emptier table has fewer collisions,
/// but takes more cache.
const SLOTS_PER_CLASS: usize = 8;

/// The table gives up after trying this many slots for a value. In so empty a table that is rare by
/// chance, and the limit keeps keys with colliding hashes from making it slow.
const MAX_PROBES: usize = 12;

/// Marks an empty slot. It is greater than any class.
const NO_CLASS: u16 = u16::MAX;

/// Which elements have equal keys, and how those keys are ordered.
pub(crate) struct Classes {
    /// The class of each element.
    of_element: Vec<u16>,
    /// The classes, by ascending key.
    ascending: Vec<u16>,
}

impl Classes {
    /// Groups the keys by their `word`. Returns `None` if they have too many values, which a sample
    /// usually shows.
    #[inline(always)]
    pub(super) fn of<K>(keys: &[K], word: impl Fn(&K) -> u64) -> Option<Self> {
        if keys.len() < MIN_LEN {
            return None;
        }
        let max_classes = MAX_CLASSES.min(keys.len() / MIN_MEAN_CLASS_LEN);
        let mut table = ClassTable::with_capacity(max_classes);

        // A sample of n keys from n equally common values holds about 63% of them. So if over three
        // quarters of this sample are distinct, the whole slice very likely has too many values.
        let sample_len = max_classes;
        let max_classes_in_sample = sample_len * 3 / 4;
        for place in sample::places(keys.len(), sample_len) {
            table.class(word(&keys[place]), max_classes_in_sample)?;
        }

        let mut of_element = vec![0; keys.len()];
        for (class, key) in of_element.iter_mut().zip(keys) {
            *class = table.class(word(key), max_classes)?;
        }
        let mut ascending: Vec<u16> = (0..table.values.len() as u16).collect();
        shell_core::sort_by_key(&mut ascending, |&class| table.values[usize::from(class)]);
        Some(Self { of_element, ascending })
    }

    /// Deals the elements to their places, through a buffer.
    pub(super) fn apply<T>(self, v: &mut [T]) {
        // This first holds the size of each class, and then the place for its next element.
        let mut places = vec![0; self.ascending.len()];
        for &class in &self.of_element {
            places[usize::from(class)] += 1;
        }
        let mut total = 0;
        for class in self.ascending {
            let class_len = places[usize::from(class)];
            places[usize::from(class)] = total;
            total += class_len;
        }
        assert!(total == v.len() && self.of_element.len() == v.len());

        let mut buffer: Vec<T> = Vec::with_capacity(v.len());
        let slots = buffer.spare_capacity_mut();
        for (element, &class) in v.iter().zip(&self.of_element) {
            let place = &mut places[usize::from(class)];
            // SAFETY: both are places for one `T`. The copy is only bytes: `buffer` stays empty.
            unsafe { ptr::copy_nonoverlapping(element, slots[*place].as_mut_ptr(), 1) };
            *place += 1;
        }
        // SAFETY: `ascending` holds each class once, so each got a range of its own size, and the
        // loop copied each element of `v` to a slot of its own.
        unsafe { ptr::copy_nonoverlapping(buffer.as_ptr(), v.as_mut_ptr(), v.len()) };
    }
}

/// A hash table that gives each value a class: 0 to the first value that it sees, 1 to the second,
/// and so on.
struct ClassTable {
    /// A class or [`NO_CLASS`] in each. Their number is a power of two.
    slots: Vec<u16>,
    /// The value of each class.
    values: Vec<u64>,
    /// Shifting a hash right by this much leaves the index of a slot.
    hash_shift: u32,
}

impl ClassTable {
    fn with_capacity(classes: usize) -> Self {
        let slot_count = (SLOTS_PER_CLASS * classes).next_power_of_two();
        Self {
            slots: vec![NO_CLASS; slot_count],
            values: Vec::with_capacity(classes),
            hash_shift: u64::BITS - slot_count.ilog2(),
        }
    }

    /// Finds or adds the class of `value`. Returns `None` if that would make more than
    /// `max_classes`, or if too many values collide.
    #[inline(always)]
    fn class(&mut self, value: u64, max_classes: usize) -> Option<u16> {
        // A short key lies in the top of its word, where a multiplication would spread it too
        // little.
        let folded = value ^ (value >> 32);
        let first_slot = (sample::scramble(folded) >> self.hash_shift) as usize;
        let mask = self.slots.len() - 1;
        for probe in 0..MAX_PROBES {
            let slot = &mut self.slots[(first_slot + probe) & mask];
            // The bounds check doubles as the test for `NO_CLASS`.
            match self.values.get(usize::from(*slot)) {
                Some(&known) if known == value => return Some(*slot),
                Some(_) => {}
                None if self.values.len() >= max_classes => break,
                None => {
                    *slot = self.values.len() as u16;
                    self.values.push(value);
                    return Some(*slot);
                }
            }
        }
        None
    }
}
