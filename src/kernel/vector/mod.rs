//! The instructions that kernels use, on AVX2 or portably: exact arithmetic on four doubles that
//! hold integers, carry-less products, and arithmetic on sixteen short integers.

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

/// The twin of the vector code that runs on any processor.
#[derive(Clone, Copy)]
pub struct Portable;

const SHORT_ONES: u64 = u64::MAX / 0xffff;
const EVEN_SHORTS: u64 = 0xffff << 32 | 0xffff;

/// Converts between the order of short integers in memory and their order by significance.
#[inline(always)]
fn reorder(words: [u64; 4]) -> [u64; 4] {
    let reversed = |word: u64| ((word & EVEN_SHORTS) << 16 | word >> 16 & EVEN_SHORTS).rotate_left(32);
    if cfg!(target_endian = "big") { words.map(reversed) } else { words }
}

impl Simd for Portable {
    type Vector = [f64; 4];
    type Bits = u128;
    /// Four to a word, from the least significant on. No carry crosses between them.
    type Shorts = [u64; 4];

    #[inline(always)]
    fn load_shorts(self, lanes: &[u16; 16]) -> [u64; 4] {
        reorder(bytemuck::cast(*lanes))
    }
    #[inline(always)]
    fn store_shorts(self, shorts: [u64; 4]) -> [u16; 16] {
        bytemuck::cast(reorder(shorts))
    }
    #[inline(always)]
    fn unpack_bytes(self, &[low, high]: &[u64; 2]) -> [u64; 4] {
        [low as u32, (low >> 32) as u32, high as u32, (high >> 32) as u32].map(|bytes| {
            let pairs = (u64::from(bytes) | u64::from(bytes) << 16) & EVEN_SHORTS;
            (pairs | pairs << 8) & (0xff * SHORT_ONES)
        })
    }
    #[inline(always)]
    fn pack_bytes(self, shorts: [u64; 4]) -> [u64; 2] {
        let [a, b, c, d] = shorts.map(|word| {
            let pairs = (word | word >> 8) & EVEN_SHORTS;
            u64::from((pairs | pairs >> 16) as u32)
        });
        [a | b << 32, c | d << 32]
    }
    #[inline(always)]
    fn add_multiple(self, sum: [u64; 4], row: [u64; 4], digit: u16) -> [u64; 4] {
        std::array::from_fn(|i| sum[i] + row[i] * u64::from(digit))
    }
    #[inline(always)]
    fn reduce_shorts(self, shorts: [u64; 4], p: u16, reciprocal: u16) -> [u64; 4] {
        let (p, scaled) =
            (u64::from(p), |word: u64| ((word & EVEN_SHORTS) * u64::from(reciprocal)) & !EVEN_SHORTS);
        shorts.map(|word| {
            let below_2p = word - (scaled(word) >> 16 | scaled(word >> 16)) * p;
            below_2p - ((below_2p + (0x100 - p) * SHORT_ONES) >> 8 & SHORT_ONES) * p
        })
    }

    /// Integer products of every fifth bit, whose carries stay in the gaps.
    #[inline]
    fn carryless_mul_add(self, mut sum: u128, a: u64, b: u64) -> u128 {
        const FIFTHS: u128 = (u128::MAX / 31) << 2 | 1;
        for column in 0..5 {
            let mut products = 0;
            for i in 0..5 {
                let (x, y) = (a & (FIFTHS << i) as u64, b & (FIFTHS << ((column + 5 - i) % 5)) as u64);
                products ^= x as u128 * y as u128;
            }
            sum ^= products & FIFTHS << column;
        }
        sum
    }
    #[inline(always)]
    fn no_bits(self) -> u128 {
        0
    }
    #[inline(always)]
    fn read_bits(self, bits: u128) -> u128 {
        bits
    }
    #[inline(always)]
    fn load(self, quad: &Quad) -> [f64; 4] {
        quad.0
    }
    #[inline(always)]
    fn store(self, vector: [f64; 4]) -> Quad {
        Quad(vector)
    }
    #[inline(always)]
    fn widen(self, integers: &[i32; 4]) -> [f64; 4] {
        integers.map(f64::from)
    }
    #[inline(always)]
    fn splat(self, value: f64) -> [f64; 4] {
        [value; 4]
    }
    #[inline(always)]
    fn add(self, a: [f64; 4], b: [f64; 4]) -> [f64; 4] {
        [a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]]
    }
    #[inline(always)]
    fn sub(self, a: [f64; 4], b: [f64; 4]) -> [f64; 4] {
        [a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]]
    }
    #[inline(always)]
    fn mul(self, a: [f64; 4], b: [f64; 4]) -> [f64; 4] {
        [a[0] * b[0], a[1] * b[1], a[2] * b[2], a[3] * b[3]]
    }
    #[inline(always)]
    fn mul_add(self, a: [f64; 4], b: [f64; 4], c: [f64; 4]) -> [f64; 4] {
        self.add(self.mul(a, b), c)
    }
    #[inline(always)]
    fn round_product(self, a: [f64; 4], b: [f64; 4]) -> [f64; 4] {
        self.sub(self.mul_add(a, b, [ROUNDER; 4]), [ROUNDER; 4])
    }
    #[inline(always)]
    fn remainder(self, a: [f64; 4], b: [f64; 4], quotient: [f64; 4], m: LaneModulus<[f64; 4]>) -> [f64; 4] {
        // Without a fused multiply-add the low bits come from integers, and the quotient is a
        // little worse, which the last reduction makes up for.
        let mut remainder = [0.0; 4];
        for i in 0..4 {
            let product = (a[i] as i64).wrapping_mul(b[i] as i64);
            remainder[i] =
                to_double(product.wrapping_sub(to_integer(quotient[i]).wrapping_mul(to_integer(m.p[i]))));
        }
        self.reduce(remainder, m)
    }
    #[inline(always)]
    fn interleave(self, a: [f64; 4], b: [f64; 4]) -> [[f64; 4]; 2] {
        [[a[0], b[0], a[2], b[2]], [a[1], b[1], a[3], b[3]]]
    }
    #[inline(always)]
    fn swap_halves(self, a: [f64; 4], b: [f64; 4]) -> [[f64; 4]; 2] {
        [[a[0], a[1], b[0], b[1]], [a[2], a[3], b[2], b[3]]]
    }
}

