//! Number fields and their towers: planted factors, Trager's norm as an oracle, and splitting fields.

use std::collections::BTreeSet;

use rand::RngExt;
use splitfield::extension::{Extension, NumberTower, PrimitiveElement};
use splitfield::factor::PerfectField;
use splitfield::prelude::*;
use splitfield::text::Reader;

use crate::support::{Rng, integer, poly, prime, seeded};

type NumberField = Extension<Rationals>;

fn read<R: Factorable>(ring: &R, variable: &str, text: &str) -> Poly<R> {
    let reader = Reader::new(ring.clone()).with_variables(&[variable.to_string()]);
    reader.read(text).unwrap().to_univariate(0).unwrap()
}

fn simple(modulus: &str) -> NumberField {
    Extension::new(&read(&Rationals, "a", modulus), "a").unwrap()
}

/// The tower whose generators are a, b and so on.
fn tower(moduli: &[&str]) -> NumberTower {
    let mut field = NumberTower::rationals();
    for (modulus, name) in moduli.iter().zip(["a", "b", "c", "d"]) {
        (field, _) = field.adjoin(&read(&field, name, modulus), name).unwrap();
    }
    field
}

/// A non-zero element in which every generator's low powers occur.
fn element<K: Field>(field: &K, bits: usize, rng: &mut Rng) -> Elem<K> {
    let mut value = field.element(2 * integer(bits, rng) + 1);
    for (_, generator) in field.generators() {
        let generator = Elem::new(field.clone(), generator);
        for _ in 0..6 {
            value = value * &generator + field.element(integer(bits, rng));
        }
    }
    if value.is_zero() { field.element(1) } else { value }
}

fn polynomial<K: Field>(field: &K, degree: usize, bits: usize, rng: &mut Rng) -> Poly<K> {
    Poly::from_elements(field.clone(), (0..=degree).map(|_| element(field, bits, rng))).unwrap()
}

fn mapped<K: Field, L: Field>(f: &Poly<K>, field: &L, image: impl Fn(&Elem<K>) -> Elem<L>) -> Poly<L> {
    Poly::from_elements(field.clone(), f.coefficients().map(|c| image(&c))).unwrap()
}

fn product<K: Field>(unit: Elem<K>, factors: &[(Poly<K>, usize)]) -> Poly<K> {
    factors.iter().fold(unit.into(), |product: Poly<K>, (g, m)| product * g.pow(*m))
}

/// The degrees of the factors of a square-free polynomial, from those over Q of the norm of a shift.
fn degrees_by_norm(f: &Poly<NumberField>) -> Vec<usize> {
    let field = f.ring();
    let n = field.modulus().degree().unwrap();
    let x = Poly::variable_over(field.clone());
    for shift in 1.. {
        let shifted = f.compose(&(&x + field.generator() * shift));
        let norm_at = |i: usize| shifted.evaluate(&field.element(i)).norm();
        let samples: Vec<_> =
            (0..=n * f.degree().unwrap()).map(|i| (Rationals.element(i), norm_at(i))).collect();
        let factors = Poly::interpolate(&samples).unwrap().factor().unwrap();
        if factors.factors().iter().all(|(_, m)| *m == 1) {
            let mut degrees: Vec<_> =
                factors.factors().iter().map(|(g, _)| g.degree().unwrap() / n).collect();
            degrees.sort();
            return degrees;
        }
    }
    unreachable!()
}

/// The degrees of the factors, once their product and the roots have been checked.
fn checked_degrees<K: Field + Factorable>(f: &Poly<K>) -> Vec<usize> {
    let factorization = f.factor().unwrap();
    let factors = factorization.factors();
    assert_eq!(product(f.leading_coefficient(), factors), *f);

    let linear = factors.iter().filter(|(g, _)| g.degree() == Some(1));
    let mut roots: Vec<_> = linear.map(|(g, m)| (-g.coefficient(0), *m)).collect();
    roots.sort();
    assert_eq!(f.roots().unwrap(), roots);

    let mut degrees: Vec<_> = factors.iter().map(|(g, _)| g.degree().unwrap()).collect();
    degrees.sort();
    degrees
}

/// With and without inert primes, on both sides of the degree for whole primes, and not all integral.
const MODULI: [&str; 6] =
    ["3*a - 2", "a^2 + 1", "2*a^3 - 3", "a^4 - 10*a^2 + 1", "a^6 + 108", "5*a^7 - 1000003*a^2 + 11"];

#[test]
fn factors_agree_with_those_of_the_norm() {
    for modulus in MODULI {
        let field = simple(modulus);
        seeded(2, |rng| {
            let bits = [2, 70][rng.random_range(0..2)];
            let f = polynomial(&field, 1, bits, rng) * polynomial(&field, rng.random_range(1..=3), 2, rng);
            assert_eq!(checked_degrees(&f), degrees_by_norm(&f), "{f} over {modulus}");
        });
    }
}

