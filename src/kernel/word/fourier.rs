//! The discrete Fourier transform modulo a word-sized prime, at a root of unity that the caller gives.
//!
//! It is one step of Cooley and Tukey's factorization `n = m·LANES`. The input is read as m rows of
//! `LANES` words, and all columns are transformed at once. Then each square tile is multiplied by
//! twiddle factors, transposed, and transformed again. So every butterfly works on whole rows, and
//! the bit reversal moves whole rows too. Products are Montgomery's, with only the roots in his form.

use std::hint::select_unpredictable;

use super::{GOLDILOCKS, WordModulus};
use crate::kernel::runtime::cpu::{InstructionSet, instruction_set};

const LANES: usize = 16;

/// The least length, which is one tile.
pub const SHORTEST: usize = LANES * LANES;

/// The blocks of a radix-2 transform, depth first, so that short ones are finished in the cache.
///
/// A block holds a remainder by `x^len - w²`, and its butterflies split that into the remainders by
/// `x^(len/2) ∓ w`. If the powers of the root are listed in bit-reversed order, w is at `index`.
pub struct Blocks {
    total: usize,
    start: usize,
    len: usize,
}

pub struct Block {
    pub start: usize,
    pub len: usize,
    pub index: usize,
}

impl Blocks {
    /// For a length that is a power of two.
    #[inline(always)]
    pub fn new(total: usize) -> Self {
        Self { total, start: 0, len: total }
    }
}

impl Iterator for Blocks {
    type Item = Block;

    #[inline(always)]
    fn next(&mut self) -> Option<Block> {
        if self.len < 2 {
            self.start += 2;
            self.len = 1 << self.start.trailing_zeros();
        }
        if self.start >= self.total {
            return None;
        }
        let block =
            Block { start: self.start, len: self.len, index: self.start >> self.len.trailing_zeros() };
        self.len /= 2;
        Some(block)
    }
}

/// The index with its bits reversed, among a power of two of them.
#[inline(always)]
pub fn bit_reversed(index: usize, count: usize) -> usize {
    index.reverse_bits().checked_shr(count.leading_zeros() + 1).unwrap_or(0)
}

/// An unsigned integer type of b bits that holds residues.
pub trait Word: Copy + Default {
    const BITS: u32;

    fn truncate(value: u64) -> Self;
    fn widen(self) -> u64;
    fn add(self, other: Self, p: Self) -> Self;
    fn sub(self, other: Self, p: Self) -> Self;
    /// `self·other/2^b`, where `inverse` is `1/p` modulo `2^b`.
    fn mul(self, other: Self, p: Self, inverse: Self) -> Self;
    /// [`Fourier::transform`], on the best instructions.
    fn transform(plan: &Fourier<Self>, words: &mut [Self]);
}

/// For primes below 2^31.
impl Word for u32 {
    const BITS: u32 = 32;

    #[inline(always)]
    fn truncate(value: u64) -> u32 {
        value as u32
    }
    #[inline(always)]
    fn widen(self) -> u64 {
        self.into()
    }
    #[inline(always)]
    fn add(self, other: u32, p: u32) -> u32 {
        let sum = self.wrapping_add(other);
        sum.min(sum.wrapping_sub(p))
    }
    #[inline(always)]
    fn sub(self, other: u32, p: u32) -> u32 {
        let difference = self.wrapping_sub(other);
        difference.min(difference.wrapping_add(p))
    }
    #[inline(always)]
    fn mul(self, other: u32, p: u32, inverse: u32) -> u32 {
        let high = |a: u32, b: u32| ((u64::from(a) * u64::from(b)) >> 32) as u32;
        let quotient = self.wrapping_mul(other.wrapping_mul(inverse));
        Word::sub(high(self, other), high(quotient, p), p)
    }
    #[inline]
    fn transform(plan: &Fourier<u32>, words: &mut [u32]) {
        transform_narrow(plan, words);
    }
}

impl Word for u64 {
    const BITS: u32 = 64;

