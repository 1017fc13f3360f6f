//! Division in a number field, modulo as many primes as the quotient needs.
//!
//! Modulo a prime, `Z[θ]` is `GF(p)[θ]/(m)`. That is no field, but a divisor is a unit in it for all but
//! finitely many primes. Fractions come back by rational reconstruction, and a bound proves them.

use super::equation_order::{Integral, reduction_growth, size, size_in_disc};
use super::reconstruct::{LARGE_PRIME_BITS, balanced, large_primes, rational_reconstruction};
use crate::algebra::{Control, Field, Integer, Result, Ring};
use crate::cutoffs;
use crate::poly::{Poly, PolyModulus};
use crate::ring::{Integers, WordPrimeField};

/// Some elements of `Q(θ)`, as numerators over one denominator.
pub struct Fractions {
    pub numerators: Vec<Integral>,
    pub denominator: Integer,
}

/// The image of a polynomial modulo a prime.
#[inline]
pub fn image(f: &Poly<Integers>, field: WordPrimeField) -> Poly<WordPrimeField> {
    f.map_stored(&field, |c| field.integer(c))
}

/// The images of some elements of `Q(θ)` modulo each of some large primes.
#[derive(Default)]
pub struct Images {
    fields: Vec<WordPrimeField>,
    /// For each prime, the image of each element.
    elements: Vec<Vec<Poly<WordPrimeField>>>,
    /// The number of primes at which a reconstruction is next worth its cost.
    next_trial: usize,
}

impl Images {
    /// Takes in the images at one more prime.
    #[inline]
    pub fn add(&mut self, field: WordPrimeField, elements: Vec<Poly<WordPrimeField>>) {
        self.fields.push(field);
        self.elements.push(elements);
    }

    /// A lower bound on the bits of the primes' product.
    #[inline]
    fn bits(&self) -> usize {
        self.fields.len() * LARGE_PRIME_BITS
    }

    /// Small fractions with these images, in a field of degree n. `None` if more primes are needed.
    #[inline]
    pub fn reconstruct(&mut self, n: usize, control: &Control) -> Result<Option<Fractions>> {
        let count = self.fields.len();
        if count < self.next_trial {
            return Ok(None);
        }
        self.next_trial = count + 1 + count / cutoffs::fraction_trial_spacing();

        let tree = PrimeTree::new(&self.fields);
        let modulus = tree.product();
        let is_small = |bits: usize| bits + cutoffs::spare_fraction_bits() <= modulus.bits();

        let mut coordinates: Vec<Integer> = Vec::new();
        let mut denominator = Integer::ONE;
        for index in 0..self.elements[0].len() * n {
            control.check()?;
            let residue = tree.combine(&|prime| self.elements[prime][index / n].get(index % n));
            let residue = (residue * &denominator).rem_euclid(modulus);

            let mut numerator = balanced(residue.clone(), modulus);
            if !is_small(numerator.bits()) {
                let Some(fraction) = rational_reconstruction(&residue, modulus) else { return Ok(None) };
                denominator *= fraction.denominator();
                numerator = fraction.numerator().clone();
                if !is_small(numerator.bits() + fraction.denominator().bits()) {
                    return Ok(None);
                }
                for earlier in &mut coordinates {
                    *earlier *= fraction.denominator();
                }
            }
            coordinates.push(numerator);
        }

        let numerators = coordinates.chunks(n).map(|c| Poly::from_stored(Integers, c.to_vec())).collect();
        Ok(Some(Fractions { numerators, denominator }))
    }
}

/// Chinese remaindering by Lagrange's formula, on a tree of products.
struct PrimeTree<'a> {
    fields: &'a [WordPrimeField],
    /// The inverse of the other primes' product, modulo each.
    inverses: Vec<u64>,
    /// The primes, the products of their pairs, and so on.
    levels: Vec<Vec<Integer>>,
}

