//! Lecerf's decompositions against their defining properties and the paper's examples.

use std::collections::BTreeMap;

use rand::RngExt;
use splitfield::algebra::{GcdDomain, Limits};
use splitfield::factor::{SeparableDecomposition, separable, squarefree, yun};
use splitfield::prelude::*;

use crate::support::{
    Rng, bipoly, galois, irreducible_bipoly, irreducible_over_z, poly, poly_up_to, prime, seeded,
};

/// Properties S1 to S5, which determine the decomposition.
fn assert_is_decomposition<A: GcdDomain>(f: &Poly<A>, found: &SeparableDecomposition<Poly<A>>) {
    let ring = f.ring();
    let y = Poly::variable_over(ring.clone());
    assert!(
        found.verify(f) && found.factors().is_sorted_by(|a, b| a.root_multiplicity() < b.root_multiplicity())
    );
    let inflated: Vec<_> =
        found.factors().iter().map(|g| g.polynomial.compose(&y.pow(g.inseparable_degree))).collect();
    for (i, factor) in found.factors().iter().enumerate() {
        let g = &factor.polynomial;
        assert!(!ring.element(factor.multiplicity).is_zero() && g.content().is_one() && !g.is_constant());
        assert!(
            g.gcd(&g.derivative()).unwrap().is_one()
                && inflated[..i].iter().all(|h| h.gcd(&inflated[i]).unwrap().is_one())
        );
    }
}

/// A product of powers of polynomials in `y`, `y^p` and `y^(p^2)`.
fn twisted<R: Ring>(count: usize, rng: &mut Rng, mut part: impl FnMut(&mut Rng) -> Poly<R>) -> Poly<R> {
    let powers = (0..count).map(|_| {
        let g = part(rng);
        let p = usize::try_from(g.ring().characteristic()).ok().filter(|&p| p < 6).unwrap_or(1);
        let (q, m) =
            [(1, 1), (1, 2), (1, p), (1, p + 1), (p, 1), (p, 2), (p, p), (p * p, 1)][rng.random_range(0..8)];
        g.compose(&Poly::variable_over(g.ring().clone()).pow(q)).pow(m)
    });
    powers.reduce(|a, b| a * b).unwrap()
}

fn check_univariate<F: FiniteField>(field: F) {
    seeded(15, |rng| {
        let f = twisted(rng.random_range(1..7), rng, |rng| poly_up_to(&field, 12, rng));
        assert_is_decomposition(&f, &f.separable().unwrap());
        let parts = f.squarefree().unwrap();
        let radical = parts.iter().fold(f.pow(0), |product, (g, _)| product * g);
        assert!(
            parts.verify(&f)
                && parts.factors().is_sorted_by(|a, b| a.1 < b.1)
                && radical.gcd(&radical.derivative()).unwrap().is_one()
        );
    });
}

#[test]
fn univariate_decompositions_have_their_properties() {
    for_each_field!(check_univariate);
}

fn check_bivariate<F: FiniteField>(field: F) {
    seeded(8, |rng| {
        let f = twisted(2, rng, |rng| bipoly(&field, rng.random_range(0..3), rng.random_range(0..3), rng));
        let found = separable::multi_modular(&f, &Control::new()).unwrap();
        assert_is_decomposition(&f, &found);
        if f.degree() < Some(24) {
            assert_eq!(f.separable(), Ok(found));
        }
    });
}

#[test]
fn the_multi_modular_and_direct_methods_agree() {
    [2, 3, 5, 32003].into_iter().for_each(|p| check_bivariate(prime(p)));
    check_bivariate(galois(2, 2));
}

#[test]
fn the_multi_modular_method_finds_planted_multiplicities_over_z() {
    seeded(12, |rng| {
        let variables = rng.random_range(2..4);
        let bits = [4, 100][rng.random_range(0..2)];
        let x = MPoly::variable(Integers, 0, variables).unwrap();
        let content = (&x + 2).pow(2) * -6;

        let mut f = content.clone();
        let mut planted = Vec::new();
        for multiplicity in [1, rng.random_range(2..5)] {
            let mut g = x.pow(0);
            for degree in 2..rng.random_range(3..5) {
                g *= irreducible_over_z(variables, degree, bits, rng).primitive_part();
            }
            f *= g.pow(multiplicity);
            planted.push((g, 1, multiplicity));
        }

        let found = separable::multi_modular_over_integers(&f, &Control::new()).unwrap();
        let triples =
            found.factors().iter().map(|g| (g.polynomial.clone(), g.inseparable_degree, g.multiplicity));
        assert_eq!(triples.collect::<Vec<_>>(), planted);
        assert_eq!(found.content(), &content);
    });
}

