//! Factoring integers, for the orders of groups: trial division, Pollard's rho method in Brent's form,
//! and Lenstra's elliptic curve method on Montgomery's curves with Suyama's parameters.
//!
//! The time depends on the second largest prime factor. It is meant for ones of up to about 80 bits.

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::modular::Reduced;

use crate::algebra::{Control, Error, Integer, Result};
use crate::kernel::word::is_prime;

const TRIAL_BOUND: u64 = 1 << 10;
/// The longest cycle that the rho method looks for in a number of several words.
const LONGEST_CYCLE: usize = 1 << 13;
/// How many differences share a gcd.
const BATCH: usize = 64;
/// The smoothness bound of the first curve, and what it grows by with each further one.
const BOUND_STEP: u64 = 100;
/// The second stage allows one prime of up to this many times the bound.
const SECOND_STAGE: u64 = 60;
/// Its giant step.
const WHEEL: u64 = 210;

impl Integer {
    /// The prime factors of the magnitude in ascending order, with their multiplicities.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let n = Integer::from(2).pow(67) - 1;
    /// assert_eq!(n.prime_factors()?, [(193_707_721.into(), 1), (761_838_257_287u64.into(), 1)]);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// A number with two prime factors of well over 80 bits is out of reach, so give a deadline to
    /// [`prime_factors_with`](Self::prime_factors_with) if it may have them.
    #[inline]
    pub fn prime_factors(&self) -> Result<Vec<(Integer, usize)>> {
        self.prime_factors_with(&Control::new())
    }

    /// [`prime_factors`](Self::prime_factors) under a control.
    #[inline]
    pub fn prime_factors_with(&self, control: &Control) -> Result<Vec<(Integer, usize)>> {
        if self.is_zero() {
            return Err(Error::invalid("0 has no factorization"));
        }
        control.run(|| factor_product(vec![self.abs()], control))
    }

    /// The prime factors of `self^k - 1`, which is first split into values of cyclotomic polynomials.
    #[inline]
    pub(crate) fn factors_of_power_minus_one(
        &self,
        k: usize,
        control: &Control,
    ) -> Result<Vec<(Integer, usize)>> {
        let divisors: Vec<usize> = (1..=k).filter(|&d| k.is_multiple_of(d)).collect();
        let mut values: Vec<Integer> = Vec::new();
        for &d in &divisors {
            let mut value = self.pow(d) - 1;
            for (&smaller, known) in divisors.iter().zip(&values) {
                if d.is_multiple_of(smaller) {
                    value /= known;
                }
            }
            values.push(value);
        }
        factor_product(values, control)
    }
}

/// The prime factors of a product of positive numbers.
#[inline]
fn factor_product(numbers: Vec<Integer>, control: &Control) -> Result<Vec<(Integer, usize)>> {
    let mut found = Vec::new();
    let mut pending = Vec::new();
    for mut n in numbers {
        for divisor in (2..TRIAL_BOUND).filter(|&d| is_prime(d)).map(Integer::from) {
            if divisor > n {
                break;
            }
            let mut multiplicity = 0;
            while (&n % &divisor).is_zero() {
                control.check()?;
                n /= &divisor;
                multiplicity += 1;
            }
            if multiplicity > 0 {
                found.push((divisor, multiplicity));
            }
        }
        pending.push((n, 1));
    }

    while let Some((n, multiplicity)) = pending.pop() {
        control.check()?;
        if n.is_one() {
            continue;
        } else if let Some((root, exponent)) = perfect_power(&n, control)? {
            pending.push((root, multiplicity * exponent));
        } else if n.is_prime() {
            found.push((n, multiplicity));
        } else {
            let divisor = proper_divisor(&n, control)?;
            pending.push((&n / &divisor, multiplicity));
            pending.push((divisor, multiplicity));
        }
    }

    found.sort_unstable();
    let mut merged: Vec<(Integer, usize)> = Vec::new();
    for (prime, multiplicity) in found {
        match merged.last_mut() {
            Some((last, total)) if *last == prime => *total += multiplicity,
            _ => merged.push((prime, multiplicity)),
        }
    }
    Ok(merged)
}

/// A root and a prime exponent, for a number that has been through trial division.
#[inline]
fn perfect_power(n: &Integer, control: &Control) -> Result<Option<(Integer, usize)>> {
    let largest = n.bits() / TRIAL_BOUND.ilog2() as usize;
    for exponent in (2..=largest).filter(|&e| is_prime(e as u64)) {
        control.check()?;
        let root = Integer(n.magnitude().nth_root(exponent).into());
        if root.pow(exponent) == *n {
            return Ok(Some((root, exponent)));
        }
    }
    Ok(None)
}

/// For a composite number that is no perfect power.
#[inline]
fn proper_divisor(n: &Integer, control: &Control) -> Result<Integer> {
    let ring = ConstDivisor::new(n.magnitude());
    let longest = if n.limbs().len() == 1 { usize::MAX } else { LONGEST_CYCLE };

    // A gcd of n means that every factor appeared at once, and then another try is cheap.
    for increment in 1u64.. {
        match rho(n, &ring.reduce(increment), longest, control)? {
            divisor if divisor.is_one() => break,
            divisor if divisor != *n => return Ok(divisor),
            _ => {}
        }
    }

    control.announce("elliptic-curves");
    let mut bound = BOUND_STEP;
    let mut sigma = 6;
    loop {
        match elliptic_curve(n, &ring, sigma, bound, control)? {
            divisor if divisor.is_one() => bound += BOUND_STEP,
            divisor if divisor != *n => return Ok(divisor),
            _ => bound = BOUND_STEP.max(bound / 2),
        }
        sigma += 1;
    }
}

