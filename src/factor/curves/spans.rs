//! Linear algebra over K on lists of vectors and of polynomials, by Gaussian elimination.
//!
//! A space is a matrix whose rows are a basis.

use crate::algebra::tuning::PolyMethods;
use crate::algebra::{Control, Field, Result};
use crate::extension::Extension;
use crate::linalg::{Echelon, Matrix};
use crate::poly::{BiPoly, Poly};

/// The matrix with these rows, padded with zeros. It has at least one column.
pub fn stacked<K: Field>(field: &K, vectors: &[Vec<K::Element>]) -> Matrix<K> {
    let mut columns = 1;
    for vector in vectors {
        columns = columns.max(vector.len());
    }
    let entry = |i: usize, j: usize| vectors[i].get(j).cloned().unwrap_or_else(|| field.zero());
    Matrix::from_stored_fn(field.clone(), vectors.len(), columns, entry)
}

/// The matrix with one row of coefficients for each polynomial, by powers of y and then of x.
pub fn flattened<K: Field>(field: &K, polynomials: &[BiPoly<K>]) -> Matrix<K> {
    let mut width = 1;
    for g in polynomials {
        width = width.max(g.deg_x() + 1);
    }

    let mut vectors = Vec::new();
    for g in polynomials {
        vectors.push(concatenated(&g.coefficients, width));
    }
    stacked(field, &vectors)
}

/// The coordinates over K of a polynomial over an extension.
pub fn coordinates<K: Field>(f: &Poly<Extension<K>>) -> Vec<K::Element> {
    concatenated(&f.coefficients, f.ring().modulus().deg())
}

/// The coefficients of one polynomial after another, each padded to this width.
fn concatenated<K: Field>(polynomials: &[Poly<K>], width: usize) -> Vec<K::Element> {
    let mut vector = Vec::with_capacity(polynomials.len() * width);
    for g in polynomials {
        vector.extend(g.padded(width));
    }
    vector
}

/// The reduced echelon form.
pub fn echelon<K: Field>(matrix: Matrix<K>, control: &Control) -> Result<Echelon<K>> {
    let (field, columns) = (matrix.ring().clone(), matrix.columns());
    if let Some(entries) = field.tuned_methods().row_space(&matrix.entries, columns, control).transpose()? {
        return Ok(Echelon::of_reduced(Matrix::from_stored(
            field.clone(),
            entries.len() / columns,
            columns,
            entries,
        )));
    }
    let mut echelon = Echelon::empty(matrix.ring().clone(), matrix.columns());
    echelon.extend(matrix, control)?;
    Ok(echelon)
}

/// The reduced echelon basis of the row space.
pub fn span<K: Field>(rows: Matrix<K>, control: &Control) -> Result<Matrix<K>> {
    Ok(echelon(rows, control)?.basis().clone())
}

/// The reduced echelon basis of the combinations of the rows that vanish.
pub fn relations<K: Field>(rows: &Matrix<K>, control: &Control) -> Result<Matrix<K>> {
    span(echelon(rows.transpose(), control)?.orthogonal(), control)
}

/// The reduced echelon basis of the combinations of some polynomials that vanish.
pub fn polynomial_relations<K: Field>(
    field: &K,
    polynomials: &[BiPoly<K>],
    control: &Control,
) -> Result<Matrix<K>> {
    relations(&flattened(field, polynomials), control)
}

/// The part of a space on which a linear map vanishes, given the images of its basis.
pub fn kernel_within<K: Field>(
    space: &Matrix<K>,
    images: &Matrix<K>,
    control: &Control,
) -> Result<Matrix<K>> {
    let kernel = relations(images, control)?;
    if kernel.rows() == 0 {
        return Ok(Matrix::zero(space.ring().clone(), 0, space.columns()));
    }
    span(&kernel * space, control)
}

/// The vectors that two spaces share.
pub fn intersection<K: Field>(a: &Matrix<K>, b: &Matrix<K>, control: &Control) -> Result<Matrix<K>> {
    let equations = b.echelon().orthogonal();
    if a.rows() == 0 || equations.rows() == 0 {
        return Ok(a.clone());
    }
    kernel_within(a, &(a * &equations.transpose()), control)
}

/// The sum of the polynomials with these weights. Whichever list is longer is cut short.
pub fn combination<K: Field>(field: &K, weights: &[K::Element], polynomials: &[BiPoly<K>]) -> BiPoly<K> {
    let mut sum = BiPoly::from_rows(field, Vec::new());
    for (g, weight) in polynomials.iter().zip(weights) {
        if !field.is_zero(weight) {
            sum += g.map_rows(|row| row.scaled(weight));
        }
    }
    sum
}

/// The [`combination`] of the polynomials for each row of weights.
pub fn combinations<K: Field>(weights: &Matrix<K>, polynomials: &[BiPoly<K>]) -> Vec<BiPoly<K>> {
    let mut sums = Vec::new();
    for row in weights.iter_rows() {
        sums.push(combination(weights.ring(), row, polynomials));
    }
    sums
}
