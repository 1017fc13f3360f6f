//! Z/nZ, quotient rings, roots and factors modulo prime powers, and matrices over such rings.

use rand::RngExt;
use splitfield::extension::Extension;
use splitfield::factor::prime_power;
use splitfield::law_tests;
use splitfield::poly::QuotientRing;
use splitfield::prelude::*;
use splitfield::ring::{WordPrimeField, Zmod, Zn};

use crate::support::{Rng, cofactor_expansion, integer, poly, prime, seeded, sparse};

fn galois_ring() -> QuotientRing<Zn<4>> {
    QuotientRing::new(&Poly::from_integers(Zn::<4>, [1, 2, 0, 3]), "z").unwrap()
}

law_tests!(even_word, ring: Zn::<{ u64::MAX - 1 }>);
law_tests!(small_word, ring: Zn::<4>);
law_tests!(run_time, ring: Zmod::new(Integer::from(6).pow(40)).unwrap());
law_tests!(quotient, ring: galois_ring());

fn random_integers(len: usize, bound: i64, rng: &mut Rng) -> Vec<i64> {
    (0..len).map(|_| rng.random_range(-bound..=bound)).collect()
}

#[test]
fn residues_agree_with_the_integers() {
    const N: u64 = 3 << 61;
    let ring = Zmod::new(N).unwrap();
    seeded(10, |rng| {
        let [f, g] = [(); 2].map(|()| {
            Poly::from_integers(Integers, random_integers(rng.random_range(0..150), i64::MAX, rng))
        });
        let fixed = |f: &Poly<Integers>| f.map(&Zn::<N>, |c| Zn::<N>.integer(c));
        assert_eq!(fixed(&f) * fixed(&g), fixed(&(&f * &g)));

        let n = integer(100, rng);
        let inverse = n.inverse_mod(&N.into());
        assert_eq!(Elem::<Zn<N>>::from(&n).checked_inv().map(Integer::from), inverse);
        assert_eq!(ring.element(&n).checked_inv().map(Integer::from), inverse);
    });
    assert!(Zmod::new(1).is_err() && Zmod::new(-5).is_err());
}

#[test]
fn the_units_of_a_quotient_are_those_with_an_inverse() {
    let field = prime(3);
    seeded(5, |rng| {
        let ring = QuotientRing::new(&poly(&field, 3, rng), "z").unwrap();
        let class = |n: i64| ring.at_generator(&Poly::from_integers(field, [n, n / 3, n / 9])).unwrap();
        for a in (0..27).map(class) {
            assert_eq!(a.checked_inv(), (0..27).map(class).find(|b| (&a * b).is_one()));
        }
    });
    assert!(QuotientRing::new(&Poly::from_integers(Zn::<4>, [1, 2]), "z").is_err());
    assert!(QuotientRing::new(&Poly::from_integers(Zn::<4>, [1]), "z").is_err());
    assert!(QuotientRing::with_monic(&Poly::variable_over(galois_ring()), "z").is_err());
}

/// A product of a few short polynomials, some of them repeated, so that roots are often multiple.
fn with_repeats(rng: &mut Rng) -> Poly<Integers> {
    let factor = |_| {
        Poly::from_integers(Integers, random_integers(rng.random_range(1..4), 9, rng))
            .pow(rng.random_range(1..3))
    };
    (0..3).map(factor).product()
}

#[test]
fn roots_modulo_n_match_a_search() {
    let control = Control::new();
    seeded(150, |rng| {
        let n = [2, 4, 256, 243, 125, 49, 13, 360, 210][rng.random_range(0..9)];
        let f = with_repeats(rng) + [0, 0, 16, 27][rng.random_range(0..4)];
        let is_root = |x: &Integer| (f.evaluate(&x.into()).into_raw() % Integer::from(n)).is_zero();
        let expected: Vec<_> = (0..n).map(Integer::from).filter(is_root).collect();
        assert_eq!(
            prime_power::roots(&f, &n.into(), expected.len(), &control).as_ref(),
            Ok(&expected),
            "{f} mod {n}"
        );
        if let Some(limit) = expected.len().checked_sub(1) {
            let refused = prime_power::roots(&f, &n.into(), limit, &control);
            assert!(matches!(refused, Err(Error::LimitExceeded { .. })));
        }
    });

    let x = Poly::<Integers>::variable();
    let huge = Integer::from(2).pow(500);
    assert!(matches!(prime_power::roots(&x.pow(2), &huge, 1000, &control), Err(Error::LimitExceeded { .. })));
    assert_eq!(prime_power::roots(&(x.pow(2) - 17), &huge, 1000, &control).unwrap().len(), 4);
    assert!(prime_power::roots(&x, &1.into(), 1000, &control).is_err());
}

