//! Gcds, resultants and exact quotients of dense polynomials over Z, Q and number fields.
//!
//! Euclid's algorithm would swell the coefficients. These hooks clear denominators, and send the
//! problem through images at primes: to Brown's method in `by_primes`, and Collins's in `resultant`.
//!
//! The methods are `#[inline]` so that only a program that calls them compiles them.

use super::{cofactors_by_primes, heuristic, number_field, remainder_sequence, resultant};
use crate::algebra::tuning::PolyMethods;
use crate::algebra::{Control, Integer, Result, Ring, abandon};
use crate::cutoffs;
use crate::kernel::word;
use crate::modular::equation_order::{fraction, rational_product};
use crate::modular::integers::norm_bits;
use crate::modular::quotients::Divisor;
use crate::modular::reconstruct::{LARGE_PRIME_BITS, balanced};
use crate::modular::{NumberField, Order, echelon, large_primes};
use crate::poly::{BiPoly, MPoly, Poly, content_of};
use crate::ring::{Integers, IntegersModulo, Rational, Rationals, WordPrimeField};

impl PolyMethods<Integer> for &Integers {
    #[inline]
    fn gcd(&self, a: &[Integer], b: &[Integer], control: &Control) -> Option<Result<Vec<Integer>>> {
        if are_plainly_coprime(a, b) {
            return Some(Ok(vec![content_of(&Integers, a.iter().chain(b))]));
        }
        Some(gcd_over_integers(a.to_vec(), b.to_vec(), control))
    }

    #[inline]
    fn resultant(&self, a: &[Integer], b: &[Integer], control: &Control) -> Option<Result<Integer>> {
        let a = BiPoly::in_y(&Poly::from_stored(Integers, a.to_vec()));
        let b = BiPoly::in_y(&Poly::from_stored(Integers, b.to_vec()));
        Some(resultant_by_primes(&a, &b, control).map(|resultant| resultant.get(0)))
    }

    #[inline]
    fn exact_div(&self, a: &[Integer], b: &[Integer]) -> Option<Option<Vec<Integer>>> {
        let quotient_len = a.len() + 1 - b.len();
        if b.len().min(quotient_len) < cutoffs::modular_quotient() {
            return None;
        }
        modular_quotient(&Poly::from_stored(Integers, a.to_vec()), &Poly::from_stored(Integers, b.to_vec()))
    }
}

impl PolyMethods<Rational> for &Rationals {
    #[inline]
    fn gcd(&self, a: &[Rational], b: &[Rational], control: &Control) -> Option<Result<Vec<Rational>>> {
        let (a, _) = Rational::cleared(a);
        let (b, _) = Rational::cleared(b);
        let gcd = gcd_over_integers(a, b, control);
        Some(gcd.map(|coefficients| coefficients.into_iter().map(Rational::from).collect()))
    }

    #[inline]
    fn resultant(&self, a: &[Rational], b: &[Rational], control: &Control) -> Option<Result<Rational>> {
        let as_constants = |f: &[Rational]| f.iter().map(|c| vec![c.clone()]).collect::<Vec<_>>();
        let resultant = resultant_over_polynomials(&as_constants(a), &as_constants(b), control);
        Some(resultant.map(|resultant| resultant.get(0)))
    }

    #[inline]
    fn exact_div(&self, a: &[Rational], b: &[Rational]) -> Option<Option<Vec<Rational>>> {
        let (a, a_denominator) = Rational::cleared(a);
        let (b, b_denominator) = Rational::cleared(b);
        let a = Poly::from_stored(Integers, a);
        let b = Poly::from_stored(Integers, b);

        // By Gauss's lemma, a primitive divisor over Q divides over Z.
        let content = b.content().value;
        let Some(quotient) = a.exact_div(&b.divided(&content)) else { return Some(None) };

        let scale = Rational::reduced(b_denominator, a_denominator * content);
        Some(Some(quotient.coefficients.into_iter().map(|c| self.mul(&c.into(), &scale)).collect()))
    }

    #[inline]
    fn gcd_over_extension(
        &self,
        modulus: &[Rational],
        [a, b]: [&[Vec<Rational>]; 2],
        control: &Control,
    ) -> Option<Result<Vec<Vec<Rational>>>> {
        // The coefficients are polynomials in α. The gcd is taken on the integral generator θ = scale·α.
        let modulus = Poly::from_stored(Rationals, modulus.to_vec());
        let (field, scale) = NumberField::with_integral_generator(&modulus);
        let inverse = scale.inverse()?;
        let in_theta =
            |c: &Vec<Rational>| NumberField::rescale(&Poly::from_stored(Rationals, c.clone()), &inverse);
        let in_alpha = |c: &Poly<Rationals>| NumberField::rescale(c, &scale).coefficients;

        let a = a.iter().map(in_theta).collect();
        let b = b.iter().map(in_theta).collect();
        let gcd = number_field_gcd(&field, a, b, control);
        Some(gcd.map(|gcd| gcd.iter().map(in_alpha).collect()))
    }