#[test]
fn the_multi_modular_method_over_z_takes_degenerate_input() {
    let decompose = |f: &MPoly<Integers, 2>| separable::multi_modular_over_integers(f, &Control::new());
    let [x, y] = MPoly::<Integers, 2>::variables();
    assert!(matches!(decompose(&MPoly::default()), Err(Error::ZeroPolynomial { .. })));

    for free_of_y in [x.pow(0) * -4, x.pow(2) * 3 - 6] {
        let found = decompose(&free_of_y).unwrap();
        assert!(found.content() == &free_of_y && found.factors().is_empty());
    }

    let free_of_x = (&y * 2 + 1).pow(3) * &y * -5;
    assert_eq!(decompose(&free_of_x).unwrap().to_string(), "-5 * y * (2*y + 1)^3");
}

#[test]
fn the_memory_limit_reaches_the_operators_within_a_decomposition() {
    let mut limits = Limits::default();
    limits.memory = 1 << 16;
    let control = Control::new().with_limits(limits);

    let f = Poly::variable_over(prime(32003)) + 1;
    let found = squarefree::factor_by_separable(&f, &control, |g| {
        let power = MPoly::from_univariate(g).pow(20_000);
        Ok(vec![power.to_univariate(0)?])
    });
    assert!(matches!(found, Err(Error::LimitExceeded { .. })));
}

fn check_squarefree<F: FiniteField>(field: F) {
    seeded(8, |rng| {
        let mut planted = BTreeMap::new();
        for _ in 0..3 {
            let g = irreducible_bipoly(&field, rng.random_range(1..4), rng.random_range(1..4), rng);
            let g = if rng.random() { g.swap_variables() } else { g };
            *planted.entry(MPoly::from(&g).primitive_part()).or_insert(0) += rng.random_range(1..7usize);
        }
        let mut expected = BTreeMap::<usize, MPoly<F, 2>>::new();
        planted.iter().for_each(|(g, &m)| *expected.entry(m).or_insert(g.pow(0)) *= g);
        let f = planted.iter().map(|(g, &m)| g.pow(m)).reduce(|a, b| a * b).unwrap();
        assert_eq!(
            f.squarefree().unwrap().factors(),
            Vec::from_iter(expected.into_iter().map(|(m, g)| (g, m)))
        );
        assert!(f.separable().unwrap().verify(&f));
    });
}

#[test]
fn square_free_decomposition_finds_planted_multiplicities() {
    for_each_field!(check_squarefree);
}

#[test]
fn lecerf_s_examples() {
    let control = Control::new();
    let y = Poly::variable_over(prime(3));
    let f = y.pow(2) * (&y + 1).pow(3) * (&y + 2).pow(4);
    let split = separable::split(&f, &control).unwrap();
    assert_eq!((&split.low, &split.deflated), (&vec![(&y + 2, 1), (y.clone(), 2)], &((&y + 1) * (&y + 2))));
    let merged = separable::merge(&split, &split.deflated.separable().unwrap(), &control).unwrap();
    let triples: Vec<_> = merged
        .factors()
        .iter()
        .map(|g| (g.polynomial.clone(), g.inseparable_degree, g.multiplicity))
        .collect();
    assert_eq!(triples, [(y.clone(), 1, 2), (&y + 1, 3, 1), (&y + 2, 1, 4)]);

    let [x, y] = BiPoly::variables_over(prime(3));
    let f = (&y + 2 * &x).pow(7) * (y.pow(3) + 2 * &x).pow(3) * (y.pow(6) + &x);
    assert_eq!(
        separable::split(&f, &control).unwrap().deflated,
        (y.pow(2) + &x) * (&y + 2 * x.pow(3)).pow(2) * (&y + 2 * &x).pow(3)
    );
    let parts = squarefree::from_separable(&f.separable().unwrap(), &control).unwrap();
    assert_eq!(parts.factors(), [(y.pow(6) + &x, 1), (y.pow(3) + 2 * &x, 3), (&y + 2 * &x, 7)]);
    assert_eq!(squarefree::undo_deflation(&(&y + 2 * x.pow(3)), 9), Ok((y.pow(3) + 2 * &x, 3)));
    assert_eq!(
        squarefree::basic_split(&((&y + x.pow(3)) * (&y + &x)), &control),
        Ok([&y + x.pow(3), &y + &x])
    );
    assert_eq!(squarefree::factor_by_separable(&f, &control, |g| Ok(vec![g.clone()])).unwrap().len(), 3);
}

