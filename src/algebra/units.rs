//! Inverses and negative powers, in rings that need not be fields.

use super::{Elem, Error, GcdDomain, Integer, Ring, or_panic};

/// A ring in which units can be recognized and inverted: every field and gcd domain, Z/nZ, and every
/// quotient of the polynomials over a field.
pub trait Units: Ring {
    /// `1/a`, if `a` is a unit.
    fn unit_inverse(&self, a: &Self::Element) -> Option<Self::Element>;
}

impl<A: GcdDomain> Units for A {
    #[inline]
    fn unit_inverse(&self, a: &A::Element) -> Option<A::Element> {
        self.exact_div(&self.one(), a)
    }
}

impl<R: Units> Elem<R> {
    /// The inverse, if this is a unit.
    ///
    /// ```
    /// use splitfield::prelude::*;
    /// use splitfield::ring::Zn;
    ///
    /// assert_eq!(Elem::<Zn<10>>::from(3).checked_inv(), Some(7.into()));
    /// assert_eq!(Elem::<Zn<10>>::from(4).checked_inv(), None);
    /// ```
    pub fn checked_inv(&self) -> Option<Self> {
        self.ring.unit_inverse(&self.value).map(|inverse| self.with(inverse))
    }

    /// The inverse.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// assert_eq!(Elem::<Fp<7>>::from(3).inv(), 5.into());
    /// ```
    ///
    /// # Panics
    /// Unless this is a unit, as `/` does.
    #[track_caller]
    pub fn inv(&self) -> Self {
        or_panic(self.checked_inv().ok_or(Error::DivisionByZero))
    }

    /// A power with an exponent of any integer type, size and sign.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let a = Elem::<Fp<7>>::from(3);
    /// assert_eq!(a.powi(-2), 4.into());
    /// assert_eq!(a.powi("ab".len()), 2.into());
    /// assert_eq!(a.powi(Integer::from(6).pow(100)), 1.into());
    /// ```
    ///
    /// # Panics
    /// If the exponent is negative and this is no unit. [`pow_integer`](Self::pow_integer) returns `None`.
    #[track_caller]
    pub fn powi(&self, exponent: impl Into<Integer>) -> Self {
        let exponent = exponent.into();
        if exponent.is_negative() { self.inv().power(&exponent) } else { self.power(&exponent) }
    }
}
