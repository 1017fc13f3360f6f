//! Takes true factors off a polynomial over Z, given guesses at which local factors make them up.
//!
//! A guess is screened modulo a second prime, and one exact division then proves all that passed.

use super::lifted::Lifted;
use crate::algebra::{Control, Integer, Result, Ring};
use crate::cutoffs;
use crate::modular::integers::norm_bits;
use crate::modular::reconstruct::balanced;
use crate::modular::{Rounding, large_primes};
use crate::poly::Poly;
use crate::ring::{Integers, IntegersModulo, WordPrimeField};

/// A primitive, normalized polynomial with its local factors.
pub struct Piece {
    pub f: Poly<Integers>,
    pub lifted: Lifted,
}

impl Piece {
    /// Brings the factors to a modulus of more than this many bits, and returns the image of f.
    #[inline]
    pub fn lift_to(&mut self, bits: usize, control: &Control) -> Result<Poly<IntegersModulo>> {
        let precision = self.lifted.precision_for(bits);
        let ring = self.lifted.ring_at(precision);
        let image = self.f.map_stored(&ring, |c| ring.integer(c));
        self.lifted.lift_to(&image, precision, control)?;
        Ok(image)
    }

    /// The second coefficient of the product of some lifted factors, which is the sum of theirs.
    #[inline]
    pub fn trace(&self, subset: &[usize]) -> Integer {
        let mut sum = Integer::ZERO;
        for &i in subset {
            let g = &self.lifted.factors[i];
            sum = g.ring().add(&sum, &g.coefficients[g.deg() - 1]);
        }
        sum
    }

    /// The bits of a modulus that is sure to show every factor up to a degree (Mignotte).
    #[inline]
    pub fn bits_for_factors(&self, degree: usize) -> usize {
        norm_bits(&self.f.coefficients) + degree + cutoffs::spare_bits() + 1
    }

    /// The most bits in a true factor's trace times the leading coefficient: those of the degree times the norm.
    #[inline]
    pub fn trace_bits(&self) -> usize {
        norm_bits(&self.f.coefficients) + self.f.len().ilog2() as usize + 1
    }

    /// Whether a subset's trace, times the leading coefficient, has at most this many bits.
    #[inline]
    pub fn has_trace_within(&self, subset: &[usize], bits: usize) -> bool {
        let ring = self.lifted.factors[0].ring();
        balanced(ring.mul(&self.trace(subset), self.f.lead()), ring.modulus()).bits() <= bits
    }

    /// Whether every proper subset of a few lifted factors has too large a trace for a true factor.
    #[inline]
    pub fn has_no_small_trace(&self) -> bool {
        let most_bits = self.trace_bits();

        // Of two complementary subsets, one lacks the last factor.
        let others = self.lifted.len() - 1;
        (1..1usize << others).all(|members| {
            let subset: Vec<_> = (0..others).filter(|i| members >> i & 1 == 1).collect();
            !self.has_trace_within(&subset, most_bits)
        })
    }
}

/// The guesses at the factors of one lifted piece.
pub struct Peeler<'a> {
    piece: &'a Piece,
    rounding: Rounding<'static, Integers>,
    /// The polynomial modulo the second prime.
    screen: Poly<WordPrimeField>,
    is_taken: Vec<bool>,
    found: Vec<Piece>,
}

impl<'a> Peeler<'a> {
    #[inline]
    pub fn new(piece: &'a Piece, control: &Control) -> Result<Self> {
        let modulus = piece.lifted.factors[0].ring().modulus();
        let field = large_primes().find(|field| field.integer(piece.f.lead()) != 0).expect("few divide it");
        Ok(Self {
            piece,
            rounding: Rounding::new(&Integers, modulus, &Integer::ZERO, None, control)?,
            screen: piece.f.map_stored(&field, |c| field.integer(c)),
            is_taken: vec![false; piece.lifted.len()],
            found: Vec::new(),
        })
    }

    /// The local factors that are in no guess that has passed.
    pub fn remaining(&self) -> Vec<usize> {
        (0..self.is_taken.len()).filter(|&i| !self.is_taken[i]).collect()
    }

    /// Whether all of these are among them.
    pub fn is_free(&self, subset: &[usize]) -> bool {
        subset.iter().all(|&i| !self.is_taken[i])
    }

    /// Whether these local factors are free, and seem to make a true factor. If so they are taken.
    #[inline]
    pub fn try_subset(&mut self, subset: &[usize]) -> bool {
        if !self.is_free(subset) {
            return false;
        }
        let Piece { f, lifted } = self.piece;
        let Some(coefficients) = self.rounding.recover(&lifted.product(subset).coefficients, f.lead()) else {
            return false;
        };
        let guess = f.with(coefficients).primitive_part();

        let field = self.screen.ring();
        if self.screen.exact_div(&guess.map_stored(field, |c| field.integer(c))).is_none() {
            return false;
        }
        for &i in subset {
            self.is_taken[i] = true;
        }
        self.found.push(Piece { f: guess, lifted: lifted.select(subset) });
        true
    }

    /// The factors that were found, and the rest, which may be 1. `None` if a guess was wrong after all.
    #[inline]
    pub fn finish(self) -> Option<(Vec<Piece>, Piece)> {
        let product = Poly::product_of(&Integers, self.found.iter().map(|piece| piece.f.clone()));
        let f = self.piece.f.exact_div(&product)?;
        let lifted = self.piece.lifted.select(&self.remaining());
        Some((self.found, Piece { f, lifted }))
    }
}

/// The number of subsets of one size, or some huge number if that overflows.
pub fn subset_count(count: usize, size: usize) -> usize {
    let mut subsets: usize = 1;
    for i in 0..size {
        let Some(product) = subsets.checked_mul(count.saturating_sub(i)) else { return usize::MAX };
        subsets = product / (i + 1);
    }
    subsets
}

/// Visits each subset of one size, in the order of the items.
pub fn for_each_subset(
    items: &[usize],
    size: usize,
    visit: &mut dyn FnMut(&[usize]) -> Result<()>,
) -> Result<()> {
    if size > items.len() {
        return Ok(());
    }
    let mut positions: Vec<usize> = (0..size).collect();
    let mut subset = items[..size].to_vec();
    loop {
        visit(&subset)?;
        let Some(moved) = (0..size).rfind(|&k| positions[k] < items.len() - size + k) else { return Ok(()) };
        let first = positions[moved] + 1;
        for k in moved..size {
            positions[k] = first + k - moved;
            subset[k] = items[positions[k]];
        }
    }
}