#[test]
fn repeated_factors_gcds_and_inverses_come_back() {
    for modulus in MODULI {
        let field = simple(modulus);
        seeded(2, |rng| {
            let [f, g, h] = [1, 2, 2].map(|degree| polynomial(&field, degree, 40, rng));
            assert_eq!((&f * &g).gcd(&(&g * &h)).unwrap(), g.monic());
            assert_eq!(f.monic() * f.leading_coefficient(), f);

            let x = Poly::variable_over(field.clone());
            assert_eq!(checked_degrees(&(f.pow(2) * g * x.pow(3))), [1, 1, 2]);
        });
    }
}

#[test]
fn polynomials_over_q_split_as_their_galois_groups_say() {
    // The roots of this one are ±√2 ± √3 ± √5 ± √7. It splits far at every place.
    let four_roots = "x^16 - 136*x^14 + 6476*x^12 - 141912*x^10 + 1513334*x^8 - 7453176*x^6 \
                      + 13950764*x^4 - 5596840*x^2 + 46225";
    let three_roots = "a^8 - 40*a^6 + 352*a^4 - 960*a^2 + 576";
    let cases: [(&str, &str, &[usize]); 10] = [
        ("a^2 - 11", four_roots, &[16]),
        ("a^4 - 10*a^2 + 1", four_roots, &[4; 4]),
        (three_roots, four_roots, &[2; 8]),
        (three_roots, &three_roots.replace('a', "x"), &[1; 8]),
        (
            "a^16 + 1",
            "x^48 - 1",
            &[1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2],
        ),
        ("a^32 + 1", "x^2 + 1", &[1, 1]),
        ("a^6 + 108", "x^6 + 108", &[1; 6]),
        ("a^9 - a - 1", "x^9 - x - 1", &[1, 8]),
        ("a^12 - 2", "x^12 - 2", &[1, 1, 2, 2, 2, 4]),
        ("a^3 - 2", "(7*x^3 - 14)^2*(x^2 + 3)", &[1, 2, 2]),
    ];
    for (modulus, f, degrees) in cases {
        assert_eq!(checked_degrees(&read(&simple(modulus), "x", f)), degrees, "{f} over {modulus}");
    }
}

/// 32771 is the first prime that is tried.
#[test]
fn unlucky_primes_are_passed_over() {
    let field = simple("a^2 - 32771");
    assert_eq!(checked_degrees(&read(&field, "x", "x^2 - 4*32771")), [1, 1]);
    let field = simple("a^2 + 1");
    for f in ["(x - a)*(x - a - 32771)", "(32771*x - a)*(x + 1)", "(x - 32771*a)*(x + 1)"] {
        assert_eq!(checked_degrees(&read(&field, "x", f)), [1, 1]);
    }
}

const TOWERS: [&[&str]; 5] = [
    &[],
    &["a^2 - 2", "b^2 - 3"],
    &["a^2 - 2", "2*b^2 - a", "c^2 + b/3 + 1"],
    &["a^3 - 2", "b - a^2", "c^2 + a*c + b"],
    &["2*a^2 + 1", "b^5 - a*b - 3"],
];

#[test]
fn towers_are_isomorphic_to_their_simple_fields() {
    for moduli in TOWERS {
        let field = tower(moduli);
        let primitive = PrimitiveElement::new(&field, "g").unwrap();
        let image = |a: &Elem<NumberTower>| primitive.to_simple(a).unwrap();
        assert_eq!(primitive.simple_field().modulus().degree(), Some(field.degree()));
        assert_eq!(image(&primitive.element()), primitive.simple_field().generator());

        seeded(2, |rng| {
            let [a, b] = [8, 3].map(|bits| element(&field, bits, rng));
            assert_eq!(image(&(&a * &b + &a)), image(&a) * image(&b) + image(&a));
            assert_eq!(primitive.to_tower(&image(&a)).unwrap(), a);
            assert_eq!(&a / &b * &b, a);
        });
    }
}

#[test]
fn towers_factor_as_their_simple_fields_do() {
    for moduli in TOWERS {
        let field = tower(moduli);
        let primitive = PrimitiveElement::new(&field, "g").unwrap();
        let image =
            |f: &Poly<NumberTower>| mapped(f, primitive.simple_field(), |c| primitive.to_simple(c).unwrap());
        seeded(1, |rng| {
            let [g, h] = [1, 2].map(|degree| polynomial(&field, degree, 3, rng));
            let f = &g * &h * read(&field, "x", "x^3 - 2");
            assert_eq!(checked_degrees(&f), checked_degrees(&image(&f)));
            assert_eq!(f.gcd(&(&h * (&g + 1))).unwrap(), h.monic());

            let [x, y] = MPoly::<_, 2>::variables_over(field.clone());
            let planted =
                [(&x * &y + element(&field, 3, rng), 2), (x.pow(2) + &y * element(&field, 3, rng) + 1, 1)];
            let planted = planted.map(|(g, m)| (g.to_dynamic(), m));
            crate::support::assert_recovers(planted.into(), |f| f.factor().unwrap());
        });
    }
}

