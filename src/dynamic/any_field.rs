//! One recursive type for every tower that a text can name.

use std::cmp::Ordering;
use std::fmt;

use super::rational_coordinates;
use crate::algebra::tuning::{OverRationals, PolyMethods};
use crate::algebra::{Control, Field, Integer, PthRoots, Result, Ring, RootMethod, kind};
use crate::extension::{
    Extension, FiniteTower, FiniteTowerElement, GaloisField, Variant, tower_ring, variants,
};
use crate::factor::by_field::algebraic::gcd_over_extension;
use crate::factor::dispatch::{Isomorphism, forward_solver};
use crate::factorable::formula::{Formula, Tower, elements_of, formulas_of, tower_of};
use crate::factorable::{Factorable, Solver};
use crate::fraction::{Fraction, RationalFunctions};
use crate::poly::Poly;
use crate::ring::{Rational, Rationals, WordPrimeField};

/// The top level.
#[derive(Clone, Debug, PartialEq)]
pub enum AnyField {
    Word(WordPrimeField),
    Galois(GaloisField),
    Finite(FiniteTower),
    Rationals(Rationals),
    Number(Extension<Rationals>),
    Algebraic(Extension<AnyField>),
    Functions(RationalFunctions<AnyField>),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AnyElement(Value);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Value {
    Word(u64),
    Galois([u64; 2]),
    Finite(Box<FiniteTowerElement>),
    Rational(Box<Rational>),
    Number(Box<Poly<Rationals>>),
    Algebraic(Box<Poly<AnyField>>),
    Function(Box<Fraction<AnyField>>),
}

variants!(AnyElement(Value): Word u64, Galois [u64; 2], Finite FiniteTowerElement, Rational Rational,
    Number Poly<Rationals>, Algebraic Poly<AnyField>, Function Fraction<AnyField>);

macro_rules! on_top_level {
    ($tower:expr, |$field:ident| $body:expr) => {
        match $tower {
            AnyField::Word($field) => $body,
            AnyField::Galois($field) => $body,
            AnyField::Finite($field) => $body,
            AnyField::Rationals($field) => $body,
            AnyField::Number($field) => $body,
            AnyField::Algebraic($field) => $body,
            AnyField::Functions($field) => $body,
        }
    };
}

impl Ring for AnyField {
    type Element = AnyElement;

    tower_ring!(on_top_level);
}

/// The kind of [`AnyField`], which hands each step to the top level's own method.
pub enum Dispatch {}

impl kind::Kind for Dispatch {
    type Algebraic = kind::Algebraic;
}

impl Field for AnyField {
    type Kind = Dispatch;
    const OVER_RATIONALS: OverRationals = OverRationals::Perhaps;

    #[inline]
    fn inv(&self, a: &AnyElement) -> Option<AnyElement> {
        on_top_level!(self, |field| field.inv(Variant::of(a)).map(Variant::wrap))
    }

    fn tuned_methods(&self) -> impl PolyMethods<AnyElement> {
        self
    }
}

impl PolyMethods<AnyElement> for &AnyField {
    #[inline]
    fn gcd(&self, a: &[AnyElement], b: &[AnyElement], control: &Control) -> Option<Result<Vec<AnyElement>>> {
        Some(on_top_level!(self, |field| {
            let gcd = Poly::from_stored(field.to_owned(), Variant::all(a))
                .gcd_with(&Poly::from_stored(field.to_owned(), Variant::all(b)), control);
            gcd.map(|gcd| gcd.coefficients.into_iter().map(Variant::wrap).collect())
        }))
    }

    #[inline]
    fn gcd_over_extension(
        &self,
        modulus: &[AnyElement],
        operands: [&[Vec<AnyElement>]; 2],
        control: &Control,
    ) -> Option<Result<Vec<Vec<AnyElement>>>> {
        let has_parameters = matches!(self, AnyField::Algebraic(_) | AnyField::Functions(_));
        has_parameters.then(|| gcd_over_extension(*self, modulus, operands, control).transpose())?
    }

    #[inline]
    fn product_modulo(
        &self,
        a: &[AnyElement],
        b: &[AnyElement],
        modulus: &[AnyElement],
    ) -> Option<Vec<AnyElement>> {
        let AnyField::Rationals(field) = self else { return None };
        field.product_modulo(&Variant::all(a), &Variant::all(b), &Variant::all(modulus)).map(wrapped)
    }

    #[inline]
    fn inverse_modulo(&self, a: &[AnyElement], modulus: &[AnyElement]) -> Option<Vec<AnyElement>> {
        let AnyField::Rationals(field) = self else { return None };
        field.inverse_modulo(&Variant::all(a), &Variant::all(modulus)).map(wrapped)
    }

    #[inline]
    fn row_space(
        &self,
        entries: &[AnyElement],
        columns: usize,
        control: &Control,
    ) -> Option<Result<Vec<AnyElement>>> {
        let AnyField::Rationals(field) = self else { return None };
        Some(field.row_space(&Variant::all(entries), columns, control)?.map(wrapped))
    }

    rational_coordinates!(on_top_level, AnyElement);
}

fn wrapped(elements: Vec<Rational>) -> Vec<AnyElement> {
    elements.into_iter().map(Variant::wrap).collect()
}

impl RootMethod<AnyField> for Dispatch {
    #[inline]
    fn pth_root(tower: &AnyField, a: &AnyElement) -> Option<AnyElement> {
        on_top_level!(tower, |field| field.pth_root(Variant::of(a)).map(Variant::wrap))
    }

    #[inline]
    fn derivatives(tower: &AnyField, a: &AnyElement) -> Vec<AnyElement> {
        on_top_level!(tower, |field| field
            .derivatives(Variant::of(a))
            .into_iter()
            .map(Variant::wrap)
            .collect())
    }
}

/// A tower, and its top level as a field of its own type.
struct ToTopLevel<'a, F>(&'a AnyField, &'a F);

impl<F: Field<Element: Variant<AnyElement>> + Factorable> Isomorphism<AnyField> for ToTopLevel<'_, F> {
    type Target = F;
    type Solver = F::Solver;

    fn source(&self) -> &AnyField {
        self.0
    }
    fn target(&self) -> &F {
        self.1
    }
    fn forth(&self, elements: &Vec<AnyElement>) -> Vec<F::Element> {
        Variant::all(elements)
    }
    fn back(&self, elements: &Vec<F::Element>) -> Vec<AnyElement> {
        elements.iter().map(|c| c.clone().wrap()).collect()
    }
}

macro_rules! in_top_level {
    ($tower:expr, $control:ident, $method:ident $arguments:tt) => {
        on_top_level!($tower, |field| ToTopLevel($tower, field).$method $arguments)
    };
}

impl Solver<AnyField> for Dispatch {
    forward_solver!(
        #[inline]
        AnyField,
        in_top_level
    );

    #[inline]
    fn tower(field: &AnyField, control: &Control) -> Result<Option<Tower>> {
        on_top_level!(field, |field| tower_of(field, control))
    }

    #[inline]
    fn formulas(field: &AnyField, elements: &[AnyElement], control: &Control) -> Result<Vec<Formula>> {
        on_top_level!(field, |field| formulas_of(field, &Variant::all(elements), control))
    }

    #[inline]
    fn elements(field: &AnyField, formulas: &[&Formula], control: &Control) -> Result<Vec<AnyElement>> {
        on_top_level!(field, |field| Ok(elements_of(field, formulas, control)?
            .into_iter()
            .map(Variant::wrap)
            .collect()))
    }
}
