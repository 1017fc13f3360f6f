//! Polynomials over Z: clearing denominators, heights, and products that are proved modulo primes.

use super::large_primes;
use crate::algebra::{Control, Field, Integer, Result, Ring};
use crate::poly::MPoly;
use crate::ring::{Integers, Rational};

/// The multiple by the least common denominator, and that denominator.
pub fn cleared<F: Field<Element = Rational>>(f: &MPoly<F>) -> (MPoly<Integers>, Integer) {
    let (numerators, denominator) = Rational::cleared(&f.coefficients);
    (f.with_coefficients(&Integers, numerators), denominator)
}

/// The bits of the sum of the magnitudes.
pub fn norm_bits(coefficients: &[Integer]) -> usize {
    coefficients.iter().map(Integer::abs).sum::<Integer>().bits()
}

/// Whether f is the product of some powers. Dense products are checked modulo enough primes to
/// tell any two such polynomials apart, which is faster than forming them.
#[inline]
pub fn is_product_of(
    f: &MPoly<Integers>,
    powers: &[(MPoly<Integers>, usize)],
    control: &Control,
) -> Result<bool> {
    let bits =
        norm_bits(&f.coefficients).max(powers.iter().map(|(g, m)| m * norm_bits(&g.coefficients)).sum()) + 1;
    let products = powers
        .iter()
        .fold(1, |count: usize, (g, m)| count.saturating_mul(g.term_count().saturating_pow(*m as u32)));
    if bits > 4 * 48 || products < 4 * f.term_count() {
        return Ok(MPoly::product_with(f, powers, control)? == *f);
    }
    for field in large_primes().take(bits.div_ceil(48)) {
        let reduce = |g: &MPoly<Integers>| g.map_stored(&field, |c| field.integer(c));
        let (image, factors): (_, Vec<_>) =
            (reduce(f), powers.iter().map(|(g, m)| (reduce(g), *m)).collect());
        let vanishes = factors.iter().any(|(g, _)| g.is_zero());
        if !(if vanishes { image.is_zero() } else { image.is_product(&factors, control)? }) {
            return Ok(false);
        }
    }
    Ok(true)
}
