//! Chinese remaindering of polynomials, one place at a time.
//!
//! Garner's algorithm gathers a few places into a block. Blocks of like size are then joined, as in a
//! binary counter, which builds a balanced tree and makes the cost softly linear in the places.
//!
//! The places must lie over distinct primes. The image of θ is remaindered along with the
//! coefficients, which is what [`Rounding`] needs to bring them back into the order.

use super::{Ideal, Order, Place, Rounding};
use crate::algebra::{Control, Field, Integer, Result, Ring};
use crate::cutoffs;
use crate::poly::MPoly;
use crate::ring::{Integers, IntegersModulo, WordPrimeField};

/// Some polynomials and θ, modulo a product of places.
struct Block {
    modulus: Integer,
    /// The residue of θ.
    root: Integer,
    residues: Vec<MPoly<Integers>>,
    place_count: usize,
}

impl Block {
    const EMPTY: Self =
        Self { modulus: Integer::ONE, root: Integer::ZERO, residues: Vec::new(), place_count: 0 };

    /// One step of Garner's algorithm.
    fn add(&mut self, place: Place, images: &[MPoly<WordPrimeField>]) {
        let field = place.field;
        if self.place_count == 0 {
            let residues = images.iter().map(|image| image.map_stored(&Integers, |&c| c.into())).collect();
            *self =
                Self { modulus: field.characteristic(), root: place.root.into(), residues, place_count: 1 };
            return;
        }
        let inverse = field.inv(&field.integer(&self.modulus)).expect("the primes are distinct");
        // The multiple of M that has a given residue at the new prime.
        let correction = |error: &u64| &self.modulus * Integer::from(field.mul(error, &inverse));

        for (known, image) in self.residues.iter_mut().zip(images) {
            let error = image - known.map_stored(&field, |c| field.integer(c));
            *known += error.map_stored(&Integers, correction);
        }
        self.root += correction(&field.sub(&place.root, &field.integer(&self.root)));

        self.modulus *= field.characteristic();
        self.place_count += 1;
    }

    /// The same step, with a whole block in place of a prime.
    fn join(&mut self, other: &Self) {
        let ring = IntegersModulo::new(&other.modulus);
        let inverse =
            ring.integer(&self.modulus).inverse_mod(&other.modulus).expect("the primes are distinct");
        let correction = |error: &Integer| &self.modulus * ring.mul(&ring.integer(error), &inverse);

        for (known, image) in self.residues.iter_mut().zip(&other.residues) {
            *known += (image - &*known).map_stored(&Integers, correction);
        }
        self.root += correction(&(&other.root - &self.root));

        self.modulus *= &other.modulus;
        self.place_count += other.place_count;
    }
}

/// Some polynomials, known modulo a growing product of places.
pub struct Remaindering {
    /// From the oldest and largest down. There is always one.
    blocks: Vec<Block>,
    /// The number of places at which a reconstruction is next worth its cost.
    next_trial: usize,
    /// The ideal of the last reconstruction.
    ideal: Option<Ideal>,
}

impl Remaindering {
    /// The state before any place.
    pub fn new() -> Self {
        Self { blocks: vec![Block::EMPTY], next_trial: 1, ideal: None }
    }

    /// A lower bound on the bits of the product M of the primes so far, which does not form it.
    pub fn modulus_bits(&self) -> usize {
        1 + self.blocks.iter().map(|block| block.modulus.bits() - 1).sum::<usize>()
    }

    /// The product M.
    pub fn modulus(&mut self) -> &Integer {
        &self.joined().modulus
    }

    /// The residue of θ.
    pub fn root(&mut self) -> &Integer {
        &self.joined().root
    }

    /// The polynomials modulo M, with coefficients in `0..M`.
    pub fn residues(&mut self) -> &[MPoly<Integers>] {
        &self.joined().residues
    }

    /// Takes in the image of each polynomial at one more place.
    pub fn add(&mut self, place: Place, images: &[MPoly<WordPrimeField>]) {
        if self.blocks[self.blocks.len() - 1].place_count >= cutoffs::garner_primes() {
            self.join_while(|older, newer| older.place_count < 2 * newer.place_count);
            self.blocks.push(Block::EMPTY);
        }
        let newest = self.blocks.len() - 1;
        self.blocks[newest].add(place, images);
    }

    /// Joins the two newest blocks for as long as they meet a condition.
    fn join_while(&mut self, condition: fn(&Block, &Block) -> bool) {
        while let [.., older, newer] = &mut self.blocks[..]
            && condition(older, newer)
        {
            older.join(newer);
            self.blocks.pop();
        }
    }

    /// The one block of all the places.
    fn joined(&mut self) -> &Block {
        self.join_while(|_, _| true);
        &self.blocks[0]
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
        let place_count: usize = self.blocks.iter().map(|block| block.place_count).sum();
        if place_count < self.next_trial {
            return Ok(None);
        }
        let spacing = match order.minimal_polynomial().deg() {
            1 => cutoffs::integer_trial_spacing(),
            _ => cutoffs::number_field_trial_spacing(),
        };
        self.next_trial = place_count + 1 + place_count / spacing;

        let earlier = self.ideal.take();
        let Block { modulus, root, residues, .. } = self.joined();
        let rounding = Rounding::new(order, modulus, root, earlier.as_ref(), control)?;
        let mut guesses = Vec::with_capacity(residues.len());
        for residue in residues {
            let Some(coefficients) = rounding.recover(&residue.coefficients, lead) else { break };
            guesses.push(residue.with_coefficients(order, coefficients).primitive_part());
        }
        let is_complete = guesses.len() == residues.len();
        self.ideal = Some(rounding.ideal);
        Ok(is_complete.then_some(guesses))
    }
}
