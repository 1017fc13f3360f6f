//! GF(p^k) for any word p and small k: a word for each digit while a product is formed.
//!
//! Each digit of a sum of products is reduced once. The upper digits are folded in from the top, by the
//! terms of the modulus. A slice holds an element at the start of every `stride` words.

use super::DigitLayout;
use crate::kernel::runtime::interrupt;
use crate::kernel::word::{WideSum, WordModulus};

/// The highest degree, which covers every field that fits two words and has no vector kernel.
const MOST_DIGITS: usize = 18;
/// Up to degree 3, a digit that is folded without reduction stays below `2p^4`, which then fits a word.
const SHORT_PRIME_BITS: u32 = 15;

/// A modulus of degree k over GF(p).
#[derive(Clone, Copy, Debug)]
pub struct WordDigitModulus {
    layout: DigitLayout,
    /// The digits of `x^k`.
    top_power: [u64; MOST_DIGITS],
    /// How many of them come before the last zeros.
    terms: usize,
    /// How many products of elements can be summed in plain words, with room for the folding.
    narrow_run: usize,
}

/// A digit of a sum of products, not yet reduced.
trait DigitSum: Copy + Default {
    fn add_product(&mut self, a: u64, b: u64);
    fn reduced(self, prime: &WordModulus) -> u64;
}

impl DigitSum for u64 {
    #[inline(always)]
    fn add_product(&mut self, a: u64, b: u64) {
        *self += a * b;
    }
    #[inline(always)]
    fn reduced(self, prime: &WordModulus) -> u64 {
        prime.reduce(self)
    }
}

impl DigitSum for WideSum {
    #[inline(always)]
    fn add_product(&mut self, a: u64, b: u64) {
        WideSum::add_product(self, a, b);
    }
    #[inline(always)]
    fn reduced(self, prime: &WordModulus) -> u64 {
        prime.reduce_sum(self)
    }
}

/// Calls a method with the degree, the type of its sums, and room for its digits. The degree is a
/// constant if it is small, so that the loops unroll.
macro_rules! by_degree {
    ($modulus:ident, $is_narrow:expr, $method:ident($($argument:expr),*)) => {
        match ($modulus.layout.count, $is_narrow) {
            (2, true) => $modulus.$method::<u64, 2>(2, $($argument),*),
            (2, false) => $modulus.$method::<WideSum, 2>(2, $($argument),*),
            (3, true) => $modulus.$method::<u64, 3>(3, $($argument),*),
            (4, true) => $modulus.$method::<u64, 4>(4, $($argument),*),
            (k @ ..=4, false) => $modulus.$method::<WideSum, 4>(k, $($argument),*),
            (k @ ..=8, true) => $modulus.$method::<u64, 8>(k, $($argument),*),
            (k, true) => $modulus.$method::<u64, MOST_DIGITS>(k, $($argument),*),
            (k, false) => $modulus.$method::<WideSum, MOST_DIGITS>(k, $($argument),*),
        }
    };
}

impl WordDigitModulus {
    pub const fn suits(degree: usize) -> bool {
        degree <= MOST_DIGITS
    }

    /// The modulus is monic, and `tail` holds its other coefficients.
    pub const fn new(layout: DigitLayout, tail: &[u64]) -> Self {
        let mut top_power = [0; MOST_DIGITS];
        let mut terms = 0;
        let mut i = 0;
        while i < tail.len() {
            top_power[i] = layout.prime.neg(tail[i]);
            i += 1;
            if top_power[i - 1] != 0 {
                terms = i;
            }
        }

        let p = layout.prime.get() as u128;
        let products = (u64::MAX as u128 / (p * p) / tail.len() as u128) as usize;
        Self { layout, top_power, terms, narrow_run: products.saturating_sub(1) }
    }

