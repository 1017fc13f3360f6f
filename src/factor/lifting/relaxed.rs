//! The product of two series whose terms, which are polynomials, become known one at a time.
//!
//! It is relaxed (van der Hoeven, *Relax, but Don't Be Too Lazy*): a strip of low powers is
//! multiplied term by term, and the rest in squares of doubling size, so the whole is softly linear.

use std::ops::Range;
use std::sync::{Mutex, OnceLock};

use crate::algebra::{Control, Field, Result, Ring};
use crate::cutoffs;
use crate::kernel::runtime::threads;
use crate::poly::{BiPoly, Convolver, Operand, Poly};

/// The terms of a series.
pub type Columns<F> = Vec<Poly<F>>;

/// From k and the sum of `g_i·h_(k-i)` over `0 < i < k`, to `g_k` and `h_k`.
pub type Next<'a, F> = dyn FnMut(usize, Poly<F>) -> [Poly<F>; 2] + Send + 'a;

/// Two series g and h up to a precision. Their later terms have lower degrees than their first.
pub fn unfold<F: Field>(
    first: [&Poly<F>; 2],
    precision: usize,
    next: &mut Next<F>,
    control: &Control,
) -> Result<[Columns<F>; 2]> {
    let (strip, zero) =
        (Strip::new(first[0].ring(), first.map(Poly::deg), precision), Poly::zero_over(first[0].ring()));
    let mut product = Product {
        series: first.map(|term| vec![term.clone()]),
        sums: vec![zero.clone(); precision],
        settled: 0,
    };
    let (block, len) = (cutoffs::shared_columns(), first[0].len() + first[1].len());
    for start in (0..precision).step_by(block) {
        let (end, work) = (precision.min(start + block), block * start.min(2 * strip.width) * len / 2);
        if start < 2 * block || !matches!(strip.store, Store::Columns(..)) || !threads::shares(work) {
            product.advance(end, &strip, next, control)?;
            continue;
        }
        // While one thread finds this block's terms, the others multiply the known ones for the next.
        let finder = Mutex::new((&mut product, &mut *next));
        let ahead = threads::map(1 + block.min(precision - end), work, &|task| match task {
            0 => {
                let (product, next) = &mut *finder.lock().expect("one task takes the lock");
                product.advance(end, &strip, next, control).map(|()| zero.clone())
            }
            _ => Ok(strip.sum(end + task - 1, &[end + task - start..start, 0..0])),
        });
        add_columns(&mut product.sums[end..], &ahead.into_iter().collect::<Result<Vec<_>>>()?[1..]);
        product.settled = start;
    }
    Ok(product.series)
}

struct Product<F: Field> {
    series: [Columns<F>; 2],
    /// What is already known of each term of the product.
    sums: Columns<F>,
    /// For the present block, the strip's products of two terms below this are in `sums`.
    settled: usize,
}

impl<F: Field> Product<F> {
    /// Finds the terms below `end`.
    fn advance(&mut self, end: usize, strip: &Strip<F>, next: &mut Next<F>, control: &Control) -> Result<()> {
        for k in self.series[0].len()..end {
            let ([g, h], precision) = (&self.series, self.sums.len());
            control.report("Hensel lifting", k, precision)?;
            let sizes = std::iter::successors(Some(strip.width), |size| Some(2 * size));
            for size in sizes.take_while(|size| k % size == 0 && 2 * size <= k) {
                let (used, sides) = (size.min(precision - k), [(g, h), (h, g)]);
                let square = |(early, late): &(&Columns<F>, &Columns<F>)| {
                    Ok(BiPoly::mul_rows(&strip.field, &early[size..][..used], &late[k - size..][..used]))
                };
                let squares = control.map(
                    &sides[..if k > 2 * size { 2 } else { 1 }],
                    64 * used * g[0].len(),
                    square,
                )?;
                squares.iter().for_each(|square| add_columns(&mut self.sums[k..], square));
            }
            let mut sum = match self.settled {
                0 => strip.sum(k, &[1..k, 0..0]),
                settled => strip.sum(k, &[1..k + 1 - settled, settled..k]),
            };
            sum.add_shifted(&std::mem::replace(&mut self.sums[k], Poly::zero_over(&strip.field)), 0);
            let terms = next(k, sum);
            strip.push(k, terms.each_ref());
            self.series.iter_mut().zip(terms).for_each(|(series, term)| series.push(term));
        }
        Ok(())
    }
}

fn known<T>(terms: &[OnceLock<T>], i: usize) -> &T {
    terms[i].get().expect("only known terms are multiplied")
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

type Prepared<F> = [Operand<<F as Ring>::Element>; 2];

enum Store<F: Field> {
    /// For each coefficient in y, its series in x: forwards for g and backwards for h.
    Series(Mutex<[Vec<F::Element>; 2]>),
    /// Each term of g and h, once it is known.
    Columns(Convolver<F>, Vec<OnceLock<Prepared<F>>>),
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
        let (width, store) = if pairs * field.shape().weight <= cutoffs::lift_by_dots()
            || short <= 4 && field.shape().weight == 1
        {
            (wide, Store::Series(Mutex::new(degrees.map(|degree| vec![field.zero(); degree * precision]))))
        } else {
            (
                if convolver.is_pointwise() { wide } else { narrow },
                Store::Columns(convolver, vec![OnceLock::new(); precision]),
            )
        };
        Self { field: field.clone(), degrees, precision, width, store }
    }

    fn push(&self, k: usize, columns: [&Poly<F>; 2]) {
        match &self.store {
            Store::Series(series) => {
                let mut series = series.lock().expect("one thread has the series");
                for ((series, column), place) in
                    series.iter_mut().zip(columns).zip([k, self.precision - 1 - k])
                {
                    let slots = series[place..].iter_mut().step_by(self.precision);
                    slots.zip(&column.coefficients).for_each(|(slot, c)| slot.clone_from(c));
                }
            }
            Store::Columns(convolver, terms) => {
                terms[k].get_or_init(|| columns.map(|column| convolver.prepare(&column.coefficients)));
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
        Poly::from_stored(
            field.clone(),
            match &self.store {
                Store::Series(series) => {
                    let [g, h] = &*series.lock().expect("one thread has the series");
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
                Store::Columns(convolver, terms) => convolver.sum(
                    &runs
                        .flatten()
                        .map(|i| [&known(terms, i)[0], &known(terms, k - i)[1]])
                        .collect::<Vec<_>>(),
                    0..len,
                ),
            },
        )
    }
}
