//! Gcds of polynomials over Z, Q and number fields, from their images at primes.

use crate::algebra::{Control, Result, kind};
use crate::factorable::{GcdAlgorithm, Solver};
use crate::modular::{Order, Residuals};
use crate::poly::{Cofactors, MPoly};
use crate::ring::WordPrimeField;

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

/// [`cofactors_by_primes`], with the images' gcds by a chosen algorithm.
pub fn cofactors_over_order<O: Order>(
    a: &MPoly<O>,
    b: &MPoly<O>,
    algorithm: GcdAlgorithm,
    control: &Control,
) -> Result<Cofactors<MPoly<O>>> {
    let image_gcd =
        |f: &Image, g: &Image| kind::Finite::cofactors(f, g, algorithm, control).map(|[gcd, ..]| gcd);
    cofactors_by_primes(a, b, control, &image_gcd)
}
