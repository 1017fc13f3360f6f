//! Whole transforms of one block of the splitting tree.
//!
//! Long blocks are split in radix 4, depth first. A leaf of up to eight vectors is finished in
//! registers: first the layers between vectors, then those inside each pair of vectors. Values come out
//! in a scrambled order, which depends on the number of lanes.
//!
//! Reduction is lazy. A product of a value `|a| < 8p` and a root is at most `p/2 + |a|/16`, so a forward
//! layer adds little more than p/2 to a value, and an inverse layer at most doubles it. Both transforms
//! take values below 2p. The forward one leaves them below 1.4p, and the inverse below 2p.

use std::sync::Arc;

use super::primes::Prime;
use crate::kernel::vector::{LaneModulus, Lanes, Quad, doubles, doubles_mut};

/// A block of this many points is finished while it is in the first-level cache.
const CACHE_BLOCK: usize = 2048;
/// The vectors that are in registers together. Their four butterflies hide each other's latency.
const GROUP: usize = 8;

/// The butterflies of one direction, modulo one prime.
#[derive(Clone, Copy)]
struct Butterflies<'a, S: Lanes, const FORWARD: bool> {
    simd: S,
    modulus: LaneModulus<S::Vector>,
    roots: &'a [f64],
}

/// Whether a layer reduces the half of its values that it does not multiply.
#[derive(Clone, Copy)]
enum Sums {
    Lazy,
    Reduced,
}

impl<'a, S: Lanes, const FORWARD: bool> Butterflies<'a, S, FORWARD> {
    #[inline(always)]
    fn new(simd: S, prime: &'a Prime) -> Self {
        let roots = if FORWARD { &prime.roots } else { &prime.inverse_roots };
        Self { simd, modulus: prime.in_lanes(simd), roots }
    }

    /// `(a + w·b, a - w·b)` forward, and `(a + b, w·(a - b))` back.
    #[inline(always)]
    fn butterfly(self, [a, b]: [S::Vector; 2], w: S::Vector, sums: Sums) -> [S::Vector; 2] {
        let Self { simd, modulus, .. } = self;
        let plain = if FORWARD { a } else { simd.add(a, b) };
        let plain = match sums {
            Sums::Lazy => plain,
            Sums::Reduced => simd.reduce(plain, modulus),
        };
        let product = simd.mul_mod(if FORWARD { b } else { simd.sub(a, b) }, w, modulus);
        if FORWARD { [simd.add(plain, product), simd.sub(plain, product)] } else { [plain, product] }
    }

    /// The layer of the `NODES` descendants of `node`, each of which has whole vectors as its halves.
    #[inline(always)]
    fn layer<const N: usize, const NODES: usize>(self, x: &mut [S::Vector; N], node: usize, sums: Sums) {
        let roots = &self.roots[node * NODES..][..NODES];
        let half = N / NODES / 2;
        for i in 0..N / 2 {
            let low = i + i / half * half;
            let root = self.simd.splat(roots[i / half]);
            [x[low], x[low + half]] = self.butterfly([x[low], x[low + half]], root, sums);
        }
    }

    /// The layer that has `NODES` descendants of `node` in each pair of vectors.
    #[inline(always)]
    fn lane_layer<const N: usize, const NODES: usize>(self, x: &mut [S::Vector; N], node: usize, sums: Sums) {
        let simd = self.simd;
        let roots = &self.roots[node * (N / 2 * NODES)..][..N / 2 * NODES];
        for i in 0..N / 2 {
            let w = simd.spread::<NODES>(&roots[i * NODES..]);
            let (a, b) = (x[2 * i], x[2 * i + 1]);
            [x[2 * i], x[2 * i + 1]] = if FORWARD {
                self.butterfly(simd.halves::<NODES>(a, b), w, sums)
            } else {
                let [low, high] = self.butterfly([a, b], w, sums);
                simd.blocks::<NODES>(low, high)
            };
        }
    }

    /// All the layers of a block of N vectors, except that of `node` itself unless `with_top`.
    #[inline(always)]
    fn leaf<const N: usize>(self, block: &mut [f64], node: usize, with_top: bool) {
        let block = &mut block[..N * S::LANES];
        let mut x = [self.simd.splat(0.0); N];
        for (i, vector) in x.iter_mut().enumerate() {
            *vector = self.simd.read(&block[i * S::LANES..]);
        }

        if FORWARD {
            self.forward_layers(&mut x, node, with_top);
        } else {
            self.inverse_layers(&mut x, node, with_top);
        }

        for (i, vector) in x.iter().enumerate() {
            self.simd.write(&mut block[i * S::LANES..], *vector);
        }
    }

