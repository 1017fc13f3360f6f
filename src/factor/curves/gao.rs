//! Gao's differential equation in any characteristic, after Hoppen, Rodrigues and Trevisan, *A Note
//! on Gao's Algorithm for Polynomial Factorization*.
//!
//! The field is [perfect](PerfectField). The solutions are the kernel of one banded linear system.
//! The main variable is y here, as everywhere in this crate. The note calls it x.
//!
//! ```
//! use splitfield::factor::gao;
//! use splitfield::prelude::*;
//!
//! let ([x, y], control) = (BiPoly::<Fp<3>>::variables(), Control::new());
//! let f = (x.pow(2) + y.pow(2)) * (&x * &y + 1);
//! let spaces = gao::Spaces::new(&f, &control)?;
//! assert_eq!((spaces.h().len(), spaces.g_prime(&control)?.len()), (3, 2));
//! assert_eq!(gao::factor(&MPoly::from(&f), &control)?.len(), 2);
//! # Ok::<(), Error>(())
//! ```

use super::perfect::{Closure, PerfectField};
use super::pieces::{self, Scope};
use super::{gao_system, residues, separability, spans};
use crate::algebra::{Control, Field, Result};
use crate::factorable::{AbsoluteAlgorithm, Factorization};
use crate::linalg::Matrix;
use crate::poly::{BiPoly, MPoly, Poly};

/// The solutions g of `∂(g/f)/∂x = ∂(h/f)/∂y`, where g has a lower degree than f in y, h has one
/// in x, and neither has a higher degree in the other variable.
#[derive(Clone, Debug)]
pub struct Spaces<K: Field> {
    f: BiPoly<K>,
    /// A basis of G.
    g: Vec<BiPoly<K>>,
    /// H, in coordinates on G.
    h: Matrix<K>,
}

impl<K: PerfectField> Spaces<K> {
    /// Solves the equation for an f that is primitive and separable in y.
    pub fn new(f: &BiPoly<K>, control: &Control) -> Result<Self> {
        control.run(|| {
            separability::require_primitive_and_separable(f, control)?;
            Self::of_piece(f, control)
        })
    }

    /// The same for an f that is known to be so.
    pub(super) fn of_piece(f: &BiPoly<K>, control: &Control) -> Result<Self> {
        control.announce("gao");
        let g = gao_system::solutions(f, control)?;
        let all_of_g = Matrix::identity(f.base().clone(), g.len());
        let h = residues::constant_part(f, &g, all_of_g, control)?;
        Ok(Self { f: f.clone(), g, h })
    }

    /// A basis of the Gao-Ruppert space G.
    pub fn g(&self) -> &[BiPoly<K>] {
        &self.g
    }

    /// A basis of H, with one element for each absolute factor. It is G unless the characteristic is
    /// small. This is the result of Algorithm 1, found in polynomial time.
    pub fn h(&self) -> Vec<BiPoly<K>> {
        spans::combinations(&self.h, &self.g)
    }

    /// A basis of G′, with one element for each factor over K. Over a finite field of q elements it
    /// solves the linear equations `g^q = g·(∂f/∂y)^(q-1)` modulo f, with no random choice.
    pub fn g_prime(&self, control: &Control) -> Result<Vec<BiPoly<K>>> {
        control.run(|| {
            if let Some(basis) = self.g_prime_over_finite_field(control)? {
                return Ok(basis);
            }

            let mut basis = Vec::new();
            for factor in self.factors_by_separating_numerator(control)? {
                basis.push(self.f.exact_quotient(&factor) * factor.derivative());
            }
            Ok(basis)
        })
    }

    /// The irreducible factors over K: by Algorithms 3 and 4 over a finite field, and otherwise by
    /// Algorithm 2.
    pub fn factors(&self, control: &Control) -> Result<Vec<BiPoly<K>>> {
        control.run(|| match self.g_prime_over_finite_field(control)? {
            Some(basis) => self.factors_by_refinement(&basis, control),
            None => self.factors_by_separating_numerator(control),
        })
    }

    /// A basis of G′, or `None` if the field is infinite.
    fn g_prime_over_finite_field(&self, control: &Control) -> Result<Option<Vec<BiPoly<K>>>> {
        let space = residues::rational_part(&self.f, &self.g, &self.h, control)?;
        Ok(space.map(|space| spans::combinations(&space, &self.g)))
    }

    /// The irreducible factors, from a basis of G′ (Algorithms 3 and 4). Each element splits f by
    /// its residues, and any two factors are parted by one of those splits.
    fn factors_by_refinement(&self, basis: &[BiPoly<K>], control: &Control) -> Result<Vec<BiPoly<K>>> {
        let mut factors = vec![self.f.clone()];
        for g in basis {
            if factors.len() == basis.len() {
                break;
            }

            let minimal = residues::minimal_polynomial(&self.f, g, basis.len(), control)?;
            let parts = self.split(g, &minimal, control)?;
            for factor in std::mem::take(&mut factors) {
                for part in &parts {
                    let common = separability::gcd(&factor, part, control)?;
                    if !common.is_constant() {
                        factors.push(common);
                    }
                }
            }
        }
        Ok(factors)
    }

    /// The irreducible factors over an infinite field, from one split (Algorithm 2).
    fn factors_by_separating_numerator(&self, control: &Control) -> Result<Vec<BiPoly<K>>> {
        let (g, minimal) = residues::separating_numerator(&self.f, &self.h(), control)?;
        self.split(&g, &minimal, control)
    }

    /// A factor of f for each irreducible factor of the minimal polynomial of g's residues.
    fn split(&self, g: &BiPoly<K>, minimal: &Poly<K>, control: &Control) -> Result<Vec<BiPoly<K>>> {
        let factorization = minimal.factor_with(control)?;
        if factorization.len() == 1 {
            return Ok(vec![self.f.clone()]);
        }

        let mut parts = Vec::new();
        for (phi, _) in &factorization {
            parts.push(residues::factor_with_residues(&self.f, g, phi, control)?);
        }
        Ok(parts)
    }
}

/// The factorization of any polynomial in two variables, which is that of [`MPoly::factor`].
pub fn factor<K: PerfectField, const N: usize>(
    f: &MPoly<K, N>,
    control: &Control,
) -> Result<Factorization<MPoly<K, N>>> {
    pieces::factor(f, &|piece| K::Closure::factor_piece(piece, AbsoluteAlgorithm::Gao, control), control)
}

/// The number of distinct irreducible factors of any polynomial in two variables.
pub fn count<K: PerfectField, const N: usize>(
    f: &MPoly<K, N>,
    scope: Scope,
    control: &Control,
) -> Result<usize> {
    let count_piece = |piece: &BiPoly<K>| {
        let spaces = Spaces::of_piece(piece, control)?;
        match scope {
            Scope::Absolute => Ok(spaces.h.rows()),
            Scope::Rational => Ok(spaces.g_prime(control)?.len()),
        }
    };
    pieces::count(&f.to_dynamic(), scope, &count_piece, control)
}
