//! Proves a product of dense polynomials in several variables without forming it.
//!
//! Give each variable distinct points `a_0, a_1, …`. A polynomial whose monomials lie in a set that
//! is closed under division is zero if it vanishes at `(a_i, a_j, …)` for each `(i, j, …)` in the set.

use std::ops::Range;

use super::MPoly;
use super::arithmetic::volume;
use crate::algebra::{Control, FiniteField, Result, slices};
use crate::cutoffs;

/// A polynomial as nested dense lists, so that giving the last variable a value takes dot products.
struct Nested<E> {
    /// For each variable, the length of the list under each monomial in the earlier ones.
    lengths: Vec<Vec<usize>>,
    coefficients: Vec<E>,
}

impl<E: Clone> Nested<E> {
    fn of<F: FiniteField<Element = E>>(f: &MPoly<F>) -> Self {
        let mut nested = Self { lengths: vec![Vec::new(); f.variable_count()], coefficients: Vec::new() };
        nested.lay_out(f, 0..f.term_count(), 0);
        nested
    }

    fn lay_out<F: FiniteField<Element = E>>(&mut self, f: &MPoly<F>, terms: Range<usize>, variable: usize) {
        if variable == f.variable_count() {
            return self
                .coefficients
                .push(f.coefficients[terms].first().cloned().unwrap_or_else(|| f.ring.zero()));
        }
        let (len, mut end) = (terms.clone().next().map_or(0, |top| f.exponent(top, variable) + 1), terms.end);
        self.lengths[variable].push(len);
        for power in 0..len {
            let count =
                (terms.start..end).rev().take_while(|&term| f.exponent(term, variable) == power).count();
            self.lay_out(f, end - count..end, variable + 1);
            end -= count;
        }
    }
}

struct Grid<'a, F: FiniteField> {
    field: &'a F,
    /// The alleged product, and then the factors.
    polynomials: Vec<Nested<F::Element>>,
    multiplicities: Vec<usize>,
    degrees: Vec<usize>,
    /// The powers of each point.
    powers: Vec<Vec<F::Element>>,
}

impl<F: FiniteField> Grid<'_, F> {
    /// Whether the product holds with a variable at one point, and the earlier ones at all points
    /// whose indices add up to at most `budget`. `values` are free of the later variables.
    fn holds(&self, values: &[&[F::Element]], variable: usize, point: usize, budget: usize) -> bool {
        let (field, powers) = (self.field, &self.powers[point]);
        if variable == 0 {
            let factors = values[1..].iter().zip(&self.multiplicities);
            let factors = factors
                .flat_map(|(g, &multiplicity)| std::iter::repeat_n(field.dot(g, powers), multiplicity));
            return factors.fold(field.one(), |a, b| field.mul(&a, &b)) == field.dot(values[0], powers);
        }
        let specialize = |(f, mut rest): (&Nested<_>, &[F::Element])| {
            let value = |&len: &usize| field.dot(rest.split_off(..len).unwrap_or_default(), powers);
            f.lengths[variable].iter().map(value).collect::<Vec<_>>()
        };
        let values: Vec<_> = self.polynomials.iter().zip(values.iter().copied()).map(specialize).collect();
        let values: Vec<_> = values.iter().map(Vec::as_slice).collect();
        (0..=self.degrees[variable - 1].min(budget))
            .all(|next| self.holds(&values, variable - 1, next, budget - next))
    }
}

/// The number of monomials within these degrees and this total degree.
fn grid_size(degrees: &[usize], total: usize) -> usize {
    let by_total = degrees.iter().fold(vec![1usize], |counts, degree| {
        let window = |sum: usize| {
            counts
                .iter()
                .take(sum + 1)
                .skip(sum.saturating_sub(*degree))
                .fold(0, |a: usize, &b| a.saturating_add(b))
        };
        (0..(counts.len() + degree).min(total + 1)).map(window).collect()
    });
    by_total.into_iter().fold(0, usize::saturating_add)
}

impl<F: FiniteField> MPoly<F> {
    /// Whether this is the product of some non-zero powers in the same variables.
    pub(crate) fn is_product(&self, powers: &[(Self, usize)], control: &Control) -> Result<bool> {
        let (field, degrees, total) = (&self.ring, self.degrees(), self.total_degree().unwrap_or(0));
        let highest = degrees.iter().copied().max().unwrap_or(0);
        let products =
            volume(&Vec::from_iter(powers.iter().map(|(g, m)| g.term_count().saturating_pow(*m as u32) - 1)));
        if !(3..64).contains(&degrees.len())
            || highest > cutoffs::grid_degree()
            || field.order() <= (2 * highest).into()
            || products / cutoffs::grid_per_term() < self.term_count()
            || grid_size(&degrees, total) / cutoffs::grid_per_term() > self.term_count()
        {
            return Ok(Self::product_with(self, powers, control)? == *self);
        }
        let sum_of =
            |degree: &dyn Fn(&Self) -> usize| powers.iter().map(|(g, m)| degree(g) * m).sum::<usize>();
        if sum_of(&|g| g.total_degree().unwrap_or(0)) != total
            || (0..degrees.len()).any(|v| sum_of(&|g| g.degree_in(v)) != degrees[v])
        {
            return Ok(false);
        }
        let (mut rng, mut seen) = (control.random(), std::collections::HashSet::new());
        let points =
            std::iter::repeat_with(|| field.random(&mut rng)).filter(|point| seen.insert(point.clone()));
        let (last, grid) = (
            degrees.len() - 1,
            Grid {
                field,
                polynomials: [self]
                    .into_iter()
                    .chain(powers.iter().map(|(g, _)| g))
                    .map(Nested::of)
                    .collect(),
                multiplicities: powers.iter().map(|&(_, multiplicity)| multiplicity).collect(),
                powers: points
                    .take(highest + 1)
                    .map(|point| slices::powers(field, &point, highest + 1))
                    .collect(),
                degrees,
            },
        );
        let values: Vec<_> = grid.polynomials.iter().map(|f| &f.coefficients[..]).collect();
        let slices = Vec::from_iter(0..=grid.degrees[last]);
        let verdicts = control.map(&slices, self.term_count() * total, |&point| {
            Ok(grid.holds(&values, last, point, total - point))
        })?;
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
