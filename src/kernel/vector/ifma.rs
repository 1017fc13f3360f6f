//! The conversions of `limb::residue_system` and the products of `limb::matrix`, on AVX-512's products
//! of 52-bit integers. A lane is an element. Those modules hold the twins for other processors.

use std::arch::x86_64::*;
use std::ops::Range;

use dashu_int::UBig;

use super::Quad;
use crate::kernel::runtime::cpu;
use crate::kernel::word::WordModulus;

const BITS: usize = 52;
const MASK: u64 = (1 << BITS) - 1;
/// With more primes, sums of their products could overflow a lane.
const MOST_PRIMES: usize = 512;
/// The sums that are formed together, so that none waits for another.
const GROUP: usize = 4;
/// The terms of a matrix product that are summed before a reduction.
const RUN: usize = 256;

/// The weights of a residue system, in digits of 52 bits. Holding them proves that the processor has IFMA.
pub struct Tables {
    limbs: usize,
    /// The digits of the large prime P, with room for 2P.
    modulus: Vec<u64>,
    /// The two highest limbs of P.
    top_limbs: [u64; 2],
    /// `-1/P` modulo 2^52.
    negated_inverse: u64,
    primes: Vec<Prime>,
    /// By group of primes and by digit: `2^(52·(digit + 1))` modulo each.
    digit_weights: Vec<[u64; GROUP]>,
    /// By group of digits and by prime: the digits of the weights, times 2^104.
    weights: Vec<[u64; GROUP]>,
}

#[derive(Clone, Copy)]
struct Prime {
    p: u64,
    /// `-1/p` modulo 2^52.
    negated_inverse: u64,
    /// 2^104 modulo p.
    radix_squared: u64,
    reciprocal: f64,
}

fn negated_inverse(odd: u64) -> u64 {
    let inverse =
        (0..5).fold(odd, |inverse, _| inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse))));
    inverse.wrapping_neg() & MASK
}

fn digit(value: &UBig, index: usize) -> u64 {
    let limb = |i: usize| u128::from(value.as_words().get(i).copied().unwrap_or(0));
    let bit = index * BITS;
    ((limb(bit / 64) | limb(bit / 64 + 1) << 64) >> (bit % 64)) as u64 & MASK
}

impl Tables {
    /// `weights` are those of the primes and then of the quotient. `None` without the instructions.
    pub fn new(p: &UBig, moduli: &[WordModulus], weights: &[UBig]) -> Option<Self> {
        if !cpu::has_ifma() || moduli.len() > MOST_PRIMES {
            return None;
        }
        let digits = (dashu_int::ops::BitTest::bit_len(p) + 1).div_ceil(BITS);
        let mut primes = Vec::new();
        let mut digit_weights = vec![[0; GROUP]; moduli.len().div_ceil(GROUP) * digits];
        for (i, modulus) in moduli.iter().enumerate() {
            let (p, radix) = (modulus.get(), modulus.reduce(1 << BITS));
            let radix_squared = modulus.mul(radix, radix);
            primes.push(Prime {
                p,
                negated_inverse: negated_inverse(p),
                radix_squared,
                reciprocal: 1.0 / p as f64,
            });
            let mut power = radix;
            for group in &mut digit_weights[i / GROUP * digits..][..digits] {
                group[i % GROUP] = power;
                power = modulus.mul(power, radix);
            }
        }

        let mut weight_digits = vec![[0; GROUP]; digits.div_ceil(GROUP) * weights.len()];
        for (i, weight) in weights.iter().enumerate() {
            let weight = (weight << (2 * BITS)) % p;
            for d in 0..digits {
                weight_digits[d / GROUP * weights.len() + i][d % GROUP] = digit(&weight, d);
            }
        }
        Some(Self {
            limbs: p.as_words().len(),
            modulus: (0..digits).map(|d| digit(p, d)).collect(),
            top_limbs: *p.as_words().last_chunk()?,
            negated_inverse: negated_inverse(p.as_words()[0]),
            primes,
            digit_weights,
            weights: weight_digits,
        })
    }

