//! Evaluation, substitution and derivatives of sparse polynomials, and their dense forms.

use super::support::Slice;
use super::{MPoly, Terms};
use crate::algebra::{Control, Elem, Error, PthRoots, Result, Ring, same_ring, slices};
use crate::cutoffs;
use crate::kernel::runtime::threads;
use crate::poly::{BiPoly, Poly};

impl<R: Ring, const N: usize> MPoly<R, N> {
    pub(crate) fn require_variable(&self, variable: usize) -> Result<()> {
        self.monomials.require_variable(variable)
    }

    /// The indices of the variables that occur.
    pub fn occurring_variables(&self) -> Vec<usize> {
        self.monomials.occurring_variables()
    }

    /// The dense form of a polynomial in which no other variable occurs.
    pub fn to_univariate(&self, variable: usize) -> Result<Poly<R>> {
        self.monomials.require_only(&[variable])?;
        self.dense_in(variable, &Control::inherited())
    }

    /// The dense form of a polynomial in which only the distinct variables `x` and `y` occur.
    pub fn to_bivariate(&self, x: usize, y: usize) -> Result<BiPoly<R>> {
        self.monomials.require_only(&[x, y])?;
        if x == y {
            Err(Error::invalid("x and y must differ"))
        } else {
            self.dense_bivariate(x, y, &Control::inherited())
        }
    }

    /// The memory limit leaves room for the work that follows.
    #[inline(never)]
    pub(crate) fn dense_in(&self, variable: usize, control: &Control) -> Result<Poly<R>> {
        let len = if self.is_zero() { 0 } else { self.exponent(0, variable) + 1 };
        control.reserve::<R::Element>(&[len, cutoffs::WORKING_COPIES])?;
        let mut dense = vec![self.ring.zero(); len];
        for term in 0..self.term_count() {
            dense[self.exponent(term, variable)] = self.coefficients[term].clone();
        }
        Ok(Poly::from_stored(self.ring.clone(), dense))
    }

    #[inline(never)]
    pub(crate) fn dense_bivariate(&self, x: usize, y: usize, control: &Control) -> Result<BiPoly<R>> {
        let degrees = self.degrees();
        control.reserve::<R::Element>(&[degrees[x] + 1, degrees[y] + 1, cutoffs::WORKING_COPIES])?;

        let mut rows = Vec::with_capacity(degrees[y] + 1);
        for _ in 0..=degrees[y] {
            rows.push(Poly::zero_over(&self.ring));
        }
        for term in 0..self.term_count() {
            let row = &mut rows[self.exponent(term, y)].coefficients;
            let i = self.exponent(term, x);
            if row.len() <= i {
                row.resize(i + 1, self.ring.zero());
            }
            row[i] = self.coefficients[term].clone();
        }
        Ok(BiPoly::from_rows(&self.ring, rows))
    }

    #[inline(never)]
    pub(crate) fn from_dense(f: &Poly<R>, variable: usize, count: usize) -> Self {
        let mut terms = Terms::new(&f.ring, count);
        let mut exponents = vec![0; count];
        for i in (0..f.len()).rev() {
            exponents[variable] = i;
            terms.push(&exponents, f.coefficients[i].clone());
        }
        terms.finish()
    }

    #[inline(never)]
    pub(crate) fn from_dense_bivariate(f: &BiPoly<R>, x: usize, y: usize, count: usize) -> Self {
        let mut terms = Terms::new(f.base(), count);
        let mut exponents = vec![0; count];
        let mut push = |i: usize, j: usize| {
            if let Some(c) = f.coefficients[j].coefficients.get(i) {
                exponents[x] = i;
                exponents[y] = j;
                terms.push(&exponents, c.clone());
            }
        };
        // The earlier variable runs outside, so that the terms need no sorting.
        let (width, height) = (f.deg_x() + 1, f.len());
        let (outer, inner) = if x < y { (width, height) } else { (height, width) };
        for high in (0..outer).rev() {
            for low in (0..inner).rev() {
                let (i, j) = if x < y { (high, low) } else { (low, high) };
                push(i, j);
            }
        }
        terms.finish()
    }

    /// The non-zero coefficients of the powers of a variable, each with its exponent, from the top.
    pub fn coefficients_in(&self, variable: usize) -> Result<Vec<(usize, Self)>> {
        self.require_variable(variable).map(|()| self.split_by(variable))
    }

    #[inline(never)]
    pub(crate) fn split_by(&self, variable: usize) -> Vec<(usize, Self)> {
        let mut parts = Vec::new();
        for Slice { power, monomials, terms } in self.monomials.slices(variable) {
            let mut coefficients = Vec::with_capacity(terms.len());
            for term in terms {
                coefficients.push(self.coefficients[term].clone());
            }
            parts.push((power, Self { ring: self.ring.clone(), monomials, coefficients }));
        }
        parts
    }

    /// The partial derivative.
    pub fn derivative(&self, variable: usize) -> Result<Self> {
        self.require_variable(variable).map(|()| self.partial(variable))
    }

    #[inline(never)]
    pub(crate) fn partial(&self, variable: usize) -> Self {
        let ring = &self.ring;
        let (terms, monomials) = self.monomials.derivative(variable);
        let mut coefficients = Vec::with_capacity(terms.len());
        for term in terms {
            let power = ring.small_integer(self.exponent(term, variable) as i64);
            coefficients.push(ring.mul(&self.coefficients[term], &power));
        }
        Self::from_sorted(ring, &monomials, coefficients)
    }

