//! Exact convolution of integers by number-theoretic transforms modulo 49-bit primes, in doubles.

mod buffer;
mod butterflies;
mod pointwise;
mod primes;
#[cfg(test)]
mod tests;
mod truncated;

use std::ops::Range;

use super::runtime::{interrupt, threads};
use super::vector::Quad;
use crate::cutoffs;
pub use buffer::Buffer;
use pointwise::Blocks;
use primes::Primes;

/// The base of the digits that [`Plan::forward`] reads.
pub const DIGIT_BITS: u32 = 48;
const SMALLEST_SIZE: usize = 16;

/// The primes and points for products of a bounded length and coefficient size.
#[derive(Clone, Debug)]
pub struct Plan {
    primes: Primes,
    /// How many of the primes are used.
    count: usize,
    /// Quads in the whole transform, a power of two.
    size: usize,
    /// Quads that are computed.
    used: usize,
}

/// A polynomial's values at a plan's points, one block for each prime.
#[derive(Clone, Debug)]
pub struct Spectrum {
    quads: Buffer,
    stride: usize,
}

/// Integers in signed mixed radix: digit i has the product of the first i primes as its weight.
pub struct MixedRadix(Spectrum);

impl Spectrum {
    #[inline(always)]
    fn block(&self, prime: usize) -> &[Quad] {
        &self.quads[prime * self.stride..][..self.stride]
    }
}

impl MixedRadix {
    /// One digit of every integer. Its magnitude is at most half its prime, give or take one.
    #[inline(always)]
    pub fn plane(&self, digit: usize) -> &[Quad] {
        self.0.block(digit)
    }

    #[inline(always)]
    pub fn digit(&self, index: usize, digit: usize) -> i64 {
        crate::kernel::vector::to_integer(self.0.quads[digit * self.0.stride + index / 4].0[index % 4])
    }
}

impl Plan {
    /// How many primes results of magnitude below `2^bits` need.
    pub fn prime_count(bits: usize) -> usize {
        // One bit for the sign, and one for the primes' shortfall from 2^49 and for lazy digits.
        (bits + 2 + bits / 2048).div_ceil(primes::PRIME_BITS as usize)
    }

    /// For results of at most `len` coefficients, of magnitude below `2^bits`.
    pub fn new(len: usize, bits: usize) -> Self {
        let count = Self::prime_count(bits);
        Self::on(primes::standard(count, Self::points(len)), count, len)
    }

    /// For results modulo the prime `p`, if it has enough roots of unity.
    pub fn native(len: usize, p: u64) -> Option<Self> {
        primes::native(p, Self::points(len)).map(|prime| Self::on(prime, 1, len))
    }

    fn points(len: usize) -> usize {
        len.next_power_of_two().max(SMALLEST_SIZE)
    }

    fn on(primes: Primes, count: usize, len: usize) -> Self {
        let size = Self::points(len) / 4;
        let used = len.div_ceil(4).next_multiple_of((size / 16).max(16));
        // Truncation has overheads, which a nearly whole transform does not repay.
        Self { primes, count, size, used: if used > size - size / 8 { size } else { used } }
    }

    /// The plan for products modulo `x^period - 1` on half the points, which reads this plan's spectra.
    pub fn halved(&self) -> Option<Self> {
        let size = self.size / 2;
        (4 * size >= SMALLEST_SIZE).then(|| Self { size, used: size, ..self.clone() })
    }

    /// The most coefficients an operand may have. If the plan was made for exactly this length,
    /// longer products wrap around modulo `x^period - 1`.
    pub fn period(&self) -> usize {
        4 * self.size
    }

    pub fn primes(&self) -> impl ExactSizeIterator<Item = u64> {
        self.primes[..self.count].iter().map(|prime| prime.modulus.get())
    }

    /// The cost of one transform, in coefficient operations.
    fn work(&self) -> usize {
        truncated::WORK_PER_QUAD * self.used * self.count
    }

    fn blank(&self) -> Spectrum {
        Spectrum { quads: Buffer::new(self.size * self.count), stride: self.size }
    }

    /// Runs a job on the blocks of all the primes: together if they are short, and otherwise one by one.
    fn for_blocks(&self, quads: &mut [Quad], work: usize, job: &(dyn Fn(&mut Blocks) + Sync)) {
        let Self { count, size, used, .. } = *self;
        if self.period() <= cutoffs::batched_transform() && !threads::shares(work) {
            interrupt::spend(work / truncated::WORK_PER_QUAD);
            return job(&mut Blocks { primes: &self.primes[..count], first: 0, quads, size, used });
        }
        threads::for_each(quads.chunks_mut(size).take(count).enumerate(), work, &|(first, quads)| {
            interrupt::spend(work / count / truncated::WORK_PER_QUAD);
            job(&mut Blocks { primes: &self.primes[first..=first], first, quads, size, used });
        });
    }

