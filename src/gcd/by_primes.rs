//! Gcds and exact quotients of polynomials over Z, Q and number fields, from their images at primes.

use super::resultant_by_primes;
use crate::algebra::{Control, EuclideanDomain, Field, GcdDomain, Integer, Result, Ring, kind};
use crate::kernel::word;
use crate::modular::order::{NumberField, Order, Residuals};
use crate::modular::reconstruct::{balanced, large_primes};
use crate::poly::{BiPoly, Cofactors, MPoly, Poly, content_of};
use crate::ring::{Integers, Rational, Rationals, Residues, WordPrimeField};

type Image = MPoly<WordPrimeField>;

/// The normalized gcd of two non-zero polynomials, and the quotients, given monic gcds modulo primes.
///
/// A prime can only make the gcd larger. So the images with the least leading monomial are kept, and
/// a guess that has that monomial and divides both operands is the gcd.
pub fn cofactors_by_primes<O: Order>(
    a: &MPoly<O>,
    b: &MPoly<O>,
    control: &Control,
    image_gcd: &dyn Fn(&Image, &Image) -> Result<Image>,
) -> Result<Cofactors<MPoly<O>>> {
    let order = a.ring();
    let (content, [left, right]) =
        (order.gcd(&a.content().value, &b.content().value), [a, b].map(|f| order.integral_poly(f)));
    let leads = [&left.coefficients[0], &right.coefficients[0]];
    // Over Z the leading coefficients' gcd is enough. In a field it would be 1, which is not.
    let lead = if order.exact_div(&order.one(), &order.small_integer(2)).is_some() {
        leads[0].clone()
    } else {
        order.gcd(leads[0], leads[1])
    };
    let (mut residuals, mut least) = (Residuals::new(), None);
    for place in order.places(&order.mul(leads[0], leads[1]), control) {
        let place = place?;
        let image = image_gcd(&order.reduce_poly(&left, place), &order.reduce_poly(&right, place))?;
        if image.is_constant() {
            return Ok([a.constant_like(content.clone()), a.divided(&content), b.divided(&content)]);
        }
        let monomial = Some(image.exponents(0).collect::<Vec<_>>());
        if least.is_none() || monomial < least {
            (residuals, least) = (Residuals::new(), monomial.clone());
        }
        if monomial != least {
            continue;
        }
        residuals.add(place, &[image]);
        if let Some(gcd) = residuals.guess(order, &lead, control)?.map(|guess| guess[0].scaled(&content))
            && let Some(first) = a.exact_div_with(&gcd, usize::MAX, control)?
            && let Some(second) = b.exact_div_with(&gcd, usize::MAX, control)?
        {
            return Ok([gcd, first, second]);
        }
    }
    unreachable!("only finitely many primes are unlucky")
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

pub(crate) fn norm_bits(coefficients: &[Integer]) -> usize {
    coefficients.iter().map(Integer::abs).sum::<Integer>().bits()
}

/// Whether f is the product of some powers. Dense products are checked modulo enough primes to
/// tell any two such polynomials apart, which is faster than forming them.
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

/// An exact quotient is seldom larger than the dividend, so it is sought modulo a number of that
/// size. `None` leaves the rare other cases to long division.
fn modular_quotient(a: &Poly<Integers>, b: &Poly<Integers>) -> Option<Option<Vec<Integer>>> {
    let field = large_primes().find(|field| field.integer(b.lead()) != 0)?;
    let [a_image, b_image] = [a, b].map(|f| f.map_stored(&field, |c| field.integer(c)));
    if a_image.exact_div(&b_image).is_none() {
        return Some(None);
    }
    let ring = Residues::new(&field.characteristic().pow(norm_bits(&a.coefficients) / 48 + 2));
    let [a_residue, b_residue] = [a, b].map(|f| f.map_stored(&ring, |c| ring.integer(c)));
    let quotient = a_residue
        .quotient_by(&b_residue, &b.lead().inverse_mod(ring.modulus())?)
        .map_stored(&Integers, |c| balanced(c.clone(), ring.modulus()));
    (&quotient * b == *a).then_some(Some(quotient.coefficients))
}

impl GcdDomain for Integers {
    fn exact_div(&self, a: &Integer, b: &Integer) -> Option<Integer> {
        let (quotient, remainder) = (!b.is_zero()).then(|| a.div_rem(b))?;
        remainder.is_zero().then_some(quotient)
    }
    fn gcd(&self, a: &Integer, b: &Integer) -> Integer {
        a.gcd(b)
    }
    fn unit_part(&self, a: &Integer) -> Integer {
        Integer::from(if a.is_negative() { -1 } else { 1 })
    }
    fn poly_gcd(&self, a: &[Integer], b: &[Integer], control: &Control) -> Option<Result<Vec<Integer>>> {
        if are_plainly_coprime(a, b) {
            return Some(Ok(vec![content_of(self, a.iter().chain(b))]));
        }
        Some(univariate_gcd(self, a.to_vec(), b.to_vec(), control))
    }

    fn poly_resultant(&self, a: &[Integer], b: &[Integer], control: &Control) -> Option<Result<Integer>> {
        let [a, b] =
            [a, b].map(|coefficients| BiPoly::in_y(&Poly::from_stored(Integers, coefficients.to_vec())));
        Some(resultant_by_primes(&a, &b, control).map(|resultant| resultant.get(0)))
    }

    fn poly_exact_div(&self, a: &[Integer], b: &[Integer]) -> Option<Option<Vec<Integer>>> {
        let is_long = b.len().min(a.len() + 1 - b.len()) >= crate::cutoffs::modular_quotient();
        is_long.then(|| {
            modular_quotient(
                &Poly::from_stored(Integers, a.to_vec()),
                &Poly::from_stored(Integers, b.to_vec()),
            )
        })?
    }
}

/// The remainder is not negative.
impl EuclideanDomain for Integers {
    fn div_rem(&self, a: &Integer, b: &Integer) -> Option<(Integer, Integer)> {
        let remainder = (!b.is_zero()).then(|| a.rem_euclid(b))?;
        Some(((a - &remainder) / b, remainder))
    }
}

/// The multiple by the least common denominator, and that denominator.
pub fn cleared<F: Field<Element = Rational>>(f: &MPoly<F>) -> (MPoly<Integers>, Integer) {
    let (numerators, denominator) = Rational::cleared(&f.coefficients);
    (f.with_coefficients(&Integers, numerators), denominator)
}

/// The resultant of two polynomials whose coefficients are polynomials over Q.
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

impl Field for Rationals {
    type Kind = kind::Rational;

    fn inv(&self, a: &Rational) -> Option<Rational> {
        a.inverse()
    }

    fn tuned_gcd(&self, a: &[Rational], b: &[Rational], control: &Control) -> Option<Result<Vec<Rational>>> {
        let gcd = univariate_gcd(&Integers, Rational::cleared(a).0, Rational::cleared(b).0, control);
        Some(gcd.map(|coefficients| coefficients.into_iter().map(Rational::from).collect()))
    }

    fn tuned_resultant(&self, a: &[Rational], b: &[Rational], control: &Control) -> Option<Result<Rational>> {
        let [a, b] =
            [a, b].map(|coefficients| coefficients.iter().map(|c| vec![c.clone()]).collect::<Vec<_>>());
        Some(resultant_over_polynomials(&a, &b, control).map(|resultant| resultant.get(0)))
    }

    fn tuned_exact_div(&self, a: &[Rational], b: &[Rational]) -> Option<Option<Vec<Rational>>> {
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

    fn resultant_over_extension(
        &self,
        [a, b]: [&[Vec<Rational>]; 2],
        control: &Control,
    ) -> Option<Result<Vec<Rational>>> {
        Some(resultant_over_polynomials(a, b, control).map(|resultant| resultant.coefficients))
    }
}
