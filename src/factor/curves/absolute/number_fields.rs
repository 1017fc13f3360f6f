//! Absolute factors over Q and over number fields, which both come down to [`by_places`].
//!
//! The norm to Q of a polynomial has its absolute factors, among their conjugates. So the field of one of
//! those is found over Q, and its modulus is then factored over the number field.

use super::by_places;
use crate::algebra::{Control, Result, Ring, kind};
use crate::extension::simple::{coordinates, with_coordinates};
use crate::extension::{Extension, SimpleField};
use crate::factor::curves::perfect::{Closure, PerfectField, Request, extended, root_field};
use crate::factorable::Solver;
use crate::modular::{NumberField, cleared};
use crate::poly::{MPoly, Poly, Terms};
use crate::ring::{Rational, Rationals};

/// An absolute factor of an irreducible f in which all of two or more variables occur, or `None` if f is
/// one. The `steps` are those of K over Q.
pub fn factor<K: PerfectField>(
    f: &MPoly<K>,
    y: usize,
    steps: &[Vec<Rational>],
    control: &Control,
) -> Result<Option<MPoly<Extension<K>>>> {
    let field = f.ring();
    let degree = f.total_degree().unwrap_or(0);
    let mut flat = Vec::with_capacity(f.term_count());
    for c in &f.coefficients {
        flat.push(coordinates(field, c));
    }
    let Some(factor) = of_norm(
        &f.with_coefficients(&Rationals, vec![Rationals.one(); flat.len()]),
        &flat,
        y,
        steps,
        control,
    )?
    else {
        return Ok(None);
    };

    let mut constant = coordinates(field, &field.zero());
    let mut over_field = |g: &Poly<Rationals>| {
        g.map_stored(field, |c| {
            constant[0] = c.clone();
            with_coordinates(field, &constant)
        })
    };
    let modulus = over_field(factor.ring().modulus());
    if steps.is_empty() {
        return Ok(Some(factor.map_stored(&root_field(&modulus), over_field)));
    }

    let conjugates = degree / factor.total_degree().unwrap_or(1);
    for (part, _) in modulus.factor_with(control)?.into_iter().filter(|(part, _)| part.deg() == conjugates) {
        let extension = root_field(&part);
        let candidate = factor.map_stored(&extension, |c| extension.reduce(&over_field(c)));
        let (gcd, _) =
            K::Closure::over_extension(Request::Gcd(&extended(f, &extension), &candidate), control)?
                .remove(0);
        if !gcd.is_constant() {
            return Ok(Some(gcd));
        }
    }
    unreachable!("some conjugate divides f")
}

/// An absolute factor of the norm to Q of the polynomial with these monomials and coordinates, unless it has
/// that polynomial's degree.
#[inline]
fn of_norm(
    support: &MPoly<Rationals>,
    coefficients: &[Vec<Rational>],
    y: usize,
    steps: &[Vec<Rational>],
    control: &Control,
) -> Result<Option<MPoly<NumberField>>> {
    let count = support.variable_count();
    let irreducible = if steps.is_empty() {
        support.with_coefficients(&Rationals, coefficients.concat())
    } else {
        let simple = SimpleField::new(steps, control)?;
        let mut terms = Terms::new(&Rationals, count + 1);
        for (term, c) in coefficients.iter().enumerate() {
            for (power, coordinate) in simple.image(c).coefficients.into_iter().enumerate() {
                terms.push(&Vec::from_iter(support.exponents(term).chain([power])), coordinate);
            }
        }
        let modulus = MPoly::from_dense(simple.field.modulus(), count, count + 1);
        let norm = kind::Rational::resultant(&modulus, &terms.finish(), count, control)?;
        let norm = norm.map_exponents(count, |old, new| new.copy_from_slice(&old[..count]));
        norm.squarefree_with(control)?.factors()[0].0.clone()
    };
    by_places::factor(
        &cleared(&irreducible).0.primitive_part(),
        y,
        support.total_degree().unwrap_or(0),
        control,
    )
}
