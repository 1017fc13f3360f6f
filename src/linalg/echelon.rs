//! Gaussian elimination over a field. Above a cut-off it works by matrix products.

use super::Matrix;
use crate::algebra::{Control, Elem, Error, Field, Result, same_ring, slices};
use crate::cutoffs;

/// The reduced row echelon form of a matrix, without its zero rows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Echelon<F: Field> {
    basis: Matrix<F>,
    pivots: Vec<usize>,
}

/// The columns that are not among some increasing pivots.
fn complement(pivots: &[usize], columns: usize) -> Vec<usize> {
    (0..columns).filter(|column| pivots.binary_search(column).is_err()).collect()
}

impl<F: Field> Echelon<F> {
    pub(crate) fn empty(field: F, columns: usize) -> Self {
        Self { basis: Matrix::zero(field, 0, columns), pivots: Vec::new() }
    }

    /// From a basis that is in this form already.
    pub(crate) fn of_reduced(basis: Matrix<F>) -> Self {
        let pivots =
            basis.iter_rows().filter_map(|row| row.iter().position(|c| !basis.ring.is_zero(c))).collect();
        Self { basis, pivots }
    }

    /// The non-zero rows, which are a basis of the row space.
    pub fn basis(&self) -> &Matrix<F> {
        &self.basis
    }

    /// The column of each row's leading 1, in increasing order.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// The rank.
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    fn free_columns(&self) -> Vec<usize> {
        complement(&self.pivots, self.basis.columns)
    }

    /// A basis, as rows, of the vectors orthogonal to the row space.
    #[inline(never)]
    pub(crate) fn orthogonal(&self) -> Matrix<F> {
        let (field, free) = (&self.basis.ring, self.free_columns());
        let mut kernel = Matrix::zero(field.clone(), free.len(), self.basis.columns);
        for (row, &column) in free.iter().enumerate() {
            kernel.row_mut(row)[column] = field.one();
            for (equation, &pivot) in self.pivots.iter().enumerate() {
                kernel.row_mut(row)[pivot] = field.neg(&self.basis[(equation, column)]);
            }
        }
        kernel
    }

    /// The product of [`orthogonal`](Self::orthogonal) with a matrix, which spares its identity part.
    pub(crate) fn orthogonal_combinations(&self, rows: &Matrix<F>) -> Matrix<F> {
        let field = &rows.ring;
        let free = self.free_columns();
        // Rows of a banded system are zero in many columns, which the product leaves out.
        let is_used = |column: usize| self.pivots.iter().any(|&i| !field.is_zero(&rows[(i, column)]));
        let used: Vec<_> = (0..rows.columns).filter(|&column| is_used(column)).collect();
        let pivot_rows = Matrix::from_stored_fn(field.clone(), self.rank(), used.len(), |i, j| {
            rows[(self.pivots[i], used[j])].clone()
        });
        let multiples = self.basis.select_columns(&free).transpose() * pivot_rows;

        let mut entries = Vec::with_capacity(free.len() * rows.columns);
        for (index, &i) in free.iter().enumerate() {
            entries.extend_from_slice(rows.row(i));
            let row = &mut entries[index * rows.columns..];
            for (&column, multiple) in used.iter().zip(multiples.row(index)) {
                row[column] = field.sub(&row[column], multiple);
            }
        }
        Matrix::from_stored(field.clone(), free.len(), rows.columns, entries)
    }

    /// Clears the pivot columns of other rows.
    #[inline(never)]
    fn reduce(&self, rows: &mut Matrix<F>) {
        let free = self.free_columns();
        let multiples = rows.select_columns(&self.pivots) * self.basis.select_columns(&free);
        let remainders = rows.select_columns(&free) - multiples;

        rows.entries.fill(self.basis.ring.zero());
        for row in 0..rows.rows {
            for (j, &column) in free.iter().enumerate() {
                rows.row_mut(row)[column] = remainders[(row, j)].clone();
            }
        }
    }

    /// Adds rows to the row space.
    #[inline(never)]
    pub(crate) fn extend(&mut self, mut rows: Matrix<F>, control: &Control) -> Result<()> {
        if self.rank() == self.basis.columns {
            return Ok(());
        }
        self.reduce(&mut rows);
        let other = rows.echelon_with(control)?;
        other.reduce(&mut self.basis);

        // The two sets of pivots are disjoint. Their rows are merged in the order of the columns.
        let mut entries = Vec::with_capacity(self.basis.entries.len() + other.basis.entries.len());
        let mut pivots = Vec::new();
        let (mut i, mut j) = (0, 0);
        for column in 0..self.basis.columns {
            if self.pivots.get(i) == Some(&column) {
                entries.extend_from_slice(self.basis.row(i));
                i += 1;
            } else if other.pivots.get(j) == Some(&column) {
                entries.extend_from_slice(other.basis.row(j));
                j += 1;
            } else {
                continue;
            }
            pivots.push(column);
        }
        self.basis.rows = pivots.len();
        self.basis.entries = entries;
        self.pivots = pivots;
        Ok(())
    }
}

