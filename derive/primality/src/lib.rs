//! The Baillie-PSW primality test (Baillie and Wagstaff, *Lucas Pseudoprimes*).
//!
//! A crate of macros can export no function, so this one serves both `splitfield` and its derives.

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::modular::Reduced;
use dashu_int::ops::{BitTest, SquareRoot};

/// Whether n is prime. Below 2^64 the answer is proved, and no composite above is known to pass.
///
/// `on_step` is called for each bit of a long power, so that the caller can count the work.
pub fn is_prime(n: &UBig, on_step: &dyn Fn()) -> bool {
    if let Some(divisor) = (2..100u8).find(|&d| n % d == 0) {
        return *n == UBig::from(divisor);
    }
    if n.is_one() {
        return false;
    }
    let ring = ConstDivisor::new(n.clone());
    is_strong_probable_prime(n, &ring, on_step) && is_strong_lucas_probable_prime(n, &ring, on_step)
}

/// The odd part of a positive integer, and the number of factors 2.
fn split_twos(n: UBig) -> (UBig, usize) {
    let twos = n.trailing_zeros().unwrap_or(0);
    (n >> twos, twos)
}

/// The Miller-Rabin test to base 2.
fn is_strong_probable_prime(n: &UBig, ring: &ConstDivisor, on_step: &dyn Fn()) -> bool {
    let (odd, twos) = split_twos(n - 1u8);
    let one = ring.reduce(1u8);

    let mut power = one.clone();
    for bit in (0..odd.bit_len()).rev() {
        on_step();
        power = if odd.bit(bit) { power.sqr().dbl() } else { power.sqr() };
    }
    if power == one {
        return true;
    }

    let minus_one = -one;
    for _ in 0..twos {
        on_step();
        if power == minus_one {
            return true;
        }
        power = power.sqr();
    }
    false
}

/// The Jacobi symbol `(d/n)` for `d ≡ 1 mod 4`, which reciprocity makes `(n/|d|)`.
fn jacobi(d: i64, n: &UBig) -> i8 {
    let mut bottom = d.unsigned_abs();
    let mut top = n % bottom;
    let mut sign = 1;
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

/// The strong Lucas test with Selfridge's parameters, computed as powers of a root z of `z² - z + q`.
fn is_strong_lucas_probable_prime(n: &UBig, ring: &ConstDivisor, on_step: &dyn Fn()) -> bool {
    if n.sqrt().sqr() == *n {
        return false;
    }
    let mut candidates = (5..).step_by(2).map(|d: i64| if d % 4 == 1 { d } else { -d });
    let Some(d) = candidates.find(|&d| jacobi(d, n) < 1).filter(|&d| jacobi(d, n) == -1) else {
        return false;
    };
    let minus_q = ring.reduce((d - 1) / 4);
    let zero = ring.reduce(0u8);

    // For z^k = a + b·z, the Lucas sequences are U = b and V = 2a + b.
    let (odd, twos) = split_twos(n + 1u8);
    let (mut a, mut b) = (ring.reduce(1u8), zero.clone());
    for bit in (0..odd.bit_len()).rev() {
        on_step();
        (a, b) = square(&a, &b, &minus_q);
        if odd.bit(bit) {
            (a, b) = (&minus_q * &b, a + b);
        }
    }
    if b == zero {
        return true;
    }

    for _ in 0..twos {
        on_step();
        if &a + &a + &b == zero {
            return true;
        }
        (a, b) = square(&a, &b, &minus_q);
    }
    false
}

/// `(a + b·z)²`, where `z² = z - q`.
fn square<'r>(a: &Reduced<'r>, b: &Reduced<'r>, minus_q: &Reduced<'r>) -> (Reduced<'r>, Reduced<'r>) {
    let b_squared = b.sqr();
    (a.sqr() + minus_q * &b_squared, (a * b).dbl() + b_squared)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn by_trial_division(n: u64) -> bool {
        n > 1 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d))
    }

    #[test]
    fn small_numbers_agree_with_trial_division() {
        assert!((0..30_000u64).all(|n| is_prime(&n.into(), &|| ()) == by_trial_division(n)));
    }

    #[test]
    fn each_half_has_its_known_pseudoprimes() {
        let mistakes = |test: fn(&UBig, &ConstDivisor, &dyn Fn()) -> bool| {
            let passes = |n: u64| test(&n.into(), &ConstDivisor::new(n.into()), &|| ());
            Vec::from_iter((101..20_000).step_by(2).filter(|&n| passes(n) != by_trial_division(n)))
        };
        assert_eq!(mistakes(is_strong_probable_prime), [2047, 3277, 4033, 4681, 8321, 15841]);
        assert_eq!(mistakes(is_strong_lucas_probable_prime), [5459, 5777, 10877, 16109, 18971]);
    }
}
