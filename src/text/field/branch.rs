//! Picks the principal value of a radical in a cyclotomic field, where `zeta7` is `exp(2πi/7)`.
//!
//! Floating point only chooses among exact factors, whose values at the radical are far apart.

use std::f64::consts::TAU;

use crate::algebra::Ring;
use crate::dynamic::{AnyElement, AnyField};
use crate::extension::Variant;
use crate::poly::Poly;
use crate::ring::{Rational, Rationals};
use crate::text::constants::named_root;
use crate::text::radicals::Root;

#[derive(Clone, Copy)]
struct Complex {
    re: f64,
    im: f64,
}

impl Complex {
    fn real(re: f64) -> Self {
        Self { re, im: 0.0 }
    }

    /// The value here of a polynomial, if all its coefficients have values.
    fn evaluate<R: Ring>(self, f: &Poly<R>, value: impl Fn(&R::Element) -> Option<Self>) -> Option<Self> {
        f.raw_coefficients().iter().rev().try_fold(Self::real(0.0), |sum, coefficient| {
            let term = value(coefficient)?;
            Some(Self {
                re: sum.re * self.re - sum.im * self.im + term.re,
                im: sum.re * self.im + sum.im * self.re + term.im,
            })
        })
    }
}

fn approximate(value: &Rational) -> Option<f64> {
    let numerator: f64 = value.numerator().to_string().parse().ok()?;
    let denominator: f64 = value.denominator().to_string().parse().ok()?;
    Some(numerator / denominator)
}

fn principal_value(root: &Root) -> Option<Complex> {
    let radicand = approximate(&root.radicand)?;
    let magnitude = radicand.abs().powf(1.0 / root.index as f64);
    Some(if radicand < 0.0 { Complex { re: 0.0, im: magnitude } } else { Complex::real(magnitude) })
}

/// The value of an element of the cyclotomic field of this order, or of radicals over it.
fn embed(field: &AnyField, order: usize, a: &AnyElement) -> Option<Complex> {
    match field {
        AnyField::Number(_) => {
            let (im, re) = (TAU / order as f64).sin_cos();
            Complex { re, im }.evaluate::<Rationals>(Variant::of(a), |c| approximate(c).map(Complex::real))
        }
        AnyField::Algebraic(step) => principal_value(&named_root(step.name())?)?
            .evaluate::<AnyField>(Variant::of(a), |c| embed(step.base(), order, c)),
        _ => None,
    }
}

/// How far a factor over such a field is from vanishing at a root's principal value, relative to its size.
pub fn residual(factor: &Poly<AnyField>, order: usize, root: &Root) -> Option<f64> {
    let point = principal_value(root)?;
    let value = point.evaluate(factor, |c| embed(factor.ring(), order, c))?;
    let scale = point.re.hypot(point.im).powf(factor.deg() as f64);
    Some(value.re.hypot(value.im) / scale).filter(|residual| residual.is_finite())
}
