//! Matrix products modulo a word prime, as exact products of doubles.
//!
//! An entry too large for that is read as a polynomial in a power of two, and evaluated at a few
//! small points, as in Toom's method. Interpolation is then a weighted sum modulo p.

use super::WordModulus;
use super::weighted::{Weight, WeightedSum};
use crate::kernel::ntt::Buffer;
use crate::kernel::runtime::{interrupt, threads};
use crate::kernel::vector::{Lanes, doubles_mut};

/// The width of a tile of the product, which stays in registers. It has as many rows as a vector has lanes.
const TILE_VECTORS: usize = 3;
/// The height of the tiles for the rows that are left over.
const SHORT_TILE_ROWS: usize = 2;
/// Up to this inner dimension, the digits of a sum suit a [`WeightedSum`].
pub const LONGEST_INNER: usize = 1 << 14;
/// Sums of products are kept as two digits in this base.
const SUM_BASE: u64 = 1 << 32;

/// The multiples of its three digits that an entry contributes to a product.
type Form = [f64; 3];

/// How entries are split for one modulus.
#[derive(Clone, Debug)]
struct Scheme {
    digit_bits: u32,
    /// For each product, the forms of a left and of a right entry.
    forms: &'static [[Form; 2]],
    /// For each product, the weights of the two digits of its sum.
    weights: Vec<Weight>,
    /// How many terms a double can sum exactly.
    run: usize,
}

impl Scheme {
    fn new(modulus: &WordModulus) -> Self {
        const LOW: Form = [1.0, 0.0, 0.0];
        const MIDDLE: Form = [0.0, 1.0, 0.0];
        const TOP: Form = [0.0, 0.0, 1.0];
        const WHOLE: Form = [1.0, 65536.0, 0.0];
        const AT_ONE: Form = [1.0, 1.0, 1.0];
        const AT_MINUS_ONE: Form = [1.0, -1.0, 1.0];
        const AT_TWO: Form = [1.0, 2.0, 4.0];
        const ONE: &[[Form; 2]] = &[[WHOLE; 2]];
        const TWO: &[[Form; 2]] = &[[LOW, WHOLE], [MIDDLE, WHOLE]];
        const THREE: &[[Form; 2]] = &[[LOW; 2], [AT_ONE; 2], [MIDDLE; 2]];
        const FIVE: &[[Form; 2]] = &[[LOW; 2], [AT_ONE; 2], [AT_MINUS_ONE; 2], [AT_TWO; 2], [TOP; 2]];

        // A balanced digit of b bits has magnitude at most 2^(b-1), and a form at most 7 times that.
        let bits = modulus.bits();
        let (forms, digit_bits, product_bits) = match bits {
            ..=24 => (ONE, 16, 2 * bits - 2),
            25..=32 => (TWO, 16, bits + 14),
            33..=46 => (THREE, bits.div_ceil(2), 2 * bits.div_ceil(2)),
            _ => (FIVE, bits.div_ceil(3), 2 * bits.div_ceil(3) + 4),
        };

        // Lagrange's polynomials for the points, over a common denominator.
        let (numerators, denominator): (&[&[i64]], u64) = match forms.len() {
            1 => (&[&[1]], 1),
            2 => (&[&[1], &[0, 1]], 1),
            3 => (&[&[1, -1], &[0, 1], &[0, -1, 1]], 1),
            _ => {
                (&[&[6, -3, -6, 3], &[0, 6, 3, -3], &[0, -2, 3, -1], &[0, -1, 0, 1], &[0, 12, -6, -12, 6]], 6)
            }
        };
        let scale = modulus.inv(denominator).expect("p is a large prime if there is a denominator");
        let base = modulus.reduce(1 << digit_bits);
        let mut weights = Vec::with_capacity(2 * forms.len());
        for numerator in numerators {
            let mut value = 0;
            for &coefficient in numerator.iter().rev() {
                value = modulus.add(modulus.mul(value, base), modulus.reduce_signed(coefficient));
            }
            let weight = modulus.mul(value, scale);
            weights.push(Weight::new(modulus, weight));
            weights.push(Weight::new(modulus, modulus.mul(weight, modulus.reduce(SUM_BASE))));
        }

        let run = (1u64 << (53 - product_bits)).min(LONGEST_INNER as u64) as usize;
        Self { digit_bits, forms, weights, run }
    }

