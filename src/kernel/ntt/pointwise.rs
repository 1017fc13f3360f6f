//! The steps of a convolution that treat each point or coefficient alone.
//!
//! Each works on consecutive blocks of `size` quads, one for each of the primes that it is given, so that
//! short transforms modulo many primes share one call.

use std::ops::Range;
use std::sync::Arc;

use super::Spectrum;
use super::primes::Prime;
use crate::kernel::vector::{Quad, doubles, doubles_mut};

/// The blocks of some consecutive primes of a plan.
pub struct Blocks<'a> {
    pub primes: &'a [Arc<Prime>],
    /// The place of the first of them in the plan.
    pub first: usize,
    pub quads: &'a mut [Quad],
    /// Quads in a block.
    pub size: usize,
    /// Quads of a block that hold values. The number is even.
    pub used: usize,
}

impl Blocks<'_> {
    /// The values modulo the i-th prime.
    #[inline(always)]
    fn values(&mut self, i: usize) -> &mut [f64] {
        doubles_mut(&mut self.quads[i * self.size..][..self.used])
    }

    /// Clears the rest of the i-th block, which a truncated inverse reads as coefficients.
    #[inline(always)]
    fn pad(&mut self, i: usize) {
        if self.used < self.size {
            self.quads[i * self.size..][self.used..self.size].fill(Quad::default());
        }
    }
}

vectorized_wide! {
    /// Reduces integers whose digits lie in `planes`, `filled` quads to a plane, by Horner's rule.
    pub fn reduce_digits(simd, blocks: &mut Blocks, planes: &[Quad], filled: usize) {
        let (planes, len) = (doubles(planes), 4 * filled);
        for (i, prime) in blocks.primes.iter().enumerate() {
            let m = prime.in_lanes(simd);
            let base = simd.splat(prime.digit_base);
            let residues = doubles_mut(&mut blocks.quads[i * blocks.size..][..filled.next_multiple_of(2)]);

            let mut end = planes.len();
            while end > 0 {
                let plane = &planes[end - len..end];
                for (residue, digits) in residues.chunks_exact_mut(S::LANES).zip(plane.chunks(S::LANES)) {
                    let mut sum = simd.read_padded(digits);
                    if end < planes.len() {
                        sum = simd.add(sum, simd.mul_mod(simd.read(residue), base, m));
                    }
                    simd.write(residue, sum);
                }
                end -= len;
            }
        }
    }

    /// Multiplies the values by those of another spectrum, or squares them.
    pub fn multiply(simd, blocks: &mut Blocks, by: Option<&Spectrum>) {
        for (i, prime) in blocks.primes.iter().enumerate() {
            let m = prime.in_lanes(simd);
            let by = by.map(|by| doubles(by.block(blocks.first + i)));
            for (j, value) in blocks.values(i).chunks_exact_mut(S::LANES).enumerate() {
                let a = simd.read(value);
                let b = if let Some(by) = by { simd.read(&by[j * S::LANES..]) } else { a };
                simd.write(value, simd.mul_mod(a, b, m));
            }
            blocks.pad(i);
        }
    }

    /// Sets the values to the sum of the pairs' products.
    pub fn sum_products(simd, blocks: &mut Blocks, pairs: &[(&Spectrum, &Spectrum)]) {
        /// A reduced sum and this many products fit a double.
        const LAZY_TERMS: usize = 12;
        if pairs.is_empty() {
            return blocks.quads.fill(Quad::default());
        }
        for (i, prime) in blocks.primes.iter().enumerate() {
            let m = prime.in_lanes(simd);
            let block = blocks.first + i;
            let sums = blocks.values(i);
            for (term, (a, b)) in pairs.iter().enumerate() {
                let reduces = term > 0 && (term % LAZY_TERMS == 0 || term + 1 == pairs.len());
                let a = doubles(a.block(block)).chunks_exact(S::LANES);
                let b = doubles(b.block(block)).chunks_exact(S::LANES);
                for ((sum, a), b) in sums.chunks_exact_mut(S::LANES).zip(a).zip(b) {
                    let mut total = simd.mul_mod(simd.read(a), simd.read(b), m);
                    if term > 0 {
                        total = simd.add(total, simd.read(sum));
                    }
                    simd.write(sum, if reduces { simd.reduce(total, m) } else { total });
                }
            }
            blocks.pad(i);
        }
    }

    /// Sets the values to `a - b`.
    pub fn subtract(simd, blocks: &mut Blocks, a: &Spectrum, b: &Spectrum) {
        for (i, prime) in blocks.primes.iter().enumerate() {
            let m = prime.in_lanes(simd);
            let a = doubles(a.block(blocks.first + i)).chunks_exact(S::LANES);
            let b = doubles(b.block(blocks.first + i)).chunks_exact(S::LANES);
            for ((difference, a), b) in blocks.values(i).chunks_exact_mut(S::LANES).zip(a).zip(b) {
                simd.write(difference, simd.reduce(simd.sub(simd.read(a), simd.read(b)), m));
            }
        }
    }

    /// Garner's algorithm on the `wanted` coefficients: turns residues, which carry a factor of the number
    /// of points, into mixed-radix digits.
    pub fn garner(simd, primes: &[Arc<Prime>], blocks: &mut [Quad], size: usize, wanted: Range<usize>) {
        /// A reduced digit and this many terms fit a double.
        const LAZY_TERMS: usize = 16;
        let points = 4 * size;
        let wanted = wanted.start / S::LANES * S::LANES..wanted.end.next_multiple_of(S::LANES);
        for (i, prime) in primes.iter().enumerate() {
            let m = prime.in_lanes(simd);
            let scale = simd.splat(prime.garner_scales[points.ilog2() as usize]);
            let (earlier, rest) = doubles_mut(blocks).split_at_mut(i * points);

            for (j, residue) in rest[wanted.clone()].chunks_exact_mut(S::LANES).enumerate() {
                let mut digit = simd.mul_mod(simd.read(residue), scale, m);
                for (plane, &weight) in prime.digit_weights.iter().enumerate() {
                    let lower = simd.read(&earlier[plane * points + wanted.start + j * S::LANES..]);
                    digit = simd.add(digit, simd.mul_mod(lower, simd.splat(weight), m));
                    if plane % LAZY_TERMS == LAZY_TERMS - 1 {
                        digit = simd.reduce(digit, m);
                    }
                }
                simd.write(residue, simd.reduce(digit, m));
            }
        }
    }
}
