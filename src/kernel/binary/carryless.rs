//! Products in GF(2)[x], on words of 64 coefficients.

use super::poly::BitPoly;
use crate::cutoffs;
use crate::kernel::runtime::cpu::{InstructionSet, instruction_set};
use crate::kernel::runtime::{interrupt, threads};
use crate::kernel::vector::Simd;
use crate::kernel::word::{self, WordModulus};
#[cfg(target_arch = "x86_64")]
use crate::kernel::{ntt::Buffer, vector::Avx512};

/// The shortest product that Karatsuba's method ends on.
const SHORTEST_UNROLLED: usize = 4;

/// The product, in `a.len() + b.len()` words.
pub fn mul(a: &[u64], b: &[u64]) -> Vec<u64> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    interrupt::spend(short.len());
    // Against a carry-less instruction, transforms win only at lengths where they need over 10 GB.
    if short.len() >= cutoffs::carryless_transform() && instruction_set() == InstructionSet::Portable {
        return mul_by_transform(a, b);
    }
    if short.len() >= cutoffs::shared_carryless_product() && threads::available() > 1 {
        return mul_on_threads(short, long);
    }
    let mut product = vec![0; a.len() + b.len()];
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = Avx512::detect()
        && short.len() * long.len() >= cutoffs::wide_carryless_product()
    {
        mul_by_blocks(simd, short, long, &mut product);
        return product;
    }
    if short.len() < SHORTEST_UNROLLED {
        schoolbook(short, long, &mut product);
        return product;
    }
    let n = short.len();
    let mut scratch = vec![0; 6 * n + 128];
    let (piece, scratch) = scratch.split_at_mut(2 * n);
    for (offset, chunk) in (0..).step_by(n).zip(long.chunks(n)) {
        if chunk.len() == n {
            karatsuba(short, chunk, piece, scratch);
            xor(&mut product[offset..], piece);
        } else {
            xor(&mut product[offset..], &mul(short, chunk));
        }
    }
    product
}

/// One step of Karatsuba's method, whose products are shared.
fn mul_on_threads(short: &[u64], long: &[u64]) -> Vec<u64> {
    let half = long.len().div_ceil(2);
    let (a, b) = (long.split_at(half), short.split_at(half.min(short.len())));
    let sum = |(low, high): (&[u64], &[u64])| {
        let mut sum = low.to_vec();
        xor(&mut sum, high);
        sum
    };
    // Without an upper half of the short operand there are only two products.
    let count = if b.1.is_empty() { 2 } else { 3 };
    let parts = threads::map(count, short.len() * long.len(), &|part| match part {
        0 => mul(a.0, b.0),
        1 => mul(&sum(a), &sum(b)),
        _ => mul(a.1, b.1),
    });

    // With t = x^half, the product is (1 + t)·low + t·middle + (t + t²)·high.
    let mut product = vec![0; short.len() + long.len()];
    for (part, shifts) in parts.iter().zip([0..=1, 1..=1, 1..=2]) {
        for shift in shifts {
            xor(&mut product[shift * half..], part);
        }
    }
    product
}

/// The square, in twice as many words.
pub fn square(a: &[u64]) -> Vec<u64> {
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = Avx512::detect() {
        return simd.carryless_square(a);
    }
    let mut square = vec![0; 2 * a.len()];
    square_words(a, &mut square);
    square
}

#[cfg(target_arch = "x86_64")]
fn mul_by_blocks(simd: Avx512, short: &[u64], long: &[u64], product: &mut [u64]) {
    if short.len() <= 8 {
        return simd.short_carryless_mul(short, long, product);
    }
    let mut scratch = Buffer::new(Avx512::carryless_scratch(short.len(), long.len()) / 4);
    simd.carryless_mul(short, long, product, bytemuck::cast_slice_mut(&mut scratch));
}

