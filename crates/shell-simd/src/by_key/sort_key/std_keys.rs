//! The keys that need no implementation from the user.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::ffi::CString;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::{Ordering, Reverse};
use core::ffi::CStr;
use core::net::{IpAddr, Ipv4Addr, Ipv6Addr};
use core::num::NonZero;
use core::time::Duration;

use super::sink::Sink;
use super::{Private, Shape, SortKey};
use crate::numbers::number::Number;

/// Implements [`SortKey`] for a type that is its own `sort_key`. The default methods would then
/// call themselves, so each is replaced. The arguments are:
///
/// - the generic parameters in brackets, the type, and its [`Shape`];
/// - `write` and `compare`: the bodies of `__write` and `__compare`, in the form of closures;
/// - `text` and `read`, if the type supports them: the bodies of `__text` and `__read`;
/// - `and`: any further items of the implementation.
macro_rules! key {
    (
        [$($generics:tt)*] $key:ty, $shape:expr;
        write |$written:ident, $sink:ident| $write:expr;
        compare |$a:ident, $b:ident| $compare:expr;
        $(text |$lender:ident| $text:expr;)?
        $(read |$word:ident| $read:expr;)?
        $(and { $($item:item)* })?
    ) => {
        impl<$($generics)*> SortKey for $key {
            #[inline(always)]
            fn sort_key(&self) -> impl SortKey {
                self
            }

            const __SHAPE: Shape = $shape;

            #[inline(always)]
            fn __write(&self, $sink: &mut impl Sink) {
                let $written = self;
                $write;
            }

            #[inline(always)]
            fn __compare(&self, $b: &Self, _: Private) -> Ordering {
                let $a = self;
                $compare
            }

            $(
                #[inline(always)]
                fn __text(&self, _: Private) -> &[u8] {
                    let $lender = self;
                    $text
                }
            )?

            $(
                #[inline(always)]
                fn __read($word: &mut u64, _: Private) -> Option<Self> {
                    $read
                }
            )?

            $($($item)*)?
        }
    };
}

/// Unsigned integers, whose bits already order as they do.
macro_rules! unsigned {
    ($($key:ty: $bits:expr $(, and $items:tt)?;)*) => {$(
        key! {
            [] $key, Shape::Numbers($bits as usize);
            write |key, sink| sink.number(*key as u64, $bits);
            compare |a, b| a.cmp(b);
            read |word| {
                let top_bits = *word >> (64 - $bits);
                *word = word.unbounded_shl($bits);
                Some(top_bits as Self)
            };
            $(and $items)?
        }
    )*};
}

key! {
    [] bool, Shape::Numbers(1);
    write |key, sink| sink.number(u64::from(*key), 1);
    compare |a, b| a.cmp(b);
}

/// The bits of the greatest `char`, U+10FFFF.
const CHAR_BITS: u32 = 21;

key! {
    [] char, Shape::Numbers(CHAR_BITS as usize);
    write |key, sink| sink.number(u64::from(*key), CHAR_BITS);
    compare |a, b| a.cmp(b);
}

unsigned! {
    u16: 16; u32: 32; u64: 64; usize: usize::BITS;
    u8: 8, and {
        const __SLICE_SHAPE: Shape = Shape::Text;

        #[inline(always)]
        fn __slice_text(bytes: &[u8], _: Private) -> &[u8] {
            bytes
        }
    };
}

/// Keys that are converted to another key of the same order. `back` undoes the conversion, for
/// `__read`.
macro_rules! converted {
    ($($key:ty as $other:ty: $convert:expr $(, back $back:expr)?;)*) => {$(
        key! {
            [] $key, <$other>::__SHAPE;
            write |key, sink| <$other>::__write(&convert(key, $convert), sink);
            compare |a, b| convert::<_, $other>(a, $convert).cmp(&convert(b, $convert));
            $(read |word| <$other>::__read(word, Private).map($back);)?
        }
    )*};
}

/// Calls `conversion`. Passing a closure through here lets the compiler infer the type of its
/// argument.
#[inline(always)]
fn convert<K: Copy, Other>(key: &K, conversion: impl Fn(K) -> Other) -> Other {
    conversion(*key)
}

