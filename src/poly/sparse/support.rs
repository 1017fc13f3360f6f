//! What a polynomial's exponents alone decide: its degrees, and the monomials that a substitution,
//! a shift or a split leaves.
//!
//! None of it depends on the coefficient ring, so it is compiled once for all rings.

use std::collections::BTreeMap;

use super::monomials::Monomials;
use crate::algebra::{Error, Result};

/// The terms with one power of a variable.
pub struct Slice {
    pub power: usize,
    /// Their monomials without that variable, still in order.
    pub monomials: Monomials,
    /// Their indices in the whole list.
    pub terms: Vec<usize>,
}

/// The number of monomials with at most these degrees, or `usize::MAX` if there are more.
pub fn volume(degrees: &[usize]) -> usize {
    degrees.iter().fold(1, |volume: usize, degree| volume.saturating_mul(degree + 1))
}

impl Monomials {
    pub fn degree_in(&self, variable: usize) -> usize {
        // A whole word of exponents is compared faster than one is unpacked.
        if self.len() > 32 && self.words <= 2 {
            return self.degrees()[variable];
        }
        self.column(variable).max().unwrap_or(0)
    }

    pub fn total_degree(&self) -> Option<usize> {
        self.degrees_without(&[]).into_iter().max()
    }

    pub fn occurring_variables(&self) -> Vec<usize> {
        let degrees = self.degrees();
        (0..degrees.len()).filter(|&variable| degrees[variable] > 0).collect()
    }

    /// Whether the leading monomial is 1, or there is none.
    #[inline]
    pub fn is_constant(&self) -> bool {
        self.data.iter().take(self.words).all(|&word| word == 0)
    }

    pub fn require_variable(&self, variable: usize) -> Result<()> {
        if variable >= self.variables() {
            return Err(Error::invalid(format!(
                "there is no variable {variable} among {}",
                self.variables()
            )));
        }
        Ok(())
    }

    /// Fails unless these variables exist, and no other occurs.
    pub fn require_only(&self, variables: &[usize]) -> Result<()> {
        for &variable in variables {
            self.require_variable(variable)?;
        }
        match self.occurring_variables().iter().find(|variable| !variables.contains(variable)) {
            Some(other) => Err(Error::invalid(format!("variable {other} occurs too"))),
            None => Ok(()),
        }
    }

    /// The index in a descending list of the monomial with these exponents. Missing ones are zero.
    pub fn find(&self, exponents: &[usize]) -> Option<usize> {
        let (own, beyond) = exponents.split_at(exponents.len().min(self.variables()));
        if own.iter().any(|&e| e > self.capacity()) || beyond.iter().any(|&e| e > 0) {
            return None;
        }
        let mut wanted = self.empty_like();
        wanted.push(own);
        self.position(wanted.get(0))
    }

    /// Hands each monomial's index and exponents to `visit`, which may overwrite them.
    pub fn for_each(&self, visit: &mut dyn FnMut(usize, &mut [usize])) {
        let mut exponents = vec![0; self.variables()];
        for index in 0..self.len() {
            self.unpack(index, &mut exponents);
            visit(index, &mut exponents);
        }
    }

    /// The list in `variables` variables whose exponents `rewrite` sets from the old ones.
    /// It may be out of order, and may repeat a monomial.
    pub fn rewritten(&self, variables: usize, rewrite: &mut dyn FnMut(&[usize], &mut [usize])) -> Self {
        let mut images = Self::new(variables, 0);
        let mut old = vec![0; self.variables()];
        let mut new = vec![0; variables];
        for index in 0..self.len() {
            self.unpack(index, &mut old);
            rewrite(&old, &mut new);
            images.push(&new);
        }
        images
    }

    /// The list with each exponent replaced by `image(variable, exponent)`.
    fn mapped(&self, image: impl Fn(usize, usize) -> usize) -> Self {
        self.rewritten(self.variables(), &mut |old, new| {
            for (variable, exponent) in new.iter_mut().enumerate() {
                *exponent = image(variable, old[variable]);
            }
        })
    }

    /// The products with one monomial.
    pub fn times(&self, factor: &[usize]) -> Self {
        if factor.iter().all(|&exponent| exponent == 0) {
            return self.clone();
        }
        let largest =
            self.degrees().iter().zip(factor).map(|(degree, power)| degree.saturating_add(*power)).max();
        let wider = self.repacked(0, largest.unwrap_or(0));
        let offset = wider.packed(factor);
        wider.offset_by(&offset)
    }

