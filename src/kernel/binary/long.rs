//! GF(2^k) for any k, by carry-less products and Barrett reduction.
//!
//! If the modulus has only low terms beside `x^k`, so has its reciprocal, and a reduction is linear in k.
//! A slice holds an element at the start of every `stride` words, and zeros after it.

use super::carryless::{self, xor};
use crate::cutoffs;
use crate::kernel::flat::{Pair, with_scratch};
use crate::kernel::runtime::interrupt;
use crate::kernel::vector::Simd;

/// An irreducible `x^degree + tail`.
#[derive(Clone, Copy)]
pub struct LongModulus<'a> {
    degree: usize,
    tail: &'a [u64],
    /// `⌊x^(2·degree) / modulus⌋` without its leading term.
    reciprocal: &'a [u64],
}

/// Sets `quotient`, which starts as zeros, to the reciprocal of a [`LongModulus`], by long division.
/// All the slices have one length.
pub const fn reciprocal(degree: usize, tail: &[u64], quotient: &mut [u64], remainder: &mut [u64]) {
    if 2 * bit_len(tail) <= degree {
        return quotient.copy_from_slice(tail);
    }
    remainder.copy_from_slice(tail);
    let mut place = degree;
    while place > 0 {
        place -= 1;
        // Bits that rise past the degree are never looked at again.
        let top = remainder[(degree - 1) / 64] >> ((degree - 1) % 64) & 1;
        quotient[place / 64] |= top << (place % 64);
        let (mut carry, mut i) = (0, 0);
        while i < tail.len() {
            (remainder[i], carry) = ((remainder[i] << 1 | carry) ^ (top * tail[i]), remainder[i] >> 63);
            i += 1;
        }
    }
}

const fn trimmed(mut words: &[u64]) -> &[u64] {
    while let [lower @ .., 0] = words {
        words = lower;
    }
    words
}

/// One more than the degree.
const fn bit_len(words: &[u64]) -> usize {
    match trimmed(words) {
        [] => 0,
        [lower @ .., top] => 64 * lower.len() + top.ilog2() as usize + 1,
    }
}

/// `sum += a·b`, as far as the sum has words.
#[inline(always)]
fn add_product<S: Simd>(simd: S, sum: &mut [u64], a: &[u64], b: &[u64]) {
    if a.len().min(b.len()) >= cutoffs::long_binary_element() {
        return xor(sum, &carryless::mul(a, b));
    }
    let mut carry = 0;
    for (k, word) in sum.iter_mut().enumerate().take(a.len() + b.len()) {
        let mut column = simd.no_bits();
        for i in (k + 1).saturating_sub(b.len())..a.len().min(k + 1) {
            column = simd.carryless_mul_add(column, a[i], b[k - i]);
        }
        let column = simd.read_bits(column);
        *word ^= column as u64 ^ carry;
        carry = (column >> 64) as u64;
    }
}

/// `target += ⌊source / x^n⌋`, as far as the target has words.
#[inline(always)]
fn add_shifted_down(target: &mut [u64], source: &[u64], n: usize) {
    let word = |i: usize| source.get(n / 64 + i).copied().unwrap_or(0);
    for (i, sum) in target.iter_mut().enumerate() {
        *sum ^= word(i) >> (n % 64) | word(i + 1) << 1 << (63 - n % 64);
    }
}

impl<'a> LongModulus<'a> {
    pub const fn new(degree: usize, tail: &'a [u64], reciprocal: &'a [u64]) -> Self {
        Self { degree, tail: trimmed(tail), reciprocal: trimmed(reciprocal) }
    }

    /// The words that an element fills.
    #[inline(always)]
    fn words(&self) -> usize {
        self.degree.div_ceil(64)
    }

    /// The words of scratch that a reduction takes.
    #[inline(always)]
    fn scratch_len(&self) -> usize {
        2 * self.words() + self.reciprocal.len()
    }

    /// `out += product mod self`, for a product of two elements, which is overwritten.
    #[inline(always)]
    fn add_reduced<S: Simd>(&self, simd: S, product: &mut [u64], scratch: &mut [u64], out: &mut [u64]) {
        let words = self.words();
        scratch.fill(0);
        let (quotient, estimate) = scratch.split_at_mut(words);
        add_shifted_down(quotient, product, self.degree);
        add_product(simd, estimate, quotient, self.reciprocal);
        add_shifted_down(quotient, estimate, self.degree);

        let remainder = &mut product[..words];
        add_product(simd, remainder, self.tail, quotient);
        remainder[words - 1] &= u64::MAX >> (64 * words - self.degree);
        xor(out, remainder);
    }
}