    /// Sets `out` to the sum of the products of two slices' elements.
    pub fn dot(&self, stride: usize, a: &[u64], b: &[u64], out: &mut [u64]) {
        let is_narrow = a.len().min(b.len()) <= self.narrow_run.saturating_mul(stride);
        by_degree!(self, is_narrow, dot_with(stride, a, b, out));
    }

    /// The product of two elements, if each fits a word and their digits can be folded before any is reduced.
    #[inline]
    pub fn short_product(&self, a: u64, b: u64) -> Option<u64> {
        match self.layout.count {
            _ if self.layout.prime.get() >> SHORT_PRIME_BITS != 0 => None,
            2 => Some(self.short_product_with::<2>(a, b)),
            3 => Some(self.short_product_with::<3>(a, b)),
            _ => None,
        }
    }

    #[inline(always)]
    fn short_product_with<const K: usize>(&self, a: u64, b: u64) -> u64 {
        let bits = self.layout.slot_bits as usize;
        let digit = |word: u64, i: usize| word >> (i * bits) & ((1 << bits) - 1);
        let mut sums = [0; 5];
        for i in 0..K {
            for j in 0..K {
                sums[i + j] += digit(a, i) * digit(b, j);
            }
        }
        for i in (0..K - 1).rev() {
            for j in 0..K {
                sums[i + j] += sums[K + i] * self.top_power[j];
            }
        }
        (0..K).fold(0, |word, i| word | self.layout.prime.reduce(sums[i]) << (i * bits))
    }

    /// Reduces consecutive products of `2k - 1` digits, each below p.
    pub fn reduce_products(&self, stride: usize, digits: &[u64], out: &mut [u64]) {
        interrupt::spend(digits.len());
        by_degree!(self, self.narrow_run > 0, reduce_with(stride, digits, out));
    }

    #[inline(always)]
    fn dot_with<S: DigitSum, const ROOM: usize>(
        &self,
        k: usize,
        stride: usize,
        mut a: &[u64],
        mut b: &[u64],
        out: &mut [u64],
    ) {
        let mut sums = [[S::default(); ROOM]; 2];
        let sums = &mut sums.as_flattened_mut()[..2 * k - 1];
        let mut left = [0; ROOM];
        let mut right = [0; ROOM];
        while !a.is_empty() && !b.is_empty() {
            self.layout.unpack_first(a, &mut left[..k]);
            self.layout.unpack_first(b, &mut right[..k]);
            for i in 0..k {
                for j in 0..k {
                    sums[i + j].add_product(left[i], right[j]);
                }
            }
            (a, b) = (&a[stride..], &b[stride..]);
        }
        self.fold::<S, ROOM>(k, sums, out);
    }

    #[inline(always)]
    fn reduce_with<S: DigitSum, const ROOM: usize>(
        &self,
        k: usize,
        stride: usize,
        digits: &[u64],
        out: &mut [u64],
    ) {
        for (element, product) in out.chunks_exact_mut(stride).zip(digits.chunks_exact(2 * k - 1)) {
            let mut sums = [[S::default(); ROOM]; 2];
            let sums = &mut sums.as_flattened_mut()[..2 * k - 1];
            for (sum, &digit) in sums.iter_mut().zip(product) {
                sum.add_product(digit, 1);
            }
            self.fold::<S, ROOM>(k, sums, element);
        }
    }

    /// Sets `out` to the element with these `2k - 1` sums as the coefficients of the powers of x.
    #[inline(always)]
    fn fold<S: DigitSum, const ROOM: usize>(&self, k: usize, sums: &mut [S], out: &mut [u64]) {
        let prime = &self.layout.prime;
        let terms = if ROOM <= 4 { k } else { self.terms };
        for i in (0..k - 1).rev() {
            let top = sums[k + i].reduced(prime);
            for j in 0..terms {
                sums[i + j].add_product(top, self.top_power[j]);
            }
        }

        let mut digits = [0; ROOM];
        for i in 0..k {
            digits[i] = sums[i].reduced(prime);
        }
        self.layout.pack_into(&digits[..k], out);
    }
}
