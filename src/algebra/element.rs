//! An element together with its ring.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use rand::Rng;
use rand::distr::{Distribution, StandardUniform};

use super::{
    Control, Error, Field, FiniteField, Integer, Result, Ring, abandon, assert_same_ring, or_panic,
    same_ring, slices,
};

/// An element of the ring `R`, with operators. For a static ring it is no larger than the value.
///
/// ```
/// use splitfield::prelude::*;
///
/// let a = Elem::<Fp<101>>::from(7);
/// assert_eq!((a * a + 3) / a, "8 - 4/7".parse()?);
/// assert_eq!(size_of_val(&a), 8);
/// # Ok::<(), Error>(())
/// ```
///
/// Elements of two static rings do not mix:
///
/// ```compile_fail,E0277
/// # use splitfield::prelude::*;
/// let _ = Elem::<Fp<5>>::from(1) + Elem::<Fp<7>>::from(1);
/// ```
///
/// # Panics
/// Operators panic on elements of two different run-time rings, and `/` on a zero divisor, as for
/// the primitive integers. [`checked_div`](Self::checked_div) returns an error instead.
#[derive(Clone)]
pub struct Elem<R: Ring> {
    pub(crate) ring: R,
    pub(crate) value: R::Element,
}

impl<R: Ring<Element: Copy> + Copy> Copy for Elem<R> {}

impl<R: Ring> Elem<R> {
    /// The element with this stored form, made [canonical](Ring::canonical).
    #[inline]
    pub fn new(ring: R, value: R::Element) -> Self {
        Self { value: ring.canonical(value), ring }
    }

    /// Wraps a stored form that `ring` produced. A `const fn` cannot consult the ring, so for a form
    /// that is written by hand, use [`new`](Self::new).
    ///
    /// A stored form is not a value: large prime fields store Montgomery forms. To write a value in a
    /// `const`, see [`ConstRing`](super::ConstRing).
    #[inline]
    pub const fn from_raw(ring: R, value: R::Element) -> Self {
        Self { ring, value }
    }

    /// The stored form, which the ring's methods take.
    #[inline]
    pub fn raw(&self) -> &R::Element {
        &self.value
    }

    /// The stored form.
    #[inline]
    pub fn into_raw(self) -> R::Element {
        self.value
    }

    /// The ring.
    #[inline]
    pub fn ring(&self) -> &R {
        &self.ring
    }

    #[inline]
    pub(crate) fn with(&self, value: R::Element) -> Self {
        Self { ring: self.ring.clone(), value }
    }

    /// The stored form, for use in `ring`.
    #[inline]
    #[track_caller]
    pub(crate) fn raw_in(&self, ring: &R) -> &R::Element {
        assert_same_ring(&self.ring, ring);
        &self.value
    }

    /// The same, made canonical, as it must be to enter a polynomial or a matrix.
    #[track_caller]
    pub(crate) fn canonical_in(&self, ring: &R) -> R::Element {
        ring.canonical(self.raw_in(ring).clone())
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.ring.is_zero(&self.value)
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.ring.is_one(&self.value)
    }

    /// The square.
    #[inline]
    pub fn square(&self) -> Self {
        self.with(self.ring.square(&self.value))
    }

    /// A power. [`powi`](Self::powi) takes an exponent of any integer type and sign.
    pub fn pow(&self, exponent: u64) -> Self {
        self.power(&exponent.into())
    }

    /// The power to the magnitude of the exponent, within the enclosing run's memory limit.
    pub(super) fn power(&self, exponent: &Integer) -> Self {
        let growth = self.ring.growth_bits(&self.value);
        if growth > 0 {
            let bytes = [growth, exponent.abs().saturating_usize() / 8];
            Control::for_operators().reserve::<u8>(&bytes).unwrap_or_else(abandon);
        }
        self.with(self.ring.pow(&self.value, exponent))
    }
}

impl<R: Ring + Default> Elem<R> {
    /// 0, in a static ring.
    pub fn zero() -> Self {
        let ring = R::default();
        Self { value: ring.zero(), ring }
    }

    /// 1, in a static ring.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// assert_eq!(Elem::<Fp<2>>::one() + Elem::one(), Elem::zero());
    /// ```
    pub fn one() -> Self {
        let ring = R::default();
        Self { value: ring.one(), ring }
    }
}

