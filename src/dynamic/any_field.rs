//! One recursive type for every infinite tower that a text can name.

use std::cmp::Ordering;
use std::fmt;

use crate::algebra::tuning::PolyMethods;
use crate::algebra::{Control, Field, Integer, PthRoots, Result, Ring, RootMethod, kind};
use crate::extension::{
    Extension, FiniteTower, FiniteTowerElement, GaloisField, Variant, tower_ring, variants,
};
use crate::factor::decompose::separable::Factors;
use crate::factor::dispatch::road::{self, Powers};
use crate::factorable::{Algorithm, Factorable, GcdAlgorithm, Method, SquarefreeAlgorithm};
use crate::fraction::{Fraction, RationalFunctions};
use crate::poly::{Cofactors, MPoly, Poly};
use crate::ring::{Rational, Rationals, WordPrimeField};

/// The top level. A finite field is only ever the constants of a function field.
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
}

impl RootMethod<AnyField> for Dispatch {
    fn pth_root(tower: &AnyField, a: &AnyElement) -> Option<AnyElement> {
        on_top_level!(tower, |field| field.pth_root(Variant::of(a)).map(Variant::wrap))
    }

    fn derivatives(tower: &AnyField, a: &AnyElement) -> Vec<AnyElement> {
        on_top_level!(tower, |field| field
            .derivatives(Variant::of(a))
            .into_iter()
            .map(Variant::wrap)
            .collect())
    }
}

fn down<F: Ring<Element: Variant<AnyElement>>>(field: &F, f: &MPoly<AnyField>) -> MPoly<F> {
    f.with_coefficients(field, Variant::all(&f.coefficients))
}

fn up<F: Ring<Element: Variant<AnyElement>>>(like: &MPoly<AnyField>, f: &MPoly<F>) -> MPoly<AnyField> {
    f.map_stored(like.ring(), |c| c.clone().wrap())
}

fn up_all<F: Ring<Element: Variant<AnyElement>>>(
    like: &MPoly<AnyField>,
    powers: Powers<F>,
) -> Powers<AnyField> {
    powers.iter().map(|(g, multiplicity)| (up(like, g), *multiplicity)).collect()
}

fn factor<F: Factorable>(f: &MPoly<F>, algorithm: Algorithm, control: &Control) -> Result<Powers<F>> {
    F::Method::factor(f, algorithm, control)
}

fn squarefree<F: Factorable>(
    f: &MPoly<F>,
    algorithm: SquarefreeAlgorithm,
    control: &Control,
) -> Result<Powers<F>> {
    F::Method::squarefree(f, algorithm, control)
}

fn presented<F: Factorable>(f: &MPoly<F>, control: &Control) -> Result<MPoly<F>> {
    F::Method::presented(f, control)
}

impl Method<AnyField> for Dispatch {
    fn factor(f: &MPoly<AnyField>, algorithm: Algorithm, control: &Control) -> Result<Powers<AnyField>> {
        on_top_level!(f.ring(), |field| Ok(up_all(f, factor(&down(field, f), algorithm, control)?)))
    }

    fn squarefree(
        f: &MPoly<AnyField>,
        algorithm: SquarefreeAlgorithm,
        control: &Control,
    ) -> Result<Powers<AnyField>> {
        on_top_level!(f.ring(), |field| Ok(up_all(f, squarefree(&down(field, f), algorithm, control)?)))
    }

    fn presented(f: &MPoly<AnyField>, control: &Control) -> Result<MPoly<AnyField>> {
        on_top_level!(f.ring(), |field| Ok(up(f, &presented(&down(field, f), control)?)))
    }

    fn factor_separable(
        f: &MPoly<AnyField>,
        _: usize,
        algorithm: Algorithm,
        control: &Control,
    ) -> Result<Vec<MPoly<AnyField>>> {
        Ok(Self::factor(f, algorithm, control)?.iter().map(|(g, _)| g.primitive_part()).collect())
    }

    fn cofactors(
        a: &MPoly<AnyField>,
        b: &MPoly<AnyField>,
        algorithm: GcdAlgorithm,
        control: &Control,
    ) -> Result<Cofactors<MPoly<AnyField>>> {
        on_top_level!(a.ring(), |field| Ok(road::cofactors(
            &down(field, a),
            &down(field, b),
            algorithm,
            control
        )?
        .each_ref()
        .map(|g| up(a, g))))
    }

    fn separable(
        f: &MPoly<AnyField>,
        main: usize,
        control: &Control,
    ) -> Result<(MPoly<AnyField>, Factors<MPoly<AnyField>>)> {
        on_top_level!(f.ring(), |field| {
            let (content, factors) = road::separable_in(&down(field, f), main, control)?;
            Ok((up(f, &content), factors.iter().map(|g| g.with(up(f, &g.polynomial))).collect()))
        })
    }

    fn resultant(
        a: &MPoly<AnyField>,
        b: &MPoly<AnyField>,
        y: usize,
        control: &Control,
    ) -> Result<MPoly<AnyField>> {
        on_top_level!(a.ring(), |field| Ok(up(
            a,
            &road::resultant(&down(field, a), &down(field, b), y, control)?
        )))
    }
}
