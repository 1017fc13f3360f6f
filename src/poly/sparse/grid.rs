//! Proves a product of dense polynomials in several variables without forming it.
//!
//! Give each variable distinct points `a_0, a_1, …`. A polynomial whose monomials lie in a set that
//! is closed under division is zero if it vanishes at `(a_i, a_j, …)` for each `(i, j, …)` in the set.

use std::ops::Range;

use super::MPoly;
use super::monomials::Monomials;
use super::support::volume;
use crate::algebra::{Control, FiniteField, Integer, Result, slices};
use crate::cutoffs;

/// A polynomial's terms as nested dense lists, so that giving the last variable a value takes dot products.
struct Nesting {
    /// For each variable, the length of the list under each monomial in the earlier ones.
    lengths: Vec<Vec<usize>>,
    /// Each term's place among the entries of the innermost lists.
    places: Vec<usize>,
    /// The number of those entries.
    len: usize,
}

impl Nesting {
    fn of(monomials: &Monomials) -> Self {
        let lengths = vec![Vec::new(); monomials.variables()];
        let mut nesting = Self { lengths, places: vec![0; monomials.len()], len: 0 };
        nesting.lay_out(monomials, 0..monomials.len(), 0);
        nesting
    }

    /// Lays out some terms that agree in the variables before this one.
    fn lay_out(&mut self, monomials: &Monomials, terms: Range<usize>, variable: usize) {
        if variable == monomials.variables() {
            self.places[terms].fill(self.len);
            self.len += 1;
            return;
        }
        let len = if terms.is_empty() { 0 } else { monomials.exponent(terms.start, variable) + 1 };
        self.lengths[variable].push(len);

        let mut end = terms.end;
        for power in 0..len {
            let has_power = |&term: &usize| monomials.exponent(term, variable) == power;
            let count = (terms.start..end).rev().take_while(has_power).count();
            self.lay_out(monomials, end - count..end, variable + 1);
            end -= count;
        }
    }
}

/// The monomials of an alleged product, and of its factors with their multiplicities.
struct Claim<'a> {
    product: &'a Monomials,
    degrees: Vec<usize>,
    total_degree: usize,
    factors: Vec<(&'a Monomials, usize)>,
}

impl<'a> Claim<'a> {
    fn new(product: &'a Monomials, factors: Vec<(&'a Monomials, usize)>) -> Self {
        let total_degree = product.total_degree().unwrap_or(0);
        Self { product, degrees: product.degrees(), total_degree, factors }
    }

    /// The number of points that one variable may take.
    fn points(&self) -> usize {
        self.degrees.iter().max().map_or(1, |highest| highest + 1)
    }

    /// Whether a field of this order has points enough, and they cost less than the product.
    fn grid_pays(&self, order: &Integer) -> bool {
        let highest = self.points() - 1;
        let terms = self.product.len();
        let power_terms = |&(g, m): &(&Monomials, usize)| g.len().saturating_pow(m as u32) - 1;
        let products = volume(&Vec::from_iter(self.factors.iter().map(power_terms)));
        (3..64).contains(&self.degrees.len())
            && highest <= cutoffs::grid_degree()
            && *order > (2 * highest).into()
            && products / cutoffs::grid_per_term() >= terms
            && grid_size(&self.degrees, self.total_degree) / cutoffs::grid_per_term() <= terms
    }

    /// Whether the factors' degrees add up to the product's, so that one grid serves both sides.
    fn degrees_agree(&self) -> bool {
        let mut degrees = vec![0; self.degrees.len()];
        let mut total_degree = 0;
        for &(g, multiplicity) in &self.factors {
            for (sum, degree) in degrees.iter_mut().zip(g.degrees()) {
                *sum += degree * multiplicity;
            }
            total_degree += g.total_degree().unwrap_or(0) * multiplicity;
        }
        degrees == self.degrees && total_degree == self.total_degree
    }

    /// The nestings of the product, and then of the factors.
    fn nestings(&self) -> Vec<Nesting> {
        let factors = self.factors.iter().map(|&(g, _)| g);
        [self.product].into_iter().chain(factors).map(Nesting::of).collect()
    }
}

/// The number of monomials within these degrees and this total degree.
fn grid_size(degrees: &[usize], total: usize) -> usize {
    // The number of monomials of each total degree, in the variables so far.
    let mut counts = vec![1usize];
    for &degree in degrees {
        let window = |sum: usize| {
            let lower = counts.iter().take(sum + 1).skip(sum.saturating_sub(degree));
            lower.copied().fold(0, usize::saturating_add)
        };
        counts = (0..(counts.len() + degree).min(total + 1)).map(window).collect();
    }
    counts.into_iter().fold(0, usize::saturating_add)
}

