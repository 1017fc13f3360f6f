//! The released signatures of `splitfield::ring`.

use std::fmt::{Debug, Display};
use std::hash::Hash;

use splitfield::algebra::{
    Elem, Error, EuclideanDomain, Field, FiniteField, GcdDomain, Integer, PthRoots, Result, Ring, kind,
};
use splitfield::factor::Factorable;
use splitfield::ring;
use splitfield::ring::{BigPrimeField, Fp, Integers, LargePrimeField, Rational, Rationals, WordPrimeField};
use splitfield::tower::GroundField;

signatures! {
    for[] {
        BigPrimeField::new: (&Integer) -> Result<BigPrimeField>;
    }
    for[const N: usize] {
        LargePrimeField::<N>::new: (&Integer) -> Result<LargePrimeField<N>>;
    }
    for[A1: Into<Integer>, A2: Into<Integer>] {
        Rational::new: (A1, A2) -> Result<Rational>;
    }
    for[] {
        Rational::numerator: (&Rational) -> &Integer;
        Rational::denominator: (&Rational) -> &Integer;
        WordPrimeField::new: (u64) -> Result<WordPrimeField>;
        WordPrimeField::modulus: (&WordPrimeField) -> u64;
    }
    for[F: FiniteField] {
        ring::convolve_in_prime_field: (&F, &[F::Element], &[F::Element], usize, &mut [F::Element]) -> ();
    }
}

implementations! {
    for[] BigPrimeField: [Send + Sync + Clone + Debug + PartialEq + Eq + Field<Kind = kind::Finite>
        + FiniteField];
    for[const P: u64] Fp<P>: [Ring<Element = <WordPrimeField as Ring>::Element>
        + Field<Kind = <WordPrimeField as Field>::Kind> + FiniteField + GroundField + Clone + Copy + Debug
        + Default + PartialEq + Eq + Hash];
    for[] Integers: [Send + Sync + Factorable + GcdDomain + EuclideanDomain + Clone + Copy + Debug + Default
        + PartialEq + Eq + Hash + Ring<Element = Integer> + PthRoots];
    for[const N: usize] LargePrimeField<N>: [Ring<Element = [u64; N]> + Field<Kind = kind::Finite>
        + FiniteField];
    for[const LIMBS: usize] LargePrimeField<LIMBS>: [Clone + Copy + Debug + PartialEq + Eq];
    for[] Rational: [Send + Sync + Clone + PartialEq + Eq + Hash + Default + Ord + PartialOrd + Display
        + Debug];
    for[T: Into<Integer>] Rational: [From<T>];
    for[] Elem<Rationals>: [From<Rational>];
    for[] Integer: [TryFrom<Rational, Error = Error>];
    for[] Rationals: [Send + Sync + Field<Kind = kind::Rational> + Clone + Copy + Debug + Default
        + PartialEq + Eq + Hash + Ring<Element = Rational> + GroundField];
    for[] WordPrimeField: [Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Ring<Element = u64>
        + Field<Kind = kind::Finite> + FiniteField];
}
