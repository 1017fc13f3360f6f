//! The [`Arithmetic`] of any finite field, on dense coefficients.

use std::any::Any;
use std::sync::Arc;

use super::arithmetic::{Arithmetic, Univariate};
use super::automorphism::{Automorphism, Automorphisms};
use super::character::Character;
use super::{graeffe, quadratic, values};
use crate::algebra::{Control, FiniteField, Integer, Random, Result};
use crate::cutoffs;
use crate::kernel::runtime::lazy::Lazy;
use crate::poly::{Composer, Multiplier, Operand, Poly, PolyModulus};
use crate::ring::WordPrimeField;

/// A field, with what one task learns about it.
pub struct Dense<'a, F: FiniteField> {
    pub field: &'a F,
    pub control: &'a Control,
    pub p: Integer,
    pub automorphisms: Automorphisms<F>,
    character: Lazy<Character<F>>,
}

/// `a^(p^j)` is a with each coefficient raised to `p^j`, at `x^(p^j)`.
pub struct TwistedComposer<F: FiniteField> {
    /// `None` if k divides j, so that the coefficients stay.
    twist: Option<Arc<Automorphism<F>>>,
    substitution: Composer<F>,
}

impl<'a, F: FiniteField> Dense<'a, F> {
    pub fn new(field: &'a F, control: &'a Control) -> Self {
        let automorphisms = Automorphisms::new(field);
        Self { field, control, p: field.characteristic(), automorphisms, character: Lazy::empty() }
    }

    /// A power of a residue.
    pub fn pow(&self, modulus: &PolyModulus<F>, a: &Poly<F>, exponent: &Integer) -> Result<Poly<F>> {
        match modulus.pow_in_words(a, exponent) {
            Some(power) => Ok(power),
            None => modulus.pow_with(a, exponent, self.control),
        }
    }

    pub fn constant(&self, value: F::Element) -> Poly<F> {
        Poly::constant(self.field, value)
    }

    /// `x - root`.
    pub fn linear(&self, root: &F::Element) -> Poly<F> {
        Poly::from_stored(self.field.clone(), vec![self.field.neg(root), self.field.one()])
    }
}

impl<F: FiniteField> Univariate for Poly<F> {
    fn degree(&self) -> usize {
        self.deg()
    }
    fn plus(&self, other: &Self) -> Self {
        self + other
    }
    fn minus(&self, other: &Self) -> Self {
        self - other
    }
    fn negated(&self) -> Self {
        -self
    }
    fn quotient(&self, divisor: &Self) -> Self {
        self / divisor
    }
}

