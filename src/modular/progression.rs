//! Images of a sparse polynomial at the powers `β, β², β³, …` of a point.
//!
//! A term whose monomial has the value r at β has the value `c·r^k` at `β^k`. So each coefficient of
//! the k-th image is a weighted power sum `Σ c·r^k`. Baby steps `r^i` and giant steps `c·r^(jm)` turn
//! most of that work into dot products.

use std::ops::Range;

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

        let mut strips = Vec::new();
        for terms in by_cell(&cells, cell_count).chunks(cutoffs::progression_strip()) {
            let select = |all: &[F::Element]| terms.iter().map(|&term| all[term].clone()).collect();
            strips.push(Strip {
                runs: runs_of(terms, &cells),
                weights: select(&self.weights),
                ratios: select(&self.ratios),
                sums: Vec::new(),
            });
        }
        Images { field: f.ring().clone(), width, cell_count, strips }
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
    /// The values at the last power that was taken.
    weights: Vec<E>,
    ratios: Vec<E>,
    /// For each power in a batch, the sum over each run.
    sums: Vec<E>,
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
    // Baby step i holds each r^(i + 1).
    let mut baby_steps = vec![strip.ratios.clone()];
    for i in 1..count.isqrt() {
        baby_steps.push(slices::pointwise(field, &baby_steps[i - 1], &strip.ratios));
    }

    strip.sums.reserve(count * strip.runs.len());
    for done in (0..count).step_by(baby_steps.len()) {
        let steps = &baby_steps[..baby_steps.len().min(count - done)];
        for step in steps {
            for (_, run) in &strip.runs {
                strip.sums.push(field.dot(&strip.weights[run.clone()], &step[run.clone()]));
            }
        }
        strip.weights = slices::pointwise(field, &strip.weights, &steps[steps.len() - 1]);
    }
}
