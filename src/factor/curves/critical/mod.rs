//! Recombination on a critical fibre, after Weimann, *Bivariate Factorization Using a Critical Fiber*.
//!
//! A vector μ weighs the [analytic factors](super::analytic) 𝔉ᵢ, and `G_μ` is
//! `Σ μᵢ·(F/𝔉ᵢ)·∂𝔉ᵢ/∂y` modulo `x^(d_x + 1)`. The true factors span a space S of such vectors.
//!
//! The field is [perfect](PerfectField), and the fibre x = 0 need not be separable or of full degree.
//!
//! ```
//! use splitfield::factor::{Scope, critical};
//! use splitfield::prelude::*;
//!
//! let ([x, y], control) = (BiPoly::<Fp<101>>::variables(), Control::new());
//! let f = y.pow(6) - (&y - &x).pow(2);
//! let spaces = critical::Spaces::new(&f, Scope::Rational, 3, &control)?;
//! assert_eq!((spaces.v().rows(), spaces.z().rows()), (3, 1));
//! assert_eq!(critical::factor(&MPoly::from(&f), &control)?.len(), 2);
//! # Ok::<(), Error>(())
//! ```

mod operator;
mod spaces;

pub use operator::operator_d;
pub use spaces::Spaces;

use super::analytic::{Branches, Chart};
use super::perfect::{Closure, PerfectField, is_finite};
use super::pieces::{self, Scope};
use super::{separability, spans};
use crate::algebra::{Control, Field, Result};
use crate::cutoffs;
use crate::factor::bivariate::partition;
use crate::factorable::{AbsoluteAlgorithm, Factorization};
use crate::linalg::Matrix;
use crate::poly::{BiPoly, MPoly, Poly};

/// The factorization of any polynomial in two variables, which is that of [`MPoly::factor`]. Each
/// separable piece is taken on its [best fibre](Chart::best).
pub fn factor<K: PerfectField, const N: usize>(
    f: &MPoly<K, N>,
    control: &Control,
) -> Result<Factorization<MPoly<K, N>>> {
    pieces::factor(f, &|piece| K::Closure::factor_piece(piece, AbsoluteAlgorithm::Critical, control), control)
}

/// The irreducible factors of an f that is known to be primitive and separable in y.
pub(super) fn factor_on_best_fibre<K: PerfectField>(
    f: &BiPoly<K>,
    control: &Control,
) -> Result<Vec<BiPoly<K>>> {
    let chart = Chart::best(f, control)?;
    Ok(factor_piece(&chart.enter(f), control)?.iter().map(|g| chart.leave(g)).collect())
}

/// Critical Factorization on the fibre x = 0: the irreducible factors, up to constants, of an f
/// that is primitive and separable in y.
pub fn factor_on_fibre<K: PerfectField>(f: &BiPoly<K>, control: &Control) -> Result<Vec<BiPoly<K>>> {
    control.run(|| {
        separability::require_primitive_and_separable(f, control)?;
        factor_piece(f, control)
    })
}

/// The same for an f that is known to be so.
fn factor_piece<K: PerfectField>(f: &BiPoly<K>, control: &Control) -> Result<Vec<BiPoly<K>>> {
    control.announce("critical");
    let branches = Branches::of_separable(f, control)?;
    if branches.count() == 1 {
        return Ok(vec![f.clone()]);
    }

    // S lies in W at every precision, and a little more than `d_x + 1` most often leaves nothing else.
    // That spares the operator D, which costs more than the lifting.
    let precision = f.deg_x() + 2 + f.deg_x() / cutoffs::critical_margin();
    branches.lift_ahead(f.deg_x() + 1, precision, control)?;
    let w = spaces::space_w(f, &branches.numerators(Scope::Rational, precision, control)?, control)?;
    if let Some(factors) = by_products(f, &branches, &w, control)? {
        return Ok(factors);
    }

    let spaces = Spaces::on(branches, f, Scope::Rational, 0, control)?;
    let most_factors = spaces.v().rows() - spaces.z().rows();
    if most_factors == 1 {
        return Ok(vec![f.clone()]);
    }

    // As many true factors as the upper bound allows must be irreducible.
    let at_low_precision = if spaces.z().rows() == 0 {
        by_products(f, spaces.branches(), spaces.v(), control)?
    } else {
        by_gcds(f, &spaces, control)?
    };
    if let Some(factors) = at_low_precision {
        return Ok(factors);
    }

    let factors = by_products(f, spaces.branches(), &spaces.s(f, control)?, control)?;
    Ok(factors.expect("V and W leave only the true factors"))
}

