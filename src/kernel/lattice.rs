//! Lattice reduction in doubles, on rows of integers below 2^52.
//!
//! Only the triangular factor is approximate: the rows always span the lattice that they began with.
//! A swap is one rotation of that factor, and rows are size-reduced lazily, so a swap costs O(d).

use super::runtime::threads;

pub type Rows = Vec<Vec<f64>>;

const LOVASZ: f64 = 0.97;
/// How far a Gram-Schmidt coefficient may drift before its row is reduced.
const DRIFT: f64 = 24.0;
/// The dimension above which any drift would ruin the precision of the triangular factor.
const DRIFTING_DIMENSION: usize = 160;
const EXACT: f64 = (1u64 << 52) as f64;

/// An entry would have left the range of exact doubles. The rows are then of no use.
pub struct Overflow;

#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_blocks, a_rest), (b_blocks, b_rest), mut sums) =
        (a.as_chunks::<16>(), b.as_chunks::<16>(), [0.0; 16]);
    for (x, y) in a_blocks.iter().zip(b_blocks) {
        (0..16).for_each(|lane| sums[lane] += x[lane] * y[lane]);
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(x, y)| x * y).sum::<f64>()
}

#[inline(always)]
fn subtract(target: &mut [f64], source: &[f64], multiple: f64) {
    target.iter_mut().zip(source).for_each(|(x, y)| *x -= multiple * y);
}

/// Non-negative doubles order as their bits do, and integer maxima vectorize.
#[inline(always)]
fn largest(row: &[f64]) -> f64 {
    f64::from_bits(row.iter().map(|x| x.abs().to_bits() as i64).max().unwrap_or(0) as u64)
}

struct State<'a> {
    rows: &'a mut Rows,
    lower: &'a mut Rows,
    /// A bound on the entries of each row.
    heights: Vec<f64>,
}

impl State<'_> {
    /// Reduces row k by the rows in `by`, from the last down.
    #[inline(always)]
    fn size_reduce(&mut self, k: usize, by: std::ops::Range<usize>) -> Result<(), Overflow> {
        let ((rows, row), (lower, factor)) = (self.rows.split_at_mut(k), self.lower.split_at_mut(k));
        for j in by.rev() {
            if factor[0][j].abs() <= 0.51 * lower[j][j].abs() {
                continue;
            }
            let multiple = (factor[0][j] / lower[j][j]).round_ties_even();
            if self.heights[k] + multiple.abs() * self.heights[j] >= EXACT {
                (self.heights[k], self.heights[j]) = (largest(&row[0]), largest(&rows[j]));
            }
            self.heights[k] += multiple.abs() * self.heights[j];
            if self.heights[k] >= EXACT || multiple.is_nan() {
                return Err(Overflow);
            }
            subtract(&mut row[0], &rows[j], multiple);
            subtract(&mut factor[0], &lower[j][..=j], multiple);
        }
        Ok(())
    }

    #[inline(always)]
    fn swap(&mut self, k: usize) {
        self.rows.swap(k - 1, k);
        self.lower.swap(k - 1, k);
        self.heights.swap(k - 1, k);
        let (a, b) = (self.lower[k - 1][k - 1], self.lower[k - 1][k]);
        let norm = (a * a + b * b).sqrt();
        let (cosine, sine) = (a / norm, b / norm);
        for row in &mut self.lower[k - 1..] {
            let (x, y) = (row[k - 1], row[k]);
            (row[k - 1], row[k]) = (cosine * x + sine * y, cosine * y - sine * x);
        }
        self.lower[k - 1][k] = 0.0;
    }
}

/// The lower triangular L with `rows = L·Q` for orthonormal Q, by modified Gram-Schmidt.
pub fn triangular_factor(rows: &Rows) -> Rows {
    /// Rows that stay in the nearest cache while the earlier ones stream past.
    const BAND: usize = 4;
    /// Rows whose bands are shared among threads.
    const BLOCK: usize = 32;
    let (mut units, mut lower) = (rows.clone(), vec![vec![0.0; rows.len()]; rows.len()]);
    for start in (0..rows.len()).step_by(BLOCK) {
        let end = rows.len().min(start + BLOCK);
        let (earlier, block) = units[..end].split_at_mut(start);
        let bands = block.chunks_mut(BAND).zip(lower[start..end].chunks_mut(BAND));
        threads::for_each(bands, start * BLOCK * rows[0].len() / 8, &|(band, factors)| {
            project_out(earlier, band, factors)
        });
        orthonormalize(block, &mut lower[start..end], start);
    }
    lower
}