// Inverting the sign bit turns the least signed integer into 0, and keeps the order.
converted! {
    i8 as u8: |key| (key ^ i8::MIN).cast_unsigned(), back |bits| bits.cast_signed() ^ i8::MIN;
    i16 as u16: |key| (key ^ i16::MIN).cast_unsigned(), back |bits| bits.cast_signed() ^ i16::MIN;
    i32 as u32: |key| (key ^ i32::MIN).cast_unsigned(), back |bits| bits.cast_signed() ^ i32::MIN;
    i64 as u64: |key| (key ^ i64::MIN).cast_unsigned(), back |bits| bits.cast_signed() ^ i64::MIN;
    i128 as u128: |key| (key ^ i128::MIN).cast_unsigned();
    isize as usize: |key| (key ^ isize::MIN).cast_unsigned(),
        back |bits| bits.cast_signed() ^ isize::MIN;
    u128 as (u64, u64): |key| ((key >> 64) as u64, key as u64);
    f32 as i32: Number::to_ordered, back Number::from_ordered;
    f64 as i64: Number::to_ordered, back Number::from_ordered;
    Duration as (u64, u32): |key| (key.as_secs(), key.subsec_nanos());
    Ipv4Addr as u32: Ipv4Addr::to_bits;
    Ipv6Addr as u128: Ipv6Addr::to_bits;
    IpAddr as (bool, u128): |address| match address {
        IpAddr::V4(address) => (false, address.to_bits().into()),
        IpAddr::V6(address) => (true, address.to_bits()),
    };
}

#[cfg(feature = "std")]
converted! {
    std::time::SystemTime as i128: |time| match time.duration_since(std::time::UNIX_EPOCH) {
        Ok(after) => after.as_nanos().cast_signed(),
        Err(before) => -before.duration().as_nanos().cast_signed(),
    };
}

macro_rules! non_zero {
    ($($integer:ty),*) => { converted!($(NonZero<$integer> as $integer: NonZero::get;)*); };
}

non_zero!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

/// Keys that are a single text. `$bytes` is the method that returns its bytes.
macro_rules! texts {
    ($($key:ty),*: $bytes:ident) => {$(
        key! {
            [] $key, Shape::Text;
            write |key, sink| sink.text(key.$bytes());
            compare |a, b| compare_texts(a.$bytes(), b.$bytes());
            text |key| key.$bytes();
        }
    )*};
}

/// Compares two texts. The first byte often decides, which saves a call of `memcmp`.
#[inline(always)]
fn compare_texts(a: &[u8], b: &[u8]) -> Ordering {
    match (a.first(), b.first()) {
        (Some(x), Some(y)) if x != y => x.cmp(y),
        _ => a.cmp(b),
    }
}

texts!(str, String: as_bytes);
texts!(CStr, CString: to_bytes);
#[cfg(feature = "std")]
texts!(std::ffi::OsStr, std::ffi::OsString: as_encoded_bytes);

#[cfg(feature = "std")]
macro_rules! paths {
    ($($key:ty),*) => {$(
        key! {
            [] $key, Shape::Mixed;
            write |key, sink| super::path::write(key, sink);
            compare |a, b| a.cmp(b);
        }
    )*};
}

#[cfg(feature = "std")]
paths!(std::path::Path, std::path::PathBuf);

/// A slice of bytes is a text. Any other slice is written key by key.
macro_rules! slices {
    ($($key:ty),*) => {$(
        key! {
            [K: SortKey] $key, K::__SLICE_SHAPE;
            write |keys, sink| if const { K::__SLICE_SHAPE.is_text() } {
                sink.text(keys.__text(Private));
            } else {
                // A flag says whether another key follows, so a slice comes before its
                // continuations.
                keys.iter().for_each(|key| (true, key).__write(sink));
                false.__write(sink);
            };
            compare |a, b| compare_slices(a, b);
            text |keys| K::__slice_text(keys, Private);
        }
    )*};
}

slices!([K], Vec<K>);

