//! One type for every tower of number fields, which grows step by step.

use std::cmp::Ordering;
use std::fmt;

use super::rational_coordinates;
use crate::algebra::tuning::{OverRationals, PolyMethods};
use crate::algebra::{Control, Elem, Error, Field, Integer, Result, Ring, RootMethod, kind};
use crate::extension::{Extension, SimpleField, Variant, tower_ring, variants};
use crate::factor::by_field::number_tower::ToSimple;
use crate::factor::curves::perfect::{Closure, Request};
use crate::factor::dispatch::{Isomorphism, forward_solver};
use crate::factorable::formula::{Formula, Tower, elements_of, formulas_of, tower_of};
use crate::factorable::{Powers, Solver};
use crate::poly::{MPoly, Poly};
use crate::ring::{Rational, Rationals};

/// Q with any number of algebraic extensions on top, all chosen at run time. The default is Q.
///
/// ```
/// use splitfield::extension::NumberTower;
/// use splitfield::prelude::*;
///
/// // Adjoins roots until the polynomial splits.
/// let f = Poly::<NumberTower>::variable().pow(3) - 2;
/// let mut field = NumberTower::rationals();
/// for name in ["a", "b"] {
///     let (largest, _) = field.embed_poly(&f)?.factor()?.into_iter().last().unwrap();
///     (field, _) = field.adjoin(&largest, name)?;
/// }
/// assert_eq!((field.degree(), field.embed_poly(&f)?.roots()?.len()), (6, 3));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct NumberTower(Option<Extension<NumberTower>>);

/// The stored form of an element of a [`NumberTower`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NumberTowerElement(Value);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Value {
    Rational(Rational),
    Step(Box<Poly<NumberTower>>),
}

variants!(NumberTowerElement(Value): Rational Rational, Step Poly<NumberTower>);

macro_rules! on_top_level {
    ($tower:expr, |$field:ident| $body:expr) => {
        match (&$tower.0, &Rationals) {
            (None, $field) => $body,
            (Some($field), _) => $body,
        }
    };
}

impl NumberTower {
    /// Q, with no step on it.
    pub fn rationals() -> Self {
        Self(None)
    }

    /// The tower with one more step, and its new generator: a root, with this name, of a polynomial that is
    /// irreducible over this tower. The polynomial may be given over any lower level.
    #[inline]
    pub fn adjoin(&self, modulus: &Poly<Self>, name: &str) -> Result<(Self, Elem<Self>)> {
        self.adjoin_with(modulus, name, &Control::new())
    }

    /// [`adjoin`](Self::adjoin) under a control.
    #[inline]
    pub fn adjoin_with(
        &self,
        modulus: &Poly<Self>,
        name: &str,
        control: &Control,
    ) -> Result<(Self, Elem<Self>)> {
        let step = Extension::new_with(&self.embed_poly(modulus)?, name, control)?;
        let generator = step.generator().into();
        Ok((step.into(), generator))
    }

    /// The degree over Q.
    #[inline]
    pub fn degree(&self) -> usize {
        self.0.as_ref().map_or(1, |step| step.base().degree() * step.modulus().deg())
    }

    /// An element of this level or a lower one, as one of this level.
    #[inline]
    pub fn embed(&self, a: &Elem<Self>) -> Result<Elem<Self>> {
        Ok(self.embed_poly(&a.clone().into())?.coefficient(0))
    }

    /// A polynomial over this level or a lower one, as one over this level.
    #[inline]
    pub fn embed_poly(&self, f: &Poly<Self>) -> Result<Poly<Self>> {
        if f.ring() == self {
            return Ok(f.clone());
        }
        let below = self.0.as_ref().ok_or(Error::RingMismatch)?.base();
        Ok(below.embed_poly(f)?.map_stored(self, |c| Poly::constant(below, c.clone()).wrap()))
    }
}

