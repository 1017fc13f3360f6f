//! Dense matrices over any ring.

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};

use crate::algebra::tuning::Kernels;
use crate::algebra::{
    Elem, Error, Field, PackedMatrix, Result, Ring, assert_same_ring, or_panic, power, same_ring, slices,
};
use crate::kernel::runtime::interrupt;

/// A dense matrix, stored by rows.
///
/// ```
/// use splitfield::prelude::*;
///
/// let m = Matrix::from_integers(Fp::<7>, [[1, 2, 3], [2, 4, 6]])?;
/// let kernel = m.kernel();
/// assert_eq!(kernel.rows(), 2);
/// assert!((m * kernel.transpose()).is_zero());
/// # Ok::<(), Error>(())
/// ```
///
/// # Panics
/// Operators panic if the shapes or the run-time rings differ. [`checked_mul`](Self::checked_mul)
/// returns an error instead.
#[derive(Clone)]
pub struct Matrix<R: Ring> {
    pub(crate) ring: R,
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    pub(crate) entries: Vec<R::Element>,
    /// Whether a caller has written entries in place, which may then not be canonical.
    is_edited: bool,
}

impl<R: Ring> Matrix<R> {
    /// The matrix with `entry(row, column)` as its stored entries, made [canonical](Ring::canonical).
    pub fn from_fn(
        ring: R,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> R::Element,
    ) -> Self {
        Self::from_stored_fn(ring.clone(), rows, columns, |row, column| ring.canonical(entry(row, column)))
    }

    /// [`from_fn`](Self::from_fn) for entries that the ring produced.
    pub(crate) fn from_stored_fn(
        ring: R,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> R::Element,
    ) -> Self {
        let mut entries = Vec::with_capacity(rows * columns);
        for row in 0..rows {
            for column in 0..columns {
                entries.push(entry(row, column));
            }
        }
        Self::from_stored(ring, rows, columns, entries)
    }

    /// The matrix with entries that the ring produced, row by row.
    pub(crate) fn from_stored(ring: R, rows: usize, columns: usize, entries: Vec<R::Element>) -> Self {
        Self { ring, rows, columns, entries, is_edited: false }
    }

