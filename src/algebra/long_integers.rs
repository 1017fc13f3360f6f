//! Products, quotients, square roots and decimals of very long integers, on the crate's own vector transforms.
//!
//! A quotient is a product with a reciprocal from Newton's iteration. The square root is the same iteration
//! for `1/√n`, with the last step of Karp and Markstein, so it needs no long division.

use super::Integer;
use crate::cutoffs;
use crate::kernel::limb::long_product::{MOST_LIMBS, long_product};
use crate::kernel::limb::product::convolve_integers;
use crate::kernel::runtime::cpu::{InstructionSet, instruction_set};

/// The bits by which each of Newton's steps starts from more than half its precision.
const OVERLAP_BITS: usize = 16;
/// The bits that a truncated operand keeps beyond the precision of a result.
const GUARD_BITS: usize = 8;
/// The decimal digits that fill a limb.
const DIGITS_PER_LIMB: usize = 20;

/// Whether a length passes a cut-off for the transforms, which are far slower on the portable path.
#[inline]
fn reaches(limbs: usize, cutoff: usize) -> bool {
    limbs >= cutoff
        && (instruction_set() != InstructionSet::Portable
            || limbs >= cutoff * cutoffs::portable_limbs_factor())
}

/// The product, by the method that suits the lengths.
#[inline]
pub fn product(a: &Integer, b: &Integer) -> Integer {
    if !reaches(a.limbs().len().min(b.limbs().len()), cutoffs::transformed_limbs()) {
        return Integer(&a.0 * &b.0);
    }
    product_by_transforms(a, b)
}

#[cold]
fn product_by_transforms(a: &Integer, b: &Integer) -> Integer {
    if a.limbs().len().min(b.limbs().len()) <= MOST_LIMBS {
        let limbs = long_product(a.limbs(), b.limbs());
        return Integer::from_signed_limbs((a.is_negative() != b.is_negative(), &limbs));
    }
    let left = [a.signed_limbs()];
    let right = [b.signed_limbs()];
    // One operand in both places is transformed once.
    let right = if std::ptr::eq(a, b) { &left } else { &right };

    let mut product = Integer::ZERO;
    convolve_integers(&left, right, 0, 1, |value| product = Integer::from_signed_limbs(value));
    product
}

/// The value of a string of decimal digits, if it is one and is long enough to be read by halves.
pub fn read_long_decimal(text: &str) -> Option<Integer> {
    let block = DIGITS_PER_LIMB * cutoffs::transformed_limbs();
    if text.len() <= 2 * block || !text.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }

    // From the lowest block up. Each round joins neighbours, and squares the base, whose powers of 2 are a shift.
    let mut values = Vec::new();
    for end in (1..=text.len()).rev().step_by(block) {
        values.push(Integer(text[end.saturating_sub(block)..end].parse().ok()?));
    }
    let (mut base, mut exponent) = (Integer::from(5).pow(block), block);
    loop {
        let join = |pair: &[Integer]| match pair {
            [low, high] => ((high * &base) << exponent) + low,
            _ => pair[0].clone(),
        };
        values = values.chunks(2).map(join).collect();
        if values.len() == 1 {
            return values.pop();
        }
        base = &base * &base;
        exponent *= 2;
    }
}

/// The decimal digits of the magnitude, if it is long enough to be written by halves.
pub fn long_decimal(n: &Integer) -> Option<String> {
    if is_short(n.bits() / 4) {
        return None;
    }

    // The halves are balanced if the block is the length over a power of two. A bit is at most 0.30103 digits.
    let digits = n.bits() * 30103 / 100_000 + 1;
    let levels =
        digits.div_ceil(DIGITS_PER_LIMB * cutoffs::transformed_limbs() / 2).next_power_of_two().ilog2();
    let block = digits.div_ceil(1 << levels);
    let mut bases = vec![Integer::from(5).pow(block)];
    for level in 1..levels as usize {
        bases.push(&bases[level - 1] * &bases[level - 1]);
    }

    // From the highest block down. Each round halves every block.
    let mut values = vec![n.abs()];
    for (level, base) in bases.iter().enumerate().rev() {
        let exponent = block << level;
        let divisor = Divisor::new(base, base.bits() + exponent + 1);
        let halves = |value: &Integer| {
            let upper = value >> exponent;
            let (quotient, remainder) = divisor.div_rem(&upper);
            [quotient, value - ((upper - remainder) << exponent)]
        };
        values = values.iter().flat_map(halves).collect();
    }

    let mut text = String::with_capacity(block << levels);
    for value in values {
        let own = value.0.to_string();
        text.extend(std::iter::repeat_n('0', block - own.len()));
        text.push_str(&own);
    }
    Some(text.trim_start_matches('0').into())
}

