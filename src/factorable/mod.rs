//! What a coefficient ring supplies so that polynomials over it can be factored.

mod algorithm;
pub mod result;

pub use algorithm::{AbsoluteAlgorithm, Algorithm, GcdAlgorithm, SquarefreeAlgorithm};
pub use result::{Factorization, Polynomial, SeparableDecomposition, SeparableFactor};

use crate::algebra::{Control, Error, Field, GcdDomain, PthRoots, Result, RootMethod};
use crate::factor::decompose::main_variable::Sparse;
use crate::factor::decompose::separable::{Factors, direct};
use crate::factor::dispatch::road::{self, Powers};
use crate::gcd::subresultants;
use crate::poly::{Cofactors, MPoly, Poly};

/// A ring over which polynomials can be factored: Z, Q, every
/// [`FiniteField`](crate::algebra::FiniteField), and every tower of extensions over those fields.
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

/// The steps that depend on the ring. Unless a method says otherwise, the driver has made its input
/// primitive and normalized, and a sparse input has two or more variables, all of which occur.
pub trait Method<R: Factorable> {
    /// The irreducible factors of any non-zero polynomial, in the form that users get.
    fn factor(f: &MPoly<R>, algorithm: Algorithm, control: &Control) -> Result<Powers<R>> {
        road::factor(&f.primitive_part(), algorithm, control)
    }

    /// Pairwise coprime square-free factors, likewise.
    fn squarefree(f: &MPoly<R>, algorithm: SquarefreeAlgorithm, control: &Control) -> Result<Powers<R>> {
        road::squarefree(&f.primitive_part(), algorithm, control)
    }

    /// A normalized polynomial in the form that users get.
    fn presented(f: &MPoly<R>, _control: &Control) -> Result<MPoly<R>> {
        Ok(f.clone())
    }

    /// The normalized irreducible factors of a separable polynomial.
    /// The default suits a ring whose [`factor_separable`](Self::factor_separable) takes one variable too.
    fn factor_univariate(f: &Poly<R>, control: &Control) -> Result<Vec<Poly<R>>> {
        if f.deg() == 1 {
            return Ok(vec![f.clone()]);
        }
        let factors = Self::factor_separable(&MPoly::from_dense(f, 0, 1), 0, Algorithm::Auto, control)?;
        factors.iter().map(|g| g.dense_in(0, control)).collect()
    }

    /// The normalized irreducible factors of a polynomial that is primitive and separable in `main`.
    fn factor_separable(
        f: &MPoly<R>,
        main: usize,
        algorithm: Algorithm,
        control: &Control,
    ) -> Result<Vec<MPoly<R>>>;

    /// For any two polynomials that no variable divides. Each variable occurs in both.
    fn cofactors(
        a: &MPoly<R>,
        b: &MPoly<R>,
        algorithm: GcdAlgorithm,
        control: &Control,
    ) -> Result<Cofactors<MPoly<R>>>;

    /// For any two polynomials in which y occurs.
    fn resultant(a: &MPoly<R>, b: &MPoly<R>, y: usize, control: &Control) -> Result<MPoly<R>> {
        subresultants::resultant(a, b, y, control)
    }

    /// The content in `main`, and the separable decomposition of the rest.
    fn separable(f: &MPoly<R>, main: usize, control: &Control) -> Result<(MPoly<R>, Factors<MPoly<R>>)> {
        let [content, primitive] = road::content_split(f, main, control)?;
        direct::decompose(&Sparse { ring: f.ring(), variable: main, control }, &primitive)
            .map(|factors| (content, factors))
    }

    /// Yun's Algorithm (d) or (e), for a polynomial that is primitive in `main`.
    fn squarefree_by_lifting(
        _f: &MPoly<R>,
        _main: usize,
        algorithm: SquarefreeAlgorithm,
        _control: &Control,
    ) -> Result<Powers<R>> {
        Err(Error::Unsupported(format!(
            "the {algorithm} algorithm needs Hensel lifting, which this field does not have: use the default"
        )))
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
