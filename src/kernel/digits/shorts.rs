//! GF(p^k) for small odd p and k up to 48: 16 bits for each digit while a product is formed.
//!
//! Products are by the quadratic method, sixteen digits at a time, and are reduced by Barrett's. If the
//! modulus has only low terms beside `x^k`, so has its reciprocal, and a reduction is linear in k.
//! A slice holds an element at the start of every `stride` words.

use super::DigitLayout;
use crate::kernel::runtime::interrupt;
use crate::kernel::vector::Simd;

const LANES: usize = 16;
const MOST_DIGITS: usize = 3 * LANES;

/// The digits of an element, with a vector of zeros on each side.
type Padded = [u16; MOST_DIGITS + 2 * LANES];

/// The digits of a product, and zeros after them.
type Product = [u16; 2 * MOST_DIGITS + LANES];

/// A modulus m of degree k over GF(p).
#[derive(Clone, Copy, Debug)]
pub struct ShortModulus {
    layout: DigitLayout,
    p: u16,
    /// `⌊2^16 / p⌋`.
    p_reciprocal: u16,
    /// The digits of `x^k`.
    top_power: [u16; MOST_DIGITS],
    /// How many of them come before the last zeros.
    terms: usize,
    /// `⌊x^(2k) / m⌋` without its leading term. It has no more terms.
    reciprocal: [u16; MOST_DIGITS],
}

/// Adds to a sum the sixteen digits of `a·b` from `first` on, where b has `b_len` digits.
#[inline(always)]
fn add_block<S: Simd>(
    simd: S,
    mut sum: S::Shorts,
    a: &[u16],
    b: &Padded,
    b_len: usize,
    first: usize,
) -> S::Shorts {
    for i in (first + 1).saturating_sub(b_len)..a.len().min(first + LANES) {
        sum = simd.add_multiple(sum, load(simd, &b[LANES + first - i..]), a[i]);
    }
    sum
}

#[inline(always)]
fn load<S: Simd>(simd: S, digits: &[u16]) -> S::Shorts {
    simd.load_shorts(digits.first_chunk().expect("the digits are padded"))
}

#[inline(always)]
fn store<S: Simd>(simd: S, digits: &mut [u16], shorts: S::Shorts) {
    digits[..LANES].copy_from_slice(&simd.store_shorts(shorts));
}

impl ShortModulus {
    /// Whether the digits of a product fit 16 bits.
    pub const fn suits(p: u64, degree: usize) -> bool {
        p > 2 && p < 128 && degree <= MOST_DIGITS && (degree as u64 + 1) * p * p < 1 << 16
    }

    /// The modulus is monic, and `tail` holds its other coefficients.
    pub const fn new(layout: DigitLayout, tail: &[u64]) -> Self {
        let p = layout.prime.get() as u16;
        let k = tail.len();
        let mut top_power = [0; MOST_DIGITS];
        let mut terms = 0;
        let mut i = 0;
        while i < k {
            top_power[i] = (p - tail[i] as u16) % p;
            i += 1;
            if top_power[i - 1] != 0 {
                terms = i;
            }
        }

        // Long division, in which each digit of the quotient follows from those above it.
        let mut reciprocal = [0; MOST_DIGITS];
        while i > 0 {
            i -= 1;
            let mut digit = top_power[i];
            let mut above = i + 1;
            while above < k {
                digit += reciprocal[above] * top_power[k + i - above];
                above += 1;
            }
            reciprocal[i] = digit % p;
        }
        Self { layout, p, p_reciprocal: u16::MAX / p, top_power, terms, reciprocal }
    }

    #[inline(always)]
    fn reduce<S: Simd>(&self, simd: S, shorts: S::Shorts) -> S::Shorts {
        simd.reduce_shorts(shorts, self.p, self.p_reciprocal)
    }

    /// Adds a product of two elements to one whose digits are reduced, and leaves them so.
    #[inline(always)]
    fn add_product<S: Simd>(&self, simd: S, sum: &mut Product, a: &[u16], b: &Padded) {
        let k = self.layout.count;
        for first in (0..2 * k - 1).step_by(LANES) {
            let block = add_block(simd, load(simd, &sum[first..]), a, b, k, first);
            store(simd, &mut sum[first..], self.reduce(simd, block));
        }
    }

