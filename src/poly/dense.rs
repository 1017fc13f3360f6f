//! Dense univariate polynomials over any ring.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::Range;

use rand::Rng;

use crate::algebra::{Elem, Field, FiniteField, Result, Ring, assert_same_ring, power, same_ring, slices};
use crate::kernel::runtime::interrupt;

/// A dense polynomial in one variable.
///
/// ```
/// use splitfield::prelude::*;
///
/// let x = Poly::<Fp<5>>::variable();
/// let f = (&x + 1).pow(5) * (x.pow(2) + 2);
/// assert_eq!(f.to_string(), "x^7 + 2*x^5 + x^2 + 2");
/// assert_eq!(f.factor()?.to_string(), "(x + 1)^5 * (x^2 + 2)");
/// # Ok::<(), Error>(())
/// ```
///
/// # Panics
/// Operators, and methods that return no `Result`, panic if two run-time rings differ.
#[derive(Clone)]
pub struct Poly<R: Ring> {
    pub(crate) ring: R,
    /// From the constant term up. The last one is not zero.
    pub(crate) coefficients: Vec<R::Element>,
}

impl<R: Ring> Poly<R> {
    /// The polynomial with these coefficients in the ring's stored form, from the constant term up.
    /// Each is made [canonical](Ring::canonical), so over `Fp<7>` a 13 is 6.
    ///
    /// Large prime fields store Montgomery forms. [`from_integers`](Self::from_integers) and
    /// [`from_elements`](Self::from_elements) mean the same over every ring.
    pub fn new(ring: R, coefficients: Vec<R::Element>) -> Self {
        let coefficients = coefficients.into_iter().map(|c| ring.canonical(c)).collect();
        Self::from_stored(ring, coefficients)
    }

    /// [`new`](Self::new) for coefficients that the ring produced.
    pub(crate) fn from_stored(ring: R, coefficients: Vec<R::Element>) -> Self {
        let mut poly = Self { ring, coefficients };
        poly.trim();
        poly
    }

    /// The polynomial with these coefficients, from the constant term up.
    pub fn from_elements(ring: R, coefficients: impl IntoIterator<Item = Elem<R>>) -> Result<Self> {
        let checked = coefficients.into_iter().map(|c| same_ring(&c.ring, &ring).map(|()| c.value));
        Ok(Self::new(ring.clone(), checked.collect::<Result<_>>()?))
    }

    /// The polynomial with these integer coefficients, from the constant term up.
    pub fn from_integers(ring: R, coefficients: impl IntoIterator<Item = i64>) -> Self {
        Self::from_stored(ring.clone(), coefficients.into_iter().map(|n| ring.small_integer(n)).collect())
    }

    /// The variable, over a static ring.
    pub fn variable() -> Self
    where
        R: Default,
    {
        Self::variable_over(R::default())
    }

    /// The variable, over any ring.
    pub fn variable_over(ring: R) -> Self {
        Self::from_integers(ring, [0, 1])
    }

    pub(crate) fn zero_over(ring: &R) -> Self {
        Self { ring: ring.clone(), coefficients: Vec::new() }
    }

    pub(crate) fn one_over(ring: &R) -> Self {
        Self::constant(ring, ring.one())
    }

    pub(crate) fn constant(ring: &R, value: R::Element) -> Self {
        Self::from_stored(ring.clone(), vec![value])
    }

    /// Another polynomial over the same ring.
    pub(crate) fn with(&self, coefficients: Vec<R::Element>) -> Self {
        Self::from_stored(self.ring.clone(), coefficients)
    }

    pub(crate) fn trim(&mut self) {
        let len = self.coefficients.iter().rposition(|c| !self.ring.is_zero(c)).map_or(0, |top| top + 1);
        self.coefficients.truncate(len);
    }

    /// The ring of the coefficients.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The stored coefficients, from the constant term up to the leading one.
    pub fn raw_coefficients(&self) -> &[R::Element] {
        &self.coefficients
    }

    /// The coefficients, from the constant term up to the leading one.
    pub fn coefficients(&self) -> impl DoubleEndedIterator<Item = Elem<R>> + ExactSizeIterator {
        (0..self.len()).map(|i| self.coefficient(i))
    }

    /// The coefficient of `x^i`.
    pub fn coefficient(&self, i: usize) -> Elem<R> {
        Elem::from_raw(self.ring.clone(), self.get(i))
    }

    /// The leading coefficient, which is zero for the zero polynomial.
    pub fn leading_coefficient(&self) -> Elem<R> {
        self.coefficient(self.deg())
    }

