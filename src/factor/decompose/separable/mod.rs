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

use super::main_variable::Dense;
use crate::algebra::{Control, Error, FiniteField, GcdDomain, Result, same_ring};
use crate::factorable::SeparableDecomposition;
use crate::poly::{BiPoly, MPoly, Poly};
use crate::ring::Integers;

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

/// The content, as a constant, and the primitive part.
pub(crate) fn content_split<A: GcdDomain>(f: &Poly<A>, what: &'static str) -> Result<[Poly<A>; 2]> {
    let content = f.content();
    if content.is_zero() {
        Err(Error::ZeroPolynomial { what })
    } else {
        Ok([content.clone().into(), f.divided(&content.value)])
    }
}

/// Algorithm 1, which is Yun's algorithm run in any characteristic.
pub fn split<A: GcdDomain>(f: &Poly<A>, control: &Control) -> Result<Split<A>> {
    let [content, primitive] = content_split(f, "separable decomposition")?;
    let (low, deflated) = direct::split(&Dense(f.ring(), control), &primitive)?;
    Ok(Split { content, low, deflated: deflated.unwrap_or_else(|| Poly::one_over(f.ring())) })
}

/// Algorithm 2: the decomposition of F, from its [`split`] and the decomposition of S₁.
pub fn merge<A: GcdDomain>(
    split: &Split<A>,
    deflated: &SeparableDecomposition<Poly<A>>,
    control: &Control,
) -> Result<SeparableDecomposition<Poly<A>>> {
    same_ring(split.deflated.ring(), deflated.content().ring())?;
    if !deflated.verify(&split.deflated) {
        return Err(Error::invalid("the decomposition is not that of the deflated part"));
    }
    let factors =
        direct::merge(&Dense(split.content.ring(), control), split.low.clone(), deflated.factors().to_vec())?;
    Ok(SeparableDecomposition::new(split.content.clone(), factors))
}

/// Algorithm 3, over any gcd domain. Over a finite field it is softly linear.
pub fn decompose<A: GcdDomain>(f: &Poly<A>, control: &Control) -> Result<SeparableDecomposition<Poly<A>>> {
    let [content, primitive] = content_split(f, "separable decomposition")?;
    Ok(SeparableDecomposition::new(content, direct::decompose(&Dense(f.ring(), control), &primitive)?))
}

/// Algorithm 4 for `K[x][y]`: it decomposes fibres and interpolates, in an extension if K is small.
/// The expected cost is softly linear in `d_x·d_y`.
pub fn multi_modular<F: FiniteField>(
    f: &BiPoly<F>,
    control: &Control,
) -> Result<SeparableDecomposition<BiPoly<F>>> {
    let [content, primitive] = content_split(f, "separable decomposition")?;
    Ok(SeparableDecomposition::new(content, modular::decompose(&primitive, control)?))
}

/// Algorithm 4 over Z, with primes as the ideals, in the last of any number of variables.
pub fn multi_modular_over_integers<const N: usize>(
    f: &MPoly<Integers, N>,
    control: &Control,
) -> Result<SeparableDecomposition<MPoly<Integers, N>>> {
    let [unit, primitive] = f.content_split("separable decomposition")?;
    let (content, factors) = match f.variable_count().checked_sub(1).filter(|&main| f.degree_in(main) > 0) {
        Some(main) => {
            crate::factor::multivariate::by_primes::content_and_separable(&primitive, main, control)?
        }
        None => (primitive, Vec::new()),
    };
    Ok(SeparableDecomposition::new(
        (unit * content).cast(),
        factors.iter().map(|g| g.with(g.polynomial.clone().cast())).collect(),
    ))
}
