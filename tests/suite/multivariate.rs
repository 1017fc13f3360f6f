//! Gcds, decompositions and factors in three or more variables, against planted answers.

use rand::RngExt;
use splitfield::factor::{GcdAlgorithm, SquarefreeAlgorithm, yun};
use splitfield::prelude::*;
use splitfield::text::Reader;

use crate::support::{Rng, assert_recovers, galois, irreducible_over_z, prime, seeded, sparse};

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
fn every_gcd_algorithm_finds_the_planted_divisor() {
    for p in [2, 3, 536870909] {
        seeded(6, |rng| {
            let n = rng.random_range(3..5);
            let [common, a] = [(); 2].map(|()| irreducible(&prime(p), n, rng).primitive_part());
            let b = &a * sparse(&prime(p), n, 3, 1, rng) + 1;
            for algorithm in
                [GcdAlgorithm::Auto, GcdAlgorithm::Brown, GcdAlgorithm::Zippel, GcdAlgorithm::Hensel]
            {
                let found = (&common * &a).cofactors_by(&(&common * &b), algorithm, &Control::new());
                assert_eq!(found, Ok([common.clone(), a.clone(), b.clone()]), "{algorithm}");
            }
        });
    }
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
