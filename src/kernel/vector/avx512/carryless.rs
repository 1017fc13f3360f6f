//! Products in GF(2)[x] by Karatsuba's method on blocks of eight words, four word products at a time.
//!
//! The twins are in `binary/carryless.rs`.

use std::arch::x86_64::*;

use super::{Avx512, Lanes};
use crate::kernel::runtime::interrupt;

const WORDS: usize = 8;
type Block = [u64; WORDS];

/// A block as four vectors, which each do a quarter of the work of a product.
type Operand = [__m512i; 4];

impl Avx512 {
    /// The scratch words that [`Self::carryless_mul`] needs for operands of these lengths.
    pub fn carryless_scratch(short: usize, long: usize) -> usize {
        let (n, m) = (short.div_ceil(WORDS), long.div_ceil(WORDS));
        // The operands, the product and one piece of it, and four halves for each level of recursion.
        WORDS * (2 * (n + m) + 2 * n + 4 * (n + n.ilog2() as usize + 1))
    }
}

entry_points! {
    /// The product, where the short operand has at most eight words.
    pub fn short_carryless_mul(simd, short: &[u64], long: &[u64], product: &mut [u64]) {
        let mut padded = [0; WORDS];
        simd.write_words(&mut padded, simd.read_words(short));
        let pairs = simd.pairs(&padded);

        let mut carry = _mm512_setzero_si512();
        let mut blocks = product.chunks_mut(WORDS);
        for (words, out) in long.chunks(WORDS).zip(&mut blocks) {
            let [low, high] = simd.mul_blocks(pairs, simd.rotations(simd.read_words(words)));
            simd.write_words(out, simd.xor(low, carry));
            carry = high;
        }
        if let Some(out) = blocks.next() {
            simd.write_words(out, carry);
        }
    }

    /// The product of non-empty operands. It is fastest if the scratch space starts a cache line.
    pub fn carryless_mul(simd, short: &[u64], long: &[u64], product: &mut [u64], scratch: &mut [u64]) {
        let (a, scratch) = copy_to_blocks(simd, short, scratch.as_chunks_mut().0);
        let (b, scratch) = copy_to_blocks(simd, long, scratch);
        let (sum, scratch) = scratch.split_at_mut(a.len() + b.len());
        if a.len() == b.len() {
            simd.karatsuba(a, b, sum, scratch);
        } else {
            sum.fill([0; WORDS]);
            simd.add_product(a, b, sum, scratch);
        }
        for (words, block) in product.chunks_mut(WORDS).zip(sum) {
            simd.write_words(words, simd.read_words(block));
        }
    }

    pub fn carryless_square(simd, a: &[u64]) -> Vec<u64> {
        let order = _mm512_setr_epi64(0, 4, 1, 5, 2, 6, 3, 7);
        let mut blocks: Vec<[Block; 2]> = Vec::with_capacity(a.len().div_ceil(WORDS));
        for words in a.chunks(WORDS) {
            let dealt = _mm512_permutexvar_epi64(order, simd.read_words(words));
            let mut square = [[0; WORDS]; 2];
            simd.write_words(&mut square[0], _mm512_clmulepi64_epi128::<0x00>(dealt, dealt));
            simd.write_words(&mut square[1], _mm512_clmulepi64_epi128::<0x11>(dealt, dealt));
            blocks.push(square);
        }
        let mut square = blocks.into_flattened().into_flattened();
        square.truncate(2 * a.len());
        square
    }

    /// `sum += short · long`, by pieces as long as the short operand.
    fn add_product(simd, short: &[Block], long: &[Block], sum: &mut [Block], scratch: &mut [Block]) {
        let n = short.len();
        for (i, chunk) in long.chunks(n).enumerate() {
            let sum = &mut sum[i * n..];
            if chunk.len() < n {
                return simd.add_product(chunk, short, sum, scratch);
            }
            let (piece, scratch) = scratch.split_at_mut(2 * n);
            simd.karatsuba(short, chunk, piece, scratch);
            for (sum, block) in sum.iter_mut().zip(piece) {
                let total = simd.xor(simd.read_words(sum), simd.read_words(block));
                simd.write_words(sum, total);
            }
        }
    }

    /// The operands have one length, and the product twice that.
    fn karatsuba(simd, a: &[Block], b: &[Block], product: &mut [Block], scratch: &mut [Block]) {
        /// Blocks from which a product takes long enough to be worth a look at the clock.
        const LONG: usize = 256;
        match a.len() {
            1 => return in_registers::<1>(simd, a, b, product),
            2 => return in_registers::<2>(simd, a, b, product),
            3 => return in_registers::<3>(simd, a, b, product),
            LONG.. => interrupt::spend(WORDS * a.len()),
            _ => {}
        }
        let half = a.len().div_ceil(2);
        let (a_sum, scratch) = scratch.split_at_mut(half);
        let (b_sum, scratch) = scratch.split_at_mut(half);
        let (middle, scratch) = scratch.split_at_mut(2 * half);
        for i in 0..half {
            simd.write_words(&mut a_sum[i], simd.xor(simd.read_words(&a[i]), block_or_zero(simd, a, half + i)));
            simd.write_words(&mut b_sum[i], simd.xor(simd.read_words(&b[i]), block_or_zero(simd, b, half + i)));
        }

        let (low, high) = product.split_at_mut(2 * half);
        simd.karatsuba(&a[..half], &b[..half], low, scratch);
        simd.karatsuba(&a[half..], &b[half..], high, scratch);
        simd.karatsuba(a_sum, b_sum, middle, scratch);

        // The two quarters in the middle of the product share a term.
        for i in 0..half {
            let shared = simd.xor(simd.read_words(&low[half + i]), simd.read_words(&high[i]));
            let second = simd.xor(simd.read_words(&low[i]), simd.read_words(&middle[i]));
            let third = simd.xor(block_or_zero(simd, high, half + i), simd.read_words(&middle[half + i]));
            simd.write_words(&mut low[half + i], simd.xor(shared, second));
            simd.write_words(&mut high[i], simd.xor(shared, third));
        }
    }
}

