//! The rational numbers. Their gcds of polynomials, which are modular, are in `gcd::dense`.

use std::cmp::Ordering;
use std::fmt;

use super::Integers;
use crate::algebra::tuning::{OverRationals, PolyMethods};
use crate::algebra::{Elem, Error, Field, Integer, Result, Ring, kind};

/// The field Q, as a zero-sized type. `Elem<Rationals>` has the operators.
///
/// ```
/// use splitfield::prelude::*;
///
/// let f: MPoly<Rationals, 2> = "x^2/2 - 2*y^2/9".parse()?;
/// assert_eq!(f.factor()?.to_string(), "1/18 * (3*x - 2*y) * (3*x + 2*y)");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rationals;

/// A fraction in lowest terms with a positive denominator: the stored form of an element of [`Rationals`].
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: Integer,
    denominator: Integer,
}

impl Default for Rational {
    fn default() -> Self {
        Integer::ZERO.into()
    }
}

impl Rational {
    pub(super) const fn whole(numerator: Integer) -> Self {
        Self { numerator, denominator: Integer::ONE }
    }

    /// The quotient of two integers.
    pub fn new(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Result<Self> {
        let denominator = Some(denominator.into()).filter(|d| !d.is_zero()).ok_or(Error::DivisionByZero)?;
        Ok(Self::reduced(numerator.into(), denominator))
    }

    pub(crate) fn reduced(numerator: Integer, denominator: Integer) -> Self {
        if denominator.is_one() {
            return numerator.into();
        }
        let common = numerator.gcd(&denominator) * if denominator.is_negative() { -1 } else { 1 };
        if common.is_one() {
            Self { numerator, denominator }
        } else {
            Self { numerator: numerator / &common, denominator: denominator / common }
        }
    }

    /// The quotients of some integers by one that is not zero.
    pub(crate) fn all_reduced(numerators: Vec<Integer>, denominator: &Integer) -> Vec<Self> {
        if denominator.bits() < crate::cutoffs::shared_gcd_bits() {
            return numerators.into_iter().map(|n| Self::reduced(n, denominator.clone())).collect();
        }
        // Whatever cancels divides the numerators' product, so one long gcd serves them all.
        let mut product = Integer::ONE;
        for numerator in numerators.iter().filter(|n| !n.is_zero()) {
            product = product * numerator % denominator;
        }
        let shared = product.gcd(denominator);

        let mut fractions = Vec::with_capacity(numerators.len());
        for numerator in numerators {
            if numerator.is_zero() {
                fractions.push(numerator.into());
                continue;
            }
            let common = numerator.gcd(&shared) * if denominator.is_negative() { -1 } else { 1 };
            fractions.push(Self { numerator: numerator / &common, denominator: denominator / common });
        }
        fractions
    }

    /// The numerator.
    pub fn numerator(&self) -> &Integer {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    pub(crate) fn inverse(&self) -> Option<Self> {
        let sign = if self.numerator.is_negative() { -1 } else { 1 };
        (!self.numerator.is_zero())
            .then(|| Self { numerator: &self.denominator * sign, denominator: self.numerator.abs() })
    }

    /// The least common denominator.
    pub(crate) fn common_denominator<'a>(values: impl IntoIterator<Item = &'a Self>) -> Integer {
        let include = |common: Integer, value: &Self| match &value.denominator {
            d if d.is_one() || *d == common || (&common % d).is_zero() => common,
            d => d / common.gcd(d) * common,
        };
        values.into_iter().fold(Integer::ONE, include)
    }

    /// The product with a multiple of the denominator.
    pub(crate) fn times_multiple(&self, multiple: &Integer) -> Integer {
        if self.denominator == *multiple {
            self.numerator.clone()
        } else {
            multiple / &self.denominator * &self.numerator
        }
    }

    /// The numerators over the least common denominator, and that denominator.
    pub(crate) fn cleared(values: &[Self]) -> (Vec<Integer>, Integer) {
        let common = Self::common_denominator(values);
        (values.iter().map(|value| value.times_multiple(&common)).collect(), common)
    }
}

impl<T: Into<Integer>> From<T> for Rational {
    fn from(value: T) -> Self {
        Self { numerator: value.into(), denominator: Integer::ONE }
    }
}

impl From<Rational> for Elem<Rationals> {
    fn from(value: Rational) -> Self {
        Self::from_raw(Rationals, value)
    }
}

impl TryFrom<Rational> for Integer {
    type Error = Error;

