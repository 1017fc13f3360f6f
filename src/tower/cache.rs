//! What a level finds out at run time, and keeps for the rest of the program.

use std::sync::OnceLock;

use super::compact::flat::Flat;
use super::level::substitution::Substitution;
use crate::algebra::{Field, Result};
use crate::extension::Extension;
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

/// A value that is built with no lock held. The builder may wait for other threads, and meanwhile take
/// up work that needs the same value.
pub struct Lazy<T>(OnceLock<T>);

impl<T> Lazy<T> {
    pub const fn empty() -> Self {
        Self(OnceLock::new())
    }

    #[inline(always)]
    pub fn get(&self, build: impl FnOnce() -> T) -> &T {
        match self.0.get() {
            Some(value) => value,
            None => self.fill(build),
        }
    }

    #[cold]
    fn fill(&self, build: impl FnOnce() -> T) -> &T {
        let _ = self.0.set(build());
        self.0.wait()
    }
}
