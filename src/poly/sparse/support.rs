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
        (0..self.len()).map(|index| self.exponent(index, variable)).max().unwrap_or(0)
    }

    pub fn total_degree(&self) -> Option<usize> {
        (0..self.len()).map(|index| self.exponents(index).fold(0, usize::saturating_add)).max()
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
        self.mapped(|variable, exponent| exponent + factor[variable])
    }

    /// The quotients by a monomial that divides them all.
    pub fn divided_by(&self, divisor: &[usize]) -> Self {
        if divisor.iter().all(|&exponent| exponent == 0) {
            return self.clone();
        }
        self.mapped(|variable, exponent| exponent - divisor[variable])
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

    /// The terms grouped by their power of a variable, from the highest down.
    pub fn slices(&self, variable: usize) -> Vec<Slice> {
        let mut slices = BTreeMap::new();
        self.for_each(&mut |index, exponents| {
            let power = std::mem::take(&mut exponents[variable]);
            let empty = || Slice { power, monomials: Self::new(self.variables(), 0), terms: Vec::new() };
            let slice = slices.entry(power).or_insert_with(empty);
            slice.monomials.push(exponents);
            slice.terms.push(index);
        });
        slices.into_values().rev().collect()
    }
}