/// The product of an element of N words, as the sums of its columns.
type Columns<S, const N: usize> = [[<S as Simd>::Bits; N]; 2];

/// Adds the product of two elements of N words to its columns.
#[inline(always)]
fn add_columns<S: Simd, const N: usize>(simd: S, columns: &mut Columns<S, N>, a: &[u64], b: &[u64]) {
    let (a, b, columns) = (&a[..N], &b[..N], columns.as_flattened_mut());
    for i in 0..N {
        for j in 0..N {
            columns[i + j] = simd.carryless_mul_add(columns[i + j], a[i], b[j]);
        }
    }
}

impl LongModulus<'_> {
    /// The words of an element, if they are few and the tail is a single word. Otherwise 0.
    #[inline(always)]
    fn unrolled_words(&self) -> usize {
        if self.tail.len() == 1 && (3..=4).contains(&self.words()) { self.words() } else { 0 }
    }

    /// [`add_reduced`](Self::add_reduced) for that case, where two folds by the tail suffice.
    #[inline(always)]
    fn add_folded<S: Simd, const N: usize>(&self, simd: S, product: &[u64], out: &mut [u64]) {
        let (product, out, tail) = (&product[..2 * N], &mut out[..N], self.tail[0]);
        let spare_bits = (64 * N - self.degree) as u32;
        let above =
            |low: u64, high: u64| ((u128::from(high) << 64 | u128::from(low)) << spare_bits >> 64) as u64;

        let mut remainder = [0; N];
        let mut carry = 0;
        for i in 0..N {
            let folded = simd.carryless_mul(above(product[N - 1 + i], product[N + i]), tail);
            remainder[i] = product[i] ^ folded as u64 ^ carry;
            carry = (folded >> 64) as u64;
        }
        let refolded = simd.carryless_mul(above(remainder[N - 1] ^ product[N - 1], carry), tail);
        remainder[N - 1] &= u64::MAX >> spare_bits;
        remainder[0] ^= refolded as u64;
        remainder[1] ^= (refolded >> 64) as u64;
        for i in 0..N {
            out[i] ^= remainder[i];
        }
    }

    /// `out +=` the remainder of the product with these columns.
    #[inline(always)]
    fn add_folded_columns<S: Simd, const N: usize>(&self, simd: S, columns: &Columns<S, N>, out: &mut [u64]) {
        let mut product = [[0; N]; 2];
        let product = product.as_flattened_mut();
        for i in 0..2 * N - 1 {
            let column = simd.read_bits(columns.as_flattened()[i]);
            product[i] ^= column as u64;
            product[i + 1] = (column >> 64) as u64;
        }
        self.add_folded::<S, N>(simd, product, out);
    }

    #[inline(always)]
    fn unrolled_dot<S: Simd, const N: usize>(
        &self,
        simd: S,
        pairs: &mut dyn Iterator<Item = Pair<'_>>,
        out: &mut [u64],
    ) {
        let mut columns = [[simd.no_bits(); N]; 2];
        for (a, b) in pairs {
            add_columns::<S, N>(simd, &mut columns, a, b);
        }
        out[..N].fill(0);
        self.add_folded_columns::<S, N>(simd, &columns, out);
    }

    #[inline(always)]
    fn unrolled_add_product<S: Simd, const N: usize>(&self, simd: S, sum: &mut [u64], a: &[u64], b: &[u64]) {
        let mut columns = [[simd.no_bits(); N]; 2];
        add_columns::<S, N>(simd, &mut columns, a, b);
        self.add_folded_columns::<S, N>(simd, &columns, sum);
    }
}

