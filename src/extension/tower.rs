//! One type for every finite field, however it is built.

use std::cmp::Ordering;
use std::fmt;

use super::Extension;
use crate::algebra::{Field, FiniteField, Integer, Result, Ring, kind};
use crate::poly::Poly;
use crate::ring::{BigPrimeField, WordPrimeField};

/// A prime field of any size with any number of extensions on top, all chosen at run time.
///
/// Use it when the depth is not known when the program is built. The other field types are faster.
#[derive(Clone, Debug, PartialEq)]
pub struct FiniteTower(Top);

impl Eq for FiniteTower {}

#[derive(Clone, Debug, PartialEq)]
enum Top {
    Word(WordPrimeField),
    Big(BigPrimeField),
    Step(Extension<FiniteTower>),
}

/// The stored form of an element of a [`FiniteTower`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FiniteTowerElement(Value);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Value {
    Word(u64),
    Big(Integer),
    Step(Box<Poly<FiniteTower>>),
}

/// The elements of one level, as a variant of a tower's.
pub(crate) trait Variant<E>: Clone {
    fn wrap(self) -> E;
    fn of(element: &E) -> &Self;

    fn all(elements: &[E]) -> Vec<Self> {
        elements.iter().map(|element| Self::of(element).clone()).collect()
    }
}

/// Implements [`Variant`] for the variants of the private enum inside a tower's element.
macro_rules! variants {
    ($element:ident($value:ident): $($variant:ident $type:ty),*) => {$(
        impl $crate::extension::Variant<$element> for $type {
            fn wrap(self) -> $element {
                $element($value::$variant(self.into()))
            }
            fn of(element: &$element) -> &Self {
                match &element.0 {
                    $value::$variant(value) => value,
                    _ => panic!("{}", $crate::Error::RingMismatch),
                }
            }
        }
    )*};
}

/// Implements the arithmetic of `Ring` for a tower, where `$on!` runs an expression on its top level.
/// Every method is `#[inline]`, so that only a program that uses the tower compiles it.
macro_rules! tower_ring {
    ($on:ident) => {
        #[inline]
        fn zero(&self) -> Self::Element {
            $on!(self, |field| field.zero().wrap())
        }
        #[inline]
        fn one(&self) -> Self::Element {
            $on!(self, |field| field.one().wrap())
        }
        #[inline]
        fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
            $on!(self, |field| field.add(Variant::of(a), Variant::of(b)).wrap())
        }
        #[inline]
        fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
            $on!(self, |field| field.sub(Variant::of(a), Variant::of(b)).wrap())
        }
        #[inline]
        fn neg(&self, a: &Self::Element) -> Self::Element {
            $on!(self, |field| field.neg(Variant::of(a)).wrap())
        }
        #[inline]
        fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
            $on!(self, |field| field.mul(Variant::of(a), Variant::of(b)).wrap())
        }
        #[inline]
        fn is_zero(&self, a: &Self::Element) -> bool {
            $on!(self, |field| field.is_zero(Variant::of(a)))
        }
        #[inline]
        fn is_one(&self, a: &Self::Element) -> bool {
            $on!(self, |field| field.is_one(Variant::of(a)))
        }
        #[inline]
        fn canonical(&self, a: Self::Element) -> Self::Element {
            $on!(self, |field| field.canonical(Clone::clone(Variant::of(&a))).wrap())
        }
        #[inline]
        fn characteristic(&self) -> Integer {
            $on!(self, |field| field.characteristic())
        }
        #[inline]
        fn integer(&self, n: &Integer) -> Self::Element {
            $on!(self, |field| field.integer(n).wrap())
        }
        #[inline]
        fn compare(&self, a: &Self::Element, b: &Self::Element) -> Ordering {
            $on!(self, |field| field.compare(Variant::of(a), Variant::of(b)))
        }
        #[inline]
        fn write_element(&self, a: &Self::Element, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            $on!(self, |field| field.write_element(Variant::of(a), f))
        }
        #[inline]
        fn generators(&self) -> Vec<(String, Self::Element)> {
            $on!(self, |field| field
                .generators()
                .into_iter()
                .map(|(name, value)| (name, value.wrap()))
                .collect())
        }
        #[inline]
        fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
            let len = a.len().min(b.len());
            $on!(self, |field| field.dot(&Variant::all(&a[..len]), &Variant::all(&b[..len])).wrap())
        }
        #[inline]
        fn convolve(
            &self,
            a: &[Self::Element],
            b: &[Self::Element],
            start: usize,
            out: &mut [Self::Element],
        ) {
            $on!(self, |field| {
                let mut product = vec![field.zero(); out.len()];
                field.convolve(&Variant::all(a), &Variant::all(b), start, &mut product);
                out.iter_mut().zip(product).for_each(|(slot, value)| *slot = value.wrap());
            })
        }
        #[inline]
        fn growth_bits(&self, a: &Self::Element) -> usize {
            $on!(self, |field| field.growth_bits(Variant::of(a)))
        }
        #[inline]
        fn shape(&self) -> $crate::algebra::tuning::Shape {
            let top = $on!(self, |field| field.shape());
            $crate::algebra::tuning::Shape { weight: top.weight.max(4), ..top }
        }
    };
}

pub(crate) use {tower_ring, variants};

variants!(FiniteTowerElement(Value): Word u64, Big Integer, Step Poly<FiniteTower>);

macro_rules! on_top_level {
    ($tower:ident, |$field:ident| $body:expr) => {
        match &$tower.0 {
            Top::Word($field) => $body,
            Top::Big($field) => $body,
            Top::Step($field) => $body,
        }
    };
}

impl FiniteTower {
    /// The field of `p` elements.
    pub fn prime(p: &Integer) -> Result<Self> {
        let level = p
            .to_u64()
            .map_or_else(|| BigPrimeField::new(p).map(Top::Big), |p| WordPrimeField::new(p).map(Top::Word));
        level.map(Self)
    }
}

/// Adds a level.
impl From<Extension<FiniteTower>> for FiniteTower {
    fn from(extension: Extension<FiniteTower>) -> Self {
        Self(Top::Step(extension))
    }
}

impl Ring for FiniteTower {
    type Element = FiniteTowerElement;

    tower_ring!(on_top_level);
}

impl Field for FiniteTower {
    type Kind = kind::Finite;

    #[inline]
    fn inv(&self, a: &Self::Element) -> Option<Self::Element> {
        on_top_level!(self, |field| field.inv(Variant::of(a)).map(Variant::wrap))
    }
}

impl FiniteField for FiniteTower {
    #[inline]
    fn coordinates(&self, a: &Self::Element) -> Vec<Integer> {
        on_top_level!(self, |field| field.coordinates(Variant::of(a)))
    }
    #[inline]
    fn basis(&self) -> Vec<Self::Element> {
        on_top_level!(self, |field| field.basis().into_iter().map(Variant::wrap).collect())
    }
    #[inline]
    fn degree(&self) -> usize {
        on_top_level!(self, |field| field.degree())
    }
    #[inline]
    fn with_coordinates(&self, coordinates: &[Integer]) -> Self::Element {
        on_top_level!(self, |field| field.with_coordinates(coordinates).wrap())
    }
}
