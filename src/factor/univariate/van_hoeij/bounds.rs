//! Bounds on the coefficients of `f·g'/g`, for every factor g of f at once (the CLD bounds of Hart,
//! van Hoeij and Novocin).
//!
//! All sizes here are logarithms to base 2.

use std::ops::Range;

use crate::algebra::Integer;
use crate::poly::Poly;
use crate::ring::Integers;

/// An upper bound on the logarithm of `|n|`.
pub fn bits(n: &Integer) -> f64 {
    n.bits() as f64
}

/// What the bounds need to know of f.
pub struct LogDerivativeBounds {
    /// An upper bound on each coefficient of f, or `None` for zero.
    sizes: Vec<Option<f64>>,
}

impl LogDerivativeBounds {
    pub fn new(f: &Poly<Integers>) -> Self {
        Self { sizes: f.coefficients.iter().map(|c| (!c.is_zero()).then(|| bits(c))).collect() }
    }

    /// A bound on coefficient j of any `f·g'/g`.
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

        // There are fewer than `len` roots, and as many terms for each. Two bits cover the rounding here.
        largest_term + 2.0 * (len as f64).log2() + 2.0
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
