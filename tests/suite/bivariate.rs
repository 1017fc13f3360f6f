//! Bivariate gcds, lifting and factoring against planted answers and brute force.

use rand::RngExt;
use splitfield::factor::bivariate::{self, Recombination};
use splitfield::factor::{Algorithm, hensel};
use splitfield::prelude::*;

use crate::support::{
    Rng, assert_recovers, bipoly, galois, irreducible_bipoly, large, poly, prime, seeded, tower,
};

const ALGORITHMS: [Algorithm; 3] = [Algorithm::Auto, Algorithm::Lecerf, Algorithm::LecerfDeterministic];

fn check_planted<F: FiniteField>(field: F, cases: u64, largest: usize) {
    seeded(cases, |rng| {
        let planted: Vec<_> = (0..rng.random_range(1..5))
            .map(|_| {
                let g = irreducible_bipoly(
                    &field,
                    rng.random_range(1..=largest),
                    rng.random_range(1..=largest),
                    rng,
                );
                (
                    MPoly::from(&if rng.random() { g.swap_variables() } else { g }).to_dynamic(),
                    [1, 1, 1, 2, 3][rng.random_range(0..5)],
                )
            })
            .collect();
        let control = Control::new().with_seed(rng.random()).with_threads(rng.random_range(1..3));
        ALGORITHMS.into_iter().for_each(|algorithm| {
            assert_recovers(planted.clone(), |f| f.factor_by(algorithm, &control).unwrap())
        });
    });
}

#[test]
fn planted_factors_are_recovered() {
    for_each_field!(check_planted, 8, 5);
    [2, 3].into_iter().for_each(|p| check_planted(prime(p), 60, 4));
    [2, 536870909].into_iter().for_each(|p| check_planted(prime(p), 2, 20));
    check_planted(large(), 3, 4);
    check_planted(tower(&2.into(), &[2, 1]), 4, 3);
}

#[test]
fn every_small_polynomial_over_gf2_agrees_with_a_sieve() {
    let field = prime(2);
    let poly = |bits: usize| {
        MPoly::<_>::from_terms(field, (0..12).map(|i| ([i / 4, i % 4], field.element(bits >> i & 1))))
            .unwrap()
    };
    let all: Vec<_> = (2..1 << 12).map(poly).collect();
    let small: Vec<_> = all.iter().filter(|f| f.total_degree() <= Some(2)).collect();
    let is_irreducible = |f: &MPoly<_>| !small.iter().any(|g| *g != f && f.exact_div(g).is_some());
    for (f, algorithm) in all.iter().zip(ALGORITHMS.into_iter().cycle()) {
        let factors = f.factor_by(algorithm, &Control::new()).unwrap();
        assert!(factors.verify(f) && factors.iter().all(|(g, _)| is_irreducible(g)), "{f} by {algorithm}");
    }
}

#[test]
fn inputs_without_a_regular_fibre_go_through_an_extension() {
    let [x, y] = MPoly::<_, 2>::variables_over(prime(2)).map(|v| v.to_dynamic());
    let critical = (x.pow(4) + &x) * (y.pow(4) + &y);
    // The last splits into conjugates over GF(4), which the descent must put together again.
    let planted = [
        &critical + (&x + &y).pow(2) + 1,
        &critical + x.pow(2) * y.pow(2) + 1,
        x.pow(2) + &x * &y + y.pow(2) + &x + &y + 1,
    ];
    let product = &planted[0] * &planted[1] * &planted[2];
    let factors = ALGORITHMS.map(|algorithm| product.factor_by(algorithm, &Control::new()).unwrap());
    assert!(factors.iter().all(|found| *found == factors[0] && found.verify(&product)));
    assert!(factors[0].iter().any(|(g, _)| *g == planted[2]));
}

#[test]
fn fibres_that_split_completely_recombine_in_polynomial_time() {
    // y^n - x - c is irreducible, and splits into n linear factors at 0 when c is an n-th power.
    let [x, y] = MPoly::<_, 2>::variables_over(prime(257)).map(|v| v.to_dynamic());
    let f = (y.pow(32) - &x - 1) * (y.pow(32) - x.pow(2) - &x + 1);
    let dense = f.to_bivariate(0, 1).unwrap();
    let fibre: Vec<_> =
        dense.fibre(&prime(257).element(0)).factor().unwrap().into_iter().map(|(g, _)| g).collect();
    let lifted = hensel::lift(&dense, &fibre, 4, &Control::new()).unwrap();
    for form in [Recombination::Deterministic, Recombination::Randomized] {
        let found = bivariate::recombine(&dense, &lifted, form, &Control::new()).unwrap();
        assert_eq!(found.groups.iter().map(Vec::len).collect::<Vec<_>>(), [32, 32]);
    }
    assert_eq!(f.factor().unwrap().len(), 2);
}

