//! The factoring steps over Z, and over Q by way of Z.

use crate::algebra::{Control, Field, Integer, Result, Ring, RootMethod, kind};
use crate::factor::bivariate;
use crate::factor::decompose::separable::Factors;
use crate::factor::decompose::yun;
use crate::factor::dispatch::road::{self, Powers};
use crate::factor::multivariate::by_primes;
use crate::factor::univariate::cyclotomic;
use crate::factorable::{Algorithm, Factorable, GcdAlgorithm, Method, SquarefreeAlgorithm};
use crate::gcd::{cofactors_by_primes, resultant_by_primes, subresultants};
use crate::modular::{Order, cleared};
use crate::poly::{Cofactors, MPoly, Poly};
use crate::ring::{Integers, Rational, Rationals};

/// The method of an [`Order`].
pub enum ByPrimes {}

impl Factorable for Integers {
    type Method = ByPrimes;
}

pub(crate) fn cofactors<O: Order>(
    a: &MPoly<O>,
    b: &MPoly<O>,
    algorithm: GcdAlgorithm,
    control: &Control,
) -> Result<Cofactors<MPoly<O>>> {
    cofactors_by_primes(a, b, control, &|f, g| road::cofactors(f, g, algorithm, control).map(|[gcd, ..]| gcd))
}

pub(crate) fn separable<O: Order + Factorable>(
    f: &MPoly<O>,
    main: usize,
    control: &Control,
) -> Result<(MPoly<O>, Factors<MPoly<O>>)> {
    let [content, primitive] = road::content_split(f, main, control)?;
    by_primes::separable(&primitive, main, control).map(|factors| (content, factors))
}

pub(crate) fn squarefree_by_lifting<O: Order + Factorable>(
    f: &MPoly<O>,
    main: usize,
    algorithm: SquarefreeAlgorithm,
    control: &Control,
) -> Result<Powers<O>> {
    by_primes::at_integer_points(f, control, |point, places, control| {
        yun::lifting_at(
            f,
            (main, point),
            algorithm,
            &mut |g, pieces| {
                by_primes::lift(&g.primitive_part(), main, point, pieces, places, Algorithm::Auto, control)
            },
            control,
        )
    })
}

impl Method<Integers> for ByPrimes {
    fn factor_univariate(f: &Poly<Integers>, control: &Control) -> Result<Vec<Poly<Integers>>> {
        cyclotomic::factor(f, control)
    }

    fn factor_separable(
        f: &MPoly<Integers>,
        main: usize,
        algorithm: Algorithm,
        control: &Control,
    ) -> Result<Vec<MPoly<Integers>>> {
        if algorithm == Algorithm::Auto || f.variable_count() > 2 {
            return by_primes::factor(f, main, algorithm, control);
        }
        let factors = bivariate::over_rationals(
            &f.map_stored(&Rationals, |c| c.into()).dense_in_two(1 - main, main, control)?,
            algorithm,
            control,
        )?;
        Ok(factors
            .iter()
            .map(|g| cleared(&MPoly::from_dense_in_two(g, 1 - main, main, 2)).0.primitive_part())
            .collect())
    }

    fn cofactors(
        a: &MPoly<Integers>,
        b: &MPoly<Integers>,
        algorithm: GcdAlgorithm,
        control: &Control,
    ) -> Result<Cofactors<MPoly<Integers>>> {
        cofactors(a, b, algorithm, control)
    }

    fn separable(
        f: &MPoly<Integers>,
        main: usize,
        control: &Control,
    ) -> Result<(MPoly<Integers>, Factors<MPoly<Integers>>)> {
        separable(f, main, control)
    }

    fn squarefree_by_lifting(
        f: &MPoly<Integers>,
        main: usize,
        algorithm: SquarefreeAlgorithm,
        control: &Control,
    ) -> Result<Powers<Integers>> {
        squarefree_by_lifting(f, main, algorithm, control)
    }

    fn resultant(
        a: &MPoly<Integers>,
        b: &MPoly<Integers>,
        y: usize,
        control: &Control,
    ) -> Result<MPoly<Integers>> {
        if a.variable_count() > 2 {
            return subresultants::resultant(a, b, y, control);
        }
        let resultant = resultant_by_primes(
            &a.dense_in_two(1 - y, y, control)?,
            &b.dense_in_two(1 - y, y, control)?,
            control,
        )?;
        Ok(MPoly::from_dense(&resultant, 1 - y, 2))
    }
}

