//! A level of a tower written with const generics alone.

use std::marker::PhantomData;
use std::ops::Mul;

use generic_array::ArrayLength;
use typenum::{Const, ToUInt, U};

use super::cache::Cache;
use super::constants::Identities;
use super::level::Level;
use super::relation::{Relation, Term, is_known_reducible};
use super::{ExtensionField, Tower};
use crate::algebra::{ConstRing, FiniteField};
use crate::factorable::Factorable;
use crate::kernel::runtime::per_type::per_type;

/// The field K with a root x, named `NAME`, of `x^D = C + G·g + X·x`, where g is the top generator of K.
///
/// That covers radicals and Artin-Schreier steps, which most towers are made of. For any other
/// modulus, derive [`ExtensionField`](macro@crate::prelude::ExtensionField). Over a prime field, a
/// reducible modulus fails to build.
///
/// An element is an array of D coefficients, since a generic type cannot choose its storage by the
/// value of a prime. Over GF(2) or another small prime, [`CompactAdjoin`](super::CompactAdjoin) is smaller
/// and faster.
///
/// ```
/// use splitfield::prelude::*;
/// use splitfield::tower::Adjoin;
///
/// type F49 = Adjoin<Fp<7>, 'i', 2, -1>; //    i^2 = -1
/// type F7_6 = Adjoin<F49, 'v', 3, 2, 1>; //   v^3 = 2 + i
/// assert_eq!(F7_6::check(), Ok(()));
/// assert_eq!(F7_6::generator().pow(3).to_string(), "i + 2");
/// ```
///
/// ```compile_fail,E0080
/// # use splitfield::{prelude::*, tower::Adjoin};
/// let _ = Adjoin::<Fp<5>, 'i', 2, -1>::generator();
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Adjoin<K, const NAME: char, const D: usize, const C: i64, const G: i64 = 0, const X: i64 = 0>(K);

impl<K: Tower + Factorable, const NAME: char, const D: usize, const C: i64, const G: i64, const X: i64>
    Adjoin<K, NAME, D, C, G, X>
{
    const NAME_BYTES: &'static [u8; 4] = &{
        let mut bytes = [0; 4];
        NAME.encode_utf8(&mut bytes);
        bytes
    };

    #[allow(long_running_const_eval)]
    pub(super) const LEVEL: &'static Level<Self, D> = {
        assert!(D > 1, "the degree D of Adjoin must be at least 2");
        assert!(NAME.is_ascii_alphabetic() || !NAME.is_ascii(), "the NAME of Adjoin must be a letter");
        assert!(G == 0 || !K::NAMES.own.is_empty(), "the base field has no generator, so G must be 0");
        assert!(
            K::NAMES.depth(Self::GENERATOR).is_none(),
            "the base field already has a generator of this name"
        );
        assert!(
            !is_known_reducible::<Self, D>(),
            "the modulus of this Adjoin is reducible over the base field"
        );
        &Level::NEW
    };
}

impl<K: Tower + Factorable, const NAME: char, const D: usize, const C: i64, const G: i64, const X: i64>
    Relation for Adjoin<K, NAME, D, C, G, X>
{
    type Base = K;

    const GENERATOR: &'static str = match std::str::from_utf8(Self::NAME_BYTES.split_at(NAME.len_utf8()).0) {
        Ok(name) => name,
        Err(_) => unreachable!(),
    };
    const TERMS: &'static [Term] = &[
        Term { power: 0, negative: C < 0, magnitude: &[C.unsigned_abs()], lower: &[] },
        Term {
            power: 0,
            negative: G < 0,
            magnitude: &[G.unsigned_abs()],
            lower: if G == 0 { &[] } else { &[(0, 1)] },
        },
        Term { power: 1, negative: X < 0, magnitude: &[X.unsigned_abs()], lower: &[] },
    ];

    fn cache() -> &'static Cache<K> {
        &per_type(|| (Cache::<K>::empty(), PhantomData::<Self>)).0
    }
}

crate::__forward_ring!(
    Field [K: Tower + Factorable, const NAME: char, const D: usize, const C: i64, const G: i64, const X: i64]
    Adjoin<K, NAME, D, C, G, X> => Level<Adjoin<K, NAME, D, C, G, X>, D>, |_this| Self::LEVEL
);
crate::__forward_ring!(
    @AlgebraicField [K: Tower + Factorable, const NAME: char, const D: usize, const C: i64, const G: i64, const X: i64]
    Adjoin<K, NAME, D, C, G, X> => Level<Adjoin<K, NAME, D, C, G, X>, D>, |_this| Self::LEVEL, []
);
crate::__forward_ring!(
    @FiniteField [K: Tower + FiniteField, const NAME: char, const D: usize, const C: i64, const G: i64, const X: i64]
    Adjoin<K, NAME, D, C, G, X> => Level<Adjoin<K, NAME, D, C, G, X>, D>, |_this| Self::LEVEL, [], {}
);

impl<K: Tower + Factorable, const NAME: char, const D: usize, const C: i64, const G: i64, const X: i64> Tower
    for Adjoin<K, NAME, D, C, G, X>
where
    Const<D>: ToUInt,
    K::Degree: Mul<U<D>, Output: ArrayLength>,
{
    crate::__level_members!(Tower Level<Self, D>, D);
}

impl<K: Tower + Factorable, const NAME: char, const D: usize, const C: i64, const G: i64, const X: i64>
    ExtensionField for Adjoin<K, NAME, D, C, G, X>
where
    Const<D>: ToUInt,
    K::Degree: Mul<U<D>, Output: ArrayLength>,
{
    crate::__level_members!(ExtensionField Level<Self, D>, D);
}

impl<
    K: Tower + Factorable + ConstRing,
    const NAME: char,
    const D: usize,
    const C: i64,
    const G: i64,
    const X: i64,
> ConstRing for Adjoin<K, NAME, D, C, G, X>
{
    const RING: Self = {
        // Naming the level runs its checks.
        let _ = Self::LEVEL;
        Self(K::RING)
    };
    const STORED_ZERO: Self::Element = Level::<Self, D>::ZERO;
    const STORED_ONE: Self::Element = Level::<Self, D>::ONE;
}
