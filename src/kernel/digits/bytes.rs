//! GF(p^k) for small odd p and k up to 16: a byte for each digit, and an element in one vector.
//!
//! A slice holds an element in the first two of every `stride` words.

use crate::kernel::vector::Simd;

const LANES: usize = 16;
type Lanes = [u16; LANES];

/// A modulus of degree k over GF(p), as the residues of `x^k` to `x^(2k-2)`.
#[derive(Clone, Copy, Debug)]
pub struct ByteModulus {
    p: u16,
    /// `⌊2^16 / p⌋`.
    reciprocal: u16,
    degree: usize,
    /// How many products can be added to reduced digits within 16 bits.
    run: usize,
    folds: [Lanes; LANES],
}

#[inline(always)]
fn read<S: Simd>(simd: S, words: &[u64]) -> S::Shorts {
    simd.unpack_bytes(words.first_chunk().expect("an element has two words"))
}

/// Exchanges the order of lanes with that of the quarters of words, from the least significant on.
#[inline(always)]
fn in_word_order(mut lanes: Lanes) -> Lanes {
    if cfg!(target_endian = "big") {
        lanes.chunks_mut(4).for_each(<[u16]>::reverse);
    }
    lanes
}

/// The integers whose digits in base 2^16 are the lanes.
#[inline(always)]
fn to_words(lanes: Lanes) -> [u64; 4] {
    bytemuck::cast(in_word_order(lanes))
}

/// The lanes from `start` on. Between rows of zeros, that shifts a row.
#[inline(always)]
fn window<S: Simd>(simd: S, rows: &[Lanes], start: usize) -> S::Shorts {
    simd.load_shorts(rows.as_flattened()[start..].first_chunk().expect("the rows are padded"))
}

/// `sum + Σ digits[i]·rows[i]`.
#[inline(always)]
fn combine<S: Simd>(simd: S, mut sum: S::Shorts, digits: &[u16], rows: &[Lanes]) -> S::Shorts {
    for (&digit, row) in digits.iter().zip(rows) {
        sum = simd.add_multiple(sum, simd.load_shorts(row), digit);
    }
    sum
}

/// Adds `digit·x^shift` times the middle row to the digits of an unreduced product.
#[inline(always)]
fn add_shifted<S: Simd>(simd: S, sum: &mut [S::Shorts; 2], padded: &[Lanes], shift: usize, digit: u16) {
    sum[0] = simd.add_multiple(sum[0], window(simd, padded, LANES - shift), digit);
    sum[1] = simd.add_multiple(sum[1], window(simd, padded, 2 * LANES - shift), digit);
}

impl ByteModulus {
    /// Whether a digit has a spare bit in its byte, and a product's digits fit 16 bits.
    pub const fn suits(p: u64, degree: usize) -> bool {
        p > 2 && p < 128 && degree <= LANES && (degree as u64 + 1) * p * p < 1 << 16
    }

    /// The modulus is monic, and `tail` holds its other coefficients.
    pub const fn new(p: u64, tail: &[u64]) -> Self {
        let (p, degree, mut folds) = (p as u16, tail.len(), [[0; LANES]; LANES]);
        let mut index = 0;
        while index < degree * degree {
            let (power, i) = (index / degree, index % degree);
            let carried = if power == 0 { 1 } else { folds[power - 1][degree - 1] };
            let shifted = if power == 0 || i == 0 { 0 } else { folds[power - 1][i - 1] };
            folds[power][i] = (shifted + carried * (p - tail[i] as u16)) % p;
            index += 1;
        }
        let run = (u16::MAX - p) as usize / (degree * (p as usize - 1).pow(2));
        Self { p, reciprocal: u16::MAX / p, degree, run, folds }
    }

    #[inline(always)]
    fn reduce<S: Simd>(&self, simd: S, shorts: S::Shorts) -> S::Shorts {
        simd.reduce_shorts(shorts, self.p, self.reciprocal)
    }

    /// The digits of a sum of products, of elements that fill `WORDS` words at 16 bits for a digit.
    /// Those words are multiplied as integers, since no digit carries (Kronecker).
    #[inline(always)]
    fn integer_dot<S: Simd, const WORDS: usize>(
        &self,
        simd: S,
        stride: usize,
        a: &[u64],
        b: &[u64],
    ) -> [Lanes; 2] {
        let mut total = [simd.load_shorts(&[0; LANES]); 2];
        let (mut a, mut b) = (a, b);
        while !a.is_empty() && !b.is_empty() {
            let mut columns = [0u128; 7];
            let mut room = self.run;
            while room > 0 && !a.is_empty() && !b.is_empty() {
                let left = to_words(simd.store_shorts(read(simd, a)));
                let right = to_words(simd.store_shorts(read(simd, b)));
                for i in 0..WORDS {
                    for j in 0..WORDS {
                        columns[i + j] += u128::from(left[i]) * u128::from(right[j]);
                    }
                }
                (a, b, room) = (&a[stride..], &b[stride..], room - 1);
            }

            let mut words = [0; 8];
            for i in 0..2 * WORDS - 1 {
                words[i] += columns[i] as u64;
                words[i + 1] = (columns[i] >> 64) as u64;
            }
            let halves = bytemuck::cast::<[u64; 8], [Lanes; 2]>(words);
            for half in 0..WORDS.div_ceil(2) {
                total[half] = self.reduce(
                    simd,
                    simd.add_multiple(total[half], simd.load_shorts(&in_word_order(halves[half])), 1),
                );
            }
        }
        [simd.store_shorts(total[0]), simd.store_shorts(total[1])]
    }

