//! The roots of m in an abelian field, after Acciaro and Klüners, *Computing Automorphisms of Abelian
//! Number Fields*.
//!
//! There, the map `θ ↦ θ^p` modulo p is the image of an automorphism. Newton's iteration lifts that root
//! of m, and a few such automorphisms generate all. In any other field a lifted root is too large, which
//! ends the search.

use super::Problem;
use super::decoding::small_coordinates;
use super::local::{GaloisRing, Residue, galois_ring};
use crate::algebra::{FiniteField, Integer, Result, Ring, slices};
use crate::cutoffs;
use crate::modular::NumberField;
use crate::modular::equation_order::{Integral, size_of_sum};
use crate::modular::quotients::{Divisor, Fractions, image};
use crate::poly::{Poly, PolyModulus};
use crate::ring::{Integers, WordPrimeField};
use crate::splitting::Parts;

/// The automorphisms that some primes have given.
pub struct Search<'a> {
    problem: &'a Problem<'a>,
    /// `m′(θ)` times each root of m in the group so far. It is empty once the field proves not to be abelian.
    roots: Vec<Integral>,
}

impl<'a> Search<'a> {
    #[inline]
    pub fn new(problem: &'a Problem<'a>) -> Self {
        let order = problem.order;
        Self { problem, roots: vec![order.reduce(order.minimal.derivative().shifted_up(1))] }
    }

    /// All the linear factors of m, if the prime with this distinct-degree split of m completes them.
    #[inline]
    pub fn try_prime(
        &mut self,
        split: &Parts<Poly<WordPrimeField>>,
    ) -> Result<Option<Vec<Poly<NumberField>>>> {
        // In a Galois field all the places above a prime have one degree.
        if split.len() > 1 {
            self.roots.clear();
        }
        if !self.roots.is_empty() && self.extend(&split[0].0)?.is_none() {
            self.roots.clear();
        }
        if self.roots.len() < self.problem.degree() {
            return Ok(None);
        }

        let problem = self.problem;
        let mut divisor = Divisor::new(&problem.order.minimal, problem.order.minimal.derivative());
        let Fractions { numerators, denominator } = divisor.divide(&self.roots, problem.control)?;
        let lead = Poly::constant(&Integers, denominator.clone());
        let linear = |root: Integral| problem.polynomial(vec![-root, lead.clone()], &denominator);
        Ok(Some(numerators.into_iter().map(linear).collect()))
    }

    /// Extends the group by the Frobenius map of a prime, given m modulo it. `None` if that is no automorphism.
    #[inline]
    fn extend(&mut self, minimal: &Poly<WordPrimeField>) -> Result<Option<()>> {
        let (order, control) = (self.problem.order, self.problem.control);
        let field = *minimal.ring();
        let p = field.characteristic();
        let modulus = PolyModulus::of_monic(minimal.clone());
        let power = modulus.pow_with(&Poly::variable_over(field), &p, control)?;
        let scaled_power = modulus.mul(&power, &minimal.derivative());
        if self.roots.iter().any(|root| image(root, field) == scaled_power) {
            return Ok(Some(()));
        }

        // At this precision, the coordinates of `m′(θ)` times any root are their balanced residues.
        let generator = Poly::variable_over(Integers);
        let bits = size_of_sum(&order.weights)
            + order.conjugate_size(&generator)
            + 2.0 * cutoffs::spare_bits() as f64;
        let ring = galois_ring(&p.pow(bits as usize / (p.bits() - 1) + 1), &order.minimal.coefficients);
        let lifting = Lifting { problem: self.problem, ring: &ring, modulus: &modulus };

        let powers = lifting.powers_of_root(&power)?;
        let derivative = order.minimal.derivative();
        let slope = ring.with_coordinates(&derivative.coefficients);
        let decode = |root: &Residue| {
            small_coordinates(ring.coordinates(&ring.mul(root, &slope)), &ring.characteristic())
        };
        let Some(root) = decode(&powers[1]) else { return Ok(None) };
        if !self.is_root(root)? {
            return Ok(None);
        }

        // The map σ takes `r/m′(θ)` to `σ(r)/σ(m′(θ))`, and each coset of the group so far to the next.
        let unscale = lifting.invert(&lifting.value(&derivative, &powers))?;
        let known = self.roots.len();
        for i in 0.. {
            control.check()?;
            let Some(root) = decode(&ring.mul(&lifting.value(&self.roots[i], &powers), &unscale)) else {
                return Ok(None);
            };
            if self.roots.contains(&root) {
                // Unless σ commutes with the group, this may come in the middle of a coset.
                return Ok((i % known == 0).then_some(()));
            }
            self.roots.push(root);
        }
        unreachable!("m has finitely many roots")
    }

    /// Whether `scaled/m′(θ)` is a root of m, in exact arithmetic.
    #[inline]
    fn is_root(&self, scaled: Integral) -> Result<bool> {
        let (order, control) = (self.problem.order, self.problem.control);
        let root = Divisor::new(&order.minimal, order.minimal.derivative()).divide(&[scaled], control)?;
        let root = self.problem.polynomial(root.numerators, &root.denominator).get(0);

        let field = self.problem.field;
        let mut value = field.zero();
        for c in order.minimal.coefficients.iter().rev() {
            control.check()?;
            value = field.mul(&value, &root) + field.integer(c);
        }
        Ok(value.is_zero())
    }
}

/// `Z[θ]` modulo a power of a prime, and modulo the prime itself.
struct Lifting<'a> {
    problem: &'a Problem<'a>,
    ring: &'a GaloisRing,
    modulus: &'a PolyModulus<WordPrimeField>,
}

impl Lifting<'_> {
    #[inline]
    fn raise(&self, a: &Poly<WordPrimeField>) -> Residue {
        self.ring.with_coordinates(&Vec::from_iter(a.coefficients.iter().map(|&c| Integer::from(c))))
    }

    /// The value of a polynomial at the element with these powers.
    #[inline]
    fn value(&self, f: &Poly<Integers>, powers: &[Residue]) -> Residue {
        let mut sum = [self.ring.zero()];
        for (c, power) in f.coefficients.iter().zip(powers.chunks(1)) {
            if !c.is_zero() {
                self.ring.add_scaled(&mut sum, power, &self.ring.integer(c));
            }
        }
        let [sum] = sum;
        sum
    }

    /// The inverse of a unit, by Newton's iteration.
    #[inline]
    fn invert(&self, unit: &Residue) -> Result<Residue> {
        let (ring, minimal) = (self.ring, self.modulus.poly());
        let residue = image(&Poly::from_stored(Integers, ring.coordinates(unit)), *minimal.ring());
        Ok(super::local::refined_inverse(ring, unit, self.raise(&residue.inverse_mod(minimal)?)))
    }

    /// The powers, up to the field's degree, of the root of m with this residue.
    #[inline]
    fn powers_of_root(&self, residue: &Poly<WordPrimeField>) -> Result<Vec<Residue>> {
        let ring = self.ring;
        let minimal = &self.problem.order.minimal;
        let mut root = self.raise(residue);
        loop {
            self.problem.control.check()?;
            let powers = slices::powers(ring, &root, minimal.len());
            let value = self.value(minimal, &powers);
            if ring.is_zero(&value) {
                return Ok(powers);
            }
            let slope = self.value(&minimal.derivative(), &powers);
            root = ring.sub(&root, &ring.mul(&value, &self.invert(&slope)?));
        }
    }
}
