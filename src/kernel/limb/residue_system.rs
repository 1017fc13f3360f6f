//! From residues modulo a large prime P to those modulo the transform primes `p_i`, and back.
//!
//! The way back is the explicit Chinese remainder theorem (Montgomery and Silverman). With
//! `M = ∏ p_i` and `y_i = x·(M/p_i)⁻¹ mod p_i`, an x well below M/2 is `Σ y_i·M/p_i - q·M`, where q is
//! the integer nearest to `Σ y_i/p_i`. So `x mod P` is a sum of multiples of fixed weights.

use std::ops::Range;
use std::sync::{Arc, PoisonError, RwLock};

use dashu_int::UBig;

use super::modulus::{LimbModulus, inverse_modulo, padded};
use crate::kernel::ntt::{Buffer, DIGIT_BITS, Plan};
use crate::kernel::runtime::{interrupt, threads};
#[cfg(target_arch = "x86_64")]
use crate::kernel::vector::ifma;
use crate::kernel::vector::{Quad, to_double, to_integer};
use crate::kernel::word::{WideSum, WordModulus};

/// The vector kernels take this many primes together.
const PRIMES_AT_ONCE: usize = 4;

/// The tables for one P and one number of transform primes.
pub struct ResidueSystem {
    pub(super) primes: Vec<WordModulus>,
    limbs: usize,
    /// `(M/p_i)⁻¹` modulo each prime.
    cofactor_inverses: Vec<u64>,
    /// For each prime, the residues of the powers of `2^DIGIT_BITS`.
    digit_weights: Vec<f64>,
    /// For each limb, that limb of the weights of the `y_i` and of q, times `2^64/R`.
    limb_weights: Vec<u64>,
    #[cfg(target_arch = "x86_64")]
    pub(super) ifma: Option<ifma::Tables>,
}

/// The systems that a modulus has needed so far.
#[derive(Default)]
pub struct Systems(RwLock<Vec<Arc<ResidueSystem>>>);

impl Systems {
    pub fn for_plan(&self, modulus: &LimbModulus, plan: &Plan) -> Arc<ResidueSystem> {
        let count = plan.primes().len();
        let known = self.0.read().unwrap_or_else(PoisonError::into_inner);
        if let Some(system) = known.iter().find(|system| system.primes.len() == count) {
            return system.clone();
        }
        drop(known);
        let system = Arc::new(ResidueSystem::new(modulus, plan.primes().map(WordModulus::new).collect()));
        self.0.write().unwrap_or_else(PoisonError::into_inner).push(system.clone());
        system
    }
}

impl ResidueSystem {
    fn new(modulus: &LimbModulus, primes: Vec<WordModulus>) -> Self {
        let (p, limbs) = (UBig::from_words(&modulus.p), modulus.p.len());
        let product: UBig = primes.iter().map(|prime| UBig::from(prime.get())).product();
        // A product of two stored forms has a factor R too many.
        let r_inverse = inverse_modulo(&((UBig::ONE << (64 * (limbs + 1))) % &p), &p);

        let (mut cofactor_inverses, mut digit_weights, mut weights) = (Vec::new(), Vec::new(), Vec::new());
        for prime in &primes {
            interrupt::spend(limbs * limbs);
            let cofactor = &product / prime.get();
            cofactor_inverses.push(prime.inv(&cofactor % prime.get()).expect("the primes are distinct"));
            weights.push(cofactor * &r_inverse % &p);

            let mut power = 1;
            for _ in 0..modulus.bits().div_ceil(DIGIT_BITS as usize) {
                digit_weights.push(prime.balanced(power) as f64);
                power = prime.mul(power, 1 << DIGIT_BITS);
            }
        }
        weights.push((&p - product % &p) * r_inverse % &p);

        let mut limb_weights = vec![0; limbs * weights.len()];
        for (i, weight) in weights.iter().enumerate() {
            for (j, limb) in padded(&((weight << 64) % &p), limbs).into_iter().enumerate() {
                limb_weights[j * weights.len() + i] = limb;
            }
        }
        Self {
            #[cfg(target_arch = "x86_64")]
            ifma: ifma::Tables::new(&p, &primes, &weights),
            primes,
            limbs,
            cofactor_inverses,
            digit_weights,
            limb_weights,
        }
    }

    /// Writes the residues of some elements at the start of each prime's block, and zeros up to a
    /// multiple of 8. The blocks are `stride` quads apart.
    pub fn write_residues(&self, elements: &[u64], blocks: &mut [Quad], stride: usize) {
        let (count, work) = (self.primes.len(), elements.len() * self.primes.len() / 4);
        interrupt::spend(work);
        let run = threads::run_len(count, work).next_multiple_of(PRIMES_AT_ONCE);
        let runs = blocks.chunks_mut((run * stride).max(1)).take(count.div_ceil(run)).enumerate();
        threads::for_each(runs, work, &|(i, blocks)| {
            let primes = i * run..count.min((i + 1) * run);
            #[cfg(target_arch = "x86_64")]
            if let Some(tables) = &self.ifma {
                return tables.write_residues(primes, elements, blocks, stride);
            }
            write_in_doubles(self, primes, elements, blocks, stride);
        });
    }

