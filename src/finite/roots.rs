//! n-th roots and roots of unity, for which only n is factored, and not `q - 1`.
//!
//! As in the method of Adleman, Manders and Miller, the group is the product of a part whose order is
//! prime to n, where a root is a power, and the rest, where it comes from a discrete logarithm.

use super::group::{element_of_order, multiply_out};
use super::logarithm::pohlig_hellman;
use crate::algebra::{Control, Elem, Error, FiniteField, Integer, Result};

impl<F: FiniteField> Elem<F> {
    /// An element of order exactly n, which must divide `q - 1`. It is the same in every run, and for
    /// a power of two it is [`root_of_unity`](Self::root_of_unity).
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let root = Elem::primitive_root_of_unity(Gf::<2, 8>, 17)?;
    /// assert_eq!(root.multiplicative_order()?, 17.into());
    /// assert!(Elem::primitive_root_of_unity(Gf::<2, 8>, 7).is_err());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn primitive_root_of_unity(field: F, n: u64) -> Result<Self> {
        let units = field.order() - 1;
        if n == 0 || !(&units % Integer::from(n)).is_zero() {
            let message = format!("the field has no element of order {n}, which does not divide {units}");
            return Err(Error::invalid(message));
        }

        let twos = n.trailing_zeros();
        let mut root = field.element(1);
        if twos > 0 {
            root = Self::root_of_unity(field.clone(), twos as usize).expect("the order divides q - 1");
        }
        if n >> twos > 1 {
            let odd_part = element_of_order(&field, &Integer::from(n >> twos).prime_factors()?)?;
            root.value = field.mul(&root.value, &odd_part);
        }
        Ok(root)
    }

    /// One solution of `x^n = self` for `n > 0`, if there is any. It is the same in every run.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let eight = Elem::<Fp<13>>::from(8);
    /// assert_eq!(eight.nth_root(3)?.map(|root| root.pow(3)), Some(eight));
    /// assert_eq!(eight.nth_roots(3)?, [2, 5, 6].map(Elem::from));
    /// assert_eq!(eight.nth_root(2)?, None);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn nth_root(&self, n: u64) -> Result<Option<Self>> {
        self.nth_root_with(n, &Control::new())
    }

    /// [`nth_root`](Self::nth_root) under a control.
    pub fn nth_root_with(&self, n: u64, control: &Control) -> Result<Option<Self>> {
        if n == 0 {
            return Err(Error::invalid("the index of a root must be positive"));
        }
        let a = self.canonical_in(&self.ring);
        let root = control.run(|| nth_root(&self.ring, &a, &n.into(), control))?;
        Ok(root.map(|root| self.with(root)))
    }

    /// All the solutions of `x^n = self` for `n > 0`, in the canonical order.
    pub fn nth_roots(&self, n: u64) -> Result<Vec<Self>> {
        self.nth_roots_with(n, &Control::new())
    }

    /// [`nth_roots`](Self::nth_roots) under a control.
    pub fn nth_roots_with(&self, n: u64, control: &Control) -> Result<Vec<Self>> {
        let Some(mut root) = self.nth_root_with(n, control)? else { return Ok(Vec::new()) };
        if root.is_zero() {
            return Ok(vec![root]);
        }
        let count = (self.ring.order() - 1).gcd(&n.into()).saturating_usize();
        control.reserve::<Self>(&[count])?;

        let unity = Self::primitive_root_of_unity(self.ring.clone(), count as u64)?;
        let mut roots = Vec::with_capacity(count);
        for _ in 0..count {
            control.check()?;
            root *= &unity;
            roots.push(root.clone());
        }
        roots.sort_unstable();
        Ok(roots)
    }
}

fn nth_root<F: FiniteField>(
    field: &F,
    a: &F::Element,
    n: &Integer,
    control: &Control,
) -> Result<Option<F::Element>> {
    if field.is_zero(a) {
        return Ok(Some(field.zero()));
    }
    let units = field.order() - 1;
    let common = units.gcd(n);
    if !field.is_one(&field.pow(a, &(&units / &common))) {
        return Ok(None);
    }

    // `q - 1 = s·t`, where t is prime to n and every prime of s divides n.
    let mut factors_of_s = Vec::new();
    let mut t = units;
    for (prime, _) in common.prime_factors_with(control)? {
        let mut exponent = 0;
        while (&t % &prime).is_zero() {
            t /= &prime;
            exponent += 1;
        }
        factors_of_s.push((prime, exponent));
    }

    // The guess is a root but for an error whose order divides s.
    let guess = field.pow(a, &n.inverse_mod(&t).expect("t is prime to n"));
    let error = field.div(a, &field.pow(&guess, n)).expect("the guess is not zero");
    if field.is_one(&error) {
        return Ok(Some(guess));
    }

    // The error is an n-th power, so the gcd divides its logarithm.
    let generator = element_of_order(field, &factors_of_s)?;
    let logarithm = pohlig_hellman(field, &error, &generator, &factors_of_s, control)?;
    let reduced_order = multiply_out(&factors_of_s) / &common;
    let inverse = (n / &common).inverse_mod(&reduced_order).expect("the gcd was divided out");
    Ok(Some(field.mul(&guess, &field.pow(&generator, &(logarithm / common * inverse)))))
}
