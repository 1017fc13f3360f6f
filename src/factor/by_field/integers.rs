//! The steps over Z, which all go through images modulo primes.
//!
//! They are `#[inline]` so that only a program that calls them compiles them.

use crate::algebra::{Control, Result};
use crate::factor::dispatch::{Road, Steps, dense_factors};
use crate::factor::multivariate::by_primes;
use crate::factor::univariate::integers;
use crate::factorable::{Algorithm, Factorable, Factors, GcdAlgorithm, Powers, SquarefreeAlgorithm};
use crate::gcd;
use crate::poly::{Cofactors, MPoly, Poly};
use crate::ring::Integers;

/// The steps over Z.
pub enum OverIntegers {}

impl Factorable for Integers {
    type Solver = Road<OverIntegers>;
}

impl Steps<Integers> for OverIntegers {
    #[inline]
    fn factor_univariate(f: &Poly<Integers>, control: &Control) -> Result<Vec<Poly<Integers>>> {
        integers::factor(f, control)
    }

    #[inline]
    fn factors_up_to(f: &Poly<Integers>, degree: usize, control: &Control) -> Result<Powers<Poly<Integers>>> {
        let split = |piece: &Poly<Integers>| integers::factors_up_to(piece, degree, control);
        dense_factors::<Integers, Self>(f, degree, &split, control)
    }

    #[inline]
    fn factor_separable(
        f: &MPoly<Integers>,
        main: usize,
        algorithm: Algorithm,
        control: &Control,
    ) -> Result<Vec<MPoly<Integers>>> {
        by_primes::factor(f, main, algorithm, control)
    }

    #[inline]
    fn cofactors(
        a: &MPoly<Integers>,
        b: &MPoly<Integers>,
        algorithm: GcdAlgorithm,
        control: &Control,
    ) -> Result<Cofactors<MPoly<Integers>>> {
        gcd::integers::cofactors(a, b, algorithm, control)
    }

    #[inline]
    fn separable(
        f: &MPoly<Integers>,
        main: usize,
        control: &Control,
    ) -> Result<(MPoly<Integers>, Factors<MPoly<Integers>>)> {
        by_primes::content_and_separable(f, main, control)
    }

    #[inline]
    fn squarefree_by_lifting(
        f: &MPoly<Integers>,
        main: usize,
        algorithm: SquarefreeAlgorithm,
        control: &Control,
    ) -> Result<Powers<MPoly<Integers>>> {
        by_primes::squarefree_by_lifting(f, main, algorithm, control)
    }

    #[inline]
    fn resultant(
        a: &MPoly<Integers>,
        b: &MPoly<Integers>,
        y: usize,
        control: &Control,
    ) -> Result<MPoly<Integers>> {
        gcd::resultant::over_integers(a, b, y, control)
    }
}
