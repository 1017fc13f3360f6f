//! The road that every polynomial takes in its field's home.
//!
//! Monomials and contents come off, shortcuts shrink the rest, and it is decomposed into separable
//! pieces. The ring's [`Steps`] factor those, and Algorithm 7 of Lecerf, *Fast Separable Factorization
//! and Applications*, puts the result together.

use std::marker::PhantomData;

use super::variables::Occurring;
use crate::algebra::{Control, Error, Result, Ring};
use crate::cutoffs;
use crate::factor::decompose::main_variable::{Dense, Sparse};
use crate::factor::decompose::separable::direct;
use crate::factor::decompose::{squarefree, yun};
use crate::factor::shortcuts::{self, quadratic, substitutions};
use crate::factorable::{
    Algorithm, Factorable, Factors, GcdAlgorithm, Powers, Solver, SquarefreeAlgorithm, map_factors,
    map_powers,
};
use crate::gcd::{content, subresultants};
use crate::poly::{Cofactors, MPoly, Poly};

/// The steps that depend on the ring. Unless a method says otherwise, its input is primitive and
/// normalized, and a sparse input has two or more variables, all of which occur.
pub trait Steps<R: Factorable> {
    /// How dense polynomials are decomposed. The default is for a ring whose elements grow.
    fn dense_view<'a>(ring: &'a R, control: &'a Control) -> Dense<'a, R> {
        Dense::without_bisection(ring, control)
    }

    /// The normalized irreducible factors of a separable polynomial.
    fn factor_univariate(f: &Poly<R>, control: &Control) -> Result<Vec<Poly<R>>>;

    /// The normalized irreducible factors of a polynomial that is primitive and separable in `main`.
    fn factor_separable(
        f: &MPoly<R>,
        main: usize,
        algorithm: Algorithm,
        control: &Control,
    ) -> Result<Vec<MPoly<R>>>;

    /// For any two polynomials that no variable divides. Each variable occurs in both.
    fn cofactors(
        a: &MPoly<R>,
        b: &MPoly<R>,
        algorithm: GcdAlgorithm,
        control: &Control,
    ) -> Result<Cofactors<MPoly<R>>>;

    /// For any two polynomials in which y occurs.
    fn resultant(a: &MPoly<R>, b: &MPoly<R>, y: usize, control: &Control) -> Result<MPoly<R>> {
        subresultants::resultant(a, b, y, control)
    }

    /// The content in `main`, and the separable decomposition of the rest.
    fn separable(f: &MPoly<R>, main: usize, control: &Control) -> Result<(MPoly<R>, Factors<MPoly<R>>)> {
        let [content, primitive] = content::content_split(f, main, control)?;
        let view = Sparse { ring: f.ring(), variable: main, control };
        Ok((content, direct::decompose(&view, &primitive)?))
    }

    /// Yun's Algorithm (d) or (e), for a polynomial that is primitive in `main`.
    fn squarefree_by_lifting(
        _f: &MPoly<R>,
        _main: usize,
        algorithm: SquarefreeAlgorithm,
        _control: &Control,
    ) -> Result<Powers<MPoly<R>>> {
        Err(Error::Unsupported(format!(
            "the {algorithm} algorithm needs Hensel lifting, which this field does not have: use the default"
        )))
    }

    /// The normalized irreducible factors of at most a positive degree, of any dense polynomial.
    fn factors_up_to(f: &Poly<R>, degree: usize, control: &Control) -> Result<Powers<Poly<R>>> {
        dense_factors::<R, Self>(f, degree, &|piece| Self::factor_univariate(piece, control), control)
    }

    /// For any polynomial of degree 2 or more.
    fn is_irreducible(f: &Poly<R>, control: &Control) -> Result<bool> {
        Ok(matches!(Self::factors_up_to(f, usize::MAX, control)?[..], [(_, 1)]))
    }
}

/// The solver that takes the road with the steps S.
pub struct Road<S>(PhantomData<S>);

impl<R: Factorable, S: Steps<R>> Solver<R> for Road<S> {
    fn factor(f: &MPoly<R>, algorithm: Algorithm, control: &Control) -> Result<Powers<MPoly<R>>> {
        // The dense road takes the monomial and the constant off too, and costs less on short input.
        if f.variable_count() == 1 && f.term_count() > 1 && f.exponent(0, 0) <= cutoffs::searched_degree() {
            return factor::<R, S>(f, algorithm, control);
        }
        without_monomial(f, control, &|f| factor::<R, S>(f, algorithm, control))
    }

