//! Butterflies on Montgomery limbs, with values below 4p until the end (Harvey, *Faster Arithmetic for
//! Number-Theoretic Transforms*). That needs two spare bits, and leaves one reduction of the usual three.

use std::hint::select_unpredictable;

use super::{Montgomery, add_limbs, mul_add, sub_limbs};
use crate::kernel::runtime::interrupt;
use crate::kernel::word::fourier::{Block, Blocks, SHORTEST};

/// Reduces a value below twice the bound.
#[inline(always)]
fn below<const N: usize>(value: [u64; N], bound: &[u64; N]) -> [u64; N] {
    let (mut reduced, borrow) = sub_limbs(value, bound);
    for i in 0..N {
        reduced[i] = select_unpredictable(borrow, value[i], reduced[i]);
    }
    reduced
}

impl<const N: usize> Montgomery<N> {
    /// Runs the [`Blocks`] of a transform, or does nothing and returns false if p is too large.
    pub fn butterflies(&self, roots: &[[u64; N]], values: &mut [[u64; N]]) -> bool {
        if self.p[N - 1].leading_zeros() < 2 {
            return false;
        }

        let twice_p = add_limbs(self.p, &self.p).0;
        for Block { start, len, index } in Blocks::new(values.len()) {
            if len >= SHORTEST {
                interrupt::spend(len * N);
            }
            let root = roots[index];
            let (low, high) = values[start..start + len].split_at_mut(len / 2);
            for (x, y) in low.iter_mut().zip(high) {
                let product = if index == 0 { below(*y, &twice_p) } else { self.lazy_mul(&root, y) };
                let first = below(*x, &twice_p);
                *x = add_limbs(first, &product).0;
                *y = sub_limbs(add_limbs(first, &twice_p).0, &product).0;
            }
            if len == 2 {
                for value in &mut values[start..start + 2] {
                    *value = below(below(*value, &twice_p), &self.p);
                }
            }
        }
        true
    }

    /// A value below 2p that is congruent to `a·b/R`, for `a < p`.
    #[inline(always)]
    fn lazy_mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut sum = [0; N];
        for &limb in b {
            let (lowest, mut product_carry) = mul_add(sum[0], a[0], limb, 0);
            let quotient = lowest.wrapping_mul(self.negated_inverse);
            let (_, mut reduction_carry) = mul_add(lowest, quotient, self.p[0], 0);
            for j in 1..N {
                (sum[j], product_carry) = mul_add(sum[j], a[j], limb, product_carry);
                (sum[j - 1], reduction_carry) = mul_add(sum[j], quotient, self.p[j], reduction_carry);
            }
            sum[N - 1] = product_carry + reduction_carry;
        }
        sum
    }
}
