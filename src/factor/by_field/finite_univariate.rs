//! The way of a dense polynomial over a finite field to `splitting`.
//!
//! If a proper subfield holds its coefficients, it is factored there first. A factor of degree d over
//! GF(p^m) has `gcd(d, k/m)` conjugate factors over GF(p^k).

use crate::algebra::tuning::WordForm;
use crate::algebra::{Control, FiniteField, Result};
use crate::extension::home::Home;
use crate::extension::subfield::Subfield;
use crate::factor::dispatch::{Steps, dense_factors};
use crate::factorable::{Factorable, Powers, Solver};
use crate::kernel::word::gcd::integer_gcd;
use crate::poly::{Points, Poly};
use crate::{cutoffs, splitting};

/// Evaluates an expression on whichever field a home is. `$form` is the word form of a field that is at
/// least as large.
macro_rules! on_home {
    ($form:ty, $home:expr, |$field:ident| $body:expr) => {
        match $home {
            Home::Prime($field) => $body,
            Home::Packed($field) => $body,
            _ if const { <$form>::IS_COMPACT } => unreachable!("a compact field has a small home"),
            Home::Wide($field) => $body,
        }
    };
}

fn subfield_of<F: FiniteField>(f: &Poly<F>, control: &Control) -> Result<Option<Subfield>> {
    if f.ring().degree() == 1 || f.deg() < cutoffs::subfield_degree() {
        return Ok(None);
    }
    Subfield::holding(f.ring(), &f.monic().coefficients, control)
}

/// The factors up to a degree over the subfield, as polynomials over the whole field.
fn subfield_factors<F: FiniteField, K: FiniteField + Factorable>(
    field: &F,
    (subfield, home): (&Subfield, &K),
    degree: usize,
    control: &Control,
) -> Result<Powers<Poly<F>>> {
    let mut factors = Vec::new();
    for (g, multiplicity) in K::Solver::factors_up_to(&subfield.polynomial(home), degree, control)? {
        factors.push((subfield.embed(field, &g), multiplicity));
    }
    Ok(factors)
}

fn is_irreducible_in<K: FiniteField + Factorable>(
    subfield: &Subfield,
    home: &K,
    control: &Control,
) -> Result<bool> {
    K::Solver::is_irreducible(&subfield.polynomial(home), control)
}

/// The monic irreducible factors up to a positive degree.
pub fn factors_up_to<F: FiniteField + Factorable, S: Steps<F>>(
    f: &Poly<F>,
    degree: usize,
    control: &Control,
) -> Result<Powers<Poly<F>>> {
    if let Some(factors) = splitting::short_powers(f, degree, control) {
        return control.check().map(|()| factors);
    }
    if let Some(subfield) = subfield_of(f, control)? {
        return through_subfield((f.ring(), f.ring().word_form()), &subfield, degree, control);
    }
    if degree == 1 && f.deg() > 1 {
        return linear_factors::<F, S>(f, control);
    }
    dense_factors::<F, S>(f, degree, &|piece| splitting::factors_up_to(piece, degree, control), control)
}

fn through_subfield<F: FiniteField, W: WordForm<F::Element>>(
    (field, _): (&F, W),
    subfield: &Subfield,
    degree: usize,
    control: &Control,
) -> Result<Powers<Poly<F>>> {
    let index = field.degree() / subfield.degree;
    let bound = degree.saturating_mul(index);
    let mut factors = Vec::new();
    for (g, multiplicity) in
        on_home!(W, &subfield.home, |home| subfield_factors(field, (subfield, home), bound, control))?
    {
        let count = integer_gcd(g.deg(), index);
        if g.deg() / count <= degree {
            for conjugate in splitting::conjugate_factors(&g, subfield.degree, count, control)? {
                factors.push((conjugate, multiplicity));
            }
        }
    }
    Ok(factors)
}

/// The roots come first, since most are simple, and then no square-free decomposition is needed.
fn linear_factors<F: FiniteField + Factorable, S: Steps<F>>(
    f: &Poly<F>,
    control: &Control,
) -> Result<Powers<Poly<F>>> {
    let field = f.ring();
    let linears = splitting::factors_up_to(f, 1, control)?;
    if f.deg() <= cutoffs::searched_degree() && linears.len() <= cutoffs::divided_roots() {
        return Ok(linears.into_iter().map(|linear| with_multiplicity(f, linear)).collect());
    }
    let is_simple = linears.is_empty() || linears.len() == f.deg();
    let points = Points::new(field, linears.iter().map(|linear| field.neg(&linear.get(0))).collect());
    if is_simple || !points.evaluate(&[f.derivative()]).row(0).iter().any(|value| field.is_zero(value)) {
        return Ok(linears.into_iter().map(|linear| (linear, 1)).collect());
    }

    // The known roots save the long power, unless a piece may be inseparable: it has their p-th powers.
    let is_separable = field.characteristic().saturating_usize() > f.deg();
    let of_piece = |piece: &Poly<F>| match is_separable {
        true => splitting::factors_up_to(&piece.gcd_with(points.vanishing(), control)?, 1, control),
        false => splitting::factors_up_to(piece, 1, control),
    };
    dense_factors::<F, S>(f, 1, &of_piece, control)
}

/// A monic linear factor of f, and how often it divides, by synthetic division.
fn with_multiplicity<F: FiniteField>(f: &Poly<F>, linear: Poly<F>) -> (Poly<F>, usize) {
    let field = f.ring();
    let root = field.neg(&linear.get(0));
    let mut coefficients = f.coefficients.clone();
    // Each pass leaves the next coefficient of `f(x + root)`.
    let multiplicity = (0..f.len()).find(|&i| {
        for j in (i..f.deg()).rev() {
            coefficients[j] = field.add(&coefficients[j], &field.mul(&coefficients[j + 1], &root));
        }
        !field.is_zero(&coefficients[i])
    });
    (linear, multiplicity.expect("the leading coefficient is not zero"))
}

/// For a polynomial of degree 2 or more.
pub fn is_irreducible<F: FiniteField>(f: &Poly<F>, control: &Control) -> Result<bool> {
    fn over<E, W: WordForm<E>>(_: W, subfield: &Subfield, control: &Control) -> Result<bool> {
        on_home!(W, &subfield.home, |home| is_irreducible_in(subfield, home, control))
    }
    let Some(subfield) = subfield_of(f, control)? else { return splitting::is_irreducible(f, control) };
    let index = f.ring().degree() / subfield.degree;
    Ok(integer_gcd(f.deg(), index) == 1 && over(f.ring().word_form(), &subfield, control)?)
}
