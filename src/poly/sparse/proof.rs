//! Proves a product of dense polynomials in several variables without forming it.
//!
//! A polynomial whose monomials lie in a staircase is zero if it vanishes on that staircase's [`Grid`].

use super::MPoly;
use super::grid::Grid;
use super::staircase::Staircase;
use crate::algebra::tuning::Kernels;
use crate::algebra::{Control, FiniteField, Result, Ring, slices, sorting};
use crate::cutoffs;

/// The products of terms that it takes to form a product of powers of these lengths, with at most
/// `most_terms` terms.
pub fn products_to_form(lengths: &[(usize, usize)], most_terms: usize) -> usize {
    let mut lengths = lengths.to_vec();
    sorting::sort(&mut lengths);
    let mut terms = 1usize;
    let mut products = 0usize;
    for (len, multiplicity) in lengths {
        for _ in 0..multiplicity.min(64) {
            terms = terms.saturating_mul(len);
            products = products.saturating_add(terms);
            terms = terms.min(most_terms);
        }
    }
    products
}

/// About how many products of terms cost as much as one polynomial's values on the grid of a staircase.
pub fn grid_cost(degrees: &[usize], total: usize, is_in_words: bool) -> usize {
    // Each member moves twice along each variable, and takes about as many products as its degree.
    let per_member = match is_in_words {
        true => cutoffs::products_per_grid_move() * degrees.len() + total / 4,
        false => (degrees.len() / 2).saturating_add(total),
    };
    Staircase::size(degrees, total).saturating_mul(per_member)
}

impl<R: Ring> MPoly<R> {
    /// The [`grid_cost`] of this polynomial's staircase.
    pub(crate) fn grid_cost(&self) -> usize {
        let is_in_words = self.coefficients.first().is_some_and(|c| self.ring.kernels().as_word(c).is_some());
        grid_cost(&self.degrees(), self.total_degree().unwrap_or(0), is_in_words)
    }
}

impl<F: FiniteField> MPoly<F> {
    /// Whether this is the product of some powers in the same variables.
    #[inline(never)]
    pub(crate) fn is_product(&self, powers: &[(Self, usize)], control: &Control) -> Result<bool> {
        if let [(g, 1)] = powers {
            return Ok(g == self);
        }
        if powers.iter().any(|(g, _)| g.is_zero()) {
            return Ok(self.is_zero());
        }
        let lengths: Vec<_> =
            powers.iter().map(|(g, multiplicity)| (g.term_count(), *multiplicity)).collect();
        let products = products_to_form(&lengths, self.term_count());
        let is_sparse =
            self.variable_count() < 3 || products / (4 * self.variable_count()) < self.term_count();
        let grid_cost = if is_sparse { usize::MAX } else { self.grid_cost() };
        if products / cutoffs::grids_per_product() <= grid_cost || !Grid::exists(&self.ring, &self.degrees())
        {
            return Ok(Self::product_with(self, powers, control)? == *self);
        }

        // Factors are multiplied out as long as that costs less than one more evaluation.
        let mut by_length = powers.to_vec();
        sorting::sort_by_key(&mut by_length, &|(g, _)| g.term_count());
        let mut fewer: Vec<(Self, usize)> = Vec::new();
        for (g, multiplicity) in by_length {
            match fewer.last_mut() {
                Some((last, m)) if *m == multiplicity && last.term_count() <= grid_cost / g.term_count() => {
                    *last = last.mul_with(&g, control)?;
                }
                _ => fewer.push((g, multiplicity)),
            }
        }
        Ok(self.has_degrees_of(&fewer)
            && self.agrees_on(&Staircase::around(&self.monomials, &[]), &fewer, control)?)
    }

    /// Whether the factors' degrees add up to this polynomial's, so that one grid serves both sides.
    fn has_degrees_of(&self, powers: &[(Self, usize)]) -> bool {
        let mut degrees = vec![0; self.variable_count()];
        let mut total_degree = 0;
        for (g, multiplicity) in powers {
            for (sum, degree) in degrees.iter_mut().zip(g.degrees()) {
                *sum += degree * multiplicity;
            }
            total_degree += g.total_degree().unwrap_or(0) * multiplicity;
        }
        degrees == self.degrees() && Some(total_degree) == self.total_degree()
    }

    /// Whether this polynomial has the values of a product on a grid.
    fn agrees_on(&self, staircase: &Staircase, powers: &[(Self, usize)], control: &Control) -> Result<bool> {
        let field = &self.ring;
        let grid = Grid::new(field, staircase, control);
        let values_of = |i: usize| grid.evaluate(powers.get(i).map_or(self, |(g, _)| g), &[], 1, &|_| 0);
        let values = control.map_indices(powers.len() + 1, 16 * staircase.len(), &values_of)?;

        let mut product = vec![field.one(); staircase.len()];
        for ((_, multiplicity), own) in powers.iter().zip(&values) {
            for _ in 0..*multiplicity {
                product = slices::pointwise(field, &product, own);
            }
        }
        Ok(product == values[powers.len()])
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
        for (p, total) in [(2, 4), (3, 4), (13, 4), (101, 4), (101, 12), ((1 << 61) - 1, 4)] {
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
            let staircase = Staircase::around(&f.monomials, &[]);
            let has_grid = Grid::exists(&field, staircase.degrees());
            assert_eq!(f.is_product(&powers, &control), Ok(true));
            assert!(!has_grid || f.agrees_on(&staircase, &powers, &control) == Ok(true));
            for (exponents, _) in f.terms() {
                let changed = &f + MPoly::monomial(&field, &exponents, 1);
                assert_eq!(changed.is_product(&powers, &control), Ok(false), "{p} {exponents:?}");
                assert!(!has_grid || changed.agrees_on(&staircase, &powers, &control) == Ok(false));
            }
        }
    }
}
