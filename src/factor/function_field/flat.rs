//! Takes the polynomials over a tower to polynomials over its constants, and back.
//!
//! The variables are those of the polynomial, then the generators from the lowest up, and then one to spare.
//! Denominators are cleared, and each root is scaled so that its modulus is monic without any.

use super::constants::Constants;
use super::relations::Relations;
use crate::algebra::{Control, Result, Ring};
use crate::factorable::formula::{Formula, Formulas, Level};
use crate::factorable::{GcdAlgorithm, Powers, Solver};
use crate::poly::{MPoly, Terms};

/// A numerator and a denominator.
type Quotient<C> = [MPoly<C>; 2];

/// A level among the flat variables.
enum FlatLevel<C: Ring> {
    Parameters(std::ops::Range<usize>),
    /// The variable is `scale` times the tower's root.
    Root {
        variable: usize,
        scale: MPoly<C>,
    },
}

pub struct Flat<'a, C: Ring> {
    /// The number of the polynomials' own variables.
    pub variables: usize,
    levels: Vec<FlatLevel<C>>,
    pub relations: Relations<'a, C>,
    one: MPoly<C>,
    pub control: &'a Control,
}

impl<'a, C: Constants> Flat<'a, C> {
    pub fn new(constants: &C, levels: &[Level], variables: usize, control: &'a Control) -> Result<Self> {
        let width = |level: &Level| if let Level::Parameters(count) = level { *count } else { 1 };
        let count = variables + levels.iter().map(width).sum::<usize>() + 1;
        let one = MPoly::monomial(constants, &vec![0; count], constants.one());
        let relations = Relations { moduli: Vec::new(), control };
        let mut flat = Self { variables, levels: Vec::new(), relations, one, control };

        let mut variable = variables;
        for level in levels {
            let next = match level {
                Level::Parameters(count) => FlatLevel::Parameters(variable..variable + count),
                Level::Root(coefficients) => flat.add_root(variable, coefficients)?,
            };
            flat.levels.push(next);
            variable += width(level);
        }
        Ok(flat)
    }

    /// Adds the modulus of `scale·a`, where the scale is the denominator of a's.
    fn add_root(&mut self, variable: usize, coefficients: &[Formula]) -> Result<FlatLevel<C>> {
        let degree = coefficients.len() - 1;
        let lower: Formulas =
            coefficients[..degree].iter().cloned().enumerate().map(|(i, c)| (vec![i], c)).collect();
        let [tail, scale] = self.sum(self.levels.len(), variable, &lower)?;

        let mut modulus = self.one.map_exponent(variable, |_| degree);
        for (power, coefficient) in tail.split_by(variable) {
            let scaled =
                self.relations.mul(&coefficient, &scale.pow_with(degree - 1 - power, self.control)?)?;
            modulus += scaled.map_exponent(variable, |_| power);
        }
        self.relations.moduli.push((variable, modulus));
        Ok(FlatLevel::Root { variable, scale })
    }

    /// A polynomial over the tower, as a reduced numerator and a denominator among the generators.
    pub fn polynomial(&self, f: &Formulas) -> Result<Quotient<C>> {
        let [numerator, denominator] = self.sum(self.levels.len(), 0, f)?;
        Ok([self.relations.reduce(numerator)?, denominator])
    }

    /// An element of the field with this many levels.
    fn element(&self, height: usize, formula: &Formula) -> Result<Quotient<C>> {
        let control = self.control;
        match (formula, height.checked_sub(1).map(|top| &self.levels[top])) {
            (Formula::Constant(value), None) => {
                Ok(self.one.ring().decode(value).map(|c| self.one.constant_like(c)))
            }
            (Formula::Fraction(parts), Some(FlatLevel::Parameters(range))) => {
                let [a, b] = self.sum(height - 1, range.start, &parts[0])?;
                let [c, d] = self.sum(height - 1, range.start, &parts[1])?;
                Ok([a.mul_with(&d, control)?, b.mul_with(&c, control)?])
            }
            (Formula::Root(coefficients), Some(FlatLevel::Root { variable, scale })) => {
                let mut parts = Vec::with_capacity(coefficients.len());
                for (power, c) in coefficients.iter().enumerate() {
                    let [numerator, denominator] = self.element(height - 1, c)?;
                    parts.push((
                        vec![power],
                        [numerator, denominator.mul_with(&scale.pow_with(power, control)?, control)?],
                    ));
                }
                self.over_common_denominator(*variable, &parts)
            }
            _ => unreachable!("a formula has the shape of its tower"),
        }
    }

    /// A polynomial over that field, in the variables from `first` on.
    fn sum(&self, height: usize, first: usize, terms: &Formulas) -> Result<Quotient<C>> {
        let mut parts = Vec::with_capacity(terms.len());
        for (exponents, c) in terms {
            parts.push((exponents.clone(), self.element(height, c)?));
        }
        self.over_common_denominator(first, &parts)
    }

    /// The sum of some quotients, each times a monomial in the variables from `first` on.
    fn over_common_denominator(
        &self,
        first: usize,
        parts: &[(Vec<usize>, Quotient<C>)],
    ) -> Result<Quotient<C>> {
        let control = self.control;
        let mut common = self.one.clone();
        for (_, [_, denominator]) in parts {
            if !denominator.is_one() && *denominator != common {
                let [_, _, missing] =
                    C::Solver::cofactors(&common, denominator, GcdAlgorithm::Auto, control)?;
                common = common.mul_with(&missing, control)?;
            }
        }

        let mut terms = Terms::new(self.one.ring(), self.one.variable_count());
        for (own, [numerator, denominator]) in parts {
            let scaled = (*denominator != common).then(|| numerator * common.exact_quotient(denominator));
            scaled.as_ref().unwrap_or(numerator).for_each_term(|exponents, c| {
                exponents[first..][..own.len()].copy_from_slice(own);
                terms.push(exponents, c.clone());
            });
        }
        Ok([terms.finish(), common])
    }

