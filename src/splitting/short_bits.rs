//! The method of [`short`](super::short) over GF(2), where a polynomial is the bits of one word.
//!
//! The Frobenius map is a square, and a trace is 0 or 1 modulo each factor, so one gcd splits by it.

use super::short::{Found, Goal};

/// The square of a residue fits a word.
pub const MOST_DEGREE: usize = 32;
const X: u64 = 0b10;

/// Reports the factors of a polynomial that is not zero.
pub fn factor(f: u64, goal: Goal, found: &mut dyn FnMut(Found<u64>)) {
    let mut rest = f;
    let mut take = |rest: &mut u64, poly: u64, degree: usize| {
        let mut multiplicity = 0;
        while let (quotient, 0) = div_rem(*rest, poly) {
            *rest = quotient;
            multiplicity += 1;
        }
        found(Found { poly, degree, multiplicity });
    };

    // `x^(2^degree)`.
    let mut power = X;
    for degree in 1..=goal.bound() {
        if 2 * degree > deg(rest) {
            break;
        }
        power = square_mod(power, rest);
        let part = gcd(rest, power ^ X);
        match goal {
            _ if part == 1 => {}
            Goal::Parts => take(&mut rest, part, degree),
            Goal::Factors(_) => split(part, degree, 1, &mut |g| take(&mut rest, g, degree)),
        }
    }
    // What is too small for two factors is one.
    if (1..=goal.bound()).contains(&deg(rest)) {
        found(Found { poly: rest, degree: deg(rest), multiplicity: 1 });
    }
}

/// Splits a product of distinct factors of one degree by the trace of `x^i`, and then of the next odd powers.
/// Those below `2·degree` tell any two factors apart.
fn split(part: u64, degree: usize, i: usize, found: &mut dyn FnMut(u64)) {
    if deg(part) == degree {
        return found(part);
    }
    let mut conjugate = div_rem(1 << i, part).1;
    let mut trace = conjugate;
    for _ in 1..degree {
        conjugate = square_mod(conjugate, part);
        trace ^= conjugate;
    }
    let first = gcd(part, trace);
    for piece in [first, div_rem(part, first).0] {
        if piece != 1 {
            split(piece, degree, i + 2, found);
        }
    }
}

pub fn deg(f: u64) -> usize {
    f.ilog2() as usize
}

fn div_rem(mut f: u64, divisor: u64) -> (u64, u64) {
    let mut quotient = 0;
    while let Some(shift) = divisor.leading_zeros().checked_sub(f.leading_zeros()) {
        f ^= divisor << shift;
        quotient |= 1 << shift;
    }
    (quotient, f)
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, div_rem(a, b).1) }
}

/// Squaring moves bit i to bit 2i.
fn square_mod(f: u64, modulus: u64) -> u64 {
    let mut square = f;
    for shift in [16, 8, 4, 2, 1] {
        // The mask has runs of `shift` ones and as many zeros.
        square = (square | square << shift) & (u64::MAX / ((1 << shift) + 1));
    }
    div_rem(square, modulus).1
}
