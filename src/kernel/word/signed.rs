//! Sums of products of signed words, which serve the integers and the word primes alike.

/// A sum of up to 2^63 products, in two's complement.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct SignedSum {
    low: u64,
    middle: u64,
    high: i64,
}

impl SignedSum {
    #[inline(always)]
    fn lower_words(&self) -> u128 {
        u128::from(self.middle) << 64 | u128::from(self.low)
    }

    #[inline(always)]
    pub fn add_product(&mut self, a: i64, b: i64) {
        let product = i128::from(a) * i128::from(b);
        let (sum, carry) = self.lower_words().overflowing_add(product as u128);
        self.low = sum as u64;
        self.middle = (sum >> 64) as u64;
        self.high += (product >> 127) as i64 + i64::from(carry);
    }

    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        *self == Self::default()
    }

    /// The value, if it fits two words.
    #[inline(always)]
    pub fn to_double_word(self) -> Option<i128> {
        let value = self.lower_words() as i128;
        ((value >> 127) as i64 == self.high).then_some(value)
    }

    /// Whether the value is negative, and the words of its magnitude.
    #[inline(always)]
    pub fn sign_and_magnitude(self) -> (bool, [u64; 3]) {
        if self.high >= 0 {
            return (false, [self.low, self.middle, self.high as u64]);
        }
        let (lower, carry) = (!self.lower_words()).overflowing_add(1);
        (true, [lower as u64, (lower >> 64) as u64, !self.high as u64 + u64::from(carry)])
    }
}
