//! Finds which local factors belong together, from sums that are nearly integers.
//!
//! A column gives each local factor a fraction. Over a true factor the fractions add up to an
//! integer, to within a proved bound. Few factors are sieved by subsets. For more, the 0-1 vectors
//! are found as short vectors of a lattice (van Hoeij), which takes a few bits at a time so that
//! doubles can reduce it (the gradual feeding of Hart, van Hoeij and Novocin). A basis vector is
//! dropped only when exact arithmetic shows that no true vector needs it.

use crate::algebra::{Control, Error, Integer, Result, sorting};
use crate::cutoffs;
use crate::kernel::lattice::{self, Rows};
use crate::linalg::{Matrix, reduce_in_doubles};
use crate::ring::Integers;

/// The bits in an integer that a double holds exactly.
const DOUBLE_BITS: usize = 52;
/// The bits in an entry up to which reduction in doubles has room to work.
const REDUCIBLE_BITS: usize = 50;
/// Scales a computed Gram-Schmidt norm to one that a proof is likely to reach.
const NORM_MARGIN: f64 = 0.98;

/// The indices of the local factors in each group.
pub type Groups = Vec<Vec<usize>>;

/// What came of some bits of a column.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    /// They narrowed the solutions.
    Informative,
    /// Every remaining solution fits them.
    Uninformative,
    /// Doubles could not reduce the lattice. Nothing was added, and the step is now smaller.
    RetryWithFewerBits,
}

/// The combinations of local factors that may still be true factors.
pub enum Knapsack {
    Subsets(Subsets),
    Lattice(Lattice),
}

/// The subsets that have passed every test.
pub struct Subsets {
    /// The number of local factors.
    count: usize,
    /// As bit masks.
    survivors: Vec<u32>,
}

/// A lattice that holds the vector of every true factor.
pub struct Lattice {
    /// The number of local factors.
    count: usize,
    /// A power of two that makes the weights as large as the rounding errors in a column.
    scale: usize,
    /// Each is the weights of the local factors times the scale, and then their sum in each column so far.
    rows: Rows,
    step_bits: usize,
}

impl Knapsack {
    /// All the combinations of `count` local factors.
    pub fn new(count: usize) -> Self {
        if count <= cutoffs::subset_search() {
            Self::Subsets(Subsets { count, survivors: (1..1 << count).collect() })
        } else {
            Self::Lattice(Lattice::new(count))
        }
    }

    /// How many bits [`Self::add_bits`] takes at the start of a column, or further down it.
    pub fn bits_per_step(&self, is_new_column: bool) -> usize {
        match self {
            Self::Subsets(_) => cutoffs::SUBSET_STEP_BITS,
            Self::Lattice(lattice) if is_new_column => {
                lattice.step_bits.max(cutoffs::FEWEST_NEW_COLUMN_BITS) + lattice.scale.ilog2() as usize
            }
            Self::Lattice(lattice) => lattice.step_bits,
        }
    }

    /// Narrows the solutions by the next bits of a column's fractions. Down to their last place, a
    /// true sum is within one unit of an integer.
    pub fn add_bits(&mut self, fractions: &[u64], is_new_column: bool, control: &Control) -> Result<Outcome> {
        let bits = self.bits_per_step(is_new_column);
        match self {
            Self::Subsets(subsets) => Ok(subsets.sieve(fractions, bits)),
            Self::Lattice(lattice) => match lattice.extended(fractions, is_new_column, bits) {
                Some(rows) => lattice.reduce(&rows, control),
                None => Ok(Outcome::Uninformative),
            },
        }
    }

    /// The classes of factors that no solution separates, if they are few enough to be the answer.
    /// Every true factor is a union of classes.
    pub fn groups(&self) -> Option<Groups> {
        let (groups, most) = match self {
            Self::Subsets(Subsets { count, survivors }) => {
                let memberships =
                    |i: usize| survivors.iter().map(|subset| (subset >> i & 1).into()).collect();
                // The unions of r true factors are 2^r - 1 survivors.
                (classes(*count, &memberships), (survivors.len() + 1).ilog2() as usize)
            }
            Self::Lattice(Lattice { count, rows, .. }) => {
                let weights = |i: usize| rows.iter().map(|row| row[i] as i64).collect();
                (classes(*count, &weights), rows.len())
            }
        };
        (groups.len() <= most).then_some(groups)
    }
}

