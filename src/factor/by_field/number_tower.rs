//! A tower of number fields is solved in its [simple field](crate::extension::simple).

use crate::algebra::{Control, Field, Result, kind};
use crate::extension::SimpleField;
use crate::factor::dispatch::Isomorphism;
use crate::factorable::{Algorithm, Powers};
use crate::modular::NumberField;
use crate::poly::{MPoly, Poly};
use crate::ring::Rationals;

/// A tower, and the same field on one generator.
pub struct ToSimple<'a, F> {
    pub field: &'a F,
    pub simple: &'a SimpleField,
}

impl<F: Field> Isomorphism<F> for ToSimple<'_, F> {
    type Target = NumberField;
    type Solver = kind::NumberField;

    fn source(&self) -> &F {
        self.field
    }

    fn target(&self) -> &NumberField {
        &self.simple.field
    }

    fn forth(&self, elements: &Vec<F::Element>) -> Vec<Poly<Rationals>> {
        elements.iter().map(|c| self.simple.forth(self.field, c)).collect()
    }

    fn back(&self, elements: &Vec<Poly<Rationals>>) -> Vec<F::Element> {
        elements.iter().map(|c| self.simple.back(self.field, c)).collect()
    }

    /// Every dense problem has the same answer for a constant multiple, which is far shorter.
    fn dense_forth(&self, f: &Poly<F>) -> Poly<NumberField> {
        self.simple.multiple_forth(self.field, &f.coefficients)
    }

    fn factor(&self, f: &MPoly<F>, algorithm: Algorithm, control: &Control) -> Result<Powers<MPoly<F>>> {
        self.factor_without_normalizing(f, algorithm, control)
    }
}
