//! Exact quotients of sparse polynomials over a gcd domain.
//!
//! This is long division from the leading term down. The products that are subtracted from the
//! dividend are collected in a hash table, whose heap yields the next leading monomial. A dense
//! dividend is packed into one variable instead.

use super::MPoly;
use super::arithmetic::add_products;
use super::kronecker::Substitution;
use super::monomials::Monomials;
use super::size::{check_terms, quotient_degrees};
use super::support::volume;
use super::table::MonomialTable;
use super::terms::Terms;
use crate::algebra::{Control, GcdDomain, Result, abandon, same_ring};
use crate::cutoffs;

/// The monomials of a long division. The coefficients stay with the caller.
struct LongDivision<'a> {
    dividend: &'a Monomials,
    divisor: &'a Monomials,
    /// The terms of the dividend that are not yet cancelled.
    remaining: std::ops::Range<usize>,
    /// What is subtracted from the dividend.
    table: MonomialTable,
    /// The table's largest monomial, once it is off the heap.
    pending: Option<usize>,
    /// One monomial, which every monomial of an exact quotient divides.
    limit: Monomials,
    /// The quotient's latest monomial.
    monomial: Vec<u64>,
    scratch: Vec<u64>,
}

/// Where the remainder's leading monomial occurs: in one place, or in both.
#[derive(Clone, Copy)]
struct Leading {
    in_dividend: Option<usize>,
    in_table: Option<usize>,
}

impl<'a> LongDivision<'a> {
    /// Both lists have one packing.
    fn new(dividend: &'a Monomials, divisor: &'a Monomials, quotient_degrees: &[usize]) -> Self {
        let mut limit = dividend.empty_like();
        limit.push(quotient_degrees);
        Self {
            dividend,
            divisor,
            remaining: 0..dividend.len(),
            table: MonomialTable::new(dividend),
            pending: None,
            monomial: vec![0; dividend.words],
            scratch: vec![0; dividend.words],
            limit,
        }
    }

    /// Takes the remainder's leading monomial, if any is left.
    fn take_leading(&mut self) -> Option<Leading> {
        if self.pending.is_none() {
            self.pending = self.table.pop_largest();
        }
        let own = (!self.remaining.is_empty()).then(|| self.dividend.get(self.remaining.start));
        let subtracted = self.pending.map(|number| self.table.monomials.get(number));
        if own.is_none() && subtracted.is_none() {
            return None;
        }

        let order = own.cmp(&subtracted);
        Some(Leading {
            in_dividend: if order.is_ge() { self.remaining.next() } else { None },
            in_table: if order.is_le() { self.pending.take() } else { None },
        })
    }

    /// Divides by the divisor's leading monomial, and says whether an exact quotient can have the result.
    fn divide(&mut self, leading: Leading) -> bool {
        let top = match (leading.in_dividend, leading.in_table) {
            (Some(term), _) => self.dividend.get(term),
            (None, Some(number)) => self.table.monomials.get(number),
            (None, None) => unreachable!("the leading monomial occurs somewhere"),
        };
        self.limit.divide(top, self.divisor.get(0), &mut self.monomial)
            && self.limit.divide(self.limit.get(0), &self.monomial, &mut self.scratch)
    }

    /// Numbers the products of the quotient's latest monomial with the divisor's lower ones.
    fn subtract(&mut self, numbers: &mut Vec<usize>) {
        self.table.number_products(&self.monomial, self.divisor, 1, numbers);
        // A new product may be larger than the pending monomial.
        if let Some(number) = self.pending.take() {
            self.table.put_back(number);
        }
    }
}

/// Whether one dense division beats a long one, if the quotient is as dense as the dividend.
fn packing_pays(dividend: &Monomials, divisor: &Monomials, degrees: &[usize], quotient: &[usize]) -> bool {
    let expected_terms = (volume(quotient) as f64 * dividend.len() as f64 / volume(degrees) as f64) as usize;
    let products = expected_terms.saturating_mul(divisor.len());
    volume(degrees) <= products / (3 * cutoffs::products_per_dense_term())
}

