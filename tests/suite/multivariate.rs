//! Gcds, decompositions and factors in three or more variables, against planted answers.

use std::collections::BTreeMap;

use rand::RngExt;
use splitfield::extension::Extension;
use splitfield::factor::{Algorithm, GcdAlgorithm, SquarefreeAlgorithm, yun};
use splitfield::prelude::*;
use splitfield::text::Reader;

use crate::support::{
    Rng, algorithms_in, assert_recovers, galois, integer, irreducible_over_z, non_zero, prime, seeded, sparse,
};

/// Draws a coefficient.
type Coefficients<'a, R> = dyn Fn(&mut Rng) -> Elem<R> + 'a;

/// A polynomial with at most this many terms, and this degree in each variable.
fn random_terms<R: Ring>(
    ring: &R,
    variables: usize,
    terms: usize,
    degree: usize,
    coefficient: &Coefficients<R>,
    rng: &mut Rng,
) -> MPoly<R> {
    let mut by_monomial = BTreeMap::new();
    for _ in 0..terms {
        let exponents: Vec<_> = (0..variables).map(|_| rng.random_range(0..=degree)).collect();
        by_monomial.insert(exponents, coefficient(rng));
    }
    MPoly::from_terms(ring.clone(), by_monomial).unwrap()
}

/// Normalized, and irreducible by Eisenstein's criterion at the first variable. Every variable occurs,
/// and it is not monic in the last, in which it has this degree above 2.
fn irreducible_over<R: Factorable>(
    ring: &R,
    variables: usize,
    degree: usize,
    coefficient: &Coefficients<R>,
    rng: &mut Rng,
) -> MPoly<R> {
    let variable = |index| MPoly::variable(ring.clone(), index, variables).unwrap();
    let x = variable(0);
    let y = variable(variables - 1);
    let lead = (1..variables - 1).fold(x.clone(), |product, index| product * variable(index)) + 1;
    let middle = random_terms(ring, variables, 4, 1, coefficient, rng);
    (lead * y.pow(degree) + &x * (middle * &y + 1)).primitive_part()
}

/// `Q(a)` with `a² = 1/2`, so that a is not integral.
fn number_field() -> Extension<Rationals> {
    Extension::new(&(2 * Poly::<Rationals>::variable().pow(2) - 1), "a").unwrap()
}

fn algebraic_number(field: &Extension<Rationals>, rng: &mut Rng) -> Elem<Extension<Rationals>> {
    field.generator() * rng.random_range(1..1000i64) + rng.random_range(-1000..1000i64)
}

/// Takes several primes to recover.
fn long_integer(rng: &mut Rng) -> Elem<Integers> {
    Elem::from_raw(Integers, integer(100, rng))
}

/// Irreducible by Eisenstein's criterion at the first variable, and not monic in the last.
fn irreducible<F: FiniteField>(field: &F, variables: usize, rng: &mut Rng) -> MPoly<F> {
    let variable = |index| MPoly::variable(field.clone(), index, variables).unwrap();
    let (x, y) = (variable(0), variable(variables - 1));
    let (middle, degree) = (sparse(field, variables, 5, 2, rng), rng.random_range(4..7));
    let lead = variable(rng.random_range(1..variables - 1)).pow(rng.random_range(0..2)) * &x + 1;
    lead * y.pow(degree) + &x * (middle * &y + 1)
}

fn check_factors<F: FiniteField + Factorable>(field: F) {
    seeded(8, |rng| {
        let (n, p) = ([3, 4, 7][rng.random_range(0..3)], field.characteristic());
        let mut planted: Vec<_> = (0..3).map(|i| (irreducible(&field, n, rng), 1 + i / 2)).collect();
        planted.push((MPoly::variable(field.clone(), 1, n).unwrap() + 1, 3));
        if let Some(p) = [2, 3].into_iter().find(|&small| p == Integer::from(small as u64)) {
            // One is inseparable in each variable.
            let power = |i| MPoly::variable(field.clone(), i, n).unwrap();
            planted.extend((0..3).map(|i| (power(i).pow(p) + power((i + 1) % 3), 1)));
        }
        assert_recovers(planted, |f| f.factor().unwrap());
    });
}

#[test]
fn planted_factors_are_recovered() {
    [2, 3, 17, 536870909].into_iter().for_each(|p| check_factors(prime(p)));
    check_factors(galois(2, 2));
    seeded(10, |rng| {
        let (n, bits) = (rng.random_range(3..7), [3, 120][rng.random_range(0..2)]);
        let planted = (0..3).map(|i| (irreducible_over_z(n, 1 + i, bits, rng), 1 + i % 2)).collect();
        assert_recovers(planted, |f| f.factor().unwrap());
    });
}

#[test]
fn a_coefficient_with_many_terms_is_interpolated_in_batches() {
    let field = prime(536870909);
    seeded(1, |rng| {
        // Each is linear and primitive in the last variable, which stays the main one.
        let y = MPoly::variable(field, 5, 6).unwrap();
        let planted = [400, 3].map(|terms| (sparse(&field, 5, terms, 7, rng) * &y + 1, 1));
        assert_recovers(planted.into(), |f| f.factor_by(Algorithm::Lecerf, &Control::new()).unwrap());
    });
}

