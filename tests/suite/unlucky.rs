//! Inputs that are built against the first primes and points that the algorithms would choose.

use std::time::Duration;

use rand::RngExt;
use splitfield::extension::Extension;
use splitfield::factor::{Algorithm, SquarefreeAlgorithm};
use splitfield::fraction::RationalFunctions;
use splitfield::prelude::*;
use splitfield::text::Reader;

use crate::support::{prime, seeded};

/// The product of the first multi-modular primes, which are 1 modulo 2^24 and come down from 2^49.
fn large_primes(count: usize) -> Integer {
    (1..1u64 << 25).rev().map(|c| Integer::from(c << 24 | 1)).filter(Integer::is_prime).take(count).product()
}

/// The product of the primes that screen degrees, of the first lifting primes, and of the coprimality test's.
fn small_primes() -> Integer {
    (2..64).chain(1 << 15..33_000).chain([i32::MAX]).map(Integer::from).filter(Integer::is_prime).product()
}

/// A hang becomes a failure.
fn patient(seed: u64) -> Control {
    Control::new().with_seed(seed).with_timeout(Duration::from_secs(600))
}

/// Two irreducible polynomials that agree modulo P, or that lose a degree, a content or irreducibility there.
const PAIRS: [[&str; 2]; 7] = [
    ["x + y + 1", "x + y + 1 + P"],
    ["x*y + z + 1", "x*y + z + 1 + P*x"],
    ["P*y^2 + y + x + 1", "y^2 + P*x*y + x"],
    ["(x + 1)*(y + 2) + P", "x^2 + y^2 + x + 3"],
    ["(x + y)^2 + P*(z + 1)", "x*z + y + P"],
    ["x^2 - y^2 + P*(y + 1)", "P*x + P*y + 1"],
    ["x + 1", "x + 1 + P"],
];

fn check_pairs<R: Factorable>(ring: R, multiple: &Integer, seed: u64) {
    let control = patient(seed);
    let reader = Reader::new(ring).with_variables(["x", "y", "z"]);
    for pair in PAIRS {
        let [a, b] = pair.map(|text| reader.read(&text.replace('P', &multiple.to_string())).unwrap());
        let planted = [(a.primitive_part(), 1), (b.primitive_part(), 2)];
        let assert_planted = |found: Factorization<MPoly<R>>, multiplicities: [usize; 2]| {
            let found: Vec<_> = found.iter().map(|(g, m)| (g.primitive_part(), *m)).collect();
            let is_found = |((g, _), m): (&(MPoly<R>, usize), usize)| found.contains(&(g.clone(), m));
            assert!(found.len() == 2 && planted.iter().zip(multiplicities).all(is_found), "{pair:?}");
        };

        let repeated = &a * b.pow(2);
        for algorithm in [Algorithm::Auto, Algorithm::Lecerf] {
            assert_planted((&a * &b).factor_by(algorithm, &control).unwrap(), [1, 1]);
        }
        assert_planted(repeated.factor_with(&control).unwrap(), [1, 2]);
        for algorithm in
            [SquarefreeAlgorithm::Auto, SquarefreeAlgorithm::Ezsqfr, SquarefreeAlgorithm::YunHensel]
        {
            assert_planted(repeated.squarefree_by(algorithm, &control).unwrap(), [1, 2]);
        }
        let [gcd, ..] = (&a * &b).cofactors_with(&b.pow(2), &control).unwrap();
        assert_eq!(gcd.primitive_part(), b.primitive_part(), "{pair:?}");
    }
}

#[test]
fn multiples_of_the_first_primes_do_not_stall_the_integers() {
    check_pairs(Integers, &large_primes(4), 0);
    check_pairs(Integers, &small_primes(), 0);
    seeded(3, |rng| {
        check_pairs(
            Integers,
            &(large_primes(rng.random_range(1..20)) * rng.random_range(1..99i64)),
            rng.random(),
        )
    });
}

#[test]
fn multiples_of_the_first_primes_do_not_stall_fields_over_q() {
    check_pairs(RationalFunctions::new(Rationals, ["t"]).unwrap(), &large_primes(4), 0);
    check_pairs(
        Extension::new(&"a^2 + 1".parse::<Poly<Rationals>>().unwrap(), "a").unwrap(),
        &large_primes(9),
        0,
    );
}

/// Two factors that meet over every point in a range.
fn check_points<R: Factorable>(ring: R, points: std::ops::Range<i64>, seed: u64) {
    let [x, y] = MPoly::<R, 2>::variables_over(ring);
    let vanishing = points.map(|point| &x - point).reduce(|a, b| a * b).unwrap();
    let [a, b] = [y.pow(2) + &x + 1, y.pow(2) + &x + 1 + vanishing * &y];
    let control = patient(seed);
    for algorithm in [Algorithm::Auto, Algorithm::Lecerf] {
        let found = (&a * &b).factor_by(algorithm, &control).unwrap();
        assert!(found.len() == 2 && found.verify(&(&a * &b)));
    }
    let repeated = &a * b.pow(2);
    for algorithm in [SquarefreeAlgorithm::Auto, SquarefreeAlgorithm::Ezsqfr] {
        let found = repeated.squarefree_by(algorithm, &control).unwrap();
        assert_eq!(found.factors(), [(a.primitive_part(), 1), (b.primitive_part(), 2)]);
    }
    assert_eq!((&a * &b).cofactors_with(&b.pow(2), &control).unwrap()[0], b.primitive_part());
}

#[test]
fn factors_that_meet_at_the_first_points_are_told_apart() {
    seeded(2, |rng| {
        check_points(Integers, -14..15, rng.random());
        for p in [3, 5, 31] {
            check_points(prime(p), 0..p as i64, rng.random());
        }
    });
}
