//! Static towers of fields, whose levels and degrees are known to the type system.
//!
//! A level comes from [`derive(ExtensionField)`](macro@crate::prelude::ExtensionField), or from [`Adjoin`]
//! with no macro. `docs/fields.md` is the guide.
//!
//! | Level | An element is stored as |
//! | --- | --- |
//! | Derived or [`CompactAdjoin`], over GF(2) | A bit for each coordinate, in at least two words |
//! | The same over an odd prime below 128, of total degree 4 or more | A byte for each, likewise |
//! | Any other, and every [`Adjoin`] | An array of coefficients in the level below |

mod adjoin;
mod base_probe;
mod cache;
mod compact;
mod compact_adjoin;
mod constants;
#[doc(hidden)]
mod derived;
mod elements;
mod level;
#[doc(hidden)]
mod relation;

pub use adjoin::Adjoin;
pub use compact_adjoin::CompactAdjoin;

pub(crate) mod private {
    pub use super::base_probe::{BaseProbe, OrStandIn, UnfitBase};
    pub use super::cache::Cache;
    pub use super::constants::{Identities, Packing};
    pub use super::derived::{Choice, Choose, LevelBackend, Storage, storage};
    pub use super::relation::{Names, Relation, Term, is_known_reducible};
}

use std::marker::PhantomData;

use generic_array::{ArrayLength, IntoArrayLength};
use typenum::{Const, U1};

use crate::algebra::tuning::WordForm;
use crate::algebra::{Elem, Field, FiniteField, Result};
use crate::extension::Gf;
use crate::kernel::digits::bytes::ByteModulus;
use crate::poly::Poly;
use crate::ring::Fp;
use constants::Packing;
use relation::{Names, added_multiple};

/// A static field that is the bottom of a tower. For one written by hand, an empty impl is enough.
pub trait GroundField: Field + Default {
    /// For a prime field, the limbs of its order, least significant first. With them, a reducible
    /// modulus over the field is an error at compile time.
    const PRIME: &'static [u64] = &[];

    #[doc(hidden)]
    const GROUND_NAMES: &'static Names = &Names::NONE;
}

/// A static field as a vector space over the [`GroundField`] at its bottom.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a level of a static tower",
    note = "for a static field written by hand, add `impl GroundField for {Self} {{}}`"
)]
pub trait Tower: Field + Default {
    /// The field at the bottom.
    type Ground: GroundField;
    /// The degree over it, which is the product of the levels' degrees.
    type Degree: ArrayLength;

    #[doc(hidden)]
    const NAMES: &'static Names;
    /// `None` if the stored form is the ground field's, side by side.
    #[doc(hidden)]
    const PACKING: Option<Packing> = None;

    #[doc(hidden)]
    fn write_ground(a: &Self::Element, out: &mut [Ground<Self>]);
    #[doc(hidden)]
    fn read_ground(coordinates: &[Ground<Self>]) -> Self::Element;

    /// `a` times the generator that is `depth` from the top.
    #[doc(hidden)]
    fn times_generator(a: &Self::Element, depth: usize) -> Self::Element {
        let (field, mut generators) = (Self::default(), Self::default().generators());
        field.mul(a, &generators.swap_remove(generators.len() - 1 - depth).1)
    }

    /// `n·a`, for n from 1 to `i64::MAX`.
    #[doc(hidden)]
    #[inline(always)]
    fn times_integer(a: &Self::Element, n: u64) -> Self::Element {
        added_multiple(&Self::default(), a, n)
    }

    /// The product with a constant, which may well lie in a lower level.
    #[doc(hidden)]
    #[inline(always)]
    fn times_constant(a: &Self::Element, constant: &Self::Element) -> Self::Element {
        Self::default().mul(a, constant)
    }

    /// The words of `a`, if they hold its coordinates as those of a compact level do.
    #[doc(hidden)]
    #[inline(always)]
    fn compact_form(_a: &mut Self::Element) -> Option<&mut [u64]> {
        None
    }
}

type Ground<T> = <<T as Tower>::Ground as crate::algebra::Ring>::Element;

/// A static field with a level below it.
pub trait ExtensionField: Tower {
    /// The level below.
    type Base: Tower<Ground = Self::Ground>;

    /// The root of the modulus.
    fn generator() -> Elem<Self>;

    /// The monic minimal polynomial of the generator.
    fn modulus() -> Poly<Self::Base>;

    /// Checks that the modulus of each level is irreducible. Otherwise the first use of the field
    /// panics with the same message, which names a factor.
    fn check() -> Result<()> {
        Ok(())
    }

    /// An element of this level or of any below it, as one of this level.
    fn embed<S: Tower<Ground = Self::Ground>, Depth>(a: Elem<S>) -> Elem<Self>
    where
        Self: Contains<S, Depth>,
    {
        Elem::from_ground_slice(&a.to_ground())
    }
}

/// Says that `S` is a level of a tower. The compiler infers `Depth`.
#[diagnostic::on_unimplemented(message = "`{S}` is not a level of `{Self}`")]
pub trait Contains<S, Depth> {}

#[doc(hidden)]
pub struct Below<Depth>(PhantomData<Depth>);

impl<T: Tower> Contains<T, ()> for T {}
impl<T: ExtensionField<Base: Contains<S, Depth>>, S, Depth> Contains<S, Below<Depth>> for T {}

#[diagnostic::do_not_recommend]
impl<F: GroundField> Tower for F {
    type Ground = F;
    type Degree = U1;

    const NAMES: &'static Names = F::GROUND_NAMES;

    fn write_ground(a: &F::Element, out: &mut [F::Element]) {
        out[0] = a.clone();
    }
    fn read_ground(coordinates: &[F::Element]) -> F::Element {
        coordinates[0].clone()
    }
    #[inline(always)]
    fn times_integer(a: &F::Element, n: u64) -> F::Element {
        let field = F::default();
        if F::PRIME.len() == 1 && n > 2 {
            field.mul(a, &field.small_integer(n as i64))
        } else {
            added_multiple(&field, a, n)
        }
    }
}

impl GroundField for crate::ring::Rationals {}

impl<const P: u64> GroundField for Fp<P> {
    const PRIME: &'static [u64] = &[P];
}

impl<const P: u64, const K: usize, const WORDS: usize> Tower for Gf<P, K, WORDS>
where
    Const<K>: IntoArrayLength,
{
    type Ground = Fp<P>;
    type Degree = <Const<K> as IntoArrayLength>::ArrayLength;

    const NAMES: &'static Names = &Names { own: &["a"], below: None, check: || Ok(()) };
    const PACKING: Option<Packing> = Some(Packing::new(Self::LAYOUT, WORDS));

    fn write_ground(a: &[u64; WORDS], out: &mut [u64]) {
        Self.word_form().write(a, out);
    }
    fn read_ground(coordinates: &[u64]) -> [u64; WORDS] {
        Self.word_form().read(coordinates)
    }
    fn times_generator(a: &[u64; WORDS], _: usize) -> [u64; WORDS] {
        (Self::generator() * Elem::from_raw(Self, *a)).into_raw()
    }
    #[inline(always)]
    fn compact_form(a: &mut [u64; WORDS]) -> Option<&mut [u64]> {
        const { P == 2 || ByteModulus::suits(P, K) }.then_some(a)
    }
}

impl<const P: u64, const K: usize, const WORDS: usize> ExtensionField for Gf<P, K, WORDS>
where
    Const<K>: IntoArrayLength,
{
    type Base = Fp<P>;

    fn generator() -> Elem<Self> {
        Self::generator()
    }
    fn modulus() -> Poly<Fp<P>> {
        Self::modulus()
    }
}
