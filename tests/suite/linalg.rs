//! Elimination against planted ranks and Leibniz's formula.

use rand::RngExt;
use splitfield::prelude::*;

use crate::support::{Rng, cofactor_expansion, seeded};

fn random<F: FiniteField>(field: &F, rows: usize, columns: usize, rng: &mut Rng) -> Matrix<F> {
    Matrix::from_fn(field.clone(), rows, columns, |_, _| field.random(rng))
}

/// A product of two matrices that each hold an identity of this size.
fn of_rank<F: FiniteField>(field: &F, rows: usize, columns: usize, rank: usize, rng: &mut Rng) -> Matrix<F> {
    let mut with_identity = |len: usize| {
        let (noise, offset) = (random(field, len, rank, rng), rng.random_range(0..=len - rank));
        Matrix::from_fn(field.clone(), len, rank, |i, j| match i.checked_sub(offset).filter(|&i| i < rank) {
            Some(i) => field.small_integer((i == j).into()),
            None => noise[(i, j)].clone(),
        })
    };
    with_identity(rows) * with_identity(columns).transpose()
}

fn check_elimination<F: FiniteField>(field: F) {
    seeded(6, |rng| {
        let (rows, columns) = (rng.random_range(1..90), rng.random_range(1..70));
        let rank = rng.random_range(0..=rows.min(columns));
        let m = of_rank(&field, rows, columns, rank, rng);
        let (echelon, kernel) = (m.echelon(), m.kernel());
        assert_eq!((echelon.rank(), kernel.rows(), kernel.rank()), (rank, columns - rank, columns - rank));
        assert!((&m * kernel.transpose()).is_zero() && (echelon.basis() * kernel.transpose()).is_zero());
        for (i, &pivot) in echelon.pivots().iter().enumerate() {
            assert!(echelon.basis().row(i)[..pivot].iter().all(|entry| field.is_zero(entry)));
            assert!(
                (0..rank).all(|j| echelon.basis().get(j, pivot) == Some(field.element(u8::from(i == j))))
            );
        }
        let right = &m * random(&field, columns, 2, rng);
        assert_eq!(&m * m.solve(&right).unwrap().unwrap(), right);
    });
}

#[test]
fn elimination_finds_planted_ranks() {
    for_each_field!(check_elimination);
}

fn check_determinant<F: FiniteField>(field: F) {
    seeded(8, |rng| {
        let n = rng.random_range(0..6);
        let m = random(&field, n, n, rng);
        assert_eq!(m.determinant().unwrap(), cofactor_expansion(&m));
        let identity = Matrix::identity(field.clone(), n);
        assert_eq!(
            m.inverse().map(|inverse| inverse * &m),
            if cofactor_expansion(&m).is_zero() { Err(Error::DivisionByZero) } else { Ok(identity) }
        );
    });
}

#[test]
fn determinants_and_inverses_agree_with_cofactors() {
    for_each_field!(check_determinant);
}
