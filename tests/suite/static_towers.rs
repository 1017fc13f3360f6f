//! Each way to store and multiply a static tower, against the run-time tower with the same moduli.

use rand::RngExt;
use splitfield::extension::{Extension, FiniteTower};
use splitfield::law_tests;
use splitfield::prelude::*;
use splitfield::tower::{Adjoin, CompactAdjoin};

use crate::support::{Rng, seeded};

#[path = "../../benches/support/binius.rs"]
mod binius;
use binius::{B2, B4, B8, B16, B32, B64, B128};

const BABY_BEAR: u64 = 2013265921;
const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

/// The top generator lies in a proper subfield.
#[derive(ExtensionField)]
#[field(base = Gf<2, 3>, generator = "b", modulus = "b^5 + b^2 + 1")]
struct Compositum;

#[derive(ExtensionField)]
#[field(base = Compositum, generator = "c", modulus = "c - a*b")]
struct Trivial;

/// It has no flat kernel, and its coefficients straddle words.
#[derive(ExtensionField)]
#[field(base = Gf<2, 67>, generator = "b", modulus = "b^3 + b + 1")]
struct WideBinary;

type F9 = Adjoin<Fp<3>, 'i', 2, -1>;

#[derive(ExtensionField)]
#[field(base = F9, generator = "j", modulus = "j^2 - i - 1")]
struct F81;

#[derive(ExtensionField)]
#[field(base = F81, generator = "k", modulus = "k^3 - k - 1")]
struct Ternary;

#[derive(ExtensionField)]
#[field(base = F81, generator = "k", modulus = "k^5 + 2*k + 1")]
struct WideTernary;

/// The largest prime whose digits take a byte.
#[derive(ExtensionField)]
#[field(base = Fp<127>, generator = "w", modulus = "w^7 - 3")]
struct FullBytes;

#[derive(ExtensionField)]
#[field(base = Fp<GOLDILOCKS>, generator = "w", modulus = "w^2 - 7")]
struct Goldilocks2;

#[derive(ExtensionField)]
#[field(base = Goldilocks2, generator = "y", modulus = "y^4 - 10000*w")]
struct Goldilocks8;

#[derive(PrimeField)]
#[field(modulus = "2^255 - 19")]
struct Curve25519;

#[derive(ExtensionField)]
#[field(base = Curve25519, generator = "s", modulus = "(s - 1000)^2 - 2")]
struct LargeTerms;

#[derive(PrimeField)]
#[field(modulus = "2^256 - 189")]
struct FullLimbs;

#[derive(PrimeField)]
#[field(modulus = "2^89 - 1")]
struct SpareLimbs;

law_tests!(flat_binary, finite_field: B128);
law_tests!(flat_ternary, finite_field: Ternary);
law_tests!(wide_ternary, finite_field: WideTernary);

fn copy<F: FiniteField, G: FiniteField>(a: &Elem<F>, field: &G) -> Elem<G> {
    Elem::from_bytes(field.clone(), &a.to_bytes()).unwrap()
}

/// The run-time twin of T, given that of the level below.
fn extend<T: ExtensionField<Base: FiniteField>>(base: FiniteTower) -> FiniteTower {
    let coefficients = Vec::from_iter(T::modulus().coefficients().map(|c| copy(&c, &base)));
    let modulus = Poly::from_elements(base, coefficients).unwrap();
    let (name, _) = T::default().generators().pop().unwrap();
    Extension::new(&modulus, &name).unwrap().into()
}

/// Coordinates that are random, or else mostly the least or the largest.
fn coordinates(field: &FiniteTower, rng: &mut Rng) -> Vec<Integer> {
    let p = field.characteristic();
    let mut coordinates = Elem::random(field.clone(), rng).coordinates();
    let extreme = [None, Some(0.into()), Some(&p - 1), None][rng.random_range(0..4)].clone();
    for coordinate in &mut coordinates {
        if let Some(extreme) = extreme.as_ref().filter(|_| rng.random_bool(0.9)) {
            *coordinate = extreme.clone();
        }
    }
    coordinates
}

fn assert_agrees<T: Tower + FiniteField>(twin: &FiniteTower, cases: u64) {
    let field = T::default();
    assert_eq!(field.degree(), twin.degree());
    assert_eq!(field.inv(&field.zero()), None);
    for ((name, ours), (twin_name, theirs)) in field.generators().into_iter().zip(twin.generators()) {
        assert_eq!((name, field.coordinates(&ours)), (twin_name, twin.coordinates(&theirs)));
    }

    seeded(cases, |rng| {
        let operands = [coordinates(twin, rng), coordinates(twin, rng)];
        let [a, b] = operands.each_ref().map(|c| Elem::new(field.clone(), field.with_coordinates(c)));
        let [x, y] = operands.each_ref().map(|c| Elem::new(twin.clone(), twin.with_coordinates(c)));
        assert_eq!((a.to_string(), a.to_bytes()), (x.to_string(), x.to_bytes()));
        assert_eq!(Elem::from_ground(a.to_ground()), a);
        assert_eq!(a.cmp(&b), operands[0].iter().rev().cmp(operands[1].iter().rev()));

        assert_eq!(copy(&(&a + &b), twin), &x + &y);
        assert_eq!(copy(&(&a - &b), twin), &x - &y);
        assert_eq!(copy(&(&a * &b), twin), &x * &y);
        assert_eq!(copy(&a.square(), twin), x.square());
        assert_eq!(copy(&a.frobenius(), twin), x.frobenius());
        assert!(a.inverse().map_or(x.is_zero(), |inverse| (copy(&inverse, twin) * x).is_one()));
    });
}

