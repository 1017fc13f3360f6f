//! Text, serde forms, bytes and moduli are written as be90e82 wrote them, and read back.

use std::fmt::Debug;

use serde::Serialize;
use serde::de::DeserializeOwned;
use splitfield::algebra::GcdDomain;
use splitfield::extension::{Extension, FiniteTower, GaloisField};
use splitfield::factor::univariate::find_irreducible;
use splitfield::prelude::*;
use splitfield::ring::{BigPrimeField, LargePrimeField, WordPrimeField};
use splitfield::text::Reader;
use splitfield::tower::Adjoin;

use super::records::Records;

const P61: u64 = (1 << 61) - 1;

#[derive(PrimeField)]
#[field(modulus = "2^127 - 1")]
struct Fq;

#[derive(ExtensionField)]
#[field(base = Fq, generator = "u", modulus = "u^2 + 1")]
struct Fq2;

#[derive(ExtensionField)]
#[field(base = Fp<7>, generator = "i", modulus = "i^2 + 1")]
struct F49;

#[derive(ExtensionField)]
#[field(base = F49, generator = "v", modulus = "v^3 - i - 2")]
struct F7To6;

#[derive(ExtensionField)]
#[field(base = Rationals, generator = "r", modulus = "r^3 - 2")]
struct CubeRootOfTwo;

#[derive(FunctionField)]
#[field(base = Fp<7>, variables = "s, t")]
struct Functions;

#[track_caller]
fn expect_serde<T>(records: &mut Records, label: &str, value: &T)
where
    T: Serialize + DeserializeOwned + PartialEq + Debug,
{
    let json = serde_json::to_string(value).unwrap();
    records.expect(label, &json);
    assert_eq!(&serde_json::from_str::<T>(&json).unwrap(), value);
}

/// Checks an element, and polynomials and a matrix that are made of it.
fn expect_forms<R: GcdDomain + Default>(records: &mut Records, ring: &str, element: &str) {
    let c: Elem<R> = element.parse().unwrap();
    let dense = Poly::from_elements(R::default(), [-&c, 0.into(), 1.into(), c.square()]).unwrap();
    let [x, y, z] = MPoly::<R, 3>::variables();
    let sparse = x.pow(300) * &c - y * z + c.square();
    let matrix = Matrix::from_fn(R::default(), 2, 3, |i, j| c.pow((i + j) as u64).into_raw());

    expect_serde(records, &format!("Elem over {ring}"), &c);
    expect_serde(records, &format!("Poly over {ring}"), &dense);
    expect_serde(records, &format!("MPoly over {ring}"), &sparse);
    expect_serde(records, &format!("Matrix over {ring}"), &matrix);

    records.expect(&format!("text of Poly over {ring}"), &dense.to_string());
    records.expect(&format!("text of MPoly over {ring}"), &sparse.to_string());
    assert_eq!(dense.to_string().parse(), Ok(dense));
    assert_eq!(sparse.to_string().parse(), Ok(sparse));
}

#[test]
fn serde_forms_and_text_are_unchanged() {
    let mut records = Records::open("forms.txt");
    expect_forms::<Fp<101>>(&mut records, "GF(101)", "-3");
    expect_forms::<Gf<3, 2>>(&mut records, "GF(3^2)", "2*a + 1");
    expect_forms::<F7To6>(&mut records, "GF(7^6)", "i*v^2 + 3*v - i");
    expect_forms::<Integers>(&mut records, "Z", "-2^70");
    expect_forms::<Rationals>(&mut records, "Q", "-22/7");
    expect_forms::<CubeRootOfTwo>(&mut records, "Q(2^(1/3))", "r^2/3 - 1");
    expect_forms::<Functions>(&mut records, "GF(7)(s, t)", "(s + 2)/(3*t^2 - s)");

    expect_serde(&mut records, "Integer", &-Integer::from(3).pow(100));
    expect_serde(&mut records, "zero Poly", &Poly::<Integers>::from(0));
    expect_serde(&mut records, "zero MPoly", &MPoly::<Integers, 3>::from(0));
    expect_serde(&mut records, "dynamic MPoly", &MPoly::variable(Integers, 1, 4).unwrap());

    let f: MPoly<Rationals, 2> = "(x^2/2 - 2*y^2/9) * (x*y + 1)^2".parse().unwrap();
    let factors = f.factor().unwrap();
    records.expect("Factorization", &serde_json::to_string(&factors).unwrap());
    records.expect("text of Factorization", &factors.to_string());
    records.finish();
}

