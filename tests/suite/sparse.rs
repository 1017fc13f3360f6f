//! Sparse arithmetic against evaluation.

use rand::RngExt;
use splitfield::prelude::*;

use crate::support::{integer, prime, seeded, simplex, sparse};

fn check_arithmetic<F: FiniteField>(field: F) {
    seeded(12, |rng| {
        // Dense boxes, and exponents whose sums need a wider packing.
        let (n, terms, degree) =
            [(2, 200, 9), (3, 20, 100), (9, 8, 40_000), (20, 5, 3)][rng.random_range(0..4)];
        let [a, b] = [(); 2].map(|()| sparse(&field, n, terms, degree, rng));
        let point: Vec<_> = (0..n).map(|_| Elem::random(field.clone(), rng)).collect();
        let at = |f: &MPoly<F>| f.evaluate(&point).unwrap();
        let by_terms = a
            .terms()
            .map(|(exponents, c)| exponents.iter().zip(&point).fold(c, |c, (&e, x)| c * x.pow(e as u64)));
        assert_eq!(Some(at(&a)), by_terms.reduce(|sum, term| sum + term));
        let product = &a * &b;
        assert_eq!(
            [at(&product), at(&(&a - &b)), at(&a.pow(3))],
            [at(&a) * at(&b), at(&a) - at(&b), at(&a).pow(3)]
        );
        assert_eq!(product.exact_div(&b), Some(a.clone()));
        assert!(b.is_constant() || (&product + 1).exact_div(&b).is_none());
        assert_eq!(
            product.derivative(1).unwrap(),
            a.derivative(1).unwrap() * &b + &a * b.derivative(1).unwrap()
        );
        let value = sparse(&field, n, if degree < 50 { 2 } else { 1 }, 2, rng);
        let moved = [vec![at(&value)], point[1..].to_vec()].concat();
        assert_eq!(Ok(at(&a.substitute(0, &value).unwrap())), a.evaluate(&moved));
    });
}

#[test]
fn arithmetic_commutes_with_evaluation() {
    for_each_field!(check_arithmetic);
}

#[test]
fn dense_products_in_many_variables_are_exact_on_both_sides_of_the_grids_prime() {
    seeded(4, |rng| {
        for bits in [1, 16, 17, 19, 70] {
            // Coefficients of one size and sign make the product's as large as they can be.
            let sign = if rng.random() { 1 } else { -1 };
            let mut random = |degree| {
                let coefficient =
                    |_| Elem::from_raw(Integers, ((Integer::ONE << bits) - rng.random_range(0..2i64)) * sign);
                let monomials = simplex(5, degree);
                let coefficients: Vec<_> = monomials.iter().map(coefficient).collect();
                MPoly::<Integers>::from_terms(Integers, monomials.into_iter().zip(coefficients)).unwrap()
            };
            let (a, b) = (random(8), -random(9));
            let product = &a * &b;
            let point: Vec<_> = (0..5).map(|_| Integers.element(rng.random::<i64>())).collect();
            assert_eq!(
                product.evaluate(&point).unwrap(),
                a.evaluate(&point).unwrap() * b.evaluate(&point).unwrap()
            );
            for field in [2, 3, 32003].map(prime) {
                let [a, b, product] = [&a, &b, &product].map(|f| f.map(&field, |c| field.integer(c)));
                assert_eq!(a * b, product);
            }
        }
    });
}

#[test]
fn integer_products_and_quotients_are_exact_for_words_limbs_and_longer_coefficients() {
    seeded(30, |rng| {
        let sizes = [5, 63, 64, 128, 384, 385, 900];
        let [a, b] = [(); 2].map(|()| {
            let mixed = &sizes[..rng.random_range(1..=sizes.len())];
            let shape = sparse(&prime(2), 4, 25, 2, rng);
            let term = |(exponents, _)| {
                (exponents, Integers.element(integer(mixed[rng.random_range(0..mixed.len())], rng)))
            };
            MPoly::<Integers>::from_terms(Integers, shape.terms().map(term).collect::<Vec<_>>()).unwrap()
        });
        let product = &a * &b;
        let point: Vec<_> = (0..4).map(|_| Integers.element(rng.random::<i64>())).collect();
        let [left, right, whole] = [&a, &b, &product].map(|f| f.evaluate(&point).unwrap());
        assert_eq!(left * right, whole);
        assert_eq!((&product + 1).exact_div(&b), None);
        assert_eq!(product.exact_div(&b), Some(a));
    });
}

#[test]
fn exponents_widen_and_never_wrap() {
    let [x, y] = MPoly::<_, 2>::variables_over(prime(7));
    let huge = (&x + &y).pow(7usize.pow(22));
    assert_eq!((huge.degrees(), huge.term_count()), (vec![7usize.pow(22); 2], 2));
    let mut limits = splitfield::algebra::Limits::default();
    limits.exponent = u64::MAX;
    assert!(matches!(
        huge.pow_with(3, &Control::new().with_limits(limits)),
        Err(Error::LimitExceeded { .. })
    ));
    assert_eq!(x.pow(200) + &y - x.pow(200), y);
}

#[test]
fn dense_forms_round_trip() {
    let f = sparse(&prime(17), 2, 30, 8, &mut rand::SeedableRng::seed_from_u64(0)).into_fixed::<2>().unwrap();
    assert_eq!(MPoly::from(&f.to_bivariate(0, 1).unwrap()), f);
    assert!(f.to_univariate(0).is_err() && f.clone().into_fixed::<1>().is_err());
}
