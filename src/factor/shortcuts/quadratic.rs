//! Splits a polynomial of degree 2 in one variable by the square root of its discriminant.

use crate::algebra::{Control, Integer, Result};
use crate::cutoffs;
use crate::factorable::{Factorable, Solver};
use crate::gcd::content;
use crate::poly::{MPoly, Poly};

/// The two normalized factors of `a·y² + b·y + c`, which is normalized, and primitive and separable in y.
/// `None` proves nothing.
pub fn split<R: Factorable>(f: &MPoly<R>, y: usize, control: &Control) -> Result<Option<[MPoly<R>; 2]>> {
    let mut coefficients = [f.zero_like(), f.zero_like(), f.zero_like()];
    for (power, coefficient) in f.split_by(y) {
        coefficients[power] = coefficient;
    }
    let [c, b, a] = &coefficients;
    let products = b.term_count().pow(2) / 2 + a.term_count() * c.term_count();
    if f.ring().characteristic() == Integer::from(2)
        || products > cutoffs::discriminant_products() * f.term_count()
    {
        return Ok(None);
    }

    let discriminant = b.mul_with(b, control)? - a.mul_with(c, control)? * 4;
    let Some(root) = square_root(&discriminant, control)? else { return Ok(None) };
    let multiple = (a * 2).map_exponent(y, |_| 1) + b + root;
    let [_, first] = content::content_split(&multiple.primitive_part(), y, control)?;
    let first = first.normalized();
    Ok(f.exact_div_with(&first, usize::MAX, control)?.map(|second| [first, second]))
}

/// A square root, one coefficient of the first variable at a time. It gives up on a root with more terms than f.
fn square_root<R: Factorable>(f: &MPoly<R>, control: &Control) -> Result<Option<MPoly<R>>> {
    let degrees = f.degrees();
    if f.is_zero() || degrees.iter().any(|degree| degree % 2 == 1) {
        return Ok(None);
    }
    let Some(x) = degrees.iter().position(|&degree| degree > 0) else {
        return Ok(constant_root(f.ring(), &f.coefficients[0], control)?.map(|root| f.constant_like(root)));
    };

    let half = degrees[x] / 2;
    let Some(lead) = square_root(&f.lead_in(x), control)? else { return Ok(None) };
    let divisor = &lead * 2;
    let mut root = lead.map_exponent(x, |_| half);
    let mut rest = f - root.mul_with(&root, control)?;
    while !rest.is_zero() {
        let Some(power) = rest.degree_in(x).checked_sub(half) else { return Ok(None) };
        let room = f.term_count().saturating_sub(root.term_count());
        let Some(coefficient) = rest.lead_in(x).exact_div_with(&divisor, room, control)? else {
            return Ok(None);
        };
        let term = coefficient.map_exponent(x, |_| power);
        let longer = &root + &term;
        rest -= term.mul_with(&(root + &longer), control)?;
        root = longer;
    }
    Ok(Some(root))
}

fn constant_root<R: Factorable>(
    ring: &R,
    square: &R::Element,
    control: &Control,
) -> Result<Option<R::Element>> {
    let equation = Poly::from_stored(ring.clone(), vec![ring.neg(square), ring.zero(), ring.one()]);
    let linear = R::Solver::factors_up_to(&equation, 1, control)?;
    Ok(linear.first().map(|(g, _)| g.get(0)))
}
