//! Composition of polynomials, and modular composition as a matrix product (Brent and Kung).

use super::modulus::PRODUCTS_PER_REDUCTION;
use super::{Operand, Poly, PolyModulus};
use crate::algebra::{Control, Result, Ring, assert_same_ring};
use crate::cutoffs;
use crate::linalg::{Matrix, RightOperand};

/// The map `g ↦ g(h)` modulo a polynomial, for a fixed h.
pub struct Composer<R: Ring> {
    /// `h^0` to `h^(m-1)`, as rows.
    small_powers: RightOperand<R>,
    /// `h^m, h^2m, …`, so that a group of blocks is summed with a single reduction.
    large_powers: Vec<Operand<R::Element>>,
}

impl<R: Ring> Composer<R> {
    /// Balances its tables for about `uses` polynomials of `len` coefficients.
    #[inline(never)]
    pub fn new(
        modulus: &PolyModulus<R>,
        inner: &Poly<R>,
        len: usize,
        uses: usize,
        control: &Control,
    ) -> Result<Self> {
        let (ring, n) = (&inner.ring, modulus.degree());
        let affordable =
            (cutoffs::composition_table_bytes() / size_of::<R::Element>().max(1) / n).max(len.isqrt());
        let m = (len * (uses + 3) / 3).isqrt().min(affordable).min(len).max(1);
        let (mut power, mut entries) = (Poly::one_over(ring), Vec::with_capacity(m * n));
        let multiplier = modulus.multiplier(inner);
        for _ in 0..m {
            control.check()?;
            entries.extend(power.padded(n));
            power = modulus.mul_by(&power, &multiplier);
        }
        let small_powers = RightOperand::new(Matrix::from_stored(ring.clone(), m, n, entries));
        let (multiplier, mut large_powers) = (modulus.multiplier(&power), Vec::new());
        for i in 1..len.div_ceil(m).min(PRODUCTS_PER_REDUCTION + 1) {
            if i > 1 {
                power = modulus.mul_by(&power, &multiplier);
            }
            large_powers.push(modulus.wide.prepare(&power.coefficients));
        }
        Ok(Self { small_powers, large_powers })
    }

    /// `modulus` and the bound on the length are those that the tables were made for.
    #[inline(never)]
    pub fn apply(&self, modulus: &PolyModulus<R>, outer: &Poly<R>, control: &Control) -> Result<Poly<R>> {
        let (n, wide) = (modulus.degree(), &modulus.wide);
        let padded: Vec<_> =
            outer.padded(outer.len().max(1).next_multiple_of(self.small_powers.rows())).collect();
        let mut blocks = self.small_powers.apply(&padded);
        // Horner's rule, where each step folds a group of blocks into the one below them.
        while blocks.len() > n {
            control.check()?;
            let base = blocks.len().saturating_sub((self.large_powers.len() + 1) * n);
            let upper: Vec<_> = blocks[base + n..].chunks(n).map(|block| wide.prepare(block)).collect();
            let pairs: Vec<_> =
                upper.iter().zip(&self.large_powers).map(|(block, power)| [block, power]).collect();
            let sum = modulus.reduce_coefficients(wide.sum(&pairs, 0..2 * n - 1));
            blocks.truncate(base + n);
            outer.ring.add_slice(&mut blocks[base..], &sum.coefficients);
        }
        Ok(outer.with(blocks))
    }
}

impl<R: Ring> Poly<R> {
    /// `self(inner)`.
    pub fn compose(&self, inner: &Self) -> Self {
        assert_same_ring(&self.ring, &inner.ring);
        let mut level: Vec<_> = self.coefficients.iter().map(|c| self.with(vec![c.clone()])).collect();
        let mut power = inner.clone();
        while level.len() > 1 {
            level = level
                .chunks(2)
                .map(|pair| pair.get(1).map_or(pair[0].clone(), |high| high * &power + &pair[0]))
                .collect();
            if level.len() > 1 {
                power = &power * &power;
            }
        }
        level.pop().unwrap_or_else(|| self.clone())
    }
}