    /// The quotients by a monomial that divides them all.
    pub fn divided_by(&self, divisor: &[usize]) -> Self {
        if divisor.iter().all(|&exponent| exponent == 0) {
            return self.clone();
        }
        self.clone().lowered_by(divisor)
    }

    /// The same in place.
    fn lowered_by(self, divisor: &[usize]) -> Self {
        let negated: Vec<_> = self.packed(divisor).into_iter().map(u64::wrapping_neg).collect();
        self.offset_by(&negated)
    }

    /// The n-th powers.
    pub fn powers(&self, n: usize) -> Self {
        self.mapped(|_, exponent| exponent * n)
    }

    /// The n-th roots, if all have one.
    pub fn roots(&self, n: usize) -> Option<Self> {
        let is_power = (0..self.len()).all(|index| self.exponents(index).all(|exponent| exponent % n == 0));
        is_power.then(|| self.mapped(|_, exponent| exponent / n))
    }

    /// Each power of a variable that occurs, from the highest down, with the indices of its terms in order.
    pub fn groups(&self, variable: usize) -> Vec<(usize, Vec<usize>)> {
        let mut groups = Vec::new();
        let degree = self.degree_in(variable);
        if degree <= 4 * self.len() {
            let mut counts = vec![0; degree + 1];
            self.column(variable).for_each(|power| counts[power] += 1);
            groups.extend((0..=degree).rev().map(|power| (power, Vec::with_capacity(counts[power]))));
            for (term, power) in self.column(variable).enumerate() {
                groups[degree - power].1.push(term);
            }
            groups.retain(|(_, terms)| !terms.is_empty());
            return groups;
        }

        let mut by_power = BTreeMap::<usize, Vec<usize>>::new();
        for (term, power) in self.column(variable).enumerate() {
            by_power.entry(power).or_default().push(term);
        }
        by_power.into_iter().rev().collect()
    }

    /// The terms grouped by their power of a variable, from the highest down.
    pub fn slices(&self, variable: usize) -> Vec<Slice> {
        let mut exponents = vec![0; self.variables()];
        let mut slices = Vec::new();
        for (power, terms) in self.groups(variable) {
            exponents[variable] = power;
            slices.push(Slice { power, monomials: self.select(&terms).lowered_by(&exponents), terms });
        }
        slices
    }

    /// For each variable, the number of terms with its highest power.
    pub fn leading_terms(&self) -> Vec<usize> {
        let count = |(variable, degree)| self.column(variable).filter(|&power| power == degree).count();
        self.degrees().into_iter().enumerate().map(count).collect()
    }

    /// The first of the [`slices`](Self::slices).
    pub fn leading_slice(&self, variable: usize) -> Slice {
        let power = self.degree_in(variable);
        let mut exponents = vec![0; self.variables()];
        exponents[variable] = power;
        let mut terms = Vec::new();
        for (term, own) in self.column(variable).enumerate() {
            if own == power {
                terms.push(term);
            }
        }
        Slice { power, monomials: self.select(&terms).lowered_by(&exponents), terms }
    }

    /// The terms in which a variable occurs, and their monomials divided by it.
    pub fn derivative(&self, variable: usize) -> (Vec<usize>, Self) {
        let terms: Vec<_> = (0..self.len()).filter(|&term| self.exponent(term, variable) > 0).collect();
        let mut unit = vec![0; self.variables()];
        unit[variable] = 1;
        let monomials = self.select(&terms).lowered_by(&unit);
        (terms, monomials)
    }

    /// Appends one more digit to the number of each monomial: its exponent of a variable, in this radix.
    pub fn append_digits(&self, variable: usize, radix: usize, numbers: &mut [usize]) {
        for (number, exponent) in numbers.iter_mut().zip(self.column(variable)) {
            *number = *number * radix + exponent;
        }
    }

    /// In a descending list, the pairs of terms whose ratio is that of term `j` to term `i`, until `visit`
    /// returns false.
    pub fn for_each_partner(&self, [i, j]: [usize; 2], visit: &mut dyn FnMut(usize, usize) -> bool) {
        // Products keep the order, and the top bits leave room for them.
        let compare = |term: usize, partner: usize| {
            let left = self.get(term).iter().zip(self.get(j)).map(|(a, b)| a + b);
            left.cmp(self.get(partner).iter().zip(self.get(i)).map(|(a, b)| a + b))
        };
        let (len, mut term, mut partner) = (self.len(), 0, 0);
        while term < len && partner < len {
            let order = compare(term, partner);
            if order.is_eq() && !visit(term, partner) {
                return;
            }
            term += usize::from(order.is_ge());
            partner += usize::from(order.is_le());
        }
    }
}
