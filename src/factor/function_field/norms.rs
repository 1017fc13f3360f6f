//! How a polynomial over a function field splits, from its norm on a curve.
//!
//! Over Z the curve is an integer point, by Hilbert's irreducibility theorem. Over a finite field each
//! parameter and each variable but y becomes a polynomial in one new variable, by Bertini's. As in Trager's
//! method, y is shifted by a combination θ of the roots. If the norm's roots are then as distinct as the tower
//! allows, every true factor's norm is a product of some of its irreducible factors, with their multiplicities.

use rand::RngExt;

use super::constants::Constants;
use super::relations::{Relations, inseparable_degree};
use crate::algebra::{Random, Result, Ring};
use crate::cutoffs;
use crate::factorable::{Algorithm, Solver};
use crate::poly::MPoly;

/// The factors of a norm. The curve's variable is the last.
pub struct Norms<R: Ring> {
    /// Each variable that has a value on the curve, with that value.
    pub curve: Vec<(usize, MPoly<R>)>,
    pub theta: MPoly<R>,
    /// Coprime powers of irreducible polynomials, whose roots are those of f plus θ.
    pub factors: Vec<MPoly<R>>,
}

/// The factors of the norm of f on a random curve, or `None` if it is unlucky or the norm too large. The
/// leading coefficient of f in y has only generators in it.
pub fn on_curve<C: Constants>(
    f: &MPoly<C>,
    y: usize,
    relations: &Relations<C>,
    attempt: usize,
    rng: &mut Random,
) -> Result<Option<Norms<C>>> {
    let control = relations.control;
    let degree = relations.degree().saturating_mul(f.degree_in(y));
    control.reserve::<C::Element>(&[degree, degree, cutoffs::WORKING_COPIES])?;
    let variable = |v: usize| MPoly::unit_vector(f.ring(), v, f.variable_count());
    let s = variable(f.variable_count() - 1);

    let mut curve = Vec::new();
    for v in 0..f.variable_count() {
        let is_root = relations.moduli.iter().any(|(root, _)| *root == v);
        let occurs =
            f.degree_in(v) > 0 || relations.moduli.iter().any(|(_, modulus)| modulus.degree_in(v) > 0);
        if v != y && occurs && !is_root {
            curve.push((v, C::random_value(&s, rng.random_range(1 + attempt / 2..=1 + attempt), rng)));
        }
    }
    let restricted = |g: &MPoly<C>| {
        curve.iter().try_fold(g.clone(), |g, (v, value)| g.substitute_with(*v, value, control))
    };
    let on_curve = relations.map(&restricted)?;

    let mut theta = f.zero_like();
    for (root, _) in &relations.moduli {
        theta += C::random_value(&s, attempt.div_ceil(2), rng) * variable(*root);
    }
    let norm = on_curve.norm(&restricted(f)?.substitute_with(y, &(variable(y) - &theta), control)?)?;
    if norm.degree_in(y) < degree {
        return Ok(None);
    }

    let p = f.ring().characteristic().saturating_usize();
    let least_multiplicity: usize =
        relations.moduli.iter().map(|(root, m)| inseparable_degree(m, *root, p)).product();
    let mut factors = Vec::new();
    for (g, multiplicity) in C::Solver::factor(&norm, Algorithm::Auto, control)? {
        if g.degree_in(y) == 0 {
            continue;
        }
        if multiplicity * inseparable_degree(&g, y, p) != least_multiplicity {
            return Ok(None);
        }
        factors.push(g.pow_with(multiplicity, control)?);
    }
    Ok(Some(Norms { curve, theta, factors }))
}
