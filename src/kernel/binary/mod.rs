//! GF(2^k) for k up to 128, by carry-less products and Barrett reduction.
//!
//! A slice holds an element in the first two of every `stride` words. For products, elements are
//! packed into slots wide enough for an unreduced product, and all slots of a word are reduced at once.

pub mod carryless;
mod euclid;
pub mod long;
pub mod modulus;
#[cfg(target_arch = "x86_64")]
mod panels;
pub mod poly;

use super::vector::Simd;
#[cfg(target_arch = "x86_64")]
use super::vector::{Avx512, BarrettModulus};

/// An irreducible `x^degree + tail`.
#[derive(Clone, Copy, Debug)]
pub struct BinaryModulus {
    degree: u32,
    tail: u128,
    /// `⌊x^(2·degree) / modulus⌋` without its leading term.
    reciprocal: u128,
    slot_bits: u32,
    /// The low `degree` bits of each slot of a word, when the degree is at most 32.
    slot_mask: u64,
}

#[inline(always)]
pub const fn join(words: &[u64]) -> u128 {
    words[0] as u128 | (words[1] as u128) << 64
}

#[inline(always)]
fn write(words: &mut [u64], value: u128) {
    (words[0], words[1]) = (value as u64, (value >> 64) as u64);
}

/// The low and high halves of a product.
#[inline(always)]
fn wide_mul<S: Simd>(simd: S, a: u128, b: u128) -> [u128; 2] {
    let (a0, a1, b0, b1) = (a as u64, (a >> 64) as u64, b as u64, (b >> 64) as u64);
    let (low, high) = (simd.carryless_mul(a0, b0), simd.carryless_mul(a1, b1));
    let middle = simd.carryless_mul(a0 ^ a1, b0 ^ b1) ^ low ^ high;
    [low ^ middle << 64, high ^ middle >> 64]
}

impl BinaryModulus {
    pub const fn new(degree: u32, tail: u128) -> Self {
        let slot_bits = (2 * degree).next_power_of_two();
        let slot_mask =
            if degree <= 32 { u64::MAX / (u64::MAX >> (64 - slot_bits)) * ((1 << degree) - 1) } else { 0 };
        let mut modulus = Self { degree, tail, reciprocal: 0, slot_bits, slot_mask };
        let (mut remainder, mut i) = (tail, 0);
        while i < degree {
            modulus.reciprocal = modulus.reciprocal << 1 | remainder >> (degree - 1);
            remainder = modulus.times_x(remainder);
            i += 1;
        }
        modulus
    }

    #[inline(always)]
    const fn mask(&self) -> u128 {
        u128::MAX >> (128 - self.degree)
    }

    pub const fn times_x(&self, a: u128) -> u128 {
        a << 1 & self.mask() ^ if a >> (self.degree - 1) == 1 { self.tail } else { 0 }
    }

    /// The inverse by Euclid's algorithm, or `None` if `a` shares a factor with the modulus.
    pub const fn inv(&self, a: u128) -> Option<u128> {
        if a <= 1 {
            return if a == 1 { Some(1) } else { None };
        }
        // The first step cancels the modulus's leading term, which may not fit.
        let shift = self.degree - a.ilog2();
        let (mut u, mut v, mut u_cofactor, mut v_cofactor) =
            (self.tail ^ a << shift & self.mask(), a, 1 << shift, 1);
        while u > 1 {
            if u < v {
                (u, v, u_cofactor, v_cofactor) = (v, u, v_cofactor, u_cofactor);
            }
            let shift = v.leading_zeros() - u.leading_zeros();
            u ^= v << shift;
            u_cofactor ^= v_cofactor << shift;
        }
        if u == 1 { Some(u_cofactor) } else { None }
    }

    /// Whether several elements, or at least one unreduced product, fit a word.
    #[inline(always)]
    pub const fn is_narrow(&self) -> bool {
        self.degree <= 32
    }

    #[cfg(target_arch = "x86_64")]
    fn barrett(&self) -> BarrettModulus {
        BarrettModulus { degree: self.degree, tail: self.tail, reciprocal: self.reciprocal }
    }

    /// The matrix of multiplication by an element, for degrees up to 8, as GFNI reads it: byte `7 - i` is
    /// the row for bit i of a product.
    #[cfg(target_arch = "x86_64")]
    fn multiplication_map(&self, element: u128) -> u64 {
        const LOW_BITS: u64 = u64::MAX / 0xff;
        // Copies of a byte that are nine bits apart have its bit i at the top of byte 7 - i.
        const COPIES: u64 = 0x8040_2010_0804_0201;
        let whole_modulus = 1 << self.degree | self.tail as u64;
        let mut map = 0;
        let mut column = element as u64;
        for place in 0..self.degree {
            map |= (column.wrapping_mul(COPIES) >> 7 & LOW_BITS) << place;
            column = (column << 1).min(column << 1 ^ whole_modulus);
        }
        map
    }