    /// See `ResidueSystem::write_residues`. The residues are not negative. The blocks are those of some
    /// primes, of which the first begins a group.
    pub fn write_residues(&self, primes: Range<usize>, elements: &[u64], blocks: &mut [Quad], stride: usize) {
        assert!(primes.start.is_multiple_of(GROUP));
        // SAFETY: `new` gave the tables only because the processor has these features.
        unsafe { write_residues(self, primes, elements, blocks, stride) }
    }

    /// See `ResidueSystem::read_residues`. `finish` reduces a value below 2P, given its limb past the last.
    pub fn read_residues(
        &self,
        blocks: &[Quad],
        stride: usize,
        scales: &[f64],
        start: usize,
        out: &mut [u64],
        finish: &dyn Fn(&mut [u64], u64),
    ) {
        // SAFETY: as above.
        unsafe {
            match (self.limbs, self.modulus.len()) {
                (2, 2) => read_residues::<2, 2>(self, blocks, stride, scales, start, out, finish),
                (2, 3) => read_residues::<2, 3>(self, blocks, stride, scales, start, out, finish),
                _ => read_residues::<0, 0>(self, blocks, stride, scales, start, out, finish),
            }
        }
    }

    /// The row-major product modulo one prime of a row-major matrix and one in panels of eight columns.
    pub fn multiply(&self, prime: usize, operands: [&[Quad]; 2], inner: usize, out: &mut [Quad]) {
        // SAFETY: as above.
        unsafe { multiply(self.primes[prime], operands, inner, out) }
    }
}

/// Gives each function the features that [`cpu::has_ifma`] checks.
macro_rules! with_ifma {
    ($($item:item)*) => {$(
        #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
        $item
    )*};
}

