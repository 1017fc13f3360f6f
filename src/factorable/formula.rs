//! A tower of fields and its elements as plain data, so that one solver serves towers of every type.

use super::{Factorable, Solver};
use crate::algebra::{Control, Result};
use crate::poly::{MPoly, Terms};
use crate::ring::Rational;

/// An element, level by level.
#[derive(Clone)]
pub enum Formula {
    /// A rational number, or the words of an element in a finite field's home.
    Constant(Rational),
    /// The coefficients of the powers of a root.
    Root(Vec<Formula>),
    /// A numerator and a denominator in some parameters. They need not be coprime.
    Fraction(Box<[Formulas; 2]>),
}

/// A polynomial, as the exponents and the coefficient of each term.
pub type Formulas = Vec<(Vec<usize>, Formula)>;

/// The formulas of a polynomial over a tower.
pub fn of_polynomial<R: Factorable>(f: &MPoly<R>, control: &Control) -> Result<Formulas> {
    let coefficients = R::Solver::formulas(f.ring(), &f.coefficients, control)?;
    Ok(coefficients.into_iter().enumerate().map(|(term, c)| (f.exponents(term).collect(), c)).collect())
}

/// The polynomial with these formulas, in the ring and the variables of `like`.
pub fn to_polynomial<R: Factorable>(
    like: &MPoly<R>,
    formulas: &Formulas,
    control: &Control,
) -> Result<MPoly<R>> {
    let coefficients =
        R::Solver::elements(like.ring(), &Vec::from_iter(formulas.iter().map(|(_, c)| c)), control)?;
    let mut terms = Terms::new(like.ring(), like.variable_count());
    for ((exponents, _), c) in formulas.iter().zip(coefficients) {
        terms.push(exponents, c);
    }
    Ok(terms.finish())
}

/// The formulas of some rational numbers.
pub fn of_rationals(coefficients: &[Rational]) -> Vec<Formula> {
    coefficients.iter().cloned().map(Formula::Constant).collect()
}

impl Formula {
    pub fn constant(&self) -> &Rational {
        let Self::Constant(value) = self else { unreachable!("a formula has the shape of its tower") };
        value
    }

    pub fn coefficients(&self) -> &[Self] {
        let Self::Root(coefficients) = self else { unreachable!("a formula has the shape of its tower") };
        coefficients
    }

    pub fn parts(&self) -> &[Formulas; 2] {
        let Self::Fraction(parts) = self else { unreachable!("a formula has the shape of its tower") };
        parts
    }
}

/// One step of a tower.
pub enum Level {
    /// This many transcendental generators.
    Parameters(usize),
    /// A root of the monic polynomial with these coefficients.
    Root(Vec<Formula>),
}

/// Some levels, from the lowest up, over Q or a finite field.
pub struct Tower {
    pub solver: Box<dyn TowerSolver>,
    pub levels: Vec<Level>,
}

impl Tower {
    /// The field of constants alone.
    pub fn over(solver: impl TowerSolver + 'static) -> Self {
        Self { solver: Box::new(solver), levels: Vec::new() }
    }

    pub fn with(mut self, level: Level) -> Self {
        self.levels.push(level);
        self
    }
}

/// What can be solved over any levels above one field of constants. No polynomial is a constant, and
/// `None` leaves a problem to the general methods.
pub trait TowerSolver {
    /// The monic irreducible factors with their multiplicities.
    fn factor(
        &self,
        levels: &[Level],
        f: &Formulas,
        control: &Control,
    ) -> Result<Option<Vec<(Formulas, usize)>>>;

    /// The monic product of the factors of each multiplicity.
    fn squarefree(
        &self,
        levels: &[Level],
        f: &Formulas,
        control: &Control,
    ) -> Result<Option<Vec<(Formulas, usize)>>>;

    /// The monic gcd, and the quotients by it unless it is 1 or they are not wanted.
    fn cofactors(
        &self,
        levels: &[Level],
        operands: [&Formulas; 2],
        wants_quotients: bool,
        control: &Control,
    ) -> Result<Option<Vec<Formulas>>>;
}

/// [`Solver::tower`], for a field whose type is not at hand.
pub fn tower_of<R: Factorable>(field: &R, control: &Control) -> Result<Option<Tower>> {
    R::Solver::tower(field, control)
}

/// The same for [`Solver::formulas`].
pub fn formulas_of<R: Factorable>(
    field: &R,
    elements: &[R::Element],
    control: &Control,
) -> Result<Vec<Formula>> {
    R::Solver::formulas(field, elements, control)
}

/// The same for [`Solver::elements`].
pub fn elements_of<R: Factorable>(
    field: &R,
    formulas: &[&Formula],
    control: &Control,
) -> Result<Vec<R::Element>> {
    R::Solver::elements(field, formulas, control)
}
