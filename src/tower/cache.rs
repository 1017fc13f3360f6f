//! What a level finds out at run time, and keeps for the rest of the program.

use super::compact::flat::Flat;
use super::level::substitution::Substitution;
use crate::algebra::{Field, Result};
use crate::extension::Extension;
use crate::kernel::runtime::lazy::Lazy;
use crate::poly::Poly;

/// The constants of a level over K. Each is built when it is first needed.
pub struct Cache<K: Field> {
    pub(super) modulus: Lazy<Poly<K>>,
    /// Whether the modulus is irreducible.
    pub(super) verdict: Lazy<Result<()>>,
    /// The run-time twin, on which towers over infinite fields are factored.
    pub(super) twin: Lazy<Extension<K>>,
    /// The non-zero terms of the modulus below the leading one, each after its exponent.
    pub(super) tail: Lazy<Vec<(usize, K::Element)>>,
    /// Sends the generator to its p-th power.
    pub(super) frobenius: Lazy<Substitution<K>>,
    /// The automorphisms over K that an inversion takes.
    pub(super) conjugations: Lazy<Vec<Substitution<K>>>,
    /// For a compact level, the isomorphic flat field.
    pub(super) flat: Lazy<Flat>,
}

impl<K: Field> Cache<K> {
    /// With nothing built yet.
    pub const fn empty() -> Self {
        Self {
            modulus: Lazy::empty(),
            verdict: Lazy::empty(),
            twin: Lazy::empty(),
            tail: Lazy::empty(),
            frobenius: Lazy::empty(),
            conjugations: Lazy::empty(),
            flat: Lazy::empty(),
        }
    }
}
