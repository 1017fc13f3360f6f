//! Polynomials over GF(2), with 64 coefficients in a word.

use super::{carryless, euclid};

/// The last word is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct BitPoly(Vec<u64>);

impl BitPoly {
    pub fn from_words(words: Vec<u64>) -> Self {
        let mut poly = Self(words);
        poly.trim();
        poly
    }

    pub fn into_words(self) -> Vec<u64> {
        self.0
    }

    fn from_word(word: u64) -> Self {
        Self::from_words(vec![word])
    }

    /// This polynomial and a non-zero one, if each is one word.
    fn words_with(&self, other: &Self) -> Option<(u64, u64)> {
        match (&self.0[..], &other.0[..]) {
            (&[a], &[b]) => Some((a, b)),
            _ => None,
        }
    }

    fn trim(&mut self) {
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
    }

    /// Packs coefficients that are each 0 or 1.
    pub fn pack(coefficients: &[u64]) -> Self {
        Self::from_words(pack_bits(coefficients))
    }

    pub fn unpack(&self, len: usize) -> Vec<u64> {
        let mut coefficients = vec![0; len];
        self.unpack_into(0, &mut coefficients);
        coefficients
    }

    pub fn unpack_into(&self, start: usize, out: &mut [u64]) {
        unpack_bits(&self.shifted_down(start).0, out);
    }

    /// One more than the degree.
    pub fn len(&self) -> usize {
        self.0.last().map_or(0, |top| 64 * self.0.len() - top.leading_zeros() as usize)
    }

    /// The number of terms.
    pub fn weight(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The exponents of the terms, in increasing order.
    pub fn exponents(&self) -> Vec<usize> {
        let mut exponents = Vec::new();
        for (i, mut word) in self.0.iter().copied().enumerate() {
            while word != 0 {
                exponents.push(64 * i + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
        exponents
    }

    /// `self += other·x^n`.
    pub fn add_shifted(&mut self, other: &Self, n: usize) {
        self.0.resize(self.0.len().max(other.0.len() + n / 64 + 1), 0);
        add_shifted(&mut self.0, &other.0, n);
        self.trim();
    }

    pub fn add(&self, other: &Self) -> Self {
        let (short, long) = if self.0.len() <= other.0.len() { (self, other) } else { (other, self) };
        let mut sum = long.0.clone();
        carryless::xor(&mut sum, &short.0);
        Self::from_words(sum)
    }

    pub fn mul(&self, other: &Self) -> Self {
        Self::from_words(carryless::mul(&self.0, &other.0))
    }

    pub fn square(&self) -> Self {
        Self::from_words(carryless::square(&self.0))
    }

    /// The quotient by `x^n`.
    pub fn shifted_down(&self, n: usize) -> Self {
        Self::from_words(shift_down(self.0.get(n / 64..).unwrap_or_default(), n % 64))
    }

    pub fn shifted_up(&self, n: usize) -> Self {
        let mut words = vec![0; self.0.len() + n / 64 + 1];
        add_shifted(&mut words, &self.0, n);
        Self::from_words(words)
    }

    /// The remainder by `x^n`.
    pub fn truncated(mut self, n: usize) -> Self {
        if let Some(word) = self.0.get_mut(n / 64) {
            *word &= (1 << (n % 64)) - 1;
            self.0.truncate(n / 64 + 1);
        }
        Self::from_words(self.0)
    }

    /// `⌊x^(d + n) / self⌋`, where d is the degree, by Newton's iteration.
    pub fn reciprocal(&self, n: usize) -> Self {
        if n == 0 || self.len() == 1 {
            return Self(vec![1]).shifted_up(n);
        }
        if self.len() + n <= 64 {
            return Self::from_word(divide_words(1 << (self.len() - 1 + n), self.0[0]).0);
        }
        let top = self.shifted_down((self.len() - 1).saturating_sub(n));
        top.mul(&self.reciprocal(n / 2).square()).shifted_down(top.len() - 1 + n / 2 * 2 - n)
    }

    /// The quotient by a non-zero divisor.
    pub fn div(&self, divisor: &Self) -> Self {
        if let Some((a, b)) = self.words_with(divisor) {
            return Self::from_word(divide_words(a, b).0);
        }
        let excess = self.len().saturating_sub(divisor.len());
        self.shifted_down(divisor.len() - 1).mul(&divisor.reciprocal(excess)).shifted_down(excess)
    }

    /// The remainder by a non-zero divisor.
    pub fn rem(&self, divisor: &Self) -> Self {
        match self.words_with(divisor) {
            Some((a, b)) => Self::from_word(divide_words(a, b).1),
            None => self.add(&self.div(divisor).mul(divisor)),
        }
    }

    /// Quadratic, but at some 30 steps and 64 coefficients at a time.
    pub fn gcd(&self, other: &Self) -> Self {
        if let Some((mut a, mut b)) = self.words_with(other) {
            while b != 0 {
                (a, b) = (b, divide_words(a, b).1);
            }
            return Self::from_word(a);
        }
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.0.is_empty() {
            if a.len() > b.len() + 64 {
                a = a.rem(&b);
            }
            while a.len() >= b.len() {
                a.add_shifted(&b, a.len() - b.len());
            }
            let mut pair = [b.0, a.0];
            euclid::run_while_close(&mut pair);
            [a, b] = pair.map(Self);
        }
        a
    }
}

/// The quotient and the remainder by a non-zero divisor.
fn divide_words(mut remainder: u64, divisor: u64) -> (u64, u64) {
    let mut quotient = 0;
    while let Some(shift) = divisor.leading_zeros().checked_sub(remainder.leading_zeros()) {
        (quotient, remainder) = (quotient | 1 << shift, remainder ^ divisor << shift);
    }
    (quotient, remainder)
}

vectorized! {
    fn pack_bits(_, coefficients: &[u64]) -> Vec<u64> {
        let mut words = vec![0; coefficients.len().div_ceil(64)];
        for (word, bits) in words.iter_mut().zip(coefficients.chunks(64)) {
            *word = bits.iter().zip(0u64..).fold(0, |word, (bit, place)| word | bit << place);
        }
        words
    }

    fn unpack_bits(_, words: &[u64], out: &mut [u64]) {
        for (i, bits) in out.chunks_mut(64).enumerate() {
            let word = words.get(i).copied().unwrap_or(0);
            bits.iter_mut().zip(0u64..).for_each(|(bit, place)| *bit = word >> place & 1);
        }
    }

    /// The words after a shift by less than one.
    fn shift_down(_, words: &[u64], shift: usize) -> Vec<u64> {
        let Some(top) = words.last() else { return Vec::new() };
        let mut shifted = vec![top >> shift; words.len()];
        for ((word, low), high) in shifted.iter_mut().zip(words).zip(&words[1..]) {
            *word = low >> shift | high << 1 << (63 - shift);
        }
        shifted
    }

    /// `target += source·x^n`, as far as the target has words.
    fn add_shifted(_, target: &mut [u64], source: &[u64], n: usize) {
        euclid::add_shifted_up(target, source, n);
    }
}