#[derive(ExtensionField)]
#[field(base = Rationals, generator = "a", modulus = "a^2 - 2")]
struct Quadratic;

#[derive(ExtensionField)]
#[field(base = Quadratic, generator = "b", modulus = "b^2 - a - 1")]
struct Quartic;

/// The factors as text, since each type of field has its own canonical order.
fn factor_texts<K: Factorable>(f: &Poly<K>) -> BTreeSet<String> {
    f.factor().unwrap().into_iter().map(|(g, _)| g.to_string()).collect()
}

#[test]
fn a_derived_tower_answers_as_its_run_time_twin() {
    let text = "(x^4 - 2*x^2 - 1)*(a*x - b)";
    let twin = tower(&["a^2 - 2", "b^2 - a - 1"]);
    let factors = factor_texts(&read(&Quartic, "x", text));
    assert_eq!(factors.len(), 4);
    assert_eq!(factors, factor_texts(&read(&twin, "x", text)));
    assert_eq!(
        PrimitiveElement::new(&Quartic, "g").unwrap().simple_field(),
        PrimitiveElement::new(&twin, "g").unwrap().simple_field()
    );
}

/// The degree of the splitting field, once its roots and its modulus have been checked.
fn splitting_degree<K: PerfectField>(f: &Poly<K>) -> usize {
    let splitting = f.splitting_field("z", 100).unwrap();
    let field = splitting.field();
    assert!(field.modulus().is_irreducible().unwrap());

    let x = Poly::variable_over(field.clone());
    let linear: Vec<_> = splitting.roots().iter().map(|(root, m)| (&x - root, *m)).collect();
    let embedded = mapped(f, field, |c| field.embed(c).unwrap());
    assert_eq!(product(embedded.leading_coefficient(), &linear), embedded);

    let reseeded = f.splitting_field_with("z", splitting.degree(), &Control::new().with_seed(5)).unwrap();
    assert_eq!(reseeded.roots(), splitting.roots());
    assert!(matches!(f.splitting_field("z", splitting.degree() - 1), Err(Error::LimitExceeded { .. })));
    splitting.degree()
}

#[test]
fn splitting_fields_have_the_degrees_of_their_galois_groups() {
    for (f, degree) in [
        ("5", 1),
        ("x*(2*x - 1)^2", 1),
        ("x^3 - 3*x + 1", 3),
        ("3*x^3 - 2", 6),
        ("(x^2 - 2)^2*(x^2 - 3)*(x^2 - 6)", 4),
        ("x^4 - 2", 8),
        ("x^4 + 8*x + 12", 12),
        ("x^5 - 2", 20),
    ] {
        assert_eq!(splitting_degree(&read(&Rationals, "x", f)), degree, "{f}");
    }

    let field = tower(&["a^2 + 1", "b^2 - 2"]);
    for (f, degree) in [("x^4 + 1", 1), ("x^4 - 2", 2), ("(x^2 - a - b)*(x^2 - 3)", 4), ("x^3 - a*x - 1", 6)]
    {
        assert_eq!(splitting_degree(&read(&field, "x", f)), degree, "{f}");
    }
}

#[test]
fn a_finite_splitting_field_is_the_first_that_holds_the_roots() {
    for p in [2, 3, 101] {
        seeded(4, |rng| {
            let f = poly(&prime(p), 7, rng);
            let degrees = checked_degrees(&f);
            assert_eq!(Some(splitting_degree(&f)), (1..).find(|n| degrees.iter().all(|d| n % d == 0)));
        });
    }
}

#[test]
fn misuse_is_refused() {
    let field = tower(&["a^2 - 2"]);
    let f = read(&field, "x", "x^2 - 8");
    assert!(matches!(field.adjoin(&f, "b"), Err(Error::Reducible { .. })));
    assert!(matches!(f.splitting_field("a", 9), Err(Error::InvalidInput(_))));
    assert!(matches!((&f - &f).splitting_field("b", 9), Err(Error::ZeroPolynomial { .. })));
    assert_eq!(tower(&["a^2 - 3"]).embed_poly(&f), Err(Error::RingMismatch));
    assert!(matches!(PrimitiveElement::new(&prime(5), "g"), Err(Error::Unsupported(_))));

    let (larger, b) = field.adjoin(&(f + 5), "b").unwrap();
    assert_eq!(larger.embed(&field.element(3)).unwrap(), b.pow(2));
    assert_eq!(PrimitiveElement::new(&field, "g").unwrap().to_simple(&b), Err(Error::RingMismatch));
}
