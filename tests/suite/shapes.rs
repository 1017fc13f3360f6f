//! The shapes in several variables that have methods of their own, against planted answers.

use rand::RngExt;
use splitfield::factor::{Algorithm, GcdAlgorithm, SquarefreeAlgorithm};
use splitfield::prelude::*;
use splitfield::ring::WordPrimeField;
use splitfield::text::Reader;

use crate::support::{
    Rng, algorithms_in, assert_recovers, galois, integer, non_zero, prime, seeded, simplex, sparse,
};

type Coefficients<'a, R> = dyn Fn(&mut Rng) -> Elem<R> + 'a;

fn read<R: Factorable>(ring: R, text: &str) -> MPoly<R> {
    Reader::new(ring).with_variables(["x", "y", "z"]).read(text).unwrap()
}

/// Dense, of this degree in the last variable, and irreducible by Eisenstein's criterion at the first plus 1.
fn dense_irreducible<R: Factorable>(
    ring: &R,
    variables: usize,
    degree: usize,
    coefficient: &Coefficients<R>,
    rng: &mut Rng,
) -> MPoly<R> {
    let variable = |index| MPoly::variable(ring.clone(), index, variables).unwrap();
    let (x, y) = (variable(0), variable(variables - 1));
    let terms = simplex(variables, degree - 2).into_iter().map(|exponents| (exponents, coefficient(rng)));
    let middle: MPoly<R> = MPoly::from_terms(ring.clone(), terms.collect::<Vec<_>>()).unwrap();
    let lead = if rng.random() { variable(1) + &x * 2 + 1 } else { x.pow(0) };
    (lead * y.pow(degree) + (&x + 1) * (middle * y + 1)).primitive_part()
}

fn check_dense<R: Factorable>(ring: &R, coefficient: &Coefficients<R>) {
    let mut names = std::collections::BTreeSet::new();
    seeded(3, |rng| {
        let (variables, least) = [(3, 9), (4, 5), (6, 3)][rng.random_range(0..3)];
        let planted = [0, 1, 2].map(|i| dense_irreducible(ring, variables, least + i, coefficient, rng));
        let [gcd, first, second] = &planted;
        let (a, b) = (gcd * first, gcd * second);
        names.append(&mut algorithms_in(|control| {
            assert_eq!(a.cofactors_with(&b, control).as_ref(), Ok(&planted));
            assert_recovers(vec![(gcd.clone(), 1), (first.clone(), 1)], |f| f.factor_with(control).unwrap());
            assert_recovers(vec![(gcd.clone(), 2), (first.clone(), 1)], |f| f.factor_with(control).unwrap());
        }));
    });
    assert!(names.contains("ez") && names.contains("dense-lifting"), "{names:?} over {ring:?}");
}

#[test]
fn dense_factors_and_gcds_are_lifted_in_small_and_large_fields() {
    for field in [2, 3, 11, 257, 536870909].map(prime) {
        check_dense(&field, &|rng| non_zero(&field, rng));
    }
    for field in [galois(2, 2), galois(3, 5)] {
        check_dense(&field, &|rng| non_zero(&field, rng));
    }
    for bits in [3, 90] {
        check_dense(&Integers, &|rng| Elem::from_raw(Integers, integer(bits, rng) * 2 + 1));
    }
}

#[test]
fn powers_of_sums_are_lifted_by_their_terms_in_a_tiny_field() {
    for (p, power) in [(2, 12), (3, 10)] {
        // Each is linear in w, and primitive.
        let reader = Reader::new(prime(p)).with_variables(["w", "x", "y", "z"]);
        let planted = ["x + y*w", "y + z*w + w"]
            .map(|tail| reader.read(&format!("(1 + x + y + z)^{power} + {tail}")).unwrap());
        assert_recovers(planted.map(|g| (g, 1)).into(), |f| f.factor().unwrap());
    }
}

#[test]
fn yuns_algorithms_and_the_ez_gcd_run_on_the_dense_lifting() {
    let f = read(Integers, "(x*z^2 + y + 1)^2*(z^3 + x*y*z + 2)*(y*z + x + 3)^3");
    for algorithm in [SquarefreeAlgorithm::Ezsqfr, SquarefreeAlgorithm::YunHensel] {
        let names = algorithms_in(|control| assert_eq!(f.squarefree_by(algorithm, control), f.squarefree()));
        assert!(
            names.contains("ez") && names.contains("dense-lifting") && !names.contains("hu-monagan"),
            "{names:?}"
        );
    }
}

