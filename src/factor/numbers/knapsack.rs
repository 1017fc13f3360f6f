//! Finds which local factors belong together, from sums that are nearly integers.
//!
//! A column gives each local factor a fraction. Over a true factor the fractions add up to an
//! integer, to within a proved bound. Few factors are sieved by subsets; for more, the 0-1 vectors
//! are found as short vectors of a lattice (van Hoeij), which is fed a few bits at a time so that
//! doubles can reduce it (Hart, van Hoeij and Novocin). A basis vector is dropped only when exact
//! arithmetic shows that no true vector needs it.

use std::collections::BTreeMap;

use crate::algebra::{Control, Integer, Result};
use crate::cutoffs;
use crate::kernel::lattice::{self, Rows};
use crate::linalg::{Matrix, reduce_in_doubles};
use crate::ring::Integers;

/// The bits of a column that the lattice takes at once.
const FEED_BITS: usize = 28;

pub enum Knapsack {
    /// The subsets, as bit masks, that have passed every test.
    Subsets {
        count: usize,
        survivors: Vec<u32>,
    },
    Lattice(Lattice),
}

/// Each row is a combination of the factors, scaled by `unit`, and then its sums in the columns so far.
pub struct Lattice {
    count: usize,
    unit: usize,
    rows: Rows,
    feed_bits: usize,
}

impl Knapsack {
    pub fn new(count: usize) -> Self {
        if count <= cutoffs::SUBSET_SEARCH {
            return Self::Subsets { count, survivors: (1..1 << count).collect() };
        }
        let unit = 2 * count.next_power_of_two();
        let rows = (0..count)
            .map(|i| (0..count).map(|j| if i == j { unit as f64 } else { 0.0 }).collect())
            .collect();
        Self::Lattice(Lattice { count, unit, rows, feed_bits: FEED_BITS })
    }

    /// How many bits of a column [`Self::feed`] takes.
    pub fn appetite(&self) -> usize {
        match self {
            Self::Subsets { .. } => 32,
            Self::Lattice(lattice) => lattice.feed_bits + lattice.unit.ilog2() as usize,
        }
    }

    /// Takes the leading bits of a column's fractions, over which a true sum is within one unit of
    /// the last place of an integer. Says whether they ruled anything out.
    pub fn feed(&mut self, fractions: &[u64], control: &Control) -> Result<bool> {
        let bits = self.appetite();
        let centred = move |sum: u64| (sum << (64 - bits)) as i64 >> (64 - bits);
        match self {
            Self::Subsets { count, survivors } => {
                let before = survivors.len();
                let sum =
                    |subset: u32| (0..*count).filter(|i| subset >> i & 1 == 1).map(|i| fractions[i]).sum();
                survivors.retain(|&subset| centred(sum(subset)).unsigned_abs() <= *count as u64 + 1);
                Ok(survivors.len() < before)
            }
            Self::Lattice(lattice) => {
                let weight = |entry: f64| (entry / lattice.unit as f64) as i64 as u64;
                let sum = |row: &Vec<f64>| {
                    row.iter()
                        .zip(fractions)
                        .fold(0u64, |sum, (&e, x)| sum.wrapping_add(weight(e).wrapping_mul(*x)))
                };
                let sums: Vec<_> = lattice.rows.iter().map(|row| centred(sum(row))).collect();
                let is_informative = sums.iter().any(|sum| sum.unsigned_abs() >> (bits - 8) > 0);
                if is_informative {
                    lattice.add_column(&sums, bits, control)?;
                }
                Ok(is_informative)
            }
        }
    }

    /// The classes of factors that no solution separates, if they are few enough to be the answer.
    /// Every true factor is a union of classes.
    pub fn groups(&self) -> Option<Vec<Vec<usize>>> {
        let mut classes = BTreeMap::<Vec<i64>, Vec<usize>>::new();
        let most = match self {
            Self::Subsets { count, survivors } => {
                (0..*count).for_each(|i| {
                    classes
                        .entry(survivors.iter().map(|subset| (subset >> i & 1).into()).collect())
                        .or_default()
                        .push(i)
                });
                (survivors.len() + 1).ilog2() as usize
            }
            Self::Lattice(Lattice { count, rows, .. }) => {
                (0..*count).for_each(|i| {
                    classes.entry(rows.iter().map(|row| row[i] as i64).collect()).or_default().push(i)
                });
                rows.len()
            }
        };
        let mut groups: Vec<_> = classes.into_values().collect();
        groups.sort();
        (groups.len() <= most).then_some(groups)
    }
}

impl Lattice {
    fn add_column(&mut self, sums: &[i64], bits: usize, control: &Control) -> Result<()> {
        let mut wrap = vec![0.0; self.rows[0].len()];
        wrap.push((1u64 << bits) as f64);
        let extended = self.rows.iter().zip(sums).map(|(row, &sum)| [&row[..], &[sum as f64]].concat());
        let mut rows: Rows = [wrap].into_iter().chain(extended).collect();
        let Some(lower) = reduce_in_doubles(&mut rows, control)? else {
            self.feed_bits = (self.feed_bits / 2).max(10);
            return Ok(());
        };
        // A true vector has at most `count` units, and in each column the rounding of `count` fractions.
        let columns = rows[0].len() - self.count;
        let longest = (self.count * self.unit.pow(2) + columns * (self.count + 1).pow(2)).isqrt() as u64 + 1;
        let kept = |norms: &[u64]| norms.iter().rposition(|&norm| norm <= longest).map_or(1, |last| last + 1);
        let estimates: Vec<_> = lower.iter().enumerate().map(|(k, row)| (row[k] * 0.98) as u64).collect();
        if kept(&estimates) < rows.len() {
            let norms = lattice::certified_norms(&rows, &lower).filter(|norms| kept(norms) < rows.len());
            rows.truncate(kept(&norms.map_or_else(|| exact_norms(&rows), Ok)?));
        }
        self.rows = rows;
        Ok(())
    }
}

fn exact_norms(rows: &Rows) -> Result<Vec<u64>> {
    let matrix =
        Matrix::from_fn(Integers, rows.len(), rows[0].len(), |i, j| Integer::from(rows[i][j] as i64));
    Ok(matrix.squared_norms()?.iter().map(|square| square.sqrt().to_u64().unwrap_or(u64::MAX)).collect())
}
