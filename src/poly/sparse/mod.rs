//! Sparse polynomials in any number of variables.
//!
//! A polynomial is a list of packed monomials beside a list of coefficients. What the monomials
//! decide is computed without the ring, and the generic code only gathers and combines coefficients.

mod arithmetic;
mod by_values;
mod convert;
mod division;
mod grid;
mod kronecker;
mod monomials;
mod proof;
mod shift;
mod size;
mod staircase;
mod sums;
mod support;
mod table;
mod terms;

use std::any::Any;
use std::borrow::Cow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use crate::algebra::{Elem, Error, GcdDomain, Result, Ring, assert_same_ring, same_ring, slices};
pub(crate) use grid::{Grid, first_elements};
use monomials::MAX_EXPONENT;
pub(crate) use monomials::Monomials;
pub(crate) use proof::{grid_cost, products_to_form};
pub(crate) use staircase::Staircase;
pub(crate) use support::volume;
pub(crate) use terms::Terms;

/// The `N` of an [`MPoly`] whose number of variables is chosen at run time.
pub const DYNAMIC: usize = 0;

/// A sparse polynomial in `N` variables. `MPoly<R>` has any number, chosen at run time.
///
/// Terms are in lexicographic order, with the first variable the most significant.
///
/// ```
/// use splitfield::prelude::*;
///
/// let [x, y] = MPoly::<Fp<101>, 2>::variables();
/// let f = (x.pow(2) - y.pow(3)) * (&x + &y + 1).pow(2);
/// assert_eq!(f.factor()?.to_string(), "(x + y + 1)^2 * (x^2 + 100*y^3)");
/// # Ok::<(), Error>(())
/// ```
///
/// # Panics
/// Operators, and methods that return no `Result`, panic if two run-time rings differ, or if an
/// exponent would pass 2^63 - 1.
#[derive(Clone)]
pub struct MPoly<R: Ring, const N: usize = DYNAMIC> {
    pub(crate) ring: R,
    pub(crate) monomials: Monomials,
    /// None is zero.
    pub(crate) coefficients: Vec<R::Element>,
}

impl<R: Ring> MPoly<R> {
    /// Variable number `index`, from 0, among `count` variables.
    pub fn variable(ring: R, index: usize, count: usize) -> Result<Self> {
        if index >= count {
            return Err(Error::invalid(format!("there is no variable {index} among {count}")));
        }
        Ok(Self::unit_vector(&ring, index, count))
    }
}

impl<R: Ring, const N: usize> MPoly<R, N> {
    /// The variables, over a static ring.
    pub fn variables() -> [Self; N]
    where
        R: Default,
    {
        Self::variables_over(R::default())
    }

    /// The variables, over any ring.
    pub fn variables_over(ring: R) -> [Self; N] {
        std::array::from_fn(|index| Self::unit_vector(&ring, index, N))
    }

    /// The sum of some terms, each given by its exponents and its coefficient.
    pub fn from_terms<E: AsRef<[usize]>>(
        ring: R,
        terms: impl IntoIterator<Item = (E, Elem<R>)>,
    ) -> Result<Self> {
        let mut sum = Terms::new(&ring, N);
        for (exponents, coefficient) in terms {
            let exponents = exponents.as_ref();
            same_ring(&ring, &coefficient.ring)?;
            if N != DYNAMIC && exponents.len() != N {
                return Err(Error::invalid(format!("a term has {} exponents, not {N}", exponents.len())));
            } else if exponents.iter().any(|&exponent| exponent > MAX_EXPONENT) {
                return Err(Error::LimitExceeded { what: "an exponent", limit: MAX_EXPONENT as u64 });
            }
            sum.push(exponents, ring.canonical(coefficient.value));
        }
        Ok(sum.finish())
    }

    pub(crate) fn monomial(ring: &R, exponents: &[usize], coefficient: R::Element) -> Self {
        let mut terms = Terms::new(ring, exponents.len());
        terms.push(exponents, coefficient);
        terms.into_polynomial()
    }

