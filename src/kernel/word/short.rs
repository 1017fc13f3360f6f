//! Sums of a few products, with one reduction. The modulus must be a constant where this is inlined,
//! since the compiler is left to turn `%` into products.

use super::{GOLDILOCKS, WideSum, WordModulus, reduce_goldilocks_with_carries};

impl WordModulus {
    /// `Σ a[i]·b[i]`.
    #[inline(always)]
    pub fn sum_of_products<const TERMS: usize>(&self, a: &[u64; TERMS], b: &[u64; TERMS]) -> u64 {
        const { assert!(TERMS < 1 << 15, "the folded sum must fit a word") };
        if self.is_narrow() {
            let mut sum = 0;
            for i in 0..TERMS {
                sum += u128::from(a[i] * b[i]);
            }
            if (self.p - 1).pow(2).checked_mul(TERMS as u64).is_some() {
                return sum as u64 % self.p;
            }
            let (high, low) = ((sum >> 48) as u64, sum as u64 % (1 << 48));
            return (high * ((1 << 48) % self.p) + low) % self.p;
        }

        let mut sum = WideSum::ZERO;
        for i in 0..TERMS {
            sum.add_product(a[i], b[i]);
        }
        if self.p == GOLDILOCKS {
            reduce_goldilocks_with_carries(sum.low, sum.carries)
        } else {
            self.reduce_sum(sum)
        }
    }
}
