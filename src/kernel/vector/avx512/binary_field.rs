//! Slices over GF(2^k) for k up to 128, with an element in each lane of 128 bits.
//!
//! Reduction is Barrett's. A product is first shifted so that x^k falls on the boundary of a word, or of
//! two words if k > 64, and then its quotient by x^k costs nothing. The twins are in `binary/mod.rs`.

use std::arch::x86_64::*;

use super::{Avx512, Lanes};

/// Words in a vector.
const WORDS: usize = 8;
/// Elements in a vector.
const ELEMENTS: usize = 4;

/// A modulus `x^degree + tail`.
#[derive(Clone, Copy)]
pub struct BarrettModulus {
    pub degree: u32,
    pub tail: u128,
    /// `⌊x^(2·degree) / modulus⌋` without its leading term.
    pub reciprocal: u128,
}

/// The modulus in every lane, shifted up to the boundary.
#[derive(Clone, Copy)]
struct Reducer {
    shift: u32,
    tail: __m512i,
    reciprocal: __m512i,
}

impl Reducer {
    #[inline(always)]
    fn new(simd: Avx512, modulus: &BarrettModulus) -> Self {
        let shift = modulus.degree.next_multiple_of(64) - modulus.degree;
        let tail = simd.splat_element(modulus.tail << shift);
        Self { shift, tail, reciprocal: simd.splat_element(modulus.reciprocal << shift) }
    }
}

impl Avx512 {
    intrinsics! {
        fn splat_element(element: u128) -> __m512i {
            _mm512_broadcast_i32x4(_mm_set_epi64x((element >> 64) as i64, element as i64))
        }

        fn sum_of_lanes(lanes: __m512i) -> u128 {
            let two = _mm256_xor_si256(_mm512_castsi512_si256(lanes), _mm512_extracti64x4_epi64::<1>(lanes));
            let one = _mm_xor_si128(_mm256_castsi256_si128(two), _mm256_extracti128_si256::<1>(two));
            std::mem::transmute::<__m128i, u128>(one)
        }

        /// The low and high halves of the products of two words by two words.
        fn wide_mul(a: __m512i, b: __m512i) -> [__m512i; 2] {
            let middle = _mm512_xor_si512(_mm512_clmulepi64_epi128::<0x01>(a, b), _mm512_clmulepi64_epi128::<0x10>(a, b));
            [
                _mm512_xor_si512(_mm512_clmulepi64_epi128::<0x00>(a, b), _mm512_bslli_epi128::<8>(middle)),
                _mm512_xor_si512(_mm512_clmulepi64_epi128::<0x11>(a, b), _mm512_bsrli_epi128::<8>(middle)),
            ]
        }

        /// The bits of `high` shifted up by at most 64, and filled from the top of `low`, word by word.
        fn funnel(high: __m512i, low: __m512i, shift: u32) -> __m512i {
            let (up, down) = (_mm512_set1_epi64(shift.into()), _mm512_set1_epi64((64 - shift).into()));
            _mm512_or_si512(_mm512_sllv_epi64(high, up), _mm512_srlv_epi64(low, down))
        }

        /// Reduces shifted products, for degrees up to 64.
        fn reduce_one_word(by: Reducer, product: __m512i) -> __m512i {
            const LOW_WORDS: __mmask8 = 0x55;
            let quotient = _mm512_xor_si512(product, _mm512_clmulepi64_epi128::<0x01>(product, by.reciprocal));
            let remainder = _mm512_xor_si512(product, _mm512_clmulepi64_epi128::<0x01>(quotient, by.tail));
            _mm512_maskz_srlv_epi64(LOW_WORDS, remainder, _mm512_set1_epi64(by.shift.into()))
        }

        /// In each lane, the upper word of `low` and then the lower word of `high`.
        fn straddle(high: __m512i, low: __m512i) -> __m512i { _mm512_alignr_epi8::<8>(high, low) }
    }

