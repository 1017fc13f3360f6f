//! The road that every sparse polynomial takes: monomials and contents come off, the rest is
//! decomposed into separable pieces, and the ring's [`Method`] factors those.

use super::main_variable::Sparse;
use super::method::{Algorithm, Factorable, Method};
use super::separable::Factors;
use super::{polygon, sparse_product, squarefree};
use crate::algebra::{Control, Result};
use crate::poly::{Cofactors, MPoly, Poly};

pub type Powers<R> = Vec<(MPoly<R>, usize)>;

/// The variables that occur in some polynomials, renumbered from 0.
pub struct Occurring {
    kept: Vec<usize>,
    count: usize,
}

impl Occurring {
    pub fn in_poly<R: Factorable>(f: &MPoly<R>) -> Self {
        Self { kept: f.occurring_variables(), count: f.variable_count() }
    }

    pub fn len(&self) -> usize {
        self.kept.len()
    }

    pub fn compress<R: Factorable>(&self, f: MPoly<R>) -> MPoly<R> {
        if self.len() == self.count {
            return f;
        }
        f.map_exponents(self.len(), |old, new| {
            new.iter_mut().zip(&self.kept).for_each(|(slot, &v)| *slot = old[v])
        })
    }

    pub fn expand<R: Factorable>(&self, f: MPoly<R>) -> MPoly<R> {
        if self.len() == self.count {
            return f;
        }
        f.map_exponents(self.count, |old, new| {
            old.iter().zip(&self.kept).for_each(|(&exponent, &v)| new[v] = exponent)
        })
    }
}

/// Takes the monomial off a primitive, normalized polynomial, and hands the rest, in the variables
/// that occur, to one of two jobs.
fn by_variable_count<R: Factorable>(
    f: &MPoly<R>,
    control: &Control,
    univariate: impl FnOnce(&Poly<R>) -> Result<super::Factorization<Poly<R>>>,
    multivariate: impl FnOnce(&MPoly<R>) -> Result<Powers<R>>,
) -> Result<Powers<R>> {
    control.check()?;
    let valuations = f.valuations();
    let rest = f.over_monomial(&valuations);
    let occurring = Occurring::in_poly(&rest);
    let rest = occurring.compress(rest);
    let factors = match occurring.len() {
        0 => Vec::new(),
        1 => univariate(&rest.dense_in(0, control)?)?
            .map(|g| MPoly::from_dense(&g, 0, 1))
            .into_iter()
            .collect(),
        _ => multivariate(&rest)?,
    };
    let variables = valuations.iter().enumerate().filter(|&(_, &power)| power > 0);
    let variables = variables.map(|(v, &power)| (MPoly::unit_vector(f.ring(), v, f.variable_count()), power));
    Ok(variables
        .chain(factors.into_iter().map(|(g, multiplicity)| (occurring.expand(g), multiplicity)))
        .collect())
}

/// The variable of least degree among those with a non-zero derivative, if any has one.
fn main_variable<R: Factorable>(f: &MPoly<R>) -> usize {
    let (p, degrees) = (f.ring().characteristic().saturating_usize(), f.degrees());
    let is_inseparable = |v: usize| p > 0 && (0..f.term_count()).all(|term| f.exponent(term, v) % p == 0);
    (0..degrees.len()).rev().min_by_key(|&v| (is_inseparable(v), degrees[v])).unwrap_or(0)
}

/// The irreducible factors of a primitive, normalized polynomial, in any order.
pub fn factor<R: Factorable>(f: &MPoly<R>, algorithm: Algorithm, control: &Control) -> Result<Powers<R>> {
    by_variable_count(
        f,
        control,
        |f| f.factor_with(control),
        |f| {
            if algorithm == Algorithm::Auto
                && let Some(factors) = factor_by_shape(f, control)?
            {
                return Ok(factors);
            }
            let main = if algorithm == Algorithm::Auto { main_variable(f) } else { f.variable_count() - 1 };
            let (content, pieces) = R::Method::separable(f, main, control)?;
            let view = Sparse { ring: f.ring(), variable: main, control };
            let factors =
                squarefree::irreducible_in(&view, &pieces, |g| factor_piece(g, main, f, algorithm, control))?;
            Ok([factor(&content, algorithm, control)?, factors].concat())
        },
    )
}