#[cfg(target_arch = "x86_64")]
pub use avx2::Avx2;

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use super::{LaneModulus, Quad, ROUNDER, Simd};
    use std::arch::x86_64::*;

    /// AVX2 with FMA, BMI2 and carry-less multiplication.
    #[derive(Clone, Copy)]
    pub struct Avx2(());

    impl Avx2 {
        #[inline]
        pub fn detect() -> Option<Self> {
            crate::kernel::runtime::cpu::has_vector_code().then_some(Self(()))
        }
    }

    macro_rules! intrinsics {
        ($(fn $name:ident($($argument:ident: $type:ty),*) -> $output:ty $body:block)*) => {$(
            #[inline(always)]
            fn $name(self, $($argument: $type),*) -> $output {
                // SAFETY: `self` comes from `detect`, so the processor has the instructions. Every
                // pointer comes from a reference to a value of the size and alignment accessed.
                unsafe { $body }
            }
        )*};
    }

    impl Simd for Avx2 {
        type Vector = __m256d;
        type Bits = __m128i;
        type Shorts = __m256i;

        intrinsics! {
            fn load_shorts(lanes: &[u16; 16]) -> __m256i { _mm256_loadu_si256(lanes.as_ptr().cast()) }
            fn store_shorts(shorts: __m256i) -> [u16; 16] { std::mem::transmute::<__m256i, [u16; 16]>(shorts) }
            fn unpack_bytes(words: &[u64; 2]) -> __m256i {
                _mm256_cvtepu8_epi16(_mm_loadu_si128(words.as_ptr().cast()))
            }
            fn pack_bytes(shorts: __m256i) -> [u64; 2] {
                let (low, high) = (_mm256_castsi256_si128(shorts), _mm256_extracti128_si256::<1>(shorts));
                std::mem::transmute::<__m128i, [u64; 2]>(_mm_packus_epi16(low, high))
            }
            fn add_multiple(sum: __m256i, row: __m256i, digit: u16) -> __m256i {
                _mm256_add_epi16(sum, _mm256_mullo_epi16(row, _mm256_set1_epi16(digit as i16)))
            }
            fn reduce_shorts(shorts: __m256i, p: u16, reciprocal: u16) -> __m256i {
                let (p, reciprocal) = (_mm256_set1_epi16(p as i16), _mm256_set1_epi16(reciprocal as i16));
                let multiple = _mm256_mullo_epi16(_mm256_mulhi_epu16(shorts, reciprocal), p);
                let remainder = _mm256_sub_epi16(shorts, multiple);
                _mm256_min_epu16(remainder, _mm256_sub_epi16(remainder, p))
            }
            fn carryless_mul_add(sum: __m128i, a: u64, b: u64) -> __m128i {
                let (a, b) = (_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
                _mm_xor_si128(sum, _mm_clmulepi64_si128::<0>(a, b))
            }
            fn no_bits() -> __m128i { _mm_setzero_si128() }
            fn read_bits(bits: __m128i) -> u128 { std::mem::transmute::<__m128i, u128>(bits) }
            fn load(quad: &Quad) -> __m256d { _mm256_load_pd(quad.0.as_ptr()) }
            fn store(vector: __m256d) -> Quad { std::mem::transmute::<__m256d, Quad>(vector) }
            fn widen(integers: &[i32; 4]) -> __m256d {
                _mm256_cvtepi32_pd(_mm_loadu_si128(integers.as_ptr().cast()))
            }
            fn splat(value: f64) -> __m256d { _mm256_set1_pd(value) }
            fn add(a: __m256d, b: __m256d) -> __m256d { _mm256_add_pd(a, b) }
            fn sub(a: __m256d, b: __m256d) -> __m256d { _mm256_sub_pd(a, b) }
            fn mul(a: __m256d, b: __m256d) -> __m256d { _mm256_mul_pd(a, b) }
            fn mul_add(a: __m256d, b: __m256d, c: __m256d) -> __m256d { _mm256_fmadd_pd(a, b, c) }
            fn round_product(a: __m256d, b: __m256d) -> __m256d {
                let rounder = _mm256_set1_pd(ROUNDER);
                _mm256_sub_pd(_mm256_fmadd_pd(a, b, rounder), rounder)
            }
            fn remainder(a: __m256d, b: __m256d, quotient: __m256d, m: LaneModulus<__m256d>) -> __m256d {
                let high = _mm256_mul_pd(a, b);
                _mm256_add_pd(_mm256_fnmadd_pd(quotient, m.p, high), _mm256_fmsub_pd(a, b, high))
            }
            fn interleave(a: __m256d, b: __m256d) -> [__m256d; 2] {
                [_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b)]
            }
            fn swap_halves(a: __m256d, b: __m256d) -> [__m256d; 2] {
                [_mm256_permute2f128_pd::<0x20>(a, b), _mm256_permute2f128_pd::<0x31>(a, b)]
            }
        }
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