#[test]
fn coprime_factors_multiply_back_and_reduce_to_prime_powers() {
    seeded(60, |rng| {
        let p = [2, 3, 5, 101][rng.random_range(0..4)];
        let k = rng.random_range(1..40);
        let f = with_repeats(rng);
        let result = prime_power::coprime_factors(&f, &p.into(), k, &Control::new());
        let field = prime(p);
        if field.element(f.leading_coefficient()).is_zero() {
            return assert!(result.is_err());
        }

        let factors = result.unwrap();
        let ring = Zmod::new(Integer::from(p).pow(k)).unwrap();
        assert!(factors.verify(&f.map(&ring, Integer::clone)));
        assert!(factors.iter().all(|(g, _)| g.leading_coefficient().is_one()));
        let mut reduced: Vec<_> = factors.iter().map(|(g, _)| g.map(&field, |c| field.integer(c))).collect();
        let local = f.map(&field, |c| field.integer(c)).factor().unwrap();
        let mut expected: Vec<_> = local.iter().map(|(g, m)| g.pow(*m)).collect();
        reduced.sort();
        expected.sort();
        assert_eq!(reduced, expected);
    });
}

fn random_matrix<R: Ring>(ring: &R, n: usize, bound: i64, rng: &mut Rng) -> Matrix<R> {
    Matrix::from_integers(ring.clone(), Vec::from_iter((0..n).map(|_| random_integers(n, bound, rng))))
        .unwrap()
}

fn check_characteristic<R: Ring>(ring: R) {
    seeded(20, |rng| {
        let n = rng.random_range(0..6);
        let m = random_matrix(&ring, n, 20, rng);
        assert_eq!(m.det(), Ok(cofactor_expansion(&m)));

        let x = Poly::variable_over(ring.clone());
        let entry = |i, j| &x * i64::from(i == j) - m.get(i, j).unwrap();
        let pencil = Matrix::from_fn(splitfield::poly::PolyRing::new(ring.clone()), n, n, entry);
        let characteristic = m.characteristic_polynomial().unwrap();
        assert_eq!(characteristic, cofactor_expansion(&pencil).into_raw());
        assert_eq!(m.trace(), Ok(-characteristic.shifted_up(1).coefficient(n)));

        let vector: Vec<_> = random_integers(n, 20, rng).into_iter().map(|c| ring.element(c)).collect();
        let column = Matrix::from_fn(ring.clone(), n, 1, |i, _| vector[i].raw().clone());
        let product = &m * column;
        assert_eq!(m.mul_vector(&vector), Ok((0..n).filter_map(|i| product.get(i, 0)).collect()));
    });
    let wide = Matrix::zero(ring, 1, 2);
    assert!(wide.det().is_err() && wide.trace().is_err() && wide.mul_vector(&[]).is_err());
}

#[test]
fn determinants_over_rings_match_the_expansion() {
    check_characteristic(Integers);
    check_characteristic(Zn::<4>);
}

#[test]
fn no_proper_divisor_of_a_minimal_polynomial_vanishes() {
    for field in [prime(2), prime(3)] {
        seeded(100, |rng| {
            let n = rng.random_range(0..7);
            let density = rng.random_range(0.1..0.6);
            let m =
                Matrix::from_fn(
                    field,
                    n,
                    n,
                    |_, _| if rng.random_bool(density) { field.random(rng) } else { 0 },
                );
            let vanishes = |f: &Poly<WordPrimeField>| {
                let step = |sum: Matrix<_>, c| sum * &m + Matrix::identity(field, n) * c;
                f.coefficients().rev().fold(Matrix::zero(field, n, n), step).is_zero()
            };
            let minimal = m.minimal_polynomial().unwrap();
            assert!(vanishes(&minimal) && minimal.leading_coefficient().is_one());
            assert!(minimal.factor().unwrap().iter().all(|(g, _)| !vanishes(&(&minimal / g))));
        });
    }
}