pub(in crate::kernel) fn mul_by_transform(a: &[u64], b: &[u64]) -> Vec<u64> {
    let unpack = |words: &[u64]| BitPoly::from_words(words.to_vec()).unpack(64 * words.len());
    let mut product = vec![0; 64 * (a.len() + b.len())];
    word::product::convolve_by_transform(&WordModulus::new(2), &unpack(a), &unpack(b), 0, &mut product);
    let mut words = BitPoly::pack(&product).into_words();
    words.resize(a.len() + b.len(), 0);
    words
}

#[inline(always)]
pub fn xor(target: &mut [u64], source: &[u64]) {
    target.iter_mut().zip(source).for_each(|(x, y)| *x ^= y);
}

#[inline(always)]
pub fn dot<'a, S: Simd>(simd: S, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u128 {
    let mut sum = simd.no_bits();
    for (&x, &y) in pairs {
        sum = simd.carryless_mul_add(sum, x, y);
    }
    simd.read_bits(sum)
}

vectorized! {
    fn schoolbook(simd, a: &[u64], b: &[u64], product: &mut [u64]) {
        let mut carry = 0;
        for (k, word) in product.iter_mut().enumerate() {
            let (first, end) = ((k + 1).saturating_sub(b.len()).min(a.len()), a.len().min(k + 1));
            let column = dot(simd, a[first..end].iter().zip(b[..b.len().min(k + 1)].iter().rev()));
            (*word, carry) = (column as u64 ^ carry, (column >> 64) as u64);
        }
    }

    /// The operands have one length.
    fn karatsuba(simd, a: &[u64], b: &[u64], product: &mut [u64], scratch: &mut [u64]) {
        /// Words from which a product takes long enough to be worth a look at the clock.
        const LONG: usize = 1024;
        match a.len() {
            4 => return unrolled::<S, 4>(simd, a, b, product),
            5 => return unrolled::<S, 5>(simd, a, b, product),
            6 => return unrolled::<S, 6>(simd, a, b, product),
            7 => return unrolled::<S, 7>(simd, a, b, product),
            8 => return unrolled::<S, 8>(simd, a, b, product),
            LONG.. => interrupt::spend(a.len()),
            _ => {}
        }
        let half = a.len().div_ceil(2);
        let ((a_low, a_high), (b_low, b_high)) = (a.split_at(half), b.split_at(half));
        let (middle, scratch) = scratch.split_at_mut(2 * half);
        let (low, high) = product.split_at_mut(2 * half);
        let (a_sum, b_sum) = low.split_at_mut(half);
        for (sum, low, high) in [(&mut *a_sum, a_low, a_high), (&mut *b_sum, b_low, b_high)] {
            sum.iter_mut().zip(low).zip(high).for_each(|((sum, x), y)| *sum = x ^ y);
            if high.len() < half {
                sum[half - 1] = low[half - 1];
            }
        }
        karatsuba(a_sum, b_sum, middle, scratch);
        karatsuba(a_low, b_low, low, scratch);
        karatsuba(a_high, b_high, high, scratch);
        xor(middle, low);
        xor(middle, high);
        xor(&mut product[half..], middle);
    }

    fn square_words(simd, a: &[u64], square: &mut [u64]) {
        for (pair, &word) in square.as_chunks_mut().0.iter_mut().zip(a) {
            let spread = simd.carryless_mul(word, word);
            *pair = [spread as u64, (spread >> 64) as u64];
        }
    }
}

#[inline(always)]
fn unrolled<S: Simd, const N: usize>(simd: S, a: &[u64], b: &[u64], product: &mut [u64]) {
    let (a, b, product) = (&a[..N], &b[..N], &mut product[..2 * N]);
    let mut columns = [simd.no_bits(); 16];
    for (i, &x) in a.iter().enumerate() {
        for (j, &y) in b.iter().enumerate() {
            columns[i + j] = simd.carryless_mul_add(columns[i + j], x, y);
        }
    }
    let mut carry = 0;
    for (word, &column) in product.iter_mut().zip(&columns) {
        let column = simd.read_bits(column);
        (*word, carry) = (column as u64 ^ carry, (column >> 64) as u64);
    }
}
