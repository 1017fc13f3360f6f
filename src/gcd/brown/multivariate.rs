//! Brown's dense gcd in three or more variables over a finite field.
//!
//! The last variable z is set to one value after another, until two variables are left. The target's
//! univariate image in z, at the random point of the degree bounds, crosses all those images. It tells
//! how many values are needed, and it fixes the constant of each image, so that no leading coefficient
//! has to be imposed. The field must be large, and the result is a guess.

use super::bivariate;
use crate::algebra::{Control, FiniteField, Result, sorting};
use crate::gcd::bounds::{DegreeBounds, Target};
use crate::modular::{Sampler, univariate_image};
use crate::poly::{BiPoly, MPoly, Points, Poly, Terms};

/// A guess at the target up to a constant, or `None` on bad luck.
pub fn guess<F: FiniteField>(
    bounds: &DegreeBounds<F>,
    target: Target,
    control: &Control,
) -> Result<Option<MPoly<F>>> {
    let last = bounds.a.variable_count() - 1;
    guess_up_to(last, bounds.a, bounds.b, bounds.point, target, control)
}

/// The same for operands in which no variable after z occurs.
fn guess_up_to<F: FiniteField>(
    z: usize,
    a: &MPoly<F>,
    b: &MPoly<F>,
    point: &[F::Element],
    target: Target,
    control: &Control,
) -> Result<Option<MPoly<F>>> {
    let field = a.ring();
    let variable_count = a.variable_count();
    if a.is_zero() || b.is_zero() {
        return Ok(None);
    }
    if z == 1 {
        let a = a.dense_bivariate(1, 0, control)?;
        let b = b.dense_bivariate(1, 0, control)?;
        let cofactors = bivariate::cofactors(&a, &b, control)?;
        return Ok(Some(MPoly::from_dense_bivariate(target.among(&cofactors), 1, 0, variable_count)));
    }

    let a_in_z = univariate_image(a, z, point, control)?;
    let b_in_z = univariate_image(b, z, point, control)?;
    if a_in_z.is_zero() || b_in_z.is_zero() {
        return Ok(None);
    }
    let cofactors_in_z = a_in_z.cofactors(&b_in_z, control)?;
    let target_in_z = target.among(&cofactors_in_z);

    // Each variable has values of its own.
    let seed = control.seed() ^ (z as u64) << 32;
    let sampler = Sampler::new(field, &control.clone().with_seed(seed));
    let values = Points::new(field, sampler.take(target_in_z.len()).collect());

    let mut images = Vec::new();
    let mut assignment = vec![None; variable_count];
    for value in values.iter() {
        assignment[z] = Some(value.clone());
        let a = a.specialized(&assignment);
        let b = b.specialized(&assignment);
        let Some(image) = guess_up_to(z - 1, &a, &b, point, target, control)? else { return Ok(None) };

        let at_point = univariate_image(&image, z, point, control)?.get(0);
        let Some(scale) = field.div(&target_in_z.at(value), &at_point) else { return Ok(None) };
        images.push(image.scaled(&scale));
    }
    Ok(Some(interpolate(z, &values, &images)))
}

/// The polynomial of least degree in z that has these images at these values of z.
fn interpolate<F: FiniteField>(z: usize, values: &Points<F>, images: &[MPoly<F>]) -> MPoly<F> {
    let field = images[0].ring();
    let mut monomials = Vec::new();
    for image in images {
        for term in 0..image.term_count() {
            monomials.push(image.exponents(term).collect());
        }
    }
    let monomials = distinct(monomials);

    // Numbering the monomials makes it a bivariate interpolation, with a row for each.
    let mut fibres = Vec::with_capacity(images.len());
    for image in images {
        let coefficients = monomials.iter().map(|monomial| image.coefficient(monomial).value).collect();
        fibres.push(Poly::from_stored(field.clone(), coefficients));
    }
    let rows = BiPoly::from_fibres(values, &fibres).coefficients;

    let mut terms = Terms::new(field, images[0].variable_count());
    for (mut exponents, row) in monomials.into_iter().zip(rows) {
        for (exponent, c) in row.coefficients.into_iter().enumerate() {
            exponents[z] = exponent;
            terms.push(&exponents, c);
        }
    }
    terms.finish()
}

/// The monomials in order, each once.
fn distinct(mut monomials: Vec<Vec<usize>>) -> Vec<Vec<usize>> {
    sorting::sort(&mut monomials);
    monomials.dedup();
    monomials
}
