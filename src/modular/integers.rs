//! Polynomials over Z: clearing denominators, heights, and products that are proved modulo primes.

use super::reconstruct::{LARGE_PRIME_BITS, large_primes};
use crate::algebra::{Control, Field, Integer, Result, Ring};
use crate::cutoffs;
use crate::poly::MPoly;
use crate::ring::{Integers, Rational, WordPrimeField};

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
    // The norm of a product is at most the product of the norms.
    let mut product_bits = 0;
    let mut term_products = 1usize;
    for (g, multiplicity) in powers {
        product_bits += multiplicity * norm_bits(&g.coefficients);
        term_products = term_products.saturating_mul(g.term_count().saturating_pow(*multiplicity as u32));
    }
    let difference_bits = norm_bits(&f.coefficients).max(product_bits) + 1;
    let prime_count = difference_bits.div_ceil(LARGE_PRIME_BITS);

    let is_sparse = term_products < cutoffs::product_check_density() * f.term_count();
    if is_sparse || prime_count > cutoffs::product_check_primes() {
        return Ok(MPoly::product_with(f, powers, control)? == *f);
    }
    for field in large_primes().take(prime_count) {
        if !is_product_modulo(field, f, powers, control)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether f is the product of some powers modulo one prime.
fn is_product_modulo(
    field: WordPrimeField,
    f: &MPoly<Integers>,
    powers: &[(MPoly<Integers>, usize)],
    control: &Control,
) -> Result<bool> {
    let reduce = |g: &MPoly<Integers>| g.map_stored(&field, |c| field.integer(c));
    let image = reduce(f);
    let mut factors = Vec::with_capacity(powers.len());
    for (g, multiplicity) in powers {
        let factor = reduce(g);
        if factor.is_zero() {
            return Ok(image.is_zero());
        }
        factors.push((factor, *multiplicity));
    }
    image.is_product(&factors, control)
}
