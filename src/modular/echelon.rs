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
        let free: Vec<_> = (0..columns).filter(|column| pivots.binary_search(column).is_err()).collect();
        let found = matrix.select_columns(pivots) * basis.select_columns(&free);
        found
            .entries
            .iter()
            .zip(&matrix.select_columns(&free).entries)
            .all(|(found, entry)| *found == entry * &basis[(0, first)])
    };
    from_images(&mut image, &holds_rows, control)
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    #[test]
    fn primes_give_the_echelon_form_of_plain_elimination() {
        let control = Control::new();
        let mut rng = control.random();
        let first_prime = large_primes().next().unwrap().modulus() as i64;
        for (rows, rank, columns) in [(4, 4, 4), (6, 3, 9), (9, 5, 6), (5, 1, 5)] {
            for scale in [0, 1, first_prime] {
                let mut random = |rows, columns| {
                    let fraction = |_, _| {
                        Rational::reduced(
                            rng.random_range(-99..99i64).into(),
                            rng.random_range(1..9i64).into(),
                        )
                    };
                    Matrix::from_stored_fn(Rationals, rows, columns, fraction)
                };
                // A column that vanishes at the first prime makes it unlucky.
                let mut matrix = random(rows, rank) * random(rank, columns);
                for row in 0..rows {
                    matrix.row_mut(row)[0] =
                        crate::algebra::Ring::mul(&Rationals, &matrix[(row, 0)], &scale.into());
                }
                assert_eq!(
                    row_space(&matrix.entries, columns, &control).as_ref(),
                    Ok(matrix.echelon().basis())
                );
            }
        }
    }
}
