//! Slices of residues modulo a word, by IFMA: the lower and upper halves of products of 52-bit integers.
//!
//! The twins are in `word/slices.rs`.

use std::arch::x86_64::*;

use super::{Avx512, Lanes};

const WORDS: usize = 8;
/// The products that are added to a residue before the sum is reduced.
const LAZY_TERMS: usize = 255;

impl Avx512 {
    /// The bits of a factor that IFMA reads.
    pub const DIGIT_BITS: u32 = 52;
    /// The longest slices whose [`Self::dot_digits`] fit words.
    pub const LONGEST_DOT: usize = 1024;

    intrinsics! {
        /// `a + b` modulo p, for residues.
        pub fn add_residues(a: __m512i, b: __m512i, p: u64) -> __m512i {
            let complement = _mm512_sub_epi64(_mm512_set1_epi64(p as i64), b);
            let reaches_p = _mm512_cmpge_epu64_mask(a, complement);
            _mm512_mask_sub_epi64(_mm512_add_epi64(a, b), reaches_p, a, complement)
        }

        /// Adds the two halves of `a·b` to two sums.
        fn add_halves(sums: [__m512i; 2], a: __m512i, b: __m512i) -> [__m512i; 2] {
            [_mm512_madd52lo_epu64(sums[0], a, b), _mm512_madd52hi_epu64(sums[1], a, b)]
        }

        /// Reduces sums of `LAZY_TERMS + 1` halves. The first quotient, from doubles, is off by at most
        /// 2^10, which leaves a remainder that fits a signed word. The second is off by at most one.
        fn reduce_halves(sums: [__m512i; 2], p: u64, reciprocal: f64) -> __m512i {
            let (p, reciprocal) = (_mm512_set1_epi64(p as i64), _mm512_set1_pd(reciprocal));
            let base = _mm512_set1_pd((1u64 << 52) as f64);
            let mut estimate = _mm512_fmadd_pd(_mm512_cvtepi64_pd(sums[1]), base, _mm512_cvtepi64_pd(sums[0]));
            let mut remainder = _mm512_add_epi64(sums[0], _mm512_slli_epi64::<52>(sums[1]));
            for _ in 0..2 {
                let quotient = _mm512_cvtpd_epi64(_mm512_mul_pd(estimate, reciprocal));
                remainder = _mm512_sub_epi64(remainder, _mm512_mullo_epi64(quotient, p));
                estimate = _mm512_cvtepi64_pd(remainder);
            }
            _mm512_min_epu64(remainder, _mm512_add_epi64(remainder, p))
        }
    }
}