    /// The same, unreduced, for many long elements. Each digit of the left operands has a sum of its own, and these are shifted
    /// into place once.
    #[inline(always)]
    fn long_dot<S: Simd>(&self, simd: S, stride: usize, a: &[u64], b: &[u64]) -> [S::Shorts; 2] {
        const IN_REGISTERS: usize = 8;
        let block = stride * usize::from((u16::MAX - self.p) / (self.p - 1).pow(2));
        let zero = simd.load_shorts(&[0; LANES]);
        let (mut sum, mut padded) = ([zero; 2], [[0; LANES]; 2 * IN_REGISTERS + 1]);
        for first in (0..self.degree).step_by(IN_REGISTERS) {
            let mut rows = [zero; IN_REGISTERS];
            for (a, b) in a.chunks(block).zip(b.chunks(block)) {
                for (x, y) in a.chunks(stride).zip(b.chunks(stride)) {
                    let right = read(simd, y);
                    for (row, digit) in rows.iter_mut().zip(x[first / IN_REGISTERS].to_le_bytes()) {
                        *row = simd.add_multiple(*row, right, digit.into());
                    }
                }
                for row in &mut rows {
                    *row = self.reduce(simd, *row);
                }
            }
            for (i, row) in rows.into_iter().enumerate() {
                padded[2 * i + 1] = simd.store_shorts(row);
            }
            for i in 0..IN_REGISTERS {
                add_shifted(simd, &mut sum, &padded[2 * i..], first + i, 1);
            }
        }
        sum
    }

    /// Clears the lanes from k on.
    #[inline(always)]
    fn truncate<S: Simd>(&self, simd: S, shorts: S::Shorts) -> S::Shorts {
        let [low, high] = simd.pack_bytes(shorts);
        let mask = u128::MAX >> (8 * (LANES - self.degree));
        simd.unpack_bytes(&[low & mask as u64, high & (mask >> 64) as u64])
    }

    /// Reduces the digits of a product, which are already below p, by the modulus.
    #[inline(always)]
    fn fold<S: Simd>(&self, simd: S, product: &[Lanes; 2]) -> [u64; 2] {
        let low = self.truncate(simd, simd.load_shorts(&product[0]));
        let high = &product.as_flattened()[self.degree..2 * self.degree - 1];
        simd.pack_bytes(self.reduce(simd, combine(simd, low, high, &self.folds)))
    }

    /// The products of an element with `1, x, …, x^(k-1)`.
    #[inline(always)]
    fn multiples<S: Simd>(&self, simd: S, a: &[u64]) -> [Lanes; LANES] {
        let (mut rows, mut row) = ([[0; LANES]; LANES], read(simd, a));
        for slot in &mut rows[..self.degree] {
            *slot = simd.store_shorts(row);
            let [low, high] = simd.pack_bytes(row);
            let shifted = self.truncate(simd, simd.unpack_bytes(&[low << 8, high << 8 | low >> 56]));
            row = self.reduce(simd, combine(simd, shifted, &[slot[self.degree - 1]], &self.folds));
        }
        rows
    }
}

vectorized! {
    pub fn dot(simd, modulus: &ByteModulus, stride: usize, a: &[u64], b: &[u64]) -> [u64; 2] {
        let is_long = a.len().min(b.len()) >= stride * crate::cutoffs::long_byte_dot();
        let product = match modulus.degree {
            ..=4 => modulus.integer_dot::<S, 1>(simd, stride, a, b),
            5..=8 => modulus.integer_dot::<S, 2>(simd, stride, a, b),
            _ if !is_long => modulus.integer_dot::<S, 4>(simd, stride, a, b),
            _ => {
                let [low, high] = modulus.long_dot(simd, stride, a, b);
                [simd.store_shorts(modulus.reduce(simd, low)), simd.store_shorts(modulus.reduce(simd, high))]
            }
        };
        modulus.fold(simd, &product)
    }

    pub fn add_scaled(simd, modulus: &ByteModulus, stride: usize, target: &mut [u64], source: &[u64], by: &[u64]) {
        let rows = modulus.multiples(simd, by);
        for (sum, x) in target.chunks_mut(stride).zip(source.chunks(stride)) {
            let digits = simd.store_shorts(read(simd, x));
            let lanes = combine(simd, read(simd, sum), &digits[..modulus.degree], &rows);
            sum[..2].copy_from_slice(&simd.pack_bytes(modulus.reduce(simd, lanes)));
        }
    }

    /// Reduces consecutive products of `2k - 1` digits, each below p.
    pub fn reduce_products(simd, modulus: &ByteModulus, stride: usize, digits: &[u64], out: &mut [u64]) {
        let mut product = [[0; LANES]; 2];
        for (element, digits) in out.chunks_mut(stride).zip(digits.chunks(2 * modulus.degree - 1)) {
            product.as_flattened_mut().iter_mut().zip(digits).for_each(|(lane, &digit)| *lane = digit as u16);
            element[..2].copy_from_slice(&modulus.fold(simd, &product));
        }
    }
}
