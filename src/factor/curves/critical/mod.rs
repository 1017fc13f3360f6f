//! Recombination on a critical fibre, after Weimann, *Bivariate Factorization Using a Critical Fiber*.
//!
//! A vector μ weighs the [analytic factors](super::analytic) 𝔉ᵢ, and `G_μ` is
//! `Σ μᵢ·(F/𝔉ᵢ)·∂𝔉ᵢ/∂y` modulo `x^(d_x + 1)`. The true factors span a space S of such vectors.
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

use super::analytic::{Branches, Chart};
use super::perfect::{Closure, PerfectField, primes};
use super::pieces::{self, Pieces, Scope};
use super::{residues, spans};
use crate::algebra::{Control, Error, Field, Result, same_ring};
use crate::cutoffs;
use crate::extension::Extension;
use crate::factor::bivariate::{apply_d, d_coefficients, partition};
use crate::factorable::Factorization;
use crate::linalg::Matrix;
use crate::poly::{BiPoly, MPoly, Poly};

/// The map `D_a` of section 5.1: for each G, a polynomial that is linear in G and vanishes exactly
/// when the residues of `G/F` have derivative zero. F is primitive and separable in y.
///
/// It is the remainder of D(G) by F modulo a power of a, followed by the part of the quotient that
/// an exact one could not have. The prime a is x, unless that divides the leading coefficient of F.
/// The map `N_a` is [`operator_n`](super::bivariate::operator_n) on the kernel of this one.
pub fn operator_d<K: PerfectField>(
    f: &BiPoly<K>,
    numerators: &[BiPoly<K>],
    control: &Control,
) -> Result<Vec<BiPoly<K>>> {
    pieces::require_primitive_and_separable(f, control)?;
    images_under_d(f, numerators, control)
}