    /// The degree, or `None` for the zero polynomial.
    pub fn degree(&self) -> Option<usize> {
        self.len().checked_sub(1)
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether this is the polynomial 1.
    pub fn is_one(&self) -> bool {
        self.len() == 1 && self.ring.is_one(self.lead())
    }

    /// Whether this is a constant, zero included.
    pub fn is_constant(&self) -> bool {
        self.len() <= 1
    }

    pub(crate) fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// The degree, with 0 for the zero polynomial.
    pub(crate) fn deg(&self) -> usize {
        self.len().saturating_sub(1)
    }

    pub(crate) fn get(&self, i: usize) -> R::Element {
        self.coefficients.get(i).cloned().unwrap_or_else(|| self.ring.zero())
    }

    pub(crate) fn lead(&self) -> &R::Element {
        self.coefficients.last().expect("the polynomial is not zero")
    }

    /// The coefficients in a range, as far as they exist.
    pub(crate) fn slice(&self, range: Range<usize>) -> &[R::Element] {
        &self.coefficients[range.start.min(self.len())..range.end.min(self.len())]
    }

    /// Exactly `len` coefficients.
    pub(crate) fn padded(&self, len: usize) -> impl Iterator<Item = R::Element> {
        self.slice(0..len)
            .iter()
            .cloned()
            .chain(std::iter::repeat_n(self.ring.zero(), len.saturating_sub(self.len())))
    }

    /// The value at a point.
    pub fn evaluate(&self, point: &Elem<R>) -> Elem<R> {
        point.with(self.at(&point.canonical_in(&self.ring)))
    }

    pub(crate) fn at(&self, point: &R::Element) -> R::Element {
        let ring = &self.ring;
        self.coefficients.iter().rfold(ring.zero(), |high, c| ring.add(&ring.mul(&high, point), c))
    }

    /// The derivative.
    pub fn derivative(&self) -> Self {
        let term = |(c, i)| self.ring.mul(c, &self.ring.small_integer(i));
        self.with(self.coefficients.iter().zip(0..).skip(1).map(term).collect())
    }

    /// A power.
    pub fn pow(&self, exponent: usize) -> Self {
        power(self, &exponent.into(), |f| f * f, |f| f * self).unwrap_or_else(|| Self::one_over(&self.ring))
    }

    /// The polynomial over another ring whose coefficients are the images of the stored ones, made
    /// [canonical](Ring::canonical).
    pub fn map<S: Ring>(&self, ring: &S, mut image: impl FnMut(&R::Element) -> S::Element) -> Poly<S> {
        self.map_stored(ring, |c| ring.canonical(image(c)))
    }

    /// [`map`](Self::map) for images that the ring produced.
    pub(crate) fn map_stored<S: Ring>(
        &self,
        ring: &S,
        image: impl FnMut(&R::Element) -> S::Element,
    ) -> Poly<S> {
        Poly::from_stored(ring.clone(), self.coefficients.iter().map(image).collect())
    }

    /// The remainder by `x^n`.
    pub fn truncated(&self, n: usize) -> Self {
        self.with(self.slice(0..n).to_vec())
    }

    /// The product with `x^n`.
    pub fn shifted_up(&self, n: usize) -> Self {
        self.with(std::iter::repeat_n(self.ring.zero(), n).chain(self.coefficients.iter().cloned()).collect())
    }

    /// The quotient by `x^n`.
    pub fn shifted_down(&self, n: usize) -> Self {
        self.with(self.slice(n..usize::MAX).to_vec())
    }

    /// The first `len` coefficients in reverse order.
    pub(crate) fn reversed(&self, len: usize) -> Self {
        let mut coefficients: Vec<_> = self.padded(len).collect();
        coefficients.reverse();
        self.with(coefficients)
    }

    /// `f(x^q)`, for `q > 0`.
    pub(crate) fn inflate(&self, q: usize) -> Self {
        let mut coefficients = vec![self.ring.zero(); self.deg() * q + 1];
        coefficients.iter_mut().step_by(q).zip(&self.coefficients).for_each(|(slot, c)| slot.clone_from(c));
        self.with(coefficients)
    }

    /// The g with `f = g(x^q)`, given that there is one.
    pub(crate) fn deflate(&self, q: usize) -> Self {
        self.with(self.coefficients.iter().step_by(q).cloned().collect())
    }

    /// The exponents of the non-zero terms.
    pub(crate) fn support(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(|&i| !self.ring.is_zero(&self.coefficients[i]))
    }

    pub(crate) fn scaled(&self, scalar: &R::Element) -> Self {
        if self.ring.is_one(scalar) {
            return self.clone();
        }
        self.with(slices::scaled(&self.ring, &self.coefficients, scalar))
    }

    /// Runs a slice kernel on the coefficients from `offset` on, with room for `len` of them.
    fn update(&mut self, offset: usize, len: usize, kernel: impl FnOnce(&R, &mut [R::Element])) {
        self.coefficients.resize(self.len().max(offset + len), self.ring.zero());
        kernel(&self.ring, &mut self.coefficients[offset..]);
        self.trim();
    }

    /// `self += other · x^offset`.
    pub(crate) fn add_shifted(&mut self, other: &Self, offset: usize) {
        self.update(offset, other.len(), |ring, target| ring.add_slice(target, &other.coefficients));
    }

    /// `self += scalar · other · x^offset`.
    pub(crate) fn add_scaled(&mut self, other: &Self, scalar: &R::Element, offset: usize) {
        self.update(offset, other.len(), |ring, target| ring.add_scaled(target, &other.coefficients, scalar));
    }

    #[track_caller]
    fn entrywise(&self, other: &Self, kernel: fn(&R, &mut [R::Element], &[R::Element])) -> Self {
        assert_same_ring(&self.ring, &other.ring);
        let mut coefficients: Vec<_> = self.padded(self.len().max(other.len())).collect();
        kernel(&self.ring, &mut coefficients, &other.coefficients);
        self.with(coefficients)
    }

    /// The product modulo `x^n`.
    #[track_caller]
    pub fn mul_truncated(&self, other: &Self, n: usize) -> Self {
        assert_same_ring(&self.ring, &other.ring);
        let len = n.min((self.len() + other.len()).saturating_sub(1));
        self.with(product_range(&self.ring, &self.coefficients, &other.coefficients, 0..len))
    }

    /// The product of many polynomials, by a balanced tree.
    pub(crate) fn product_of(ring: &R, factors: impl IntoIterator<Item = Self>) -> Self {
        slices::fold_balanced(factors, |a, b| a * b).unwrap_or_else(|| Self::one_over(ring))
    }
}

/// A range of the coefficients of a product, whose operands may be empty.
#[inline(never)]
pub(crate) fn product_range<R: Ring>(
    ring: &R,
    a: &[R::Element],
    b: &[R::Element],
    range: Range<usize>,
) -> Vec<R::Element> {
    let mut out = vec![ring.zero(); range.len()];
    let (a, b) = (&a[..a.len().min(range.end)], &b[..b.len().min(range.end)]);
    interrupt::spend(a.len() + b.len());
    let count = range.end.min((a.len() + b.len()).saturating_sub(1)).saturating_sub(range.start);
    match (a, b) {
        _ if count == 0 || a.is_empty() || b.is_empty() => {}
        ([scalar], other) | (other, [scalar]) => ring.add_scaled(&mut out, &other[range.start..], scalar),
        _ => ring.convolve(a, b, range.start, &mut out[..count]),
    }
    out
}

impl<F: Field> Poly<F> {
    /// The multiple with leading coefficient 1. Zero stays zero.
    pub fn monic(&self) -> Self {
        match self
            .coefficients
            .last()
            .filter(|lead| !self.ring.is_one(lead))
            .and_then(|lead| self.ring.inv(lead))
        {
            Some(inverse) => self.scaled(&inverse),
            None => self.clone(),
        }
    }

