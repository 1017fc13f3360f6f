//! The released signatures of `splitfield::fraction`.

use std::fmt::Debug;
use std::hash::Hash;

use splitfield::algebra::{Elem, Field, Result, Ring, kind};
use splitfield::factor::Factorable;
use splitfield::fraction::{Fraction, RationalFunctions};
use splitfield::poly::MPoly;

signatures! {
    for[K: Ring] {
        Fraction::<K>::numerator: (&Fraction<K>) -> &MPoly<K>;
        Fraction::<K>::denominator: (&Fraction<K>) -> MPoly<K>;
    }
    for[K: Field + Factorable, A1: IntoIterator<Item: Into<String>>] {
        RationalFunctions::<K>::new: (K, A1) -> Result<RationalFunctions<K>>;
    }
    for[K: Field + Factorable] {
        RationalFunctions::<K>::base: (&RationalFunctions<K>) -> &K;
        RationalFunctions::<K>::variables: (&RationalFunctions<K>) -> Vec<Elem<RationalFunctions<K>>>;
        RationalFunctions::<K>::fraction: (&RationalFunctions<K>, &MPoly<K>, &MPoly<K>)
            -> Result<Elem<RationalFunctions<K>>>;
    }
}

implementations! {
    for[K: Ring] Fraction<K>: [Eq + Ord + PartialOrd + Hash + Clone + Debug + PartialEq];
    for[K: Ring] RationalFunctions<K>: [PartialEq + Eq + Clone + Debug];
    for[K: Field + Factorable] RationalFunctions<K>: [Ring<Element = Fraction<K>>
        + Field<Kind = kind::Transcendental>];
}
