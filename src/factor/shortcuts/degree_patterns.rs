//! Degree patterns: a true factor's degree is a sum of local factors' degrees, at every place.

use crate::algebra::Ring;
use crate::poly::Poly;

pub struct Degrees {
    possible: Vec<bool>,
    /// How many proper degrees were possible before the last restriction.
    before: usize,
}

impl Degrees {
    pub fn new(degree: usize) -> Self {
        Self { possible: vec![true; degree + 1], before: usize::MAX }
    }

    /// Takes the parts of a distinct-degree split, and returns their number of irreducible factors.
    pub fn restrict<R: Ring>(&mut self, parts: &[(Poly<R>, usize)]) -> usize {
        let (mut sums, mut count) = (vec![false; self.possible.len()], 0);
        (sums[0], self.before) = (true, self.proper_count());
        for &degree in
            parts.iter().flat_map(|(part, degree)| std::iter::repeat_n(degree, part.deg() / degree))
        {
            (degree..sums.len()).rev().for_each(|sum| sums[sum] |= sums[sum - degree]);
            count += 1;
        }
        self.possible.iter_mut().zip(sums).for_each(|(possible, is_sum)| *possible &= is_sum);
        count
    }

    /// How many degrees a proper factor could have.
    pub fn proper_count(&self) -> usize {
        self.possible.iter().filter(|&&possible| possible).count().saturating_sub(2)
    }

    pub fn has_narrowed(&self) -> bool {
        self.proper_count() < self.before
    }

    /// Whether the last pattern, of `count` factors, suggests an irreducible polynomial that more
    /// patterns could prove so.
    pub fn is_promising(&self, count: usize) -> bool {
        count <= self.possible.len().ilog2() as usize + 1 && 2 * self.proper_count() < self.possible.len()
    }
}
