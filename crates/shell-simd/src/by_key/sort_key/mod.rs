//! What a key is: a string of bits or of bytes that orders as the key does.
//!
//! A key writes itself to a [`Sink`], field by field. For example, `(1_u8, true)` writes the 8 bits
//! of 1 and then one set bit. The key's [`Shape`] is known at compile time, and says which sink
//! suits it.
//!
//! A *word* is 64 bits of such a string, with the most important bit at the top.

#[cfg(feature = "std")]
mod path;
pub(crate) mod sink;
mod std_keys;

use core::cmp::Ordering;

use self::sink::{Sink, Window};

/// A type that [`sort_by_key`](crate::sort_by_key), [`sort_stable`](crate::sort_stable) and the
/// other stable sorts can sort by.
///
/// Keys are sorted in the order of `Ord`, and floats in the order of `total_cmp`. These types are
/// keys:
///
/// - every integer of up to 128 bits, `NonZero`, floats, `bool`, `char` and `()`;
/// - `Duration`, IP addresses and, with the feature `std`, `SystemTime`;
/// - `str` and `CStr` and, with the feature `std`, `OsStr` and `Path`, as well as their owned
///   forms;
/// - a reference, `Box`, `Rc`, `Arc`, `Cow`, array, slice, `Vec`, `Option` or `Reverse` that holds
///   keys;
/// - a tuple of up to twelve keys.
///
/// To make a type of your own a key, implement [`sort_key`](Self::sort_key), and return one of the
/// above from it.
///
/// # Examples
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
/// A recursive type can be a key only if its `sort_key` holds the inner values in a slice or a
/// `Vec`. Otherwise the compiler reports a cycle, error E0391, and the message does not name your
/// type:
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
    /// Returns the key that this value is sorted by. The key may borrow from `self`.
    ///
    /// A sort may call this several times for one value. If it panics, or returns different keys
    /// for one value, the resulting order is unspecified. Even then the sort ends, and no element
    /// is lost or duplicated.
    fn sort_key(&self) -> impl SortKey;

    // The items below are no part of the API. A crate that overrides one may get a wrong order, but
    // loses no element.

    /// How the key is best read.
    #[doc(hidden)]
    const __SHAPE: Shape = Shape::returned_by(Self::sort_key).computed();

    /// Gives the fields of the key to `sink`, the most important first.
    #[doc(hidden)]
    #[inline(always)]
    fn __write(&self, sink: &mut impl Sink) {
        self.sort_key().__write(sink);
    }

    /// Compares two keys without writing them out.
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

    /// Undoes `__write`: rebuilds a key from the top bits of `word`, and shifts those bits out. A
    /// type that cannot be rebuilt returns `None` for every word, and any other type never does.
    #[doc(hidden)]
    #[inline(always)]
    fn __read(_word: &mut u64, _: Private) -> Option<Self>
    where
        Self: Sized,
    {
        None
    }

    /// The shape of a slice of this type. Only `u8` overrides it, since a slice of bytes is a text.
    #[doc(hidden)]
    const __SLICE_SHAPE: Shape = Shape::Mixed;

    /// The bytes of a slice whose shape is [`Shape::Text`]. For any other slice, the result is
    /// empty.
    #[doc(hidden)]
    fn __slice_text(_: &[Self], _: Private) -> &[u8]
    where
        Self: Sized,
    {
        &[]
    }
}

/// An argument that other crates cannot name, which keeps them from calling the hidden methods of
/// [`SortKey`].
#[derive(Clone, Copy, Debug)]
pub struct Private;

/// How a key is best read.
#[derive(Clone, Copy, Debug)]
pub enum Shape {
    /// Numbers of this many bits in all, held in the key itself, as in `(u32, f64)`. Reading them
    /// again is free.
    Numbers(usize),
    /// Numbers of this many bits in all that lie behind a pointer, in an array, or come from a
    /// user's method. Reading them has a cost, so they are read once and kept.
    Computed(usize),
    /// A single text, such as a `String`, whose bytes can be borrowed from the key.
    Text,
    /// Any other key without a fixed length, such as `(String, u32)`.
    Mixed,
}

impl Shape {
    /// The shape of a function's result. The type that `sort_key` returns has no name, so it is
    /// inferred.
    const fn returned_by<'a, T: ?Sized, K: SortKey>(_: fn(&'a T) -> K) -> Self {
        K::__SHAPE
    }

    /// The number of bits in the key, or `None` if it has no fixed length.
    pub(crate) const fn bits(self) -> Option<usize> {
        match self {
            Self::Numbers(bits) | Self::Computed(bits) => Some(bits),
            Self::Text | Self::Mixed => None,
        }
    }

    pub(crate) const fn is_text(self) -> bool {
        matches!(self, Self::Text)
    }

    /// The shape of a user's type whose `sort_key` has this shape.
    const fn computed(self) -> Self {
        self.repeated(1)
    }

    /// The shape of an array of `count` such keys.
    const fn repeated(self, count: usize) -> Self {
        match self.bits() {
            Some(bits) => Self::Computed(bits.saturating_mul(count)),
            None => Self::Mixed,
        }
    }

    /// The shape of a pointer to such a key.
    const fn behind_pointer(self) -> Self {
        if self.is_text() { self } else { self.computed() }
    }

    /// The shape of a pair of keys.
    const fn followed_by(self, next: Self) -> Self {
        if let (Self::Numbers(first), Self::Numbers(second)) = (self, next) {
            return Self::Numbers(first + second);
        }
        match (self.bits(), next.bits()) {
            (Some(first), Some(second)) => Self::Computed(first.saturating_add(second)),
            _ => Self::Mixed,
        }
    }
}

/// How many words a key has, or `usize::MAX` if it has no fixed length.
pub(crate) const fn word_count<K: SortKey>() -> usize {
    match K::__SHAPE.bits() {
        Some(bits) => bits.div_ceil(64),
        None => usize::MAX,
    }
}

/// Returns `COUNT` words of a key of fixed length, from word number `first` on. Bits after the
/// key's end are 0.
#[inline(always)]
pub(crate) fn words<const COUNT: usize>(key: &impl SortKey, first: usize) -> [u64; COUNT] {
    let mut window = Window::at(first);
    key.__write(&mut window);
    window.words
}

/// Returns word number `index` of a key of fixed length. For example, word 0 of `1_u8` is
/// `1 << 56`.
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
    // Going from the last word to the first needs no branch: a word decides unless it is equal in
    // both keys.
    let undecided_words = equal_words..const { word_count::<K>() };
    undecided_words.rev().fold(false, |is_less_in_later_words, index| {
        let word_of_a = word(a, index);
        let word_of_b = word(b, index);
        (word_of_a < word_of_b) | ((word_of_a == word_of_b) & is_less_in_later_words)
    })
}
