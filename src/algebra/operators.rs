//! Operators for the types that carry their ring, in every mix of values and references.

use super::{Error, Integer, Result};

pub(crate) fn same_ring<R: PartialEq>(a: &R, b: &R) -> Result<()> {
    if a == b { Ok(()) } else { Err(Error::RingMismatch) }
}

/// Operators cannot return an error. For static rings this compiles to nothing.
#[inline]
#[track_caller]
pub(crate) fn assert_same_ring<R: PartialEq>(a: &R, b: &R) {
    assert!(a == b, "{}", Error::RingMismatch);
}

/// An operator's value. Unlike a closure's panic, this one names the line that has the operator.
#[inline]
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

/// Left-to-right binary powering, or `None` for the exponent 0. The exponent's sign is ignored.
pub(crate) fn power<T: Clone>(
    base: &T,
    exponent: &Integer,
    mut square: impl FnMut(&T) -> T,
    mut times_base: impl FnMut(&T) -> T,
) -> Option<T> {
    let mut result = base.clone();
    for bit in (0..exponent.bits().checked_sub(1)?).rev() {
        result = square(&result);
        if exponent.bit(bit) {
            result = times_base(&result);
        }
    }
    Some(result)
}

/// Derives the by-value and assigning forms of an operator from the one on two references.
macro_rules! by_value {
    ([$($generics:tt)*] $left:ty, $right:ty: $op:ident $method:ident $assign:ident $assign_method:ident) => {
        impl<$($generics)*> std::ops::$op<$right> for $left {
            type Output = $left;
            #[inline]
            #[track_caller]
            fn $method(self, other: $right) -> $left {
                std::ops::$op::$method(&self, &other)
            }
        }
        impl<$($generics)*> std::ops::$op<&$right> for $left {
            type Output = $left;
            #[inline]
            #[track_caller]
            fn $method(self, other: &$right) -> $left {
                std::ops::$op::$method(&self, other)
            }
        }
        impl<$($generics)*> std::ops::$op<$right> for &$left {
            type Output = $left;
            #[inline]
            #[track_caller]
            fn $method(self, other: $right) -> $left {
                std::ops::$op::$method(self, &other)
            }
        }
        impl<$($generics)*> std::ops::$assign<&$right> for $left {
            #[inline]
            #[track_caller]
            fn $assign_method(&mut self, other: &$right) {
                *self = std::ops::$op::$method(&*self, other);
            }
        }
        impl<$($generics)*> std::ops::$assign<$right> for $left {
            #[inline]
            #[track_caller]
            fn $assign_method(&mut self, other: $right) {
                *self = std::ops::$op::$method(&*self, &other);
            }
        }
    };
}

/// Defines `+`, `-`, `*` and negation from their values on references.
macro_rules! arithmetic {
    ($generics:tt $type:ty, |$a:ident, $b:ident| + $add:expr, - $sub:expr, * $mul:expr, neg $neg:expr) => {
        arithmetic!(@binary $generics $type, $type, |$a, $b| $add, Add add AddAssign add_assign);
        arithmetic!(@binary $generics $type, $type, |$a, $b| $sub, Sub sub SubAssign sub_assign);
        arithmetic!(@binary $generics $type, $type, |$a, $b| $mul, Mul mul MulAssign mul_assign);
        arithmetic!(@neg $generics $type, |$a| $neg);
    };
    (@binary [$($generics:tt)*] $left:ty, $right:ty, |$a:ident, $b:ident| $value:expr,
        $op:ident $method:ident $assign:ident $assign_method:ident) => {
        impl<$($generics)*> std::ops::$op<&$right> for &$left {
            type Output = $left;
            #[inline]
            #[track_caller]
            #[allow(clippy::suspicious_arithmetic_impl)]
            fn $method(self, $b: &$right) -> $left {
                let $a = self;
                $value
            }
        }
        by_value!([$($generics)*] $left, $right: $op $method $assign $assign_method);
    };
    (@neg [$($generics:tt)*] $type:ty, |$a:ident| $value:expr) => {
        impl<$($generics)*> std::ops::Neg for &$type {
            type Output = $type;
            #[inline]
            fn neg(self) -> $type {
                let $a = self;
                $value
            }
        }
        impl<$($generics)*> std::ops::Neg for $type {
            type Output = $type;
            #[inline]
            fn neg(self) -> $type {
                -&self
            }
        }
    };
}