#[test]
fn partial_fractions_add_up() {
    for field in [prime(2), prime(3), prime(101)] {
        seeded(20, |rng| {
            let numerator = Poly::random(field, rng.random_range(0..14), rng);
            let denominator = poly(&field, 2, rng).pow(3) * poly(&field, rng.random_range(0..5), rng);
            let fractions = numerator.partial_fractions(&denominator).unwrap();
            let mut sum = fractions.polynomial() * &denominator;
            for term in fractions.terms() {
                assert!(!term.numerator.is_zero() && term.numerator.degree() < term.factor.degree());
                assert!(term.factor.is_irreducible().unwrap());
                sum += &term.numerator * denominator.exact_div(&term.factor.pow(term.power)).unwrap();
            }
            assert_eq!(sum, numerator);
            assert!(fractions.terms().is_sorted_by(|a, b| (&a.factor, a.power) < (&b.factor, b.power)));
            assert_eq!(numerator.partial_fractions(&denominator.truncated(0)), Err(Error::DivisionByZero));
        });
    }
    let x = Poly::<Rationals>::variable();
    let fractions = (&x + 3).partial_fractions(&(x.pow(3) * 2 + &x * 2)).unwrap();
    assert_eq!(fractions.to_string(), "3/2/x + (-3/2*x + 1/2)/(x^2 + 1)");
}

#[test]
fn discriminants_come_from_the_roots() {
    for field in [prime(2), prime(3), prime(101)] {
        seeded(15, |rng| {
            // The roots and the leading coefficient are polynomials in x.
            let [x, y] = [0, 1].map(|i| MPoly::variable(field, i, 2).unwrap());
            let count = rng.random_range(1..5);
            let mut in_x = || sparse(&field, 2, 3, 2, rng).substitute(1, &x).unwrap();
            let roots: Vec<_> = (0..count).map(|_| in_x()).collect();
            let lead = &x + 1;

            let f = roots.iter().fold(lead.clone(), |f, root| f * (&y - root));
            let mut expected = lead.pow(2 * count - 2);
            for i in 0..count {
                for j in 0..i {
                    expected *= (&roots[i] - &roots[j]).pow(2);
                }
            }
            assert_eq!(f.discriminant(1), Ok(expected));
            assert!(lead.discriminant(1).is_err() && lead.discriminant(2).is_err());
        });
    }
}

#[test]
fn a_polynomial_from_roots_has_those_roots() {
    let field = prime(5);
    seeded(20, |rng| {
        let mut roots: Vec<_> = (0..rng.random_range(0..9)).map(|_| Elem::random(field, rng)).collect();
        let found = Poly::from_roots(field, roots.clone()).unwrap().roots().unwrap();
        roots.sort();
        assert!(found.into_iter().flat_map(|(root, m)| vec![root; m]).eq(roots));
    });
    assert_eq!(Poly::from_roots(field, [prime(7).element(1)]), Err(Error::RingMismatch));
}

/// The number of roots of an irreducible polynomial in the field of one of them.
fn roots_in_own_field<F: Extensible>(f: &Poly<F>) -> usize {
    let field = Extension::new(f, "r").unwrap();
    let lifted = f.coefficients().map(|c| field.embed(&c).unwrap());
    Poly::from_elements(field.clone(), lifted).unwrap().roots().unwrap().len()
}

#[test]
fn generic_code_factors_over_an_extension() {
    fn any_finite_field<F: FiniteField>(f: &Poly<F>) -> usize {
        roots_in_own_field(f)
    }
    assert_eq!(any_finite_field(&Poly::from_integers(prime(7), [-2, 0, 0, 1])), 3);
    assert_eq!(roots_in_own_field(&Poly::from_integers(Rationals, [-2, 0, 0, 1])), 1);

    let r = Extension::new(&Poly::from_integers(Rationals, [-2, 0, 0, 1]), "r").unwrap().generator() + 1;
    assert_eq!(r.minimal_polynomial().to_string(), "x^3 - 3*x^2 + 3*x - 3");
    assert_eq!([r.norm(), r.trace()], [3.into(), 3.into()]);
}
