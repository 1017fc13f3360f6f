//! A simple extension of Q needs no norms: it is factored through its primes, as Z is.

use super::integers;
use crate::algebra::{Control, Field, Result, kind};
use crate::extension::AlgebraicField;
use crate::factor::decompose::separable::Factors;
use crate::factor::dispatch::road::Powers;
use crate::factor::multivariate::by_primes;
use crate::factor::univariate::van_hoeij;
use crate::factorable::{Algorithm, GcdAlgorithm, Method, SquarefreeAlgorithm};
use crate::modular::NumberField;
use crate::poly::{Cofactors, MPoly, Poly};
use crate::ring::{Rational, Rationals};

/// A number field beside its copy on an integral generator.
struct Integral<'a, F> {
    field: &'a F,
    copy: NumberField,
    scale: Rational,
    inverse_scale: Rational,
}

impl<'a, F: AlgebraicField<Below: Field<Element = Rational>>> Integral<'a, F> {
    fn new(field: &'a F) -> Self {
        let (copy, scale) = NumberField::with_integral_generator(
            &field.extension().modulus().map_stored(&Rationals, Rational::clone),
        );
        Self { field, copy, inverse_scale: scale.inverse().expect("the scale is positive"), scale }
    }

    fn to(&self, f: &MPoly<F>) -> MPoly<NumberField> {
        f.map_stored(&self.copy, |c| {
            NumberField::rescale(
                &Poly::from_stored(Rationals, self.field.to_below(c).coefficients),
                &self.inverse_scale,
            )
        })
    }

    fn back(&self, f: &MPoly<NumberField>) -> MPoly<F> {
        let base = self.field.extension().base().clone();
        f.map_stored(self.field, |c| {
            self.field.with_below(Poly::from_stored(
                base.clone(),
                NumberField::rescale(c, &self.scale).coefficients,
            ))
        })
    }
}

impl<F: AlgebraicField<Kind = kind::NumberField, Below: Field<Element = Rational>>> Method<F>
    for kind::NumberField
{
    fn factor_univariate(f: &Poly<F>, control: &Control) -> Result<Vec<Poly<F>>> {
        let integral = Integral::new(f.ring());
        let factors =
            van_hoeij::factor(&integral.to(&MPoly::from_dense(f, 0, 1)).dense_in(0, control)?, control)?;
        factors.iter().map(|g| integral.back(&MPoly::from_dense(g, 0, 1)).dense_in(0, control)).collect()
    }

    fn factor_separable(
        f: &MPoly<F>,
        main: usize,
        algorithm: Algorithm,
        control: &Control,
    ) -> Result<Vec<MPoly<F>>> {
        let integral = Integral::new(f.ring());
        Ok(by_primes::factor(&integral.to(f), main, algorithm, control)?
            .iter()
            .map(|g| integral.back(g))
            .collect())
    }

    fn cofactors(
        a: &MPoly<F>,
        b: &MPoly<F>,
        algorithm: GcdAlgorithm,
        control: &Control,
    ) -> Result<Cofactors<MPoly<F>>> {
        let integral = Integral::new(a.ring());
        Ok(integers::cofactors(&integral.to(a), &integral.to(b), algorithm, control)?
            .each_ref()
            .map(|g| integral.back(g)))
    }

    fn separable(f: &MPoly<F>, main: usize, control: &Control) -> Result<(MPoly<F>, Factors<MPoly<F>>)> {
        let integral = Integral::new(f.ring());
        let (content, factors) = integers::separable(&integral.to(f), main, control)?;
        Ok((integral.back(&content), factors.iter().map(|g| g.with(integral.back(&g.polynomial))).collect()))
    }

    fn squarefree_by_lifting(
        f: &MPoly<F>,
        main: usize,
        algorithm: SquarefreeAlgorithm,
        control: &Control,
    ) -> Result<Powers<F>> {
        let integral = Integral::new(f.ring());
        let powers = integers::squarefree_by_lifting(&integral.to(f), main, algorithm, control)?;
        Ok(powers.iter().map(|(g, multiplicity)| (integral.back(g), *multiplicity)).collect())
    }
}
