//! Bounds on the sizes of sparse products and powers, and the limits that they must keep.

use super::monomials::{MAX_EXPONENT, Monomials};
use super::support::volume;
use crate::algebra::{Control, Error, Result};
use crate::cutoffs;

pub fn check_exponents(degrees: &[usize], control: &Control) -> Result<()> {
    let limit = control.limits().exponent.min(MAX_EXPONENT as u64);
    if degrees.iter().any(|&degree| degree as u64 > limit) {
        return Err(Error::LimitExceeded { what: "an exponent", limit });
    }
    Ok(())
}

/// Fails unless this many terms with coefficients of type E are allowed.
pub fn check_terms<E>(terms: usize, control: &Control) -> Result<()> {
    // A term takes at least a word for its monomial, beside its coefficient.
    check_terms_of_size(terms, size_of::<(u64, E)>(), control)
}

fn check_terms_of_size(terms: usize, bytes: usize, control: &Control) -> Result<()> {
    let limit = control.limits().terms;
    if terms > limit {
        return Err(Error::LimitExceeded { what: "the number of terms", limit: limit as u64 });
    }
    control.reserve::<u8>(&[terms, bytes])
}

/// The degrees of a product, if they are allowed.
pub fn product_degrees(a: &Monomials, b: &Monomials, control: &Control) -> Result<Vec<usize>> {
    let mut sums = vec![0; a.variables().max(b.variables())];
    for factor in [a, b] {
        for (sum, degree) in sums.iter_mut().zip(factor.degrees()) {
            *sum += degree;
        }
    }
    check_exponents(&sums, control)?;
    Ok(sums)
}

/// The degrees of an exact quotient in the same variables, unless one would be negative.
pub fn quotient_degrees(dividend: &[usize], divisor: &[usize]) -> Option<Vec<usize>> {
    dividend.iter().zip(divisor).map(|(d, &e)| d.checked_sub(e)).collect()
}

/// The number of monomials of degree at most `degree` in this many variables.
fn simplex(variables: usize, degree: usize) -> usize {
    let short = variables.min(degree);
    let long = variables.max(degree) as f64;
    (1..=short.min(64)).fold(1.0, |count, i| count * (long + i as f64) / i as f64).ceil() as usize
}

/// The measures of a polynomial that bound those of its powers.
pub struct PowerSizes {
    degrees: Vec<usize>,
    total_degree: usize,
    terms: usize,
}

impl PowerSizes {
    pub fn of(base: &Monomials) -> Self {
        Self { degrees: base.degrees(), total_degree: base.total_degree().unwrap_or(0), terms: base.len() }
    }

    pub fn degrees(&self, exponent: usize) -> Vec<usize> {
        self.degrees.iter().map(|degree| degree.saturating_mul(exponent)).collect()
    }

    /// A bound on the number of terms.
    pub fn terms(&self, exponent: usize) -> usize {
        let by_terms = simplex(self.terms.saturating_sub(1), exponent);
        let by_degrees = volume(&self.degrees(exponent));
        let by_total_degree = simplex(self.degrees.len(), self.total_degree.saturating_mul(exponent));
        by_terms.min(by_degrees).min(by_total_degree)
    }

    /// The same in characteristic p, where each digit of the exponent contributes one factor.
    pub fn terms_in_characteristic(&self, exponent: usize, p: usize) -> usize {
        let mut by_digits: usize = 1;
        let mut rest = exponent;
        while rest > 0 {
            by_digits = by_digits.saturating_mul(self.terms(rest % p));
            rest /= p;
        }
        by_digits.min(self.terms(exponent))
    }

    /// Whether to square the power at half the exponent, which has `half_terms` terms, rather than
    /// multiply it by the base again and again.
    pub fn squaring_pays(&self, exponent: usize, half_terms: usize) -> bool {
        let half = exponent / 2;
        let dense_cost = volume(&self.degrees(2 * half)).saturating_mul(cutoffs::products_per_dense_term());
        let sparse_cost = half_terms.saturating_pow(2);
        let stepwise_cost = (half * self.terms).saturating_mul(half_terms + self.terms(exponent)) / 2;
        dense_cost.min(sparse_cost) <= stepwise_cost
    }
}
