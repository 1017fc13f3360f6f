//! Factoring over Z and Q, and the tools beneath it.

use rand::RngExt;
use splitfield::factor::{Algorithm, yun};
use splitfield::gcd::{chinese_remainder, rational_reconstruction};
use splitfield::poly::PolyRing;
use splitfield::prelude::*;
use splitfield::ring::{Rational, WordPrimeField};
use splitfield::text::Reader;

use crate::support::{Rng, assert_recovers, integer, irreducible_over_z, prime, seeded};

/// Irreducible by Eisenstein's criterion at 2.
fn eisenstein(degree: usize, bits: usize, rng: &mut Rng) -> Poly<Integers> {
    let mut coefficients: Vec<_> = (0..=degree).map(|_| integer(bits, rng) * 2).collect();
    coefficients[0] = &coefficients[0] * 2 + 2;
    coefficients[degree] = &coefficients[degree] + 1;
    Poly::new(Integers, coefficients).primitive_part()
}

fn read(text: &str) -> MPoly<Integers> {
    Reader::new(Integers).with_variables(["x", "y"]).read(text).unwrap()
}

fn assert_splits_into(factors: &[String]) {
    for algorithm in [Algorithm::Auto, Algorithm::Lecerf] {
        let planted = factors.iter().map(|text| (read(text), 1)).collect();
        assert_recovers(planted, |f| f.factor_by(algorithm, &Control::new()).unwrap());
    }
}

#[test]
fn planted_univariate_factors_are_recovered() {
    seeded(40, |rng| {
        let (count, bits) = ([2, 4, 14][rng.random_range(0..3)], [2, 40, 300][rng.random_range(0..3)]);
        let power = |_| {
            let f = eisenstein(rng.random_range(1..12), bits, rng);
            (MPoly::from_univariate(&f).to_dynamic(), rng.random_range(1..3))
        };
        assert_recovers((0..count).map(power).collect(), |f| f.factor().unwrap());
    });
}

#[test]
fn planted_bivariate_factors_are_recovered_on_every_route() {
    seeded(12, |rng| {
        let bits = [2, 90][rng.random_range(0..2)];
        let planted: Vec<_> =
            (0..3).map(|i| (irreducible_over_z(2, rng.random_range(1..4), bits, rng), 1 + i / 2)).collect();
        for algorithm in [Algorithm::Auto, Algorithm::Lecerf, Algorithm::LecerfDeterministic] {
            assert_recovers(planted.clone(), |f| f.factor_by(algorithm, &Control::new()).unwrap());
        }
    });
}

/// The minimal polynomial of the sum of the square roots, which splits into quadratics at every prime.
fn swinnerton_dyer(primes: &[i64]) -> Poly<Integers> {
    primes.iter().fold(Poly::variable(), |f, &p| {
        // f(x + √p) = even + √p·odd, by Horner's rule.
        let (x, zero) = (Poly::<Integers>::variable(), Poly::new(Integers, vec![]));
        let step = |(even, odd): (Poly<_>, Poly<_>), c| (&even * &x + &odd * p + &c, &odd * &x + &even);
        let (even, odd) = f.coefficients().rev().fold((zero.clone(), zero), step);
        even.pow(2) - odd.pow(2) * p
    })
}

#[test]
fn lattices_recombine_many_local_factors() {
    for count in 2..=6 {
        let [f, g] = [[2, 3, 5, 7, 11, 13], [3, 5, 7, 11, 13, 17]].map(|primes| {
            let f = MPoly::from_univariate(&swinnerton_dyer(&primes[..count])).to_dynamic();
            f.substitute(0, &(MPoly::variable(Integers, 0, 1).unwrap() * 3 + 1)).unwrap()
        });
        assert_recovers(vec![(f.clone(), 1)], |f| f.factor().unwrap());
        assert_recovers(vec![(f, 1), (g, 1)], |f| f.factor().unwrap());
    }
}

#[test]
fn binomials_have_one_factor_for_each_divisor() {
    for n in (1..=40).chain([105, 720]) {
        let f = Poly::<Integers>::variable().pow(n) - 1;
        let factors = f.factor().unwrap();
        assert!(factors.verify(&f) && factors.len() == (1..=n).filter(|d| n % d == 0).count(), "x^{n} - 1");
    }
    assert_splits_into(&["x^100 + 2x^50 + 2".into(), "x^100 - 2x^50 + 2".into()]);
}

/// The sorted factors of a square-free polynomial, and the names of the algorithms that found them.
fn factors_and_algorithms(f: &Poly<Integers>) -> (Vec<Poly<Integers>>, Vec<&'static str>) {
    let (sender, names) = std::sync::mpsc::channel();
    let control = Control::new().with_algorithm_observer(move |name| sender.send(name).unwrap());
    let found = f.factor_with(&control).unwrap();
    assert!(found.verify(f));

    let mut factors: Vec<_> = found.factors().iter().map(|(g, _)| g.clone()).collect();
    factors.sort();
    (factors, names.try_iter().collect())
}

