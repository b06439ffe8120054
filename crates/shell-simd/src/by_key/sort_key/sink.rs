//! The two forms that a key is written in: packed bits, and bytes.

use alloc::vec::Vec;

/// Takes the fields of a key, most important first.
pub trait Sink {
    /// A number of 1 to 64 `bits`.
    fn number(&mut self, value: u64, bits: u32);

    /// A text of any length.
    fn text(&mut self, text: &[u8]);

    /// The place of a field of `bits` that a `None` lacks.
    fn absent(&mut self, bits: usize);

    /// Inverts the order of the fields that follow, up to the next call.
    fn reverse(&mut self);
}

/// `WORDS` neighbouring words of a key without text. Once inlined, most of its shifts are constant.
pub(crate) struct Window<const WORDS: usize> {
    pub(super) words: [u64; WORDS],
    /// Where the next field starts, in bits after the start of the window.
    at: i32,
    inversion: u64,
}

impl<const WORDS: usize> Window<WORDS> {
    #[inline(always)]
    pub(super) fn at(first_word: usize) -> Self {
        Self { words: [0; WORDS], at: -64 * first_word as i32, inversion: 0 }
    }
}

impl<const WORDS: usize> Sink for Window<WORDS> {
    #[inline(always)]
    fn number(&mut self, value: u64, bits: u32) {
        let field = (value ^ self.inversion) << (64 - bits);
        for (word, index) in self.words.iter_mut().zip(0..) {
            let offset = self.at - 64 * index;
            *word |= if offset < 0 {
                field.unbounded_shl(offset.unsigned_abs())
            } else {
                field.unbounded_shr(offset.unsigned_abs())
            };
        }
        self.at += bits.cast_signed();
    }

    fn text(&mut self, _: &[u8]) {
        unreachable!("a key with text has no words");
    }

    #[inline(always)]
    fn absent(&mut self, bits: usize) {
        self.at += bits as i32;
    }

    #[inline(always)]
    fn reverse(&mut self) {
        self.inversion = !self.inversion;
    }
}

/// Keys as bytes, one after the other.
///
/// A number takes whole bytes. A text ends in 0, so that "a", "b" and "ab", "" differ, and its own 0
/// and 1 become 1 1 and 1 2. No field is then a prefix of another, so inverting its bytes inverts
/// its order.
#[derive(Default)]
pub(crate) struct Encoder {
    pub(crate) bytes: Vec<u8>,
    inversion: u64,
}

impl Sink for Encoder {
    #[inline(always)]
    fn number(&mut self, value: u64, bits: u32) {
        let field = (value ^ self.inversion) << (64 - bits);
        self.bytes.extend_from_slice(&field.to_be_bytes()[..bits.div_ceil(8) as usize]);
    }

    #[inline]
    fn text(&mut self, text: &[u8]) {
        let start = self.bytes.len();
        if has_zero_or_one(text) {
            self.escape(text);
        } else {
            self.bytes.extend_from_slice(text);
        }
        self.bytes.push(0);
        if self.inversion != 0 {
            self.bytes[start..].iter_mut().for_each(|byte| *byte = !*byte);
        }
    }

    #[inline(always)]
    fn absent(&mut self, _: usize) {}

    #[inline(always)]
    fn reverse(&mut self) {
        self.inversion = !self.inversion;
    }
}

impl Encoder {
    #[cold]
    fn escape(&mut self, text: &[u8]) {
        for &byte in text {
            match byte {
                0 | 1 => self.bytes.extend([1, byte + 1]),
                _ => self.bytes.push(byte),
            }
        }
    }
}

/// Short text is tested in two overlapping pieces, since a loop over it would mispredict its end.
#[inline(always)]
fn has_zero_or_one(text: &[u8]) -> bool {
    #[inline(always)]
    fn in_ends<const LEN: usize>(text: &[u8]) -> Option<bool> {
        let ends = [text.first_chunk::<LEN>()?, text.last_chunk()?];
        (text.len() <= 2 * LEN).then(|| in_all(ends[0]) | in_all(ends[1]))
    }
    #[inline(always)]
    fn in_all(text: &[u8]) -> bool {
        text.iter().fold(false, |any, &byte| any | (byte <= 1))
    }
    in_ends::<8>(text).or_else(|| in_ends::<4>(text)).unwrap_or_else(|| in_all(text))
}
