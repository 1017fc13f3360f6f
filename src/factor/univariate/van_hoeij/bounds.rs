//! Bounds on the coefficients of `f·g'/g`, for every factor g of f at once (the CLD bounds of Hart,
//! van Hoeij and Novocin).
//!
//! f has its coefficients in `Z[θ]`, where θ is a root of the monic integral m. All sizes here are
//! logarithms to base 2.

use std::ops::Range;

use crate::algebra::Integer;
use crate::poly::Poly;
use crate::ring::Integers;

/// An upper bound on the logarithm of `|n|`.
pub fn bits(n: &Integer) -> f64 {
    n.bits() as f64
}

/// What the bounds need to know of f and m.
pub struct LogDerivativeBounds {
    /// An upper bound on the conjugates of each coefficient of f, or `None` for zero.
    sizes: Vec<Option<f64>>,
    /// The size of the sum of the absolute values of m's coefficients.
    minimal_height: f64,
    minimal_degree: usize,
}

impl LogDerivativeBounds {
    /// The bounds for the f with these coefficients, each of which is a polynomial in θ.
    pub fn new(coefficients: &[Poly<Integers>], minimal: &Poly<Integers>) -> Self {
        let radius = root_bound(minimal);
        let norm: Integer = minimal.coefficients.iter().map(Integer::abs).sum();
        Self {
            sizes: coefficients.iter().map(|c| value_bound(c, radius)).collect(),
            minimal_height: bits(&norm),
            minimal_degree: minimal.deg(),
        }
    }

    /// A bound on the length of the coordinates of `m'(θ)` times coefficient j of any `f·g'/g`.
    ///
    /// That is a sum over roots β of coefficients of `f/(x - β)`. Horner's rule bounds one by the
    /// terms above j if β is small, and by the others if it is large. Any radius may divide the two
    /// cases, and the best one makes their bounds equal.
    pub fn of_coefficient(&self, j: usize) -> f64 {
        let len = self.sizes.len();
        let for_small_roots = |radius: f64| self.largest_term(j + 1..len, j, radius);
        let for_large_roots = |radius: f64| self.largest_term(0..j + 1, j, radius);

        let mut high = self.sizes.iter().flatten().copied().fold(1.0, f64::max);
        let mut low = -high;
        while (high - low) * len as f64 > 1.0 {
            let middle = f64::midpoint(low, high);
            if for_small_roots(middle) > for_large_roots(middle) {
                high = middle;
            } else {
                low = middle;
            }
        }
        let largest_term = for_small_roots(low).max(for_large_roots(low));

        // There are fewer than `len` roots, and as many terms for each.
        let conjugates = largest_term + 2.0 * (len as f64).log2();
        // Lagrange's formula gives the coordinates from the conjugates.
        conjugates + self.minimal_height + 1.5 * (self.minimal_degree as f64).log2() + 1.0
    }

    /// The size of the largest `f[i]·β^(i - j - 1)` with i in the range, for a β of this size.
    fn largest_term(&self, range: Range<usize>, j: usize, radius: f64) -> f64 {
        let mut largest: f64 = 0.0;
        for i in range {
            if let Some(size) = self.sizes[i] {
                largest = largest.max(size + radius * (i as f64 - j as f64 - 1.0));
            }
        }
        largest
    }
}

/// Fujiwara's bound on the roots of a monic polynomial.
fn root_bound(monic: &Poly<Integers>) -> f64 {
    let degree = monic.deg();
    let mut largest: f64 = 0.0;
    for i in 1..=degree {
        largest = largest.max(bits(&monic.coefficients[degree - i]) / i as f64);
    }
    1.0 + largest
}

/// A bound on the values of a polynomial in a disc, or `None` if it is zero.
fn value_bound(f: &Poly<Integers>, radius: f64) -> Option<f64> {
    let terms = f.support().map(|j| bits(&f.coefficients[j]) + radius * j as f64);
    let largest = terms.reduce(f64::max)?;
    Some(largest + (f.len() as f64).log2())
}
