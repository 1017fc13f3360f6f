//! Exact convolution of integers by number-theoretic transforms modulo 49-bit primes, in doubles.

mod buffer;
mod butterflies;
mod primes;
mod truncated;

use std::ops::Range;
use std::sync::Arc;

use super::runtime::{interrupt, threads};
use super::vector::Quad;
pub use buffer::Buffer;
use primes::Prime;

/// The base of the digits that [`Plan::forward`] reads.
pub const DIGIT_BITS: u32 = 48;
const SMALLEST_SIZE: usize = 16;

/// The primes and points for products of a bounded length and coefficient size.
#[derive(Clone, Debug)]
pub struct Plan {
    primes: Vec<Arc<Prime>>,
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
        Self::on(primes::standard(Self::prime_count(bits), Self::points(len)), len)
    }

    /// For results modulo the prime `p`, if it has enough roots of unity.
    pub fn native(len: usize, p: u64) -> Option<Self> {
        primes::native(p, Self::points(len)).map(|prime| Self::on(vec![prime], len))
    }

    fn points(len: usize) -> usize {
        len.next_power_of_two().max(SMALLEST_SIZE)
    }

    fn on(primes: Vec<Arc<Prime>>, len: usize) -> Self {
        let size = Self::points(len) / 4;
        let used = len.div_ceil(4).next_multiple_of((size / 16).max(16));
        // Truncation has overheads, which a nearly whole transform does not repay.
        Self { primes, size, used: if used > size - size / 8 { size } else { used } }
    }

    /// The plan for products modulo `x^period - 1` on half the points, which reads this plan's spectra.
    pub fn halved(&self) -> Option<Self> {
        let size = self.size / 2;
        (4 * size >= SMALLEST_SIZE).then(|| Self { primes: self.primes.clone(), size, used: size })
    }

    /// The most coefficients an operand may have. If the plan was made for exactly this length,
    /// longer products wrap around modulo `x^period - 1`.
    pub fn period(&self) -> usize {
        4 * self.size
    }

    pub fn primes(&self) -> impl ExactSizeIterator<Item = u64> {
        self.primes.iter().map(|prime| prime.modulus.get())
    }

    /// The cost of one transform, in coefficient operations.
    fn work(&self) -> usize {
        truncated::WORK_PER_QUAD * self.used * self.primes.len()
    }

    fn blank(&self) -> Spectrum {
        Spectrum { quads: Buffer::new(self.size * self.primes.len()), stride: self.size }
    }

    /// Transforms integers given as `digits` planes of equal length, least significant first.
    /// A digit's magnitude is at most `2^DIGIT_BITS`, and below p in a native plan.
    pub fn forward(&self, planes: &[Quad], digits: usize) -> Spectrum {
        let (filled, mut values) = (planes.len() / digits, self.blank());
        threads::for_each(
            self.primes.iter().zip(values.quads.chunks_mut(self.size)),
            self.work(),
            &|(prime, block)| {
                interrupt::spend(self.size);
                let (residues, padding) = block.split_at_mut(filled);
                residues.copy_from_slice(&planes[(digits - 1) * filled..]);
                (0..digits - 1)
                    .rev()
                    .for_each(|plane| shift_in_digit(prime, residues, &planes[plane * filled..]));
                padding.fill(Quad::default());
                truncated::forward(prime, block, 0, filled, self.used);
            },
        );
        values
    }

    /// Transforms `len` coefficients whose residues `write` provides, each below its prime in magnitude.
    /// It gets all the blocks, and the quads from one to the next, and may write zeros up to 16 points.
    #[allow(dead_code)]
    pub fn forward_residues(&self, len: usize, write: &dyn Fn(&mut [Quad], usize)) -> Spectrum {
        let filled = len.div_ceil(4);
        let mut values = self.blank();
        write(&mut values.quads, self.size);
        let blocks = self.primes.iter().zip(values.quads.chunks_mut(self.size));
        threads::for_each(blocks, self.work(), &|(prime, block)| {
            block[filled..].fill(Quad::default());
            truncated::forward(prime, block, 0, filled, self.used);
        });
        values
    }

    /// Interpolates modulo each prime. The residues are below twice their prime in magnitude, carry a
    /// factor of the [`period`](Self::period), and lie in blocks of a quarter of that many quads.
    pub fn inverse_residues(&self, mut values: Spectrum) -> Buffer {
        let blocks = self.primes.iter().zip(values.quads.chunks_mut(self.size));
        threads::for_each(blocks, self.work(), &|(prime, block)| {
            truncated::inverse(prime, block, 0, self.used)
        });
        values.quads
    }

    /// The sum of the pointwise products of the pairs.
    pub fn sum_of_products(&self, pairs: &[(&Spectrum, &Spectrum)]) -> Spectrum {
        let mut sum = self.blank();
        let blocks = self.primes.iter().zip(sum.quads.chunks_mut(self.size)).enumerate();
        threads::for_each(blocks, pairs.len() * self.used * self.primes.len(), &|(i, (prime, block))| {
            let (values, padding) = block.split_at_mut(self.used);
            interrupt::spend(pairs.len() * self.used);
            sum_products(prime, i, pairs, values);
            padding.fill(Quad::default());
        });
        sum
    }

    /// The same for one pair, in the first one's place. Without a second it is the square.
    pub fn product(&self, mut a: Spectrum, b: Option<Spectrum>) -> Spectrum {
        threads::for_each(
            self.primes.iter().zip(a.quads.chunks_mut(self.size)).enumerate(),
            self.work() / 8,
            &|(i, (prime, block))| {
                let (values, padding) = block.split_at_mut(self.used);
                multiply(prime, values, b.as_ref().map(|b| b.block(i)));
                padding.fill(Quad::default());
            },
        );
        a
    }

    pub fn difference(&self, a: &Spectrum, b: &Spectrum) -> Spectrum {
        let mut difference = self.blank();
        for (i, (prime, block)) in self.primes.iter().zip(difference.quads.chunks_mut(self.size)).enumerate()
        {
            subtract(prime, &mut block[..self.used], a.block(i), b.block(i));
        }
        difference
    }

    /// Interpolates the output of [`Self::sum_of_products`]. Only coefficients in `wanted` are valid.
    pub fn inverse(&self, values: Spectrum, wanted: Range<usize>) -> MixedRadix {
        let wanted = wanted.start / 4..wanted.end.div_ceil(4);
        let mut values = Spectrum { quads: self.inverse_residues(values), stride: self.size };
        for (i, prime) in self.primes.iter().enumerate() {
            let (earlier, rest) = values.quads.split_at_mut(i * self.size);
            let p = prime.modulus.get();
            let scale = prime.modulus.mul(prime.radix_inverse, p - ((p - 1) >> self.period().ilog2()));
            let earlier = earlier.get(wanted.start..).unwrap_or_default();
            garner_digit(prime, &mut rest[wanted.clone()], prime.balanced(scale), earlier, self.size);
        }
        MixedRadix(values)
    }
}

