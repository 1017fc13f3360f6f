//! Evaluation, substitution and derivatives of sparse polynomials, and their dense forms.

use super::{MPoly, Terms};
use crate::algebra::{Control, Elem, Error, PthRoots, Result, Ring, same_ring};
use crate::kernel::runtime::threads;
use crate::poly::{BiPoly, Poly};

impl<R: Ring, const N: usize> MPoly<R, N> {
    pub(crate) fn require_variable(&self, variable: usize) -> Result<()> {
        match variable < self.variable_count() {
            true => Ok(()),
            false => Err(Error::invalid(format!(
                "there is no variable {variable} among {}",
                self.variable_count()
            ))),
        }
    }

    /// The indices of the variables that occur.
    pub fn occurring_variables(&self) -> Vec<usize> {
        self.degrees().iter().enumerate().filter(|&(_, &degree)| degree > 0).map(|(i, _)| i).collect()
    }

    fn require_only(&self, variables: &[usize]) -> Result<()> {
        variables.iter().try_for_each(|&variable| self.require_variable(variable))?;
        match self.occurring_variables().iter().find(|variable| !variables.contains(variable)) {
            Some(other) => Err(Error::invalid(format!("variable {other} occurs too"))),
            None => Ok(()),
        }
    }

    /// The dense form of a polynomial in which no other variable occurs.
    pub fn to_univariate(&self, variable: usize) -> Result<Poly<R>> {
        self.require_only(&[variable])?;
        self.dense_in(variable, &Control::inherited())
    }

    /// The dense form of a polynomial in which only the distinct variables `x` and `y` occur.
    pub fn to_bivariate(&self, x: usize, y: usize) -> Result<BiPoly<R>> {
        self.require_only(&[x, y])?;
        if x == y {
            Err(Error::invalid("x and y must differ"))
        } else {
            self.dense_in_two(x, y, &Control::inherited())
        }
    }

    /// The memory limit leaves room for the work that follows.
    pub(crate) fn dense_in(&self, variable: usize, control: &Control) -> Result<Poly<R>> {
        let len = if self.is_zero() { 0 } else { self.exponent(0, variable) + 1 };
        control.reserve::<R::Element>(&[len, crate::cutoffs::WORKING_COPIES])?;
        let mut dense = vec![self.ring.zero(); len];
        self.coefficients
            .iter()
            .enumerate()
            .for_each(|(term, c)| dense[self.exponent(term, variable)] = c.clone());
        Ok(Poly::from_stored(self.ring.clone(), dense))
    }

    pub(crate) fn dense_in_two(&self, x: usize, y: usize, control: &Control) -> Result<BiPoly<R>> {
        let degrees = self.degrees();
        control.reserve::<R::Element>(&[degrees[x] + 1, degrees[y] + 1, crate::cutoffs::WORKING_COPIES])?;
        let mut rows = vec![Vec::new(); degrees[y] + 1];
        for (term, c) in self.coefficients.iter().enumerate() {
            let (row, i) = (&mut rows[self.exponent(term, y)], self.exponent(term, x));
            row.resize(row.len().max(i + 1), self.ring.zero());
            row[i] = c.clone();
        }
        Ok(BiPoly::from_rows(
            &self.ring,
            rows.into_iter().map(|row| Poly::from_stored(self.ring.clone(), row)).collect(),
        ))
    }

    pub(crate) fn from_dense(f: &Poly<R>, variable: usize, count: usize) -> Self {
        let (mut terms, mut exponents) = (Terms::new(&f.ring, count), vec![0; count]);
        for (i, c) in f.coefficients.iter().enumerate().rev() {
            exponents[variable] = i;
            terms.push(&exponents, c.clone());
        }
        terms.finish()
    }

    pub(crate) fn from_dense_in_two(f: &BiPoly<R>, x: usize, y: usize, count: usize) -> Self {
        let (mut terms, mut exponents) = (Terms::new(f.base(), count), vec![0; count]);
        for i in (0..=f.deg_x()).rev() {
            for (j, row) in f.coefficients.iter().enumerate().rev().filter(|(_, row)| i < row.len()) {
                (exponents[x], exponents[y]) = (i, j);
                terms.push(&exponents, row.coefficients[i].clone());
            }
        }
        terms.finish()
    }

    /// The non-zero coefficients of the powers of a variable, each with its exponent, from the top.
    pub fn coefficients_in(&self, variable: usize) -> Result<Vec<(usize, Self)>> {
        self.require_variable(variable).map(|()| self.split_by(variable))
    }

    pub(crate) fn split_by(&self, variable: usize) -> Vec<(usize, Self)> {
        let mut groups = std::collections::BTreeMap::new();
        self.for_each_term(|exponents, c| {
            let power = std::mem::take(&mut exponents[variable]);
            groups
                .entry(power)
                .or_insert_with(|| Terms::new(&self.ring, exponents.len()))
                .push(exponents, c.clone());
        });
        groups.into_iter().rev().map(|(power, terms)| (power, terms.finish())).collect()
    }

    /// The partial derivative.
    pub fn derivative(&self, variable: usize) -> Result<Self> {
        self.require_variable(variable).map(|()| self.partial(variable))
    }

