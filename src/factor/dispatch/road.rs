//! The road that every sparse polynomial takes: monomials and contents come off, the rest is
//! decomposed into separable pieces, and the ring's [`Method`] factors those.

use crate::algebra::{Control, Result, Ring};
use crate::factor::decompose::main_variable::Sparse;
use crate::factor::decompose::separable::Factors;
use crate::factor::decompose::{squarefree, yun};
use crate::factor::shortcuts;
use crate::factorable::{Algorithm, Factorable, GcdAlgorithm, Method, SquarefreeAlgorithm};
use crate::poly::{Cofactors, MPoly, Terms};

pub type Powers<R> = Vec<(MPoly<R>, usize)>;

/// The variables that occur in some polynomials, renumbered from 0.
struct Occurring {
    kept: Vec<usize>,
    count: usize,
}

impl Occurring {
    fn in_all<R: Ring>(polynomials: &[&MPoly<R>]) -> Self {
        let mut kept: Vec<_> = polynomials.iter().flat_map(|f| f.occurring_variables()).collect();
        kept.sort_unstable();
        kept.dedup();
        Self { kept, count: polynomials[0].variable_count() }
    }

    fn len(&self) -> usize {
        self.kept.len()
    }

    fn number_of(&self, variable: usize) -> Option<usize> {
        self.kept.binary_search(&variable).ok()
    }

    fn compress<R: Ring>(&self, f: MPoly<R>) -> MPoly<R> {
        if self.len() == self.count {
            return f;
        }
        f.map_exponents(self.len(), |old, new| {
            new.iter_mut().zip(&self.kept).for_each(|(slot, &v)| *slot = old[v])
        })
    }

    fn expand<R: Ring>(&self, f: MPoly<R>) -> MPoly<R> {
        if self.len() == self.count {
            return f;
        }
        f.map_exponents(self.count, |old, new| {
            old.iter().zip(&self.kept).for_each(|(&exponent, &v)| new[v] = exponent)
        })
    }
}

/// Takes the monomial off a polynomial, and hands the rest, in the variables that occur, to a job.
fn without_monomial<R: Ring>(
    f: &MPoly<R>,
    control: &Control,
    job: &dyn Fn(&MPoly<R>) -> Result<Powers<R>>,
) -> Result<Powers<R>> {
    control.check()?;
    let valuations = f.valuations();
    if f.variable_count() > 0 && valuations.iter().all(|&power| power == 0) && !f.degrees().contains(&0) {
        return job(f);
    }
    let rest = f.over_monomial(&valuations);
    let occurring = Occurring::in_all(&[&rest]);
    let factors = if rest.is_constant() { Vec::new() } else { job(&occurring.compress(rest))? };
    let variables = valuations.iter().enumerate().filter(|&(_, &power)| power > 0);
    let variables = variables.map(|(v, &power)| (MPoly::unit_vector(f.ring(), v, f.variable_count()), power));
    Ok(variables
        .chain(factors.into_iter().map(|(g, multiplicity)| (occurring.expand(g), multiplicity)))
        .collect())
}

fn sparse_powers<R: Ring>(factors: crate::factorable::Factorization<crate::poly::Poly<R>>) -> Powers<R> {
    factors.iter().map(|(g, multiplicity)| (MPoly::from_dense(g, 0, 1), *multiplicity)).collect()
}

/// The variable of least degree among those with a non-zero derivative, if any has one.
fn main_variable<R: Ring>(f: &MPoly<R>) -> usize {
    let (p, degrees) = (f.ring().characteristic().saturating_usize(), f.degrees());
    let is_inseparable =
        |v: usize| p > 0 && (0..f.term_count()).all(|term| f.exponent(term, v).is_multiple_of(p));
    (0..degrees.len()).rev().min_by_key(|&v| (is_inseparable(v), degrees[v])).unwrap_or(0)
}

/// The irreducible factors of a primitive, normalized polynomial, in any order.
pub fn factor<R: Factorable>(f: &MPoly<R>, algorithm: Algorithm, control: &Control) -> Result<Powers<R>> {
    without_monomial(f, control, &|f| {
        if f.variable_count() == 1 {
            return f.dense_in(0, control)?.factor_with(control).map(sparse_powers);
        } else if algorithm == Algorithm::Auto
            && let Some(factors) = shortcuts::factor(f, control)?
        {
            return Ok(factors);
        }
        let main = if algorithm == Algorithm::Auto { main_variable(f) } else { f.variable_count() - 1 };
        let (content, pieces) = R::Method::separable(f, main, control)?;
        // A proper piece may have a better shape than the whole, so it starts the road again.
        let factor_piece = |g: &MPoly<R>| match g.degree_in(main) {
            1 => Ok(vec![g.clone()]),
            _ if g == f => R::Method::factor_separable(g, main, algorithm, control),
            _ => Ok(factor(g, algorithm, control)?.into_iter().map(|(h, _)| h).collect()),
        };
        let factors = squarefree::irreducible_in(
            &Sparse { ring: f.ring(), variable: main, control },
            &pieces,
            factor_piece,
        )?;
        Ok([factor(&content, algorithm, control)?, factors].concat())
    })
}

