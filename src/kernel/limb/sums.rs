//! Many sums of products of signed integers of a few limbs, without allocations.
//!
//! A sum is a row of columns, one for each limb. A column is wide enough to put off its carries to the end.

use super::mul_add;
use super::product::Signed;

/// A sum of up to 2^56 products for each number. All start at zero.
#[derive(Default)]
pub struct LimbSums {
    /// The columns of one sum.
    width: usize,
    columns: Vec<i128>,
    /// The limbs of the last total.
    total: Vec<u64>,
}

impl LimbSums {
    #[inline]
    pub fn add_product(&mut self, number: usize, (a_is_negative, a): Signed, (b_is_negative, b): Signed) {
        if a.len() + b.len() > self.width || (number + 1) * self.width > self.columns.len() {
            self.make_room(number + 1, a.len() + b.len());
        }
        // Signs are too irregular for a branch.
        let sign = -i128::from(a_is_negative != b_is_negative);
        let signed = |limb: u64| (i128::from(limb) ^ sign) - sign;

        let sum = &mut self.columns[number * self.width..];
        for (i, &x) in a.iter().enumerate() {
            let mut carry = 0;
            for (column, &y) in sum[i..].iter_mut().zip(b) {
                let limb;
                (limb, carry) = mul_add(0, x, y, carry);
                *column += signed(limb);
            }
            sum[i + b.len()] += signed(carry);
        }
    }

    /// Makes sure of this many sums, of this many columns.
    fn make_room(&mut self, count: usize, width: usize) {
        if width > self.width {
            let mut wider = Vec::new();
            for sum in self.columns.chunks(self.width.max(1)) {
                wider.extend_from_slice(sum);
                wider.resize(wider.len() + width - self.width, 0);
            }
            self.columns = wider;
            self.width = width;
        }
        self.columns.resize(self.columns.len().max(count * self.width), 0);
    }

    /// The value of one sum, or `None` if no product has come as far as its number.
    #[inline]
    pub fn total(&mut self, number: usize) -> Option<Signed<'_>> {
        (number * self.width < self.columns.len()).then(|| self.carried(number))
    }

    fn carried(&mut self, number: usize) -> Signed<'_> {
        let sum = &self.columns[number * self.width..][..self.width];
        let is_negative = sum.iter().fold(0, |carry, column| (carry + column) >> u64::BITS) < 0;

        self.total.clear();
        let mut carry = 0;
        for &column in sum {
            carry += if is_negative { -column } else { column };
            self.total.push(carry as u64);
            carry >>= u64::BITS;
        }
        self.total.push(carry as u64);
        (is_negative, &self.total)
    }

    /// Sets all the sums to zero.
    pub fn clear(&mut self) {
        self.columns.clear();
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::algebra::{Control, Integer};

    #[test]
    fn totals_are_those_of_plain_integers() {
        let mut rng = Control::new().random();
        let mut sums = LimbSums::default();
        for _ in 0..50 {
            let mut expected = [Integer::ZERO; 5];
            for step in 0..40 {
                // Full limbs make the longest carries, and the lengths grow as the sums do.
                let [a, b] = [(); 2].map(|()| {
                    let power = Integer::ONE << (64 * rng.random_range(0..2 + step / 8));
                    let magnitude = if rng.random() { power - 1 } else { power.random_below(&mut rng) };
                    if rng.random() { -magnitude } else { magnitude }
                });
                let number = rng.random_range(0..expected.len());
                sums.add_product(number, a.signed_limbs(), b.signed_limbs());
                expected[number] += a * b;
            }
            for (number, value) in expected.into_iter().enumerate() {
                assert_eq!(sums.total(number).map_or(Integer::ZERO, Integer::from_signed_limbs), value);
            }
            sums.clear();
        }
    }
}
