//! The instructions in plain Rust, against which every other set is tested.

use super::lanes::ROUNDER;
use super::{LaneModulus, Lanes, Quad, Simd, to_double, to_integer};

/// The twin of the vector code that runs on any processor.
#[derive(Clone, Copy)]
pub struct Portable;

const SHORT_ONES: u64 = u64::MAX / 0xffff;
const EVEN_SHORTS: u64 = 0xffff << 32 | 0xffff;

/// Converts between the order of short integers in memory and their order by significance.
#[inline(always)]
fn reorder(words: [u64; 4]) -> [u64; 4] {
    let reversed = |word: u64| ((word & EVEN_SHORTS) << 16 | word >> 16 & EVEN_SHORTS).rotate_left(32);
    if cfg!(target_endian = "big") { words.map(reversed) } else { words }
}

impl Lanes for Portable {
    const LANES: usize = 4;
    type Vector = [f64; 4];
    type Words = [u64; 4];

    #[inline(always)]
    fn read(self, source: &[f64]) -> [f64; 4] {
        [source[0], source[1], source[2], source[3]]
    }
    #[inline(always)]
    fn write(self, target: &mut [f64], vector: [f64; 4]) {
        target[..4].copy_from_slice(&vector);
    }
    #[inline(always)]
    fn read_integers(self, source: &[i32]) -> [f64; 4] {
        [source[0].into(), source[1].into(), source[2].into(), source[3].into()]
    }
    #[inline(always)]
    fn write_integers(self, target: &mut [i32], vector: [f64; 4]) {
        let [a, b, c, d] = self.to_words(vector);
        target[..4].copy_from_slice(&[a as i32, b as i32, c as i32, d as i32]);
    }
    #[inline(always)]
    fn splat(self, value: f64) -> [f64; 4] {
        [value; 4]
    }
    #[inline(always)]
    fn add(self, a: [f64; 4], b: [f64; 4]) -> [f64; 4] {
        [a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]]
    }
    #[inline(always)]
    fn sub(self, a: [f64; 4], b: [f64; 4]) -> [f64; 4] {
        [a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]]
    }
    #[inline(always)]
    fn mul(self, a: [f64; 4], b: [f64; 4]) -> [f64; 4] {
        [a[0] * b[0], a[1] * b[1], a[2] * b[2], a[3] * b[3]]
    }
    #[inline(always)]
    fn mul_add(self, a: [f64; 4], b: [f64; 4], c: [f64; 4]) -> [f64; 4] {
        self.add(self.mul(a, b), c)
    }
    #[inline(always)]
    fn round_product(self, a: [f64; 4], b: [f64; 4]) -> [f64; 4] {
        self.sub(self.mul_add(a, b, [ROUNDER; 4]), [ROUNDER; 4])
    }
    #[inline(always)]
    fn remainder(self, a: [f64; 4], b: [f64; 4], quotient: [f64; 4], m: LaneModulus<[f64; 4]>) -> [f64; 4] {
        // Without a fused multiply-add the low bits come from integers, and the quotient is a
        // little worse, which the last reduction makes up for.
        let mut remainder = [0.0; 4];
        for i in 0..4 {
            let product = (a[i] as i64).wrapping_mul(b[i] as i64);
            remainder[i] =
                to_double(product.wrapping_sub(to_integer(quotient[i]).wrapping_mul(to_integer(m.p[i]))));
        }
        self.reduce(remainder, m)
    }

    four_lane_shuffles!();

    #[inline(always)]
    fn spread<const NODES: usize>(self, values: &[f64]) -> [f64; 4] {
        if NODES == 2 { [values[0], values[0], values[1], values[1]] } else { self.read(values) }
    }

    #[inline(always)]
    fn read_words(self, source: &[u64]) -> [u64; 4] {
        match *source {
            [a, b, c, d, ..] => [a, b, c, d],
            [a, b, c] => [a, b, c, 0],
            [a, b] => [a, b, 0, 0],
            [a] => [a, 0, 0, 0],
            [] => [0; 4],
        }
    }
    #[inline(always)]
    fn write_words(self, target: &mut [u64], words: [u64; 4]) {
        match target.first_chunk_mut() {
            Some(four) => *four = words,
            None => target.copy_from_slice(&words[..target.len()]),
        }
    }
    #[inline(always)]
    fn splat_word(self, word: u64) -> [u64; 4] {
        [word; 4]
    }
    #[inline(always)]
    fn add_words(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
        lanewise(a, b, u64::wrapping_add)
    }
    #[inline(always)]
    fn sub_words(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
        lanewise(a, b, u64::wrapping_sub)
    }
    #[inline(always)]
    fn mul_words(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
        lanewise(a, b, u64::wrapping_mul)
    }
    #[inline(always)]
    fn and(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
        lanewise(a, b, |x, y| x & y)
    }
    #[inline(always)]
    fn or(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
        lanewise(a, b, |x, y| x | y)
    }
    #[inline(always)]
    fn shift_right(self, a: [u64; 4], bits: u32) -> [u64; 4] {
        [a[0] >> bits, a[1] >> bits, a[2] >> bits, a[3] >> bits]
    }
    #[inline(always)]
    fn add_if_negative(self, a: [u64; 4], b: [u64; 4], sign: [u64; 4]) -> [u64; 4] {
        self.add_words(a, lanewise(b, sign, |x, sign| x & (sign as i64 >> 63) as u64))
    }
    #[inline(always)]
    fn to_bits(self, vector: [f64; 4]) -> [u64; 4] {
        bytemuck::cast(vector)
    }
    #[inline(always)]
    fn with_bits(self, words: [u64; 4]) -> [f64; 4] {
        bytemuck::cast(words)
    }
}