    /// From distinct monomials in order, and their coefficients, which may be zero.
    fn from_sorted(ring: &R, monomials: &Monomials, coefficients: Vec<R::Element>) -> Self {
        debug_assert_eq!(monomials.len(), coefficients.len());
        let mut terms = Terms { ring: ring.clone(), monomials: monomials.clone(), coefficients };
        terms.drop_zeros();
        terms.into_polynomial()
    }

    pub(crate) fn unit_vector(ring: &R, index: usize, count: usize) -> Self {
        let mut exponents = vec![0; count];
        exponents[index] = 1;
        Self::monomial(ring, &exponents, ring.one())
    }

    /// A constant with the same ring and variables.
    pub(crate) fn constant_like(&self, value: R::Element) -> Self {
        Self::monomial(&self.ring, &vec![0; self.variable_count()], value)
    }

    pub(crate) fn one_like(&self) -> Self {
        self.constant_like(self.ring.one())
    }

    pub(crate) fn zero_like(&self) -> Self {
        Self { ring: self.ring.clone(), monomials: self.monomials.empty_like(), coefficients: Vec::new() }
    }

    /// Appends a term below all the others, in this polynomial's packing.
    fn push(&mut self, monomial: &[u64], coefficient: R::Element) {
        if !self.ring.is_zero(&coefficient) {
            self.monomials.push_packed(monomial);
            self.coefficients.push(coefficient);
        }
    }

    pub(crate) fn cast<const M: usize>(self) -> MPoly<R, M> {
        MPoly { ring: self.ring, monomials: self.monomials, coefficients: self.coefficients }
    }

    /// The same polynomial, with its number of variables held at run time.
    pub fn to_dynamic(&self) -> MPoly<R> {
        self.clone().cast()
    }

