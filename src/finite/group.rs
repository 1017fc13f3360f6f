//! The cyclic group of the non-zero elements, from the prime factors of its order.

use super::enumerate::Generators;
use super::logarithm::pohlig_hellman;
use crate::algebra::{Control, Elem, Error, FiniteField, Integer, Result, same_ring};

/// A positive integer, as powers of distinct primes.
pub(super) type PrimePowers = Vec<(Integer, usize)>;

#[inline]
pub(super) fn multiply_out(powers: &[(Integer, usize)]) -> Integer {
    powers.iter().map(|(prime, exponent)| prime.pow(*exponent)).product()
}

/// The non-zero elements of a field of q elements, with `q - 1` factored once for many questions.
///
/// Factoring is the costly step in a large field, and [may be out of reach](Integer::prime_factors).
/// The shorthands on [`Elem`] repeat it at each call.
///
/// ```
/// use splitfield::finite::MultiplicativeGroup;
/// use splitfield::prelude::*;
///
/// let control = Control::new();
/// let group = MultiplicativeGroup::new(Gf::<2, 8>, &control)?;
/// let a = Gf::<2, 8>::generator();
/// assert_eq!(group.order_factors(), [(3.into(), 1), (5.into(), 1), (17.into(), 1)]);
/// assert_eq!(group.order_of(&a)?, 51.into());
/// assert_eq!(group.generator()?, a + 1);
/// assert_eq!(group.log(&a, &(a + 1), &control)?, Some(25.into()));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MultiplicativeGroup<F> {
    field: F,
    factors: PrimePowers,
}

impl<F: FiniteField> MultiplicativeGroup<F> {
    /// Factors the order.
    pub fn new(field: F, control: &Control) -> Result<Self> {
        let factors =
            control.run(|| field.characteristic().factors_of_power_minus_one(field.degree(), control))?;
        Ok(Self { field, factors })
    }

    /// The prime factors of `q - 1` in ascending order, with their multiplicities.
    pub fn order_factors(&self) -> &[(Integer, usize)] {
        &self.factors
    }

    /// The least `n > 0` with `a^n = 1`.
    pub fn order_of(&self, a: &Elem<F>) -> Result<Integer> {
        Ok(multiply_out(&self.factored_order_of(&self.member(a)?)))
    }

    /// The primitive element with the least [integer form](Elem::integer_form).
    pub fn generator(&self) -> Result<Elem<F>> {
        let generator = element_of_order(&self.field, &self.factors)?;
        Ok(Elem::from_raw(self.field.clone(), generator))
    }

    /// The least `n ≥ 0` with `base^n = a`, if there is one.
    ///
    /// By Pohlig and Hellman's method, that takes about `√r` products, where r is the largest prime
    /// factor of the order of `a`. So give the control a deadline if r may have over 50 bits.
    pub fn log(&self, a: &Elem<F>, base: &Elem<F>, control: &Control) -> Result<Option<Integer>> {
        same_ring(&a.ring, &self.field)?;
        let a = a.canonical_in(&self.field);
        let base = self.member(base)?;
        control.run(|| {
            let order = self.factored_order_of(&base);
            // A cyclic group has only one subgroup of each order.
            if !self.field.is_one(&self.field.pow(&a, &multiply_out(&order))) {
                return Ok(None);
            }
            pohlig_hellman(&self.field, &a, &base, &order, control).map(Some)
        })
    }

    fn member(&self, a: &Elem<F>) -> Result<F::Element> {
        same_ring(&a.ring, &self.field)?;
        match a.canonical_in(&self.field) {
            zero if self.field.is_zero(&zero) => Err(Error::invalid("0 is not in the multiplicative group")),
            unit => Ok(unit),
        }
    }

    fn factored_order_of(&self, a: &F::Element) -> PrimePowers {
        let units = self.field.order() - 1;
        let mut order = Vec::new();
        for (prime, most) in &self.factors {
            let mut power = self.field.pow(a, &(&units / prime.pow(*most)));
            let mut exponent = 0;
            while exponent < *most && !self.field.is_one(&power) {
                power = self.field.pow(&power, prime);
                exponent += 1;
            }
            if exponent > 0 {
                order.push((prime.clone(), exponent));
            }
        }
        order
    }
}

/// For a divisor n of `q - 1`, the first power `c^((q - 1)/n)` that has order n, as c runs through
/// the [`Generators`].
pub(super) fn element_of_order<F: FiniteField>(
    field: &F,
    factors: &[(Integer, usize)],
) -> Result<F::Element> {
    let n = multiply_out(factors);
    let cofactor = (field.order() - 1) / &n;
    for candidate in Generators::new(field)? {
        let power = field.pow(&candidate.value, &cofactor);
        if factors.iter().all(|(prime, _)| !field.is_one(&field.pow(&power, &(&n / prime)))) {
            return Ok(power);
        }
    }
    Err(Error::invalid("the ring has no primitive element, so it is not a field"))
}

/// Shorthands for a [`MultiplicativeGroup`] with no deadline.
impl<F: FiniteField> Elem<F> {
    /// The least `n > 0` for which the n-th power is 1. Zero has none.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let two = Elem::<Fp<7>>::from(2);
    /// assert_eq!(two.multiplicative_order()?, 3.into());
    /// assert!(!two.is_primitive()?);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn multiplicative_order(&self) -> Result<Integer> {
        MultiplicativeGroup::new(self.ring.clone(), &Control::new())?.order_of(self)
    }

    /// Whether the powers of this element are all the non-zero ones.
    pub fn is_primitive(&self) -> Result<bool> {
        let is_zero = self.ring.is_zero(&self.canonical_in(&self.ring));
        Ok(!is_zero && self.multiplicative_order()? == self.ring.order() - 1)
    }

    /// The primitive element with the least [integer form](Self::integer_form).
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let g = Elem::primitive(Fp::<41>)?;
    /// assert_eq!(g, 6.into());
    /// assert_eq!(g.pow(29).log(&g)?, Some(29.into()));
    /// assert_eq!(g.log(&g.pow(2))?, None);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn primitive(field: F) -> Result<Self> {
        MultiplicativeGroup::new(field, &Control::new())?.generator()
    }

    /// The [discrete logarithm](MultiplicativeGroup::log): the least `n ≥ 0` with `base^n = self`.
    pub fn log(&self, base: &Self) -> Result<Option<Integer>> {
        self.log_with(base, &Control::new())
    }

    /// [`log`](Self::log) under a control.
    pub fn log_with(&self, base: &Self, control: &Control) -> Result<Option<Integer>> {
        MultiplicativeGroup::new(self.ring.clone(), control)?.log(self, base, control)
    }
}
