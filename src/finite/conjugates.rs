//! The orbit of an element under Frobenius's map, and its symmetric functions.

use crate::algebra::{Elem, Error, FiniteField, Result};
use crate::poly::Poly;

impl<F: FiniteField> Elem<F> {
    /// The distinct conjugates over the prime field: `b, b^p, b^(p²), …`.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let a = Gf::<2, 4>::generator();
    /// assert_eq!(a.pow(5).conjugates(), [a.pow(5), a.pow(10)]);
    /// ```
    pub fn conjugates(&self) -> Vec<Self> {
        self.orbit(1)
    }

    /// The distinct conjugates over the subfield of `p^degree` elements.
    ///
    /// This and the other methods that end in `_over` work in every finite field, and their results
    /// stay in it. [`Embedding::preimage`](super::Embedding::preimage) takes them down to the subfield.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let a = Gf::<2, 4>::generator();
    /// assert_eq!(a.conjugates_over(2)?, [a, a.pow(4)]);
    /// assert_eq!(a.norm_over(2)?, a.pow(5));
    /// assert_eq!(a.trace_over(2)?, Elem::ONE);
    /// assert_eq!(a.minimal_polynomial_over(1)?.to_string(), "x^4 + x + 1");
    /// assert!(a.conjugates_over(3).is_err());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn conjugates_over(&self, degree: usize) -> Result<Vec<Self>> {
        let k = self.ring.degree();
        if !k.is_multiple_of(degree) {
            return Err(Error::invalid(format!("a field of degree {k} has no subfield of degree {degree}")));
        }
        Ok(self.orbit(degree))
    }

    /// The norm down to the subfield of `p^degree` elements.
    pub fn norm_over(&self, degree: usize) -> Result<Self> {
        let conjugates = self.conjugates_over(degree)?;
        let repeats = self.ring.degree() / degree / conjugates.len();
        Ok(conjugates.iter().fold(self.ring.element(1), |product, b| product * b).pow(repeats as u64))
    }

    /// The trace down to the subfield of `p^degree` elements.
    pub fn trace_over(&self, degree: usize) -> Result<Self> {
        let conjugates = self.conjugates_over(degree)?;
        let repeats = self.ring.degree() / degree / conjugates.len();
        Ok(conjugates.iter().fold(self.ring.element(0), |sum, b| sum + b) * repeats as i64)
    }

    /// The monic minimal polynomial over the subfield of `p^degree` elements.
    pub fn minimal_polynomial_over(&self, degree: usize) -> Result<Poly<F>> {
        Poly::from_roots(self.ring.clone(), self.conjugates_over(degree)?)
    }

    fn orbit(&self, degree: usize) -> Vec<Self> {
        let mut orbit = vec![Self::new(self.ring.clone(), self.value.clone())];
        let mut next = orbit[0].clone();
        while orbit.len() * degree < self.ring.degree() {
            for _ in 0..degree {
                next = next.frobenius();
            }
            if next == orbit[0] {
                break;
            }
            orbit.push(next.clone());
        }
        orbit
    }
}