/// The indices below `count` in sorted classes of equal signature.
fn classes(count: usize, signature: &dyn Fn(usize) -> Vec<i64>) -> Groups {
    let mut signed: Vec<_> = (0..count).map(|i| (signature(i), i)).collect();
    sorting::sort(&mut signed);

    let mut groups = vec![Vec::new(); count];
    for class in signed.chunk_by(|a, b| a.0 == b.0) {
        let first = class[0].1;
        groups[first] = class.iter().map(|&(_, i)| i).collect();
    }
    groups.retain(|group| !group.is_empty());
    groups
}

/// The residue modulo `2^bits` that is nearest to zero.
fn centred(sum: u64, bits: usize) -> i64 {
    (sum << (64 - bits)) as i64 >> (64 - bits)
}

impl Subsets {
    /// Drops the subsets whose sum is further from an integer than rounding explains.
    fn sieve(&mut self, fractions: &[u64], bits: usize) -> Outcome {
        let before = self.survivors.len();
        let tolerance = self.count as u64 + 1;
        self.survivors.retain(|subset| {
            let members = (0..self.count).filter(|i| subset >> i & 1 == 1);
            let sum = members.map(|i| fractions[i]).sum();
            centred(sum, bits).unsigned_abs() <= tolerance
        });
        if self.survivors.len() < before { Outcome::Informative } else { Outcome::Uninformative }
    }
}

impl Lattice {
    fn new(count: usize) -> Self {
        let scale = 2 * count.next_power_of_two();
        let mut rows = vec![vec![0.0; count]; count];
        for (i, row) in rows.iter_mut().enumerate() {
            row[i] = scale as f64;
        }
        Self { count, scale, rows, step_bits: cutoffs::LATTICE_STEP_BITS }
    }

    /// The rows with the new bits, or `None` if rounding alone explains every sum.
    ///
    /// Further bits of a column scale it in place. A new column for each step would add rows faster
    /// than they are dropped.
    fn extended(&self, fractions: &[u64], is_new_column: bool, bits: usize) -> Option<Vec<Vec<i128>>> {
        let mut rows = Vec::new();
        if is_new_column {
            // The sums matter only modulo 1.
            let mut modulus = vec![0; self.rows[0].len()];
            modulus.push(1 << bits);
            rows.push(modulus);
        }

        let mut is_informative = false;
        for row in &self.rows {
            let mut row: Vec<i128> = row.iter().map(|&entry| (entry as i64).into()).collect();

            let mut sum = 0;
            let mut rounding_error = 1;
            for (entry, &fraction) in row[..self.count].iter().zip(fractions) {
                let weight = entry >> self.scale.ilog2();
                sum += weight * i128::from(fraction);
                rounding_error += weight.abs();
            }

            let entry = if is_new_column {
                // However large the weights, a sum beyond an eighth counts as far from an integer.
                rounding_error = rounding_error.min(1 << (bits - 3));
                centred(sum as u64, bits).into()
            } else {
                (row.pop().unwrap_or(0) << bits) + sum
            };
            is_informative |= entry.abs() > rounding_error;
            row.push(entry);
            rows.push(row);
        }
        is_informative.then_some(rows)
    }

    /// Replaces the basis by the part of a reduced basis of these rows that true vectors need.
    fn reduce(&mut self, exact: &[Vec<i128>], control: &Control) -> Result<Outcome> {
        let to_doubles = |row: &Vec<i128>| row.iter().map(|&entry| entry as i64 as f64).collect();
        let mut rows: Rows = exact.iter().map(to_doubles).collect();

        let fits = exact.iter().flatten().all(|entry| entry.abs() < 1 << REDUCIBLE_BITS);
        let in_doubles = if fits { reduce_in_doubles(&mut rows, control)? } else { None };
        let triangular = match in_doubles {
            Some(triangular) => triangular,
            None if self.step_bits > cutoffs::FEWEST_LATTICE_STEP_BITS => {
                self.step_bits = (self.step_bits * 2 / 3).max(cutoffs::FEWEST_LATTICE_STEP_BITS);
                return Ok(Outcome::RetryWithFewerBits);
            }
            None => {
                rows = exactly_reduced(exact, control)?;
                lattice::triangular_factor(&rows)
            }
        };

        rows.truncate(self.needed_rows(&rows, &triangular)?);
        self.rows = rows;
        Ok(Outcome::Informative)
    }

