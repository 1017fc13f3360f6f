//! Montgomery arithmetic on a fixed number of limbs, least significant first.

mod fourier;
pub mod irreducible;
pub mod long_product;
mod matrix;
pub mod modulus;
pub mod product;
mod residue_system;
pub mod sums;

use std::hint::select_unpredictable;

use super::vector::carry;
use super::word::WideSum;

/// An odd modulus p below `R = 2^(64N)`. The residue of a is stored as `a·R mod p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Montgomery<const N: usize> {
    pub p: [u64; N],
    /// `-1/p` modulo 2^64.
    negated_inverse: u64,
    pub one: [u64; N],
    r_squared: [u64; N],
    /// The residue of 2^64.
    word: [u64; N],
}

#[inline(always)]
const fn mul_add(sum: u64, a: u64, b: u64, carry: u64) -> (u64, u64) {
    let total = sum as u128 + a as u128 * b as u128 + carry as u128;
    (total as u64, (total >> 64) as u64)
}

#[inline(always)]
const fn add_limbs<const N: usize>(mut a: [u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    let (mut carry, mut i) = (false, 0);
    while i < N {
        let (partial, first) = a[i].overflowing_add(b[i]);
        let (sum, second) = partial.overflowing_add(carry as u64);
        (a[i], carry, i) = (sum, first | second, i + 1);
    }
    (a, carry)
}

#[inline(always)]
const fn sub_limbs<const N: usize>(mut a: [u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    let (mut borrow, mut i) = (false, 0);
    while i < N {
        let (partial, first) = a[i].overflowing_sub(b[i]);
        let (difference, second) = partial.overflowing_sub(borrow as u64);
        (a[i], borrow, i) = (difference, first | second, i + 1);
    }
    (a, borrow)
}

impl<const N: usize> Montgomery<N> {
    pub const fn new(p: [u64; N]) -> Self {
        let (mut inverse, mut step) = (p[0], 0);
        while step < 5 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(p[0].wrapping_mul(inverse)));
            step += 1;
        }
        let mut modulus = Self { p, negated_inverse: inverse.wrapping_neg(), one: p, r_squared: p, word: p };
        let (mut power, mut exponent) = (Self::UNIT, 0);
        while exponent < 64 * (N + 1) {
            if exponent == 64 * N {
                modulus.one = power;
            }
            power = modulus.add(&power, &power);
            exponent += 1;
        }
        (modulus.word, modulus.r_squared) = (power, modulus.one);
        while exponent > 64 {
            modulus.r_squared = modulus.mul(&modulus.r_squared, &power);
            exponent -= 64;
        }
        modulus
    }

    const UNIT: [u64; N] = {
        let mut unit = [0; N];
        unit[0] = 1;
        unit
    };

    pub fn bits(&self) -> usize {
        self.p
            .iter()
            .rposition(|&limb| limb != 0)
            .map_or(0, |top| 64 * top + self.p[top].ilog2() as usize + 1)
    }

    /// The residue of a number below R.
    #[inline]
    pub const fn encode(&self, value: &[u64; N]) -> [u64; N] {
        self.mul(&self.r_squared, value)
    }

    /// The residue of a number of any length.
    pub const fn encode_words(&self, mut words: &[u64]) -> [u64; N] {
        let (mut residue, mut digit) = ([0; N], [0; N]);
        while let [lower @ .., word] = words {
            digit[0] = *word;
            (residue, words) = (self.add(&self.mul(&residue, &self.word), &self.encode(&digit)), lower);
        }
        residue
    }

    #[inline]
    pub const fn decode(&self, residue: &[u64; N]) -> [u64; N] {
        self.mul(residue, &Self::UNIT)
    }

    /// Reduces a value below 2p.
    #[inline(always)]
    const fn reduce_once(&self, value: [u64; N], overflowed: bool) -> [u64; N] {
        let (difference, borrow) = sub_limbs(value, &self.p);
        if borrow && !overflowed { value } else { difference }
    }

    #[inline(always)]
    pub const fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (sum, carry) = add_limbs(*a, b);
        self.reduce_once(sum, carry && !self.has_spare_bit())
    }

    #[inline(always)]
    pub const fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (difference, borrow) = sub_limbs(*a, b);
        let (mut correction, mut i) = (self.p, 0);
        while i < N {
            correction[i] &= (borrow as u64).wrapping_neg();
            i += 1;
        }
        add_limbs(difference, &correction).0
    }

    /// [`add`](Self::add) with no branch, by instructions that a `const fn` cannot use.
    #[inline(always)]
    pub fn add_at_run_time(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (mut sum, overflowed) = carry::add_limbs(*a, b);
        let (difference, borrow) = carry::sub_limbs(sum, &self.p);
        let is_reduced = borrow & (self.has_spare_bit() | !overflowed);
        for i in 0..N {
            sum[i] = select_unpredictable(is_reduced, sum[i], difference[i]);
        }
        sum
    }

    /// The same for [`sub`](Self::sub).
    #[inline(always)]
    pub fn sub_at_run_time(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (difference, borrow) = carry::sub_limbs(*a, b);
        let mut correction = self.p;
        for limb in &mut correction {
            *limb = select_unpredictable(borrow, *limb, 0);
        }
        carry::add_limbs(difference, &correction).0
    }

    #[inline(always)]
    const fn has_spare_bit(&self) -> bool {
        self.p[N - 1] >> 63 == 0
    }

    /// `a·b/R`, for `a < p` and any b.
    #[inline(always)]
    pub const fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (mut sum, mut overflow, mut i) = ([0; N], 0, 0);
        while i < N {
            let (lowest, mut product_carry) = mul_add(sum[0], a[0], b[i], 0);
            let quotient = lowest.wrapping_mul(self.negated_inverse);
            let (_, mut reduction_carry) = mul_add(lowest, quotient, self.p[0], 0);
            let mut j = 1;
            while j < N {
                (sum[j], product_carry) = mul_add(sum[j], a[j], b[i], product_carry);
                (sum[j - 1], reduction_carry) = mul_add(sum[j], quotient, self.p[j], reduction_carry);
                j += 1;
            }
            let top = product_carry as u128 + reduction_carry as u128 + overflow as u128;
            sum[N - 1] = top as u64;
            overflow = if self.has_spare_bit() { 0 } else { (top >> 64) as u64 };
            i += 1;
        }
        self.reduce_once(sum, overflow != 0)
    }

    /// `Σ a[t]·b[t]/R`, with one reduction interleaved among the products (Longa, *Efficient Algorithms
    /// for Large Prime Characteristic Fields and Their Application to Bilinear Pairings*).
    #[inline(always)]
    pub fn sum_of_products<const TERMS: usize>(
        &self,
        a: &[[u64; N]; TERMS],
        b: &[[u64; N]; TERMS],
    ) -> [u64; N] {
        // Between rounds, `sum + overflow·R` is below `(TERMS + 1)·p`.
        let has_room = self.p[N - 1] < u64::MAX / (TERMS as u64 + 1);
        let mut sum = [0; N];
        let mut overflow = 0;
        for i in 0..N {
            let mut top = u128::from(overflow);
            for (x, y) in a.iter().zip(b) {
                let mut carry = 0;
                for j in 0..N {
                    (sum[j], carry) = mul_add(sum[j], x[j], y[i], carry);
                }
                top += u128::from(carry);
            }

            let quotient = sum[0].wrapping_mul(self.negated_inverse);
            let (_, mut carry) = mul_add(sum[0], quotient, self.p[0], 0);
            for j in 1..N {
                (sum[j - 1], carry) = mul_add(sum[j], quotient, self.p[j], carry);
            }
            top += u128::from(carry);
            sum[N - 1] = top as u64;
            overflow = if has_room { 0 } else { (top >> 64) as u64 };
        }

        // The result is below `(1 + TERMS·p/R)·p`.
        loop {
            let (difference, borrow) = carry::sub_limbs(sum, &self.p);
            let Some(rest) = overflow.checked_sub(borrow.into()) else { return sum };
            if has_room {
                return difference;
            }
            (sum, overflow) = (difference, rest);
        }
    }

    /// `(low + high·R)/2^64`, for a value below `p·2^64`.
    #[inline(always)]
    pub fn reduce_one_word(&self, mut low: [u64; N], high: u64) -> [u64; N] {
        let quotient = low[0].wrapping_mul(self.negated_inverse);
        let (_, mut carry) = mul_add(low[0], quotient, self.p[0], 0);
        for j in 1..N {
            (low[j - 1], carry) = mul_add(low[j], quotient, self.p[j], carry);
        }
        let (top, overflowed) = high.overflowing_add(carry);
        low[N - 1] = top;
        self.reduce_once(low, overflowed)
    }

    /// `Σ scalar·residue / 2^64`, for scalars whose sum is below 2^64.
    #[inline(always)]
    pub fn small_combination<'a>(&self, terms: impl Iterator<Item = (u64, &'a [u64; N])>) -> [u64; N] {
        let (mut sum, mut high) = ([0; N], 0);
        for (scalar, residue) in terms {
            let mut carry = 0;
            for j in 0..N {
                (sum[j], carry) = mul_add(sum[j], residue[j], scalar, carry);
            }
            high += carry;
        }
        self.reduce_one_word(sum, high)
    }

    /// Undoes the division by 2^64 of [`Self::reduce_one_word`].
    #[inline]
    pub fn times_word(&self, residue: &[u64; N]) -> [u64; N] {
        self.mul(residue, &self.word)
    }

    /// A sum of products with a single reduction, column by column.
    #[inline]
    pub fn dot(&self, a: &[[u64; N]], b: &[[u64; N]]) -> [u64; N] {
        let (mut sum, mut quotients, mut result) = (WideSum::ZERO, [0; N], [0; N]);
        for column in 0..2 * N {
            let limbs = (column + 1).saturating_sub(N)..N.min(column + 1);
            for i in limbs.clone() {
                a.iter().zip(b).for_each(|(x, y)| sum.add_product(x[i], y[column - i]));
            }
            limbs.filter(|&i| i < column).for_each(|i| sum.add_product(quotients[i], self.p[column - i]));
            if column < N {
                quotients[column] = sum.lowest_word().wrapping_mul(self.negated_inverse);
                sum.add_product(quotients[column], self.p[0]);
                sum.shift_out();
            } else {
                result[column - N] = sum.shift_out();
            }
        }
        self.times_word(&self.reduce_one_word(result, sum.lowest_word()))
    }
}