    /// [`to_dynamic`](Self::to_dynamic), without a copy if it is that already.
    pub(crate) fn as_dynamic(&self) -> Cow<'_, MPoly<R>> {
        (self as &dyn Any).downcast_ref().map_or_else(|| Cow::Owned(self.to_dynamic()), Cow::Borrowed)
    }

    /// The same polynomial with `M` variables in its type, if it has no more than that.
    pub fn into_fixed<const M: usize>(self) -> Result<MPoly<R, M>> {
        if self.variable_count() > M {
            return Err(Error::invalid(format!("{} variables do not fit {M}", self.variable_count())));
        }
        Ok(self.repacked(M, 0).into_owned().cast())
    }

    /// With room for at least this many variables, and exponents up to `largest`.
    pub(crate) fn repacked(&self, variables: usize, largest: usize) -> Cow<'_, Self> {
        if self.monomials.holds(variables, largest) {
            return Cow::Borrowed(self);
        }
        Cow::Owned(self.with_monomials(self.monomials.repacked(variables, largest)))
    }

    /// The same coefficients with other monomials, which are distinct and in order.
    fn with_monomials(&self, monomials: Monomials) -> Self {
        Self { ring: self.ring.clone(), monomials, coefficients: self.coefficients.clone() }
    }

    /// The sum of the terms with these rising indices.
    pub(crate) fn select(&self, terms: &[usize]) -> Self {
        let mut coefficients = Vec::with_capacity(terms.len());
        for &term in terms {
            coefficients.push(self.coefficients[term].clone());
        }
        Self { ring: self.ring.clone(), monomials: self.monomials.select(terms), coefficients }
    }

    /// Both in one packing, which holds exponents up to `largest`.
    #[track_caller]
    fn aligned<'a>(&'a self, other: &'a Self, largest: usize) -> [Cow<'a, Self>; 2] {
        assert_same_ring(&self.ring, &other.ring);
        let variables = self.variable_count().max(other.variable_count());
        let largest = largest.max(self.monomials.capacity()).max(other.monomials.capacity());
        [self.repacked(variables, largest), other.repacked(variables, largest)]
    }

    /// The ring of the coefficients.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The number of variables, whether or not they occur.
    pub fn variable_count(&self) -> usize {
        self.monomials.variables()
    }

    /// The number of non-zero terms.
    pub fn term_count(&self) -> usize {
        self.coefficients.len()
    }

    /// The exponents and the coefficient of each term, from the leading one down.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (Vec<usize>, Elem<R>)> + ExactSizeIterator {
        let term = |(i, c): (usize, &R::Element)| {
            (self.exponents(i).collect(), Elem::from_raw(self.ring.clone(), c.clone()))
        };
        self.coefficients.iter().enumerate().map(term)
    }

    pub(crate) fn for_each_term(&self, mut visit: impl FnMut(&mut [usize], &R::Element)) {
        self.monomials.for_each(&mut |term, exponents| visit(exponents, &self.coefficients[term]));
    }

    #[inline]
    pub(crate) fn exponent(&self, term: usize, variable: usize) -> usize {
        self.monomials.exponent(term, variable)
    }

    pub(crate) fn exponents(&self, term: usize) -> impl Iterator<Item = usize> {
        self.monomials.exponents(term)
    }

    /// The exponent of one variable in each term.
    #[inline]
    pub(crate) fn column(&self, variable: usize) -> impl ExactSizeIterator<Item = usize> {
        self.monomials.column(variable)
    }

    /// The coefficient of the term with these exponents.
    pub fn coefficient(&self, exponents: &[usize]) -> Elem<R> {
        self.coefficient_of(self.monomials.find(exponents))
    }

    /// The coefficient of the leading term, which is zero for the zero polynomial.
    pub fn leading_coefficient(&self) -> Elem<R> {
        self.coefficient_of((!self.is_zero()).then_some(0))
    }

    /// The coefficient of a term, or zero for none.
    fn coefficient_of(&self, term: Option<usize>) -> Elem<R> {
        let value = match term {
            Some(term) => self.coefficients[term].clone(),
            None => self.ring.zero(),
        };
        Elem::from_raw(self.ring.clone(), value)
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether this is a constant, zero included.
    pub fn is_constant(&self) -> bool {
        self.monomials.is_constant()
    }

    /// Whether this is the polynomial 1.
    pub fn is_one(&self) -> bool {
        !self.is_zero() && self.is_constant() && self.ring.is_one(&self.coefficients[0])
    }

    /// The degree in each variable. They are all 0 for the zero polynomial.
    pub fn degrees(&self) -> Vec<usize> {
        self.monomials.degrees()
    }

    pub(crate) fn degree_in(&self, variable: usize) -> usize {
        self.monomials.degree_in(variable)
    }

    /// The number of coefficients in the dense form, or `usize::MAX` if there are more.
    pub(crate) fn dense_size(&self) -> usize {
        volume(&self.degrees())
    }

    /// The exponents of the largest monomial that divides a non-zero polynomial.
    pub(crate) fn valuations(&self) -> Vec<usize> {
        self.monomials.valuations()
    }

    /// The total degree, or `None` for the zero polynomial.
    pub fn total_degree(&self) -> Option<usize> {
        self.monomials.total_degree()
    }

    /// The polynomial over another ring whose coefficients are the images of the stored ones, made
    /// [canonical](Ring::canonical).
    pub fn map<S: Ring>(&self, ring: &S, mut image: impl FnMut(&R::Element) -> S::Element) -> MPoly<S, N> {
        self.map_stored(ring, |c| ring.canonical(image(c)))
    }

    /// [`map`](Self::map) for images that the ring produced.
    pub(crate) fn map_stored<S: Ring>(
        &self,
        ring: &S,
        mut image: impl FnMut(&R::Element) -> S::Element,
    ) -> MPoly<S, N> {
        let mut images = Vec::with_capacity(self.term_count());
        for c in &self.coefficients {
            images.push(image(c));
        }
        self.with_coefficients(ring, images)
    }

    /// The polynomial in `variables` variables whose exponents `rewrite` sets from the old ones.
    pub(crate) fn map_exponents(
        &self,
        variables: usize,
        mut rewrite: impl FnMut(&[usize], &mut [usize]),
    ) -> Self {
        self.with_any_monomials(self.monomials.rewritten(variables, &mut rewrite))
    }

    /// The same coefficients with other monomials, in any order.
    fn with_any_monomials(&self, monomials: Monomials) -> Self {
        Terms { ring: self.ring.clone(), monomials, coefficients: self.coefficients.clone() }.finish()
    }

    pub(crate) fn map_exponent(&self, variable: usize, image: impl Fn(usize) -> usize) -> Self {
        self.map_exponents(self.variable_count(), |old, new| {
            new.copy_from_slice(old);
            new[variable] = image(old[variable]);
        })
    }

    pub(crate) fn times_monomial(self, exponents: &[usize]) -> Self {
        Self { monomials: self.monomials.times(exponents), ..self }
    }

    /// The quotient by a monomial that divides.
    pub(crate) fn div_monomial(&self, exponents: &[usize]) -> Self {
        self.with_monomials(self.monomials.divided_by(exponents))
    }

    /// The same monomials with other coefficients, which may be zero.
    pub(crate) fn with_coefficients<S: Ring>(&self, ring: &S, coefficients: Vec<S::Element>) -> MPoly<S, N> {
        MPoly::from_sorted(ring, &self.monomials, coefficients)
    }

    pub(crate) fn scaled(&self, scalar: &R::Element) -> Self {
        if self.ring.is_one(scalar) {
            return self.clone();
        }
        self.with_coefficients(&self.ring, slices::scaled(&self.ring, &self.coefficients, scalar))
    }
}