/// Checks the factors of a product of irreducible polynomials, and returns the algorithms' names.
fn assert_irreducible_factors(mut planted: Vec<Poly<Integers>>) -> Vec<&'static str> {
    planted.sort();
    planted.dedup();
    let (found, names) = factors_and_algorithms(&planted.iter().fold(Poly::from(1), |f, g| f * g));
    assert_eq!(found, planted);
    names
}

#[test]
fn short_products_are_recovered_on_both_sides_of_zassenhauss_method() {
    seeded(150, |rng| {
        let bits = [2, 16, 31, 45, 90][rng.random_range(0..5)];
        let count = rng.random_range(1..=4);
        let mut planted: Vec<_> =
            (0..count).map(|_| eisenstein(rng.random_range(1..=5), bits, rng)).collect();
        if rng.random() {
            // This splits at every prime.
            planted.push("x^4 - 10*x^2 + 1".parse().unwrap());
        }
        assert_irreducible_factors(planted);
    });
}

#[test]
fn many_small_factors_are_recovered() {
    seeded(1, |rng| {
        for (count, most_degree, bits) in [(60, 1, 20), (40, 2, 3), (24, 4, 70), (12, 9, 8)] {
            let factor = |_| eisenstein(rng.random_range(1..=most_degree), bits, rng);
            assert_irreducible_factors((0..count).map(factor).collect());
        }
    });
}

/// The pairs of local factors of the quartics, and the many of the last factor, have integer traces.
#[test]
fn small_factors_come_off_beside_symmetric_ones() {
    let x = Poly::<Integers>::variable();
    let mut planted: Vec<_> = [3, 5, 7, 11, 13].map(|p| swinnerton_dyer(&[2, p])).into();
    planted.extend((1..12).map(|i| &x * (2 * i + 1) - 64));
    planted.push(swinnerton_dyer(&[2, 3, 5, 7, 11]));
    assert_irreducible_factors(planted);
}

#[test]
fn polynomials_in_a_power_split_as_their_shifts_do() {
    let x = Poly::<Integers>::variable();
    seeded(24, |rng| {
        // The roots of the quadratic are the m-th powers of those of x² - a·x - b, so it may split when inflated.
        let k = [2, 3, 4, 6, 9][rng.random_range(0..5)];
        let m = [1, 2, 3, k][rng.random_range(0..4)];
        let a = rng.random_range(1..4);
        let b = rng.random_range(1..4);
        let mut power_sums = [2, a];
        for _ in 0..m {
            power_sums = [power_sums[1], a * power_sums[1] + b * power_sums[0]];
        }
        let f = x.pow(2 * k) - x.pow(k) * power_sums[0] + i64::pow(-b, m as u32);
        if !f.gcd(&f.derivative()).unwrap().is_one() {
            return;
        }

        // The shift and the further factor hide all structure from the oracle.
        let (shifted, _) = factors_and_algorithms(&(f.compose(&(&x + 1)) * (&x + 50)));
        let mut expected: Vec<_> = shifted.iter().map(|g| g.compose(&(&x - 1))).collect();
        expected.retain(|g| *g != &x + 49);
        expected.sort();
        assert_eq!(factors_and_algorithms(&f).0, expected);
    });
}

#[test]
fn certificates_prove_irreducibility() {
    let x = Poly::<Integers>::variable();
    let names = assert_irreducible_factors(vec![x.pow(500) * 3 + x.pow(7) * 8 + 8]);
    assert!(names.contains(&"eisenstein-dumas") && !names.contains(&"van-hoeij"));

    // The roots of the quadratic are units, so their norm tells nothing.
    let names = assert_irreducible_factors(vec![x.pow(202) - x.pow(101) - 1]);
    assert!(names.contains(&"capelli") && !names.contains(&"van-hoeij"));

    // The first stage has degree 6, where factoring may cost less than the search.
    assert!(assert_irreducible_factors(vec![x.pow(210) - x.pow(105) - 1]).contains(&"capelli"));
}

#[test]
fn inflated_polynomials_split_as_they_do_when_hidden() {
    let x = Poly::<Integers>::variable();
    // The roots are squares, cubes, both, or -4 times a fourth power, in Q or only in their own field.
    let linear = [4, -4, 16, 64, -64, 27, -324, 3].map(|root| &x - root);
    let quadratic = [(-3, 1), (-4, -1), (-18, 1), (28, 16)].map(|(b, c)| x.pow(2) + &x * b + c);
    for outer in linear.iter().chain(&quadratic) {
        for k in [2, 4, 6, 8, 9, 12, 24] {
            let f = outer.compose(&x.pow(k));
            let (mut expected, _) = factors_and_algorithms(&(&f * (&x + 50)));
            expected.retain(|g| *g != &x + 50);
            assert_eq!(factors_and_algorithms(&f).0, expected, "{f}");
        }
    }
}

