//! Integers of any size.

use std::fmt;
use std::str::FromStr;

use dashu_int::ops::{BitTest, DivRem, ExtendedGcd, Gcd, RemEuclid, SquareRoot, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};
use rand::Rng;

use super::{Error, Result, half_gcd, long_integers};

/// An integer of any size. Values below 2^128 in magnitude need no allocation.
///
/// `/` and `%` truncate, as on the primitive integers.
///
/// ```
/// use splitfield::Integer;
///
/// let p = Integer::from(2).pow(127) - 1;
/// assert_eq!(p.to_string(), "170141183460469231731687303715884105727");
/// assert_eq!(u128::try_from(&p), Ok(u128::MAX / 2));
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Integer(pub(crate) IBig);

impl Integer {
    /// 0.
    pub const ZERO: Self = Self(IBig::ZERO);
    /// 1.
    pub const ONE: Self = Self(IBig::ONE);

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.0.is_one()
    }

    /// Whether this is below 0.
    pub fn is_negative(&self) -> bool {
        self.0.sign() == Sign::Negative
    }

    /// The magnitude.
    pub fn abs(&self) -> Self {
        Self(self.magnitude().into())
    }

    /// The length of the magnitude in bits.
    pub fn bits(&self) -> usize {
        let limbs = self.limbs();
        limbs.last().map_or(0, |top| 64 * limbs.len() - top.leading_zeros() as usize)
    }

    /// One bit of the magnitude.
    pub fn bit(&self, index: usize) -> bool {
        self.limbs().get(index / 64).is_some_and(|limb| limb.bit(index % 64))
    }

    /// A power.
    pub fn pow(&self, exponent: usize) -> Self {
        Self(self.0.pow(exponent))
    }

    /// The greatest common divisor, which is not negative.
    pub fn gcd(&self, other: &Self) -> Self {
        if half_gcd::pays_for(self, other) {
            let [a, b] = half_gcd::shortened(self, other);
            return a.gcd(&b);
        }
        let (shorter, longer) = if self.bits() < other.bits() { (self, other) } else { (other, self) };
        if let Some((_, remainder)) = long_integers::long_div_rem(longer, shorter) {
            return shorter.gcd(&remainder);
        }
        crate::kernel::runtime::interrupt::spend(16 * self.limbs().len() * other.limbs().len());
        if self.is_zero() { other.abs() } else { Self((&self.0).gcd(&other.0).into()) }
    }

    /// The remainder in `0..|modulus|`.
    ///
    /// # Panics
    /// If the modulus is zero.
    pub fn rem_euclid(&self, modulus: &Self) -> Self {
        match long_integers::long_div_rem(self, modulus) {
            Some((_, remainder)) if remainder.is_negative() => remainder + modulus.abs(),
            Some((_, remainder)) => remainder,
            None => Self((&self.0).rem_euclid(&modulus.0).into()),
        }
    }

    /// The inverse in `0..|modulus|`, if there is one.
    pub fn inverse_mod(&self, modulus: &Self) -> Option<Self> {
        if modulus.is_zero() {
            return None;
        }
        if half_gcd::pays_for(self, modulus) {
            return half_gcd::inverse(self, modulus);
        }
        let (gcd, cofactor, _) = (&self.0).gcd_ext(&modulus.0);
        gcd.is_one().then(|| Self(cofactor).rem_euclid(modulus))
    }

    /// The non-negative integer with these 64-bit limbs, least significant first.
    pub fn from_limbs(limbs: &[u64]) -> Self {
        Self(UBig::from_words(limbs).into())
    }

    /// The limbs of the magnitude, least significant first, without leading zeros.
    pub fn limbs(&self) -> &[u64] {
        self.0.as_sign_words().1
    }

    pub(crate) fn from_le_bytes(bytes: &[u8]) -> Self {
        Self(UBig::from_le_bytes(bytes).into())
    }

    /// Fills the bytes with the low end of the magnitude.
    pub(crate) fn write_le_bytes(&self, out: &mut [u8]) {
        let mut bytes = self.limbs().iter().flat_map(|limb| limb.to_le_bytes());
        out.fill_with(|| bytes.next().unwrap_or(0));
    }

    pub(crate) fn magnitude(&self) -> UBig {
        (&self.0).unsigned_abs()
    }

    #[inline]
    pub(crate) fn signed_limbs(&self) -> (bool, &[u64]) {
        let (sign, limbs) = self.0.as_sign_words();
        (sign == Sign::Negative, limbs)
    }

    pub(crate) fn from_signed_limbs((negative, limbs): (bool, &[u64])) -> Self {
        Self(IBig::from_parts(negative.into(), UBig::from_words(limbs)))
    }

    pub(crate) fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }

    /// The value as a count, or `usize::MAX` if it is larger.
    pub(crate) fn saturating_usize(&self) -> usize {
        usize::try_from(&self.0).unwrap_or(usize::MAX)
    }

    pub(crate) fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        if let Some(pair) = long_integers::long_div_rem(self, divisor) {
            return pair;
        }
        let (quotient, remainder) = (&self.0).div_rem(&divisor.0);
        (Self(quotient), Self(remainder))
    }

    /// The nearest integer to the quotient by a positive divisor.
    pub(crate) fn div_rounded(&self, divisor: &Self) -> Self {
        let shifted = self + (divisor >> 1);
        (&shifted - shifted.rem_euclid(divisor)) / divisor
    }

    /// The floor of the square root of the magnitude.
    pub(crate) fn sqrt(&self) -> Self {
        Self(self.magnitude().sqrt().into())
    }

    pub(crate) fn trailing_zeros(&self) -> usize {
        self.0.trailing_zeros().unwrap_or(0)
    }

    /// A uniform value in `0..self`.
    pub(crate) fn random_below<G: Rng + ?Sized>(&self, rng: &mut G) -> Self {
        loop {
            let limbs: Vec<u64> = self.limbs().iter().map(|_| rng.next_u64()).collect();
            let candidate = Self::from_limbs(&limbs) >> (64 * limbs.len() - self.bits());
            if candidate < *self {
                return candidate;
            }
        }
    }
}

