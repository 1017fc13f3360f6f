//! Finds which local factors belong together, from sums that are nearly integers.
//!
//! A column gives each local factor a fraction. Over a true factor the fractions add up to an
//! integer, to within a proved bound. Few factors are sieved by subsets; for more, the 0-1 vectors
//! are found as short vectors of a lattice (van Hoeij), which is fed a few bits at a time so that
//! doubles can reduce it (Hart, van Hoeij and Novocin). A basis vector is dropped only when exact
//! arithmetic shows that no true vector needs it.

use std::collections::BTreeMap;

use crate::algebra::{Control, Error, Integer, Result};
use crate::cutoffs;
use crate::kernel::lattice::{self, Rows};
use crate::linalg::{Matrix, reduce_in_doubles};
use crate::ring::Integers;

/// The bits of a column that the lattice takes at once.
const FEED_BITS: usize = 24;
/// If doubles cannot take even this many, the reduction is exact.
const FEWEST_FEED_BITS: usize = 3;

/// What came of some bits of a column.
#[derive(Clone, Copy, PartialEq)]
pub enum Fed {
    Informative,
    Uninformative,
    /// Nothing was taken, and the appetite is now smaller.
    TooMuch,
}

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
        if count <= cutoffs::subset_search() {
            return Self::Subsets { count, survivors: (1..1 << count).collect() };
        }
        let unit = 2 * count.next_power_of_two();
        let rows = (0..count)
            .map(|i| (0..count).map(|j| if i == j { unit as f64 } else { 0.0 }).collect())
            .collect();
        Self::Lattice(Lattice { count, unit, rows, feed_bits: FEED_BITS })
    }

    /// How many bits [`Self::feed`] takes at the start of a column, or further down it.
    pub fn appetite(&self, is_start: bool) -> usize {
        match self {
            Self::Subsets { .. } => 32,
            Self::Lattice(lattice) if is_start => lattice.feed_bits.max(12) + lattice.unit.ilog2() as usize,
            Self::Lattice(lattice) => lattice.feed_bits,
        }
    }

    /// Takes the next bits of a column's fractions. Down to their last place, a true sum is within
    /// one unit of an integer.
    pub fn feed(&mut self, fractions: &[u64], is_start: bool, control: &Control) -> Result<Fed> {
        let bits = self.appetite(is_start);
        match self {
            Self::Subsets { count, survivors } => {
                let before = survivors.len();
                let sum =
                    |subset: u32| (0..*count).filter(|i| subset >> i & 1 == 1).map(|i| fractions[i]).sum();
                survivors.retain(|&subset| centred(sum(subset), bits).unsigned_abs() <= *count as u64 + 1);
                Ok(if survivors.len() < before { Fed::Informative } else { Fed::Uninformative })
            }
            Self::Lattice(lattice) => match lattice.extended(fractions, is_start, bits) {
                Some(rows) => lattice.reduce(rows, control),
                None => Ok(Fed::Uninformative),
            },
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

fn centred(sum: u64, bits: usize) -> i64 {
    (sum << (64 - bits)) as i64 >> (64 - bits)
}

impl Lattice {
    /// The rows with the new bits, unless rounding alone explains every sum. Further bits of a column
    /// scale it in place: a column for each helping would add a row faster than rows are dropped.
    fn extended(&self, fractions: &[u64], is_start: bool, bits: usize) -> Option<Vec<Vec<i128>>> {
        let mut is_informative = false;
        let mut extend = |row: &Vec<f64>| {
            let mut row: Vec<i128> = row.iter().map(|&entry| (entry as i64).into()).collect();
            let weights = row[..self.count].iter().map(|entry| entry >> self.unit.ilog2());
            let noise = weights.clone().map(i128::abs).sum::<i128>() + 1;
            let sum: i128 = weights.zip(fractions).map(|(weight, &x)| weight * i128::from(x)).sum();
            let (entry, quiet) = match is_start {
                true => (centred(sum as u64, bits).into(), noise.min(1 << (bits - 3))),
                false => ((row.pop().unwrap_or(0) << bits) + sum, noise),
            };
            is_informative |= entry.abs() > quiet;
            row.push(entry);
            row
        };
        let wrap = is_start.then(|| [vec![0; self.rows[0].len()], vec![1 << bits]].concat());
        let rows = wrap.into_iter().chain(self.rows.iter().map(&mut extend)).collect();
        is_informative.then_some(rows)
    }

    fn reduce(&mut self, exact: Vec<Vec<i128>>, control: &Control) -> Result<Fed> {
        let fits = exact.iter().flatten().all(|entry| entry.abs() < 1 << 50);
        let mut rows: Rows =
            exact.iter().map(|row| row.iter().map(|&entry| entry as i64 as f64).collect()).collect();
        let lower = match if fits { reduce_in_doubles(&mut rows, control)? } else { None } {
            Some(lower) => lower,
            None if self.feed_bits > FEWEST_FEED_BITS => {
                self.feed_bits = (self.feed_bits * 2 / 3).max(FEWEST_FEED_BITS);
                return Ok(Fed::TooMuch);
            }
            None => {
                rows = exactly_reduced(&exact, control)?;
                lattice::triangular_factor(&rows)
            }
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
        Ok(Fed::Informative)
    }
}

fn exactly_reduced(rows: &[Vec<i128>], control: &Control) -> Result<Rows> {
    let reduced = Matrix::from_stored_fn(Integers, rows.len(), rows[0].len(), |i, j| rows[i][j].into())
        .lll_with(control)?;
    let too_long =
        || Error::LimitExceeded { what: "the bits in an entry of the recombination lattice", limit: 52 };
    let entry = |n: &Integer| {
        i64::try_from(n.clone()).ok().filter(|_| n.bits() <= 52).map(|n| n as f64).ok_or_else(too_long)
    };
    reduced.iter_rows().map(|row| row.iter().map(entry).collect()).collect()
}

fn exact_norms(rows: &Rows) -> Result<Vec<u64>> {
    let matrix =
        Matrix::from_stored_fn(Integers, rows.len(), rows[0].len(), |i, j| Integer::from(rows[i][j] as i64));
    Ok(matrix.squared_norms()?.iter().map(|square| square.sqrt().to_u64().unwrap_or(u64::MAX)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn entries_too_long_for_doubles_are_reduced_exactly() {
        // Of these, only the first and third add up to an integer, and the second and fourth.
        let (a, b, modulus) = (0x1234_5678_9abc_def1_i128, 0x0fed_cba9_8765_4329, 1 << 62);
        let mut rows = vec![vec![0, 0, 0, 0, modulus]];
        for (i, fraction) in [a, b, modulus - a, modulus - b].into_iter().enumerate() {
            rows.push((0..4).map(|j| if i == j { 8 } else { 0 }).chain([fraction]).collect());
        }
        let mut lattice = Lattice { count: 4, unit: 8, rows: Vec::new(), feed_bits: FEWEST_FEED_BITS };
        assert!(lattice.reduce(rows, &Control::new()) == Ok(Fed::Informative));
        assert_eq!(Knapsack::Lattice(lattice).groups(), Some(vec![vec![0, 2], vec![1, 3]]));
    }
}
