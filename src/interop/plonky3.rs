//! The fields of Plonky3 whose characteristic fits a word.

use std::fmt;
use std::marker::PhantomData;

use p3_field::{BasedVectorSpace, PrimeCharacteristicRing, PrimeField64, TwoAdicField};

use super::basis;
use crate::algebra::tuning::{Shape, WordForm};
use crate::algebra::{ConstRing, Elem, Field, FiniteField, Integer, Ring, kind};
use crate::cutoffs;
use crate::ring::WordPrimeField;
use crate::tower::GroundField;

/// A Plonky3 field, prime or an extension, with Plonky3's own roots of unity. So an
/// [`Ntt`](crate::finite::Ntt) over it agrees with `p3-dft`. Its elements are stored as they are.
///
/// The coordinates are those of `as_basis_coefficients_slice`, and the basis prints as `1, e1, e2, …`.
/// For a field that is no `TwoAdicField`, write `Plonky3<Mersenne31, false>`.
///
/// ```
/// use p3_baby_bear::BabyBear;
/// use p3_field::TwoAdicField;
/// use splitfield::interop::Plonky3;
/// use splitfield::prelude::*;
///
/// type F = Plonky3<BabyBear>;
/// let root = Elem::root_of_unity(F::default(), 10).unwrap();
/// assert_eq!(root, F::wrap(BabyBear::two_adic_generator(10)));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Plonky3<F, const IS_TWO_ADIC: bool = true>(PhantomData<F>);

/// What the adapter needs of a field.
pub trait Adaptable<const IS_TWO_ADIC: bool>:
    p3_field::Field<PrimeSubfield: PrimeField64> + BasedVectorSpace<Self::PrimeSubfield> + Ord
{
    /// A root of unity of order `2^s`, and s.
    fn two_adic_root() -> (Self, usize);
}

impl<F> Adaptable<true> for F
where
    F: TwoAdicField<PrimeSubfield: PrimeField64> + BasedVectorSpace<F::PrimeSubfield> + Ord,
{
    fn two_adic_root() -> (F, usize) {
        (F::two_adic_generator(F::TWO_ADICITY), F::TWO_ADICITY)
    }
}

impl<F> Adaptable<false> for F
where
    F: p3_field::Field<PrimeSubfield: PrimeField64> + BasedVectorSpace<F::PrimeSubfield> + Ord,
{
    fn two_adic_root() -> (F, usize) {
        (F::ONE, 0)
    }
}

impl<F: Adaptable<IS_TWO_ADIC>, const IS_TWO_ADIC: bool> Plonky3<F, IS_TWO_ADIC> {
    const PRIME_FIELD: WordPrimeField = WordPrimeField::of_prime(F::PrimeSubfield::ORDER_U64);

    /// A Plonky3 element, with this crate's operators and methods. [`Elem::into_raw`] gives it back.
    pub const fn wrap(value: F) -> Elem<Self> {
        Elem::from_raw(Self(PhantomData), value)
    }

    /// The words of a polynomial over a prime field.
    fn residues(&self, elements: &[F]) -> Vec<u64> {
        elements.iter().map(|a| a.as_basis_coefficients_slice()[0].as_canonical_u64()).collect()
    }
}

impl<F: Adaptable<IS_TWO_ADIC>, const IS_TWO_ADIC: bool> Ring for Plonky3<F, IS_TWO_ADIC> {
    type Element = F;

    fn zero(&self) -> F {
        F::ZERO
    }
    fn one(&self) -> F {
        F::ONE
    }
    #[inline]
    fn add(&self, a: &F, b: &F) -> F {
        *a + *b
    }
    #[inline]
    fn sub(&self, a: &F, b: &F) -> F {
        *a - *b
    }
    fn neg(&self, a: &F) -> F {
        -*a
    }
    #[inline]
    fn mul(&self, a: &F, b: &F) -> F {
        *a * *b
    }
    fn square(&self, a: &F) -> F {
        a.square()
    }
    fn canonical(&self, a: F) -> F {
        a
    }
    fn shape(&self) -> Shape {
        Shape { weight: F::DIMENSION, ..Shape::FIXED }
    }
    fn characteristic(&self) -> Integer {
        Self::PRIME_FIELD.characteristic()
    }
    fn integer(&self, n: &Integer) -> F {
        F::from_u64(Self::PRIME_FIELD.integer(n))
    }
    fn write_element(&self, a: &F, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        basis::write_coordinates(&self.coordinates(a), f)
    }
    fn generators(&self) -> Vec<(String, F)> {
        basis::generators(self)
    }

    fn convolve(&self, a: &[F], b: &[F], start: usize, out: &mut [F]) {
        if F::DIMENSION > 1 || a.len().min(b.len()).min(out.len()) < cutoffs::karatsuba() {
            return crate::algebra::slices::convolve(self, a, b, start, out);
        }
        let mut product = vec![0; out.len()];
        Self::PRIME_FIELD.convolve(&self.residues(a), &self.residues(b), start, &mut product);
        for (slot, residue) in out.iter_mut().zip(product) {
            *slot = F::from_u64(residue);
        }
    }
}

impl<F: Adaptable<IS_TWO_ADIC>, const IS_TWO_ADIC: bool> Field for Plonky3<F, IS_TWO_ADIC> {
    type Kind = kind::Finite;

    fn inv(&self, a: &F) -> Option<F> {
        a.try_inverse()
    }
}

impl<F: Adaptable<IS_TWO_ADIC>, const IS_TWO_ADIC: bool> FiniteField for Plonky3<F, IS_TWO_ADIC> {
    fn coordinates(&self, a: &F) -> Vec<Integer> {
        a.as_basis_coefficients_slice().iter().map(|c| c.as_canonical_u64().into()).collect()
    }

    fn basis(&self) -> Vec<F> {
        (0..F::DIMENSION).filter_map(F::ith_basis_element).collect()
    }

    fn degree(&self) -> usize {
        F::DIMENSION
    }

    fn with_coordinates(&self, coordinates: &[Integer]) -> F {
        F::from_basis_coefficients_fn(|i| {
            F::PrimeSubfield::from_u64(coordinates.get(i).map_or(0, |c| Self::PRIME_FIELD.integer(c)))
        })
    }

    fn root_of_unity(&self) -> F {
        let (root, log_order) = F::two_adic_root();
        basis::extend_root(self, root, log_order)
    }

    #[inline]
    fn word_form(&self) -> impl WordForm<F> {
        *self
    }
}

impl<F: Adaptable<IS_TWO_ADIC>, const IS_TWO_ADIC: bool> WordForm<F> for Plonky3<F, IS_TWO_ADIC> {
    const IS_COMPACT: bool = F::DIMENSION == 1;

    #[inline]
    fn write(&self, a: &F, out: &mut [u64]) {
        for (word, c) in out.iter_mut().zip(a.as_basis_coefficients_slice()) {
            *word = c.as_canonical_u64();
        }
    }

    #[inline]
    fn read(&self, coordinates: &[u64]) -> F {
        F::from_basis_coefficients_fn(|i| F::PrimeSubfield::from_u64(coordinates[i]))
    }
}

impl<F: Adaptable<IS_TWO_ADIC>, const IS_TWO_ADIC: bool> GroundField for Plonky3<F, IS_TWO_ADIC> {}

impl<F: Adaptable<IS_TWO_ADIC>, const IS_TWO_ADIC: bool> ConstRing for Plonky3<F, IS_TWO_ADIC> {
    const RING: Self = Self(PhantomData);
    const STORED_ZERO: F = F::ZERO;
    const STORED_ONE: F = F::ONE;
}
