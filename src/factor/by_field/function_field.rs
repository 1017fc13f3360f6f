//! The transcendental step: if K can factor, so can `K(t1, …, tn)`. Denominators are cleared, and
//! the t's become the last variables.

use crate::algebra::tuning::PolyMethods;
use crate::algebra::{Control, Field, PthRoots, Result, RootMethod, kind};
use crate::factorable::{
    Algorithm, Factorable, Factors, GcdAlgorithm, Powers, Solver, SquarefreeAlgorithm, map_powers,
};
use crate::fraction::{Fraction, RationalFunctions};
use crate::gcd::content;
use crate::poly::{Cofactors, MPoly, Poly, Terms};

/// A polynomial over K that is primitive over `K[t]`, and the constant that takes it back to f.
fn flatten<K: Field + Factorable, F: Field<Element = Fraction<K>>>(
    f: &MPoly<F>,
    control: &Control,
) -> Result<(MPoly<K>, Fraction<K>)> {
    let one = f.ring().one().numerator;
    if f.is_zero() {
        return Ok((
            Terms::new(one.ring(), f.variable_count() + one.variable_count()).finish(),
            f.ring().one(),
        ));
    }
    let mut common = one.clone();
    for denominator in f.coefficients.iter().filter_map(|c| c.denominator.as_ref()) {
        common = &common * &common.cofactors_with(denominator, control)?[2];
    }
    let clear = |c: &Fraction<K>| {
        &c.numerator * c.denominator.as_ref().map_or_else(|| common.clone(), |d| common.exact_quotient(d))
    };
    let numerators: Vec<_> = f.coefficients.iter().map(clear).collect();
    let (content, mut terms) = (
        content::gcd_of_all(numerators.clone(), control)?,
        Terms::new(one.ring(), f.variable_count() + one.variable_count()),
    );
    for (term, numerator) in numerators.iter().enumerate() {
        let outer: Vec<_> = f.exponents(term).collect();
        numerator
            .exact_quotient(&content)
            .for_each_term(|inner, c| terms.push(&[&outer, &*inner].concat(), c.clone()));
    }
    Ok((terms.finish(), Fraction::of_coprime(content, common)))
}

fn nest<K: Field + Factorable, F: Field<Element = Fraction<K>>>(like: &MPoly<F>, g: &MPoly<K>) -> MPoly<F> {
    let (count, mut groups) = (like.variable_count(), Vec::<(Vec<usize>, Terms<K>)>::new());
    g.for_each_term(|exponents, c| {
        let (outer, inner) = exponents.split_at(count);
        if groups.last().is_none_or(|(last, _)| last != outer) {
            groups.push((outer.to_vec(), Terms::new(g.ring(), inner.len())));
        }
        groups.last_mut().into_iter().for_each(|(_, terms)| terms.push(inner, c.clone()));
    });
    let mut terms = Terms::new(like.ring(), count);
    groups.into_iter().for_each(|(outer, inner)| terms.push(&outer, Fraction::whole(inner.finish())));
    terms.finish()
}

impl<K: Field + Factorable> PolyMethods<Fraction<K>> for &RationalFunctions<K> {
    fn gcd(
        &self,
        a: &[Fraction<K>],
        b: &[Fraction<K>],
        control: &Control,
    ) -> Option<Result<Vec<Fraction<K>>>> {
        Some(univariate_gcd(*self, a, b, control))
    }
}

fn univariate_gcd<K: Field + Factorable, F: Field<Element = Fraction<K>>>(
    field: &F,
    a: &[Fraction<K>],
    b: &[Fraction<K>],
    control: &Control,
) -> Result<Vec<Fraction<K>>> {
    let [a, b] = [a, b].map(|coefficients| {
        MPoly::from_dense(&Poly::from_stored(field.clone(), coefficients.to_vec()), 0, 1)
    });
    let [gcd, ..] = flatten(&a, control)?.0.cofactors_with(&flatten(&b, control)?.0, control)?;
    Ok(nest(&a, &gcd).dense_in(0, control)?.coefficients)
}

impl<K: Field + Factorable, F: Field<Element = Fraction<K>, Kind = kind::Transcendental>> Solver<F>
    for kind::Transcendental
{
    fn factor(f: &MPoly<F>, algorithm: Algorithm, control: &Control) -> Result<Powers<MPoly<F>>> {
        Ok(map_powers(&K::Solver::factor(&flatten(f, control)?.0, algorithm, control)?, &|g| nest(f, g)))
    }

    fn squarefree(
        f: &MPoly<F>,
        algorithm: SquarefreeAlgorithm,
        control: &Control,
    ) -> Result<Powers<MPoly<F>>> {
        Ok(map_powers(&K::Solver::squarefree(&flatten(f, control)?.0, algorithm, control)?, &|g| nest(f, g)))
    }

    fn presented(f: &MPoly<F>, control: &Control) -> Result<MPoly<F>> {
        Ok(nest(f, &K::Solver::presented(&flatten(f, control)?.0.normalized(), control)?))
    }

    fn cofactors(
        a: &MPoly<F>,
        b: &MPoly<F>,
        algorithm: GcdAlgorithm,
        control: &Control,
    ) -> Result<Cofactors<MPoly<F>>> {
        let ((left, a_scale), (right, b_scale)) = (flatten(a, control)?, flatten(b, control)?);
        let [gcd, first, second] =
            K::Solver::cofactors(&left, &right, algorithm, control)?.each_ref().map(|g| nest(a, g));
        let scaled = |g: MPoly<F>, scale| g.scaled(&a.ring().mul(scale, &gcd.coefficients[0]));
        Ok([gcd.primitive_part(), scaled(first, &a_scale), scaled(second, &b_scale)])
    }

    fn separable(f: &MPoly<F>, main: usize, control: &Control) -> Result<(MPoly<F>, Factors<MPoly<F>>)> {
        let (content, factors) =
            K::Solver::separable(&flatten(f, control)?.0.primitive_part(), main, control)?;
        Ok((
            nest(f, &content).primitive_part(),
            factors.iter().map(|g| g.with(nest(f, &g.polynomial).primitive_part())).collect(),
        ))
    }

    fn resultant(a: &MPoly<F>, b: &MPoly<F>, y: usize, control: &Control) -> Result<MPoly<F>> {
        let (field, (left, a_scale), (right, b_scale)) =
            (a.ring(), flatten(a, control)?, flatten(b, control)?);
        let scale = field
            .mul(&field.pow(&a_scale, &b.degree_in(y).into()), &field.pow(&b_scale, &a.degree_in(y).into()));
        Ok(nest(a, &K::Solver::resultant(&left, &right, y, control)?).scaled(&scale))
    }
}

impl<K: Field + PthRoots + Factorable, F: Field<Element = Fraction<K>>> RootMethod<F>
    for kind::Transcendental
{
    fn pth_root(_: &F, a: &Fraction<K>) -> Option<Fraction<K>> {
        Some(Fraction::of_coprime(a.numerator.pth_root()?, a.denominator().pth_root()?))
    }

    fn derivatives(_: &F, a: &Fraction<K>) -> Vec<Fraction<K>> {
        let denominator = a.denominator();
        let quotient_rule = |(top, bottom): (MPoly<K>, MPoly<K>)| match &a.denominator {
            Some(d) => Fraction::reduced(&(top * d - &a.numerator * bottom), &(d * d)),
            None => Fraction::whole(top),
        };
        a.numerator.derivatives().into_iter().zip(denominator.derivatives()).map(quotient_rule).collect()
    }
}
