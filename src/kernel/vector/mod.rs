//! The instructions that kernels use, on AVX2 or portably: exact arithmetic on four doubles that
//! hold integers, carry-less products, and arithmetic on sixteen short integers.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod portable;

#[cfg(target_arch = "x86_64")]
pub use avx2::Avx2;
pub use portable::Portable;

/// Four doubles, aligned for a vector load.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(32))]
pub struct Quad(pub [f64; 4]);

// SAFETY: zero bytes are four doubles of value 0, which is `Quad::default()`.
unsafe impl bytemuck::Zeroable for Quad {}

/// Adding this to a value below 2^51 rounds it to an integer, which fills the low mantissa bits.
const ROUNDER: f64 = (3u64 << 51) as f64;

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
    p: V,
    reciprocal: V,
}

/// A multiplier of magnitude at most p/2, and its ratio to p.
#[derive(Clone, Copy)]
pub struct Multiplier<V> {
    value: V,
    ratio: V,
}

/// An instruction set. Holding a value proves that the processor has it.
pub trait Simd: Copy {
    type Vector: Copy;
    /// A polynomial over GF(2) of degree below 128.
    type Bits: Copy;
    /// Sixteen integers of 16 bits.
    type Shorts: Copy;

    fn load_shorts(self, lanes: &[u16; 16]) -> Self::Shorts;
    fn store_shorts(self, shorts: Self::Shorts) -> [u16; 16];
    /// The bytes of two words, from the least significant on.
    fn unpack_bytes(self, words: &[u64; 2]) -> Self::Shorts;
    /// The inverse, for lanes below 256.
    fn pack_bytes(self, shorts: Self::Shorts) -> [u64; 2];
    /// `sum + row·digit`, where no lane overflows.
    fn add_multiple(self, sum: Self::Shorts, row: Self::Shorts, digit: u16) -> Self::Shorts;
    /// The remainders by a p below 128, whose reciprocal is `⌊2^16 / p⌋`.
    fn reduce_shorts(self, shorts: Self::Shorts, p: u16, reciprocal: u16) -> Self::Shorts;
    /// `sum + a·b` in GF(2)[x].
    fn carryless_mul_add(self, sum: Self::Bits, a: u64, b: u64) -> Self::Bits;
    fn no_bits(self) -> Self::Bits;
    fn read_bits(self, bits: Self::Bits) -> u128;
    fn load(self, quad: &Quad) -> Self::Vector;
    fn store(self, vector: Self::Vector) -> Quad;
    fn widen(self, integers: &[i32; 4]) -> Self::Vector;
    fn splat(self, value: f64) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a·b + c`, where the product and the sum are below 2^53.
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
    /// `[a0, b0, a2, b2]` and `[a1, b1, a3, b3]`.
    fn interleave(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// `[a0, a1, b0, b1]` and `[a2, a3, b2, b3]`.
    fn swap_halves(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];

    #[inline(always)]
    fn carryless_mul(self, a: u64, b: u64) -> u128 {
        self.read_bits(self.carryless_mul_add(self.no_bits(), a, b))
    }

    #[inline(always)]
    fn transpose(self, [a, b, c, d]: [Self::Vector; 4]) -> [Self::Vector; 4] {
        let ([ab_even, ab_odd], [cd_even, cd_odd]) = (self.interleave(a, b), self.interleave(c, d));
        let ([first, third], [second, fourth]) =
            (self.swap_halves(ab_even, cd_even), self.swap_halves(ab_odd, cd_odd));
        [first, second, third, fourth]
    }

    #[inline(always)]
    fn modulus(self, p: f64) -> LaneModulus<Self::Vector> {
        LaneModulus { p: self.splat(p), reciprocal: self.splat(1.0 / p) }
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

    /// For `|a|, |b| < 1.75p`, a residue of magnitude below p.
    #[inline(always)]
    fn mul_mod(self, a: Self::Vector, b: Self::Vector, modulus: LaneModulus<Self::Vector>) -> Self::Vector {
        self.remainder(a, b, self.round_product(self.mul(a, b), modulus.reciprocal), modulus)
    }
}

/// Compiles a function for each instruction set, and picks one at run time.
///
/// The first parameter is the [`Simd`] value, which callers leave out. Plain loops in the body are
/// vectorized too.
macro_rules! vectorized {
    ($(
        $(#[$attribute:meta])*
        $visibility:vis fn $name:ident($simd:pat $(, $argument:ident: $type:ty)* $(,)?) $(-> $output:ty)? $body:block
    )*) => {$(
        $(#[$attribute])*
        $visibility fn $name($($argument: $type),*) $(-> $output)? {
            #[inline(always)]
            fn body<S: $crate::kernel::vector::Simd>($simd: S, $($argument: $type),*) $(-> $output)? $body

            #[inline(never)]
            fn portable($($argument: $type),*) $(-> $output)? {
                body($crate::kernel::vector::Portable, $($argument),*)
            }

            #[cfg(target_arch = "x86_64")]
            #[allow(unsafe_code)]
            if let Some(token) = $crate::kernel::vector::Avx2::detect() {
                #[target_feature(enable = "avx2,fma,bmi2,pclmulqdq")]
                fn avx2(token: $crate::kernel::vector::Avx2, $($argument: $type),*) $(-> $output)? {
                    body(token, $($argument),*)
                }
                // SAFETY: `detect` gave a token, so the processor has these features.
                return unsafe { avx2(token, $($argument),*) };
            }
            portable($($argument),*)
        }
    )*};
}