    fn try_from(value: Rational) -> Result<Self> {
        if value.denominator.is_one() {
            Ok(value.numerator)
        } else {
            Err(Error::invalid(format!("{value} is not an integer")))
        }
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.denominator.is_one() {
            write!(f, "{}", self.numerator)
        } else {
            write!(f, "{}/{}", self.numerator, self.denominator)
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Ring for Rationals {
    type Element = Rational;

    fn zero(&self) -> Rational {
        Integer::ZERO.into()
    }
    fn one(&self) -> Rational {
        Integer::ONE.into()
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        if a.numerator.is_zero() || b.numerator.is_zero() {
            return if a.numerator.is_zero() { b } else { a }.clone();
        } else if a.denominator == b.denominator {
            return Rational::reduced(&a.numerator + &b.numerator, a.denominator.clone());
        }
        // Only the denominators' common part can cancel (Henrici).
        let shared = a.denominator.gcd(&b.denominator);
        let (a_rest, b_rest) = (&a.denominator / &shared, &b.denominator / &shared);
        let sum = Rational::reduced(&a.numerator * &b_rest + &b.numerator * &a_rest, shared);
        Rational { numerator: sum.numerator, denominator: sum.denominator * a_rest * b_rest }
    }

    fn neg(&self, a: &Rational) -> Rational {
        Rational { numerator: -&a.numerator, denominator: a.denominator.clone() }
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        if a.denominator.is_one() && b.denominator.is_one() {
            return (&a.numerator * &b.numerator).into();
        }
        let [x, y] = [(a, b), (b, a)]
            .map(|(top, bottom)| Rational::reduced(top.numerator.clone(), bottom.denominator.clone()));
        Rational { numerator: x.numerator * y.numerator, denominator: x.denominator * y.denominator }
    }

    fn is_zero(&self, a: &Rational) -> bool {
        a.numerator.is_zero()
    }
    fn canonical(&self, a: Rational) -> Rational {
        a
    }
    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }
    fn integer(&self, n: &Integer) -> Rational {
        n.into()
    }

    fn dot(&self, a: &[Rational], b: &[Rational]) -> Rational {
        let len = a.len().min(b.len());
        let ((a, a_denominator), (b, b_denominator)) =
            (Rational::cleared(&a[..len]), Rational::cleared(&b[..len]));
        Rational::reduced(Integers.dot(&a, &b), a_denominator * b_denominator)
    }

    #[inline]
    fn convolve(&self, a: &[Rational], b: &[Rational], start: usize, out: &mut [Rational]) {
        let ((a, a_denominator), (b, b_denominator)) = (Rational::cleared(a), Rational::cleared(b));
        let (mut product, denominator) = (vec![Integer::ZERO; out.len()], a_denominator * b_denominator);
        Integers.convolve(&a, &b, start, &mut product);
        out.iter_mut()
            .zip(product)
            .for_each(|(slot, numerator)| *slot = Rational::reduced(numerator, denominator.clone()));
    }

    fn growth_bits(&self, a: &Rational) -> usize {
        Integers.growth_bits(&a.numerator) + Integers.growth_bits(&a.denominator)
    }
}

impl Field for Rationals {
    type Kind = kind::Rational;
    const OVER_RATIONALS: OverRationals = OverRationals::Itself;

    fn inv(&self, a: &Rational) -> Option<Rational> {
        a.inverse()
    }
    fn tuned_methods(&self) -> impl PolyMethods<Rational> {
        self
    }
}
