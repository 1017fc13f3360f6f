//! The formula for the roots of a quadratic, in odd characteristic.

use super::dense::Dense;
use crate::algebra::FiniteField;
use crate::cutoffs;
use crate::poly::Poly;

/// Whether a square root is one or two short powers. In a large extension, a power by `q` loses to the
/// doublings of the general method. If `2^v` divides `q - 1`, the root takes about `v²/4` more products.
fn has_cheap_square_roots<F: FiniteField>(dense: &Dense<F>) -> bool {
    if !dense.p.bit(0) || dense.field.degree() > cutoffs::quadratic_formula_degree() {
        return false;
    }
    let units = dense.field.order() - 1;
    units.trailing_zeros().pow(2) <= 16 * units.bits()
}

/// The factors of a monic quadratic, unless the general method is better. A square gives one twice.
pub fn factor<F: FiniteField>(dense: &Dense<F>, f: &Poly<F>) -> Option<Vec<Poly<F>>> {
    if !has_cheap_square_roots(dense) {
        return None;
    }
    let field = dense.field;
    let centre = field.mul(&f.get(1), &field.integer(&(&dense.p >> 1)));
    Some(match field.sqrt(&field.sub(&field.square(&centre), &f.get(0))) {
        Some(radius) => {
            vec![dense.linear(&field.add(&centre, &radius)), dense.linear(&field.sub(&centre, &radius))]
        }
        None => vec![f.clone()],
    })
}
