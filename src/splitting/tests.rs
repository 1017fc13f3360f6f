//! Each way of splitting, against planted answers and a slow test of irreducibility.

use super::arithmetic::Univariate;
use super::*;
use crate::algebra::{Integer, Ring, power};
use crate::extension::GaloisField;
use crate::factor::univariate::find_irreducible;
use crate::ring::WordPrimeField;
use crate::wide::WideField;

const BABY_BEAR: u64 = 15 << 27 | 1;
const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

/// Ben-Or's test, by plain powers and remainders.
fn is_plainly_irreducible<F: FiniteField>(f: &Poly<F>) -> bool {
    let x = Poly::variable_over(f.ring.clone());
    let mut conjugate = x.clone();
    (0..f.deg() / 2).all(|_| {
        conjugate = power(&conjugate, &f.ring.order(), |a| a * a % f, |a| a * &conjugate % f).unwrap();
        f.gcd(&(&conjugate - &x)).unwrap().is_one()
    })
}

fn sorted<F: FiniteField>(mut factors: Vec<Poly<F>>) -> Vec<Poly<F>> {
    factors.sort();
    factors
}

/// Checks every task on a monic square-free polynomial, and returns its factors.
fn check_tasks<F: FiniteField>(f: &Poly<F>, control: &Control) -> Vec<Poly<F>> {
    let factors = sorted(factor(f, control).unwrap());
    assert_eq!(Poly::product_of(f.ring(), factors.clone()), *f);
    assert_eq!(is_irreducible(f, control).unwrap(), factors.len() == 1, "{f}");
    for g in &factors {
        assert!(is_irreducible(g, control).unwrap(), "{g}");
        assert!(g.deg() * f.ring.order().bits() > 1000 || is_plainly_irreducible(g), "{g}");
    }

    let up_to = |bound: usize| Vec::from_iter(factors.iter().filter(|g| g.deg() <= bound).cloned());
    for bound in [1, 2, 5] {
        assert_eq!(sorted(factors_up_to(f, bound, control).unwrap()), up_to(bound), "{f}");
    }
    let mut regrouped = Vec::new();
    for (part, degree) in distinct_degree(f, control).unwrap() {
        regrouped.append(&mut equal_degree(&part, degree, control).unwrap());
    }
    assert_eq!(sorted(regrouped), factors, "{f}");
    factors
}

/// Plants `count` tries at an irreducible factor of each degree, and then tries sparse shapes.
fn check_field<F: FiniteField>(field: F, degrees: &[usize], count: usize, sparse: &[usize]) {
    let control = Control::new().with_seed(degrees.len() as u64);
    let mut rng = control.random();
    let mut planted = Vec::new();
    for &degree in degrees {
        let candidates = (0..count * degree).map(|_| Poly::random(field.clone(), degree, &mut rng).monic());
        planted.extend(candidates.filter(|g| is_irreducible(g, &control).unwrap()));
    }
    planted = sorted(planted);
    planted.dedup();
    assert_eq!(check_tasks(&Poly::product_of(&field, planted.clone()), &control), planted, "{field:?}");

    let x = Poly::variable_over(field.clone());
    for &n in sparse {
        let mut constant = || Poly::constant(&field, field.random(&mut rng));
        let c = constant();
        for f in [x.pow(n) - 1, x.pow(n) - &c, x.pow(n) - c.pow(n), x.pow(n) + x.pow(n / 3) + constant()] {
            if f.gcd(&f.derivative()).unwrap().is_one() {
                check_tasks(&f, &control);
            } else {
                assert!(!is_irreducible(&f, &control).unwrap());
            }
        }
    }
}

fn wide(p: &Integer, k: usize) -> WideField {
    let control = Control::new();
    match p.to_u64() {
        Some(p) => WideField::of_irreducible(
            &find_irreducible(&WordPrimeField::of_prime(p), k, &control).unwrap(),
            "a",
        ),
        None => WideField::of_irreducible(&find_irreducible(&WideField::prime(p), k, &control).unwrap(), "a"),
    }
}

fn mersenne(bits: usize) -> Integer {
    Integer::from(2).pow(bits) - 1
}

#[test]
fn word_primes() {
    for p in [2, 3, 31, 37, 257, 65537, BABY_BEAR, (1 << 61) - 1, GOLDILOCKS] {
        check_field(WordPrimeField::of_prime(p), &[1, 2, 3, 7], 4, &[2, 3, 4, 12, 35, 45, 64]);
    }
    check_field(WordPrimeField::of_prime(2), &[9, 40], 6, &[127, 255, 300, 381, 513]);
    check_field(WordPrimeField::of_prime(3), &[6], 30, &[242]);
}

