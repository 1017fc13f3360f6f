//! Early recombination, at a precision far below `d_x`, from the power sums of the roots.
//!
//! If the roots grow no faster than `x^slope`, the k-th power sum over a true factor is a polynomial
//! of degree at most `k·slope`. Its higher terms give equations.

use super::fibre::FibreField;
use super::solutions::{Groups, Solutions};
use crate::algebra::{Control, Result};
use crate::cutoffs;
use crate::factor::lifting::hensel;
use crate::poly::{BiPoly, Poly};

/// Groups of pieces of the fibre that no factor separates, if a short lifting shows some.
pub fn groups<F: FibreField>(f: &BiPoly<F>, fibre: &[Poly<F>], control: &Control) -> Result<Option<Groups>> {
    let (field, count) = (f.base(), cutoffs::power_sums());
    if fibre.len() < cutoffs::early_recombination() || !f.lead().is_constant() {
        return Ok(None);
    }
    let bound =
        |k: usize| (1..=f.deg()).map(|j| k * f.coefficients[f.deg() - j].deg() / j).max().unwrap_or(0);
    let precision = bound(count) + count + 2 * fibre.len() / count;
    if 2 * precision > f.deg_x() {
        return Ok(None);
    }
    // The power sums are the coefficients of g'/g at infinity.
    let power_sums = |g: &BiPoly<F>| {
        let [top, bottom] =
            [g.derivative().reversed(g.deg()), g.reversed(g.len())].map(|h| h.to_series(precision));
        top.div_series_by(&bottom, count + 1, g.lead())
    };
    let sums: Vec<_> = hensel::lift(f, fibre, precision, control)?.iter().map(power_sums).collect();
    let mut solutions = Solutions::new(field, fibre.len(), field.coordinates_over_prime());
    for k in 1..=count {
        let tails: Vec<_> =
            sums.iter().map(|sum| sum.get(k).shifted_down(bound(k) + 1).coefficients).collect();
        if tails.iter().any(|tail| !tail.is_empty()) {
            solutions.require(field, &tails, control)?;
        }
    }
    Ok(solutions.groups().filter(|groups| groups.len() < fibre.len()))
}
