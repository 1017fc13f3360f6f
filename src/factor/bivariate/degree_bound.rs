//! Recombination by a degree bound, after Belabas, van Hoeij, Klüners and Steel, *Factoring Polynomials
//! over Global Fields*.
//!
//! For a true factor G, the polynomial `(F/G)·∂G/∂y` has degree at most `d_x` in x. It is the sum of the
//! `𝔊ᵢ = (F/𝔉ᵢ)·∂𝔉ᵢ/∂y` over G's lifted factors, so each higher power of x gives equations. At one value
//! of y they take only products of series. A few powers past `d_x` nearly always suffice, and if they do
//! not, the caller turns to Lecerf's operators.

use super::fibre_field::FibreField;
use super::recombine::{Recombined, Verifier};
use super::solutions::Solutions;
use crate::algebra::{Control, Field, Result};
use crate::cutoffs;
use crate::poly::{BiPoly, Poly, product_range};

/// The precision to which this many factors should be lifted.
pub fn precision<F: FibreField>(f: &BiPoly<F>, factor_count: usize, control: &Control) -> usize {
    // Each extra power of x gives an equation at each value of y, and a small field has few values.
    let values = f.base().points(control).take(cutoffs::degree_bound_values()).count();
    let at_one_value = factor_count.min(cutoffs::degree_bound_factors());
    let at_all_values = factor_count.div_ceil(values);
    let spare = cutoffs::degree_bound_spare_equations() / values;
    f.deg_x() + 1 + at_one_value.max(at_all_values) + spare
}

/// The irreducible factors, or `None` if the equations up to this precision do not determine them.
pub fn recombine<F: FibreField>(
    f: &BiPoly<F>,
    lifted: &[BiPoly<F>],
    precision: usize,
    control: &Control,
) -> Result<Option<Recombined<F>>> {
    let field = f.base();
    let derivatives: Vec<_> = lifted.iter().map(Poly::derivative).collect();
    let mut verifier = Verifier::new(f, lifted, control);
    let mut solutions = Solutions::new(field, lifted.len(), field.coordinates_over_prime());

    let mut idle_values = 0;
    for y in field.points(control) {
        let tails = tails_at(&y, f, lifted, &derivatives, precision, control)?;
        let dimension_before = solutions.dimension();
        if !solutions.require(field, &tails, control)? {
            idle_values += 1;
        }

        // While every equation still counts, the solutions are not worth a trial.
        let has_spare_equation = dimension_before - solutions.dimension() < tails[0].len();
        let is_worth_a_trial = has_spare_equation || solutions.dimension() == 1;
        if is_worth_a_trial && verifier.accepts(solutions.groups())? {
            return Ok(verifier.proved);
        }
        if idle_values > cutoffs::degree_bound_idle_values() {
            return Ok(None);
        }
    }

    verifier.accepts(solutions.groups())?;
    Ok(verifier.proved)
}

/// For each lifted factor, the coefficients of `𝔊ᵢ(x, y)` from `x^(d_x + 1)` on, at one value of y.
///
/// `F/𝔉ᵢ` is the product of the factors before i, those after i, and `lc(F)`, so nothing is divided.
fn tails_at<F: Field>(
    y: &F::Element,
    f: &BiPoly<F>,
    lifted: &[BiPoly<F>],
    derivatives: &[BiPoly<F>],
    precision: usize,
    control: &Control,
) -> Result<Vec<Vec<F::Element>>> {
    let field = f.base();
    let values: Vec<_> = lifted.iter().map(|g| g.at_y(y)).collect();

    // Entry j is lc(F) times the last j factors.
    let mut suffixes = vec![f.lead().clone()];
    for (j, value) in values[1..].iter().rev().enumerate() {
        suffixes.push(value.mul_truncated(&suffixes[j], precision));
    }

    let mut prefix = Poly::one_over(field);
    let mut tails = Vec::with_capacity(lifted.len());
    for (i, suffix) in suffixes.iter().rev().enumerate() {
        control.check()?;
        let rest = prefix.mul_truncated(&derivatives[i].at_y(y), precision);
        tails.push(product_range(field, &rest.coefficients, &suffix.coefficients, f.deg_x() + 1..precision));
        prefix = prefix.mul_truncated(&values[i], precision);
    }
    Ok(tails)
}
