//! The Baillie-PSW primality test.

use super::residues::Residues;
use crate::algebra::{Error, Integer, Result, Ring};
use crate::kernel::word::{self, WordModulus};

pub fn require_prime(n: &Integer) -> Result<()> {
    if n.is_prime() { Ok(()) } else { Err(Error::NotPrime { modulus: n.clone() }) }
}

impl Integer {
    /// Whether this is prime. Below 2^64 the answer is proved. Above, it is that of the
    /// Baillie-PSW test, which no known composite passes.
    pub fn is_prime(&self) -> bool {
        match self.limbs() {
            _ if self.is_negative() => false,
            [] => false,
            &[small] => word::is_prime(small),
            limbs => {
                let ring = Residues::new(self);
                (2..100).all(|d| WordModulus::new(d).reduce_words(limbs) != 0)
                    && is_strong_probable_prime(&ring)
                    && is_strong_lucas_probable_prime(&ring)
            }
        }
    }
}

fn is_strong_probable_prime(ring: &Residues) -> bool {
    let minus_one = ring.modulus() - 1;
    let twos = minus_one.trailing_zeros();
    let power = ring.pow(&2.into(), &(&minus_one >> twos));
    power.is_one()
        || std::iter::successors(Some(power), |x| Some(ring.square(x))).take(twos).any(|x| x == minus_one)
}

/// The Jacobi symbol `(d/n)` for `d ≡ 1 mod 4`, which reciprocity makes `(n/|d|)`.
fn jacobi(d: i64, n: &Integer) -> i8 {
    let mut bottom = d.unsigned_abs();
    let (mut top, mut sign) = (WordModulus::new(bottom).reduce_words(n.limbs()), 1);
    while top != 0 {
        let twos = top.trailing_zeros();
        top >>= twos;
        if (twos % 2 == 1 && matches!(bottom % 8, 3 | 5)) != (top % 4 == 3 && bottom % 4 == 3) {
            sign = -sign;
        }
        (top, bottom) = (bottom % top, top);
    }
    if bottom == 1 { sign } else { 0 }
}

/// With Selfridge's parameters, computed as powers of a root z of `z² - z + q`.
fn is_strong_lucas_probable_prime(ring: &Residues) -> bool {
    let n = ring.modulus();
    if n.sqrt().pow(2) == *n {
        return false;
    }
    let mut candidates = (5..).step_by(2).map(|d: i64| if d % 4 == 1 { d } else { -d });
    let Some(d) = candidates.find(|&d| jacobi(d, n) < 1).filter(|&d| jacobi(d, n) == -1) else {
        return false;
    };
    let minus_q = ring.small_integer((d - 1) / 4);
    let square = |[a, b]: &[Integer; 2]| {
        let b_squared = ring.square(b);
        [ring.integer(&(a * a + &minus_q * &b_squared)), ring.integer(&(a * b * 2 + &b_squared))]
    };
    let times_z = |[a, b]: &[Integer; 2]| [ring.mul(&minus_q, b), ring.add(a, b)];
    let twos = (n + 1).trailing_zeros();
    // For z^k = a + b·z, the Lucas sequences are U = b and V = 2a + b.
    crate::algebra::power(&[Integer::ZERO, Integer::ONE], &((n + 1) >> twos), square, times_z).is_some_and(
        |power| {
            power[1].is_zero()
                || std::iter::successors(Some(power), |x| Some(square(x)))
                    .take(twos)
                    .any(|[a, b]| ring.integer(&(a * 2 + b)).is_zero())
        },
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lucas_test_has_the_known_pseudoprimes() {
        let passes = |&n: &u64| is_strong_lucas_probable_prime(&Residues::new(&n.into()));
        let mistakes: Vec<u64> =
            (101..20_000).step_by(2).filter(|n| passes(n) != word::is_prime(*n)).collect();
        assert_eq!(mistakes, [5459, 5777, 10877, 16109, 18971]);
    }

    #[test]
    fn mersenne_numbers() {
        // Every one with a prime exponent is a strong probable prime to base 2.
        let exponents: Vec<usize> = (2..620).filter(|&e| (Integer::from(2).pow(e) - 1).is_prime()).collect();
        assert_eq!(exponents, [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607]);
    }
}