#[test]
fn many_multiplicities_are_parted_as_by_yuns_loop() {
    // The radical's degree lies on both sides of the cut-off for bisection.
    for (p, degree) in [(536870909, 20), (536870909, 60), (101, 60), (101, 70), (3, 120), (7, 70)] {
        seeded(3, |rng| {
            let powers = [1, 2, 4, 5, 8, 17].map(|m| poly(&prime(p), degree, rng).pow(m));
            let f = powers.into_iter().reduce(|a, b| a * b).unwrap();
            let found = f.squarefree().unwrap();
            let radical = found.iter().map(|(g, _)| g.clone()).reduce(|a, b| a * b).unwrap();
            assert!(found.verify(&f) && radical.gcd(&radical.derivative()).unwrap().is_one());
            assert!(p < 17 || yun::yun(&f, &Control::new()) == Ok(found));
        });
    }
}

#[test]
fn high_multiplicities_are_those_that_were_planted() {
    // Each pair is a multiplicity and a number of roots.
    let shapes: [&[(usize, usize)]; 8] = [
        &[(1, 30), (2, 5), (7, 40), (8, 1), (19, 36)],
        &[(1, 30), (2, 5), (7, 40), (8, 1), (19, 37)],
        // The radical has just over and just under a quarter of the degree.
        &[(3, 151), (5, 150)],
        &[(3, 150), (5, 151)],
        // A few roots lie far above the mean, and the last passes the smallest characteristic.
        &[(1, 100), (3, 9), (150, 3), (151, 1), (900, 1)],
        &[(2, 80), (1009, 1), (1012, 1)],
        &[(700, 2)],
        // One factor is long enough for Newton's iteration.
        &[(4, 3), (5, 1100), (6, 20)],
    ];
    for p in [1009, 32003, (1 << 61) - 1] {
        let field = prime(p);
        seeded(2, |rng| {
            for shape in shapes.iter().filter(|shape| shape.iter().all(|&(_, roots)| (roots as u64) < p)) {
                let (mut root, step) = (rng.random_range(0..1000), rng.random_range(1..1000));
                let mut planted = Vec::new();
                for &(multiplicity, roots) in *shape {
                    let linear = |_| {
                        root += step;
                        Poly::from_integers(field, [root, 1])
                    };
                    planted.push(((0..roots).map(linear).reduce(|a, b| a * b).unwrap(), multiplicity));
                }

                let f = planted.iter().map(|(g, m)| g.pow(*m)).reduce(|a, b| a * b).unwrap();
                let mut found: Vec<_> = f.squarefree().unwrap().into_iter().collect();
                found.sort_by_key(|(_, multiplicity)| *multiplicity);
                assert_eq!(found, planted);
            }
        });
    }

    let field = galois(1009, 2);
    seeded(2, |rng| {
        let f = [1, 6, 11].map(|m| poly(&field, 60, rng).pow(m)).into_iter().reduce(|a, b| a * b).unwrap();
        assert_eq!(f.squarefree(), yun::yun(&f, &Control::new()));
    });
}

#[test]
fn a_short_radical_is_found_in_a_far_longer_power() {
    // Euclid's steps are then applied in several blocks.
    for p in [2, 3, 32003] {
        seeded(1, |rng| {
            let g = poly(&prime(p), 400, rng);
            let radical = g.squarefree().unwrap().into_iter().map(|(h, _)| h).reduce(|a, b| a * b).unwrap();
            let f = radical.pow(43);
            assert_eq!(f.gcd(&f.derivative()), Ok(radical.pow(42)));
            assert_eq!(Vec::from_iter(f.squarefree().unwrap()), [(radical, 43)]);
        });
    }
}

/// The field has too few points, so the fibres lie in an extension, and most are conjugates of others.
fn check_conjugate_fibres<F: FiniteField>(field: F) {
    seeded(4, |rng| {
        let [g, h] = [0, 1].map(|i| irreducible_bipoly(&field, rng.random_range(12..30), 3 + i, rng));
        let f = g.pow(5) * h;
        assert_is_decomposition(&f, &separable::multi_modular(&f, &Control::new()).unwrap());
    });
}

#[test]
fn conjugate_fibres_give_the_decomposition() {
    [2, 3, 11].into_iter().for_each(|p| check_conjugate_fibres(prime(p)));
    check_conjugate_fibres(galois(3, 2));
}
