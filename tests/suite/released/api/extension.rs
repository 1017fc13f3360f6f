//! The released signatures of `splitfield::extension`.

use std::fmt::Debug;
use std::hash::Hash;

use splitfield::algebra::{Control, Elem, Field, FiniteField, Integer, Result, Ring, kind};
use splitfield::extension::{Extension, FiniteTower, FiniteTowerElement, GaloisField, Gf};
use splitfield::factor::Factorable;
use splitfield::generic_array::IntoArrayLength;
use splitfield::poly::Poly;
use splitfield::ring::{Fp, WordPrimeField};
use splitfield::tower::{ExtensionField, Tower};
use splitfield::typenum::Const;

signatures! {
    for[K: Field] {
        Extension::<K>::base: (&Extension<K>) -> &K;
        Extension::<K>::modulus: (&Extension<K>) -> &Poly<K>;
        Extension::<K>::name: (&Extension<K>) -> &str;
        Extension::<K>::generator: (&Extension<K>) -> Elem<Extension<K>>;
        Extension::<K>::at_generator: (&Extension<K>, &Poly<K>) -> Result<Elem<Extension<K>>>;
    }
    for[K: Field + Factorable] {
        Extension::<K>::new: (&Poly<K>, &str) -> Result<Extension<K>>;
        Extension::<K>::new_with: (&Poly<K>, &str, &Control) -> Result<Extension<K>>;
    }
    for[] {
        FiniteTower::prime: (&Integer) -> Result<FiniteTower>;
    }
    for[const WORDS: usize] {
        GaloisField::<WORDS>::new: (u64, usize) -> Result<GaloisField<WORDS>>;
        GaloisField::<WORDS>::generator: (&GaloisField<WORDS>) -> Elem<GaloisField<WORDS>>;
        GaloisField::<WORDS>::modulus: (&GaloisField<WORDS>) -> Poly<WordPrimeField>;
        GaloisField::<WORDS>::with_modulus: (&Poly<WordPrimeField>, &str) -> Result<GaloisField<WORDS>>;
    }
    for[const P: u64, const K: usize, const WORDS: usize] {
        Gf::<P, K, WORDS>::generator: () -> Elem<Gf<P, K, WORDS>>;
        Gf::<P, K, WORDS>::modulus: () -> Poly<Fp<P>>;
    }
}

implementations! {
    for[K: Field] Extension<K>: [PartialEq + Eq + Ring<Element = Poly<K>>
        + Field<Kind = <K::Kind as kind::Kind>::Algebraic> + Clone + Debug];
    for[K: FiniteField] Extension<K>: [FiniteField];
    for[] FiniteTower: [From<Extension<FiniteTower>> + Send + Sync + Clone + Debug + PartialEq + Eq
        + Ring<Element = FiniteTowerElement> + Field<Kind = kind::Finite> + FiniteField];
    for[] FiniteTowerElement: [Send + Sync + Clone + Debug + PartialEq + Eq + PartialOrd + Ord + Hash];
    for[const WORDS: usize] GaloisField<WORDS>: [Eq + FiniteField + Clone + Debug + PartialEq];
    for[const P: u64, const K: usize, const WORDS: usize] Gf<P, K, WORDS>: [FiniteField + Clone + Copy
        + Debug + Default + PartialEq + Eq + Hash];
    for[const P: u64, const K: usize, const WORDS: usize] where[Const<K>: IntoArrayLength] Gf<P, K, WORDS>:
        [Tower + ExtensionField];
}