/// Pairwise coprime square-free factors of a primitive, normalized polynomial.
pub fn squarefree<R: Factorable>(
    f: &MPoly<R>,
    algorithm: SquarefreeAlgorithm,
    control: &Control,
) -> Result<Powers<R>> {
    without_monomial(f, control, &|f| {
        let main = main_variable(f);
        let (content, factors) = if algorithm != SquarefreeAlgorithm::Auto {
            let [content, primitive] = content_split(f, main, control)?;
            (content, yun::sparse(&primitive, main, algorithm, control)?)
        } else if f.variable_count() == 1 {
            return f.dense_in(0, control)?.squarefree_with(control).map(sparse_powers);
        } else {
            let (content, pieces) = R::Method::separable(f, main, control)?;
            (
                content,
                squarefree::from_separable_in(&Sparse { ring: f.ring(), variable: main, control }, pieces)?,
            )
        };
        Ok([squarefree(&content, algorithm, control)?, factors].concat())
    })
}

/// The content in one variable of a primitive, normalized polynomial, and its separable factors there.
pub fn separable_in<R: Factorable>(
    f: &MPoly<R>,
    main: usize,
    control: &Control,
) -> Result<(MPoly<R>, Factors<MPoly<R>>)> {
    let occurring = Occurring::in_all(&[f]);
    let Some(main) = occurring.number_of(main) else { return Ok((f.clone(), Vec::new())) };
    let f = occurring.compress(f.clone());
    let (content, factors) = if occurring.len() == 1 {
        let dense = crate::factor::separable::decompose(&f.dense_in(0, control)?, control)?;
        (
            f.one_like(),
            dense.factors().iter().map(|g| g.with(MPoly::from_dense(&g.polynomial, 0, 1))).collect(),
        )
    } else {
        R::Method::separable(&f, main, control)?
    };
    Ok((
        occurring.expand(content),
        factors.iter().map(|g| g.with(occurring.expand(g.polynomial.clone()))).collect(),
    ))
}

/// The resultant in y of any two polynomials in the same variables.
pub fn resultant<R: Factorable>(a: &MPoly<R>, b: &MPoly<R>, y: usize, control: &Control) -> Result<MPoly<R>> {
    match (a.degree_in(y), b.degree_in(y)) {
        _ if a.is_zero() || b.is_zero() => return Ok(a.zero_like()),
        (0, degree) => return a.pow_with(degree, control),
        (degree, 0) => return b.pow_with(degree, control),
        _ => {}
    }
    let occurring = Occurring::in_all(&[a, b]);
    let (a, b) = (occurring.compress(a.clone()), occurring.compress(b.clone()));
    Ok(occurring.expand(match occurring.len() {
        1 => {
            a.constant_like(a.dense_in(0, control)?.resultant_with(&b.dense_in(0, control)?, control)?.value)
        }
        _ => R::Method::resultant(&a, &b, occurring.number_of(y).expect("y occurs"), control)?,
    }))
}

/// The normalized gcd of two polynomials in the same variables, not both zero, and their quotients by it.
pub fn cofactors<R: Factorable>(
    a: &MPoly<R>,
    b: &MPoly<R>,
    algorithm: GcdAlgorithm,
    control: &Control,
) -> Result<Cofactors<MPoly<R>>> {
    control.check()?;
    let divided_by = |gcd: MPoly<R>| Ok([gcd.clone(), a.over(&gcd), b.over(&gcd)]);
    if a.is_zero() || b.is_zero() {
        return divided_by((a + b).normalized());
    } else if a.is_constant() || b.is_constant() {
        return divided_by(a.constant_like(a.ring().gcd(&a.content().value, &b.content().value)));
    }
    let valuations = [a, b].map(MPoly::valuations);
    if valuations.iter().flatten().any(|&power| power > 0) {
        let common: Vec<_> = valuations[0].iter().zip(&valuations[1]).map(|(&i, &j)| i.min(j)).collect();
        let [gcd, first, second] = cofactors(
            &a.over_monomial(&valuations[0]),
            &b.over_monomial(&valuations[1]),
            algorithm,
            control,
        )?;
        let restored = |f: MPoly<R>, own| f.times_monomial(own).over_monomial(&common);
        return Ok([
            gcd.times_monomial(&common),
            restored(first, &valuations[0]),
            restored(second, &valuations[1]),
        ]);
    }
    let degrees = [a, b].map(MPoly::degrees);
    if let Some(lone) = (0..a.variable_count()).find(|&v| (degrees[0][v] == 0) != (degrees[1][v] == 0)) {
        return divided_by(gcd_of_all(
            [a, b].into_iter().flat_map(|f| f.split_by(lone)).map(|(_, part)| part).collect(),
            control,
        )?);
    }
    let occurring = Occurring::in_all(&[a]);
    let (a, b) = (occurring.compress(a.clone()), occurring.compress(b.clone()));
    let found = match occurring.len() {
        1 => {
            control.announce("euclid");
            let found = a.dense_in(0, control)?.cofactors(&b.dense_in(0, control)?, control)?;
            found.map(|f| MPoly::from_dense(&f, 0, 1))
        }
        _ => R::Method::cofactors(&a, &b, algorithm, control)?,
    };
    Ok(found.map(|f| occurring.expand(f)))
}