    pub(crate) fn partial(&self, variable: usize) -> Self {
        let mut terms = Terms::new(&self.ring, self.variable_count());
        self.for_each_term(|exponents, c| {
            let power = exponents[variable];
            exponents[variable] = power.saturating_sub(1);
            terms.push(exponents, self.ring.mul(c, &self.ring.small_integer(power as i64)));
        });
        terms.finish()
    }

    /// The value at a point, which has a coordinate for each variable.
    pub fn evaluate(&self, point: &[Elem<R>]) -> Result<Elem<R>> {
        if point.len() != self.variable_count() {
            return Err(Error::invalid(format!(
                "{} values for {} variables",
                point.len(),
                self.variable_count()
            )));
        }
        point.iter().try_for_each(|value| same_ring(&self.ring, &value.ring))?;
        let values: Vec<_> = point.iter().map(|value| Some(value.canonical_in(&self.ring))).collect();
        Ok(self.specialized(&values).leading_coefficient())
    }

    /// Multiplies each term's entry by `value` to the term's exponent in a variable, which is seldom above `degree`.
    pub(crate) fn scale_by_powers(
        &self,
        entries: &mut [R::Element],
        variable: usize,
        value: &R::Element,
        degree: usize,
    ) {
        const RUN: usize = 4096;
        let (ring, work) = (&self.ring, 4 * entries.len());
        let table = crate::algebra::slices::powers(ring, value, (degree + 1).min(work));
        threads::for_each((0..).step_by(RUN).zip(entries.chunks_mut(RUN)), work, &|(first, run)| {
            for (term, entry) in (first..).zip(run) {
                match self.exponent(term, variable) {
                    0 => {}
                    e if e < table.len() => *entry = ring.mul(entry, &table[e]),
                    e => *entry = ring.mul(entry, &ring.pow(value, &e.into())),
                }
            }
        });
    }

    /// Multiplies each term's entry by its monomial in the variables that have a value.
    pub(crate) fn times_monomials(
        &self,
        mut entries: Vec<R::Element>,
        values: &[Option<R::Element>],
    ) -> Vec<R::Element> {
        for (variable, (value, degree)) in values.iter().zip(self.degrees()).enumerate() {
            if let Some(value) = value.as_ref().filter(|_| degree > 0) {
                self.scale_by_powers(&mut entries, variable, value, degree);
            }
        }
        entries
    }

    /// Gives values to some of the variables.
    pub(crate) fn specialized(&self, values: &[Option<R::Element>]) -> Self {
        let mut terms = Terms::new(&self.ring, self.variable_count());
        let mut scaled = self.times_monomials(self.coefficients.clone(), values).into_iter();
        self.for_each_term(|exponents, _| {
            exponents
                .iter_mut()
                .zip(values)
                .filter(|(_, value)| value.is_some())
                .for_each(|(exponent, _)| *exponent = 0);
            terms.push(exponents, scaled.next().expect("each term has a value"));
        });
        terms.finish()
    }

    /// The polynomial with `value` in place of a variable.
    pub fn substitute(&self, variable: usize, value: &Self) -> Result<Self> {
        self.substitute_with(variable, value, &Control::inherited())
    }

    pub(crate) fn substitute_with(&self, variable: usize, value: &Self, control: &Control) -> Result<Self> {
        same_ring(&self.ring, &value.ring)?;
        let (mut result, mut above) = (self.zero_like(), None);
        for (power, coefficient) in self.coefficients_in(variable)?.into_iter().chain([(0, self.zero_like())])
        {
            let gap = above.replace(power).map_or(0, |above| above - power);
            result = result.mul_with(&value.pow_with(gap, control)?, control)? + coefficient;
        }
        Ok(result)
    }
}

impl<R: Ring> MPoly<R, 1> {
    /// The sparse form of a dense polynomial.
    pub fn from_univariate(f: &Poly<R>) -> Self {
        Self::from_dense(f, 0, 1)
    }
}

impl<R: Ring> From<&BiPoly<R>> for MPoly<R, 2> {
    fn from(f: &BiPoly<R>) -> Self {
        Self::from_dense_in_two(f, 0, 1, 2)
    }
}

impl<R: PthRoots> MPoly<R> {
    pub(crate) fn pth_root(&self) -> Option<Self> {
        let p = self.ring.characteristic().saturating_usize().max(1);
        let is_power =
            (0..self.term_count()).all(|term| self.exponents(term).all(|exponent| exponent % p == 0));
        let roots = is_power
            .then(|| self.coefficients.iter().map(|c| self.ring.pth_root(c)).collect::<Option<_>>())??;
        let divide =
            |old: &[usize], new: &mut [usize]| new.iter_mut().zip(old).for_each(|(new, old)| *new = old / p);
        Some(self.with_coefficients(&self.ring, roots).map_exponents(self.variable_count(), divide))
    }

    /// The partial derivatives, and then the images under the coefficient ring's derivations.
    pub(crate) fn derivatives(&self) -> Vec<Self> {
        let images: Vec<_> = self.coefficients.iter().map(|c| self.ring.derivatives(c)).collect();
        let count = images.first().map_or_else(|| self.ring.derivatives(&self.ring.one()).len(), Vec::len);
        let of_constants = (0..count).map(|i| {
            self.with_coefficients(&self.ring, images.iter().map(|image| image[i].clone()).collect())
        });
        (0..self.variable_count()).map(|variable| self.partial(variable)).chain(of_constants).collect()
    }
}
