//! Orders, logarithms, roots, subfields and moduli, against brute force.

use std::collections::BTreeSet;
use std::time::Duration;

use rand::RngExt;
use splitfield::extension::{Extension, FiniteTower, GaloisField};
use splitfield::finite::{
    Embedding, MultiplicativeGroup, Search, conway_polynomial, cyclotomic_cosets, irreducible_polynomial,
    primitive_polynomial,
};
use splitfield::prelude::*;

use crate::support::{galois, non_zero, prime, seeded, tower};

const SMALL_FIELDS: [(u64, usize); 9] =
    [(2, 1), (3, 1), (37, 1), (2, 2), (2, 4), (2, 6), (3, 2), (3, 4), (5, 2)];

/// `1, b, b², …`, once round.
fn cycle<F: FiniteField>(b: &Elem<F>) -> Vec<Elem<F>> {
    let next = |power: &Elem<F>| Some(power * b).filter(|next| !next.is_one());
    std::iter::successors(Some(b.ring().element(1)), next).collect()
}

#[test]
fn orders_and_logarithms_match_the_lists_of_powers() {
    let control = Control::new();
    for (p, k) in SMALL_FIELDS {
        let field = galois(p, k);
        let group = MultiplicativeGroup::new(field.clone(), &control).unwrap();
        let units: Vec<_> = Elem::all(field.clone()).skip(1).collect();
        for base in &units {
            let powers = cycle(base);
            assert_eq!(base.multiplicative_order(), Ok(powers.len().into()));
            assert_eq!(base.is_primitive(), Ok(powers.len() == units.len()));
            for a in Elem::all(field.clone()).step_by(1 + units.len() / 16) {
                let position = powers.iter().position(|power| *power == a);
                assert_eq!(group.log(&a, base, &control), Ok(position.map(Integer::from)));
            }
        }
        let least = units.iter().find(|b| cycle(b).len() == units.len());
        assert_eq!(Elem::primitive(field.clone()).ok().as_ref(), least);

        let zero = field.element(0);
        assert_eq!(zero.is_primitive(), Ok(false));
        assert!(zero.multiplicative_order().is_err() && units[0].log(&zero).is_err());
        assert_eq!(group.order_of(&galois(7, 2).generator()), Err(Error::RingMismatch));
    }
}

#[test]
fn logarithms_in_large_subgroups_recover_the_exponent() {
    // The largest primes in p - 1 have 17, 26 and 31 bits.
    for p in [0xffff_ffff_0000_0001, 100_000_127, 4_294_967_087] {
        let g = Elem::primitive(prime(p)).unwrap();
        seeded(3, |rng| {
            let n = rng.random_range(0..p - 1);
            assert_eq!(g.pow(n).log_with(&g, &Control::new().with_seed(n)), Ok(Some(n.into())));
        });
    }
}

#[test]
fn a_deadline_stops_a_logarithm_and_a_factorization() {
    let control = || Control::new().with_timeout(Duration::from_millis(50));
    let a = galois(2, 127).generator();
    assert_eq!((a.pow(77) + &a + 1).log_with(&a, &control()), Err(Error::TimedOut));
    let hard = (Integer::from(2).pow(521) - 1) * (Integer::from(2).pow(607) - 1);
    assert_eq!(hard.prime_factors_with(&control()), Err(Error::TimedOut));
}

#[test]
fn integers_factor_into_the_planted_primes() {
    seeded(40, |rng| {
        let mut planted = std::collections::BTreeMap::new();
        for _ in 0..rng.random_range(0..5) {
            let start = rng.random::<u64>() >> rng.random_range(28..63);
            let p = (start..).map(Integer::from).find(Integer::is_prime).unwrap();
            *planted.entry(p).or_insert(0) += rng.random_range(1..3);
        }
        if rng.random() {
            planted.insert(Integer::from(2).pow(89) - 1, rng.random_range(1..4));
        }
        let n: Integer = planted.iter().map(|(p, e)| p.pow(*e)).product();
        assert_eq!((-n).prime_factors(), Ok(Vec::from_iter(planted)));
    });
    assert!(Integer::ZERO.prime_factors().is_err());
}

