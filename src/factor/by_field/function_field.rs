//! The transcendental step of Lecerf's *New Recombination Techniques for Polynomial Factorization
//! Algorithms Based on Hensel Lifting*: if K can factor, so can `K(t1, …, tn)`.
//!
//! Denominators are cleared, and the t's become the last variables. By Gauss's lemma, a polynomial
//! that is primitive over `K[t]` has the same factors over K as over `K(t)`.

use super::algebraic::gcd_over_extension;
use crate::algebra::tuning::PolyMethods;
use crate::algebra::{Control, Field, PthRoots, Result, RootMethod, kind};
use crate::factorable::formula::{self, Formula, Level, Tower};
use crate::factorable::{
    Algorithm, Factorable, Factors, GcdAlgorithm, Powers, Solver, SquarefreeAlgorithm, map_factors,
    map_powers,
};
use crate::fraction::{Fraction, RationalFunctions};
use crate::gcd::content;
use crate::poly::{Cofactors, MPoly, Poly, Terms};

/// A polynomial over `K(t)`, as a constant times one over K.
struct Flattened<K: Field> {
    /// Primitive over `K[t]`, with the t's as its last variables.
    polynomial: MPoly<K>,
    scale: Fraction<K>,
}

/// f without its denominators and its content in `K[t]`.
fn flatten<K: Field + Factorable, F: Field<Element = Fraction<K>>>(
    f: &MPoly<F>,
    control: &Control,
) -> Result<Flattened<K>> {
    let one = f.ring().one().numerator;
    let variables = f.variable_count();
    let mut terms = Terms::new(one.ring(), variables + one.variable_count());
    if f.is_zero() {
        return Ok(Flattened { polynomial: terms.finish(), scale: f.ring().one() });
    }

    let mut common_denominator = one.clone();
    for c in &f.coefficients {
        if let Some(denominator) = &c.denominator {
            let [_, _, missing] = common_denominator.cofactors_with(denominator, control)?;
            common_denominator = &common_denominator * &missing;
        }
    }

    let mut numerators = Vec::new();
    for c in &f.coefficients {
        numerators.push(match &c.denominator {
            Some(denominator) => &c.numerator * common_denominator.exact_quotient(denominator),
            None => &c.numerator * &common_denominator,
        });
    }
    let content = content::gcd_of_all(numerators.clone(), control)?;

    let mut exponents = Vec::new();
    for (term, numerator) in numerators.iter().enumerate() {
        exponents.clear();
        exponents.extend(f.exponents(term));
        numerator.exact_quotient(&content).for_each_term(|of_parameters, c| {
            exponents.truncate(variables);
            exponents.extend_from_slice(of_parameters);
            terms.push(&exponents, c.clone());
        });
    }
    Ok(Flattened { polynomial: terms.finish(), scale: Fraction::of_coprime(content, common_denominator) })
}

/// A flat polynomial g as one over `K(t)`, in the ring and the variables of `like`.
fn nest<K: Field + Factorable, F: Field<Element = Fraction<K>>>(like: &MPoly<F>, g: &MPoly<K>) -> MPoly<F> {
    let variables = like.variable_count();
    let parameters = g.variable_count() - variables;

    // The terms are sorted, so those with one monomial in the variables follow each other.
    let mut nested = Terms::new(like.ring(), variables);
    let mut monomial = vec![0; variables];
    let mut coefficient = Terms::new(g.ring(), parameters);
    g.for_each_term(|exponents, c| {
        let (of_variables, of_parameters) = exponents.split_at(variables);
        if of_variables != monomial && coefficient.len() > 0 {
            let finished = std::mem::replace(&mut coefficient, Terms::new(g.ring(), parameters));
            nested.push(&monomial, Fraction::whole(finished.finish()));
        }
        monomial.copy_from_slice(of_variables);
        coefficient.push(of_parameters, c.clone());
    });
    if coefficient.len() > 0 {
        nested.push(&monomial, Fraction::whole(coefficient.finish()));
    }
    nested.finish()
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

    fn gcd_over_extension(
        &self,
        modulus: &[Fraction<K>],
        operands: [&[Vec<Fraction<K>>]; 2],
        control: &Control,
    ) -> Option<Result<Vec<Vec<Fraction<K>>>>> {
        gcd_over_extension(*self, modulus, operands, control).transpose()
    }
}

/// The coefficients of a gcd of two dense polynomials, found over K and not by Euclid's algorithm.
fn univariate_gcd<K: Field + Factorable, F: Field<Element = Fraction<K>>>(
    field: &F,
    a: &[Fraction<K>],
    b: &[Fraction<K>],
    control: &Control,
) -> Result<Vec<Fraction<K>>> {
    let to_sparse = |coefficients: &[Fraction<K>]| {
        MPoly::from_dense(&Poly::from_stored(field.clone(), coefficients.to_vec()), 0, 1)
    };
    let a = to_sparse(a);
    let b = to_sparse(b);

    let flat_a = flatten(&a, control)?.polynomial;
    let flat_b = flatten(&b, control)?.polynomial;
    let [gcd, _, _] = flat_a.cofactors_with(&flat_b, control)?;
    Ok(nest(&a, &gcd).dense_in(0, control)?.coefficients)
}

