//! A level of a tower written with const generics alone, and stored compactly.

use std::marker::PhantomData;
use std::ops::Mul;

use generic_array::ArrayLength;
use typenum::{Const, ToUInt, U, Unsigned};

use super::cache::Cache;
use super::compact::{Compact, compact_words};
use super::constants::Identities;
use super::relation::{Relation, Term, ground_prime};
use super::{Adjoin, ExtensionField, Tower};
use crate::algebra::{ConstRing, FiniteField};
use crate::kernel::runtime::per_type::per_type;

/// The same field as [`Adjoin`], for a tower over a prime below 128. A coordinate takes a bit if the prime
/// is 2, and otherwise a byte, as in a derived level.
///
/// An element takes `WORDS` words, since a generic type cannot work that out. Two hold a total degree of
/// up to 128 over GF(2), and of 4 to 16 over another prime. A level with the wrong number fails to build.
///
/// ```
/// use splitfield::prelude::*;
/// use splitfield::tower::CompactAdjoin;
///
/// type F4 = CompactAdjoin<Fp<2>, 'a', 2, 1, 0, 1>; // a^2 = 1 + a
/// type F16 = CompactAdjoin<F4, 'b', 2, 0, 1, 1>; //   b^2 = a + b
/// type F4096 = CompactAdjoin<F16, 'c', 3, 0, 1>; //   c^3 = b
/// assert_eq!(F4096::generator().pow(6).to_string(), "b + a");
/// assert_eq!(size_of::<Elem<F4096>>(), 16);
/// ```
///
/// ```compile_fail,E0080
/// # use splitfield::{prelude::*, tower::CompactAdjoin};
/// let _ = CompactAdjoin::<Fp<3>, 'a', 20, 1, 0, 2>::generator();
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct CompactAdjoin<
    K,
    const NAME: char,
    const D: usize,
    const C: i64,
    const G: i64 = 0,
    const X: i64 = 0,
    const WORDS: usize = 2,
>(K);

/// Writes the impls, which all have the same long list of parameters.
macro_rules! implement {
    ([$($generics:tt)*] $level:ty) => {
        impl<$($generics)*> $level {
            const BACKEND: &'static Compact<Self, D, WORDS> = {
                // Naming the level with arrays runs its checks.
                let _ = Adjoin::<K, NAME, D, C, G, X>::LEVEL;
                let words = match ground_prime::<Self>() {
                    &[p] => compact_words(p, D * K::Degree::USIZE),
                    _ => None,
                };
                match words {
                    Some(words) => assert!(words == WORDS, "WORDS must be just enough for an element, and at least 2"),
                    None => panic!("this level has no compact form: use Adjoin"),
                }
                <Compact<Self, D, WORDS> as super::derived::LevelBackend<Self>>::INSTANCE
            };
        }

        impl<$($generics)*> Relation for $level {
            type Base = K;

            const GENERATOR: &'static str = Adjoin::<K, NAME, D, C, G, X>::GENERATOR;
            const TERMS: &'static [Term] = Adjoin::<K, NAME, D, C, G, X>::TERMS;

            fn cache() -> &'static Cache<K> {
                &per_type(|| (Cache::<K>::empty(), PhantomData::<Self>)).0
            }
        }

        crate::__forward_ring!(FiniteField [$($generics)*] $level => Compact<$level, D, WORDS>, |_this| Self::BACKEND);

        impl<$($generics)*> Tower for $level
        where
            Const<D>: ToUInt,
            K::Degree: Mul<U<D>, Output: ArrayLength>,
        {
            crate::__level_members!(Tower Compact<Self, D, WORDS>, D);
        }

        impl<$($generics)*> ExtensionField for $level
        where
            Const<D>: ToUInt,
            K::Degree: Mul<U<D>, Output: ArrayLength>,
        {
            crate::__level_members!(ExtensionField Compact<Self, D, WORDS>, D);
        }

        impl<$($generics)*> ConstRing for $level
        where
            K: ConstRing,
        {
            const RING: Self = {
                let _ = Self::BACKEND;
                Self(K::RING)
            };
            const STORED_ZERO: Self::Element = Compact::<Self, D, WORDS>::ZERO;
            const STORED_ONE: Self::Element = Compact::<Self, D, WORDS>::ONE;
        }
    };
}

implement!(
    [K: Tower + FiniteField, const NAME: char, const D: usize, const C: i64, const G: i64, const X: i64, const WORDS: usize]
    CompactAdjoin<K, NAME, D, C, G, X, WORDS>
);
