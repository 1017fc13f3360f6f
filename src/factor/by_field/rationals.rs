//! A polynomial over Q is solved over Z, once its denominators are cleared (Gauss's lemma).

use crate::algebra::{Control, Field, Integer, Result, RootMethod, kind};
use crate::factor::function_field::OverConstants;
use crate::factorable::formula::{self, Formula, Tower};
use crate::factorable::{
    Algorithm, Factorable, Factors, GcdAlgorithm, Powers, Solver, SquarefreeAlgorithm, map_factors,
    map_powers,
};
use crate::modular::cleared;
use crate::poly::{Cofactors, MPoly, Poly};
use crate::ring::{Integers, Rational};

type OverZ = <Integers as Factorable>::Solver;

impl<F: Field> RootMethod<F> for kind::Rational {
    fn pth_root(_: &F, _: &F::Element) -> Option<F::Element> {
        None
    }
}

/// `f / denominator`.
fn divided<F: Field<Element = Rational>>(field: &F, f: &MPoly<Integers>, denominator: &Integer) -> MPoly<F> {
    f.map_stored(field, |c| Rational::reduced(c.clone(), denominator.clone()))
}

fn monic<F: Field<Element = Rational>>(field: &F, f: &MPoly<Integers>) -> MPoly<F> {
    divided(field, f, &f.coefficients[0])
}

fn integral<F: Field<Element = Rational>>(field: &F, f: &MPoly<Integers>) -> MPoly<F> {
    divided(field, f, &Integer::ONE)
}

fn cleared_dense<F: Field<Element = Rational>>(f: &Poly<F>) -> Poly<Integers> {
    Poly::from_stored(Integers, Rational::cleared(&f.coefficients).0)
}

fn monic_dense<F: Field<Element = Rational>>(
    field: &F,
    powers: &[(Poly<Integers>, usize)],
) -> Powers<Poly<F>> {
    map_powers(powers, &|g| g.map_stored(field, |c| Rational::reduced(c.clone(), g.lead().clone())))
}

impl<F: Field<Element = Rational, Kind = kind::Rational>> Solver<F> for kind::Rational {
    fn factor(f: &MPoly<F>, algorithm: Algorithm, control: &Control) -> Result<Powers<MPoly<F>>> {
        Ok(map_powers(&OverZ::factor(&cleared(f).0, algorithm, control)?, &|g| integral(f.ring(), g)))
    }

    fn squarefree(
        f: &MPoly<F>,
        algorithm: SquarefreeAlgorithm,
        control: &Control,
    ) -> Result<Powers<MPoly<F>>> {
        Ok(map_powers(&OverZ::squarefree(&cleared(f).0, algorithm, control)?, &|g| integral(f.ring(), g)))
    }

    fn separable(f: &MPoly<F>, main: usize, control: &Control) -> Result<(MPoly<F>, Factors<MPoly<F>>)> {
        let (content, factors) = OverZ::separable(&cleared(f).0.primitive_part(), main, control)?;
        Ok((monic(f.ring(), &content), map_factors(&factors, &|g| monic(f.ring(), g))))
    }

    fn cofactors(
        a: &MPoly<F>,
        b: &MPoly<F>,
        algorithm: GcdAlgorithm,
        control: &Control,
    ) -> Result<Cofactors<MPoly<F>>> {
        let field = a.ring();
        let (a, a_denominator) = cleared(a);
        let (b, b_denominator) = cleared(b);
        let [gcd, first, second] = OverZ::cofactors(&a, &b, algorithm, control)?;
        let lead = &gcd.coefficients[0];
        let restored = |quotient: MPoly<Integers>, denominator: &Integer| {
            let fraction =
                |c: Integer| Rational::reduced(if lead.is_one() { c } else { c * lead }, denominator.clone());
            let coefficients = quotient.coefficients.into_iter().map(fraction).collect();
            MPoly { ring: field.clone(), monomials: quotient.monomials, coefficients }
        };
        Ok([monic(field, &gcd), restored(first, &a_denominator), restored(second, &b_denominator)])
    }

    fn resultant(a: &MPoly<F>, b: &MPoly<F>, y: usize, control: &Control) -> Result<MPoly<F>> {
        let (left, a_denominator) = cleared(a);
        let (right, b_denominator) = cleared(b);
        let resultant = OverZ::resultant(&left, &right, y, control)?;
        let denominator = a_denominator.pow(b.degree_in(y)) * b_denominator.pow(a.degree_in(y));
        Ok(divided(a.ring(), &resultant, &denominator))
    }

    fn presented(f: &MPoly<F>, _: &Control) -> Result<MPoly<F>> {
        Ok(integral(f.ring(), &cleared(f).0.primitive_part()))
    }

    fn factor_dense(f: &Poly<F>, control: &Control) -> Result<Powers<Poly<F>>> {
        Ok(monic_dense(f.ring(), &OverZ::factor_dense(&cleared_dense(f), control)?))
    }

    fn squarefree_dense(f: &Poly<F>, control: &Control) -> Result<Powers<Poly<F>>> {
        Ok(monic_dense(f.ring(), &OverZ::squarefree_dense(&cleared_dense(f), control)?))
    }

    fn factors_up_to(f: &Poly<F>, degree: usize, control: &Control) -> Result<Powers<Poly<F>>> {
        Ok(monic_dense(f.ring(), &OverZ::factors_up_to(&cleared_dense(f), degree, control)?))
    }

    fn tower(_: &F, _: &Control) -> Result<Option<Tower>> {
        Ok(Some(Tower::over(OverConstants(Integers))))
    }

    fn formulas(_: &F, elements: &[Rational], _: &Control) -> Result<Vec<Formula>> {
        Ok(formula::of_rationals(elements))
    }

    fn elements(_: &F, formulas: &[&Formula], _: &Control) -> Result<Vec<Rational>> {
        Ok(formulas.iter().map(|c| c.constant().clone()).collect())
    }
}
