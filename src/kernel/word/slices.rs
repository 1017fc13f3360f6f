//! Slices of residues modulo a word, with reduction delayed as long as possible.

use super::{WideSum, WordModulus};
use crate::cutoffs;
#[cfg(target_arch = "x86_64")]
use {
    super::weighted::{Weight, WeightedSum},
    crate::kernel::vector::{Avx512, Lanes},
};

/// The coefficients that [`slide`] computes together.
const BLOCK: usize = 16;

#[inline(always)]
fn narrow_product(a: u64, b: u64) -> u64 {
    (a as u32 as u64) * (b as u32 as u64)
}

/// Recovers a sum from its value modulo 2^64 and the sum of its terms' upper halves.
#[inline(always)]
fn unwrap_sum(wrapped: u64, upper_halves: u64) -> u128 {
    ((upper_halves as u128) << 32) + wrapped.wrapping_sub(upper_halves << 32) as u128
}

/// Maps `-p..p` to `0..p`, for p below 2^63.
#[inline(always)]
fn lift(difference: u64, p: u64) -> u64 {
    if (difference as i64) < 0 { difference.wrapping_add(p) } else { difference }
}

#[inline]
pub fn dot(modulus: &WordModulus, a: &[u64], b: &[u64]) -> u64 {
    if a.len() >= cutoffs::vector_dot() {
        return long_dot(modulus, a, b);
    }
    scalar_dot(modulus, a.iter().zip(b))
}

fn long_dot(modulus: &WordModulus, a: &[u64], b: &[u64]) -> u64 {
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = Avx512::detect() {
        let mut sum = 0;
        for (a, b) in a.chunks(Avx512::LONGEST_DOT).zip(b.chunks(Avx512::LONGEST_DOT)) {
            let [low, mut middle, top] = simd.dot_digits(modulus.bits(), a, b);
            if top != 0 {
                middle = modulus.reduce_double((u128::from(top) << Avx512::DIGIT_BITS) + u128::from(middle));
            }
            let total = (u128::from(middle) << Avx512::DIGIT_BITS) + u128::from(low) + u128::from(sum);
            sum = modulus.reduce_double(total);
        }
        return sum;
    }
    if modulus.is_narrow() {
        return modulus.reduce_double(narrow_dot(a, b));
    }
    scalar_dot(modulus, a.iter().zip(b))
}

#[inline(always)]
fn scalar_dot<'a>(modulus: &WordModulus, pairs: impl ExactSizeIterator<Item = (&'a u64, &'a u64)>) -> u64 {
    // Up to 64 products of 29-bit residues fit a word.
    if modulus.get() >> 29 == 0 && pairs.len() <= 64 {
        return modulus.reduce(pairs.map(|(&x, &y)| x * y).sum());
    }
    let mut sum = WideSum::ZERO;
    pairs.for_each(|(&x, &y)| sum.add_product(x, y));
    modulus.reduce_sum(sum)
}

/// `target += scalar · source`.
#[inline]
pub fn add_scaled(modulus: &WordModulus, target: &mut [u64], source: &[u64], scalar: u64) {
    if source.len() >= cutoffs::vector_add_scaled() {
        return add_scaled_long(modulus, target, source, scalar);
    }
    add_scaled_plainly(modulus, target, source, scalar);
}

#[inline(always)]
fn add_scaled_plainly(modulus: &WordModulus, target: &mut [u64], source: &[u64], scalar: u64) {
    for (sum, &x) in target.iter_mut().zip(source) {
        *sum = modulus.add(*sum, modulus.mul(x, scalar));
    }
}

