//! Fixed-point numbers for the sequences that are defined by real powers.
//!
//! In `f64`, Lee's terms go wrong from the 40th and Tokuda's from the 45th. With 128 fraction bits
//! every term below 2^64 is right, which the tests confirm term by term.

/// Two words of fraction and two of integer part, least significant first.
#[derive(Clone, Copy)]
pub(crate) struct Fixed([u64; 4]);

impl Fixed {
    /// `whole + fraction / 2^128`.
    pub(crate) const fn new(whole: u128, fraction: u128) -> Self {
        Self([fraction as u64, (fraction >> 64) as u64, whole as u64, (whole >> 64) as u64])
    }

    /// The quotient, rounded down.
    pub(crate) const fn ratio(numerator: u64, denominator: u64) -> Self {
        let numerator = numerator as u128;
        let denominator = denominator as u128;
        let first = (numerator % denominator) << 64;
        let second = (first % denominator) << 64;
        Self::new(numerator / denominator, ((first / denominator) << 64) | (second / denominator))
    }

    /// The product, rounded down. It must be below 2^128.
    pub(crate) const fn times(self, other: Self) -> Self {
        let mut product = [0_u64; 8];
        let mut i = 0;
        while i < 4 {
            let mut j = 0;
            let mut carry = 0;
            while j < 4 {
                let sum = self.0[i] as u128 * other.0[j] as u128 + product[i + j] as u128 + carry;
                (product[i + j], carry) = (sum as u64, sum >> 64);
                j += 1;
            }
            product[i + 4] = carry as u64;
            i += 1;
        }
        Self([product[2], product[3], product[4], product[5]])
    }

    pub(crate) const fn plus_one(self) -> Self {
        Self::new(self.floor() + 1, self.fraction())
    }

    pub(crate) const fn floor(self) -> u128 {
        (self.0[3] as u128) << 64 | self.0[2] as u128
    }

    pub(crate) const fn ceil(self) -> u128 {
        self.floor() + (self.fraction() > 0) as u128
    }

    const fn fraction(self) -> u128 {
        (self.0[1] as u128) << 64 | self.0[0] as u128
    }
}
