//! The ring of integers. Its gcds of polynomials, which are modular, are in `gcd::dense`.

use super::residues::{convolve_integers, integer_dot};
use crate::algebra::tuning::{Kernels, PolyMethods};
use crate::algebra::{EuclideanDomain, GcdDomain, Integer, PthRoots, Ring, slices};
use crate::cutoffs;
use crate::kernel::limb::product::Signed;
use crate::kernel::word::SignedSum;

/// The ring Z, as a zero-sized type.
///
/// ```
/// use splitfield::prelude::*;
///
/// let f: Poly<Integers> = "-6*x^4 + 6".parse()?;
/// assert_eq!(f.factor()?.to_string(), "-6 * (x - 1) * (x + 1) * (x^2 + 1)");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Integers;

impl Ring for Integers {
    type Element = Integer;

    fn zero(&self) -> Integer {
        Integer::ZERO
    }
    fn one(&self) -> Integer {
        Integer::ONE
    }
    #[inline]
    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        a + b
    }
    #[inline]
    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        a - b
    }
    fn neg(&self, a: &Integer) -> Integer {
        -a
    }
    #[inline]
    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a * b
    }
    #[inline]
    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }
    fn canonical(&self, a: Integer) -> Integer {
        a
    }
    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }
    fn integer(&self, n: &Integer) -> Integer {
        n.clone()
    }
    fn dot(&self, a: &[Integer], b: &[Integer]) -> Integer {
        integer_dot(a, b)
    }

    #[inline]
    fn convolve(&self, a: &[Integer], b: &[Integer], start: usize, out: &mut [Integer]) {
        match a.len().min(b.len()).min(out.len()) < cutoffs::integer_transform() {
            true => slices::convolve_schoolbook(self, a, b, start, out),
            false => convolve_integers(a, b, start, out),
        }
    }

    fn growth_bits(&self, a: &Integer) -> usize {
        a.bits().saturating_sub(1)
    }

    #[inline]
    fn kernels(&self) -> &impl Kernels<Integer> {
        self
    }
}

impl Kernels<Integer> for Integers {
    #[inline]
    fn as_word(&self, a: &Integer) -> Option<i64> {
        i64::try_from(&a.0).ok()
    }

    #[inline]
    fn of_sum(&self, sum: SignedSum) -> Option<Integer> {
        Some(sum.to_double_word().map(Integer::from).unwrap_or_else(|| {
            let (is_negative, magnitude) = sum.sign_and_magnitude();
            Integer::from_signed_limbs((is_negative, &magnitude))
        }))
    }

    #[inline]
    fn as_limbs<'a>(&self, a: &'a Integer) -> Option<Signed<'a>> {
        Some(a.signed_limbs()).filter(|(_, limbs)| limbs.len() <= cutoffs::summed_limbs())
    }

    #[inline]
    fn of_limbs(&self, sum: Signed) -> Option<Integer> {
        Some(Integer::from_signed_limbs(sum))
    }
}

impl GcdDomain for Integers {
    fn exact_div(&self, a: &Integer, b: &Integer) -> Option<Integer> {
        let (quotient, remainder) = (!b.is_zero()).then(|| a.div_rem(b))?;
        remainder.is_zero().then_some(quotient)
    }
    fn gcd(&self, a: &Integer, b: &Integer) -> Integer {
        a.gcd(b)
    }
    fn unit_part(&self, a: &Integer) -> Integer {
        Integer::from(if a.is_negative() { -1 } else { 1 })
    }
    fn poly_methods(&self) -> impl PolyMethods<Integer> {
        self
    }
}

/// The remainder is not negative.
impl EuclideanDomain for Integers {
    fn div_rem(&self, a: &Integer, b: &Integer) -> Option<(Integer, Integer)> {
        let remainder = (!b.is_zero()).then(|| a.rem_euclid(b))?;
        Some(((a - &remainder) / b, remainder))
    }
}

impl PthRoots for Integers {
    fn pth_root(&self, _: &Integer) -> Option<Integer> {
        None
    }
}

#[cfg(feature = "num-bigint")]
mod big_int {
    use num_bigint::{BigInt, BigUint, Sign};

    use super::Integer;

    impl From<&BigInt> for Integer {
        fn from(value: &BigInt) -> Self {
            Self::from_signed_limbs((value.sign() == Sign::Minus, &value.magnitude().to_u64_digits()))
        }
    }

    impl From<BigInt> for Integer {
        fn from(value: BigInt) -> Self {
            Self::from(&value)
        }
    }

    impl From<BigUint> for Integer {
        fn from(value: BigUint) -> Self {
            Self::from_limbs(&value.to_u64_digits())
        }
    }

    impl From<&Integer> for BigInt {
        fn from(value: &Integer) -> Self {
            Self::from_bytes_le(
                if value.is_negative() { Sign::Minus } else { Sign::Plus },
                &value.magnitude().to_le_bytes(),
            )
        }
    }

    impl From<Integer> for BigInt {
        fn from(value: Integer) -> Self {
            Self::from(&value)
        }
    }
}
