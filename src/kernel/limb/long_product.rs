//! The product of two long integers, as a convolution of their limbs modulo three primes (Pollard).

use crate::kernel::ntt::{Buffer, DIGIT_BITS, Plan, Spectrum};
use crate::kernel::vector::{doubles, doubles_mut, to_double, to_integer};

/// The most limbs in the shorter operand, for which the primes still hold a sum of products.
pub const MOST_LIMBS: usize = 1 << 17;
const SUM_BITS: usize = 128 + MOST_LIMBS.ilog2() as usize;

/// All the limbs of the product of two magnitudes that are not zero.
pub fn long_product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let len = a.len() + b.len() - 1;
    let plan = Plan::new(len, SUM_BITS);
    let right = (!std::ptr::eq(a, b)).then(|| forward(&plan, b));
    let digits = plan.inverse(plan.product(forward(&plan, a), right), 0..len);

    let primes: Vec<u64> = plan.primes().collect();
    let [p, q, _] = primes[..] else { unreachable!("three primes hold the sums") };
    let [low, middle, high] = [0, 1, 2].map(|plane| &doubles(digits.plane(plane))[..len]);

    // A sum is `low + p·upper`, whose three limbs do not fit one machine integer.
    let mut limbs = vec![0; len + 1];
    let mut carry = 0;
    for i in 0..len {
        let upper =
            i128::from(to_integer(middle[i])) + i128::from(q as i64) * i128::from(to_integer(high[i]));
        let sum = carry + i128::from(to_integer(low[i])) + i128::from(p) * i128::from(upper as u64);
        limbs[i] = sum as u64;
        carry = (sum >> 64) + i128::from(p as i64) * (upper >> 64);
    }
    limbs[len] = carry as u64;
    limbs
}

fn forward(plan: &Plan, limbs: &[u64]) -> Spectrum {
    let quads = limbs.len().div_ceil(4);
    let mut planes = Buffer::new(2 * quads);
    let (low, high) = doubles_mut(&mut planes).split_at_mut(4 * quads);
    for ((low, high), limb) in low.iter_mut().zip(high.iter_mut()).zip(limbs) {
        *low = to_double((limb % (1 << DIGIT_BITS)) as i64);
        *high = to_double((limb >> DIGIT_BITS) as i64);
    }
    low[limbs.len()..].fill(0.0);
    high[limbs.len()..].fill(0.0);
    plan.forward(&planes, 2)
}