#[test]
fn compositions_split_as_they_do_when_hidden() {
    let x = Poly::<Integers>::variable();
    let outers = [x.pow(12) - 1, x.pow(16) * 16 - 81, (x.pow(2) - 2) * (x.pow(9) - &x - 1) * &x];
    // The outer factor x² + 1 splits at the last of these, which takes i to itself.
    let inners = [
        x.pow(3) * 2 - &x * 5,
        (&x + 3).pow(4) + 7,
        x.pow(3) + &x + 9,
        x.pow(4) - x.pow(2) * 4 + 2,
        x.pow(3) + &x * 2,
    ];
    for outer in &outers {
        for inner in &inners {
            let f = outer.compose(inner);
            if f.gcd(&f.derivative()).unwrap().is_one() {
                let (mut expected, _) = factors_and_algorithms(&(&f * (&x + 50)));
                expected.retain(|g| *g != &x + 50);
                assert_eq!(factors_and_algorithms(&f).0, expected);
            }
        }
    }
    assert!(factors_and_algorithms(&outers[0].compose(&inners[2])).1.contains(&"composition"));
}

#[test]
fn rational_roots_are_found_without_the_other_factors() {
    seeded(12, |rng| {
        let bits = [2, 30, 400][rng.random_range(0..3)];
        let mut f = eisenstein(rng.random_range(2..80), 10, rng);
        let mut expected = std::collections::BTreeMap::new();
        for _ in 0..[0, 1, 14][rng.random_range(0..3)] {
            let root = Rational::new(integer(bits, rng), integer(bits / 2, rng).abs() + 1).unwrap();
            let multiplicity = 1 + usize::from(rng.random_ratio(1, 8));
            f *= Poly::new(Integers, vec![-root.numerator(), root.denominator().clone()]).pow(multiplicity);
            *expected.entry(root).or_insert(0) += multiplicity;
        }
        let roots = f.map(&Rationals, |c| c.clone().into()).roots().unwrap();
        assert_eq!(roots.len(), expected.len());
        assert!(roots.into_iter().all(|(root, multiplicity)| expected[&root.into_raw()] == multiplicity));
    });

    let x = Poly::<Integers>::variable();
    assert_eq!((x.pow(5000) + &x - 2).roots().unwrap(), [(1.into(), 1)]);
}

#[test]
fn long_coefficients_are_recovered() {
    seeded(1, |rng| {
        for bits in [3000, 18000] {
            let [g, a, b] = [1, 2, 1].map(|degree| eisenstein(degree, bits, rng));
            assert_eq!((&g * &a * 6).gcd(&(&g * &b * 4)), Ok(&g * 2));
            assert!(a.gcd(&b).unwrap().is_one());
            assert_irreducible_factors(vec![g, b]);
        }
        assert_irreducible_factors(vec![eisenstein(1, 3000, rng), eisenstein(3, 3000, rng)]);
    });
}

#[test]
fn unlucky_primes_and_points_are_passed_over() {
    let is_prime = |p: &u64| WordPrimeField::new(*p).is_ok();
    let modular = (1..1u64 << 25).rev().map(|c| c << 24 | 1).filter(is_prime).take(4);
    let unlucky = (2..200).filter(is_prime).chain(modular).fold(Integer::ONE, |n, p| n * Integer::from(p));
    let vanishing = (-6..=6).map(|a| format!("(x - ({a}))")).collect::<Vec<_>>().join("*");
    for bad in [unlucky.to_string(), vanishing] {
        // The factors agree, lose their degree, or split, at each of those primes or points.
        assert_splits_into(&["y^2 + 1".into(), format!("y^2 + 1 + {bad}")]);
        assert_splits_into(&[format!("-{bad}*y^2 + 1"), format!("{bad}*y + 1")]);
        assert_splits_into(&[format!("y^2 - x^2 + {bad}"), "x*y^2 + 3".into()]);
        let [a, b] =
            ["y + x".into(), format!("y + x + {bad}")].map(|text| read(&format!("({text})*(x*y + 2)")));
        assert_eq!(a.gcd(&b), Ok(read("x*y + 2")));
    }
}

#[test]
fn fractions_and_signs_go_to_the_unit() {
    let f: MPoly<Rationals, 2> = "-(x/2 + y/3)^2 * (10^30*x^2 - 1/7)".parse().unwrap();
    let factors = f.factor().unwrap();
    assert!(factors.verify(&f) && factors.len() == 2);
    assert_eq!(factors.unit().to_string(), "-1/252");
}

