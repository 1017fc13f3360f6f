//! Gcds over Z and number fields from their images at primes. This is Algorithm M of Brown, *On Euclid's
//! Algorithm and the Computation of Polynomial Greatest Common Divisors*, with primes of degree 1.
//!
//! At a prime that keeps both leading terms, the gcd can only grow. So the images with the least
//! leading monomial are kept, and a guess that has that monomial and divides both operands is the gcd.

use crate::algebra::{Control, Result, kind};
use crate::factorable::{GcdAlgorithm, Solver};
use crate::modular::{Order, Reducer, Remaindering};
use crate::poly::{Cofactors, MPoly};
use crate::ring::WordPrimeField;

type Image = MPoly<WordPrimeField>;

/// The normalized gcd of two non-zero polynomials, and the quotients, given monic gcds modulo primes.
pub fn cofactors_by_primes<O: Order>(
    a: &MPoly<O>,
    b: &MPoly<O>,
    control: &Control,
    image_gcd: &dyn Fn(&Image, &Image) -> Result<Image>,
) -> Result<Cofactors<MPoly<O>>> {
    let order = a.ring();
    let content = order.gcd(&a.content().value, &b.content().value);
    let a_integral = order.integral_poly(a);
    let b_integral = order.integral_poly(b);

    let a_lead = &a_integral.coefficients[0];
    let b_lead = &b_integral.coefficients[0];
    let both_leads = order.mul(a_lead, b_lead);
    // Over Z the leading coefficients' gcd clears the monic gcd's denominators. In a field it would be
    // 1, which does not.
    let is_field = order.exact_div(&order.one(), &order.small_integer(2)).is_some();
    let lead = if is_field { a_lead.clone() } else { order.gcd(a_lead, b_lead) };

    let mut places = order.places(control);
    let mut reducers = [Reducer::new(&a_integral), Reducer::new(&b_integral)];
    let mut remaindering = Remaindering::new();
    let mut least_monomial: Option<Vec<usize>> = None;
    loop {
        let place = places.next_avoiding(&both_leads)?;
        let [a_image, b_image] = reducers.each_mut().map(|reducer| reducer.at(place));
        let image = image_gcd(&a_image, &b_image)?;
        if image.is_constant() {
            return Ok([a.constant_like(content.clone()), a.divided(&content), b.divided(&content)]);
        }

        let monomial: Vec<_> = image.exponents(0).collect();
        match &least_monomial {
            Some(least) if monomial > *least => continue,
            Some(least) if monomial == *least => {}
            _ => {
                least_monomial = Some(monomial);
                remaindering = Remaindering::new();
            }
        }
        remaindering.add(place, &[image]);

        let Some(guesses) = remaindering.reconstruct(order, &lead, control)? else { continue };
        let gcd = guesses[0].scaled(&content);
        let quotient = |f: &MPoly<O>| {
            if !is_field || f.variable_count() > 1 {
                return f.exact_div_with(&gcd, usize::MAX, control);
            }
            // Dense division adds its fractions many at a time.
            let dense = f.dense_in(0, control)?.exact_div(&gcd.dense_in(0, control)?);
            Ok(dense.map(|quotient| MPoly::from_dense(&quotient, 0, 1)))
        };
        if let Some(first) = quotient(a)?
            && let Some(second) = quotient(b)?
        {
            return Ok([gcd, first, second]);
        }
    }
}

/// [`cofactors_by_primes`], with the images' gcds by a chosen algorithm.
pub fn cofactors_over_order<O: Order>(
    a: &MPoly<O>,
    b: &MPoly<O>,
    algorithm: GcdAlgorithm,
    control: &Control,
) -> Result<Cofactors<MPoly<O>>> {
    let image_gcd = |a: &Image, b: &Image| {
        let [gcd, ..] = kind::Finite::cofactors(a, b, algorithm, control)?;
        Ok(gcd)
    };
    cofactors_by_primes(a, b, control, &image_gcd)
}
