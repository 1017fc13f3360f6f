//! Powers of the Frobenius map `σ: a ↦ a^p` modulo a polynomial over GF(p^k).
//!
//! `σ^j` is a composition with `x^(p^j)`, so that image doubles j in one step, and so does a sum of
//! conjugates (von zur Gathen and Shoup, *Computing Frobenius Maps and Factoring Polynomials*). That
//! holds below j = k too, if the coefficients are conjugated first (Kaltofen and Shoup, *Fast
//! Polynomial Factorization over High Algebraic Extensions of Finite Fields*).

use super::arithmetic::{Arithmetic, Univariate};
use crate::algebra::Result;

/// A doubling needs the tables of one step beside those of the last power.
const KEPT_COMPOSERS: usize = 2;

/// Each `x^(p^j)` that is known, with its j.
pub type Images<P> = Vec<(usize, P)>;

/// A modulus, and what is known of σ modulo it.
pub struct Frobenius<'a, A: Arithmetic> {
    pub arithmetic: &'a A,
    pub modulus: A::Modulus,
    pub images: Images<A::Poly>,
    /// With their j, and the last one used at the end.
    composers: Vec<(usize, A::Composer)>,
}

impl<'a, A: Arithmetic> Frobenius<'a, A> {
    /// For a monic f of degree 2 or more. The inherited images are modulo a multiple of f.
    pub fn new(arithmetic: &'a A, f: &A::Poly, inherited: &[(usize, A::Poly)]) -> Self {
        let modulus = arithmetic.modulus(f);
        let mut images = Vec::with_capacity(inherited.len());
        for (j, image) in inherited {
            images.push((*j, arithmetic.reduce(&modulus, image)));
        }
        Self { arithmetic, modulus, images, composers: Vec::new() }
    }

    /// `σ^j(a)`. The same j is expected about `uses` times.
    pub fn apply(&mut self, j: usize, a: &A::Poly, uses: usize) -> Result<A::Poly> {
        self.prepare(j, uses)?;
        self.apply_prepared(j, a)
    }

    /// Makes the tables for `σ^j`, if this many uses repay them.
    pub fn prepare(&mut self, j: usize, uses: usize) -> Result<()> {
        if let Some(index) = self.composers.iter().position(|(known, _)| *known == j) {
            self.composers[index..].rotate_left(1);
        } else if self.arithmetic.suits_composition(&self.modulus, j, uses) {
            let image = self.image(j)?;
            if self.composers.len() == KEPT_COMPOSERS {
                self.composers.remove(0);
            }
            self.composers.push((j, self.arithmetic.composer(&self.modulus, &image, j, uses)?));
        }
        Ok(())
    }

    /// `σ^j(a)`, with the tables that there are.
    pub fn apply_prepared(&self, j: usize, a: &A::Poly) -> Result<A::Poly> {
        match self.composers.iter().find(|(known, _)| *known == j) {
            Some((_, composer)) => self.arithmetic.compose(&self.modulus, composer, a),
            None => self.arithmetic.power(&self.modulus, a, j),
        }
    }

    /// Frees the tables.
    pub fn forget_tables(&mut self) {
        self.composers.clear();
    }

    /// `x^(p^j)`, for a positive j.
    pub fn image(&mut self, j: usize) -> Result<A::Poly> {
        let nearest = self.images.iter().filter(|(known, _)| *known <= j).max_by_key(|(known, _)| *known);
        let (reached, start) = nearest.cloned().unwrap_or_else(|| (0, self.arithmetic.x()));
        if reached == j {
            return Ok(start);
        }

        let image = if j > 1 && self.arithmetic.suits_composition(&self.modulus, j / 2, 1) {
            // Multiples of k leave the coefficients alone, so the steps keep to them if they can.
            let k = self.arithmetic.field_degree();
            let unit = if j > k && j.is_multiple_of(k) { k } else { 1 };
            let step = if (j / unit).is_multiple_of(2) { j / 2 } else { unit };
            let earlier = self.image(j - step)?;
            self.apply(step, &earlier, 1)?
        } else {
            self.arithmetic.power(&self.modulus, &start, j - reached)?
        };
        self.images.push((j, image.clone()));
        Ok(image)
    }

    /// The sum of `σ^(step·i)(a)` over the i below `count`.
    pub fn trace(&mut self, a: &A::Poly, step: usize, count: usize) -> Result<A::Poly> {
        let mut sum = a.clone();
        for bit in (0..count.ilog2()).rev() {
            let terms = count >> (bit + 1);
            // The same tables give the next image.
            sum = sum.plus(&self.apply(step * terms, &sum, 2)?);
            if count >> bit & 1 == 1 {
                sum = a.plus(&self.apply(step, &sum, count.count_ones() as usize)?);
            }
        }
        Ok(sum)
    }
}