    #[inline(always)]
    fn truncate(value: u64) -> u64 {
        value
    }
    #[inline(always)]
    fn widen(self) -> u64 {
        self
    }
    #[inline(always)]
    fn add(self, other: u64, p: u64) -> u64 {
        Word::sub(self, p.wrapping_sub(other), p)
    }
    #[inline(always)]
    fn sub(self, other: u64, p: u64) -> u64 {
        let (difference, borrow) = self.overflowing_sub(other);
        select_unpredictable(borrow, difference.wrapping_add(p), difference)
    }
    #[inline(always)]
    fn mul(self, other: u64, p: u64, inverse: u64) -> u64 {
        let product = u128::from(self) * u128::from(other);
        let quotient = (product as u64).wrapping_mul(inverse);
        let multiple = u128::from(quotient) * u128::from(p);
        Word::sub((product >> 64) as u64, (multiple >> 64) as u64, p)
    }
    #[inline]
    fn transform(plan: &Fourier<u64>, words: &mut [u64]) {
        // Vector instructions have no wide product, and a compiler that is offered them does worse.
        plan.transform(words);
    }
}

/// A residue modulo `2^64 - 2^32 + 1`, multiplied by halves, which vector instructions can do.
#[derive(Clone, Copy, Default)]
pub struct Goldilocks(u64);

impl Goldilocks {
    /// Whether this form serves the prime better than a `u64` does.
    #[inline]
    pub fn suits(p: u64) -> bool {
        p == GOLDILOCKS && matches!(instruction_set(), InstructionSet::Avx2 | InstructionSet::Avx512)
    }
}

impl Word for Goldilocks {
    const BITS: u32 = 64;

    #[inline(always)]
    fn truncate(value: u64) -> Self {
        Self(value)
    }
    #[inline(always)]
    fn widen(self) -> u64 {
        self.0
    }
    #[inline(always)]
    fn add(self, other: Self, _: Self) -> Self {
        Self(Word::add(self.0, other.0, GOLDILOCKS))
    }
    #[inline(always)]
    fn sub(self, other: Self, _: Self) -> Self {
        Self(Word::sub(self.0, other.0, GOLDILOCKS))
    }
    #[inline(always)]
    fn mul(self, other: Self, _: Self, _: Self) -> Self {
        const LOW: u64 = u32::MAX as u64;
        let (a0, a1) = (self.0 & LOW, self.0 >> 32);
        let (b0, b1) = (other.0 & LOW, other.0 >> 32);
        let lowest = a0 * b0;
        let cross = a1 * b0 + (lowest >> 32);
        let middle = a0 * b1 + (cross & LOW);
        let high = a1 * b1 + (cross >> 32) + (middle >> 32);

        // 1/p is `2^32 + 1`, so Montgomery's quotient and its multiple of p take only shifts.
        let sum = (middle & LOW) + (lowest & LOW);
        let quotient = sum << 32 | lowest & LOW;
        let multiple = quotient.wrapping_sub(sum & LOW).wrapping_sub(sum >> 32);
        Self(Word::sub(high, multiple, GOLDILOCKS))
    }
    #[inline]
    fn transform(plan: &Fourier<Self>, words: &mut [Self]) {
        transform_goldilocks(plan, words);
    }
}

vectorized_wide! {
    fn transform_narrow(_, plan: &Fourier<u32>, words: &mut [u32]) {
        plan.transform(words);
    }

    fn transform_goldilocks(_, plan: &Fourier<Goldilocks>, words: &mut [Goldilocks]) {
        plan.transform(words);
    }
}

type Row<W> = [W; LANES];
type Tile<W> = [Row<W>; LANES];

/// The tables for one prime, one length n and one root ω.
pub struct Fourier<W> {
    p: W,
    inverse: W,
    /// The first `m/2` powers of `ω^LANES`, in bit-reversed order.
    roots: Vec<W>,
    /// `ω^(k·l)`, in row k and lane l.
    twiddles: Vec<Row<W>>,
}

