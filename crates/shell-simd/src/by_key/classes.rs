//! Keys with few values: count each value, and deal the elements straight to their places.

use alloc::vec;
use alloc::vec::Vec;
use core::{mem, ptr};

use crate::numbers::sample;

/// With more, the places being written to leave the first-level cache.
const MOST_VALUES: usize = 1024;

/// A value must stand for this many keys on average, or looking for it costs random keys too much.
const KEYS_PER_VALUE: usize = 32;

/// Elements with equal keys are a class.
pub(crate) struct Classes {
    of_element: Vec<u16>,
    /// The classes, by ascending key.
    ascending: Vec<u16>,
}

impl Classes {
    /// Gives up on too many values, most likely within a sample.
    #[inline(always)]
    pub(super) fn of<K>(keys: &[K], word: impl Fn(&K) -> u64) -> Option<Self> {
        let most = MOST_VALUES.min(keys.len() / KEYS_PER_VALUE);
        if most < 128 {
            return None;
        }
        let mut table = Table::with_room_for(most);
        for place in sample::places(keys.len(), most) {
            table.class(word(&keys[place]), most * 3 / 4)?;
        }
        let mut of_element = vec![0; keys.len()];
        for (class, key) in of_element.iter_mut().zip(keys) {
            *class = table.class(word(key), most)?;
        }
        let mut ascending: Vec<u16> = (0..table.values.len() as u16).collect();
        shell_core::sort_by_key(&mut ascending, |&class| table.values[usize::from(class)]);
        Some(Self { of_element, ascending })
    }

    pub(super) fn apply<T>(self, v: &mut [T]) {
        let mut places = vec![0; self.ascending.len()];
        self.of_element.iter().for_each(|&class| places[usize::from(class)] += 1);
        let mut total = 0;
        for class in self.ascending {
            let place = &mut places[usize::from(class)];
            total += mem::replace(place, total);
        }
        assert!(total == v.len() && self.of_element.len() == v.len());

        let mut copy: Vec<T> = Vec::with_capacity(v.len());
        let slots = copy.spare_capacity_mut();
        for (element, &class) in v.iter().zip(&self.of_element) {
            let place = &mut places[usize::from(class)];
            // SAFETY: both are places for one `T`. The copy is only bytes: `copy` stays empty.
            unsafe { ptr::copy_nonoverlapping(element, slots[*place].as_mut_ptr(), 1) };
            *place += 1;
        }
        // SAFETY: `ascending` holds each class once, so each got a stretch of its own size, and the
        // loop copied each element of `v` to a slot of its own.
        unsafe { ptr::copy_nonoverlapping(copy.as_ptr(), v.as_mut_ptr(), v.len()) };
    }
}

/// Numbers the values in the order in which they turn up.
struct Table {
    /// A class, or `u16::MAX`, for each hash.
    slots: Vec<u16>,
    values: Vec<u64>,
    shift: u32,
}

impl Table {
    fn with_room_for(values: usize) -> Self {
        let slots = (8 * values).next_power_of_two();
        Self {
            slots: vec![u16::MAX; slots],
            values: Vec::with_capacity(values),
            shift: u64::BITS - slots.ilog2(),
        }
    }

    /// `None` if there would be over `most` values, or too many share a hash.
    #[inline(always)]
    fn class(&mut self, value: u64, most: usize) -> Option<u16> {
        const MOST_PROBES: usize = 12;
        let hash = (sample::scramble(value ^ value >> 32) >> self.shift) as usize;
        let mask = self.slots.len() - 1;
        for probe in 0..MOST_PROBES {
            let slot = &mut self.slots[(hash + probe) & mask];
            match self.values.get(usize::from(*slot)) {
                Some(&known) if known == value => return Some(*slot),
                Some(_) => {}
                None if self.values.len() >= most => break,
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
