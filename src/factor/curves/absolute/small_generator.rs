//! Chooses among the elements `scale·θ + shift` of a number field the one with the least minimal polynomial.
//!
//! The candidates are θ itself, its least integral multiple, that one less the integer nearest to its mean,
//! and the least integral multiple of θ less its mean. Users see the result, so nothing here is tuned.

use crate::algebra::{Field, Integer, Ring};
use crate::kernel::word::is_prime;
use crate::modular::NumberField;
use crate::poly::Poly;
use crate::ring::{Rational, Rationals};

/// The primes below this are found in a scale that is too large.
const TRIAL_PRIMES: u64 = 1 << 12;

/// The bits in the minimal polynomial, the scale and the shift of the best candidate.
#[inline]
pub fn best(minimal: &Poly<Rationals>) -> (usize, [Rational; 2]) {
    let degree = Rational::from(minimal.deg() as i64);
    let negated_mean =
        Rationals.div(&minimal.get(minimal.deg() - 1), &degree).expect("the degree is positive");
    let scale = least_scale(minimal);
    let centred_scale = least_scale(&moved(minimal, &[Rationals.one(), negated_mean.clone()]));
    let offset = Rationals.mul(&scale, &negated_mean);

    let candidates = [
        [scale.clone(), Rationals.zero()],
        [scale, offset.numerator().div_rounded(offset.denominator()).into()],
        [centred_scale.clone(), Rationals.mul(&centred_scale, &negated_mean)],
        [Rationals.one(), Rationals.zero()],
    ];
    let bits = |c: &Rational| c.numerator().bits() + 2 * (c.denominator().bits() - 1);
    let sized =
        candidates.map(|change| (moved(minimal, &change).coefficients.iter().map(bits).sum(), change));
    sized.into_iter().min_by_key(|(size, _)| *size).expect("there are candidates")
}

/// The minimal polynomial of `scale·θ + shift`.
#[inline]
fn moved(minimal: &Poly<Rationals>, [scale, shift]: &[Rational; 2]) -> Poly<Rationals> {
    let scaled = NumberField::rescale(minimal, &Rationals.inv(scale).expect("a scale is positive")).monic();
    scaled.compose(&Poly::from_stored(Rationals, vec![Rationals.neg(shift), Rationals.one()]))
}

/// A positive scale that makes θ integral, and is the least as far as small primes tell.
#[inline]
fn least_scale(minimal: &Poly<Rationals>) -> Rational {
    let (field, mut scale) = NumberField::with_integral_generator(minimal);
    let mut lower: Vec<_> =
        field.modulus().coefficients.iter().rev().skip(1).map(|c| c.numerator().clone()).collect();
    let common = lower.iter().fold(Integer::ZERO, |gcd, c| gcd.gcd(c));
    for p in (2..TRIAL_PRIMES)
        .filter(|&p| is_prime(p))
        .map(Integer::from)
        .filter(|p| !common.is_zero() && (&common % p).is_zero())
    {
        while lower.iter().zip(1..).all(|(c, i)| (c % p.pow(i)).is_zero()) {
            lower = lower.iter().zip(1..).map(|(c, i)| c / p.pow(i)).collect();
            scale = Rationals.mul(&scale, &Rational::reduced(Integer::ONE, p.clone()));
        }
    }
    scale
}
