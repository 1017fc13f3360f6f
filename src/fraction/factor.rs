//! Factors rational functions: the denominator's factors get negative multiplicities.

use std::fmt;

use super::Fraction;
use crate::algebra::{Control, Elem, Field, Result};
use crate::factorable::{Factorable, Factorization};
use crate::poly::MPoly;
use crate::poly::print::write_product;

/// A rational function as a constant times powers of pairwise coprime polynomials.
///
/// The numerator's factors come first, and then the denominator's, each in the order of a
/// [`Factorization`]. It prints as an expression that reads back in.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FractionFactorization<P> {
    unit: P,
    factors: Vec<(P, isize)>,
}

impl<P> FractionFactorization<P> {
    /// The constant factor.
    pub fn unit(&self) -> &P {
        &self.unit
    }

    /// The factors and their multiplicities, which are negative for those of the denominator.
    pub fn factors(&self) -> &[(P, isize)] {
        &self.factors
    }

    /// Converts the unit and each factor, and keeps the order.
    pub fn map<Q>(self, mut convert: impl FnMut(P) -> Q) -> FractionFactorization<Q> {
        FractionFactorization {
            unit: convert(self.unit),
            factors: self.factors.into_iter().map(|(f, m)| (convert(f), m)).collect(),
        }
    }
}

impl<P: fmt::Display> fmt::Display for FractionFactorization<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let powers = self.factors.iter().map(|(g, m)| (g.to_string(), *m)).collect();
        write_product(f, self.unit.to_string(), powers)
    }
}

impl<K: Factorable> Fraction<K> {
    /// The irreducible factors, normalized as by [`MPoly::factor`].
    pub fn factor(&self) -> Result<FractionFactorization<MPoly<K>>> {
        self.factor_with(&Control::new())
    }

    /// [`factor`](Self::factor) under a control.
    pub fn factor_with(&self, control: &Control) -> Result<FractionFactorization<MPoly<K>>> {
        self.decompose(&|f| f.factor_with(control))
    }

    /// Joins what a method, such as [`MPoly::squarefree`], makes of the numerator and of the denominator.
    pub fn decompose(
        &self,
        method: &dyn Fn(&MPoly<K>) -> Result<Factorization<MPoly<K>>>,
    ) -> Result<FractionFactorization<MPoly<K>>> {
        let above = method(&self.numerator)?;
        let mut unit = above.unit().clone();
        // An exponent is below 2^63, so a multiplicity fits.
        let mut factors: Vec<_> = above.into_iter().map(|(f, m)| (f, m as isize)).collect();
        if let Some(denominator) = &self.denominator {
            let below = method(denominator)?;
            unit = unit.divided(below.unit().leading_coefficient().raw());
            factors.extend(below.into_iter().map(|(f, m)| (f, -(m as isize))));
        }
        Ok(FractionFactorization { unit, factors })
    }
}

impl<K: Field + Factorable, F: Field<Element = Fraction<K>>> Elem<F> {
    /// The irreducible factors of a rational function, as elements of its field.
    ///
    /// ```
    /// use splitfield::fraction::RationalFunctions;
    /// use splitfield::prelude::*;
    ///
    /// let t = RationalFunctions::new(Rationals, ["t"])?.variables().remove(0);
    /// let f = (t.pow(2) - 1) / (t.pow(3) * 2);
    /// assert_eq!(f.factor()?.to_string(), "1/2 * (t - 1) * (t + 1) * t^-3");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn factor(&self) -> Result<FractionFactorization<Self>> {
        self.factor_with(&Control::new())
    }

    /// [`factor`](Self::factor) under a control.
    pub fn factor_with(&self, control: &Control) -> Result<FractionFactorization<Self>> {
        Ok(self.raw().factor_with(control)?.map(|f| self.with(Fraction::whole(f))))
    }
}
