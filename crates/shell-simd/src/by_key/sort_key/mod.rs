//! What a key is: a string of bits or of bytes, which orders as the key does.
//!
//! A key spells itself out to a [`Sink`], field by field. Its [`Shape`] says which sink suits it.

#[cfg(feature = "std")]
mod path;
pub(crate) mod sink;
mod std_keys;

use core::cmp::Ordering;

use self::sink::{Sink, Window};

/// A key for [`sort_by_key`](crate::sort_by_key), [`sort_stable`](crate::sort_stable) and their kin.
///
/// Keys order as `Ord` orders them, and floats as `total_cmp` does. They are:
///
/// - every integer up to 128 bits, `NonZero`, floats, `bool`, `char` and `()`;
/// - `Duration`, IP addresses and, with `std`, `SystemTime`;
/// - text as `str` or `CStr` and, with `std`, as `OsStr` or `Path`, borrowed or owned;
/// - references, `Box`, `Rc`, `Arc`, `Cow`, arrays, slices, `Vec`, `Option`, `Reverse` and tuples (up to
///   twelve) of keys;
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
/// A key can contain its own type only in a slice or a `Vec`. Anywhere else the compiler reports a cycle,
/// error E0391, without naming your type:
///
/// ```compile_fail,E0391
/// struct List(u32, Option<Box<List>>);
///
/// impl shell_simd::SortKey for List {
///     fn sort_key(&self) -> impl shell_simd::SortKey {
///         (self.0, &self.1) // With `self.1.as_slice()` it compiles.
///     }
/// }
///
/// shell_simd::sort_stable(&mut [List(2, None), List(1, None)]);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a sort key",
    label = "not a number, a text, or an `Option`, `Reverse`, slice or tuple of those",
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

    // The items below are no part of the API. A crate that overrides one may get a wrong order, but loses no
    // element.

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

    /// The key whose bits are at the top of `word`, which loses them. A type gives this always or never.
    #[doc(hidden)]
    #[inline(always)]
    fn __read(_word: &mut u64, _: Private) -> Option<Self>
    where
        Self: Sized,
    {
        None
    }

    /// How a slice of this type is read. One of bytes is a text.
    #[doc(hidden)]
    const __SLICE_SHAPE: Shape = Shape::Mixed;

    /// The bytes of a slice whose shape is [`Shape::Text`], and none of any other.
    #[doc(hidden)]
    fn __slice_text(_: &[Self], _: Private) -> &[u8]
    where
        Self: Sized,
    {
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
    /// Anything else of no fixed length.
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

    pub(crate) const fn is_text(self) -> bool {
        matches!(self, Self::Text)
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
        if self.is_text() { self } else { self.computed() }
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
