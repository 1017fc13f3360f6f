//! Euclid's algorithm on integers in softly linear time. After Möller, *On Schönhage's Algorithm and
//! Subquadratic Integer Gcd Computation*.
//!
//! A step subtracts a multiple of the smaller number from the larger, but keeps both at least `2^s`.
//! Steps that keep the leading t bits of two numbers above about `2^(t/2)` are valid for the whole
//! numbers, so none is ever undone. On two words that is Lehmer's algorithm.

use std::mem::replace;

use super::Integer;
use crate::cutoffs;
use crate::kernel::runtime::interrupt;

/// The leading bits whose steps are found in machine arithmetic. Their matrix fits words.
const WINDOW_BITS: usize = u128::BITS as usize;

/// The matrix that takes the pair after some steps back to the pair before them. Its entries are not
/// negative, and its determinant is 1.
struct Steps([[Integer; 2]; 2]);

impl Steps {
    const NONE: Self = Self([[Integer::ONE, Integer::ZERO], [Integer::ZERO, Integer::ONE]]);

    fn is_none(&self) -> bool {
        self.0[0][1].is_zero() && self.0[1][0].is_zero()
    }

    /// The pair after the steps.
    fn apply(&self, [a, b]: &[Integer; 2]) -> [Integer; 2] {
        let m = &self.0;
        [&m[1][1] * a - &m[0][1] * b, &m[0][0] * b - &m[1][0] * a]
    }

    /// Appends later steps.
    fn extend(&mut self, later: Self) {
        if self.is_none() {
            *self = later;
            return;
        }
        let m = &later.0;
        for row in &mut self.0 {
            *row = [&row[0] * &m[0][0] + &row[1] * &m[1][0], &row[0] * &m[0][1] + &row[1] * &m[1][1]];
        }
    }
}

/// Takes every step that keeps both of two non-negative numbers at least `2^s`, and appends them to `steps`
/// if those are wanted.
fn reduce(pair: &mut [Integer; 2], s: usize, mut steps: Option<&mut Steps>) {
    loop {
        let larger = usize::from(pair[1] > pair[0]);
        let smaller = 1 - larger;
        if pair[smaller].bits() <= s {
            return;
        }
        interrupt::spend(16 * pair[larger].limbs().len());

        let n = pair[larger].bits();
        let widest = if n < cutoffs::recursive_euclid_bits() { WINDOW_BITS } else { n / 2 };
        let t = widest.min(2 * (n - s)).min(n);
        let found = reduce_leading(pair, n - t, t / 2 + 1);
        if !found.is_none() {
            if let Some(steps) = &mut steps {
                steps.extend(found);
            }
            continue;
        }

        // The leading bits do not tell the next quotient.
        let floor = Integer::ONE << s;
        let (quotient, remainder) = (&pair[larger] - &floor).div_rem(&pair[smaller]);
        if quotient.is_zero() {
            return;
        }
        pair[larger] = remainder + floor;
        for row in steps.iter_mut().flat_map(|steps| &mut steps.0) {
            row[smaller] += &quotient * &row[larger];
        }
    }
}

/// Takes the steps that keep the bits above `shift` at least `2^s`.
fn reduce_leading(pair: &mut [Integer; 2], shift: usize, s: usize) -> Steps {
    let mut leading = [&pair[0] >> shift, &pair[1] >> shift];
    if leading[0].bits().max(leading[1].bits()) <= WINDOW_BITS {
        let steps = reduce_window(&leading, s);
        *pair = steps.apply(pair);
        return steps;
    }

    // The recursion has already applied the steps to the leading bits, so only the others are multiplied.
    let trailing = [0, 1].map(|i| &pair[i] - (&leading[i] << shift));
    let mut steps = Steps::NONE;
    reduce(&mut leading, s, Some(&mut steps));
    let trailing = steps.apply(&trailing);
    *pair = [0, 1].map(|i| (&leading[i] << shift) + &trailing[i]);
    steps
}

/// The steps of [`reduce`] for two numbers that fit the window, and have fewer than `2s` bits.
fn reduce_window(pair: &[Integer; 2], s: usize) -> Steps {
    let mut a = u128::try_from(&pair[0]).expect("it fits the window");
    let mut b = u128::try_from(&pair[1]).expect("it fits the window");
    let floor = 1 << s;

    let mut m = [[1u64, 0], [0, 1]];
    while a.min(b) >= floor && a.abs_diff(b) >= floor {
        if a > b {
            let quotient = (a - floor) / b;
            a -= quotient * b;
            m[0][1] += quotient as u64 * m[0][0];
            m[1][1] += quotient as u64 * m[1][0];
        } else {
            let quotient = (b - floor) / a;
            b -= quotient * a;
            m[0][0] += quotient as u64 * m[0][1];
            m[1][0] += quotient as u64 * m[1][1];
        }
    }
    Steps([[m[0][0].into(), m[0][1].into()], [m[1][0].into(), m[1][1].into()]])
}

