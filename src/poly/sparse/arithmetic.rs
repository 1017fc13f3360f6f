//! Sums, products, powers and exact quotients of sparse polynomials.
//!
//! Products and quotients collect terms in a hash table, unless packing variables is cheaper.

use std::cmp::Ordering;

use super::monomials::MAX_EXPONENT;
use super::table::MonomialTable;
use super::{MPoly, Terms};
use crate::algebra::{Control, Elem, Error, GcdDomain, Result, Ring, abandon, same_ring};
use crate::cutoffs;

/// The number of monomials with at most these degrees.
pub(crate) fn volume(degrees: &[usize]) -> usize {
    degrees.iter().fold(1, |volume: usize, degree| volume.saturating_mul(degree + 1))
}

fn check_exponents(degrees: &[usize], control: &Control) -> Result<()> {
    let limit = control.limits().exponent.min(MAX_EXPONENT as u64);
    match degrees.iter().all(|&degree| degree as u64 <= limit) {
        true => Ok(()),
        false => Err(Error::LimitExceeded { what: "an exponent", limit }),
    }
}

/// A term takes at least a word for its monomial, beside its coefficient.
fn check_terms<R: Ring>(terms: usize, control: &Control) -> Result<()> {
    let limit = control.limits().terms;
    if terms > limit {
        return Err(Error::LimitExceeded { what: "the number of terms", limit: limit as u64 });
    }
    control.reserve::<(u64, R::Element)>(&[terms])
}

/// The number of monomials of degree at most `degree` in this many variables.
fn simplex(variables: usize, degree: usize) -> usize {
    let (short, long) = (variables.min(degree), variables.max(degree) as f64);
    (1..=short.min(64)).fold(1.0, |count, i| count * (long + i as f64) / i as f64).ceil() as usize
}

impl<R: Ring, const N: usize> MPoly<R, N> {
    #[track_caller]
    fn merge(&self, other: &Self, negate: bool) -> Self {
        let [a, b] = self.aligned(other, 0);
        let (ring, mut sum, mut i, mut j) = (&a.ring, a.zero_like(), 0, 0);
        let signed = |j: usize| if negate { ring.neg(&b.coefficients[j]) } else { b.coefficients[j].clone() };
        while i < a.term_count() || j < b.term_count() {
            let (left, right) = (
                (i < a.term_count()).then(|| a.monomials.get(i)),
                (j < b.term_count()).then(|| b.monomials.get(j)),
            );
            let order = left.cmp(&right);
            match order {
                Ordering::Greater => sum.push(a.monomials.get(i), a.coefficients[i].clone()),
                Ordering::Less => sum.push(b.monomials.get(j), signed(j)),
                Ordering::Equal => sum.push(a.monomials.get(i), ring.add(&a.coefficients[i], &signed(j))),
            }
            (i, j) = (i + order.is_ge() as usize, j + order.is_le() as usize);
        }
        sum
    }

    /// The product, within the control's limits and deadline.
    pub fn mul_with(&self, other: &Self, control: &Control) -> Result<Self> {
        same_ring(&self.ring, &other.ring)?;
        control.run(|| self.sparse_product(other, control))
    }

    fn sparse_product(&self, other: &Self, control: &Control) -> Result<Self> {
        let (short, long) =
            if self.term_count() <= other.term_count() { (self, other) } else { (other, self) };
        let mut degrees = vec![0; self.variable_count().max(other.variable_count())];
        for f in [short, long] {
            degrees.iter_mut().zip(f.degrees()).for_each(|(sum, degree)| *sum += degree);
        }
        check_exponents(&degrees, control)?;
        let [a, b] = short.aligned(long, degrees.iter().copied().max().unwrap_or(0));
        if let Some(split) = a.best_split(&b, &degrees, control) {
            let product = a.mul_by_chunks(&b, &degrees, split, control)?;
            return check_terms::<R>(product.term_count(), control).map(|()| product);
        }
        let (mut table, mut sums, mut numbers) = (MonomialTable::new(&a.monomials), Vec::new(), Vec::new());
        for (term, c) in a.coefficients.iter().enumerate() {
            table.number_products(a.monomials.get(term), &b.monomials, 0, &mut numbers);
            add_products(&a.ring, &mut sums, &numbers, &b.coefficients, c);
            control.check().and(check_terms::<R>(table.len(), control))?;
        }
        Ok(Terms { ring: a.ring.clone(), monomials: table.monomials, coefficients: sums }.finish())
    }

