//! Arithmetic modulo one machine word. It is all `const`, so a static modulus folds into the code.

pub mod fourier;
pub mod gcd;
pub mod irreducible;
pub mod matrix;
pub mod power;
pub mod product;
mod short;
mod signed;
pub mod slices;
pub mod weighted;

pub use signed::SignedSum;

const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

/// A modulus of at least 2 with its reciprocals. Residues are in `0..p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WordModulus {
    p: u64,
    /// `⌊(2^64 - 1) / p⌋`.
    barrett: u64,
    /// The reciprocal of `p << shift` (Möller and Granlund, *Improved Division by Invariant Integers*).
    reciprocal: u64,
    shift: u32,
}

/// A sum of word products, reduced only when it is complete.
#[derive(Clone, Copy, Default)]
pub struct WideSum {
    low: u128,
    carries: u64,
}

impl WideSum {
    pub const ZERO: Self = Self { low: 0, carries: 0 };

    #[inline(always)]
    pub const fn add_product(&mut self, a: u64, b: u64) {
        let (low, carry) = self.low.overflowing_add(a as u128 * b as u128);
        self.low = low;
        self.carries += carry as u64;
    }

    #[inline(always)]
    pub const fn of_word(word: u64) -> Self {
        Self { low: word as u128, carries: 0 }
    }

    #[inline(always)]
    pub const fn add(&mut self, other: Self) {
        let (low, carry) = self.low.overflowing_add(other.low);
        self.low = low;
        self.carries += other.carries + carry as u64;
    }

    /// Removes the lowest word and returns it.
    #[inline(always)]
    pub const fn shift_out(&mut self) -> u64 {
        let word = self.low as u64;
        self.low = self.low >> 64 | (self.carries as u128) << 64;
        self.carries = 0;
        word
    }

    #[inline(always)]
    pub const fn lowest_word(&self) -> u64 {
        self.low as u64
    }
}

impl WordModulus {
    pub const fn new(p: u64) -> Self {
        let shift = p.leading_zeros();
        Self { p, barrett: u64::MAX / p, reciprocal: (u128::MAX / (p << shift) as u128) as u64, shift }
    }

    #[inline(always)]
    pub const fn get(&self) -> u64 {
        self.p
    }

    /// The bit length of the largest residue.
    #[inline(always)]
    pub const fn bits(&self) -> u32 {
        u64::BITS - (self.p - 1).leading_zeros()
    }

    /// Whether a product of residues fits a word.
    #[inline(always)]
    pub const fn is_narrow(&self) -> bool {
        self.p >> 32 == 0
    }

