//! Polynomial products modulo a word prime.

use super::{WideSum, WordModulus};
use crate::cutoffs;
use crate::kernel::binary::poly::BitPoly;
use crate::kernel::ntt::{Buffer, DIGIT_BITS, MixedRadix, Plan, Spectrum};
use crate::kernel::vector::{Quad, to_double, to_integer};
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
    let mut planes = Buffer::new(digits * a.len().div_ceil(4));
    split_digits(modulus, a, &mut planes);
    plan.forward(&planes, digits)
}

/// Coefficients `start..` of the polynomial with these values.
pub fn inverse(modulus: &WordModulus, plan: &Plan, values: Spectrum, start: usize, out: &mut [u64]) {
    let digits = plan.inverse(values, start..start + out.len());
    let (mut weights, mut weight) = ([0; 4], 1);
    for (slot, prime) in weights.iter_mut().zip(plan.primes()) {
        (*slot, weight) = (weight, modulus.mul(weight, modulus.reduce(prime)));
    }
    let weights = &weights[..plan.primes().len()];
    match modulus.bits() <= DIGIT_BITS + 1 {
        true => recombine_in_doubles(modulus, &digits, weights, start, out),
        false => recombine_in_words(modulus, &digits, weights, start, out),
    }
}

vectorized! {
    fn split_digits(_, modulus: &WordModulus, a: &[u64], planes: &mut [Quad]) {
        let (modulus, (fours, rest)) = (*modulus, a.as_chunks::<4>());
        let mut last = [0; 4];
        last[..rest.len()].copy_from_slice(rest);
        let (low, high) = planes.split_at_mut(a.len().div_ceil(4));
        let is_split = !high.is_empty();
        for (i, four) in fours.iter().chain((!rest.is_empty()).then_some(&last)).enumerate() {
            let (mut bottom, mut top) = (Quad::default(), Quad::default());
            for (lane, &word) in four.iter().enumerate() {
                let balanced = modulus.balanced(word);
                bottom.0[lane] = to_double(if is_split { balanced & ((1 << DIGIT_BITS) - 1) } else { balanced });
                top.0[lane] = to_double(balanced >> DIGIT_BITS);
            }
            low[i] = bottom;
            if is_split {
                high[i] = top;
            }
        }
    }

    fn recombine_in_doubles(
        simd, modulus: &WordModulus, digits: &MixedRadix, weights: &[u64], start: usize, out: &mut [u64]
    ) {
        let p = modulus.get() as i64;
        let m = simd.modulus(p as f64);
        let quads = start / 4..(start + out.len()).div_ceil(4);
        let mut sums = Buffer::new(quads.len());
        sums.copy_from_slice(&digits.plane(0)[quads.clone()]);
        for (plane, &weight) in weights.iter().enumerate().skip(1) {
            let weight = simd.multiplier(simd.splat(modulus.balanced(weight) as f64), m);
            for (sum, digit) in sums.iter_mut().zip(&digits.plane(plane)[quads.clone()]) {
                *sum = simd.store(simd.add(simd.load(sum), simd.scale(simd.load(digit), weight, m)));
            }
        }
        let lift = |balanced: f64| if balanced < 0.0 { to_integer(balanced) + p } else { to_integer(balanced) } as u64;
        for sum in sums.iter_mut() {
            *sum = simd.store(simd.reduce(simd.load(sum), m));
        }
        let (head, rest) = out.split_at_mut((start.wrapping_neg() % 4).min(out.len()));
        let ((fours, tail), whole) = (rest.as_chunks_mut::<4>(), &sums[usize::from(!head.is_empty())..]);
        head.iter_mut().zip(start % 4..).for_each(|(residue, lane)| *residue = lift(sums[0].0[lane]));
        for (four, Quad(sum)) in fours.iter_mut().zip(whole) {
            *four = [lift(sum[0]), lift(sum[1]), lift(sum[2]), lift(sum[3])];
        }
        tail.iter_mut().enumerate().for_each(|(lane, residue)| *residue = lift(whole[fours.len()].0[lane]));
    }

    fn recombine_in_words(
        _, modulus: &WordModulus, digits: &MixedRadix, weights: &[u64], start: usize, out: &mut [u64]
    ) {
        // An offset makes every digit positive, and the sum stays below p·2^64.
        const OFFSET: i64 = 1 << 50;
        let modulus = *modulus;
        let mut excess = WideSum::ZERO;
        weights.iter().for_each(|&weight| excess.add_product(weight, OFFSET as u64));
        let correction = modulus.neg(modulus.reduce_sum(excess)) as u128;
        let term = |plane: &[Quad], index: usize, weight: u64| {
            (to_integer(plane[index / 4].0[index % 4]) + OFFSET) as u64 as u128 * weight as u128
        };
        if let &[_, second, third] = weights {
            let planes = [0, 1, 2].map(|plane| digits.plane(plane));
            for (i, residue) in (start..).zip(out) {
                let sum = term(planes[0], i, 1) + term(planes[1], i, second) + term(planes[2], i, third);
                *residue = modulus.reduce_double(sum + correction);
            }
        } else {
            for (i, residue) in (start..).zip(out) {
                let terms = weights.iter().enumerate().map(|(plane, &w)| term(digits.plane(plane), i, w));
                *residue = modulus.reduce_double(terms.sum::<u128>() + correction);
            }
        }
    }
}
