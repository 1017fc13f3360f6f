//! Brown's gcd over an infinite field, for those that have no modular images here: the algebraic
//! extensions of function fields and of number fields.
//!
//! One variable x takes the field's simplest values, and the images' gcds recurse through the solver.
//! Each is scaled to have the gcd of the operands' leading coefficients as its own, and joins a Newton
//! interpolation. Once a value changes nothing, division tests the result.

use crate::algebra::{Control, Field, Result};
use crate::factorable::{Factorable, GcdAlgorithm, Solver};
use crate::gcd::content;
use crate::modular::simplest_elements;
use crate::poly::{Cofactors, MPoly};

/// The monic gcd and the cofactors of two polynomials in which the same two or more variables occur.
pub fn cofactors<F: Field + Factorable>(
    a: &MPoly<F>,
    b: &MPoly<F>,
    control: &Control,
) -> Result<Cofactors<MPoly<F>>> {
    // Euclid's algorithm runs in the main variable, so the gcd's degree there should be least.
    let degree_bound = |&variable: &usize| a.degree_in(variable).min(b.degree_in(variable));
    let main = (0..a.variable_count()).min_by_key(degree_bound).unwrap_or(0);

    let [a_content, a_primitive] = content::content_split(a, main, control)?;
    let [b_content, b_primitive] = content::content_split(b, main, control)?;
    let content = content::gcd_of_all(vec![a_content, b_content], control)?;
    let gcd = (primitive_gcd(&a_primitive, &b_primitive, main, control)? * content).primitive_part();

    let first = a.exact_quotient(&gcd);
    let second = b.exact_quotient(&gcd);
    Ok([gcd, first, second])
}

/// The gcd of two polynomials that are primitive in `main`, up to a constant.
fn primitive_gcd<F: Field + Factorable>(
    a: &MPoly<F>,
    b: &MPoly<F>,
    main: usize,
    control: &Control,
) -> Result<MPoly<F>> {
    control.announce("brown");
    let field = a.ring();
    let x = if main == 0 { 1 } else { 0 };
    let variable = MPoly::unit_vector(field, x, a.variable_count());
    let lead = gcd(&a.lead_in(main), &b.lead_in(main), control)?;

    // The interpolant agrees with the images of least degree, at the roots of `vanishing`.
    let mut least_degree = usize::MAX;
    let mut interpolant = a.zero_like();
    let mut vanishing = a.one_like();

    let mut assignment = vec![None; a.variable_count()];
    for value in simplest_elements(field) {
        assignment[x] = Some(value.clone());
        let lead_image = lead.specialized(&assignment);
        if lead_image.is_zero() {
            continue;
        }
        let image = gcd(&a.specialized(&assignment), &b.specialized(&assignment), control)?;

        // An unlucky value gives too high a degree.
        let degree = image.degree_in(main);
        if degree == 0 {
            return Ok(a.one_like());
        } else if degree > least_degree {
            continue;
        } else if degree < least_degree {
            least_degree = degree;
            interpolant = a.zero_like();
            vanishing = a.one_like();
        }
        let Some(scaled) = (lead_image * &image).exact_div(&image.lead_in(main)) else {
            continue;
        };

        let error = scaled - interpolant.specialized(&assignment);
        if error.is_zero() {
            let [_, candidate] = content::content_split(&interpolant.normalized(), main, control)?;
            if a.exact_div(&candidate).is_some() && b.exact_div(&candidate).is_some() {
                return Ok(candidate);
            }
        }
        interpolant += error.exact_quotient(&vanishing.specialized(&assignment)) * &vanishing;
        vanishing *= &variable - a.constant_like(value);
    }
    unreachable!("the field is infinite")
}

/// The normalized gcd, by the field's solver.
fn gcd<R: Factorable>(a: &MPoly<R>, b: &MPoly<R>, control: &Control) -> Result<MPoly<R>> {
    let [gcd, ..] = R::Solver::cofactors(a, b, GcdAlgorithm::Auto, control)?;
    Ok(gcd)
}
