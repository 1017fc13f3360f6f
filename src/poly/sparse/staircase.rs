//! The monomials within some degrees and a total degree, numbered in rising lexicographic order.
//!
//! Such a set is closed under division, so shifts, evaluation and interpolation stay within it. For a
//! polynomial that is dense up to a total degree, it is about `n!` times smaller than the box.

use std::sync::OnceLock;

use super::monomials::Monomials;

/// A box of exponents, cut off by a total degree. A variable of degree 0 takes no part.
pub struct Staircase {
    degrees: Vec<usize>,
    total: usize,
    /// `counts[v][s]` is the number of monomials in the variables from v on, of degree at most s.
    counts: Vec<Vec<usize>>,
    members: OnceLock<Members>,
    planes: Vec<OnceLock<Planes>>,
}

/// Each member's exponents.
struct Members {
    /// By variable. One that takes no part has none.
    columns: Vec<Vec<u32>>,
    sums: Vec<u32>,
}

/// The members, grouped by their exponent of one variable. Within a plane the other exponents have one
/// order, by rising sum, so that each plane matches the start of every lower one.
pub struct Planes {
    /// The place of each member.
    pub places: Vec<u32>,
    pub lengths: Vec<usize>,
}

impl PartialEq for Staircase {
    fn eq(&self, other: &Self) -> bool {
        self.total == other.total && self.degrees == other.degrees
    }
}

/// The counts of a staircase, which saturate.
fn count_monomials(degrees: &[usize], total: usize) -> Vec<Vec<usize>> {
    let mut counts = vec![vec![1usize; total + 1]];
    for &degree in degrees.iter().rev() {
        let later = &counts[counts.len() - 1];
        let mut window = 0u128;
        let mut own = Vec::with_capacity(total + 1);
        for sum in 0..=total {
            window += later[sum] as u128;
            if sum > degree {
                window -= later[sum - degree - 1] as u128;
            }
            own.push(usize::try_from(window).unwrap_or(usize::MAX));
        }
        counts.push(own);
    }
    counts.reverse();
    counts
}

/// The tightest bounds that describe the same set.
fn tightened(degrees: &[usize], total: usize) -> (Vec<usize>, usize) {
    let degrees: Vec<_> = degrees.iter().map(|&degree| degree.min(total)).collect();
    let sum = degrees.iter().copied().fold(0, usize::saturating_add);
    (degrees, total.min(sum))
}

impl Staircase {
    /// The highest total degree of a staircase. Work on one is quadratic in the degree.
    const HIGHEST: usize = 1 << 12;

    /// The number of members that a staircase would have, or `usize::MAX` if it is too large to be used.
    pub fn size(degrees: &[usize], total: usize) -> usize {
        let (degrees, total) = tightened(degrees, total);
        if total > Self::HIGHEST {
            return usize::MAX;
        }
        let size = count_monomials(&degrees, total)[0][total];
        if u32::try_from(size).is_ok() { size } else { usize::MAX }
    }

    /// The caller has checked its [`size`](Self::size).
    pub fn new(degrees: &[usize], total: usize) -> Self {
        let (degrees, total) = tightened(degrees, total);
        let counts = count_monomials(&degrees, total);
        let planes = degrees.iter().map(|_| OnceLock::new()).collect();
        Self { degrees, total, counts, members: OnceLock::new(), planes }
    }

    /// The least staircase that holds some monomials, once the `ignored` variables are set to 1.
    pub fn around(monomials: &Monomials, ignored: &[usize]) -> Self {
        let mut degrees = monomials.degrees();
        for &variable in ignored {
            degrees[variable] = 0;
        }
        Self::new(&degrees, monomials.degrees_without(ignored).into_iter().max().unwrap_or(0))
    }

    pub fn len(&self) -> usize {
        self.counts[0][self.total]
    }

    pub fn degrees(&self) -> &[usize] {
        &self.degrees
    }

    /// The variables that take part.
    pub fn axes(&self) -> impl Iterator<Item = usize> {
        (0..self.degrees.len()).filter(|&variable| self.degrees[variable] > 0)
    }

