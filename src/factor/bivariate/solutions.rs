//! The space of combinations of the lifted factors that meet the equations so far.

use crate::algebra::{Control, Field, Result, Ring};
use crate::linalg::{Echelon, Matrix};
use crate::ring::WordPrimeField;

/// The indices of the lifted factors in each true factor.
pub type Groups = Vec<Vec<usize>>;

/// The coordinates of a field's elements over a word-sized prime field.
pub struct Coordinates<F: Field> {
    pub prime: WordPrimeField,
    pub degree: usize,
    pub write: fn(&F, &F::Element, &mut [u64]),
}

/// Solutions are sought in the prime field if it is small, and otherwise in the field itself.
pub enum Solutions<F: Field> {
    Prime(Echelon<WordPrimeField>, Coordinates<F>),
    Field(Echelon<F>),
}

impl<F: Field> Solutions<F> {
    pub fn new(field: &F, unknowns: usize, coordinates: Option<Coordinates<F>>) -> Self {
        match coordinates {
            Some(coordinates) => Self::Prime(Echelon::empty(coordinates.prime, unknowns), coordinates),
            None => Self::Field(Echelon::empty(field.clone(), unknowns)),
        }
    }

    pub fn dimension(&self) -> usize {
        match self {
            Self::Prime(equations, _) => equations.basis().columns() - equations.rank(),
            Self::Field(equations) => equations.basis().columns() - equations.rank(),
        }
    }

    /// Requires the combination of these vectors, one for each unknown, to vanish. Missing entries
    /// are zero. Says whether that rules anything out.
    pub fn require(&mut self, field: &F, vectors: &[Vec<F::Element>], control: &Control) -> Result<bool> {
        let (before, len) = (self.dimension(), vectors.iter().map(Vec::len).max().unwrap_or(0));
        match self {
            Self::Prime(equations, Coordinates { prime, degree, write }) => {
                let mut columns = Matrix::zero(*prime, vectors.len(), len * *degree);
                for (unknown, vector) in vectors.iter().enumerate() {
                    columns
                        .row_mut(unknown)
                        .chunks_mut(*degree)
                        .zip(vector)
                        .for_each(|(out, entry)| write(field, entry, out));
                }
                equations.extend(columns.transpose(), control)?;
            }
            Self::Field(equations) => {
                let entry = |i: usize, unknown: usize| {
                    vectors[unknown].get(i).cloned().unwrap_or_else(|| field.zero())
                };
                equations
                    .extend(Matrix::from_stored_fn(field.clone(), len, vectors.len(), entry), control)?;
            }
        }
        Ok(self.dimension() < before)
    }

    /// The groups, if the space has a basis of disjoint 0-1 vectors that cover the unknowns.
    pub fn groups(&self) -> Option<Groups> {
        match self {
            Self::Prime(equations, _) => partition(&equations.orthogonal()),
            Self::Field(equations) => partition(&equations.orthogonal()),
        }
    }
}

/// A basis that is the identity on some columns is a partition if any basis is.
pub fn partition<R: Ring>(basis: &Matrix<R>) -> Option<Groups> {
    let support = |row: &[R::Element]| {
        let members = (0..row.len()).filter(|&i| !basis.ring.is_zero(&row[i]));
        members.map(|i| basis.ring.is_one(&row[i]).then_some(i)).collect::<Option<Vec<_>>>()
    };
    let mut groups = basis.iter_rows().map(support).collect::<Option<Groups>>()?;
    groups.sort();
    let mut members = groups.concat();
    members.sort_unstable();
    members.into_iter().eq(0..basis.columns()).then_some(groups)
}