    /// The balanced digits of the first entries.
    #[inline(always)]
    fn digits<S: Lanes>(&self, simd: S, p: u64, entries: &[u64]) -> [S::Vector; 3] {
        let base = (1u32 << self.digit_bits).into();
        let [low, rest] = simd.two_digits(simd.balanced(simd.read_words(entries), p), self.digit_bits);
        let [low, carry] = balanced_digits(simd, low, base);
        let [middle, top] = balanced_digits(simd, simd.add(rest, carry), base);
        [low, middle, top]
    }
}

/// The remainder of least magnitude by a power of two, and the quotient.
#[inline(always)]
fn balanced_digits<S: Lanes>(simd: S, value: S::Vector, base: f64) -> [S::Vector; 2] {
    let quotient = simd.round_product(value, simd.splat(1.0 / base));
    [simd.mul_add(quotient, simd.splat(-base), value), quotient]
}

#[inline(always)]
fn apply<S: Lanes>(simd: S, form: &Form, [low, middle, top]: [S::Vector; 3]) -> S::Vector {
    let sum = simd.mul_add(middle, simd.splat(form[1]), simd.mul(low, simd.splat(form[0])));
    simd.mul_add(top, simd.splat(form[2]), sum)
}

/// A right operand in the order that the product reads it: by panel of a tile's width, form and row.
#[derive(Clone, Debug)]
pub struct PackedWords {
    scheme: Scheme,
    inner: usize,
    columns: usize,
    panels: Vec<i32>,
}

/// `out = left · right`, both row-major.
pub fn multiply(modulus: &WordModulus, left: &[u64], right: &PackedWords, out: &mut [u64]) {
    /// Rows whose split entries stay in cache while the panels stream past.
    const BAND: usize = 32;
    let rows = left.len() / right.inner;
    let work = left.len() * right.columns / 4;
    let band = if threads::shares(work) { rows.div_ceil(2).next_multiple_of(4).min(BAND) } else { BAND };
    let bands = left.chunks(band * right.inner).zip(out.chunks_mut(band * right.columns));
    threads::for_each(bands, work, &|(left, out)| {
        interrupt::spend(out.len());
        multiply_band(modulus.get(), left, right, out);
    });
}

/// Packs a row-major matrix of `1..=LONGEST_INNER` rows.
pub fn pack(modulus: &WordModulus, entries: &[u64], columns: usize) -> PackedWords {
    let scheme = Scheme::new(modulus);
    let panels = split_right(modulus.get(), &scheme, entries, columns);
    PackedWords { scheme, inner: entries.len() / columns, columns, panels }
}