fn images_under_d<K: PerfectField>(
    f: &BiPoly<K>,
    numerators: &[BiPoly<K>],
    control: &Control,
) -> Result<Vec<BiPoly<K>>> {
    control.reserve::<K::Element>(&[f.area(), 9, numerators.len() + cutoffs::WORKING_COPIES])?;
    let candidates =
        [Ok(Poly::variable_over(f.base().clone()))].into_iter().chain(primes(f.base(), 1, control));
    let is_coprime =
        |a: &Result<Poly<K>>| a.as_ref().ok().is_none_or(|a| !f.lead().div_rem_monic(a).1.is_zero());
    let a = candidates.into_iter().find(is_coprime).expect("the primes have no end")?;
    let [exact, all] = [2 * f.deg_x(), 3 * f.deg_x() + a.deg()].map(|degree| a.pow(degree.div_ceil(a.deg())));
    // The modulus is no prime, so this is only a ring. The leading coefficient is a unit in it.
    let ring = Extension::of_irreducible(&all, "x");
    let local = |g: &BiPoly<K>| g.map_stored(&ring, |row| ring.reduce(row));
    let (divisor, inverse, f_x) = (local(f), f.lead().inverse_mod(&all)?, f.derivative_x());
    let coefficients = d_coefficients([&f_x, &f.derivative()], &f_x.derivative());
    control.map(numerators, 9 * f.area() * numerators.len(), |g| {
        same_ring(f.ring(), g.ring())?;
        if g.deg_x() > f.deg_x() || g.len() > f.deg() {
            return Err(Error::invalid("a numerator must have degree at most d_x in x, and below d_y in y"));
        }
        let mut remainder = local(&apply_d(&coefficients, g, &g.derivative_x()));
        let excess =
            remainder.reduce_by(&divisor, &inverse).map_stored(f.ring(), |row| row.div_rem_monic(&exact).0);
        Ok(f.with(remainder.coefficients) + excess.shifted_up(f.deg()))
    })
}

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
        pieces::require_primitive_and_separable(f, control)?;
        control.announce("critical");
        let (branches, len) = (Branches::new(f, control)?, f.deg_x() + 1);
        let lifted = branches.numerators(scope == Scope::Absolute, precision.max(len), control)?;
        let numerators: Vec<_> = lifted.iter().map(|g| g.map_rows(|row| row.truncated(len))).collect();
        let kernel = |images: &[BiPoly<K>]| spans::relations(&spans::flattened(f.base(), images), control);
        let mut v = Matrix::identity(f.base().clone(), 1);
        if numerators.len() > 1 {
            v = residues::constant_part(
                f,
                &numerators,
                kernel(&images_under_d(f, &numerators, control)?)?,
                control,
            )?;
        }
        if scope == Scope::Rational {
            v = residues::rational_part(f, &numerators, &v, control)?.unwrap_or(v);
        }
        Ok(Self {
            w: Self::vanishing_tails(f, &lifted, control)?,
            z: kernel(&numerators)?,
            v,
            numerators,
            branches,
        })
    }

    fn vanishing_tails(f: &BiPoly<K>, lifted: &[BiPoly<K>], control: &Control) -> Result<Matrix<K>> {
        let tails: Vec<_> =
            lifted.iter().map(|g| g.map_rows(|row| row.shifted_down(f.deg_x() + 1))).collect();
        spans::relations(&spans::flattened(f.base(), &tails), control)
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
        Ok(spans::meet(&self.v, &self.w, control)?.rows() - spans::meet(&self.z, &self.w, control)?.rows())
    }

    /// A basis of the `G_μ` with μ in V.
    pub(crate) fn constant_numerators(&self, control: &Control) -> Result<Vec<BiPoly<K>>> {
        let (field, all) = (self.v.ring(), spans::combinations(&self.v, &self.numerators));
        let independent = spans::span(spans::flattened(field, &all).transpose(), control)?.echelon();
        Ok(independent.pivots().iter().map(|&i| all[i].clone()).collect())
    }

    /// S, by Theorem 3.4.
    fn solved(&self, f: &BiPoly<K>, control: &Control) -> Result<Matrix<K>> {
        let precision = self.branches.separability_order(control)? + 1;
        if precision <= f.deg_x() + 1 {
            return Ok(self.v.clone());
        }
        let lifted = self.branches.numerators(false, precision, control)?;
        spans::meet(&self.v, &Self::vanishing_tails(f, &lifted, control)?, control)
    }

    /// The factors at the precision `d_x + 1` alone, if each has a branch that Z does not involve
    /// (section 4.4). A vector of V that is right on those branches has the `G_μ` of one factor,
    /// which a gcd then finds in any characteristic.
    fn reasonably_ramified(&self, f: &BiPoly<K>, control: &Control) -> Result<Option<Vec<BiPoly<K>>>> {
        let (field, count) = (f.base(), self.v.rows() - self.z.rows());
        let free: Vec<_> =
            (0..self.v.columns()).filter(|&i| self.z.iter_rows().all(|row| field.is_zero(&row[i]))).collect();
        let with_projection =
            |row: &[K::Element]| free.iter().map(|&i| &row[i]).chain(row).cloned().collect();
        let reduced =
            spans::stacked(field, &self.v.iter_rows().map(with_projection).collect::<Vec<_>>()).echelon();
        if reduced.pivots()[count - 1] >= free.len() {
            return Ok(None);
        }
        let vectors: Vec<_> =
            reduced.basis().iter_rows().take(count).map(|row| row[free.len()..].to_vec()).collect();
        let numerators = spans::combinations(&spans::stacked(field, &vectors), &self.numerators);
        let factors = numerators
            .iter()
            .map(|g| pieces::gcd(f, &(g - f.derivative()), control))
            .collect::<Result<Vec<_>>>()?;
        Ok(is_factorization(f, &factors).then_some(factors))
    }

    /// The products of the analytic factors, if the basis is a partition and they are true factors.
    fn products(
        &self,
        f: &BiPoly<K>,
        basis: &Matrix<K>,
        control: &Control,
    ) -> Result<Option<Vec<BiPoly<K>>>> {
        let Some(groups) = partition(basis) else { return Ok(None) };
        let len = f.deg_x() + 1;
        let analytic = self.branches.factors(len, control)?;
        let product = |group: &Vec<usize>| {
            let members = group.iter().map(|&i| &analytic[i].polynomial);
            members
                .fold(BiPoly::in_x(self.branches.unit().clone()), |product, g| {
                    product.mul_truncated_x(g, len)
                })
                .primitive_part()
        };
        Ok(Some(groups.iter().map(product).collect::<Vec<_>>())
            .filter(|factors| is_factorization(f, factors)))
    }
}

