//! Transposed Vandermonde systems, which give a sparse polynomial's coefficients from its power sums.

use crate::algebra::{FiniteField, slices};
use crate::linalg::Matrix;
use crate::poly::{Points, Poly, product_range};

/// The polynomials `c[m]` with `Σ c[m]·nodes[m]^k = sums[k - 1]`, as columns. `None` if nodes coincide.
///
/// Let M vanish at the n nodes. For each power of x, let Q be the quotient by `z^n` of
/// `M·Σ sums[k - 1]·z^(n - k)`. Then `c[m]` is `Q/(z·M′)` at node m (Kaltofen and Lakshman).
pub fn solve_vandermonde<F: FiniteField>(
    field: &F,
    nodes: Vec<F::Element>,
    sums: &[&Poly<F>],
) -> Option<Matrix<F>> {
    let n = nodes.len();
    let nodes = Points::new(field, nodes);
    let master = nodes.vanishing();
    let width = sums.iter().map(|sum| sum.len()).max().unwrap_or(0);

    // The numerators Q, and after them the denominator, share one evaluation.
    let mut polynomials = Vec::with_capacity(width + 1);
    for exponent in 0..width {
        let reversed: Vec<_> = sums.iter().rev().map(|sum| sum.get(exponent)).collect();
        polynomials.push(master.with(product_range(field, &master.coefficients, &reversed, n..2 * n)));
    }
    polynomials.push(master.derivative().shifted_up(1));
    let mut values = nodes.evaluate(&polynomials);

    let mut weights = values.entries.split_off(width * n);
    if weights.iter().any(|weight| field.is_zero(weight)) {
        return None;
    }
    slices::invert_all(field, &mut weights);
    let coefficient = |exponent: usize, m: usize| field.mul(&values[(exponent, m)], &weights[m]);
    Some(Matrix::from_stored_fn(field.clone(), width, n, coefficient))
}
