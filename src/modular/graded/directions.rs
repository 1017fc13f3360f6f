//! Forms as their values along directions from the point, one in each lane of a vector.
//!
//! A form of known degree is fixed by its values where one variable is 1 and the others run through a
//! [`Grid`]. Products of forms are then pointwise.

use super::{Forms, Part, Reach, Series};
use crate::algebra::{Control, FiniteField, Result, slices};
use crate::linalg::Matrix;
use crate::poly::{Grid, MPoly, Staircase, Terms};

pub struct Directions<'a, F: FiniteField> {
    field: &'a F,
    y: usize,
    point: &'a [F::Element],
    /// The variable that is 1.
    unit: usize,
    /// The highest degree of a form.
    highest: usize,
    grid: Grid<'a, F>,
    control: &'a Control,
}

/// The variable that is best left out of the grid.
fn unit_variable(reach: &Reach) -> usize {
    (0..reach.degrees.len()).max_by_key(|&x| reach.degrees[x]).unwrap_or(0)
}

impl<'a, F: FiniteField> Directions<'a, F> {
    /// The lanes for forms within a reach, if the field has nodes for them.
    pub fn staircase(field: &F, reach: &Reach) -> Option<Staircase> {
        let mut degrees: Vec<_> = reach.degrees.iter().map(|&degree| degree.min(reach.total)).collect();
        let is_constant = std::mem::take(&mut degrees[unit_variable(reach)]) == 0;
        let fits = !is_constant
            && Grid::exists(field, &degrees)
            && Staircase::size(&degrees, reach.total) < usize::MAX;
        fits.then(|| Staircase::new(&degrees, reach.total))
    }

    pub fn new(
        (f, y, point): (&'a MPoly<F>, usize, &'a [F::Element]),
        reach: &Reach,
        lanes: &'a Staircase,
        control: &'a Control,
    ) -> Self {
        let field = f.ring();
        let grid = Grid::new(field, lanes, control);
        Self { field, y, point, unit: unit_variable(reach), highest: reach.total, grid, control }
    }

    fn lanes(&self) -> usize {
        self.grid.staircase.len()
    }

    fn unless_zero(&self, values: Vec<F::Element>) -> Option<Vec<F::Element>> {
        values.iter().any(|value| !self.field.is_zero(value)).then_some(values)
    }
}

impl<F: FiniteField> Forms<F> for Directions<'_, F> {
    type Form = Vec<F::Element>;

    fn expand(&self, f: &MPoly<F>) -> Result<Option<Series<Self::Form>>> {
        let shifted = f.shifted_densely(self.point, self.y, self.highest, self.control)?;
        let width = f.degree_in(self.y) + 1;

        // Each form that occurs gets a row.
        let mut rows = vec![None; (self.highest + 1) * width];
        let mut count = 0;
        let mut row_of_term = shifted.monomials.degrees_without(&[self.y]);
        for (entry, power) in row_of_term.iter_mut().zip(shifted.column(self.y)) {
            *entry = *rows[*entry * width + power].get_or_insert_with(|| {
                count += 1;
                count - 1
            });
        }
        if count == 0 {
            return Ok(Some(Vec::new()));
        }

        let values = self.grid.evaluate(&shifted, &[self.y, self.unit], count, &|term| row_of_term[term])?;
        let form =
            |row: &Option<usize>| self.unless_zero(values[(*row)? * self.lanes()..][..self.lanes()].to_vec());
        Ok(Some(rows.chunks(width).map(|part| part.iter().map(form).collect()).collect()))
    }

    fn collect(&self, series: Series<Self::Form>) -> Result<Option<MPoly<F>>> {
        let mut labels = Vec::new();
        let mut rows = Vec::new();
        for (degree, part) in series.into_iter().enumerate() {
            for (power, form) in part.into_iter().enumerate() {
                if let Some(mut values) = form {
                    labels.push((degree, power));
                    rows.append(&mut values);
                }
            }
        }
        self.grid.interpolate(&mut rows)?;

        let staircase = self.grid.staircase;
        let mut terms = Terms::new(self.field, self.point.len());
        let mut exponents = vec![0; self.point.len()];
        for (index, c) in rows.into_iter().enumerate().filter(|(_, c)| !self.field.is_zero(c)) {
            let ((degree, power), lane) = (labels[index / self.lanes()], index % self.lanes());
            let Some(rest) = degree.checked_sub(staircase.total_degree(lane)) else { return Ok(None) };
            for (variable, exponent) in exponents.iter_mut().enumerate() {
                *exponent = staircase.exponent(lane, variable);
            }
            exponents[self.y] = power;
            exponents[self.unit] = rest;
            terms.push(&exponents, c);
        }

        let back: Vec<_> = self.point.iter().map(|c| self.field.neg(c)).collect();
        terms.finish().shifted_densely(&back, self.y, usize::MAX, self.control).map(Some)
    }

    fn add_products(
        &self,
        start: Option<&Self::Form>,
        pairs: &[[&Self::Form; 2]],
    ) -> Result<Option<Self::Form>> {
        if pairs.is_empty() {
            return Ok(start.cloned());
        }
        let mut sum = start.cloned().unwrap_or_else(|| vec![self.field.zero(); self.lanes()]);
        let pairs: Vec<_> = pairs.iter().map(|[a, b]| [&a[..], &b[..]]).collect();
        slices::add_pointwise(self.field, &pairs, &mut sum);
        Ok(self.unless_zero(sum))
    }

    fn transform(&self, matrix: &Matrix<F>, column: &[Option<Self::Form>]) -> Result<Part<Self::Form>> {
        let mut present = Vec::new();
        let mut right = Vec::new();
        for (j, form) in column.iter().enumerate().take(matrix.columns) {
            if let Some(values) = form {
                present.push(j);
                right.extend_from_slice(values);
            }
        }
        if present.is_empty() {
            return Ok(vec![None; matrix.rows]);
        }

        let left = Matrix::from_stored_fn(self.field.clone(), matrix.rows, present.len(), |i, j| {
            matrix[(i, present[j])].clone()
        });
        let mut product = vec![self.field.zero(); matrix.rows * self.lanes()];
        self.field.mat_mul(&left.entries, &right, self.lanes(), &mut product);
        Ok(product.chunks(self.lanes()).map(|values| self.unless_zero(values.to_vec())).collect())
    }

    fn weight(&self) -> usize {
        self.lanes().div_ceil(4)
    }
}
