//! Sums `Σ dᵢ·wᵢ` modulo a word, in vectors, where the digits dᵢ are integers in doubles.
//!
//! Vectors have no wide product. So the sum is formed modulo 2^64, and its ratio to p in doubles. If that
//! ratio is right to within 1/4, rounding it gives a quotient, and then the remainder with its sign.
//! This holds for three terms with digits up to 2^48 after one of weight 1, or a dozen up to 2^44.

use super::WordModulus;
use crate::kernel::vector::Lanes;

/// A residue of least magnitude, and its ratio to p.
#[derive(Clone, Copy, Debug, Default)]
pub struct Weight {
    word: u64,
    ratio: f64,
}

impl Weight {
    #[inline]
    pub fn new(modulus: &WordModulus, residue: u64) -> Self {
        let balanced = modulus.balanced(residue);
        Self { word: balanced as u64, ratio: balanced as f64 / modulus.get() as f64 }
    }
}

/// One sum in each lane.
#[derive(Clone, Copy)]
pub struct WeightedSum<S: Lanes> {
    simd: S,
    wrapped: S::Words,
    ratio: S::Vector,
}

impl<S: Lanes> WeightedSum<S> {
    #[inline(always)]
    pub fn zero(simd: S) -> Self {
        Self { simd, wrapped: simd.splat_word(0), ratio: simd.splat(0.0) }
    }

    #[inline(always)]
    pub fn add(&mut self, digits: S::Vector, weight: Weight) {
        let simd = self.simd;
        let product = simd.mul_words(simd.to_words(digits), simd.splat_word(weight.word));
        self.wrapped = simd.add_words(self.wrapped, product);
        self.ratio = simd.mul_add(digits, simd.splat(weight.ratio), self.ratio);
    }

    /// The sums in `0..p`.
    #[inline(always)]
    pub fn residues(self, p: u64) -> S::Words {
        let simd = self.simd;
        let p = simd.splat_word(p);
        let quotient = simd.to_words(self.ratio);
        let remainder = simd.sub_words(self.wrapped, simd.mul_words(quotient, p));

        // The fraction shows the sign unless it is small. Then the remainder is below 2^63, and shows its own.
        let fraction = simd.sub(self.ratio, simd.to_doubles(quotient));
        let surely_negative = simd.to_bits(simd.add(fraction, simd.splat(0.25)));
        let maybe_negative = simd.to_bits(simd.sub(fraction, simd.splat(0.25)));
        simd.add_if_negative(remainder, p, simd.or(surely_negative, simd.and(maybe_negative, remainder)))
    }
}
