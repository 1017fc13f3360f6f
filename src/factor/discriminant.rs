//! The discriminant of a polynomial in one of its variables.

use crate::algebra::{Control, Error, Result};
use crate::factorable::Factorable;
use crate::poly::MPoly;

impl<R: Factorable, const N: usize> MPoly<R, N> {
    /// The [discriminant](crate::poly::Poly::discriminant) in a variable that occurs.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let [x, b, c] = MPoly::<Fp<101>, 3>::variables();
    /// assert_eq!((x.pow(2) + &b * x + &c).discriminant(0)?, b.pow(2) - 4 * c);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn discriminant(&self, variable: usize) -> Result<Self> {
        self.discriminant_with(variable, &Control::new())
    }

    /// [`discriminant`](Self::discriminant) under a control.
    pub fn discriminant_with(&self, variable: usize, control: &Control) -> Result<Self> {
        let highest = self.coefficients_in(variable)?.into_iter().max_by_key(|(degree, _)| *degree);
        let Some((n @ 1.., lead)) = highest else {
            return Err(Error::invalid("a polynomial has no discriminant in a variable that it lacks"));
        };
        let derivative = self.derivative(variable)?;
        if derivative.is_zero() {
            return Ok(derivative);
        }

        control.run(|| {
            let resultant = self.resultant_with(&derivative, variable, control)?;
            // In characteristic p the derivative may fall short of degree n - 1.
            let value = match n - 1 - derivative.degrees()[variable] {
                0 => resultant.exact_div(&lead).expect("the leading coefficient divides the resultant"),
                shortfall => resultant.mul_with(&lead.pow_with(shortfall - 1, control)?, control)?,
            };
            Ok(if n % 4 < 2 { value } else { -value })
        })
    }
}
