//! What `derive(ExtensionField)` expands to, and its choice of representation.

use std::borrow::Cow;

use typenum::Unsigned;

use super::compact::{Compact, compact_words};
use super::constants::Packing;
use super::level::Level;
use super::relation::{self, Relation, added_multiple, base_prime, ground_prime, word_tail};
use super::{Ground, Tower};
use crate::algebra::tuning::WordForm;
use crate::algebra::{Field, FiniteField, Result};
use crate::extension::{PackedField, words_needed};
use crate::kernel::digits::bytes::ByteModulus;
use crate::kernel::word::WordModulus;
use crate::poly::Poly;

/// The arithmetic behind a level whose relation is M.
pub trait LevelBackend<M: Relation>: Field {
    const INSTANCE: &'static Self;
    const PACKING: Option<Packing>;

    fn write_ground(a: &Self::Element, out: &mut [Ground<M::Base>]);
    fn read_ground(coordinates: &[Ground<M::Base>]) -> Self::Element;
    fn times_generator(a: &Self::Element, depth: usize) -> Self::Element;
    fn check() -> Result<()>;

    #[inline(always)]
    fn times_integer(a: &Self::Element, n: u64) -> Self::Element {
        added_multiple(Self::INSTANCE, a, n)
    }

    #[inline(always)]
    fn times_constant(a: &Self::Element, constant: &Self::Element) -> Self::Element {
        Self::INSTANCE.mul(a, constant)
    }

    #[inline(always)]
    fn compact_form(_a: &mut Self::Element) -> Option<&mut [u64]> {
        None
    }

    fn modulus(degree: usize) -> Poly<M::Base> {
        relation::modulus::<M>(degree)
    }
}

impl<M: Relation, const D: usize> LevelBackend<M> for Level<M, D> {
    const INSTANCE: &'static Self = &Self::NEW;
    const PACKING: Option<Packing> = M::Base::PACKING;

    fn write_ground(a: &Self::Element, out: &mut [Ground<M::Base>]) {
        a.iter().zip(out.chunks_mut(out.len() / D)).for_each(|(c, out)| M::Base::write_ground(c, out));
    }
    fn read_ground(coordinates: &[Ground<M::Base>]) -> Self::Element {
        Self::from_coefficients(coordinates.chunks(coordinates.len() / D).map(M::Base::read_ground))
    }
    #[inline(always)]
    fn times_generator(a: &Self::Element, depth: usize) -> Self::Element {
        Self::times_generator(a, depth)
    }
    #[inline(always)]
    fn times_integer(a: &Self::Element, n: u64) -> Self::Element {
        std::array::from_fn(|i| M::Base::times_integer(&a[i], n))
    }
    #[inline(always)]
    fn times_constant(a: &Self::Element, constant: &Self::Element) -> Self::Element {
        Self::times_constant(a, constant)
    }
    fn check() -> Result<()> {
        Self::check()
    }
}

/// A packed field that remembers its relation and degree.
pub struct Packed<M, const D: usize, const WORDS: usize>(PackedField<WORDS>, std::marker::PhantomData<M>);

impl<M, const D: usize, const WORDS: usize> Clone for Packed<M, D, WORDS> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), self.1)
    }
}

impl<M, const D: usize, const WORDS: usize> PartialEq for Packed<M, D, WORDS> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<M, const D: usize, const WORDS: usize> std::fmt::Debug for Packed<M, D, WORDS> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

crate::__forward_ring!(FiniteField [M: Relation, const D: usize, const WORDS: usize] Packed<M, D, WORDS> => PackedField<WORDS>, |this| &this.0);

impl<M: Relation, const D: usize, const WORDS: usize> LevelBackend<M> for Packed<M, D, WORDS>
where
    <M::Base as Tower>::Ground: FiniteField,
{
    const INSTANCE: &'static Self = &{
        let p = base_prime::<M>()[0];
        let field =
            PackedField::new(p, &word_tail::<D>(&WordModulus::new(p), M::TERMS), Cow::Borrowed(M::GENERATOR));
        Self(field, std::marker::PhantomData)
    };
    const PACKING: Option<Packing> = Some(Packing::new(Self::INSTANCE.0.layout(), WORDS));

    fn write_ground(a: &[u64; WORDS], out: &mut [Ground<M::Base>]) {
        let (ground, mut digits) = (<M::Base as Tower>::Ground::default(), [0; D]);
        Self::INSTANCE.word_form().write(a, &mut digits);
        out.iter_mut().zip(digits).for_each(|(slot, digit)| *slot = ground.word_form().read(&[digit]));
    }

    fn read_ground(coordinates: &[Ground<M::Base>]) -> [u64; WORDS] {
        let (ground, mut digits) = (<M::Base as Tower>::Ground::default(), [0; D]);
        digits.chunks_mut(1).zip(coordinates).for_each(|(digit, c)| ground.word_form().write(c, digit));
        Self::INSTANCE.word_form().read(&digits)
    }

    fn times_generator(a: &[u64; WORDS], _: usize) -> [u64; WORDS] {
        crate::algebra::Ring::mul(Self::INSTANCE, a, &Self::INSTANCE.0.generator())
    }
    #[inline(always)]
    fn compact_form(a: &mut [u64; WORDS]) -> Option<&mut [u64]> {
        Some(a)
    }
    fn check() -> Result<()> {
        Ok(())
    }
}

/// How a derived level stores an element.
pub enum Storage {
    /// As an array of coefficients: a `Level`.
    Array,
    /// As `Gf` does, which is for a level just above a small prime: `Packed`.
    Packed,
    /// As any other level over a small prime does: `Compact`.
    Compact,
}

