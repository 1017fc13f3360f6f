//! Takes any bivariate polynomial to the primitive, separable ones that the algorithms of Weimann
//! and Gao work on, and their answers back.
//!
//! It is Algorithm 7 of Lecerf, *Fast Separable Factorization and Applications*. The content in the
//! main variable is univariate, and is factored in the default way.

use super::perfect::{PerfectField, require_perfect};
use super::{critical, gao};
use crate::algebra::{Control, Error, Field, Result};
use crate::factor::decompose::main_variable::Sparse;
use crate::factor::decompose::squarefree;
use crate::factorable::{AbsoluteAlgorithm, Factorization, Factors, Powers, Solver};
use crate::poly::{BiPoly, MPoly};

/// Which irreducible factors are meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scope {
    /// Those over the coefficient field.
    Rational,
    /// Those over its algebraic closure.
    Absolute,
}

/// Gives the irreducible factors of a primitive, separable polynomial, up to constants.
type FactorPiece<'a, K> = dyn Fn(&BiPoly<K>) -> Result<Vec<BiPoly<K>>> + 'a;

/// The irreducible factors of such a piece by Gao's algorithm, or else by Weimann's.
pub(crate) fn factor_piece<K: PerfectField>(
    f: &BiPoly<K>,
    algorithm: AbsoluteAlgorithm,
    control: &Control,
) -> Result<Vec<BiPoly<K>>> {
    match algorithm {
        AbsoluteAlgorithm::Gao => gao::Spaces::of_piece(f, control)?.factors(control),
        _ => critical::factor_on_best_fibre(f, control),
    }
}

/// The factorization of f, from a way to factor its separable pieces.
pub(super) fn factor<K: PerfectField, const N: usize>(
    f: &MPoly<K, N>,
    factor_piece: &FactorPiece<K>,
    control: &Control,
) -> Result<Factorization<MPoly<K, N>>> {
    control.run(|| {
        let irreducible_factors = |f: &MPoly<K>| Pieces::of(f, control)?.factors(factor_piece, control);
        let (unit, factors) = f.decomposed("factorization", &irreducible_factors)?;
        Ok(Factorization::irreducible(unit, factors).map(MPoly::cast))
    })
}

/// The number of distinct irreducible factors of f, from a way to count those of its separable pieces.
pub(super) fn count<K: PerfectField>(
    f: &MPoly<K>,
    scope: Scope,
    count_piece: &dyn Fn(&BiPoly<K>) -> Result<usize>,
    control: &Control,
) -> Result<usize> {
    control.run(|| {
        let pieces = Pieces::of(f, control)?;

        let mut count = 0;
        for (g, _) in pieces.content.factor_with(control)?.factors() {
            count += match scope {
                Scope::Rational => 1,
                Scope::Absolute => g.total_degree().unwrap_or(0),
            };
        }
        for piece in &pieces.separable {
            count += count_piece(&pieces.to_dense(&piece.polynomial, control)?)?;
        }
        Ok(count)
    })
}

/// A polynomial's content in y, and the separable decomposition of the rest.
struct Pieces<K: Field> {
    /// The number of the variable x.
    x: usize,
    /// That of the main variable y.
    y: usize,
    content: MPoly<K>,
    separable: Factors<MPoly<K>>,
}

impl<K: PerfectField> Pieces<K> {
    /// The pieces of a non-zero f in which at most two variables occur. With fewer, all of f is content.
    fn of(f: &MPoly<K>, control: &Control) -> Result<Self> {
        require_perfect(f.ring())?;
        if f.is_zero() {
            return Err(Error::ZeroPolynomial { what: "factorization" });
        }

        let variables = f.occurring_variables();
        match variables[..] {
            [] | [_] => Ok(Self { x: 0, y: 0, content: f.normalized(), separable: Vec::new() }),
            [x, y] => {
                let (content, separable) = K::Solver::separable(&f.normalized(), y, control)?;
                Ok(Self { x, y, content, separable })
            }
            _ => Err(Error::Unsupported(format!(
                "this algorithm is for two variables, and the polynomial has {}: use the default",
                variables.len()
            ))),
        }
    }

    fn to_dense(&self, piece: &MPoly<K>, control: &Control) -> Result<BiPoly<K>> {
        piece.dense_bivariate(self.x, self.y, control)
    }

    /// The irreducible factors, in the form that users get.
    fn factors(&self, factor_piece: &FactorPiece<K>, control: &Control) -> Result<Powers<MPoly<K>>> {
        let factor_sparse = |piece: &MPoly<K>| {
            let mut factors = Vec::new();
            for g in factor_piece(&self.to_dense(piece, control)?)? {
                factors.push(
                    MPoly::from_dense_bivariate(&g, self.x, self.y, piece.variable_count()).normalized(),
                );
            }
            Ok(factors)
        };
        let view = Sparse { ring: self.content.ring(), variable: self.y, control };
        let of_pieces = squarefree::irreducible_in(&view, &self.separable, factor_sparse)?;

        let mut factors = self.content.factor_with(control)?.factors().to_vec();
        for (g, multiplicity) in of_pieces {
            factors.push((K::Solver::presented(&g, control)?, multiplicity));
        }
        Ok(factors)
    }
}
