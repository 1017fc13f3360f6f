//! Gcds in one variable over a number field of high degree, after Encarnación, *Computing GCDs of
//! Polynomials over Algebraic Number Fields*.
//!
//! Euclid's algorithm runs in `GF(p)[θ]/(m)`, and a prime is dropped if it meets a divisor of zero.
//! So any prime serves, and no lattice is reduced. The gcd can only grow at a prime, so a guess of the
//! least degree that divides both operands is the gcd.

use crate::algebra::{Control, Field, Result, Ring};
use crate::extension::Extension;
use crate::modular::equation_order::{Integral, fraction, numerators};
use crate::modular::quotients::{Images, image};
use crate::modular::{NumberField, Order, large_primes};
use crate::poly::Poly;
use crate::ring::WordPrimeField;

/// The monic gcd of two non-zero polynomials. The field's modulus has integer coefficients.
#[inline]
pub fn gcd(a: &Poly<NumberField>, b: &Poly<NumberField>, control: &Control) -> Result<Poly<NumberField>> {
    let minimal = a.ring().minimal_polynomial();
    let a_integral = numerators(&a.coefficients);
    let b_integral = numerators(&b.coefficients);

    let mut images = Images::default();
    let mut least_len = usize::MAX;
    for field in large_primes() {
        let Some(gcd) = gcd_modulo(&image(&minimal, field), &a_integral, &b_integral, control)? else {
            continue;
        };
        if gcd.len() == 1 {
            return Ok(Poly::one_over(a.ring()));
        }
        if gcd.len() > least_len {
            continue;
        }
        if gcd.len() < least_len {
            least_len = gcd.len();
            images = Images::default();
        }
        images.add(field, gcd);

        let Some(found) = images.reconstruct(minimal.deg(), control)? else { continue };
        let guess = a.with(found.numerators.into_iter().map(|c| fraction(c, &found.denominator)).collect());
        if a.div_rem_monic(&guess).1.is_zero() && b.div_rem_monic(&guess).1.is_zero() {
            return Ok(guess);
        }
    }
    unreachable!("only finitely many primes are unlucky")
}

/// The coefficients of the monic gcd modulo a prime, or `None` if the prime is plainly unlucky.
#[inline]
fn gcd_modulo(
    minimal: &Poly<WordPrimeField>,
    a: &[Integral],
    b: &[Integral],
    control: &Control,
) -> Result<Option<Vec<Poly<WordPrimeField>>>> {
    if !minimal.gcd_with(&minimal.derivative(), control)?.is_one() {
        return Ok(None);
    }
    // The modulus may well be reducible, and then `inv` fails on the divisors of zero.
    let ring = Extension::of_irreducible(minimal, "θ");
    let reduce = |f: &[Integral]| {
        Poly::from_stored(ring.clone(), f.iter().map(|c| image(c, *minimal.ring())).collect())
    };

    let mut previous = reduce(a);
    let mut remainder = reduce(b);
    if previous.len() < a.len() || remainder.len() < b.len() {
        return Ok(None);
    }
    loop {
        control.check()?;
        let Some(inverse) = ring.inv(remainder.lead()) else { return Ok(None) };
        previous.reduce_by(&remainder, &inverse);
        if previous.is_zero() {
            return Ok(Some(remainder.coefficients.iter().map(|c| ring.mul(c, &inverse)).collect()));
        }
        std::mem::swap(&mut previous, &mut remainder);
    }
}
