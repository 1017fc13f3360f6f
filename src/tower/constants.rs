//! Elements of a static tower that are computed at compile time.
//!
//! A `const fn` cannot call a trait's methods. But every stored form over a built-in prime field is
//! plain words, so it is enough that each tower says where its coordinates lie.

use std::{mem, slice};

use bytemuck::{Pod, must_cast_slice, must_cast_slice_mut};
use typenum::Unsigned;

use super::Tower;
use super::compact::Compact;
use super::derived::Packed;
use super::level::Level;
use super::relation::Relation;
use crate::algebra::{ConstRing, Elem, FiniteField, Ring};
use crate::kernel::digits::DigitLayout;

/// A stored form that is a list of groups, each of which has some coordinates in some words.
#[derive(Clone, Copy)]
pub struct Packing {
    layout: DigitLayout,
    words: usize,
}

impl Packing {
    pub(crate) const fn new(layout: DigitLayout, words: usize) -> Self {
        Self { layout, words }
    }

    /// Writes a coordinate where there are only zeros so far.
    const fn write(&self, index: usize, residue: u64, words: &mut [u64]) {
        let (word, shift) = self.layout.place(index % self.layout.count);
        words[index / self.layout.count * self.words + word] |= (residue % self.layout.prime.get()) << shift;
    }
}

impl<T> Elem<T>
where
    T: Tower<Element: Pod, Ground: ConstRing<Element: Pod>> + ConstRing,
{
    /// The element with these [coordinates](Self::to_ground) over a built-in or derived prime field,
    /// for a `const`. Missing ones are zero.
    ///
    /// A constant is no first use of the field. So if the compiler cannot check the moduli, call
    /// [`check`](super::ExtensionField::check) in a test.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// #[derive(ExtensionField)]
    /// #[field(base = Gf<7, 2>, generator = "v", modulus = "v^3 - a - 2")]
    /// struct F;
    ///
    /// const B: Elem<F> = Elem::const_from_ground(&[Fp::const_element(-1), Elem::ZERO, Elem::ZERO, Elem::ONE]);
    ///
    /// fn main() {
    ///     assert_eq!(B.to_string(), "a*v + 6");
    /// }
    /// ```
    ///
    /// # Panics
    /// If there are more coordinates than the degree. In a `const`, that is a compile error.
    pub const fn const_from_ground(coordinates: &[Elem<T::Ground>]) -> Self {
        assert!(coordinates.len() <= T::Degree::USIZE, "there are more coordinates than the degree");
        assert!(
            T::PACKING.is_none() || T::Ground::STORES_RESIDUES,
            "the prime field must be built in or derived"
        );

        let mut value = T::STORED_ZERO;
        let words: &mut [u64] = must_cast_slice_mut(slice::from_mut(&mut value));
        let mut i = 0;
        while i < coordinates.len() {
            let limbs: &[u64] = must_cast_slice(slice::from_ref(&coordinates[i].value));
            match T::PACKING {
                Some(packing) => packing.write(i, limbs[0], words),
                None => {
                    words.split_at_mut(i * limbs.len()).1.split_at_mut(limbs.len()).0.copy_from_slice(limbs)
                }
            }
            i += 1;
        }
        Self::from_raw(T::RING, value)
    }
}

/// The arithmetic behind a level, if its base has constants.
pub trait Identities: Ring {
    /// The stored 0.
    const ZERO: Self::Element;
    /// The stored 1.
    const ONE: Self::Element;
}

impl<M: Relation<Base: ConstRing>, const D: usize> Identities for Level<M, D> {
    const ZERO: Self::Element = [M::Base::STORED_ZERO; D];
    const ONE: Self::Element = {
        let mut one = Self::ZERO;
        // A constant cannot run a destructor, and this 0 owns nothing.
        mem::forget(mem::replace(&mut one[0], M::Base::STORED_ONE));
        one
    };
}

const fn packed_one<const W: usize>() -> [u64; W] {
    let mut one = [0; W];
    one[0] = 1;
    one
}

impl<M: Relation, const D: usize, const W: usize> Identities for Packed<M, D, W> {
    const ZERO: [u64; W] = [0; W];
    const ONE: [u64; W] = packed_one();
}

impl<M: Relation<Base: FiniteField>, const D: usize, const W: usize> Identities for Compact<M, D, W> {
    const ZERO: [u64; W] = [0; W];
    const ONE: [u64; W] = packed_one();
}
