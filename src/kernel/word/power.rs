//! Powers modulo a short polynomial over a word prime, on the stack.
//!
//! They are most of the work of factoring at small degrees, where allocations and calls would cost
//! several times as much as the arithmetic.

use super::{WideSum, WordModulus};

/// The highest degree of a modulus.
pub const MOST_DEGREE: usize = 32;

type Residue = [u64; MOST_DEGREE];

trait Sum: Copy {
    const ZERO: Self;
    fn add(&mut self, a: u64, b: u64);
    fn reduce(self, modulus: &WordModulus) -> u64;
}

impl Sum for u64 {
    const ZERO: Self = 0;
    #[inline(always)]
    fn add(&mut self, a: u64, b: u64) {
        *self += a * b;
    }
    #[inline(always)]
    fn reduce(self, modulus: &WordModulus) -> u64 {
        modulus.reduce(self)
    }
}

impl Sum for WideSum {
    const ZERO: Self = Self::ZERO;
    #[inline(always)]
    fn add(&mut self, a: u64, b: u64) {
        self.add_product(a, b);
    }
    #[inline(always)]
    fn reduce(self, modulus: &WordModulus) -> u64 {
        modulus.reduce_sum(self)
    }
}

/// A residue of `base` to a positive power, whose limbs start with the least significant. The
/// modulus has degree `n ≥ 2`, and row j of `table` has coefficient j of `x^n` to `x^(2n-2)`.
pub fn pow(modulus: &WordModulus, table: &[u64], n: usize, base: &[u64], exponent: &[u64]) -> Vec<u64> {
    // A coefficient is a sum of fewer than 2n products, and so of fewer than 64.
    match (modulus.bits() <= 29, n) {
        (true, 2) => pow_in::<u64>(modulus, table, 2, base, exponent),
        (true, 3) => pow_in::<u64>(modulus, table, 3, base, exponent),
        (true, 4) => pow_in::<u64>(modulus, table, 4, base, exponent),
        (true, _) => pow_in::<u64>(modulus, table, n, base, exponent),
        (false, 2) => pow_in::<WideSum>(modulus, table, 2, base, exponent),
        (false, _) => pow_in::<WideSum>(modulus, table, n, base, exponent),
    }
}

#[inline(always)]
fn pow_in<S: Sum>(
    modulus: &WordModulus,
    table: &[u64],
    n: usize,
    base: &[u64],
    exponent: &[u64],
) -> Vec<u64> {
    let [mut power, mut next, mut doubled, mut high]: [Residue; 4] = [[0; MOST_DEGREE]; 4];
    power[..base.len()].copy_from_slice(base);
    let bits = 64 * exponent.len() - exponent[exponent.len() - 1].leading_zeros() as usize;
    for bit in (0..bits - 1).rev() {
        (0..n).for_each(|i| doubled[i] = modulus.add(power[i], power[i]));
        fold(
            modulus,
            table,
            &mut high[..n - 1],
            &mut next[..n],
            #[inline(always)]
            |k| {
                let mut sum = S::ZERO;
                ((k + 1).saturating_sub(n)..k.div_ceil(2)).for_each(|i| sum.add(doubled[i], power[k - i]));
                if k % 2 == 0 {
                    sum.add(power[k / 2], power[k / 2]);
                }
                sum
            },
        );
        if exponent[bit / 64] >> (bit % 64) & 1 == 0 {
            power[..n].copy_from_slice(&next[..n]);
            continue;
        }
        fold(
            modulus,
            table,
            &mut high[..base.len().max(1) - 1],
            &mut power[..n],
            #[inline(always)]
            |k| {
                let mut sum = S::ZERO;
                ((k + 1).saturating_sub(n)..base.len().min(k + 1))
                    .for_each(|i| sum.add(base[i], next[k - i]));
                sum
            },
        );
    }
    power[..n].to_vec()
}

/// The remainder of a product, from its unreduced coefficients. `high` is room for those from `x^n` on.
#[inline(always)]
fn fold<S: Sum>(
    modulus: &WordModulus,
    table: &[u64],
    high: &mut [u64],
    out: &mut [u64],
    coefficient: impl Fn(usize) -> S,
) {
    let n = out.len();
    high.iter_mut().enumerate().for_each(|(i, c)| *c = coefficient(n + i).reduce(modulus));
    for (k, (c, row)) in out.iter_mut().zip(table.chunks_exact(n - 1)).enumerate() {
        let mut sum = coefficient(k);
        high.iter().zip(row).for_each(|(&a, &b)| sum.add(a, b));
        *c = sum.reduce(modulus);
    }
}
