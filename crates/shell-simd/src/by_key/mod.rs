//! Stable sorts of anything that has a key. `docs/vector-design.md` explains them.
//!
//! The keys are read first, then their order is found, and only then does an element move. So no
//! code of the caller's runs while the slice is incomplete.

mod bytes;
mod fixed;
mod order;
mod permute;
mod sort_key;

use alloc::vec::Vec;

pub use sort_key::SortKey;

use self::bytes::Bytes;
use self::fixed::Fixed;
use self::order::Order;
use crate::isa::Isa;

pub(crate) fn argsort<K: SortKey>(isa: Isa, keys: &[K]) -> Vec<usize> {
    Order::of(isa, &Fixed(keys)).map_or_else(|| (0..keys.len()).collect(), Order::into_indices)
}

pub(crate) fn sort_by_key<T, K: SortKey>(isa: Isa, v: &mut [T], key: impl FnMut(&T) -> K) {
    let keys: Vec<K> = v.iter().map(key).collect();
    let order = Order::of(isa, &Fixed(&keys));
    drop(keys);
    if let Some(order) = order {
        permute::apply(order, v);
    }
}

pub(crate) fn sort_by_bytes<T>(isa: Isa, v: &mut [T], key: impl FnMut(&T) -> &[u8]) {
    let keys: Vec<&[u8]> = v.iter().map(key).collect();
    let order = order_of_bytes(isa, &keys);
    drop(keys);
    if let Some(order) = order {
        permute::apply(order, v);
    }
}

/// Not generic, so it is compiled once, here.
fn order_of_bytes(isa: Isa, keys: &[&[u8]]) -> Option<Order> {
    Order::of(isa, &Bytes(keys))
}
