//! Early recombination, at a precision far below `d_x`, from the power sums of the roots. It is Sasaki's
//! trace method.
//!
//! The roots are multiplied by the leading coefficient in y, so that they have no finite poles.
//! If they then grow no faster than `x^slope`, the k-th power sum over a true factor is a polynomial
//! of degree at most `k·slope`. Its higher terms give equations. They need not find the true factors,
//! but the pieces that they join do belong together, and are then lifted as one.

use super::fibre_field::FibreField;
use super::groups::Groups;
use super::solutions::Solutions;
use crate::algebra::{Control, Field, Result};
use crate::cutoffs;
use crate::factor::lifting::hensel;
use crate::poly::{BiPoly, Poly, SeriesRing};

/// Groups of pieces of the fibre that no factor separates, or `None` unless a short lifting joins some.
pub fn groups<F: FibreField>(f: &BiPoly<F>, pieces: &[Poly<F>], control: &Control) -> Result<Option<Groups>> {
    if pieces.len() < cutoffs::early_recombination() {
        return Ok(None);
    }
    // The precision leaves about two equations for each piece.
    let precision_for = |count: usize| degree_bound(f, count) + count + 2 * pieces.len() / count;
    let counts = cutoffs::fewest_power_sums()..=cutoffs::power_sums();
    let Some(count) = counts.rev().find(|&count| 2 * precision_for(count) <= f.deg_x()) else {
        return Ok(None);
    };
    let precision = precision_for(count);

    let mut sums = Vec::with_capacity(pieces.len());
    for g in hensel::lift_within_run(f, pieces, precision, control)? {
        sums.push(power_sums(&g, count, precision));
    }

    let field = f.base();
    let mut solutions = Solutions::new(field, pieces.len(), field.coordinates_over_prime());
    let mut scale = Poly::one_over(field);
    for k in 1..=count {
        scale = scale.mul_truncated(f.lead(), precision);
        let first_excluded = degree_bound(f, k) + 1;
        let tails: Vec<_> = sums
            .iter()
            .map(|sum| sum.get(k).mul_truncated(&scale, precision).shifted_down(first_excluded).coefficients)
            .collect();
        if tails.iter().any(|tail| !tail.is_empty()) {
            solutions.require(field, &tails, control)?;
        }
    }
    Ok(solutions.groups().filter(|groups| groups.len() < pieces.len()))
}

/// `⌊k·slope⌋`, where the slope is the steepest from the leading term in the scaled roots' Newton polygon.
fn degree_bound<F: Field>(f: &BiPoly<F>, k: usize) -> usize {
    let mut bound = 0;
    for j in 1..=f.deg() {
        bound = bound.max(k * (f.coefficients[f.deg() - j].deg() + (j - 1) * f.lead().deg()) / j);
    }
    bound
}

/// The power sums 0 to `count` of the roots of a monic g, as the coefficients of `g′/g` at infinity.
fn power_sums<F: Field>(g: &BiPoly<F>, count: usize, precision: usize) -> Poly<SeriesRing<F>> {
    let numerator = g.derivative().reversed(g.deg()).to_series(precision);
    let denominator = g.reversed(g.len()).to_series(precision);
    numerator.div_series_by(&denominator, count + 1, g.lead())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ring::WordPrimeField;

    #[test]
    fn linear_pieces_are_joined_whatever_the_leading_coefficient() {
        let (field, control) = (WordPrimeField::of_prime(536870909), Control::new());
        let mut rng = control.random();
        let degree = 90;
        let pieces: Vec<_> =
            (1..=2 * degree as i64).map(|root| Poly::from_integers(field, [-root, 1])).collect();
        for lead in [&[1][..], &[1, 1]] {
            // The fibre is the product of the pieces, and the other terms are random within a total degree.
            let mut factor = |pieces: &[Poly<WordPrimeField>]| {
                let mut rows: Vec<_> = (0..degree)
                    .map(|j| Poly::random(field, degree - 1 - j, &mut rng).shifted_up(1))
                    .collect();
                rows.push(Poly::from_integers(field, lead.iter().copied()) - 1);
                BiPoly::from_rows(&field, rows) + BiPoly::in_y(&Poly::product_of(&field, pieces.to_vec()))
            };
            let f = factor(&pieces[..degree]) * factor(&pieces[degree..]);
            let halves = vec![Vec::from_iter(0..degree), Vec::from_iter(degree..2 * degree)];
            assert_eq!(groups(&f, &pieces, &control), Ok(Some(halves)), "{lead:?}");
        }
    }
}
