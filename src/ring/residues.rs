//! The integers modulo a number of any size, and polynomial products over the integers.

use std::sync::Arc;

use dashu_int::fast_div::ConstDivisor;

use crate::algebra::tuning::Shape;
use crate::algebra::{FiniteField, Integer, Ring, slices};
use crate::cutoffs;
use crate::kernel::limb;
use crate::kernel::runtime::interrupt;

/// Z/nZ for n > 1, on residues in `0..n`.
#[derive(Clone, Debug)]
pub struct IntegersModulo(Arc<(Integer, ConstDivisor)>);

impl IntegersModulo {
    pub fn new(modulus: &Integer) -> Self {
        Self(Arc::new((modulus.clone(), ConstDivisor::new(modulus.magnitude()))))
    }

    pub fn modulus(&self) -> &Integer {
        &self.0.0
    }

    fn reduce(&self, n: Integer) -> Integer {
        interrupt::spend(n.limbs().len().pow(2));
        let remainder = Integer(n.0 % &self.0.1);
        if remainder.is_negative() { remainder + self.modulus() } else { remainder }
    }
}

impl PartialEq for IntegersModulo {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.modulus() == other.modulus()
    }
}

pub fn integer_dot(a: &[Integer], b: &[Integer]) -> Integer {
    let sum = Integer(a.iter().zip(b).map(|(x, y)| &x.0 * &y.0).sum());
    interrupt::spend(a.len() * sum.limbs().len());
    sum
}

/// Coefficients `start..` of a product over the integers, by transforms.
pub fn convolve_integers(a: &[Integer], b: &[Integer], start: usize, out: &mut [Integer]) {
    let left: Vec<_> = a.iter().map(Integer::signed_limbs).collect();
    let right: Option<Vec<_>> = (!std::ptr::eq(a, b)).then(|| b.iter().map(Integer::signed_limbs).collect());
    let (count, mut slots) = (out.len(), out.iter_mut());
    limb::product::convolve_integers(&left, right.as_ref().unwrap_or(&left), start, count, |value| {
        *slots.next().expect("one value comes for each slot") = Integer::from_signed_limbs(value);
    });
}

/// A softly linear [`Ring::convolve`] for any prime field, by way of the integers.
pub fn convolve_in_prime_field<F: FiniteField>(
    field: &F,
    a: &[F::Element],
    b: &[F::Element],
    start: usize,
    out: &mut [F::Element],
) {
    if a.len().min(b.len()).min(out.len()) < 2 * cutoffs::limb_transform() || field.degree() > 1 {
        return slices::convolve(field, a, b, start, out);
    }
    let [a, b] = [a, b].map(|operand| operand.iter().flat_map(|x| field.coordinates(x)).collect::<Vec<_>>());
    let mut product = vec![Integer::ZERO; out.len()];
    convolve_integers(&a, &b, start, &mut product);
    out.iter_mut().zip(&product).for_each(|(slot, n)| *slot = field.integer(n));
}

impl Ring for IntegersModulo {
    type Element = Integer;

    fn zero(&self) -> Integer {
        Integer::ZERO
    }
    fn one(&self) -> Integer {
        Integer::ONE
    }
    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        let sum = a + b;
        if sum >= *self.modulus() { Integer(sum.0 - &self.modulus().0) } else { sum }
    }
    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        let difference = a - b;
        if difference.is_negative() { Integer(difference.0 + &self.modulus().0) } else { difference }
    }
    fn neg(&self, a: &Integer) -> Integer {
        self.sub(&Integer::ZERO, a)
    }
    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        self.reduce(a * b)
    }
    fn canonical(&self, a: Integer) -> Integer {
        self.reduce(a)
    }
    fn characteristic(&self) -> Integer {
        self.modulus().clone()
    }
    fn integer(&self, n: &Integer) -> Integer {
        self.reduce(n.clone())
    }
    fn dot(&self, a: &[Integer], b: &[Integer]) -> Integer {
        self.reduce(integer_dot(a, b))
    }
    fn shape(&self) -> Shape {
        // Products that allocate make transforms pay as early as long elements would.
        Shape { weight: 8, ..Shape::FIXED }
    }

    #[inline]
    fn convolve(&self, a: &[Integer], b: &[Integer], start: usize, out: &mut [Integer]) {
        if a.len().min(b.len()).min(out.len()) < cutoffs::integer_transform() {
            return slices::convolve_schoolbook(self, a, b, start, out);
        }
        convolve_integers(a, b, start, out);
        out.iter_mut().for_each(|c| *c = self.reduce(std::mem::take(c)));
    }
}
