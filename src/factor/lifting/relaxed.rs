//! The product of two series g and h whose terms, which are polynomials, become known one at a time.
//! After van der Hoeven, *Relax, but Don't Be Too Lazy*.
//!
//! Picture the products `g_i·h_j` at the points (i, j). Those in a strip along the axes, where i or j is
//! below some width, are summed for each `i + j` when it is needed. The rest is tiled by squares whose
//! size doubles away from the axes. A square is one fast product, taken as soon as its terms are known,
//! so the whole is softly linear.

use std::ops::Range;
use std::sync::{Mutex, OnceLock};

use crate::algebra::{Control, Field, Result, Ring};
use crate::cutoffs;
use crate::kernel::runtime::threads;
use crate::poly::{BiPoly, Convolver, Operand, Poly};

/// The first terms of a series in x. Each is a polynomial in y.
pub type Series<F> = Vec<Poly<F>>;

/// Takes k and the sum of `g_i·h_(k-i)` over `0 < i < k`, and returns `g_k` and `h_k`.
pub type NextTerms<'a, F> = dyn FnMut(usize, Poly<F>) -> [Poly<F>; 2] + Send + 'a;

/// The series g and h up to a precision. Their later terms must have lower degrees than their first.
#[inline(never)]
pub fn unfold<F: Field>(
    [g, h]: [&Poly<F>; 2],
    precision: usize,
    next_terms: &mut NextTerms<F>,
    control: &Control,
) -> Result<[Series<F>; 2]> {
    let field = g.ring();
    let strip = Strip::new(field, [g.deg(), h.deg()], precision);
    let mut product = Product {
        g: vec![g.clone()],
        h: vec![h.clone()],
        sums: vec![Poly::zero_over(field); precision],
        summed_ahead: 0,
    };

    let block = cutoffs::shared_columns();
    for start in (0..precision).step_by(block) {
        let end = precision.min(start + block);
        let work = block * start.min(2 * strip.width) * (g.len() + h.len()) / 2;
        if start >= 2 * block && strip.can_be_shared() && threads::shares(work) {
            product.advance_and_sum_ahead(start..end, work, &strip, next_terms, control)?;
        } else {
            product.advance(end, &strip, next_terms, control)?;
        }
    }
    Ok([product.g, product.h])
}

/// The two series so far, and their product.
struct Product<F: Field> {
    g: Series<F>,
    h: Series<F>,
    /// What is already known of each later term of the product.
    sums: Series<F>,
    /// For the present block, the strip's products of two terms below this are in `sums`.
    summed_ahead: usize,
}

impl<F: Field> Product<F> {
    /// Finds the terms below `end`.
    fn advance(
        &mut self,
        end: usize,
        strip: &Strip<F>,
        next_terms: &mut NextTerms<F>,
        control: &Control,
    ) -> Result<()> {
        for k in self.g.len()..end {
            control.report("Hensel lifting", k, self.sums.len())?;
            self.add_squares(k, strip, control)?;

            let missing = match self.summed_ahead {
                0 => [1..k, 0..0],
                bound => [1..k + 1 - bound, bound..k],
            };
            let mut sum = strip.sum(k, &missing);
            sum.add_shifted(&std::mem::replace(&mut self.sums[k], Poly::zero_over(&strip.field)), 0);

            let [g_term, h_term] = next_terms(k, sum);
            strip.push(k, &g_term, &h_term);
            self.g.push(g_term);
            self.h.push(h_term);
        }
        Ok(())
    }

    /// Finds the terms of one block on one thread. Meanwhile the other threads take the strip's products
    /// for the next block, as far as they involve only terms from before this one.
    fn advance_and_sum_ahead(
        &mut self,
        Range { start, end }: Range<usize>,
        work: usize,
        strip: &Strip<F>,
        next_terms: &mut NextTerms<F>,
        control: &Control,
    ) -> Result<()> {
        let next_block = (end - start).min(self.sums.len() - end);
        let state = Mutex::new((&mut *self, next_terms));
        let run_task = |task: usize| -> Result<Option<Poly<F>>> {
            if task == 0 {
                let (product, next_terms) = &mut *state.lock().expect("one task takes the lock");
                product.advance(end, strip, next_terms, control)?;
                return Ok(None);
            }
            let k = end + task - 1;
            Ok(Some(strip.sum(k, &[k + 1 - start..start, 0..0])))
        };

        for (task, outcome) in threads::map(1 + next_block, work, &run_task).into_iter().enumerate() {
            if let Some(sum) = outcome? {
                self.sums[end + task - 1].add_shifted(&sum, 0);
            }
        }
        self.summed_ahead = start;
        Ok(())
    }

    /// Adds to `sums` the squares whose lowest corner lies on `i + j = k`.
    fn add_squares(&mut self, k: usize, strip: &Strip<F>, control: &Control) -> Result<()> {
        let mut size = strip.width;
        while k.is_multiple_of(size) && 2 * size <= k {
            // The corners are (size, k - size) and its mirror image, which coincide on the diagonal.
            let mirrored = [(&self.g, &self.h), (&self.h, &self.g)];
            let sides = if k == 2 * size { &mirrored[..1] } else { &mirrored[..] };

            let len = size.min(self.sums.len() - k);
            let work = 64 * len * self.g[0].len();
            let squares = control.map(sides, work, |(early, late)| {
                Ok(BiPoly::mul_rows(&strip.field, &early[size..][..len], &late[k - size..][..len]))
            })?;

            for square in &squares {
                for (sum, term) in self.sums[k..].iter_mut().zip(square) {
                    sum.add_shifted(term, 0);
                }
            }
            size *= 2;
        }
        Ok(())
    }
}

