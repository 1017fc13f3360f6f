//! Hensel lifting of monic factors from a prime p to one of its powers, one digit in base p at a time.
//!
//! It is the relaxed lifting of series, with p in place of x, and with carries (after Berthomieu, van der
//! Hoeven and Lecerf). The digits' products are exact in a larger prime field, so all the work is on
//! words, and no polynomial is ever divided by another with long coefficients. That needs p² times the
//! degree times the precision to fit a word.

use super::hensel::{Diophantine, lift_by_pairs};
use super::relaxed::{self, Series};
use crate::algebra::{Control, Error, Integer, Result, Ring};
use crate::cutoffs;
use crate::modular::large_primes;
use crate::poly::Poly;
use crate::ring::{IntegersModulo, WordPrimeField};

/// One digit of each coefficient of a polynomial.
type Digits = Poly<WordPrimeField>;

/// The largest prime field with signed residues in a word.
const WIDEST: WordPrimeField = WordPrimeField::of_prime((1 << 63) - 25);

/// The monic factors of a monic polynomial modulo `p^precision`, from its pairwise coprime ones modulo p.
pub fn lift(
    target: &Poly<IntegersModulo>,
    factors: &[Digits],
    precision: usize,
    control: &Control,
) -> Result<Vec<Poly<IntegersModulo>>> {
    let field = *factors[0].ring();
    control.reserve::<u64>(&[precision, target.len(), cutoffs::WORKING_COPIES])?;
    let exact = exact_field(field.modulus(), precision, target.len())?;
    let radix = Radix::new(field.modulus(), precision);

    // The digits lie coefficient by coefficient, and term k of the series takes digit k of each.
    let mut digits = vec![0; target.len() * precision];
    for (c, own_digits) in target.coefficients.iter().zip(digits.chunks_mut(precision)) {
        radix.split(c, own_digits);
    }
    let mut series = Vec::with_capacity(precision);
    for k in 0..precision {
        series.push(Poly::from_stored(field, digits[k..].iter().step_by(precision).copied().collect()));
    }

    let lifted = lift_by_pairs(
        factors.to_vec(),
        series,
        &|target, first_terms, control| lift_pair(exact, target, first_terms, control),
        control,
    )?;

    control.map(&lifted, 16 * digits.len(), |series| {
        let coefficients = (0..series[0].len()).map(|i| radix.join(series, i)).collect();
        Ok(Poly::from_stored(target.ring().clone(), coefficients))
    })
}

/// A prime field in which the sums of products of digits, with their carries and signs, do not wrap.
fn exact_field(p: u64, precision: usize, len: usize) -> Result<WordPrimeField> {
    let bound = u128::from(p).pow(2) * (2 * (precision + 2) * len) as u128;
    // A transform prime has the faster products.
    let mut candidates = large_primes().take(1).chain([WIDEST]);
    candidates
        .find(|field| u128::from(field.modulus()) > bound)
        .ok_or(Error::LimitExceeded { what: "the bits in a sum of p-adic digits", limit: 63 })
}

/// The digits of the g and h with `g·h = target`, from their coprime monic first digits.
fn lift_pair(
    exact: WordPrimeField,
    target: &[Digits],
    first_terms: [&Digits; 2],
    control: &Control,
) -> Result<[Series<WordPrimeField>; 2]> {
    let field = *first_terms[0].ring();
    let equation = Diophantine::new(first_terms, control)?;
    let inverse_of_p = exact.0.inv(field.modulus()).expect("the primes differ");

    // A digit is the same word in both fields.
    let to_exact = |f: Digits| Poly::from_stored(exact, f.coefficients);
    let to_digits = |f: Digits| Poly::from_stored(field, f.coefficients);
    let g = to_exact(first_terms[0].clone());
    let h = to_exact(first_terms[1].clone());

    // What the digits so far leave of the target: p times the carry into the next digit.
    let mut excess = to_exact(target[0].clone()) - &g * &h;
    let mut next_terms = |k: usize, known: Digits| {
        let mut error = to_exact(target[k].clone()) - known;
        error.add_scaled(&excess, &inverse_of_p, 0);

        let error_modulo_p = error.map_stored(&field, |&c| field.small_integer(exact.0.balanced(c)));
        let [u, v] = equation.solve(&error_modulo_p).map(to_exact);
        excess = error - &u * &h - &v * &g;
        [u, v]
    };
    let lifted = relaxed::unfold([&g, &h], target.len(), &mut next_terms, control)?;
    Ok(lifted.map(|series| series.into_iter().map(to_digits).collect()))
}

