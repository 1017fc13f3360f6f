//! What a coefficient ring supplies so that polynomials over it can be factored.

use std::fmt;
use std::str::FromStr;

use super::main_variable::Sparse;
use super::separable::{Factors, direct};
use crate::algebra::{Control, Error, Field, GcdDomain, PthRoots, Result, RootMethod};
use crate::poly::{Cofactors, MPoly, Poly};

/// A ring over which polynomials can be factored. Every [`FiniteField`](crate::algebra::FiniteField) is one.
#[diagnostic::on_unimplemented(
    message = "polynomials over `{Self}` cannot be factored",
    note = "a finite field needs `FiniteField`, and `type Kind = kind::Finite` in its `Field` impl"
)]
pub trait Factorable: GcdDomain + PthRoots {
    #[doc(hidden)]
    type Method: Method<Self>;
}

#[diagnostic::do_not_recommend]
impl<F: Field<Kind: Method<F> + RootMethod<F>>> Factorable for F {
    type Method = F::Kind;
}

/// The steps that depend on the ring. The driver has made every input primitive and normalized,
/// and a sparse one has two or more variables, all of which occur.
pub trait Method<R: Factorable> {
    /// The normalized irreducible factors of a separable polynomial.
    fn factor_univariate(f: &Poly<R>, control: &Control) -> Result<Vec<Poly<R>>>;

    /// The normalized irreducible factors of a polynomial that is primitive and separable in `main`.
    fn factor_separable(
        f: &MPoly<R>,
        main: usize,
        algorithm: Algorithm,
        control: &Control,
    ) -> Result<Vec<MPoly<R>>>;

    /// For two polynomials that no variable divides. Each variable occurs in both.
    fn cofactors(a: &MPoly<R>, b: &MPoly<R>, control: &Control) -> Result<Cofactors<MPoly<R>>>;

    /// The content in `main`, and the separable decomposition of the rest.
    fn separable(f: &MPoly<R>, main: usize, control: &Control) -> Result<(MPoly<R>, Factors<MPoly<R>>)> {
        directly_separable(f, main, control)
    }

    /// The factors of degree 1 of a separable polynomial.
    fn linear_factors(f: &Poly<R>, control: &Control) -> Result<Vec<Poly<R>>> {
        Ok(Self::factor_univariate(f, control)?.into_iter().filter(|g| g.deg() == 1).collect())
    }

    /// For any polynomial of positive degree.
    fn is_irreducible(f: &Poly<R>, control: &Control) -> Result<bool> {
        Ok(matches!(f.factor_with(control)?.factors(), [(_, 1)]))
    }
}

pub(super) fn directly_separable<R: Factorable>(
    f: &MPoly<R>,
    main: usize,
    control: &Control,
) -> Result<(MPoly<R>, Factors<MPoly<R>>)> {
    let content = super::driver::content_in(f, main, control)?;
    let factors = direct::decompose(&Sparse { ring: f.ring(), variable: main, control }, &f.over(&content))?;
    Ok((content, factors))
}

/// A route for [`MPoly::factor_by`]. The answer is the same on each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Whatever is fastest, with every shortcut whose result is proved.
    #[default]
    Auto,
    /// Lecerf's lifting to precision `d_x + 1` and his randomized recombination, with no shortcuts.
    Lecerf,
    /// The same with the deterministic recombination.
    LecerfDeterministic,
}

impl Algorithm {
    const NAMES: &[(Self, &str)] = &[
        (Self::Auto, "auto"),
        (Self::Lecerf, "lecerf"),
        (Self::LecerfDeterministic, "lecerf-deterministic"),
    ];
}

/// Writes the name that the command takes.
impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Self::NAMES
            .iter()
            .filter(|(algorithm, _)| algorithm == self)
            .try_for_each(|(_, name)| f.write_str(name))
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::NAMES.iter().find(|(_, name)| *name == text).map(|&(algorithm, _)| algorithm).ok_or_else(|| {
            let names: Vec<_> = Self::NAMES.iter().map(|(_, name)| *name).collect();
            Error::invalid(format!("there is no algorithm {text:?}; the choices are {}", names.join(", ")))
        })
    }
}
