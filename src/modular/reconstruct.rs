//! From residues back to integers and fractions: the Chinese remainder theorem, and Wang's rational
//! reconstruction. The primes that give the residues are here too.

use std::sync::LazyLock;

use crate::algebra::{Error, Integer, Result, half_gcd, slices};
use crate::cutoffs;
use crate::kernel::word::is_prime;
use crate::ring::{Rational, WordPrimeField};

/// A residue and its modulus.
type Congruence = (Integer, Integer);

/// The least non-negative integer with each `(residue, modulus)`, and the product of the moduli,
/// which must be positive and pairwise coprime.
///
/// ```
/// use splitfield::gcd::{chinese_remainder, rational_reconstruction};
///
/// let (residue, modulus) = chinese_remainder(&[(34.into(), 101.into()), (69.into(), 103.into())])?;
/// assert_eq!(rational_reconstruction(&residue, &modulus).unwrap().to_string(), "1/3");
/// # Ok::<(), splitfield::Error>(())
/// ```
pub fn chinese_remainder(congruences: &[(Integer, Integer)]) -> Result<(Integer, Integer)> {
    let reduced = congruences.iter().map(reduce);
    let joined = slices::fold_balanced(reduced, |left, right| join(left?, right?));
    joined.unwrap_or(Ok((Integer::ZERO, Integer::ONE)))
}

/// The same congruence with its least non-negative residue.
fn reduce((residue, modulus): &Congruence) -> Result<Congruence> {
    if *modulus <= Integer::ZERO {
        return Err(Error::invalid(format!("the modulus {modulus} is not positive")));
    }
    Ok((residue.rem_euclid(modulus), modulus.clone()))
}

/// The one congruence that says as much as these two.
fn join((a, m): Congruence, (b, n): Congruence) -> Result<Congruence> {
    let Some(inverse) = m.inverse_mod(&n) else {
        return Err(Error::invalid(format!("the moduli share the factor {}", m.gcd(&n))));
    };
    let digit = ((b - &a) * inverse).rem_euclid(&n);
    Ok((digit * &m + a, m * n))
}

/// The fraction with this residue whose numerator and denominator are both below `√(modulus/2)`,
/// if there is one. There is never more than one (Wang). A half-gcd finds it in softly linear time.
pub fn rational_reconstruction(residue: &Integer, modulus: &Integer) -> Option<Rational> {
    if *modulus <= Integer::ZERO {
        return None;
    }
    let bound = ((modulus - 1) >> 1).sqrt();
    let (r, t) = half_gcd::first_remainder(modulus, residue.rem_euclid(modulus), &bound);

    let is_solution = t.abs() <= bound && r.gcd(&t).is_one();
    is_solution.then(|| Rational::reduced(r, t))
}

/// The residue of least magnitude, from the one in `0..modulus`.
pub fn balanced(residue: Integer, modulus: &Integer) -> Integer {
    if &residue << 1 > *modulus { residue - modulus } else { residue }
}

/// The bits that each of the [`large_primes`] adds to a modulus, at the least.
pub const LARGE_PRIME_BITS: usize = 48;

/// Each large prime is 1 modulo two to this power, so that it is its own transform prime.
pub(super) const TWO_ADICITY: usize = 24;

/// The primes of multi-modular algorithms, from 2^49 down.
pub fn large_primes() -> impl Iterator<Item = WordPrimeField> {
    // A search for them would take longer than a small factorization.
    static FIRST: LazyLock<Vec<WordPrimeField>> =
        LazyLock::new(|| primes_below(2 << LARGE_PRIME_BITS).take(cutoffs::kept_primes()).collect());
    let last_kept = FIRST[FIRST.len() - 1].modulus();
    FIRST.iter().copied().chain(primes_below(last_kept))
}

/// The primes of that form below a bound, from the largest down.
pub(super) fn primes_below(bound: u64) -> impl Iterator<Item = WordPrimeField> {
    let candidates = (1..bound >> TWO_ADICITY).rev().map(|c| c << TWO_ADICITY | 1);
    candidates.filter(|&p| is_prime(p)).map(WordPrimeField::of_prime)
}
