//! A simple extension of Q needs no norms. On an integral generator it is solved through its primes, as Z is.

use crate::algebra::{Control, Field, Result, kind};
use crate::extension::AlgebraicField;
use crate::factor::dispatch::{Isomorphism, Road, Steps, dense_factors, forward_solver};
use crate::factor::function_field::OverConstants;
use crate::factor::multivariate::by_primes;
use crate::factor::number_field::{self, Repeats};
use crate::factorable::formula::{self, Formula, Level, Tower};
use crate::factorable::{Algorithm, Factors, GcdAlgorithm, Powers, Solver, SquarefreeAlgorithm};
use crate::gcd;
use crate::modular::NumberField;
use crate::poly::{Cofactors, MPoly, Poly};
use crate::ring::{Integers, Rational, Rationals};

/// The steps over a number field whose modulus has integer coefficients.
enum OverNumberField {}

impl Steps<NumberField> for OverNumberField {
    #[inline]
    fn factor_univariate(f: &Poly<NumberField>, control: &Control) -> Result<Vec<Poly<NumberField>>> {
        factor_separable(f, usize::MAX, control)
    }

    /// The polynomial is not made monic, which would lengthen its coefficients by the field's degree.
    #[inline]
    fn factors_up_to(
        f: &Poly<NumberField>,
        degree: usize,
        control: &Control,
    ) -> Result<Powers<Poly<NumberField>>> {
        if let Some(factors) = number_field::factors_up_to(f, degree, Repeats::Possible, control)? {
            return Ok(factors);
        }
        dense_factors::<_, Self>(f, degree, &|piece| factor_separable(piece, degree, control), control)
    }

    #[inline]
    fn factor_separable(
        f: &MPoly<NumberField>,
        main: usize,
        algorithm: Algorithm,
        control: &Control,
    ) -> Result<Vec<MPoly<NumberField>>> {
        by_primes::factor(f, main, algorithm, control)
    }

    #[inline]
    fn cofactors(
        a: &MPoly<NumberField>,
        b: &MPoly<NumberField>,
        algorithm: GcdAlgorithm,
        control: &Control,
    ) -> Result<Cofactors<MPoly<NumberField>>> {
        gcd::cofactors_over_order(a, b, algorithm, control)
    }

    #[inline]
    fn separable(
        f: &MPoly<NumberField>,
        main: usize,
        control: &Control,
    ) -> Result<(MPoly<NumberField>, Factors<MPoly<NumberField>>)> {
        by_primes::content_and_separable(f, main, control)
    }

    #[inline]
    fn squarefree_by_lifting(
        f: &MPoly<NumberField>,
        main: usize,
        algorithm: SquarefreeAlgorithm,
        control: &Control,
    ) -> Result<Powers<MPoly<NumberField>>> {
        by_primes::squarefree_by_lifting(f, main, algorithm, control)
    }
}

/// The irreducible factors of a separable polynomial, up to a degree.
#[inline]
fn factor_separable(
    f: &Poly<NumberField>,
    degree: usize,
    control: &Control,
) -> Result<Vec<Poly<NumberField>>> {
    let factors = number_field::factors_up_to(f, degree, Repeats::Absent, control)?;
    Ok(factors.expect("the search goes on to a lucky prime").into_iter().map(|(g, _)| g).collect())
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

    fn factor(&self, f: &MPoly<F>, algorithm: Algorithm, control: &Control) -> Result<Powers<MPoly<F>>> {
        self.factor_without_normalizing(f, algorithm, control)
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

    fn tower(field: &F, _: &Control) -> Result<Option<Tower>> {
        let root = Level::Root(formula::of_rationals(&field.extension().modulus().coefficients));
        Ok(Some(Tower::over(OverConstants(Integers)).with(root)))
    }

    fn formulas(field: &F, elements: &[F::Element], _: &Control) -> Result<Vec<Formula>> {
        Ok(elements
            .iter()
            .map(|c| Formula::Root(formula::of_rationals(&field.to_below(c).coefficients)))
            .collect())
    }

    fn elements(field: &F, formulas: &[&Formula], _: &Control) -> Result<Vec<F::Element>> {
        let extension = field.extension();
        let below = |c: &Formula| {
            extension.modulus().with(c.coefficients().iter().map(|c| c.constant().clone()).collect())
        };
        Ok(formulas.iter().map(|c| field.with_below(below(c))).collect())
    }
}
