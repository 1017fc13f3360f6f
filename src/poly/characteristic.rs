//! The characteristic and minimal polynomials of a matrix.

use super::Poly;
use crate::algebra::{Field, Result, Ring};
use crate::linalg::Matrix;

impl<R: Ring> Matrix<R> {
    /// `det(x - self)`, for a square matrix over any ring, by Berkowitz's method.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let m = Matrix::from_integers(Integers, [[0, 1], [1, 1]])?;
    /// assert_eq!(m.characteristic_polynomial()?.to_string(), "x^2 - x - 1");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn characteristic_polynomial(&self) -> Result<Poly<R>> {
        Ok(Poly::from_stored(self.ring.clone(), self.characteristic_coefficients()?))
    }
}

impl<F: Field> Matrix<F> {
    /// The monic polynomial of least degree that vanishes at a square matrix, from Krylov sequences.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let m = Matrix::from_integers(Fp::<7>, [[2, 0, 0], [0, 2, 0], [0, 0, 3]])?;
    /// assert_eq!(m.minimal_polynomial()?.factor()?.to_string(), "(x + 4) * (x + 5)");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn minimal_polynomial(&self) -> Result<Poly<F>> {
        self.require_square()?;
        let matrix = self.canonical();
        let field = &self.ring;
        let n = self.rows;

        // The least polynomial m that kills the unit vectors so far.
        let mut minimal = Poly::one_over(field);
        for i in 0..n {
            if minimal.deg() == n {
                break;
            }
            let mut vector = vec![field.zero(); n];
            for c in minimal.coefficients.iter().rev() {
                vector = matrix.times_column(&vector);
                vector[i] = field.add(&vector[i], c);
            }
            if vector.iter().all(|entry| field.is_zero(entry)) {
                continue;
            }

            // What m leaves of the next one is killed by a factor of at most the degree that is left.
            let count = n - minimal.deg() + 1;
            let mut krylov = Vec::with_capacity(count * n);
            for _ in 0..count {
                krylov.extend_from_slice(&vector);
                vector = matrix.times_column(&vector);
            }
            minimal *= minimal.with(Matrix::from_stored(field.clone(), count, n, krylov).first_relation());
        }
        Ok(minimal)
    }
}
