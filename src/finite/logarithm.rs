//! Discrete logarithms. Pohlig and Hellman's method reduces them to groups of prime order. There a
//! small order takes Shanks's baby steps and giant steps, and a large one Pollard's rho method with
//! Teske's additive walk, which needs no memory.

use std::collections::HashMap;
use std::hash::{Hash, Hasher};

use super::group::multiply_out;
use crate::algebra::{Control, FiniteField, Integer, Result};
use crate::cutoffs;

/// The products between two checks of the control.
const STEPS_PER_CHECK: usize = 256;
/// A walk has `2^MOVE_BITS` multipliers.
const MOVE_BITS: u32 = 5;

/// The least logarithm of a power of `base`, whose order has these factors.
pub(super) fn pohlig_hellman<F: FiniteField>(
    field: &F,
    a: &F::Element,
    base: &F::Element,
    factors: &[(Integer, usize)],
    control: &Control,
) -> Result<Integer> {
    let order = multiply_out(factors);
    let mut logarithm = Integer::ZERO;
    for (prime, exponent) in factors {
        let modulus = prime.pow(*exponent);
        let cofactor = &order / &modulus;
        let local_base = field.pow(base, &cofactor);
        let digit_base = field.pow(&local_base, &(&modulus / prime));

        // Each digit in base r is divided out as soon as it is known.
        let mut rest = field.pow(a, &cofactor);
        let mut local = Integer::ZERO;
        for place in 0..*exponent {
            control.check()?;
            let projection = field.pow(&rest, &prime.pow(exponent - 1 - place));
            let term = in_prime_order(field, &projection, &digit_base, prime, control)? * prime.pow(place);
            rest = field.mul(&rest, &field.pow(&local_base, &(&modulus - &term)));
            local += term;
        }
        logarithm += local * cofactor.inverse_mod(&modulus).expect("the primes differ") * cofactor;
    }
    Ok(logarithm % order)
}

fn in_prime_order<F: FiniteField>(
    field: &F,
    a: &F::Element,
    base: &F::Element,
    order: &Integer,
    control: &Control,
) -> Result<Integer> {
    if field.is_one(a) {
        Ok(Integer::ZERO)
    } else if order.bits() <= cutoffs::baby_step_bits() {
        baby_steps_giant_steps(field, a, base, order, control)
    } else {
        rho(field, a, base, order, control)
    }
}

fn baby_steps_giant_steps<F: FiniteField>(
    field: &F,
    a: &F::Element,
    base: &F::Element,
    order: &Integer,
    control: &Control,
) -> Result<Integer> {
    let steps = order.saturating_usize().isqrt() + 1;
    let mut table = HashMap::with_capacity(steps);
    let mut baby = a.clone();
    for j in 0..steps {
        let next = field.mul(&baby, base);
        table.insert(std::mem::replace(&mut baby, next), j);
    }

    // `base^(i·steps) = a·base^j`.
    let stride = field.pow(base, &steps.into());
    let mut giant = stride.clone();
    let mut i = 1;
    loop {
        if let Some(j) = table.get(&giant) {
            return Ok(Integer::from(i * steps - j) % order);
        } else if i.is_multiple_of(STEPS_PER_CHECK) {
            control.check()?;
        }
        giant = field.mul(&giant, &stride);
        i += 1;
    }
}

/// Walks by multipliers `base^u·a^v` until Brent's method finds a cycle, whose product is 1.
fn rho<F: FiniteField>(
    field: &F,
    a: &F::Element,
    base: &F::Element,
    order: &Integer,
    control: &Control,
) -> Result<Integer> {
    control.announce("pollard-rho");
    let mut rng = control.random();
    loop {
        let mut exponents = Vec::new();
        let mut multipliers = Vec::new();
        for _ in 0..1 << MOVE_BITS {
            let u = order.random_below(&mut rng);
            let v = order.random_below(&mut rng);
            multipliers.push(field.mul(&field.pow(base, &u), &field.pow(a, &v)));
            exponents.push((u, v));
        }

        let mut position = field.one();
        let mut mark = position.clone();
        let mut uses_since_mark = [0u64; 1 << MOVE_BITS];
        for step in 1usize.. {
            let choice = choose_move(&position);
            position = field.mul(&position, &multipliers[choice]);
            uses_since_mark[choice] += 1;
            if position == mark {
                break;
            } else if step.is_power_of_two() {
                mark = position.clone();
                uses_since_mark.fill(0);
            }
            if step.is_multiple_of(STEPS_PER_CHECK) {
                control.check()?;
            }
        }

        let mut total_u = Integer::ZERO;
        let mut total_v = Integer::ZERO;
        for ((u, v), uses) in exponents.iter().zip(uses_since_mark) {
            total_u += u * Integer::from(uses);
            total_v += v * Integer::from(uses);
        }
        if let Some(inverse) = total_v.inverse_mod(order) {
            return Ok((-total_u * inverse).rem_euclid(order));
        }
    }
}

fn choose_move(position: &impl Hash) -> usize {
    let mut hasher = Fibonacci(0);
    position.hash(&mut hasher);
    (hasher.finish() >> (64 - MOVE_BITS)) as usize
}

/// Multiplicative hashing, whose top bits are good. The standard hasher would cost more than a step.
struct Fibonacci(u64);

impl Hasher for Fibonacci {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(8) {
            let mut word = [0; 8];
            word[..chunk.len()].copy_from_slice(chunk);
            self.0 = (self.0.rotate_left(26) ^ u64::from_le_bytes(word)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        }
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}