fn add_scaled_long(modulus: &WordModulus, target: &mut [u64], source: &[u64], scalar: u64) {
    #[cfg(target_arch = "x86_64")]
    if modulus.bits() < Avx512::DIGIT_BITS
        && let Some(simd) = Avx512::detect()
    {
        return simd.add_scaled(modulus.get(), target, source, scalar);
    }
    return_if_detected!(
        target_arch = "x86_64", Avx512, "avx512f,avx512dq",
        add_scaled_by_halves(modulus: &WordModulus, target: &mut [u64], source: &[u64], scalar: u64)
    );
    match modulus.bits() {
        ..64 => add_scaled_shoup(modulus.get(), target, source, scalar),
        _ => add_scaled_plainly(modulus, target, source, scalar),
    }
}

/// Takes each product as a weighted sum of the halves of a word, for p above 2^32.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn add_scaled_by_halves(
    simd: Avx512,
    modulus: &WordModulus,
    target: &mut [u64],
    source: &[u64],
    scalar: u64,
) {
    let p = modulus.get();
    let lower = Weight::new(modulus, scalar);
    let upper = Weight::new(modulus, modulus.mul(scalar, 1 << 32));
    for (sums, x) in target.chunks_mut(Avx512::LANES).zip(source.chunks(Avx512::LANES)) {
        let x = simd.read_words(x);
        let mut product = WeightedSum::zero(simd);
        product.add(simd.to_doubles(simd.and(x, simd.splat_word(u32::MAX.into()))), lower);
        product.add(simd.to_doubles(simd.shift_right(x, 32)), upper);
        let total = simd.add_residues(simd.read_words(sums), product.residues(p), p);
        simd.write_words(sums, total);
    }
}

/// `out[i] += Σ a[i]·b[i]` over the pairs, none of whose slices is shorter than `out`.
pub fn add_pointwise(modulus: &WordModulus, pairs: &[[&[u64]; 2]], out: &mut [u64]) {
    #[cfg(target_arch = "x86_64")]
    if modulus.bits() <= Avx512::DIGIT_BITS
        && let Some(simd) = Avx512::detect()
    {
        return simd.add_pointwise(modulus.get(), pairs, out);
    }
    // Four sums at a time keep the multiplier busy.
    let (quads, rest) = out.as_chunks_mut::<4>();
    for (index, quad) in quads.iter_mut().enumerate() {
        add_pointwise_at(modulus, pairs, 4 * index, quad);
    }
    for (index, sum) in rest.iter_mut().enumerate() {
        add_pointwise_at(modulus, pairs, 4 * quads.len() + index, std::array::from_mut(sum));
    }
}

#[inline(always)]
fn add_pointwise_at<const N: usize>(
    modulus: &WordModulus,
    pairs: &[[&[u64]; 2]],
    start: usize,
    out: &mut [u64; N],
) {
    let mut sums = [WideSum::ZERO; N];
    for [a, b] in pairs {
        let (a, b) = (&a[start..][..N], &b[start..][..N]);
        for i in 0..N {
            sums[i].add_product(a[i], b[i]);
        }
    }
    for i in 0..N {
        out[i] = modulus.add(out[i], modulus.reduce_sum(sums[i]));
    }
}

/// Coefficients `start..` of a product, by the quadratic method.
pub fn convolve_schoolbook(modulus: &WordModulus, a: &[u64], b: &[u64], start: usize, out: &mut [u64]) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    #[cfg(target_arch = "x86_64")]
    if short.len().min(out.len()) >= cutoffs::vector_schoolbook()
        && modulus.bits() <= Avx512::DIGIT_BITS
        && let Some(simd) = Avx512::detect()
    {
        return simd.convolve(modulus.get(), short, long, start, out);
    }
    if modulus.is_narrow() && short.len() >= cutoffs::vector_schoolbook() && out.len() >= BLOCK {
        return narrow_convolve(modulus, short, long, start, out);
    }
    for (k, coefficient) in (start..).zip(out) {
        let (first, end) = ((k + 1).saturating_sub(b.len()).min(a.len()), a.len().min(k + 1));
        *coefficient = scalar_dot(modulus, a[first..end].iter().zip(b[..b.len().min(k + 1)].iter().rev()));
    }
}