#[test]
fn the_direct_algorithms_find_the_planted_multiplicities() {
    seeded(15, |rng| {
        let first = rng.random_range(1..3);
        let multiplicities = [first, first + 1, first + rng.random_range(2..6)];
        let planted: Vec<_> = (0..3).map(|i| (eisenstein(i + 1, 20, rng), multiplicities[i])).collect();
        let f = planted.iter().fold(Poly::from_integers(Integers, [-6]), |f, (g, m)| f * g.pow(*m));
        for algorithm in [yun::horowitz, yun::musser, yun::yun, Poly::squarefree_with] {
            let found = algorithm(&f, &Control::new()).unwrap();
            assert!(found.verify(&f) && found.factors() == planted);
        }
    });
    let x = Poly::variable_over(prime(3));
    for algorithm in [yun::horowitz, yun::musser, yun::yun] {
        assert!(algorithm(&((&x + 1).pow(3) * &x), &Control::new()).is_err());
        assert_eq!(algorithm(&((&x + 1).pow(2) * &x), &Control::new()).unwrap().len(), 2);
    }
}

#[test]
fn resultants_are_products_over_the_roots() {
    seeded(15, |rng| {
        let roots: Vec<_> = (0..rng.random_range(1..6)).map(|_| eisenstein(2, 70, rng)).collect();
        let (ring, rows) = (PolyRing::new(Integers), (0..4).map(|_| eisenstein(3, 70, rng)).collect());
        let (g, y) = (Poly::new(ring, rows), Poly::variable_over(ring));
        let roots = roots.into_iter().map(|root| Elem::from_raw(ring, root));
        let f = roots.clone().map(|root| &y - &root).reduce(|a, b| a * b).unwrap();
        let expected = roots.map(|root| g.evaluate(&root)).reduce(|a, b| a * b).unwrap();
        assert_eq!(f.resultant(&g).as_ref(), Ok(&expected));
        let sparse = MPoly::from(&f).resultant(&MPoly::from(&g), 1).unwrap();
        assert_eq!(sparse.to_univariate(0), Ok(expected.into_raw()));
    });
    assert_eq!(Poly::from_integers(Integers, [5, -2, 0, 1]).discriminant(), Ok((32 - 27 * 25).into()));
}

#[test]
fn fractions_come_back_from_their_residues() {
    seeded(50, |rng| {
        let fraction = Rational::new(integer(60, rng), integer(25, rng).abs() + 1).unwrap();
        let congruence = |p: u64| {
            let p = Integer::from(p);
            (fraction.numerator() * fraction.denominator().inverse_mod(&p).unwrap(), p)
        };
        let (residue, modulus) =
            chinese_remainder(&[u64::MAX - 58, 2013265921, 536870909].map(congruence)).unwrap();
        assert_eq!(rational_reconstruction(&residue, &modulus), Some(fraction));
    });
    assert!(chinese_remainder(&[(1.into(), 6.into()), (2.into(), 4.into())]).is_err());
}

#[test]
fn reduction_undoes_a_scrambled_basis() {
    seeded(15, |rng| {
        // The scales are so far apart that the diagonal is the only reduced basis, up to signs.
        let n = rng.random_range(2..9);
        let entry = |i: usize, j: usize| Integer::from(u64::from(i == j) << (7 * i));
        let diagonal: Vec<Vec<_>> = (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect();
        let mut rows = diagonal.clone();
        for step in 0..6 * n {
            let (other, multiple) = (rows[(step + rng.random_range(1..n)) % n].clone(), integer(12, rng));
            rows[step % n].iter_mut().zip(other).for_each(|(a, b)| *a = &*a + b * &multiple);
        }
        let reduced = Matrix::from_rows(Integers, rows).unwrap().lll().unwrap();
        let found: Vec<Vec<_>> =
            reduced.iter_rows().map(|row| row.iter().map(Integer::abs).collect()).collect();
        assert_eq!(found, diagonal);
    });
}

#[test]
fn products_and_conversions_agree_with_num_bigint() {
    seeded(20, |rng| {
        let bits = [3, 64, 700, 2000][rng.random_range(0..4)];
        let [f, g] = [(); 2].map(|()| eisenstein(rng.random_range(1..40), bits, rng));
        let point = num_bigint::BigInt::from(rng.random::<i64>());
        let at = |f: &Poly<Integers>| {
            let coefficients = f.raw_coefficients().iter().rev().cloned().map(num_bigint::BigInt::from);
            coefficients.reduce(|value, c| value * &point + c).unwrap()
        };
        assert_eq!(Integer::from(at(&(&f * &g))), Integer::from(at(&f) * at(&g)));
    });
}