entry_points! {
    /// The dot product of residues of this many bits, as three unreduced digits in base 2^52.
    pub fn dot_digits(simd, bits: u32, a: &[u64], b: &[u64]) -> [u64; 3] {
        let zero = _mm512_setzero_si512();
        let total = |sum| _mm512_reduce_add_epi64(sum) as u64;
        if bits <= Avx512::DIGIT_BITS {
            // Two chains take turns, since one would wait on its own latency.
            let (mut sums, mut others) = ([zero; 2], [zero; 2]);
            let whole = a.len().min(b.len()) / (2 * WORDS) * (2 * WORDS);
            for (a, b) in a.chunks_exact(2 * WORDS).zip(b.chunks_exact(2 * WORDS)) {
                sums = simd.add_halves(sums, simd.read_words(a), simd.read_words(b));
                others = simd.add_halves(others, simd.read_words(&a[WORDS..]), simd.read_words(&b[WORDS..]));
            }
            for (a, b) in a[whole..].chunks(WORDS).zip(b[whole..].chunks(WORDS)) {
                sums = simd.add_halves(sums, simd.read_words(a), simd.read_words(b));
            }
            return [total(simd.add_words(sums[0], others[0])), total(simd.add_words(sums[1], others[1])), 0];
        }

        let [mut low, mut left, mut right] = [[zero; 2]; 3];
        let mut top = zero;
        for (a, b) in a.chunks(WORDS).zip(b.chunks(WORDS)) {
            let (a, b) = (simd.read_words(a), simd.read_words(b));
            let (a_top, b_top) = (_mm512_srli_epi64::<52>(a), _mm512_srli_epi64::<52>(b));
            low = simd.add_halves(low, a, b);
            left = simd.add_halves(left, a_top, b);
            right = simd.add_halves(right, a, b_top);
            top = _mm512_madd52lo_epu64(top, a_top, b_top);
        }
        let middle = simd.add_words(low[1], simd.add_words(left[0], right[0]));
        [total(low[0]), total(middle), total(simd.add_words(top, simd.add_words(left[1], right[1])))]
    }

    /// `target += scalar · source` modulo a p below 2^51, by Shoup's method.
    pub fn add_scaled(simd, p: u64, target: &mut [u64], source: &[u64], scalar: u64) {
        let zero = _mm512_setzero_si512();
        let ratio = simd.splat_word(((u128::from(scalar) << 52) / u128::from(p)) as u64);
        let (scalar, negated) = (simd.splat_word(scalar), simd.splat_word(p.wrapping_neg()));
        for (sums, x) in target.chunks_mut(WORDS).zip(source.chunks(WORDS)) {
            let x = simd.read_words(x);
            let quotient = _mm512_madd52hi_epu64(zero, x, ratio);
            let wrapped = _mm512_madd52lo_epu64(_mm512_madd52lo_epu64(zero, x, scalar), quotient, negated);
            let below_2p = simd.and(wrapped, simd.splat_word((1 << 52) - 1));
            let product = _mm512_min_epu64(below_2p, simd.add_words(below_2p, negated));
            let total = simd.add_residues(simd.read_words(sums), product, p);
            simd.write_words(sums, total);
        }
    }

    /// `out[i] += Σ a[i]·b[i]` over the pairs, modulo a p below 2^52.
    pub fn add_pointwise(simd, p: u64, pairs: &[[&[u64]; 2]], out: &mut [u64]) {
        const VECTORS: usize = 4;
        let zero = _mm512_setzero_si512();
        let reciprocal = 1.0 / p as i64 as f64;
        for pairs in pairs.chunks(LAZY_TERMS) {
            let (blocks, rest) = out.as_chunks_mut::<{ VECTORS * WORDS }>();
            for (index, block) in blocks.iter_mut().enumerate() {
                let mut sums = [[zero; 2]; VECTORS];
                for (i, sum) in sums.iter_mut().enumerate() {
                    sum[0] = simd.read_words(&block[i * WORDS..]);
                }
                for [a, b] in pairs {
                    let start = index * VECTORS * WORDS;
                    let (a, b) = (&a[start..][..VECTORS * WORDS], &b[start..][..VECTORS * WORDS]);
                    for (i, sum) in sums.iter_mut().enumerate() {
                        *sum = simd.add_halves(*sum, simd.read_words(&a[i * WORDS..]), simd.read_words(&b[i * WORDS..]));
                    }
                }
                for (i, &sum) in sums.iter().enumerate() {
                    simd.write_words(&mut block[i * WORDS..], simd.reduce_halves(sum, p, reciprocal));
                }
            }

            for (index, words) in rest.chunks_mut(WORDS).enumerate() {
                let start = (blocks.len() * VECTORS + index) * WORDS;
                let mut sum = [simd.read_words(words), zero];
                for [a, b] in pairs {
                    sum = simd.add_halves(sum, simd.read_words(&a[start..]), simd.read_words(&b[start..]));
                }
                simd.write_words(words, simd.reduce_halves(sum, p, reciprocal));
            }
        }
    }

    /// Coefficients `start..` of a product modulo a p below 2^52. Sixteen of them stay in registers, while a
    /// window slides down the longer operand.
    pub fn convolve(simd, p: u64, short: &[u64], long: &[u64], start: usize, out: &mut [u64]) {
        let zero = _mm512_setzero_si512();
        let reciprocal = 1.0 / p as i64 as f64;
        for (block, out) in out.chunks_mut(2 * WORDS).enumerate() {
            let k = start + 2 * WORDS * block;
            let first = (k + 1).saturating_sub(long.len());
            let end = short.len().min(k + 2 * WORDS);
            let mut lower = simd.read_words(&long[k + 1 - first..]);
            let mut upper = simd.read_words(long.get(k + 1 - first + WORDS..).unwrap_or_default());

            let mut residues = [zero; 2];
            let mut i = first;
            for terms in short.get(first..end).unwrap_or_default().chunks(LAZY_TERMS) {
                let mut sums = [[residues[0], zero], [residues[1], zero]];
                for &x in terms {
                    let entering = long.get(k.wrapping_sub(i)).unwrap_or(&0);
                    upper = _mm512_alignr_epi64::<7>(upper, lower);
                    lower = _mm512_alignr_epi64::<7>(lower, simd.splat_word(*entering));
                    sums[0] = simd.add_halves(sums[0], simd.splat_word(x), lower);
                    sums[1] = simd.add_halves(sums[1], simd.splat_word(x), upper);
                    i += 1;
                }
                residues[0] = simd.reduce_halves(sums[0], p, reciprocal);
                if out.len() > WORDS {
                    residues[1] = simd.reduce_halves(sums[1], p, reciprocal);
                }
            }

            simd.write_words(out, residues[0]);
            simd.write_words(out.get_mut(WORDS..).unwrap_or_default(), residues[1]);
        }
    }
}
