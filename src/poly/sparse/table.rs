//! A hash table that numbers the monomials of a sum of products, in order of arrival.
//!
//! The caller keeps each monomial's coefficient at its number, so nothing here depends on a ring.

use super::monomials::Monomials;
use crate::kernel::word::SignedSum;

/// Marks a place that holds no number.
const FREE: u32 = u32::MAX;

/// The places for each monomial, below which the table grows.
const SPARSENESS: usize = 5;

/// A hash set of monomials.
pub struct MonomialTable {
    pub monomials: Monomials,
    /// For each number, the sum of the products of words that fell on it.
    pub word_sums: Vec<SignedSum>,
    /// The numbers, by open addressing.
    places: Vec<u32>,
}

/// Evaluates an expression with the words of a monomial as a constant if they are few, so that the loops
/// over them fall away.
macro_rules! by_words {
    ($table:expr, |$product:ident| $body:expr) => {
        match $table.monomials.words {
            1 => {
                let $product = &mut [0; 1];
                $body
            }
            2 => {
                let $product = &mut [0; 2];
                $body
            }
            words => {
                let $product = &mut vec![0; words][..];
                $body
            }
        }
    };
}

impl MonomialTable {
    pub fn new(like: &Monomials) -> Self {
        Self { monomials: like.empty_like(), word_sums: Vec::new(), places: vec![FREE; 16] }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.word_sums.len()
    }

    /// Empties the table, and leaves room for about as many monomials as it had.
    pub fn clear(&mut self) {
        let places = (SPARSENESS * self.len()).next_power_of_two().max(16);
        self.places.clear();
        self.places.resize(places, FREE);
        self.monomials.data.clear();
        self.word_sums.clear();
    }

    /// Where a monomial is, or belongs.
    #[inline(always)]
    fn place_of(&self, monomial: &[u64]) -> usize {
        // The top bits of a multiple of the golden ratio spread the points of a lattice evenly.
        let mut hash = 0u64;
        for &word in monomial {
            hash = (hash.rotate_left(32) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        }
        let mask = self.places.len() - 1;
        let mut place = (hash >> mask.leading_zeros()) as usize;
        while self.places[place] != FREE
            && !self.monomials.data[self.places[place] as usize * monomial.len()..][..monomial.len()]
                .iter()
                .eq(monomial)
        {
            place = (place + 1) & mask;
        }
        place
    }

    /// The number of the product of two monomials, which is formed in the given space.
    #[inline(always)]
    fn number(&mut self, a: &[u64], b: &[u64], product: &mut [u64]) -> usize {
        for i in 0..product.len() {
            product[i] = a[i] + b[i];
        }
        let place = self.place_of(product);
        if self.places[place] != FREE {
            return self.places[place] as usize;
        }

        let number = self.len();
        self.places[place] = number as u32;
        self.monomials.push_packed(product);
        self.word_sums.push(SignedSum::default());
        if SPARSENESS * number >= self.places.len() {
            self.grow();
        }
        number
    }

    /// The numbers of the products of one monomial with some others, whose words follow each other.
    pub fn number_products(&mut self, factor: &[u64], others: &[u64], numbers: &mut Vec<usize>) {
        numbers.clear();
        by_words!(self, |product| for other in others.chunks_exact(product.len()) {
            numbers.push(self.number(factor, other, product));
        });
    }

    /// Adds the products of one term with some others to the sums of words.
    pub fn add_word_products(&mut self, factor: &[u64], scalar: i64, others: &[u64], coefficients: &[i64]) {
        by_words!(self, |product| for (other, &c) in others.chunks_exact(product.len()).zip(coefficients) {
            let number = self.number(factor, other, product);
            self.word_sums[number].add_product(scalar, c);
        });
    }

    #[cold]
    fn grow(&mut self) {
        self.places = vec![FREE; 4 * self.places.len()];
        for number in 0..self.len() {
            let place = self.place_of(self.monomials.get(number));
            self.places[place] = number as u32;
        }
    }
}