    /// Five layers stay below 6p, so only the last reduces.
    #[inline(always)]
    fn forward_layers<const N: usize>(self, x: &mut [S::Vector; N], node: usize, with_top: bool) {
        if with_top {
            self.layer::<N, 1>(x, node, Sums::Lazy);
        }
        if N >= 4 {
            self.layer::<N, 2>(x, node, Sums::Lazy);
        }
        if N == 8 {
            self.layer::<N, 4>(x, node, Sums::Lazy);
        }

        self.lane_layer::<N, 2>(x, node, Sums::Lazy);
        if S::LANES == 8 {
            self.lane_layer::<N, 4>(x, node, Sums::Lazy);
            self.lane_layer::<N, 8>(x, node, Sums::Reduced);
        } else {
            self.lane_layer::<N, 4>(x, node, Sums::Reduced);
        }
    }

    /// The second layer reduces, and so does one of the last two, at most three layers later.
    #[inline(always)]
    fn inverse_layers<const N: usize>(self, x: &mut [S::Vector; N], node: usize, with_top: bool) {
        if S::LANES == 8 {
            self.lane_layer::<N, 8>(x, node, Sums::Lazy);
            self.lane_layer::<N, 4>(x, node, Sums::Reduced);
            self.lane_layer::<N, 2>(x, node, Sums::Lazy);
        } else {
            self.lane_layer::<N, 4>(x, node, Sums::Lazy);
            self.lane_layer::<N, 2>(x, node, Sums::Reduced);
        }

        if N == 8 {
            self.layer::<N, 4>(x, node, Sums::Lazy);
            self.layer::<N, 2>(x, node, Sums::Reduced);
        } else if N == 4 {
            self.layer::<N, 2>(x, node, Sums::Lazy);
        }
        if with_top {
            self.layer::<N, 1>(x, node, if N == 8 { Sums::Lazy } else { Sums::Reduced });
        }
    }

    /// Transforms a block of 16 or 32 points that has fewer vectors than a group.
    #[inline(always)]
    fn short_leaf(self, block: &mut [f64], node: usize) {
        if S::LANES == 8 && block.len() == 16 {
            self.leaf::<2>(block, node, true);
        } else {
            self.leaf::<4>(block, node, true);
        }
    }

    /// The leaves of the points from `position` on. Blocks of `size` points are left to do, which is a
    /// group or half of one.
    #[inline(always)]
    fn leaves(self, data: &mut [f64], position: usize, size: usize) {
        let group = GROUP * S::LANES;
        for (i, block) in data.chunks_exact_mut(group).enumerate() {
            self.leaf::<GROUP>(block, position / group + i, size == group);
        }
    }

    /// Two layers on the blocks of `size` points from `position` on, by two vectors from each quarter.
    #[inline(always)]
    fn two_layers(self, data: &mut [f64], position: usize, size: usize) {
        let Self { simd, modulus, .. } = self;
        let step = 2 * S::LANES;
        for index in 0..data.len() >> size.ilog2() {
            let node = (position >> size.ilog2()) + index;
            let (low, high) = data[index * size..][..size].split_at_mut(size / 2);
            let (first, second) = low.split_at_mut(size / 4);
            let (third, fourth) = high.split_at_mut(size / 4);

            let lower = first.chunks_exact_mut(step).zip(second.chunks_exact_mut(step));
            let upper = third.chunks_exact_mut(step).zip(fourth.chunks_exact_mut(step));
            for ((a, b), (c, d)) in lower.zip(upper) {
                let quarters = [a, b, c, d];
                let mut x = [simd.splat(0.0); GROUP];
                for (i, vector) in x.iter_mut().enumerate() {
                    *vector = simd.read(&quarters[i / 2][i % 2 * S::LANES..]);
                }

                // Only the first quarter meets no product.
                if !FORWARD {
                    self.layer::<GROUP, 2>(&mut x, node, Sums::Lazy);
                    self.layer::<GROUP, 1>(&mut x, node, Sums::Lazy);
                }
                x[0] = simd.reduce(x[0], modulus);
                x[1] = simd.reduce(x[1], modulus);
                if FORWARD {
                    self.layer::<GROUP, 1>(&mut x, node, Sums::Lazy);
                    self.layer::<GROUP, 2>(&mut x, node, Sums::Lazy);
                }

                for (i, vector) in x.iter().enumerate() {
                    simd.write(&mut quarters[i / 2][i % 2 * S::LANES..], *vector);
                }
            }
        }
    }
}

