//! Builds a sparse polynomial from terms in any order.

use super::MPoly;
use super::monomials::Monomials;
use crate::algebra::Ring;

/// Terms in any order, on their way to being a polynomial.
pub(crate) struct Terms<R: Ring> {
    pub(super) ring: R,
    pub(super) monomials: Monomials,
    pub(super) coefficients: Vec<R::Element>,
}

impl<R: Ring> Terms<R> {
    pub fn new(ring: &R, variables: usize) -> Self {
        Self { ring: ring.clone(), monomials: Monomials::new(variables, 0), coefficients: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub fn push(&mut self, exponents: &[usize], coefficient: R::Element) {
        if !self.ring.is_zero(&coefficient) {
            self.monomials.push(exponents);
            self.coefficients.push(coefficient);
        }
    }

    pub fn push_all<const N: usize>(&mut self, f: &MPoly<R, N>) {
        f.for_each_term(|exponents, c| self.push(exponents, c.clone()));
    }

    /// Moves some terms out, and leaves zeros.
    pub(super) fn take(&mut self, indices: &[usize]) -> Self {
        let mut coefficients = Vec::with_capacity(indices.len());
        for &index in indices {
            coefficients.push(std::mem::replace(&mut self.coefficients[index], self.ring.zero()));
        }
        Self { ring: self.ring.clone(), monomials: self.monomials.select(indices), coefficients }
    }

    /// Puts distinct terms in order.
    pub(super) fn sorted(mut self) -> Self {
        if self.monomials.is_descending() { self } else { self.take(&self.monomials.descending_order()) }
    }

    /// Sorts the terms, and adds those with equal exponents.
    pub fn finish<const N: usize>(mut self) -> MPoly<R, N> {
        if self.monomials.is_descending() {
            self.drop_zeros();
        } else {
            self.combine();
        }
        self.into_polynomial()
    }

    /// For terms that are in order, distinct and not zero.
    pub(super) fn into_polynomial<const N: usize>(self) -> MPoly<R, N> {
        MPoly { ring: self.ring, monomials: self.monomials, coefficients: self.coefficients }
    }

    #[inline(never)]
    pub(super) fn drop_zeros(&mut self) {
        let mut kept = 0;
        for term in 0..self.len() {
            if self.ring.is_zero(&self.coefficients[term]) {
                continue;
            }
            if kept < term {
                self.monomials.copy(term, kept);
                self.coefficients.swap(term, kept);
            }
            kept += 1;
        }
        if kept < self.len() {
            self.monomials.truncate(kept);
            self.coefficients.truncate(kept);
            self.coefficients.shrink_to_fit();
        }
    }

    /// Leaves the non-zero sums of like terms, in order.
    #[inline(never)]
    fn combine(&mut self) {
        let ring = &self.ring;
        let order = self.monomials.descending_order();
        let mut monomials = self.monomials.empty_like();
        let mut sums = Vec::new();
        for like_terms in self.monomials.equal_runs(&order) {
            let first = like_terms[0];
            let mut sum = std::mem::replace(&mut self.coefficients[first], ring.zero());
            for &term in &like_terms[1..] {
                sum = ring.add(&sum, &self.coefficients[term]);
            }
            if !ring.is_zero(&sum) {
                monomials.push_packed(self.monomials.get(first));
                sums.push(sum);
            }
        }
        self.monomials = monomials;
        self.coefficients = sums;
    }
}