    /// The numbers of some members, given the exponents of each variable in turn.
    fn numbers<I: Iterator<Item = usize>>(&self, len: usize, column: impl Fn(usize) -> I) -> Vec<usize> {
        let mut numbers = vec![0; len];
        let mut budgets = vec![self.total; len];
        for variable in self.axes() {
            let mut below = Vec::with_capacity(self.total + 1);
            for count in &self.counts[variable + 1] {
                below.push(count + below.last().unwrap_or(&0));
            }
            for ((number, budget), exponent) in numbers.iter_mut().zip(&mut budgets).zip(column(variable)) {
                *number += below[*budget] - below[*budget - exponent];
                *budget -= exponent;
            }
        }
        numbers
    }

    /// The number of each monomial, without the variables that take no part. All must be members.
    pub fn numbers_of(&self, monomials: &Monomials) -> Vec<usize> {
        self.numbers(monomials.len(), |variable| monomials.column(variable))
    }

    /// The members that another staircase has too, each as its number here and there.
    pub fn shared_with(&self, other: &Self) -> Vec<[usize; 2]> {
        let Members { columns, sums } = self.members();
        let mut shared: Vec<_> = (0..self.len()).filter(|&i| sums[i] as usize <= other.total).collect();
        for variable in self.axes().filter(|&v| self.degrees[v] > other.degrees[v]) {
            shared.retain(|&i| columns[variable][i] as usize <= other.degrees[variable]);
        }
        let column = |v: usize| shared.iter().map(move |&i| columns[v].get(i).map_or(0, |&e| e as usize));
        let numbers = other.numbers(shared.len(), column);
        shared.iter().zip(numbers).map(|(&here, there)| [here, there]).collect()
    }

    /// The total degree of a member.
    #[inline]
    pub fn total_degree(&self, member: usize) -> usize {
        self.members().sums[member] as usize
    }

    #[inline]
    pub fn exponent(&self, member: usize, variable: usize) -> usize {
        self.members().columns[variable].get(member).map_or(0, |&exponent| exponent as usize)
    }

    /// The monomials of some members.
    pub fn monomials(&self, members: &[usize]) -> Monomials {
        let largest = self.degrees.iter().copied().max().unwrap_or(0);
        let mut monomials = Monomials::ones(self.degrees.len(), largest, members.len());
        for variable in self.axes() {
            let column = &self.members().columns[variable];
            monomials.raise(variable, members.iter().map(|&member| column[member] as usize));
        }
        monomials
    }

    #[inline]
    fn members(&self) -> &Members {
        self.members.get_or_init(|| self.list_members())
    }

    fn list_members(&self) -> Members {
        let mut columns = vec![Vec::new(); self.degrees.len()];
        // The degree of each monomial in the variables so far.
        let mut sums = vec![0u32];
        for variable in self.axes() {
            let later = &self.counts[variable + 1];
            let column = &mut columns[variable];
            column.reserve(self.len());
            let mut longer = Vec::new();
            for &sum in &sums {
                let budget = self.total - sum as usize;
                for exponent in 0..=self.degrees[variable].min(budget) {
                    column.resize(column.len() + later[budget - exponent], exponent as u32);
                    longer.push(sum + exponent as u32);
                }
            }
            sums = longer;
        }
        Members { columns, sums }
    }

    /// The planes across a variable that takes part.
    pub fn planes(&self, variable: usize) -> &Planes {
        self.planes[variable].get_or_init(|| self.sort_into_planes(variable))
    }

    /// A counting sort by the variable's exponent, and then by the sum of the others.
    fn sort_into_planes(&self, variable: usize) -> Planes {
        let Members { columns, sums } = self.members();
        let degree = self.degrees[variable];
        let width = 1 + self.total.min(self.degrees.iter().sum::<usize>() - degree);
        let keys =
            columns[variable].iter().zip(sums).map(|(&e, &sum)| e as usize * width + (sum - e) as usize);

        let mut next = vec![0u32; (degree + 1) * width];
        keys.clone().for_each(|key| next[key] += 1);
        let lengths = next.chunks(width).map(|counts| counts.iter().sum::<u32>() as usize).collect();
        let mut start = 0;
        for count in &mut next {
            start += std::mem::replace(count, start);
        }

        let take_place = |key: usize| {
            next[key] += 1;
            next[key] - 1
        };
        Planes { places: keys.map(take_place).collect(), lengths }
    }
}