impl<F: Field> Matrix<F> {
    /// The reduced row echelon form.
    pub fn echelon(&self) -> Echelon<F> {
        self.canonical().into_owned().echelon_with(&Control::new()).expect("the default control never stops")
    }

    #[inline(never)]
    pub(crate) fn echelon_with(mut self, control: &Control) -> Result<Echelon<F>> {
        control.check()?;
        if self.is_zero() {
            return Ok(Echelon::empty(self.ring, self.columns));
        } else if self.rows <= cutoffs::block_elimination() {
            return Ok(self.eliminate().0);
        }
        let entries = self.entries.split_off(self.rows / 2 * self.columns);
        let lower = Self::from_stored(self.ring.clone(), self.rows.div_ceil(2), self.columns, entries);
        self.rows /= 2;
        let mut echelon = self.echelon_with(control)?;
        echelon.extend(lower, control)?;
        Ok(echelon)
    }

    /// The first row from `start` on whose entry in a column is not zero, and that entry's inverse.
    fn find_pivot(&self, start: usize, column: usize) -> Option<(usize, F::Element)> {
        for row in start..self.rows {
            if let Some(inverse) = self.ring.inv(&self[(row, column)]) {
                return Some((row, inverse));
            }
        }
        None
    }

    /// Gauss-Jordan elimination. Also returns the signed product of the pivots.
    #[inline(never)]
    fn eliminate(mut self) -> (Echelon<F>, F::Element) {
        let field = self.ring.clone();
        let columns = self.columns;
        let mut pivots = Vec::new();
        let mut determinant = field.one();
        for column in 0..columns {
            let rank = pivots.len();
            let Some((row, inverse)) = self.find_pivot(rank, column) else { continue };
            determinant = field.mul(&determinant, &self[(row, column)]);
            let pivot_row = slices::scaled(&field, &self.row(row)[column..], &inverse);
            if row != rank {
                for j in column..columns {
                    self.entries.swap(row * columns + j, rank * columns + j);
                }
                determinant = field.neg(&determinant);
            }
            for other in 0..self.rows {
                let multiple = field.neg(&self[(other, column)]);
                if other != rank && !field.is_zero(&multiple) {
                    field.add_scaled(&mut self.row_mut(other)[column..], &pivot_row, &multiple);
                }
            }
            self.row_mut(rank)[column..].clone_from_slice(&pivot_row);
            pivots.push(column);
        }
        self.rows = pivots.len();
        self.entries.truncate(self.rows * columns);
        (Echelon { basis: self, pivots }, determinant)
    }

    /// The rank.
    pub fn rank(&self) -> usize {
        self.echelon().rank()
    }

    /// The reduced echelon basis, as rows, of the vectors v with `self · v = 0`.
    pub fn kernel(&self) -> Self {
        self.echelon().orthogonal().echelon().basis
    }

    /// The determinant of a square matrix.
    pub fn determinant(&self) -> Result<Elem<F>> {
        self.require_square()?;
        let (echelon, product) = self.canonical().into_owned().eliminate();
        Ok(Elem::from_raw(
            self.ring.clone(),
            if echelon.rank() == self.rows { product } else { self.ring.zero() },
        ))
    }

    /// A matrix X with `self · X = right`, if there is one.
    #[inline(never)]
    pub fn solve(&self, right: &Self) -> Result<Option<Self>> {
        same_ring(&self.ring, &right.ring)?;
        if self.rows != right.rows {
            return Err(Error::invalid(format!("{} equations have {} right sides", self.rows, right.rows)));
        }
        let unknowns = self.columns;
        let entry = |i, j| if j < unknowns { self[(i, j)].clone() } else { right[(i, j - unknowns)].clone() };
        let Echelon { basis, pivots } =
            Self::from_fn(self.ring.clone(), self.rows, unknowns + right.columns, entry).echelon();
        if pivots.last().is_some_and(|&pivot| pivot >= unknowns) {
            return Ok(None);
        }
        let mut solution = Self::zero(self.ring.clone(), unknowns, right.columns);
        for (row, &pivot) in pivots.iter().enumerate() {
            solution.row_mut(pivot).clone_from_slice(&basis.row(row)[unknowns..]);
        }
        Ok(Some(solution))
    }

    /// The inverse of a square matrix, or [`Error::DivisionByZero`] if it is singular.
    pub fn inverse(&self) -> Result<Self> {
        self.require_square()?;
        self.solve(&Self::identity(self.ring.clone(), self.rows))?.ok_or(Error::DivisionByZero)
    }
}