with_ifma! {
    #[inline]
    fn splat(value: u64) -> __m512i {
        _mm512_set1_epi64(value as i64)
    }

    #[inline]
    fn load(quads: &[Quad]) -> __m512d {
        // SAFETY: both types are eight doubles, and `transmute` asks for no alignment.
        unsafe { std::mem::transmute::<[[f64; 4]; 2], __m512d>([quads[0].0, quads[1].0]) }
    }

    #[inline]
    fn store(quads: &mut [Quad], vector: __m512d) {
        // SAFETY: both types are eight doubles.
        let [low, high] = unsafe { std::mem::transmute::<__m512d, [[f64; 4]; 2]>(vector) };
        quads[..2].copy_from_slice(&[Quad(low), Quad(high)]);
    }

    #[inline]
    fn from_lanes(lanes: [u64; 8]) -> __m512i {
        // SAFETY: both types are eight words, and any bits are valid in each.
        unsafe { std::mem::transmute::<[u64; 8], __m512i>(lanes) }
    }

    #[inline]
    fn to_lanes(vector: __m512i) -> [u64; 8] {
        // SAFETY: as above.
        unsafe { std::mem::transmute::<__m512i, [u64; 8]>(vector) }
    }

    /// For each place in the groups, the sums of the low and the high halves of `vectors[i]·scalars[i]`.
    #[inline]
    fn sum_products(vectors: &[__m512i], scalars: &[[u64; GROUP]]) -> [[__m512i; 2]; GROUP] {
        let mut sums = [[splat(0); 2]; GROUP];
        for (&vector, group) in vectors.iter().zip(scalars) {
            for ([low, high], &scalar) in sums.iter_mut().zip(group) {
                *low = _mm512_madd52lo_epu64(*low, vector, splat(scalar));
                *high = _mm512_madd52hi_epu64(*high, vector, splat(scalar));
            }
        }
        sums
    }

    /// `(low + 2^52·high)/2^52` modulo a prime, below 1.1 times it (Montgomery).
    #[inline]
    fn reduce(prime: Prime, [low, high]: [__m512i; 2]) -> __m512i {
        let p = splat(prime.p);
        let quotient = _mm512_madd52lo_epu64(splat(0), low, splat(prime.negated_inverse));
        let carry = _mm512_srli_epi64::<52>(_mm512_madd52lo_epu64(low, quotient, p));
        let mut value = _mm512_add_epi64(_mm512_madd52hi_epu64(high, quotient, p), carry);
        // The primes are just below 2^49, so the bits from there up are nearly the quotient.
        for _ in 0..2 {
            let excess = _mm512_srli_epi64::<49>(value);
            value = _mm512_madd52lo_epu64(_mm512_and_si512(value, splat((1 << 49) - 1)), excess, splat((1 << 49) - prime.p));
        }
        value
    }

    fn write_residues(tables: &Tables, primes: Range<usize>, elements: &[u64], blocks: &mut [Quad], stride: usize) {
        let (limbs, count) = (tables.limbs, tables.modulus.len());
        let (weights, primes) = (&tables.digit_weights[primes.start / GROUP * count..], &tables.primes[primes]);
        let mut words = vec![[0; 8]; limbs + 2];
        let mut digits = vec![splat(0); count];
        for (batch, eight) in elements.chunks(8 * limbs).enumerate() {
            if eight.len() < 8 * limbs {
                words.fill([0; 8]);
            }
            for (lane, element) in eight.chunks_exact(limbs).enumerate() {
                for (word, &limb) in words.iter_mut().zip(element) {
                    word[lane] = limb;
                }
            }
            for (d, digit) in digits.iter_mut().enumerate() {
                let (limb, shift) = (d * BITS / 64, (d * BITS % 64) as u64);
                let low = _mm512_srlv_epi64(from_lanes(words[limb]), splat(shift));
                // The products ignore the bits from 52 up.
                *digit = _mm512_or_si512(low, _mm512_sllv_epi64(from_lanes(words[limb + 1]), splat(64 - shift)));
            }

            let groups = primes.chunks(GROUP).zip(weights.chunks(count));
            for (group, (primes, weights)) in groups.enumerate() {
                for (i, (&prime, sum)) in primes.iter().zip(sum_products(&digits, weights)).enumerate() {
                    let place = (GROUP * group + i) * stride + 2 * batch;
                    store(&mut blocks[place..], _mm512_cvtepu64_pd(reduce(prime, sum)));
                }
            }
        }
    }

    /// If the limbs and the digits of P are given, and not as 0, the sums stay in registers.
    fn read_residues<const LIMBS: usize, const DIGITS: usize>(tables: &Tables, blocks: &[Quad], stride: usize, scales: &[f64], start: usize, out: &mut [u64], finish: &dyn Fn(&mut [u64], u64)) {
        let (limbs, digits) = if LIMBS > 0 { (LIMBS, DIGITS) } else { (tables.limbs, tables.modulus.len()) };
        let count = scales.len();
        let end = start + out.len() / limbs;
        let mut multiples = vec![splat(0); count + 1];
        let (mut few_columns, mut few_words) = ([splat(0); GROUP + 2], [[0; 8]; 4]);
        let (mut many_columns, mut many_words);
        let (columns, words) = if LIMBS > 0 {
            (&mut few_columns[..], &mut few_words[..])
        } else {
            many_columns = vec![splat(0); digits.next_multiple_of(GROUP) + 2];
            many_words = vec![[0; 8]; limbs + 2];
            (&mut many_columns[..], &mut many_words[..])
        };
        for batch in start / 8..end.div_ceil(8) {
            let mut fraction = _mm512_setzero_pd();
            for (i, (prime, &scale)) in tables.primes.iter().zip(scales).enumerate() {
                let (p, reciprocal) = (_mm512_set1_pd(prime.p as i64 as f64), _mm512_set1_pd(prime.reciprocal));
                let (residue, scale) = (load(&blocks[i * stride + 2 * batch..]), _mm512_set1_pd(scale));
                let product = _mm512_mul_pd(residue, scale);
                // One less than the nearest quotient leaves a positive remainder.
                let rounder = _mm512_set1_pd((3u64 << 51) as f64);
                let quotient = _mm512_sub_pd(_mm512_fmadd_pd(product, reciprocal, rounder), _mm512_add_pd(rounder, _mm512_set1_pd(1.0)));
                let y = _mm512_add_pd(_mm512_fnmadd_pd(quotient, p, product), _mm512_fmsub_pd(residue, scale, product));
                fraction = _mm512_fmadd_pd(y, reciprocal, fraction);
                multiples[i] = _mm512_cvtpd_epu64(y);
            }
            multiples[count] = _mm512_cvtpd_epu64(fraction);

            columns.fill(splat(0));
            for group in 0..digits.div_ceil(GROUP) {
                let sums = sum_products(&multiples, &tables.weights[group * (count + 1)..]);
                for (i, [low, high]) in sums.into_iter().enumerate() {
                    let d = GROUP * group + i;
                    columns[d] = _mm512_add_epi64(columns[d], low);
                    columns[d + 1] = high;
                }
            }

            // Add the multiple of P that clears the two lowest columns, and carry them into the third.
            for step in 0..2 {
                let quotient = _mm512_madd52lo_epu64(splat(0), columns[step], splat(tables.negated_inverse));
                for d in 0..digits {
                    let digit = splat(tables.modulus[d]);
                    columns[step + d] = _mm512_madd52lo_epu64(columns[step + d], quotient, digit);
                    columns[step + d + 1] = _mm512_madd52hi_epu64(columns[step + d + 1], quotient, digit);
                }
                columns[step + 1] = _mm512_add_epi64(columns[step + 1], _mm512_srli_epi64::<52>(columns[step]));
            }

            // Carry from column to column, and write the result as limbs.
            words.fill([0; 8]);
            let mut carry = splat(0);
            for d in 0..digits {
                let total = _mm512_add_epi64(columns[d + 2], carry);
                let digit = _mm512_and_si512(total, splat(MASK));
                carry = _mm512_srli_epi64::<52>(total);

                let (limb, shift) = (d * BITS / 64, (d * BITS % 64) as u64);
                words[limb] = to_lanes(_mm512_or_si512(from_lanes(words[limb]), _mm512_sllv_epi64(digit, splat(shift))));
                words[limb + 1] = to_lanes(_mm512_srlv_epi64(digit, splat(64 - shift)));
            }

            // Nearly always the top two limbs show that no value has reached P.
            let [second, top, overflow] = [words[limbs - 2], words[limbs - 1], words[limbs]];
            let [second_of_p, top_of_p] = tables.top_limbs;
            let is_below = _mm512_cmplt_epu64_mask(from_lanes(top), splat(top_of_p))
                | _mm512_cmpeq_epu64_mask(from_lanes(top), splat(top_of_p)) & _mm512_cmplt_epu64_mask(from_lanes(second), splat(second_of_p));
            let is_reduced = is_below & _mm512_cmpeq_epu64_mask(from_lanes(overflow), splat(0)) == u8::MAX;

            for index in (8 * batch).max(start)..end.min(8 * batch + 8) {
                let element = &mut out[(index - start) * limbs..][..limbs];
                for (limb, word) in element.iter_mut().zip(words.iter()) {
                    *limb = word[index % 8];
                }
                if !is_reduced {
                    finish(element, overflow[index % 8]);
                }
            }
        }
    }

    fn multiply(prime: Prime, [left, right]: [&[Quad]; 2], inner: usize, out: &mut [Quad]) {
        let row_len = right.len() / inner;
        let rows = out.len() / row_len;
        let mut scalars = vec![[0; GROUP]; rows.div_ceil(GROUP) * inner];
        for row in 0..rows {
            for (index, group) in (row * inner..).zip(&mut scalars[row / GROUP * inner..][..inner]) {
                group[row % GROUP] = left[index / 4].0[index % 4] as i64 as u64;
            }
        }

        let mut vectors = vec![splat(0); inner];
        for (panel, entries) in right.chunks(2 * inner).enumerate() {
            for (vector, pair) in vectors.iter_mut().zip(entries.chunks_exact(2)) {
                *vector = _mm512_cvtpd_epu64(load(pair));
            }
            for (group, scalars) in scalars.chunks(inner).enumerate() {
                // Each run's sum is divided by 2^52. Its product with 2^104, divided once more, is right.
                let mut totals = [[splat(0); 2]; GROUP];
                for (vectors, scalars) in vectors.chunks(RUN).zip(scalars.chunks(RUN)) {
                    for ([low, high], sum) in totals.iter_mut().zip(sum_products(vectors, scalars)) {
                        let part = reduce(prime, sum);
                        *low = _mm512_madd52lo_epu64(*low, part, splat(prime.radix_squared));
                        *high = _mm512_madd52hi_epu64(*high, part, splat(prime.radix_squared));
                    }
                }
                for (row, total) in (GROUP * group..rows).zip(totals) {
                    store(&mut out[row * row_len + 2 * panel..], _mm512_cvtepu64_pd(reduce(prime, total)));
                }
            }
        }
    }
}
