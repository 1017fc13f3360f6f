//! Norms, traces and minimal polynomials in the run-time extensions, down to the field below.

use super::{Extension, GaloisField};
use crate::algebra::tuning::WordForm;
use crate::algebra::{Control, Elem, Field, FiniteField, Ring, abandon, slices};
use crate::linalg::Matrix;
use crate::poly::Poly;
use crate::ring::WordPrimeField;

impl<K: Field> Elem<Extension<K>> {
    /// The norm down to the base field.
    ///
    /// ```
    /// use splitfield::extension::Extension;
    /// use splitfield::prelude::*;
    ///
    /// let x = Poly::<Fp<7>>::variable();
    /// let z = Extension::new(&(x.pow(2) + 1), "i")?.generator() + 2;
    /// assert_eq!((z.norm(), z.trace()), (5.into(), 4.into()));
    /// assert_eq!(z.minimal_polynomial(), x.pow(2) - 4 * x + 5);
    /// assert_eq!(z.mul_base(&3.into()), z.ring().embed(&6.into())? + z.ring().generator() * 3);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn norm(&self) -> Elem<K> {
        self.ring.modulus().resultant_with(&self.value, &Control::for_operators()).unwrap_or_else(abandon)
    }

    /// The trace down to the base field.
    pub fn trace(&self) -> Elem<K> {
        // The residues of `a·m'/m` are the conjugates of a, and their sum is the residue at infinity.
        let modulus = self.ring.modulus();
        self.ring.reduce(&(&self.value * modulus.derivative())).coefficient(modulus.deg() - 1)
    }

    /// The monic minimal polynomial over the base field.
    pub fn minimal_polynomial(&self) -> Poly<K> {
        let n = self.ring.modulus().deg();
        let mut entries = Vec::new();
        for power in slices::powers(&self.ring, &self.value, n + 1) {
            entries.extend(power.padded(n));
        }
        let base = self.ring.base().clone();
        Poly::from_stored(base.clone(), Matrix::from_stored(base, n + 1, n, entries).first_relation())
    }

    /// The product with an element of the base field, which costs one product for each coefficient.
    ///
    /// # Panics
    /// If the scalar is from another run-time field.
    #[track_caller]
    pub fn mul_base(&self, scalar: &Elem<K>) -> Self {
        self.with(self.value.scaled(&scalar.canonical_in(self.ring.base())))
    }
}

impl<K: Field> Extension<K> {
    /// An element of the base field, as one of this field.
    pub fn embed(&self, a: &Elem<K>) -> crate::Result<Elem<Self>> {
        self.at_generator(&Poly::from(a.clone()))
    }
}

impl<const WORDS: usize> Elem<GaloisField<WORDS>> {
    /// The norm down to the prime field.
    ///
    /// ```
    /// use splitfield::extension::GaloisField;
    ///
    /// let z = GaloisField::<2>::new(3, 2)?.generator() + 1;
    /// assert_eq!(z.norm().into_raw(), 2);
    /// assert_eq!(z.trace().into_raw(), 2);
    /// assert_eq!(z.minimal_polynomial().to_string(), "x^2 + x + 2");
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn norm(&self) -> Elem<WordPrimeField> {
        self.unpacked().norm()
    }

    /// The trace down to the prime field.
    pub fn trace(&self) -> Elem<WordPrimeField> {
        self.unpacked().trace()
    }

    /// The monic minimal polynomial over the prime field.
    pub fn minimal_polynomial(&self) -> Poly<WordPrimeField> {
        self.unpacked().minimal_polynomial()
    }

    fn unpacked(&self) -> Elem<Extension<WordPrimeField>> {
        let modulus = self.ring.modulus();
        let mut digits = vec![0; self.ring.degree()];
        self.ring.word_form().write(&self.ring.canonical(self.value), &mut digits);
        Elem::from_raw(Extension::of_irreducible(&modulus, "a"), modulus.with(digits))
    }
}
