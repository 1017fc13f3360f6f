//! Forms as sparse polynomials, which needs no nodes and costs about one product of the shifted factors.
//!
//! It suits a tiny field, where zero coordinates and vanishing binomial coefficients keep a shift sparse.

use super::{Forms, Part, Series};
use crate::algebra::{Control, Field, Result};
use crate::cutoffs;
use crate::linalg::Matrix;
use crate::poly::{MPoly, Terms};

pub struct ByTerms<'a, F: Field> {
    /// In a packing that holds every product.
    zero: MPoly<F>,
    y: usize,
    point: &'a [F::Element],
    /// The highest degree of a form.
    highest: usize,
    most_terms: usize,
    control: &'a Control,
}

impl<'a, F: Field> ByTerms<'a, F> {
    pub fn new(
        (f, y, point): (&MPoly<F>, usize, &'a [F::Element]),
        highest: usize,
        most_terms: usize,
        control: &'a Control,
    ) -> Self {
        let largest = f.total_degree().unwrap_or(0).max(highest).max(f.monomials.capacity());
        let zero = f.zero_like().repacked(0, largest).into_owned();
        Self { zero, y, point, highest, most_terms, control }
    }

    /// The same polynomial in the common packing.
    fn packed(&self, f: &MPoly<F>) -> MPoly<F> {
        f.repacked(0, self.zero.monomials.capacity()).into_owned()
    }

    fn shifted(&self, f: &MPoly<F>, offsets: &[F::Element]) -> Result<Option<MPoly<F>>> {
        let is_full = f.staircase_size() / cutoffs::dense_shift_monomials() < f.term_count();
        if is_full && !f.ring().shape().grows {
            return Ok(Some(self.packed(&f.shifted_densely(offsets, self.y, usize::MAX, self.control)?)));
        }
        let shifted = f.shifted_sparsely(offsets, self.y, self.most_terms, self.control)?;
        Ok(shifted.map(|f| self.packed(&f)))
    }
}

impl<F: Field> Forms<F> for ByTerms<'_, F> {
    type Form = MPoly<F>;

    fn expand(&self, f: &MPoly<F>) -> Result<Option<Series<MPoly<F>>>> {
        let Some(shifted) = self.shifted(f, self.point)? else { return Ok(None) };
        let mut series = vec![vec![None; f.degree_in(self.y) + 1]; self.highest + 1];
        for (power, coefficient) in shifted.split_by(self.y) {
            let mut by_degree = vec![Vec::new(); self.highest + 1];
            for (term, degree) in coefficient.monomials.degrees_without(&[]).into_iter().enumerate() {
                if let Some(terms) = by_degree.get_mut(degree) {
                    terms.push(term);
                }
            }
            for (part, terms) in series.iter_mut().zip(by_degree) {
                part[power] = (!terms.is_empty()).then(|| coefficient.select(&terms));
            }
        }
        Ok(Some(series))
    }

    fn collect(&self, series: Series<MPoly<F>>) -> Result<Option<MPoly<F>>> {
        let field = self.zero.ring();
        let mut terms = Terms::new(field, self.point.len());
        for part in &series {
            for (power, form) in part.iter().enumerate() {
                let Some(form) = form else { continue };
                form.for_each_term(|exponents, c| {
                    exponents[self.y] = power;
                    terms.push(exponents, c.clone());
                });
            }
        }
        let back: Vec<_> = self.point.iter().map(|c| field.neg(c)).collect();
        self.shifted(&terms.finish(), &back)
    }

    fn add_products(&self, start: Option<&MPoly<F>>, pairs: &[[&MPoly<F>; 2]]) -> Result<Option<MPoly<F>>> {
        if pairs.is_empty() {
            return Ok(start.cloned());
        }
        let sum = MPoly::sum_of_products(start.unwrap_or(&self.zero), pairs, self.control)?;
        Ok((!sum.is_zero()).then_some(sum))
    }

    fn transform(&self, matrix: &Matrix<F>, column: &[Option<MPoly<F>>]) -> Result<Part<MPoly<F>>> {
        let one = self.packed(&self.zero.one_like());
        let mut part = Vec::with_capacity(matrix.rows);
        for row in matrix.iter_rows() {
            let mut terms = Vec::new();
            for (scalar, form) in row.iter().zip(column) {
                if let Some(form) = form.as_ref().filter(|_| !one.ring().is_zero(scalar)) {
                    terms.push((one.scaled(scalar), form));
                }
            }
            part.push(
                self.add_products(None, &Vec::from_iter(terms.iter().map(|(scalar, form)| [scalar, *form])))?,
            );
        }
        Ok(part)
    }

    fn weight(&self) -> usize {
        64
    }

    fn is_runaway(&self, factor: &Series<MPoly<F>>) -> bool {
        factor.iter().flatten().flatten().map(MPoly::term_count).sum::<usize>() > self.most_terms
    }
}
