//! Whole transforms of one block of the splitting tree, in radix 4.
//!
//! Forward values stay below 1.75p in magnitude, and inverse values below 1.6p, so that every
//! product meets the bounds of [`Simd::scale`]. Values come out in a fixed scrambled order.

use super::primes::{Prime, entry};
use crate::kernel::vector::{LaneModulus, Multiplier, Quad, Simd};

/// A block of this many quads is finished while it is in the first-level cache.
const CACHE_BLOCK: usize = 256;

type Twiddles<S> = [Multiplier<<S as Simd>::Vector>; 3];

/// The layer of a butterfly that is applied first.
#[inline(always)]
fn first_layer<S: Simd, const FORWARD: bool>(
    simd: S,
    [x0, x1, x2, x3]: [S::Vector; 4],
    [parent, left, right]: Twiddles<S>,
    m: LaneModulus<S::Vector>,
) -> [S::Vector; 4] {
    if FORWARD {
        let (x0, x2, x3) = (simd.reduce(x0, m), simd.scale(x2, parent, m), simd.scale(x3, parent, m));
        [simd.add(x0, x2), simd.add(x1, x3), simd.sub(x0, x2), simd.sub(x1, x3)]
    } else {
        let (y1, y3) = (simd.scale(simd.sub(x0, x1), left, m), simd.scale(simd.sub(x2, x3), right, m));
        [simd.add(x0, x1), y1, simd.add(x2, x3), y3]
    }
}

#[inline(always)]
fn second_layer<S: Simd, const FORWARD: bool>(
    simd: S,
    [y0, y1, y2, y3]: [S::Vector; 4],
    [parent, left, right]: Twiddles<S>,
    m: LaneModulus<S::Vector>,
) -> [S::Vector; 4] {
    if FORWARD {
        let (y1, y3) = (simd.scale(y1, left, m), simd.scale(y3, right, m));
        [simd.add(y0, y1), simd.sub(y0, y1), simd.add(y2, y3), simd.sub(y2, y3)]
    } else {
        [
            simd.reduce(simd.add(y0, y2), m),
            simd.add(y1, y3),
            simd.scale(simd.sub(y0, y2), parent, m),
            simd.scale(simd.sub(y1, y3), parent, m),
        ]
    }
}

/// One layer on the four quarters of a block.
#[inline(always)]
fn sweep<S: Simd, const FORWARD: bool, const FIRST: bool>(
    simd: S,
    block: &mut [Quad],
    twiddles: Twiddles<S>,
    m: LaneModulus<S::Vector>,
) {
    let size = block.len();
    let (low, high) = block.split_at_mut(size / 2);
    let ((first, second), (third, fourth)) = (low.split_at_mut(size / 4), high.split_at_mut(size / 4));
    for (((a, b), c), d) in first.iter_mut().zip(second).zip(third).zip(fourth) {
        let x = [simd.load(a), simd.load(b), simd.load(c), simd.load(d)];
        let y = if FIRST {
            first_layer::<S, FORWARD>(simd, x, twiddles, m)
        } else {
            second_layer::<S, FORWARD>(simd, x, twiddles, m)
        };
        (*a, *b, *c, *d) = (simd.store(y[0]), simd.store(y[1]), simd.store(y[2]), simd.store(y[3]));
    }
}

#[inline(always)]
fn node_twiddles<S: Simd>(simd: S, roots: &[Quad], node: usize, m: LaneModulus<S::Vector>) -> Twiddles<S> {
    [
        simd.multiplier(simd.splat(entry(roots, node)), m),
        simd.multiplier(simd.splat(entry(roots, 2 * node)), m),
        simd.multiplier(simd.splat(entry(roots, 2 * node + 1)), m),
    ]
}

/// Two layers on consecutive blocks of `size` quads, the first of which is `node`. They are
/// separate passes, since one pass would wait on its own long chain of products.
#[inline(always)]
fn two_layers<S: Simd, const FORWARD: bool>(
    simd: S,
    data: &mut [Quad],
    size: usize,
    node: usize,
    roots: &[Quad],
    m: LaneModulus<S::Vector>,
) {
    if size == 4 {
        for (node, block) in (node..).zip(data.as_chunks_mut::<4>().0) {
            sweep::<S, FORWARD, true>(simd, block, node_twiddles(simd, roots, node, m), m);
        }
        for (node, block) in (node..).zip(data.as_chunks_mut::<4>().0) {
            sweep::<S, FORWARD, false>(simd, block, node_twiddles(simd, roots, node, m), m);
        }
        return;
    }
    for (node, block) in (node..).zip(data.chunks_exact_mut(size)) {
        sweep::<S, FORWARD, true>(simd, block, node_twiddles(simd, roots, node, m), m);
    }
    for (node, block) in (node..).zip(data.chunks_exact_mut(size)) {
        sweep::<S, FORWARD, false>(simd, block, node_twiddles(simd, roots, node, m), m);
    }
}

