//! The spaces of Weimann, *Bivariate Factorization Using a Critical Fiber*, sections 3 to 5 and 7.
//!
//! Each is the kernel of a linear map on the weights μ of the analytic factors of F, which is
//! primitive and separable in y. The space S of the true factors lies in V and in W, and is their
//! intersection at a precision above the separability order (Theorem 3.4).

use super::operator::images_under_d;
use crate::algebra::{Control, Field, Result};
use crate::factor::curves::analytic::Branches;
use crate::factor::curves::perfect::PerfectField;
use crate::factor::curves::pieces::Scope;
use crate::factor::curves::{residues, separability, spans};
use crate::linalg::Matrix;
use crate::poly::BiPoly;

/// The spaces V, W and Z on the fibre x = 0, each as the rows of its reduced echelon basis over K.
#[derive(Clone, Debug)]
pub struct Spaces<K: Field> {
    branches: Branches<K>,
    numerators: Vec<BiPoly<K>>,
    v: Matrix<K>,
    w: Matrix<K>,
    z: Matrix<K>,
}

impl<K: PerfectField> Spaces<K> {
    /// For an f that is primitive and separable in y. W is taken at the given precision, or at
    /// `d_x + 1` if that is higher. The absolute spaces are the `V_K`, `W_K` and `Z_K` of section 7.
    pub fn new(f: &BiPoly<K>, scope: Scope, precision: usize, control: &Control) -> Result<Self> {
        control.run(|| {
            separability::require_primitive_and_separable(f, control)?;
            Self::of_piece(f, scope, precision, control)
        })
    }

    /// The same for an f that is known to be so.
    pub(crate) fn of_piece(f: &BiPoly<K>, scope: Scope, precision: usize, control: &Control) -> Result<Self> {
        control.announce("critical");
        Self::on(Branches::of_separable(f, control)?, f, scope, precision, control)
    }

    /// The same from its branches.
    pub(super) fn on(
        branches: Branches<K>,
        f: &BiPoly<K>,
        scope: Scope,
        precision: usize,
        control: &Control,
    ) -> Result<Self> {
        let least_precision = f.deg_x() + 1;
        let lifted = branches.numerators(scope, precision.max(least_precision), control)?;
        let mut numerators = Vec::new();
        for g in &lifted {
            numerators.push(g.map_rows(|row| row.truncated(least_precision)));
        }

        let v = space_v(f, &numerators, scope, control)?;
        let w = space_w(f, &lifted, control)?;
        let z = spans::polynomial_relations(f.base(), &numerators, control)?;
        Ok(Self { branches, numerators, v, w, z })
    }

    /// The analytic factors, which the coordinates refer to.
    pub fn branches(&self) -> &Branches<K> {
        &self.branches
    }

    /// The `G_μ` of the unit vectors.
    pub fn numerators(&self) -> &[BiPoly<K>] {
        &self.numerators
    }

    /// The μ for which the residues of `G_μ/F` are constants. For the rational spaces over a finite
    /// field they lie in K too.
    pub fn v(&self) -> &Matrix<K> {
        &self.v
    }

    /// The μ whose sum has no terms from `x^(d_x + 1)` up to the precision.
    pub fn w(&self) -> &Matrix<K> {
        &self.w
    }

    /// The μ for which `G_μ` is zero.
    pub fn z(&self) -> &Matrix<K> {
        &self.z
    }

    /// `dim V∩W - dim Z∩W`. It is the number of factors over a finite field, for the absolute spaces,
    /// or at a precision above the separability order. Otherwise it is an upper bound.
    pub fn factor_bound(&self, control: &Control) -> Result<usize> {
        control.run(|| {
            let v_and_w = spans::intersection(&self.v, &self.w, control)?;
            let z_and_w = spans::intersection(&self.z, &self.w, control)?;
            Ok(v_and_w.rows() - z_and_w.rows())
        })
    }

    /// A basis of the `G_μ` with μ in V.
    pub(crate) fn constant_numerators(&self, control: &Control) -> Result<Vec<BiPoly<K>>> {
        let spanning = spans::combinations(&self.v, &self.numerators);
        let columns = spans::flattened(self.v.ring(), &spanning).transpose();

        let mut basis = Vec::new();
        for &independent in spans::echelon(columns, control)?.pivots() {
            basis.push(spanning[independent].clone());
        }
        Ok(basis)
    }

    /// The space S of the true factors, if these are the rational spaces of f (Theorem 3.4).
    pub(super) fn s(&self, f: &BiPoly<K>, control: &Control) -> Result<Matrix<K>> {
        let precision = self.branches.separability_order(control)? + 1;
        if precision <= f.deg_x() + 1 {
            return Ok(self.v.clone());
        }

        let lifted = self.branches.numerators(Scope::Rational, precision, control)?;
        spans::intersection(&self.v, &space_w(f, &lifted, control)?, control)
    }
}

/// V, from the numerators modulo `x^(d_x + 1)`.
fn space_v<K: PerfectField>(
    f: &BiPoly<K>,
    numerators: &[BiPoly<K>],
    scope: Scope,
    control: &Control,
) -> Result<Matrix<K>> {
    let field = f.base();
    if numerators.len() == 1 {
        return Ok(Matrix::identity(field.clone(), 1));
    }

    let images = images_under_d(f, numerators, control)?;
    let with_derivative_zero = spans::polynomial_relations(field, &images, control)?;
    let constant = residues::constant_part(f, numerators, with_derivative_zero, control)?;
    match scope {
        Scope::Absolute => Ok(constant),
        Scope::Rational => {
            Ok(residues::rational_part(f, numerators, &constant, control)?.unwrap_or(constant))
        }
    }
}

/// W, from the numerators at its precision.
pub(super) fn space_w<K: Field>(f: &BiPoly<K>, lifted: &[BiPoly<K>], control: &Control) -> Result<Matrix<K>> {
    let least_precision = f.deg_x() + 1;
    let mut tails = Vec::new();
    for g in lifted {
        tails.push(g.map_rows(|row| row.shifted_down(least_precision)));
    }
    spans::polynomial_relations(f.base(), &tails, control)
}