    #[inline]
    fn resultant_over_extension(
        &self,
        [a, b]: [&[Vec<Rational>]; 2],
        control: &Control,
    ) -> Option<Result<Vec<Rational>>> {
        Some(resultant_over_polynomials(a, b, control).map(|resultant| resultant.coefficients))
    }

    #[inline]
    fn product_modulo(&self, a: &[Rational], b: &[Rational], modulus: &[Rational]) -> Option<Vec<Rational>> {
        Some(rational_product(a, b, modulus))
    }

    #[inline]
    fn dot_modulo(
        &self,
        pairs: &mut dyn Iterator<Item = [&[Rational]; 2]>,
        modulus: &[Rational],
    ) -> Option<Vec<Rational>> {
        // Each sum of fractions would take a gcd, so the products are added over a common denominator.
        let (mut sum, mut common) = (Poly::zero_over(&Integers), Integer::ONE);
        for pair in pairs {
            let [(a, first), (b, second)] = pair.map(Rational::cleared);
            let denominator = first * second;
            let shared = common.gcd(&denominator);
            let missing = &denominator / &shared;
            if !missing.is_one() {
                sum = sum.scaled(&missing);
            }
            sum.add_scaled(
                &(Poly::from_stored(Integers, a) * Poly::from_stored(Integers, b)),
                &(&common / &shared),
                0,
            );
            common *= missing;
        }
        let numerators: Vec<_> = sum.coefficients.into_iter().map(Rational::from).collect();
        Some(rational_product(&numerators, &[Rational::reduced(Integer::ONE, common)], modulus))
    }

    #[inline]
    fn inverse_modulo(&self, a: &[Rational], modulus: &[Rational]) -> Option<Vec<Rational>> {
        // With a short operand, Euclid's algorithm has too few steps to swell.
        if a.len() < cutoffs::whole_prime_degree() {
            return None;
        }
        let (field, scale) =
            NumberField::with_integral_generator(&Poly::from_stored(Rationals, modulus.to_vec()));
        let in_theta = NumberField::rescale(&Poly::from_stored(Rationals, a.to_vec()), &scale.inverse()?);
        let (numerator, denominator) = Rational::cleared(&in_theta.coefficients);

        let minimal = field.minimal_polynomial();
        let mut inverse = Divisor::new(&minimal, Poly::from_stored(Integers, numerator))
            .divide(&[Poly::constant(&Integers, denominator)], &Control::for_operators())
            .unwrap_or_else(abandon);
        let inverse = fraction(inverse.numerators.pop()?, &inverse.denominator);
        Some(NumberField::rescale(&inverse, &scale).coefficients)
    }

    #[inline]
    fn row_space(
        &self,
        entries: &[Rational],
        columns: usize,
        control: &Control,
    ) -> Option<Result<Vec<Rational>>> {
        let pays = columns.min(entries.len() / columns.max(1)) >= cutoffs::modular_echelon();
        pays.then(|| Ok(echelon::row_space(entries, columns, control)?.entries))
    }

    #[inline]
    fn steps_over_rationals(&self) -> Option<Vec<Vec<Rational>>> {
        Some(Vec::new())
    }

    #[inline]
    fn write_rationals(&self, a: &Rational, out: &mut Vec<Rational>) {
        out.push(a.clone());
    }

    #[inline]
    fn read_rationals(&self, coordinates: &[Rational]) -> Option<Rational> {
        coordinates.first().cloned()
    }
}

/// [`univariate_gcd`] over a number field. Places of degree 1 have the faster Euclid, and whole primes
/// need no lattice.
#[inline]
fn number_field_gcd(
    field: &NumberField,
    a: Vec<Poly<Rationals>>,
    b: Vec<Poly<Rationals>>,
    control: &Control,
) -> Result<Vec<Poly<Rationals>>> {
    let degree = field.modulus().deg();
    if degree < cutoffs::whole_prime_degree() || a.len().min(b.len()) > cutoffs::whole_prime_terms() * degree
    {
        return univariate_gcd(field, a, b, control);
    }
    let a = Poly::from_stored(field.clone(), a);
    let b = Poly::from_stored(field.clone(), b);
    Ok(number_field::gcd(&a, &b, control)?.coefficients)
}

/// The coefficients of a gcd of the two non-zero polynomials with these coefficients.
#[inline]
fn gcd_over_integers(a: Vec<Integer>, b: Vec<Integer>, control: &Control) -> Result<Vec<Integer>> {
    let is_long = a.iter().chain(&b).any(|c| c.bits() >= cutoffs::long_coefficient_bits());
    let a = Poly::from_stored(Integers, a);
    let b = Poly::from_stored(Integers, b);
    if is_long && a.len().max(b.len()) <= cutoffs::short_remainder_sequence() {
        return Ok(remainder_sequence::gcd(a, b, control)?.coefficients);
    }
    let (a, b) = (MPoly::from_dense(&a, 0, 1), MPoly::from_dense(&b, 0, 1));
    let [gcd, ..] = match heuristic::cofactors(&a, &b, control)? {
        Some(cofactors) => cofactors,
        None => cofactors_by_primes(&a, &b, control, &|a, b| image_gcd(a, b, control))?,
    };
    Ok(gcd.dense_in(0, control)?.coefficients)
}