/// The products `g_i·h_j` in which both indices are positive and one is below `width`.
struct Strip<F: Field> {
    field: F,
    /// The length in y of a product.
    len: usize,
    precision: usize,
    width: usize,
    layout: Layout<F>,
}

/// A term of g and the same term of h, ready to be multiplied.
type Prepared<F> = [Operand<<F as Ring>::Element>; 2];

/// How the strip holds its copy of the terms.
enum Layout<F: Field> {
    /// For low degrees: the series in x of each coefficient in y, one after another. Those of h run
    /// backwards, so that a sum along `i + j = k` is a dot product.
    ByCoefficient(Mutex<[Vec<F::Element>; 2]>),
    /// For the rest: each pair of terms, once it is known.
    ByTerm(Convolver<F>, Vec<OnceLock<Prepared<F>>>),
}

impl<F: Field> Strip<F> {
    /// The empty strip for series whose first terms have these degrees.
    fn new(field: &F, [g_degree, h_degree]: [usize; 2], precision: usize) -> Self {
        let len = g_degree + h_degree - 1;
        let lower_degree = g_degree.min(h_degree);
        let weight = field.shape().weight;
        let takes_dots = g_degree * h_degree * weight <= cutoffs::lift_by_dots()
            || lower_degree <= cutoffs::lift_by_dots_degree() && weight == 1;

        let mut width = cutoffs::wide_strip();
        let layout = if takes_dots {
            let zeros = |degree: usize| vec![field.zero(); degree * precision];
            Layout::ByCoefficient(Mutex::new([zeros(g_degree), zeros(h_degree)]))
        } else {
            let most_summands = precision.min(2 * width) * lower_degree;
            let convolver = Convolver::new(field, len, most_summands, lower_degree * precision / 4);
            if !convolver.is_pointwise() {
                width = cutoffs::narrow_strip();
            }
            Layout::ByTerm(convolver, vec![OnceLock::new(); precision])
        };
        Self { field: field.clone(), len, precision, width, layout }
    }

    /// Whether other threads can take sums while one pushes terms.
    fn can_be_shared(&self) -> bool {
        matches!(self.layout, Layout::ByTerm(..))
    }

    /// Records `g_k` and `h_k`.
    fn push(&self, k: usize, g_term: &Poly<F>, h_term: &Poly<F>) {
        match &self.layout {
            Layout::ByCoefficient(series) => {
                let [g, h] = &mut *series.lock().expect("one thread has the series");
                for (a, c) in g_term.coefficients.iter().enumerate() {
                    g[a * self.precision + k].clone_from(c);
                }
                for (b, c) in h_term.coefficients.iter().enumerate() {
                    h[(b + 1) * self.precision - 1 - k].clone_from(c);
                }
            }
            Layout::ByTerm(convolver, terms) => {
                let prepare = |term: &Poly<F>| convolver.prepare(&term.coefficients);
                terms[k].get_or_init(|| [prepare(g_term), prepare(h_term)]);
            }
        }
    }

    /// The sum of the strip's products `g_i·h_(k-i)` with i in either of two ranges.
    fn sum(&self, k: usize, ranges: &[Range<usize>; 2]) -> Poly<F> {
        let runs = runs_in_strip(k, self.width, ranges);
        let coefficients = match &self.layout {
            Layout::ByCoefficient(series) => {
                self.sum_by_dots(k, &runs, &series.lock().expect("one thread has the series"))
            }
            Layout::ByTerm(convolver, terms) => {
                let known = |i: usize| terms[i].get().expect("only known terms are multiplied");
                let mut pairs = Vec::with_capacity(k.min(2 * self.width));
                for run in runs {
                    for i in run {
                        let [g_term, _] = known(i);
                        let [_, h_term] = known(k - i);
                        pairs.push([g_term, h_term]);
                    }
                }
                convolver.sum(&pairs, 0..self.len)
            }
        };
        Poly::from_stored(self.field.clone(), coefficients)
    }

    /// The coefficients of that sum, with a dot product for each run and each pair of coefficients.
    fn sum_by_dots(&self, k: usize, runs: &[Range<usize>], [g, h]: &[Vec<F::Element>; 2]) -> Vec<F::Element> {
        let field = &self.field;
        let mut sum = vec![field.zero(); self.len];
        for run in runs {
            if run.is_empty() {
                continue;
            }
            let h_start = self.precision - 1 - k + run.start;
            for (a, g_series) in g.chunks(self.precision).enumerate() {
                for (total, h_series) in sum[a..].iter_mut().zip(h.chunks(self.precision)) {
                    *total = field.add(total, &field.dot(&g_series[run.clone()], &h_series[h_start..]));
                }
            }
        }
        sum
    }
}

/// The i in two ranges for which (i, k - i) lies in a strip of this width. Some runs may be empty.
#[inline]
fn runs_in_strip(k: usize, width: usize, [first, second]: &[Range<usize>; 2]) -> [Range<usize>; 4] {
    // The strip's two arms meet the line i + j = k apart once k is large enough.
    let [low, high] = if k < 2 * width { [1..k, k..k] } else { [1..width, k + 1 - width..k] };
    let overlap = |a: &Range<usize>, b: &Range<usize>| a.start.max(b.start)..a.end.min(b.end);
    [overlap(&low, first), overlap(&low, second), overlap(&high, first), overlap(&high, second)]
}
