//! Recovers small elements of an order from their residues. After A. K. Lenstra, *Factoring Polynomials
//! over Algebraic Number Fields*.
//!
//! Modulo a product or power of places, `Z[θ]` is `Z/M`, with θ at some r. The elements with one residue
//! form a coset of the ideal `(M, θ - r)`, which is a lattice. Rounding in a reduced basis of that
//! lattice finds the coset's small element, if M is large enough. Over Z it is the balanced residue.
//!
//! The results are guesses, which the caller verifies.

use super::Order;
use super::reconstruct::{balanced, rational_reconstruction};
use crate::algebra::{Control, Integer, Result, Ring, slices};
use crate::cutoffs;
use crate::linalg::Matrix;
use crate::poly::Poly;
use crate::ring::{Integers, IntegersModulo};

/// The way back from `Z/M` to small elements of an order.
pub struct Rounding<'a, O> {
    order: &'a O,
    /// `Z/M`.
    pub ring: IntegersModulo,
    /// The residue r of θ.
    root: Integer,
    /// A reduced basis of the ideal, as rows.
    basis: Matrix<Integers>,
    /// M times the dual basis, as rows.
    pub dual: Matrix<Integers>,
    /// The residue of `m′(θ)`, which takes every algebraic integer of the field into `Z[θ]`.
    pub different: Integer,
}

impl<'a, O: Order> Rounding<'a, O> {
    /// The rounding for the ideal `(modulus, θ - root)`.
    pub fn new(order: &'a O, modulus: &Integer, root: &Integer, control: &Control) -> Result<Self> {
        let ring = IntegersModulo::new(modulus);
        let minimal = order.minimal_polynomial();
        let [basis, dual] = reduced_and_dual_basis(&ring, root, minimal.deg(), control)?;
        let different = derivative_at(&minimal, &ring, root);
        Ok(Self { order, ring, root: root.clone(), basis, dual, different })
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
        if self.basis.rows > 1 {
            return None;
        }
        self.round_all(residues, &common_denominator(&self.ring, residues)?)
    }

    /// The small elements whose residues are these times `scale`, if each has one.
    fn round_all(&self, residues: &[Integer], scale: &Integer) -> Option<Vec<O::Element>> {
        let mut elements = Vec::with_capacity(residues.len());
        for residue in residues {
            let coordinates = round(&self.ring, &self.basis, &self.dual, self.ring.mul(residue, scale))?;
            elements.push(self.order.with_integer_coordinates(coordinates));
        }
        Some(elements)
    }
}

/// A reduced basis of the ideal `(M, θ - root)` in a field of degree n, and M times its dual basis.
#[inline]
fn reduced_and_dual_basis(
    ring: &IntegersModulo,
    root: &Integer,
    n: usize,
    control: &Control,
) -> Result<[Matrix<Integers>; 2]> {
    // The rows are M, and each θ^i - root^i.
    let powers = slices::powers(ring, root, n);
    let generators = Matrix::from_stored_fn(Integers, n, n, |i, j| match (i, j) {
        (0, 0) => ring.modulus().clone(),
        (_, 0) => -&powers[i],
        _ => u8::from(i == j).into(),
    });
    let basis = if n == 1 { generators } else { generators.lll_with(control)? };

    // The determinant is M or -M.
    let (determinant, adjugate) = basis.scaled_inverse(control)?;
    let sign = if determinant.is_negative() { -1 } else { 1 };
    Ok([basis, adjugate.transpose() * sign])
}

/// The residue of `f′(point)`.
#[inline]
fn derivative_at(f: &Poly<Integers>, ring: &IntegersModulo, point: &Integer) -> Integer {
    f.derivative().map_stored(ring, |c| ring.integer(c)).at(point)
}

/// The coordinates of the element with this residue that is markedly smaller than most, if one is.
fn round(
    ring: &IntegersModulo,
    basis: &Matrix<Integers>,
    dual: &Matrix<Integers>,
    residue: Integer,
) -> Option<Vec<Integer>> {
    let modulus = ring.modulus();
    let if_small = |residue: Integer| {
        let value = balanced(residue, modulus);
        (value.bits() + cutoffs::spare_bits() <= modulus.bits()).then_some(value)
    };
    if basis.rows == 1 {
        return Some(vec![if_small(residue)?]);
    }

    // The element is the sum of the basis vectors, each times the fractional part of the residue's
    // coordinate along it. All is scaled by M until the end.
    let mut coordinates = vec![Integer::ZERO; basis.rows];
    for (vector, dual_vector) in basis.iter_rows().zip(dual.iter_rows()) {
        let fractional_part = if_small(ring.integer(&(&residue * &dual_vector[0])))?;
        Integers.add_scaled(&mut coordinates, vector, &fractional_part);
    }
    Some(coordinates.into_iter().map(|c| c / modulus).collect())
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