/// The coefficients of the normalized gcd of the two non-zero polynomials with these coefficients.
fn univariate_gcd<O: Order>(
    order: &O,
    a: Vec<O::Element>,
    b: Vec<O::Element>,
    control: &Control,
) -> Result<Vec<O::Element>> {
    let a = MPoly::from_dense(&Poly::from_stored(order.clone(), a), 0, 1);
    let b = MPoly::from_dense(&Poly::from_stored(order.clone(), b), 0, 1);
    let [gcd, ..] = cofactors_by_primes(&a, &b, control, &|a, b| image_gcd(a, b, control))?;
    Ok(gcd.dense_in(0, control)?.coefficients)
}

/// The monic gcd of two univariate images, by Euclid's algorithm.
fn image_gcd(
    a: &MPoly<WordPrimeField>,
    b: &MPoly<WordPrimeField>,
    control: &Control,
) -> Result<MPoly<WordPrimeField>> {
    let gcd = a.dense_in(0, control)?.gcd_with(&b.dense_in(0, control)?, control)?;
    Ok(MPoly::from_dense(&gcd, 0, 1))
}

/// Whether one small prime shows that two short polynomials share only a constant, as most do.
fn are_plainly_coprime(a: &[Integer], b: &[Integer]) -> bool {
    const FIELD: WordPrimeField = WordPrimeField::of_prime((1 << 31) - 1);
    if a.len().max(b.len()) > cutoffs::short_gcd() {
        return false;
    }
    let reduce = |f: &[Integer]| f.iter().map(|c| FIELD.integer(c)).collect::<Vec<_>>();
    let keeps_degree = |image: &[u64]| image.last().is_some_and(|&lead| lead != 0);

    let a = reduce(a);
    let b = reduce(b);
    keeps_degree(&a) && keeps_degree(&b) && word::gcd::gcd(&FIELD.0, &a, &b).len() == 1
}

/// `Some` of the exact quotient, or `Some(None)` if one prime shows that there is none.
///
/// An exact quotient is seldom larger than the dividend, so it is sought modulo a number of that
/// size. `None` leaves the rare other cases to long division.
#[inline]
fn modular_quotient(a: &Poly<Integers>, b: &Poly<Integers>) -> Option<Option<Vec<Integer>>> {
    let field = large_primes().find(|field| field.integer(b.lead()) != 0)?;
    let image = |f: &Poly<Integers>| f.map_stored(&field, |c| field.integer(c));
    if image(a).exact_div(&image(b)).is_none() {
        return Some(None);
    }

    let exponent = norm_bits(&a.coefficients) / LARGE_PRIME_BITS + 2;
    let ring = IntegersModulo::new(&field.characteristic().pow(exponent));
    let residue = |f: &Poly<Integers>| f.map_stored(&ring, |c| ring.integer(c));
    let inverse_lead = b.lead().inverse_mod(ring.modulus())?;
    let quotient = residue(a).quotient_by(&residue(b), &inverse_lead);

    let quotient = quotient.map_stored(&Integers, |c| balanced(c.clone(), ring.modulus()));
    (&quotient * b == *a).then_some(Some(quotient.coefficients))
}

/// The resultant of two polynomials whose coefficients are polynomials over Q.
#[inline]
fn resultant_over_polynomials(
    a: &[Vec<Rational>],
    b: &[Vec<Rational>],
    control: &Control,
) -> Result<Poly<Rationals>> {
    let (a, a_denominator) = cleared_bivariate(a);
    let (b, b_denominator) = cleared_bivariate(b);
    let resultant = resultant_by_primes(&a, &b, control)?;

    // The resultant is homogeneous in each operand, of the other's degree.
    let denominator = a_denominator.pow(b.deg()) * b_denominator.pow(a.deg());
    Ok(resultant.map_stored(&Rationals, |c| Rational::reduced(c.clone(), denominator.clone())))
}

/// The resultant in y of two non-zero polynomials over Z.
#[inline]
fn resultant_by_primes(
    a: &BiPoly<Integers>,
    b: &BiPoly<Integers>,
    control: &Control,
) -> Result<Poly<Integers>> {
    let [a, b] = [a, b].map(|f| MPoly::from_dense_bivariate(f, 0, 1, 2));
    resultant::bivariate_over_integers(&a, &b, control)?.dense_in(0, control)
}

/// The multiple of a bivariate polynomial by its least common denominator, and that denominator.
#[inline]
fn cleared_bivariate(rows: &[Vec<Rational>]) -> (BiPoly<Integers>, Integer) {
    let denominator = Rational::common_denominator(rows.iter().flatten());
    let mut cleared = Vec::with_capacity(rows.len());
    for row in rows {
        let numerators = row.iter().map(|c| c.times_multiple(&denominator)).collect();
        cleared.push(Poly::from_stored(Integers, numerators));
    }
    (BiPoly::from_rows(&Integers, cleared), denominator)
}