macro_rules! conversions {
    ($($primitive:ty),*) => {$(
        impl From<$primitive> for Integer {
            #[inline]
            fn from(value: $primitive) -> Self {
                Self(value.into())
            }
        }
        impl TryFrom<&Integer> for $primitive {
            type Error = Error;
            fn try_from(value: &Integer) -> Result<Self> {
                let overflow = |_| Error::invalid(format!("{value} does not fit {}", stringify!($primitive)));
                Self::try_from(&value.0).map_err(overflow)
            }
        }
        impl TryFrom<Integer> for $primitive {
            type Error = Error;
            fn try_from(value: Integer) -> Result<Self> {
                Self::try_from(&value)
            }
        }
    )*};
}
conversions!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

impl From<&Integer> for Integer {
    fn from(value: &Integer) -> Self {
        value.clone()
    }
}

arithmetic!([] Integer, |a, b| + Integer(&a.0 + &b.0), - Integer(&a.0 - &b.0), * long_integers::product(a, b), neg Integer(-&a.0));
arithmetic!(@binary [] Integer, Integer, |a, b| long_integers::long_div_rem(a, b).map_or_else(|| Integer(&a.0 / &b.0), |pair| pair.0),
    Div div DivAssign div_assign);
arithmetic!(@binary [] Integer, Integer, |a, b| long_integers::long_div_rem(a, b).map_or_else(|| Integer(&a.0 % &b.0), |pair| pair.1),
    Rem rem RemAssign rem_assign);
arithmetic!(@binary [] Integer, i64, |a, b| Integer(&a.0 / *b), Div div DivAssign div_assign);
arithmetic!(@binary [] Integer, usize, |a, n| Integer(&a.0 << *n), Shl shl ShlAssign shl_assign);
arithmetic!(@binary [] Integer, usize, |a, n| Integer(&a.0 >> *n), Shr shr ShrAssign shr_assign);
scalar_arithmetic!([] Integer, i64, |_a, c| Integer::from(*c));
identities!([] Integer, super::slices::fold_balanced, |a| a.0.is_zero());
pow_trait!([] Integer, usize);

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match long_integers::long_decimal(self) {
            Some(digits) => f.pad_integral(!self.is_negative(), "", &digits),
            None => fmt::Display::fmt(&self.0, f),
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

macro_rules! radix_formats {
    ($($format:ident),*) => {$(
        impl fmt::$format for Integer {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$format::fmt(&self.0, f)
            }
        }
    )*};
}
radix_formats!(Binary, Octal, LowerHex, UpperHex);

/// Reads decimal, or hexadecimal after `0x`.
impl FromStr for Integer {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if let Some(value) = long_integers::read_long_decimal(text.trim()) {
            return Ok(value);
        }
        let parsed = IBig::from_str_with_radix_prefix(text.trim());
        parsed
            .map(|(value, _)| Self(value))
            .map_err(|_| Error::invalid(format!("{text:?} is not an integer")))
    }
}
