//! What a key is: a string of bits or of bytes, which orders as the key does.
//!
//! A key spells itself out to a [`Sink`], field by field. Its [`Shape`] says which sink suits it.

pub(crate) mod sink;
mod std_keys;

use core::cmp::Ordering;

use self::sink::{Sink, Window};

/// A key for [`sort_by_key`](crate::sort_by_key), [`sort_stable`](crate::sort_stable) and their kin.
///
/// Keys order as `Ord` orders them, and floats as `total_cmp` does. They are:
///
/// - every integer up to 128 bits, `NonZero`, floats, `bool` and `char`;
/// - `Duration` and, with `std`, `SystemTime`;
/// - `str`, `String`, `[u8]` and `Vec<u8>`;
/// - references, `Box`, `Rc`, `Arc`, `Cow`, arrays, `Option`, `Reverse` and tuples (up to six) of keys;
/// - your own types, which name the key that they sort by.
///
/// ```
/// use std::cmp::Reverse;
/// use shell_simd::SortKey;
///
/// struct Entry {
///     city: String,
///     score: u32,
/// }
///
/// impl SortKey for Entry {
///     fn sort_key(&self) -> impl SortKey {
///         (&self.city, Reverse(self.score))
///     }
/// }
///
/// let mut entries = [("Oslo", 3), ("Lima", 5), ("Oslo", 8)]
///     .map(|(city, score)| Entry { city: city.into(), score });
/// shell_simd::sort_stable(&mut entries);
/// assert_eq!(entries.map(|entry| entry.score), [5, 8, 3]);
/// ```
///
/// A key that contains its own type would have no end, and does not compile:
///
/// ```compile_fail
/// struct Endless;
///
/// impl shell_simd::SortKey for Endless {
///     fn sort_key(&self) -> impl shell_simd::SortKey {
///         self
///     }
/// }
///
/// shell_simd::sort_stable(&mut [Endless, Endless]);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a sort key",
    label = "not a number, a text, or an `Option`, `Reverse`, array or tuple of those",
    note = "for a type of your own, implement `shell_simd::SortKey`: `fn sort_key(&self) -> impl SortKey {{ (&self.name, self.age) }}`",
    note = "for another crate's type, sort by a key that it gives, such as `id.as_u128()`",
    note = "if only a comparison function can express the order, use the standard `sort_by`"
)]
pub trait SortKey {
    /// The key that this value sorts by. It may borrow from `self`.
    ///
    /// A sort may call this several times for one value. If it panics or its results differ, the
    /// order is unspecified, but the slice keeps exactly its elements and the sort ends.
    fn sort_key(&self) -> impl SortKey;

    // Each item below has a type that no other crate can name, so none can override it.

    #[doc(hidden)]
    const __SHAPE: Shape = Shape::returned_by(Self::sort_key).computed();

    #[doc(hidden)]
    #[inline(always)]
    fn __write(&self, sink: &mut impl Sink) {
        self.sort_key().__write(sink);
    }

    #[doc(hidden)]
    #[inline(always)]
    fn __compare(&self, other: &Self, private: Private) -> Ordering {
        self.sort_key().__compare(&other.sort_key(), private)
    }

    /// The bytes of a key whose shape is [`Shape::Text`].
    #[doc(hidden)]
    fn __text(&self, _: Private) -> &[u8] {
        &[]
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Private;

/// How a key is best read.
#[derive(Clone, Copy, Debug)]
pub enum Shape {
    /// Numbers of this many bits in all, held in the key itself. Reading them again costs nothing.
    Numbers(usize),
    /// The same behind a pointer or a user's method, or in an array. They are read once and kept.
    Computed(usize),
    /// One text, which the key can lend.
    Text,
    /// Anything else with text in it.
    Mixed,
}

impl Shape {
    const fn returned_by<'a, T: ?Sized, K: SortKey>(_: fn(&'a T) -> K) -> Self {
        K::__SHAPE
    }

    /// The length of the key, unless it has text.
    pub(crate) const fn bits(self) -> Option<usize> {
        match self {
            Self::Numbers(bits) | Self::Computed(bits) => Some(bits),
            Self::Text | Self::Mixed => None,
        }
    }

    const fn computed(self) -> Self {
        self.repeated(1)
    }

    const fn repeated(self, count: usize) -> Self {
        match self.bits() {
            Some(bits) => Self::Computed(bits.saturating_mul(count)),
            None => Self::Mixed,
        }
    }

    const fn behind_pointer(self) -> Self {
        if matches!(self, Self::Text) { self } else { self.computed() }
    }

    const fn followed_by(self, next: Self) -> Self {
        match (self, next, self.bits(), next.bits()) {
            (Self::Numbers(a), Self::Numbers(b), ..) => Self::Numbers(a + b),
            (.., Some(a), Some(b)) => Self::Computed(a.saturating_add(b)),
            _ => Self::Mixed,
        }
    }
}

/// How many 64-bit words a key without text has.
pub(crate) const fn word_count<K: SortKey>() -> usize {
    match K::__SHAPE.bits() {
        Some(bits) => bits.div_ceil(64),
        None => usize::MAX,
    }
}

/// Some neighbouring words of a key without text. Bits after its end are 0.
#[inline(always)]
pub(crate) fn words<const COUNT: usize>(key: &impl SortKey, first: usize) -> [u64; COUNT] {
    let mut window = Window::at(first);
    key.__write(&mut window);
    window.words
}

#[inline(always)]
pub(crate) fn word<K: SortKey>(key: &K, index: usize) -> u64 {
    // A few words at constant places cost less than one at a variable place.
    if const { word_count::<K>() <= 1 } {
        words::<1>(key, 0)[0]
    } else if const { word_count::<K>() == 2 } {
        let [first, second] = words(key, 0);
        if index == 0 { first } else { second }
    } else {
        words::<1>(key, index)[0]
    }
}

/// Whether `a` comes before `b`, given that their first `equal_words` agree.
#[inline(always)]
pub(crate) fn is_less<K: SortKey>(a: &K, b: &K, equal_words: usize) -> bool {
    if const { !matches!(K::__SHAPE, Shape::Numbers(_)) } {
        return a.__compare(b, Private).is_lt();
    }
    (equal_words..const { word_count::<K>() }).rev().fold(false, |less_further_on, index| {
        let (a, b) = (word(a, index), word(b, index));
        (a < b) | ((a == b) & less_further_on)
    })
}