#[test]
fn roots_match_a_search() {
    for (p, k) in SMALL_FIELDS {
        let field = galois(p, k);
        let elements: Vec<_> = Elem::all(field.clone()).collect();
        for n in [1, 2, 3, 4, 6, 7, 8, 9, 12, 20, 27, 36] {
            let powers: Vec<_> = elements.iter().map(|x| x.pow(n)).collect();
            for a in &elements {
                let roots = elements.iter().zip(&powers).filter(|(_, power)| *power == a);
                assert_eq!(a.nth_roots(n), Ok(roots.map(|(x, _)| x.clone()).collect()), "{a}, {n}");
            }
            let order = Elem::primitive_root_of_unity(field.clone(), n).map(|root| cycle(&root).len() as u64);
            assert_eq!(order.ok(), (elements.len() as u64 - 1).is_multiple_of(n).then_some(n));
        }
        assert!(elements[1].nth_root(0).is_err() && Elem::primitive_root_of_unity(field, 0).is_err());
    }
}

#[test]
fn searches_for_elements_skip_large_subfields() {
    // In the second tower, the top generator has degree 3, so it shares a proper subfield with `a`.
    let p = Integer::from(1_000_003);
    let quartic = tower(&p, &[2, 2]);
    let cubic = Poly::from_integers(quartic.clone(), [-2, 0, 0, 1]);
    for field in [quartic, FiniteTower::from(Extension::new(&cubic, "c").unwrap())] {
        let root = Elem::primitive_root_of_unity(field.clone(), 15).unwrap();
        assert_eq!(cycle(&root).len(), 15);
        seeded(1, |rng| {
            let power = non_zero(&field, rng).pow(12);
            assert_eq!(power.nth_root(12).unwrap().map(|x| x.pow(12)), Some(power));
        });
    }
}

#[test]
fn norms_traces_and_minimal_polynomials_come_from_the_powers() {
    for (p, k) in [(2, 6), (3, 4), (5, 1)] {
        let field = galois(p, k);
        for b in Elem::all(field.clone()) {
            for d in (1..=k).filter(|&d| k.is_multiple_of(d)) {
                let images: Vec<_> = (0..k / d).map(|i| b.pow(p.pow((d * i) as u32))).collect();
                assert_eq!(b.norm_over(d).ok(), images.iter().cloned().reduce(|x, y| x * y));
                assert_eq!(b.trace_over(d).ok(), images.iter().cloned().reduce(|x, y| x + y));
                let distinct = BTreeSet::from_iter(images.iter().cloned()).len();
                assert_eq!(b.conjugates_over(d).unwrap(), images[..distinct]);

                let minimal = b.minimal_polynomial_over(d).unwrap();
                assert!(minimal.degree() == Some(distinct) && minimal.evaluate(&b).is_zero());
                assert!(minimal.coefficients().all(|c| c.pow(p.pow(d as u32)) == c));
            }
            assert_eq!(Ok(field.element(b.norm())), b.norm_over(1));
            assert_eq!(Ok(field.element(b.trace())), b.trace_over(1));
            assert_eq!(Ok(b.minimal_polynomial().map(&field, |&c| [c, 0])), b.minimal_polynomial_over(1));
        }
        assert!(field.generator().norm_over(0).is_err() && field.generator().trace_over(7).is_err());
    }
}

fn check_embedding<S: FiniteField, T: FiniteField>(source: S, target: T) {
    let embedding = Embedding::new(source.clone(), target.clone()).unwrap();
    let up = |a: &Elem<S>| embedding.apply(a).unwrap();
    assert!(up(&source.element(1)).is_one());
    seeded(10, |rng| {
        let a = Elem::random(source.clone(), rng);
        let b = Elem::random(source.clone(), rng);
        assert_eq!([up(&(&a + &b)), up(&(&a * &b))], [up(&a) + up(&b), up(&a) * up(&b)]);
        assert_eq!(embedding.preimage(&up(&a)), Ok(Some(a)));

        let c = Elem::random(target.clone(), rng);
        assert_eq!(embedding.preimage(&c).unwrap().is_some(), c.powi(source.order()) == c);
        let f = Poly::random(source.clone(), 3, rng);
        let image = embedding.apply_poly(&f).unwrap();
        assert_eq!(image.evaluate(&up(&b)), up(&f.evaluate(&b)));
        assert_eq!(embedding.preimage_poly(&image), Ok(Some(f)));
    });
}

