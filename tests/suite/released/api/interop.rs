//! The released signatures of `splitfield::interop`.

use std::fmt::Debug;
use std::hash::Hash;

use splitfield::algebra::{Elem, Field, FiniteField, Ring, kind};
use splitfield::interop::{Ark, Ff, FfElement};
use splitfield::tower::GroundField;

signatures! {
    for[F: ark_ff::PrimeField] {
        Ark::<F>::wrap: (F) -> Elem<Ark<F>>;
    }
    for[F: ff::PrimeField] {
        Ff::<F>::wrap: (F) -> Elem<Ff<F>>;
    }
}

implementations! {
    for[F: ark_ff::PrimeField] Ark<F>: [Ring<Element = F> + Field<Kind = kind::Finite> + FiniteField
        + GroundField];
    for[F: Clone + Copy + Debug + Default + PartialEq + Eq + Hash] Ark<F>: [Clone + Copy + Debug + Default
        + PartialEq + Eq + Hash];
    for[F: ff::PrimeField] Ff<F>: [Ring<Element = FfElement<F>> + Field<Kind = kind::Finite> + FiniteField
        + GroundField];
    for[F: Clone + Copy + Debug + Default + PartialEq + Eq + Hash] Ff<F>: [Clone + Copy + Debug + Default
        + PartialEq + Eq + Hash];
    for[F: ff::PrimeField] FfElement<F>: [Ord + PartialOrd + Hash];
    for[F: Clone + Copy + Debug + PartialEq + Eq] FfElement<F>: [Clone + Copy + Debug + PartialEq + Eq];
}

fields! {
    for[F] FfElement<F> { 0: F }
}
