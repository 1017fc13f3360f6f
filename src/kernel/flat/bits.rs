//! GF(2^k) as a flat field, with 64 coordinates in a word.

use super::{FlatField, FlatMap, Pair};
use crate::kernel::binary::carryless::xor;
use crate::kernel::binary::long::{self, LongModulus};

/// A binary field of any degree.
pub struct BitField {
    degree: usize,
    tail: Vec<u64>,
    reciprocal: Vec<u64>,
}

impl BitField {
    /// `tail` is the irreducible modulus without its leading term, with a word for each coefficient.
    pub fn new(tail: &[u64]) -> Self {
        let degree = tail.len();
        let mut packed = vec![0; degree.div_ceil(64)];
        let mut reciprocal = packed.clone();
        pack(tail, &mut packed);
        long::reciprocal(degree, &packed, &mut reciprocal, &mut packed.clone());
        Self { degree, tail: packed, reciprocal }
    }

    fn modulus(&self) -> LongModulus<'_> {
        LongModulus::new(self.degree, &self.tail, &self.reciprocal)
    }

    /// The map that is linear over GF(2), and takes each power of the generator to its image.
    pub fn linear_map(&self, images: &[u64]) -> FlatMap {
        let (width, images) = (self.width(), images.to_vec());
        Box::new(move |elements, out| long::apply_linear_map(width, &images, elements, out))
    }
}

fn pack(bits: &[u64], words: &mut [u64]) {
    for (word, bits) in words.iter_mut().zip(bits.chunks(64)) {
        *word = bits.iter().rfold(0, |high, bit| high << 1 | bit);
    }
}

impl FlatField for BitField {
    fn width(&self) -> usize {
        self.tail.len()
    }

    fn add(&self, target: &mut [u64], source: &[u64]) {
        xor(target, source);
    }

    fn sub(&self, target: &mut [u64], source: &[u64]) {
        xor(target, source);
    }

    fn add_scaled(&self, target: &mut [u64], source: &[u64], scalar: &[u64]) {
        long::add_scaled(self.modulus(), self.width(), target, source, scalar);
    }

    fn dot<'a>(&self, mut pairs: impl Iterator<Item = Pair<'a>>, out: &mut [u64]) {
        long::dot(self.modulus(), &mut pairs, out);
    }

    fn invert(&self, a: &[u64], out: &mut [u64]) {
        long::invert(self.modulus(), a, out);
    }

    fn convolve(&self, a: &[u64], b: &[u64], start: usize, out: &mut [u64]) {
        long::convolve(self.modulus(), self.width(), [a, b], start, out);
    }

    fn pack_matrix(&self, _: &[u64], _: usize) -> Option<FlatMap> {
        None
    }

    fn encode(&self, coordinates: &[u64], out: &mut [u64]) {
        for (bits, element) in coordinates.chunks(self.degree).zip(out.chunks_mut(self.width())) {
            pack(bits, element);
        }
    }

    fn decode(&self, elements: &[u64], out: &mut [u64]) {
        for (element, bits) in elements.chunks(self.width()).zip(out.chunks_mut(self.degree)) {
            for (i, bit) in bits.iter_mut().enumerate() {
                *bit = element[i / 64] >> (i % 64) & 1;
            }
        }
    }
}