/// Interval products by blocks, and one by one, against plain products.
fn check_intervals<A: Arithmetic>(arithmetic: &A, f: &A::Poly, lengths: &[usize]) {
    let mut rng = arithmetic.control().random();
    let modulus = arithmetic.modulus(f);
    for &l in lengths {
        let steps = Vec::from_iter((0..=l).map(|_| arithmetic.random(f.degree() - 1, &mut rng)));
        let mut babies = interval::BabySteps::new(arithmetic, &modulus, &steps[..l]).unwrap();
        for _ in ["before the tables", "with them"] {
            let mut expected = arithmetic.one();
            for skipped in (0..l).rev() {
                expected = arithmetic.mul(&modulus, &expected, &steps[l].minus(&steps[skipped]));
                assert!(
                    babies.product(arithmetic, &modulus, &steps[l], skipped).unwrap() == expected,
                    "{l} {skipped}"
                );
            }
            babies.prepare_for_many(arithmetic, &modulus).unwrap();
        }
    }
}

#[test]
fn interval_products() {
    let control = Control::new();
    let mut rng = control.random();
    let l = cutoffs::blocked_baby_steps();
    for p in [3, BABY_BEAR, u64::MAX - 58] {
        let field = WordPrimeField::of_prime(p);
        let f = Poly::random(field, 600, &mut rng).monic();
        check_intervals(&Dense::new(&field, &control), &f, &[1, l - 1, l, l + 1, 37]);
    }
    let (bits, l) = (Bits(&control), cutoffs::blocked_bit_steps());
    check_intervals(&bits, &bits.random(900, &mut rng), &[l - 1, l, 113]);
}

#[test]
fn long_inputs_split_alike_on_any_number_of_threads() {
    for (p, degree) in [(2, 9000), (3, 1800), ((1 << 29) - 3, 1700)] {
        let field = WordPrimeField::of_prime(p);
        let mut rng = Control::new().random();
        let mut candidates = std::iter::repeat_with(|| Poly::random(field, degree, &mut rng).monic());
        let f = candidates.find(|f| f.gcd(&f.derivative()).unwrap().is_one()).unwrap();
        let factors = sorted(factor(&f, &Control::new()).unwrap());
        assert_eq!(Poly::product_of(&field, factors.clone()), f);
        assert!(factors.iter().all(|g| is_irreducible(g, &Control::new()).unwrap()));
        assert_eq!(sorted(factor(&f, &Control::new().with_threads(3)).unwrap()), factors);
    }
}

#[test]
fn short_polynomials_factor_as_they_do_on_the_general_road() {
    let control = Control::new();
    let mut rng = control.random();
    for p in [2, 3, 5, 31, 37, 257, 65521] {
        let field = WordPrimeField::of_prime(p);
        let dense = Dense::new(&field, &control);
        for trial in 0..300 {
            // Equal degrees, repeated factors and sparse shapes are the hard cases.
            let mut f = Poly::variable_over(field).pow(trial % 3 * (trial % 8)) + (trial as i64 % 2 + 1);
            for _ in 0..trial % 5 {
                f *= Poly::random(field, 1 + trial % 7, &mut rng).pow(1 + trial / 100);
            }
            let Some(powers) = (!f.is_zero()).then(|| short_powers(&f, usize::MAX, &control)).flatten()
            else {
                continue;
            };
            assert_eq!(Poly::product_of(&field, powers.iter().map(|(g, m)| g.pow(*m))), f.monic());
            let factors = sorted(without_degrees(powers));
            let radical = Poly::product_of(&field, factors.clone());
            assert!(factors.iter().all(is_plainly_irreducible) && factors.windows(2).all(|g| g[0] != g[1]));
            if radical.deg() > 1 {
                let general = task::run(&dense, Task::Factors(usize::MAX), &radical, None).unwrap();
                assert_eq!(sorted(without_degrees(general)), factors);
                assert_eq!(is_irreducible(&f, &control).unwrap(), factors == [f.monic()]);
            }
        }
    }
}

#[test]
fn traces_part_binary_factors_of_equal_degree() {
    let control = Control::new();
    let mut rng = control.random();
    for degree in 3..=16 {
        for _ in 0..40 {
            let draws =
                std::iter::repeat_with(|| Poly::random(WordPrimeField::of_prime(2), degree, &mut rng));
            let planted = sorted(
                draws
                    .filter(|g| g.degree() == Some(degree) && is_plainly_irreducible(g))
                    .take(32 / degree)
                    .collect(),
            );
            let f = Poly::product_of(planted[0].ring(), planted.clone());
            let powers = short_powers(&f, usize::MAX, &control).unwrap();
            assert_eq!(sorted(powers.into_iter().flat_map(|(g, m)| vec![g; m]).collect()), planted);
        }
    }
}

