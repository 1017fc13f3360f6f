//! Exact quotients of sparse polynomials over a gcd domain.
//!
//! This is long division in one variable, by whole coefficients, each of which is divided by the divisor's
//! leading one in the same way. Nothing is sorted but the quotient, so a product that cancels costs only
//! its place in a hash table. A dense dividend is packed into one variable instead.

use std::collections::BinaryHeap;
use std::ops::Range;

use super::MPoly;
use super::kronecker::Substitution;
use super::monomials::Monomials;
use super::size::{check_terms, quotient_degrees};
use super::sums::{ProductSum, Run, leading_words};
use super::support::volume;
use super::terms::Terms;
use crate::algebra::tuning::Kernels;
use crate::algebra::{Control, GcdDomain, Result, abandon, same_ring};
use crate::cutoffs;

/// Whether one dense division beats a long one, if the quotient is as dense as the dividend.
fn packing_pays(
    dividend: &Monomials,
    divisor: &Monomials,
    degrees: &[usize],
    quotient: &[usize],
    weight: usize,
) -> bool {
    let expected_terms = (volume(quotient) as f64 * dividend.len() as f64 / volume(degrees) as f64) as usize;
    let products = expected_terms.saturating_mul(divisor.len());
    volume(degrees) <= products / (cutoffs::products_per_dense_division() * weight)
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
        if packing_pays(&a.monomials, &b.monomials, &degrees, &expected, b.products_per_dense_term())
            && control.reserve::<A::Element>(&[volume(&degrees), 16]).is_ok()
        {
            return Ok(a.packed_quotient(b, &degrees, &expected));
        }
        LongDivision::quotient(a, b, &expected, most_terms, control)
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
}

/// A divisor, or the leading coefficient at the level before, as a polynomial in one variable.
struct Level {
    variable: usize,
    degree: usize,
    /// Each lower power from the top down, with the range of its terms.
    lower: Vec<(usize, Range<usize>)>,
}

/// The levels of a divisor, and the order of its terms that they refer to. The term that leads comes last.
fn levels_of(divisor: &Monomials) -> (Vec<Level>, Vec<usize>) {
    let mut levels = Vec::new();
    let mut order = Vec::with_capacity(divisor.len());
    let mut leading = Vec::from_iter(0..divisor.len());
    while leading.len() > 1 {
        // The fewer terms lead, the sooner the recursion ends.
        let monomials = divisor.select(&leading);
        let degrees = monomials.degrees();
        let leading_terms = monomials.leading_terms();
        let variable =
            (0..degrees.len()).min_by_key(|&v| leading_terms[v]).expect("distinct terms have a variable");

        let groups = monomials.groups(variable);
        let mut lower = Vec::with_capacity(groups.len() - 1);
        for (power, terms) in &groups[1..] {
            lower.push((*power, order.len()..order.len() + terms.len()));
            order.extend(terms.iter().map(|&term| leading[term]));
        }
        levels.push(Level { variable, degree: degrees[variable], lower });
        leading = groups[0].1.iter().map(|&term| leading[term]).collect();
    }
    order.push(leading[0]);
    (levels, order)
}

/// The products of a quotient's coefficients with a divisor's, by falling power (Johnson's heap).
struct Schedule<'a> {
    level: &'a Level,
    /// Each power in the quotient, with the range of its terms.
    found: Vec<(usize, Range<usize>)>,
    /// For each of those, the power of its next product, its index, and that of the divisor's coefficient.
    heap: BinaryHeap<(usize, usize, usize)>,
}

impl Schedule<'_> {
    fn queue(&mut self, i: usize, j: usize) {
        if let Some((power, _)) = self.level.lower.get(j) {
            self.heap.push((self.found[i].0 + power, i, j));
        }
    }

    fn add_coefficient(&mut self, power: usize, terms: Range<usize>) {
        self.found.push((power, terms));
        self.queue(self.found.len() - 1, 0);
    }

    fn next_power(&self) -> Option<usize> {
        self.heap.peek().map(|entry| entry.0)
    }

    /// Takes the terms of the quotient and of the divisor for the next product, if it has this power.
    fn take_product(&mut self, power: usize) -> Option<[Range<usize>; 2]> {
        self.next_power().filter(|&next| next == power)?;
        let (_, i, j) = self.heap.pop()?;
        self.queue(i, j + 1);
        Some([self.found[i].1.clone(), self.level.lower[j].1.clone()])
    }
}

struct LongDivision<'a, A: GcdDomain> {
    /// The divisor in the order of its levels, with all terms but the last negated.
    divisor: Terms<A>,
    divisor_words: Vec<i64>,
    lead_inverse: Option<A::Element>,
    /// One monomial, which every monomial of an exact quotient divides.
    limit: Vec<u64>,
    most_terms: usize,
    quotient: Terms<A>,
    quotient_words: Vec<i64>,
    sum: ProductSum<'a, A>,
    control: &'a Control,
}