fn check_sparse_gcds_against_zippels(p: u64) {
    let field = prime(p);
    seeded(12, |rng| {
        let (variables, degree) = [(2, 300), (3, 40), (7, 6)][rng.random_range(0..3)];
        // A factor in fewer variables is a content, and one that only the leading coefficients share lengthens Γ.
        let mut random = |variables, terms| sparse(&field, variables, terms, degree, rng);
        let common = random(variables, 5) * random(variables - 1, 2);
        let lead = random(variables - 1, 2)
            * MPoly::variable(field, variables - 1, variables).unwrap().pow(degree + 1);
        let a = &common * (&lead + random(variables, 6));
        let b = &common * (&lead + random(variables, 3)) * random(1, 2);

        let by = |algorithm| a.cofactors_by(&b, algorithm, &Control::new()).unwrap();
        let [gcd, first, second] = by(GcdAlgorithm::HuMonagan);
        assert!(&gcd * &first == a && &gcd * &second == b && gcd.exact_div(&common).is_some());
        assert_eq!(
            [by(GcdAlgorithm::Zippel), by(GcdAlgorithm::Auto)].map(|[gcd, ..]| gcd),
            [gcd.clone(), gcd]
        );
    });
}

// These are the slowest tests, so they are two, which run side by side.
#[test]
fn sparse_gcds_agree_with_zippels_whatever_their_contents() {
    [2, 32003, (1 << 61) - 1].into_iter().for_each(check_sparse_gcds_against_zippels);
}

#[test]
fn sparse_gcds_agree_with_zippels_in_small_odd_characteristic() {
    check_sparse_gcds_against_zippels(3);
}

#[test]
fn fairly_dense_products_have_the_same_gcd_whether_or_not_few_images_suffice() {
    for field in [2, 3, 32003].map(prime) {
        seeded(6, |rng| {
            let (variables, terms, degree) = [(2, 40, 45), (3, 45, 7), (4, 60, 3)][rng.random_range(0..3)];
            let [common, first, second] = [(); 3].map(|()| sparse(&field, variables, terms, degree, rng));
            let (a, b) = (&common * first, &common * second);
            let by = |algorithm| a.cofactors_by(&b, algorithm, &Control::new()).unwrap();
            let cofactors = by(GcdAlgorithm::Auto);
            assert!(cofactors[0].exact_div(&common).is_some() && &cofactors[0] * &cofactors[1] == a);
            assert_eq!(cofactors, by(GcdAlgorithm::Brown));

            let repeated = &a * &common;
            let parts = repeated.squarefree().unwrap();
            assert!(parts.verify(&repeated));
            let powers =
                parts.into_iter().filter(|(_, multiplicity)| *multiplicity > 1).map(|(g, m)| g.pow(m));
            assert!(powers.reduce(|g, h| g * h).unwrap().exact_div(&common.pow(2)).is_some());
            // Musser's algorithm needs a characteristic above the degree.
            if field.modulus() > 3 {
                assert_eq!(
                    repeated.squarefree(),
                    repeated.squarefree_by(SquarefreeAlgorithm::Musser, &Control::new())
                );
            }
        });
    }
}

#[test]
fn a_small_gcd_of_dense_operands_is_interpolated() {
    for field in [2, 3, 32003, (1 << 61) - 1].map(prime) {
        seeded(2, |rng| {
            let coefficient = |rng: &mut Rng| non_zero(&field, rng);
            let [first, second, large] =
                [18, 19, 8].map(|degree| dense_irreducible(&field, 3, degree, &coefficient, rng));
            let small = read(field, "z^5 + z^2 + x + y + 1");
            for (common, is_small) in [(small, true), (large, false)] {
                let names = algorithms_in(|control| {
                    let cofactors = (&common * &first).cofactors_with(&(&common * &second), control);
                    assert_eq!(cofactors, Ok([common.clone(), first.clone(), second.clone()]));
                });
                // A small field would need an extension for the images.
                assert!(field.modulus() <= 3 || names.contains("ez") != is_small, "{names:?}");
            }
        });
    }
}

#[test]
fn sparse_gcds_over_small_fields_are_found_with_and_without_tables_of_logarithms() {
    // Short operands do not repay the tables, and the square of 521 is too large for them.
    for field in [(2, 1), (3, 1), (3, 2), (11, 1), (257, 1), (521, 1)].map(|(p, k)| galois(p, k)) {
        seeded(2, |rng| {
            for terms in [5, 50] {
                let common = sparse(&field, 5, terms, 9, rng).primitive_part();
                let first = sparse(&field, 5, terms, 9, rng);
                let second = &first + 1;
                let cofactors = (&common * &first).cofactors_with(&(&common * &second), &Control::new());
                assert_eq!(cofactors, Ok([common, first, second]));
            }
        });
    }
}

#[test]
fn gcds_of_low_degree_are_sheared() {
    for field in [2, 3, 257, 32003].map(prime) {
        seeded(3, |rng| {
            let variables = rng.random_range(12..15);
            let x = |i: usize| MPoly::variable(field, i, variables).unwrap();
            let mut draw = |terms: usize| {
                let mut f = x(0) + 1;
                for _ in 0..terms {
                    let scalar = non_zero(&field, rng);
                    f += (0..4).map(|_| x(rng.random_range(0..variables))).reduce(|m, n| m * n).unwrap()
                        * scalar;
                }
                f
            };
            // In turn the gcd and a cofactor are the shortest, and the gcd has a factor free of the last variable.
            let [short, long, other] = [50, 90, 80].map(&mut draw);
            let with_content = &short * (x(1) + 1);
            for (common, first) in [(&short, &long), (&long, &short), (&with_content, &long)] {
                let (a, b) = (common * first, common * &other);
                let names = algorithms_in(|control| {
                    let cofactors = a.cofactors_with(&b, control).unwrap();
                    assert!(cofactors[0].exact_div(common).is_some());
                    assert_eq!(Ok(cofactors), a.cofactors_by(&b, GcdAlgorithm::Zippel, &Control::new()));
                });
                assert!(names.contains("shear"));
            }
        });
    }
}

