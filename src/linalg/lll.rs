//! Lattice reduction (Lenstra, Lenstra and Lovász).

use super::Matrix;
use crate::algebra::{Control, Error, Integer, Result, Ring};
use crate::kernel::lattice::{self, Rows};
use crate::ring::Integers;

/// How many leading bits one round in doubles looks at.
const WINDOW_BITS: usize = 30;
/// The most swaps between two fresh triangular factors, for each row.
const SWAPS_PER_ROW: usize = 100;

/// Reduces in doubles, and returns a fresh triangular factor, or `None` if the rows were lost to overflow.
pub(crate) fn reduce_in_doubles(rows: &mut Rows, control: &Control) -> Result<Option<Rows>> {
    let budget = SWAPS_PER_ROW * rows.len();
    // Exact arithmetic would stop sooner. Only rounding can keep the swaps going this long.
    for _ in 0..4 * rows.len() + 32 {
        control.check()?;
        let mut lower = lattice::triangular_factor(rows);
        let Ok(swaps) = lattice::sweep(rows, &mut lower, budget) else { return Ok(None) };
        if swaps < budget {
            break;
        }
    }
    Ok(Some(lattice::triangular_factor(rows)))
}

impl Matrix<Integers> {
    /// An LLL-reduced basis, with δ = 3/4, of the lattice that the linearly independent rows span.
    ///
    /// Rounds in doubles on the leading bits do most of the work. An exact pass finishes it, so
    /// the result is reduced whatever the rounding.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let basis = Matrix::from_integers(Integers, [[1, 0, 31416], [0, 1, -10000]])?;
    /// let shortest: Vec<_> = basis.lll()?.row(0).iter().map(Integer::abs).collect();
    /// assert_eq!(shortest, [7, 22, 88].map(Integer::from));
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn lll(&self) -> Result<Self> {
        self.lll_with(&Control::new())
    }

    /// [`lll`](Self::lll) under a control.
    #[inline]
    pub fn lll_with(&self, control: &Control) -> Result<Self> {
        let size = |m: &Self| {
            m.iter_rows().map(|row| row.iter().map(Integer::bits).max().unwrap_or(0)).sum::<usize>()
        };
        let mut basis = self.clone();
        while let Some(shorter) =
            basis.reduced_by_leading_bits(control)?.filter(|shorter| size(shorter) < size(&basis))
        {
            basis = shorter;
        }
        let mut exact = Exact::new(basis)?;
        exact.reduce(control)?;
        Ok(exact.basis)
    }

    /// An identity beside the leading bits records the transformation, and keeps it small.
    fn reduced_by_leading_bits(&self, control: &Control) -> Result<Option<Self>> {
        let shift = self.entries.iter().map(Integer::bits).max().unwrap_or(0).saturating_sub(WINDOW_BITS);
        let augmented = |(i, row): (usize, &[Integer])| {
            let leading = row.iter().map(|entry| i64::try_from(entry >> shift).unwrap_or(0) as f64);
            (0..self.rows).map(|j| f64::from(i == j)).chain(leading).collect()
        };
        let mut rows = self.iter_rows().enumerate().map(augmented).collect();
        let transformation = |rows: &Rows| {
            Self::from_stored_fn(Integers, self.rows, self.rows, |i, j| (rows[i][j] as i64).into())
        };
        Ok(reduce_in_doubles(&mut rows, control)?.map(|_| transformation(&rows) * self))
    }

    /// The floors of the squared Gram-Schmidt norms of independent rows.
    pub(crate) fn squared_norms(self) -> Result<Vec<Integer>> {
        Ok(Exact::new(self)?.minors.windows(2).map(|pair| &pair[1] / &pair[0]).collect())
    }
}

/// De Weger's integral form of the algorithm.
struct Exact {
    basis: Matrix<Integers>,
    /// The Gram determinants of the first 0, 1, 2, … rows.
    minors: Vec<Integer>,
    /// The Gram-Schmidt coefficient of row i on row j, times `minors[j + 1]`.
    scaled: Vec<Vec<Integer>>,
}

impl Exact {
    fn new(basis: Matrix<Integers>) -> Result<Self> {
        let (mut minors, mut scaled) = (vec![Integer::ONE], Vec::<Vec<Integer>>::new());
        for i in 0..basis.rows {
            let mut row: Vec<Integer> = Vec::new();
            for j in 0..=i {
                let other = scaled.get(j).unwrap_or(&row);
                let eliminate =
                    |value: Integer, k: usize| (value * &minors[k + 1] - &row[k] * &other[k]) / &minors[k];
                row.push((0..j).fold(Integers.dot(basis.row(i), basis.row(j)), eliminate));
            }
            minors.push(
                row.pop()
                    .filter(|minor| !minor.is_zero())
                    .ok_or_else(|| Error::invalid(format!("row {i} depends on the rows before it")))?,
            );
            scaled.push(row);
        }
        Ok(Self { basis, minors, scaled })
    }

    fn size_reduce(&mut self, k: usize, j: usize) {
        let multiple = -self.scaled[k][j].div_rounded(&self.minors[j + 1]);
        if !multiple.is_zero() {
            let (row, coefficients) =
                (self.basis.row(j).to_vec(), [&self.scaled[j][..], &self.minors[j + 1..j + 2]].concat());
            Integers.add_scaled(self.basis.row_mut(k), &row, &multiple);
            Integers.add_scaled(&mut self.scaled[k], &coefficients, &multiple);
        }
    }

    fn reduce(&mut self, control: &Control) -> Result<()> {
        let (mut k, columns) = (1, self.basis.columns);
        while k < self.basis.rows {
            control.report("lattice reduction", k, self.basis.rows)?;
            self.size_reduce(k, k - 1);
            let shadow = self.scaled[k][k - 1].clone();
            let swapped_minor = (&self.minors[k - 1] * &self.minors[k + 1] + shadow.pow(2)) / &self.minors[k];
            if &swapped_minor * 4 >= &self.minors[k] * 3 {
                (0..k - 1).rev().for_each(|j| self.size_reduce(k, j));
                k += 1;
                continue;
            }
            (0..columns).for_each(|j| self.basis.entries.swap((k - 1) * columns + j, k * columns + j));
            self.scaled.swap(k - 1, k);
            self.scaled[k - 1].pop();
            self.scaled[k].push(shadow.clone());
            for row in &mut self.scaled[k + 1..] {
                let upper = (&self.minors[k + 1] * &row[k - 1] - &shadow * &row[k]) / &self.minors[k];
                (row[k - 1], row[k]) =
                    ((&swapped_minor * &row[k] + &shadow * &upper) / &self.minors[k + 1], upper);
            }
            (self.minors[k], k) = (swapped_minor, (k - 1).max(1));
        }
        Ok(())
    }
}
