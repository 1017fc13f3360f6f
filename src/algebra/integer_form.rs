//! The elements of GF(p^k) as the integers below `p^k`, whose digits in base p are the coordinates.

use std::fmt;

use super::{Elem, Error, FiniteField, Integer, Result, require_basis};

impl<F: FiniteField> Elem<F> {
    /// The integer whose digits in base p are the [coordinates](Self::coordinates), least significant
    /// first. In a prime field that is the residue. It is also what `u8::try_from`, `Integer::from` and
    /// `{:x}` give.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let b = Elem::from_integer_form(Gf::<2, 8>, 0x53)?;
    /// assert_eq!(b.to_string(), "a^6 + a^4 + a + 1");
    /// assert_eq!(b.inv().integer_form(), 0xca.into());
    /// assert_eq!(u8::try_from(b)?, 0x53);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn integer_form(&self) -> Integer {
        let p = self.ring.characteristic();
        let mut form = Integer::ZERO;
        for digit in self.coordinates().iter().rev() {
            form = form * &p + digit;
        }
        form
    }

    /// The element with this [integer form](Self::integer_form), which must lie in `0..p^k`.
    ///
    /// `Elem::from(n)` is another map: it adds 1 to itself n times, and so stays in the prime field.
    pub fn from_integer_form(field: F, n: impl Into<Integer>) -> Result<Self> {
        require_basis(&field)?;
        let digits = digits(&n.into(), &field.characteristic(), field.degree())?;
        Ok(Self::from_raw(field.clone(), field.with_coordinates(&digits)))
    }

    /// The [integer form](Self::integer_form), little-endian, in as many bytes as `p^k - 1` takes.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let b = Gf::<2, 128>::generator().pow(128);
    /// assert_eq!(b.to_compact_bytes(), 0x87u128.to_le_bytes());
    /// assert_eq!(Elem::from_compact_bytes(Gf::<2, 128>, &b.to_compact_bytes()), Ok(b));
    /// ```
    pub fn to_compact_bytes(&self) -> Vec<u8> {
        let mut bytes = vec![0; compact_len(&self.ring)];
        self.integer_form().write_le_bytes(&mut bytes);
        bytes
    }

    /// The element with these [compact bytes](Self::to_compact_bytes). Any other bytes are an error.
    pub fn from_compact_bytes(field: F, bytes: &[u8]) -> Result<Self> {
        let len = compact_len(&field);
        if bytes.len() != len {
            return Err(Error::invalid(format!("an element takes {len} bytes, not {}", bytes.len())));
        }
        Self::from_integer_form(field, Integer::from_le_bytes(bytes))
    }
}

fn compact_len<F: FiniteField>(field: &F) -> usize {
    (field.order() - 1).bits().div_ceil(8)
}

/// Exactly `count` digits of n in base p.
#[inline]
fn digits(n: &Integer, p: &Integer, count: usize) -> Result<Vec<Integer>> {
    let mut digits = Vec::with_capacity(count);
    let mut rest = n.clone();
    for _ in 0..count {
        let (quotient, digit) = rest.div_rem(p);
        digits.push(digit);
        rest = quotient;
    }
    if n.is_negative() || !rest.is_zero() {
        return Err(Error::invalid(format!("the integer form {n} is not in 0..{}", p.pow(count))));
    }
    Ok(digits)
}

/// Gives a type of element the conversions and formats of the integer that it stands for.
macro_rules! as_integer {
    ($generics:tt $element:ty, |$a:ident| $integer:expr) => {
        as_integer!(@whole $generics $element, |$a| $integer);
        as_integer!(@primitives $generics $element: u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
        as_integer!(@formats $generics $element: Binary, Octal, LowerHex, UpperHex);
    };
    (@whole [$($generics:tt)*] $element:ty, |$a:ident| $integer:expr) => {
        impl<$($generics)*> From<&$element> for Integer {
            #[inline]
            fn from($a: &$element) -> Self {
                $integer
            }
        }
        impl<$($generics)*> From<$element> for Integer {
            #[inline]
            fn from(a: $element) -> Self {
                Self::from(&a)
            }
        }
    };
    (@primitives $generics:tt $element:ty: $($primitive:ty),*) => {$(
        as_integer!(@primitive $generics $element, $primitive);
        as_integer!(@primitive $generics &$element, $primitive);
    )*};
    (@primitive [$($generics:tt)*] $element:ty, $primitive:ty) => {
        impl<$($generics)*> TryFrom<$element> for $primitive {
            type Error = Error;
            #[inline]
            fn try_from(a: $element) -> Result<Self> {
                Self::try_from(Integer::from(a))
            }
        }
    };
    (@formats $generics:tt $element:ty: $($format:ident),*) => {$(
        as_integer!(@format $generics $element, $format);
    )*};
    (@format [$($generics:tt)*] $element:ty, $format:ident) => {
        impl<$($generics)*> fmt::$format for $element {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$format::fmt(&Integer::from(self), f)
            }
        }
    };
}

as_integer!([F: FiniteField] Elem<F>, |a| a.integer_form());