/// The gcd of one or more non-zero polynomials.
pub fn gcd_of_all<R: Factorable>(parts: Vec<MPoly<R>>, control: &Control) -> Result<MPoly<R>> {
    Ok(gcd_and_quotients(&parts, control)?.0)
}

/// The quotients come too, if the divisions that proved the gcd were all by the gcd itself.
type GcdAndQuotients<R> = (MPoly<R>, Option<Vec<MPoly<R>>>);

/// Works from the shortest part up.
fn gcd_and_quotients<R: Factorable>(parts: &[MPoly<R>], control: &Control) -> Result<GcdAndQuotients<R>> {
    let mut order: Vec<_> = (0..parts.len()).collect();
    order.sort_by_key(|&i| parts[i].term_count());
    let valuations = parts.iter().map(MPoly::valuations);
    let common =
        valuations.reduce(|a, b| a.into_iter().zip(b).map(|(i, j)| i.min(j)).collect()).unwrap_or_default();
    let shortest = &parts[order[0]];
    let mut gcd = shortest.over_monomial(&shortest.valuations()).normalized();
    let mut quotients = Some(vec![gcd.zero_like(); parts.len()]);
    for i in order {
        if gcd.is_one() {
            return Ok((gcd.times_monomial(&common), None));
        }
        // After a part or two the gcd is usually final, and a division shows it.
        match parts[i].exact_div_with(&gcd, parts[i].term_count(), control)? {
            Some(quotient) => quotients.iter_mut().for_each(|list| list[i] = quotient.over_monomial(&common)),
            None => ([gcd, ..], quotients) = (cofactors(&gcd, &parts[i], GcdAlgorithm::Auto, control)?, None),
        }
    }
    Ok((gcd.times_monomial(&common), quotients))
}

/// The normalized gcd of the coefficients of the powers of a variable, in a primitive polynomial.
pub fn content_in<R: Factorable>(f: &MPoly<R>, variable: usize, control: &Control) -> Result<MPoly<R>> {
    match monomial_content(f, variable) {
        Some(monomial) => Ok(monomial),
        None => gcd_of_all(f.split_by(variable).into_iter().map(|(_, part)| part).collect(), control),
    }
}

/// The content, if a coefficient of one term shows that it is a monomial.
fn monomial_content<R: Ring>(f: &MPoly<R>, variable: usize) -> Option<MPoly<R>> {
    let mut powers: Vec<_> = (0..f.term_count()).map(|term| f.exponent(term, variable)).collect();
    powers.sort_unstable();
    powers.chunk_by(|a, b| a == b).find(|coefficient| coefficient.len() == 1)?;
    let mut monomial = f.valuations();
    monomial[variable] = 0;
    Some(MPoly::monomial(f.ring(), &monomial, f.ring().one()))
}

/// That content, and the quotient by it.
pub fn content_split<R: Factorable>(
    f: &MPoly<R>,
    variable: usize,
    control: &Control,
) -> Result<[MPoly<R>; 2]> {
    let by_division = |content: MPoly<R>| Ok([content.clone(), f.over(&content)]);
    if let Some(monomial) = monomial_content(f, variable) {
        return by_division(monomial);
    }
    let (powers, parts): (Vec<_>, Vec<_>) = f.split_by(variable).into_iter().unzip();
    let (content, quotients) = gcd_and_quotients(&parts, control)?;
    let Some(quotients) = quotients else { return by_division(content) };
    let mut terms = Terms::new(f.ring(), f.variable_count());
    powers.iter().zip(quotients).for_each(|(&power, q)| terms.push_all(&q.map_exponent(variable, |_| power)));
    Ok([content, terms.finish()])
}
