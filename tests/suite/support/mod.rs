//! Seeded cases, the fields they run over, and planted polynomials.

#[cfg(feature = "cli")]
pub mod command;

use rand::{RngExt, SeedableRng};
use splitfield::extension::{Extension, FiniteTower, GaloisField};
use splitfield::factor::univariate::find_irreducible;
use splitfield::poly::PolyRing;
use splitfield::prelude::*;
use splitfield::ring::{LargePrimeField, WordPrimeField};

pub type Rng = rand::rngs::Xoshiro256PlusPlus;

pub fn setting(name: &str) -> Option<u64> {
    std::env::var(name).ok().map(|value| value.parse().expect("the setting is a number"))
}

/// Runs a property on `cases` seeds, and names the seed on which it fails. `SPLITFIELD_SEED` moves
/// the seeds, and `SPLITFIELD_ROUNDS` multiplies their number.
pub fn seeded(cases: u64, mut property: impl FnMut(&mut Rng)) {
    let first = setting("SPLITFIELD_SEED").unwrap_or(0);
    for seed in first..first + cases * setting("SPLITFIELD_ROUNDS").unwrap_or(1) {
        let case = std::panic::AssertUnwindSafe(|| property(&mut Rng::seed_from_u64(seed)));
        assert!(std::panic::catch_unwind(case).is_ok(), "the property fails with SPLITFIELD_SEED={seed}");
    }
}

pub fn prime(p: u64) -> WordPrimeField {
    WordPrimeField::new(p).unwrap()
}

pub fn galois(p: u64, k: usize) -> GaloisField {
    GaloisField::new(p, k).unwrap()
}

pub fn large() -> LargePrimeField<4> {
    LargePrimeField::new(&(Integer::from(2).pow(255) - 19)).unwrap()
}

pub fn tower(p: &Integer, degrees: &[usize]) -> FiniteTower {
    degrees.iter().zip(["a", "b", "c"]).fold(FiniteTower::prime(p).unwrap(), |base, (&degree, name)| {
        Extension::new(&find_irreducible(&base, degree, &Control::new()).unwrap(), name).unwrap().into()
    })
}

pub const WORD_PRIMES: [u64; 8] = [2, 3, 5, 17, 32003, 536870909, 2013265921, 0xffff_ffff_0000_0001];
pub const PRIME_POWERS: [(u64, usize); 6] = [(2, 2), (3, 2), (2, 8), (5, 10), (2, 67), (32003, 2)];

/// Calls a generic function on each of the word-sized and packed fields.
macro_rules! for_each_field {
    ($check:ident $(, $argument:expr)*) => {{
        crate::support::WORD_PRIMES.into_iter().for_each(|p| $check(crate::support::prime(p) $(, $argument)*));
        crate::support::PRIME_POWERS.into_iter().for_each(|(p, k)| $check(crate::support::galois(p, k) $(, $argument)*));
    }};
}

pub fn non_zero<F: FiniteField>(field: &F, rng: &mut Rng) -> Elem<F> {
    std::iter::repeat_with(|| Elem::random(field.clone(), rng)).find(|c| !c.is_zero()).unwrap()
}

/// A random polynomial of exactly this degree.
pub fn poly<F: FiniteField>(field: &F, degree: usize, rng: &mut Rng) -> Poly<F> {
    Poly::random(field.clone(), degree, rng).truncated(degree)
        + Poly::from(non_zero(field, rng)).shifted_up(degree)
}

/// A random polynomial whose degree is at most `largest`, and often much less.
pub fn poly_up_to<F: FiniteField>(field: &F, largest: usize, rng: &mut Rng) -> Poly<F> {
    poly(field, rng.random_range(0..=largest) >> rng.random_range(0..4), rng)
}

pub fn bipoly<F: FiniteField>(field: &F, degree_x: usize, degree_y: usize, rng: &mut Rng) -> BiPoly<F> {
    let row = |j| {
        if j == degree_y { poly(field, degree_x, rng) } else { Poly::random(field.clone(), degree_x, rng) }
    };
    Poly::new(PolyRing::new(field.clone()), (0..=degree_y).map(row).collect())
}

