//! From the separable decomposition to the square-free and the irreducible ones, after section 4 of
//! Lecerf, *Fast Separable Factorization and Applications*.

use super::main_variable::{Dense, MainVariable, MainVariableWithRoots};
use super::separable;
use crate::algebra::{Control, Error, GcdDomain, PthRoots, Result};
use crate::factorable::{Factorization, Factors, Powers, SeparableDecomposition};
use crate::poly::Poly;

/// Splits a separable g as `[s, g/s]`, where s is its largest factor whose coefficients are p-th powers.
fn basic_split_in<V: MainVariableWithRoots>(view: &V, g: &V::Poly) -> Result<[V::Poly; 2]> {
    // A derivation may keep a factor that another one then removes a part of, so go round until none does.
    let mut perfect = g.clone();
    while view.degree(&perfect) > 0
        && let Some(image) =
            view.coefficient_derivatives(&perfect).into_iter().find(|image| !view.is_zero(image))
    {
        [perfect, ..] = view.cofactors(&perfect, &image)?;
    }
    let rest = view.exact_quotient(g, &perfect);
    Ok([perfect, rest])
}

/// Steps 2 and 3 of Algorithm 5, before factors of one multiplicity are gathered.
pub(crate) fn from_separable_in<V: MainVariableWithRoots>(
    view: &V,
    factors: Factors<V::Poly>,
) -> Result<Powers<V::Poly>> {
    let (p, mut found) = (view.characteristic(), Vec::new());
    for factor in factors {
        let (mut g, mut q, mut multiplicity) =
            (factor.polynomial, factor.inseparable_degree, factor.multiplicity);
        while q > 1 && view.degree(&g) > 0 {
            let [perfect, rest] = basic_split_in(view, &g)?;
            found.push((view.inflate(&rest, q), multiplicity));
            g = view.coefficient_roots(&perfect).expect("the derivations vanish only on p-th powers");
            (q, multiplicity) = (q / p, multiplicity * p);
        }
        found.push((g, multiplicity));
    }
    found.retain(|(g, _)| view.degree(g) > 0);
    Ok(found)
}

/// Algorithm 6.
pub(crate) fn undo_deflation_in<V: MainVariableWithRoots>(
    view: &V,
    mut g: V::Poly,
    q: usize,
) -> (V::Poly, usize) {
    let mut power = 1;
    while power < q
        && let Some(root) = view.coefficient_roots(&g)
    {
        (g, power) = (root, power * view.characteristic());
    }
    (view.inflate(&g, q / power), power)
}

/// Steps 2 and 3 of Algorithm 7.
pub(crate) fn irreducible_in<V: MainVariableWithRoots>(
    view: &V,
    factors: &[crate::factorable::SeparableFactor<V::Poly>],
    mut factor_separable: impl FnMut(&V::Poly) -> Result<Vec<V::Poly>>,
) -> Result<Powers<V::Poly>> {
    let mut found = Vec::new();
    for factor in factors {
        for g in factor_separable(&factor.polynomial)? {
            let (h, power) = undo_deflation_in(view, g, factor.inseparable_degree);
            found.push((h, power * factor.multiplicity));
        }
    }
    Ok(found)
}

/// The "basic split" of a separable, primitive polynomial in characteristic p: `[s, g/s]`, where s is
/// the largest factor whose coefficients are p-th powers.
pub fn basic_split<A: GcdDomain + PthRoots>(g: &Poly<A>, control: &Control) -> Result<[Poly<A>; 2]> {
    if g.is_zero() {
        return Err(Error::ZeroPolynomial { what: "basic split" });
    }
    let [perfect, _] = basic_split_in(&Dense(g.ring(), control), &g.normalized())?;
    Ok([perfect.clone(), g.exact_quotient(&perfect)])
}

/// Algorithm 5: the square-free decomposition of the primitive part, with the content as the unit.
pub fn from_separable<A: GcdDomain + PthRoots>(
    decomposition: &SeparableDecomposition<Poly<A>>,
    control: &Control,
) -> Result<Factorization<Poly<A>>> {
    let content = decomposition.content();
    let factors = from_separable_in(&Dense(content.ring(), control), decomposition.factors().to_vec())?;
    Ok(Factorization::squarefree(content.clone(), factors))
}

/// Algorithm 6: the irreducible H and the power h of the characteristic with `H^h = g(y^q)`. The
/// polynomial g is irreducible, separable and normalized, and q is a power of the characteristic.
pub fn undo_deflation<A: GcdDomain + PthRoots>(g: &Poly<A>, q: usize) -> Result<(Poly<A>, usize)> {
    let control = Control::inherited();
    let view = Dense(g.ring(), &control);
    if q != 1
        && (q == 0
            || view.characteristic() < 2
            || view.characteristic().pow(q.ilog(view.characteristic())) != q)
    {
        return Err(Error::invalid(format!("{q} is not a power of the characteristic")));
    }
    control.reserve::<A::Element>(&[g.len(), q])?;
    Ok(undo_deflation_in(&view, g.clone(), q))
}

/// Algorithm 7: the irreducible factorization of the primitive part, given a way to factor
/// separable polynomials into normalized factors.
pub fn factor_by_separable<A: GcdDomain + PthRoots>(
    f: &Poly<A>,
    control: &Control,
    factor_separable: impl FnMut(&Poly<A>) -> Result<Vec<Poly<A>>>,
) -> Result<Factorization<Poly<A>>> {
    let [content, primitive] = separable::content_split(f, "factorization")?;
    let view = Dense(f.ring(), control);
    let factors = irreducible_in(&view, &separable::direct::decompose(&view, &primitive)?, factor_separable)?;
    Ok(Factorization::irreducible(content, factors))
}
