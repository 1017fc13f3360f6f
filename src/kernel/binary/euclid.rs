//! Euclid's algorithm in GF(2)[x], some 30 steps at a time (Lehmer).
//!
//! The first steps depend only on the top coefficients. They are found on one word, and applied to the
//! whole operands as a matrix, by carry-less products.

use crate::kernel::runtime::interrupt;
use crate::kernel::vector::Simd;

/// Each row combines two polynomials into a new one. The determinant is 1.
pub type Steps = [[u64; 2]; 2];

/// The 64 coefficients from `x^start` up.
#[inline(always)]
fn window(words: &[u64], start: usize) -> u64 {
    let word = |i: usize| words.get(start / 64 + i).copied().unwrap_or(0);
    word(0) >> (start % 64) | word(1) << 1 << (63 - start % 64)
}

/// The steps that the top word decides, for operands of at most `len` coefficients, the larger first.
/// `None` if the smaller is so much smaller that there is none.
#[inline(always)]
pub fn leading_steps(larger: &[u64], smaller: &[u64], len: usize) -> Option<Steps> {
    let start = len.saturating_sub(64);
    // Below this, the unseen coefficients would reach the leading one.
    let least = if start == 0 { 1 } else { 1 << 32 };
    let (mut a, mut b) = (window(larger, start), window(smaller, start));
    let (mut upper, mut lower) = ([1, 0], [0, 1]);
    if b < least {
        return None;
    }
    while b >= least {
        let shift = b.leading_zeros() - a.leading_zeros();
        a ^= b << shift;
        upper = [upper[0] ^ lower[0] << shift, upper[1] ^ lower[1] << shift];
        let is_smaller = a < b;
        (a, b) = std::hint::select_unpredictable(is_smaller, (b, a), (a, b));
        (upper, lower) = std::hint::select_unpredictable(is_smaller, (lower, upper), (upper, lower));
    }
    Some([upper, lower])
}

/// Sets `out` to one row's combination of the pair, which must fit it.
#[inline(always)]
pub fn combine<S: Simd>(simd: S, [u, v]: [u64; 2], [a, b]: &[Vec<u64>; 2], out: &mut [u64]) {
    let mut carry = 0;
    for ((word, &x), &y) in out.iter_mut().zip(a).zip(b) {
        let sum = simd.read_bits(simd.carryless_mul_add(simd.carryless_mul_add(simd.no_bits(), u, x), v, y));
        *word = sum as u64 ^ carry;
        carry = (sum >> 64) as u64;
    }
}

/// `target += source·x^n`, as far as the target has words.
#[inline(always)]
pub fn add_shifted_up(target: &mut [u64], source: &[u64], n: usize) {
    let (target, shift) = (&mut target[n / 64..], n % 64);
    let (Some((first, others)), [lowest, higher @ ..]) = (target.split_first_mut(), source) else { return };
    let spill = |word: u64| word >> 1 >> (63 - shift);
    *first ^= lowest << shift;
    for ((sum, &word), &below) in others.iter_mut().zip(higher).zip(source) {
        *sum ^= word << shift | spill(below);
    }
    if let Some(sum) = others.get_mut(higher.len()) {
        *sum ^= spill(source[higher.len()]);
    }
}

vectorized! {
    /// Takes steps on a pair, the larger first and both without zero words on top, until the smaller
    /// is zero or at least 32 coefficients shorter.
    pub fn run_while_close(simd, pair: &mut [Vec<u64>; 2]) {
        let mut spare = [Vec::new(), Vec::new()];
        while let Some(top) = pair[0].last() {
            let words = pair[0].len();
            let Some(steps) = leading_steps(&pair[0], &pair[1], 64 * words - top.leading_zeros() as usize) else { return };
            interrupt::spend(words);
            pair[1].resize(words, 0);
            for (image, row) in spare.iter_mut().zip(steps) {
                image.resize(words, 0);
                combine(simd, row, pair, image);
                while image.last() == Some(&0) {
                    image.pop();
                }
            }
            std::mem::swap(pair, &mut spare);
        }
    }
}
