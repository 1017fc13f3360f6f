//! Primality of integers.

use crate::algebra::{Error, Integer, Result};
use crate::kernel::runtime::interrupt;
use crate::kernel::word;

pub fn require_prime(n: &Integer) -> Result<()> {
    if n.is_prime() { Ok(()) } else { Err(Error::NotPrime { modulus: n.clone() }) }
}

impl Integer {
    /// Whether this is prime. Below 2^64 the answer is proved. Above, it is that of the
    /// Baillie-PSW test, which no known composite passes. `derive(PrimeField)` has the same test.
    pub fn is_prime(&self) -> bool {
        match self.limbs() {
            _ if self.is_negative() => false,
            // Both tests are exact on a word, and this one is faster.
            &[small] => word::is_prime(small),
            limbs => {
                splitfield_primality::is_prime(&self.magnitude(), &|| interrupt::spend(limbs.len().pow(2)))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_test_on_words_agrees_with_the_shared_one() {
        // The least strong pseudoprimes to the first 2, 4 and 9 prime bases.
        for centre in [1000, 1_373_653, 3_215_031_751, 3_825_123_056_546_413_051, u64::MAX - 1000] {
            for n in centre - 1000..=centre + 1000 {
                assert_eq!(
                    Integer::from(n).is_prime(),
                    splitfield_primality::is_prime(&n.into(), &|| ()),
                    "{n}"
                );
            }
        }
    }

    #[test]
    fn mersenne_numbers() {
        // Every one with a prime exponent is a strong probable prime to base 2.
        let exponents: Vec<usize> = (2..620).filter(|&e| (Integer::from(2).pow(e) - 1).is_prime()).collect();
        assert_eq!(exponents, [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607]);
    }
}
