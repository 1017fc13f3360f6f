//! Reads whole inputs: several polynomials or quotients, in one list of variables.

use std::str::FromStr;

use super::Warning;
use super::constants::{INEXACT_DIVISION, finite_generators, named_root};
use super::expression::Evaluator;
use super::lexer::{Kind, Lexer};
use super::quotient::CofactorsFn;
use super::statements::Outline;
use crate::algebra::{Control, Elem, Error, GcdDomain, Result};
use crate::factor::Factorable;
use crate::fraction::Fraction;
use crate::poly::print::{default_names, element_text, is_name};
use crate::poly::{DYNAMIC, MPoly, Poly};

/// Reads polynomials over a ring, whose generators the text may use.
#[derive(Clone, Debug)]
pub struct Reader<R> {
    ring: R,
    variables: Option<Vec<String>>,
    one_per_line: bool,
    control: Control,
}

/// Polynomials in one list of variables.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input<R: GcdDomain> {
    /// The names, as declared or else sorted.
    pub variables: Vec<String>,
    /// The polynomials, in the order of the text.
    pub polynomials: Vec<MPoly<R>>,
    /// What may be meant otherwise than it was read. Declaring the variables leaves none.
    pub warnings: Vec<Warning>,
}

/// Quotients of polynomials in one list of variables.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct QuotientInput<R: GcdDomain> {
    /// The names, as declared or else sorted.
    pub variables: Vec<String>,
    /// The quotients in lowest terms, in the order of the text.
    pub quotients: Vec<Fraction<R>>,
    /// What may be meant otherwise than it was read. Declaring the variables leaves none.
    pub warnings: Vec<Warning>,
}

impl<R: GcdDomain> Reader<R> {
    /// A reader that takes as variables the names that the ring does not define.
    pub fn new(ring: R) -> Self {
        Self { ring, variables: None, one_per_line: false, control: Control::new() }
    }

    /// Fixes the variables and their order. Words are then split into these names.
    #[must_use]
    pub fn with_variables(self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        Self { variables: Some(names.into_iter().map(Into::into).collect()), ..self }
    }

    /// Whether a line break separates polynomials, as `;` always does.
    #[must_use]
    pub fn with_one_per_line(self, one_per_line: bool) -> Self {
        Self { one_per_line, ..self }
    }

    /// Reads under this control's limits and deadline.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// Reads exactly one polynomial.
    pub fn read(&self, text: &str) -> Result<MPoly<R>> {
        match <[_; 1]>::try_from(self.read_all(text)?.polynomials) {
            Ok([only]) => Ok(only),
            Err(all) => Err(Error::invalid(format!("expected one polynomial, and found {}", all.len()))),
        }
    }

    /// Reads one or more polynomials.
    pub fn read_all(&self, text: &str) -> Result<Input<R>> {
        let QuotientInput { variables, quotients, warnings } =
            self.control.run(|| self.read_statements(text, None))?;
        let polynomials = quotients.into_iter().map(Fraction::into_numerator).collect();
        Ok(Input { variables, polynomials, warnings })
    }

    fn read_statements(&self, text: &str, cofactors: Option<CofactorsFn<R>>) -> Result<QuotientInput<R>> {
        let ring = &self.ring;
        let generators = ring.generators();
        let generator_names: Vec<_> = generators.iter().map(|(name, _)| name.as_str()).collect();
        let finite_degree =
            || Ok(finite_generators(ring, &self.control)?.iter().map(|(_, degree)| degree).product());
        let Outline { text, statements, variables, names, mut warnings } = Outline::new(
            text,
            self.one_per_line,
            self.variables.as_deref(),
            &generator_names,
            &finite_degree,
        )?;
        if self.variables.is_none() && ring.characteristic().is_zero() {
            for (name, value) in generators.iter().filter(|(name, _)| named_root(name).is_some()) {
                warnings.extend(chosen_branch(name, &element_text(ring, value)));
            }
        }

        let mut evaluator =
            Evaluator::new(ring, &names, variables.len(), &self.control).with_cofactors(cofactors);
        let mut quotients = Vec::new();
        for statement in statements {
            let mut lexer = Lexer::with_names(&text, statement, &names)?;
            if lexer.next.kind == Kind::End {
                continue;
            }
            let start = lexer.next.offset;
            let quotient = evaluator.evaluate(&mut lexer)?;
            if lexer.next.kind != Kind::End {
                return Err(lexer.error(lexer.next.offset, "this bracket closes nothing"));
            } else if quotient.denominator.as_ref().is_some_and(|denominator| !denominator.content().is_one())
            {
                return Err(lexer.error(start, INEXACT_DIVISION));
            }
            quotients.push(Fraction::in_lowest_terms(quotient.numerator, quotient.denominator));
        }
        if quotients.is_empty() {
            return Err(Error::invalid("the input has no polynomial"));
        }
        Ok(QuotientInput { variables, quotients, warnings })
    }
}

impl<R: Factorable> Reader<R> {
    /// Reads one or more quotients of polynomials, with any negative exponents, and cancels them.
    ///
    /// ```
    /// use splitfield::prelude::*;
    /// use splitfield::text::Reader;
    ///
    /// let input = Reader::new(Rationals).read_quotients("(x^2 - 1)/(x^2 + 2*x + 1)")?;
    /// assert_eq!(input.quotients[0].factor()?.to_string(), "(x - 1) * (x + 1)^-1");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn read_quotients(&self, text: &str) -> Result<QuotientInput<R>> {
        self.control.run(|| self.read_statements(text, Some(MPoly::cofactors_with)))
    }
}

/// A number field has no principal branch, so a radical that it already holds was given one of its values.
fn chosen_branch(name: &str, value: &str) -> Option<Warning> {
    (name != value && !is_name(value)).then(|| {
        Warning::new(format!("{name} is read as {value}: for another of its values, write that in its place"))
    })
}

/// Reads a constant, in integers and the ring's generators.
impl<R: GcdDomain + Default> FromStr for Elem<R> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(Reader::new(R::default()).with_variables([""; 0]).read(text)?.leading_coefficient())
    }
}

/// Reads a polynomial in one variable of any name.
impl<R: GcdDomain + Default> FromStr for Poly<R> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let f = Reader::new(R::default()).read(text)?;
        match f.variable_count() {
            0 | 1 => f.repacked(1, 0).to_univariate(0),
            count => Err(Error::invalid(format!("expected one variable, and found {count}"))),
        }
    }
}

/// Reads a polynomial in the variables that `Display` writes, or else in exactly `N` others, sorted.
/// With a run-time count, the variables are always the names in the text, sorted.
impl<R: GcdDomain + Default, const N: usize> FromStr for MPoly<R, N> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let reader = Reader::new(R::default());
        if N == DYNAMIC {
            return reader.read(text).map(MPoly::cast);
        }
        let with_own_names = |error| match reader.read(text) {
            Ok(f) if f.variable_count() == N => Ok(f),
            Err(limit @ Error::LimitExceeded { .. }) => Err(limit),
            _ => Err(error),
        };
        reader.clone().with_variables(default_names(N)).read(text).or_else(with_own_names).map(MPoly::cast)
    }
}