    /// A power.
    pub fn pow(&self, exponent: usize) -> Self {
        self.pow_with(exponent, &Control::for_operators()).unwrap_or_else(abandon)
    }

    /// A power, within the control's limits and deadline. One that may have too many terms is refused at once.
    pub fn pow_with(&self, exponent: usize, control: &Control) -> Result<Self> {
        control.run(|| self.sparse_power(exponent, control))
    }

    fn sparse_power(&self, exponent: usize, control: &Control) -> Result<Self> {
        let ring = &self.ring;
        let degrees =
            |exponent: usize| self.degrees().iter().map(|d| d.saturating_mul(exponent)).collect::<Vec<_>>();
        check_exponents(&degrees(exponent), control)?;
        if self.term_count() <= 1 && exponent > 0 {
            control.reserve::<u8>(&[ring.growth_bits(&self.leading_coefficient().value), exponent])?;
            let coefficient = ring.pow(&self.leading_coefficient().value, &exponent.into());
            return Ok(Self::monomial(ring, &degrees(exponent), coefficient));
        }
        let bound = |exponent: usize| {
            let by_degree =
                simplex(self.variable_count(), self.total_degree().unwrap_or(0).saturating_mul(exponent));
            simplex(self.term_count().saturating_sub(1), exponent)
                .min(volume(&degrees(exponent)))
                .min(by_degree)
        };
        // In characteristic p, a p-th power is taken term by term.
        let p = ring
            .characteristic()
            .to_u64()
            .filter(|&p| p <= exponent as u64 && crate::kernel::word::is_prime(p));
        if let Some(p) = p.map(|p| p as usize) {
            let digits =
                std::iter::successors(Some(exponent), |e| (*e >= p).then(|| e / p)).map(|e| bound(e % p));
            check_terms::<R>(digits.fold(1, usize::saturating_mul).min(bound(exponent)), control)?;
            let root = self.pow_with(exponent / p, control)?.map_stored(ring, |c| ring.pow(c, &p.into()));
            let power = root.map_exponents(self.variable_count(), |old, new| {
                new.iter_mut().zip(old).for_each(|(n, o)| *n = o * p)
            });
            return power.mul_with(&self.pow_with(exponent % p, control)?, control);
        }
        check_terms::<R>(bound(exponent), control)?;
        let growth = self.coefficients.iter().map(|c| ring.growth_bits(c)).max().unwrap_or(0)
            + usize::from(ring.characteristic().is_zero());
        control.reserve::<u8>(&[bound(exponent), growth, exponent.div_ceil(8)])?;
        if exponent <= 1 {
            return Ok(if exponent == 0 { self.one_like() } else { self.clone() });
        }
        let (mut power, mut reached) = (self.pow_with(exponent / 2, control)?, exponent / 2);
        let dense_cost = volume(&degrees(2 * reached)).saturating_mul(cutoffs::products_per_dense_term());
        let stepwise_cost =
            (reached * self.term_count()).saturating_mul(power.term_count() + bound(exponent)) / 2;
        if dense_cost.min(power.term_count().saturating_pow(2)) <= stepwise_cost {
            (power, reached) = (power.mul_with(&power, control)?, 2 * reached);
        }
        (reached..exponent).try_fold(power, |power, _| power.mul_with(self, control))
    }
}