vectorized! {
    /// Takes from each row its components along orthonormal ones, and writes them to its factor.
    fn project_out(_, units: &[Vec<f64>], rows: &mut [Vec<f64>], factors: &mut [Vec<f64>]) {
        for (j, unit) in units.iter().enumerate() {
            for (row, factor) in rows.iter_mut().zip(&mut *factors) {
                factor[j] = dot(row, unit);
                subtract(row, unit, factor[j]);
            }
        }
    }

    /// Makes rows orthonormal. Their factors are written from the column `start` on.
    fn orthonormalize(_, rows: &mut [Vec<f64>], factors: &mut [Vec<f64>], start: usize) {
        for (k, factor) in factors.iter_mut().enumerate() {
            let (earlier, row) = rows.split_at_mut(k);
            for (unit, entry) in earlier.iter().zip(&mut factor[start..]) {
                *entry = dot(&row[0], unit);
                subtract(&mut row[0], unit, *entry);
            }
            factor[start + k] = dot(&row[0], &row[0]).sqrt();
            let scale = 1.0 / factor[start + k];
            row[0].iter_mut().for_each(|x| *x *= scale);
        }
    }

    /// Runs LLL for at most `budget` swaps, and returns how many it made.
    pub fn sweep(_, rows: &mut Rows, lower: &mut Rows, budget: usize) -> Result<usize, Overflow> {
        let mut state = State { heights: rows.iter().map(|row| largest(row)).collect(), rows, lower };
        let (dimension, mut k, mut swaps) = (state.rows.len(), 1, 0);
        let drift = if dimension > DRIFTING_DIMENSION { 0.9 } else { DRIFT };
        let mut limits: Vec<f64> = (0..dimension).map(|j| drift * state.lower[j][j].abs()).collect();
        while k < dimension && swaps < budget {
            state.size_reduce(k, k - 1..k)?;
            if state.lower[k][..k].iter().zip(&limits).fold(false, |drifted, (x, limit)| drifted | (x.abs() > *limit)) {
                state.size_reduce(k, 0..k)?;
            }
            let (previous, shadow, own) = (state.lower[k - 1][k - 1], state.lower[k][k - 1], state.lower[k][k]);
            if LOVASZ * previous * previous > shadow * shadow + own * own {
                state.swap(k);
                (k - 1..=k).for_each(|j| limits[j] = drift * state.lower[j][j].abs());
                (k, swaps) = ((k - 1).max(1), swaps + 1);
            } else {
                k += 1;
            }
        }
        for k in 1..k {
            state.size_reduce(k, 0..k)?;
        }
        Ok(swaps)
    }

    fn inverse_of_lower(_, lower: &Rows) -> Rows {
        let mut inverse: Rows = Vec::new();
        for (k, factor) in lower.iter().enumerate() {
            let mut row = vec![0.0; k + 1];
            row[k] = 1.0;
            inverse.iter().zip(factor).for_each(|(earlier, &entry)| subtract(&mut row, earlier, entry));
            row.iter_mut().for_each(|x| *x /= factor[k]);
            inverse.push(row);
        }
        inverse
    }
}

fn integer_dot(a: &[i64], b: &[i64]) -> i128 {
    a.iter().zip(b).map(|(&x, &y)| x as i128 * y as i128).sum()
}

/// Integers that are proved to be at most the Gram-Schmidt norms, or `None` if `lower` is too poor.
///
/// A triangular integer matrix X near a multiple of `1/lower` makes the rows nearly orthonormal.
/// Gershgorin's theorem, in exact arithmetic, then bounds their least singular value, and so every
/// Gram-Schmidt norm of `X·rows`. Those are the norms sought, times the diagonal of X.
pub fn certified_norms(rows: &Rows, lower: &Rows) -> Option<Vec<u64>> {
    let (inverse, width) = (inverse_of_lower(lower), rows.first()?.len());
    let scale = 60 - inverse.iter().map(|row| largest(row)).fold(0.0, f64::max).log2().ceil() as i32;
    let shift =
        (40..=110).contains(&scale).then_some(scale - 40).filter(|_| rows.len().max(width) < 1 << 14)?;
    let x: Vec<Vec<i64>> = inverse
        .iter()
        .map(|row| row.iter().map(|entry| (entry * 2f64.powi(scale)) as i64).collect())
        .collect();
    let columns: Vec<Vec<i64>> = (0..width).map(|j| rows.iter().map(|row| row[j] as i64).collect()).collect();
    let truncated = |x: &Vec<i64>| {
        columns
            .iter()
            .map(|column| {
                i64::try_from(integer_dot(x, column) >> shift).ok().filter(|c| c.unsigned_abs() < 1 << 42)
            })
            .collect()
    };
    let near_units: Vec<Vec<i64>> = x.iter().map(truncated).collect::<Option<_>>()?;
    let mut margins: Vec<_> = near_units.iter().map(|row| integer_dot(row, row)).collect();
    for (i, j) in (0..rows.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
        let overlap = integer_dot(&near_units[i], &near_units[j]).abs();
        (margins[i], margins[j]) = (margins[i] - overlap, margins[j] - overlap);
    }
    // Truncation moved each entry by less than 1.
    let singular = u128::try_from(*margins.iter().min()?)
        .ok()?
        .isqrt()
        .checked_sub((rows.len() * width).isqrt() as u128 + 1)?;
    x.iter()
        .enumerate()
        .map(|(k, row)| (singular << shift).checked_div(row[k].unsigned_abs().into())?.try_into().ok())
        .collect()
}