/// Defines `+`, `-` and `*` with a scalar on either side, given how a scalar joins a value's ring.
macro_rules! scalar_arithmetic {
    ($generics:tt $type:ty, $scalar:ty, |$a:ident, $c:ident| $lift:expr) => {
        scalar_arithmetic!(@one $generics $type, $scalar, |$a, $c| $lift, Add add AddAssign add_assign);
        scalar_arithmetic!(@one $generics $type, $scalar, |$a, $c| $lift, Sub sub SubAssign sub_assign);
        scalar_arithmetic!(@one $generics $type, $scalar, |$a, $c| $lift, Mul mul MulAssign mul_assign);
    };
    (@one [$($generics:tt)*] $type:ty, $scalar:ty, |$a:ident, $c:ident| $lift:expr,
        $op:ident $method:ident $assign:ident $assign_method:ident) => {
        arithmetic!(@binary [$($generics)*] $type, $scalar, |$a, $c| std::ops::$op::$method($a, &$lift),
            $op $method $assign $assign_method);
        impl<$($generics)*> std::ops::$op<&$type> for $scalar {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn $method(self, $a: &$type) -> $type {
                let $c = &self;
                std::ops::$op::$method(&$lift, $a)
            }
        }
        impl<$($generics)*> std::ops::$op<$type> for $scalar {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn $method(self, other: $type) -> $type {
                std::ops::$op::$method(self, &other)
            }
        }
    };
}

/// Defines `Zero`, `One`, `Default`, `Sum` and `Product` for a type with `From<i64>`. `$fold` is like
/// `Iterator::reduce`.
macro_rules! identities {
    ([$($generics:tt)*] $type:ty, $fold:path, |$a:ident| $is_zero:expr) => {
        impl<$($generics)*> Default for $type {
            fn default() -> Self {
                Self::from(0i64)
            }
        }
        impl<$($generics)*> num_traits::Zero for $type {
            fn zero() -> Self {
                Self::from(0i64)
            }
            fn is_zero(&self) -> bool {
                let $a = self;
                $is_zero
            }
        }
        impl<$($generics)*> num_traits::One for $type {
            fn one() -> Self {
                Self::from(1i64)
            }
        }
        identities!(@fold [$($generics)*] $type, $fold, Sum sum 0i64, +);
        identities!(@fold [$($generics)*] $type, $fold, Product product 1i64, *);
    };
    (@fold [$($generics:tt)*] $type:ty, $fold:path, $trait:ident $method:ident $empty:literal, $op:tt) => {
        impl<$($generics)*> std::iter::$trait for $type {
            fn $method<I: Iterator<Item = Self>>(items: I) -> Self {
                $fold(items, |total, item| total $op item).unwrap_or_else(|| Self::from($empty))
            }
        }
        impl<'a, $($generics)*> std::iter::$trait<&'a $type> for $type {
            fn $method<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.cloned().$method()
            }
        }
    };
}

/// Defines `num_traits::Pow` from the inherent `pow`.
macro_rules! pow_trait {
    ([$($generics:tt)*] $type:ty, $exponent:ty) => {
        impl<$($generics)*> num_traits::Pow<$exponent> for $type {
            type Output = $type;
            fn pow(self, exponent: $exponent) -> $type {
                <$type>::pow(&self, exponent)
            }
        }
        impl<$($generics)*> num_traits::Pow<$exponent> for &$type {
            type Output = $type;
            fn pow(self, exponent: $exponent) -> $type {
                <$type>::pow(self, exponent)
            }
        }
    };
}
