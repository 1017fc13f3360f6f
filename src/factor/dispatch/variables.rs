//! Drops the variables that do not occur, so that the algorithms see only those that do.

use std::borrow::Cow;

use crate::algebra::Ring;
use crate::poly::MPoly;

/// Some of the variables, renumbered from 0.
pub struct Occurring {
    kept: Vec<usize>,
    /// The number of variables before.
    count: usize,
}

impl Occurring {
    /// The variables that have a positive degree in one of these lists.
    pub fn among(degrees: &[&[usize]]) -> Self {
        let count = degrees[0].len();
        let occurs = |&v: &usize| degrees.iter().any(|list| list[v] > 0);
        Self { kept: (0..count).filter(occurs).collect(), count }
    }

    pub fn len(&self) -> usize {
        self.kept.len()
    }

    /// The new number of a variable, if it occurs.
    pub fn number_of(&self, variable: usize) -> Option<usize> {
        self.kept.binary_search(&variable).ok()
    }

    pub fn compress<'a, R: Ring>(&self, f: &'a MPoly<R>) -> Cow<'a, MPoly<R>> {
        if self.len() == self.count {
            return Cow::Borrowed(f);
        }
        Cow::Owned(f.map_exponents(self.len(), |old, new| {
            for (slot, &v) in new.iter_mut().zip(&self.kept) {
                *slot = old[v];
            }
        }))
    }

    pub fn expand<R: Ring>(&self, f: MPoly<R>) -> MPoly<R> {
        if self.len() == self.count {
            return f;
        }
        f.map_exponents(self.count, |old, new| {
            for (&exponent, &v) in old.iter().zip(&self.kept) {
                new[v] = exponent;
            }
        })
    }
}