/// Checks the bytes of 0, -1 and two elements that involve every generator.
fn expect_bytes<F: FiniteField>(records: &mut Records, name: &str, field: F) {
    let mut mixed = field.element(5);
    for (_, generator) in field.generators() {
        mixed = mixed * Elem::from_raw(field.clone(), generator) + 1;
    }

    for element in [field.element(0), field.element(-1), mixed.pow(1_000_003), mixed] {
        let bytes = element.to_bytes();
        let hex: Vec<_> = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
        records.expect(&format!("{name}: {element}"), &hex.concat());
        assert_eq!(Elem::from_bytes(field.clone(), &bytes), Ok(element));
    }
}

/// The tower over GF(p) with these generators and moduli.
fn tower(p: &Integer, steps: &[(&str, &str)]) -> FiniteTower {
    let mut tower = FiniteTower::prime(p).unwrap();
    for &(name, modulus) in steps {
        let modulus = Reader::new(tower).with_variables([name]).read(modulus).unwrap();
        tower = Extension::new(&modulus.to_univariate(0).unwrap(), name).unwrap().into();
    }
    tower
}

#[test]
fn bytes_are_unchanged() {
    let mut records = Records::open("bytes.txt");
    let mersenne = |bits| Integer::from(2).pow(bits) - 1;

    expect_bytes(&mut records, "Fp<101>", Fp::<101>);
    for p in [2, 3, 251, 257, 65_537, P61, u64::MAX - 58] {
        expect_bytes(&mut records, &format!("WordPrimeField {p}"), WordPrimeField::new(p).unwrap());
    }
    expect_bytes(&mut records, "derived 2^127 - 1", Fq);
    expect_bytes(&mut records, "LargePrimeField 2^89 - 1", LargePrimeField::<4>::new(&mersenne(89)).unwrap());
    expect_bytes(&mut records, "BigPrimeField 2^521 - 1", BigPrimeField::new(&mersenne(521)).unwrap());

    expect_bytes(&mut records, "Gf<2, 8>", Gf::<2, 8>);
    expect_bytes(&mut records, "Gf<3, 2>", Gf::<3, 2>);
    expect_bytes(&mut records, "Gf<P61, 3, 3>", Gf::<P61, 3, 3>);
    for (p, k) in [(2, 64), (2, 128), (3, 16), (5, 20), (257, 3), (65_537, 4), (P61, 2)] {
        expect_bytes(&mut records, &format!("GaloisField {p}^{k}"), GaloisField::<2>::new(p, k).unwrap());
    }

    expect_bytes(&mut records, "derived 7^2", F49);
    expect_bytes(&mut records, "derived 7^6", F7To6);
    expect_bytes(&mut records, "derived (2^127 - 1)^2", Fq2);
    expect_bytes(&mut records, "Adjoin 7^6", Adjoin::<F49, 'v', 3, 2, 1>::default());

    let binary = tower(&2.into(), &[("a", "a^2 + a + 1"), ("b", "b^2 + b + a"), ("c", "c^2 + c + a*b")]);
    expect_bytes(&mut records, "FiniteTower 2^8", binary);
    expect_bytes(
        &mut records,
        "FiniteTower 7^6",
        tower(&7.into(), &[("i", "i^2 + 1"), ("v", "v^3 - i - 2")]),
    );
    expect_bytes(&mut records, "FiniteTower (2^127 - 1)^2", tower(&mersenne(127), &[("u", "u^2 + 1")]));
    records.finish();
}

/// The command's records hold the larger fields, and those whose p does not fit a word.
#[test]
fn moduli_are_unchanged() {
    let mut records = Records::open("moduli.txt");
    let highest_degrees = [
        (2, 128),
        (3, 40),
        (5, 24),
        (7, 20),
        (11, 16),
        (13, 16),
        (101, 12),
        (251, 8),
        (257, 8),
        (65_537, 4),
        ((1 << 31) - 1, 3),
        (P61, 2),
    ];
    for (p, highest) in highest_degrees {
        for k in 1..=highest {
            let modulus = GaloisField::<2>::new(p, k).unwrap().modulus();
            records.expect(&format!("{p}^{k}"), &modulus.to_string());
            if (2..=12).contains(&k) {
                assert_eq!(find_irreducible(modulus.ring(), k, &Control::new()).as_ref(), Ok(&modulus));
            }
        }
    }
    records.expect("Gf<2, 8>", &Gf::<2, 8>::modulus().to_string());
    records.expect("Gf<3, 2>", &Gf::<3, 2>::modulus().to_string());
    records.expect("Gf<P61, 3, 3>", &Gf::<P61, 3, 3>::modulus().to_string());
    records.finish();
}