impl<W: Word> Fourier<W> {
    /// The order `len` of the root is a power of two, and at least [`SHORTEST`].
    pub fn new(p: u64, root: u64, len: usize) -> Self {
        let modulus = WordModulus::new(p);
        let rows = len / LANES;
        let radix = modulus.pow(2, W::BITS.into());

        // Each of Newton's steps doubles the correct bits, of which p has three.
        let mut inverse = p;
        for _ in 0..5 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(inverse)));
        }

        let row_root = modulus.pow(root, LANES as u64);
        let mut roots = vec![W::default(); rows / 2];
        let mut power = radix;
        for exponent in 0..rows / 2 {
            roots[bit_reversed(exponent, rows / 2)] = W::truncate(power);
            power = modulus.mul(power, row_root);
        }

        let steps: Row<u64> = std::array::from_fn(|lane| modulus.pow(root, lane as u64));
        let mut powers = [radix; LANES];
        let mut twiddles = Vec::with_capacity(rows);
        for _ in 0..rows {
            twiddles.push(powers.map(W::truncate));
            for lane in 0..LANES {
                powers[lane] = modulus.mul(powers[lane], steps[lane]);
            }
        }
        Self { p: W::truncate(p), inverse: W::truncate(inverse), roots, twiddles }
    }

    /// Replaces n reduced coefficients by the values at `1, ω, ω², …`.
    #[inline(always)]
    fn transform(&self, words: &mut [W]) {
        let rows = words.as_chunks_mut::<LANES>().0;
        self.transform_columns(rows);

        // A tile's input lies where the output of its mirror image goes, so they are done in pairs.
        let tiles = rows.len() / LANES;
        let mut pair = [[[W::default(); LANES]; LANES]; 2];
        for tile in 0..tiles {
            let mirror = bit_reversed(tile, tiles);
            if mirror < tile {
                continue;
            }
            let places = &[tile, mirror][..if mirror == tile { 1 } else { 2 }];
            for (&place, values) in places.iter().zip(&mut pair) {
                self.finish_tile(rows, place, values);
            }
            for (&place, values) in places.iter().zip(&pair) {
                for (j, row) in values.iter().enumerate() {
                    rows[bit_reversed(j, LANES) * tiles + place] = *row;
                }
            }
        }
    }

    /// The second transform, of the rows that have the frequencies `tile·LANES..` of the first.
    #[inline(always)]
    fn finish_tile(&self, rows: &[Row<W>], tile: usize, values: &mut Tile<W>) {
        let mut twisted = [[W::default(); LANES]; LANES];
        for (i, out) in twisted.iter_mut().enumerate() {
            let frequency = tile * LANES + i;
            let row = &rows[bit_reversed(frequency, rows.len())];
            let twiddles = &self.twiddles[frequency];
            for lane in 0..LANES {
                out[lane] = row[lane].mul(twiddles[lane], self.p, self.inverse);
            }
        }
        for (lane, out) in values.iter_mut().enumerate() {
            for i in 0..LANES {
                out[i] = twisted[i][lane];
            }
        }
        self.transform_columns(values);
    }

    /// Transforms each lane, and leaves the rows in bit-reversed order.
    #[inline(always)]
    fn transform_columns(&self, rows: &mut [Row<W>]) {
        let (p, inverse) = (self.p, self.inverse);
        for Block { start, len, index } in Blocks::new(rows.len()) {
            let (low, high) = rows[start..start + len].split_at_mut(len / 2);
            let pairs = low.as_flattened_mut().iter_mut().zip(high.as_flattened_mut());
            if index == 0 {
                for (x, y) in pairs {
                    (*x, *y) = (x.add(*y, p), x.sub(*y, p));
                }
            } else {
                let root = self.roots[index];
                for (x, y) in pairs {
                    let product = y.mul(root, p, inverse);
                    (*x, *y) = (x.add(product, p), x.sub(product, p));
                }
            }
        }
    }
}
