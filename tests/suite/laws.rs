//! The exported law tests, on every kind of ring of our own and on some that are broken.

use splitfield::algebra::kind;
use splitfield::extension::GaloisField;
use splitfield::fraction::RationalFunctions;
use splitfield::law_tests;
use splitfield::poly::{PolyRing, SeriesRing};
use splitfield::prelude::*;
use splitfield::ring::{BigPrimeField, LargePrimeField};
use splitfield::testing::{self, laws};

use crate::support::{galois, large, prime, tower};

law_tests!(static_two, finite_field: Fp::<2>);
law_tests!(static_goldilocks, finite_field: Fp::<0xffff_ffff_0000_0001>);
law_tests!(three, finite_field: prime(3));
law_tests!(baby_bear, finite_field: prime(2013265921));
law_tests!(largest_word, finite_field: prime(u64::MAX - 58));
law_tests!(limbs, finite_field: large());
law_tests!(full_limbs, finite_field: LargePrimeField::<4>::new(&(Integer::from(2).pow(256) - 189)).unwrap());
law_tests!(spare_limbs, finite_field: LargePrimeField::<4>::new(&101.into()).unwrap());
law_tests!(heap, finite_field: BigPrimeField::new(&(Integer::from(2).pow(521) - 1)).unwrap());
law_tests!(static_gcm, finite_field: Gf::<2, 128>);
law_tests!(degree_one, finite_field: galois(7, 1));
law_tests!(gf4, finite_field: galois(2, 2));
law_tests!(gf256, finite_field: galois(2, 8));
law_tests!(binary_word, finite_field: galois(2, 64));
law_tests!(bytes, finite_field: galois(5, 10));
law_tests!(digits, finite_field: galois(3, 20));
law_tests!(wide_digits, finite_field: galois(0xffff_ffff_0000_0001, 2));
law_tests!(three_words, finite_field: GaloisField::<3>::new(2, 131).unwrap());
law_tests!(run_time_tower, finite_field: tower(&3.into(), &[2, 3]));
law_tests!(integers, ring: Integers);
law_tests!(rationals, field: Rationals);
law_tests!(functions, field: RationalFunctions::new(prime(3), ["t"]).unwrap());
law_tests!(polynomials, ring: PolyRing::new(prime(17)));
law_tests!(series, ring: SeriesRing::new(prime(17), 2).unwrap(), series_elements());

fn series_elements()
-> impl proptest::strategy::Strategy<Value = Elem<SeriesRing<splitfield::ring::WordPrimeField>>> {
    let ring = SeriesRing::new(prime(17), 2).unwrap();
    let polynomials = testing::polynomials(prime(17), testing::finite_elements(prime(17)), 0..4);
    proptest::strategy::Strategy::prop_map(polynomials, move |f| ring.series(&f).unwrap())
}

/// The integers modulo `self.0`, with a product that is wrong on one pair if `self.1` is set.
#[derive(Clone, Debug, PartialEq)]
struct Suspect(u64, bool);

impl Ring for Suspect {
    type Element = u64;

    fn zero(&self) -> u64 {
        0
    }
    fn one(&self) -> u64 {
        1
    }
    fn add(&self, a: &u64, b: &u64) -> u64 {
        (a + b) % self.0
    }
    fn neg(&self, a: &u64) -> u64 {
        (self.0 - a) % self.0
    }
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        (a * b + u64::from(self.1 && (*a, *b) == (3, 5))) % self.0
    }
    fn characteristic(&self) -> Integer {
        self.0.into()
    }
}

impl Field for Suspect {
    type Kind = kind::General;

    fn inv(&self, a: &u64) -> Option<u64> {
        (1..self.0).find(|b| a * b % self.0 == 1)
    }
}

law_tests!(handwritten, field: Suspect(13, false));

#[test]
fn broken_fields_fail() {
    let (wrong_product, composite) = (Suspect(13, true), Suspect(15, false));
    assert!(laws::ring(&wrong_product, testing::elements(wrong_product.clone())).is_err());
    assert!(laws::ring(&composite, testing::elements(composite.clone())).is_ok());
    let violation = laws::field(&composite, testing::elements(composite.clone())).unwrap_err();
    assert!(violation.to_string().contains("has an inverse"), "{violation}");
}
