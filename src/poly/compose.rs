//! Composition of polynomials, and modular composition as a matrix product (Brent and Kung).

use super::modulus::PRODUCTS_PER_REDUCTION;
use super::{Operand, Poly, PolyModulus};
use crate::algebra::{Control, Result, Ring, assert_same_ring};
use crate::cutoffs;
use crate::kernel::runtime::threads;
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
        let affordable = (cutoffs::composition_table_bytes() / size_of::<R::Element>().max(1) / n)
            .min(cutoffs::composition_rows_per_root() * len.isqrt())
            .max(len.isqrt());
        let m = (len * (uses + 3) / 3).isqrt().min(affordable).min(len).max(1);
        let (entries, mut power) = powers_below(modulus, inner, m, control)?;
        let small_powers = RightOperand::new(Matrix::from_stored(ring.clone(), m, n, entries));
        let (multiplier, mut large_powers) = (modulus.multiplier(&power), Vec::new());
        for i in 1..len.div_ceil(m).min(PRODUCTS_PER_REDUCTION + 1) {
            if i > 1 {
                power = modulus.mul_by(&power, &multiplier);
            }
            large_powers.push(modulus.operand(&power.coefficients));
        }
        Ok(Self { small_powers, large_powers })
    }

    /// `modulus` and the bound on the length are those that the tables were made for.
    #[inline(never)]
    pub fn apply(&self, modulus: &PolyModulus<R>, outer: &Poly<R>, control: &Control) -> Result<Poly<R>> {
        let n = modulus.degree();
        let padded: Vec<_> =
            outer.padded(outer.len().max(1).next_multiple_of(self.small_powers.rows())).collect();
        let mut blocks = self.small_powers.apply(&padded);
        // Horner's rule, where each step folds a group of blocks into the one below them.
        while blocks.len() > n {
            control.check()?;
            let base = blocks.len().saturating_sub((self.large_powers.len() + 1) * n);
            let count = (blocks.len() - base) / n - 1;
            let work = count * work_of_product::<R>(n) / 4;
            let upper = threads::map(count, work, &|i| modulus.operand(&blocks[base + (i + 1) * n..][..n]));
            let pairs: Vec<_> =
                upper.iter().zip(&self.large_powers).map(|(block, power)| [block, power]).collect();
            let sum = modulus.sum_of_products(&pairs);
            blocks.truncate(base + n);
            outer.ring.add_slice(&mut blocks[base..], &sum.coefficients);
        }
        Ok(outer.with(blocks))
    }
}

/// The coefficient operations in a modular product of this degree, roughly.
fn work_of_product<R: Ring>(n: usize) -> usize {
    8 * size_of::<R::Element>() * n
}

/// The coefficients of `h^0` to `h^(m-1)`, row by row, and `h^m`.
fn powers_below<R: Ring>(
    modulus: &PolyModulus<R>,
    h: &Poly<R>,
    m: usize,
    control: &Control,
) -> Result<(Vec<R::Element>, Poly<R>)> {
    let n = modulus.degree();
    // With c threads, each round takes the next c powers from the last c.
    let work = work_of_product::<R>(n);
    let chains = if threads::shares(work) { control.threads().min(m.isqrt()) } else { 1 };
    let mut entries = Vec::with_capacity(m * n);
    let mut multiplier = modulus.multiplier(h);
    let mut round = vec![Poly::one_over(&h.ring)];
    for _ in 1..chains {
        round.push(modulus.mul_by(&round[round.len() - 1], &multiplier));
    }
    if chains > 1 {
        multiplier = modulus.multiplier(&modulus.mul_by(&round[chains - 1], &multiplier));
    }
    for _ in 0..m / chains {
        round.iter().for_each(|power| entries.extend(power.padded(n)));
        round = control
            .map(&round, if chains > 1 { work } else { 0 }, |power| Ok(modulus.mul_by(power, &multiplier)))?;
    }
    round[..m % chains].iter().for_each(|power| entries.extend(power.padded(n)));
    Ok((entries, round.swap_remove(m % chains)))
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
