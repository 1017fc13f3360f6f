//! Reduced echelon forms over Q from their images at primes, since elimination on fractions swells them.
//!
//! All but finitely many primes give the same pivots, so the images start again whenever those change.

use super::{Place, Reducer, Remaindering, large_primes};
use crate::algebra::{Control, Integer, Result};
use crate::linalg::{Echelon, Matrix};
use crate::poly::{MPoly, Poly};
use crate::ring::{Integers, Rational, Rationals, WordPrimeField};

/// The echelon form at a place, or `None` to pass it over.
type Image<'a> = dyn FnMut(Place) -> Result<Option<Echelon<WordPrimeField>>> + 'a;

/// The reduced echelon basis with these images. `is_right` is shown the pivots and an integral multiple of
/// each guess.
#[inline]
pub fn from_images(
    image: &mut Image,
    is_right: &dyn Fn(&[usize], &Matrix<Integers>) -> bool,
    control: &Control,
) -> Result<Matrix<Rationals>> {
    let mut remaindering = Remaindering::new();
    let mut pivots = Vec::new();
    for field in large_primes() {
        control.check()?;
        let place = Place { field, root: 0 };
        let Some(echelon) = image(place)? else { continue };
        if echelon.pivots() != pivots {
            pivots = echelon.pivots().to_vec();
            remaindering = Remaindering::new();
        }

        // The entries are remaindered as a monic polynomial, whose leading coefficient becomes their denominator.
        let (rows, columns) = (echelon.rank(), echelon.basis().columns());
        let entries = Poly::from_stored(field, [&echelon.basis().entries[..], &[1]].concat());
        remaindering.add(place, &[MPoly::from_dense(&entries, 0, 1)]);
        let Some(guesses) = remaindering.reconstruct(&Integers, &Integer::ONE, control)? else { continue };
        let mut numerators = guesses[0].dense_in(0, control)?.coefficients;
        let Some(denominator) = numerators.pop().filter(|_| numerators.len() == rows * columns) else {
            continue;
        };

        let multiple = Matrix::from_stored(Integers, rows, columns, numerators);
        if is_right(&pivots, &multiple) {
            let entries = Rational::all_reduced(multiple.entries, &denominator);
            return Ok(Matrix::from_stored(Rationals, rows, columns, entries));
        }
    }
    unreachable!("only finitely many primes are unlucky")
}

/// The reduced echelon basis of the rows with these entries.
#[inline]
pub fn row_space(entries: &[Rational], columns: usize, control: &Control) -> Result<Matrix<Rationals>> {
    let cleared: Vec<_> = entries.chunks(columns).flat_map(|row| Rational::cleared(row).0).collect();
    let rows = cleared.len() / columns;
    let flat = MPoly::from_dense(&Poly::from_stored(Integers, cleared.clone()), 0, 1);
    let matrix = Matrix::from_stored(Integers, rows, columns, cleared);

    let mut reducer = Reducer::new(&flat);
    let mut image = |place: Place| {
        let entries = reducer.at(place).dense_in(0, control)?.padded(rows * columns).collect();
        Matrix::from_stored(place.field, rows, columns, entries).echelon_with(control).map(Some)
    };
    // The rank can only fall at a prime, so a space that holds the rows is theirs.
    let holds_rows = |pivots: &[usize], basis: &Matrix<Integers>| {
        let Some(&first) = pivots.first() else { return matrix.is_zero() };
        let weights =
            Matrix::from_stored_fn(Integers, rows, pivots.len(), |i, j| matrix[(i, pivots[j])].clone());
        let denominator = &basis[(0, first)];
        (weights * basis)
            .entries
            .iter()
            .zip(&matrix.entries)
            .all(|(found, entry)| *found == entry * denominator)
    };
    from_images(&mut image, &holds_rows, control)
}
