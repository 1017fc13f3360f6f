//! Linear algebra on lists of vectors: relations, subspaces and primitive elements.

use rand::RngExt;

use crate::algebra::{Control, Field, Result, Ring, slices};
use crate::extension::Extension;
use crate::linalg::{Echelon, Matrix};
use crate::poly::{BiPoly, Poly};

/// The matrix with these rows, padded with zeros.
pub fn stacked<K: Field>(field: &K, vectors: &[Vec<K::Element>]) -> Matrix<K> {
    let len = vectors.iter().map(Vec::len).max().unwrap_or(0).max(1);
    let entry = |i: usize, j: usize| vectors[i].get(j).cloned().unwrap_or_else(|| field.zero());
    Matrix::from_stored_fn(field.clone(), vectors.len(), len, entry)
}

pub fn rows_of<K: Field>(matrix: &Matrix<K>) -> Vec<Vec<K::Element>> {
    matrix.iter_rows().map(<[_]>::to_vec).collect()
}

/// One row of coefficients for each polynomial, by powers of y and then of x.
pub fn flattened<K: Field>(field: &K, polynomials: &[BiPoly<K>]) -> Matrix<K> {
    let width = polynomials.iter().map(BiPoly::deg_x).max().unwrap_or(0) + 1;
    let vector = |g: &BiPoly<K>| g.coefficients.iter().flat_map(|row| row.padded(width)).collect();
    stacked(field, &polynomials.iter().map(vector).collect::<Vec<_>>())
}

/// The coordinates over K of a polynomial over an extension.
pub fn coordinates<K: Field>(f: &Poly<Extension<K>>) -> Vec<K::Element> {
    f.coefficients.iter().flat_map(|c| c.padded(f.ring().modulus().deg())).collect()
}

fn echelon<K: Field>(matrix: Matrix<K>, control: &Control) -> Result<Echelon<K>> {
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

/// The part of a space on which a linear map vanishes, given the images of its basis.
pub fn restricted<K: Field>(basis: &Matrix<K>, images: &Matrix<K>, control: &Control) -> Result<Matrix<K>> {
    let kept = relations(images, control)?;
    if kept.rows() == 0 {
        return Ok(Matrix::zero(basis.ring().clone(), 0, basis.columns()));
    }
    span(&kept * basis, control)
}

/// The vectors that two spaces share.
pub fn meet<K: Field>(a: &Matrix<K>, b: &Matrix<K>, control: &Control) -> Result<Matrix<K>> {
    let equations = b.echelon().orthogonal();
    if a.rows() == 0 || equations.rows() == 0 {
        return Ok(a.clone());
    }
    restricted(a, &(a * &equations.transpose()), control)
}

/// The combination of the polynomials that each row names.
pub fn combinations<K: Field>(basis: &Matrix<K>, polynomials: &[BiPoly<K>]) -> Vec<BiPoly<K>> {
    let field = basis.ring();
    let combination = |row: &[K::Element]| {
        let terms = polynomials.iter().zip(row).filter(|(_, c)| !field.is_zero(c));
        terms.fold(BiPoly::from_rows(field, Vec::new()), |sum, (g, c)| sum + g.map_rows(|row| row.scaled(c)))
    };
    basis.iter_rows().map(combination).collect()
}

/// A minimal polynomial, and some elements as polynomials in its root.
pub type Presentation<K> = (Poly<K>, Vec<Poly<K>>);

/// From the coordinates of enough powers of an element to be dependent. `None` if another element
/// is no polynomial in it.
pub fn in_powers<K: Field>(
    field: &K,
    powers: &[Vec<K::Element>],
    others: &[Vec<K::Element>],
    control: &Control,
) -> Result<Option<Presentation<K>>> {
    let reduced = echelon(stacked(field, &[powers, others].concat()).transpose(), control)?;
    let degree = reduced.rank();
    if degree >= powers.len() || !reduced.pivots().iter().copied().eq(0..degree) {
        return Ok(None);
    }
    let column = |j: usize| {
        Poly::from_stored(field.clone(), reduced.basis().iter_rows().map(|row| row[j].clone()).collect())
    };
    let minimal = Poly::one_over(field).shifted_up(degree) - column(degree);
    Ok(Some((minimal, (0..others.len()).map(|j| column(powers.len() + j)).collect())))
}

/// The field that some elements generate over K, of degree at most `degree`, as a simple extension.
/// The choice does not depend on the seed, nor on the field that the elements are given in.
pub fn primitive_element<K: Field, L: Ring>(
    (field, large): (&K, &L),
    generators: &[L::Element],
    degree: usize,
    coordinates: &dyn Fn(&L::Element) -> Vec<K::Element>,
    control: &Control,
) -> Result<Presentation<K>> {
    let (others, mut rng) = (Vec::from_iter(generators.iter().map(coordinates)), Control::new().random());
    let is_new = |a: &&L::Element| coordinates(a).iter().skip(1).any(|c| !field.is_zero(c));
    let mut pool: Vec<_> = generators.iter().filter(is_new).cloned().collect();
    // A generator alone has a smaller minimal polynomial than a combination.
    let alone = pool.len().min(4);
    let mut attempt = 0;
    loop {
        control.check()?;
        let candidate = if attempt < alone {
            pool[attempt].clone()
        } else {
            let weights = pool.iter().map(|_| large.small_integer(rng.random_range(0..=attempt as i64)));
            large.dot(&weights.collect::<Vec<_>>(), &pool)
        };
        let powers: Vec<_> = slices::powers(large, &candidate, degree + 1).iter().map(coordinates).collect();
        if let Some(found) = in_powers(field, &powers, &others, control)? {
            return Ok(found);
        } else if attempt >= alone && !field.characteristic().is_zero() {
            // Over a small field the generators' span may lie in the union of the subfields.
            let [a, b] = [(); 2].map(|()| rng.random_range(0..pool.len()));
            pool.push(large.mul(&pool[a], &pool[b]));
        }
        attempt += 1;
    }
}