    #[inline(always)]
    pub const fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.p - b)
    }

    #[inline(always)]
    pub const fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        difference.wrapping_add(self.p & (borrow as u64).wrapping_neg())
    }

    #[inline(always)]
    pub const fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline(always)]
    pub const fn mul(&self, a: u64, b: u64) -> u64 {
        if self.is_narrow() {
            self.reduce(a * b)
        } else if self.p == GOLDILOCKS {
            reduce_goldilocks(a as u128 * b as u128)
        } else {
            self.reduce_shifted((a << self.shift) as u128 * b as u128)
        }
    }

    #[inline(always)]
    pub const fn reduce(&self, value: u64) -> u64 {
        let quotient = ((value as u128 * self.barrett as u128) >> 64) as u64;
        self.sub(value - quotient * self.p, self.p)
    }

    #[inline(always)]
    pub const fn reduce_signed(&self, value: i64) -> u64 {
        let magnitude = self.reduce(value.unsigned_abs());
        if value < 0 { self.neg(magnitude) } else { magnitude }
    }

    /// Reduces a value below `p·2^64`.
    #[inline(always)]
    pub const fn reduce_double(&self, value: u128) -> u64 {
        self.reduce_shifted(value << (self.shift & 63))
    }

    #[inline(always)]
    const fn reduce_shifted(&self, value: u128) -> u64 {
        let divisor = self.p << self.shift;
        let estimate = ((value >> 64) * self.reciprocal as u128).wrapping_add(value);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut remainder = (value as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        remainder = remainder.wrapping_add(divisor & ((remainder > estimate as u64) as u64).wrapping_neg());
        if remainder >= divisor {
            remainder -= divisor;
        }
        remainder >> self.shift
    }

    /// Reduces a sum in which one factor of each product is a residue.
    #[inline(always)]
    pub const fn reduce_sum(&self, sum: WideSum) -> u64 {
        if sum.carries == 0 && ((sum.low >> 64) as u64) < self.p {
            return self.reduce_double(sum.low);
        }
        let high = self.reduce_double((sum.carries as u128) << 64 | sum.low >> 64);
        self.reduce_double((high as u128) << 64 | sum.low as u64 as u128)
    }

    /// Reduces a number given by its words, least significant first.
    pub const fn reduce_words(&self, mut words: &[u64]) -> u64 {
        let mut residue = 0;
        while let [lower @ .., word] = words {
            (residue, words) = (self.reduce_double((residue as u128) << 64 | *word as u128), lower);
        }
        residue
    }

    /// The residue of least magnitude.
    #[inline(always)]
    pub const fn balanced(&self, a: u64) -> i64 {
        if a > self.p / 2 { a.wrapping_sub(self.p) as i64 } else { a as i64 }
    }

    pub const fn pow(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    pub const fn inv(&self, a: u64) -> Option<u64> {
        // The cofactors alternate in sign, so their magnitudes suffice.
        let (mut larger, mut smaller, mut previous, mut cofactor, mut negative) = (self.p, a, 0, 1, false);
        while smaller > 1 {
            (larger, smaller, previous, cofactor) =
                (smaller, larger % smaller, cofactor, previous + larger / smaller * cofactor);
            negative = !negative;
        }
        match (smaller, negative) {
            (0, _) => None,
            (_, true) => Some(self.p - cofactor),
            (_, false) => Some(cofactor),
        }
    }
}

#[inline(always)]
const fn reduce_goldilocks(value: u128) -> u64 {
    reduce_goldilocks_with_carries(value, 0)
}

/// Reduces `value + carries·2^128` for fewer than 2^31 carries, by 2^64 ≡ 2^32 - 1 and 2^96 ≡ -1.
#[inline(always)]
const fn reduce_goldilocks_with_carries(value: u128, carries: u64) -> u64 {
    const WRAP: u64 = u32::MAX as u64;
    let high = (value >> 64) as u64;
    let (mut low, borrow) = (value as u64).overflowing_sub(high >> 32 | carries << 32);
    if borrow {
        rarely();
        low = low.wrapping_sub(WRAP);
    }
    let (sum, carry) = low.overflowing_add((high & WRAP) * WRAP);
    let sum = sum.wrapping_add((carry as u32).wrapping_neg() as u64);
    if sum >= GOLDILOCKS {
        rarely();
        return sum - GOLDILOCKS;
    }
    sum
}

#[cold]
const fn rarely() {}

/// A proof of primality: the first twelve primes are Miller-Rabin witnesses for every composite word.
pub const fn is_prime(n: u64) -> bool {
    const WITNESSES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 {
        return false;
    }
    let mut i = 0;
    while i < WITNESSES.len() {
        if n.is_multiple_of(WITNESSES[i]) {
            return n == WITNESSES[i];
        }
        i += 1;
    }
    let (modulus, twos) = (WordModulus::new(n), (n - 1).trailing_zeros());
    // The first two witnesses suffice below 1,373,653, and the first four below 3,215,031,751.
    i = match n {
        ..1681 => 0,
        1681..1_373_653 => 2,
        1_373_653..3_215_031_751 => 4,
        _ => i,
    };
    while i > 0 {
        i -= 1;
        let mut power = modulus.pow(WITNESSES[i], (n - 1) >> twos);
        let (mut passes, mut squarings) = (power == 1, 0);
        while !passes && squarings < twos {
            passes = power == n - 1;
            power = modulus.mul(power, power);
            squarings += 1;
        }
        if !passes {
            return false;
        }
    }
    true
}

/// The distinct primes that divide a positive n, in increasing order, by trial division.
pub fn prime_divisors(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    let mut candidate = 2;
    while candidate <= n / candidate {
        if n.is_multiple_of(candidate) {
            primes.push(candidate);
            while n.is_multiple_of(candidate) {
                n /= candidate;
            }
        }
        candidate += 1;
    }
    primes.extend((n > 1).then_some(n));
    primes
}
