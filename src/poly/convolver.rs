//! Sums of products whose operands are prepared once, as transforms where the ring has them.

use std::ops::Range;

use super::dense::product_range;
use crate::algebra::tuning::Kernels;
use crate::algebra::{Ring, Transforms};
use crate::kernel::ntt::{Plan, Spectrum};

#[derive(Clone)]
pub struct Convolver<R: Ring> {
    ring: R,
    plan: Option<Plan>,
    period: Option<usize>,
}

/// A polynomial that a [`Convolver`] has prepared.
#[derive(Clone)]
pub enum Operand<E> {
    Coefficients(Vec<E>),
    Values(Spectrum),
}

impl<E> Operand<E> {
    fn values(&self) -> &Spectrum {
        match self {
            Self::Values(spectrum) => spectrum,
            Self::Coefficients(_) => unreachable!("operands go back to the convolver that made them"),
        }
    }

    pub(super) fn coefficients(&self) -> &[E] {
        match self {
            Self::Coefficients(coefficients) => coefficients,
            Self::Values(_) => unreachable!("operands go back to the convolver that made them"),
        }
    }
}

impl<R: Ring> Convolver<R> {
    /// For results of at most `len` coefficients, each a sum of at most `terms` products.
    /// Transforms are used if `weight`, a measure like an operand's length, reaches the ring's cut-off.
    pub fn new(ring: &R, len: usize, terms: usize, weight: usize) -> Self {
        let plan = ring.kernels().transforms().filter(|t| weight >= t.cutoff()).map(|t| t.plan(len, terms));
        Self { ring: ring.clone(), plan, period: None }
    }

    /// A convolver for the lower half of results, which also takes this one's operands. If it has
    /// a [`period`](Self::period), the upper half is added to the lower.
    pub fn halved(&self) -> Self {
        match self.transforms().filter(|(t, _)| t.stride() == 1).and_then(|(_, plan)| plan.halved()) {
            Some(plan) => Self { ring: self.ring.clone(), period: Some(plan.period()), plan: Some(plan) },
            None => self.clone(),
        }
    }

    /// The n such that results are modulo `x^n - 1`.
    pub fn period(&self) -> Option<usize> {
        self.period
    }

    pub fn is_pointwise(&self) -> bool {
        self.plan.is_some()
    }

    fn transforms(&self) -> Option<(&dyn Transforms<R::Element>, &Plan)> {
        self.plan.as_ref().and_then(|plan| Some((self.ring.kernels().transforms()?, plan)))
    }

    pub fn prepare(&self, coefficients: &[R::Element]) -> Operand<R::Element> {
        match self.transforms() {
            Some((transforms, plan)) => Operand::Values(transforms.forward(plan, coefficients)),
            None => Operand::Coefficients(coefficients.to_vec()),
        }
    }

    /// The difference counts as two terms in a product.
    pub fn difference(&self, a: &Operand<R::Element>, b: &Operand<R::Element>) -> Operand<R::Element> {
        if let Some(plan) = &self.plan {
            return Operand::Values(plan.difference(a.values(), b.values()));
        }
        let mut difference = a.coefficients().to_vec();
        difference.resize(difference.len().max(b.coefficients().len()), self.ring.zero());
        self.ring.sub_slice(&mut difference, b.coefficients());
        Operand::Coefficients(difference)
    }

    /// A range of the coefficients of the sum of the pairs' products.
    #[inline(never)]
    pub fn sum(&self, pairs: &[[&Operand<R::Element>; 2]], range: Range<usize>) -> Vec<R::Element> {
        let Some((transforms, plan)) = self.transforms() else {
            let product = |[a, b]: &[&Operand<_>; 2]| {
                product_range(&self.ring, a.coefficients(), b.coefficients(), range.clone())
            };
            let sum = pairs.iter().map(product).reduce(|mut sum, product| {
                self.ring.add_slice(&mut sum, &product);
                sum
            });
            return sum.unwrap_or_else(|| vec![self.ring.zero(); range.len()]);
        };
        let mut out = vec![self.ring.zero(); range.len()];
        let pairs: Vec<_> = pairs.iter().map(|[a, b]| (a.values(), b.values())).collect();
        transforms.inverse(plan, plan.sum_of_products(&pairs), range.start, &mut out);
        out
    }
}
