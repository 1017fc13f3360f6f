//! Zippel's sparse gcd over a finite field, after *Probabilistic Algorithms for Sparse Polynomials*.
//!
//! [`SparseInterpolation`] rebuilds the gcd or a cofactor from its univariate image, and each bivariate
//! image that it asks for is a gcd by Brown's method. The number of images follows the target's number
//! of terms, not its degrees. The field must be large, and the result is a guess.

use super::bounds::{DegreeBounds, Target};
use super::brown;
use crate::algebra::{Control, FiniteField, Random, Result};
use crate::modular::SparseInterpolation;
use crate::poly::{BiPoly, MPoly, Poly};

/// A guess at the target up to a constant, or `None` on bad luck.
pub fn guess<F: FiniteField>(
    bounds: &DegreeBounds<F>,
    target: Target,
    rng: &mut Random,
    control: &Control,
) -> Result<Option<MPoly<F>>> {
    control.announce("zippel");
    let solve_image = |operands: &[BiPoly<F>], _: &[Poly<F>], _: &F::Element| {
        let (a, b) = (&operands[0], &operands[1]);
        if a.is_zero() || b.is_zero() {
            return Ok(None);
        }
        let cofactors = brown::bivariate::cofactors(a, b, control)?;
        Ok(Some(vec![target.among(&cofactors).clone()]))
    };

    let main = bounds.main_variable(target);
    let interpolation = SparseInterpolation {
        inputs: &[bounds.a, bounds.b],
        main,
        point: bounds.point,
        solve_image: &solve_image,
        control,
    };
    let divisors = interpolation.divisors(std::slice::from_ref(bounds.image(target, main)), rng)?;
    Ok(divisors.and_then(|mut divisors| divisors.pop()))
}
