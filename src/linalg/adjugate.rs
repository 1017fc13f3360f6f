//! Fraction-free inversion (Bareiss).

use super::Matrix;
use crate::algebra::{Control, GcdDomain, Result};

impl<A: GcdDomain> Matrix<A> {
    /// For an invertible square matrix, d and `d·self⁻¹`, where d is the determinant up to sign.
    pub(crate) fn scaled_inverse(&self, control: &Control) -> Result<(A::Element, Self)> {
        let (ring, n) = (&self.ring, self.rows);
        let identity = Self::identity(ring.clone(), n);
        let mut rows: Vec<_> =
            self.iter_rows().zip(identity.iter_rows()).map(|(left, right)| [left, right].concat()).collect();
        let mut previous = ring.one();
        for k in 0..n {
            control.check()?;
            let found = (k..n).find(|&i| !ring.is_zero(&rows[i][k])).expect("the matrix is invertible");
            rows.swap(k, found);
            let pivot_row = rows[k].clone();
            for (_, row) in rows.iter_mut().enumerate().filter(|(i, _)| *i != k) {
                let multiple = row[k].clone();
                for (entry, pivot_entry) in row.iter_mut().zip(&pivot_row).skip(k) {
                    let cross = ring.sub(&ring.mul(entry, &pivot_row[k]), &ring.mul(&multiple, pivot_entry));
                    *entry = ring.exact_div(&cross, &previous).expect("every entry is a minor");
                }
            }
            previous = pivot_row[k].clone();
        }
        Ok((previous, Self::from_stored_fn(ring.clone(), n, n, |i, j| rows[i][n + j].clone())))
    }
}