/// Adds a level.
impl From<Extension<NumberTower>> for NumberTower {
    fn from(step: Extension<NumberTower>) -> Self {
        Self(Some(step))
    }
}

/// The same element, of the tower with that level added.
impl From<Elem<Extension<NumberTower>>> for Elem<NumberTower> {
    #[inline]
    fn from(a: Elem<Extension<NumberTower>>) -> Self {
        Elem::from_raw(a.ring().clone().into(), a.value.wrap())
    }
}

impl Ring for NumberTower {
    type Element = NumberTowerElement;

    tower_ring!(on_top_level);
}

/// The kind of [`NumberTower`], which is solved in its simple field.
pub enum Growing {}

impl kind::Kind for Growing {
    type Algebraic = kind::Algebraic;
}

impl Field for NumberTower {
    type Kind = Growing;
    const OVER_RATIONALS: OverRationals = OverRationals::Algebraic;

    #[inline]
    fn inv(&self, a: &NumberTowerElement) -> Option<NumberTowerElement> {
        on_top_level!(self, |field| field.inv(Variant::of(a)).map(Variant::wrap))
    }

    fn tuned_methods(&self) -> impl PolyMethods<NumberTowerElement> {
        self
    }
}

impl PolyMethods<NumberTowerElement> for &NumberTower {
    #[inline]
    fn gcd(
        &self,
        a: &[NumberTowerElement],
        b: &[NumberTowerElement],
        control: &Control,
    ) -> Option<Result<Vec<NumberTowerElement>>> {
        on_top_level!(self, |field| {
            let gcd = field.tuned_methods().gcd(&Variant::all(a), &Variant::all(b), control)?;
            Some(gcd.map(|gcd| gcd.into_iter().map(Variant::wrap).collect()))
        })
    }

    rational_coordinates!(on_top_level, NumberTowerElement);
}

impl RootMethod<NumberTower> for Growing {
    fn pth_root(_: &NumberTower, _: &NumberTowerElement) -> Option<NumberTowerElement> {
        None
    }

    fn derivatives(_: &NumberTower, _: &NumberTowerElement) -> Vec<NumberTowerElement> {
        Vec::new()
    }
}

macro_rules! in_simple_field {
    ($tower:expr, $control:ident, $method:ident $arguments:tt) => {{
        let of_rationals;
        let simple = match &$tower.0 {
            Some(step) => step.simple_field($control)?.expect("a number field has a simple field"),
            None => {
                of_rationals = SimpleField::new(&[], $control)?;
                &of_rationals
            }
        };
        ToSimple { field: $tower, simple }.$method $arguments
    }};
}

impl Solver<NumberTower> for Growing {
    forward_solver!(
        #[inline]
        NumberTower,
        in_simple_field
    );

    #[inline]
    fn tower(field: &NumberTower, control: &Control) -> Result<Option<Tower>> {
        on_top_level!(field, |field| tower_of(field, control))
    }

    #[inline]
    fn formulas(
        field: &NumberTower,
        elements: &[NumberTowerElement],
        control: &Control,
    ) -> Result<Vec<Formula>> {
        on_top_level!(field, |field| formulas_of(field, &Variant::all(elements), control))
    }

    #[inline]
    fn elements(
        field: &NumberTower,
        formulas: &[&Formula],
        control: &Control,
    ) -> Result<Vec<NumberTowerElement>> {
        on_top_level!(field, |field| Ok(elements_of(field, formulas, control)?
            .into_iter()
            .map(Variant::wrap)
            .collect()))
    }
}

impl Closure<NumberTower> for Growing {
    #[inline]
    fn over_extension(
        request: Request<Extension<NumberTower>>,
        control: &Control,
    ) -> Result<Powers<MPoly<Extension<NumberTower>>>> {
        let tower = NumberTower::from(request.ring().clone());
        request.answer_in(&tower, &|c| c.clone().wrap(), &|c| Clone::clone(Variant::of(c)), control)
    }
}
