//! Dense images of a sparse polynomial, with all but one or two variables set to a point.
//!
//! A point has a coordinate for every variable. Those of the variables that stay free are ignored.

use crate::algebra::{Control, Field, Result, Ring, slices};
use crate::cutoffs;
use crate::poly::{BiPoly, MPoly, Poly};

/// A power of two, and about as many additions as a processor has under way at once.
const SUM_COPIES: usize = 4;

/// Each term's coefficient times its monomial at a point, with the `free` variables left out.
pub(super) fn term_values<R: Ring>(f: &MPoly<R>, point: &[R::Element], free: &[usize]) -> Vec<R::Element> {
    let mut values = Vec::with_capacity(point.len());
    for (variable, value) in point.iter().enumerate() {
        values.push(if free.contains(&variable) { None } else { Some(value.clone()) });
    }
    f.times_monomials(f.coefficients.clone(), &values)
}

/// The polynomial in y that f becomes with the other variables at a point.
#[inline(never)]
pub fn univariate_image<R: Ring>(
    f: &MPoly<R>,
    y: usize,
    point: &[R::Element],
    control: &Control,
) -> Result<Poly<R>> {
    let ring = f.ring();
    let len = f.degree_in(y) + 1;
    control.reserve::<R::Element>(&[len, cutoffs::WORKING_COPIES])?;

    let mut coefficients = vec![ring.zero(); len];
    for (power, value) in f.column(y).zip(&term_values(f, point, &[y])) {
        let sum = &mut coefficients[power];
        *sum = ring.add(sum, value);
    }
    Ok(Poly::from_stored(ring.clone(), coefficients))
}

/// The images in every variable, at a point with no zero coordinate. Each term is evaluated once.
#[inline(never)]
pub fn univariate_images<F: Field>(
    f: &MPoly<F>,
    point: &[F::Element],
    control: &Control,
) -> Result<Vec<Poly<F>>> {
    let field = f.ring();
    let values = term_values(f, point, &[]);
    let mut inverses = point.to_vec();
    slices::invert_all(field, &mut inverses);

    let mut images = Vec::with_capacity(point.len());
    for (y, degree) in f.degrees().into_iter().enumerate() {
        control.reserve::<F::Element>(&[degree + 1, cutoffs::WORKING_COPIES])?;
        // Neighbouring terms often share a power. They go to different copies, so that no sum waits for the last.
        let copies = if cutoffs::terms_per_copied_sum() * degree < values.len() { SUM_COPIES } else { 1 };
        let mut sums = vec![field.zero(); copies * (degree + 1)];
        for (term, (power, value)) in f.column(y).zip(&values).enumerate() {
            let sum = &mut sums[(term & (copies - 1)) * (degree + 1) + power];
            *sum = field.add(sum, value);
        }
        let (sums, others) = sums.split_at_mut(degree + 1);
        others.chunks(degree + 1).for_each(|copy| field.add_slice(sums, copy));

        // The values have y's own coordinate in them, which is divided out.
        let unscaled = slices::pointwise(field, sums, &slices::powers(field, &inverses[y], degree + 1));
        images.push(Poly::from_stored(field.clone(), unscaled));
    }
    Ok(images)
}

/// The polynomial in x and y that f becomes with the other variables at a point.
pub fn bivariate_image<R: Ring>(
    f: &MPoly<R>,
    [x, y]: [usize; 2],
    point: &[R::Element],
    control: &Control,
) -> Result<BiPoly<R>> {
    let ring = f.ring();
    let width = f.degree_in(x) + 1;
    let height = f.degree_in(y) + 1;
    control.reserve::<R::Element>(&[width, height, cutoffs::WORKING_COPIES])?;

    let mut sums = vec![vec![ring.zero(); width]; height];
    for (term, value) in term_values(f, point, &[x, y]).iter().enumerate() {
        let sum = &mut sums[f.exponent(term, y)][f.exponent(term, x)];
        *sum = ring.add(sum, value);
    }

    let mut rows = Vec::with_capacity(height);
    for row in sums {
        rows.push(Poly::from_stored(ring.clone(), row));
    }
    Ok(BiPoly::from_rows(ring, rows))
}