/// A proper piece may have a better shape than the whole, so it starts the road again.
fn factor_piece<R: Factorable>(
    g: &MPoly<R>,
    main: usize,
    whole: &MPoly<R>,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Vec<MPoly<R>>> {
    if g.degree_in(main) == 1 {
        Ok(vec![g.clone()])
    } else if g == whole {
        R::Method::factor_separable(g, main, algorithm, control)
    } else {
        Ok(factor(g, algorithm, control)?.into_iter().map(|(h, _)| h).collect())
    }
}

/// The shortcuts that look only at the exponents, before anything is made dense.
fn factor_by_shape<R: Factorable>(f: &MPoly<R>, control: &Control) -> Result<Option<Powers<R>>> {
    if f.variable_count() == 2 {
        let hull = polygon::Hull::of(f);
        if hull.is_indecomposable() {
            return Ok(Some(vec![(f.clone(), 1)]));
        } else if let Some(change) = hull.shrinking_change() {
            let factors = factor(&change.apply(f).primitive_part(), Algorithm::Auto, control)?;
            return Ok(Some(
                factors.into_iter().map(|(g, m)| (change.undo(&g).primitive_part(), m)).collect(),
            ));
        }
    }
    let Some(parts) = sparse_product::split(f, control)? else { return Ok(None) };
    let mut factors =
        [factor(&parts[0], Algorithm::Auto, control)?, factor(&parts[1], Algorithm::Auto, control)?].concat();
    factors.sort();
    Ok(Some(
        factors
            .chunk_by(|a, b| a.0 == b.0)
            .map(|equal| (equal[0].0.clone(), equal.iter().map(|(_, m)| m).sum()))
            .collect(),
    ))
}

/// Pairwise coprime square-free factors of a primitive, normalized polynomial.
pub fn squarefree<R: Factorable>(f: &MPoly<R>, control: &Control) -> Result<Powers<R>> {
    by_variable_count(
        f,
        control,
        |f| f.squarefree_with(control),
        |f| {
            let main = main_variable(f);
            let (content, pieces) = R::Method::separable(f, main, control)?;
            let factors =
                squarefree::from_separable_in(&Sparse { ring: f.ring(), variable: main, control }, pieces)?;
            Ok([squarefree(&content, control)?, factors].concat())
        },
    )
}

/// The separable factors of a primitive, normalized polynomial in its last variable, and its content there.
pub fn separable<R: Factorable>(f: &MPoly<R>, control: &Control) -> Result<(MPoly<R>, Factors<MPoly<R>>)> {
    let occurring = Occurring::in_poly(f);
    if occurring.kept.last().is_none_or(|last| last + 1 < f.variable_count()) {
        return Ok((f.clone(), Vec::new()));
    }
    let f = occurring.compress(f.clone());
    let (content, factors) = if occurring.len() == 1 {
        let dense = super::separable::decompose(&f.dense_in(0, control)?, control)?;
        (
            f.one_like(),
            dense.factors().iter().map(|g| g.with(MPoly::from_dense(&g.polynomial, 0, 1))).collect(),
        )
    } else {
        R::Method::separable(&f, occurring.len() - 1, control)?
    };
    Ok((
        occurring.expand(content),
        factors.iter().map(|g| g.with(occurring.expand(g.polynomial.clone()))).collect(),
    ))
}

type Gcd<R> = fn(&MPoly<R>, &MPoly<R>, &Control) -> Result<Cofactors<MPoly<R>>>;

/// The normalized gcd of two polynomials in the same variables, not both zero, and their quotients
/// by it. Easy cases are settled here, and the rest by `general`.
pub fn cofactors<R: Factorable>(
    a: &MPoly<R>,
    b: &MPoly<R>,
    control: &Control,
    general: Gcd<R>,
) -> Result<Cofactors<MPoly<R>>> {
    control.check()?;
    let divided_by = |gcd: MPoly<R>| Ok([gcd.clone(), a.over(&gcd), b.over(&gcd)]);
    if a.is_zero() || b.is_zero() {
        return divided_by((a + b).normalized());
    }
    let valuations = [a, b].map(MPoly::valuations);
    if valuations.as_ref().concat().iter().any(|&power| power > 0) {
        let common: Vec<_> = valuations[0].iter().zip(&valuations[1]).map(|(&i, &j)| i.min(j)).collect();
        let [gcd, first, second] =
            cofactors(&a.over_monomial(&valuations[0]), &b.over_monomial(&valuations[1]), control, general)?;
        let restored = |f: MPoly<R>, own| f.times_monomial(own).over_monomial(&common);
        return Ok([
            gcd.times_monomial(&common),
            restored(first, &valuations[0]),
            restored(second, &valuations[1]),
        ]);
    } else if a.is_constant() || b.is_constant() {
        return divided_by(a.constant_like(a.ring().gcd(&a.content().value, &b.content().value)));
    }
    let degrees = [a, b].map(MPoly::degrees);
    if let Some(lone) = (0..a.variable_count()).find(|&v| (degrees[0][v] == 0) != (degrees[1][v] == 0)) {
        let parts = [a, b].into_iter().flat_map(|f| f.split_by(lone)).map(|(_, part)| part).collect();
        return divided_by(gcd_of_all(parts, control, general)?);
    }
    let occurring = Occurring::in_poly(a);
    let (a, b) = (occurring.compress(a.clone()), occurring.compress(b.clone()));
    let found = match occurring.len() {
        1 => a
            .dense_in(0, control)?
            .cofactors(&b.dense_in(0, control)?, control)?
            .map(|f| MPoly::from_dense(&f, 0, 1)),
        _ => general(&a, &b, control)?,
    };
    Ok(found.map(|f| occurring.expand(f)))
}

/// The gcd of one or more non-zero polynomials, from the shortest up.
fn gcd_of_all<R: Factorable>(
    mut parts: Vec<MPoly<R>>,
    control: &Control,
    general: Gcd<R>,
) -> Result<MPoly<R>> {
    parts.sort_by_key(MPoly::term_count);
    let mut gcd = parts[0].normalized();
    for part in &parts[1..] {
        if !gcd.is_one() {
            [gcd, ..] = cofactors(&gcd, part, control, general)?;
        }
    }
    Ok(gcd)
}

/// The normalized gcd of the coefficients of the powers of a variable.
pub fn content_in<R: Factorable>(f: &MPoly<R>, variable: usize, control: &Control) -> Result<MPoly<R>> {
    gcd_of_all(
        f.split_by(variable).into_iter().map(|(_, part)| part).collect(),
        control,
        R::Method::cofactors,
    )
}
