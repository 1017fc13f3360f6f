//! Sums of products of lists of terms, collected in a hash table.
//!
//! Coefficients that are signed words, as small integers and all word residues are, are multiplied as such
//! and reduced once for each monomial. Integers of a few limbs are summed in place too.

use std::ops::Range;

use super::monomials::Monomials;
use super::size::check_terms;
use super::table::MonomialTable;
use super::terms::Terms;
use crate::algebra::tuning::Kernels;
use crate::algebra::{Control, Result, Ring};
use crate::kernel::limb::sums::LimbSums;

/// Some terms of an operand.
pub struct Run<'a, E> {
    monomials: &'a [u64],
    coefficients: &'a [E],
    /// The coefficients as words, if they all are.
    words: Option<&'a [i64]>,
}

impl<'a, E> Run<'a, E> {
    /// The terms in a range. `words` holds those of the coefficients up to the first that is none.
    pub fn of(
        monomials: &'a Monomials,
        coefficients: &'a [E],
        words: &'a [i64],
        range: Range<usize>,
    ) -> Self {
        Self {
            monomials: &monomials.data[range.start * monomials.words..range.end * monomials.words],
            coefficients: &coefficients[range.clone()],
            words: words.get(range),
        }
    }
}

/// The coefficients as words, up to the first that is none.
pub fn leading_words<R: Ring>(ring: &R, coefficients: &[R::Element]) -> Vec<i64> {
    let mut words = Vec::new();
    for c in coefficients {
        let Some(word) = ring.kernels().as_word(c) else { break };
        words.push(word);
    }
    words
}

/// A sum in the making.
pub struct ProductSum<'a, R: Ring> {
    ring: &'a R,
    table: MonomialTable,
    limb_sums: LimbSums,
    /// For the first numbers, the part of the sum that is in neither words nor limbs.
    sums: Vec<R::Element>,
    numbers: Vec<usize>,
    control: &'a Control,
}

impl<'a, R: Ring> ProductSum<'a, R> {
    /// Zero, in a packing that holds all the products to come.
    pub fn new(ring: &'a R, like: &Monomials, control: &'a Control) -> Self {
        Self {
            ring,
            table: MonomialTable::new(like),
            limb_sums: LimbSums::default(),
            sums: Vec::new(),
            numbers: Vec::new(),
            control,
        }
    }

    /// Sets a sum that is zero to some distinct terms.
    pub fn start_from(&mut self, terms: Terms<R>) {
        let unit = vec![0; terms.monomials.words];
        self.table.number_products(&unit, &terms.monomials.data, &mut self.numbers);
        self.sums = terms.coefficients;
    }

    pub fn add_product(&mut self, a: &Run<R::Element>, b: &Run<R::Element>) -> Result<()> {
        let ring = self.ring;
        let (short, long) = if a.coefficients.len() <= b.coefficients.len() { (a, b) } else { (b, a) };
        for (term, factor) in short.monomials.chunks_exact(self.table.monomials.words).enumerate() {
            if let (Some(scalars), Some(words)) = (short.words, long.words) {
                self.table.add_word_products(factor, scalars[term], long.monomials, words);
            } else {
                self.table.number_products(factor, long.monomials, &mut self.numbers);
                let scalar = &short.coefficients[term];
                let scalar_limbs = ring.kernels().as_limbs(scalar);
                for (&number, c) in self.numbers.iter().zip(long.coefficients) {
                    if let (Some(left), Some(right)) = (scalar_limbs, ring.kernels().as_limbs(c)) {
                        self.limb_sums.add_product(number, left, right);
                        continue;
                    }
                    let product = ring.mul(c, scalar);
                    if let Some(sum) = self.sums.get_mut(number) {
                        *sum = ring.add(sum, &product);
                    } else {
                        self.sums.resize(number, ring.zero());
                        self.sums.push(product);
                    }
                }
            }

            // A short row is not worth a look at the limits.
            if long.coefficients.len() >= 64 {
                self.control.check()?;
                check_terms::<R::Element>(self.table.len(), self.control)?;
            }
        }
        Ok(())
    }

    /// The terms of the sum that are not zero, in any order. The sum becomes zero.
    pub fn take(&mut self) -> Terms<R> {
        let ring = self.ring;
        let mut terms = Terms {
            ring: ring.clone(),
            monomials: self.table.monomials.empty_like(),
            coefficients: Vec::new(),
        };
        let plus = |a: Option<R::Element>, b: Option<R::Element>| match (a, b) {
            (Some(a), Some(b)) => Some(ring.add(&a, &b)),
            (only, None) | (None, only) => only,
        };
        let mut sums = self.sums.drain(..);
        for (number, word_sum) in self.table.word_sums.iter().enumerate() {
            let of_words = if word_sum.is_zero() { None } else { ring.kernels().of_sum(*word_sum) };
            let of_limbs = self.limb_sums.total(number).and_then(|sum| ring.kernels().of_limbs(sum));
            let Some(total) = plus(plus(sums.next(), of_words), of_limbs) else { continue };
            if !ring.is_zero(&total) {
                terms.monomials.push_packed(self.table.monomials.get(number));
                terms.coefficients.push(total);
            }
        }
        self.table.clear();
        self.limb_sums.clear();
        terms
    }
}
