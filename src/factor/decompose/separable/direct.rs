//! Algorithms 1 to 3 of Lecerf, *Fast Separable Factorization and Applications*: the separable
//! decomposition by gcds alone, over any gcd domain of characteristic p.
//!
//! Write `F = S₀(y)·S₁(y^p)`, where S₀ has separable factors with multiplicities below p. Yun's loop
//! decomposes S₀, a recursive call decomposes S₁, and the factors that they share are then merged.
//!
//! Every input is primitive and normalized.

use crate::algebra::Result;
use crate::factor::decompose::main_variable::{FirstGcd, MainVariable};
use crate::factorable::{Factors, Powers, SeparableFactor};

/// Polynomials, each with its index in some list.
type Indexed<P> = Vec<(P, usize)>;

/// Algorithm 3: the factors `G(y^q)^m` of the separable decomposition, in any order.
pub fn decompose<V: MainVariable>(view: &V, f: &V::Poly) -> Result<Factors<V::Poly>> {
    let (low, deflated) = split(view, f)?;
    let high = match deflated {
        Some(deflated) => decompose(view, &deflated)?,
        None => Vec::new(),
    };
    merge(view, low, high)
}

/// Yun's loop: the products of the separable factors whose multiplicities agree modulo p, each with
/// that residue. Those with the residue 0 are left out.
pub fn yun<V: MainVariable>(view: &V, f: &V::Poly) -> Result<Powers<V::Poly>> {
    let mut found = Vec::new();
    let derivative = view.derivative(f);
    if view.is_zero(&derivative) {
        return Ok(found);
    }

    // The radical is V = ∏ Gₘ, and its weighted derivative is W = Σ m·Gₘ'·V/Gₘ.
    let [repeated, mut radical, mut weighted] = match view.first_gcd(f, &derivative)? {
        FirstGcd::Cofactors(cofactors) => cofactors,
        FirstGcd::Finished(found) => return Ok(found),
    };
    if view.degree(&repeated) == 0 {
        found.push((f.clone(), 1));
        return Ok(found);
    }
    if let Some(result) = view.bisected(&radical, &weighted, view.degree(f)) {
        return result;
    }

    let mut multiplicity = 1;
    loop {
        view.control().report("square-free decomposition", multiplicity, view.degree(f))?;

        // Taking off V' lowers each weight by one, and the factor whose weight is now zero divides the rest.
        let lowered = view.sub(&weighted, &view.derivative(&radical));
        if view.is_zero(&lowered) {
            found.push((radical, multiplicity));
            return Ok(found);
        }

        let factor;
        [factor, radical, weighted] = view.cofactors(&radical, &lowered)?;
        if view.degree(&factor) > 0 {
            found.push((factor, multiplicity));
        }
        multiplicity += 1;
    }
}

/// Algorithm 1: the square-free decomposition of S₀, and S₁ unless it is constant.
pub fn split<V: MainVariable>(view: &V, f: &V::Poly) -> Result<(Powers<V::Poly>, Option<V::Poly>)> {
    let low = yun(view, f)?;
    if view.degree_of_product(&low) == view.degree(f) {
        return Ok((low, None));
    }

    let mut powers = Vec::new();
    for (g, multiplicity) in &low {
        powers.push(view.pow(g, *multiplicity));
    }
    let rest = view.without_factors(f.clone(), powers);
    Ok((low, Some(view.deflate(&rest, view.characteristic()))))
}

/// Algorithm 2: the separable decomposition of `S₀(y)·S₁(y^p)`, from the square-free decomposition
/// `low` of S₀ and the separable decomposition `high` of S₁.
pub fn merge<V: MainVariable>(
    view: &V,
    low: Powers<V::Poly>,
    high: Factors<V::Poly>,
) -> Result<Factors<V::Poly>> {
    let p = view.characteristic();
    let mut inflated = Vec::new();
    for (j, h) in high.iter().enumerate() {
        inflated.push((view.inflate(&h.polynomial, h.inseparable_degree), j));
    }

    let mut merged = Vec::new();
    // The divisors of each `high[j]` whose roots turn out to be roots of S₀ too.
    let mut moved: Indexed<V::Poly> = Vec::new();
    for (g, multiplicity) in low {
        // The roots of S₁ are the p-th powers of those of S₁(y^p), so g's are raised to meet them.
        let mut shared = Vec::new();
        if !high.is_empty() {
            for (common, j) in gcds_with_each(view, &view.raise_coefficients(&g, p), &inflated)? {
                shared.push((view.inflate(&common, p), j));
                moved.push((view.raise_coefficients(&common, high[j].inseparable_degree), j));
            }
        }

        // A root that lies in both has the sum of its two multiplicities.
        let mut parts = Vec::new();
        for (part, j) in gcds_with_each(view, &g, &shared)? {
            let total = multiplicity + p * high[j].root_multiplicity();
            merged.push(SeparableFactor::new(part.clone(), 1, total));
            parts.push(part);
        }

        let rest = view.without_factors(g, parts);
        if view.degree(&rest) > 0 {
            merged.push(SeparableFactor::new(rest, 1, multiplicity));
        }
    }

    for (j, h) in high.into_iter().enumerate() {
        let mut parts = Vec::new();
        for (part, index) in &moved {
            if *index == j {
                parts.push(part.clone());
            }
        }

        let rest = view.without_factors(h.polynomial, parts);
        if view.degree(&rest) > 0 {
            merged.push(SeparableFactor::new(rest, p * h.inseparable_degree, h.multiplicity));
        }
    }
    Ok(merged)
}

/// The non-trivial gcds of a square-free f with each of some pairwise coprime polynomials, under
/// the indices of those.
///
/// The paper reduces f by all of them at once with pseudo-remainders. Halving the list does the
/// same job in softly linear time, and does not swell the coefficients.
fn gcds_with_each<V: MainVariable>(
    view: &V,
    f: &V::Poly,
    others: &[(V::Poly, usize)],
) -> Result<Indexed<V::Poly>> {
    let mut factors = Vec::new();
    for (g, _) in others {
        factors.push(g.clone());
    }
    let Some(product) = view.product(factors) else { return Ok(Vec::new()) };

    let common = view.gcd(f, &product)?;
    if view.degree(&common) == 0 {
        return Ok(Vec::new());
    }
    if let [(_, index)] = others {
        return Ok(vec![(common, *index)]);
    }

    let (left, right) = others.split_at(others.len() / 2);
    let mut gcds = gcds_with_each(view, &common, left)?;
    gcds.append(&mut gcds_with_each(view, &common, right)?);
    Ok(gcds)
}
