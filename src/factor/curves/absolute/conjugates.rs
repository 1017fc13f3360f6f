//! Finds an extension over which an irreducible polynomial has an absolutely irreducible factor.
//!
//! The number of conjugate factors divides the coordinates of each vertex of the Newton polytope,
//! and the degree of each smooth point. Most often the gcd of a few of those is 1, which proves
//! absolute irreducibility. Every f here is irreducible, and separable in the variable y.

use rand::RngExt;

use crate::algebra::{Control, Field, Result};
use crate::cutoffs;
use crate::factor::curves::perfect::{Closure, PerfectField, is_finite};
use crate::factorable::Factorable;
use crate::kernel::word::gcd::integer_gcd;
use crate::modular::univariate_image;
use crate::poly::{MPoly, Poly};

/// The modulus of an extension that holds an absolute factor of f, or `None` if f is proved to be one.
pub fn splitting_modulus<K: PerfectField>(
    f: &MPoly<K>,
    y: usize,
    control: &Control,
) -> Result<Option<Poly<K>>> {
    // A finite field has only one extension of each degree, so no point is needed.
    let needs_point = !is_finite(f.ring());
    let found = smooth_points(f, y, needs_point, control)?;
    match found.least {
        _ if found.bound == 1 => Ok(None),
        Some(point) if needs_point => Ok(Some(point)),
        _ => K::Closure::irreducible(f.ring(), found.bound, control).map(Some),
    }
}

/// A multiple of the number of conjugates. They share a Newton polytope, so it divides each vertex.
pub fn vertex_bound<K: Field>(f: &MPoly<K>) -> usize {
    let last = f.term_count() - 1;
    let mut bound = f.total_degree().unwrap_or(0);
    for (variable, degree) in f.degrees().into_iter().enumerate() {
        bound = integer_gcd(bound, degree);
        bound = integer_gcd(bound, f.exponent(0, variable));
        bound = integer_gcd(bound, f.exponent(last, variable));
    }
    bound
}

/// What some smooth points show. Each lies on one absolute factor, so its field contains that factor's.
struct SmoothPoints<K: Field> {
    /// A multiple of the number of conjugates.
    bound: usize,
    /// The minimal polynomial of the point of least degree.
    least: Option<Poly<K>>,
}

/// The smooth points among the simple roots of a few fibres. With `needs_point` the search goes on
/// until there is one.
fn smooth_points<K: Field + Factorable>(
    f: &MPoly<K>,
    y: usize,
    needs_point: bool,
    control: &Control,
) -> Result<SmoothPoints<K>> {
    let mut bound = vertex_bound(f);
    let mut least: Option<Poly<K>> = None;

    let mut rng = control.random();
    let mut fibres = 0;
    while bound > 1 && (fibres < cutoffs::smooth_point_fibres() || (needs_point && least.is_none())) {
        // The first point is the origin, and each later one may be a little larger.
        let range = fibres as i64;
        let mut point = Vec::new();
        for _ in 0..f.variable_count() {
            point.push(f.ring().small_integer(rng.random_range(-range..=range)));
        }

        let fibre = univariate_image(f, y, &point, control)?;
        if !fibre.is_constant() {
            for (g, multiplicity) in fibre.factor_with(control)? {
                if multiplicity > 1 {
                    continue;
                }
                bound = integer_gcd(bound, g.deg());
                if least.as_ref().is_none_or(|known| g.deg() < known.deg()) {
                    least = Some(g);
                }
            }
        }
        control.check()?;
        fibres += 1;
    }
    Ok(SmoothPoints { bound, least })
}
