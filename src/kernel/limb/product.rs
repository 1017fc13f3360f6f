//! Polynomial products with coefficients of several limbs.

use super::Montgomery;
use crate::cutoffs;
use crate::kernel::ntt::{Buffer, DIGIT_BITS, MixedRadix, Plan, Spectrum};
use crate::kernel::runtime::interrupt;
use crate::kernel::vector::{Quad, to_double};
use crate::kernel::word::product::transform_len;

/// Whether an integer is negative, and the limbs of its magnitude.
pub type Signed<'a> = (bool, &'a [u64]);

/// Transforms `len` integers of at most `bits` bits, of which `placed` lists the non-zero ones.
fn forward<'a>(
    plan: &Plan,
    len: usize,
    bits: usize,
    placed: impl Iterator<Item = (usize, Signed<'a>)>,
) -> Spectrum {
    let (quads, digits) = (len.div_ceil(4), bits.div_ceil(DIGIT_BITS as usize).max(1));
    let mut planes = Buffer::new(digits * quads);
    planes.fill(Quad::default());
    for (index, (negative, limbs)) in placed {
        interrupt::spend(digits);
        let limb = |i: usize| limbs.get(i).copied().unwrap_or(0) as u128;
        for plane in 0..digits {
            let bit = plane * DIGIT_BITS as usize;
            let digit =
                ((limb(bit / 64) | limb(bit / 64 + 1) << 64) >> (bit % 64)) as i64 & ((1 << DIGIT_BITS) - 1);
            planes[plane * quads + index / 4].0[index % 4] = to_double(if negative { -digit } else { digit });
        }
    }
    plan.forward(&planes, digits)
}

/// Transforms residues of `limbs` limbs each.
pub fn forward_residues(plan: &Plan, residues: &[u64], limbs: usize, bits: usize) -> Spectrum {
    forward(plan, residues.len() / limbs, bits, residues.chunks(limbs).map(|x| (false, x)).enumerate())
}

/// Coefficients `start..` of a sum of products of Montgomery residues.
pub fn inverse_residues<const N: usize>(
    modulus: &Montgomery<N>,
    plan: &Plan,
    values: Spectrum,
    start: usize,
    out: &mut [[u64; N]],
) {
    const OFFSET: i64 = 1 << 49;
    let digits = plan.inverse(values, start..start + out.len());
    // A product of residues has a factor R too many, and each combination divides by 2^64.
    let mut weight = modulus.times_word(&modulus.decode(&modulus.decode(&modulus.one)));
    let mut weights = Vec::with_capacity(plan.primes().len());
    for prime in plan.primes() {
        weights.push(weight);
        weight = modulus.times_word(&modulus.small_combination([(prime, &weight)].into_iter()));
    }
    let excess = modulus.small_combination(weights.iter().map(|weight| (OFFSET as u64, weight)));
    for (index, residue) in (start..).zip(out) {
        let terms =
            weights.iter().enumerate().map(|(plane, w)| ((digits.digit(index, plane) + OFFSET) as u64, w));
        *residue = modulus.sub(&modulus.small_combination(terms), &excess);
    }
}

/// Calls `emit` on each of `count` coefficients from `start` on of a product over the integers.
///
/// Long coefficients are cut into chunks, as by a second Kronecker variable, so that the number of
/// primes stays bounded.
pub fn convolve_integers(
    a: &[Signed],
    b: &[Signed],
    start: usize,
    count: usize,
    mut emit: impl FnMut(Signed),
) {
    const CHUNK_LIMBS: usize = 3;
    let bit_length =
        |(_, limbs): &Signed| limbs.last().map_or(0, |top| 64 * limbs.len() - top.leading_zeros() as usize);
    let bits = [a, b].map(|operand| operand.iter().map(bit_length).max().unwrap_or(0).max(1));
    let chunk_limbs = if bits[0] + bits[1] <= cutoffs::unchunked_bits() {
        cutoffs::unchunked_bits() / 64
    } else {
        CHUNK_LIMBS
    };
    let (chunks, bits) = (bits.map(|n| n.div_ceil(64 * chunk_limbs)), bits.map(|n| n.min(64 * chunk_limbs)));
    let stride = chunks[0] + chunks[1] - 1;
    let result_bits =
        bits[0] + bits[1] + (a.len().min(b.len()) * chunks[0].min(chunks[1])).ilog2() as usize + 1;
    let plan = Plan::new(
        transform_len(a.len() * stride, b.len() * stride, start * stride, count * stride),
        result_bits,
    );
    let transform = |operand: &[Signed], bits: usize| {
        let placed = operand.iter().enumerate().flat_map(|(i, &(negative, limbs))| {
            (i * stride..).zip(limbs.chunks(chunk_limbs).map(move |chunk| (negative, chunk)))
        });
        forward(&plan, operand.len() * stride, bits, placed)
    };
    let left = transform(a, bits[0]);
    let right = (!std::ptr::eq(a, b)).then(|| transform(b, bits[1]));
    let product = plan.product(left, right);
    let digits = plan.inverse(product, start * stride..(start + count) * stride);

    let primes: Vec<u64> = plan.primes().collect();
    let mut value = vec![0; if stride == 1 { result_bits / 64 + 1 } else { 2 * chunk_limbs + 1 }];
    let (mut carried, mut limbs) = (value.clone(), Vec::new());
    for first in (start * stride..).step_by(stride).take(count) {
        interrupt::spend(stride * primes.len());
        limbs.clear();
        evaluate(&digits, &primes, first, &mut carried);
        for index in first + 1..first + stride {
            limbs.extend_from_slice(&carried[..chunk_limbs]);
            let sign = (carried[value.len() - 1] as i64 >> 63) as u64;
            carried.drain(..chunk_limbs);
            carried.resize(value.len(), sign);
            evaluate(&digits, &primes, index, &mut value);
            add_wrapping(&mut carried, value.iter().copied());
        }
        limbs.extend_from_slice(&carried);
        let negative = limbs[limbs.len() - 1] >> 63 == 1;
        if negative {
            limbs.iter_mut().for_each(|limb| *limb = !*limb);
            add_wrapping(&mut limbs, [1].into_iter().chain(std::iter::repeat(0)));
        }
        emit((negative, &limbs));
    }
}

fn add_wrapping(target: &mut [u64], source: impl Iterator<Item = u64>) {
    let mut carry = 0;
    for (limb, addend) in target.iter_mut().zip(source) {
        let sum = *limb as u128 + addend as u128 + carry;
        (*limb, carry) = (sum as u64, sum >> 64);
    }
}

/// One mixed-radix integer in two's complement, by Horner's rule.
fn evaluate(digits: &MixedRadix, primes: &[u64], index: usize, value: &mut [u64]) {
    let (mut len, mut sign) = (0, 0i64);
    for (plane, &prime) in primes.iter().enumerate().rev() {
        let mut carry = digits.digit(index, plane);
        for limb in &mut value[..len] {
            let sum = (*limb as u128 * prime as u128) as i128 + carry as i128;
            (*limb, carry) = (sum as u64, (sum >> 64) as i64);
        }
        // The limbs from `len` on are all `sign`, and are written out only once they differ.
        carry += sign * prime as i64;
        sign = carry >> 63;
        if carry != sign && len < value.len() {
            (value[len], len) = (carry as u64, len + 1);
        }
    }
    value[len..].fill(sign as u64);
}
