//! Gcds in `K[x][y]`, and the tests by them that the algorithms on curves make of their input.
//!
//! f is separable in y when `gcd(f, ∂f/∂y)` is free of y, and primitive too when that is a constant.

use super::perfect::{PerfectField, require_perfect};
use crate::algebra::{Control, Error, Field, Result};
use crate::poly::{BiPoly, MPoly};

/// f as a sparse polynomial in x and y.
pub fn to_sparse<K: Field>(f: &BiPoly<K>) -> MPoly<K> {
    MPoly::from_dense_bivariate(f, 0, 1, 2)
}

/// The normalized gcd, by the field's own method and not by Euclid's algorithm over `K[x]`.
pub fn gcd<K: PerfectField>(a: &BiPoly<K>, b: &BiPoly<K>, control: &Control) -> Result<BiPoly<K>> {
    let [gcd, _, _] = to_sparse(a).cofactors_with(&to_sparse(b), control)?;
    gcd.dense_bivariate(0, 1, control)
}

pub fn is_separable<K: PerfectField>(f: &BiPoly<K>, control: &Control) -> Result<bool> {
    Ok(gcd(f, &f.derivative(), control)?.is_constant())
}

/// Whether y occurs in f, and f is primitive and separable in y.
pub fn is_primitive_and_separable<K: PerfectField>(f: &BiPoly<K>, control: &Control) -> Result<bool> {
    Ok(!f.is_constant() && gcd(f, &f.derivative(), control)?.area() == 1)
}

/// Fails unless the field is perfect, and f [is primitive and separable](is_primitive_and_separable).
pub fn require_primitive_and_separable<K: PerfectField>(f: &BiPoly<K>, control: &Control) -> Result<()> {
    require_perfect(f.base())?;
    if is_primitive_and_separable(f, control)? { Ok(()) } else { Err(not_primitive_and_separable()) }
}

pub fn not_primitive_and_separable() -> Error {
    Error::invalid("the polynomial must be primitive and separable in the main variable")
}