#[test]
fn embeddings_respect_arithmetic() {
    for (p, m, n) in [(2, 1, 1), (2, 1, 5), (2, 4, 12), (2, 8, 64), (3, 2, 6), (3, 3, 3), (32003, 2, 4)] {
        check_embedding(galois(p, m), galois(p, n));
    }
    check_embedding(galois(2, 8), GaloisField::<2>::conway(2, 8, "z").unwrap());
    check_embedding(galois(3, 3), tower(&3.into(), &[2, 3]));
    check_embedding(tower(&2.into(), &[2, 2]), galois(2, 8));
    assert!(Embedding::new(galois(2, 4), galois(2, 6)).is_err());
    assert!(Embedding::new(galois(2, 2), galois(3, 2)).is_err());
    assert!(Embedding::sending(&galois(2, 2).element(1), &galois(2, 4).element(1)).is_err());

    let small = GaloisField::<2>::conway(3, 2, "y").unwrap();
    let large = GaloisField::<2>::conway(3, 6, "z").unwrap();
    let image = Embedding::new(small.clone(), large.clone()).unwrap().apply(&small.generator());
    assert_eq!(image, Ok(large.generator().pow(728 / 8)));
}

/// The monic polynomials of one degree, in lexicographic order.
fn monic_polynomials(field: &GaloisField, degree: usize) -> Vec<Poly<GaloisField>> {
    let mut all = vec![Poly::from(field.element(1))];
    for _ in 0..degree {
        let extend = |f: &Poly<_>| Vec::from_iter(Elem::all(field.clone()).map(|c| f.shifted_up(1) + c));
        all = all.iter().flat_map(extend).collect();
    }
    all
}

fn has_primitive_root(f: &Poly<GaloisField>) -> bool {
    let units = usize::try_from(f.ring().order().pow(f.degree().unwrap())).unwrap() - 1;
    let powers =
        std::iter::successors(Some(Poly::variable_over(f.ring().clone()) % f), |g| Some(g.shifted_up(1) % f));
    powers.take(units).position(|g| g.is_one()) == Some(units - 1)
}

#[test]
fn searches_find_the_first_of_all_polynomials() {
    let weight = |f: &&Poly<GaloisField>| f.coefficients().filter(|c| !c.is_zero()).count();
    for (p, k, most) in [(2, 1, 8), (3, 1, 5), (5, 1, 3), (7, 1, 2), (2, 2, 4), (3, 2, 2)] {
        let field = galois(p, k);
        for degree in 1..=most {
            let divisors: Vec<_> = (1..=degree / 2).flat_map(|d| monic_polynomials(&field, d)).collect();
            let mut irreducible = monic_polynomials(&field, degree);
            irreducible.retain(|f| divisors.iter().all(|g| !(f % g).is_zero()));
            let primitive: Vec<_> = irreducible.iter().filter(|f| has_primitive_root(f)).cloned().collect();
            for f in monic_polynomials(&field, degree) {
                assert_eq!(f.is_primitive(), Ok(primitive.contains(&f)), "{f}");
            }

            let control = Control::new().with_seed(degree as u64);
            let finders = [irreducible_polynomial, primitive_polynomial::<GaloisField>];
            for (find, all) in finders.into_iter().zip([irreducible, primitive]) {
                let found = |search| find(&field, degree, search, &control).unwrap();
                assert_eq!(found(Search::Least), all[0]);
                assert_eq!(Some(&found(Search::LowestWeight)), all.iter().min_by_key(weight));
                assert!(all.contains(&found(Search::Random)));
            }
        }
        assert!(irreducible_polynomial(&field, 0, Search::Least, &Control::new()).is_err());
    }

    // No binomial of degree 7 is irreducible here, and there are too many to try.
    let f = irreducible_polynomial(&prime(0xffff_ffff_0000_0001), 7, Search::Least, &Control::new()).unwrap();
    assert!(f.is_irreducible().unwrap() && f.coefficient(1).is_one());
}