fn check_named_gcds<R: Factorable>(ring: &R, cases: u64, coefficient: &Coefficients<R>) {
    seeded(cases, |rng| {
        // Irreducible polynomials of different degrees are coprime. The gcd is the smallest of the
        // three or not, so that each of them is the one that is interpolated.
        let variables = rng.random_range(3..5);
        let mut degrees = [3, 4, 5];
        degrees.rotate_left(rng.random_range(0..3));
        let planted = degrees.map(|degree| irreducible_over(ring, variables, degree, coefficient, rng));
        let [gcd, first, second] = &planted;
        let a = gcd * first;
        let b = gcd * second;

        assert_eq!(a.cofactors_with(&b, &Control::new()).as_ref(), Ok(&planted));
        for algorithm in
            [GcdAlgorithm::Brown, GcdAlgorithm::Zippel, GcdAlgorithm::Hensel, GcdAlgorithm::HuMonagan]
        {
            let names = algorithms_in(|control| {
                assert_eq!(a.cofactors_by(&b, algorithm, control).as_ref(), Ok(&planted), "{algorithm}");
            });
            assert!(names.contains(&*algorithm.to_string()), "{algorithm} is not among {names:?}");
        }
    });
}

#[test]
fn every_gcd_algorithm_finds_the_planted_divisor_over_finite_fields() {
    for field in [2, 3, 536870909].map(prime) {
        check_named_gcds(&field, 6, &|rng| non_zero(&field, rng));
    }
    // The first two are too small, and move to an extension.
    for field in [galois(2, 2), galois(3, 2), galois(2, 67), galois(32003, 2)] {
        check_named_gcds(&field, 4, &|rng| non_zero(&field, rng));
    }
}

#[test]
fn every_gcd_algorithm_finds_the_planted_divisor_in_characteristic_zero() {
    check_named_gcds(&Integers, 6, &long_integer);
    let field = number_field();
    check_named_gcds(&field, 3, &|rng| algebraic_number(&field, rng));
}

fn check_squarefree_by_lifting<R: Factorable>(ring: &R, highest: usize, coefficient: &Coefficients<R>) {
    seeded(2, |rng| {
        let planted = [(4, 1), (3, highest)].map(|(degree, multiplicity)| {
            (irreducible_over(ring, 3, degree, coefficient, rng), multiplicity)
        });
        let f = &planted[0].0 * planted[1].0.pow(highest);
        for algorithm in [SquarefreeAlgorithm::Ezsqfr, SquarefreeAlgorithm::YunHensel] {
            assert_eq!(
                f.squarefree_by(algorithm, &Control::new()).unwrap().factors(),
                planted,
                "{algorithm}"
            );
        }
    });
}

#[test]
fn squarefree_factors_are_lifted_over_finite_fields_and_number_fields() {
    // Yun's algorithms need multiplicities below the characteristic.
    for (p, highest) in [(3, 2), (5, 3), (536870909, 3)] {
        check_squarefree_by_lifting(&prime(p), highest, &|rng| non_zero(&prime(p), rng));
    }
    for (field, highest) in [(galois(3, 2), 2), (galois(32003, 2), 3)] {
        check_squarefree_by_lifting(&field, highest, &|rng| non_zero(&field, rng));
    }
    let field = number_field();
    check_squarefree_by_lifting(&field, 3, &|rng| algebraic_number(&field, rng));
}

#[test]
fn every_squarefree_algorithm_finds_the_planted_multiplicities() {
    use SquarefreeAlgorithm::*;
    seeded(4, |rng| {
        let planted: Vec<_> = (1..=3).map(|m| (irreducible_over_z(3, 1 + m % 2, 5, rng), m)).collect();
        let f = planted.iter().map(|(f, m)| f.pow(*m)).reduce(|a, b| a * b).unwrap();
        let expected: Vec<_> = planted.iter().map(|(f, m)| (f.primitive_part(), *m)).collect();
        for algorithm in [Auto, Horowitz, Musser, Yun, Ezsqfr, YunHensel] {
            assert_eq!(
                f.squarefree_by(algorithm, &Control::new()).unwrap().factors(),
                expected,
                "{algorithm}"
            );
        }
    });
}

#[test]
fn the_fail_safe_test_errs_only_on_the_safe_side() {
    let test = |text: &str, point: [i64; 3]| {
        let f: MPoly<Integers, 3> = text.parse().unwrap();
        yun::fail_safe_test(&f, 2, &point.map(Elem::from), &Control::new()).unwrap()
    };
    assert!(test("z^2 - x*y", [1, 1, 0]) && !test("z^2 - x*y", [0, 1, 0]));
    assert!(!test("(x*z + 1)^2 * (z + y)", [0, 1, 0]));
}

#[test]
fn special_shapes_and_misleading_images_are_handled() {
    let reader = Reader::new(Integers).with_variables(["w", "x", "y", "z"]);
    let shapes: [&[&str]; 4] = [
        &["w - x", "w - y", "w - z", "x - y", "x - z", "y - z"],
        &["x^3 + y^3 + z^3", "w^2 + x*y", "w"],
        &["x^20*y^10 + z^30 + 2", "x^10 - 3*y^20*z^10"],
        &["z^2 - x^2 + w*y*(w^2 - 1)*(y^2 - 1)", "x*y*z^2 + w + 1"],
    ];
    for factors in shapes {
        let planted = factors.iter().map(|text| (reader.read(text).unwrap(), 1)).collect();
        assert_recovers(planted, |f| f.factor().unwrap());
    }
}

#[test]
fn resultants_of_linear_polynomials_are_substitutions() {
    for p in [2, 32003] {
        seeded(6, |rng| {
            let (g, root) = (irreducible(&prime(p), 4, rng), sparse(&prime(p), 3, 3, 2, rng));
            let line = MPoly::variable(prime(p), 3, 4).unwrap() - &root;
            assert_eq!(line.resultant(&g, 3), g.substitute(3, &root));
        });
    }
}
