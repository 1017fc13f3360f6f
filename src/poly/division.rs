//! Division with remainder, and inverses of series by Newton's iteration.

use super::Poly;
use super::dense::product_range;
use crate::algebra::{Error, Field, Result, Ring, same_ring};
use crate::cutoffs;

impl<R: Ring> Poly<R> {
    /// Whether Newton's iteration beats finding the terms of a series one at a time, from n earlier ones.
    pub(super) fn suits_newton(ring: &R, n: usize) -> bool {
        n >= (cutoffs::newton_division() / ring.shape().weight).max(8) && !ring.shape().grows
    }

    /// `self / divisor` modulo `x^n`, given the inverse of the divisor's constant term.
    pub(crate) fn div_series_by(&self, divisor: &Self, n: usize, inverse: &R::Element) -> Self {
        let ring = &self.ring;
        if !Self::suits_newton(ring, n.min(divisor.len())) {
            return self.div_series_termwise(divisor, n, inverse);
        }
        // Karp and Markstein: an inverse to half the precision gives both halves of the quotient.
        let half = n.div_ceil(2);
        let reciprocal = divisor.inverse_series_by(half, inverse);
        let mut quotient = self.mul_truncated(&reciprocal, half);
        let reached = product_range(ring, &divisor.coefficients, &quotient.coefficients, half..n);
        let residual = self.with(self.slice(half..n).to_vec()) - self.with(reached);
        quotient.add_shifted(&residual.mul_truncated(&reciprocal, n - half), half);
        quotient
    }

    /// `1 / self` modulo `x^n`, given the inverse of the constant term.
    pub(crate) fn inverse_series_by(&self, n: usize, inverse: &R::Element) -> Self {
        if !Self::suits_newton(&self.ring, n.min(self.len())) {
            return Self::one_over(&self.ring).div_series_termwise(self, n, inverse);
        }
        let half = n.div_ceil(2);
        let mut reciprocal = self.inverse_series_by(half, inverse);
        let error =
            self.with(product_range(&self.ring, &self.coefficients, &reciprocal.coefficients, half..n));
        reciprocal.add_shifted(&-error.mul_truncated(&reciprocal, n - half), half);
        reciprocal
    }

    #[inline(never)]
    fn div_series_termwise(&self, divisor: &Self, n: usize, inverse: &R::Element) -> Self {
        let (ring, tail, is_monic) = (&self.ring, divisor.slice(1..n.max(1)), self.ring.is_one(inverse));
        // Built backwards, so that each step is a dot product of two forward slices.
        let mut quotient = vec![ring.zero(); n];
        for (i, slot) in (0..n).rev().enumerate() {
            let residual = ring.sub(&self.get(i), &ring.dot(tail, &quotient[slot + 1..]));
            quotient[slot] = if is_monic { residual } else { ring.mul(&residual, inverse) };
        }
        quotient.reverse();
        self.with(quotient)
    }

    /// The quotient, given the inverse of the divisor's leading coefficient.
    pub(crate) fn quotient_by(&self, divisor: &Self, inverse: &R::Element) -> Self {
        let n = (self.len() + 1).saturating_sub(divisor.len());
        let top = |f: &Self| f.with(f.coefficients.iter().rev().take(n).cloned().collect());
        top(self).div_series_by(&top(divisor), n, inverse).reversed(n)
    }

    /// Replaces `self` by its remainder and returns the quotient, given the inverse of the
    /// divisor's leading coefficient.
    #[inline(never)]
    pub(crate) fn reduce_by(&mut self, divisor: &Self, inverse: &R::Element) -> Self {
        let (n, count) = (divisor.deg(), (self.len() + 1).saturating_sub(divisor.len()));
        let quotient = if count <= cutoffs::short_quotient() {
            let mut quotient = vec![self.ring.zero(); count];
            for (i, term) in quotient.iter_mut().enumerate().rev() {
                *term = self.ring.mul(&self.coefficients[n + i], inverse);
                self.ring.add_scaled(&mut self.coefficients[i..], divisor.slice(0..n), &self.ring.neg(term));
            }
            self.with(quotient)
        } else {
            let quotient = self.quotient_by(divisor, inverse);
            let product = product_range(&self.ring, &quotient.coefficients, &divisor.coefficients, 0..n);
            self.ring.sub_slice(&mut self.coefficients, &product);
            quotient
        };
        self.coefficients.truncate(n);
        self.trim();
        quotient
    }

    /// The quotient and remainder by a monic polynomial.
    pub(crate) fn div_rem_monic(&self, divisor: &Self) -> (Self, Self) {
        let mut remainder = self.clone();
        (remainder.reduce_by(divisor, &self.ring.one()), remainder)
    }

    /// The remainder of `lc(divisor)^(deg self - deg divisor + 1) · self`, which needs no division
    /// of coefficients.
    #[inline(never)]
    pub fn pseudo_rem(&self, divisor: &Self) -> Result<Self> {
        same_ring(&self.ring, &divisor.ring)?;
        let lead = divisor.coefficients.last().ok_or(Error::DivisionByZero)?;
        if self.ring.is_one(lead) {
            return Ok(self.div_rem_monic(divisor).1);
        }
        let (mut remainder, tail) = (self.clone(), divisor.truncated(divisor.deg()));
        for top in (divisor.deg()..self.len()).rev() {
            let multiple = self.ring.neg(&remainder.get(top));
            remainder = remainder.truncated(top).scaled(lead);
            remainder.add_scaled(&tail, &multiple, top - divisor.deg());
        }
        Ok(remainder)
    }
}

impl<F: Field> Poly<F> {
    /// The quotient and the remainder.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        same_ring(&self.ring, &divisor.ring)?;
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let mut remainder = self.clone();
        Ok((remainder.reduce_by(divisor, &divisor.lead_inverse()), remainder))
    }

    /// `1 / self` modulo `x^n`. The constant term must not be zero.
    pub fn inverse_series(&self, n: usize) -> Result<Self> {
        Ok(self.inverse_series_by(n, &self.ring.inv(&self.get(0)).ok_or(Error::DivisionByZero)?))
    }

    /// `self / divisor` modulo `x^n`. The divisor's constant term must not be zero.
    pub fn div_series(&self, divisor: &Self, n: usize) -> Result<Self> {
        same_ring(&self.ring, &divisor.ring)?;
        Ok(self.div_series_by(divisor, n, &self.ring.inv(&divisor.get(0)).ok_or(Error::DivisionByZero)?))
    }

    #[track_caller]
    fn quotient(&self, divisor: &Self) -> Self {
        crate::algebra::assert_same_ring(&self.ring, &divisor.ring);
        assert!(!divisor.is_zero(), "{}", Error::DivisionByZero);
        self.quotient_by(divisor, &divisor.lead_inverse())
    }
}

arithmetic!(@binary [F: Field] Poly<F>, Poly<F>, |a, b| a.quotient(b), Div div DivAssign div_assign);
arithmetic!(@binary [F: Field] Poly<F>, Poly<F>, |a, b| crate::algebra::or_panic(a.div_rem(b)).1,
    Rem rem RemAssign rem_assign);
