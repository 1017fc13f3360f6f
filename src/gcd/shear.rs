//! A change of variables that spreads the terms over many powers of the last one, y.
//!
//! [Hu and Monagan's method](super::hu_monagan) takes images in proportion to the longest coefficient in y,
//! which holds most of the terms if the degrees are low. Putting `x·y^w` for each other variable x, with
//! different weights w, separates them. Up to powers of y that is an automorphism, so it keeps the gcd.

use crate::algebra::Ring;
use crate::cutoffs;
use crate::poly::MPoly;

pub struct Shear {
    /// For each variable but the last.
    weights: Vec<usize>,
}

impl Shear {
    /// The shear for two operands, if it is likely to serve better than the images in `main`.
    pub fn new<R: Ring>(a: &MPoly<R>, b: &MPoly<R>, main: usize) -> Option<Self> {
        let y = a.variable_count() - 1;
        let terms = a.term_count().min(b.term_count());
        if terms < cutoffs::sheared_terms() || a.valuations()[y] + b.valuations()[y] > 0 {
            return None;
        }
        // At about this degree in y, an image's gcd costs as much as its pass over the terms.
        let degree = cutoffs::sheared_degree_percent() * terms.isqrt() / 100;
        let spread = degree / a.total_degree()?.max(b.total_degree()?);
        if spread < cutoffs::least_shear() {
            return None;
        }

        let mut lengths = vec![0; a.degree_in(main) + 1];
        a.column(main).for_each(|power| lengths[power] += 1);
        let is_crowded = lengths.iter().any(|&len| len * cutoffs::crowded_share() > a.term_count());
        is_crowded.then(|| Self { weights: (0..y).map(|x| 1 + (spread * (y - x)).div_ceil(y)).collect() })
    }

    /// The power of y that a monomial gains.
    fn gain(&self, exponents: &[usize]) -> usize {
        self.weights.iter().zip(exponents).map(|(weight, exponent)| weight * exponent).sum()
    }

    /// The image of f, without its power of y. The terms keep their order.
    pub fn apply<R: Ring>(&self, f: &MPoly<R>) -> MPoly<R> {
        self.with_powers(f, &|exponents| exponents[self.weights.len()] + self.gain(exponents))
    }

    /// The polynomial that has this image, and that y does not divide.
    pub fn undo<R: Ring>(&self, f: &MPoly<R>) -> MPoly<R> {
        let most_gain = self.gain(&f.degrees());
        self.with_powers(f, &|exponents| exponents[self.weights.len()] + most_gain - self.gain(exponents))
    }

    /// Gives each term another power of y, and divides by the least of them.
    fn with_powers<R: Ring>(&self, f: &MPoly<R>, power_of: &dyn Fn(&[usize]) -> usize) -> MPoly<R> {
        let y = self.weights.len();
        let moved = f.map_exponents(y + 1, |old, new| {
            new.copy_from_slice(old);
            new[y] = power_of(old);
        });
        let mut least = vec![0; y + 1];
        least[y] = moved.valuations()[y];
        if least[y] == 0 { moved } else { moved.div_monomial(&least) }
    }
}
