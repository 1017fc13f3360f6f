//! Contents of sparse polynomials in one variable, which are gcds of many polynomials in the others.
//!
//! The shortest polynomial is the first candidate, and the others follow by rising length. After one or
//! two gcds the candidate is usually final, so each further polynomial first gets a trial division.

use crate::algebra::{Control, Result, Ring, sorting};
use crate::factorable::{Factorable, GcdAlgorithm, Solver};
use crate::poly::{MPoly, Terms};

/// The non-zero coefficients of the powers of a variable, from the highest power down.
pub fn coefficients<R: Ring>(f: &MPoly<R>, variable: usize) -> Vec<MPoly<R>> {
    let mut coefficients = Vec::new();
    for (_, coefficient) in f.split_by(variable) {
        coefficients.push(coefficient);
    }
    coefficients
}

/// The normalized gcd of one or more non-zero polynomials.
pub fn gcd_of_all<R: Factorable>(parts: Vec<MPoly<R>>, control: &Control) -> Result<MPoly<R>> {
    Ok(common_divisor(&parts, control)?.gcd)
}

/// The normalized gcd of the coefficients of the powers of a variable in a primitive polynomial, and the
/// quotient by it.
#[inline(never)]
pub fn content_split<R: Factorable>(
    f: &MPoly<R>,
    variable: usize,
    control: &Control,
) -> Result<[MPoly<R>; 2]> {
    let by_monomial = |content: MPoly<R>| {
        let quotient = f.div_monomial(&content.degrees());
        Ok([content, quotient])
    };
    if let Some(monomial) = monomial_content(f, variable) {
        return by_monomial(monomial);
    }

    let (powers, parts): (Vec<_>, Vec<_>) = f.split_by(variable).into_iter().unzip();
    let CommonDivisor { gcd: content, quotients } = common_divisor(&parts, control)?;
    if content.term_count() == 1 {
        return by_monomial(content);
    }

    let mut terms = Terms::new(f.ring(), f.variable_count());
    for (i, quotient) in quotients.into_iter().enumerate() {
        let quotient = quotient.unwrap_or_else(|| parts[i].exact_quotient(&content));
        terms.push_all(&quotient.map_exponent(variable, |_| powers[i]));
    }
    Ok([content, terms.finish()])
}

/// The content, if a coefficient of one term shows that it is a monomial.
fn monomial_content<R: Ring>(f: &MPoly<R>, variable: usize) -> Option<MPoly<R>> {
    if f.monomials.groups(variable).iter().all(|(_, terms)| terms.len() > 1) {
        return None;
    }
    let mut monomial = f.valuations();
    monomial[variable] = 0;
    Some(MPoly::monomial(f.ring(), &monomial, f.ring().one()))
}

/// The gcd of some polynomials.
struct CommonDivisor<R: Ring> {
    gcd: MPoly<R>,
    /// The quotient of each, if its trial division came after the last change of the candidate.
    quotients: Vec<Option<MPoly<R>>>,
}

/// The normalized gcd of one or more non-zero polynomials, and their quotients if those come for free.
fn common_divisor<R: Factorable>(parts: &[MPoly<R>], control: &Control) -> Result<CommonDivisor<R>> {
    // The common monomial is set aside, and the candidate is kept free of monomials.
    let mut monomial = vec![usize::MAX; parts[0].variable_count()];
    let mut lengths = Vec::with_capacity(parts.len());
    for part in parts {
        for (least, power) in monomial.iter_mut().zip(part.valuations()) {
            *least = power.min(*least);
        }
        lengths.push(part.term_count());
    }
    let by_length = sorting::rising_order(&lengths);

    let shortest = &parts[by_length[0]];
    let mut candidate = shortest.div_monomial(&shortest.valuations()).normalized();
    let mut quotients = vec![None; parts.len()];
    for i in by_length {
        if candidate.is_one() {
            break;
        }
        // A quotient that grows longer than the dividend is unlikely to be exact, and is given up.
        let quotient = match parts[i].exact_div_with(&candidate, lengths[i], control)? {
            Some(quotient) => quotient,
            None => {
                let [gcd, _, quotient] =
                    R::Solver::cofactors(&candidate, &parts[i], GcdAlgorithm::Auto, control)?;
                if gcd != candidate {
                    quotients.fill(None);
                }
                candidate = gcd;
                quotient
            }
        };
        quotients[i] = Some(quotient.div_monomial(&monomial));
    }
    Ok(CommonDivisor { gcd: candidate.times_monomial(&monomial), quotients })
}
