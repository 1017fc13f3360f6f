//! Table 1 of Lecerf, *Fast Separable Factorization and Applications*: the direct method over
//! `K(x)` and over `K[x]`, against the multi-modular one, for `K = GF(5^10)`.

use std::time::Instant;

use rand::SeedableRng;
use splitfield::extension::GaloisField;
use splitfield::factor::separable;
use splitfield::fraction::RationalFunctions;
use splitfield::poly::PolyRing;
use splitfield::prelude::*;

/// The degree in x of each factor, and its degrees in `y`, `y^5` and `y^25`.
const ROWS: [(usize, &[usize]); 4] = [(7, &[5, 1]), (15, &[10, 2]), (31, &[21, 4]), (42, &[42, 8, 1])];

/// The least of three times, or the only one if it is long. Criterion would take hours here.
fn seconds<T>(job: impl Fn() -> T) -> (f64, T) {
    let once = || {
        let start = Instant::now();
        let result = job();
        (start.elapsed().as_secs_f64(), result)
    };
    let (first, result) = once();
    ((0..if first < 1.0 { 2 } else { 0 }).fold(first, |least, _| least.min(once().0)), result)
}

fn main() -> Result<(), Error> {
    let (field, control) = (GaloisField::<2>::new(5, 10)?, Control::new());
    let functions = RationalFunctions::new(field.clone(), ["t"])?;
    let mut rng = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(1);
    println!(
        "| Bidegree | Direct over K(x) | Direct over K[x] | Multi-modular |\n| --- | ---: | ---: | ---: |"
    );
    for (index, (degree_x, degrees)) in ROWS.into_iter().enumerate() {
        let factor = |(level, &degree): (usize, &usize)| {
            // The paper's odd degrees in x leave one more for the first factor.
            let (q, degree_x) =
                (5usize.pow(level as u32), degree_x + usize::from(level == 0 && index % 2 == 0));
            let row = |j: usize| {
                if j.is_multiple_of(q) {
                    Poly::random(field.clone(), degree_x, &mut rng)
                } else {
                    Poly::new(field.clone(), Vec::new())
                }
            };
            Poly::new(PolyRing::new(field.clone()), (0..=degree * q).map(row).collect())
        };
        let f = degrees.iter().enumerate().map(factor).reduce(|a, b| a * b).expect("a row has factors");
        let one = MPoly::from_univariate(&Poly::from_integers(field.clone(), [1])).to_dynamic();
        let fraction =
            |row| Ok(functions.fraction(&MPoly::from_univariate(row).to_dynamic(), &one)?.into_raw());
        let over_fractions = Poly::new(
            functions.clone(),
            f.raw_coefficients().iter().map(fraction).collect::<Result<_, Error>>()?,
        );
        let (in_field, by_fractions) = seconds(|| separable::decompose(&over_fractions, &control));
        let (in_ring, direct) = seconds(|| separable::decompose(&f, &control));
        let (modular, by_fibres) = seconds(|| separable::multi_modular(&f, &control));
        assert_eq!(direct?, by_fibres?);
        assert_eq!(by_fractions?.factors().len(), degrees.len());
        println!(
            "| ({}, {}) | {in_field:.4} | {in_ring:.4} | {modular:.4} |",
            f.degree_x().unwrap_or(0),
            f.degree().unwrap_or(0)
        );
    }
    Ok(())
}
