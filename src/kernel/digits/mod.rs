//! Vectors of residues packed into words, with digit-wise addition on whole words.

pub mod bytes;
pub mod linear;
pub mod planes;
pub mod shorts;
pub mod words;

use super::word::WordModulus;

/// Where the digits lie. No digit straddles two words, and each has a spare top bit unless it has
/// a word to itself or the prime is 2.
#[derive(Clone, Copy, Debug)]
pub struct DigitLayout {
    pub prime: WordModulus,
    pub count: usize,
    slot_bits: u32,
    per_word: usize,
    /// The lowest bit of each slot.
    ones: u64,
}

impl DigitLayout {
    pub const fn new(prime: WordModulus, count: usize, slot_bits: u32) -> Self {
        let slot_bits = if slot_bits > 32 { 64 } else { slot_bits };
        let per_word = 64 / slot_bits;
        let ones = (u64::MAX >> (64 - per_word * slot_bits)) / (u64::MAX >> (64 - slot_bits));
        Self { prime, count, slot_bits, per_word: per_word as usize, ones }
    }

    /// The word of a digit, and its lowest bit there.
    pub const fn place(&self, index: usize) -> (usize, u32) {
        (index / self.per_word, (index % self.per_word) as u32 * self.slot_bits)
    }

    pub const fn words(&self) -> usize {
        self.count.div_ceil(self.per_word)
    }

    /// The vector whose only digit is a 1 at this index.
    #[inline]
    pub const fn unit<const WORDS: usize>(&self, index: usize) -> [u64; WORDS] {
        let mut words = [0; WORDS];
        words[index / self.per_word] = 1 << ((index % self.per_word) as u32 * self.slot_bits);
        words
    }

    #[inline(always)]
    pub const fn add(&self, a: u64, b: u64) -> u64 {
        match self.slot_bits {
            1 => a ^ b,
            64 => self.prime.add(a, b),
            _ => self.reduce_once(a + b),
        }
    }

    #[inline(always)]
    pub const fn sub(&self, a: u64, b: u64) -> u64 {
        match self.slot_bits {
            1 => a ^ b,
            64 => self.prime.sub(a, b),
            _ => self.reduce_once(a + (self.ones * self.prime.get() - b)),
        }
    }

    /// Subtracts p from each digit that has reached it.
    #[inline(always)]
    const fn reduce_once(&self, word: u64) -> u64 {
        let (top, p) = (self.slot_bits - 1, self.prime.get());
        let reached = (word + self.ones * ((1 << top) - p)) >> top & self.ones;
        word - reached * p
    }

    /// The contents of every slot in some words, past the last digit too.
    pub fn all_slots(&self, words: &[u64]) -> impl DoubleEndedIterator<Item = u64> {
        let (bits, per_word) = (self.slot_bits, self.per_word as u32);
        words.iter().flat_map(move |word| {
            // The last slot also takes the bits that are left over.
            let mask = move |slot| if slot + 1 == per_word { u64::MAX } else { u64::MAX >> (64 - bits) };
            (0..per_word).map(move |slot| word >> (slot * bits) & mask(slot))
        })
    }

    /// Whether every digit is reduced, and all other bits are clear.
    pub fn is_canonical(&self, words: &[u64]) -> bool {
        words.iter().enumerate().all(|(i, &word)| {
            let digits = self.count.saturating_sub(i * self.per_word).min(self.per_word) as u32;
            let is_clear_above = word.checked_shr(digits * self.slot_bits).unwrap_or(0) == 0;
            is_clear_above
                && match self.slot_bits {
                    1 => true,
                    64 => word < self.prime.get(),
                    bits => word >> (bits - 1) & self.ones == 0 && self.reduce_once(word) == word,
                }
        })
    }

    #[inline(always)]
    pub fn unpack(&self, words: &[u64], digits: &mut [u64]) {
        self.unpack_first(words, &mut digits[..self.count]);
    }

    /// Reads as many digits as there is room for.
    #[inline(always)]
    fn unpack_first(&self, words: &[u64], digits: &mut [u64]) {
        let (mut word, mut shift) = (0, 0);
        for digit in digits {
            *digit = words[word] >> shift & u64::MAX >> (64 - self.slot_bits);
            shift += self.slot_bits;
            if shift + self.slot_bits > 64 {
                (word, shift) = (word + 1, 0);
            }
        }
    }

    /// [`unpack`](Self::unpack) for a prime below 2^15.
    #[inline(always)]
    fn unpack_shorts(&self, words: &[u64], digits: &mut [u16]) {
        let mask = (1 << self.slot_bits) - 1;
        for (digits, mut word) in digits[..self.count].chunks_mut(self.per_word).zip(words.iter().copied()) {
            for digit in digits {
                *digit = word as u16 & mask;
                word >>= self.slot_bits;
            }
        }
    }

    /// Overwrites all the words.
    #[inline(always)]
    fn pack_into<D: Copy + Into<u64>>(&self, mut digits: &[D], words: &mut [u64]) {
        for word in words {
            let (own, rest) = digits.split_at(self.per_word.min(digits.len()));
            *word = own.iter().rfold(0, |high: u64, &digit| high.wrapping_shl(self.slot_bits) | digit.into());
            digits = rest;
        }
    }

    #[inline(always)]
    pub const fn pack<const WORDS: usize>(&self, digits: &[u64]) -> [u64; WORDS] {
        let (mut words, mut word, mut shift, mut i) = ([0; WORDS], 0, 0, 0);
        while i < self.count {
            words[word] |= digits[i] << shift;
            shift += self.slot_bits;
            if shift + self.slot_bits > 64 {
                (word, shift) = (word + 1, 0);
            }
            i += 1;
        }
        words
    }
}