impl<'a> PrimeTree<'a> {
    #[inline]
    fn new(fields: &'a [WordPrimeField]) -> Self {
        let mut levels = Vec::new();
        let mut level: Vec<_> = fields.iter().map(Ring::characteristic).collect();
        while level.len() > 1 {
            let mut products = Vec::new();
            for pair in level.chunks(2) {
                products.push(if let [left, right] = pair { left * right } else { pair[0].clone() });
            }
            levels.push(std::mem::replace(&mut level, products));
        }
        levels.push(level);

        // With every weight 1, Lagrange's sum is the other primes' product modulo each.
        let mut tree = Self { fields, inverses: vec![1; fields.len()], levels };
        let cofactors = tree.combine(&|_| 1);
        for (inverse, field) in tree.inverses.iter_mut().zip(fields) {
            *inverse = field.inv(&field.integer(&cofactors)).expect("the primes are distinct");
        }
        tree
    }

    #[inline]
    fn product(&self) -> &Integer {
        &self.levels[self.levels.len() - 1][0]
    }

    /// An integer with the given residue at each prime. It may exceed their product a few times.
    #[inline]
    fn combine(&self, residue: &dyn Fn(usize) -> u64) -> Integer {
        let mut sums = Vec::with_capacity(self.fields.len());
        for (i, field) in self.fields.iter().enumerate() {
            sums.push(Integer::from(field.mul(&residue(i), &self.inverses[i])));
        }
        for level in &self.levels {
            for i in (0..level.len()).step_by(2) {
                sums[i / 2] = match level.get(i + 1) {
                    Some(right) => &sums[i] * right + &sums[i + 1] * &level[i],
                    None => sums[i].clone(),
                };
            }
        }
        sums.swap_remove(0)
    }
}

/// Divides by one non-zero element of `Z[θ]`, and keeps its inverses modulo primes for the next time.
pub struct Divisor<'a> {
    minimal: &'a Poly<Integers>,
    value: Integral,
    /// How much larger than the largest coordinate of an element those of its product with the value can be.
    growth: f64,
    inverses: Vec<(PolyModulus<WordPrimeField>, Poly<WordPrimeField>)>,
    primes: Box<dyn Iterator<Item = WordPrimeField>>,
}

impl<'a> Divisor<'a> {
    /// The divisor with this value, for a root θ of `minimal`.
    #[inline]
    pub fn new(minimal: &'a Poly<Integers>, value: Integral) -> Self {
        let growth = size_in_disc(&value.coefficients, 0.0) + reduction_growth(&minimal.coefficients);
        Self { minimal, value, growth, inverses: Vec::new(), primes: Box::new(large_primes()) }
    }

    /// The quotients of some elements.
    #[inline]
    pub fn divide(&mut self, elements: &[Integral], control: &Control) -> Result<Fractions> {
        if self.value.is_constant() {
            return Ok(Fractions { numerators: elements.to_vec(), denominator: self.value.get(0) });
        }

        let mut images = Images::default();
        loop {
            control.check()?;
            if images.fields.len() == self.inverses.len() {
                self.try_next_prime();
                continue;
            }
            let (modulus, inverse) = &self.inverses[images.fields.len()];
            let field = *inverse.ring();
            images.add(field, elements.iter().map(|a| modulus.mul(&image(a, field), inverse)).collect());

            // The two sides of `value·numerator = element·denominator` agree modulo the primes, so they
            // are equal if both are below a quarter of their product.
            let room = images.bits() as f64 - 2.0;
            if self.growth < room
                && let Some(quotients) = images.reconstruct(self.minimal.deg(), control)?
                && self.growth + height(&quotients.numerators) < room
                && height(elements) + size(&quotients.denominator) < room
            {
                return Ok(quotients);
            }
        }
    }

    /// Keeps the inverse modulo the next prime, if there is one.
    #[inline]
    fn try_next_prime(&mut self) {
        let field = self.primes.next().expect("only finitely many primes are unlucky");
        let minimal = image(self.minimal, field);
        if let Ok(inverse) = image(&self.value, field).inverse_mod(&minimal) {
            self.inverses.push((PolyModulus::of_monic(minimal), inverse));
        }
    }
}

/// The bits of the largest coordinate.
#[inline]
pub fn height(elements: &[Integral]) -> f64 {
    let mut bits = 0;
    for element in elements {
        bits = element.coefficients.iter().map(Integer::bits).fold(bits, usize::max);
    }
    bits as f64
}
