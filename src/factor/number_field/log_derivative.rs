//! The coefficients of `f·g′/g`, which add over products of factors g, and bounds on them for every true
//! factor at once (Hart, van Hoeij and Novocin). They are smallest and cheapest near the two ends.

use super::Problem;
use super::local::{GaloisRing, LocalFactors, Residue};
use crate::algebra::{FiniteField, Integer, Ring};
use crate::cutoffs;
use crate::modular::equation_order::size_of_sum;

/// An end of `f·g′/g`.
#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Top,
    Bottom,
}

/// The size of the conjugates of each coefficient of f.
pub struct Bounds(Vec<f64>);

impl Bounds {
    #[inline]
    pub fn new(problem: &Problem) -> Self {
        Self(problem.coefficients.iter().map(|c| problem.order.conjugate_size(c)).collect())
    }

    /// The size of the conjugates of the coefficient at this distance from an end.
    ///
    /// It is a sum over roots β of coefficients of `f/(x - β)`. Horner's rule bounds one by the higher
    /// terms of f if β is small, and by the lower ones if it is large. Any radius may divide the two
    /// cases, and the best makes their bounds equal.
    pub fn of_coefficient(&self, end: End, offset: usize) -> f64 {
        let degree = self.0.len() - 1;
        let j = if end == End::Top { degree - 1 - offset } else { offset };
        let terms_at = |radius: f64| {
            let term = |(i, size): (usize, &f64)| size + radius * (i as f64 - j as f64 - 1.0);
            self.0.iter().enumerate().map(term).collect::<Vec<_>>()
        };
        let largest = |sizes: &[f64]| sizes.iter().copied().fold(f64::NEG_INFINITY, f64::max);

        let mut high = largest(&self.0) + 1.0;
        let mut low = -high;
        while (high - low) * degree as f64 > 1.0 {
            let middle = f64::midpoint(low, high);
            let terms = terms_at(middle);
            if largest(&terms[j + 1..]) > largest(&terms[..=j]) {
                high = middle;
            } else {
                low = middle;
            }
        }
        let terms = terms_at(low);
        size_of_sum(&terms[j + 1..]).max(size_of_sum(&terms[..=j])) + (degree as f64).log2()
    }

    /// The bits, beyond the weights, that leave the knapsack some to use in the first few coefficients.
    pub fn first_precision(&self) -> f64 {
        let offset = cutoffs::first_log_derivatives().min((self.0.len() - 1) / 2);
        let bound = self.of_coefficient(End::Top, offset).min(self.of_coefficient(End::Bottom, offset));
        bound + cutoffs::usable_coordinate_bits() as f64
    }
}

/// The coefficients of `scale·f·g′/g` for each factor g at a place, from one end inwards. They are those
/// of a quotient of series, in x at the bottom and in `1/x` at the top.
pub struct LogDerivatives {
    ring: GaloisRing,
    scale: Residue,
    /// The coefficients of f that have not been reached, with the next one last.
    ahead: Vec<Residue>,
    /// Those that have, times the scale, with the latest first.
    reached: Vec<Residue>,
    quotients: Vec<Quotient>,
}

/// The state for one factor g.
struct Quotient {
    derivative: Vec<Residue>,
    /// The coefficients of g after the first.
    tail: Vec<Residue>,
    /// The inverse of the first, unless that is 1.
    inverse: Option<Residue>,
    /// The coefficients so far, with the latest first.
    terms: Vec<Residue>,
}

impl LogDerivatives {
    #[inline]
    pub fn new(local: &LocalFactors, scale: &Residue, end: End) -> Self {
        let from_end = |coefficients: &[Residue]| match end {
            End::Top => coefficients.iter().rev().cloned().collect(),
            End::Bottom => coefficients.to_vec(),
        };
        let mut inverses = if end == End::Bottom { constant_inverses(local) } else { Vec::new() }.into_iter();

        let mut quotients = Vec::with_capacity(local.factors.len());
        for g in &local.factors {
            let derivative = from_end(&Vec::from_iter(g.derivative().padded(g.deg())));
            let tail = from_end(&g.coefficients).split_off(1);
            quotients.push(Quotient { derivative, tail, inverse: inverses.next(), terms: Vec::new() });
        }
        let mut ahead = from_end(&local.image.coefficients);
        ahead.reverse();
        Self { ring: local.ring().clone(), scale: scale.clone(), ahead, reached: Vec::new(), quotients }
    }

    /// The coordinates of the next coefficient, for each factor.
    #[inline]
    pub fn advance(&mut self) -> Vec<Vec<Integer>> {
        let ring = &self.ring;
        let next = self.ahead.pop().expect("f is longer than its logarithmic derivatives");
        self.reached.insert(0, ring.mul(&next, &self.scale));

        let mut coordinates = Vec::with_capacity(self.quotients.len());
        for Quotient { derivative, tail, inverse, terms } in &mut self.quotients {
            let mut term = ring.sub(&ring.dot(derivative, &self.reached), &ring.dot(tail, terms));
            if let Some(inverse) = inverse {
                term = ring.mul(&term, inverse);
            }
            coordinates.push(ring.coordinates(&term));
            terms.insert(0, term);
        }
        coordinates
    }
}

/// The inverses of the factors' constant terms, from that of their product.
#[inline]
fn constant_inverses(local: &LocalFactors) -> Vec<Residue> {
    let ring = local.ring();
    let mut product = ring.one();
    let mut inverses = Vec::with_capacity(local.factors.len());
    for g in &local.factors {
        inverses.push(product.clone());
        product = ring.mul(&product, &g.coefficients[0]);
    }

    let mut rest = local.invert(&product);
    for (inverse, g) in inverses.iter_mut().zip(&local.factors).rev() {
        *inverse = ring.mul(inverse, &rest);
        rest = ring.mul(&rest, &g.coefficients[0]);
    }
    inverses
}
