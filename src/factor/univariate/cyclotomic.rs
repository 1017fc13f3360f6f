//! Over Z, cyclotomic factors and polynomials in `x^k` have many local factors at every prime. They
//! are taken apart here before the general method sees them.

use super::van_hoeij;
use crate::algebra::{Control, Integer, Result, Ring};
use crate::kernel::word::gcd::integer_gcd;
use crate::kernel::word::is_prime;
use crate::poly::Poly;
use crate::ring::{Integers, WordPrimeField};

fn prime_divisors(mut n: usize) -> Vec<usize> {
    let (mut primes, mut candidate) = (Vec::new(), 2);
    while n > 1 {
        candidate = if candidate * candidate > n { n } else { candidate };
        primes.extend(n.is_multiple_of(candidate).then_some(candidate));
        while n.is_multiple_of(candidate) {
            n /= candidate;
        }
        candidate += 1;
    }
    primes
}

fn totient(n: usize) -> usize {
    prime_divisors(n).iter().fold(n, |count, p| count / p * (p - 1))
}

/// `Φ_n`, as the product of the series `(1 - x^d)^μ(n/d)`.
pub fn cyclotomic(n: usize) -> Poly<Integers> {
    let (primes, len) = (prime_divisors(n), totient(n) + 1);
    let mut series = [vec![Integer::ONE], vec![Integer::ZERO; len - 1]].concat();
    for subset in 0..1u32 << primes.len() {
        let d = primes.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1).fold(n, |d, (_, p)| d / p);
        match subset.count_ones() % 2 {
            0 => (d..len).rev().for_each(|i| series[i] = &series[i] - &series[i - d]),
            _ => (d..len).for_each(|i| series[i] = &series[i] + &series[i - d]),
        }
    }
    Poly::from_stored(Integers, series).normalized()
}

/// Whether f vanishes at an element of order n modulo some prime, as it does if `Φ_n` divides it.
fn may_have_order(f: &Poly<Integers>, n: usize) -> bool {
    let p = ((1 << 28) / n as u64..)
        .map(|c| c * n as u64 + 1)
        .find(|&p| is_prime(p))
        .expect("Dirichlet's theorem holds");
    let (field, primes) = (WordPrimeField::of_prime(p), prime_divisors(n));
    let mut candidates = (2..p).map(|g| field.0.pow(g, (p - 1) / n as u64));
    let root = candidates.find(|&root| primes.iter().all(|prime| field.0.pow(root, (n / prime) as u64) != 1));
    root.is_some_and(|root| f.map_stored(&field, |c| field.integer(c)).at(&root) == 0)
}

/// The orders of the cyclotomic factors of a square-free polynomial, and the product of the others.
#[inline]
fn cyclotomic_split(f: &Poly<Integers>, control: &Control) -> Result<(Vec<usize>, Poly<Integers>)> {
    // Only a factor shared with the reversal can be cyclotomic, and most polynomials have none.
    let (mut symmetric, mut orders) = (f.gcd_with(&f.reversed(f.len()), control)?, Vec::new());
    let mut rest = f.exact_quotient(&symmetric);
    // n/φ(n) stays below 8 for every n that a polynomial in memory could have.
    for n in 1.. {
        if n > 8 * symmetric.deg() {
            break;
        }
        control.check()?;
        if totient(n) <= symmetric.deg()
            && may_have_order(&symmetric, n)
            && let Some(quotient) = symmetric.exact_div(&cyclotomic(n))
        {
            symmetric = quotient;
            orders.push(n);
        }
    }
    rest *= symmetric;
    Ok((orders, rest))
}

/// The irreducible factors of a square-free, primitive and normalized polynomial.
#[inline]
pub fn factor(f: &Poly<Integers>, control: &Control) -> Result<Vec<Poly<Integers>>> {
    if f.deg() <= 1 {
        return Ok(vec![f.clone()]);
    } else if f.coefficients[0].is_zero() {
        return Ok([factor(&f.shifted_down(1), control)?, vec![Poly::variable()]].concat());
    }
    let stride = f.support().fold(0, integer_gcd);
    let (orders, rest) = cyclotomic_split(&f.deflate(stride), control)?;
    if !orders.is_empty() {
        control.announce("cyclotomic");
    }
    let mut factors = if rest.is_constant() { Vec::new() } else { van_hoeij::factor(&rest, control)? };
    let mut remaining = stride;
    while let Some(&prime) = prime_divisors(remaining).first() {
        factors = factors
            .iter()
            .map(|g| van_hoeij::factor(&g.inflate(prime), control))
            .collect::<Result<Vec<_>>>()?
            .concat();
        remaining /= prime;
    }
    // A root of unity has order n after the power k exactly when its own is n·d, with k/d prime to n.
    let inflated = |n: usize| {
        (1..=stride)
            .filter(move |d| stride.is_multiple_of(*d) && integer_gcd(stride / d, n) == 1)
            .map(move |d| cyclotomic(n * d))
    };
    Ok(factors.into_iter().chain(orders.into_iter().flat_map(inflated)).collect())
}