    #[inline(always)]
    fn per_word(&self) -> usize {
        (64 >> self.slot_bits.ilog2()) as usize
    }

    #[inline(always)]
    fn reduce_slots<S: Simd>(&self, simd: S, word: u64) -> u64 {
        let high = word >> self.degree & self.slot_mask;
        let quotient =
            high ^ simd.carryless_mul(high, self.reciprocal as u64) as u64 >> self.degree & self.slot_mask;
        (word ^ simd.carryless_mul(quotient, self.tail as u64) as u64) & self.slot_mask
    }

    #[inline(always)]
    fn reduce<S: Simd>(&self, simd: S, product: [u128; 2]) -> u128 {
        if self.is_narrow() {
            return self.reduce_slots(simd, product[0] as u64).into();
        } else if self.degree <= 64 {
            let high = (product[0] >> self.degree) as u64;
            let quotient = high ^ (simd.carryless_mul(high, self.reciprocal as u64) >> self.degree) as u64;
            return (product[0] ^ simd.carryless_mul(quotient, self.tail as u64)) & self.mask();
        }
        let upper = |[low, high]: [u128; 2]| low >> 1 >> (self.degree - 1) | high << (128 - self.degree);
        let quotient = upper(product) ^ upper(wide_mul(simd, upper(product), self.reciprocal));
        (product[0] ^ wide_mul(simd, quotient, self.tail)[0]) & self.mask()
    }

    #[inline(always)]
    fn mul_with<S: Simd>(&self, simd: S, a: u128, b: u128) -> u128 {
        match self.degree <= 64 {
            true => self.reduce(simd, [simd.carryless_mul(a as u64, b as u64), 0]),
            false => self.reduce(simd, wide_mul(simd, a, b)),
        }
    }

    #[inline(always)]
    fn pack_word(&self, elements: &[u64], stride: usize) -> u64 {
        let (mut word, mut index, mut shift) = (0, 0, 0);
        while index < elements.len() {
            word |= elements[index] << shift;
            (index, shift) = (index + stride, shift + self.slot_bits);
        }
        word
    }

    #[inline(always)]
    fn add_word(&self, mut word: u64, elements: &mut [u64], stride: usize) {
        let mut index = 0;
        while index < elements.len() {
            elements[index] ^= word & self.mask() as u64;
            (index, word) = (index + stride, word.wrapping_shr(self.slot_bits));
        }
    }

    fn pack(&self, elements: &[u64], stride: usize) -> Vec<u64> {
        #[cfg(target_arch = "x86_64")]
        if let Some(simd) = wide_lanes(stride)
            && self.is_narrow()
        {
            let mut words = vec![0; (elements.len() / 2).div_ceil(self.per_word())];
            simd.pack_slots(elements, self.slot_bits, &mut words);
            return words;
        }
        if self.is_narrow() {
            return elements
                .chunks(stride * self.per_word())
                .map(|group| self.pack_word(group, stride))
                .collect();
        }
        let slot = self.slot_bits as usize / 64;
        let mut words = vec![0; elements.len() / stride * slot];
        words.chunks_mut(slot).zip(elements.chunks(stride)).for_each(|(slot, x)| write(slot, join(x)));
        words
    }
}

/// AVX-512, if it is in use and an element fills one of its lanes of 128 bits.
#[cfg(target_arch = "x86_64")]
#[inline]
fn wide_lanes(stride: usize) -> Option<Avx512> {
    Avx512::detect().filter(|_| stride == 2)
}

pub fn dot(modulus: &BinaryModulus, stride: usize, a: &[u64], b: &[u64]) -> u128 {
    #[cfg(target_arch = "x86_64")]
    if a.len() >= 2 * crate::cutoffs::wide_binary_dot()
        && let Some(simd) = wide_lanes(stride)
    {
        return reduce_product(modulus, simd.binary_dot(modulus.degree, a, b));
    }
    dot_by_elements(modulus, stride, a, b)
}

/// `target += by · source`.
pub fn add_scaled(modulus: &BinaryModulus, stride: usize, target: &mut [u64], source: &[u64], by: u128) {
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = wide_lanes(stride) {
        if modulus.degree <= 8 && source.len() >= 2 * crate::cutoffs::linear_add_scaled() {
            return simd.add_mapped_bytes(modulus.multiplication_map(by), target, source);
        }
        return simd.binary_add_scaled(&modulus.barrett(), target, source, by);
    }
    add_scaled_by_words(modulus, stride, target, source, by);
}

