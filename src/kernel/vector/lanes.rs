//! Exact arithmetic on vectors of any width: of doubles that hold integers, and of words.
//!
//! A modular product is the difference of two products that nearly cancel, which a fused multiply-add
//! gives exactly (van der Hoeven, Lecerf and Quintin, *Modular SIMD Arithmetic in Mathemagix*).

/// Adding this to a value below 2^51 rounds it to an integer, which fills the low mantissa bits.
pub(super) const ROUNDER: f64 = (3u64 << 51) as f64;

/// Converts an integer of magnitude below 2^51, in a form that vectorizes.
#[inline(always)]
pub fn to_double(value: i64) -> f64 {
    f64::from_bits(ROUNDER.to_bits().wrapping_add(value as u64)) - ROUNDER
}

/// The inverse of [`to_double`].
#[inline(always)]
pub fn to_integer(value: f64) -> i64 {
    (value + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64
}

/// A modulus below 2^49 and its reciprocal, in every lane.
#[derive(Clone, Copy)]
pub struct LaneModulus<V> {
    pub(super) p: V,
    reciprocal: V,
}

/// A multiplier of magnitude at most p/2, and its ratio to p.
#[derive(Clone, Copy)]
pub struct Multiplier<V> {
    value: V,
    ratio: V,
}

/// An instruction set. Holding a value proves that the processor has it.
pub trait Lanes: Copy {
    /// Four or eight.
    const LANES: usize;
    type Vector: Copy;
    /// Integers modulo 2^64.
    type Words: Copy;

    /// The first `LANES` doubles.
    fn read(self, source: &[f64]) -> Self::Vector;
    fn write(self, target: &mut [f64], vector: Self::Vector);
    fn read_integers(self, source: &[i32]) -> Self::Vector;
    fn write_integers(self, target: &mut [i32], vector: Self::Vector);
    fn splat(self, value: f64) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a·b + c`, which is exact for integers whose product and sum are at most 2^53.
    fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// An integer nearest to `a·b`, which is below 2^51.
    fn round_product(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a·b` modulo p, and no larger than `a·b - quotient·p`, which is below 2^52.
    fn remainder(
        self,
        a: Self::Vector,
        b: Self::Vector,
        quotient: Self::Vector,
        modulus: LaneModulus<Self::Vector>,
    ) -> Self::Vector;

    /// Regroups two vectors that hold `NODES` blocks of a transform between them, the even ones in `a`
    /// and the odd ones in `b`, into the lower halves of all the blocks and their upper halves.
    fn halves<const NODES: usize>(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// The inverse of [`Self::halves`].
    fn blocks<const NODES: usize>(self, low: Self::Vector, high: Self::Vector) -> [Self::Vector; 2];
    /// One value for each of those blocks, in the lanes that [`Self::halves`] gives it.
    fn spread<const NODES: usize>(self, values: &[f64]) -> Self::Vector;

    /// The first `LANES` words, with zeros for any that are missing.
    fn read_words(self, source: &[u64]) -> Self::Words;
    /// Writes as many lanes as fit.
    fn write_words(self, target: &mut [u64], words: Self::Words);
    fn splat_word(self, word: u64) -> Self::Words;
    fn add_words(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn sub_words(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn mul_words(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn and(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn or(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn shift_right(self, a: Self::Words, bits: u32) -> Self::Words;
    /// `a + b` where the top bit of `sign` is set, and `a` elsewhere.
    fn add_if_negative(self, a: Self::Words, b: Self::Words, sign: Self::Words) -> Self::Words;
    fn to_bits(self, vector: Self::Vector) -> Self::Words;
    fn with_bits(self, words: Self::Words) -> Self::Vector;

    /// The first `LANES` doubles, with zeros for any that are missing.
    #[inline(always)]
    fn read_padded(self, source: &[f64]) -> Self::Vector {
        self.with_bits(self.read_words(bytemuck::cast_slice(source)))
    }

    /// The nearest integers, for magnitudes below 2^51.
    #[inline(always)]
    fn to_words(self, vector: Self::Vector) -> Self::Words {
        let shifted = self.add(vector, self.splat(ROUNDER));
        self.sub_words(self.to_bits(shifted), self.splat_word(ROUNDER.to_bits()))
    }

    /// Converts signed integers of magnitude below 2^51.
    #[inline(always)]
    fn to_doubles(self, words: Self::Words) -> Self::Vector {
        let shifted = self.add_words(words, self.splat_word(ROUNDER.to_bits()));
        self.sub(self.with_bits(shifted), self.splat(ROUNDER))
    }

    /// The residues of least magnitude, as signed words.
    #[inline(always)]
    fn balanced(self, residues: Self::Words, p: u64) -> Self::Words {
        let room = self.sub_words(self.splat_word(p / 2), residues);
        self.add_if_negative(residues, self.splat_word(p.wrapping_neg()), room)
    }

    /// The digits of signed words in base `2^bits`, for `bits` from 13 to 51. The lower is not negative.
    #[inline(always)]
    fn two_digits(self, words: Self::Words, bits: u32) -> [Self::Vector; 2] {
        let low = self.and(words, self.splat_word((1 << bits) - 1));
        // AVX2 has no signed shift.
        let raised = self.shift_right(self.add_words(words, self.splat_word(1 << 63)), bits);
        let high = self.sub_words(raised, self.splat_word(1 << (63 - bits)));
        [self.to_doubles(low), self.to_doubles(high)]
    }

    #[inline(always)]
    fn modulus(self, p: f64) -> LaneModulus<Self::Vector> {
        self.modulus_with_reciprocal(p, 1.0 / p)
    }

    /// The same without a division.
    #[inline(always)]
    fn modulus_with_reciprocal(self, p: f64, reciprocal: f64) -> LaneModulus<Self::Vector> {
        LaneModulus { p: self.splat(p), reciprocal: self.splat(reciprocal) }
    }

    #[inline(always)]
    fn multiplier(self, value: Self::Vector, modulus: LaneModulus<Self::Vector>) -> Multiplier<Self::Vector> {
        Multiplier { value, ratio: self.mul(value, modulus.reciprocal) }
    }

    /// The residue of magnitude at most p/2, give or take one.
    #[inline(always)]
    fn reduce(self, a: Self::Vector, modulus: LaneModulus<Self::Vector>) -> Self::Vector {
        let negated = self.sub(self.splat(0.0), modulus.p);
        self.mul_add(self.round_product(a, modulus.reciprocal), negated, a)
    }

    /// For `|a| < 8p`, a residue of magnitude at most `p/2 + 3|a|/64`.
    #[inline(always)]
    fn scale(
        self,
        a: Self::Vector,
        by: Multiplier<Self::Vector>,
        modulus: LaneModulus<Self::Vector>,
    ) -> Self::Vector {
        self.remainder(a, by.value, self.round_product(a, by.ratio), modulus)
    }

    /// For `|a·b| < 4p²`, a residue of magnitude at most `p/2 + |a·b|/8p`, which is below p.
    #[inline(always)]
    fn mul_mod(self, a: Self::Vector, b: Self::Vector, modulus: LaneModulus<Self::Vector>) -> Self::Vector {
        self.remainder(a, b, self.round_product(self.mul(a, b), modulus.reciprocal), modulus)
    }
}
