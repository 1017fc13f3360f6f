//! The instructions on x86-64 processors with AVX2.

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