impl<F: Field> Elem<F> {
    /// The inverse, unless this is zero.
    #[inline]
    pub fn inverse(&self) -> Option<Self> {
        self.ring.inv(&self.value).map(|inverse| self.with(inverse))
    }

    /// The quotient, or the reason that there is none.
    pub fn checked_div(&self, divisor: &Self) -> Result<Self> {
        same_ring(&self.ring, &divisor.ring)?;
        self.ring.div(&self.value, &divisor.value).map(|value| self.with(value)).ok_or(Error::DivisionByZero)
    }

    /// A power with an exponent of any size and sign. Zero has no negative powers.
    pub fn pow_integer(&self, exponent: &Integer) -> Option<Self> {
        let power = self.power(exponent);
        if exponent.is_negative() { power.inverse() } else { Some(power) }
    }

    /// Inverts all the non-zero elements, with one inversion and three products each.
    pub fn invert_all(elements: &mut [Self]) {
        let Some(field) = elements.first().map(|first| first.ring.clone()) else { return };
        let mut values: Vec<_> = elements.iter().map(|element| element.raw_in(&field).clone()).collect();
        slices::invert_all(&field, &mut values);
        elements.iter_mut().zip(values).for_each(|(element, value)| element.value = value);
    }
}

impl<F: FiniteField> Elem<F> {
    /// A uniformly random element of a field. For a static field, `rng.random()` does the same.
    pub fn random<G: Rng + ?Sized>(field: F, rng: &mut G) -> Self {
        Self { value: field.random(rng), ring: field }
    }

    /// The coordinates over the prime field, each in `0..p`.
    pub fn coordinates(&self) -> Vec<Integer> {
        self.ring.coordinates(&self.value)
    }

    /// The canonical bytes: each coordinate in turn, little-endian, in as many bytes as `p - 1` takes.
    /// That is a byte for each bit of GF(2^k), which [`to_compact_bytes`](Self::to_compact_bytes) avoids.
    pub fn to_bytes(&self) -> Vec<u8> {
        let width = (self.ring.characteristic() - 1).bits().div_ceil(8);
        let mut bytes = vec![0; width * self.ring.degree()];
        self.coordinates().iter().zip(bytes.chunks_mut(width)).for_each(|(c, out)| c.write_le_bytes(out));
        bytes
    }

    /// The element with these canonical bytes. Any other bytes are an error.
    pub fn from_bytes(field: F, bytes: &[u8]) -> Result<Self> {
        let p = field.characteristic();
        let (width, count) = ((&p - 1).bits().div_ceil(8), field.degree());
        let coordinates: Vec<_> = bytes.chunks(width).map(Integer::from_le_bytes).collect();
        if bytes.len() != width * count {
            return Err(Error::invalid(format!(
                "an element takes {} bytes, not {}",
                width * count,
                bytes.len()
            )));
        } else if let Some(unreduced) = coordinates.iter().find(|c| **c >= p) {
            return Err(Error::invalid(format!("the coordinate {unreduced} is not below {p}")));
        }
        Ok(Self { value: field.with_coordinates(&coordinates), ring: field })
    }

    /// An element of order exactly `2^log_order`, if the field has one.
    pub fn root_of_unity(field: F, log_order: usize) -> Option<Self> {
        let spare = (field.order() - 1).trailing_zeros().checked_sub(log_order)?;
        Some(Self {
            value: (0..spare).fold(field.root_of_unity(), |root, _| field.square(&root)),
            ring: field,
        })
    }

    /// The p-th power.
    pub fn frobenius(&self) -> Self {
        self.with(self.ring.frobenius(&self.value))
    }

    /// 0 for zero, 1 for another square, and -1 otherwise.
    pub fn legendre(&self) -> i8 {
        self.ring.legendre(&self.value)
    }

    /// The smaller square root, if there is one.
    pub fn sqrt(&self) -> Option<Self> {
        self.ring.sqrt(&self.value).map(|root| self.with(root))
    }
}

arithmetic!([R: Ring] Elem<R>, |a, b|
    + a.with(a.ring.add(&a.value, b.raw_in(&a.ring))),
    - a.with(a.ring.sub(&a.value, b.raw_in(&a.ring))),
    * a.with(a.ring.mul(&a.value, b.raw_in(&a.ring))),
    neg a.with(a.ring.neg(&a.value)));
