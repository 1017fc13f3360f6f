//! Local factors together with their lifts, which the parts of a split polynomial inherit.

use crate::algebra::{Control, Integer, Result, Ring};
use crate::factor::lifting::p_adic;
use crate::poly::Poly;
use crate::ring::{IntegersModulo, WordPrimeField};

/// Pairwise coprime monic factors of one polynomial, modulo a prime and modulo a power of it.
pub struct Lifted {
    pub local: Vec<Poly<WordPrimeField>>,
    /// The same modulo `p^precision`, or none before the first lifting.
    pub factors: Vec<Poly<IntegersModulo>>,
    pub precision: usize,
}

impl Lifted {
    #[inline]
    pub fn new(local: Vec<Poly<WordPrimeField>>) -> Self {
        Self { local, factors: Vec::new(), precision: 0 }
    }

    /// The number of factors.
    pub fn len(&self) -> usize {
        self.local.len()
    }

    /// The field of the local factors, of which there must be one.
    pub fn field(&self) -> WordPrimeField {
        *self.local[0].ring()
    }

    /// The least power of the prime that is sure to have more than this many bits.
    pub fn precision_for(&self, bits: usize) -> usize {
        bits / self.field().modulus().ilog2() as usize + 1
    }

    /// The integers modulo this power of the prime.
    pub fn ring_at(&self, precision: usize) -> IntegersModulo {
        IntegersModulo::new(&Integer::from(self.field().modulus()).pow(precision))
    }

    /// Raises or lowers the precision, given the image of the polynomial at the new one.
    #[inline]
    pub fn lift_to(
        &mut self,
        image: &Poly<IntegersModulo>,
        precision: usize,
        control: &Control,
    ) -> Result<()> {
        let ring = image.ring();
        if precision <= self.precision {
            for g in &mut self.factors {
                *g = g.map_stored(ring, |c| ring.integer(c));
            }
        } else {
            let inverse = image.lead().inverse_mod(ring.modulus()).expect("the prime is lucky");
            self.factors = p_adic::lift(&image.scaled(&inverse), &self.local, precision, control)?;
        }
        self.precision = precision;
        Ok(())
    }

    /// The product of some lifted factors.
    #[inline]
    pub fn product(&self, indices: &[usize]) -> Poly<IntegersModulo> {
        Poly::product_of(self.factors[0].ring(), indices.iter().map(|&i| self.factors[i].clone()))
    }

    /// Some of the factors, after a lifting.
    #[inline]
    pub fn select(&self, indices: &[usize]) -> Self {
        Self {
            local: indices.iter().map(|&i| self.local[i].clone()).collect(),
            factors: indices.iter().map(|&i| self.factors[i].clone()).collect(),
            precision: self.precision,
        }
    }

    /// The product of each group of local factors, not yet lifted.
    #[inline]
    pub fn merged(&self, groups: &[Vec<usize>]) -> Self {
        let mut local = Vec::with_capacity(groups.len());
        for group in groups {
            local.push(Poly::product_of(&self.field(), group.iter().map(|&i| self.local[i].clone())));
        }
        Self::new(local)
    }
}