#[test]
fn conway_polynomials_meet_their_definition() {
    let conway = |p, k| conway_polynomial(p, k, &Control::new()).unwrap();
    let in_galois = |p, k| conway(p, k).map(&galois(p, 1), |&c| [c, 0]);
    let is_compatible = |f: &Poly<GaloisField>, p: u64, k: usize| {
        let modulus = splitfield::poly::PolyModulus::new(f).unwrap();
        let x = Poly::variable_over(f.ring().clone());
        (1..k).filter(|&d| k.is_multiple_of(d)).all(|d| {
            let exponent = (Integer::from(p).pow(k) - 1) / (Integer::from(p).pow(d) - 1);
            modulus.compose(&in_galois(p, d), &modulus.pow(&x, &exponent)).is_zero()
        })
    };

    for (p, most) in [(2, 8), (3, 6), (5, 4), (7, 3), (13, 2)] {
        for k in 1..=most {
            // Replacing x by -x turns the lexicographic order into Conway's.
            let minus_x = -Poly::variable_over(galois(p, 1));
            let mut candidates =
                monic_polynomials(&galois(p, 1), k).into_iter().map(|f| f.compose(&minus_x).monic());
            let least = candidates.find(|f| is_compatible(f, p, k) && has_primitive_root(f));
            assert_eq!(Some(in_galois(p, k)), least, "GF({p}^{k})");
        }
    }
    for (p, k) in [(2, 64), (2, 90), (3, 36), (97, 12), (10993, 7), (65521, 3), (109987, 4), (1_000_003, 2)] {
        assert_eq!(conway(p, k).is_primitive(), Ok(true), "GF({p}^{k})");
        assert!(is_compatible(&in_galois(p, k), p, k), "GF({p}^{k})");
    }
    assert_eq!(conway(2, 409).to_string(), "x^409 + x^7 + x^5 + x^3 + 1");
    assert!(matches!(conway_polynomial(2, 1000, &Control::new()), Err(Error::Unsupported(_))));
    assert!(GaloisField::<2>::conway(4, 2, "z").is_err() && GaloisField::<2>::conway(2, 0, "z").is_err());
}

#[test]
fn cosets_and_cyclotomic_polynomials_describe_the_roots_of_unity() {
    for n in 1..=40usize {
        let divisors = (1..=n).filter(|&d| n.is_multiple_of(d));
        let product: Poly<Integers> = divisors.map(|d| Poly::cyclotomic(Integers, d).unwrap()).product();
        assert_eq!(product, Poly::variable().pow(n) - 1);

        for p in [2, 3] {
            let Ok(cosets) = cyclotomic_cosets(p, n) else {
                assert!(n.is_multiple_of(p));
                continue;
            };
            let mut members = cosets.concat();
            members.sort();
            assert!(members.into_iter().eq(0..n));
            assert!(cosets.iter().all(|c| (0..c.len()).all(|i| c[i] * p % n == c[(i + 1) % c.len()])));
            let factors = (Poly::variable_over(prime(p as u64)).pow(n) - 1).factor().unwrap();
            assert_eq!(cosets.len(), factors.len());
        }
    }
    assert!(Poly::cyclotomic(Integers, 0).is_err() && Poly::cyclotomic(Integers, usize::MAX).is_err());
    assert!(cyclotomic_cosets(1, 0).is_err() && cyclotomic_cosets(2, usize::MAX).is_err());
}

#[test]
fn berlekamp_massey_finds_a_shortest_recurrence() {
    for field in [galois(2, 1), galois(3, 1), galois(2, 2)] {
        seeded(60, |rng| {
            let len = rng.random_range(0..7);
            let sequence: Vec<_> = (0..len).map(|_| Elem::random(field.clone(), rng)).collect();
            let holds = |m: &Poly<GaloisField>| {
                let sum =
                    |window: &[_]| m.coefficients().zip(window).fold(field.element(0), |s, (c, a)| s + c * a);
                sequence.windows(m.degree().unwrap() + 1).all(|window| sum(window).is_zero())
            };
            let found = Poly::berlekamp_massey(field.clone(), &sequence).unwrap();
            assert!(holds(&found) && found.leading_coefficient().is_one());
            assert!(!(0..found.degree().unwrap()).any(|d| monic_polynomials(&field, d).iter().any(holds)));
        });
    }
}
