//! Degree patterns (Musser's test): a true factor's degree is a sum of the degrees of some local
//! factors, at every prime or point where the polynomial stays square-free and keeps its degree.

use crate::algebra::Ring;
use crate::poly::Poly;

/// The degrees that a factor of one polynomial could have, given the patterns so far.
pub struct Degrees {
    /// Whether each degree, from 0 to that of the polynomial, is still possible.
    possible: Vec<bool>,
    /// How many proper degrees were possible before the last pattern.
    previous_count: usize,
}

impl Degrees {
    /// All the degrees up to that of the polynomial.
    pub fn new(degree: usize) -> Self {
        Self { possible: vec![true; degree + 1], previous_count: usize::MAX }
    }

    /// Keeps the degrees that the parts of a distinct-degree split allow, and returns the number of
    /// irreducible factors in those parts.
    pub fn restrict<R: Ring>(&mut self, parts: &[(Poly<R>, usize)]) -> usize {
        let mut pattern = Vec::new();
        for (part, degree) in parts {
            pattern.resize(pattern.len() + part.deg() / degree, *degree);
        }
        self.keep_subset_sums(&pattern);
        pattern.len()
    }

    /// Keeps the degrees that are sums of some of those in a pattern.
    pub fn keep_subset_sums(&mut self, pattern: &[usize]) {
        let mut is_sum = vec![false; self.possible.len()];
        is_sum[0] = true;
        for &degree in pattern {
            for sum in (degree..is_sum.len()).rev() {
                is_sum[sum] |= is_sum[sum - degree];
            }
        }

        self.previous_count = self.proper_count();
        for (possible, is_sum) in self.possible.iter_mut().zip(is_sum) {
            *possible &= is_sum;
        }
    }

    /// How many degrees a proper factor could have. Zero proves the polynomial irreducible.
    pub fn proper_count(&self) -> usize {
        self.possible.iter().filter(|&&possible| possible).count().saturating_sub(2)
    }

    /// Whether a proper factor could have at most this degree.
    pub fn allows_proper_up_to(&self, highest: usize) -> bool {
        self.possible[..self.possible.len() - 1].iter().skip(1).take(highest).any(|&possible| possible)
    }

    /// Whether the last pattern ruled out a degree, or was the first.
    pub fn has_narrowed(&self) -> bool {
        self.proper_count() < self.previous_count
    }

    /// Whether the last pattern, of `count` factors, suggests an irreducible polynomial that more
    /// patterns could prove so.
    pub fn is_promising(&self, count: usize) -> bool {
        // The number of local factors of a typical irreducible polynomial is logarithmic in its degree.
        let is_typical = count <= self.possible.len().ilog2() as usize + 1;
        let most_are_ruled_out = 2 * self.proper_count() < self.possible.len();
        is_typical && most_are_ruled_out
    }
}