    /// The threads among which to split the transform modulo each prime, if the primes do not go round.
    fn threads_per_block(&self) -> usize {
        let most = 4 * self.used / cutoffs::points_per_thread();
        if most < 2 || self.count.is_multiple_of(threads::available()) {
            return 1;
        }
        // Two parts for each thread even out the load.
        (2 * threads::available()).div_ceil(self.count).min(threads::available()).min(most)
    }

    /// Transforms blocks whose first `filled` quads hold coefficients.
    fn evaluate(&self, blocks: &mut Blocks, filled: usize) {
        let threads = self.threads_per_block();
        if self.used == self.size && threads == 1 {
            return butterflies::forward(blocks.primes, blocks.quads, self.size, 0, filled);
        }
        for (prime, block) in blocks.primes.iter().zip(blocks.quads.chunks_mut(self.size)) {
            block[filled..].fill(Quad::default());
            truncated::forward(prime, block, 0, filled.next_multiple_of(2), self.used, threads);
        }
    }

    /// Transforms integers given as `digits` planes of equal length, least significant first.
    /// A digit's magnitude is at most `2^DIGIT_BITS`, and below p in a native plan.
    pub fn forward(&self, planes: &[Quad], digits: usize) -> Spectrum {
        let filled = planes.len() / digits;
        let mut values = self.blank();
        self.for_blocks(&mut values.quads, self.work(), &|blocks| {
            pointwise::reduce_digits(blocks, planes, filled);
            self.evaluate(blocks, filled);
        });
        values
    }

    /// Transforms `len` coefficients whose residues `write` provides, each below twice its prime in magnitude.
    /// It gets all the blocks, and the quads from one to the next, and may write zeros up to 16 points.
    pub fn forward_residues(&self, len: usize, write: &dyn Fn(&mut [Quad], usize)) -> Spectrum {
        let mut values = self.blank();
        write(&mut values.quads, self.size);
        self.for_blocks(&mut values.quads, self.work(), &|blocks| self.evaluate(blocks, len.div_ceil(4)));
        values
    }

    /// Interpolates modulo each prime. The residues are below twice their prime in magnitude, carry a
    /// factor of the [`period`](Self::period), and lie in blocks of a quarter of that many quads.
    pub fn inverse_residues(&self, mut values: Spectrum) -> Buffer {
        self.for_blocks(&mut values.quads, self.work(), &|blocks| {
            let threads = self.threads_per_block();
            if self.used == self.size && threads == 1 {
                return butterflies::inverse(blocks.primes, blocks.quads, self.size, 0);
            }
            for (prime, block) in blocks.primes.iter().zip(blocks.quads.chunks_mut(self.size)) {
                truncated::inverse(prime, block, 0, self.used, threads);
            }
        });
        values.quads
    }

    /// The sum of the pointwise products of the pairs.
    pub fn sum_of_products(&self, pairs: &[(&Spectrum, &Spectrum)]) -> Spectrum {
        let mut sum = self.blank();
        let work = pairs.len() * self.used * self.count;
        self.for_blocks(&mut sum.quads, work, &|blocks| pointwise::sum_products(blocks, pairs));
        sum
    }

    /// The same for one pair, in the first one's place. Without a second it is the square.
    pub fn product(&self, mut a: Spectrum, b: Option<Spectrum>) -> Spectrum {
        self.for_blocks(&mut a.quads, self.work() / 8, &|blocks| pointwise::multiply(blocks, b.as_ref()));
        a
    }

    pub fn difference(&self, a: &Spectrum, b: &Spectrum) -> Spectrum {
        let mut difference = self.blank();
        let work = self.used * self.count;
        self.for_blocks(&mut difference.quads, work, &|blocks| pointwise::subtract(blocks, a, b));
        difference
    }

    /// Interpolates the output of [`Self::sum_of_products`]. Only coefficients in `wanted` are valid.
    pub fn inverse(&self, values: Spectrum, wanted: Range<usize>) -> MixedRadix {
        let mut quads = self.inverse_residues(values);
        pointwise::garner(&self.primes[..self.count], &mut quads, self.size, wanted);
        MixedRadix(Spectrum { quads, stride: self.size })
    }
}
