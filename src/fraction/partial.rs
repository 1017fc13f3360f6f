//! Partial fractions in one variable.

use std::fmt;

use crate::algebra::{Control, Field, Result};
use crate::factorable::Factorable;
use crate::poly::Poly;
use crate::poly::print::is_sum;

/// A quotient of polynomials, as a polynomial plus a sum of [`PartialFraction`]s. It prints as an
/// expression that reads back in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PartialFractions<F: Field> {
    polynomial: Poly<F>,
    terms: Vec<PartialFraction<F>>,
}

/// `numerator / factor^power`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PartialFraction<F: Field> {
    /// It is not zero, and has a lower degree than the factor.
    pub numerator: Poly<F>,
    /// A monic irreducible factor of the denominator.
    pub factor: Poly<F>,
    /// A positive exponent.
    pub power: usize,
}

impl<F: Field> PartialFractions<F> {
    /// The quotient of the division with remainder.
    pub fn polynomial(&self) -> &Poly<F> {
        &self.polynomial
    }

    /// The fractions, in the order of their factors and then of their powers.
    pub fn terms(&self) -> &[PartialFraction<F>] {
        &self.terms
    }
}

impl<F: Field + Factorable> Poly<F> {
    /// The partial fractions of `self / denominator`.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let x = Poly::<Fp<7>>::variable();
    /// let sum = (x.pow(3) + 1).partial_fractions(&(x.pow(2) * (&x - 1)))?;
    /// assert_eq!(sum.to_string(), "1 + 6/x + 6/x^2 + 2/(x + 6)");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn partial_fractions(&self, denominator: &Self) -> Result<PartialFractions<F>> {
        self.partial_fractions_with(denominator, &Control::new())
    }

    /// [`partial_fractions`](Self::partial_fractions) under a control.
    pub fn partial_fractions_with(
        &self,
        denominator: &Self,
        control: &Control,
    ) -> Result<PartialFractions<F>> {
        control.run(|| {
            let (polynomial, remainder) = self.div_rem(denominator)?;
            let mut terms = Vec::new();
            for (factor, multiplicity) in denominator.factor_with(control)? {
                control.check()?;
                let modulus = factor.pow(multiplicity);
                let inverse = (denominator / &modulus).inverse_mod(&modulus)?;
                let mut rest = &remainder % &modulus * inverse % &modulus;

                // The digits in base `factor` are the numerators, from the highest power down.
                let first = terms.len();
                for power in (1..=multiplicity).rev() {
                    let (quotient, numerator) = rest.div_rem(&factor)?;
                    if !numerator.is_zero() {
                        terms.push(PartialFraction { numerator, factor: factor.clone(), power });
                    }
                    rest = quotient;
                }
                terms[first..].reverse();
            }
            Ok(PartialFractions { polynomial, terms })
        })
    }
}

impl<F: Field> fmt::Display for PartialFractions<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut is_first = self.polynomial.is_zero() && !self.terms.is_empty();
        if !is_first {
            write!(f, "{}", self.polynomial)?;
        }
        for term in &self.terms {
            let text = term.to_string();
            match text.strip_prefix('-') {
                _ if is_first => f.write_str(&text)?,
                Some(magnitude) => write!(f, " - {magnitude}")?,
                None => write!(f, " + {text}")?,
            }
            is_first = false;
        }
        Ok(())
    }
}

impl<F: Field> fmt::Display for PartialFraction<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bracketed = |g: &Poly<F>| match g.to_string() {
            sum if is_sum(&sum) => format!("({sum})"),
            product => product,
        };
        write!(f, "{}/{}", bracketed(&self.numerator), bracketed(&self.factor))?;
        if self.power > 1 {
            write!(f, "^{}", self.power)?;
        }
        Ok(())
    }
}
