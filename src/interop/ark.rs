//! The prime fields of arkworks.

use std::fmt;
use std::marker::PhantomData;

use ark_ff::PrimeField;

use crate::algebra::tuning::Shape;
use crate::algebra::{Elem, Field, FiniteField, Integer, Ring, kind};
use crate::ring::convolve_in_prime_field;
use crate::tower::GroundField;

/// An `ark_ff` prime field as a field here. Its elements are stored as they are.
///
/// ```
/// use splitfield::interop::Ark;
/// use splitfield::prelude::*;
///
/// let x = Poly::<Ark<ark_bn254::Fr>>::variable();
/// let roots = (x.pow(2) - 9).roots()?;
/// assert_eq!(roots[0].0.into_raw(), ark_bn254::Fr::from(3));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Ark<F>(PhantomData<F>);

impl<F: PrimeField> Ark<F> {
    /// An arkworks element, with this crate's operators and methods.
    pub fn wrap(value: F) -> Elem<Self> {
        Elem::from_raw(Self(PhantomData), value)
    }
}

impl<F: PrimeField> Ring for Ark<F> {
    type Element = F;

    fn zero(&self) -> F {
        F::ZERO
    }
    fn one(&self) -> F {
        F::ONE
    }
    fn add(&self, a: &F, b: &F) -> F {
        *a + b
    }
    fn sub(&self, a: &F, b: &F) -> F {
        *a - b
    }
    fn neg(&self, a: &F) -> F {
        -*a
    }
    fn mul(&self, a: &F, b: &F) -> F {
        *a * b
    }
    fn canonical(&self, a: F) -> F {
        a
    }
    #[inline]
    fn shape(&self) -> Shape {
        Shape::FIXED
    }
    fn characteristic(&self) -> Integer {
        Integer::from_limbs(F::characteristic())
    }

    fn integer(&self, n: &Integer) -> F {
        let mut limbs = F::BigInt::default();
        limbs
            .as_mut()
            .iter_mut()
            .zip(n.rem_euclid(&self.characteristic()).limbs())
            .for_each(|(slot, limb)| *slot = *limb);
        F::from_bigint(limbs).expect("the value is reduced")
    }

    fn write_element(&self, a: &F, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.coordinates(a)[0])
    }
    fn convolve(&self, a: &[F], b: &[F], start: usize, out: &mut [F]) {
        convolve_in_prime_field(self, a, b, start, out);
    }
}

impl<F: PrimeField> Field for Ark<F> {
    type Kind = kind::Finite;

    fn inv(&self, a: &F) -> Option<F> {
        a.inverse()
    }
}

impl<F: PrimeField> FiniteField for Ark<F> {
    fn coordinates(&self, a: &F) -> Vec<Integer> {
        vec![Integer::from_limbs(a.into_bigint().as_ref())]
    }
}

impl<F: PrimeField> GroundField for Ark<F> {}
