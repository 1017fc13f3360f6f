//! Irreducibility from the Newton polytope in any dimension, after Gao and Lauder, *Decomposition of
//! Polytopes and Polynomials*.
//!
//! A projection to the plane takes a Minkowski sum to a Minkowski sum. If the shadow is no sum, one
//! factor's shadow is a point, so that factor's polytope is a summand of the face above every vertex.
//! If one such face is a single term, the factor is a monomial.

use rand::RngExt;

use super::newton_polygon::NewtonPolygon;
use crate::algebra::Control;
use crate::cutoffs;
use crate::poly::Monomials;

/// True only if every polynomial with these monomials, which no variable divides, is irreducible.
pub fn is_indecomposable(monomials: &Monomials, control: &Control) -> bool {
    // With many terms the shadow has too many edges, and with low degrees an image is as cheap.
    let degrees = monomials.degrees();
    let lowest = degrees.iter().copied().min().unwrap_or(0);
    if monomials.len() > degrees.iter().copied().fold(0, usize::saturating_add) {
        return false;
    }

    let mut rng = control.random();
    (0..cutoffs::polytope_projections()).any(|_| {
        let mut shadow = vec![[0i128; 2]; monomials.len()];
        for variable in 0..degrees.len() {
            let direction: [i128; 2] = [rng.random_range(-3..=3), rng.random_range(-3..=3)];
            for (point, exponent) in shadow.iter_mut().zip(monomials.column(variable)) {
                *point = [0, 1].map(|i| point[i] + direction[i] * exponent as i128);
            }
        }
        shadow.sort_unstable();
        let has_lone_vertex = shadow[0] != shadow[1];
        shadow.dedup();
        has_lone_vertex
            && NewtonPolygon::convex_hull(shadow).is_indecomposable_within(lowest.saturating_mul(lowest) / 16)
    })
}
