//! Linear maps on the digits of two words, with one table look-up for each byte.
//!
//! A byte holds eight digits if p is 2, and otherwise one digit, for a p below 128. For each place, a
//! table lists the images of all bytes (the "Four Russians" method of Arlazarov, Dinic, Kronrod and
//! Faradžev).

use crate::kernel::binary::join;

type Words = [u64; 2];

/// A linear map over GF(p).
pub struct TabulatedMap {
    p: u8,
    tables: Vec<[Words; 256]>,
}

#[inline(always)]
fn xor(a: Words, b: &Words) -> Words {
    [a[0] ^ b[0], a[1] ^ b[1]]
}

#[inline(always)]
fn add_digits(mut a: [u8; 16], b: &Words, p: u8) -> [u8; 16] {
    for (x, y) in a.iter_mut().zip(bytemuck::cast_ref::<_, [u8; 16]>(b)) {
        let sum = *x + y;
        *x = sum.min(sum.wrapping_sub(p));
    }
    a
}

impl TabulatedMap {
    /// The map that sends the i-th unit vector to `images[i]`.
    pub fn new(p: u8, images: &[Words]) -> Self {
        let digits_per_byte = if p == 2 { 8 } else { 1 };
        let mut tables = vec![[[0; 2]; 256]; images.len().div_ceil(digits_per_byte)];
        for (table, images) in tables.iter_mut().zip(images.chunks(digits_per_byte)) {
            if p == 2 {
                for byte in 1..1usize << images.len() {
                    let lowest_bit = byte.trailing_zeros() as usize;
                    table[byte] = xor(table[byte & (byte - 1)], &images[lowest_bit]);
                }
            } else {
                let mut multiple = [0; 16];
                for entry in &mut table[1..usize::from(p)] {
                    multiple = add_digits(multiple, &images[0], p);
                    *entry = bytemuck::cast(multiple);
                }
            }
        }
        Self { p, tables }
    }

    #[inline]
    pub fn apply(&self, a: &Words) -> Words {
        let bytes = join(a).to_le_bytes();
        let entries = self.tables.iter().zip(bytes).map(|(table, byte)| &table[usize::from(byte)]);
        if self.p == 2 {
            entries.fold([0; 2], xor)
        } else {
            bytemuck::cast(entries.fold([0; 16], |sum, entry| add_digits(sum, entry, self.p)))
        }
    }

    /// The images of many vectors.
    pub fn apply_all(&self, vectors: &[Words]) -> Vec<Words> {
        vectors.iter().map(|a| self.apply(a)).collect()
    }
}