    pub(crate) fn lead_inverse(&self) -> F::Element {
        self.ring.inv(self.lead()).expect("a leading coefficient is not zero")
    }
}

impl<F: FiniteField> Poly<F> {
    /// A uniformly random polynomial of degree at most `degree`.
    pub fn random<G: Rng + ?Sized>(field: F, degree: usize, rng: &mut G) -> Self {
        Self::from_stored(field.clone(), (0..=degree).map(|_| field.random(rng)).collect())
    }
}

arithmetic!([R: Ring] Poly<R>, |a, b|
    + a.entrywise(b, R::add_slice),
    - a.entrywise(b, R::sub_slice),
    * a.mul_truncated(b, usize::MAX),
    neg a.map_stored(&a.ring, |c| a.ring.neg(c)));
scalar_arithmetic!([R: Ring] Poly<R>, i64, |a, n| Poly::constant(&a.ring, a.ring.small_integer(*n)));
scalar_arithmetic!([R: Ring] Poly<R>, Elem<R>, |_a, c| Poly::from(c.clone()));
identities!([R: Ring + Default] Poly<R>, crate::algebra::slices::fold_balanced, |a| a.coefficients.is_empty());
pow_trait!([R: Ring] Poly<R>, usize);

impl<R: Ring + Default> From<i64> for Poly<R> {
    fn from(n: i64) -> Self {
        Self::from_integers(R::default(), [n])
    }
}

impl<R: Ring> From<Elem<R>> for Poly<R> {
    fn from(constant: Elem<R>) -> Self {
        Self::new(constant.ring, vec![constant.value])
    }
}

/// Collects coefficients from the constant term up.
impl<R: Ring + Default> FromIterator<Elem<R>> for Poly<R> {
    fn from_iter<I: IntoIterator<Item = Elem<R>>>(coefficients: I) -> Self {
        let ring = R::default();
        Self::new(ring.clone(), coefficients.into_iter().map(|c| c.raw_in(&ring).clone()).collect())
    }
}

impl<R: Ring> PartialEq for Poly<R> {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.coefficients == other.coefficients
    }
}

impl<R: Ring> Eq for Poly<R> {}

impl<R: Ring> PartialOrd for Poly<R> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// By degree, and then by the coefficients from the top.
impl<R: Ring> Ord for Poly<R> {
    fn cmp(&self, other: &Self) -> Ordering {
        assert_same_ring(&self.ring, &other.ring);
        let mut pairs = self.coefficients.iter().zip(&other.coefficients).rev();
        let first_difference =
            || pairs.find(|(a, b)| a != b).map_or(Ordering::Equal, |(a, b)| self.ring.compare(a, b));
        self.len().cmp(&other.len()).then_with(first_difference)
    }
}

impl<R: Ring> Hash for Poly<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coefficients.hash(state);
    }
}
