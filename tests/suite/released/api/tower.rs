//! The released signatures of `splitfield::tower`.

use std::fmt::Debug;
use std::hash::Hash;
use std::ops::Mul;

use splitfield::algebra::{Elem, Field, FiniteField, Result};
use splitfield::factor::Factorable;
use splitfield::generic_array::ArrayLength;
use splitfield::poly::Poly;
use splitfield::tower::{Adjoin, Contains, ExtensionField, GroundField, Tower};
use splitfield::typenum::{Const, ToUInt, U};

signatures! {
    for[T: ExtensionField] {
        T::generator: () -> Elem<T>;
        T::modulus: () -> Poly<T::Base>;
        T::check: () -> Result<()>;
    }
    for[T: ExtensionField, S: Tower<Ground = T::Ground>, Depth] where[T: Contains<S, Depth>] {
        T::embed: (Elem<S>) -> Elem<T>;
    }
}

implementations! {
    for[K: Tower + FiniteField, const NAME: char, const D: usize, const C: i64, const G: i64, const X: i64]
        Adjoin<K, NAME, D, C, G, X>: [FiniteField];
    for[K: Tower + Factorable, const NAME: char, const D: usize, const C: i64, const G: i64, const X: i64]
        where[Const<D>: ToUInt, K::Degree: Mul<U<D>, Output: ArrayLength>] Adjoin<K, NAME, D, C, G, X>:
        [Tower + ExtensionField];
    for[K: Clone + Copy + Debug + Default + PartialEq + Eq + Hash, const NAME: char, const D: usize,
        const C: i64, const G: i64, const X: i64] Adjoin<K, NAME, D, C, G, X>: [Clone + Copy + Debug
        + Default + PartialEq + Eq + Hash];
    for[T: ExtensionField] T: [Tower];
    for[T: GroundField] T: [Field + Default];
    for[T: Tower] T: [Field + Default];
}
