//! Strategies for elements and polynomials.

use proptest::collection::{SizeRange, vec};
use proptest::prelude::*;

use crate::algebra::{Elem, FiniteField, Integer, Ring};
use crate::poly::{MPoly, Poly};

fn integers(limbs: usize) -> impl Strategy<Value = Integer> + Clone {
    let large = (any::<bool>(), vec(any::<u64>(), 1..=limbs))
        .prop_map(|(negative, limbs)| Integer::from_signed_limbs((negative, &limbs)));
    prop_oneof![1 => (-2i64..=2).prop_map(Integer::from), 3 => large]
}

/// Elements of any ring: sums of integers times products of the ring's generators.
pub fn elements<R: Ring>(ring: R) -> BoxedStrategy<Elem<R>> {
    let generators: Vec<_> =
        ring.generators().into_iter().map(|(_, value)| Elem::from_raw(ring.clone(), value)).collect();
    let term = (integers(ring.characteristic().limbs().len().max(2)), vec(0..3u64, generators.len()));
    let sum = move |terms: Vec<(Integer, Vec<u64>)>| {
        let value = |(n, exponents): (Integer, Vec<u64>)| {
            generators.iter().zip(exponents).fold(ring.element(n), |c, (g, e)| c * g.pow(e))
        };
        terms.into_iter().map(value).fold(ring.element(0), |sum, term| sum + term)
    };
    vec(term, 1..=3).prop_map(sum).boxed()
}

/// Elements of a finite field: nearly uniform, with extra weight on coordinates next to 0 and p.
pub fn finite_elements<F: FiniteField>(field: F) -> BoxedStrategy<Elem<F>> {
    let coordinate = integers(field.characteristic().limbs().len());
    let coordinates = prop_oneof![1 => vec(coordinate.clone(), 0..=1), 7 => vec(coordinate, field.degree())];
    coordinates
        .prop_map(move |coordinates| Elem::from_raw(field.clone(), field.with_coordinates(&coordinates)))
        .boxed()
}

/// Dense polynomials with a number of coefficients in a range. The top ones may be zero.
pub fn polynomials<R: Ring>(
    ring: R,
    elements: impl Strategy<Value = Elem<R>>,
    len: impl Into<SizeRange>,
) -> impl Strategy<Value = Poly<R>> {
    vec(elements, len).prop_map(move |coefficients| {
        Poly::new(ring.clone(), coefficients.into_iter().map(Elem::into_raw).collect())
    })
}

/// Sparse polynomials with a number of terms in a range, and at most this degree in each variable.
pub fn sparse_polynomials<R: Ring, const N: usize>(
    ring: R,
    elements: impl Strategy<Value = Elem<R>>,
    terms: impl Into<SizeRange>,
    degree: usize,
) -> impl Strategy<Value = MPoly<R, N>> {
    vec((vec(0..=degree, N), elements), terms)
        .prop_filter_map("an exponent is too large", move |terms| MPoly::from_terms(ring.clone(), terms).ok())
}
