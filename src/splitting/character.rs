//! Tells factors apart by a character of GF(p), for an odd p (Rabin; Moenck).
//!
//! If s divides `p - 1`, then `(v + c)^((p-1)/s)` is an s-th root of unity for each value v, and a random
//! one if c is random. That one long power splits a polynomial up to s ways, a prime of s at a time.

use super::arithmetic::Arithmetic;
use super::dense::Dense;
use crate::algebra::{FiniteField, Integer, Random, Result};
use crate::cutoffs;
use crate::kernel::word::{WordModulus, is_prime};
use crate::poly::{Poly, PolyModulus};

/// A character of a small order s.
pub struct Character<F: FiniteField> {
    /// The primes of s, each as often as it divides s.
    primes: Vec<u64>,
    /// A root of unity of order s.
    root: F::Element,
}

/// A random element of the prime field.
fn random_scalar<F: FiniteField>(dense: &Dense<F>, rng: &mut Random) -> F::Element {
    dense.field.integer(&dense.p.random_below(rng))
}

/// An element of this order, which divides that of a group. `primes` are its prime divisors, and `draw`
/// gives a random element of the group, or zero.
pub fn root_of_unity<F: FiniteField>(
    field: &F,
    (order, primes): (u64, &[u64]),
    group_order: &Integer,
    draw: &mut dyn FnMut() -> F::Element,
) -> F::Element {
    if order <= 2 {
        return field.small_integer(if order == 2 { -1 } else { 1 });
    }
    let cofactor = group_order.div_rem(&order.into()).0;
    loop {
        let root = field.pow(&draw(), &cofactor);
        let falls_short = |&prime: &u64| field.is_one(&field.pow(&root, &(order / prime).into()));
        if !field.is_zero(&root) && !primes.iter().any(falls_short) {
            return root;
        }
    }
}

impl<F: FiniteField> Character<F> {
    /// A prime l costs up to `l - 1` gcds, so the longer the power, the larger the primes that pay.
    pub fn new(dense: &Dense<F>, rng: &mut Random) -> Self {
        let units = &dense.p - 1;
        let largest =
            (dense.p.bits() / cutoffs::bits_per_character_gcd()).min(cutoffs::character_order()) as u64;
        let (mut order, mut primes) = (2, vec![2]);
        for prime in (2..=largest).filter(|&candidate| is_prime(candidate)) {
            while order * prime <= cutoffs::character_order() as u64
                && WordModulus::new(order * prime).reduce_words(units.limbs()) == 0
            {
                order *= prime;
                primes.push(prime);
            }
        }
        let root = root_of_unity(dense.field, (order, &primes), &units, &mut || random_scalar(dense, rng));
        Self { primes, root }
    }

    /// [`Arithmetic::separate`].
    pub fn separate(
        &self,
        dense: &Dense<F>,
        modulus: &PolyModulus<F>,
        value: &Poly<F>,
        degree: usize,
        rng: &mut Random,
    ) -> Result<Vec<Poly<F>>> {
        let order: u64 = self.primes.iter().product();
        let shifted = value + dense.constant(random_scalar(dense, rng));
        let unit = dense.pow(modulus, &shifted, &(&dense.p - 1).div_rem(&order.into()).0)?;

        let mut parts = Vec::new();
        descend(dense, (modulus.poly().clone(), degree), &unit, (&self.root, &self.primes), &mut parts)?;
        Ok(parts)
    }
}

/// Splits f, whose factors have this degree. Modulo each, `unit` is zero or a power of `root`, whose
/// order is the product of the primes.
fn descend<F: FiniteField>(
    dense: &Dense<F>,
    (mut f, degree): (Poly<F>, usize),
    unit: &Poly<F>,
    (root, primes): (&F::Element, &[u64]),
    parts: &mut Vec<Poly<F>>,
) -> Result<()> {
    let field = dense.field;
    let Some((&prime, later)) = primes.split_first().filter(|_| f.deg() > degree) else {
        parts.extend((f.deg() > 0).then_some(f));
        return Ok(());
    };
    let unit = unit % &f;
    if unit.is_constant() {
        parts.push(f);
        return Ok(());
    }

    // This power of `root^e` tells e modulo the prime.
    let cofactor = Integer::from(later.iter().product::<u64>());
    let digit =
        if later.is_empty() { unit.clone() } else { dense.pow(&dense.modulus(&f), &unit, &cofactor)? };
    let next_root = field.pow(root, &prime.into());
    let mut power = field.one();
    for e in 0..prime {
        // The last part is what is left.
        let part = match e + 1 < prime && f.deg() > degree {
            true => dense.gcd(&f, &(&digit - dense.constant(field.pow(&power, &cofactor))))?,
            false => f.clone(),
        };
        f = &f / &part;
        let inverse = field.pow(&power, &(&cofactor * prime as i64 - 1));
        descend(dense, (part, degree), &unit.scaled(&inverse), (&next_root, later), parts)?;
        if f.deg() == 0 {
            break;
        }
        power = field.mul(&power, root);
    }
    Ok(())
}