vectorized! {
    /// Sets `out`, whose words past the element's are zeros, to the sum of the pairs' products.
    pub fn dot(simd, modulus: LongModulus<'_>, pairs: &mut dyn Iterator<Item = Pair<'_>>, out: &mut [u64]) {
        match modulus.unrolled_words() {
            3 => return modulus.unrolled_dot::<S, 3>(simd, pairs, out),
            4 => return modulus.unrolled_dot::<S, 4>(simd, pairs, out),
            _ => {}
        }
        let words = modulus.words();
        with_scratch(
            2 * words + modulus.scratch_len(),
            #[inline(always)]
            |scratch| {
                let (sum, scratch) = scratch.split_at_mut(2 * words);
                for (a, b) in pairs {
                    add_product(simd, sum, &a[..words], &b[..words]);
                }
                out.fill(0);
                modulus.add_reduced(simd, sum, scratch, out);
            },
        );
    }

    /// `target += scalar·source`.
    pub fn add_scaled(simd, modulus: LongModulus<'_>, stride: usize, target: &mut [u64], source: &[u64], scalar: &[u64]) {
        let words = modulus.words();
        interrupt::spend(source.len());
        let mut scratch = vec![0; 2 * words + modulus.scratch_len()];
        let (product, scratch) = scratch.split_at_mut(2 * words);
        for (sum, x) in target.chunks_exact_mut(stride).zip(source.chunks_exact(stride)) {
            match modulus.unrolled_words() {
                3 => modulus.unrolled_add_product::<S, 3>(simd, sum, x, scalar),
                4 => modulus.unrolled_add_product::<S, 4>(simd, sum, x, scalar),
                _ => {
                    product.fill(0);
                    add_product(simd, product, &x[..words], trimmed(scalar));
                    modulus.add_reduced(simd, product, scratch, sum);
                }
            }
        }
    }

    /// Coefficients `start..` of a product, by Kronecker substitution into GF(2)[x].
    pub fn convolve(simd, modulus: LongModulus<'_>, stride: usize, operands: [&[u64]; 2], start: usize, out: &mut [u64]) {
        let (words, [a, b]) = (modulus.words(), operands);
        let slot = (2 * modulus.degree - 1).div_ceil(64);
        let spread = |f: &[u64]| {
            let mut bits = vec![0; (f.len() / stride - 1) * slot + words];
            for (slot, element) in bits.chunks_mut(slot).zip(f.chunks_exact(stride)) {
                slot[..words].copy_from_slice(&element[..words]);
            }
            bits
        };
        let mut product = match std::ptr::eq(a, b) {
            true => carryless::square(&spread(a)),
            false => carryless::mul(&spread(a), &spread(b)),
        };

        out.fill(0);
        let mut scratch = vec![0; modulus.scratch_len()];
        for (product, element) in product.chunks_exact_mut(slot).skip(start).zip(out.chunks_exact_mut(stride)) {
            // A slot may lack the last word of a product, which is then zero.
            let padded = || std::array::from_fn::<_, 8, _>(|i| product.get(i).copied().unwrap_or(0));
            match modulus.unrolled_words() {
                3 => modulus.add_folded::<S, 3>(simd, &padded(), element),
                4 => modulus.add_folded::<S, 4>(simd, &padded(), element),
                _ => modulus.add_reduced(simd, product, &mut scratch, element),
            }
        }
    }

    /// The images of some elements under the linear map that takes each power of x to its image.
    pub fn apply_linear_map(_, stride: usize, images: &[u64], elements: &[u64], out: &mut [u64]) {
        out.fill(0);
        for (element, image) in elements.chunks_exact(stride).zip(out.chunks_exact_mut(stride)) {
            interrupt::spend(images.len() / 8);
            for (i, mut word) in element.iter().copied().enumerate() {
                while word != 0 {
                    xor(image, &images[(64 * i + word.trailing_zeros() as usize) * stride..][..stride]);
                    word &= word - 1;
                }
            }
        }
    }

    /// Sets `out` to `1/a`, for a non-zero a, by Euclid's algorithm. Each round finds some 30 steps
    /// from the top words alone, and applies them together (Lehmer).
    pub fn invert(simd, modulus: LongModulus<'_>, a: &[u64], out: &mut [u64]) {
        let len = modulus.degree / 64 + 1;
        let padded = |words: &[u64]| [words, &vec![0; len - words.len()]].concat();
        let mut remainders = [padded(modulus.tail), padded(trimmed(a))];
        remainders[0][len - 1] |= 1 << (modulus.degree % 64);
        let mut cofactors = [padded(&[]), padded(&[1])];
        let mut spare = [padded(&[]), padded(&[])];

        loop {
            interrupt::spend(len);
            let [larger, smaller] = [bit_len(&remainders[0]), bit_len(&remainders[1])];
            if smaller == 0 {
                break;
            }
            let steps = super::euclid::leading_steps(&remainders[0], &remainders[1], larger);
            for pair in [&mut remainders, &mut cofactors] {
                match steps {
                    Some(rows) => {
                        for (image, row) in spare.iter_mut().zip(rows) {
                            super::euclid::combine(simd, row, pair, image);
                        }
                        std::mem::swap(pair, &mut spare);
                    }
                    None => {
                        let [upper, lower] = pair;
                        super::euclid::add_shifted_up(upper, lower, larger - smaller);
                    }
                }
            }
            if bit_len(&remainders[0]) < bit_len(&remainders[1]) {
                remainders.swap(0, 1);
                cofactors.swap(0, 1);
            }
        }
        out.fill(0);
        xor(out, &cofactors[0]);
    }
}