    /// How many leading rows provably span every true vector. A last row is not needed if its
    /// Gram-Schmidt norm, which the diagonal of `triangular` estimates, exceeds such a vector's length.
    fn needed_rows(&self, rows: &Rows, triangular: &Rows) -> Result<usize> {
        // A true vector has at most `count` weights of 1, and in each column as many rounding errors.
        let columns = rows[0].len() - self.count;
        let squared_length = self.count * self.scale.pow(2) + columns * (self.count + 1).pow(2);
        let longest = squared_length.isqrt() as u64 + 1;
        let needed = |norms: &[u64]| norms.iter().rposition(|&norm| norm <= longest).map_or(1, |i| i + 1);

        let estimate = |(k, row): (usize, &Vec<f64>)| (row[k] * NORM_MARGIN) as u64;
        let estimates: Vec<_> = triangular.iter().enumerate().map(estimate).collect();
        if needed(&estimates) >= rows.len() {
            return Ok(rows.len());
        }

        match lattice::certified_norms(rows, triangular) {
            Some(norms) if needed(&norms) < rows.len() => Ok(needed(&norms)),
            _ => Ok(needed(&exact_norms(rows)?)),
        }
    }
}

/// An LLL-reduced basis, found in integer arithmetic.
fn exactly_reduced(rows: &[Vec<i128>], control: &Control) -> Result<Rows> {
    let matrix = Matrix::from_stored_fn(Integers, rows.len(), rows[0].len(), |i, j| rows[i][j].into());
    let to_double = |n: &Integer| match i64::try_from(n.clone()) {
        Ok(word) if n.bits() <= DOUBLE_BITS => Ok(word as f64),
        _ => Err(Error::LimitExceeded {
            what: "the bits in an entry of the recombination lattice",
            limit: DOUBLE_BITS as u64,
        }),
    };
    matrix.lll_with(control)?.iter_rows().map(|row| row.iter().map(to_double).collect()).collect()
}

/// The Gram-Schmidt norms, found in integer arithmetic and rounded down.
fn exact_norms(rows: &Rows) -> Result<Vec<u64>> {
    let entry = |i: usize, j: usize| Integer::from(rows[i][j] as i64);
    let squares = Matrix::from_stored_fn(Integers, rows.len(), rows[0].len(), entry).squared_norms()?;
    Ok(squares.iter().map(|square| square.sqrt().to_u64().unwrap_or(u64::MAX)).collect())
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;

    /// The first step overflows the doubles, so that all later ones start from an exactly reduced basis.
    #[test]
    fn planted_groups_survive_the_exact_reduction() {
        let control = Control::new();
        let mut rng = control.random();
        for count in 10..20 {
            let groups: Groups = (0..3).map(|first| (first..count).step_by(3).collect()).collect();
            let mut column = |bits: usize| {
                let mut fractions: Vec<u64> = (0..count).map(|_| rng.next_u64()).collect();
                for group in &groups {
                    let sum = group.iter().fold(0u64, |sum, &i| sum.wrapping_add(fractions[i]));
                    fractions[group[0]] = fractions[group[0]].wrapping_sub(sum);
                }
                fractions.iter().map(|fraction| fraction >> (64 - bits)).collect::<Vec<_>>()
            };

            let mut lattice = Lattice { step_bits: cutoffs::FEWEST_LATTICE_STEP_BITS, ..Lattice::new(count) };
            let bits = REDUCIBLE_BITS + 2;
            let rows = lattice.extended(&column(bits), true, bits).unwrap();
            assert_eq!(lattice.reduce(&rows, &control), Ok(Outcome::Informative));

            let mut knapsack = Knapsack::Lattice(lattice);
            for _ in 0..count {
                knapsack.add_bits(&column(knapsack.bits_per_step(true)), true, &control).unwrap();
            }
            assert_eq!(knapsack.groups(), Some(groups));
        }
    }

    #[test]
    fn entries_too_long_for_doubles_are_reduced_exactly() {
        // Of these, only the first and third add up to an integer, and the second and fourth.
        let modulus: i128 = 1 << 62;
        let a = 0x1234_5678_9abc_def1;
        let b = 0x0fed_cba9_8765_4329;
        let rows = [
            vec![0, 0, 0, 0, modulus],
            vec![8, 0, 0, 0, a],
            vec![0, 8, 0, 0, b],
            vec![0, 0, 8, 0, modulus - a],
            vec![0, 0, 0, 8, modulus - b],
        ];

        let mut lattice = Lattice { step_bits: cutoffs::FEWEST_LATTICE_STEP_BITS, ..Lattice::new(4) };
        assert_eq!(lattice.reduce(&rows, &Control::new()), Ok(Outcome::Informative));
        assert_eq!(Knapsack::Lattice(lattice).groups(), Some(vec![vec![0, 2], vec![1, 3]]));
    }
}
