//! The prime fields of the `ff` crate.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

use ff::PrimeField;

use crate::algebra::{Elem, Field, FiniteField, Integer, Ring, kind};
use crate::ring::convolve_in_prime_field;
use crate::tower::GroundField;

/// An `ff` prime field as a field here: `Poly<Ff<Scalar>>`.
///
/// The field's `Repr` must be its residue as an integer, in either byte order. Nothing done with it
/// here is constant-time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Ff<F>(PhantomData<F>);

/// An `ff` element, with the order and hash that `ff` does not require.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FfElement<F>(pub F);

/// Turns a `Repr` into little-endian bytes, or back.
fn reorder<F: PrimeField>(mut repr: F::Repr) -> F::Repr {
    if F::ONE.to_repr().as_ref()[0] != 1 {
        repr.as_mut().reverse();
    }
    repr
}

impl<F: PrimeField> FfElement<F> {
    fn residue(&self) -> Integer {
        Integer::from_le_bytes(reorder::<F>(self.0.to_repr()).as_ref())
    }
}

impl<F: PrimeField> Ord for FfElement<F> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.residue().cmp(&other.residue())
    }
}

impl<F: PrimeField> PartialOrd for FfElement<F> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<F: PrimeField> Hash for FfElement<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.to_repr().as_ref().hash(state);
    }
}

impl<F: PrimeField> Ff<F> {
    /// An `ff` element, with this crate's operators and methods.
    pub fn wrap(value: F) -> Elem<Self> {
        Elem::from_raw(Self(PhantomData), FfElement(value))
    }
}

impl<F: PrimeField> Ring for Ff<F> {
    type Element = FfElement<F>;

    fn zero(&self) -> FfElement<F> {
        FfElement(F::ZERO)
    }
    fn one(&self) -> FfElement<F> {
        FfElement(F::ONE)
    }
    fn add(&self, a: &FfElement<F>, b: &FfElement<F>) -> FfElement<F> {
        FfElement(a.0 + b.0)
    }
    fn sub(&self, a: &FfElement<F>, b: &FfElement<F>) -> FfElement<F> {
        FfElement(a.0 - b.0)
    }
    fn neg(&self, a: &FfElement<F>) -> FfElement<F> {
        FfElement(-a.0)
    }
    fn mul(&self, a: &FfElement<F>, b: &FfElement<F>) -> FfElement<F> {
        FfElement(a.0 * b.0)
    }
    fn canonical(&self, a: FfElement<F>) -> FfElement<F> {
        a
    }
    fn characteristic(&self) -> Integer {
        FfElement(-F::ONE).residue() + 1
    }

    fn integer(&self, n: &Integer) -> FfElement<F> {
        let mut repr = F::Repr::default();
        n.rem_euclid(&self.characteristic()).write_le_bytes(repr.as_mut());
        FfElement(F::from_repr_vartime(reorder::<F>(repr)).expect("the field's Repr is its residue"))
    }

    fn write_element(&self, a: &FfElement<F>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", a.residue())
    }
    fn convolve(&self, a: &[FfElement<F>], b: &[FfElement<F>], start: usize, out: &mut [FfElement<F>]) {
        convolve_in_prime_field(self, a, b, start, out);
    }
    fn elements_grow(&self) -> bool {
        false
    }
}

impl<F: PrimeField> Field for Ff<F> {
    type Kind = kind::Finite;

    fn inv(&self, a: &FfElement<F>) -> Option<FfElement<F>> {
        a.0.invert().into_option().map(FfElement)
    }
}

impl<F: PrimeField> FiniteField for Ff<F> {
    fn coordinates(&self, a: &FfElement<F>) -> Vec<Integer> {
        vec![a.residue()]
    }
}

impl<F: PrimeField> GroundField for Ff<F> {}