impl<A: GcdDomain, const N: usize> MPoly<A, N> {
    /// The gcd of the coefficients, times the unit that normalizes the leading one. Over a field,
    /// that is the leading coefficient.
    pub fn content(&self) -> Elem<A> {
        Elem::from_raw(
            self.ring.clone(),
            super::domain::content_of(&self.ring, self.coefficients.iter().rev()),
        )
    }

    /// The quotient by the [`content`](Self::content). Over a field, it is monic.
    pub fn primitive_part(&self) -> Self {
        self.divided(&self.content().value)
    }

    pub(crate) fn divided(&self, divisor: &A::Element) -> Self {
        if self.ring.is_one(divisor) {
            return self.clone();
        }
        self.with_coefficients(&self.ring, super::domain::divide_all(&self.ring, &self.coefficients, divisor))
    }

    /// The associate whose leading coefficient has unit part 1.
    pub(crate) fn normalized(&self) -> Self {
        self.divided(&self.ring.unit_part(&self.leading_coefficient().value))
    }

    /// The quotient by a polynomial that is known to divide.
    pub(crate) fn exact_quotient(&self, divisor: &Self) -> Self {
        self.exact_div(divisor).expect("the division is exact")
    }
}

impl<R: Ring + Default, const N: usize> From<i64> for MPoly<R, N> {
    fn from(n: i64) -> Self {
        Elem::<R>::from(n).into()
    }
}

impl<R: Ring, const N: usize> From<Elem<R>> for MPoly<R, N> {
    fn from(constant: Elem<R>) -> Self {
        Self::monomial(&constant.ring, &[0; N], constant.ring.canonical(constant.value))
    }
}

impl<R: Ring, const N: usize> PartialEq for MPoly<R, N> {
    fn eq(&self, other: &Self) -> bool {
        if self.ring != other.ring || self.coefficients != other.coefficients {
            return false;
        }
        let [a, b] = &self.aligned(other, 0);
        a.monomials.data == b.monomials.data
    }
}

impl<R: Ring, const N: usize> Eq for MPoly<R, N> {}

impl<R: Ring, const N: usize> PartialOrd for MPoly<R, N> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// By total degree, and then term by term from the leading one. A term in an earlier variable comes first.
impl<R: Ring, const N: usize> Ord for MPoly<R, N> {
    #[inline(never)]
    fn cmp(&self, other: &Self) -> Ordering {
        let by_degree = self.total_degree().cmp(&other.total_degree());
        if by_degree.is_ne() {
            return by_degree;
        }
        let [a, b] = &self.aligned(other, 0);
        for term in 0..a.term_count().min(b.term_count()) {
            let order = match b.monomials.get(term).cmp(a.monomials.get(term)) {
                Ordering::Equal => a.ring.compare(&a.coefficients[term], &b.coefficients[term]),
                by_monomial => by_monomial,
            };
            if order.is_ne() {
                return order;
            }
        }
        a.term_count().cmp(&b.term_count())
    }
}

impl<R: Ring, const N: usize> Hash for MPoly<R, N> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coefficients.hash(state);
        self.for_each_term(|exponents, _| {
            exponents.iter().enumerate().filter(|(_, e)| **e > 0).for_each(|p| p.hash(state))
        });
    }
}
