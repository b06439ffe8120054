//! The two forms that a key is written in: packed bits, and bytes.

use alloc::vec::Vec;

/// Takes the fields of a key, most important first.
pub trait Sink {
    /// Takes an unsigned number that is 1 to 64 `bits` wide.
    fn number(&mut self, value: u64, bits: u32);

    /// Takes a text of any length.
    fn text(&mut self, text: &[u8]);

    /// Skips the `bits` that a `Some` would have written, so that the fields after a `None` stay in
    /// their places.
    fn absent(&mut self, bits: usize);

    /// Inverts the order of the fields that follow, up to the next call.
    fn reverse(&mut self);
}

/// A sink that packs the bits of a key of fixed length, and keeps `WORDS` neighbouring words of
/// them. Once it is inlined, most of its shifts are by constants.
pub(crate) struct Window<const WORDS: usize> {
    pub(super) words: [u64; WORDS],
    /// Where the next field starts, in bits after the start of the window. It is negative before
    /// the window.
    at: i32,
    /// All ones inside a `Reverse`, and otherwise 0.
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
        // The field is at the top of a word now. Each word of the window gets the part that
        // overlaps it, if any.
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

/// Ends an encoded text. It is the least byte, so a text comes before its continuations.
const END_OF_TEXT: u8 = 0;

/// Starts the two bytes that stand for an `END_OF_TEXT` or an `ESCAPE` within a text.
const ESCAPE: u8 = 1;

/// A sink that writes keys as bytes, one key after the other.
///
/// A number takes whole bytes. A text ends in a 0, so that the pairs `("a", "b")` and `("ab", "")`
/// differ. To keep that 0 unique, a byte 0 within the text is written as `[1, 1]`, and a byte 1 as
/// `[1, 2]`. No field is then a prefix of another, so inverting its bytes reverses its order.
#[derive(Default)]
pub(crate) struct Encoder {
    pub(crate) bytes: Vec<u8>,
    /// All ones inside a `Reverse`, and otherwise 0.
    inversion: u64,
}

impl Sink for Encoder {
    #[inline(always)]
    fn number(&mut self, value: u64, bits: u32) {
        let field = (value ^ self.inversion) << (64 - bits);
        let byte_count = bits.div_ceil(8) as usize;
        self.bytes.extend_from_slice(&field.to_be_bytes()[..byte_count]);
    }

    #[inline]
    fn text(&mut self, text: &[u8]) {
        let start = self.bytes.len();
        if needs_escaping(text) {
            self.escape(text);
        } else {
            self.bytes.extend_from_slice(text);
        }
        self.bytes.push(END_OF_TEXT);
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
                END_OF_TEXT | ESCAPE => self.bytes.extend([ESCAPE, byte + 1]),
                _ => self.bytes.push(byte),
            }
        }
    }
}

/// Whether `text` holds a byte that must be escaped.
///
/// A loop over a short text would mispredict its end. So a text of 4 to 16 bytes is tested in two
/// pieces of a fixed length, which may overlap.
#[inline(always)]
fn needs_escaping(text: &[u8]) -> bool {
    /// Tests the first and the last `LEN` bytes. Returns `None` unless they exist and cover the
    /// text.
    #[inline(always)]
    fn test_both_ends<const LEN: usize>(text: &[u8]) -> Option<bool> {
        let front = text.first_chunk::<LEN>()?;
        let back = text.last_chunk::<LEN>()?;
        let ends_cover_text = text.len() <= 2 * LEN;
        ends_cover_text.then(|| test_every_byte(front) | test_every_byte(back))
    }

    /// It has no early exit, so that it becomes vector code.
    #[inline(always)]
    fn test_every_byte(text: &[u8]) -> bool {
        text.iter().fold(false, |any, &byte| any | (byte <= ESCAPE))
    }

    test_both_ends::<8>(text)
        .or_else(|| test_both_ends::<4>(text))
        .unwrap_or_else(|| test_every_byte(text))
}
