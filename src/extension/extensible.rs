//! One bound for generic code that factors over an extension.

use super::Extension;
use crate::algebra::kind::Kind;
use crate::algebra::{Field, RootMethod};
use crate::factorable::{Factorable, Solver};

/// A field that can factor, and whose [`Extension`] can too. Every built-in and derived field is one,
/// and so is every [`FiniteField`](crate::algebra::FiniteField).
///
/// With `F: Extensible`, generic code needs no `where` clause on `Extension<F>`. To go a second step
/// up, add `Extension<F>: Extensible`.
///
/// ```
/// use splitfield::extension::Extension;
/// use splitfield::prelude::*;
///
/// /// Whether one root of an irreducible polynomial gives all the others.
/// fn is_normal<F: Extensible>(f: &Poly<F>) -> Result<bool, Error> {
///     let field = Extension::new(f, "r")?;
///     let lifted = f.coefficients().map(|c| field.embed(&c)).collect::<Result<Vec<_>, _>>()?;
///     let factors = Poly::from_elements(field, lifted)?.factor()?;
///     Ok(factors.iter().all(|(g, _)| g.degree() == Some(1)))
/// }
///
/// assert!(is_normal::<Fp<7>>(&"x^3 - 2".parse()?)?);
/// # Ok::<(), Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "polynomials over the extensions of `{Self}` cannot be factored",
    note = "in generic code, add the bound `Extensible` or `FiniteField`"
)]
pub trait Extensible:
    Factorable + Field<Kind: Kind<Algebraic: Solver<Extension<Self>> + RootMethod<Extension<Self>>>>
{
}

#[diagnostic::do_not_recommend]
impl<F> Extensible for F where
    F: Factorable + Field<Kind: Kind<Algebraic: Solver<Extension<F>> + RootMethod<Extension<F>>>>
{
}
