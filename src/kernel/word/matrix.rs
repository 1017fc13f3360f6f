//! Matrix products modulo a word prime, as exact products of doubles.
//!
//! An entry too large for that is read as a polynomial in a power of two, and evaluated at a few
//! small points, as in Toom's method. Interpolation is then a weighted sum modulo p.

use super::{WideSum, WordModulus};
use crate::kernel::runtime::{interrupt, threads};
use crate::kernel::vector::{Quad, Simd};

const TILE_ROWS: usize = 4;
const TILE_COLUMNS: usize = 12;
/// With a longer inner dimension, sums could overflow 64 bits.
pub const LONGEST_INNER: usize = 1 << 14;

/// How entries are split for one modulus.
#[derive(Clone, Debug)]
struct Scheme {
    digit_bits: u32,
    /// For each product, the multiples of its digits that a left and a right entry contribute.
    /// An empty form is the whole entry.
    forms: &'static [(&'static [i64], &'static [i64])],
    weights: Vec<u64>,
    /// How many terms a double can sum exactly.
    run: usize,
}

impl Scheme {
    fn new(modulus: &WordModulus) -> Self {
        const ONE: &[(&[i64], &[i64])] = &[(&[], &[])];
        const TWO: &[(&[i64], &[i64])] = &[(&[1, 0], &[]), (&[0, 1], &[])];
        const THREE: &[(&[i64], &[i64])] = &[(&[1, 0], &[1, 0]), (&[1, 1], &[1, 1]), (&[0, 1], &[0, 1])];
        const FIVE: &[(&[i64], &[i64])] = &[
            (&[1, 0, 0], &[1, 0, 0]),
            (&[1, 1, 1], &[1, 1, 1]),
            (&[1, -1, 1], &[1, -1, 1]),
            (&[1, 2, 4], &[1, 2, 4]),
            (&[0, 0, 1], &[0, 0, 1]),
        ];
        let bits = modulus.bits();
        // A balanced digit of b bits has magnitude at most 2^(b-1), and a form at most 7 times that.
        let (forms, digit_bits, product_bits) = match bits {
            ..=24 => (ONE, bits, 2 * bits - 2),
            25..=32 => (TWO, bits.div_ceil(2), bits.div_ceil(2) + bits - 2),
            33..=46 => (THREE, bits.div_ceil(2), 2 * bits.div_ceil(2)),
            _ => (FIVE, bits.div_ceil(3), 2 * bits.div_ceil(3) + 4),
        };
        let base = modulus.reduce(1 << digit_bits);
        let basis = |numerator: &[i64]| {
            numerator
                .iter()
                .rfold(0, |high, &c| modulus.add(modulus.mul(high, base), modulus.reduce_signed(c)))
        };
        let weights = match forms.len() {
            1 => vec![1],
            2 => vec![1, base],
            3 => vec![basis(&[1, -1]), base, basis(&[0, -1, 1])],
            _ => {
                let sixth = modulus.inv(6).expect("p is a large prime");
                let lagrange: [&[i64]; 5] =
                    [&[6, -3, -6, 3], &[0, 6, 3, -3], &[0, -2, 3, -1], &[0, -1, 0, 1], &[0, 12, -6, -12, 6]];
                lagrange.iter().map(|numerator| modulus.mul(basis(numerator), sixth)).collect()
            }
        };
        Self {
            digit_bits,
            forms,
            weights,
            run: (1u64 << (53 - product_bits)).min(LONGEST_INNER as u64) as usize,
        }
    }

    #[inline(always)]
    fn apply(&self, form: &[i64], entry: i64) -> i32 {
        let split = |value: i64| {
            let unused = 64 - self.digit_bits;
            let digit = value << unused >> unused;
            (digit, (value >> self.digit_bits) - (digit >> 63))
        };
        let (low, rest) = split(entry);
        (match *form {
            [a, b] => a * low + b * rest,
            [a, b, c] => a * low + b * split(rest).0 + c * split(rest).1,
            _ => entry,
        }) as i32
    }
}

/// A right operand in the order that the product reads it: by column panel, form and row.
#[derive(Clone, Debug)]
pub struct PackedWords {
    scheme: Scheme,
    inner: usize,
    columns: usize,
    panels: Vec<[i32; TILE_COLUMNS]>,
}

