//! From residues back to integers and fractions.

use std::sync::LazyLock;

use crate::algebra::{Error, Integer, Result, slices};
use crate::kernel::word::is_prime;
use crate::ring::{Rational, WordPrimeField};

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
    let checked = |(residue, modulus): &(Integer, Integer)| match *modulus > Integer::ZERO {
        true => Ok((residue.rem_euclid(modulus), modulus.clone())),
        false => Err(Error::invalid(format!("the modulus {modulus} is not positive"))),
    };
    let join = |left: Result<(Integer, Integer)>, right: Result<(Integer, Integer)>| {
        let ((a, m), (b, n)) = (left?, right?);
        let inverse = m
            .inverse_mod(&n)
            .ok_or_else(|| Error::invalid(format!("the moduli share the factor {}", m.gcd(&n))))?;
        Ok((((b - &a) * inverse).rem_euclid(&n) * &m + a, m * n))
    };
    slices::fold_balanced(congruences.iter().map(checked).collect(), join)
        .unwrap_or(Ok((Integer::ZERO, Integer::ONE)))
}

/// The fraction with this residue whose numerator and denominator are both below `√(modulus/2)`,
/// if there is one. There is never more than one (Wang).
pub fn rational_reconstruction(residue: &Integer, modulus: &Integer) -> Option<Rational> {
    let bound = (*modulus > Integer::ZERO).then(|| ((modulus - 1) >> 1).sqrt())?;
    let (mut upper, mut lower) =
        ((modulus.clone(), Integer::ZERO), (residue.rem_euclid(modulus), Integer::ONE));
    while lower.0 > bound {
        let (quotient, remainder) = upper.0.div_rem(&lower.0);
        let cofactor = &upper.1 - quotient * &lower.1;
        upper = std::mem::replace(&mut lower, (remainder, cofactor));
    }
    (lower.1.abs() <= bound && lower.0.gcd(&lower.1).is_one()).then(|| Rational::reduced(lower.0, lower.1))
}

/// The primes of multi-modular algorithms, from 2^49 down. Each is its own transform prime.
pub fn large_primes() -> impl Iterator<Item = WordPrimeField> {
    // A search for them would take longer than a small factorization.
    static FIRST: LazyLock<Vec<WordPrimeField>> = LazyLock::new(|| primes_below(1 << 49).take(8).collect());
    FIRST.iter().copied().chain(primes_below(FIRST[FIRST.len() - 1].modulus()))
}

fn primes_below(bound: u64) -> impl Iterator<Item = WordPrimeField> {
    (1..bound >> 24).rev().map(|c| c << 24 | 1).filter(|&p| is_prime(p)).map(WordPrimeField::of_prime)
}

/// The residue of least magnitude.
pub fn balanced(residue: Integer, modulus: &Integer) -> Integer {
    if &residue << 1 > *modulus { residue - modulus } else { residue }
}
