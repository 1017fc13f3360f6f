//! Linear maps on the digits of two words, with one table look-up for each byte.
//!
//! A byte holds eight digits if p is 2, and otherwise one digit, for a p below 128. For each place, a
//! table lists the images of all bytes (the "Four Russians" method of Arlazarov, Dinic, Kronrod and
//! Faradžev).

type Bytes = [u8; 16];

/// A linear map over GF(p).
pub struct LinearMap {
    p: u8,
    tables: Vec<[Bytes; 256]>,
}

#[inline(always)]
fn to_bytes(words: &[u64; 2]) -> Bytes {
    bytemuck::cast(words.map(u64::to_le))
}

#[inline(always)]
fn xor(mut a: Bytes, b: &Bytes) -> Bytes {
    for i in 0..a.len() {
        a[i] ^= b[i];
    }
    a
}

#[inline(always)]
fn add_digits(mut a: Bytes, b: &Bytes, p: u8) -> Bytes {
    for i in 0..a.len() {
        let sum = a[i] + b[i];
        a[i] = sum.min(sum.wrapping_sub(p));
    }
    a
}

impl LinearMap {
    /// The map that sends the i-th unit vector to `images[i]`.
    pub fn new(p: u8, images: &[[u64; 2]]) -> Self {
        let digits_per_byte = if p == 2 { 8 } else { 1 };
        let mut tables = vec![[[0; 16]; 256]; images.len().div_ceil(digits_per_byte)];
        for (table, images) in tables.iter_mut().zip(images.chunks(digits_per_byte)) {
            if p == 2 {
                for byte in 1..1usize << images.len() {
                    let lowest_bit = byte.trailing_zeros() as usize;
                    table[byte] = xor(table[byte & (byte - 1)], &to_bytes(&images[lowest_bit]));
                }
            } else {
                for digit in 1..usize::from(p) {
                    table[digit] = add_digits(table[digit - 1], &to_bytes(&images[0]), p);
                }
            }
        }
        Self { p, tables }
    }

    #[inline]
    pub fn apply(&self, a: &[u64; 2]) -> [u64; 2] {
        let mut sum = [0; 16];
        let entries = self.tables.iter().zip(to_bytes(a)).map(|(table, byte)| &table[usize::from(byte)]);
        if self.p == 2 {
            entries.for_each(|entry| sum = xor(sum, entry));
        } else {
            entries.for_each(|entry| sum = add_digits(sum, entry, self.p));
        }
        bytemuck::cast::<_, [u64; 2]>(sum).map(u64::from_le)
    }

    /// The images of many vectors.
    pub fn apply_all(&self, vectors: &[[u64; 2]]) -> Vec<[u64; 2]> {
        vectors.iter().map(|a| self.apply(a)).collect()
    }
}