vectorized! {
    /// Packs a row-major matrix of `1..=LONGEST_INNER` rows.
    pub fn pack(_, modulus: &WordModulus, entries: &[u64], columns: usize) -> PackedWords {
        let (scheme, inner) = (Scheme::new(modulus), entries.len() / columns);
        let panel_len = inner * scheme.forms.len();
        let mut panels = vec![[0; TILE_COLUMNS]; columns.div_ceil(TILE_COLUMNS) * panel_len];
        for (first, panel) in (0..columns).step_by(TILE_COLUMNS).zip(panels.chunks_mut(panel_len)) {
            let width = TILE_COLUMNS.min(columns - first);
            for (row, source) in entries.chunks(columns).enumerate() {
                let mut balanced = [0; TILE_COLUMNS];
                balanced.iter_mut().zip(&source[first..][..width]).for_each(|(b, &x)| *b = modulus.balanced(x));
                for (product, (_, form)) in scheme.forms.iter().enumerate() {
                    for (packed, &entry) in panel[product * inner + row].iter_mut().zip(&balanced) {
                        *packed = scheme.apply(form, entry);
                    }
                }
            }
        }
        PackedWords { scheme, inner, columns, panels }
    }

    fn multiply_band(simd, modulus: &WordModulus, left: &[u64], right: &PackedWords, out: &mut [u64]) {
        let PackedWords { scheme, inner, columns, panels } = right;
        let (inner, columns, panel_len) = (*inner, *columns, inner * scheme.forms.len());
        let strips = split_left(modulus, scheme, left, inner);
        for (first, panel) in (0..columns).step_by(TILE_COLUMNS).zip(panels.chunks(panel_len)) {
            for (strip, out) in strips.chunks(panel_len).zip(out.chunks_mut(TILE_ROWS * columns)) {
                let mut sums = [[[0i64; TILE_COLUMNS]; TILE_ROWS]; 5];
                for ((sums, strip), panel) in sums.iter_mut().zip(strip.chunks(inner)).zip(panel.chunks(inner)) {
                    for (strip, panel) in strip.chunks(scheme.run).zip(panel.chunks(scheme.run)) {
                        match out.len() > 2 * columns {
                            true => add_tile::<S, 4>(simd, strip, panel, sums),
                            false => add_tile::<S, 2>(simd, strip, panel, sums),
                        }
                    }
                }
                for (row, out) in out.chunks_mut(columns).enumerate() {
                    for (column, entry) in out[first..].iter_mut().take(TILE_COLUMNS).enumerate() {
                        *entry = interpolate(modulus, &scheme.weights, |product| sums[product][row][column]);
                    }
                }
            }
        }
    }
}

/// `out = left · right`, both row-major.
pub fn multiply(modulus: &WordModulus, left: &[u64], right: &PackedWords, out: &mut [u64]) {
    /// Rows whose split entries stay in cache while the panels stream past.
    const BAND: usize = 32;
    let (rows, work) = (left.len() / right.inner, left.len() * right.columns / 4);
    let band =
        if threads::shares(work) { rows.div_ceil(2).next_multiple_of(TILE_ROWS).min(BAND) } else { BAND };
    let bands = left.chunks(band * right.inner).zip(out.chunks_mut(band * right.columns));
    threads::for_each(bands, work, &|(left, out)| {
        interrupt::spend(out.len());
        multiply_band(modulus, left, right, out);
    });
}

/// The forms of a left operand, by strip of rows, form and column.
#[inline(always)]
fn split_left(modulus: &WordModulus, scheme: &Scheme, left: &[u64], inner: usize) -> Vec<Quad> {
    let strip_len = inner * scheme.forms.len();
    let mut strips = vec![Quad::default(); (left.len() / inner).div_ceil(TILE_ROWS) * strip_len];
    for (row, entries) in left.chunks(inner).enumerate() {
        for (quads, (form, _)) in strips[row / TILE_ROWS * strip_len..].chunks_mut(inner).zip(scheme.forms) {
            for (quad, &entry) in quads.iter_mut().zip(entries) {
                quad.0[row % TILE_ROWS] = scheme.apply(form, modulus.balanced(entry)).into();
            }
        }
    }
    strips
}

#[inline(always)]
fn add_tile<S: Simd, const ROWS: usize>(
    simd: S,
    strip: &[Quad],
    panel: &[[i32; TILE_COLUMNS]],
    sums: &mut [[i64; TILE_COLUMNS]; TILE_ROWS],
) {
    let mut tile = [[simd.splat(0.0); 3]; ROWS];
    for (left, right) in strip.iter().zip(panel) {
        let right = right.as_chunks::<4>().0;
        let right = [simd.widen(&right[0]), simd.widen(&right[1]), simd.widen(&right[2])];
        for (row, &entry) in tile.iter_mut().zip(&left.0) {
            for (sum, &factor) in row.iter_mut().zip(&right) {
                *sum = simd.mul_add(simd.splat(entry), factor, *sum);
            }
        }
    }
    // Sums reach 2^53, so they convert in two halves.
    let (up, down) = (simd.splat(-((1u64 << 32) as f64)), simd.splat(1.0 / (1u64 << 32) as f64));
    for (sums, row) in sums.iter_mut().zip(tile) {
        for (sums, vector) in sums.as_chunks_mut::<4>().0.iter_mut().zip(row) {
            let high = simd.round_product(vector, down);
            let (low, high) = (simd.store(simd.mul_add(high, up, vector)).0, simd.store(high).0);
            for lane in 0..4 {
                sums[lane] += (crate::kernel::vector::to_integer(high[lane]) << 32)
                    + crate::kernel::vector::to_integer(low[lane]);
            }
        }
    }
}

#[inline(always)]
fn interpolate(modulus: &WordModulus, weights: &[u64], sum: impl Fn(usize) -> i64) -> u64 {
    let p = modulus.get();
    if modulus.is_narrow() {
        // A multiple of p above 2^62 makes a sum positive.
        let residue =
            |product| modulus.reduce((p << (p.leading_zeros() - 1)).wrapping_add_signed(sum(product)));
        return match weights {
            [_, base] => modulus.reduce(residue(0) + residue(1) * base),
            _ => residue(0),
        };
    }
    let mut total = WideSum::ZERO;
    for (product, &weight) in weights.iter().enumerate() {
        let value = sum(product);
        total.add_product(
            value.unsigned_abs(),
            std::hint::select_unpredictable(value < 0, p - weight, weight),
        );
    }
    modulus.reduce_sum(total)
}