    /// Sets `out` to the elements from `start` on, from residues that carry a factor `2^log_excess`.
    pub fn read_residues(
        &self,
        modulus: &LimbModulus,
        blocks: &[Quad],
        stride: usize,
        log_excess: u32,
        start: usize,
        out: &mut [u64],
    ) {
        let work = out.len() * self.primes.len() / 2;
        interrupt::spend(work);
        let mut scales = Vec::with_capacity(self.primes.len());
        for (prime, &inverse) in self.primes.iter().zip(&self.cofactor_inverses) {
            // The excess divides p - 1, which gives its inverse.
            let excess_inverse = prime.get() - ((prime.get() - 1) >> log_excess);
            scales.push(prime.balanced(prime.mul(inverse, excess_inverse)) as f64);
        }
        threads::for_runs(out, self.limbs, work, |first, out| {
            #[cfg(target_arch = "x86_64")]
            if let Some(tables) = &self.ifma {
                let finish = |value: &mut [u64], overflow| modulus.reduce_rarely(value, overflow);
                return tables.read_residues(blocks, stride, &scales, start + first, out, &finish);
            }
            read_in_doubles(self, modulus, (blocks, stride), &scales, start + first, out);
        });
    }
}

vectorized! {
    fn write_in_doubles(simd, system: &ResidueSystem, primes: Range<usize>, elements: &[u64], blocks: &mut [Quad], stride: usize) {
        let (limbs, digits) = (system.limbs, system.digit_weights.len() / system.primes.len());
        let quads = 2 * (elements.len() / limbs).div_ceil(8);
        // The digits of eight elements lie together, in pairs of quads.
        let mut planes = Buffer::new(digits * quads);
        planes.fill(Quad::default());
        for (index, element) in elements.chunks_exact(limbs).enumerate() {
            let limb = |i: usize| u128::from(element.get(i).copied().unwrap_or(0));
            for digit in 0..digits {
                let bit = digit * DIGIT_BITS as usize;
                let value = ((limb(bit / 64) | limb(bit / 64 + 1) << 64) >> (bit % 64)) as i64 & ((1 << DIGIT_BITS) - 1);
                planes[2 * (index / 8 * digits + digit) + index / 4 % 2].0[index % 4] = to_double(value);
            }
        }

        let tables = system.primes[primes.clone()].iter().zip(system.digit_weights[primes.start * digits..].chunks(digits));
        for ((prime, weights), block) in tables.zip(blocks.chunks_mut(stride)) {
            let m = simd.modulus(prime.get() as f64);
            for (residues, planes) in block.as_chunks_mut::<2>().0.iter_mut().zip(planes.as_chunks::<2>().0.chunks(digits)) {
                let mut sums = [simd.splat(0.0); 2];
                // Sixteen terms fit a double before the sum must be reduced.
                for (planes, weights) in planes.chunks(16).zip(weights.chunks(16)) {
                    for (pair, &weight) in planes.iter().zip(weights) {
                        let weight = simd.multiplier(simd.splat(weight), m);
                        sums[0] = simd.add(sums[0], simd.scale(simd.load(&pair[0]), weight, m));
                        sums[1] = simd.add(sums[1], simd.scale(simd.load(&pair[1]), weight, m));
                    }
                    sums = [simd.reduce(sums[0], m), simd.reduce(sums[1], m)];
                }
                *residues = [simd.store(sums[0]), simd.store(sums[1])];
            }
        }
    }

    fn read_in_doubles(
        simd, system: &ResidueSystem, modulus: &LimbModulus, residues: (&[Quad], usize), scales: &[f64], start: usize, out: &mut [u64]
    ) {
        let (limbs, count, (blocks, stride)) = (system.limbs, scales.len(), residues);
        let end = start + out.len() / limbs;
        let moduli: Vec<_> = system.primes.iter().map(|prime| (prime.get() as f64, 1.0 / prime.get() as f64)).collect();
        let lane_moduli: Vec<_> = moduli.iter().map(|&(p, _)| simd.modulus(p)).collect();
        // For each of four elements, its y_i, made positive, and then q.
        let mut multiples = vec![0; 4 * (count + 1)];
        for quad in start / 4..end.div_ceil(4) {
            let mut fraction = simd.splat(0.0);
            for (i, (&(p, reciprocal), &m)) in moduli.iter().zip(&lane_moduli).enumerate() {
                let scale = simd.multiplier(simd.splat(scales[i]), m);
                let y = simd.add(simd.scale(simd.load(&blocks[i * stride + quad]), scale, m), simd.splat(p));
                fraction = simd.add(fraction, simd.mul(y, simd.splat(reciprocal)));
                for (lane, y) in simd.store(y).0.into_iter().enumerate() {
                    multiples[lane * (count + 1) + i] = to_integer(y) as u64;
                }
            }

            let lanes = multiples.chunks_exact_mut(count + 1).zip(simd.store(fraction).0);
            for (index, (multiples, fraction)) in (4 * quad..end).zip(lanes).skip(start.saturating_sub(4 * quad)) {
                multiples[count] = to_integer(fraction) as u64;
                combine(modulus, multiples, &system.limb_weights, &mut out[(index - start) * limbs..][..limbs]);
            }
        }
    }
}

/// Sets `out` to the sum of the multiples of the weights, divided by 2^64 modulo P.
#[inline(always)]
fn combine(modulus: &LimbModulus, multiples: &[u64], weights: &[u64], out: &mut [u64]) {
    let (mut sum, mut quotient) = (WideSum::ZERO, 0);
    for (j, (weights, &p)) in weights.chunks_exact(multiples.len()).zip(&modulus.p).enumerate() {
        for (&multiple, &weight) in multiples.iter().zip(weights) {
            sum.add_product(multiple, weight);
        }
        if j == 0 {
            quotient = sum.lowest_word().wrapping_mul(modulus.negated_inverse);
        }
        sum.add_product(quotient, p);
        out[j.saturating_sub(1)] = sum.shift_out();
    }
    out[out.len() - 1] = sum.shift_out();
    modulus.reduce_rarely(out, sum.lowest_word());
}