/// One of the two layers inside each quad: four quads are transposed, so that a lane is a node.
#[inline(always)]
fn lane_layer<S: Simd, const FORWARD: bool, const FIRST: bool>(
    simd: S,
    data: &mut [Quad],
    node: usize,
    roots: &[Quad],
    m: LaneModulus<S::Vector>,
) {
    let (parents, children) = (&roots[node / 4..], roots[node / 2..].as_chunks::<2>().0);
    for ((block, parent), children) in data.as_chunks_mut::<4>().0.iter_mut().zip(parents).zip(children) {
        let [front, back] = simd.swap_halves(simd.load(&children[0]), simd.load(&children[1]));
        let [left, right] = simd.interleave(front, back);
        let twiddles =
            [simd.multiplier(simd.load(parent), m), simd.multiplier(left, m), simd.multiplier(right, m)];
        let x = [simd.load(&block[0]), simd.load(&block[1]), simd.load(&block[2]), simd.load(&block[3])];
        let y = match (FORWARD, FIRST) {
            (true, true) => first_layer::<S, true>(simd, simd.transpose(x), twiddles, m),
            (true, false) => second_layer::<S, true>(simd, x, twiddles, m),
            (false, true) => first_layer::<S, false>(simd, x, twiddles, m),
            (false, false) => simd.transpose(second_layer::<S, false>(simd, x, twiddles, m)),
        };
        *block = [simd.store(y[0]), simd.store(y[1]), simd.store(y[2]), simd.store(y[3])];
    }
}

#[inline(always)]
fn lane_layers<S: Simd, const FORWARD: bool>(
    simd: S,
    data: &mut [Quad],
    node: usize,
    roots: &[Quad],
    m: LaneModulus<S::Vector>,
) {
    lane_layer::<S, FORWARD, true>(simd, data, node, roots, m);
    lane_layer::<S, FORWARD, false>(simd, data, node, roots, m);
}

vectorized! {
    /// Transforms a block of 4^k quads, depth first.
    fn forward_radix_4(simd, prime: &Prime, data: &mut [Quad], node: usize) {
        let (m, total, leaf) = (simd.modulus(prime.as_double()), data.len(), data.len().min(CACHE_BLOCK));
        for offset in (0..total).step_by(leaf) {
            let mut size = total;
            while size >= 4 {
                if offset & (size - 1) == 0 {
                    let (span, first) = (size.max(leaf), (node * total + offset) >> size.ilog2());
                    two_layers::<S, true>(simd, &mut data[offset..][..span], size, first, &prime.roots, m);
                }
                size /= 4;
            }
            lane_layers::<S, true>(simd, &mut data[offset..][..leaf], node * total + offset, &prime.roots, m);
        }
    }

    fn inverse_radix_4(simd, prime: &Prime, data: &mut [Quad], node: usize) {
        let (m, total, leaf) = (simd.modulus(prime.as_double()), data.len(), data.len().min(CACHE_BLOCK));
        let roots = &prime.inverse_roots;
        for offset in (0..total).step_by(leaf) {
            lane_layers::<S, false>(simd, &mut data[offset..][..leaf], node * total + offset, roots, m);
            let (mut size, end) = (4, offset + leaf);
            while size <= total && end & (size - 1) == 0 {
                let begin = end - size.max(leaf);
                let first = (node * total + begin) >> size.ilog2();
                two_layers::<S, false>(simd, &mut data[begin..end], size, first, roots, m);
                size *= 4;
            }
        }
    }

    /// `(low, high) ← (low + w·high, low - w·high)`.
    pub fn split(simd, prime: &Prime, low: &mut [Quad], high: &mut [Quad], w: f64) {
        let m = simd.modulus(prime.as_double());
        let w = simd.multiplier(simd.splat(w), m);
        for (a, b) in low.iter_mut().zip(high) {
            let (x, y) = (simd.reduce(simd.load(a), m), simd.scale(simd.load(b), w, m));
            (*a, *b) = (simd.store(simd.add(x, y)), simd.store(simd.sub(x, y)));
        }
    }

    /// `(low, high) ← (low + high, w·(low - high))`.
    pub fn merge(simd, prime: &Prime, low: &mut [Quad], high: &mut [Quad], w: f64) {
        let m = simd.modulus(prime.as_double());
        let w = simd.multiplier(simd.splat(w), m);
        for (a, b) in low.iter_mut().zip(high) {
            let (x, y) = (simd.load(a), simd.load(b));
            *a = simd.store(simd.reduce(simd.add(x, y), m));
            *b = simd.store(simd.scale(simd.sub(x, y), w, m));
        }
    }

    /// `target ← weights[0]·target + weights[1]·other`.
    pub fn combine(simd, prime: &Prime, target: &mut [Quad], other: &[Quad], weights: [f64; 2]) {
        let m = simd.modulus(prime.as_double());
        let (u, v) = (simd.multiplier(simd.splat(weights[0]), m), simd.multiplier(simd.splat(weights[1]), m));
        for (a, b) in target.iter_mut().zip(other) {
            *a = simd.store(simd.add(simd.scale(simd.load(a), u, m), simd.scale(simd.load(b), v, m)));
        }
    }
}

/// Evaluates a block of at least four quads at all the points below `node`.
pub fn forward(prime: &Prime, data: &mut [Quad], node: usize) {
    if data.len().ilog2().is_multiple_of(2) {
        return forward_radix_4(prime, data, node);
    }
    let (low, high) = data.split_at_mut(data.len() / 2);
    split(prime, low, high, entry(&prime.roots, node));
    forward_radix_4(prime, low, 2 * node);
    forward_radix_4(prime, high, 2 * node + 1);
}

/// Undoes [`forward`], up to a factor of the number of points.
pub fn inverse(prime: &Prime, data: &mut [Quad], node: usize) {
    if data.len().ilog2().is_multiple_of(2) {
        return inverse_radix_4(prime, data, node);
    }
    let (low, high) = data.split_at_mut(data.len() / 2);
    inverse_radix_4(prime, low, 2 * node);
    inverse_radix_4(prime, high, 2 * node + 1);
    merge(prime, low, high, entry(&prime.inverse_roots, node));
}