/// `sums[numbers[i]] += scalar · coefficients[i]`, where a new number is the next place.
fn add_products<R: Ring>(
    ring: &R,
    sums: &mut Vec<R::Element>,
    numbers: &[usize],
    coefficients: &[R::Element],
    scalar: &R::Element,
) {
    for (&number, c) in numbers.iter().zip(coefficients) {
        let product = ring.mul(c, scalar);
        match sums.get_mut(number) {
            Some(sum) => *sum = ring.add(sum, &product),
            None => sums.push(product),
        }
    }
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
    pub(crate) fn exact_div_with(
        &self,
        divisor: &Self,
        most_terms: usize,
        control: &Control,
    ) -> Result<Option<Self>> {
        same_ring(&self.ring, &divisor.ring)?;
        if self.is_zero() || divisor.is_zero() || divisor.is_one() {
            return Ok((!divisor.is_zero()).then(|| self.clone()));
        }
        let [a, b] = self.aligned(divisor, 0);
        let (ring, degrees) = (&a.ring, a.degrees());
        let room: Option<Vec<_>> = degrees.iter().zip(b.degrees()).map(|(d, e)| d.checked_sub(e)).collect();
        let Some(room) = room else { return Ok(None) };
        let expected_terms =
            (volume(&room) as f64 * a.term_count() as f64 / volume(&degrees) as f64) as usize;
        if volume(&degrees)
            <= expected_terms.saturating_mul(b.term_count()) / (3 * cutoffs::products_per_dense_term())
            && control.reserve::<A::Element>(&[volume(&degrees), 16]).is_ok()
        {
            let quotient = a.chunks(&degrees, 0)[0].1.exact_div(&b.chunks(&degrees, 0)[0].1);
            let unpack = |dense: crate::poly::Poly<A>| {
                let mut terms = Terms::new(ring, degrees.len());
                Self::push_chunk(&mut terms, &[], dense.coefficients, &degrees);
                terms.finish()
            };
            let fits = |q: &Self| q.degrees().iter().zip(&room).all(|(degree, room)| degree <= room);
            return Ok(quotient.map(unpack).filter(fits));
        }
        let (mut quotient, mut limit) = (a.zero_like(), a.monomials.empty_like());
        limit.push(&room);
        let (mut table, mut sums, mut numbers) = (MonomialTable::new(&a.monomials), Vec::new(), Vec::new());
        let (mut monomial, mut slack) = (limit.get(0).to_vec(), limit.get(0).to_vec());
        let (inverse, mut next) = (ring.exact_div(&ring.one(), &b.coefficients[0]), 0);
        // The dividend stays outside the table, which holds only what is subtracted from it.
        let mut pending: Option<usize> = None;
        loop {
            pending = pending.or_else(|| table.pop_largest());
            let own = (next < a.term_count()).then(|| a.monomials.get(next));
            let subtracted = pending.map(|number| table.monomials.get(number));
            let Some(top) = own.max(subtracted) else { return Ok(Some(quotient)) };
            let mut value = if own == Some(top) { a.coefficients[next].clone() } else { ring.zero() };
            next += usize::from(own == Some(top));
            if let Some(number) = pending.take_if(|_| subtracted == Some(top)) {
                value = ring.sub(&value, &std::mem::replace(&mut sums[number], ring.zero()));
            }
            if ring.is_zero(&value) {
                continue;
            }
            let fits = limit.divide(top, b.monomials.get(0), &mut monomial)
                && limit.divide(limit.get(0), &monomial, &mut slack);
            let value = inverse
                .as_ref()
                .map_or_else(|| ring.exact_div(&value, &b.coefficients[0]), |i| Some(ring.mul(&value, i)));
            let Some(value) = value.filter(|_| fits && quotient.term_count() < most_terms) else {
                return Ok(None);
            };
            control.check().and(check_terms::<A>(table.len(), control))?;
            table.number_products(&monomial, &b.monomials, 1, &mut numbers);
            add_products(ring, &mut sums, &numbers, &b.coefficients[1..], &value);
            pending.take().into_iter().for_each(|number| table.put_back(number));
            quotient.push(&monomial, value);
        }
    }
}

arithmetic!([R: Ring, const N: usize] MPoly<R, N>, |a, b|
    + a.merge(b, false),
    - a.merge(b, true),
    * a.mul_with(b, &Control::for_operators()).unwrap_or_else(abandon),
    neg a.map_stored(&a.ring, |c| a.ring.neg(c)));
scalar_arithmetic!([R: Ring, const N: usize] MPoly<R, N>, i64, |a, n| a.constant_like(a.ring.small_integer(*n)));
scalar_arithmetic!([R: Ring, const N: usize] MPoly<R, N>, Elem<R>, |_a, c| MPoly::<R, N>::from(c.clone()));
identities!([R: Ring + Default, const N: usize] MPoly<R, N>, |a| a.coefficients.is_empty());
pow_trait!([R: Ring, const N: usize] MPoly<R, N>, usize);
