//! The released signatures of `splitfield::algebra`.

use std::cmp::Ordering;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::{Product, Sum};
use std::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Shl, ShlAssign, Shr, ShrAssign, Sub,
    SubAssign,
};
use std::str::FromStr;
use std::time::{Duration, Instant};

use num_bigint::{BigInt, BigUint};
use num_traits::{Inv, One, Pow, Zero};
use rand::Rng;
use rand::distr::{Distribution, StandardUniform};
use serde::{Deserialize, Serialize};
use splitfield::algebra::{
    CancelToken, Control, Elem, Error, EuclideanDomain, Field, FiniteField, GcdDomain, Integer, Limits,
    Progress, PthRoots, Result, Ring, SyntaxError, kind,
};
use splitfield::generic_array::GenericArray;
use splitfield::linalg::Matrix;
use splitfield::poly::{MPoly, Poly};
use splitfield::ring::{Rational, Rationals};
use splitfield::tower::{ExtensionField, Tower};

signatures! {
    for[] {
        CancelToken::new: () -> CancelToken;
        CancelToken::cancel: (&CancelToken) -> ();
        CancelToken::is_cancelled: (&CancelToken) -> bool;
        Control::new: () -> Control;
        Control::with_seed: (Control, u64) -> Control;
        Control::with_deadline: (Control, Instant) -> Control;
        Control::with_timeout: (Control, Duration) -> Control;
        Control::with_cancel_token: (Control, CancelToken) -> Control;
        Control::with_limits: (Control, Limits) -> Control;
        Control::with_threads: (Control, usize) -> Control;
        Control::seed: (&Control) -> u64;
        Control::limits: (&Control) -> &Limits;
        Control::threads: (&Control) -> usize;
        Control::check: (&Control) -> Result<()>;
        Control::report: (&Control, &'static str, usize, usize) -> Result<()>;
    }
    for[A1: Fn(Progress) + Send + Sync + 'static] {
        Control::with_progress: (Control, A1) -> Control;
    }
    for[T, A1: FnOnce() -> Result<T>] {
        Control::run: (&Control, A1) -> Result<T>;
    }
    for[R: Ring] {
        Elem::<R>::from_raw: (R, R::Element) -> Elem<R>;
        Elem::<R>::raw: (&Elem<R>) -> &R::Element;
        Elem::<R>::into_raw: (Elem<R>) -> R::Element;
        Elem::<R>::ring: (&Elem<R>) -> &R;
        Elem::<R>::is_zero: (&Elem<R>) -> bool;
        Elem::<R>::is_one: (&Elem<R>) -> bool;
        Elem::<R>::square: (&Elem<R>) -> Elem<R>;
        Elem::<R>::pow: (&Elem<R>, u64) -> Elem<R>;
    }
    for[F: Field] {
        Elem::<F>::inverse: (&Elem<F>) -> Option<Elem<F>>;
        Elem::<F>::checked_div: (&Elem<F>, &Elem<F>) -> Result<Elem<F>>;
        Elem::<F>::pow_integer: (&Elem<F>, &Integer) -> Option<Elem<F>>;
        Elem::<F>::invert_all: (&mut [Elem<F>]) -> ();
    }
    for[F: FiniteField, G: Rng + ?Sized] {
        Elem::<F>::random: (F, &mut G) -> Elem<F>;
    }
    for[F: FiniteField] {
        Elem::<F>::coordinates: (&Elem<F>) -> Vec<Integer>;
        Elem::<F>::to_bytes: (&Elem<F>) -> Vec<u8>;
        Elem::<F>::from_bytes: (F, &[u8]) -> Result<Elem<F>>;
        Elem::<F>::root_of_unity: (F, usize) -> Option<Elem<F>>;
        Elem::<F>::frobenius: (&Elem<F>) -> Elem<F>;
        Elem::<F>::legendre: (&Elem<F>) -> i8;
        Elem::<F>::sqrt: (&Elem<F>) -> Option<Elem<F>>;
    }
    for[T: Tower] {
        Elem::<T>::to_ground: (&Elem<T>) -> GenericArray<Elem<T::Ground>, T::Degree>;
        Elem::<T>::from_ground: (GenericArray<Elem<T::Ground>, T::Degree>) -> Elem<T>;
        Elem::<T>::absolute_norm: (&Elem<T>) -> Elem<T::Ground>;
        Elem::<T>::absolute_trace: (&Elem<T>) -> Elem<T::Ground>;
        Elem::<T>::absolute_minimal_polynomial: (&Elem<T>) -> Poly<T::Ground>;
    }
    for[T: ExtensionField] {
        Elem::<T>::to_poly: (&Elem<T>) -> Poly<T::Base>;
        Elem::<T>::from_poly: (&Poly<T::Base>) -> Elem<T>;
        Elem::<T>::norm: (&Elem<T>) -> Elem<T::Base>;
        Elem::<T>::trace: (&Elem<T>) -> Elem<T::Base>;
        Elem::<T>::minimal_polynomial: (&Elem<T>) -> Poly<T::Base>;
    }
    for[T: EuclideanDomain] {
        T::div_rem: (&T, &T::Element, &T::Element) -> Option<(T::Element, T::Element)>;
        T::extended_gcd: (&T, &T::Element, &T::Element) -> [T::Element; 3];
    }
    for[T: Field] {
        T::inv: (&T, &T::Element) -> Option<T::Element>;
        T::div: (&T, &T::Element, &T::Element) -> Option<T::Element>;
    }
    for[T: FiniteField] {
        T::coordinates: (&T, &T::Element) -> Vec<Integer>;
        T::basis: (&T) -> Vec<T::Element>;
        T::degree: (&T) -> usize;
        T::with_coordinates: (&T, &[Integer]) -> T::Element;
        T::order: (&T) -> Integer;
        T::frobenius: (&T, &T::Element) -> T::Element;
        T::legendre: (&T, &T::Element) -> i8;
        T::root_of_unity: (&T) -> T::Element;
        T::sqrt: (&T, &T::Element) -> Option<T::Element>;
    }
    for[T: FiniteField, G: Rng + ?Sized] {
        T::random: (&T, &mut G) -> T::Element;
    }
    for[T: GcdDomain] {
        T::exact_div: (&T, &T::Element, &T::Element) -> Option<T::Element>;
        T::gcd: (&T, &T::Element, &T::Element) -> T::Element;
        T::unit_part: (&T, &T::Element) -> T::Element;
    }
    for[] {
        Integer::is_zero: (&Integer) -> bool;
        Integer::is_one: (&Integer) -> bool;
        Integer::is_negative: (&Integer) -> bool;
        Integer::abs: (&Integer) -> Integer;
        Integer::bits: (&Integer) -> usize;
        Integer::bit: (&Integer, usize) -> bool;
        Integer::pow: (&Integer, usize) -> Integer;
        Integer::gcd: (&Integer, &Integer) -> Integer;
        Integer::rem_euclid: (&Integer, &Integer) -> Integer;
        Integer::inverse_mod: (&Integer, &Integer) -> Option<Integer>;
        Integer::from_limbs: (&[u64]) -> Integer;
        Integer::limbs: (&Integer) -> &[u64];
        Integer::is_prime: (&Integer) -> bool;
    }
    for[T: PthRoots] {
        T::pth_root: (&T, &T::Element) -> Option<T::Element>;
        T::derivatives: (&T, &T::Element) -> Vec<T::Element>;
    }
    for[T: Ring] {
        T::zero: (&T) -> T::Element;
        T::one: (&T) -> T::Element;
        T::add: (&T, &T::Element, &T::Element) -> T::Element;
        T::neg: (&T, &T::Element) -> T::Element;
        T::mul: (&T, &T::Element, &T::Element) -> T::Element;
        T::characteristic: (&T) -> Integer;
        T::sub: (&T, &T::Element, &T::Element) -> T::Element;
        T::square: (&T, &T::Element) -> T::Element;
        T::is_zero: (&T, &T::Element) -> bool;
        T::is_one: (&T, &T::Element) -> bool;
        T::pow: (&T, &T::Element, &Integer) -> T::Element;
        T::small_integer: (&T, i64) -> T::Element;
        T::integer: (&T, &Integer) -> T::Element;
        T::compare: (&T, &T::Element, &T::Element) -> Ordering;
        T::write_element: (&T, &T::Element, &mut std::fmt::Formatter<'_>) -> std::fmt::Result;
        T::generators: (&T) -> Vec<(String, T::Element)>;
        T::add_slice: (&T, &mut [T::Element], &[T::Element]) -> ();
        T::sub_slice: (&T, &mut [T::Element], &[T::Element]) -> ();
        T::add_scaled: (&T, &mut [T::Element], &[T::Element], &T::Element) -> ();
        T::dot: (&T, &[T::Element], &[T::Element]) -> T::Element;
        T::convolve: (&T, &[T::Element], &[T::Element], usize, &mut [T::Element]) -> ();
        T::mat_mul: (&T, &[T::Element], &[T::Element], usize, &mut [T::Element]) -> ();
    }
    for[T: Ring, A1: Into<Integer>] {
        T::element: (&T, A1) -> Elem<T>;
    }
    for[] {
        SyntaxError::message: (&SyntaxError) -> &str;
        SyntaxError::offset: (&SyntaxError) -> usize;
        SyntaxError::line: (&SyntaxError) -> usize;
        SyntaxError::column: (&SyntaxError) -> usize;
    }
}

implementations! {
    for[] CancelToken: [Send + Sync + Clone + Debug + Default];
    for[] Control: [Send + Sync + Clone + Default + Debug];
    for[R: Ring<Element: Copy> + Copy] Elem<R>: [Copy];
    for[R: Ring] &'a Elem<R>: [Add<&'a Elem<R>, Output = Elem<R>> + Add<Elem<R>, Output = Elem<R>>
        + Sub<&'a Elem<R>, Output = Elem<R>> + Sub<Elem<R>, Output = Elem<R>>
        + Mul<&'a Elem<R>, Output = Elem<R>> + Mul<Elem<R>, Output = Elem<R>> + Neg<Output = Elem<R>>
        + Add<&'a i64, Output = Elem<R>> + Add<i64, Output = Elem<R>> + Sub<&'a i64, Output = Elem<R>>
        + Sub<i64, Output = Elem<R>> + Mul<&'a i64, Output = Elem<R>> + Mul<i64, Output = Elem<R>>
        + Pow<u64, Output = Elem<R>>];
    for[R: Ring] Elem<R>: [Add<Output = Elem<R>> + Add<&'a Elem<R>, Output = Elem<R>>
        + AddAssign<&'a Elem<R>> + AddAssign + Sub<Output = Elem<R>> + Sub<&'a Elem<R>, Output = Elem<R>>
        + SubAssign<&'a Elem<R>> + SubAssign + Mul<Output = Elem<R>> + Mul<&'a Elem<R>, Output = Elem<R>>
        + MulAssign<&'a Elem<R>> + MulAssign + Neg<Output = Elem<R>> + Add<i64, Output = Elem<R>>
        + Add<&'a i64, Output = Elem<R>> + AddAssign<&'a i64> + AddAssign<i64> + Sub<i64, Output = Elem<R>>
        + Sub<&'a i64, Output = Elem<R>> + SubAssign<&'a i64> + SubAssign<i64> + Mul<i64, Output = Elem<R>>
        + Mul<&'a i64, Output = Elem<R>> + MulAssign<&'a i64> + MulAssign<i64> + Pow<u64, Output = Elem<R>>
        + PartialEq + Eq + PartialOrd + Ord + Hash + Display + Debug + Serialize
        + Add<&'a Poly<R>, Output = Poly<R>> + Add<Poly<R>, Output = Poly<R>>
        + Sub<&'a Poly<R>, Output = Poly<R>> + Sub<Poly<R>, Output = Poly<R>>
        + Mul<&'a Poly<R>, Output = Poly<R>> + Mul<Poly<R>, Output = Poly<R>>];
    for[F: Field] &'a Elem<F>: [Div<&'a Elem<F>, Output = Elem<F>> + Div<Elem<F>, Output = Elem<F>>
        + Div<&'a i64, Output = Elem<F>> + Div<i64, Output = Elem<F>>];
    for[F: Field] Elem<F>: [Div<Output = Elem<F>> + Div<&'a Elem<F>, Output = Elem<F>>
        + DivAssign<&'a Elem<F>> + DivAssign + Div<i64, Output = Elem<F>> + Div<&'a i64, Output = Elem<F>>
        + DivAssign<&'a i64> + DivAssign<i64> + Inv<Output = Elem<F>>];
    for[R: Ring] i64: [Add<&'a Elem<R>, Output = Elem<R>> + Add<Elem<R>, Output = Elem<R>>
        + Sub<&'a Elem<R>, Output = Elem<R>> + Sub<Elem<R>, Output = Elem<R>>
        + Mul<&'a Elem<R>, Output = Elem<R>> + Mul<Elem<R>, Output = Elem<R>>];
    for[R: Ring + Default] Elem<R>: [Default + Zero + One + Sum + Sum<&'a Elem<R>> + Product
        + Product<&'a Elem<R>> + From<u8> + From<u16> + From<u32> + From<u64> + From<u128> + From<usize>
        + From<i8> + From<i16> + From<i32> + From<i64> + From<i128> + From<isize> + From<Integer>];
    for[F: FiniteField + Default] StandardUniform: [Distribution<Elem<F>>];
    for[R: GcdDomain + Default] Elem<R>: [Deserialize<'a> + FromStr<Err = Error>];
    for[R: Ring] &'a Matrix<R>: [Mul<&'a Elem<R>, Output = Matrix<R>> + Mul<Elem<R>, Output = Matrix<R>>];
    for[R: Ring] Matrix<R>: [Mul<Elem<R>, Output = Matrix<R>> + Mul<&'a Elem<R>, Output = Matrix<R>>
        + MulAssign<&'a Elem<R>> + MulAssign<Elem<R>>];
    for[R: Ring] &'a Poly<R>: [Add<&'a Elem<R>, Output = Poly<R>> + Add<Elem<R>, Output = Poly<R>>
        + Sub<&'a Elem<R>, Output = Poly<R>> + Sub<Elem<R>, Output = Poly<R>>
        + Mul<&'a Elem<R>, Output = Poly<R>> + Mul<Elem<R>, Output = Poly<R>>];
    for[R: Ring] Poly<R>: [Add<Elem<R>, Output = Poly<R>> + Add<&'a Elem<R>, Output = Poly<R>>
        + AddAssign<&'a Elem<R>> + AddAssign<Elem<R>> + Sub<Elem<R>, Output = Poly<R>>
        + Sub<&'a Elem<R>, Output = Poly<R>> + SubAssign<&'a Elem<R>> + SubAssign<Elem<R>>
        + Mul<Elem<R>, Output = Poly<R>> + Mul<&'a Elem<R>, Output = Poly<R>> + MulAssign<&'a Elem<R>>
        + MulAssign<Elem<R>> + From<Elem<R>>];
    for[R: Ring + Default] Poly<R>: [FromIterator<Elem<R>>];
    for[R: Ring, const N: usize] &'a MPoly<R, N>: [Add<&'a Elem<R>, Output = MPoly<R, N>>
        + Add<Elem<R>, Output = MPoly<R, N>> + Sub<&'a Elem<R>, Output = MPoly<R, N>>
        + Sub<Elem<R>, Output = MPoly<R, N>> + Mul<&'a Elem<R>, Output = MPoly<R, N>>
        + Mul<Elem<R>, Output = MPoly<R, N>>];
    for[R: Ring, const N: usize] MPoly<R, N>: [Add<Elem<R>, Output = MPoly<R, N>>
        + Add<&'a Elem<R>, Output = MPoly<R, N>> + AddAssign<&'a Elem<R>> + AddAssign<Elem<R>>
        + Sub<Elem<R>, Output = MPoly<R, N>> + Sub<&'a Elem<R>, Output = MPoly<R, N>>
        + SubAssign<&'a Elem<R>> + SubAssign<Elem<R>> + Mul<Elem<R>, Output = MPoly<R, N>>
        + Mul<&'a Elem<R>, Output = MPoly<R, N>> + MulAssign<&'a Elem<R>> + MulAssign<Elem<R>>
        + From<Elem<R>>];
    for[R: Ring, const N: usize] Elem<R>: [Add<&'a MPoly<R, N>, Output = MPoly<R, N>>
        + Add<MPoly<R, N>, Output = MPoly<R, N>> + Sub<&'a MPoly<R, N>, Output = MPoly<R, N>>
        + Sub<MPoly<R, N>, Output = MPoly<R, N>> + Mul<&'a MPoly<R, N>, Output = MPoly<R, N>>
        + Mul<MPoly<R, N>, Output = MPoly<R, N>>];
    for[] Elem<Rationals>: [From<Rational>];
    for[R: Ring] where[R::Element: Clone] Elem<R>: [Clone];
    for[] Error: [Send + Sync + Clone + Debug + PartialEq + Eq + std::error::Error + Display
        + From<SyntaxError>];
    for[T: EuclideanDomain] T: [GcdDomain];
    for[T: Field] T: [Ring];
    for[T: FiniteField] T: [Field<Kind = kind::Finite>];
    for[T: GcdDomain] T: [Ring];
    for[] Integer: [Send + Sync + Clone + PartialEq + Eq + PartialOrd + Ord + Hash + From<u8> + From<u16>
        + From<u32> + From<u64> + From<u128> + From<usize> + From<i8> + From<i16> + From<i32> + From<i64>
        + From<i128> + From<isize> + From<&'a Integer> + Add<Output = Integer>
        + Add<&'a Integer, Output = Integer> + AddAssign<&'a Integer> + AddAssign + Sub<Output = Integer>
        + Sub<&'a Integer, Output = Integer> + SubAssign<&'a Integer> + SubAssign + Mul<Output = Integer>
        + Mul<&'a Integer, Output = Integer> + MulAssign<&'a Integer> + MulAssign + Neg<Output = Integer>
        + Div<Output = Integer> + Div<&'a Integer, Output = Integer> + DivAssign<&'a Integer> + DivAssign
        + Rem<Output = Integer> + Rem<&'a Integer, Output = Integer> + RemAssign<&'a Integer> + RemAssign
        + Div<i64, Output = Integer> + Div<&'a i64, Output = Integer> + DivAssign<&'a i64> + DivAssign<i64>
        + Shl<usize, Output = Integer> + Shl<&'a usize, Output = Integer> + ShlAssign<&'a usize>
        + ShlAssign<usize> + Shr<usize, Output = Integer> + Shr<&'a usize, Output = Integer>
        + ShrAssign<&'a usize> + ShrAssign<usize> + Add<i64, Output = Integer>
        + Add<&'a i64, Output = Integer> + AddAssign<&'a i64> + AddAssign<i64> + Sub<i64, Output = Integer>
        + Sub<&'a i64, Output = Integer> + SubAssign<&'a i64> + SubAssign<i64> + Mul<i64, Output = Integer>
        + Mul<&'a i64, Output = Integer> + MulAssign<&'a i64> + MulAssign<i64> + Default + Zero + One + Sum
        + Sum<&'a Integer> + Product + Product<&'a Integer> + Pow<usize, Output = Integer> + Display + Debug
        + FromStr<Err = Error> + Serialize + Deserialize<'a> + From<&'a BigInt> + From<BigInt>
        + From<BigUint> + TryFrom<Rational, Error = Error>];
    for[] u8: [TryFrom<&'a Integer, Error = Error> + TryFrom<Integer, Error = Error>];
    for[] u16: [TryFrom<&'a Integer, Error = Error> + TryFrom<Integer, Error = Error>];
    for[] u32: [TryFrom<&'a Integer, Error = Error> + TryFrom<Integer, Error = Error>];
    for[] u64: [TryFrom<&'a Integer, Error = Error> + TryFrom<Integer, Error = Error>];
    for[] u128: [TryFrom<&'a Integer, Error = Error> + TryFrom<Integer, Error = Error>];
    for[] usize: [TryFrom<&'a Integer, Error = Error> + TryFrom<Integer, Error = Error>];
    for[] i8: [TryFrom<&'a Integer, Error = Error> + TryFrom<Integer, Error = Error>];
    for[] i16: [TryFrom<&'a Integer, Error = Error> + TryFrom<Integer, Error = Error>];
    for[] i32: [TryFrom<&'a Integer, Error = Error> + TryFrom<Integer, Error = Error>];
    for[] i64: [TryFrom<&'a Integer, Error = Error> + TryFrom<Integer, Error = Error>
        + Add<&'a Integer, Output = Integer> + Add<Integer, Output = Integer>
        + Sub<&'a Integer, Output = Integer> + Sub<Integer, Output = Integer>
        + Mul<&'a Integer, Output = Integer> + Mul<Integer, Output = Integer>];
    for[] i128: [TryFrom<&'a Integer, Error = Error> + TryFrom<Integer, Error = Error>];
    for[] isize: [TryFrom<&'a Integer, Error = Error> + TryFrom<Integer, Error = Error>];
    for[] &'a Integer: [Add<&'a Integer, Output = Integer> + Add<Integer, Output = Integer>
        + Sub<&'a Integer, Output = Integer> + Sub<Integer, Output = Integer>
        + Mul<&'a Integer, Output = Integer> + Mul<Integer, Output = Integer> + Neg<Output = Integer>
        + Div<&'a Integer, Output = Integer> + Div<Integer, Output = Integer>
        + Rem<&'a Integer, Output = Integer> + Rem<Integer, Output = Integer>
        + Div<&'a i64, Output = Integer> + Div<i64, Output = Integer> + Shl<&'a usize, Output = Integer>
        + Shl<usize, Output = Integer> + Shr<&'a usize, Output = Integer> + Shr<usize, Output = Integer>
        + Add<&'a i64, Output = Integer> + Add<i64, Output = Integer> + Sub<&'a i64, Output = Integer>
        + Sub<i64, Output = Integer> + Mul<&'a i64, Output = Integer> + Mul<i64, Output = Integer>
        + Pow<usize, Output = Integer>];
    for[] BigInt: [From<&'a Integer> + From<Integer>];
    for[] Limits: [Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Default];
    for[] Progress: [Send + Sync + Clone + Copy + Debug];
    for[T: PthRoots] T: [Ring];
    for[T: Ring] T: [Clone + Debug + PartialEq + Send + Sync];
    for[] SyntaxError: [Send + Sync + Clone + Debug + PartialEq + Eq + std::error::Error + Display];
    for[] kind::Algebraic: [Send + Sync + Debug + kind::Kind];
    for[] kind::Finite: [Send + Sync + Debug + kind::Kind];
    for[] kind::General: [Send + Sync + Debug + kind::Kind];
    for[] kind::NumberField: [Send + Sync + Debug + kind::Kind];
    for[] kind::Rational: [Send + Sync + Debug + kind::Kind];
    for[] kind::Transcendental: [Send + Sync + Debug + kind::Kind];
}

fields! {
    for[] Limits { nesting: usize, exponent: u64, terms: usize, memory: u64 }
    for[] Progress { stage: &'static str, done: usize, total: usize }
}

const _: Integer = Integer::ZERO;
const _: Integer = Integer::ONE;

variants! {
    Error { Error::DivisionByZero, Error::ZeroPolynomial { what: _, .. }, Error::NotPrime { modulus: _, ..
        }, Error::Reducible { modulus: _, factor: _, .. }, Error::RingMismatch, Error::InvalidInput(_),
        Error::Unsupported(_), Error::Syntax(_), Error::LimitExceeded { what: _, limit: _, .. },
        Error::Cancelled, Error::TimedOut, _ }
}
