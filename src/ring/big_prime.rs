//! Prime fields whose size is not known when the program is built.

use super::require_prime;
use super::residues::IntegersModulo;
use crate::algebra::{Field, FiniteField, Integer, Result, kind};

/// A field of any prime order, with elements on the heap.
///
/// [`LargePrimeField`](super::LargePrimeField) is several times faster when a bound on the size is known.
#[derive(Clone, Debug, PartialEq)]
pub struct BigPrimeField(IntegersModulo);

impl Eq for BigPrimeField {}

impl BigPrimeField {
    /// The field of `p` elements, if `p` passes the Baillie-PSW primality test.
    pub fn new(p: &Integer) -> Result<Self> {
        require_prime(p).map(|()| Self(IntegersModulo::new(p)))
    }
}

crate::__forward_ring!(Ring [] BigPrimeField => IntegersModulo, |this| &this.0);

impl Field for BigPrimeField {
    type Kind = kind::Finite;

    fn inv(&self, a: &Integer) -> Option<Integer> {
        a.inverse_mod(self.0.modulus())
    }
}

impl FiniteField for BigPrimeField {
    fn coordinates(&self, a: &Integer) -> Vec<Integer> {
        vec![a.clone()]
    }
}
