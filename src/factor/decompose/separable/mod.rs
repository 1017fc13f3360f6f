//! Separable decomposition, after Lecerf, *Fast Separable Factorization and Applications*.
//!
//! It writes a primitive F in `A[y]` as a product of coprime `G(y^q)^m`, where each G is separable,
//! q is a power of the characteristic p, and p does not divide m. Unlike square-free decomposition
//! it needs no p-th roots, and its factors stay separable at almost every point.
//!
//! ```
//! use splitfield::factor::separable;
//! use splitfield::prelude::*;
//!
//! let [x, y] = BiPoly::<Fp<3>>::variables();
//! let f = (&y + 2 * &x).pow(7) * (y.pow(3) + 2 * &x).pow(3) * (y.pow(6) + &x);
//! let direct = separable::decompose(&f, &Control::new())?;
//! assert_eq!(direct.to_string(), "(y^6 + x) * (y + 2*x)^7 * (y^9 + 2*x^3)");
//! assert_eq!(direct, separable::multi_modular(&f, &Control::new())?);
//! # Ok::<(), Error>(())
//! ```

pub(crate) mod direct;
pub(crate) mod modular;

use super::main_variable::{Dense, content_split};
use crate::algebra::{Control, Error, FiniteField, GcdDomain, Result, same_ring};
use crate::factorable::{Factorable, SeparableDecomposition, Solver, map_factors};
use crate::poly::{BiPoly, MPoly, Poly};
use crate::ring::Integers;

/// What the zero polynomial is said not to have.
const WHAT: &str = "separable decomposition";

/// `F = content · S₀(y) · S₁(y^p)`, where S₀ has separable factors with multiplicities below p.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Split<A: GcdDomain> {
    /// The content of F.
    pub content: Poly<A>,
    /// The square-free decomposition of S₀.
    pub low: Vec<(Poly<A>, usize)>,
    /// S₁, which is 1 in characteristic 0.
    pub deflated: Poly<A>,
}

/// Algorithm 1: the [`Split`] of a non-zero polynomial. It is Yun's algorithm, run in any characteristic.
pub fn split<A: GcdDomain>(f: &Poly<A>, control: &Control) -> Result<Split<A>> {
    control.run(|| {
        let (content, primitive) = content_split(f, WHAT)?;
        let (low, deflated) = direct::split(&Dense::new(f.ring(), control), &primitive)?;
        let deflated = deflated.unwrap_or_else(|| Poly::one_over(f.ring()));
        Ok(Split { content, low, deflated })
    })
}

/// Algorithm 2: the decomposition of F, from its [`split`] and the decomposition of S₁.
pub fn merge<A: GcdDomain>(
    split: &Split<A>,
    deflated: &SeparableDecomposition<Poly<A>>,
    control: &Control,
) -> Result<SeparableDecomposition<Poly<A>>> {
    control.run(|| {
        same_ring(split.deflated.ring(), deflated.content().ring())?;
        if !deflated.verify(&split.deflated) {
            return Err(Error::invalid("the decomposition is not that of the deflated part"));
        }

        let view = Dense::without_bisection(split.content.ring(), control);
        let factors = direct::merge(&view, split.low.clone(), deflated.factors().to_vec())?;
        Ok(SeparableDecomposition::new(split.content.clone(), factors))
    })
}

/// Algorithm 3: the decomposition over any gcd domain. Over a finite field it is softly linear.
pub fn decompose<A: GcdDomain>(f: &Poly<A>, control: &Control) -> Result<SeparableDecomposition<Poly<A>>> {
    control.run(|| {
        let (content, primitive) = content_split(f, WHAT)?;
        let factors = direct::decompose(&Dense::new(f.ring(), control), &primitive)?;
        Ok(SeparableDecomposition::new(content, factors))
    })
}

/// Algorithm 4: the decomposition in `K[x][y]`. It decomposes fibres and interpolates, in an
/// extension if K is small. The expected cost is softly linear in `d_x·d_y`.
pub fn multi_modular<F: FiniteField>(
    f: &BiPoly<F>,
    control: &Control,
) -> Result<SeparableDecomposition<BiPoly<F>>> {
    control.run(|| {
        let (content, primitive) = content_split(f, WHAT)?;
        Ok(SeparableDecomposition::new(content, modular::decompose(&primitive, control)?))
    })
}

/// Algorithm 4 with primes as the ideals: the decomposition over Z, in the last of any number of variables.
pub fn multi_modular_over_integers<const N: usize>(
    f: &MPoly<Integers, N>,
    control: &Control,
) -> Result<SeparableDecomposition<MPoly<Integers, N>>> {
    control.run(|| {
        if f.is_zero() {
            return Err(Error::ZeroPolynomial { what: WHAT });
        }
        if f.is_constant() {
            return Ok(SeparableDecomposition::new(f.clone(), Vec::new()));
        }

        let unit = f.constant_like(f.content().value);
        let primitive = f.primitive_part().cast();
        let main = f.variable_count() - 1;
        let (content, factors) = <Integers as Factorable>::Solver::separable(&primitive, main, control)?;

        let factors = map_factors(&factors, &|g| g.clone().cast());
        Ok(SeparableDecomposition::new(unit * content.cast::<N>(), factors))
    })
}