    /// The polynomial over the tower with this reduced numerator, and a denominator among the generators.
    pub fn formulas(&self, numerator: &MPoly<C>, denominator: &MPoly<C>) -> Result<Formulas> {
        let denominator = self.relations.reduce(denominator.clone())?;
        let is_lead = |c: &MPoly<C>| *c == denominator;
        let coefficients = by_monomial(numerator, 0..self.variables);
        let [multiplier, norm] = match &coefficients[..] {
            [(_, only)] if is_lead(only) => [self.one.clone(), self.one.clone()],
            _ => self.relations.rationalized(&denominator, self.after_parameters())?,
        };

        let nested = |(exponents, c): &(Vec<usize>, MPoly<C>)| {
            let formula = match is_lead(c) {
                true => self.formula(self.levels.len(), &self.one, &self.one)?,
                false => self.formula(self.levels.len(), &self.relations.mul(c, &multiplier)?, &norm)?,
            };
            Ok((exponents.clone(), formula))
        };
        self.control.map(&coefficients, 64 * numerator.term_count() * multiplier.term_count(), nested)
    }

    /// The monic polynomials over the tower of which these are multiples.
    pub fn monic_powers(&self, powers: Powers<MPoly<C>>) -> Result<Powers<Formulas>> {
        powers.iter().map(|(g, multiplicity)| Ok((self.formulas(g, &self.lead(g))?, *multiplicity))).collect()
    }

    /// An element of the field with this many levels. No root above the last parameter is in the denominator.
    fn formula(&self, height: usize, numerator: &MPoly<C>, denominator: &MPoly<C>) -> Result<Formula> {
        let Some(below) = height.checked_sub(1) else {
            let value = |c: &MPoly<C>| c.leading_coefficient().value;
            return Ok(Formula::Constant(self.one.ring().encode([value(numerator), value(denominator)])));
        };
        match &self.levels[below] {
            FlatLevel::Root { variable, scale } => {
                let zero = self.formula(below, &self.one.zero_like(), &self.one)?;
                let mut coefficients = vec![zero; numerator.degree_in(*variable) + 1];
                for (power, c) in numerator.split_by(*variable) {
                    let c = self.relations.mul(&c, &scale.pow_with(power, self.control)?)?;
                    coefficients[power] = self.formula(below, &c, denominator)?;
                }
                Ok(Formula::Root(coefficients))
            }
            FlatLevel::Parameters(range) => {
                let mut parts = [Vec::new(), Vec::new()];
                for (part, f) in parts.iter_mut().zip([numerator, denominator]) {
                    for (exponents, c) in by_monomial(f, range.clone()) {
                        part.push((exponents, self.formula(below, &c, &self.one)?));
                    }
                }
                Ok(Formula::Fraction(Box::new(parts)))
            }
        }
    }

    /// Whether one of the polynomials' own variables occurs.
    pub fn has_variables(&self, f: &MPoly<C>) -> bool {
        !f.is_zero() && f.exponents(0).take(self.variables).any(|exponent| exponent > 0)
    }

    /// The total degree in those.
    pub fn total_degree(&self, f: &MPoly<C>) -> usize {
        f.monomials
            .degrees_without(&Vec::from_iter(self.variables..f.variable_count()))
            .into_iter()
            .max()
            .unwrap_or(0)
    }

    /// The number of monomials in those.
    pub fn term_count(&self, f: &MPoly<C>) -> usize {
        1 + (1..f.term_count())
            .filter(|&term| f.monomials.first_difference(term - 1, term) < self.variables)
            .count()
    }

    /// The coefficient of the leading monomial in those.
    pub fn lead(&self, f: &MPoly<C>) -> MPoly<C> {
        (0..self.variables).fold(f.clone(), |lead, variable| lead.lead_in(variable))
    }

    /// The variable after the last parameter.
    fn after_parameters(&self) -> usize {
        let end = |level: &FlatLevel<C>| {
            if let FlatLevel::Parameters(range) = level { Some(range.end) } else { None }
        };
        self.levels.iter().rev().find_map(end).unwrap_or(0)
    }

    pub fn first_parameter(&self) -> MPoly<C> {
        let first = |level: &FlatLevel<C>| {
            if let FlatLevel::Parameters(range) = level { range.clone().next() } else { None }
        };
        self.levels
            .iter()
            .find_map(first)
            .map_or_else(|| self.one.clone(), |t| self.one.map_exponent(t, |_| 1))
    }
}

/// The non-zero coefficient of each monomial in some variables, from the leading one down.
fn by_monomial<C: Ring>(f: &MPoly<C>, variables: std::ops::Range<usize>) -> Vec<(Vec<usize>, MPoly<C>)> {
    let mut parts = if f.is_zero() { Vec::new() } else { vec![(Vec::new(), f.clone())] };
    for variable in variables {
        for (exponents, part) in std::mem::take(&mut parts) {
            for (power, coefficient) in part.split_by(variable) {
                parts.push(([&exponents[..], &[power]].concat(), coefficient));
            }
        }
    }
    parts
}