impl<'a, A: GcdDomain> LongDivision<'a, A> {
    /// The quotient of two polynomials in one packing, if it is exact and has these degrees.
    fn quotient<const N: usize>(
        dividend: &'a MPoly<A, N>,
        divisor: &MPoly<A, N>,
        degrees: &[usize],
        most_terms: usize,
        control: &'a Control,
    ) -> Result<Option<MPoly<A, N>>> {
        let ring = &dividend.ring;
        let (levels, order) = levels_of(&divisor.monomials);
        let lead = &divisor.coefficients[order[order.len() - 1]];
        let mut coefficients = Vec::with_capacity(order.len());
        for &term in &order[..order.len() - 1] {
            coefficients.push(ring.neg(&divisor.coefficients[term]));
        }
        coefficients.push(lead.clone());

        let terms = |monomials, coefficients| Terms { ring: ring.clone(), monomials, coefficients };
        let mut division = Self {
            divisor_words: leading_words(ring, &coefficients),
            divisor: terms(divisor.monomials.select(&order), coefficients),
            lead_inverse: ring.exact_div(&ring.one(), lead),
            limit: dividend.monomials.packed(degrees),
            most_terms,
            quotient: terms(dividend.monomials.empty_like(), Vec::new()),
            quotient_words: Vec::new(),
            sum: ProductSum::new(ring, &dividend.monomials, control),
            control,
        };
        let is_exact =
            division.divide(terms(dividend.monomials.clone(), dividend.coefficients.clone()), &levels)?;
        Ok(is_exact.then(|| division.quotient.sorted().into_polynomial()))
    }

    /// Divides some terms by the part of the divisor that has these levels, and says whether that is exact.
    fn divide(&mut self, mut dividend: Terms<A>, levels: &[Level]) -> Result<bool> {
        let Some((level, deeper)) = levels.split_first() else { return self.divide_by_lead(dividend) };
        let mut groups = dividend.monomials.groups(level.variable).into_iter().peekable();
        let mut schedule = Schedule { level, found: Vec::new(), heap: BinaryHeap::new() };

        while let Some(power) = schedule.next_power().max(groups.peek().map(|group| group.0)) {
            self.control.check()?;
            let own = groups.next_if(|group| group.0 == power).map(|group| group.1).unwrap_or_default();
            let mut remainder = dividend.take(&own);
            if schedule.next_power() == Some(power) {
                self.sum.start_from(remainder);
                while let Some([left, right]) = schedule.take_product(power) {
                    let (quotient, divisor) = (&self.quotient, &self.divisor);
                    self.sum.add_product(
                        &Run::of(&quotient.monomials, &quotient.coefficients, &self.quotient_words, left),
                        &Run::of(&divisor.monomials, &divisor.coefficients, &self.divisor_words, right),
                    )?;
                }
                remainder = self.sum.take();
            }
            if remainder.len() == 0 {
                continue;
            }

            let start = self.quotient.len();
            if power < level.degree || !self.divide(remainder, deeper)? {
                return Ok(false);
            }
            schedule.add_coefficient(power - level.degree, start..self.quotient.len());
        }
        Ok(true)
    }

    /// The same for the divisor's last term.
    fn divide_by_lead(&mut self, dividend: Terms<A>) -> Result<bool> {
        let Terms { ring, monomials, coefficients } = dividend;
        if self.quotient.len() + coefficients.len() > self.most_terms {
            return Ok(false);
        }
        check_terms::<A::Element>(self.quotient.len() + coefficients.len(), self.control)?;

        let last = self.divisor.len() - 1;
        let mut monomial = self.limit.clone();
        let mut room = self.limit.clone();
        for (term, value) in coefficients.into_iter().enumerate() {
            let fits = monomials.divide(monomials.get(term), self.divisor.monomials.get(last), &mut monomial)
                && monomials.divide(&self.limit, &monomial, &mut room);
            let coefficient = match &self.lead_inverse {
                _ if !fits => None,
                Some(inverse) if ring.is_one(inverse) => Some(value),
                Some(inverse) => Some(ring.mul(&value, inverse)),
                None => ring.exact_div(&value, &self.divisor.coefficients[last]),
            };
            let Some(coefficient) = coefficient else { return Ok(false) };

            if self.quotient_words.len() == self.quotient.len() {
                self.quotient_words.extend(ring.kernels().as_word(&coefficient));
            }
            self.quotient.monomials.push_packed(&monomial);
            self.quotient.coefficients.push(coefficient);
        }
        Ok(true)
    }
}
