//! The shortest linear recurrence of a sequence (Massey, *Shift-Register Synthesis and BCH Decoding*).

use super::Poly;
use crate::algebra::{Elem, Field, Result, same_ring};
use crate::kernel::runtime::interrupt;

impl<F: Field> Poly<F> {
    /// A monic m of least degree with `Σ m[i]·sequence[n + i] = 0` for every n that the sequence
    /// reaches, by the method of Berlekamp and Massey. It is unique if its degree is at most half the
    /// length. For syndromes, its roots are the error locators.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let fibonacci = [0, 1, 1, 2, 3, 5].map(Elem::from);
    /// assert_eq!(Poly::berlekamp_massey(Fp::<101>, &fibonacci)?, "x^2 - x - 1".parse()?);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn berlekamp_massey(field: F, sequence: &[Elem<F>]) -> Result<Self> {
        let mut reversed = Vec::with_capacity(sequence.len());
        for term in sequence.iter().rev() {
            same_ring(&term.ring, &field)?;
            reversed.push(term.canonical_in(&field));
        }
        Ok(Self::recurrence_of_reversed(&field, &reversed))
    }

    /// The same for stored elements, with the last first.
    pub(crate) fn recurrence_of_reversed(field: &F, reversed: &[F::Element]) -> Self {
        // The connection polynomial, which is m reversed, and the length of its register.
        let mut connection = Self::one_over(field);
        let mut length = 0;
        // The one from before the length last changed, over its discrepancy, and the steps since.
        let mut previous = connection.clone();
        let mut gap = 0;
        for n in 0..reversed.len() {
            interrupt::spend(2 * length);
            gap += 1;
            let discrepancy = field.dot(&connection.coefficients, &reversed[reversed.len() - 1 - n..]);
            if field.is_zero(&discrepancy) {
                continue;
            }

            let replaced = (2 * length <= n).then(|| connection.clone());
            connection.add_scaled(&previous, &field.neg(&discrepancy), gap);
            if let Some(replaced) = replaced {
                previous = replaced.scaled(&field.inv(&discrepancy).expect("it is not zero"));
                length = n + 1 - length;
                gap = 0;
            }
        }
        connection.reversed(length + 1)
    }
}
