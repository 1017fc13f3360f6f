//! Images of a sparse polynomial at the powers `β, β², β³, …` of a point.
//!
//! A term whose monomial has the value r at β has the value `c·r^k` at `β^k`. So each coefficient of
//! the k-th image is a weighted power sum `Σ c·r^k`. Baby steps `r^i` and giant steps `c·r^(jm)` turn
//! most of that work into dot products. In a small extension field, [tables](LogTables) turn it into additions.

use std::ops::Range;
use std::sync::Arc;

use super::LogTables;
use crate::algebra::tuning::WordForm;
use crate::algebra::{FiniteField, slices};
use crate::cutoffs;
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
    /// The images in y, and in x if one is given, from β on.
    #[inline(never)]
    pub fn images(&self, x: Option<usize>, y: usize) -> Images<F> {
        let f = self.f;
        let width = x.map_or(1, |x| f.degree_in(x) + 1);
        let cell_count = width * (f.degree_in(y) + 1);
        let mut cells: Vec<_> = f.column(y).collect();
        if let Some(x) = x {
            f.monomials.append_digits(x, width, &mut cells);
        }

        let tables = LogTables::of(f.ring(), f.term_count());
        let mut strips = Vec::new();
        for terms in by_cell(&cells, cell_count).chunks(cutoffs::progression_strip()) {
            let values = self.by_logarithms(terms, tables.as_ref()).unwrap_or_else(|| {
                let select = |all: &[F::Element]| terms.iter().map(|&term| all[term].clone()).collect();
                Values::Elements { weights: select(&self.weights), ratios: select(&self.ratios) }
            });
            strips.push(Strip { runs: runs_of(terms, &cells), values, sums: Vec::new() });
        }
        Images { field: f.ring().clone(), width, cell_count, strips }
    }

    /// The logarithms of some terms' values, if there are tables and no value is zero.
    fn by_logarithms(&self, terms: &[usize], tables: Option<&Arc<LogTables>>) -> Option<Values<F::Element>> {
        let tables = tables?;
        let field = self.f.ring();
        let mut digits = vec![0; field.degree()];
        let mut select = |all: &[F::Element]| {
            let mut logarithms = Vec::with_capacity(terms.len());
            for &term in terms {
                field.word_form().write(&all[term], &mut digits);
                logarithms.push(tables.logarithm(&digits)?);
            }
            Some(logarithms)
        };
        Some(Values::Logarithms {
            weights: select(&self.weights)?,
            ratios: select(&self.ratios)?,
            tables: tables.clone(),
        })
    }
}

/// The terms in the order of their cells.
fn by_cell(cells: &[usize], cell_count: usize) -> Vec<usize> {
    let mut next = vec![0; cell_count + 1];
    cells.iter().for_each(|&cell| next[cell + 1] += 1);
    (0..cell_count).for_each(|cell| next[cell + 1] += next[cell]);
    let mut order = vec![0; cells.len()];
    for (term, &cell) in cells.iter().enumerate() {
        order[next[cell]] = term;
        next[cell] += 1;
    }
    order
}

/// Each cell among some sorted terms, with the range of its own.
fn runs_of(terms: &[usize], cells: &[usize]) -> Vec<(usize, Range<usize>)> {
    let mut runs = Vec::new();
    let mut start = 0;
    for run in terms.chunk_by(|&a, &b| cells[a] == cells[b]) {
        runs.push((cells[run[0]], start..start + run.len()));
        start += run.len();
    }
    runs
}

/// The images that are yet to come. A cell is one of their monomials.
pub struct Images<F: FiniteField> {
    field: F,
    /// The cells for each power of y.
    width: usize,
    cell_count: usize,
    strips: Vec<Strip<F::Element>>,
}

/// As many terms as have their baby steps fit the cache.
struct Strip<E> {
    runs: Vec<(usize, Range<usize>)>,
    values: Values<E>,
    /// For each power in a batch, the sum over each run.
    sums: Vec<E>,
}

/// Each term's value at the last power that was taken, and its ratio.
enum Values<E> {
    Elements { weights: Vec<E>, ratios: Vec<E> },
    Logarithms { weights: Vec<u32>, ratios: Vec<u32>, tables: Arc<LogTables> },
}