fn is_factorization<K: Field>(f: &BiPoly<K>, factors: &[BiPoly<K>]) -> bool {
    !factors.iter().any(Poly::is_constant)
        && Poly::product_of(f.ring(), factors.iter().cloned()).normalized() == f.normalized()
}

/// Critical Factorization on the fibre x = 0: the irreducible factors, up to constants, of an f
/// that is primitive and separable in y.
pub fn factor_on_fibre<K: PerfectField>(f: &BiPoly<K>, control: &Control) -> Result<Vec<BiPoly<K>>> {
    let spaces = Spaces::new(f, Scope::Rational, 0, control)?;
    // As many true factors as the upper bound allows must be irreducible.
    let early = match (spaces.v.rows() - spaces.z.rows(), spaces.z.rows()) {
        (1, _) => Some(vec![f.clone()]),
        (_, 0) => spaces.products(f, &spaces.v, control)?,
        _ => spaces.reasonably_ramified(f, control)?,
    };
    match early {
        Some(factors) => Ok(factors),
        None => Ok(spaces
            .products(f, &spaces.solved(f, control)?, control)?
            .expect("V and W leave only the true factors")),
    }
}

/// The factorization of any polynomial in two variables, which is that of [`MPoly::factor`]. Each
/// separable piece is taken on its [best fibre](Chart::best).
pub fn factor<K: PerfectField, const N: usize>(
    f: &MPoly<K, N>,
    control: &Control,
) -> Result<Factorization<MPoly<K, N>>> {
    let on_best_fibre = |g: &BiPoly<K>| {
        let chart = Chart::best(g, control)?;
        Ok(factor_on_fibre(&chart.enter(g), control)?.iter().map(|h| chart.leave(h)).collect())
    };
    pieces::factor(f, &on_best_fibre, control)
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
    let is_exact = scope == Scope::Absolute || K::Closure::order(f.ring()).is_some();
    let of_piece = |g: &BiPoly<K>| {
        let g = Chart::best(g, control)?.enter(g);
        let spaces = Spaces::new(&g, scope, 0, control)?;
        let bound = spaces.factor_bound(control)?;
        Ok(if is_exact || bound == 1 { bound } else { spaces.solved(&g, control)?.rows() })
    };
    Pieces::of(&f.to_dynamic(), control)?.count(scope, &of_piece, control)
}

/// The Irreducibility Test for any polynomial in two variables, at the precision `d_x + 1`, or
/// `2·d_x` for rational factors in characteristic 0.
pub fn is_irreducible<K: PerfectField, const N: usize>(
    f: &MPoly<K, N>,
    scope: Scope,
    control: &Control,
) -> Result<bool> {
    if f.is_constant() || !matches!(f.squarefree_with(control)?.factors(), [(_, 1)]) {
        return Ok(false);
    }
    let needs_w = scope == Scope::Rational && K::Closure::order(f.ring()).is_none();
    let of_piece = |g: &BiPoly<K>| {
        let g = Chart::best(g, control)?.enter(g);
        Spaces::new(&g, scope, if needs_w { 2 * g.deg_x() } else { 0 }, control)?.factor_bound(control)
    };
    Ok(Pieces::of(&f.to_dynamic(), control)?.count(scope, &of_piece, control)? == 1)
}
