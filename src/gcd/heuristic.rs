//! Gcds of small polynomials over Z from one gcd of integers, after Char, Geddes and Gonnet, *GCDHEU:
//! Heuristic Polynomial GCD Algorithm Based on Integer GCD Computation*.
//!
//! The variables are packed into one, which takes a value ξ above twice the smaller height. The digits of
//! the values' gcd in base ξ are read as a polynomial. If its primitive part divides both operands, it is
//! their gcd: any further common factor would exceed `ξ/2` at ξ, and the digits' content does not.

use crate::algebra::{Control, Integer, Result};
use crate::cutoffs;
use crate::modular::Order;
use crate::poly::{Cofactors, MPoly, Terms};
use crate::ring::Integers;

/// The normalized gcd and the cofactors of two non-zero polynomials, or `None` if they are large or unlucky.
#[inline]
pub fn cofactors(
    a: &MPoly<Integers>,
    b: &MPoly<Integers>,
    control: &Control,
) -> Result<Option<Cofactors<MPoly<Integers>>>> {
    let radices: Vec<_> =
        a.degrees().iter().zip(b.degrees()).map(|(&i, j)| i.max(j).saturating_add(1)).collect();
    let digits = radices.iter().copied().fold(1, usize::saturating_mul);
    if digits > cutoffs::heuristic_gcd_bits() {
        return Ok(None);
    }
    // The spare bits make room for a chance common factor of the cofactors' values.
    let bits = Integers.height_bits(a).max(Integers.height_bits(b)) + cutoffs::heuristic_spare_bits();
    if digits * bits > cutoffs::heuristic_gcd_bits() {
        return Ok(None);
    }

    control.announce("heuristic-gcd");
    let common = value_of(a, &radices, bits).gcd(&value_of(b, &radices, bits));
    let content = a.content().value.gcd(&b.content().value);
    let Some(gcd) = from_digits(common, &radices, bits) else { return Ok(None) };
    let gcd = gcd.primitive_part().scaled(&content);

    let Some(first) = a.exact_div_with(&gcd, usize::MAX, control)? else { return Ok(None) };
    Ok(b.exact_div_with(&gcd, usize::MAX, control)?.map(|second| [gcd, first, second]))
}

/// The value of the packed polynomial at `2^bits`, by Horner's rule.
#[inline]
fn value_of(f: &MPoly<Integers>, radices: &[usize], bits: usize) -> Integer {
    let mut places = vec![0; f.term_count()];
    for (variable, &radix) in radices.iter().enumerate() {
        f.monomials.append_digits(variable, radix, &mut places);
    }
    let mut value = Integer::ZERO;
    let mut above = places[0];
    for (place, c) in places.into_iter().zip(&f.coefficients) {
        value = (value << ((above - place) * bits)) + c;
        above = place;
    }
    value << (above * bits)
}

/// The polynomial whose packed coefficients are the balanced digits of a positive value, if they fit.
#[inline]
fn from_digits(mut value: Integer, radices: &[usize], bits: usize) -> Option<MPoly<Integers>> {
    let half = Integer::ONE << (bits - 1);
    let mut terms = Terms::new(&Integers, radices.len());
    let mut exponents = vec![0; radices.len()];
    let mut place = 0;
    while !value.is_zero() {
        let mut rest = place;
        for (exponent, radix) in exponents.iter_mut().zip(radices).rev() {
            *exponent = rest % radix;
            rest /= radix;
        }
        if rest > 0 {
            return None;
        }
        let higher = (&value + &half) >> bits;
        terms.push(&exponents, &value - (&higher << bits));
        value = higher;
        place += 1;
    }
    Some(terms.finish())
}
