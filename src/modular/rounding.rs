//! Recovers small elements of an order from their residues. After A. K. Lenstra, *Factoring Polynomials
//! over Algebraic Number Fields*.
//!
//! Modulo a product or power of places, `Z[θ]` is `Z/M`, with θ at some r. The elements with one residue
//! form a coset of the ideal `(M, θ - r)`, which is a lattice. Rounding in a reduced basis of that
//! lattice finds the coset's small element, if M is large enough. Over Z it is the balanced residue.
//!
//! The results are guesses, which the caller verifies.

use super::reconstruct::{balanced, rational_reconstruction};
use super::{Ideal, Order};
use crate::algebra::{Control, Integer, Result, Ring};
use crate::poly::Poly;
use crate::ring::{Integers, IntegersModulo};

/// The way back from `Z/M` to small elements of an order.
pub struct Rounding<'a, O> {
    order: &'a O,
    /// `Z/M`.
    pub ring: IntegersModulo,
    /// The residue r of θ.
    root: Integer,
    pub ideal: Ideal,
    /// The residue of `m′(θ)`, which takes every algebraic integer of the field into `Z[θ]`.
    different: Integer,
}

impl<'a, O: Order> Rounding<'a, O> {
    /// The rounding for the ideal `(modulus, θ - root)`. It refines an `earlier` ideal, which contains it.
    pub fn new(
        order: &'a O,
        modulus: &Integer,
        root: &Integer,
        earlier: Option<&Ideal>,
        control: &Control,
    ) -> Result<Self> {
        let ring = IntegersModulo::new(modulus);
        let minimal = order.minimal_polynomial();
        let ideal = O::ideal(&minimal, &ring, root, earlier, control)?;
        let different = derivative_at(&minimal, &ring, root);
        Ok(Self { order, ring, root: root.clone(), ideal, different })
    }

    /// The coefficients of a constant multiple of a monic factor, from their residues. The factor
    /// divides a polynomial over `Z[θ]` whose leading coefficient is `lead`. `None` if M is too small.
    pub fn recover(&self, residues: &[Integer], lead: &O::Element) -> Option<Vec<O::Element>> {
        let lead = self.order.reduce_modulo(lead, &self.ring, &self.root);
        let sure_denominator = self.ring.mul(&lead, &self.different);
        if let Some(coefficients) = self.round_all(residues, &sure_denominator) {
            return Some(coefficients);
        }

        // Over Z, the factor's own leading coefficient may be far smaller than the product's.
        if self.ideal.dual.rows > 1 {
            return None;
        }
        self.round_all(residues, &common_denominator(&self.ring, residues)?)
    }

    /// The small elements whose residues are these times `scale`, if each has one.
    fn round_all(&self, residues: &[Integer], scale: &Integer) -> Option<Vec<O::Element>> {
        let mut elements = Vec::with_capacity(residues.len());
        for residue in residues {
            let coordinates = self.ideal.round(&self.ring, &[self.ring.mul(residue, scale)])?;
            elements.push(self.order.with_integer_coordinates(coordinates));
        }
        Some(elements)
    }
}

/// The residue of `f′(point)`.
#[inline]
fn derivative_at(f: &Poly<Integers>, ring: &IntegersModulo, point: &Integer) -> Integer {
    f.derivative().map_stored(ring, |c| ring.integer(c)).at(point)
}

/// A common denominator below `√M` of the fractions with these residues, if they have one.
fn common_denominator(ring: &IntegersModulo, residues: &[Integer]) -> Option<Integer> {
    let modulus = ring.modulus();
    let is_large = |n: &Integer| 2 * n.bits() > modulus.bits();

    let mut denominator = Integer::ONE;
    for residue in residues {
        let scaled = ring.mul(residue, &denominator);
        if is_large(&balanced(scaled.clone(), modulus)) {
            denominator *= rational_reconstruction(&scaled, modulus)?.denominator();
        }
        if is_large(&denominator) {
            return None;
        }
    }
    Some(denominator)
}