impl<K: Field + Factorable, F: Field<Element = Fraction<K>, Kind = kind::Transcendental>> Solver<F>
    for kind::Transcendental
{
    fn factor(f: &MPoly<F>, algorithm: Algorithm, control: &Control) -> Result<Powers<MPoly<F>>> {
        let flat = flatten(f, control)?.polynomial;
        let factors = K::Solver::factor(&flat, algorithm, control)?;
        Ok(map_powers(&factors, &|g| nest(f, g)))
    }

    fn squarefree(
        f: &MPoly<F>,
        algorithm: SquarefreeAlgorithm,
        control: &Control,
    ) -> Result<Powers<MPoly<F>>> {
        let flat = flatten(f, control)?.polynomial;
        let factors = K::Solver::squarefree(&flat, algorithm, control)?;
        Ok(map_powers(&factors, &|g| nest(f, g)))
    }

    fn separable(f: &MPoly<F>, main: usize, control: &Control) -> Result<(MPoly<F>, Factors<MPoly<F>>)> {
        let flat = flatten(f, control)?.polynomial.primitive_part();
        let (content, factors) = K::Solver::separable(&flat, main, control)?;

        let monic = |g: &MPoly<K>| nest(f, g).primitive_part();
        Ok((monic(&content), map_factors(&factors, &monic)))
    }

    fn cofactors(
        a: &MPoly<F>,
        b: &MPoly<F>,
        algorithm: GcdAlgorithm,
        control: &Control,
    ) -> Result<Cofactors<MPoly<F>>> {
        let flat_a = flatten(a, control)?;
        let flat_b = flatten(b, control)?;
        let [gcd, a_quotient, b_quotient] =
            K::Solver::cofactors(&flat_a.polynomial, &flat_b.polynomial, algorithm, control)?;

        // The gcd becomes monic, so its leading coefficient moves to the quotients.
        let gcd = nest(a, &gcd);
        let lead = &gcd.coefficients[0];
        let restored = |quotient: &MPoly<K>, scale| nest(a, quotient).scaled(&a.ring().mul(scale, lead));
        Ok([gcd.primitive_part(), restored(&a_quotient, &flat_a.scale), restored(&b_quotient, &flat_b.scale)])
    }

    fn resultant(a: &MPoly<F>, b: &MPoly<F>, y: usize, control: &Control) -> Result<MPoly<F>> {
        let field = a.ring();
        let flat_a = flatten(a, control)?;
        let flat_b = flatten(b, control)?;
        let resultant = K::Solver::resultant(&flat_a.polynomial, &flat_b.polynomial, y, control)?;

        // The resultant is homogeneous in each polynomial, of the other one's degree.
        let a_scale = field.pow(&flat_a.scale, &b.degree_in(y).into());
        let b_scale = field.pow(&flat_b.scale, &a.degree_in(y).into());
        Ok(nest(a, &resultant).scaled(&field.mul(&a_scale, &b_scale)))
    }

    fn presented(f: &MPoly<F>, control: &Control) -> Result<MPoly<F>> {
        let flat = flatten(f, control)?.polynomial.normalized();
        Ok(nest(f, &K::Solver::presented(&flat, control)?))
    }

    fn tower(field: &F, control: &Control) -> Result<Option<Tower>> {
        let one = field.one().numerator;
        Ok(K::Solver::tower(one.ring(), control)?
            .map(|tower| tower.with(Level::Parameters(one.variable_count()))))
    }

    fn formulas(_: &F, elements: &[Fraction<K>], control: &Control) -> Result<Vec<Formula>> {
        let parts = |c: &Fraction<K>| {
            Ok([
                formula::of_polynomial(&c.numerator, control)?,
                formula::of_polynomial(&c.denominator(), control)?,
            ])
        };
        elements.iter().map(|c| parts(c).map(|parts| Formula::Fraction(Box::new(parts)))).collect()
    }

    fn elements(field: &F, formulas: &[&Formula], control: &Control) -> Result<Vec<Fraction<K>>> {
        let one = field.one().numerator;
        let mut elements = Vec::with_capacity(formulas.len());
        for c in formulas {
            let numerator = formula::to_polynomial(&one, &c.parts()[0], control)?;
            let denominator = formula::to_polynomial(&one, &c.parts()[1], control)?;
            let [_, numerator, denominator] =
                K::Solver::cofactors(&numerator, &denominator, GcdAlgorithm::Auto, control)?;
            elements.push(Fraction::of_coprime(numerator, denominator));
        }
        Ok(elements)
    }
}

impl<K: Field + PthRoots + Factorable, F: Field<Element = Fraction<K>>> RootMethod<F>
    for kind::Transcendental
{
    /// A fraction in lowest terms is a p-th power only if both its parts are.
    fn pth_root(_: &F, a: &Fraction<K>) -> Option<Fraction<K>> {
        Some(Fraction::of_coprime(a.numerator.pth_root()?, a.denominator().pth_root()?))
    }

    /// The images under the derivations of `K[t]`, by the quotient rule.
    fn derivatives(_: &F, a: &Fraction<K>) -> Vec<Fraction<K>> {
        let of_numerator = a.numerator.derivatives();
        let of_denominator = a.denominator().derivatives();

        let mut images = Vec::new();
        for (top, bottom) in of_numerator.into_iter().zip(of_denominator) {
            images.push(match &a.denominator {
                Some(d) => Fraction::reduced(&(top * d - &a.numerator * bottom), &(d * d)),
                None => Fraction::whole(top),
            });
        }
        images
    }
}