#[inline(always)]
fn lanewise(a: [u64; 4], b: [u64; 4], operation: impl Fn(u64, u64) -> u64) -> [u64; 4] {
    [operation(a[0], b[0]), operation(a[1], b[1]), operation(a[2], b[2]), operation(a[3], b[3])]
}

impl Simd for Portable {
    type Bits = u128;
    /// Four to a word, from the least significant on. No carry crosses between them.
    type Shorts = [u64; 4];

    #[inline(always)]
    fn load_shorts(self, lanes: &[u16; 16]) -> [u64; 4] {
        reorder(bytemuck::cast(*lanes))
    }
    #[inline(always)]
    fn store_shorts(self, shorts: [u64; 4]) -> [u16; 16] {
        bytemuck::cast(reorder(shorts))
    }
    #[inline(always)]
    fn unpack_bytes(self, &[low, high]: &[u64; 2]) -> [u64; 4] {
        [low as u32, (low >> 32) as u32, high as u32, (high >> 32) as u32].map(|bytes| {
            let pairs = (u64::from(bytes) | u64::from(bytes) << 16) & EVEN_SHORTS;
            (pairs | pairs << 8) & (0xff * SHORT_ONES)
        })
    }
    #[inline(always)]
    fn pack_bytes(self, shorts: [u64; 4]) -> [u64; 2] {
        let [a, b, c, d] = shorts.map(|word| {
            let pairs = (word | word >> 8) & EVEN_SHORTS;
            u64::from((pairs | pairs >> 16) as u32)
        });
        [a | b << 32, c | d << 32]
    }
    #[inline(always)]
    fn add_multiple(self, sum: [u64; 4], row: [u64; 4], digit: u16) -> [u64; 4] {
        std::array::from_fn(|i| sum[i] + row[i] * u64::from(digit))
    }
    #[inline(always)]
    fn reduce_shorts(self, shorts: [u64; 4], p: u16, reciprocal: u16) -> [u64; 4] {
        let (p, scaled) =
            (u64::from(p), |word: u64| ((word & EVEN_SHORTS) * u64::from(reciprocal)) & !EVEN_SHORTS);
        shorts.map(|word| {
            let below_2p = word - (scaled(word) >> 16 | scaled(word >> 16)) * p;
            below_2p - ((below_2p + (0x100 - p) * SHORT_ONES) >> 8 & SHORT_ONES) * p
        })
    }

    /// Integer products of every fifth bit, whose carries stay in the gaps.
    #[inline]
    fn carryless_mul_add(self, mut sum: u128, a: u64, b: u64) -> u128 {
        const FIFTHS: u128 = (u128::MAX / 31) << 2 | 1;
        for column in 0..5 {
            let mut products = 0;
            for i in 0..5 {
                let (x, y) = (a & (FIFTHS << i) as u64, b & (FIFTHS << ((column + 5 - i) % 5)) as u64);
                products ^= x as u128 * y as u128;
            }
            sum ^= products & FIFTHS << column;
        }
        sum
    }
    #[inline(always)]
    fn no_bits(self) -> u128 {
        0
    }
    #[inline(always)]
    fn read_bits(self, bits: u128) -> u128 {
        bits
    }
    #[inline(always)]
    fn load(self, quad: &Quad) -> [f64; 4] {
        quad.0
    }
    #[inline(always)]
    fn store(self, vector: [f64; 4]) -> Quad {
        Quad(vector)
    }
    #[inline(always)]
    fn interleave(self, a: [f64; 4], b: [f64; 4]) -> [[f64; 4]; 2] {
        [[a[0], b[0], a[2], b[2]], [a[1], b[1], a[3], b[3]]]
    }
    #[inline(always)]
    fn swap_halves(self, a: [f64; 4], b: [f64; 4]) -> [[f64; 4]; 2] {
        [[a[0], a[1], b[0], b[1]], [a[2], a[3], b[2], b[3]]]
    }
}