impl<F: Field> RootMethod<F> for kind::Rational {
    fn pth_root(_: &F, _: &F::Element) -> Option<F::Element> {
        None
    }
}

fn primitive<F: Field<Element = Rational>>(f: &MPoly<F>) -> MPoly<Integers> {
    cleared(f).0.primitive_part()
}

fn over<F: Field<Element = Rational>>(field: &F, f: &MPoly<Integers>, denominator: &Integer) -> MPoly<F> {
    f.map_stored(field, |c| Rational::reduced(c.clone(), denominator.clone()))
}

fn monic<F: Field<Element = Rational>>(field: &F, f: &MPoly<Integers>) -> MPoly<F> {
    over(field, f, &f.coefficients[0])
}

fn integral_powers<F: Field<Element = Rational>>(field: &F, powers: Powers<Integers>) -> Powers<F> {
    powers.iter().map(|(g, multiplicity)| (g.map_stored(field, |c| c.into()), *multiplicity)).collect()
}

impl<F: Field<Element = Rational, Kind = kind::Rational>> Method<F> for kind::Rational {
    fn factor(f: &MPoly<F>, algorithm: Algorithm, control: &Control) -> Result<Powers<F>> {
        Ok(integral_powers(f.ring(), road::factor(&primitive(f), algorithm, control)?))
    }

    fn squarefree(f: &MPoly<F>, algorithm: SquarefreeAlgorithm, control: &Control) -> Result<Powers<F>> {
        Ok(integral_powers(f.ring(), road::squarefree(&primitive(f), algorithm, control)?))
    }

    fn presented(f: &MPoly<F>, _: &Control) -> Result<MPoly<F>> {
        Ok(primitive(f).map_stored(f.ring(), |c| c.into()))
    }

    fn factor_univariate(f: &Poly<F>, control: &Control) -> Result<Vec<Poly<F>>> {
        let factors = cyclotomic::factor(
            &Poly::from_stored(Integers, Rational::cleared(&f.coefficients).0).primitive_part(),
            control,
        )?;
        Ok(factors
            .iter()
            .map(|g| g.map_stored(f.ring(), |c| Rational::reduced(c.clone(), g.lead().clone())))
            .collect())
    }

    fn factor_separable(
        f: &MPoly<F>,
        main: usize,
        algorithm: Algorithm,
        control: &Control,
    ) -> Result<Vec<MPoly<F>>> {
        Ok(ByPrimes::factor_separable(&primitive(f), main, algorithm, control)?
            .iter()
            .map(|g| monic(f.ring(), g))
            .collect())
    }

    fn cofactors(
        a: &MPoly<F>,
        b: &MPoly<F>,
        algorithm: GcdAlgorithm,
        control: &Control,
    ) -> Result<Cofactors<MPoly<F>>> {
        let (field, (a, a_denominator), (b, b_denominator)) = (a.ring(), cleared(a), cleared(b));
        let [gcd, first, second] = cofactors(&a, &b, algorithm, control)?;
        let lead = &gcd.coefficients[0];
        Ok([
            monic(field, &gcd),
            over(field, &first.scaled(lead), &a_denominator),
            over(field, &second.scaled(lead), &b_denominator),
        ])
    }

    fn separable(f: &MPoly<F>, main: usize, control: &Control) -> Result<(MPoly<F>, Factors<MPoly<F>>)> {
        let (content, factors) = separable(&primitive(f), main, control)?;
        Ok((
            monic(f.ring(), &content),
            factors.iter().map(|g| g.with(monic(f.ring(), &g.polynomial))).collect(),
        ))
    }

    fn resultant(a: &MPoly<F>, b: &MPoly<F>, y: usize, control: &Control) -> Result<MPoly<F>> {
        let ((left, a_denominator), (right, b_denominator)) = (cleared(a), cleared(b));
        let denominator =
            Integers.mul(&a_denominator.pow(b.degree_in(y)), &b_denominator.pow(a.degree_in(y)));
        Ok(over(a.ring(), &ByPrimes::resultant(&left, &right, y, control)?, &denominator))
    }
}
