//! The shortcuts that look only at the exponents, before anything is made dense.
//!
//! Each proves a polynomial irreducible, or hands smaller ones back to the solver. They are tried in
//! this order: the Newton polygon or polytope, homogeneity, a product without collisions, and
//! deflation. A separable piece of degree 2 goes to `quadratic`.

mod collision_free;
pub mod degree_patterns;
mod newton_polygon;
mod newton_polytope;
pub mod quadratic;
pub mod substitutions;

use crate::algebra::{Control, Result};
use crate::factorable::{Algorithm, Factorable, Powers, Solver, map_powers};
use crate::poly::MPoly;
use newton_polygon::NewtonPolygon;

/// The irreducible factors of a primitive, normalized polynomial that no variable divides, or `None`
/// if no shortcut applies.
pub fn factor<R: Factorable>(f: &MPoly<R>, control: &Control) -> Result<Option<Powers<MPoly<R>>>> {
    if f.variable_count() == 2 {
        let polygon = NewtonPolygon::of(f);
        if polygon.is_indecomposable() {
            return Ok(Some(vec![(f.clone(), 1)]));
        }
        if let Some(map) = polygon.shrinking_map() {
            let inverse = map.inverse();
            let image = substitutions::unimodular(f, &map);
            return through_image(&image, &|g| substitutions::unimodular(g, &inverse), control).map(Some);
        }
    } else if newton_polytope::is_indecomposable(&f.monomials, control) {
        return Ok(Some(vec![(f.clone(), 1)]));
    } else if substitutions::is_homogeneous(f) {
        let last = f.variable_count() - 1;
        let image = substitutions::dehomogenized(f, last);
        return through_image(&image, &|g| substitutions::homogenized(g, last), control).map(Some);
    }

    let parts = match collision_free::split(f, control)? {
        Some((first, second)) => vec![(first, 1), (second, 1)],
        None => by_deflation(f, control)?,
    };
    if matches!(parts[..], [] | [(_, 1)]) {
        return Ok(None);
    }
    factor_each(&parts, control).map(Some)
}

/// The irreducible factors of a polynomial, from its image under a substitution that keeps
/// irreducible polynomials so. `undo` takes a factor of the image back.
fn through_image<R: Factorable>(
    image: &MPoly<R>,
    undo: &dyn Fn(&MPoly<R>) -> MPoly<R>,
    control: &Control,
) -> Result<Powers<MPoly<R>>> {
    let factors = R::Solver::factor(&image.normalized(), Algorithm::Auto, control)?;
    Ok(map_powers(&factors, &|g| undo(g).normalized()))
}

/// The factors of f as a polynomial in powers of its variables, which may split further. There are
/// none if it is no such polynomial.
fn by_deflation<R: Factorable>(f: &MPoly<R>, control: &Control) -> Result<Powers<MPoly<R>>> {
    let Some(strides) = substitutions::strides(&[&f.monomials]) else { return Ok(Vec::new()) };
    let factors = R::Solver::factor(&substitutions::deflated(f, &strides), Algorithm::Auto, control)?;
    Ok(map_powers(&factors, &|g| substitutions::inflated(g, &strides)))
}

/// The sorted irreducible factors of a product of powers, whose bases need not be coprime.
fn factor_each<R: Factorable>(parts: &[(MPoly<R>, usize)], control: &Control) -> Result<Powers<MPoly<R>>> {
    let mut factors: Powers<MPoly<R>> = Vec::new();
    for (part, exponent) in parts {
        for (g, multiplicity) in R::Solver::factor(part, Algorithm::Auto, control)? {
            match factors.binary_search_by(|(known, _)| known.cmp(&g)) {
                Ok(index) => factors[index].1 += multiplicity * exponent,
                Err(index) => factors.insert(index, (g, multiplicity * exponent)),
            }
        }
    }
    Ok(factors)
}