/// The truncated quotient and its remainder, if both the divisor and the quotient are long.
#[inline]
pub fn long_div_rem(a: &Integer, b: &Integer) -> Option<(Integer, Integer)> {
    let quotient_limbs = a.limbs().len().saturating_sub(b.limbs().len());
    reaches(quotient_limbs.min(b.limbs().len()), cutoffs::reciprocal_limbs()).then(|| by_reciprocal(a, b))
}

#[cold]
fn by_reciprocal(a: &Integer, b: &Integer) -> (Integer, Integer) {
    let (quotient, remainder) = Divisor::new(&b.abs(), a.bits() + 1 - b.bits()).div_rem(&a.abs());
    (
        if a.is_negative() == b.is_negative() { quotient } else { -quotient },
        if a.is_negative() { -remainder } else { remainder },
    )
}

/// A positive divisor with its reciprocal (Barrett).
struct Divisor<'a> {
    value: &'a Integer,
    reciprocal: Integer,
    /// The most bits in a quotient.
    precision: usize,
}

impl<'a> Divisor<'a> {
    fn new(value: &'a Integer, precision: usize) -> Self {
        Self { value, reciprocal: reciprocal(value, precision), precision }
    }

    /// For a dividend that is not negative.
    fn div_rem(&self, dividend: &Integer) -> (Integer, Integer) {
        let top = dividend >> (self.value.bits() - GUARD_BITS);
        let mut quotient = (top * &self.reciprocal) >> (self.precision + GUARD_BITS);
        let mut remainder = dividend - &quotient * self.value;

        // The estimate is within a few units.
        while remainder.is_negative() {
            quotient -= 1;
            remainder += self.value;
        }
        while remainder >= *self.value {
            quotient += 1;
            remainder -= self.value;
        }
        (quotient, remainder)
    }
}

/// `2^(precision + bits of b) / b` to within a few units, for a positive b.
fn reciprocal(b: &Integer, precision: usize) -> Integer {
    let wide = precision + GUARD_BITS;
    let top = if wide <= b.bits() { b >> (b.bits() - wide) } else { b << (wide - b.bits()) };
    if is_short(2 * precision) {
        return Integer((Integer::ONE << (precision + wide)).0 / top.0);
    }
    let half = precision / 2 + OVERLAP_BITS;
    let y = reciprocal(b, half);

    // The step adds y·(1 - b·y).
    let error = ((Integer::ONE << (wide + half)) - top * &y) >> half;
    (&y << (precision - half)) + ((y * error) >> (half + GUARD_BITS))
}

/// The square root, if n is a square.
pub fn exact_sqrt(n: &Integer) -> Option<Integer> {
    if n.is_negative() {
        return None;
    }
    let root = if is_short(n.bits() / 4) { n.sqrt() } else { nearest_sqrt(n) };
    (&root * &root == *n).then_some(root)
}

/// Whether operands of so many bits gain nothing from the transforms.
fn is_short(bits: usize) -> bool {
    !reaches(bits / 64, cutoffs::transformed_limbs())
}

/// `a·2^precision`, where a is the n of `2k` or `2k - 1` bits over `4^k`.
fn fraction(n: &Integer, precision: usize) -> Integer {
    n >> (n.bits().next_multiple_of(2) - precision)
}

/// The integer nearest to a value that is within 1/16 of `√n`.
fn nearest_sqrt(n: &Integer) -> Integer {
    let k = n.bits().div_ceil(2);
    let half = k / 2 + OVERLAP_BITS;
    let inverse = inverse_sqrt(n, half);
    let upper = (fraction(n, half + GUARD_BITS) * &inverse) >> (half + GUARD_BITS);

    // The rest is the residual over twice the root.
    let residual = (n - ((&upper * &upper) << (2 * (k - half)))) >> (k - GUARD_BITS);
    let twice_rest = (residual * inverse) >> (half + GUARD_BITS);
    (upper << (k - half)) + ((twice_rest + 1) >> 1)
}