struct Grid<'a, F: FiniteField> {
    field: &'a F,
    claim: &'a Claim<'a>,
    nestings: Vec<Nesting>,
    /// The powers of each point.
    powers: Vec<Vec<F::Element>>,
}

impl<F: FiniteField> Grid<'_, F> {
    /// The entries of the innermost lists of the product, which has index 0, or of a factor.
    fn entries(&self, index: usize, f: &MPoly<F>) -> Vec<F::Element> {
        let nesting = &self.nestings[index];
        let mut entries = vec![self.field.zero(); nesting.len];
        for (term, &place) in nesting.places.iter().enumerate() {
            entries[place] = f.coefficients[term].clone();
        }
        entries
    }

    /// Whether the product holds with a variable at one point, and the earlier ones at all points
    /// whose indices add up to at most `budget`. `values` are free of the later variables.
    fn holds(&self, values: &[Vec<F::Element>], variable: usize, point: usize, budget: usize) -> bool {
        let field = self.field;
        let powers = &self.powers[point];
        if variable == 0 {
            let mut product = field.one();
            for (index, &(_, multiplicity)) in self.claim.factors.iter().enumerate() {
                let value = field.dot(&values[index + 1], powers);
                for _ in 0..multiplicity {
                    product = field.mul(&product, &value);
                }
            }
            return product == field.dot(&values[0], powers);
        }

        let mut specialized = Vec::with_capacity(values.len());
        for (index, nesting) in self.nestings.iter().enumerate() {
            let lengths = &nesting.lengths[variable];
            let mut sums = Vec::with_capacity(lengths.len());
            let mut start = 0;
            for &len in lengths {
                sums.push(field.dot(&values[index][start..start + len], powers));
                start += len;
            }
            specialized.push(sums);
        }

        for next in 0..=self.claim.degrees[variable - 1].min(budget) {
            if !self.holds(&specialized, variable - 1, next, budget - next) {
                return false;
            }
        }
        true
    }
}

/// The first `count` powers of each of `count` distinct points. There are few, so a search finds repeats.
fn powers_of_points<F: FiniteField>(field: &F, count: usize, control: &Control) -> Vec<Vec<F::Element>> {
    let mut rng = control.random();
    let mut points = Vec::new();
    let mut powers = Vec::new();
    while points.len() < count {
        let point = field.random(&mut rng);
        if !points.contains(&point) {
            powers.push(slices::powers(field, &point, count));
            points.push(point);
        }
    }
    powers
}

impl<F: FiniteField> MPoly<F> {
    /// Whether this is the product of some non-zero powers in the same variables.
    #[inline(never)]
    pub(crate) fn is_product(&self, powers: &[(Self, usize)], control: &Control) -> Result<bool> {
        let field = &self.ring;
        let mut factors = Vec::new();
        for (g, multiplicity) in powers {
            factors.push((&g.monomials, *multiplicity));
        }
        let claim = &Claim::new(&self.monomials, factors);
        if !claim.grid_pays(&field.order()) {
            return Ok(Self::product_with(self, powers, control)? == *self);
        }
        if !claim.degrees_agree() {
            return Ok(false);
        }

        let point_powers = powers_of_points(field, claim.points(), control);
        let grid = Grid { field, claim, nestings: claim.nestings(), powers: point_powers };
        let mut values = vec![grid.entries(0, self)];
        for (g, _) in powers {
            values.push(grid.entries(values.len(), g));
        }

        let last = claim.degrees.len() - 1;
        let total = claim.total_degree;
        let holds_at = |point| Ok(grid.holds(&values, last, point, total - point));
        let verdicts = control.map_indices(claim.degrees[last] + 1, self.term_count() * total, &holds_at)?;
        Ok(!verdicts.contains(&false))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::Terms;
    use crate::ring::WordPrimeField;

    #[test]
    fn a_change_in_any_one_coefficient_is_seen() {
        let control = Control::new();
        for (p, total) in [(2, 4), (3, 4), (101, 4), (101, 12), ((1 << 61) - 1, 4)] {
            let (field, mut rng) = (WordPrimeField::of_prime(p), control.random());
            let mut dense = || {
                let mut terms = Terms::new(&field, 3);
                let monomials =
                    (0..45).map(|i| [i % 3, i / 3 % 3, i / 9]).filter(|m| m.iter().sum::<usize>() <= total);
                monomials.for_each(|monomial| terms.push(&monomial, field.random(&mut rng)));
                terms.finish()
            };
            let powers: [(MPoly<_>, _); 2] = [(dense(), 1), (dense(), 2)];
            let f = &powers[0].0 * powers[1].0.pow(2);
            assert_eq!(f.is_product(&powers, &control), Ok(true));
            for (exponents, _) in f.terms() {
                let changed = &f + MPoly::monomial(&field, &exponents, 1);
                assert_eq!(changed.is_product(&powers, &control), Ok(false), "{p} {exponents:?}");
            }
        }
    }
}