vectorized! {
    fn shift_in_digit(simd, prime: &Prime, residues: &mut [Quad], digits: &[Quad]) {
        let m = simd.modulus(prime.as_double());
        let base = simd.multiplier(simd.splat(prime.balanced(prime.modulus.reduce(1 << DIGIT_BITS))), m);
        for (residue, digit) in residues.iter_mut().zip(digits) {
            *residue = simd.store(simd.add(simd.scale(simd.load(residue), base, m), simd.load(digit)));
        }
    }

    fn sum_products(simd, prime: &Prime, block: usize, pairs: &[(&Spectrum, &Spectrum)], sums: &mut [Quad]) {
        let m = simd.modulus(prime.as_double());
        let Some(((a, b), rest)) = pairs.split_first() else { return sums.fill(Quad::default()) };
        for ((sum, a), b) in sums.iter_mut().zip(a.block(block)).zip(b.block(block)) {
            *sum = simd.store(simd.mul_mod(simd.load(a), simd.load(b), m));
        }
        // Twelve more products fit a double before the sum must be reduced.
        for group in rest.chunks(12) {
            for (a, b) in group {
                for ((sum, a), b) in sums.iter_mut().zip(a.block(block)).zip(b.block(block)) {
                    *sum = simd.store(simd.add(simd.load(sum), simd.mul_mod(simd.load(a), simd.load(b), m)));
                }
            }
            for sum in &mut *sums {
                *sum = simd.store(simd.reduce(simd.load(sum), m));
            }
        }
    }

    fn multiply(simd, prime: &Prime, values: &mut [Quad], by: Option<&[Quad]>) {
        let m = simd.modulus(prime.as_double());
        for (i, value) in values.iter_mut().enumerate() {
            *value = simd.store(simd.mul_mod(simd.load(value), simd.load(by.map_or(&*value, |by| &by[i])), m));
        }
    }

    fn subtract(simd, prime: &Prime, differences: &mut [Quad], a: &[Quad], b: &[Quad]) {
        let m = simd.modulus(prime.as_double());
        for ((difference, a), b) in differences.iter_mut().zip(a).zip(b) {
            *difference = simd.store(simd.reduce(simd.sub(simd.load(a), simd.load(b)), m));
        }
    }

    /// Turns residues into mixed-radix digits, given the earlier digits in planes `stride` apart.
    fn garner_digit(simd, prime: &Prime, residues: &mut [Quad], scale: f64, earlier: &[Quad], stride: usize) {
        let m = simd.modulus(prime.as_double());
        let scale = simd.multiplier(simd.splat(scale), m);
        for (i, residue) in residues.iter_mut().enumerate() {
            let mut digit = simd.scale(simd.load(residue), scale, m);
            for (plane, &weight) in prime.digit_weights.iter().enumerate() {
                let weight = simd.multiplier(simd.splat(weight), m);
                digit = simd.add(digit, simd.scale(simd.load(&earlier[plane * stride + i]), weight, m));
                if plane % 16 == 15 {
                    digit = simd.reduce(digit, m);
                }
            }
            *residue = simd.store(simd.reduce(digit, m));
        }
    }
}