    /// The coefficient of the highest power of a variable, in a non-zero polynomial.
    pub(crate) fn lead_in(&self, variable: usize) -> Self {
        let Slice { monomials, terms, .. } = self.monomials.leading_slice(variable);
        let mut coefficients = Vec::with_capacity(terms.len());
        for term in terms {
            coefficients.push(self.coefficients[term].clone());
        }
        Self { ring: self.ring.clone(), monomials, coefficients }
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

    /// Multiplies each term's entry by its monomial in the variables that have a value.
    ///
    /// Variables of low degree share one table of their monomials, and so one product for each term.
    #[inline(never)]
    pub(crate) fn times_monomials(
        &self,
        mut entries: Vec<R::Element>,
        values: &[Option<R::Element>],
    ) -> Vec<R::Element> {
        let ring = &self.ring;
        let longest_shared = self.term_count() / cutoffs::terms_per_tabled_monomial();
        let mut table = Vec::new();
        let mut places = Vec::new();
        for (variable, degree) in self.degrees().into_iter().enumerate() {
            let Some(Some(value)) = values.get(variable).filter(|_| degree > 0) else { continue };
            if degree / 4 > self.term_count() {
                for (entry, exponent) in entries.iter_mut().zip(self.column(variable)) {
                    *entry = ring.mul(entry, &ring.pow(value, &exponent.into()));
                }
                continue;
            }

            let powers = slices::powers(ring, value, degree + 1);
            if table.is_empty() || table.len() * powers.len() > longest_shared {
                scale_from_table(ring, &mut entries, &table, &places);
                table = powers;
                places.clear();
                places.resize(entries.len(), 0);
            } else {
                for monomial in std::mem::take(&mut table) {
                    table.append(&mut slices::scaled(ring, &powers, &monomial));
                }
            }
            self.monomials.append_digits(variable, degree + 1, &mut places);
        }
        scale_from_table(ring, &mut entries, &table, &places);
        entries
    }

    /// The same for one variable.
    pub(crate) fn times_powers(
        &self,
        entries: Vec<R::Element>,
        variable: usize,
        value: &R::Element,
    ) -> Vec<R::Element> {
        let mut values = vec![None; variable];
        values.push(Some(value.clone()));
        self.times_monomials(entries, &values)
    }

    /// Gives values to some of the variables.
    #[inline(never)]
    pub(crate) fn specialized(&self, values: &[Option<R::Element>]) -> Self {
        let mut terms = Terms::new(&self.ring, self.variable_count());
        let mut scaled = self.times_monomials(self.coefficients.clone(), values).into_iter();
        self.for_each_term(|exponents, _| {
            for (variable, exponent) in exponents.iter_mut().enumerate() {
                if let Some(Some(_)) = values.get(variable) {
                    *exponent = 0;
                }
            }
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
        let mut parts = self.coefficients_in(variable)?;
        parts.push((0, self.zero_like()));

        // Horner's rule, which leaps over the powers that are missing.
        let mut result = self.zero_like();
        let mut above = parts[0].0;
        for (power, coefficient) in &parts {
            result = result.mul_with(&value.pow_with(above - power, control)?, control)? + coefficient;
            above = *power;
        }
        Ok(result)
    }
}

/// Multiplies each entry by the one at its place in a table that starts with 1.
fn scale_from_table<R: Ring>(ring: &R, entries: &mut [R::Element], table: &[R::Element], places: &[usize]) {
    /// The terms that one thread takes at a time.
    const RUN: usize = 4096;

    // A product of words costs less than a mispredicted branch.
    let is_cheap = ring.shape().weight == 1 && !ring.shape().grows;
    threads::for_each(entries.chunks_mut(RUN).zip(places.chunks(RUN)), 4 * places.len(), &|(
        entries,
        places,
    )| {
        for (entry, &place) in entries.iter_mut().zip(places) {
            if is_cheap || place > 0 {
                *entry = ring.mul(entry, &table[place]);
            }
        }
    });
}

impl<R: Ring> MPoly<R, 1> {
    /// The sparse form of a dense polynomial.
    pub fn from_univariate(f: &Poly<R>) -> Self {
        Self::from_dense(f, 0, 1)
    }
}

impl<R: Ring> From<&BiPoly<R>> for MPoly<R, 2> {
    fn from(f: &BiPoly<R>) -> Self {
        Self::from_dense_bivariate(f, 0, 1, 2)
    }
}

impl<R: PthRoots> MPoly<R> {
    pub(crate) fn pth_root(&self) -> Option<Self> {
        let p = self.ring.characteristic().saturating_usize().max(1);
        let monomials = self.monomials.roots(p)?;
        let mut coefficients = Vec::with_capacity(self.term_count());
        for c in &self.coefficients {
            coefficients.push(self.ring.pth_root(c)?);
        }
        Some(Self { ring: self.ring.clone(), monomials, coefficients })
    }

    /// The partial derivatives, and then the images under the coefficient ring's derivations.
    pub(crate) fn derivatives(&self) -> Vec<Self> {
        let mut derivatives = Vec::new();
        for variable in 0..self.variable_count() {
            derivatives.push(self.partial(variable));
        }

        // One list of coefficients for each derivation.
        let mut images: Vec<Vec<R::Element>> = Vec::new();
        if self.is_zero() {
            images.resize_with(self.ring.derivatives(&self.ring.one()).len(), Vec::new);
        }
        for c in &self.coefficients {
            for (derivation, image) in self.ring.derivatives(c).into_iter().enumerate() {
                if derivation == images.len() {
                    images.push(Vec::new());
                }
                images[derivation].push(image);
            }
        }
        for coefficients in images {
            derivatives.push(self.with_coefficients(&self.ring, coefficients));
        }
        derivatives
    }
}