/// `2^precision / √a` to within a few units, for the a of [`fraction`].
fn inverse_sqrt(n: &Integer, precision: usize) -> Integer {
    if is_short(4 * precision) {
        return (Integer::ONE << (2 * precision)) / fraction(n, 2 * precision).sqrt();
    }
    let half = precision / 2 + OVERLAP_BITS;
    let y = inverse_sqrt(n, half);

    // The step adds y·(1 - a·y²)/2.
    let wide = precision + GUARD_BITS;
    let error = (Integer::ONE << wide) - ((fraction(n, wide) * (&y * &y)) >> (2 * half));
    (&y << (precision - half)) + ((y * error) >> (half + GUARD_BITS + 1))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Control;

    #[test]
    fn long_decimals_are_read_back() {
        let block = DIGITS_PER_LIMB * cutoffs::transformed_limbs();
        for digits in [2 * block, 2 * block + 1, 4 * block, 5 * block - 7] {
            let n = Integer::from(10).pow(digits).random_below(&mut Control::new().random());
            let significant = n.to_string();
            let text = "0".repeat(digits - significant.len()) + &significant;
            assert_eq!(text.parse(), Ok(n));
            assert!(format!("{text}x").parse::<Integer>().is_err());
        }
    }

    #[test]
    fn quotients_and_decimals_agree_with_the_plain_ones() {
        let mut rng = Control::new().random();
        let cutoff = 64 * cutoffs::reciprocal_limbs();
        for (divisor_bits, quotient_bits) in
            [(cutoff - 64, cutoff), (cutoff, cutoff + 64), (cutoff + 9, 3 * cutoff)]
        {
            let power = Integer::ONE << divisor_bits;
            let q = (Integer::ONE << quotient_bits).random_below(&mut rng);
            for b in [power.random_below(&mut rng) + &power, 1 - &power, power] {
                for a in [&q * &b, &q * &b - 1, -(&q * &b) - 1] {
                    assert_eq!(((&a / &b).0, (&a % &b).0), (&a.0 / &b.0, &a.0 % &b.0));
                    assert_eq!(a.rem_euclid(&b).is_zero(), (&a.0 % &b.0).is_zero());
                    assert!(!a.rem_euclid(&b).is_negative());
                }
            }
        }

        let digits = DIGITS_PER_LIMB * cutoffs::transformed_limbs();
        for power in
            [digits, 3 * digits, 4 * digits, 21 * digits + 3].map(|exponent| Integer::from(10).pow(exponent))
        {
            for n in [-power.random_below(&mut rng), &power - 1, power] {
                assert_eq!(format!("{n:+}"), format!("{:+}", n.0));
            }
        }
    }

    /// Limbs of all ones give the largest sums, and their products have a closed form.
    #[test]
    fn the_largest_sums_of_limbs_fit_the_primes() {
        for limbs in [MOST_LIMBS, MOST_LIMBS + 1] {
            let [a, b] = [limbs, limbs + 3].map(|len| Integer::ONE << (64 * len));
            let expected = (&a << (64 * (limbs + 3))) - &a - &b + 1;
            assert!((a - 1) * (b - 1) == expected);
        }
    }

    #[test]
    fn products_and_roots_agree_with_the_plain_ones() {
        let mut rng = Control::new().random();
        let cutoff = 64 * cutoffs::transformed_limbs();
        for bits in [1, 100, cutoff - 64, cutoff, 2 * cutoff + 1, 3 * cutoff + 190] {
            let power = Integer::ONE << bits;
            for a in [power.random_below(&mut rng) + &power, &power - 1, power] {
                let b = -(Integer::ONE << (cutoff + 5)).random_below(&mut rng);
                assert_eq!((&a * &b).0, &a.0 * &b.0);

                let square = Integer(&a.0 * &a.0);
                assert_eq!(exact_sqrt(&(&square + 1)), None);
                assert_eq!(exact_sqrt(&-&square), None);
                assert_eq!(exact_sqrt(&square), Some(a));
            }
        }
    }
}