/// The storage of a level of this degree, and the words that it takes unless it is an array.
pub const fn storage<M: Relation>(degree: usize) -> (Storage, usize) {
    let &[p] = ground_prime::<M>() else { return (Storage::Array, 0) };
    let Some(words) = compact_words(p, degree * <M::Base as Tower>::Degree::USIZE) else {
        return (Storage::Array, 0);
    };
    let is_first_level = !base_prime::<M>().is_empty();
    if is_first_level && (p == 2 || ByteModulus::suits(p, degree)) {
        (Storage::Packed, words_needed(p, degree))
    } else {
        (Storage::Compact, words)
    }
}

/// Picks a type by the discriminant of a [`Storage`].
pub struct Choice<const STORAGE: u8>;

pub trait Choose<M, const D: usize, const WORDS: usize> {
    type Backend;
}

impl<M, const D: usize, const WORDS: usize> Choose<M, D, WORDS> for Choice<{ Storage::Array as u8 }> {
    type Backend = Level<M, D>;
}

impl<M, const D: usize, const WORDS: usize> Choose<M, D, WORDS> for Choice<{ Storage::Packed as u8 }> {
    type Backend = Packed<M, D, WORDS>;
}

impl<M, const D: usize, const WORDS: usize> Choose<M, D, WORDS> for Choice<{ Storage::Compact as u8 }> {
    type Backend = Compact<M, D, WORDS>;
}

/// The members of `Tower` and `ExtensionField` for a type that is its own `Relation`.
#[doc(hidden)]
#[macro_export]
macro_rules! __level_members {
    (Tower $backend:ty, $degree:expr) => {
        type Ground = <<Self as $crate::__private::Relation>::Base as $crate::tower::Tower>::Ground;
        type Degree = $crate::typenum::Prod<
            <<Self as $crate::__private::Relation>::Base as $crate::tower::Tower>::Degree,
            $crate::typenum::U<{ $degree }>,
        >;

        const NAMES: &'static $crate::__private::Names = &$crate::__private::Names {
            own: &[<Self as $crate::__private::Relation>::GENERATOR],
            below: ::core::option::Option::Some(
                <<Self as $crate::__private::Relation>::Base as $crate::tower::Tower>::NAMES,
            ),
            check: <$backend as $crate::__private::LevelBackend<Self>>::check,
        };
        const PACKING: ::core::option::Option<$crate::__private::Packing> =
            <$backend as $crate::__private::LevelBackend<Self>>::PACKING;

        fn write_ground(a: &Self::Element, out: &mut [<Self::Ground as $crate::algebra::Ring>::Element]) {
            <$backend as $crate::__private::LevelBackend<Self>>::write_ground(a, out)
        }
        fn read_ground(coordinates: &[<Self::Ground as $crate::algebra::Ring>::Element]) -> Self::Element {
            <$backend as $crate::__private::LevelBackend<Self>>::read_ground(coordinates)
        }
        #[inline(always)]
        fn times_generator(a: &Self::Element, depth: usize) -> Self::Element {
            <$backend as $crate::__private::LevelBackend<Self>>::times_generator(a, depth)
        }
        #[inline(always)]
        fn times_integer(a: &Self::Element, n: u64) -> Self::Element {
            <$backend as $crate::__private::LevelBackend<Self>>::times_integer(a, n)
        }
        #[inline(always)]
        fn times_constant(a: &Self::Element, constant: &Self::Element) -> Self::Element {
            <$backend as $crate::__private::LevelBackend<Self>>::times_constant(a, constant)
        }
        #[inline(always)]
        fn compact_form(a: &mut Self::Element) -> ::core::option::Option<&mut [u64]> {
            <$backend as $crate::__private::LevelBackend<Self>>::compact_form(a)
        }
    };
    (ExtensionField $backend:ty, $degree:expr) => {
        type Base = <Self as $crate::__private::Relation>::Base;

        fn generator() -> $crate::Elem<Self> {
            let field = <Self as ::core::default::Default>::default();
            let one = $crate::algebra::Ring::one(&field);
            $crate::Elem::from_raw(field, <Self as $crate::tower::Tower>::times_generator(&one, 0))
        }
        fn modulus() -> $crate::poly::Poly<Self::Base> {
            <$backend as $crate::__private::LevelBackend<Self>>::modulus($degree)
        }
        fn check() -> $crate::Result<()> {
            <$backend as $crate::__private::LevelBackend<Self>>::check()
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __derived_extension {
    ($name:ty, $degree:literal) => {
        const _: () = {
            const SPLITFIELD_STORAGE: ($crate::__private::Storage, usize) =
                $crate::__private::storage::<$name>($degree);
            type SplitfieldBackend =
                <$crate::__private::Choice<{ SPLITFIELD_STORAGE.0 as u8 }> as $crate::__private::Choose<
                    $name,
                    $degree,
                    { SPLITFIELD_STORAGE.1 },
                >>::Backend;

            $crate::__forward_ring! {
                Any [] $name => SplitfieldBackend,
                |_this| <SplitfieldBackend as $crate::__private::LevelBackend<$name>>::INSTANCE, []
            }

            impl $crate::algebra::ConstRing for $name
            where
                for<'lazy> SplitfieldBackend: $crate::__private::Identities,
            {
                const RING: Self = Self;
                const STORED_ZERO: Self::Element = <SplitfieldBackend as $crate::__private::Identities>::ZERO;
                const STORED_ONE: Self::Element = <SplitfieldBackend as $crate::__private::Identities>::ONE;
            }
            impl $crate::tower::Tower for $name {
                $crate::__level_members!(Tower SplitfieldBackend, $degree);
            }
            impl $crate::tower::ExtensionField for $name {
                $crate::__level_members!(ExtensionField SplitfieldBackend, $degree);
            }
        };
    };
}
