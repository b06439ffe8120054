//! The keys that need no implementation from the user.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::{Ordering, Reverse};
use core::num::NonZero;
use core::time::Duration;

use super::sink::Sink;
use super::{Private, Shape, SortKey};
use crate::numbers::number::Number;

/// Every key here is its own `sort_key`, and overrides what would otherwise ask that.
macro_rules! key {
    (
        [$($generics:tt)*] $key:ty, $shape:expr;
        write |$written:ident, $sink:ident| $write:expr;
        compare |$a:ident, $b:ident| $compare:expr;
        $(text |$lender:ident| $text:expr;)?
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
        }
    };
}

/// Keys whose value is their string of bits.
macro_rules! unsigned {
    ($($key:ty: $bits:expr),*) => {$(
        key! {
            [] $key, Shape::Numbers($bits as usize);
            write |key, sink| sink.number(*key as u64, $bits);
            compare |a, b| a.cmp(b);
        }
    )*};
}

unsigned!(bool: 1, u8: 8, u16: 16, char: 21, u32: 32, u64: 64, usize: usize::BITS);

/// Keys that are another key in disguise.
macro_rules! converted {
    ($($key:ty as $other:ty: $convert:expr;)*) => {$(
        key! {
            [] $key, <$other>::__SHAPE;
            write |key, sink| <$other>::__write(&convert(key, $convert), sink);
            compare |a, b| convert::<_, $other>(a, $convert).cmp(&convert(b, $convert));
        }
    )*};
}

#[inline(always)]
fn convert<K: Copy, Other>(key: &K, conversion: impl Fn(K) -> Other) -> Other {
    conversion(*key)
}

converted! {
    i8 as u8: |key| (key ^ i8::MIN).cast_unsigned();
    i16 as u16: |key| (key ^ i16::MIN).cast_unsigned();
    i32 as u32: |key| (key ^ i32::MIN).cast_unsigned();
    i64 as u64: |key| (key ^ i64::MIN).cast_unsigned();
    i128 as u128: |key| (key ^ i128::MIN).cast_unsigned();
    isize as usize: |key| (key ^ isize::MIN).cast_unsigned();
    u128 as (u64, u64): |key| ((key >> 64) as u64, key as u64);
    f32 as i32: Number::rank;
    f64 as i64: Number::rank;
    Duration as (u64, u32): |key| (key.as_secs(), key.subsec_nanos());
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

macro_rules! texts {
    ($($key:ty),*) => {$(
        key! {
            [] $key, Shape::Text;
            write |key, sink| sink.text(key.as_ref());
            compare |a, b| a.cmp(b);
            text |key| key.as_ref();
        }
    )*};
}

texts!(str, String, [u8], Vec<u8>);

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

key! {
    [K: SortKey] Reverse<K>, Shape::Numbers(0).followed_by(K::__SHAPE);
    write |key, sink| {
        sink.reverse();
        key.0.__write(sink);
        sink.reverse();
    };
    compare |a, b| b.0.__compare(&a.0, Private);
}

key! {
    [K: SortKey, const LEN: usize] [K; LEN], K::__SHAPE.repeated(LEN);
    write |keys, sink| for key in keys {
        key.__write(sink);
    };
    compare |a, b| {
        let mut orders = a.iter().zip(b).map(|(a, b)| a.__compare(b, Private));
        orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    };
}

macro_rules! tuples {
    ($(($($part:ident $index:tt),*))*) => {$(
        key! {
            [$($part: SortKey),*] ($($part,)*), Shape::Numbers(0)$(.followed_by($part::__SHAPE))*;
            write |key, sink| { $(key.$index.__write(sink);)* };
            compare |a, b| Ordering::Equal$(.then_with(|| a.$index.__compare(&b.$index, Private)))*;
        }
    )*};
}

tuples! {
    (A 0)
    (A 0, B 1)
    (A 0, B 1, C 2)
    (A 0, B 1, C 2, D 3)
    (A 0, B 1, C 2, D 3, E 4)
    (A 0, B 1, C 2, D 3, E 4, F 5)
}
