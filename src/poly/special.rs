//! Polynomials that are given by something other than their coefficients.

use super::Poly;
use crate::algebra::{Elem, Result, Ring, same_ring};

impl<R: Ring> Poly<R> {
    /// The product of `x - r` over the roots r, by a balanced tree.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let f = Poly::from_roots(Fp::<7>, [1, 2, 4].map(Elem::from))?;
    /// assert_eq!(f, "x^3 - 1".parse()?);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn from_roots(ring: R, roots: impl IntoIterator<Item = Elem<R>>) -> Result<Self> {
        let mut factors = Vec::new();
        for root in roots {
            same_ring(&root.ring, &ring)?;
            factors
                .push(Self::from_stored(ring.clone(), vec![ring.neg(&root.canonical_in(&ring)), ring.one()]));
        }
        Ok(Self::product_of(&ring, factors))
    }
}

impl<R: Ring + Default> Poly<R> {
    /// 0, over a static ring.
    pub fn zero() -> Self {
        Self::zero_over(&R::default())
    }

    /// 1, over a static ring.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// assert_eq!(Poly::<Fp<2>>::one() + Poly::one(), Poly::zero());
    /// ```
    pub fn one() -> Self {
        Self::one_over(&R::default())
    }
}