    fn squarefree(
        f: &MPoly<R>,
        algorithm: SquarefreeAlgorithm,
        control: &Control,
    ) -> Result<Powers<MPoly<R>>> {
        without_monomial(f, control, &|f| squarefree::<R, S>(f, algorithm, control))
    }

    fn separable(f: &MPoly<R>, main: usize, control: &Control) -> Result<(MPoly<R>, Factors<MPoly<R>>)> {
        let occurring = Occurring::among(&[&f.degrees()]);
        let Some(main) = occurring.number_of(main) else { return Ok((f.clone(), Vec::new())) };
        let f = occurring.compress(f);

        let (content, factors) = control.sharing_terms(f.term_count(), &|| {
            if occurring.len() > 1 {
                return S::separable(&f, main, control);
            }
            let dense = direct::decompose(&S::dense_view(f.ring(), control), &f.dense_in(0, control)?)?;
            Ok((f.one_like(), map_factors(&dense, &to_sparse)))
        })?;
        Ok((occurring.expand(content), map_factors(&factors, &|g| occurring.expand(g.clone()))))
    }

    fn cofactors(
        a: &MPoly<R>,
        b: &MPoly<R>,
        algorithm: GcdAlgorithm,
        control: &Control,
    ) -> Result<Cofactors<MPoly<R>>> {
        control.check()?;
        if a.is_zero() || b.is_zero() {
            return Ok(with_quotients((a + b).normalized(), a, b));
        }
        if a.is_constant() || b.is_constant() {
            let gcd = a.ring().gcd(&a.content().value, &b.content().value);
            return Ok(with_quotients(a.constant_like(gcd), a, b));
        }

        let (a_monomial, b_monomial) = (a.valuations(), b.valuations());
        if a_monomial.iter().chain(&b_monomial).all(|&power| power == 0) {
            return control.sharing_terms(a.term_count(), &|| cofactors::<R, S>(a, b, algorithm, control));
        }
        let common: Vec<_> = a_monomial.iter().zip(&b_monomial).map(|(&i, &j)| i.min(j)).collect();
        let [gcd, first, second] =
            Self::cofactors(&a.div_monomial(&a_monomial), &b.div_monomial(&b_monomial), algorithm, control)?;
        let rest = |monomial: &[usize]| {
            Vec::from_iter(monomial.iter().zip(&common).map(|(own, shared)| own - shared))
        };
        Ok([
            gcd.times_monomial(&common),
            first.times_monomial(&rest(&a_monomial)),
            second.times_monomial(&rest(&b_monomial)),
        ])
    }

    fn resultant(a: &MPoly<R>, b: &MPoly<R>, y: usize, control: &Control) -> Result<MPoly<R>> {
        match (a.degree_in(y), b.degree_in(y)) {
            (0, degree) => return a.pow_with(degree, control),
            (degree, 0) => return b.pow_with(degree, control),
            _ => {}
        }
        let occurring = Occurring::among(&[&a.degrees(), &b.degrees()]);
        let y = occurring.number_of(y).expect("y occurs");
        let a = occurring.compress(a);
        let b = occurring.compress(b);

        let resultant = control.sharing_terms(a.term_count(), &|| {
            if occurring.len() > 1 {
                return S::resultant(&a, &b, y, control);
            }
            let value = a.dense_in(0, control)?.resultant_with(&b.dense_in(0, control)?, control)?;
            Ok(a.constant_like(value.into_raw()))
        })?;
        Ok(occurring.expand(resultant))
    }

    fn factor_dense(f: &Poly<R>, control: &Control) -> Result<Powers<Poly<R>>> {
        Self::factors_up_to(f, usize::MAX, control)
    }

    fn squarefree_dense(f: &Poly<R>, control: &Control) -> Result<Powers<Poly<R>>> {
        control.sharing_terms(f.len(), &|| {
            let view = S::dense_view(f.ring(), control);
            squarefree::from_separable_in(&view, direct::decompose(&view, &f.primitive_part())?)
        })
    }

    fn factors_up_to(f: &Poly<R>, degree: usize, control: &Control) -> Result<Powers<Poly<R>>> {
        control.sharing_terms(f.len(), &|| S::factors_up_to(f, degree, control))
    }