impl<F: FiniteField> Arithmetic for Dense<'_, F> {
    type Poly = Poly<F>;
    type Modulus = PolyModulus<F>;
    type Multiplier = Multiplier<F::Element>;
    type Operand = Operand<F::Element>;
    type Composer = TwistedComposer<F>;

    fn control(&self) -> &Control {
        self.control
    }
    fn field_degree(&self) -> usize {
        self.field.degree()
    }
    fn one(&self) -> Poly<F> {
        Poly::one_over(self.field)
    }
    fn x(&self) -> Poly<F> {
        Poly::variable_over(self.field.clone())
    }
    fn random(&self, degree: usize, rng: &mut Random) -> Poly<F> {
        let mut coefficients = Vec::with_capacity(degree + 1);
        coefficients.resize_with(degree + 1, || self.field.random(rng));
        Poly::from_stored(self.field.clone(), coefficients)
    }
    fn gcd(&self, a: &Poly<F>, b: &Poly<F>) -> Result<Poly<F>> {
        a.gcd_with(b, self.control)
    }

    fn modulus(&self, f: &Poly<F>) -> PolyModulus<F> {
        PolyModulus::of_monic(f.clone())
    }
    fn product_cost(&self, modulus: &PolyModulus<F>) -> usize {
        // A sparse modulus saves one transform in three.
        if modulus.is_sparse() { 2 * modulus.degree() / 3 } else { modulus.degree() }
    }
    fn coefficient_cost(&self) -> usize {
        64 * (self.field.degree() * self.p.bits()).div_ceil(32)
    }
    fn reduce(&self, modulus: &PolyModulus<F>, a: &Poly<F>) -> Poly<F> {
        if a.len() > 4 * modulus.degree() { a % modulus.poly() } else { modulus.reduce(a) }
    }
    fn mul(&self, modulus: &PolyModulus<F>, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        modulus.mul(a, b)
    }
    fn multiplier(&self, modulus: &PolyModulus<F>, a: &Poly<F>) -> Self::Multiplier {
        modulus.multiplier(a)
    }
    fn mul_by(&self, modulus: &PolyModulus<F>, a: &Poly<F>, b: &Self::Multiplier) -> Poly<F> {
        modulus.mul_by(a, b)
    }
    fn mul_by_difference(
        &self,
        modulus: &PolyModulus<F>,
        a: &Poly<F>,
        [b, c]: [&Self::Multiplier; 2],
    ) -> Poly<F> {
        modulus.mul_by(a, &modulus.multiplier_difference(b, c))
    }

    fn suits_blocks(&self, modulus: &PolyModulus<F>, baby_steps: usize) -> bool {
        modulus.is_pointwise() && baby_steps >= cutoffs::blocked_baby_steps()
    }
    fn operand(&self, modulus: &PolyModulus<F>, a: &Poly<F>) -> Self::Operand {
        modulus.operand(&a.coefficients)
    }
    fn sum_of_products(&self, modulus: &PolyModulus<F>, pairs: &[[&Self::Operand; 2]]) -> Poly<F> {
        modulus.sum_of_products(pairs)
    }

    fn power(&self, modulus: &PolyModulus<F>, a: &Poly<F>, j: usize) -> Result<Poly<F>> {
        self.pow(modulus, a, &self.p.pow(j))
    }

    /// Both ways are costed in modular products.
    fn suits_composition(&self, modulus: &PolyModulus<F>, j: usize, uses: usize) -> bool {
        let (n, bits) = (modulus.degree(), self.p.bits());
        let Some(field_products) = self.automorphisms.cost(j) else { return false };
        let tables = 2 * n.isqrt() + field_products / (4 * n);
        let composition =
            tables / uses + (n / (2 * uses)).isqrt() + n / cutoffs::degree_per_matrix_product() + 1;

        let multiplications = if self.p.bit(0) { (j * bits).div_ceil(5) } else { 0 };
        composition < j * (bits - 1) + multiplications
    }

    fn composer(
        &self,
        modulus: &PolyModulus<F>,
        image: &Poly<F>,
        j: usize,
        uses: usize,
    ) -> Result<Self::Composer> {
        let substitution = Composer::new(modulus, image, modulus.degree(), uses, self.control)?;
        Ok(TwistedComposer { twist: self.automorphisms.get(j), substitution })
    }

    fn compose(&self, modulus: &PolyModulus<F>, composer: &Self::Composer, a: &Poly<F>) -> Result<Poly<F>> {
        let twisted = composer.twist.as_ref().map(|twist| twist.apply(a));
        composer.substitution.apply(modulus, twisted.as_ref().unwrap_or(a), self.control)
    }

    fn split_linear(&self, f: &Poly<F>, rng: &mut Random) -> Result<Option<Vec<Poly<F>>>> {
        if f.deg() == 2 {
            return Ok(quadratic::factor(self, f));
        }
        let Some(in_words) = (f as &dyn Any).downcast_ref::<Poly<WordPrimeField>>() else { return Ok(None) };
        let mut parts = graeffe::split(in_words, rng, self.control)?;
        Ok((&mut parts as &mut dyn Any).downcast_mut().and_then(Option::take))
    }

    fn separate(
        &self,
        modulus: &PolyModulus<F>,
        value: &Poly<F>,
        degree: usize,
        rng: &mut Random,
    ) -> Result<Vec<Poly<F>>> {
        if !self.p.bit(0) {
            let zeros = self.gcd(modulus.poly(), value)?;
            return Ok(vec![modulus.poly() / &zeros, zeros]);
        }
        if values::suits(self, modulus.degree(), degree) {
            return values::separate(self, modulus, value, degree);
        }
        self.character.get(|| Character::new(self, rng)).separate(self, modulus, value, degree, rng)
    }
}