/// Coefficients `start..` of a product, by Kronecker substitution into GF(2)[x].
pub fn convolve(modulus: &BinaryModulus, stride: usize, [a, b]: [&[u64]; 2], start: usize, out: &mut [u64]) {
    let product = match std::ptr::eq(a, b) {
        true => carryless::square(&modulus.pack(a, stride)),
        false => carryless::mul(&modulus.pack(a, stride), &modulus.pack(b, stride)),
    };
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = wide_lanes(stride) {
        return simd.reduce_slots(&modulus.barrett(), modulus.slot_bits, &product, start, out);
    }
    let wanted = poly::BitPoly::from_words(product).shifted_down(start * modulus.slot_bits as usize);
    unpack(modulus, stride, wanted.into_words(), out);
}

/// A row-major matrix over a narrow field, in the form that [`mul_row`] reads.
pub fn pack_matrix(modulus: &BinaryModulus, stride: usize, entries: &[u64], columns: usize) -> Vec<u64> {
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = wide_lanes(stride) {
        return panels::pack(simd, modulus, entries, columns);
    }
    // Neighbouring columns share a word, and the matrix of words is transposed.
    let inner = entries.len() / stride / columns;
    let mut packed = vec![0; inner * columns.div_ceil(modulus.per_word())];
    for (row, entries) in entries.chunks(stride * columns).enumerate() {
        for (column, group) in entries.chunks(stride * modulus.per_word()).enumerate() {
            packed[column * inner + row] = modulus.pack_word(group, stride);
        }
    }
    packed
}

/// One row times a packed matrix.
pub fn mul_row(modulus: &BinaryModulus, stride: usize, row: &[u64], packed: &[u64], out: &mut [u64]) {
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = wide_lanes(stride) {
        return panels::mul_row(simd, modulus, row, packed, out);
    }
    mul_row_by_dots(modulus, stride, row, packed, out);
}

vectorized! {
    #[cfg(target_arch = "x86_64")]
    fn reduce_product(simd, modulus: &BinaryModulus, product: [u128; 2]) -> u128 {
        modulus.reduce(simd, product)
    }

    pub fn mul(simd, modulus: &BinaryModulus, a: u128, b: u128) -> u128 {
        modulus.mul_with(simd, a, b)
    }

    fn dot_by_elements(simd, modulus: &BinaryModulus, stride: usize, a: &[u64], b: &[u64]) -> u128 {
        if modulus.degree <= 64 {
            let sum = carryless::dot(simd, a.iter().step_by(stride).zip(b.iter().step_by(stride)));
            return modulus.reduce(simd, [sum, 0]);
        }
        let mut sum = [0; 2];
        for (x, y) in a.chunks(stride).zip(b.chunks(stride)) {
            let [low, high] = wide_mul(simd, join(x), join(y));
            sum = [sum[0] ^ low, sum[1] ^ high];
        }
        modulus.reduce(simd, sum)
    }

    fn add_scaled_by_words(simd, modulus: &BinaryModulus, stride: usize, target: &mut [u64], source: &[u64], by: u128) {
        let modulus = *modulus;
        if modulus.is_narrow() {
            let group = stride * modulus.per_word();
            for (sums, x) in target.chunks_mut(group).zip(source.chunks(group)) {
                let products = simd.carryless_mul(modulus.pack_word(x, stride), by as u64) as u64;
                modulus.add_word(modulus.reduce_slots(simd, products), sums, stride);
            }
        } else {
            for (sum, x) in target.chunks_mut(stride).zip(source.chunks(stride)) {
                write(sum, join(sum) ^ modulus.mul_with(simd, join(x), by));
            }
        }
    }

    /// Reduces the slots of a product.
    fn unpack(simd, modulus: &BinaryModulus, stride: usize, words: Vec<u64>, out: &mut [u64]) {
        let modulus = *modulus;
        let mut words = words;
        out.fill(0);
        if modulus.is_narrow() {
            for (group, &word) in out.chunks_mut(stride * modulus.per_word()).zip(&words) {
                modulus.add_word(modulus.reduce_slots(simd, word), group, stride);
            }
        } else {
            let slot = modulus.slot_bits as usize / 64;
            words.resize(words.len().next_multiple_of(slot), 0);
            for (element, slot) in out.chunks_mut(stride).zip(words.chunks(slot)) {
                write(element, modulus.reduce(simd, [join(slot), slot.get(2..4).map_or(0, join)]));
            }
        }
    }

    fn mul_row_by_dots(simd, modulus: &BinaryModulus, stride: usize, row: &[u64], packed: &[u64], out: &mut [u64]) {
        let row: Vec<u64> = row.iter().step_by(stride).copied().collect();
        out.fill(0);
        for (group, column) in out.chunks_mut(stride * modulus.per_word()).zip(packed.chunks(row.len())) {
            let sums = carryless::dot(simd, row.iter().zip(column)) as u64;
            modulus.add_word(modulus.reduce_slots(simd, sums), group, stride);
        }
    }
}
