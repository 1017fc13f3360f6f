//! Gao's differential equation in any characteristic, after Hoppen, Rodrigues and Trevisan, *A Note
//! on Gao's Algorithm for Polynomial Factorization*.
//!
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

use super::perfect::PerfectField;
use super::pieces::{self, Pieces, Scope};
use super::{residues, spans};
use crate::algebra::{Control, Field, Result};
use crate::factorable::Factorization;
use crate::linalg::Matrix;
use crate::poly::{BiPoly, MPoly, Poly};

/// The solutions g of `∂(g/f)/∂x = ∂(h/f)/∂y`, where g has a lower degree than f in y, h has one
/// in x, and neither has a higher degree in the other variable.
#[derive(Clone, Debug)]
pub struct Spaces<K: Field> {
    f: BiPoly<K>,
    g: Vec<BiPoly<K>>,
    /// H, in coordinates on G.
    h: Matrix<K>,
}

impl<K: PerfectField> Spaces<K> {
    /// Solves the equation for an f that is primitive and separable in y.
    pub fn new(f: &BiPoly<K>, control: &Control) -> Result<Self> {
        pieces::require_primitive_and_separable(f, control)?;
        control.announce("gao");
        control.reserve::<K::Element>(&[f.area(), f.area(), 24])?;
        let (field, [f_x, f_y]) = (f.base(), [f.derivative_x(), f.derivative()]);
        let monomials = |width: usize, height: usize| {
            let monomial =
                move |k| BiPoly::in_x(Poly::one_over(field).shifted_up(k % width)).shifted_up(k / width);
            (0..width * height).map(monomial).collect::<Vec<_>>()
        };
        let (in_g, in_h) = (monomials(f.deg_x() + 1, f.deg()), monomials(f.deg_x(), f.len()));
        let images = in_g.iter().map(|g| f * g.derivative_x() - g * &f_x);
        let images: Vec<_> = images.chain(in_h.iter().map(|h| h * &f_y - f * h.derivative())).collect();
        // Since g determines h, the solutions stay independent when h is dropped.
        let g = spans::combinations(&spans::relations(&spans::flattened(field, &images), control)?, &in_g);
        let h = residues::constant_part(f, &g, Matrix::identity(field.clone(), g.len()), control)?;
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
        if let Some(space) = residues::rational_part(&self.f, &self.g, &self.h, control)? {
            return Ok(spans::combinations(&space, &self.g));
        }
        let numerator = |factor: &BiPoly<K>| self.f.exact_quotient(factor) * factor.derivative();
        Ok(self.by_separating_element(control)?.iter().map(numerator).collect())
    }

    /// The irreducible factors over K: by Algorithms 3 and 4 over a finite field, and otherwise by
    /// Algorithm 2.
    pub fn factors(&self, control: &Control) -> Result<Vec<BiPoly<K>>> {
        let Some(space) = residues::rational_part(&self.f, &self.g, &self.h, control)? else {
            return self.by_separating_element(control);
        };
        let mut factors = vec![self.f.clone()];
        for g in spans::combinations(&space, &self.g) {
            if factors.len() == space.rows() {
                break;
            }
            let parts =
                self.split(&g, &residues::eigenvalues(&self.f, &g, space.rows(), control)?, control)?;
            let common = factors.iter().flat_map(|a| parts.iter().map(move |b| pieces::gcd(a, b, control)));
            factors = common.collect::<Result<Vec<_>>>()?.into_iter().filter(|h| !h.is_constant()).collect();
        }
        Ok(factors)
    }

    fn by_separating_element(&self, control: &Control) -> Result<Vec<BiPoly<K>>> {
        let (g, eigenvalues) = residues::separating(&self.f, &self.h(), control)?;
        self.split(&g, &eigenvalues, control)
    }

    fn split(&self, g: &BiPoly<K>, eigenvalues: &Poly<K>, control: &Control) -> Result<Vec<BiPoly<K>>> {
        match eigenvalues.factor_with(control)?.factors() {
            [_] => Ok(vec![self.f.clone()]),
            several => several.iter().map(|(phi, _)| residues::factor_at(&self.f, g, phi, control)).collect(),
        }
    }
}

/// The factorization of any polynomial in two variables, which is that of [`MPoly::factor`].
pub fn factor<K: PerfectField, const N: usize>(
    f: &MPoly<K, N>,
    control: &Control,
) -> Result<Factorization<MPoly<K, N>>> {
    pieces::factor(f, &|g| Spaces::new(g, control)?.factors(control), control)
}

/// The number of distinct irreducible factors of any polynomial in two variables.
pub fn count<K: PerfectField, const N: usize>(
    f: &MPoly<K, N>,
    scope: Scope,
    control: &Control,
) -> Result<usize> {
    let of_piece = |g: &BiPoly<K>| {
        let spaces = Spaces::new(g, control)?;
        Ok(if scope == Scope::Absolute { spaces.h.rows() } else { spaces.g_prime(control)?.len() })
    };
    Pieces::of(&f.to_dynamic(), control)?.count(scope, &of_piece, control)
}
