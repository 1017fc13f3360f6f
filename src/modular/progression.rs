//! Bivariate images of a sparse polynomial at the powers `β, β², β³, …` of a point.
//!
//! A term whose monomial has the value r at β has the value `c·r^k` at `β^k`. So each coefficient of
//! the k-th image is a weighted power sum `Σ c·r^k`. Baby steps `r^i` and giant steps `c·r^(jm)` turn
//! most of that work into dot products.

use crate::algebra::FiniteField;
use crate::kernel::runtime::threads;
use crate::poly::{BiPoly, MPoly, Poly};

/// A polynomial whose terms run through geometric progressions.
pub struct Progression<'a, F: FiniteField> {
    pub f: &'a MPoly<F>,
    /// For each term, c: its coefficient times its monomial in the variables that stay fixed.
    pub weights: Vec<F::Element>,
    /// For each term, r: its monomial in the variables that move, at β.
    pub ratios: Vec<F::Element>,
}

impl<F: FiniteField> Progression<'_, F> {
    /// The images in x and y at `count` successive powers of β, from the positive power `first`.
    pub fn images(&self, [x, y]: [usize; 2], first: usize, count: usize) -> Vec<BiPoly<F>> {
        let f = self.f;
        let field = f.ring();
        let width = f.degree_in(x) + 1;
        let height = f.degree_in(y) + 1;

        // The terms that fall on each monomial in x and y, row after row.
        let mut members = vec![Vec::new(); width * height];
        for term in 0..f.term_count() {
            members[f.exponent(term, y) * width + f.exponent(term, x)].push(term);
        }
        let sums_at = |monomial: usize| self.power_sums(&members[monomial], first, count);
        let sums = threads::map(members.len(), f.term_count() * count, &sums_at);

        let image = |k: usize| {
            let coefficient = |sums: &Vec<F::Element>| sums.get(k).cloned().unwrap_or_else(|| field.zero());
            let mut rows = Vec::with_capacity(height);
            for row in sums.chunks(width) {
                rows.push(Poly::from_stored(field.clone(), row.iter().map(coefficient).collect()));
            }
            BiPoly::from_rows(field, rows)
        };
        threads::map(count, members.len() * count, &image)
    }

    /// `Σ c·r^k` over some terms, for `count` values of k from `first`. Empty if there are no terms.
    fn power_sums(&self, terms: &[usize], first: usize, count: usize) -> Vec<F::Element> {
        if terms.is_empty() {
            return Vec::new();
        }
        let field = self.f.ring();
        let select = |all: &[F::Element]| terms.iter().map(|&term| all[term].clone()).collect::<Vec<_>>();
        let times = |a: &[F::Element], b: &[F::Element]| {
            a.iter().zip(b).map(|(a, b)| field.mul(a, b)).collect::<Vec<_>>()
        };

        // Baby step i holds each r^(i + 1).
        let m = count.isqrt();
        let mut baby_steps = vec![select(&self.ratios)];
        for i in 1..m {
            baby_steps.push(times(&baby_steps[i - 1], &baby_steps[0]));
        }

        // The giant step holds each c·r^(k - 1), for the next k.
        let mut giant_step = select(&self.weights);
        if first > 1 {
            let exponent = (first - 1).into();
            for (weight, ratio) in giant_step.iter_mut().zip(&baby_steps[0]) {
                *weight = field.mul(weight, &field.pow(ratio, &exponent));
            }
        }

        let mut sums = Vec::with_capacity(count);
        loop {
            for baby_step in &baby_steps[..m.min(count - sums.len())] {
                sums.push(field.dot(&giant_step, baby_step));
            }
            if sums.len() == count {
                return sums;
            }
            giant_step = times(&giant_step, &baby_steps[m - 1]);
        }
    }
}
