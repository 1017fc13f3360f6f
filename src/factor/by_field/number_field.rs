//! A simple extension of Q needs no norms. On an integral generator it is solved through its primes, as Z is.

use crate::algebra::{Control, Field, Result, kind};
use crate::extension::AlgebraicField;
use crate::factor::dispatch::{Isomorphism, Road, Steps, forward_solver};
use crate::factor::multivariate::by_primes;
use crate::factor::univariate::van_hoeij;
use crate::factorable::{Algorithm, Factorable, Factors, GcdAlgorithm, Powers, Solver, SquarefreeAlgorithm};
use crate::gcd;
use crate::modular::{NumberField, Order};
use crate::poly::{Cofactors, MPoly, Poly};
use crate::ring::{Rational, Rationals};

/// The steps over a number field whose modulus has integer coefficients.
enum OverNumberField {}

impl<O: Order + Factorable> Steps<O> for OverNumberField {
    fn factor_univariate(f: &Poly<O>, control: &Control) -> Result<Vec<Poly<O>>> {
        van_hoeij::factor(f, control)
    }

    fn factor_separable(
        f: &MPoly<O>,
        main: usize,
        algorithm: Algorithm,
        control: &Control,
    ) -> Result<Vec<MPoly<O>>> {
        by_primes::factor(f, main, algorithm, control)
    }

    fn cofactors(
        a: &MPoly<O>,
        b: &MPoly<O>,
        algorithm: GcdAlgorithm,
        control: &Control,
    ) -> Result<Cofactors<MPoly<O>>> {
        gcd::cofactors_over_order(a, b, algorithm, control)
    }

    fn separable(f: &MPoly<O>, main: usize, control: &Control) -> Result<(MPoly<O>, Factors<MPoly<O>>)> {
        by_primes::content_and_separable(f, main, control)
    }

    fn squarefree_by_lifting(
        f: &MPoly<O>,
        main: usize,
        algorithm: SquarefreeAlgorithm,
        control: &Control,
    ) -> Result<Powers<MPoly<O>>> {
        by_primes::squarefree_by_lifting(f, main, algorithm, control)
    }
}

/// A number field `Q(α)`, and its copy on the integral generator `θ = scale·α`.
struct ToIntegral<'a, F> {
    field: &'a F,
    copy: NumberField,
    scale: Rational,
}

impl<'a, F: AlgebraicField<Below: Field<Element = Rational>>> ToIntegral<'a, F> {
    fn new(field: &'a F) -> Self {
        let modulus = field.extension().modulus().map_stored(&Rationals, Rational::clone);
        let (copy, scale) = NumberField::with_integral_generator(&modulus);
        Self { field, copy, scale }
    }
}

impl<F: AlgebraicField<Below: Field<Element = Rational>>> Isomorphism<F> for ToIntegral<'_, F> {
    type Target = NumberField;
    type Solver = Road<OverNumberField>;

    fn source(&self) -> &F {
        self.field
    }

    fn target(&self) -> &NumberField {
        &self.copy
    }

    fn forth(&self, elements: &Vec<F::Element>) -> Vec<Poly<Rationals>> {
        let inverse = self.scale.inverse().expect("the scale is positive");
        let in_alpha = |c| Poly::from_stored(Rationals, self.field.to_below(c).coefficients);
        elements.iter().map(|c| NumberField::rescale(&in_alpha(c), &inverse)).collect()
    }

    fn back(&self, elements: &Vec<Poly<Rationals>>) -> Vec<F::Element> {
        let base = self.field.extension().base().clone();
        let in_alpha = |c| Poly::from_stored(base.clone(), NumberField::rescale(c, &self.scale).coefficients);
        elements.iter().map(|c| self.field.with_below(in_alpha(c))).collect()
    }
}

macro_rules! on_integral_generator {
    ($field:expr, $control:ident, $method:ident $arguments:tt) => {
        ToIntegral::new($field).$method $arguments
    };
}

impl<F: AlgebraicField<Kind = kind::NumberField, Below: Field<Element = Rational>>> Solver<F>
    for kind::NumberField
{
    forward_solver!(
        #[inline]
        F,
        on_integral_generator
    );
}
