//! Chinese remaindering of polynomials, one place at a time, by Garner's algorithm.
//!
//! The places must lie over distinct primes. The image of θ is remaindered along with the
//! coefficients, which is what [`Rounding`] needs to bring them back into the order.

use super::{Order, Place, Rounding};
use crate::algebra::{Control, Field, Integer, Result, Ring};
use crate::cutoffs;
use crate::poly::MPoly;
use crate::ring::{Integers, WordPrimeField};

/// Some polynomials, known modulo a growing product of places.
pub struct Remaindering {
    modulus: Integer,
    /// The residue of θ.
    root: Integer,
    residues: Vec<MPoly<Integers>>,
    place_count: usize,
    /// The number of places at which a reconstruction is next worth its cost.
    next_trial: usize,
}

impl Remaindering {
    /// The state before any place.
    pub fn new() -> Self {
        Self {
            modulus: Integer::ONE,
            root: Integer::ZERO,
            residues: Vec::new(),
            place_count: 0,
            next_trial: 1,
        }
    }

    /// The product M of the primes so far.
    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// The polynomials modulo M, with coefficients in `0..M`.
    pub fn residues(&self) -> &[MPoly<Integers>] {
        &self.residues
    }

    /// Takes in the image of each polynomial at one more place.
    pub fn add(&mut self, place: Place, images: &[MPoly<WordPrimeField>]) {
        let field = place.field;
        let inverse = field.inv(&field.integer(&self.modulus)).expect("the primes are distinct");
        // The multiple of M that has a given residue at the new prime.
        let correction = |error: &u64| &self.modulus * Integer::from(field.mul(error, &inverse));

        self.residues.resize_with(images.len(), MPoly::default);
        for (known, image) in self.residues.iter_mut().zip(images) {
            let error = image - known.map_stored(&field, |c| field.integer(c));
            *known += error.map_stored(&Integers, correction);
        }
        self.root += correction(&field.sub(&place.root, &field.integer(&self.root)));

        self.modulus *= field.characteristic();
        self.place_count += 1;
    }

    /// Guesses at the polynomials, primitive and normalized, or `None` if more places are needed.
    ///
    /// The images must be those of monic divisors of a polynomial over `Z[θ]` whose leading coefficient
    /// is `lead`. Trials grow rarer as places pile up, so that they cost no more than the images.
    pub fn reconstruct<O: Order>(
        &mut self,
        order: &O,
        lead: &O::Element,
        control: &Control,
    ) -> Result<Option<Vec<MPoly<O>>>> {
        if self.place_count < self.next_trial {
            return Ok(None);
        }
        let spacing = match order.minimal_polynomial().deg() {
            1 => cutoffs::integer_trial_spacing(),
            _ => cutoffs::number_field_trial_spacing(),
        };
        self.next_trial = self.place_count + 1 + self.place_count / spacing;

        let rounding = Rounding::new(order, &self.modulus, &self.root, control)?;
        let mut guesses = Vec::with_capacity(self.residues.len());
        for residue in &self.residues {
            let Some(coefficients) = rounding.recover(&residue.coefficients, lead) else { return Ok(None) };
            guesses.push(residue.with_coefficients(order, coefficients).primitive_part());
        }
        Ok(Some(guesses))
    }
}
