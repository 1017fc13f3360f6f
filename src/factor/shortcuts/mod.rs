//! The shortcuts that look only at the exponents, before anything is made dense.

mod collision_free;
pub mod degree_patterns;
pub mod newton_polygon;

use super::shortcuts::newton_polygon::Hull;
use crate::algebra::{Control, Result};
use crate::factorable::{Algorithm, Factorable, Powers, Solver};
use crate::kernel::word::gcd::integer_gcd;
use crate::poly::MPoly;

/// The factors of a primitive, normalized polynomial that no variable divides, if a shortcut applies.
pub fn factor<R: Factorable>(f: &MPoly<R>, control: &Control) -> Result<Option<Powers<MPoly<R>>>> {
    // Each change of variables here maps irreducible factors to irreducible factors.
    let through = |image: MPoly<R>, undo: &dyn Fn(&MPoly<R>) -> MPoly<R>| {
        let factors = R::Solver::factor(&image.normalized(), Algorithm::Auto, control)?;
        Ok(Some(factors.iter().map(|(g, multiplicity)| (undo(g).normalized(), *multiplicity)).collect()))
    };
    let degree_of = |term: usize| f.exponents(term).fold(0, usize::saturating_add);
    if f.variable_count() == 2 {
        let hull = Hull::of(f);
        if hull.is_indecomposable() {
            return Ok(Some(vec![(f.clone(), 1)]));
        } else if let Some(change) = hull.shrinking_change() {
            return through(change.apply(f), &|g| change.undo(g));
        }
    } else if degree_of(0) < usize::MAX && (1..f.term_count()).all(|term| degree_of(term) == degree_of(0)) {
        let last = f.variable_count() - 1;
        return through(f.map_exponent(last, |_| 0), &|g| homogenized(g, last));
    }
    let parts = match collision_free::split(f, control)? {
        Some(parts) => parts.map(|part| (part, 1)).into(),
        None => by_deflation(f, control)?,
    };
    if matches!(parts[..], [] | [(_, 1)]) {
        return Ok(None);
    }
    let mut factors = std::collections::BTreeMap::new();
    for (part, outer) in parts {
        R::Solver::factor(&part, Algorithm::Auto, control)?
            .into_iter()
            .for_each(|(g, inner)| *factors.entry(g).or_insert(0) += inner * outer);
    }
    Ok(Some(factors.into_iter().collect()))
}

fn homogenized<R: Factorable>(g: &MPoly<R>, variable: usize) -> MPoly<R> {
    let degree = g.total_degree().unwrap_or(0);
    g.map_exponents(g.variable_count(), |old, new| {
        new.copy_from_slice(old);
        new[variable] = degree - old.iter().sum::<usize>();
    })
}

/// The factors of f as a polynomial in powers of its variables, which may split further.
fn by_deflation<R: Factorable>(f: &MPoly<R>, control: &Control) -> Result<Powers<MPoly<R>>> {
    let stride = |v| {
        (0..f.term_count()).try_fold(0, |stride, term| {
            Some(integer_gcd(f.exponent(term, v), stride)).filter(|&stride| stride != 1)
        })
    };
    let strides: Vec<_> = (0..f.variable_count()).map(|v| stride(v).unwrap_or(1)).collect();
    let rescale = |g: &MPoly<R>, by: fn(usize, usize) -> usize| {
        g.map_exponents(strides.len(), |old, new| {
            (0..old.len()).for_each(|v| new[v] = by(old[v], strides[v]))
        })
    };
    if strides.iter().all(|&stride| stride == 1) {
        return Ok(Vec::new());
    }
    let factors =
        R::Solver::factor(&rescale(f, |exponent, stride| exponent / stride), Algorithm::Auto, control)?;
    Ok(factors
        .iter()
        .map(|(g, multiplicity)| (rescale(g, |exponent, stride| exponent * stride), *multiplicity))
        .collect())
}
