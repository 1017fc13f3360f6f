//! The irreducibility test: Ben-Or's for small factors, which most polynomials have, and then Rabin's.
//!
//! f of degree n is irreducible exactly when `x^(q^n) = x` modulo f, and `x^(q^(n/r)) - x` is coprime
//! to f for each prime r that divides n. So a prime n with no small factor needs no further gcd, and
//! over GF(2) its test is n squarings.

use super::arithmetic::{Arithmetic, Univariate};
use super::frobenius::Frobenius;
use crate::algebra::Result;
use crate::kernel::word::prime_divisors;

/// For an f of degree 2 or more.
pub fn test<A: Arithmetic>(f: &A::Poly, frobenius: &mut Frobenius<A>) -> Result<bool> {
    let arithmetic = frobenius.arithmetic;
    let (n, k, x) = (f.degree(), arithmetic.field_degree(), arithmetic.x());
    let is_coprime = |a: &A::Poly| arithmetic.gcd(f, a).map(|gcd| gcd.degree() == 0);

    // Where Rabin's test is n powerings, many more steps of Ben-Or's are cheap beside it.
    let steps = if arithmetic.has_cheap_powers(&frobenius.modulus) { n.isqrt() } else { n.ilog2() as usize };
    let screened = (2 * steps).min(n / 2);
    let mut power = frobenius.image(k)?;
    let mut product = arithmetic.one();
    for degree in 1..=screened {
        if degree > 1 {
            power = frobenius.apply(k, &power, screened)?;
        }
        product = arithmetic.mul(&frobenius.modulus, &product, &power.minus(&x));
        if degree.is_power_of_two() || degree == screened {
            if !is_coprime(&product)? {
                return Ok(false);
            }
            product = arithmetic.one();
        }
    }
    if screened == n / 2 {
        return Ok(true);
    }

    let mut divisors = Vec::from_iter(prime_divisors(n as u64).into_iter().rev().map(|r| n / r as usize));
    divisors.retain(|&divisor| divisor > screened);
    if !arithmetic.suits_composition(&frobenius.modulus, n * k / 2, 1) {
        // The powering passes these on its way.
        for divisor in &divisors {
            frobenius.image(divisor * k)?;
        }
    }
    if frobenius.image(n * k)? != x {
        return Ok(false);
    }
    for divisor in divisors {
        if !is_coprime(&frobenius.image(divisor * k)?.minus(&x))? {
            return Ok(false);
        }
    }
    Ok(true)
}
