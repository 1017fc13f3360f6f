//! Gcds, resultants and exact quotients of dense polynomials over Z, Q and number fields, all by
//! their images at primes.
//!
//! The methods are `#[inline]` so that only a program that calls them compiles them.

use super::{cofactors_by_primes, resultant_by_primes};
use crate::algebra::tuning::PolyMethods;
use crate::algebra::{Control, Integer, Result, Ring};
use crate::kernel::word;
use crate::modular::integers::norm_bits;
use crate::modular::reconstruct::balanced;
use crate::modular::{NumberField, Order, large_primes};
use crate::poly::{BiPoly, MPoly, Poly, content_of};
use crate::ring::{Integers, IntegersModulo, Rational, Rationals, WordPrimeField};

type Image = MPoly<WordPrimeField>;

impl PolyMethods<Integer> for &Integers {
    #[inline]
    fn gcd(&self, a: &[Integer], b: &[Integer], control: &Control) -> Option<Result<Vec<Integer>>> {
        if are_plainly_coprime(a, b) {
            return Some(Ok(vec![content_of(&Integers, a.iter().chain(b))]));
        }
        Some(univariate_gcd(&Integers, a.to_vec(), b.to_vec(), control))
    }

    #[inline]
    fn resultant(&self, a: &[Integer], b: &[Integer], control: &Control) -> Option<Result<Integer>> {
        let [a, b] =
            [a, b].map(|coefficients| BiPoly::in_y(&Poly::from_stored(Integers, coefficients.to_vec())));
        Some(resultant_by_primes(&a, &b, control).map(|resultant| resultant.get(0)))
    }

    #[inline]
    fn exact_div(&self, a: &[Integer], b: &[Integer]) -> Option<Option<Vec<Integer>>> {
        let quotient_len = a.len() + 1 - b.len();
        if b.len().min(quotient_len) < crate::cutoffs::modular_quotient() {
            return None;
        }
        modular_quotient(&Poly::from_stored(Integers, a.to_vec()), &Poly::from_stored(Integers, b.to_vec()))
    }
}

impl PolyMethods<Rational> for &Rationals {
    #[inline]
    fn gcd(&self, a: &[Rational], b: &[Rational], control: &Control) -> Option<Result<Vec<Rational>>> {
        let gcd = univariate_gcd(&Integers, Rational::cleared(a).0, Rational::cleared(b).0, control);
        Some(gcd.map(|coefficients| coefficients.into_iter().map(Rational::from).collect()))
    }

    #[inline]
    fn resultant(&self, a: &[Rational], b: &[Rational], control: &Control) -> Option<Result<Rational>> {
        let [a, b] =
            [a, b].map(|coefficients| coefficients.iter().map(|c| vec![c.clone()]).collect::<Vec<_>>());
        Some(resultant_over_polynomials(&a, &b, control).map(|resultant| resultant.get(0)))
    }

    #[inline]
    fn exact_div(&self, a: &[Rational], b: &[Rational]) -> Option<Option<Vec<Rational>>> {
        let [(a, a_denominator), (b, b_denominator)] = [a, b].map(Rational::cleared);
        let (a, b) = (Poly::from_stored(Integers, a), Poly::from_stored(Integers, b));
        // By Gauss's lemma, a primitive divisor over Q divides over Z.
        let (content, scale) =
            (b.content().value, Rational::reduced(b_denominator, a_denominator * b.content().value));
        Some(
            a.exact_div(&b.divided(&content)).map(|quotient| {
                quotient.coefficients.into_iter().map(|c| self.mul(&c.into(), &scale)).collect()
            }),
        )
    }

    #[inline]
    fn gcd_over_extension(
        &self,
        modulus: &[Rational],
        operands: [&[Vec<Rational>]; 2],
        control: &Control,
    ) -> Option<Result<Vec<Vec<Rational>>>> {
        let (field, scale) =
            NumberField::with_integral_generator(&Poly::from_stored(Rationals, modulus.to_vec()));
        let inverse = scale.inverse()?;
        let [a, b] = operands.map(|rows| {
            rows.iter()
                .map(|c| NumberField::rescale(&Poly::from_stored(Rationals, c.clone()), &inverse))
                .collect()
        });
        Some(
            univariate_gcd(&field, a, b, control)
                .map(|gcd| gcd.iter().map(|c| NumberField::rescale(c, &scale).coefficients).collect()),
        )
    }