/// Converts between integers and their digits in base p, by halves.
struct Radix {
    p: u64,
    /// `p^(2^level)` for each level.
    powers: Vec<Integer>,
}

impl Radix {
    /// The conversion for integers of up to `len` digits.
    fn new(p: u64, len: usize) -> Self {
        let mut powers = vec![Integer::from(p)];
        for level in 0..len.ilog2() as usize {
            powers.push(&powers[level] * &powers[level]);
        }
        Self { p, powers }
    }

    /// Writes the digits of n, the lowest first. There must be room for all of them.
    fn split(&self, n: &Integer, digits: &mut [u64]) {
        if let Some(mut word) = n.to_u64() {
            for digit in digits {
                *digit = word % self.p;
                word /= self.p;
            }
            return;
        }
        let level = (digits.len() - 1).ilog2() as usize;
        let (high, low) = n.div_rem(&self.powers[level]);
        let (low_digits, high_digits) = digits.split_at_mut(1 << level);
        self.split(&low, low_digits);
        self.split(&high, high_digits);
    }

    /// The integer whose digits are coefficient i of the terms of a series.
    fn join(&self, series: &[Digits], i: usize) -> Integer {
        if series.len() * self.powers[0].bits() <= u128::BITS as usize {
            let mut value = 0;
            for term in series.iter().rev() {
                value = value * u128::from(self.p) + u128::from(term.get(i));
            }
            return value.into();
        }
        let level = (series.len() - 1).ilog2() as usize;
        let (low_terms, high_terms) = series.split_at(1 << level);
        self.join(high_terms, i) * &self.powers[level] + self.join(low_terms, i)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{FiniteField, Random};
    use crate::factor::univariate::find_irreducible;

    /// A monic polynomial that is g modulo p, and whose higher digits are random.
    fn random_lift(
        g: &Digits,
        ring: &IntegersModulo,
        precision: usize,
        rng: &mut Random,
    ) -> Poly<IntegersModulo> {
        let p = Integer::from(g.ring().modulus());
        let mut coefficients = Vec::new();
        for i in 0..g.deg() {
            let mut higher = Integer::ZERO;
            for _ in 1..precision {
                higher = higher * &p + Integer::from(g.ring().random(rng));
            }
            coefficients.push(higher * &p + Integer::from(g.get(i)));
        }
        coefficients.push(Integer::ONE);
        Poly::new(ring.clone(), coefficients)
    }

    /// The longest precision passes the strip, and the largest prime needs the widest field.
    #[test]
    fn planted_factors_come_back() {
        let control = Control::new();
        let mut rng = control.random();
        for (p, precision, degrees) in [
            (2, 70, [1, 2, 3]),
            (3, 1, [1, 2, 3]),
            (32771, 2, [4, 1, 9]),
            (32771, 1100, [1, 2, 3]),
            (32771, 19, [70, 3, 100]),
            (16777259, 33, [20, 5, 11]),
        ] {
            let field = WordPrimeField::of_prime(p);
            let ring = IntegersModulo::new(&Integer::from(p).pow(precision));
            let local = degrees.map(|degree| find_irreducible(&field, degree, &control).unwrap());
            let planted = local.each_ref().map(|g| random_lift(g, &ring, precision, &mut rng));

            let product = Poly::product_of(&ring, planted.clone());
            assert_eq!(lift(&product, &local, precision, &control), Ok(planted.into()));
        }
    }
}