impl<F: FiniteField> Images<F> {
    /// The next images in y alone.
    pub fn next_univariate(&mut self, count: usize) -> Vec<Poly<F>> {
        self.next_cells(count).into_iter().map(|cells| Poly::from_stored(self.field.clone(), cells)).collect()
    }

    /// The next images in x and y.
    pub fn next_bivariate(&mut self, count: usize) -> Vec<BiPoly<F>> {
        let mut images = Vec::with_capacity(count);
        for cells in self.next_cells(count) {
            let rows =
                cells.chunks(self.width).map(|row| Poly::from_stored(self.field.clone(), row.to_vec()));
            images.push(BiPoly::from_rows(&self.field, rows.collect()));
        }
        images
    }

    #[inline(never)]
    fn next_cells(&mut self, count: usize) -> Vec<Vec<F::Element>> {
        let field = &self.field;
        let work = self.strips.len() * cutoffs::progression_strip() * count;
        threads::for_each(self.strips.iter_mut(), work, &|strip| advance(field, strip, count));

        let mut images = vec![vec![field.zero(); self.cell_count]; count];
        for strip in &mut self.strips {
            for (image, sums) in
                images.iter_mut().zip(std::mem::take(&mut strip.sums).chunks(strip.runs.len()))
            {
                for ((cell, _), sum) in strip.runs.iter().zip(sums) {
                    image[*cell] = field.add(&image[*cell], sum);
                }
            }
        }
        images
    }
}

/// Takes a strip through the next `count` powers, of which there is at least one.
fn advance<F: FiniteField>(field: &F, strip: &mut Strip<F::Element>, count: usize) {
    let Strip { runs, values, sums } = strip;
    sums.reserve(count * runs.len());
    match values {
        Values::Elements { weights, ratios } => {
            // Baby step i holds each r^(i + 1).
            let mut baby_steps = vec![ratios.clone()];
            for i in 1..count.isqrt() {
                baby_steps.push(slices::pointwise(field, &baby_steps[i - 1], ratios));
            }

            for done in (0..count).step_by(baby_steps.len()) {
                let steps = &baby_steps[..baby_steps.len().min(count - done)];
                for step in steps {
                    for (_, run) in &*runs {
                        sums.push(field.dot(&weights[run.clone()], &step[run.clone()]));
                    }
                }
                *weights = slices::pointwise(field, weights, &steps[steps.len() - 1]);
            }
        }
        Values::Logarithms { weights, ratios, tables } => {
            let mut digits = vec![0; field.degree()];
            for _ in 0..count {
                tables.multiply(weights, ratios);
                for (_, run) in &*runs {
                    tables.sum(&weights[run.clone()], &mut digits);
                    sums.push(field.word_form().read(&digits));
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::algebra::{Control, Ring};
    use crate::extension::GaloisField;
    use crate::modular::{random_point, univariate_image};
    use crate::poly::Terms;

    /// The fields of odd order below 2^18 take tables for the long polynomial. A zero in β rules them out.
    #[test]
    fn images_are_those_at_the_powers_of_the_point() {
        let control = Control::new();
        let mut rng = control.random();
        for (p, k) in [(2, 13), (3, 2), (3, 9), (3, 13), (11, 4), (257, 2), (32003, 1)] {
            let field = <GaloisField>::new(p, k).unwrap();
            for (term_count, has_zero) in [(5, false), (1500, false), (1500, true)] {
                let mut terms = Terms::new(&field, 3);
                for _ in 0..term_count {
                    terms.push(&[40, 40, 6].map(|bound| rng.random_range(0..bound)), field.random(&mut rng));
                }
                let f: MPoly<_> = terms.finish();
                let mut beta = random_point(&field, 3, &mut rng);
                if has_zero {
                    beta[0] = field.zero();
                }
                let ratios =
                    f.times_monomials(vec![field.one(); f.term_count()], &[Some(beta[0]), Some(beta[1])]);
                let mut images =
                    Progression { f: &f, weights: f.coefficients.clone(), ratios }.images(None, 2);

                let mut point = beta.clone();
                for image in [1, 4, 7].into_iter().flat_map(|count| images.next_univariate(count)) {
                    assert_eq!(Ok(image), univariate_image(&f, 2, &point, &control), "{p}^{k}");
                    point = slices::pointwise(&field, &point, &beta);
                }
            }
        }
    }
}