vectorized! {
    pub fn add_assign(_, modulus: &WordModulus, target: &mut [u64], source: &[u64]) {
        let modulus = *modulus;
        target.iter_mut().zip(source).for_each(|(sum, &x)| *sum = modulus.add(*sum, x));
    }

    pub fn sub_assign(_, modulus: &WordModulus, target: &mut [u64], source: &[u64]) {
        let modulus = *modulus;
        target.iter_mut().zip(source).for_each(|(sum, &x)| *sum = modulus.sub(*sum, x));
    }

    fn narrow_dot(_, a: &[u64], b: &[u64]) -> u128 {
        let (mut wrapped, mut upper_halves) = (0u64, 0u64);
        for (&x, &y) in a.iter().zip(b) {
            let product = narrow_product(x, y);
            wrapped = wrapped.wrapping_add(product);
            upper_halves += product >> 32;
        }
        unwrap_sum(wrapped, upper_halves)
    }

    /// One division gives every product's quotient to within one.
    fn add_scaled_shoup(_, p: u64, target: &mut [u64], source: &[u64], scalar: u64) {
        if p >> 32 == 0 {
            let ratio = (scalar << 32) / p;
            for (sum, &x) in target.iter_mut().zip(source) {
                let product = narrow_product(x, scalar) - narrow_product(narrow_product(x, ratio) >> 32, p);
                *sum = lift((*sum + lift(product.wrapping_sub(p), p)).wrapping_sub(p), p);
            }
        } else {
            let ratio = (((scalar as u128) << 64) / p as u128) as u64;
            for (sum, &x) in target.iter_mut().zip(source) {
                // Vectors have no wide product, and the compiler's emulation of one is slow.
                let quotient = std::hint::black_box(((x as u128 * ratio as u128) >> 64) as u64);
                let product = x.wrapping_mul(scalar).wrapping_sub(quotient.wrapping_mul(p));
                let total = *sum + product.min(product.wrapping_sub(p));
                *sum = total.min(total.wrapping_sub(p));
            }
        }
    }

    fn narrow_convolve(_, modulus: &WordModulus, short: &[u64], long: &[u64], start: usize, out: &mut [u64]) {
        match (modulus.get() - 1).pow(2).checked_mul(short.len() as u64) {
            Some(_) => slide::<false>(modulus, short, long, start, out),
            None => slide::<true>(modulus, short, long, start, out),
        }
    }
}

/// Keeps a block of outputs in registers while it slides over the longer operand.
#[inline(always)]
fn slide<const MAY_WRAP: bool>(
    modulus: &WordModulus,
    short: &[u64],
    long: &[u64],
    start: usize,
    out: &mut [u64],
) {
    let padded = [&[0; BLOCK], long, &[0; BLOCK]].concat();
    for (k, block) in (start..).step_by(BLOCK).zip(out.chunks_mut(BLOCK)) {
        let (mut wrapped, mut upper_halves) = ([0u64; BLOCK], [0u64; BLOCK]);
        let (first, end) = ((k + 1).saturating_sub(long.len()), short.len().min(k + BLOCK));
        if first < end {
            let windows = padded[k + BLOCK + 1 - end..k + 2 * BLOCK - first].windows(BLOCK);
            for (&x, window) in short[first..end].iter().rev().zip(windows) {
                for lane in 0..BLOCK {
                    let product = narrow_product(x, window[lane]);
                    wrapped[lane] = wrapped[lane].wrapping_add(product);
                    upper_halves[lane] += if MAY_WRAP { product >> 32 } else { 0 };
                }
            }
        }
        // Whole arrays leave the loop, which keeps the sums in vectors.
        let (wrapped, upper_halves) = std::hint::black_box((wrapped, upper_halves));
        for (lane, coefficient) in block.iter_mut().enumerate() {
            *coefficient = match MAY_WRAP && upper_halves[lane] >> 31 != 0 {
                false => modulus.reduce(wrapped[lane]),
                true => modulus.reduce_double(unwrap_sum(wrapped[lane], upper_halves[lane])),
            };
        }
    }
}
