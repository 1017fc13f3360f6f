//! Polynomials over Z: clearing denominators, heights, images at primes, and products that those prove.

use super::reconstruct::{LARGE_PRIME_BITS, large_primes};
use crate::algebra::{Control, Field, Integer, Result, Ring};
use crate::cutoffs;
use crate::poly::{MPoly, grid_cost, products_to_form};
use crate::ring::{Integers, Rational};

/// The multiple by the least common denominator, and that denominator.
pub fn cleared<F: Field<Element = Rational>>(f: &MPoly<F>) -> (MPoly<Integers>, Integer) {
    let (numerators, denominator) = Rational::cleared(&f.coefficients);
    (f.with_coefficients(&Integers, numerators), denominator)
}

/// The bits of the sum of the magnitudes.
pub fn norm_bits(coefficients: &[Integer]) -> usize {
    let mut short_sum = 0u128;
    let mut long_sum = Integer::ZERO;
    for c in coefficients {
        match c.limbs() {
            [limb] => short_sum += u128::from(*limb),
            _ => long_sum += c.abs(),
        }
    }
    (long_sum + Integer::from(short_sum)).bits()
}

/// The bits of the largest magnitude.
pub fn height_bits(coefficients: &[Integer]) -> usize {
    coefficients.iter().map(Integer::bits).max().unwrap_or(0)
}

/// Whether f is the product of some powers. Dense products are checked modulo enough primes to
/// tell any two such polynomials apart, which is faster than forming them.
#[inline]
pub fn is_product_of(
    f: &MPoly<Integers>,
    powers: &[(MPoly<Integers>, usize)],
    control: &Control,
) -> Result<bool> {
    // The norm of a product is at most the product of the norms. For its height, one factor's height will do.
    let mut product_bits = 0;
    let mut saved_bits = 0;
    let mut lengths = Vec::with_capacity(powers.len());
    for (g, multiplicity) in powers.iter().filter(|(_, multiplicity)| *multiplicity > 0) {
        let bits = norm_bits(&g.coefficients);
        product_bits += multiplicity * bits;
        saved_bits = saved_bits.max(bits - height_bits(&g.coefficients));
        lengths.push((g.term_count(), *multiplicity));
    }
    let difference_bits = height_bits(&f.coefficients).max(product_bits - saved_bits) + 1;
    let prime_count = difference_bits.div_ceil(LARGE_PRIME_BITS);

    // At a prime, the proof takes products of words or a grid, and f must be reduced first.
    let products = products_to_form(&lengths, f.term_count());
    let are_words = product_bits < 120;
    let direct_cost =
        products.saturating_mul(if are_words { 1 } else { cutoffs::word_products_per_long_product() });
    let is_large = f.variable_count() > 2 && products / (4 * f.variable_count()) >= f.term_count();
    let at_prime = if is_large {
        products.min(
            grid_cost(&f.degrees(), f.total_degree().unwrap_or(0), true)
                .saturating_mul(cutoffs::grids_per_product()),
        )
    } else {
        products
    };
    if direct_cost <= prime_count.saturating_mul(at_prime.saturating_add(8 * f.term_count())) {
        return Ok(MPoly::product_with(f, powers, control)? == *f);
    }
    for field in large_primes().take(prime_count) {
        let reduce = |g: &MPoly<Integers>| g.map_stored(&field, |c| field.integer(c));
        let images: Vec<_> = powers.iter().map(|(g, multiplicity)| (reduce(g), *multiplicity)).collect();
        if !reduce(f).is_product(&images, control)? {
            return Ok(false);
        }
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::modular::reconstruct::balanced;

    /// The scales take the product's height from just below half the first prime to well past it.
    #[test]
    fn a_product_that_is_right_only_modulo_a_prime_is_refused() {
        let control = Control::new();
        let prime = Integer::from(large_primes().next().unwrap().modulus());
        let support = "(1 + w + x + y + z)^10".parse::<MPoly<Integers>>().unwrap();
        let ones = support.map_stored(&Integers, |_| Integer::ONE);
        let square = &ones * &ones;
        for shift in 36..48 {
            let scale = (Integer::ONE << shift) - 1;
            let powers = [(ones.scaled(&scale), 1), (ones.clone(), 1)];
            let product = square.scaled(&scale);
            let reduced = product.map_stored(&Integers, |c| balanced(c.rem_euclid(&prime), &prime));
            assert_eq!(is_product_of(&product, &powers, &control), Ok(true));
            assert_eq!(is_product_of(&reduced, &powers, &control), Ok(reduced == product), "{shift}");
        }
    }
}