/// Copies words to the first blocks of the space, and returns those and the rest.
#[inline(always)]
fn copy_to_blocks<'a>(
    simd: Avx512,
    words: &[u64],
    space: &'a mut [Block],
) -> (&'a mut [Block], &'a mut [Block]) {
    let (blocks, rest) = space.split_at_mut(words.len().div_ceil(WORDS));
    for (block, words) in blocks.iter_mut().zip(words.chunks(WORDS)) {
        simd.write_words(block, simd.read_words(words));
    }
    (blocks, rest)
}

#[inline(always)]
fn block_or_zero(simd: Avx512, blocks: &[Block], index: usize) -> __m512i {
    simd.read_words(blocks.get(index).unwrap_or(&[0; WORDS]))
}

/// N(N + 1)/2 products of blocks, by `aᵢbⱼ + aⱼbᵢ = (aᵢ + aⱼ)(bᵢ + bⱼ) + aᵢbᵢ + aⱼbⱼ`, for N up to 3.
#[inline(always)]
fn in_registers<const N: usize>(simd: Avx512, a: &[Block], b: &[Block], product: &mut [Block]) {
    let (a, b, product) = (&a[..N], &b[..N], &mut product[..2 * N]);
    let mut sums = [simd.splat_word(0); 6];
    for i in 0..N {
        let [low, high] = simd.mul_blocks(simd.pairs(&a[i]), simd.rotations(simd.read_words(&b[i])));
        for j in 0..N {
            sums[i + j] = simd.xor(sums[i + j], low);
            sums[i + j + 1] = simd.xor(sums[i + j + 1], high);
        }
    }
    for pair in 0..N * (N - 1) / 2 {
        let (i, j) = [(0, 1), (0, 2), (1, 2)][pair];
        let (x, y) = (simd.pairs(&a[i]), simd.pairs(&a[j]));
        let left = [simd.xor(x[0], y[0]), simd.xor(x[1], y[1]), simd.xor(x[2], y[2]), simd.xor(x[3], y[3])];
        let right = simd.rotations(simd.xor(simd.read_words(&b[i]), simd.read_words(&b[j])));
        let [low, high] = simd.mul_blocks(left, right);
        sums[i + j] = simd.xor(sums[i + j], low);
        sums[i + j + 1] = simd.xor(sums[i + j + 1], high);
    }
    for i in 0..2 * N {
        simd.write_words(&mut product[i], sums[i]);
    }
}

impl Avx512 {
    intrinsics! {
        /// Each pair of words, in all four lanes of 128 bits.
        fn pairs(block: &Block) -> Operand {
            let pairs = block.as_ptr().cast::<__m128i>();
            [
                _mm512_broadcast_i32x4(_mm_loadu_si128(pairs)),
                _mm512_broadcast_i32x4(_mm_loadu_si128(pairs.add(1))),
                _mm512_broadcast_i32x4(_mm_loadu_si128(pairs.add(2))),
                _mm512_broadcast_i32x4(_mm_loadu_si128(pairs.add(3))),
            ]
        }

        /// The block, rotated upwards by none to three pairs of words.
        fn rotations(b: __m512i) -> Operand {
            [b, _mm512_alignr_epi64::<6>(b, b), _mm512_alignr_epi64::<4>(b, b), _mm512_alignr_epi64::<2>(b, b)]
        }

        /// The lower and upper block of the product of [`Self::pairs`] and [`Self::rotations`].
        ///
        /// Pair s meets the block rotated by s, so each word product lands in its own lane: of the upper
        /// block if that lane has wrapped around. Those that start at an odd word are shifted at the end.
        fn mul_blocks(a: Operand, b: Operand) -> [__m512i; 2] {
            const XOR: i32 = 0x96;
            let zero = _mm512_setzero_si512();
            let mut even = [_mm512_clmulepi64_epi128::<0x00>(a[0], b[0]), _mm512_clmulepi64_epi128::<0x11>(a[3], b[0])];
            let first = _mm512_clmulepi64_epi128::<0x01>(a[0], b[0]);
            let mut odd = [_mm512_xor_si512(first, _mm512_clmulepi64_epi128::<0x10>(a[0], b[0])), zero];
            for s in 1..4 {
                let wrapped = (1 << (2 * s)) - 1;

                let x = _mm512_clmulepi64_epi128::<0x00>(a[s], b[s]);
                let y = _mm512_clmulepi64_epi128::<0x11>(a[s - 1], b[s]);
                even[0] = _mm512_mask_ternarylogic_epi64::<XOR>(even[0], !wrapped, x, y);
                even[1] = _mm512_mask_ternarylogic_epi64::<XOR>(even[1], wrapped, x, y);

                let x = _mm512_clmulepi64_epi128::<0x01>(a[s], b[s]);
                let y = _mm512_clmulepi64_epi128::<0x10>(a[s], b[s]);
                odd[0] = _mm512_mask_ternarylogic_epi64::<XOR>(odd[0], !wrapped, x, y);
                odd[1] = _mm512_mask_ternarylogic_epi64::<XOR>(odd[1], wrapped, x, y);
            }
            [
                _mm512_xor_si512(even[0], _mm512_alignr_epi64::<7>(odd[0], zero)),
                _mm512_xor_si512(even[1], _mm512_alignr_epi64::<7>(odd[1], odd[0])),
            ]
        }
    }
}