#[test]
fn small_characteristic_needs_the_operator_n() {
    // The roots are series in x^p, so D vanishes on each lifted factor alone.
    for (field, p) in [(galois(3, 1), 3), (galois(5, 1), 5), (galois(8209, 1), 8209)] {
        let ([x, y], t, control) =
            (BiPoly::variables_over(field.clone()), Poly::variable_over(field), Control::new());
        let f = y.pow(2) - 1 - x.pow(p) - x.pow(2 * p) * i64::from(p == 5) * 2;
        let lifted = hensel::lift(&f, &[&t - 1, &t + 1], f.degree_x().unwrap() + 1, &control).unwrap();
        let numerators = bivariate::log_derivatives(&f, &lifted, &control).unwrap();
        assert!(bivariate::operator_d(&f, &numerators, &control).unwrap().iter().all(Poly::is_zero));
        if p < 10 {
            assert!(!bivariate::operator_n(&f, &numerators[0], &control).unwrap().is_zero());
            assert!(
                bivariate::operator_n(&f, &(&numerators[0] + &numerators[1]), &control).unwrap().is_zero()
            );
        }
        for form in [Recombination::Deterministic, Recombination::Randomized] {
            assert_eq!(bivariate::recombine(&f, &lifted, form, &control).unwrap().groups, [[0, 1]]);
        }
    }
}

/// Lifts the monic, coprime factors of a fibre back to random series that were planted on them.
fn assert_lifts<F: FiniteField>(fibre: &[Poly<F>], precision: usize, control: &Control, rng: &mut Rng) {
    let field = fibre[0].ring();
    let [x, _] = BiPoly::variables_over(field.clone());
    let truncated = |f: &BiPoly<F>| f.map(f.ring(), |row| row.truncated(precision));

    let mut planted = Vec::new();
    for g in fibre {
        let first_term = g.map(x.ring(), |c| Poly::new(field.clone(), vec![c.clone()]));
        let later_terms = &x * bipoly(field, precision, g.degree().unwrap() - 1, rng);
        planted.push(truncated(&(first_term + later_terms)));
    }
    let f = planted.iter().fold(&x + 1, |product, g| truncated(&(product * g)));
    assert_eq!(hensel::lift(&f, fibre, precision, control), Ok(planted));
}

fn check_lifting<F: FiniteField>(field: F) {
    seeded(4, |rng| {
        let (precision, largest) = [(1, 5), (9, 30), (70, 20), (1100, 2)][rng.random_range(0..4)];
        let mut fibre = vec![Poly::variable_over(field.clone())];
        for _ in 0..4 {
            let g = poly(&field, rng.random_range(1..=largest), rng).monic();
            if fibre.iter().all(|h| h.gcd(&g).unwrap().is_one()) {
                fibre.push(g);
            }
        }
        assert_lifts(&fibre, precision, &Control::new(), rng);
    });
}

#[test]
fn lifting_finds_planted_series() {
    for_each_field!(check_lifting);
}

#[test]
fn a_long_lifting_is_shared_among_threads() {
    seeded(1, |rng| {
        let fibre = [50, 60].map(|degree| poly(&prime(536870909), degree, rng).monic());
        assert_lifts(&fibre, 250, &Control::new().with_threads(2), rng);
    });
}

fn check_gcd<F: FiniteField>(field: F) {
    seeded(8, |rng| {
        let common = bipoly(&field, rng.random_range(0..14), rng.random_range(0..8), rng);
        let [a, b] = [3, 4].map(|degree| irreducible_bipoly(&field, rng.random_range(1..9), degree, rng));
        let [common, a, b] = [common, a, b].map(|f| MPoly::from(&f).primitive_part());
        assert_eq!((&common * &a).cofactors_with(&(&common * &b), &Control::new()), Ok([common, a, b]));
    });
}

#[test]
fn gcds_find_planted_factors() {
    for_each_field!(check_gcd);
}

#[test]
fn thin_and_very_sparse_inputs_are_never_made_dense() {
    let [x, y] = MPoly::<_, 2>::variables_over(prime(2)).map(|v| v.to_dynamic());
    let t = x.pow(100_003) * y.pow(70_001);
    assert_recovers(vec![(t.pow(2) + &t + 1, 1), (&t + 1, 2), (t.pow(3) + &t + 1, 1)], |f| {
        f.factor().unwrap()
    });
    let planted = [
        x.pow(50_001) + y.pow(49_999) + (&x * &y).pow(60_000),
        x.pow(30_011) + y.pow(777) + x.pow(5) * y.pow(90_001),
    ];
    assert_recovers(planted.map(|f| (f, 1)).into(), |f| f.factor().unwrap());
}

#[test]
fn many_local_factors_are_joined_early() {
    // Every root of x^n + y^n = c over the fibre at 0 lies in the field, and the curve is smooth.
    let [x, y] = MPoly::<_, 2>::variables_over(crate::support::prime(7681));
    for n in [8, 48, 64] {
        let curve = |a: i64, c: i64| (y.pow(n) + x.pow(n) * a - (&x.pow(0) * c).pow(n)).to_dynamic();
        let tilted = |f: MPoly<_>| f.substitute(1, &(&x + &y).to_dynamic()).unwrap();
        let planted = vec![(tilted(curve(2, 1)), 1), (curve(5, 2), 1)];
        crate::support::assert_recovers(planted, |f| f.factor().unwrap());
    }
}
