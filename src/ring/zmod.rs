//! Z/nZ for any n, as a type and as a run-time value.

use std::fmt;

use super::constants::{parsed_word_residue, word_residue};
use super::residues::convolve_integers;
use super::{Integers, IntegersModulo};
use crate::algebra::tuning::Shape;
use crate::algebra::{Elem, Error, Integer, Result, Ring, Units, slices};
use crate::cutoffs;
use crate::kernel::word::WordModulus;

/// The integers modulo `N`, for any `N > 1`, as a zero-sized type. An element is its residue in `0..N`.
///
/// ```
/// use splitfield::prelude::*;
/// use splitfield::ring::Zn;
///
/// let x = Poly::<Zn<8>>::variable();
/// assert_eq!((&x + 1) * (&x + 7), (&x + 3) * (&x + 5));
/// assert_eq!(u8::try_from(Elem::<Zn<8>>::from(-3)), Ok(5));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Zn<const N: u64>;

impl<const N: u64> Zn<N> {
    const MODULUS: WordModulus = {
        assert!(N > 1, "the N of Zn<N> must be at least 2");
        WordModulus::new(N)
    };

    const fn __residue(&self, n: i128) -> u64 {
        word_residue(&Self::MODULUS, n)
    }

    const fn __parsed_residue(&self, text: &str) -> u64 {
        parsed_word_residue(&Self::MODULUS, text)
    }
}

crate::__prime_constants!([const N: u64] Zn<N>, Self);

impl<const N: u64> Ring for Zn<N> {
    type Element = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }
    #[inline]
    fn one(&self) -> u64 {
        Self::MODULUS.reduce(1)
    }
    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        Self::MODULUS.add(*a, *b)
    }
    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        Self::MODULUS.sub(*a, *b)
    }
    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        Self::MODULUS.neg(*a)
    }
    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        Self::MODULUS.mul(*a, *b)
    }
    #[inline]
    fn canonical(&self, a: u64) -> u64 {
        a % N
    }
    fn characteristic(&self) -> Integer {
        N.into()
    }
    #[inline]
    fn small_integer(&self, n: i64) -> u64 {
        self.__residue(n.into())
    }
    fn integer(&self, n: &Integer) -> u64 {
        let magnitude = Self::MODULUS.reduce_words(n.limbs());
        if n.is_negative() { self.neg(&magnitude) } else { magnitude }
    }
    fn shape(&self) -> Shape {
        Shape::FIXED
    }

    fn convolve(&self, a: &[u64], b: &[u64], start: usize, out: &mut [u64]) {
        if a.len().min(b.len()).min(out.len()) < 2 * cutoffs::limb_transform() {
            return slices::convolve(self, a, b, start, out);
        }
        let lifted = |operand: &[u64]| Vec::from_iter(operand.iter().map(|&c| Integer::from(c)));
        let mut product = vec![Integer::ZERO; out.len()];
        convolve_integers(&lifted(a), &lifted(b), start, &mut product);
        for (slot, c) in out.iter_mut().zip(&product) {
            *slot = self.integer(c);
        }
    }
}

impl<const N: u64> Units for Zn<N> {
    fn unit_inverse(&self, a: &u64) -> Option<u64> {
        Integer::from(*a).inverse_mod(&N.into())?.to_u64()
    }
}

/// The run-time twin of [`Zn`], for a modulus of any size.
///
/// ```
/// use splitfield::prelude::*;
/// use splitfield::ring::Zmod;
///
/// let ring = Zmod::new(3233)?;
/// let cipher = ring.element(65).pow(17);
/// assert_eq!(Integer::from(cipher.pow(413)), 65.into());
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Zmod(IntegersModulo);

impl Eq for Zmod {}

impl Zmod {
    /// The integers modulo `n > 1`.
    pub fn new(n: impl Into<Integer>) -> Result<Self> {
        let n = n.into();
        if n <= Integer::ONE {
            return Err(Error::invalid(format!("a modulus must be at least 2, and {n} is not")));
        }
        Ok(Self(IntegersModulo::new(&n)))
    }

    /// n.
    pub fn modulus(&self) -> &Integer {
        self.0.modulus()
    }
}

crate::__forward_ring!(Ring [] Zmod => IntegersModulo, |this| &this.0);

impl Units for Zmod {
    fn unit_inverse(&self, a: &Integer) -> Option<Integer> {
        a.inverse_mod(self.modulus())
    }
}

as_integer!([const N: u64] Elem<Zn<N>>, |a| a.value.into());
as_integer!([] Elem<Zmod>, |a| a.value.clone());
as_integer!([] Elem<Integers>, |a| a.value.clone());