#[inline(always)]
fn compare_slices<K: SortKey>(a: &[K], b: &[K]) -> Ordering {
    if const { K::__SLICE_SHAPE.is_text() } {
        return compare_texts(K::__slice_text(a, Private), K::__slice_text(b, Private));
    }
    let mut orders = a.iter().zip(b).map(|(a, b)| a.__compare(b, Private));
    orders.find(|order| order.is_ne()).unwrap_or(a.len().cmp(&b.len()))
}

/// Pointers order as the keys that they point to.
macro_rules! pointers {
    ($($pointer:ty $(: $bound:path)?),*) => {$(
        key! {
            [K: SortKey + ?Sized $(+ $bound)?] $pointer, K::__SHAPE.behind_pointer();
            write |key, sink| K::__write(key, sink);
            compare |a, b| K::__compare(a, b, Private);
            text |key| K::__text(key, Private);
        }
    )*};
}

pointers!(&K, &mut K, Box<K>, Rc<K>, Cow<'_, K>: ToOwned);
#[cfg(target_has_atomic = "ptr")]
pointers!(alloc::sync::Arc<K>);

// A leading bit puts `None` before every `Some`.
key! {
    [K: SortKey] Option<K>, bool::__SHAPE.followed_by(K::__SHAPE);
    write |key, sink| {
        key.is_some().__write(sink);
        match key {
            Some(key) => key.__write(sink),
            None => sink.absent(K::__SHAPE.bits().unwrap_or(0)),
        }
    };
    compare |a, b| match (a, b) {
        (Some(a), Some(b)) => a.__compare(b, Private),
        _ => a.is_some().cmp(&b.is_some()),
    };
}

// Its shape is that of a tuple with one field. So a reversed text is `Mixed`: its own bytes have
// the wrong order.
key! {
    [K: SortKey] Reverse<K>, Shape::Numbers(0).followed_by(K::__SHAPE);
    write |key, sink| {
        sink.reverse();
        key.0.__write(sink);
        sink.reverse();
    };
    compare |a, b| b.0.__compare(&a.0, Private);
    read |word| {
        *word = !*word;
        let key = K::__read(word, Private);
        *word = !*word;
        key.map(Reverse)
    };
}

/// Arrays of up to this many bytes, such as hashes and identifiers, are as cheap to read as a few
/// numbers.
const MAX_BYTES_AS_NUMBERS: usize = 32;

key! {
    [K: SortKey, const LEN: usize] [K; LEN], match LEN {
        ..=MAX_BYTES_AS_NUMBERS if K::__SLICE_SHAPE.is_text() => Shape::Numbers(8 * LEN),
        _ => K::__SHAPE.repeated(LEN),
    };
    write |keys, sink| {
        // Bytes are written eight at a time. For any other type of key, `words` is empty.
        let (words, _) = K::__slice_text(keys, Private).as_chunks::<8>();
        for word in words {
            u64::from_be_bytes(*word).__write(sink);
        }
        for key in &keys[8 * words.len()..] {
            key.__write(sink);
        }
    };
    compare |a, b| compare_slices(a, b);
}

key! {
    [] (), Shape::Numbers(0);
    write |_key, _sink| {};
    compare |_a, _b| Ordering::Equal;
}

/// Implements [`SortKey`] for tuples of every length. Each part is a type parameter and its field
/// number. A call implements the tuple of the parts in brackets and the next one, moves that part
/// into the brackets, and repeats.
macro_rules! tuples {
    ([$($part:ident $index:tt)*]) => {};
    ([$($part:ident $index:tt)*] $last:ident $last_index:tt $($more:tt)*) => {
        key! {
            [$($part: SortKey,)* $last: SortKey] ($($part,)* $last,),
                Shape::Numbers(0)$(.followed_by($part::__SHAPE))*.followed_by($last::__SHAPE);
            write |key, sink| { $(key.$index.__write(sink);)* key.$last_index.__write(sink) };
            compare |a, b| Ordering::Equal
                $(.then_with(|| a.$index.__compare(&b.$index, Private)))*
                .then_with(|| a.$last_index.__compare(&b.$last_index, Private));
            read |word| Some(($($part::__read(word, Private)?,)* $last::__read(word, Private)?,));
        }
        tuples!([$($part $index)* $last $last_index] $($more)*);
    };
}

tuples!([] A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);
