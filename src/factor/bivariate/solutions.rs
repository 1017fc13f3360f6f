//! The space of combinations of the lifted factors that meet the equations so far.
//!
//! The vectors that are sought have entries 0 and 1. So over `GF(p^k)` the unknowns are kept in the prime
//! field, where each equation counts k times, and where Niederreiter's operator is linear.

use super::groups::{Groups, partition};
use crate::algebra::{Control, Field, Result};
use crate::linalg::{Echelon, Matrix};
use crate::ring::WordPrimeField;

/// The coordinates of a field's elements over a word-sized prime field.
pub struct Coordinates<F: Field> {
    pub prime: WordPrimeField,
    /// The number of coordinates.
    pub degree: usize,
    /// Writes those of one element.
    pub write: fn(&F, &F::Element, &mut [u64]),
}

/// The solutions of some equations, which are held in echelon form.
pub enum Solutions<F: Field> {
    /// The unknowns lie in a prime field that fits a word.
    Prime(Echelon<WordPrimeField>, Coordinates<F>),
    /// They lie in the field itself.
    Field(Echelon<F>),
}

impl<F: Field> Solutions<F> {
    /// The whole space, over the prime field if there are coordinates.
    pub fn new(field: &F, unknowns: usize, coordinates: Option<Coordinates<F>>) -> Self {
        match coordinates {
            Some(coordinates) => Self::Prime(Echelon::empty(coordinates.prime, unknowns), coordinates),
            None => Self::Field(Echelon::empty(field.clone(), unknowns)),
        }
    }

    /// The dimension over the field of the unknowns.
    pub fn dimension(&self) -> usize {
        match self {
            Self::Prime(equations, _) => equations.basis().columns() - equations.rank(),
            Self::Field(equations) => equations.basis().columns() - equations.rank(),
        }
    }

    /// Requires the combination of these vectors, one for each unknown, to vanish, and returns whether
    /// that rules anything out. Missing entries are zero.
    pub fn require(&mut self, field: &F, vectors: &[Vec<F::Element>], control: &Control) -> Result<bool> {
        let dimension_before = self.dimension();
        let len = vectors.iter().map(Vec::len).max().unwrap_or(0);

        match self {
            Self::Prime(equations, Coordinates { prime, degree, write }) => {
                let mut by_unknown = Matrix::zero(*prime, vectors.len(), len * *degree);
                for (unknown, vector) in vectors.iter().enumerate() {
                    for (entry, coordinates) in
                        vector.iter().zip(by_unknown.row_mut(unknown).chunks_mut(*degree))
                    {
                        write(field, entry, coordinates);
                    }
                }
                equations.extend(by_unknown.transpose(), control)?;
            }
            Self::Field(equations) => {
                let entry = |i: usize, unknown: usize| {
                    vectors[unknown].get(i).cloned().unwrap_or_else(|| field.zero())
                };
                let rows = Matrix::from_stored_fn(field.clone(), len, vectors.len(), entry);
                equations.extend(rows, control)?;
            }
        }
        Ok(self.dimension() < dimension_before)
    }

    /// The groups, if the space has a basis of disjoint 0-1 vectors that cover the unknowns.
    pub fn groups(&self) -> Option<Groups> {
        match self {
            Self::Prime(equations, _) => partition(&equations.orthogonal()),
            Self::Field(equations) => partition(&equations.orthogonal()),
        }
    }
}
