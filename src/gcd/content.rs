//! Contents of sparse polynomials in one variable, which are gcds of many polynomials in the others.

use crate::algebra::{Control, Result, Ring};
use crate::factorable::{Factorable, GcdAlgorithm, Solver};
use crate::poly::{MPoly, Terms};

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
    let mut gcd = shortest.div_monomial(&shortest.valuations()).normalized();
    let mut quotients = Some(vec![gcd.zero_like(); parts.len()]);
    for i in order {
        if gcd.is_one() {
            return Ok((gcd.times_monomial(&common), None));
        }
        // After a part or two the gcd is usually final, and a division shows it.
        match parts[i].exact_div_with(&gcd, parts[i].term_count(), control)? {
            Some(quotient) => quotients.iter_mut().for_each(|list| list[i] = quotient.div_monomial(&common)),
            None => {
                ([gcd, ..], quotients) =
                    (R::Solver::cofactors(&gcd, &parts[i], GcdAlgorithm::Auto, control)?, None)
            }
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
    let by_division = |content: MPoly<R>| Ok([content.clone(), f.exact_quotient(&content)]);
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
