//! Prime fields on a fixed number of Montgomery limbs.

use std::cmp::Ordering;
use std::fmt;

use super::require_prime;
use crate::algebra::tuning::{Kernels, Shape};
use crate::algebra::{Error, Field, FiniteField, Integer, Result, Ring, Transforms, kind, slices};
use crate::cutoffs;
use crate::kernel::limb::{self, Montgomery};
use crate::kernel::ntt::{Plan, Spectrum};

/// A field whose order is an odd prime of at most `64·LIMBS` bits, chosen at run time.
///
/// ```
/// use splitfield::prelude::*;
/// use splitfield::ring::LargePrimeField;
///
/// let field = LargePrimeField::<4>::new(&(Integer::from(2).pow(255) - 19))?;
/// assert_eq!(field.element(2).pow(255), field.element(19));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LargePrimeField<const LIMBS: usize>(Montgomery<LIMBS>);

fn padded<const N: usize>(value: &Integer) -> [u64; N] {
    std::array::from_fn(|i| value.limbs().get(i).copied().unwrap_or(0))
}

impl<const N: usize> LargePrimeField<N> {
    /// The field of `p` elements, if `p` is an odd prime that fits. Primality is by the Baillie-PSW
    /// test, which no known composite passes.
    pub fn new(p: &Integer) -> Result<Self> {
        if p.limbs().len() > N || *p == 2.into() {
            return Err(Error::invalid(format!(
                "Montgomery form needs an odd prime of at most {} bits",
                64 * N
            )));
        }
        require_prime(p)?;
        Ok(Self(Montgomery::new(padded(p))))
    }

    /// For the derive macro, which has tested the prime.
    #[doc(hidden)]
    pub const fn __of_prime(p: [u64; N]) -> Self {
        Self(Montgomery::new(p))
    }

    #[doc(hidden)]
    pub const fn __encode(&self, value: &[u64; N]) -> [u64; N] {
        self.0.encode(value)
    }

    pub(super) const fn montgomery(&self) -> &Montgomery<N> {
        &self.0
    }

    fn to_integer(self, a: &[u64; N]) -> Integer {
        Integer::from_limbs(&self.0.decode(a))
    }
}

impl<const N: usize> Ring for LargePrimeField<N> {
    type Element = [u64; N];

    #[inline(always)]
    fn zero(&self) -> [u64; N] {
        [0; N]
    }
    #[inline(always)]
    fn one(&self) -> [u64; N] {
        self.0.one
    }
    #[inline(always)]
    fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.0.add_at_run_time(a, b)
    }
    #[inline(always)]
    fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.0.sub_at_run_time(a, b)
    }
    #[inline]
    fn neg(&self, a: &[u64; N]) -> [u64; N] {
        self.0.sub_at_run_time(&[0; N], a)
    }
    #[inline(always)]
    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.0.mul(a, b)
    }
    #[inline]
    fn is_zero(&self, a: &[u64; N]) -> bool {
        a.iter().all(|&limb| limb == 0)
    }
    fn canonical(&self, a: [u64; N]) -> [u64; N] {
        if a.iter().rev().lt(self.0.p.iter().rev()) {
            return a;
        }
        padded(&Integer::from_limbs(&a).rem_euclid(&self.characteristic()))
    }
    #[inline]
    fn shape(&self) -> Shape {
        Shape::FIXED
    }
    fn characteristic(&self) -> Integer {
        Integer::from_limbs(&self.0.p)
    }

    fn integer(&self, n: &Integer) -> [u64; N] {
        if n.limbs().len() > N {
            return self.integer(&n.rem_euclid(&self.characteristic()));
        }
        let magnitude = self.0.encode(&padded(n));
        if n.is_negative() { self.neg(&magnitude) } else { magnitude }
    }

    fn compare(&self, a: &[u64; N], b: &[u64; N]) -> Ordering {
        self.0.decode(a).iter().rev().cmp(self.0.decode(b).iter().rev())
    }

    fn write_element(&self, a: &[u64; N], f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.to_integer(a), f)
    }

    fn dot(&self, a: &[[u64; N]], b: &[[u64; N]]) -> [u64; N] {
        if a.len().min(b.len()) >= cutoffs::lazy_limb_dot() {
            return self.0.dot(a, b);
        }
        a.iter().zip(b).fold([0; N], |sum, (x, y)| self.add(&sum, &self.mul(x, y)))
    }

    fn convolve(&self, a: &[[u64; N]], b: &[[u64; N]], start: usize, out: &mut [[u64; N]]) {
        slices::convolve_by_transforms(self, a, b, start, out);
    }

    #[inline]
    fn kernels(&self) -> &impl Kernels<Self::Element> {
        self
    }
}

impl<const N: usize> Kernels<[u64; N]> for LargePrimeField<N> {
    fn transforms(&self) -> Option<&dyn Transforms<[u64; N]>> {
        Some(self)
    }

    fn butterflies(&self, roots: &[[u64; N]], values: &mut [[u64; N]]) -> bool {
        self.0.butterflies(roots, values)
    }

    #[inline(always)]
    fn delays_reduction(&self) -> bool {
        true
    }
    #[inline(always)]
    fn sum_of_products<const TERMS: usize>(
        &self,
        a: &[[u64; N]; TERMS],
        b: &[[u64; N]; TERMS],
    ) -> Option<[u64; N]> {
        Some(self.0.sum_of_products(a, b))
    }
}

impl<const N: usize> Transforms<[u64; N]> for LargePrimeField<N> {
    fn cutoff(&self) -> usize {
        cutoffs::limb_transform()
    }
    fn stride(&self) -> usize {
        1
    }
    fn plan(&self, len: usize, terms: usize) -> Plan {
        Plan::new(len, 2 * self.0.bits() + terms.max(1).ilog2() as usize + 1)
    }
    fn forward(&self, plan: &Plan, a: &[[u64; N]]) -> Spectrum {
        limb::product::forward_residues(plan, a.as_flattened(), N, self.0.bits())
    }
    fn inverse(&self, plan: &Plan, values: Spectrum, start: usize, out: &mut [[u64; N]]) {
        limb::product::inverse_residues(&self.0, plan, values, start, out);
    }
}

impl<const N: usize> Field for LargePrimeField<N> {
    type Kind = kind::Finite;

    fn inv(&self, a: &[u64; N]) -> Option<[u64; N]> {
        Some(self.integer(&self.to_integer(a).inverse_mod(&self.characteristic())?))
    }
}

impl<const N: usize> FiniteField for LargePrimeField<N> {
    fn coordinates(&self, a: &[u64; N]) -> Vec<Integer> {
        vec![self.to_integer(a)]
    }
    fn degree(&self) -> usize {
        1
    }
}
