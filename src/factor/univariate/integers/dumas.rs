//! The criterion of Eisenstein and Dumas. If the Newton polygon of f at a prime is one edge with no
//! lattice point inside it, then f is irreducible.
//!
//! Such a prime divides every coefficient of a primitive f but the first or the last. It is sought
//! in their gcd, by a short trial division.

use crate::algebra::Integer;
use crate::cutoffs;
use crate::kernel::word::gcd::integer_gcd;
use crate::kernel::word::is_prime;
use crate::poly::{Poly, content_of};
use crate::ring::Integers;

/// Whether the criterion applies, to a primitive f of degree 2 or more that x does not divide.
#[inline]
pub fn proves_irreducible(f: &Poly<Integers>) -> bool {
    let n = f.deg();
    let interior = content_of(&Integers, f.coefficients[1..n].iter());
    for end in [0, n] {
        for p in easy_prime_divisors(interior.gcd(&f.coefficients[end])) {
            if has_one_bare_edge(&f.coefficients, end, &p.into()) {
                return true;
            }
        }
    }
    false
}

/// The small primes that divide a positive n, and what they leave of it if that is a prime word.
fn easy_prime_divisors(mut n: Integer) -> Vec<u64> {
    let mut primes = Vec::new();
    for p in 2..cutoffs::dumas_primes() as u64 {
        if n.is_one() {
            break;
        }
        if is_prime(p) && (&n % Integer::from(p)).is_zero() {
            primes.push(p);
            n = remove(&n, &p.into()).1;
        }
    }
    primes.extend(n.to_u64().filter(|&rest| is_prime(rest)));
    primes
}

/// The exponent of p in a non-zero n, and the quotient by that power. It recurses on the square of p.
fn remove(n: &Integer, p: &Integer) -> (usize, Integer) {
    let (quotient, remainder) = n.div_rem(p);
    if !remainder.is_zero() {
        return (0, n.clone());
    }
    let (squares, rest) = remove(&quotient, &p.pow(2));
    match rest.div_rem(p) {
        (quotient, remainder) if remainder.is_zero() => (2 * squares + 2, quotient),
        _ => (2 * squares + 1, rest),
    }
}

/// Whether the polygon falls from one end to height 0 at the other, along an edge with no lattice point
/// inside it. The prime does not divide the coefficient at the other end.
fn has_one_bare_edge(coefficients: &[Integer], end: usize, p: &Integer) -> bool {
    let n = coefficients.len() - 1;
    let (height, _) = remove(&coefficients[end], p);
    let is_above_edge = |i: usize| {
        let least = (height * (n - i.abs_diff(end))).div_ceil(n);
        coefficients[i].is_zero() || (&coefficients[i] % p.pow(least)).is_zero()
    };
    integer_gcd(height, n) == 1 && (1..n).all(is_above_edge)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_criterion_holds_only_on_one_bare_edge() {
        for (coefficients, expected) in [
            (vec![6, 4, 2, 1], true),
            (vec![8, 8, 4, 4, 2, 1], true),
            (vec![1, 0, 0, 1_000_003], true),
            (vec![1, 3, 9, 9], true),
            // These are (x + 2)(x² + 2), (x² + 2x + 2)(x² - 2x + 2) and (x + 4)(x² + 4).
            (vec![4, 2, 2, 1], false),
            (vec![4, 0, 0, 0, 1], false),
            (vec![16, 4, 4, 1], false),
        ] {
            let f = Poly::from_integers(Integers, coefficients);
            assert_eq!(proves_irreducible(&f), expected, "{f}");
            assert_eq!(proves_irreducible(&f.reversed(f.len())), expected, "the reversal of {f}");
        }
    }
}