    /// The same matrix with canonical entries, which all arithmetic needs.
    pub(crate) fn canonical(&self) -> Cow<'_, Self> {
        if !self.is_edited {
            return Cow::Borrowed(self);
        }
        let entries = self.entries.iter().map(|entry| self.ring.canonical(entry.clone())).collect();
        Cow::Owned(Self::from_stored(self.ring.clone(), self.rows, self.columns, entries))
    }

    /// The zero matrix.
    pub fn zero(ring: R, rows: usize, columns: usize) -> Self {
        Self::from_stored(ring.clone(), rows, columns, vec![ring.zero(); rows * columns])
    }

    /// The identity matrix.
    pub fn identity(ring: R, size: usize) -> Self {
        Self::from_stored_fn(ring.clone(), size, size, |i, j| if i == j { ring.one() } else { ring.zero() })
    }

    /// The matrix with these rows of stored entries, made [canonical](Ring::canonical). The rows must
    /// have one length.
    pub fn from_rows(ring: R, rows: Vec<Vec<R::Element>>) -> Result<Self> {
        let columns = rows.first().map_or(0, Vec::len);
        if let Some(odd) = rows.iter().position(|row| row.len() != columns) {
            return Err(Error::invalid(format!("row {odd} has {} entries, not {columns}", rows[odd].len())));
        }
        let count = rows.len();
        let entries = rows.into_iter().flatten().map(|entry| ring.canonical(entry)).collect();
        Ok(Self::from_stored(ring, count, columns, entries))
    }

    /// The matrix with these rows of elements, which must have one length.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let a = Gf::<2, 2>::generator();
    /// let m = Matrix::from_elements(Gf::<2, 2>, [[a, Elem::ONE], [Elem::ZERO, a]])?;
    /// assert_eq!(m.mul_vector(&[a, a])?, [Elem::ONE, a + 1]);
    /// assert_eq!(&m * [a, a].as_slice(), [Elem::ONE, a + 1]);
    /// assert_eq!(m.trace()?, Elem::ZERO);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn from_elements(
        ring: R,
        rows: impl IntoIterator<Item: IntoIterator<Item = Elem<R>>>,
    ) -> Result<Self> {
        let mut stored_rows = Vec::new();
        for row in rows {
            let stored = row.into_iter().map(|entry| same_ring(&entry.ring, &ring).map(|()| entry.value));
            stored_rows.push(stored.collect::<Result<_>>()?);
        }
        Self::from_rows(ring, stored_rows)
    }

    /// The matrix with these rows of integers, which must have one length.
    pub fn from_integers(ring: R, rows: impl IntoIterator<Item: IntoIterator<Item = i64>>) -> Result<Self> {
        let rows =
            rows.into_iter().map(|row| row.into_iter().map(|n| ring.small_integer(n)).collect()).collect();
        Self::from_rows(ring, rows)
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// An entry, if the place exists.
    pub fn get(&self, row: usize, column: usize) -> Option<Elem<R>> {
        (row < self.rows && column < self.columns)
            .then(|| Elem::new(self.ring.clone(), self[(row, column)].clone()))
    }

    /// The stored entries of a row.
    ///
    /// # Panics
    /// If there is no such row.
    pub fn row(&self, row: usize) -> &[R::Element] {
        &self.entries[row * self.columns..][..self.columns]
    }

    /// The stored entries, row by row.
    pub fn iter_rows(&self) -> impl ExactSizeIterator<Item = &[R::Element]> {
        (0..self.rows).map(|row| self.row(row))
    }

    pub(crate) fn select_columns(&self, columns: &[usize]) -> Self {
        let mut entries = Vec::with_capacity(self.rows * columns.len());
        for row in 0..self.rows {
            for &column in columns {
                entries.push(self[(row, column)].clone());
            }
        }
        Self::from_stored(self.ring.clone(), self.rows, columns.len(), entries)
    }

    pub(crate) fn row_mut(&mut self, row: usize) -> &mut [R::Element] {
        &mut self.entries[row * self.columns..][..self.columns]
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.canonical().entries.iter().all(|entry| self.ring.is_zero(entry))
    }

    /// The transpose.
    pub fn transpose(&self) -> Self {
        let entries = slices::transpose(&self.canonical().entries, self.columns);
        Self::from_stored(self.ring.clone(), self.columns, self.rows, entries)
    }

    /// The product, or the reason that there is none.
    #[inline(never)]
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        same_ring(&self.ring, &other.ring)?;
        if self.columns != other.rows {
            return Err(Error::invalid(format!("{} columns cannot meet {} rows", self.columns, other.rows)));
        }
        let mut product = Self::zero(self.ring.clone(), self.rows, other.columns);
        if !self.entries.is_empty() && !other.entries.is_empty() {
            self.ring.mat_mul(
                &self.canonical().entries,
                &other.canonical().entries,
                other.columns,
                &mut product.entries,
            );
        }
        Ok(product)
    }

    /// The product with a column vector, or the reason that there is none. `*` takes a slice too.
    pub fn mul_vector(&self, vector: &[Elem<R>]) -> Result<Vec<Elem<R>>> {
        if vector.len() != self.columns {
            let message = format!("{} columns cannot meet a vector of {}", self.columns, vector.len());
            return Err(Error::invalid(message));
        }
        let mut stored = Vec::with_capacity(vector.len());
        for entry in vector {
            same_ring(&entry.ring, &self.ring)?;
            stored.push(entry.canonical_in(&self.ring));
        }
        let product = self.canonical().times_column(&stored);
        Ok(product.into_iter().map(|entry| Elem::from_raw(self.ring.clone(), entry)).collect())
    }

    /// The product of canonical entries with a stored vector. A short one meets only the first columns.
    pub(crate) fn times_column(&self, vector: &[R::Element]) -> Vec<R::Element> {
        interrupt::spend(self.entries.len());
        self.iter_rows().map(|row| self.ring.dot(row, vector)).collect()
    }

    /// The sum of the diagonal of a square matrix.
    pub fn trace(&self) -> Result<Elem<R>> {
        self.require_square()?;
        let diagonal = (0..self.rows).filter_map(|i| self.get(i, i));
        Ok(diagonal.fold(self.ring.element(0), |sum, entry| sum + entry))
    }

    /// A power of a square matrix.
    pub fn pow(&self, exponent: usize) -> Result<Self> {
        self.require_square()?;
        let power = power(self, &exponent.into(), |m| m * m, |m| m * self);
        Ok(power.unwrap_or_else(|| Self::identity(self.ring.clone(), self.rows)))
    }

    pub(crate) fn require_square(&self) -> Result<()> {
        match self.rows == self.columns {
            true => Ok(()),
            false => Err(Error::invalid(format!("a {} by {} matrix is not square", self.rows, self.columns))),
        }
    }

    #[track_caller]
    fn entrywise(&self, other: &Self, kernel: fn(&R, &mut [R::Element], &[R::Element])) -> Self {
        assert_same_ring(&self.ring, &other.ring);
        assert_eq!((self.rows, self.columns), (other.rows, other.columns), "the matrices differ in shape");
        let mut result = self.canonical().into_owned();
        kernel(&self.ring, &mut result.entries, &other.canonical().entries);
        result
    }

    fn scaled(&self, scalar: &R::Element) -> Self {
        let entries = slices::scaled(&self.ring, &self.canonical().entries, scalar);
        Self::from_stored(self.ring.clone(), self.rows, self.columns, entries)
    }
}

