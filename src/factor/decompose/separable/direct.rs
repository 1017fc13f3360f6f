//! Algorithms 1 to 3 of Lecerf, *Fast Separable Factorization and Applications*.
//! Every input is primitive and normalized.

use crate::algebra::Result;
use crate::factor::decompose::main_variable::MainVariable;
use crate::factorable::{Factors, Powers, SeparableFactor};

/// Yun's loop. It finds each separable factor's multiplicity modulo the characteristic.
pub fn yun<V: MainVariable>(view: &V, f: &V::Poly) -> Result<Powers<V::Poly>> {
    by_multiplicity(view, f, false)
}

fn by_multiplicity<V: MainVariable>(view: &V, f: &V::Poly, may_bisect: bool) -> Result<Powers<V::Poly>> {
    let (derivative, mut found) = (view.derivative(f), Vec::new());
    if view.is_zero(&derivative) {
        return Ok(found);
    }
    let [common, mut radical, mut weighted] = view.cofactors(f, &derivative)?;
    if view.degree(&common) == 0 {
        return Ok(vec![(f.clone(), 1)]);
    } else if may_bisect && let Some(found) = view.bisected(&radical, &weighted, view.degree(f)) {
        return found;
    }
    for multiplicity in 1.. {
        view.control().report("square-free decomposition", multiplicity, view.degree(f))?;
        let lowered = view.sub(&weighted, &view.derivative(&radical));
        if view.is_zero(&lowered) {
            found.push((radical, multiplicity));
            break;
        }
        let factor;
        [factor, radical, weighted] = view.cofactors(&radical, &lowered)?;
        found.extend((view.degree(&factor) > 0).then_some((factor, multiplicity)));
    }
    Ok(found)
}

/// Algorithm 1: the square-free decomposition of S₀, and S₁ unless it is constant.
pub fn split<V: MainVariable>(view: &V, f: &V::Poly) -> Result<(Powers<V::Poly>, Option<V::Poly>)> {
    let low = by_multiplicity(view, f, true)?;
    if low.iter().map(|(g, multiplicity)| view.degree(g) * multiplicity).sum::<usize>() == view.degree(f) {
        return Ok((low, None));
    }
    let product = view.product(low.iter().map(|(g, multiplicity)| view.pow(g, *multiplicity)).collect());
    let rest = product.map_or_else(|| f.clone(), |product| view.exact_quotient(f, &product));
    Ok((low, Some(view.deflate(&rest, view.characteristic()))))
}

/// The non-trivial gcds of a square-free f with each of some pairwise coprime polynomials.
///
/// The paper reduces f by all of them at once with pseudo-remainders. Halving the list does the
/// same job in softly linear time, and does not swell the coefficients.
fn gcds_with_each<V: MainVariable>(
    view: &V,
    f: &V::Poly,
    others: &[(usize, V::Poly)],
) -> Result<Vec<(usize, V::Poly)>> {
    let Some(product) = view.product(others.iter().map(|(_, g)| g.clone()).collect()) else {
        return Ok(Vec::new());
    };
    let [common, ..] = view.cofactors(f, &product)?;
    match others {
        _ if view.degree(&common) == 0 => Ok(Vec::new()),
        [(index, _)] => Ok(vec![(*index, common)]),
        _ => {
            let (left, right) = others.split_at(others.len() / 2);
            Ok([gcds_with_each(view, &common, left)?, gcds_with_each(view, &common, right)?].concat())
        }
    }
}

/// Algorithm 2.
pub fn merge<V: MainVariable>(
    view: &V,
    low: Powers<V::Poly>,
    mut high: Factors<V::Poly>,
) -> Result<Factors<V::Poly>> {
    let (p, mut merged) = (view.characteristic(), Vec::new());
    let inflated: Vec<_> =
        high.iter().map(|h| view.inflate(&h.polynomial, h.inseparable_degree)).enumerate().collect();
    let mut taken = vec![Vec::new(); high.len()];
    for (g, multiplicity) in low {
        let shared = if high.is_empty() {
            Vec::new()
        } else {
            gcds_with_each(view, &view.raise_coefficients(&g, p), &inflated)?
        };
        let lifted: Vec<_> = shared.iter().map(|(j, s)| (*j, view.inflate(s, p))).collect();
        let parts = gcds_with_each(view, &g, &lifted)?;
        shared
            .iter()
            .for_each(|(j, s)| taken[*j].push(view.raise_coefficients(s, high[*j].inseparable_degree)));
        let product = view.product(parts.iter().map(|(_, part)| part.clone()).collect());
        merged.push(SeparableFactor::new(
            product.map_or_else(|| g.clone(), |product| view.exact_quotient(&g, &product)),
            1,
            multiplicity,
        ));
        let raised = |(j, part): (usize, _)| {
            SeparableFactor::new(part, 1, multiplicity + p * high[j].root_multiplicity())
        };
        merged.extend(parts.into_iter().map(raised));
    }
    for (h, taken) in high.iter_mut().zip(taken) {
        view.product(taken)
            .iter()
            .for_each(|product| h.polynomial = view.exact_quotient(&h.polynomial, product));
        h.inseparable_degree *= p;
    }
    merged.append(&mut high);
    merged.retain(|factor| view.degree(&factor.polynomial) > 0);
    Ok(merged)
}

/// Algorithm 3.
pub fn decompose<V: MainVariable>(view: &V, f: &V::Poly) -> Result<Factors<V::Poly>> {
    let (low, deflated) = split(view, f)?;
    merge(view, low, deflated.map_or(Ok(Vec::new()), |deflated| decompose(view, &deflated))?)
}