/// Checks the last of some levels, which start just above the prime field.
macro_rules! assert_tower_agrees {
    ($cases:literal: $($lower:ty),* => $top:ty) => {{
        let twin = FiniteTower::prime(&<$top>::default().characteristic()).unwrap();
        $(let twin = extend::<$lower>(twin);)*
        assert_agrees::<$top>(&extend::<$top>(twin), $cases);
    }};
}

#[test]
fn binary_towers_agree_with_run_time_ones() {
    assert_tower_agrees!(20: B2 => B4);
    assert_tower_agrees!(4: B2, B4, B8, B16, B32, B64 => B128);
    assert_tower_agrees!(12: Gf<2, 3>, Compositum => Trivial);
    assert_tower_agrees!(8: Gf<2, 67> => WideBinary);
    assert_tower_agrees!(12: => Adjoin<Fp<2>, 'a', 6, 1, 0, 1>);
    assert_tower_agrees!(12: B2, B4 => Adjoin<B4, 'a', 3, 1, 0, 1>);
}

#[test]
fn towers_over_small_odd_primes_agree_with_run_time_ones() {
    assert_tower_agrees!(20: F9 => F81);
    assert_tower_agrees!(12: F9, F81 => Ternary);
    assert_tower_agrees!(12: F9, F81 => WideTernary);
    assert_tower_agrees!(12: => FullBytes);
}

#[test]
fn compact_const_generic_towers_agree_with_run_time_ones() {
    type F4 = CompactAdjoin<Fp<2>, 'a', 2, 1, 0, 1>;
    type F16 = CompactAdjoin<F4, 'b', 2, 0, 1, 1>;
    type ThreeWords = CompactAdjoin<F81, 'k', 5, 2, 0, 1, 3>;
    assert_tower_agrees!(12: F4 => F16);
    assert_tower_agrees!(8: F9, F81 => ThreeWords);
    assert_eq!([size_of::<Elem<F16>>(), size_of::<Elem<ThreeWords>>()], [16, 24]);
}

#[test]
fn towers_over_words_agree_with_run_time_ones() {
    assert_tower_agrees!(20: => Adjoin<Fp<BABY_BEAR>, 'w', 4, 11>);
    assert_tower_agrees!(20: => Adjoin<Fp<BABY_BEAR>, 'w', 8, 11>);
    assert_tower_agrees!(20: => Goldilocks2);
    assert_tower_agrees!(20: => Adjoin<Fp<GOLDILOCKS>, 'w', 3, 1, 0, 1>);
    assert_tower_agrees!(8: Goldilocks2 => Goldilocks8);
    assert_tower_agrees!(20: => Adjoin<Fp<{ u64::MAX - 58 }>, 'w', 4, 2>);
    // Too long to be unrolled.
    assert_tower_agrees!(8: => Adjoin<Fp<163>, 'w', 18, 2>);
}

#[test]
fn towers_over_limbs_agree_with_run_time_ones() {
    assert_tower_agrees!(8: => Adjoin<Curve25519, 'w', 4, 2>);
    assert_tower_agrees!(8: => LargeTerms);
    assert_tower_agrees!(12: => Adjoin<FullLimbs, 'i', 2, -1>);
    assert_tower_agrees!(12: => Adjoin<SpareLimbs, 'i', 2, -1>);
}

#[test]
fn a_coordinate_takes_a_bit_or_a_byte() {
    assert_eq!(size_of::<Elem<B128>>(), 16);
    assert_eq!(size_of::<Elem<WideBinary>>(), 32);
    assert_eq!(size_of::<Elem<Ternary>>(), 16);
    assert_eq!(size_of::<Elem<WideTernary>>(), 24);
}

#[test]
fn compact_forms_written_by_hand_are_reduced() {
    // Slots past the degree belong to higher powers of the top generator.
    assert_eq!(Elem::new(B4, [0b10_0001, 0]), B4::generator().pow(2) * B4::embed(B2::generator()) + 1);
    assert_eq!(Elem::new(F81, [0xff_05, 0]), Elem::from(2));
    seeded(8, |rng| {
        let any = Elem::new(WideTernary, rng.random());
        assert_eq!(copy(&any, &WideTernary), any);
    });
}

#[test]
fn polynomials_over_a_compact_tower_split() {
    seeded(2, |rng| {
        let roots: [Elem<B128>; 3] = rng.random();
        let mut linear = roots.map(|root| (Poly::variable() - root, 1));
        linear.sort();
        let product: Poly<B128> = linear.iter().map(|(f, _)| f.clone()).product();
        assert_eq!(product.factor().unwrap().factors(), linear);
    });
}
