//! Univariate factoring against Berlekamp's count of factors.

use rand::RngExt;
use splitfield::extension::Extension;
use splitfield::factor::univariate::{distinct_degree, equal_degree, find_irreducible};
use splitfield::poly::PolyModulus;
use splitfield::prelude::*;

use crate::support::{galois, large, poly, poly_up_to, prime, seeded, tower};

/// Square-free, with a Frobenius map that fixes only the constants.
fn is_irreducible_by_berlekamp<F: FiniteField>(f: &Poly<F>) -> bool {
    let Ok(modulus) = PolyModulus::new(f) else { return false };
    let (field, n) = (f.ring(), f.degree().unwrap());
    let image = modulus.pow(&Poly::variable_over(field.clone()), &field.order());
    let powers: Vec<_> =
        std::iter::successors(Some(f.pow(0)), |power| Some(modulus.mul(power, &image))).take(n).collect();
    let frobenius = Matrix::from_fn(field.clone(), n, n, |i, j| powers[i].coefficient(j).into_raw());
    f.gcd(&f.derivative()).unwrap().is_one()
        && (frobenius - Matrix::identity(field.clone(), n)).rank() == n - 1
}

fn check_factor<F: FiniteField>(field: F, largest: usize) {
    seeded(6, |rng| {
        let small = (0..rng.random_range(0..8))
            .map(|_| poly_up_to(&field, 6, rng).pow([1, 1, 2, 3, 4, 6][rng.random_range(0..6)]));
        let f = small.reduce(|a, b| a * b).map_or(Poly::from(field.element(1)), |f| f)
            * poly_up_to(&field, largest, rng);
        let factors = f.factor().unwrap();
        assert!(factors.verify(&f) && factors.factors().is_sorted_by(|a, b| a.0 < b.0));
        for (g, _) in &factors {
            assert!(
                g.leading_coefficient().is_one()
                    && is_irreducible_by_berlekamp(g)
                    && g.is_irreducible().unwrap(),
                "{g}"
            );
        }
        assert_eq!(f.is_irreducible(), Ok(matches!(factors.factors(), [(_, 1)])));
        let linear =
            factors.iter().filter(|(g, _)| g.degree() == Some(1)).map(|(g, m)| (-g.coefficient(0), *m));
        assert_eq!(f.roots().unwrap(), Vec::from_iter(linear.collect::<std::collections::BTreeSet<_>>()));
        let bound = rng.random_range(0..8);
        let small = Vec::from_iter(factors.iter().filter(|(g, _)| g.degree() <= Some(bound)).cloned());
        assert_eq!(f.factors_up_to(bound), Ok(small));
        assert_eq!(f.factor_with(&Control::new().with_seed(rng.random()).with_threads(2)), Ok(factors));
    });
}

#[test]
fn factors_are_irreducible_and_multiply_back() {
    for_each_field!(check_factor, 120);
    [2, 3, 536870909].into_iter().for_each(|p| check_factor(prime(p), 700));
    check_factor(large(), 60);
    check_factor(tower(&2.into(), &[2, 2]), 20);
    check_factor(tower(&(Integer::from(2).pow(89) - 1), &[]), 20);
}

fn check_equal_degree<F: FiniteField>(field: F) {
    seeded(3, |rng| {
        let degree = rng.random_range(1..24);
        let candidates = std::iter::repeat_with(|| poly(&field, degree, rng).monic())
            .filter(|f| f.is_irreducible().unwrap());
        let planted = Vec::from_iter(candidates.take(4).collect::<std::collections::BTreeSet<_>>());
        let product = planted.iter().cloned().reduce(|a, b| a * b).unwrap();
        assert_eq!(distinct_degree(&product, &Control::new()), Ok(vec![(product.clone(), degree)]));
        assert_eq!(product.is_irreducible(), Ok(planted.len() == 1));
        assert_eq!(equal_degree(&product, degree, &Control::new()), Ok(planted));
        assert!(equal_degree(&product, degree + 1, &Control::new()).is_err());
        assert!(is_irreducible_by_berlekamp(&find_irreducible(&field, degree, &Control::new()).unwrap()));
    });
}

#[test]
fn equal_degrees_split() {
    for_each_field!(check_equal_degree);
}

#[test]
fn the_field_polynomial_has_gauss_s_count_of_factors() {
    let count = |factors: Factorization<Poly<_>>, degree| {
        factors.iter().filter(|(g, _)| g.degree() == Some(degree)).count()
    };
    let x = Poly::variable_over(galois(2, 1));
    assert_eq!(count((x.pow(1 << 10) - &x).factor().unwrap(), 10), 99);
    let x = Poly::variable_over(galois(3, 2));
    assert_eq!(count((x.pow(729) - &x).factor().unwrap(), 3), 240);
}

#[test]
fn zero_and_constants() {
    let zero = Poly::from_integers(prime(7), [0]);
    assert!(
        matches!(zero.factor(), Err(Error::ZeroPolynomial { .. }))
            && zero.roots().is_err()
            && zero.squarefree().is_err()
    );
    let three = &zero + 3;
    assert_eq!(
        (three.factor().unwrap().to_string(), three.roots(), three.is_irreducible()),
        ("3".into(), Ok(vec![]), Ok(false))
    );
}

#[test]
fn sums_and_products_of_many_polynomials_are_those_taken_in_turn() {
    seeded(20, |rng| {
        let terms = Vec::from_iter((0..rng.random_range(0..40)).map(|_| poly_up_to(&Fp::<101>, 3, rng)));
        assert_eq!(terms.iter().sum::<Poly<_>>(), terms.iter().fold(Poly::from(0), |sum, f| sum + f));
        assert_eq!(
            terms.iter().product::<Poly<_>>(),
            terms.iter().fold(Poly::from(1), |product, f| product * f)
        );
    });
}

#[test]
fn a_long_packed_field_agrees_with_an_extension_by_its_modulus() {
    type Field163 = Gf<2, 163, 3>;
    assert_eq!(Field163::modulus().to_string(), "x^163 + x^7 + x^6 + x^3 + 1");
    let (field, plain) = (Field163::default(), Extension::new(&Field163::modulus(), "a").unwrap());
    let down = |f: &Poly<Field163>| f.map(&plain, |c| plain.with_coordinates(&field.coordinates(c)));
    seeded(4, |rng| {
        let (f, g) = (poly(&field, 9, rng), poly(&field, 4, rng));
        assert_eq!(down(&(&f * &g)), down(&f) * down(&g));
        assert_eq!(down(&(&f % &g)), down(&f) % down(&g));
        assert!(f.factor().unwrap().verify(&f));
    });
}

#[test]
fn roots_keep_multiplicities_that_the_characteristic_divides() {
    let (x, a) = (Poly::<Gf<3, 2>>::variable(), Gf::<3, 2>::generator());
    assert_eq!(((&x - a).pow(6) * (&x - 1)).roots(), Ok(vec![(1.into(), 1), (a, 6)]));
}