impl<F: Field> Matrix<F> {
    /// The coefficients, ending in 1, of the relation among the fewest first rows. There must be one.
    pub(crate) fn first_relation(&self) -> Vec<F::Element> {
        // The first row that depends on the earlier ones is the first column without a pivot.
        self.transpose().echelon().orthogonal().row(0).to_vec()
    }
}

impl<R: Ring> std::ops::Mul<&[Elem<R>]> for &Matrix<R> {
    type Output = Vec<Elem<R>>;

    #[track_caller]
    fn mul(self, vector: &[Elem<R>]) -> Vec<Elem<R>> {
        or_panic(self.mul_vector(vector))
    }
}

arithmetic!([R: Ring] Matrix<R>, |a, b|
    + a.entrywise(b, R::add_slice),
    - a.entrywise(b, R::sub_slice),
    * or_panic(a.checked_mul(b)),
    neg a.scaled(&a.ring.small_integer(-1)));
arithmetic!(@binary [R: Ring] Matrix<R>, Elem<R>, |a, c| a.scaled(&c.canonical_in(&a.ring)), Mul mul MulAssign mul_assign);
arithmetic!(@binary [R: Ring] Matrix<R>, i64, |a, n| a.scaled(&a.ring.small_integer(*n)), Mul mul MulAssign mul_assign);

/// The stored entry at `(row, column)`.
impl<R: Ring> std::ops::Index<(usize, usize)> for Matrix<R> {
    type Output = R::Element;

    fn index(&self, (row, column): (usize, usize)) -> &R::Element {
        &self.row(row)[column]
    }
}

/// Indexing and the rows show an entry as it was written. All else takes its [canonical](Ring::canonical) form.
impl<R: Ring> std::ops::IndexMut<(usize, usize)> for Matrix<R> {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut R::Element {
        self.is_edited = true;
        &mut self.row_mut(row)[column]
    }
}

impl<R: Ring> PartialEq for Matrix<R> {
    fn eq(&self, other: &Self) -> bool {
        (&self.ring, self.rows, self.columns) == (&other.ring, other.rows, other.columns)
            && self.canonical().entries == other.canonical().entries
    }
}

impl<R: Ring> Eq for Matrix<R> {}

impl<R: Ring> Hash for Matrix<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.columns, &self.canonical().entries).hash(state);
    }
}

/// Writes `[[1, 2], [3, 4]]`.
impl<R: Ring> fmt::Display for Matrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let row = |i| (0..self.columns).filter_map(|j| self.get(i, j)).collect::<Vec<_>>();
        write!(f, "{:?}", (0..self.rows).map(row).collect::<Vec<_>>())
    }
}

impl<R: Ring> fmt::Debug for Matrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A non-empty matrix that many others are multiplied by, prepared once.
pub(crate) struct RightOperand<R: Ring> {
    ring: R,
    rows: usize,
    columns: usize,
    form: Form<R::Element>,
}

enum Form<E> {
    Packed(PackedMatrix<E>),
    Transposed(Vec<E>),
}

impl<R: Ring> RightOperand<R> {
    pub fn new(Matrix { ring, rows, columns, entries, .. }: Matrix<R>) -> Self {
        let packed = (entries.len() > crate::cutoffs::packed_matrix_entries())
            .then(|| ring.kernels().pack_matrix(&entries, columns))
            .flatten();
        let form =
            packed.map_or_else(|| Form::Transposed(slices::transpose(&entries, columns)), Form::Packed);
        Self { ring, rows, columns, form }
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The product of a row-major left operand with this matrix.
    pub fn apply(&self, left: &[R::Element]) -> Vec<R::Element> {
        let mut product = vec![self.ring.zero(); left.len() / self.rows * self.columns];
        match &self.form {
            Form::Packed(multiply) => multiply(left, &mut product),
            Form::Transposed(entries) => {
                slices::mat_mul_transposed(&self.ring, left, entries, self.columns, &mut product)
            }
        }
        product
    }
}
