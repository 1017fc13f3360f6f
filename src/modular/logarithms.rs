//! Tables of the powers of a generator of a small GF(p^k), and of their logarithms.
//!
//! With them a step of a geometric progression is an addition of logarithms, and its value is one look-up.
//! That is several times faster than a product of digits. GF(2^k) has carry-less products instead.

use std::sync::{Arc, Mutex, PoisonError};

use crate::algebra::tuning::WordForm;
use crate::algebra::{Control, FiniteField, Ring, slices};
use crate::cutoffs;
use crate::extension::PackedField;
use crate::kernel::digits::planes;
use crate::kernel::word::{self, WordModulus};

/// The tables then take 3 MB, and each digit of a power has room in its word for a sum of many.
const MOST_ELEMENTS: usize = 1 << 18;
/// The powers that are found together.
const BLOCK: usize = 512;

/// The tables that were built last.
static KEPT: Mutex<Option<Arc<LogTables>>> = Mutex::new(None);

pub struct LogTables {
    prime: WordModulus,
    /// The field's modulus without its leading term.
    tail: Vec<u64>,
    /// The digits of each power, spread evenly over a word.
    powers: Vec<u64>,
    /// For each non-zero element, by its digits as a number in base p.
    logarithms: Vec<u32>,
}

impl LogTables {
    /// Whether this many progressions repay the tables of the field with `p^k` elements.
    pub fn pay(p: usize, k: usize, progressions: usize) -> bool {
        let most = MOST_ELEMENTS.min(progressions.saturating_mul(cutoffs::tabled_elements_per_term()));
        p > 2 && k > 1 && p.saturating_pow(k as u32) <= most
    }

    /// The tables of a field, if they pay or are at hand.
    pub fn of<F: FiniteField>(field: &F, progressions: usize) -> Option<Arc<Self>> {
        let p = field.characteristic().saturating_usize();
        if !Self::pay(p, field.degree(), usize::MAX) {
            return None;
        }
        Self::for_modulus(p, field.word_form().power_basis()?, progressions)
    }

    fn for_modulus(p: usize, tail: Vec<u64>, progressions: usize) -> Option<Arc<Self>> {
        let kept = || KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        let at_hand = kept().clone().filter(|tables| tables.prime.get() == p as u64 && tables.tail == tail);
        if at_hand.is_some() || !Self::pay(p, tail.len(), progressions) {
            return at_hand;
        }
        let tables = Arc::new(Self::new(p as u64, tail));
        *kept() = Some(tables.clone());
        Some(tables)
    }

    fn new(p: u64, tail: Vec<u64>) -> Self {
        let k = tail.len();
        let order = p.pow(k as u32) as usize;
        let field = PackedField::<2>::new(p, &tail, "a".into());
        let generator = primitive_element(&field, order as u64);
        let mut tables = Self {
            prime: WordModulus::new(p),
            tail,
            powers: Vec::with_capacity(order),
            logarithms: vec![0; order],
        };

        // The next block is a linear map of this one, so its planes of digits are a product of matrices.
        let first_block = slices::powers(&field, &generator, BLOCK + 1);
        let leap = slices::scaled(&field, &field.basis(), &first_block[BLOCK]);
        let digit_planes =
            |elements: &[[u64; 2]]| planes::of_elements(&field.layout(), 2, elements.as_flattened());
        let matrix = digit_planes(&leap);
        let mut block = digit_planes(&first_block[..BLOCK]);
        while tables.powers.len() < order - 1 {
            tables.append(&block, BLOCK.min(order - 1 - tables.powers.len()));
            let right = word::matrix::pack(&tables.prime, &block, BLOCK);
            word::matrix::multiply(&tables.prime, &matrix, &right, &mut block);
        }
        tables
    }