/// The first remainder r at most a bound in Euclid's algorithm on a modulus and a residue in
/// `0..modulus`, and the t with `r ≡ t·residue`.
pub fn first_remainder(modulus: &Integer, residue: Integer, bound: &Integer) -> (Integer, Integer) {
    let mut pair = [modulus.clone(), residue];
    let mut steps = Steps::NONE;
    reduce(&mut pair, bound.bits(), Some(&mut steps));
    let Steps([[m00, m01], _]) = steps;

    let [mut previous_r, mut r] = pair;
    let [mut previous_t, mut t] = [-m01, m00];
    if r > previous_r {
        std::mem::swap(&mut r, &mut previous_r);
        std::mem::swap(&mut t, &mut previous_t);
    }

    // Only a few steps are left.
    while r > *bound {
        let (quotient, next_r) = previous_r.div_rem(&r);
        let next_t = &previous_t - quotient * &t;
        previous_r = replace(&mut r, next_r);
        previous_t = replace(&mut t, next_t);
    }
    (r, t)
}

/// Whether two numbers are long enough for this method to beat a quadratic one.
pub fn pays_for(a: &Integer, b: &Integer) -> bool {
    a.bits().min(b.bits()) >= cutoffs::integer_half_gcd_bits()
}

/// A pair with the same gcd, for which this method no longer pays.
pub fn shortened(a: &Integer, b: &Integer) -> [Integer; 2] {
    let mut pair = [a.abs(), b.abs()];
    while pays_for(&pair[0], &pair[1]) {
        let half = pair[0].bits().max(pair[1].bits()) / 2;
        reduce(&mut pair, half, None);

        let larger = usize::from(pair[1] > pair[0]);
        pair[larger] = &pair[larger] % &pair[1 - larger];
    }
    pair
}

/// The inverse in `0..|modulus|`, if there is one. The modulus is not 0 or a unit.
pub fn inverse(a: &Integer, modulus: &Integer) -> Option<Integer> {
    let (r, t) = first_remainder(&modulus.abs(), a.rem_euclid(modulus), &Integer::ONE);
    r.is_one().then(|| t.rem_euclid(modulus))
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::algebra::Control;

    /// Continued fractions give the whole sequence of remainders, with quotients of any size.
    #[test]
    fn remainders_are_those_of_the_planted_quotients() {
        let mut rng = Control::new().random();
        for (count, most_bits) in [(1, 9), (30, 1), (200, 3), (40, 200), (9000, 2), (60, 1500)] {
            let mut remainders = vec![Integer::ZERO, Integer::from(rng.random_range(1..4))];
            let mut quotients = vec![Integer::from(2)];
            for i in 0..count {
                remainders.push(&remainders[i + 1] * &quotients[i] + &remainders[i]);
                quotients.push((Integer::ONE << rng.random_range(0..most_bits)).random_below(&mut rng) + 1);
            }
            let [.., residue, modulus] = &remainders[..] else { unreachable!() };

            for _ in 0..12 {
                let i = rng.random_range(0..=count);
                for bound in [remainders[i].clone(), &remainders[i + 1] - 1] {
                    let (r, t) = first_remainder(modulus, residue.clone(), &bound);
                    assert_eq!(r, remainders[i]);
                    assert!((&t * residue - r).rem_euclid(modulus).is_zero());
                    assert!(t.abs() * &remainders[i + 1] <= *modulus);
                }
            }
        }
    }

    #[test]
    fn long_gcds_and_inverses() {
        let bits = cutoffs::integer_half_gcd_bits();
        let a = Integer::from(27).pow(bits / 4);
        let b = Integer::from(35).pow(bits / 4);
        let common = (Integer::ONE << 900) + 12345;

        assert_eq!((&a * &common).gcd(&(-&b * &common)), common);
        assert_eq!(a.gcd(&a), a);
        // Too short for the method, but long enough to divide the other by its reciprocal.
        let shorter = Integer::from(3).pow(bits / 2) * &common;
        assert_eq!(shorter.gcd(&(-&b * &common)), common);
        assert!((a.inverse_mod(&b).unwrap() * &a % &b).is_one());
        assert_eq!((a * 7).inverse_mod(&b), None);
    }
}
