//! Sparse arithmetic against evaluation.

use rand::RngExt;
use splitfield::prelude::*;

use crate::support::{prime, seeded, sparse};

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