#[inline]
fn gcd_with(n: &Integer, a: &Reduced) -> Integer {
    n.gcd(&Integer(a.residue().into()))
}

/// The first gcd other than 1 on the walk `y ↦ y² + increment`, or 1 if no cycle is short enough.
#[inline]
fn rho(n: &Integer, increment: &Reduced, longest: usize, control: &Control) -> Result<Integer> {
    let mut y = increment.clone();
    let mut len = 1;
    while len <= longest {
        let x = y.clone();
        for _ in 0..len.div_ceil(BATCH) {
            control.check()?;
            let mut differences = Vec::with_capacity(BATCH);
            let mut product = increment.pow(&UBig::ZERO);
            for _ in 0..len.min(BATCH) {
                y = y.sqr() + increment;
                let difference = &y - &x;
                product *= &difference;
                differences.push(difference);
            }
            if gcd_with(n, &product).is_one() {
                continue;
            }
            for difference in &differences {
                let divisor = gcd_with(n, difference);
                if !divisor.is_one() {
                    return Ok(divisor);
                }
            }
        }
        len *= 2;
    }
    Ok(Integer::ONE)
}

/// A point up to sign, with the coordinate `x/z`.
#[derive(Clone)]
struct Point<'a> {
    x: Reduced<'a>,
    z: Reduced<'a>,
}

/// `B·y² = x³ + A·x² + x`.
struct Curve<'a> {
    /// `(A + 2)/4`.
    a24: Reduced<'a>,
}

impl<'a> Point<'a> {
    /// The sum of two points whose difference is known.
    #[inline]
    fn add(&self, other: &Self, difference: &Self) -> Self {
        let u = (&self.x - &self.z) * (&other.x + &other.z);
        let v = (&self.x + &self.z) * (&other.x - &other.z);
        Self { x: (&u + &v).sqr() * &difference.z, z: (u - v).sqr() * &difference.x }
    }
}

impl<'a> Curve<'a> {
    #[inline]
    fn double(&self, point: &Point<'a>) -> Point<'a> {
        let sum = (&point.x + &point.z).sqr();
        let difference = (&point.x - &point.z).sqr();
        let cross = &sum - &difference;
        Point { x: sum * &difference, z: (difference + &self.a24 * &cross) * cross }
    }

    /// Montgomery's ladder, for a positive scalar.
    #[inline]
    fn multiply(&self, point: &Point<'a>, scalar: u64) -> Point<'a> {
        let mut low = point.clone();
        let mut high = self.double(point);
        for bit in (0..scalar.ilog2()).rev() {
            let sum = low.add(&high, point);
            (low, high) =
                if scalar >> bit & 1 == 1 { (sum, self.double(&high)) } else { (self.double(&low), sum) };
        }
        low
    }
}

/// The product of the prime factors of n at which one curve's point has an order that is smooth
/// but for one prime.
#[inline]
fn elliptic_curve(
    n: &Integer,
    ring: &ConstDivisor,
    sigma: u64,
    bound: u64,
    control: &Control,
) -> Result<Integer> {
    let cube = |a: &'_ UBig| ring.reduce(a.pow(3));
    let u = UBig::from(sigma).sqr() - 5u8;
    let v = UBig::from(sigma) * 4u8;
    let denominator = cube(&u) * ring.reduce(&v * 16u8);
    let Some(inverse) = denominator.inv() else { return Ok(gcd_with(n, &denominator)) };
    let difference = ring.reduce(v.clone()) - ring.reduce(u.clone());
    let curve = Curve { a24: difference.sqr() * difference * ring.reduce(&u * 3u8 + &v) * inverse };

    let mut point = Point { x: cube(&u), z: cube(&v) };
    for prime in (2..=bound).filter(|&r| is_prime(r)) {
        control.check()?;
        point = curve.multiply(&point, prime.pow(bound.ilog(prime)));
    }
    let divisor = gcd_with(n, &point.z);
    if !divisor.is_one() {
        return Ok(divisor);
    }

    // The prime is `i·WHEEL ± j` exactly when the multiples i·WHEEL and j have one coordinate x/z.
    let is_spoke = |j: &u64| [2, 3, 5, 7].iter().all(|&r| !j.is_multiple_of(r));
    let baby_steps: Vec<_> = (1..WHEEL / 2).filter(is_spoke).map(|j| curve.multiply(&point, j)).collect();
    let stride = curve.multiply(&point, WHEEL);
    let mut giant = stride.clone();
    let mut next = curve.double(&stride);
    let mut product = ring.reduce(1u8);
    for _ in 0..bound * SECOND_STAGE / WHEEL {
        control.check()?;
        for baby in &baby_steps {
            product *= &giant.x * &baby.z - &baby.x * &giant.z;
        }
        let after = next.add(&stride, &giant);
        giant = std::mem::replace(&mut next, after);
    }
    Ok(gcd_with(n, &product))
}