    /// Records the first `count` powers in a block, from the planes of their digits.
    fn append(&mut self, block: &[u64], count: usize) {
        let (p, slot_bits) = (self.prime.get() as u32, self.slot_bits());
        let mut spread = [0u64; BLOCK];
        let mut numbers = [0u32; BLOCK];
        for plane in block.as_chunks::<BLOCK>().0.iter().rev() {
            for i in 0..BLOCK {
                spread[i] = spread[i] << slot_bits | plane[i];
                numbers[i] = numbers[i] * p + plane[i] as u32;
            }
        }
        for (&number, logarithm) in numbers[..count].iter().zip(self.powers.len() as u32..) {
            self.logarithms[number as usize] = logarithm;
        }
        self.powers.extend_from_slice(&spread[..count]);
    }

    fn slot_bits(&self) -> u32 {
        u64::BITS / self.tail.len() as u32
    }

    /// The logarithm of the element with these digits, unless it is zero.
    #[inline]
    pub fn logarithm(&self, digits: &[u64]) -> Option<u32> {
        let number = digits.iter().rfold(0, |high, digit| high * self.prime.get() + digit);
        (number > 0).then(|| self.logarithms[number as usize])
    }

    /// Multiplies each element by its ratio. All are given by their logarithms.
    pub fn multiply(&self, elements: &mut [u32], ratios: &[u32]) {
        let period = self.powers.len() as u32;
        for (element, ratio) in elements.iter_mut().zip(ratios) {
            let sum = *element + ratio;
            *element = if sum >= period { sum - period } else { sum };
        }
    }

    /// Sets the digits to those of the sum of the elements with these logarithms.
    pub fn sum(&self, elements: &[u32], digits: &mut [u64]) {
        let slot_bits = self.slot_bits();
        let full_slot = (1 << slot_bits) - 1;
        digits.fill(0);
        for run in elements.chunks((full_slot / (self.prime.get() - 1)) as usize) {
            let mut spread: u64 = run.iter().map(|&logarithm| self.powers[logarithm as usize]).sum();
            for digit in &mut *digits {
                *digit += spread & full_slot;
                spread >>= slot_bits;
            }
        }
        for digit in digits {
            *digit = self.prime.reduce(*digit);
        }
    }
}

/// A generator of the non-zero elements of a field of this order.
fn primitive_element(field: &PackedField<2>, order: u64) -> [u64; 2] {
    let primes = word::prime_divisors(order - 1);
    let mut rng = Control::new().random();
    loop {
        let candidate = field.random(&mut rng);
        let is_power = |prime: &u64| field.is_one(&field.pow(&candidate, &((order - 1) / prime).into()));
        if !field.is_zero(&candidate) && !primes.iter().any(is_power) {
            return candidate;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::extension::GaloisField;
    use crate::modular::random_point;

    #[test]
    fn sums_of_products_are_the_fields_own() {
        let mut rng = Control::new().random();
        for (p, k) in [(3, 2), (3, 6), (3, 11), (5, 7), (11, 5), (61, 3), (257, 2), (509, 2)] {
            let field = <GaloisField>::new(p, k).unwrap();
            let tables = LogTables::of(&field, usize::MAX).unwrap();
            let mut digits = vec![0; k];
            assert_eq!(tables.logarithm(&digits), None);

            // Products whose digits are all p - 1 fill the slots soonest.
            let fullest = field.word_form().read(&vec![p - 1; k]);
            let random = [(); 2].map(|()| random_point(&field, 700, &mut rng));
            for [a, b] in [random, [vec![fullest; 700], vec![field.one(); 700]]] {
                let [mut products, ratios] = [&a, &b].map(|elements| {
                    Vec::from_iter(elements.iter().map(|element| {
                        field.word_form().write(element, &mut digits);
                        tables.logarithm(&digits).unwrap()
                    }))
                });
                tables.multiply(&mut products, &ratios);
                tables.sum(&products, &mut digits);
                assert_eq!(field.word_form().read(&digits), field.dot(&a, &b), "{p}^{k}");
            }
        }
        for (p, k) in [(2, 10), (3, 12), (521, 2), (257, 1)] {
            assert!(LogTables::of(&<GaloisField>::new(p, k).unwrap(), usize::MAX).is_none());
        }
    }
}
