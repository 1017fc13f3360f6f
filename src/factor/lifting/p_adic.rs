//! Hensel lifting of monic factors from a prime p to one of its powers, one digit in base p at a time.
//!
//! It is the lifting of series, with carries. The digits' products are exact in a larger prime field,
//! so all the work is on words, and no polynomial is ever divided by another with long coefficients.

use super::hensel::{Corrector, lift_by_pairs};
use super::relaxed::{self, Columns};
use crate::algebra::{Control, Error, Integer, Result, Ring};
use crate::cutoffs;
use crate::modular::large_primes;
use crate::poly::Poly;
use crate::ring::{IntegersModulo, WordPrimeField};

type Digits = Poly<WordPrimeField>;

const WIDEST: WordPrimeField = WordPrimeField::of_prime((1 << 63) - 25);

/// The monic factors of a monic polynomial modulo `p^precision`, from its pairwise coprime ones modulo p.
pub fn lift(
    target: &Poly<IntegersModulo>,
    factors: &[Digits],
    precision: usize,
    control: &Control,
) -> Result<Vec<Poly<IntegersModulo>>> {
    let (field, ring) = (*factors[0].ring(), target.ring());
    control.reserve::<u64>(&[precision, target.len(), cutoffs::WORKING_COPIES])?;
    let bound = u128::from(field.modulus()).pow(2) * (2 * (precision + 2) * target.len()) as u128;
    let exact = large_primes().take(1).chain([WIDEST]).find(|exact| u128::from(exact.modulus()) > bound);
    let exact =
        exact.ok_or(Error::LimitExceeded { what: "the bits in a sum of p-adic digits", limit: 63 })?;
    let radix = Radix::new(field.modulus(), precision);
    let mut digits = vec![0; target.len() * precision];
    target
        .coefficients
        .iter()
        .zip(digits.chunks_mut(precision))
        .for_each(|(c, digits)| radix.split(c, digits));
    let columns = (0..precision)
        .map(|k| Poly::from_stored(field, digits[k..].iter().step_by(precision).copied().collect()));
    let lifted = lift_by_pairs(
        factors.to_vec(),
        columns.collect(),
        &|target, first, control| lift_pair(exact, target, first, control),
        control,
    )?;
    let assemble = |columns: &Columns<WordPrimeField>| {
        let coefficients = (0..columns[0].len()).map(|i| radix.join(columns, i));
        Ok(Poly::from_stored(ring.clone(), coefficients.collect()))
    };
    control.map(&lifted, 16 * digits.len(), assemble)
}

fn lift_pair(
    exact: WordPrimeField,
    target: &[Digits],
    first: [&Digits; 2],
    control: &Control,
) -> Result<[Columns<WordPrimeField>; 2]> {
    let (field, corrector) = (*first[0].ring(), Corrector::new(first, control)?);
    let moved = |f: &Digits, to: WordPrimeField| Poly::from_stored(to, f.coefficients.clone());
    let ([g, h], over_p) =
        (first.map(|f| moved(f, exact)), exact.0.inv(field.modulus()).expect("the primes differ"));
    // What the digits so far leave of the target: always a multiple of p.
    let mut excess = moved(&target[0], exact) - &g * &h;
    let mut next = |k: usize, known: Digits| {
        let mut error = moved(&target[k], exact) - known;
        error.add_scaled(&excess, &over_p, 0);
        let residue = error.map_stored(&field, |&c| field.small_integer(exact.0.balanced(c)));
        let [u, v] = corrector.solve(&residue).map(|f| Poly::from_stored(exact, f.coefficients));
        excess = error - &u * &h - &v * &g;
        [u, v]
    };
    Ok(relaxed::unfold([&g, &h], target.len(), &mut next, control)?
        .map(|series| series.into_iter().map(|f| Poly::from_stored(field, f.coefficients)).collect()))
}

/// Converts between integers and their digits, by halves.
struct Radix {
    p: u64,
    /// p to the powers of two.
    powers: Vec<Integer>,
}

impl Radix {
    fn new(p: u64, len: usize) -> Self {
        let powers = std::iter::successors(Some(Integer::from(p)), |power| Some(power * power));
        Self { p, powers: powers.take(len.ilog2() as usize + 1).collect() }
    }

    /// The digits start as zeros, and are enough.
    fn split(&self, n: &Integer, digits: &mut [u64]) {
        if let Some(mut word) = n.to_u64() {
            return digits.iter_mut().for_each(|digit| (*digit, word) = (word % self.p, word / self.p));
        }
        let level = (digits.len() - 1).ilog2() as usize;
        let ((high, low), (lower, upper)) = (n.div_rem(&self.powers[level]), digits.split_at_mut(1 << level));
        self.split(&low, lower);
        self.split(&high, upper);
    }

    /// The integer whose digits are coefficient i of the columns.
    fn join(&self, columns: &[Digits], i: usize) -> Integer {
        if columns.len() * self.powers[0].bits() <= 128 {
            return columns
                .iter()
                .rfold(0, |high, column| high * u128::from(self.p) + u128::from(column.get(i)))
                .into();
        }
        let level = (columns.len() - 1).ilog2() as usize;
        let (lower, upper) = columns.split_at(1 << level);
        self.join(upper, i) * &self.powers[level] + self.join(lower, i)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::FiniteField;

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
            let (field, ring) =
                (WordPrimeField::of_prime(p), IntegersModulo::new(&Integer::from(p).pow(precision)));
            let local = degrees
                .map(|degree| crate::factor::univariate::find_irreducible(&field, degree, &control).unwrap());
            let planted = local.each_ref().map(|g| {
                let mut tail = g.truncated(g.deg()).padded(g.deg()).map(Integer::from).collect::<Vec<_>>();
                for c in &mut tail {
                    let higher = (1..precision).fold(Integer::ZERO, |high, _| {
                        high * Integer::from(p) + Integer::from(field.random(&mut rng))
                    });
                    *c += higher * Integer::from(p);
                }
                Poly::new(ring.clone(), [tail, vec![Integer::ONE]].concat())
            });
            assert_eq!(
                lift(&Poly::product_of(&ring, planted.clone()), &local, precision, &control),
                Ok(planted.into())
            );
        }
    }
}
