//! Transforms on a prefix of the points, so that the cost has no steps at powers of two
//! (van der Hoeven, *The Truncated Fourier Transform and Applications*).
//!
//! Lengths count quads, and prefixes are multiples of four quads. The two halves of a block are
//! independent, so a transform that is given several `threads` deals them out to its halves.

use std::slice::from_ref;
use std::sync::Arc;

use super::butterflies::{self, combine, merge, split};
use super::primes::Prime;
use crate::kernel::runtime::interrupt::spend;
use crate::kernel::runtime::threads::for_each;
use crate::kernel::vector::Quad;

/// About what a transform costs for each quad, in coefficient operations.
pub const WORK_PER_QUAD: usize = 12;

/// Computes the first `wanted` values of a block whose coefficients from `filled` on are zero.
/// `filled` is even.
pub fn forward(
    prime: &Arc<Prime>,
    data: &mut [Quad],
    node: usize,
    filled: usize,
    wanted: usize,
    threads: usize,
) {
    let half = data.len() / 2;
    spend(wanted);
    if wanted == data.len() && threads == 1 {
        return butterflies::forward(from_ref(prime), data, wanted, node, filled);
    }
    let (low, high) = data.split_at_mut(half);
    let (overlap, filled) = (filled.saturating_sub(half), filled.min(half));
    split(prime, &mut low[..overlap], &mut high[..overlap], prime.roots[node]);
    if wanted <= half {
        return forward(prime, low, 2 * node, filled, wanted, threads);
    }
    high[overlap..filled].copy_from_slice(&low[overlap..filled]);
    let halves = [(low, 2 * node, half), (high, 2 * node + 1, wanted - half)];
    for_each(halves, shared_work(wanted, threads), &|(data, node, wanted)| {
        forward(prime, data, node, filled, wanted, threads.div_ceil(2))
    });
}

/// Recovers all coefficients from the first `known` values and the coefficients after them.
/// Coefficients, in and out, carry a factor of the number of points.
pub fn inverse(prime: &Arc<Prime>, data: &mut [Quad], node: usize, known: usize, threads: usize) {
    spend(known);
    if known == 0 {
        return;
    } else if known == data.len() && threads == 1 {
        return butterflies::inverse(from_ref(prime), data, known, node);
    }
    let (half, w) = (data.len() / 2, prime.roots[node]);
    let (low, high) = data.split_at_mut(half);
    if known == 2 * half {
        let halves = [(&mut *low, 2 * node), (&mut *high, 2 * node + 1)];
        for_each(halves, shared_work(known, threads), &|(data, node)| {
            inverse(prime, data, node, half, threads.div_ceil(2))
        });
        merge(prime, low, high, prime.inverse_roots[node]);
    } else if known >= half {
        inverse(prime, low, 2 * node, half, threads);
        combine(prime, &mut high[known - half..], &low[known - half..], [-w, 1.0]);
        inverse(prime, high, 2 * node + 1, known - half, 1);
        merge(prime, low, high, prime.inverse_roots[node]);
    } else {
        let modulus = &prime.modulus;
        let one_half = modulus.get().div_ceil(2);
        let half_w = modulus.mul(one_half, modulus.reduce_signed(w as i64));
        combine(prime, &mut low[known..], &high[known..], [prime.balanced(one_half), prime.balanced(half_w)]);
        inverse(prime, low, 2 * node, known, threads);
        combine(prime, low, high, [2.0, -w]);
    }
}

/// The work that there is to share in a transform of this many quads.
fn shared_work(quads: usize, threads: usize) -> usize {
    if threads > 1 { WORK_PER_QUAD * quads } else { 0 }
}
