//! The coefficients of `f·g'/g` for each lifted factor g, from both ends inwards.
//!
//! They are the terms of a quotient of series, in x at the bottom and in `1/x` at the top. A few of
//! them often settle the knapsack, so each is found only when it is asked for.

use super::bounds::LogDerivativeBounds;
use crate::algebra::{Integer, Ring};
use crate::poly::Poly;
use crate::ring::{Integers, IntegersModulo};

/// An end of `f·g'/g`. The coefficients near the ends are the smallest, and the cheapest to compute.
#[derive(Clone, Copy, PartialEq)]
enum End {
    Top,
    Bottom,
}

/// One coefficient of `f·g'/g`.
#[derive(Clone, Copy)]
pub struct Coefficient {
    end: End,
    /// Its distance from that end.
    pub offset: usize,
    /// Its largest size for a true factor, in bits.
    pub bound: f64,
}

/// The `depth` coefficients at each end for an f of this degree. The end with the smaller next one
/// always goes first.
pub fn coefficients_by_size(
    bounds: &LogDerivativeBounds,
    degree: usize,
    depth: usize,
) -> impl Iterator<Item = Coefficient> {
    let from_end = move |end: End| {
        let at_offset = move |offset: usize| {
            let j = if end == End::Top { degree - 1 - offset } else { offset };
            Coefficient { end, offset, bound: bounds.of_coefficient(j) }
        };
        (0..depth).map(at_offset).peekable()
    };
    let mut top = from_end(End::Top);
    let mut bottom = from_end(End::Bottom);
    std::iter::from_fn(move || match (top.peek(), bottom.peek()) {
        (Some(upper), Some(lower)) if upper.bound <= lower.bound => top.next(),
        (_, Some(_)) => bottom.next(),
        (_, None) => top.next(),
    })
}

/// The series `f·g'/g` at one end, for one g.
struct Quotient {
    /// The series g', over the first term of g.
    numerator: Vec<Integer>,
    /// The later terms of g, over the first.
    tail: Vec<Integer>,
    /// The terms so far, with the latest first.
    terms: Vec<Integer>,
}

/// The coefficients so far, for every factor of one polynomial.
pub struct LogDerivatives<'a> {
    f: &'a Poly<IntegersModulo>,
    factors: &'a [Poly<IntegersModulo>],
    top: Vec<Quotient>,
    bottom: Vec<Quotient>,
}

impl<'a> LogDerivatives<'a> {
    /// The factors are monic, and their constant terms are units.
    pub fn new(f: &'a Poly<IntegersModulo>, factors: &'a [Poly<IntegersModulo>]) -> Self {
        Self { f, factors, top: Vec::new(), bottom: Vec::new() }
    }

    /// One coefficient, for each factor.
    #[inline]
    pub fn residues(&mut self, Coefficient { end, offset, .. }: Coefficient) -> Vec<Integer> {
        let ring = self.f.ring();
        let quotients = if end == End::Top { &mut self.top } else { &mut self.bottom };
        if quotients.is_empty() {
            *quotients = start(self.factors, end);
        }

        for k in quotients[0].terms.len()..=offset {
            // The first k + 1 terms of f, with the latest first.
            let mut f_terms = Vec::with_capacity(k + 1);
            for i in (0..=k).rev() {
                f_terms.push(self.f.get(if end == End::Top { self.f.deg() - i } else { i }));
            }
            for Quotient { numerator, tail, terms } in quotients.iter_mut() {
                let term = Integers.dot(numerator, &f_terms) - Integers.dot(tail, terms);
                terms.insert(0, ring.canonical(term));
            }
        }
        quotients.iter().map(|quotient| quotient.terms[quotient.terms.len() - 1 - offset].clone()).collect()
    }
}

/// The quotients at one end, before their first terms.
#[inline]
fn start(factors: &[Poly<IntegersModulo>], end: End) -> Vec<Quotient> {
    let inverses = if end == End::Top { Vec::new() } else { inverse_constant_terms(factors) };
    let mut quotients = Vec::with_capacity(factors.len());
    for (i, g) in factors.iter().enumerate() {
        let series = if end == End::Top { g.reversed(g.len()) } else { g.scaled(&inverses[i]) };
        let numerator = if end == End::Top { g.derivative().reversed(g.deg()) } else { series.derivative() };
        let tail = series.coefficients[1..].to_vec();
        quotients.push(Quotient { numerator: numerator.coefficients, tail, terms: Vec::new() });
    }
    quotients
}

/// The inverses of the constant terms, from one inversion (Montgomery).
#[inline]
fn inverse_constant_terms(factors: &[Poly<IntegersModulo>]) -> Vec<Integer> {
    let ring = factors[0].ring();
    let mut inverses = Vec::with_capacity(factors.len());
    let mut product = Integer::ONE;
    for g in factors {
        inverses.push(product.clone());
        product = ring.mul(&product, &g.coefficients[0]);
    }

    let mut inverse = product.inverse_mod(ring.modulus()).expect("the prime is lucky");
    for (earlier_product, g) in inverses.iter_mut().zip(factors).rev() {
        *earlier_product = ring.mul(earlier_product, &inverse);
        inverse = ring.mul(&inverse, &g.coefficients[0]);
    }
    inverses
}