/// A random polynomial that Eisenstein's criterion at a random point proves irreducible.
pub fn irreducible_bipoly<F: FiniteField>(
    field: &F,
    degree_x: usize,
    degree_y: usize,
    rng: &mut Rng,
) -> BiPoly<F> {
    loop {
        let point = Elem::random(field.clone(), rng);
        let uniformizer = Poly::variable_over(field.clone()) - &point;
        let mut rows = bipoly(field, degree_x - 1, degree_y, rng).raw_coefficients().to_vec();
        rows[degree_y] = poly_up_to(field, degree_x, rng);
        if [0, degree_y].iter().all(|&j| !rows[j].evaluate(&point).is_zero()) {
            rows[..degree_y].iter_mut().for_each(|row| *row *= &uniformizer);
            return Poly::new(PolyRing::new(field.clone()), rows).primitive_part();
        }
    }
}

/// Checks that the product of some irreducible powers factors into exactly those.
pub fn assert_recovers<R: Factorable>(
    planted: Vec<(MPoly<R>, usize)>,
    factor: impl Fn(&MPoly<R>) -> Factorization<MPoly<R>>,
) {
    let product = planted.iter().map(|(f, m)| f.pow(*m)).reduce(|a, b| a * b).unwrap();
    let mut expected = std::collections::BTreeMap::new();
    planted.iter().for_each(|(f, m)| *expected.entry(f.primitive_part()).or_insert(0) += m);
    let found = factor(&product);
    assert_eq!(found.factors(), Vec::from_iter(expected), "over {:?}", product.ring());
    assert!(found.verify(&product));
}

/// A non-zero polynomial with at most this many terms, and this degree in each variable.
pub fn sparse<F: FiniteField>(
    field: &F,
    variables: usize,
    terms: usize,
    degree: usize,
    rng: &mut Rng,
) -> MPoly<F> {
    let term =
        |_| ((0..variables).map(|_| rng.random_range(0..=degree)).collect::<Vec<_>>(), non_zero(field, rng));
    MPoly::from_terms(field.clone(), (0..terms).map(term).collect::<std::collections::BTreeMap<_, _>>())
        .unwrap()
}

pub fn integer(bits: usize, rng: &mut Rng) -> Integer {
    let limbs: Vec<u64> = (0..=bits / 64).map(|_| rng.random()).collect();
    (Integer::from_limbs(&limbs) >> (64 - bits % 64)) * if rng.random() { 1 } else { -1 }
}

/// Monic in the last variable, and irreducible by Eisenstein's criterion at the first.
pub fn irreducible_over_z(variables: usize, degree: usize, bits: usize, rng: &mut Rng) -> MPoly<Integers> {
    let power =
        |variable: usize, e: usize| Vec::from_iter((0..variables).map(|v| e * usize::from(v == variable)));
    let mut terms = std::collections::BTreeMap::new();
    for _ in 0..8 {
        let mut exponents: Vec<_> = (0..variables).map(|_| rng.random_range(0..degree)).collect();
        exponents[0] += if exponents[variables - 1] == 0 { 2 } else { 1 };
        terms.insert(exponents, integer(bits, rng));
    }
    terms.insert(power(0, 1), integer(bits, rng) * 2 + 1);
    terms.insert(power(variables - 1, degree), integer(bits, rng) * 2 + 1);
    MPoly::from_terms(Integers, terms.into_iter().map(|(e, c)| (e, Elem::from_raw(Integers, c)))).unwrap()
}

/// Expansion along the first row.
pub fn cofactor_expansion<R: Ring>(m: &Matrix<R>) -> Elem<R> {
    let minor = |j: usize| {
        Matrix::from_fn(m.ring().clone(), m.rows() - 1, m.rows() - 1, |r, c| {
            m[(r + 1, c + usize::from(c >= j))].clone()
        })
    };
    let terms = (0..m.rows()).map(|j| m.get(0, j).unwrap() * cofactor_expansion(&minor(j)));
    terms.rev().reduce(|rest, term| term - rest).unwrap_or(m.ring().element(1))
}

/// Runs a job, and returns the names of the algorithms that it announced.
pub fn algorithms_in(job: impl FnOnce(&Control)) -> std::collections::BTreeSet<&'static str> {
    let (sender, names) = std::sync::mpsc::channel();
    job(&Control::new().with_algorithm_observer(move |name| sender.send(name).unwrap()));
    names.try_iter().collect()
}

/// The exponents of every monomial up to a total degree.
pub fn simplex(variables: usize, degree: usize) -> Vec<Vec<usize>> {
    let longer = |exponents: Vec<usize>| {
        (0..=degree - exponents.iter().sum::<usize>()).map(move |e| [&exponents[..], &[e]].concat())
    };
    (0..variables).fold(vec![Vec::new()], |monomials, _| monomials.into_iter().flat_map(longer).collect())
}
