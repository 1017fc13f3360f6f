//! Cyclotomic polynomials, and finding them among the factors of a polynomial over Z.
//!
//! A cyclotomic factor is guessed from a value modulo a prime, and proved by a division.

use crate::algebra::{Control, Integer, Result, Ring};
use crate::cutoffs;
use crate::kernel::word::gcd::integer_gcd;
use crate::kernel::word::is_prime;
use crate::poly::Poly;
use crate::ring::{Integers, WordPrimeField};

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

    let mut orders = Vec::new();
    let mut n = 1;
    while n <= ORDER_PER_DEGREE * symmetric.deg() {
        control.check()?;
        if totient(n) <= symmetric.deg()
            && may_have_root_of_order(&symmetric, n)
            && let Some(quotient) = symmetric.exact_div(&cyclotomic(n))
        {
            symmetric = quotient;
            orders.push(n);
        }
        n += 1;
    }
    Ok((orders, asymmetric * symmetric))
}

/// Whether f vanishes at an element of order n modulo some prime, as it does if `Φ_n` divides it.
fn may_have_root_of_order(f: &Poly<Integers>, n: usize) -> bool {
    let order = n as u64;
    let mut p = cutoffs::cyclotomic_test_prime() as u64 / order * order + 1;
    while !is_prime(p) {
        p += order;
    }
    let field = WordPrimeField::of_prime(p);

    let primes = prime_divisors(n);
    for base in 2..p {
        let root = field.0.pow(base, (p - 1) / order);
        let is_primitive = primes.iter().all(|prime| field.0.pow(root, (n / prime) as u64) != 1);
        if is_primitive {
            return f.map_stored(&field, |c| field.integer(c)).at(&root) == 0;
        }
    }
    false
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

/// The distinct primes that divide n, in rising order.
fn prime_divisors(mut n: usize) -> Vec<usize> {
    let mut primes = Vec::new();
    let mut candidate = 2;
    while candidate * candidate <= n {
        if n.is_multiple_of(candidate) {
            primes.push(candidate);
        }
        while n.is_multiple_of(candidate) {
            n /= candidate;
        }
        candidate += 1;
    }
    if n > 1 {
        primes.push(n);
    }
    primes
}

/// Euler's φ(n), which is the degree of `Φ_n`.
fn totient(n: usize) -> usize {
    prime_divisors(n).iter().fold(n, |count, p| count / p * (p - 1))
}
