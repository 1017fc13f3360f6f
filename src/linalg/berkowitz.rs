//! The characteristic polynomial without division, in `n⁴/4` products (Berkowitz, 1984).

use super::Matrix;
use crate::algebra::{Elem, Result, Ring};
use crate::kernel::runtime::interrupt;

impl<R: Ring> Matrix<R> {
    /// The determinant of a square matrix over any ring. Over a field,
    /// [`determinant`](Self::determinant) is faster.
    ///
    /// ```
    /// use splitfield::prelude::*;
    /// use splitfield::ring::Zn;
    ///
    /// assert_eq!(Matrix::from_integers(Integers, [[2, 3], [4, 5]])?.det()?, Elem::from(-2));
    /// assert_eq!(Matrix::from_integers(Zn::<6>, [[2, 3], [3, 2]])?.det()?, Elem::ONE);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn det(&self) -> Result<Elem<R>> {
        let constant = Elem::from_raw(self.ring.clone(), self.characteristic_coefficients()?.swap_remove(0));
        Ok(if self.rows.is_multiple_of(2) { constant } else { -constant })
    }

    /// The coefficients of `det(x - self)`, from the constant one up.
    pub(crate) fn characteristic_coefficients(&self) -> Result<Vec<R::Element>> {
        self.require_square()?;
        let matrix = self.canonical();
        let ring = &self.ring;

        // The polynomial of the leading k by k block M, from the top coefficient down.
        let mut coefficients = vec![ring.one()];
        for k in 0..self.rows {
            // With the next row r, column c and corner a, the next polynomial is this one times
            // `x - a - r·c/x - r·M·c/x² - …`, without the negative powers.
            let mut series = vec![ring.one(), ring.neg(&matrix[(k, k)])];
            let mut column: Vec<_> = (0..k).map(|i| matrix[(i, k)].clone()).collect();
            for _ in 0..k {
                interrupt::spend(k * k);
                series.push(ring.neg(&ring.dot(matrix.row(k), &column)));
                column = (0..k).map(|i| ring.dot(matrix.row(i), &column)).collect();
            }

            let mut product = vec![ring.zero(); k + 2];
            for (i, c) in coefficients.iter().enumerate() {
                ring.add_scaled(&mut product[i..], &series, c);
            }
            coefficients = product;
        }
        coefficients.reverse();
        Ok(coefficients)
    }
}