impl<A: GcdDomain, const N: usize> MPoly<A, N> {
    /// The quotient, if `divisor` is not zero and divides `self`.
    pub fn exact_div(&self, divisor: &Self) -> Option<Self> {
        if self.ring != divisor.ring {
            return None;
        }
        self.exact_div_with(divisor, usize::MAX, &Control::for_operators()).unwrap_or_else(abandon)
    }

    /// Gives up, as if the division were inexact, if a sparse quotient would pass `most_terms`.
    #[inline(never)]
    pub(crate) fn exact_div_with(
        &self,
        divisor: &Self,
        most_terms: usize,
        control: &Control,
    ) -> Result<Option<Self>> {
        same_ring(&self.ring, &divisor.ring)?;
        if divisor.is_zero() {
            return Ok(None);
        }
        if self.is_zero() || divisor.is_one() {
            return Ok(Some(self.clone()));
        }

        let aligned = self.aligned(divisor, 0);
        let (a, b) = (&*aligned[0], &*aligned[1]);
        let degrees = a.degrees();
        let Some(expected) = quotient_degrees(&degrees, &b.degrees()) else { return Ok(None) };
        if packing_pays(&a.monomials, &b.monomials, &degrees, &expected)
            && control.reserve::<A::Element>(&[volume(&degrees), 16]).is_ok()
        {
            return Ok(a.packed_quotient(b, &degrees, &expected));
        }
        a.long_division(b, &expected, most_terms, control)
    }

    /// The quotient by Kronecker's substitution, for a dividend of these `degrees`.
    fn packed_quotient(&self, divisor: &Self, degrees: &[usize], expected: &[usize]) -> Option<Self> {
        let substitution = Substitution::new(degrees, 0);
        let dense = substitution.pack_whole(self).exact_div(&substitution.pack_whole(divisor))?;

        let mut terms = Terms::new(&self.ring, degrees.len());
        substitution.unpack(&[], dense.coefficients, &mut terms);
        let quotient: Self = terms.finish();

        // With a higher degree, the product's exponents would have carried into the next variable.
        quotient_degrees(expected, &quotient.degrees())?;
        Some(quotient)
    }

    fn long_division(
        &self,
        divisor: &Self,
        expected_degrees: &[usize],
        most_terms: usize,
        control: &Control,
    ) -> Result<Option<Self>> {
        let ring = &self.ring;
        let lead = &divisor.coefficients[0];
        let lead_inverse = ring.exact_div(&ring.one(), lead);

        let mut division = LongDivision::new(&self.monomials, &divisor.monomials, expected_degrees);
        let mut quotient = self.zero_like();
        let mut subtracted = Vec::new();
        let mut numbers = Vec::new();
        while let Some(leading) = division.take_leading() {
            let mut value = match leading.in_dividend {
                Some(term) => self.coefficients[term].clone(),
                None => ring.zero(),
            };
            if let Some(number) = leading.in_table {
                value = ring.sub(&value, &std::mem::replace(&mut subtracted[number], ring.zero()));
            }
            if ring.is_zero(&value) {
                continue;
            }

            if !division.divide(leading) || quotient.term_count() >= most_terms {
                return Ok(None);
            }
            let coefficient = match &lead_inverse {
                Some(inverse) => Some(ring.mul(&value, inverse)),
                None => ring.exact_div(&value, lead),
            };
            let Some(coefficient) = coefficient else { return Ok(None) };

            control.check()?;
            check_terms::<A::Element>(division.table.len(), control)?;
            division.subtract(&mut numbers);
            add_products(ring, &mut subtracted, &numbers, &divisor.coefficients[1..], &coefficient);
            quotient.push(&division.monomial, coefficient);
        }
        Ok(Some(quotient))
    }
}
