//! The constructors that check a minimal polynomial, which takes factoring.

use crate::algebra::{Control, Error, Field, Result};
use crate::extension::{Extension, GaloisField};
use crate::factorable::Factorable;
use crate::poly::Poly;
use crate::ring::WordPrimeField;

pub(crate) fn require_irreducible<K: Factorable>(
    modulus: &Poly<K>,
    generator: &str,
    control: &Control,
) -> Result<()> {
    if !crate::poly::print::is_name(generator) {
        return Err(Error::invalid(format!(
            "{generator:?} is not a name: use a letter, then letters and digits"
        )));
    } else if modulus.ring().generators().iter().any(|(name, _)| name == generator) {
        return Err(Error::invalid(format!("the base field already has a generator {generator}")));
    } else if modulus.is_constant() {
        return Err(Error::invalid(format!("the minimal polynomial of {generator} is a constant")));
    } else if modulus.is_irreducible_with(control)? {
        return Ok(());
    }
    let factor = modulus.factor_with(control)?.factors()[0].0.display_with(generator).to_string();
    Err(Error::Reducible { modulus: modulus.display_with(generator).to_string(), factor })
}

impl<K: Field + Factorable> Extension<K> {
    /// Adjoins a root, named `generator`, of an irreducible polynomial, which need not be monic.
    pub fn new(modulus: &Poly<K>, generator: &str) -> Result<Self> {
        Self::new_with(modulus, generator, &Control::new())
    }

    /// [`new`](Self::new) under a control.
    pub fn new_with(modulus: &Poly<K>, generator: &str, control: &Control) -> Result<Self> {
        require_irreducible(modulus, generator, control).map(|()| Self::of_irreducible(modulus, generator))
    }
}

impl<const WORDS: usize> GaloisField<WORDS> {
    /// The field with a root, named `generator`, of an irreducible polynomial, which need not be monic.
    pub fn with_modulus(modulus: &Poly<WordPrimeField>, generator: &str) -> Result<Self> {
        Self::require_fit(modulus.ring().modulus(), modulus.deg().max(1))?;
        require_irreducible(modulus, generator, &Control::new())
            .map(|()| Self::of_irreducible(modulus, generator))
    }
}
