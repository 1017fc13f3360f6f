//! The [`Arithmetic`] of GF(2), on packed bits.

use std::convert::Infallible;

use rand::Rng;

use super::arithmetic::{Arithmetic, Univariate};
use crate::algebra::{Control, Random, Result};
use crate::cutoffs;
use crate::kernel::binary::modulus::BitModulus;
use crate::kernel::binary::poly::BitPoly;

/// Squaring is linear over GF(2), and so cheap that it always beats composition.
pub struct Bits<'a>(pub &'a Control);

impl Univariate for BitPoly {
    fn degree(&self) -> usize {
        self.len().saturating_sub(1)
    }
    fn plus(&self, other: &Self) -> Self {
        self.add(other)
    }
    fn minus(&self, other: &Self) -> Self {
        self.add(other)
    }
    fn negated(&self) -> Self {
        self.clone()
    }
    fn quotient(&self, divisor: &Self) -> Self {
        self.div(divisor)
    }
}

impl Arithmetic for Bits<'_> {
    type Poly = BitPoly;
    type Modulus = BitModulus;
    type Multiplier = BitPoly;
    type Operand = BitPoly;
    type Composer = Infallible;

    fn control(&self) -> &Control {
        self.0
    }
    fn field_degree(&self) -> usize {
        1
    }
    fn one(&self) -> BitPoly {
        BitPoly::from_words(vec![0b1])
    }
    fn x(&self) -> BitPoly {
        BitPoly::from_words(vec![0b10])
    }
    fn random(&self, degree: usize, rng: &mut Random) -> BitPoly {
        BitPoly::from_words((0..=degree / 64).map(|_| rng.next_u64()).collect()).truncated(degree + 1)
    }
    fn gcd(&self, a: &BitPoly, b: &BitPoly) -> Result<BitPoly> {
        self.0.check()?;
        Ok(a.gcd(b))
    }

    fn modulus(&self, f: &BitPoly) -> BitModulus {
        BitModulus::new(f)
    }
    fn product_cost(&self, modulus: &BitModulus) -> usize {
        // A sparse modulus saves the two products of a reduction.
        modulus.poly().degree() / if modulus.is_sparse() { 3 } else { 1 }
    }
    fn coefficient_cost(&self) -> usize {
        1
    }
    fn reduce(&self, modulus: &BitModulus, a: &BitPoly) -> BitPoly {
        modulus.reduce(a.clone())
    }
    fn mul(&self, modulus: &BitModulus, a: &BitPoly, b: &BitPoly) -> BitPoly {
        modulus.reduce(a.mul(b))
    }
    fn multiplier(&self, _: &BitModulus, a: &BitPoly) -> BitPoly {
        a.clone()
    }
    fn mul_by(&self, modulus: &BitModulus, a: &BitPoly, b: &BitPoly) -> BitPoly {
        self.mul(modulus, a, b)
    }
    fn mul_by_difference(&self, modulus: &BitModulus, a: &BitPoly, [b, c]: [&BitPoly; 2]) -> BitPoly {
        modulus.reduce(a.mul(&b.add(c)))
    }

    /// Only reductions are saved, and a sparse modulus has cheap ones.
    fn suits_blocks(&self, modulus: &BitModulus, baby_steps: usize) -> bool {
        !modulus.is_sparse() && baby_steps >= cutoffs::blocked_bit_steps()
    }
    fn operand(&self, _: &BitModulus, a: &BitPoly) -> BitPoly {
        a.clone()
    }
    fn sum_of_products(&self, modulus: &BitModulus, pairs: &[[&BitPoly; 2]]) -> BitPoly {
        modulus.reduce(pairs.iter().fold(BitPoly::from_words(Vec::new()), |sum, [a, b]| sum.add(&a.mul(b))))
    }

    fn power(&self, modulus: &BitModulus, a: &BitPoly, j: usize) -> Result<BitPoly> {
        let mut power = a.clone();
        for _ in 0..j {
            self.0.check()?;
            power = modulus.reduce(power.square());
        }
        Ok(power)
    }
    fn has_cheap_powers(&self, modulus: &BitModulus) -> bool {
        modulus.is_sparse()
    }
    fn suits_composition(&self, _: &BitModulus, _: usize, _: usize) -> bool {
        false
    }
    fn composer(&self, _: &BitModulus, _: &BitPoly, _: usize, _: usize) -> Result<Infallible> {
        unreachable!("composition never suits GF(2)")
    }
    fn compose(&self, _: &BitModulus, composer: &Infallible, _: &BitPoly) -> Result<BitPoly> {
        match *composer {}
    }

    fn split_linear(&self, _: &BitPoly, _: &mut Random) -> Result<Option<Vec<BitPoly>>> {
        Ok(None)
    }
    fn separate(
        &self,
        modulus: &BitModulus,
        value: &BitPoly,
        _: usize,
        _: &mut Random,
    ) -> Result<Vec<BitPoly>> {
        let zeros = self.gcd(modulus.poly(), value)?;
        Ok(vec![modulus.poly().div(&zeros), zeros])
    }
}
