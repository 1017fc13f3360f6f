//! The way back from the residues of an algebraic integer a to the coordinates of `m′(θ)·a`, which are integers.
//!
//! At one place, it is rounding in the lattice of the ideal. At all of them it is Lagrange's formula:
//! `m′·a` is the sum over the factors h of m of `m/h` times the remainder of `h′·a` by h.

use rand::RngExt;

use super::Problem;
use super::local::{LocalFactors, Residue, residues};
use crate::algebra::{Integer, Random, Result, Ring};
use crate::cutoffs;
use crate::factor::lifting::p_adic;
use crate::modular::Ideal;
use crate::modular::equation_order::{Integral, size_of_sum};
use crate::modular::quotients::image;
use crate::modular::reconstruct::balanced;
use crate::poly::Poly;
use crate::ring::{Integers, IntegersModulo};

/// The largest coefficient in a random combination of coordinates.
const LARGEST_MULTIPLE: i64 = 7;

/// The way back at one precision.
pub struct Decoder {
    /// `Z/p^k`.
    pub ring: IntegersModulo,
    /// For each place, what a residue must be multiplied by before it is decoded.
    pub scales: Vec<Residue>,
    /// The size of the distance from an integer of a [functional](Self::functional)'s value over `p^k`, at an
    /// algebraic integer whose conjugates are at most 1.
    pub distance: f64,
    form: Form,
}

enum Form {
    OnePlace(Ideal),
    /// The polynomial `m/h` for each place.
    AllPlaces(Vec<Poly<IntegersModulo>>),
}

impl Decoder {
    /// Lifts the places until algebraic integers whose conjugates have about this many bits can be decoded.
    /// An `earlier` decoder of the same places saves its part of the work.
    #[inline]
    pub fn lift(
        problem: &Problem,
        places: &mut [LocalFactors],
        bits: f64,
        earlier: Option<&Self>,
    ) -> Result<Self> {
        let order = problem.order;
        let field = *places[0].modulus.ring();
        let mut moduli: Vec<_> = places.iter().map(|place| place.modulus.clone()).collect();
        let is_whole = moduli.iter().map(Poly::deg).sum::<usize>() == order.degree();

        let n = order.degree() as f64;
        let multiple_size = (LARGEST_MULTIPLE as f64).log2();
        let bits = bits + multiple_size;
        let modulus_bits = if is_whole {
            bits + size_of_sum(&order.weights)
        } else {
            // A reduced basis is less than orthogonal, by about this many bits in each vector.
            let defect = 2.0 * n.log2() + n / cutoffs::dimensions_per_lost_bit() as f64;
            (n * (bits + defect) + order.weights.iter().sum::<f64>()) / moduli[0].deg() as f64
        };
        let precision = (modulus_bits / (field.modulus() as f64).log2()) as usize + 1;
        let ring = IntegersModulo::new(&field.characteristic().pow(precision));

        if !is_whole {
            moduli.push(image(&order.minimal, field) / &moduli[0]);
        }
        let minimal = order.minimal.map_stored(&ring, |c| ring.integer(c));
        let moduli = match moduli.len() {
            1 => vec![minimal.clone()],
            _ => p_adic::lift(&minimal, &moduli, precision, problem.control)?,
        };

        let mut scales = Vec::with_capacity(places.len());
        for (place, h) in places.iter_mut().zip(&moduli) {
            place.lift(problem, &h.coefficients, precision)?;
            let derivative = if is_whole { h } else { &minimal }.derivative();
            let derivative = Poly::from_stored(Integers, derivative.coefficients);
            scales.append(&mut residues(&[derivative], place.ring(), &h.coefficients));
        }

        let form = if is_whole {
            Form::AllPlaces(moduli.iter().map(|h| minimal.quotient_by(h, &Integer::ONE)).collect())
        } else {
            let earlier = match earlier {
                Some(Self { form: Form::OnePlace(ideal), .. }) => Some(ideal),
                _ => None,
            };
            Form::OnePlace(Ideal::new(&moduli[0], &order.weights, earlier, problem.control)?)
        };
        let distance = match &form {
            Form::AllPlaces(_) => size_of_sum(&order.weights) + 1.0 - ring.modulus().bits() as f64,
            Form::OnePlace(ideal) => size_of_sum(&ideal.dual_sizes),
        };
        Ok(Self { ring, scales, distance: distance + multiple_size, form })
    }

    /// The coefficients at each place of a linear form on residues, in a field of degree n. It is a random
    /// sum of coordinates, since any one of them may be blind to a whole subfield.
    #[inline]
    pub fn functional(&self, n: usize, rng: &mut Random) -> Vec<Vec<Integer>> {
        let mut multiples = Vec::with_capacity(n);
        for _ in 0..n {
            multiples.push(Integer::from(rng.random_range(-LARGEST_MULTIPLE..=LARGEST_MULTIPLE)));
        }

        let mut coefficients = Vec::new();
        match &self.form {
            Form::AllPlaces(cofactors) => {
                for cofactor in cofactors {
                    let at_power = |i: usize| self.ring.dot(&multiples[i..], &cofactor.coefficients);
                    coefficients.push((0..n - cofactor.deg()).map(at_power).collect());
                }
            }
            Form::OnePlace(ideal) => {
                let at_powers = ideal.dual.transpose();
                coefficients.push(at_powers.iter_rows().map(|row| self.ring.dot(&multiples, row)).collect());
            }
        }
        coefficients
    }

    /// The element `m′(θ)·a`, from the coordinates of the scaled residue of a at each place. `None` if it is
    /// not markedly smaller than most.
    #[inline]
    pub fn decode(&self, residues: Vec<Vec<Integer>>) -> Option<Integral> {
        let cofactors = match &self.form {
            Form::AllPlaces(cofactors) => cofactors,
            Form::OnePlace(ideal) => {
                return Some(Poly::from_stored(Integers, ideal.round(&self.ring, &residues[0])?));
            }
        };

        let mut sum = Poly::zero_over(&self.ring);
        for (cofactor, residue) in cofactors.iter().zip(residues) {
            sum += cofactor * cofactor.with(residue);
        }
        small_coordinates(sum.coefficients, self.ring.modulus())
    }
}

/// The element with these coordinates modulo a number, if each is markedly smaller than most.
#[inline]
pub fn small_coordinates(residues: Vec<Integer>, modulus: &Integer) -> Option<Integral> {
    let coordinates: Vec<_> = residues.into_iter().map(|c| balanced(c, modulus)).collect();
    let is_small = coordinates.iter().all(|c| c.bits() + cutoffs::spare_bits() <= modulus.bits());
    is_small.then(|| Poly::from_stored(Integers, coordinates))
}
