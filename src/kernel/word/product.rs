//! Polynomial products modulo a word prime.

use super::WordModulus;
use super::weighted::{Weight, WeightedSum};
use crate::cutoffs;
use crate::kernel::binary::poly::BitPoly;
use crate::kernel::ntt::{Buffer, DIGIT_BITS, MixedRadix, Plan, Spectrum};
use crate::kernel::runtime::cpu::{InstructionSet, instruction_set};
use crate::kernel::vector::{Quad, doubles, doubles_mut};
use crate::kernel::word;

/// Coefficients `start..` of the product of two non-empty polynomials.
pub fn convolve(modulus: &WordModulus, a: &[u64], b: &[u64], start: usize, out: &mut [u64]) {
    let shortest = a.len().min(b.len()).min(out.len());
    if modulus.get() == 2 && shortest >= cutoffs::bit_packing() {
        return BitPoly::pack(a).mul(&BitPoly::pack(b)).unpack_into(start, out);
    }
    if shortest < transform_cutoff(modulus) {
        return word::slices::convolve_schoolbook(modulus, a, b, start, out);
    }
    convolve_by_transform(modulus, a, b, start, out);
}

pub fn convolve_by_transform(modulus: &WordModulus, a: &[u64], b: &[u64], start: usize, out: &mut [u64]) {
    let plan = plan(modulus, transform_len(a.len(), b.len(), start, out.len()), a.len().min(b.len()));
    let left = forward(modulus, &plan, a);
    let right = (!std::ptr::eq(a, b)).then(|| forward(modulus, &plan, b));
    inverse(modulus, &plan, plan.product(left, right), start, out);
}

/// The points needed for `count` coefficients from `start` on: the top of a product may wrap
/// around into the coefficients below `start`.
pub fn transform_len(a: usize, b: usize, start: usize, count: usize) -> usize {
    let whole = a + b - 1;
    let cyclic = whole.saturating_sub(start).max(start + count).max(a).max(b).next_power_of_two();
    cyclic.min(whole.max(start + count))
}

/// The operand length from which transforms beat the quadratic method.
pub fn transform_cutoff(modulus: &WordModulus) -> usize {
    if instruction_set() == InstructionSet::Avx512 {
        return match modulus.bits() {
            ..=20 => cutoffs::wide_small_word_transform(),
            21..=52 => cutoffs::ifma_word_transform(),
            _ => cutoffs::wide_word_transform(),
        };
    }
    match modulus.bits() {
        ..=20 => cutoffs::small_word_transform(),
        21..=32 => cutoffs::half_word_transform(),
        _ => cutoffs::word_transform(),
    }
}

/// For results of `len` coefficients, each a sum of at most `terms` products.
pub fn plan(modulus: &WordModulus, len: usize, terms: usize) -> Plan {
    // Residues enter balanced, which saves two bits.
    let bits = 2 * (modulus.bits() - 1) as usize + terms.max(1).ilog2() as usize + 1;
    let native = if Plan::prime_count(bits) > 1 { Plan::native(len, modulus.get()) } else { None };
    native.unwrap_or_else(|| Plan::new(len, bits))
}

pub fn forward(modulus: &WordModulus, plan: &Plan, a: &[u64]) -> Spectrum {
    let digits = if modulus.bits() <= DIGIT_BITS + 1 { 1 } else { 2 };
    // Whole vectors of any width fill a plane.
    let mut planes = Buffer::new(digits * 2 * a.len().div_ceil(8));
    split_digits(modulus.get(), a, &mut planes, digits);
    plan.forward(&planes, digits)
}

/// Coefficients `start..` of the polynomial with these values.
pub fn inverse(modulus: &WordModulus, plan: &Plan, values: Spectrum, start: usize, out: &mut [u64]) {
    let digits = plan.inverse(values, start..start + out.len());
    let mut weights = [Weight::default(); 4];
    let mut radix = 1;
    for (weight, prime) in weights.iter_mut().zip(plan.primes()) {
        *weight = Weight::new(modulus, radix);
        radix = modulus.mul(radix, modulus.reduce(prime));
    }
    recombine(modulus.get(), &digits, &weights[..plan.primes().len()], start, out);
}

vectorized_wide! {
    /// Writes the residues of least magnitude as one or two planes of digits, padded with zeros.
    fn split_digits(simd, p: u64, a: &[u64], planes: &mut [Quad], digits: usize) {
        let (low, high) = doubles_mut(planes).split_at_mut(a.len().next_multiple_of(8));
        debug_assert_eq!(high.len(), (digits - 1) * low.len());
        for (i, low) in low.chunks_exact_mut(S::LANES).enumerate() {
            let balanced = simd.balanced(simd.read_words(a.get(i * S::LANES..).unwrap_or_default()), p);
            if digits == 1 {
                simd.write(low, simd.to_doubles(balanced));
            } else {
                let [bottom, top] = simd.two_digits(balanced, DIGIT_BITS);
                simd.write(low, bottom);
                simd.write(&mut high[i * S::LANES..], top);
            }
        }
    }

    /// Reduces the mixed-radix integers from `start` on, given the residues of the radices.
    fn recombine(simd, p: u64, digits: &MixedRadix, weights: &[Weight], start: usize, out: &mut [u64]) {
        let mut planes: [&[f64]; 4] = [&[]; 4];
        for (i, plane) in planes[..weights.len()].iter_mut().enumerate() {
            *plane = &doubles(digits.plane(i))[start..][..out.len()];
        }
        for (i, residues) in out.chunks_mut(S::LANES).enumerate() {
            let mut sum = WeightedSum::zero(simd);
            for (plane, &weight) in planes.iter().zip(weights) {
                sum.add(simd.read_padded(&plane[i * S::LANES..]), weight);
            }
            simd.write_words(residues, sum.residues(p));
        }
    }
}
