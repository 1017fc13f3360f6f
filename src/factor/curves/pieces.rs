//! Takes any polynomial in two variables to the primitive, separable ones that the algorithms of
//! Weimann and Gao work on.

use super::perfect::{PerfectField, require_perfect};
use crate::algebra::{Control, Error, Field, Result};
use crate::factor::decompose::main_variable::Sparse;
use crate::factor::decompose::squarefree;
use crate::factorable::{Factorization, Factors, Solver};
use crate::poly::{BiPoly, MPoly};

pub const NOT_PRIMITIVE_AND_SEPARABLE: &str =
    "the polynomial must be primitive and separable in the main variable";

/// Which irreducible factors are meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scope {
    /// Those over the coefficient field.
    Rational,
    /// Those over its algebraic closure.
    Absolute,
}

pub fn sparse<K: Field>(f: &BiPoly<K>) -> MPoly<K> {
    MPoly::from_dense_bivariate(f, 0, 1, 2)
}

pub fn gcd<K: PerfectField>(a: &BiPoly<K>, b: &BiPoly<K>, control: &Control) -> Result<BiPoly<K>> {
    sparse(a).cofactors_with(&sparse(b), control)?[0].dense_bivariate(0, 1, control)
}

pub fn is_separable<K: PerfectField>(f: &BiPoly<K>, control: &Control) -> Result<bool> {
    Ok(gcd(f, &f.derivative(), control)?.is_constant())
}

pub fn is_primitive_and_separable<K: PerfectField>(f: &BiPoly<K>, control: &Control) -> Result<bool> {
    Ok(!f.is_constant() && gcd(f, &f.derivative(), control)?.area() == 1)
}

pub fn require_primitive_and_separable<K: PerfectField>(f: &BiPoly<K>, control: &Control) -> Result<()> {
    require_perfect(f.base())?;
    is_primitive_and_separable(f, control)?
        .then_some(())
        .ok_or_else(|| Error::invalid(NOT_PRIMITIVE_AND_SEPARABLE))
}

/// A polynomial's content in y, which is univariate, and its separable pieces.
pub struct Pieces<K: Field> {
    pub variables: [usize; 2],
    pub content: MPoly<K>,
    pub separable: Factors<MPoly<K>>,
}

impl<K: PerfectField> Pieces<K> {
    pub fn of(f: &MPoly<K>, control: &Control) -> Result<Self> {
        require_perfect(f.ring())?;
        match f.occurring_variables()[..] {
            _ if f.is_zero() => Err(Error::ZeroPolynomial { what: "factorization" }),
            [] | [_] => Ok(Self { variables: [0, 0], content: f.normalized(), separable: Vec::new() }),
            [x, y] => {
                let (content, separable) = K::Solver::separable(&f.normalized(), y, control)?;
                Ok(Self { variables: [x, y], content, separable })
            }
            ref several => Err(Error::Unsupported(format!(
                "this algorithm is for two variables, and the polynomial has {}: use the default",
                several.len()
            ))),
        }
    }

    pub fn dense(&self, piece: &MPoly<K>, control: &Control) -> Result<BiPoly<K>> {
        piece.dense_bivariate(self.variables[0], self.variables[1], control)
    }

    /// The number of distinct irreducible factors, from that in each separable piece.
    pub fn count(
        &self,
        scope: Scope,
        of_piece: &dyn Fn(&BiPoly<K>) -> Result<usize>,
        control: &Control,
    ) -> Result<usize> {
        control.run(|| {
            let weight =
                |g: &MPoly<K>| if scope == Scope::Absolute { g.total_degree().unwrap_or(0) } else { 1 };
            let in_content = self.content.factor_with(control)?.iter().map(|(g, _)| weight(g)).sum();
            self.separable
                .iter()
                .try_fold(in_content, |sum, g| Ok(sum + of_piece(&self.dense(&g.polynomial, control)?)?))
        })
    }
}

/// The factorization of f, from a way to factor its separable pieces.
pub fn factor<K: PerfectField, const N: usize>(
    f: &MPoly<K, N>,
    split: &dyn Fn(&BiPoly<K>) -> Result<Vec<BiPoly<K>>>,
    control: &Control,
) -> Result<Factorization<MPoly<K, N>>> {
    let (unit, factors) = f.decomposed("factorization", &|f| {
        let pieces = Pieces::of(f, control)?;
        let [x, y] = pieces.variables;
        let split_piece = |g: &MPoly<K>| {
            let factors = control.run(|| split(&pieces.dense(g, control)?))?;
            Ok(factors
                .iter()
                .map(|g| MPoly::from_dense_bivariate(g, x, y, f.variable_count()).normalized())
                .collect())
        };
        let view = Sparse { ring: f.ring(), variable: y, control };
        let factors = squarefree::irreducible_in(&view, &pieces.separable, split_piece)?;
        let presented =
            factors.iter().map(|(g, multiplicity)| Ok((K::Solver::presented(g, control)?, *multiplicity)));
        pieces.content.factor_with(control)?.into_iter().map(Ok).chain(presented).collect()
    })?;
    Ok(Factorization::irreducible(unit, factors).map(MPoly::cast))
}
