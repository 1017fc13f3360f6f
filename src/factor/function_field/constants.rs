//! What differs between Z and a finite field as the constants of a function field.

use rand::RngExt;

use super::image::{Problem, Split};
use crate::algebra::tuning::WordForm;
use crate::algebra::{Control, FiniteField, Integer, Random, Result, Ring};
use crate::cutoffs;
use crate::extension::Embedding;
use crate::factorable::Factorable;
use crate::modular::{Order, Place, Remaindering, large_primes, random_point};
use crate::poly::MPoly;
use crate::ring::{Integers, Rational};

/// Takes guesses, and says whether they are right.
type Accept<'a, C> = dyn FnMut(Vec<MPoly<C>>) -> Result<bool> + 'a;

pub trait Constants: Factorable {
    /// The numerator and the denominator of a [constant](crate::factorable::formula::Formula::Constant).
    fn decode(&self, value: &Rational) -> [Self::Element; 2];
    fn encode(&self, quotient: [Self::Element; 2]) -> Rational;

    /// A random non-zero polynomial in one variable, from a set that grows with `size`. In a finite field that is
    /// its degree, and over Z it is always a constant.
    fn random_value(variable: &MPoly<Self>, size: usize, rng: &mut Random) -> MPoly<Self>;

    /// Whether the divisors that the problem's images give are accepted.
    fn solve(
        problem: &Problem<Self>,
        rng: &mut Random,
        accept: &mut Accept<Self>,
        control: &Control,
    ) -> Result<bool>;
}

impl Constants for Integers {
    #[inline]
    fn decode(&self, value: &Rational) -> [Integer; 2] {
        [value.numerator().clone(), value.denominator().clone()]
    }

    #[inline]
    fn encode(&self, [numerator, denominator]: [Integer; 2]) -> Rational {
        Rational::reduced(numerator, denominator)
    }

    #[inline]
    fn random_value(variable: &MPoly<Self>, size: usize, rng: &mut Random) -> MPoly<Self> {
        let magnitude = rng.random_range(1..=4i64 << (2 * size).min(32));
        variable.constant_like(Integer::from(if rng.random() { magnitude } else { -magnitude }))
    }

    #[inline]
    fn solve(
        problem: &Problem<Self>,
        rng: &mut Random,
        accept: &mut Accept<Self>,
        control: &Control,
    ) -> Result<bool> {
        // A small multiple is the solution of a linear system, and its minors are generously bounded by this.
        let heights =
            problem.moduli.iter().map(|(_, m)| m).chain([&problem.f]).map(|f| Integers.factor_bits(f));
        let most_bits = cutoffs::function_field_heights() * heights.sum::<usize>();

        let mut remaindering = Remaindering::new();
        let mut leading_monomials = Vec::new();
        let (mut count, mut idle) = (0, 0);
        for field in large_primes() {
            let image = problem.map(&|f| f.map_stored(&field, |c| field.integer(c)));
            let Some(divisors) = image.solve(rng, control)? else { return Ok(false) };
            if matches!(problem.split, Split::Coprime(_)) {
                return accept(Vec::new());
            }

            // The constants of the field need not have roots at every prime.
            if divisors.is_empty() {
                idle += 1;
                if idle > cutoffs::primes_without_places() {
                    break;
                }
                continue;
            }
            idle = 0;

            let own: Vec<Vec<_>> = divisors.iter().map(|g| g.exponents(0).collect()).collect();
            if own != leading_monomials {
                leading_monomials = own;
                remaindering = Remaindering::new();
            }
            remaindering.add(Place { field, root: 0 }, &divisors);
            if let Some(guesses) = remaindering.reconstruct(&Integers, &Integer::ONE, control)?
                && accept(guesses)?
            {
                return Ok(true);
            }
            if count * field.modulus().ilog2() as usize > most_bits {
                break;
            }
            count += 1;
        }
        Ok(false)
    }
}

impl<F: FiniteField> Constants for F {
    fn decode(&self, value: &Rational) -> [F::Element; 2] {
        let mut words = value.numerator().limbs().to_vec();
        words.resize(self.characteristic().limbs().len() * self.degree(), 0);
        [self.word_form().read(&words), self.one()]
    }

    fn encode(&self, [numerator, denominator]: [F::Element; 2]) -> Rational {
        let value =
            if self.is_one(&denominator) { Some(numerator) } else { self.div(&numerator, &denominator) };
        let mut words = vec![0; self.characteristic().limbs().len() * self.degree()];
        self.word_form().write(&value.expect("no denominator is zero"), &mut words);
        Integer::from_limbs(&words).into()
    }

    fn random_value(variable: &MPoly<F>, size: usize, rng: &mut Random) -> MPoly<F> {
        let field = variable.ring();
        let mut value = variable.constant_like(random_point(field, 1, rng).remove(0));
        for _ in 0..size {
            value = value * variable + variable.constant_like(field.random(rng));
        }
        value
    }

    fn solve(
        problem: &Problem<F>,
        rng: &mut Random,
        accept: &mut Accept<F>,
        control: &Control,
    ) -> Result<bool> {
        let (field, elements) = (problem.f.ring(), cutoffs::function_field_points());
        let divisors = if Embedding::is_needless(field, elements) {
            problem.solve(rng, control)?
        } else {
            // The small multiples are unique, so they lie over the small field.
            let embedding = Embedding::with_elements(field, elements, control)?;
            embedding.descend(&problem.map(&|f| embedding.ascend(f)).solve(rng, control)?)
        };
        let has_places =
            |divisors: &Vec<_>| !divisors.is_empty() || !matches!(problem.split, Split::AtPlaces(_));
        divisors.filter(has_places).map_or(Ok(false), accept)
    }
}
