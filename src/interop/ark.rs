//! The fields of arkworks.

use std::fmt;
use std::marker::PhantomData;

use ark_ff::{AdditiveGroup, FftField, PrimeField};

use super::basis;
use crate::algebra::tuning::Shape;
use crate::algebra::{ConstRing, Elem, Field, FiniteField, Integer, Ring, kind};
use crate::ring::convolve_in_prime_field;
use crate::tower::GroundField;

/// Any `ark_ff` field, prime or an extension, with arkworks' own roots of unity. So an
/// [`Ntt`](crate::finite::Ntt) over it agrees with `ark-poly`. Its elements are stored as they are.
///
/// The coordinates are those of `to_base_prime_field_elements`, and the basis prints as `1, e1, e2, …`.
///
/// ```
/// use ark_bn254::Fq2;
/// use splitfield::interop::ArkField;
/// use splitfield::prelude::*;
///
/// let u = ArkField::wrap(Fq2::new(0.into(), 1.into()));
/// assert_eq!((u + 2).pow(2).to_string(), "4*e1 + 3");
/// assert_eq!(u.frobenius(), -u);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ArkField<F>(PhantomData<F>);

impl<F: FftField> ArkField<F> {
    /// An arkworks element, with this crate's operators and methods. [`Elem::into_raw`] gives it back.
    pub const fn wrap(value: F) -> Elem<Self> {
        Elem::from_raw(Self(PhantomData), value)
    }

    fn residue(&self, n: &Integer) -> F::BasePrimeField {
        let mut limbs = <F::BasePrimeField as PrimeField>::BigInt::default();
        for (slot, limb) in limbs.as_mut().iter_mut().zip(n.rem_euclid(&self.characteristic()).limbs()) {
            *slot = *limb;
        }
        F::BasePrimeField::from_bigint(limbs).expect("the value is reduced")
    }
}

impl<F: FftField> Ring for ArkField<F> {
    type Element = F;

    fn zero(&self) -> F {
        F::ZERO
    }
    fn one(&self) -> F {
        F::ONE
    }
    #[inline]
    fn add(&self, a: &F, b: &F) -> F {
        *a + b
    }
    #[inline]
    fn sub(&self, a: &F, b: &F) -> F {
        *a - b
    }
    fn neg(&self, a: &F) -> F {
        -*a
    }
    #[inline]
    fn mul(&self, a: &F, b: &F) -> F {
        *a * b
    }
    fn square(&self, a: &F) -> F {
        a.square()
    }
    fn canonical(&self, a: F) -> F {
        a
    }
    #[inline]
    fn shape(&self) -> Shape {
        Shape { weight: self.degree(), ..Shape::FIXED }
    }
    fn characteristic(&self) -> Integer {
        Integer::from_limbs(F::characteristic())
    }
    fn integer(&self, n: &Integer) -> F {
        F::from_base_prime_field(self.residue(n))
    }
    fn write_element(&self, a: &F, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        basis::write_coordinates(&self.coordinates(a), f)
    }
    fn generators(&self) -> Vec<(String, F)> {
        basis::generators(self)
    }
    fn convolve(&self, a: &[F], b: &[F], start: usize, out: &mut [F]) {
        convolve_in_prime_field(self, a, b, start, out);
    }
}

impl<F: FftField> Field for ArkField<F> {
    type Kind = kind::Finite;

    fn inv(&self, a: &F) -> Option<F> {
        a.inverse()
    }
}

impl<F: FftField> FiniteField for ArkField<F> {
    fn coordinates(&self, a: &F) -> Vec<Integer> {
        a.to_base_prime_field_elements().map(|c| Integer::from_limbs(c.into_bigint().as_ref())).collect()
    }

    fn basis(&self) -> Vec<F> {
        let unit =
            |i| self.with_coordinates(&Vec::from_iter((0..=i).map(|j| Integer::from(u8::from(i == j)))));
        (0..self.degree()).map(unit).collect()
    }

    fn degree(&self) -> usize {
        F::extension_degree() as usize
    }

    fn with_coordinates(&self, coordinates: &[Integer]) -> F {
        let coordinate = |i| coordinates.get(i).map_or(F::BasePrimeField::ZERO, |c| self.residue(c));
        F::from_base_prime_field_elems((0..self.degree()).map(coordinate)).expect("the count is the degree")
    }

    fn frobenius(&self, a: &F) -> F {
        a.frobenius_map(1)
    }

    fn root_of_unity(&self) -> F {
        basis::extend_root(self, F::TWO_ADIC_ROOT_OF_UNITY, F::TWO_ADICITY as usize)
    }
}

impl<F: FftField> GroundField for ArkField<F> {}

impl<F: FftField> ConstRing for ArkField<F> {
    const RING: Self = Self(PhantomData);
    const STORED_ZERO: F = F::ZERO;
    const STORED_ONE: F = F::ONE;
}

/// An `ark_ff` prime field, with the [roots of unity](FiniteField::root_of_unity) that this crate's
/// own prime fields have. [`ArkField`] keeps those of arkworks, which may differ.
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
    pub const fn wrap(value: F) -> Elem<Self> {
        Elem::from_raw(Self(PhantomData), value)
    }
}

crate::__forward_ring!(FiniteField [F: PrimeField] Ark<F> => ArkField<F>, |_this| &ArkField::RING);

impl<F: PrimeField> GroundField for Ark<F> {}

impl<F: PrimeField> ConstRing for Ark<F> {
    const RING: Self = Self(PhantomData);
    const STORED_ZERO: F = F::ZERO;
    const STORED_ONE: F = F::ONE;
}