    fn is_irreducible(f: &Poly<R>, control: &Control) -> Result<bool> {
        control.sharing_terms(f.len(), &|| S::is_irreducible(f, control))
    }
}

fn to_sparse<R: Ring>(f: &Poly<R>) -> MPoly<R> {
    MPoly::from_dense(f, 0, 1)
}

/// The factors of a dense polynomial up to a degree, from a way to find those of its separable pieces.
pub fn dense_factors<R: Factorable, S: Steps<R> + ?Sized>(
    f: &Poly<R>,
    degree: usize,
    split: &(dyn Fn(&Poly<R>) -> Result<Vec<Poly<R>>> + Sync),
    control: &Control,
) -> Result<Powers<Poly<R>>> {
    let view = S::dense_view(f.ring(), control);
    let pieces = direct::decompose(&view, &f.primitive_part())?;
    let mut factors = squarefree::irreducible_in(&view, &pieces, split)?;
    // A factor of an inseparable piece may stand for an irreducible one of higher degree.
    factors.retain(|(g, _)| g.deg() <= degree);
    Ok(factors)
}

/// Takes the constant and the monomial off a polynomial. A job splits the rest, in the variables that occur.
fn without_monomial<R: Factorable>(
    f: &MPoly<R>,
    control: &Control,
    job: &(dyn Fn(&MPoly<R>) -> Result<Powers<MPoly<R>>> + Sync),
) -> Result<Powers<MPoly<R>>> {
    control.check()?;
    let monomial = f.valuations();
    let mut rest = f.primitive_part();
    let mut factors = Vec::new();
    for (v, &power) in monomial.iter().enumerate() {
        if power > 0 {
            factors.push((MPoly::unit_vector(f.ring(), v, f.variable_count()), power));
        }
    }
    if !factors.is_empty() {
        rest = rest.div_monomial(&monomial);
    }
    if rest.is_constant() {
        return Ok(factors);
    }

    let occurring = Occurring::among(&[&rest.degrees()]);
    let rest = occurring.compress(&rest);
    for (g, multiplicity) in control.sharing_terms(rest.term_count(), &|| job(&rest))? {
        factors.push((occurring.expand(g), multiplicity));
    }
    Ok(factors)
}

/// The variable of least degree among those with a non-zero derivative, if any has one.
fn main_variable<R: Ring>(f: &MPoly<R>) -> usize {
    let p = f.ring().characteristic().saturating_usize();
    let degrees = f.degrees();
    let is_inseparable =
        |v: usize| p > 0 && (0..f.term_count()).all(|term| f.exponent(term, v).is_multiple_of(p));
    (0..degrees.len()).rev().min_by_key(|&v| (is_inseparable(v), degrees[v])).unwrap_or(0)
}

