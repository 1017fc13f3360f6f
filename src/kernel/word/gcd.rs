//! Euclid's algorithm on words, and on short polynomials modulo a word prime.
//!
//! At these lengths an inversion costs more than a whole step, so remainders are kept up to a
//! constant: two quotient terms take three products and one reduction for each coefficient.

use super::WordModulus;

/// Three products of residues must fit a double word that can be reduced.
pub const MOST_BITS: u32 = 62;

/// A gcd of two trimmed polynomials, not monic.
pub fn gcd(modulus: &WordModulus, a: &[u64], b: &[u64]) -> Vec<u64> {
    let wide = |x: u64, y: u64| x as u128 * y as u128;
    match modulus.bits() {
        ..=31 => euclid(modulus, a, b, |s, x| modulus.reduce(s[0] * x[0] + s[1] * x[1] + s[2] * x[2])),
        _ => euclid(modulus, a, b, |s, x| {
            modulus.reduce_double(wide(s[0], x[0]) + wide(s[1], x[1]) + wide(s[2], x[2]))
        }),
    }
}

#[inline(always)]
fn euclid(modulus: &WordModulus, a: &[u64], b: &[u64], dot: impl Fn([u64; 3], [u64; 3]) -> u64) -> Vec<u64> {
    let (mut a, mut b) = (a.to_vec(), b.to_vec());
    while let [.., b_next, b_lead] = b[..] {
        while a.len() >= b.len() {
            let (a_next, a_lead) = (a[a.len() - 2], modulus.neg(a[a.len() - 1]));
            // The scalars of a, of x·b and of b, where b is shifted to end just below the top of a.
            let scalars = if a.len() == b.len() {
                [b_lead, 0, a_lead]
            } else {
                let lower = modulus.neg(dot([b_lead, a_lead, 0], [a_next, b_next, 0]));
                [modulus.mul(b_lead, b_lead), modulus.mul(a_lead, b_lead), lower]
            };
            let shift = (a.len() - b.len()).saturating_sub(1);
            a.truncate(shift + b.len() - 1);
            let ((untouched, window), mut below) = (a.split_at_mut(shift), 0);
            untouched.iter_mut().for_each(|c| *c = modulus.mul(*c, scalars[0]));
            for (c, &level) in window.iter_mut().zip(&b) {
                (*c, below) = (dot(scalars, [*c, below, level]), level);
            }
            a.truncate(a.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
        }
        std::mem::swap(&mut a, &mut b);
    }
    if b.is_empty() { a } else { vec![1] }
}

/// The greatest common divisor of two counts.
pub fn integer_gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { integer_gcd(b, a % b) }
}