#[test]
fn packed_extensions() {
    for (p, k) in [(2, 2), (2, 8), (2, 61), (3, 2), (3, 13), (101, 6), ((1 << 31) - 1, 3)] {
        check_field(GaloisField::<2>::new(p, k).unwrap(), &[1, 2, 3], 3, &[2, 5, 9, 16]);
    }
}

#[test]
fn wide_fields() {
    check_field(WideField::prime(&mersenne(127)), &[1, 2, 5], 4, &[2, 6, 18, 34]);
    check_field(WideField::prime(&(Integer::from(2).pow(255) - 19)), &[1, 3], 3, &[2, 8]);
    for (p, k) in [(2.into(), 131), (3.into(), 44), (mersenne(61), 3), (mersenne(89), 2)] {
        check_field(wide(&p, k), &[1, 2], 3, &[3, 4]);
    }
}

#[test]
fn graeffe_finds_planted_roots() {
    let control = Control::new();
    let mut rng = control.random();
    // The orders are none, powers of 2, and odd too. The last prime has many points for each root.
    for (p, n) in [
        (67, 67),
        (1009, 300),
        (BABY_BEAR, 100),
        (4 * 3u64.pow(14) + 1, 200),
        (GOLDILOCKS, 47),
        (7 << 50 | 1, 64),
        (4003 << 28 | 1, 48),
    ] {
        let field = WordPrimeField::of_prime(p);
        let mut planted = Vec::from_iter((0..n).map(|i| if n == p { i } else { field.random(&mut rng) }));
        planted.sort_unstable();
        planted.dedup();
        let linears = planted.iter().map(|root| Poly::from_stored(field, vec![field.neg(root), 1]));
        let f = Poly::product_of(&field, linears);

        let parts = graeffe::split(&f, &mut rng, &control).unwrap();
        assert_eq!(parts.is_some(), n >= 48 && n < p, "{p}");
        assert_eq!(Poly::product_of(&field, parts.unwrap_or(vec![f.clone()])), f, "{p}");
        let mut found = roots(&f, &control).unwrap();
        found.sort_unstable();
        assert_eq!(found, planted, "{p}");
    }
}

#[test]
fn roots_of_long_polynomials_are_those_found_by_trial() {
    let control = Control::new();
    let mut rng = control.random();
    for p in [2, 3, 31, 37, 101] {
        let field = WordPrimeField::of_prime(p);
        let x = Poly::variable_over(field);
        let random = Poly::random(field, 300, &mut rng);
        for f in [random.pow(2), &random * (x.pow(p as usize) - &x), x.pow(6 * p as usize) - 1, x.pow(200)] {
            let mut found = roots(&f, &control).unwrap();
            found.sort_unstable();
            assert_eq!(found, Vec::from_iter((0..p).filter(|point| f.at(point) == 0)), "{p}");
        }
    }
}

/// Factors that are found through a subfield are those found without it.
#[test]
fn subfields() {
    fn check<F: FiniteField>(field: F, m: usize) {
        let control = Control::new();
        let mut rng = control.random();
        let norm = (field.order() - 1).div_rem(&(field.characteristic().pow(m) - 1)).0;
        for n in [3, 4, 6, 9] {
            let mut coefficients = Vec::from_iter((0..n).map(|_| field.pow(&field.random(&mut rng), &norm)));
            coefficients.push(field.one());
            let f = Poly::from_stored(field.clone(), coefficients);
            let distinct = f.gcd(&f.derivative()).unwrap().is_one();
            let found = f.pow(2).factor().unwrap();
            assert_eq!(found.expand(), f.pow(2));
            if distinct {
                let plain = sorted(factor(&f, &control).unwrap());
                assert_eq!(sorted(found.into_iter().map(|(g, _)| g).collect()), plain);
                assert_eq!(f.roots().unwrap().len(), plain.iter().filter(|g| g.deg() == 1).count());
                assert_eq!(f.is_irreducible().unwrap(), plain.len() == 1);
            }
        }
    }
    for (p, k, m) in [(2, 12, 1), (2, 12, 4), (2, 30, 6), (3, 6, 2), (101, 6, 3), (101, 7, 1)] {
        check(GaloisField::<2>::new(p, k).unwrap(), m);
    }
    for (p, k, m) in [(2.into(), 132, 11), (101.into(), 18, 1), (mersenne(89), 4, 2), (mersenne(89), 2, 1)] {
        check(wide(&p, k), m);
    }
}