/// The irreducible factors of what [`without_monomial`] leaves.
fn factor<R: Factorable, S: Steps<R>>(
    f: &MPoly<R>,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Powers<MPoly<R>>> {
    if f.variable_count() == 1 {
        return Ok(map_powers(&Road::<S>::factor_dense(&f.dense_in(0, control)?, control)?, &to_sparse));
    }
    if algorithm == Algorithm::Auto
        && let Some(factors) = shortcuts::factor(f, control)?
    {
        return Ok(factors);
    }

    let main = if algorithm == Algorithm::Auto { main_variable(f) } else { f.variable_count() - 1 };
    let (content, pieces) = S::separable(f, main, control)?;
    let factor_piece = |g: &MPoly<R>| match g.degree_in(main) {
        1 => Ok(vec![g.clone()]),
        2 if g == f && algorithm == Algorithm::Auto => match quadratic::split(g, main, control)? {
            Some(factors) => Ok(factors.into()),
            None => S::factor_separable(g, main, algorithm, control),
        },
        _ if g == f => S::factor_separable(g, main, algorithm, control),
        // A proper piece may have a better shape than the whole, so it starts the road again.
        _ => Ok(Road::<S>::factor(g, algorithm, control)?.into_iter().map(|(h, _)| h).collect()),
    };
    let view = Sparse { ring: f.ring(), variable: main, control };
    let mut factors = squarefree::irreducible_in(&view, &pieces, factor_piece)?;
    factors.append(&mut Road::<S>::factor(&content, algorithm, control)?);
    Ok(factors)
}

/// Pairwise coprime square-free factors of what [`without_monomial`] leaves.
fn squarefree<R: Factorable, S: Steps<R>>(
    f: &MPoly<R>,
    algorithm: SquarefreeAlgorithm,
    control: &Control,
) -> Result<Powers<MPoly<R>>> {
    let main = main_variable(f);
    let view = Sparse { ring: f.ring(), variable: main, control };
    let (content, mut factors) = if algorithm != SquarefreeAlgorithm::Auto {
        let [content, primitive] = content::content_split(f, main, control)?;
        let by_lifting = || S::squarefree_by_lifting(&primitive, main, algorithm, control);
        (content, yun::sparse(&view, &primitive, algorithm, &by_lifting)?)
    } else if f.variable_count() == 1 {
        return Ok(map_powers(&Road::<S>::squarefree_dense(&f.dense_in(0, control)?, control)?, &to_sparse));
    } else {
        let (content, pieces) = S::separable(f, main, control)?;
        (content, squarefree::from_separable_in(&view, pieces)?)
    };
    factors.append(&mut Road::<S>::squarefree(&content, algorithm, control)?);
    Ok(factors)
}

fn with_quotients<R: Factorable>(gcd: MPoly<R>, a: &MPoly<R>, b: &MPoly<R>) -> Cofactors<MPoly<R>> {
    let (first, second) = (a.exact_quotient(&gcd), b.exact_quotient(&gcd));
    [gcd, first, second]
}

/// The gcd and the cofactors of two polynomials that are not constant, and that no variable divides.
fn cofactors<R: Factorable, S: Steps<R>>(
    a: &MPoly<R>,
    b: &MPoly<R>,
    algorithm: GcdAlgorithm,
    control: &Control,
) -> Result<Cofactors<MPoly<R>>> {
    let (a_degrees, b_degrees) = (a.degrees(), b.degrees());
    // The gcd is free of a variable that one operand lacks, so it divides each coefficient.
    if let Some(lone) = (0..a.variable_count()).find(|&v| (a_degrees[v] == 0) != (b_degrees[v] == 0)) {
        let mut coefficients = Vec::new();
        for f in [a, b] {
            coefficients.extend(f.split_by(lone).into_iter().map(|(_, coefficient)| coefficient));
        }
        return Ok(with_quotients(content::gcd_of_all(coefficients, control)?, a, b));
    }

    let occurring = Occurring::among(&[&a_degrees]);
    let (a, b) = (&*occurring.compress(a), &*occurring.compress(b));
    let [gcd, first, second] = if algorithm == GcdAlgorithm::Auto
        && let Some(cofactors) = by_substitution::<R, S>(a, b, control)?
    {
        cofactors
    } else if occurring.len() == 1 {
        control.announce("euclid");
        let [gcd, first, second] = a.dense_in(0, control)?.cofactors(&b.dense_in(0, control)?, control)?;
        [to_sparse(&gcd), to_sparse(&first), to_sparse(&second)]
    } else {
        S::cofactors(a, b, algorithm, control)?
    };
    Ok([occurring.expand(gcd), occurring.expand(first), occurring.expand(second)])
}

/// The same for polynomials in powers of their variables, or homogeneous ones. Both substitutions keep gcds.
fn by_substitution<R: Factorable, S: Steps<R>>(
    a: &MPoly<R>,
    b: &MPoly<R>,
    control: &Control,
) -> Result<Option<Cofactors<MPoly<R>>>> {
    let through = |forth: &dyn Fn(&MPoly<R>) -> MPoly<R>, back: &dyn Fn(&MPoly<R>) -> MPoly<R>| {
        let [gcd, first, second] = Road::<S>::cofactors(&forth(a), &forth(b), GcdAlgorithm::Auto, control)?;
        Ok(Some([back(&gcd), back(&first), back(&second)]))
    };
    if let Some(strides) = substitutions::strides(&[&a.monomials, &b.monomials]) {
        return through(&|f| substitutions::deflated(f, &strides), &|g| substitutions::inflated(g, &strides));
    }
    if substitutions::is_homogeneous(a) && substitutions::is_homogeneous(b) {
        // The last variable has no say in which term leads.
        let last = a.variable_count() - 1;
        return through(&|f| substitutions::dehomogenized(f, last), &|g| substitutions::homogenized(g, last));
    }
    Ok(None)
}
