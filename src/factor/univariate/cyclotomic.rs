//! Cyclotomic polynomials, and finding them among the factors of a polynomial over Z.
//!
//! A cyclotomic factor is guessed from the low words of the coefficients, and proved by a division.

use crate::algebra::{Control, Integer, Result};
use crate::kernel::word;
use crate::kernel::word::gcd::integer_gcd;
use crate::poly::Poly;
use crate::ring::Integers;

/// A bound on `n/φ(n)`, for every n whose cyclotomic polynomial could be in memory.
const ORDER_PER_DEGREE: usize = 8;

/// The irreducible factors of `Φ_n(x^k)`.
pub fn factors_of_inflated(n: usize, k: usize) -> Vec<Poly<Integers>> {
    // The k-th power of a root of unity has order n exactly when its own is n·d, with k/d prime to n.
    let mut factors = Vec::new();
    for d in 1..=k {
        if k.is_multiple_of(d) && integer_gcd(k / d, n) == 1 {
            factors.push(cyclotomic(n * d));
        }
    }
    factors
}

/// The n for which an irreducible polynomial is `Φ_n`, if there is one.
#[inline]
pub fn order(f: &Poly<Integers>, control: &Control) -> Result<Option<usize>> {
    Ok(split_off(f, control)?.0.pop())
}

/// The n for which `Φ_n` divides a square-free polynomial, and the product of its other factors.
#[inline]
pub fn split_off(f: &Poly<Integers>, control: &Control) -> Result<(Vec<usize>, Poly<Integers>)> {
    // Only a factor shared with the reversal can be cyclotomic, and most polynomials have none.
    let mut symmetric = f.gcd_with(&f.reversed(f.len()), control)?;
    if symmetric.is_constant() {
        return Ok((Vec::new(), f.clone()));
    }
    let asymmetric = f.exact_quotient(&symmetric);
    let words = low_words(&symmetric);

    let mut orders = Vec::new();
    let mut n = 1;
    while n <= ORDER_PER_DEGREE * symmetric.deg() {
        control.check()?;
        if totient(n) <= symmetric.deg()
            && may_have_root_of_order(&words, n)
            && let Some(quotient) = symmetric.exact_div(&cyclotomic(n))
        {
            symmetric = quotient;
            orders.push(n);
        }
        n += 1;
    }
    Ok((orders, asymmetric * symmetric))
}

/// The coefficients modulo 2^64.
fn low_words(f: &Poly<Integers>) -> Vec<u64> {
    let mut words = Vec::with_capacity(f.len());
    for c in &f.coefficients {
        let word = c.limbs().first().copied().unwrap_or(0);
        words.push(if c.is_negative() { word.wrapping_neg() } else { word });
    }
    words
}

/// Whether `Φ_n` may divide the f with these low words. It does exactly when `x^n - 1` divides f times
/// every `1 - x^(n/q)` with q prime, since those hold all its other factors.
fn may_have_root_of_order(words: &[u64], n: usize) -> bool {
    let mut remainder = vec![0u64; n];
    for block in words.chunks(n) {
        for (sum, word) in remainder.iter_mut().zip(block) {
            *sum = sum.wrapping_add(*word);
        }
    }

    for q in prime_divisors(n) {
        let mut shifted = remainder.clone();
        shifted.rotate_right(n / q);
        for (difference, word) in remainder.iter_mut().zip(shifted) {
            *difference = difference.wrapping_sub(word);
        }
    }
    remainder.iter().all(|&word| word == 0)
}

/// `Φ_n`, as the product of the series `(1 - x^d)^μ(n/d)` over the divisors d of n.
pub fn cyclotomic(n: usize) -> Poly<Integers> {
    let primes = prime_divisors(n);
    let len = totient(n) + 1;
    let mut series = vec![Integer::ZERO; len];
    series[0] = Integer::ONE;

    // μ(n/d) is zero unless n/d is the product of a subset of the primes.
    for subset in 0..1u32 << primes.len() {
        let mut d = n;
        for (i, prime) in primes.iter().enumerate() {
            if subset >> i & 1 == 1 {
                d /= prime;
            }
        }

        if subset.count_ones().is_multiple_of(2) {
            // Multiply by 1 - x^d.
            for i in (d..len).rev() {
                series[i] = &series[i] - &series[i - d];
            }
        } else {
            // Divide by it.
            for i in d..len {
                series[i] = &series[i] + &series[i - d];
            }
        }
    }
    Poly::from_stored(Integers, series).normalized()
}

fn prime_divisors(n: usize) -> Vec<usize> {
    word::prime_divisors(n as u64).into_iter().map(|prime| prime as usize).collect()
}

/// Euler's φ(n), which is the degree of `Φ_n`.
fn totient(n: usize) -> usize {
    prime_divisors(n).iter().fold(n, |count, p| count / p * (p - 1))
}
