//! The images of a polynomial at one place after another, in time softly linear in its coefficients' size.
//!
//! The places lie over the [`large_primes`](super::large_primes), in their order. Long coefficients are
//! first reduced modulo the product of the next primes, and so on down: a remainder tree, of which only
//! the present path is held.

use super::reconstruct::{LARGE_PRIME_BITS, TWO_ADICITY, primes_below};
use super::{Order, Place};
use crate::algebra::{Integer, slices};
use crate::cutoffs;
use crate::poly::MPoly;
use crate::ring::WordPrimeField;

/// A polynomial over `Z[θ]` modulo a product of primes.
struct Level<O: Order> {
    remainder: MPoly<O>,
    /// Falling.
    primes: Vec<u64>,
}

/// A polynomial over `Z[θ]` that is reduced at many places.
pub struct Reducer<'a, O: Order> {
    f: &'a MPoly<O>,
    /// How many images have been taken.
    taken: usize,
    /// Each has some of the primes of the one before.
    path: Vec<Level<O>>,
}

impl<'a, O: Order> Reducer<'a, O> {
    pub fn new(f: &'a MPoly<O>) -> Self {
        Self { f, taken: 0, path: Vec::new() }
    }

    /// The image at a place over a smaller prime than the last.
    pub fn at(&mut self, place: Place) -> MPoly<WordPrimeField> {
        let order = self.f.ring();
        let p = place.field.modulus();
        self.taken += 1;
        while self.path.last().is_some_and(|level| !level.primes.contains(&p)) {
            self.path.pop();
        }

        // The first level looks only as far ahead as the work has come.
        let direct = cutoffs::garner_primes();
        if self.path.is_empty()
            && self.taken > direct
            && order.height_bits(self.f) > 4 * direct * LARGE_PRIME_BITS
        {
            self.descend(
                primes_below(p + (1 << TWO_ADICITY)).take(self.taken).map(|field| field.modulus()).collect(),
            );
        }
        while let Some(level) = self.path.last().filter(|level| level.primes.len() > direct) {
            let rest = level.primes.iter().skip_while(|&&prime| prime > p);
            self.descend(rest.take(level.primes.len().div_ceil(2)).copied().collect());
        }
        order.reduce_poly(self.deepest(), place)
    }

    fn deepest(&self) -> &MPoly<O> {
        self.path.last().map_or(self.f, |level| &level.remainder)
    }

    fn descend(&mut self, primes: Vec<u64>) {
        let order = self.f.ring();
        let product = slices::fold_balanced(primes.iter().map(|&p| Integer::from(p)), |a, b| a * b);
        let product = product.expect("there is a prime");
        let remainder = self.deepest().map_stored(order, |c| {
            let coordinates = order.integer_coordinates(c).coefficients;
            order.with_integer_coordinates(coordinates.iter().map(|n| n % &product).collect())
        });
        self.path.push(Level { remainder, primes });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::modular::large_primes;
    use crate::poly::Poly;
    use crate::ring::Integers;

    #[test]
    fn the_tree_gives_the_plain_images_when_primes_are_skipped() {
        for exponent in [10, 30_000] {
            let coefficients =
                vec![Integer::from(3).pow(exponent), -Integer::from(7).pow(exponent), Integer::ONE];
            let f = MPoly::from_dense(&Poly::from_stored(Integers, coefficients), 0, 1);
            let mut reducer = Reducer::new(&f);
            for (_, field) in large_primes().take(1500).enumerate().filter(|(i, _)| i % 7 != 3) {
                let place = Place { field, root: 0 };
                assert_eq!(reducer.at(place), Integers.reduce_poly(&f, place));
            }
            assert_eq!(reducer.path.is_empty(), exponent == 10);
        }
    }
}
