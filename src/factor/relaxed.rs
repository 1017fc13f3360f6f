//! The product of two series whose terms, which are polynomials, become known one at a time.
//!
//! It is relaxed (van der Hoeven, *Relax, but Don't Be Too Lazy*): a strip of low powers is
//! multiplied term by term, and the rest in squares of doubling size, so the whole is softly linear.

use std::ops::Range;

use crate::algebra::{Control, Field, Result};
use crate::cutoffs;
use crate::kernel::threads;
use crate::poly::{BiPoly, Convolver, Operand, Poly};

/// The terms of a series.
pub type Columns<F> = Vec<Poly<F>>;

/// Two series g and h, whose later terms have lower degrees than their first.
pub struct Relaxed<F: Field> {
    pub series: [Columns<F>; 2],
    /// What is already known of each term of the product.
    sums: Columns<F>,
    strip: Strip<F>,
    /// The strip's products of two terms below this are in `sums`, as far as they are needed yet.
    settled: usize,
}

impl<F: Field> Relaxed<F> {
    pub fn new(first: [&Poly<F>; 2], precision: usize) -> Self {
        let field = first[0].ring();
        Self {
            series: first.map(|term| vec![term.clone()]),
            sums: vec![Poly::zero_over(field); precision],
            strip: Strip::new(field, first.map(Poly::deg), precision),
            settled: 0,
        }
    }

    /// The sum of `g_i·h_(k-i)` over `0 < i < k`, where k terms are known. It is taken once for each k.
    pub fn inner_sum(&mut self, control: &Control) -> Result<Poly<F>> {
        let ([g, h], strip, precision) = (&self.series, &self.strip, self.sums.len());
        let k = g.len();
        control.report("Hensel lifting", k, precision)?;
        let sizes = std::iter::successors(Some(strip.width), |size| Some(2 * size));
        for size in sizes.take_while(|size| k % size == 0 && 2 * size <= k) {
            let (used, sides) = (size.min(precision - k), [(g, h), (h, g)]);
            let squares = control.map(
                &sides[..if k > 2 * size { 2 } else { 1 }],
                64 * used * g[0].len(),
                |(early, late)| {
                    Ok(BiPoly::mul_rows(&strip.field, &early[size..][..used], &late[k - size..][..used]))
                },
            )?;
            squares.iter().for_each(|square| add_columns(&mut self.sums[k..], square));
        }
        // One sum is too short to share, so threads take the known part of the next few.
        let work = cutoffs::shared_columns() * k.min(2 * strip.width) * (g[0].len() + h[0].len());
        if k % cutoffs::shared_columns() == 0 && threads::shares(work / 4) {
            let ahead = Vec::from_iter(k..precision.min(k + cutoffs::shared_columns()));
            add_columns(
                &mut self.sums[k..],
                &control.map(&ahead, work, |&sum| Ok(strip.sum(sum, &[sum + 1 - k..k, 0..0])))?,
            );
            self.settled = k;
        }
        let mut sum = match self.settled {
            0 => strip.sum(k, &[1..k, 0..0]),
            settled => strip.sum(k, &[1..k + 1 - settled, settled..k]),
        };
        sum.add_shifted(&std::mem::replace(&mut self.sums[k], Poly::zero_over(&strip.field)), 0);
        Ok(sum)
    }

    pub fn push(&mut self, terms: [Poly<F>; 2]) {
        self.strip.push(self.series[0].len(), terms.each_ref());
        self.series.iter_mut().zip(terms).for_each(|(series, term)| series.push(term));
    }
}

fn add_columns<F: Field>(sums: &mut [Poly<F>], columns: &[Poly<F>]) {
    sums.iter_mut().zip(columns).for_each(|(sum, column)| sum.add_shifted(column, 0));
}

/// The sums of `g_i·h_j` over `i + j = k`, where both are positive and one is below `width`.
struct Strip<F: Field> {
    field: F,
    degrees: [usize; 2],
    precision: usize,
    width: usize,
    store: Store<F>,
}

enum Store<F: Field> {
    /// For each coefficient in y, its series in x: forwards for g and backwards for h.
    Series([Vec<F::Element>; 2]),
    /// The columns from the first power of x on.
    Columns(Convolver<F>, [Vec<Operand<F::Element>>; 2]),
}

impl<F: Field> Strip<F> {
    fn new(field: &F, degrees: [usize; 2], precision: usize) -> Self {
        let (wide, narrow) = (cutoffs::wide_strip(), cutoffs::narrow_strip());
        let (short, pairs) = (degrees[0].min(degrees[1]), degrees[0] * degrees[1]);
        let convolver = Convolver::new(
            field,
            degrees[0] + degrees[1] - 1,
            precision.min(2 * wide) * short,
            short * precision / 4,
        );
        let (width, store) = if pairs * field.element_weight() <= cutoffs::lift_by_dots()
            || short <= 4 && field.element_weight() == 1
        {
            (wide, Store::Series(degrees.map(|degree| vec![field.zero(); degree * precision])))
        } else {
            (
                if convolver.is_pointwise() { wide } else { narrow },
                Store::Columns(convolver, [Vec::new(), Vec::new()]),
            )
        };
        Self { field: field.clone(), degrees, precision, width, store }
    }

    fn push(&mut self, k: usize, columns: [&Poly<F>; 2]) {
        match &mut self.store {
            Store::Series(series) => {
                for ((series, column), place) in
                    series.iter_mut().zip(columns).zip([k, self.precision - 1 - k])
                {
                    let slots = series[place..].iter_mut().step_by(self.precision);
                    slots.zip(&column.coefficients).for_each(|(slot, c)| slot.clone_from(c));
                }
            }
            Store::Columns(convolver, lists) => {
                lists
                    .iter_mut()
                    .zip(columns)
                    .for_each(|(list, column)| list.push(convolver.prepare(&column.coefficients)));
            }
        }
    }

    /// Over the i in some ranges.
    fn sum(&self, k: usize, ranges: &[Range<usize>; 2]) -> Poly<F> {
        let (field, len) = (&self.field, self.degrees[0] + self.degrees[1] - 1);
        let runs = if k < 2 * self.width { [1..k, k..k] } else { [1..self.width, k + 1 - self.width..k] };
        let overlaps = |run: Range<usize>| {
            ranges.iter().map(move |range| run.start.max(range.start)..run.end.min(range.end))
        };
        let runs = runs.into_iter().flat_map(overlaps).filter(|run| !run.is_empty());
        Poly::new(
            field.clone(),
            match &self.store {
                Store::Series([g, h]) => {
                    let mut sum = vec![field.zero(); len];
                    for run in runs {
                        for (a, g) in g.chunks(self.precision).enumerate() {
                            for (total, h) in sum[a..].iter_mut().zip(h.chunks(self.precision)) {
                                *total = field.add(
                                    total,
                                    &field.dot(&g[run.clone()], &h[self.precision - 1 - k + run.start..]),
                                );
                            }
                        }
                    }
                    sum
                }
                Store::Columns(convolver, [g, h]) => convolver
                    .sum(&runs.flatten().map(|i| [&g[i - 1], &h[k - i - 1]]).collect::<Vec<_>>(), 0..len),
            },
        )
    }
}
