//! Polynomials over Z: clearing denominators, heights, images at primes, and products that those prove.

use super::reconstruct::{LARGE_PRIME_BITS, large_primes};
use crate::algebra::{Control, Field, Integer, Result, Ring, slices};
use crate::cutoffs;
use crate::poly::{MPoly, Poly};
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

/// The images of f modulo each of some primes. A remainder tree makes that softly linear in their number.
#[inline]
pub fn images_modulo(f: &Poly<Integers>, fields: &[WordPrimeField]) -> Vec<Poly<WordPrimeField>> {
    let mut images = Vec::with_capacity(fields.len());
    if fields.len() <= cutoffs::garner_primes() {
        for field in fields {
            images.push(f.map_stored(field, |c| field.integer(c)));
        }
        return images;
    }
    for half in fields.chunks(fields.len().div_ceil(2)) {
        let primes: Vec<_> = half.iter().map(Ring::characteristic).collect();
        let product = slices::fold_balanced(primes, |a, b| a * b).expect("a half is not empty");
        images.append(&mut images_modulo(&f.map_stored(&Integers, |c| c % &product), half));
    }
    images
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