    /// Sets `out` to the remainder of a product whose digits are reduced.
    #[inline(always)]
    fn fold<S: Simd>(&self, simd: S, product: &Product, out: &mut [u64]) {
        let k = self.layout.count;
        let mut quotient: Padded = [0; _];
        for first in (0..k - 1).step_by(LANES) {
            store(simd, &mut quotient[LANES + first..], load(simd, &product[k + first..]));
        }
        // A block of the quotient depends only on the digits from its own on.
        for first in (0..self.terms.saturating_sub(2)).step_by(LANES) {
            let own = load(simd, &quotient[LANES + first..]);
            let block = add_block(simd, own, &self.reciprocal[..self.terms], &quotient, k - 1, k + first);
            store(simd, &mut quotient[LANES + first..], self.reduce(simd, block));
        }

        let mut remainder = [0; MOST_DIGITS];
        for first in (0..k).step_by(LANES) {
            let own = load(simd, &product[first..]);
            let block = add_block(simd, own, &self.top_power[..self.terms], &quotient, k - 1, first);
            store(simd, &mut remainder[first..], self.reduce(simd, block));
        }
        self.layout.pack_into(&remainder[..k], out);
    }
}

vectorized! {
    /// Sets `out` to the sum of the products of two slices' elements.
    pub fn dot(simd, modulus: &ShortModulus, stride: usize, a: &[u64], b: &[u64], out: &mut [u64]) {
        let k = modulus.layout.count;
        let mut sum: Product = [0; _];
        let mut left = [0; MOST_DIGITS];
        let mut right: Padded = [0; _];
        for (x, y) in a.chunks(stride).zip(b.chunks(stride)) {
            modulus.layout.unpack_shorts(y, &mut right[LANES..]);
            modulus.layout.unpack_shorts(x, &mut left);
            modulus.add_product(simd, &mut sum, &left[..k], &right);
        }
        modulus.fold(simd, &sum, out);
    }

    /// `target += scalar·source`, by the matrix of multiplication by the scalar.
    pub fn add_scaled(simd, modulus: &ShortModulus, stride: usize, target: &mut [u64], source: &[u64], scalar: &[u64]) {
        let (layout, k) = (&modulus.layout, modulus.layout.count);
        interrupt::spend(source.len() * k);

        // Each multiple of the scalar starts one place lower than the last, which multiplies it by x.
        let mut shifting: Product = [0; _];
        let mut rows = [[0; MOST_DIGITS]; MOST_DIGITS];
        layout.unpack_shorts(scalar, &mut shifting[k..]);
        for (start, row) in (1..=k).rev().zip(&mut rows) {
            row.copy_from_slice(&shifting[start..][..MOST_DIGITS]);
            let top = std::mem::take(&mut shifting[start + k - 1]);
            for first in (0..modulus.terms).step_by(LANES) {
                let block = &mut shifting[start - 1 + first..];
                let sum = simd.add_multiple(load(simd, block), load(simd, &modulus.top_power[first..]), top);
                store(simd, block, modulus.reduce(simd, sum));
            }
        }

        let mut digits = [0; MOST_DIGITS];
        let mut sums = [0; MOST_DIGITS];
        for (sum, x) in target.chunks_mut(stride).zip(source.chunks(stride)) {
            layout.unpack_shorts(x, &mut digits);
            layout.unpack_shorts(sum, &mut sums);
            for first in (0..k).step_by(LANES) {
                let mut block = load(simd, &sums[first..]);
                for (row, &digit) in rows.iter().zip(&digits[..k]) {
                    block = simd.add_multiple(block, load(simd, &row[first..]), digit);
                }
                store(simd, &mut sums[first..], modulus.reduce(simd, block));
            }
            layout.pack_into(&sums[..k], sum);
        }
    }

    /// Reduces consecutive products of `2k - 1` digits, each below p.
    pub fn reduce_products(simd, modulus: &ShortModulus, stride: usize, digits: &[u64], out: &mut [u64]) {
        interrupt::spend(digits.len());
        let mut product: Product = [0; _];
        for (element, digits) in out.chunks_mut(stride).zip(digits.chunks(2 * modulus.layout.count - 1)) {
            for (lane, &digit) in product.iter_mut().zip(digits) {
                *lane = digit as u16;
            }
            modulus.fold(simd, &product, element);
        }
    }
}