/// Number of Factors: how many distinct irreducible factors any polynomial in two variables has.
///
/// The precision is `d_x + 1`. Only for rational factors in characteristic 0, where that gives a
/// bound, may it rise to the separability order.
pub fn count<K: PerfectField, const N: usize>(
    f: &MPoly<K, N>,
    scope: Scope,
    control: &Control,
) -> Result<usize> {
    let bound_is_exact = is_bound_exact(f.ring(), scope);
    let count_piece = |piece: &BiPoly<K>| {
        let piece = Chart::best(piece, control)?.enter(piece);
        let spaces = Spaces::of_piece(&piece, scope, 0, control)?;
        let bound = spaces.factor_bound(control)?;
        if bound_is_exact || bound == 1 { Ok(bound) } else { Ok(spaces.s(&piece, control)?.rows()) }
    };
    pieces::count(&f.to_dynamic(), scope, &count_piece, control)
}

/// The Irreducibility Test for any polynomial in two variables, at the precision `d_x + 1`, or
/// `2·d_x` for rational factors in characteristic 0.
pub fn is_irreducible<K: PerfectField, const N: usize>(
    f: &MPoly<K, N>,
    scope: Scope,
    control: &Control,
) -> Result<bool> {
    if f.is_constant() {
        return Ok(false);
    }
    let is_squarefree = matches!(f.squarefree_with(control)?.factors(), [(_, 1)]);
    if !is_squarefree {
        return Ok(false);
    }

    let bound_is_exact = is_bound_exact(f.ring(), scope);
    let bound_for_piece = |piece: &BiPoly<K>| {
        let piece = Chart::best(piece, control)?.enter(piece);
        let precision = if bound_is_exact { 0 } else { 2 * piece.deg_x() };
        Spaces::of_piece(&piece, scope, precision, control)?.factor_bound(control)
    };
    Ok(pieces::count(&f.to_dynamic(), scope, &bound_for_piece, control)? == 1)
}

/// Whether [`Spaces::factor_bound`] is the number of factors at every precision.
fn is_bound_exact<K: PerfectField>(field: &K, scope: Scope) -> bool {
    scope == Scope::Absolute || is_finite(field)
}

/// The products of the analytic factors that a basis groups together. `None` unless the basis is a
/// partition, and they are true factors.
fn by_products<K: PerfectField>(
    f: &BiPoly<K>,
    branches: &Branches<K>,
    basis: &Matrix<K>,
    control: &Control,
) -> Result<Option<Vec<BiPoly<K>>>> {
    let Some(groups) = partition(basis) else { return Ok(None) };
    if groups.len() == 1 {
        return Ok(Some(vec![f.clone()]));
    }
    let precision = f.deg_x() + 1;
    let analytic = branches.factors(precision, control)?;

    let mut factors = Vec::new();
    for group in groups {
        // The unit makes the product a polynomial, which is the factor times a content.
        let mut product = BiPoly::in_x(branches.unit().clone());
        for i in group {
            product = product.mul_truncated_x(&analytic[i].polynomial, precision);
        }
        factors.push(product.primitive_part());
    }
    Ok(is_factorization(f, &factors).then_some(factors))
}

/// The factors at the precision `d_x + 1` alone, if f is reasonably ramified: each factor has a
/// branch that Z does not involve (section 4.4). A vector of V that is right on those branches has
/// the `G_μ` of one factor, which a gcd then finds in any characteristic.
fn by_gcds<K: PerfectField>(
    f: &BiPoly<K>,
    spaces: &Spaces<K>,
    control: &Control,
) -> Result<Option<Vec<BiPoly<K>>>> {
    let field = f.base();
    let count = spaces.v().rows() - spaces.z().rows();

    let mut free = Vec::new();
    for branch in 0..spaces.v().columns() {
        if spaces.z().iter_rows().all(|row| field.is_zero(&row[branch])) {
            free.push(branch);
        }
    }

    // Each μ follows a copy of its entries on those branches, so that elimination starts there.
    let mut rows = Vec::new();
    for mu in spaces.v().iter_rows() {
        let mut row = Vec::new();
        for &branch in &free {
            row.push(mu[branch].clone());
        }
        row.extend_from_slice(mu);
        rows.push(row);
    }
    let reduced = spans::stacked(field, &rows).echelon();
    if reduced.pivots()[count - 1] >= free.len() {
        return Ok(None);
    }

    // `G_μ/F` has the residue 1 on its own factor, and 0 on the others.
    let derivative = f.derivative();
    let mut factors = Vec::new();
    for i in 0..count {
        let mu = &reduced.basis().row(i)[free.len()..];
        let numerator = spans::combination(field, mu, spaces.numerators());
        factors.push(separability::gcd(f, &(numerator - &derivative), control)?);
    }
    Ok(is_factorization(f, &factors).then_some(factors))
}

/// Whether y occurs in each of the factors, and their product is f up to a constant.
fn is_factorization<K: Field>(f: &BiPoly<K>, factors: &[BiPoly<K>]) -> bool {
    if factors.iter().any(Poly::is_constant) {
        return false;
    }
    Poly::product_of(f.ring(), factors.iter().cloned()).normalized() == f.normalized()
}