    /// Reduces shifted products, for degrees above 64.
    #[inline(always)]
    fn reduce_two_words(self, by: Reducer, [low, high]: [__m512i; 2]) -> __m512i {
        let quotient = self.xor(high, self.wide_mul(high, by.reciprocal)[1]);
        let remainder = self.xor(low, self.wide_mul(quotient, by.tail)[0]);
        self.funnel(self.straddle(self.splat_word(0), remainder), remainder, 64 - by.shift)
    }
}

/// The words from `start` on, with zeros after the last.
#[inline(always)]
fn window(simd: Avx512, words: &[u64], start: usize) -> __m512i {
    simd.read_words(words.get(start..).unwrap_or_default())
}

entry_points! {
    /// The low and high halves of the unreduced sum of products.
    pub fn binary_dot(simd, degree: u32, a: &[u64], b: &[u64]) -> [u128; 2] {
        let [mut low, mut middle, mut high] = [_mm512_setzero_si512(); 3];
        for (a, b) in a.chunks(WORDS).zip(b.chunks(WORDS)) {
            let (a, b) = (simd.read_words(a), simd.read_words(b));
            low = simd.xor(low, _mm512_clmulepi64_epi128::<0x00>(a, b));
            if degree > 64 {
                middle = simd.xor(middle, _mm512_clmulepi64_epi128::<0x01>(a, b));
                middle = simd.xor(middle, _mm512_clmulepi64_epi128::<0x10>(a, b));
                high = simd.xor(high, _mm512_clmulepi64_epi128::<0x11>(a, b));
            }
        }
        if degree <= 64 {
            return [simd.sum_of_lanes(low), 0];
        }
        let middle = simd.sum_of_lanes(middle);
        [simd.sum_of_lanes(low) ^ middle << 64, simd.sum_of_lanes(high) ^ middle >> 64]
    }

    /// `target += by · source`.
    pub fn binary_add_scaled(simd, modulus: &BarrettModulus, target: &mut [u64], source: &[u64], by: u128) {
        let reducer = Reducer::new(simd, modulus);
        let by = simd.splat_element(by << reducer.shift);
        for (sums, x) in target.chunks_mut(WORDS).zip(source.chunks(WORDS)) {
            let x = simd.read_words(x);
            let products = match modulus.degree {
                ..=64 => simd.reduce_one_word(reducer, _mm512_clmulepi64_epi128::<0x00>(x, by)),
                _ => simd.reduce_two_words(reducer, simd.wide_mul(x, by)),
            };
            let total = simd.xor(simd.read_words(sums), products);
            simd.write_words(sums, total);
        }
    }

    /// Adds the image of each byte of the source under a linear map, by GFNI.
    pub fn add_mapped_bytes(simd, map: u64, target: &mut [u64], source: &[u64]) {
        let map = simd.splat_word(map);
        for (sums, x) in target.chunks_mut(WORDS).zip(source.chunks(WORDS)) {
            let total = simd.xor(simd.read_words(sums), _mm512_gf2p8affine_epi64_epi8::<0>(simd.read_words(x), map));
            simd.write_words(sums, total);
        }
    }

    /// Packs elements into slots of a power of two of bits, from 2 to 64.
    pub fn pack_slots(simd, elements: &[u64], slot_bits: u32, words: &mut [u64]) {
        // Byte j of a vector of slots is byte `j % size` of element `j / size`.
        let size = (slot_bits as usize / 8).max(1);
        let mut order = [0u8; 64];
        for (j, source) in order[..ELEMENTS * size].iter_mut().enumerate() {
            *source = (16 * (j >> size.ilog2()) + (j & (size - 1))) as u8;
        }
        let order = simd.read_words(&bytemuck::cast::<_, [u64; WORDS]>(order));

        let bytes = bytemuck::cast_slice_mut::<_, u8>(words).chunks_mut(ELEMENTS * slot_bits as usize / 8);
        for (bytes, elements) in bytes.zip(elements.chunks(WORDS)) {
            let mut slots = _mm512_permutexvar_epi8(order, simd.read_words(elements));
            if slot_bits < 8 {
                let four = _mm512_cvtsi512_si32(slots) as u32;
                slots = simd.splat_word(_pext_u32(four, ((1 << slot_bits) - 1) * 0x0101_0101).into());
            }
            simd.write_bytes(bytes, slots);
        }
    }

    /// Reduces the slots from `start` on, of a power of two of bits. Slots after the last word are zero.
    pub fn reduce_slots(
        simd, modulus: &BarrettModulus, slot_bits: u32, words: &[u64], start: usize, out: &mut [u64]
    ) {
        let reducer = Reducer::new(simd, modulus);
        let zero = _mm512_setzero_si512();
        let slot = i64::from(slot_bits);
        let offsets = _mm512_setr_epi64(0, 64, slot, slot + 64, 2 * slot, 2 * slot + 64, 3 * slot, 3 * slot + 64);
        let mask = simd.splat_element(u128::MAX >> 128u32.saturating_sub(slot_bits));

        for (i, out) in out.chunks_mut(WORDS).enumerate() {
            let bit = (start + ELEMENTS * i) * slot_bits as usize;
            let first = window(simd, words, bit / 64);
            let elements = if slot_bits <= 128 {
                let places = simd.add_words(offsets, simd.splat_word(bit as u64 % 64));
                let holders = _mm512_permutexvar_epi64(_mm512_srli_epi64::<6>(places), first);
                let product = simd.and(_mm512_srlv_epi64(holders, simd.and(places, simd.splat_word(63))), mask);
                simd.reduce_one_word(reducer, simd.funnel(product, simd.straddle(product, zero), reducer.shift))
            } else {
                let second = window(simd, words, bit / 64 + WORDS);
                let low = _mm512_shuffle_i64x2::<0b10_00_10_00>(first, second);
                let high = _mm512_shuffle_i64x2::<0b11_01_11_01>(first, second);
                let shifted = [
                    simd.funnel(low, simd.straddle(low, zero), reducer.shift),
                    simd.funnel(high, simd.straddle(high, low), reducer.shift),
                ];
                simd.reduce_two_words(reducer, shifted)
            };
            simd.write_words(out, elements);
        }
    }

    /// The unreduced sum of rows of slots, each times an element of degree below 32.
    pub fn combine_slots(simd, elements: &[u64], rows: &[[u64; WORDS]], sums: &mut [u64; WORDS]) {
        let [mut even, mut odd] = [_mm512_setzero_si512(); 2];
        for ([element, _], row) in elements.as_chunks::<2>().0.iter().zip(rows) {
            let (element, row) = (simd.splat_word(*element), simd.read_words(row));
            even = simd.xor(even, _mm512_clmulepi64_epi128::<0x00>(row, element));
            odd = simd.xor(odd, _mm512_clmulepi64_epi128::<0x01>(row, element));
        }
        simd.write_words(sums, _mm512_unpacklo_epi64(even, odd));
    }

    /// The sum of rows of bytes, each times an element of degree below 8, by GFNI. `maps` has the matrix of
    /// each element's multiplication.
    pub fn combine_bytes(simd, maps: &[u64], elements: &[u64], rows: &[[u64; WORDS]], out: &mut [u64]) {
        const FIRST_BYTES: __mmask64 = 0x0001_0001_0001_0001;
        let mut sum = _mm512_setzero_si512();
        for ([element, _], row) in elements.as_chunks::<2>().0.iter().zip(rows) {
            let map = simd.splat_word(maps[*element as usize]);
            sum = simd.xor(sum, _mm512_gf2p8affine_epi64_epi8::<0>(simd.read_words(row), map));
        }

        let mut sources = _mm512_setr_epi64(0, 0, 1, 0, 2, 0, 3, 0);
        for elements in out.chunks_mut(WORDS) {
            simd.write_words(elements, _mm512_maskz_permutexvar_epi8(FIRST_BYTES, sources, sum));
            sources = simd.add_words(sources, simd.splat_word(ELEMENTS as u64));
        }
    }
}