arithmetic!(@binary [F: Field] Elem<F>, Elem<F>, |a, b| or_panic(a.checked_div(b)),
    Div div DivAssign div_assign);
arithmetic!(@binary [F: Field] Elem<F>, i64, |a, n| a / a.with(a.ring.small_integer(*n)), Div div DivAssign div_assign);
scalar_arithmetic!([R: Ring] Elem<R>, i64, |a, n| a.with(a.ring.small_integer(*n)));
identities!([R: Ring + Default] Elem<R>, Iterator::reduce, |a| a.ring.is_zero(&a.value));
pow_trait!([R: Ring] Elem<R>, u64);

/// Panics on zero, as `/` does.
impl<F: Field> num_traits::Inv for Elem<F> {
    type Output = Self;

    #[track_caller]
    fn inv(self) -> Self {
        self.with(self.ring.one()) / self
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        /// The image of the integer, which lies in the prime ring. For the element of GF(2^8) with the
        /// bits 0x53, see [`Elem::from_integer_form`].
        impl<R: Ring + Default> From<$integer> for Elem<R> {
            #[inline]
            fn from(n: $integer) -> Self {
                let ring = R::default();
                match i64::try_from(n).ok() {
                    Some(small) => Self { value: ring.small_integer(small), ring },
                    None => ring.element(n),
                }
            }
        }
    )*};
}
from_integers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

impl<R: Ring + Default> From<Integer> for Elem<R> {
    fn from(n: Integer) -> Self {
        R::default().element(n)
    }
}

impl<R: Ring + Default> From<&Integer> for Elem<R> {
    fn from(n: &Integer) -> Self {
        R::default().element(n)
    }
}

impl<R: Ring + Default> From<bool> for Elem<R> {
    fn from(bit: bool) -> Self {
        if bit { Self::one() } else { Self::zero() }
    }
}

/// Nothing implements this. A static field's `From` asks for it, only so that the error explains itself.
/// For `.into()` the compiler shows just the name.
#[diagnostic::on_unimplemented(
    message = "`{F}` is a field, and not the type of its elements",
    label = "this makes an element, which is an `Elem<{F}>`",
    note = "write `Elem::<{F}>::from(…)`"
)]
pub trait ForElementsUseElem<F> {}

/// Explains the mistake in `F::from(3)`, for a zero-sized field.
#[doc(hidden)]
#[macro_export]
macro_rules! __element_hint {
    ([$($generics:tt)*] $field:ty) => {
        #[doc(hidden)]
        impl<SplitfieldValue: $crate::algebra::ForElementsUseElem<$field>, $($generics)*>
            ::core::convert::From<SplitfieldValue> for $field
        {
            fn from(_: SplitfieldValue) -> Self {
                ::core::default::Default::default()
            }
        }
    };
}

impl<F: FiniteField + Default> Distribution<Elem<F>> for StandardUniform {
    fn sample<G: Rng + ?Sized>(&self, rng: &mut G) -> Elem<F> {
        Elem::random(F::default(), rng)
    }
}

impl<R: Ring> PartialEq for Elem<R> {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.value == other.value
    }
}

impl<R: Ring> Eq for Elem<R> {}

impl<R: Ring> PartialOrd for Elem<R> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The canonical order of the ring, which need not respect arithmetic.
impl<R: Ring> Ord for Elem<R> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.ring.compare(&self.value, other.raw_in(&self.ring))
    }
}

impl<R: Ring> Hash for Elem<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

/// A width pads the whole element, as it does an integer.
///
/// ```
/// use splitfield::prelude::*;
///
/// let a = Gf::<2, 8>::generator() + 1;
/// assert_eq!(format!("[{a:7}] [{a:<7}] [{a:#04x}]"), "[  a + 1] [a + 1  ] [0x03]");
/// ```
impl<R: Ring> fmt::Display for Elem<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match f.width() {
            None => self.ring.write_element(&self.value, f),
            Some(_) => write_padded(&Unpadded(self).to_string(), f),
        }
    }
}

struct Unpadded<'a, R: Ring>(&'a Elem<R>);

impl<R: Ring> fmt::Display for Unpadded<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.ring.write_element(&self.0.value, f)
    }
}

fn write_padded(text: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match text.strip_prefix('-') {
        Some(magnitude) => f.pad_integral(false, "", magnitude),
        None => f.pad_integral(true, "", text),
    }
}

impl<R: Ring> fmt::Debug for Elem<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