#[test]
fn gcds_of_high_degree_stay_sparse() {
    let gcd = |a: &str, b: &str| read(Integers, a).gcd(&read(Integers, b)).unwrap();
    assert_eq!(gcd("x^100000000 - 1", "x^60000000 - 1"), read(Integers, "x^20000000 - 1"));
    assert_eq!(gcd("x^600 - y^600", "x^1000 - y^1000"), read(Integers, "x^200 - y^200"));
    let common = "(x^5000 + y^5000 + 1)";
    assert_eq!(gcd(&format!("{common}*(x + y)"), &format!("{common}*(x - y + 1)")), read(Integers, common));
}

#[test]
fn gcds_over_z_agree_on_both_sides_of_the_heuristic_and_of_the_proof_by_size() {
    seeded(40, |rng| {
        let (variables, degree) = [(1, 2), (1, 9), (2, 2), (3, 1), (3, 5)][rng.random_range(0..5)];
        let mut random = || {
            let bits = [2, 30, 200, 3000][rng.random_range(0..if degree > 2 { 3 } else { 4 })];
            let terms = simplex(variables, degree)
                .into_iter()
                .map(|e| (e, Elem::from_raw(Integers, integer(bits, rng) * 2 + 1)));
            MPoly::<Integers>::from_terms(Integers, terms.collect::<Vec<_>>()).unwrap()
        };
        let common = random();
        let (a, b) = (&common * random() * 6, &common * random() * -4);
        let [gcd, first, second] = a.cofactors_with(&b, &Control::new()).unwrap();
        assert!(&gcd * &first == a && &gcd * &second == b && gcd.exact_div(&(common * 2)).is_some());

        // The quotients are coprime if their images are, at a prime that keeps a leading term.
        let field = prime(536870909);
        let [first_image, second_image] = [&first, &second].map(|f| f.map(&field, |c| field.integer(c)));
        assert!(first_image.gcd(&second_image).unwrap().is_one());
        assert!(first.content().raw().gcd(second.content().raw()).is_one());
    });
}

#[test]
fn a_gcd_over_z_that_is_right_only_at_the_first_primes_is_refuted() {
    seeded(3, |rng| {
        let coefficient = |rng: &mut Rng| Integers.element(integer(80, rng));
        let [common, first, second] =
            [7, 8, 9].map(|degree| dense_irreducible(&Integers, 3, degree, &coefficient, rng));
        // The primes of the modular methods, from the first on.
        let primes = (1..1u64 << 25).rev().map(|c| c << 24 | 1).filter(|&p| WordPrimeField::new(p).is_ok());
        let mut modulus = Integer::ONE;
        for p in primes.take(4) {
            modulus *= Integer::from(p);
            let first = &first + read(Integers, "x*y") * Integers.element(modulus.clone());
            let cofactors = (&common * &first).cofactors_with(&(&common * &second), &Control::new());
            assert_eq!(cofactors, Ok([common.clone(), first, second.clone()]));
        }
    });
}

#[test]
fn quadratics_split_as_they_do_by_lifting() {
    fn check<R: Factorable>(ring: R) {
        for text in [
            "(x*z + y + 1)*(3*y*z + x^2 - 5)",
            "(z + x*y)*(z - x*y + 1)",
            "z^2 - x^2*y^4 - 2*x^2*y^2 - 2*x^2",
            "(x + y)*z^2 + z + x*y",
        ] {
            let f = read(ring.clone(), text);
            assert_eq!(f.factor(), f.factor_by(Algorithm::Lecerf, &Control::new()), "{text} over {ring:?}");
        }
    }
    [2, 3, 7, 32003].map(prime).into_iter().for_each(check);
    check(Integers);
    let planted = ["3^9000*x + 5^7000*y + 1", "7^5000*x - y + 2^9000"].map(|text| (read(Integers, text), 1));
    assert_recovers(planted.into(), |f| f.factor().unwrap());
}

#[test]
fn a_polytope_proves_only_what_is_so() {
    // A dense image of this would pass the memory limit.
    assert!(
        read(Integers, "x^100000007 + y^100000037*z + z^100000039 + x*y + 1")
            .factor()
            .is_ok_and(|f| f.len() == 1)
    );
    for field in [2, 3, 32003].map(prime) {
        seeded(60, |rng| {
            let [a, b] = [2, 3].map(|terms| sparse(&field, 3, terms, 9, rng));
            for f in [&a * &b, &a + &b].into_iter().filter(|f| !f.is_zero()) {
                assert_eq!(f.factor(), f.factor_by(Algorithm::Lecerf, &Control::new()), "{f}");
            }
        });
    }
}