vectorized_wide! {
    /// Evaluates one block of `size ≥ 4` quads for each prime at all the points below `node`. The
    /// coefficients after `filled` quads are taken as zero.
    pub fn forward(simd, primes: &[Arc<Prime>], blocks: &mut [Quad], size: usize, node: usize, filled: usize) {
        let (total, filled) = (4 * size, 4 * filled);
        let group = GROUP * S::LANES;
        let span = total.min(CACHE_BLOCK);
        for (i, prime) in primes.iter().enumerate() {
            let butterflies = Butterflies::<S, true>::new(simd, prime);
            let data = &mut doubles_mut(blocks)[i * total..][..total];

            // With zeros in the upper half, the first layer is a copy.
            let top = if total > group && filled <= total / 2 { total / 2 } else { total };
            if filled < top {
                data[filled..top].fill(0.0);
            }
            if total < group {
                butterflies.short_leaf(data, node);
                continue;
            } else if top < total {
                data.copy_within(..top, top);
            }

            let mut offset = 0;
            while offset < total {
                let position = node * total + offset;
                let mut size = top;
                while size > group {
                    if offset & (size - 1) == 0 {
                        butterflies.two_layers(&mut data[offset..][..size.max(span)], position, size);
                    }
                    size /= 4;
                }
                butterflies.leaves(&mut data[offset..][..span], position, size);
                offset += span;
            }
        }
    }

    /// Undoes [`forward`], up to a factor of the number of points.
    pub fn inverse(simd, primes: &[Arc<Prime>], blocks: &mut [Quad], size: usize, node: usize) {
        let total = 4 * size;
        let group = GROUP * S::LANES;
        let span = total.min(CACHE_BLOCK);
        let leaf = if (total / group).trailing_zeros().is_multiple_of(2) { group } else { group / 2 };
        for (i, prime) in primes.iter().enumerate() {
            let butterflies = Butterflies::<S, false>::new(simd, prime);
            let data = &mut doubles_mut(blocks)[i * total..][..total];
            if total < group {
                butterflies.short_leaf(data, node);
                continue;
            }

            let mut end = span;
            while end <= total {
                butterflies.leaves(&mut data[end - span..end], node * total + end - span, leaf);
                let mut size = 4 * leaf;
                while size <= total && end & (size - 1) == 0 {
                    let begin = end - size.max(span);
                    butterflies.two_layers(&mut data[begin..end], node * total + begin, size);
                    size *= 4;
                }
                end += span;
            }
        }
    }

    /// `(low, high) ← (low + w·high, low - w·high)`, on an even number of quads.
    pub fn split(simd, prime: &Prime, low: &mut [Quad], high: &mut [Quad], w: f64) {
        single_layer(Butterflies::<S, true>::new(simd, prime), low, high, w);
    }

    /// `(low, high) ← (low + high, w·(low - high))`, on an even number of quads.
    pub fn merge(simd, prime: &Prime, low: &mut [Quad], high: &mut [Quad], w: f64) {
        single_layer(Butterflies::<S, false>::new(simd, prime), low, high, w);
    }

    /// `target ← weights[0]·target + weights[1]·other`, on an even number of quads.
    pub fn combine(simd, prime: &Prime, target: &mut [Quad], other: &[Quad], weights: [f64; 2]) {
        let m = prime.in_lanes(simd);
        let u = simd.multiplier(simd.splat(weights[0]), m);
        let v = simd.multiplier(simd.splat(weights[1]), m);
        for (a, b) in doubles_mut(target).chunks_exact_mut(S::LANES).zip(doubles(other).chunks_exact(S::LANES)) {
            let sum = simd.add(simd.scale(simd.read(a), u, m), simd.scale(simd.read(b), v, m));
            simd.write(a, sum);
        }
    }
}

#[inline(always)]
fn single_layer<S: Lanes, const FORWARD: bool>(
    butterflies: Butterflies<S, FORWARD>,
    low: &mut [Quad],
    high: &mut [Quad],
    w: f64,
) {
    let simd = butterflies.simd;
    let (low, high) = (doubles_mut(low), doubles_mut(high));
    for (a, b) in low.chunks_exact_mut(S::LANES).zip(high.chunks_exact_mut(S::LANES)) {
        let [x, y] = butterflies.butterfly([simd.read(a), simd.read(b)], simd.splat(w), Sums::Reduced);
        simd.write(a, x);
        simd.write(b, y);
    }
}