    #[inline]
    fn resultant_over_extension(
        &self,
        [a, b]: [&[Vec<Rational>]; 2],
        control: &Control,
    ) -> Option<Result<Vec<Rational>>> {
        Some(resultant_over_polynomials(a, b, control).map(|resultant| resultant.coefficients))
    }
}

fn univariate_gcd<O: Order>(
    order: &O,
    a: Vec<O::Element>,
    b: Vec<O::Element>,
    control: &Control,
) -> Result<Vec<O::Element>> {
    let [a, b] =
        [a, b].map(|coefficients| MPoly::from_dense(&Poly::from_stored(order.clone(), coefficients), 0, 1));
    let image_gcd = |f: &Image, g: &Image| {
        Ok(MPoly::from_dense(&f.dense_in(0, control)?.gcd_with(&g.dense_in(0, control)?, control)?, 0, 1))
    };
    Ok(cofactors_by_primes(&a, &b, control, &image_gcd)?[0].dense_in(0, control)?.coefficients)
}

/// Whether one small prime shows that two short polynomials share only a constant, as most do.
fn are_plainly_coprime(a: &[Integer], b: &[Integer]) -> bool {
    const FIELD: WordPrimeField = WordPrimeField::of_prime((1 << 31) - 1);
    let image = |f: &[Integer]| {
        Some(Vec::from_iter(f.iter().map(|c| FIELD.integer(c)))).filter(|f| f.last() > Some(&0))
    };
    a.len().max(b.len()) <= crate::cutoffs::short_gcd()
        && image(a).zip(image(b)).is_some_and(|(a, b)| word::gcd::gcd(&FIELD.0, &a, &b).len() == 1)
}

/// An exact quotient is seldom larger than the dividend, so it is sought modulo a number of that
/// size. `None` leaves the rare other cases to long division.
#[inline]
fn modular_quotient(a: &Poly<Integers>, b: &Poly<Integers>) -> Option<Option<Vec<Integer>>> {
    let field = large_primes().find(|field| field.integer(b.lead()) != 0)?;
    let [a_image, b_image] = [a, b].map(|f| f.map_stored(&field, |c| field.integer(c)));
    if a_image.exact_div(&b_image).is_none() {
        return Some(None);
    }
    let ring = IntegersModulo::new(&field.characteristic().pow(norm_bits(&a.coefficients) / 48 + 2));
    let [a_residue, b_residue] = [a, b].map(|f| f.map_stored(&ring, |c| ring.integer(c)));
    let quotient = a_residue
        .quotient_by(&b_residue, &b.lead().inverse_mod(ring.modulus())?)
        .map_stored(&Integers, |c| balanced(c.clone(), ring.modulus()));
    (&quotient * b == *a).then_some(Some(quotient.coefficients))
}

/// The resultant of two polynomials whose coefficients are polynomials over Q.
#[inline]
fn resultant_over_polynomials(
    a: &[Vec<Rational>],
    b: &[Vec<Rational>],
    control: &Control,
) -> Result<Poly<Rationals>> {
    let [(left, a_denominator), (right, b_denominator)] = [a, b].map(|rows| {
        let common = Rational::common_denominator(rows.iter().flatten());
        let rows = rows
            .iter()
            .map(|row| Poly::from_stored(Integers, row.iter().map(|c| c.times_multiple(&common)).collect()));
        (BiPoly::from_rows(&Integers, rows.collect()), common)
    });
    let denominator = a_denominator.pow(right.deg()) * b_denominator.pow(left.deg());
    Ok(resultant_by_primes(&left, &right, control)?
        .map_stored(&Rationals, |c| Rational::reduced(c.clone(), denominator.clone())))
}
