//! The instructions on x86-64 processors with AVX2.

use std::arch::x86_64::*;

use super::lanes::ROUNDER;
use super::{LaneModulus, Lanes, Quad, Simd};
use crate::kernel::runtime::cpu::{InstructionSet, instruction_set};

/// Proof that the processor has [`InstructionSet::Avx2`].
#[derive(Clone, Copy)]
pub struct Avx2(());

impl Avx2 {
    #[inline]
    pub fn detect() -> Option<Self> {
        matches!(instruction_set(), InstructionSet::Avx2 | InstructionSet::Avx512).then_some(Self(()))
    }

    intrinsics! {
        /// All ones in the lanes below `count`.
        fn first_lanes(count: usize) -> __m256i {
            _mm256_cmpgt_epi64(_mm256_set1_epi64x(count as i64), _mm256_setr_epi64x(0, 1, 2, 3))
        }
    }
}

impl Lanes for Avx2 {
    const LANES: usize = 4;
    type Vector = __m256d;
    type Words = __m256i;

    four_lane_shuffles!();

    intrinsics! {
        fn read(source: &[f64]) -> __m256d { _mm256_loadu_pd(source[..4].as_ptr()) }
        fn write(target: &mut [f64], vector: __m256d) { _mm256_storeu_pd(target[..4].as_mut_ptr(), vector) }
        fn read_integers(source: &[i32]) -> __m256d {
            _mm256_cvtepi32_pd(_mm_loadu_si128(source[..4].as_ptr().cast()))
        }
        fn write_integers(target: &mut [i32], vector: __m256d) {
            _mm_storeu_si128(target[..4].as_mut_ptr().cast(), _mm256_cvtpd_epi32(vector))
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
        fn spread<const NODES>(values: &[f64]) -> __m256d {
            match NODES {
                2 => _mm256_permute4x64_pd::<0x50>(_mm256_zextpd128_pd256(_mm_loadu_pd(values[..2].as_ptr()))),
                _ => _mm256_loadu_pd(values[..4].as_ptr()),
            }
        }

        fn read_words(source: &[u64]) -> __m256i {
            match source.len() {
                4.. => _mm256_loadu_si256(source.as_ptr().cast()),
                len => _mm256_maskload_epi64(source.as_ptr().cast(), Self(()).first_lanes(len)),
            }
        }
        fn write_words(target: &mut [u64], words: __m256i) {
            match target.len() {
                4.. => _mm256_storeu_si256(target.as_mut_ptr().cast(), words),
                len => _mm256_maskstore_epi64(target.as_mut_ptr().cast(), Self(()).first_lanes(len), words),
            }
        }
        fn splat_word(word: u64) -> __m256i { _mm256_set1_epi64x(word as i64) }
        fn add_words(a: __m256i, b: __m256i) -> __m256i { _mm256_add_epi64(a, b) }
        fn sub_words(a: __m256i, b: __m256i) -> __m256i { _mm256_sub_epi64(a, b) }
        fn mul_words(a: __m256i, b: __m256i) -> __m256i {
            let (a_high, b_high) = (_mm256_srli_epi64::<32>(a), _mm256_srli_epi64::<32>(b));
            let middle = _mm256_add_epi64(_mm256_mul_epu32(a_high, b), _mm256_mul_epu32(a, b_high));
            _mm256_add_epi64(_mm256_mul_epu32(a, b), _mm256_slli_epi64::<32>(middle))
        }
        fn and(a: __m256i, b: __m256i) -> __m256i { _mm256_and_si256(a, b) }
        fn or(a: __m256i, b: __m256i) -> __m256i { _mm256_or_si256(a, b) }
        fn shift_right(a: __m256i, bits: u32) -> __m256i { _mm256_srlv_epi64(a, _mm256_set1_epi64x(bits.into())) }
        fn add_if_negative(a: __m256i, b: __m256i, sign: __m256i) -> __m256i {
            _mm256_add_epi64(a, _mm256_and_si256(b, _mm256_cmpgt_epi64(_mm256_setzero_si256(), sign)))
        }
        fn to_bits(vector: __m256d) -> __m256i { _mm256_castpd_si256(vector) }
        fn with_bits(words: __m256i) -> __m256d { _mm256_castsi256_pd(words) }
    }
}

impl Simd for Avx2 {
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
        fn interleave(a: __m256d, b: __m256d) -> [__m256d; 2] {
            [_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b)]
        }
        fn swap_halves(a: __m256d, b: __m256d) -> [__m256d; 2] {
            [_mm256_permute2f128_pd::<0x20>(a, b), _mm256_permute2f128_pd::<0x31>(a, b)]
        }
    }
}
