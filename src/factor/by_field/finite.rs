//! Every finite field is solved in its [home](crate::extension::home).
//!
//! The two small homes serve nearly every program, Z and Q among them, so they are compiled once, in
//! this crate. A program compiles the code for larger fields only if one of its own fields may need it.

use super::finite_steps::OverFiniteField;
use crate::algebra::tuning::WordForm;
use crate::algebra::{Control, FiniteField, Result, kind};
use crate::extension::GaloisField;
use crate::extension::home::{Flattening, Home};
use crate::factor::dispatch::{Isomorphism, Road, forward_solver};
use crate::factor::function_field::{Constants, OverConstants};
use crate::factorable::Solver;
use crate::factorable::formula::{Formula, Tower};
use crate::poly::Poly;
use crate::ring::WordPrimeField;
use crate::splitting::{self, Parts, Task};
use crate::wide::WideField;

/// The road over a small home, as functions that are not generic.
enum Compiled {}

macro_rules! on_the_road {
    ($field:expr, $control:ident, $method:ident $arguments:tt) => {
        Road::<OverFiniteField>::$method $arguments
    };
}

impl Solver<WordPrimeField> for Compiled {
    forward_solver!(
        #[inline(never)]
        WordPrimeField,
        on_the_road
    );
}

impl Solver<GaloisField> for Compiled {
    forward_solver!(
        #[inline(never)]
        GaloisField,
        on_the_road
    );
}

/// A field that is a [`Home`], and its solver.
trait HomeField: FiniteField {
    type HomeSolver: Solver<Self>;

    /// [`splitting::run`], compiled where the solver is.
    fn split(task: Task, f: &Poly<Self>, control: &Control) -> Result<Parts<Poly<Self>>>;
}

impl HomeField for WordPrimeField {
    type HomeSolver = Compiled;

    #[inline(never)]
    fn split(task: Task, f: &Poly<Self>, control: &Control) -> Result<Parts<Poly<Self>>> {
        splitting::run(task, f, control)
    }
}

impl HomeField for GaloisField {
    type HomeSolver = Compiled;

    #[inline(never)]
    fn split(task: Task, f: &Poly<Self>, control: &Control) -> Result<Parts<Poly<Self>>> {
        splitting::run(task, f, control)
    }
}

impl HomeField for WideField {
    type HomeSolver = Road<OverFiniteField>;

    #[inline]
    fn split(task: Task, f: &Poly<Self>, control: &Control) -> Result<Parts<Poly<Self>>> {
        splitting::run(task, f, control)
    }
}

/// A field and its home H.
struct ToHome<'a, F, H> {
    field: &'a F,
    home: &'a H,
    flattening: &'a Flattening,
}

impl<F: FiniteField, H: HomeField> Isomorphism<F> for ToHome<'_, F, H> {
    type Target = H;
    type Solver = H::HomeSolver;

    fn source(&self) -> &F {
        self.field
    }
    fn target(&self) -> &H {
        self.home
    }
    fn forth(&self, elements: &Vec<F::Element>) -> Vec<H::Element> {
        self.flattening.forth(self.field, self.home, elements)
    }
    fn back(&self, elements: &Vec<H::Element>) -> Vec<F::Element> {
        self.flattening.back(self.field, self.home, elements)
    }
}

/// Runs the job that suits the field's home. A closure cannot be generic, so each home has its own.
fn in_home<F: FiniteField, W: WordForm<F::Element>, T>(
    (field, _): (&F, W),
    control: &Control,
    in_prime: impl FnOnce(ToHome<F, WordPrimeField>) -> Result<T>,
    in_packed: impl FnOnce(ToHome<F, GaloisField>) -> Result<T>,
    in_wide: impl FnOnce(ToHome<F, WideField>) -> Result<T>,
) -> Result<T> {
    let flattening = &Flattening::of(field, control)?;
    match &flattening.home {
        Home::Prime(home) => in_prime(ToHome { field, home, flattening }),
        Home::Packed(home) => in_packed(ToHome { field, home, flattening }),
        Home::Wide(_) if const { W::IS_COMPACT } => unreachable!("a compact field has a small home"),
        Home::Wide(home) => in_wide(ToHome { field, home, flattening }),
    }
}

macro_rules! in_home {
    ($field:expr, $control:ident, $method:ident $arguments:tt) => {
        in_home(
            ($field, $field.word_form()),
            $control,
            |to_home| to_home.$method $arguments,
            |to_home| to_home.$method $arguments,
            |to_home| to_home.$method $arguments,
        )
    };
}

impl<F: FiniteField> Solver<F> for kind::Finite {
    forward_solver!(
        #[inline]
        F,
        in_home
    );

    fn tower(field: &F, control: &Control) -> Result<Option<Tower>> {
        in_home!(field, control, tower())
    }

    fn formulas(field: &F, elements: &[F::Element], control: &Control) -> Result<Vec<Formula>> {
        in_home!(field, control, formulas(elements))
    }

    fn elements(field: &F, formulas: &[&Formula], control: &Control) -> Result<Vec<F::Element>> {
        in_home!(field, control, elements(formulas))
    }
}

impl<F: FiniteField, H: HomeField> ToHome<'_, F, H> {
    fn split(&self, task: Task, f: &Poly<F>, control: &Control) -> Result<Parts<Poly<F>>> {
        Ok(self.dense_back(&H::split(task, &self.dense_forth(f), control)?))
    }

    fn tower(&self) -> Result<Option<Tower>> {
        Ok(Some(Tower::over(OverConstants(self.home.clone()))))
    }

    fn formulas(&self, elements: &[F::Element]) -> Result<Vec<Formula>> {
        let formula = |c| Formula::Constant(self.home.encode([c, self.home.one()]));
        Ok(self.forth(&elements.to_vec()).into_iter().map(formula).collect())
    }

    fn elements(&self, formulas: &[&Formula]) -> Result<Vec<F::Element>> {
        let values = formulas.iter().map(|c| self.home.decode(c.constant()));
        Ok(self.back(&values.map(|[value, _]| value).collect()))
    }
}

/// [`splitting::run`] in the field's home.
pub fn split<F: FiniteField>(task: Task, f: &Poly<F>, control: &Control) -> Result<Parts<Poly<F>>> {
    in_home!(f.ring(), control, split(task, f, control))
}
