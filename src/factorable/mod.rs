//! The one trait by which any code reaches factoring and gcds, with its options and results.
//!
//! Algorithms recurse: a gcd needs contents, a shortcut factors an image, a field checks its modulus.
//! They all call [`Solver`], and import nothing of the code behind it, which is in `factor::by_field`.

mod algorithm;
pub mod formula;
mod result;

pub use algorithm::{AbsoluteAlgorithm, Algorithm, GcdAlgorithm, SquarefreeAlgorithm};
pub use result::{Factorization, Polynomial, SeparableDecomposition, SeparableFactor};

use crate::algebra::{Control, Field, GcdDomain, PthRoots, Result, RootMethod};
use crate::poly::{Cofactors, MPoly, Poly};
use formula::{Formula, Tower};

/// A ring over which polynomials can be factored: Z, Q, every
/// [`FiniteField`](crate::algebra::FiniteField), and every tower of extensions over those fields.
#[diagnostic::on_unimplemented(
    message = "polynomials over `{Self}` cannot be factored",
    note = "in generic code, add the bound `Factorable` or `FiniteField`",
    note = "a finite field needs `FiniteField`, and `type Kind = kind::Finite` in its `Field` impl"
)]
pub trait Factorable: GcdDomain + PthRoots {
    #[doc(hidden)]
    type Solver: Solver<Self>;
}

#[diagnostic::do_not_recommend]
impl<F: Field<Kind: Solver<F> + RootMethod<F>>> Factorable for F {
    type Solver = F::Kind;
}

/// Factors with their multiplicities, in any order.
pub type Powers<P> = Vec<(P, usize)>;

/// The factors of a separable decomposition, in any order.
pub type Factors<P> = Vec<SeparableFactor<P>>;

/// The problems that can be solved over a ring. No polynomial is zero, unless a method allows it.
pub trait Solver<R: GcdDomain> {
    /// The irreducible factors, in the form that users get.
    fn factor(f: &MPoly<R>, algorithm: Algorithm, control: &Control) -> Result<Powers<MPoly<R>>>;

    /// Pairwise coprime square-free factors, in the same form.
    fn squarefree(
        f: &MPoly<R>,
        algorithm: SquarefreeAlgorithm,
        control: &Control,
    ) -> Result<Powers<MPoly<R>>>;

    /// The content in `main` of a primitive, normalized polynomial, and the separable factors of the rest.
    fn separable(f: &MPoly<R>, main: usize, control: &Control) -> Result<(MPoly<R>, Factors<MPoly<R>>)>;

    /// The normalized gcd of two polynomials in the same variables, and their quotients by it. One may be zero.
    fn cofactors(
        a: &MPoly<R>,
        b: &MPoly<R>,
        algorithm: GcdAlgorithm,
        control: &Control,
    ) -> Result<Cofactors<MPoly<R>>>;

    /// The resultant in y of two polynomials in the same variables.
    fn resultant(a: &MPoly<R>, b: &MPoly<R>, y: usize, control: &Control) -> Result<MPoly<R>>;

    /// A normalized polynomial in the form that users get.
    fn presented(f: &MPoly<R>, _control: &Control) -> Result<MPoly<R>> {
        Ok(f.clone())
    }

    /// The normalized irreducible factors of a dense polynomial.
    fn factor_dense(f: &Poly<R>, control: &Control) -> Result<Powers<Poly<R>>> {
        to_dense(Self::factor(&MPoly::from_dense(f, 0, 1), Algorithm::Auto, control)?, control)
    }

    /// Normalized, pairwise coprime square-free factors of a dense polynomial.
    fn squarefree_dense(f: &Poly<R>, control: &Control) -> Result<Powers<Poly<R>>> {
        to_dense(Self::squarefree(&MPoly::from_dense(f, 0, 1), SquarefreeAlgorithm::Auto, control)?, control)
    }

    /// The normalized irreducible factors of at most a positive degree.
    fn factors_up_to(f: &Poly<R>, degree: usize, control: &Control) -> Result<Powers<Poly<R>>> {
        let mut factors = Self::factor_dense(f, control)?;
        factors.retain(|(g, _)| g.deg() <= degree);
        Ok(factors)
    }

    /// Whether the primitive part of a polynomial of degree 2 or more is irreducible.
    fn is_irreducible(f: &Poly<R>, control: &Control) -> Result<bool> {
        Ok(matches!(Self::factor_dense(f, control)?[..], [(_, 1)]))
    }

    /// The field as plain data, if it is a tower over Q or a finite field.
    fn tower(_field: &R, _control: &Control) -> Result<Option<Tower>> {
        Ok(None)
    }

    /// Some elements of such a field as plain data.
    fn formulas(_field: &R, _elements: &[R::Element], _control: &Control) -> Result<Vec<Formula>> {
        unreachable!("the field is no tower")
    }

    /// The inverse of [`formulas`](Self::formulas).
    fn elements(_field: &R, _formulas: &[&Formula], _control: &Control) -> Result<Vec<R::Element>> {
        unreachable!("the field is no tower")
    }
}

/// The same powers of univariate polynomials, dense and normalized.
pub fn to_dense<R: GcdDomain>(factors: Powers<MPoly<R>>, control: &Control) -> Result<Powers<Poly<R>>> {
    let mut dense = Vec::new();
    for (g, multiplicity) in factors {
        dense.push((g.dense_in(0, control)?.normalized(), multiplicity));
    }
    Ok(dense)
}

/// The same powers, of the images of the factors.
pub fn map_powers<P, Q>(powers: &[(P, usize)], image: &dyn Fn(&P) -> Q) -> Powers<Q> {
    let mut images = Vec::with_capacity(powers.len());
    for (g, multiplicity) in powers {
        images.push((image(g), *multiplicity));
    }
    images
}

/// The same decomposition, with the images of the factors.
pub fn map_factors<P, Q>(factors: &[SeparableFactor<P>], image: &dyn Fn(&P) -> Q) -> Factors<Q> {
    let mut images = Vec::with_capacity(factors.len());
    for g in factors {
        images.push(g.with(image(&g.polynomial)));
    }
    images
}
