//! A polynomial from the power sums of its roots, in softly linear time (Schönhage, *The Fundamental
//! Theorem of Algebra in Terms of Computational Complexity*).
//!
//! With `S = s₁x + s₂x² + …`, the reversal g of the polynomial solves `x·g' + g·S = 0`. Term by term that is
//! Newton's identities, and Newton's iteration doubles the terms that are known.

use super::Poly;
use super::dense::product_range;
use crate::algebra::{Field, slices};

impl<F: Field> Poly<F> {
    /// The monic polynomial of degree n whose roots have these power sums, from the first to the n-th.
    /// The characteristic is 0 or above n.
    pub(crate) fn from_power_sums(field: &F, sums: &[F::Element]) -> Self {
        let mut weights = Vec::with_capacity(sums.len());
        for k in 1..=sums.len() {
            weights.push(field.small_integer(-(k as i64)));
        }
        slices::invert_all(field, &mut weights);
        reversal(field, sums, &weights).reversed(sums.len() + 1)
    }
}

/// One term of g more than there are sums. The weight beside the k-th sum is `-1/k`.
fn reversal<F: Field>(field: &F, sums: &[F::Element], weights: &[F::Element]) -> Poly<F> {
    let n = sums.len();
    if !Poly::suits_newton(field, n / 2) {
        let mut coefficients = vec![field.one(); n + 1];
        for k in 1..=n {
            let sum = field.dot(&coefficients[n - k + 1..], &sums[..k]);
            coefficients[n - k] = field.mul(&sum, &weights[k - 1]);
        }
        coefficients.reverse();
        return Poly::from_stored(field.clone(), coefficients);
    }

    // The solution is g·(1 + h), where x·h' is minus the residual over g.
    let half = n / 2;
    let mut g = reversal(field, &sums[..half], weights);
    let residual = g.with(product_range(field, &g.coefficients, sums, half..n));
    let mut h = residual.div_series_by(&g, n - half, &field.one());
    for (term, weight) in h.coefficients.iter_mut().zip(&weights[half..]) {
        *term = field.mul(term, weight);
    }
    g.add_shifted(&g.mul_truncated(&h, n - half), half + 1);
    g
}
