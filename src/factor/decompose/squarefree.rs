//! From the separable decomposition to the square-free and the irreducible ones, after section 4 of
//! Lecerf, *Fast Separable Factorization and Applications*.
//!
//! A separable factor `G(y^q)` is a p-th power as far as the coefficients of G are. So these
//! algorithms need [`PthRoots`] in the coefficients, and have nothing to do in characteristic 0.

use super::main_variable::{Dense, MainVariable, MainVariableWithRoots, content_split};
use super::separable::direct;
use crate::algebra::{Control, Error, GcdDomain, PthRoots, Result};
use crate::factorable::{Factorization, Factors, Powers, SeparableDecomposition, SeparableFactor};
use crate::poly::Poly;

/// The "basic split" of a separable, primitive polynomial in characteristic p: `[s, g/s]`, where s is
/// the largest factor whose coefficients are p-th powers.
pub fn basic_split<A: GcdDomain + PthRoots>(g: &Poly<A>, control: &Control) -> Result<[Poly<A>; 2]> {
    control.run(|| {
        if g.is_zero() {
            return Err(Error::ZeroPolynomial { what: "basic split" });
        }
        let view = Dense::without_bisection(g.ring(), control);
        let s = factor_with_pth_power_coefficients(&view, &g.normalized())?;
        let rest = g.exact_quotient(&s);
        Ok([s, rest])
    })
}

/// Algorithm 5: the square-free decomposition of the primitive part, with the content as the unit.
pub fn from_separable<A: GcdDomain + PthRoots>(
    decomposition: &SeparableDecomposition<Poly<A>>,
    control: &Control,
) -> Result<Factorization<Poly<A>>> {
    control.run(|| {
        let content = decomposition.content();
        let view = Dense::without_bisection(content.ring(), control);
        let factors = from_separable_in(&view, decomposition.factors().to_vec())?;
        Ok(Factorization::squarefree(content.clone(), factors))
    })
}

/// Algorithm 6: the irreducible H and the power h of the characteristic with `H^h = g(y^q)`. The
/// polynomial g is irreducible, separable and normalized, and q is a power of the characteristic.
pub fn undo_deflation<A: GcdDomain + PthRoots>(g: &Poly<A>, q: usize) -> Result<(Poly<A>, usize)> {
    let control = Control::inherited();
    let view = Dense::without_bisection(g.ring(), &control);
    if !is_power_of(q, view.characteristic()) {
        return Err(Error::invalid(format!("{q} is not a power of the characteristic")));
    }
    control.reserve::<A::Element>(&[g.len(), q])?;
    Ok(undo_deflation_in(&view, g.clone(), q))
}

/// Algorithm 7: the irreducible factorization of the primitive part, given a way to factor
/// separable polynomials into normalized factors. That is called within [`Control::run`].
pub fn factor_by_separable<A: GcdDomain + PthRoots>(
    f: &Poly<A>,
    control: &Control,
    factor_separable: impl FnMut(&Poly<A>) -> Result<Vec<Poly<A>>>,
) -> Result<Factorization<Poly<A>>> {
    control.run(|| {
        let (content, primitive) = content_split(f, "factorization")?;
        let view = Dense::new(f.ring(), control);
        let separable = direct::decompose(&view, &primitive)?;
        let factors = irreducible_in(&view, &separable, factor_separable)?;
        Ok(Factorization::irreducible(content, factors))
    })
}

/// Whether `q = p^k` for some k, which may be 0.
fn is_power_of(q: usize, p: usize) -> bool {
    q == 1 || q.checked_ilog(p).is_some_and(|k| p.pow(k) == q)
}

/// The largest factor of a separable g whose coefficients are p-th powers.
fn factor_with_pth_power_coefficients<V: MainVariableWithRoots>(view: &V, g: &V::Poly) -> Result<V::Poly> {
    // A derivation may keep a factor that another one then removes a part of, so go round until none does.
    let mut factor = g.clone();
    while view.degree(&factor) > 0 {
        let images = view.coefficient_derivatives(&factor);
        let Some(image) = images.iter().find(|image| !view.is_zero(image)) else { break };
        factor = view.gcd(&factor, image)?;
    }
    Ok(factor)
}

/// Pairwise coprime square-free factors, from separable ones. These are steps 2 and 3 of Algorithm
/// 5, before the factors of one multiplicity are gathered.
pub(crate) fn from_separable_in<V: MainVariableWithRoots>(
    view: &V,
    factors: Factors<V::Poly>,
) -> Result<Powers<V::Poly>> {
    let p = view.characteristic();
    let mut found = Vec::new();
    for SeparableFactor { polynomial: mut g, inseparable_degree: mut q, mut multiplicity } in factors {
        // With g = s·rest, `rest(y^q)` is square-free and `s(y^q)` is a p-th power.
        while q > 1 && view.degree(&g) > 0 {
            let s = factor_with_pth_power_coefficients(view, &g)?;
            let rest = view.exact_quotient(&g, &s);
            if view.degree(&rest) > 0 {
                found.push((view.inflate(&rest, q), multiplicity));
            }

            g = view.coefficient_roots(&s).expect("the derivations vanish only on p-th powers");
            q /= p;
            multiplicity *= p;
        }
        if view.degree(&g) > 0 {
            found.push((g, multiplicity));
        }
    }
    Ok(found)
}

/// The irreducible H and the power h with `H^h = g(y^q)`, by Algorithm 6.
fn undo_deflation_in<V: MainVariableWithRoots>(view: &V, mut g: V::Poly, q: usize) -> (V::Poly, usize) {
    let mut h = 1;
    while h < q
        && let Some(root) = view.coefficient_roots(&g)
    {
        g = root;
        h *= view.characteristic();
    }
    (view.inflate(&g, q / h), h)
}

/// The irreducible factors, from separable ones and a way to factor those. These are steps 2 and 3
/// of Algorithm 7.
pub(crate) fn irreducible_in<V: MainVariableWithRoots>(
    view: &V,
    factors: &[SeparableFactor<V::Poly>],
    mut factor_separable: impl FnMut(&V::Poly) -> Result<Vec<V::Poly>>,
) -> Result<Powers<V::Poly>> {
    let mut found = Vec::new();
    for factor in factors {
        for g in factor_separable(&factor.polynomial)? {
            let (irreducible, h) = undo_deflation_in(view, g, factor.inseparable_degree);
            found.push((irreducible, h * factor.multiplicity));
        }
    }
    Ok(found)
}