vectorized_wide! {
    fn split_right(simd, p: u64, scheme: &Scheme, entries: &[u64], columns: usize) -> Vec<i32> {
        let width = TILE_VECTORS * S::LANES;
        let form_len = entries.len() / columns * width;
        let panel_len = form_len * scheme.forms.len();
        let mut panels = vec![0; columns.div_ceil(width) * panel_len];
        for (row, entries) in entries.chunks(columns).enumerate() {
            for (i, entries) in entries.chunks(S::LANES).enumerate() {
                let digits = scheme.digits(simd, p, entries);
                let place = i / TILE_VECTORS * panel_len + row * width + i % TILE_VECTORS * S::LANES;
                for (product, [_, form]) in scheme.forms.iter().enumerate() {
                    simd.write_integers(&mut panels[place + product * form_len..], apply(simd, form, digits));
                }
            }
        }
        panels
    }

    /// Writes the forms of a left operand as matrices of `height` rows that are `stride` apart.
    fn split_left(simd, p: u64, right: &PackedWords, left: &[u64], height: usize, stride: usize, out: &mut [f64]) {
        let PackedWords { scheme, inner, .. } = right;
        for row in 0..height {
            // The last row is repeated to fill a tile.
            let entries = &left[(row * inner).min(left.len() - inner)..][..*inner];
            for (i, entries) in entries.chunks(S::LANES).enumerate() {
                let digits = scheme.digits(simd, p, entries);
                for (product, [form, _]) in scheme.forms.iter().enumerate() {
                    let place = (product * height + row) * stride + i * S::LANES;
                    simd.write(&mut out[place..], apply(simd, form, digits));
                }
            }
        }
    }

    fn multiply_band(simd, p: u64, left: &[u64], right: &PackedWords, out: &mut [u64]) {
        let PackedWords { ref scheme, inner, columns, ref panels } = *right;
        let products = scheme.forms.len();
        let width = TILE_VECTORS * S::LANES;
        let tile_len = S::LANES * width;
        let rows = left.len() / inner;
        let height = rows.next_multiple_of(SHORT_TILE_ROWS);
        let stride = inner.next_multiple_of(S::LANES);

        let mut scratch = Buffer::new(((1 + 2 * products) * tile_len + products * height * stride) / 4);
        let (tile, rest) = doubles_mut(&mut scratch).split_at_mut(tile_len);
        let (sums, forms) = rest.split_at_mut(2 * products * tile_len);
        split_left(p, right, left, height, stride, forms);

        for (index, panel) in panels.chunks(products * inner * width).enumerate() {
            let mut row = 0;
            while row < rows {
                let tile_rows = if row + S::LANES <= height { S::LANES } else { SHORT_TILE_ROWS };
                let tile = &mut tile[..tile_rows * width];
                for product in 0..products {
                    let (low, high) = sums[2 * product * tile_len..].split_at_mut(tile_len);
                    let mut done = 0;
                    while done < inner {
                        let count = scheme.run.min(inner - done);
                        let strip = &forms[(product * height + row) * stride + done..];
                        let panel = &panel[(product * inner + done) * width..][..count * width];
                        match tile_rows {
                            8 if S::LANES == 8 => multiply_tile::<S, 8>(simd, strip, stride, panel, tile),
                            4 if S::LANES == 4 => multiply_tile::<S, 4>(simd, strip, stride, panel, tile),
                            _ => multiply_tile::<S, SHORT_TILE_ROWS>(simd, strip, stride, panel, tile),
                        }
                        accumulate(simd, tile, low, high, done == 0);
                        done += count;
                    }
                }

                for i in 0..tile_rows.min(rows - row) {
                    let out = &mut out[(row + i) * columns..][index * width..columns.min((index + 1) * width)];
                    for (j, entries) in out.chunks_mut(S::LANES).enumerate() {
                        let mut sum = WeightedSum::zero(simd);
                        for (plane, &weight) in scheme.weights.iter().enumerate() {
                            sum.add(simd.read(&sums[plane * tile_len + i * width + j * S::LANES..]), weight);
                        }
                        simd.write_words(entries, sum.residues(p));
                    }
                }
                row += tile_rows;
            }
        }
    }
}

/// The product of `ROWS` rows, which lie `stride` apart, and a panel.
#[inline(always)]
fn multiply_tile<S: Lanes, const ROWS: usize>(
    simd: S,
    strip: &[f64],
    stride: usize,
    panel: &[i32],
    out: &mut [f64],
) {
    let width = TILE_VECTORS * S::LANES;
    let count = panel.len() / width;
    let mut rows: [&[f64]; ROWS] = [&[]; ROWS];
    for (i, row) in rows.iter_mut().enumerate() {
        *row = &strip[i * stride..][..count];
    }

    let mut tile = [[simd.splat(0.0); TILE_VECTORS]; ROWS];
    for (k, right) in (0..count).zip(panel.chunks_exact(width)) {
        let right = [
            simd.read_integers(right),
            simd.read_integers(&right[S::LANES..]),
            simd.read_integers(&right[2 * S::LANES..]),
        ];
        for i in 0..ROWS {
            let left = simd.splat(rows[i][k]);
            for j in 0..TILE_VECTORS {
                tile[i][j] = simd.mul_add(left, right[j], tile[i][j]);
            }
        }
    }

    let out = &mut out[..ROWS * width];
    for (i, &sum) in tile.as_flattened().iter().enumerate() {
        simd.write(&mut out[i * S::LANES..], sum);
    }
}

/// Adds a tile, whose entries reach 2^53, to sums of two digits.
#[inline(always)]
fn accumulate<S: Lanes>(simd: S, tile: &[f64], low: &mut [f64], high: &mut [f64], is_first: bool) {
    let sums = low.chunks_exact_mut(S::LANES).zip(high.chunks_exact_mut(S::LANES));
    for (entries, (low, high)) in tile.chunks_exact(S::LANES).zip(sums) {
        let mut digits = balanced_digits(simd, simd.read(entries), SUM_BASE as f64);
        if !is_first {
            digits = [simd.add(digits[0], simd.read(low)), simd.add(digits[1], simd.read(high))];
        }
        simd.write(low, digits[0]);
        simd.write(high, digits[1]);
    }
}
