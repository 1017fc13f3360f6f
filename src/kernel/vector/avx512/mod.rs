//! The instructions on x86-64 processors with AVX-512.

/// Defines methods of [`Avx512`] that are compiled with all its features, and so may call its intrinsics.
/// The first parameter names the token.
macro_rules! entry_points {
    ($(
        $(#[$attribute:meta])*
        $visibility:vis fn $name:ident($simd:ident $(, $argument:ident: $type:ty)*) $(-> $output:ty)? $body:block
    )*) => {
        impl Avx512 {$(
            $(#[$attribute])*
            $visibility fn $name(self, $($argument: $type),*) $(-> $output)? {
                #[target_feature(enable = "avx512f,avx512dq,avx512bw,avx512vl,avx512vbmi,avx512ifma,gfni,vpclmulqdq,bmi2")]
                fn with_features($simd: Avx512, $($argument: $type),*) $(-> $output)? $body

                // SAFETY: `self` comes from `detect`, so the processor has these features.
                unsafe { with_features(self, $($argument),*) }
            }
        )*}
    };
}

mod binary_field;
mod carryless;
mod residues;

use std::arch::x86_64::*;

use super::lanes::ROUNDER;
use super::{LaneModulus, Lanes};
use crate::kernel::runtime::cpu;
pub use binary_field::BarrettModulus;

/// Proof that the processor has [`cpu::InstructionSet::Avx512`].
#[derive(Clone, Copy)]
pub struct Avx512(());

impl Avx512 {
    #[inline]
    pub fn detect() -> Option<Self> {
        cpu::has_ifma().then_some(Self(()))
    }

    intrinsics! {
        fn xor(a: __m512i, b: __m512i) -> __m512i { _mm512_xor_si512(a, b) }

        /// Writes as many bytes as fit.
        fn write_bytes(target: &mut [u8], bytes: __m512i) {
            let mask = _bzhi_u64(u64::MAX, target.len().min(64) as u32);
            _mm512_mask_storeu_epi8(target.as_mut_ptr().cast(), mask, bytes)
        }
    }
}

impl Lanes for Avx512 {
    const LANES: usize = 8;
    type Vector = __m512d;
    type Words = __m512i;

    intrinsics! {
        fn read(source: &[f64]) -> __m512d { _mm512_loadu_pd(source[..8].as_ptr()) }
        fn write(target: &mut [f64], vector: __m512d) { _mm512_storeu_pd(target[..8].as_mut_ptr(), vector) }
        fn read_integers(source: &[i32]) -> __m512d {
            _mm512_cvtepi32_pd(_mm256_loadu_si256(source[..8].as_ptr().cast()))
        }
        fn write_integers(target: &mut [i32], vector: __m512d) {
            _mm256_storeu_si256(target[..8].as_mut_ptr().cast(), _mm512_cvtpd_epi32(vector))
        }
        fn splat(value: f64) -> __m512d { _mm512_set1_pd(value) }
        fn add(a: __m512d, b: __m512d) -> __m512d { _mm512_add_pd(a, b) }
        fn sub(a: __m512d, b: __m512d) -> __m512d { _mm512_sub_pd(a, b) }
        fn mul(a: __m512d, b: __m512d) -> __m512d { _mm512_mul_pd(a, b) }
        fn mul_add(a: __m512d, b: __m512d, c: __m512d) -> __m512d { _mm512_fmadd_pd(a, b, c) }
        fn round_product(a: __m512d, b: __m512d) -> __m512d {
            let rounder = _mm512_set1_pd(ROUNDER);
            _mm512_sub_pd(_mm512_fmadd_pd(a, b, rounder), rounder)
        }
        fn remainder(a: __m512d, b: __m512d, quotient: __m512d, m: LaneModulus<__m512d>) -> __m512d {
            let high = _mm512_mul_pd(a, b);
            _mm512_add_pd(_mm512_fnmadd_pd(quotient, m.p, high), _mm512_fmsub_pd(a, b, high))
        }

        /// A perfect shuffle. It deals the blocks round the lanes, so that `spread` is a plain load.
        fn halves<const NODES>(a: __m512d, b: __m512d) -> [__m512d; 2] {
            [
                _mm512_permutex2var_pd(a, _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11), b),
                _mm512_permutex2var_pd(a, _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15), b),
            ]
        }
        fn blocks<const NODES>(low: __m512d, high: __m512d) -> [__m512d; 2] {
            [
                _mm512_permutex2var_pd(low, _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14), high),
                _mm512_permutex2var_pd(low, _mm512_setr_epi64(1, 3, 5, 7, 9, 11, 13, 15), high),
            ]
        }
        fn spread<const NODES>(values: &[f64]) -> __m512d {
            match NODES {
                2 => _mm512_broadcast_f64x2(_mm_loadu_pd(values[..2].as_ptr())),
                4 => _mm512_broadcast_f64x4(_mm256_loadu_pd(values[..4].as_ptr())),
                _ => _mm512_loadu_pd(values[..8].as_ptr()),
            }
        }

        fn read_words(source: &[u64]) -> __m512i {
            match source.len() {
                8.. => _mm512_loadu_epi64(source.as_ptr().cast()),
                len => _mm512_maskz_loadu_epi64((1 << len) - 1, source.as_ptr().cast()),
            }
        }
        fn write_words(target: &mut [u64], words: __m512i) {
            match target.len() {
                8.. => _mm512_storeu_epi64(target.as_mut_ptr().cast(), words),
                len => _mm512_mask_storeu_epi64(target.as_mut_ptr().cast(), (1 << len) - 1, words),
            }
        }
        fn splat_word(word: u64) -> __m512i { _mm512_set1_epi64(word as i64) }
        fn add_words(a: __m512i, b: __m512i) -> __m512i { _mm512_add_epi64(a, b) }
        fn sub_words(a: __m512i, b: __m512i) -> __m512i { _mm512_sub_epi64(a, b) }
        fn mul_words(a: __m512i, b: __m512i) -> __m512i { _mm512_mullo_epi64(a, b) }
        fn and(a: __m512i, b: __m512i) -> __m512i { _mm512_and_si512(a, b) }
        fn or(a: __m512i, b: __m512i) -> __m512i { _mm512_or_si512(a, b) }
        fn shift_right(a: __m512i, bits: u32) -> __m512i { _mm512_srlv_epi64(a, _mm512_set1_epi64(bits.into())) }
        fn add_if_negative(a: __m512i, b: __m512i, sign: __m512i) -> __m512i {
            _mm512_mask_add_epi64(a, _mm512_movepi64_mask(sign), a, b)
        }
        fn to_bits(vector: __m512d) -> __m512i { _mm512_castpd_si512(vector) }
        fn with_bits(words: __m512i) -> __m512d { _mm512_castsi512_pd(words) }
        fn to_words(vector: __m512d) -> __m512i { _mm512_cvtpd_epi64(vector) }
        fn to_doubles(words: __m512i) -> __m512d { _mm512_cvtepi64_pd(words) }
    }
}
