//! Algorithm 4 of Lecerf, *Fast Separable Factorization and Applications*, for `K[x][y]`.

use super::direct;
use crate::algebra::{Control, FiniteField, Result};
use crate::extension::{Embedding, GaloisField};
use crate::factor::decompose::main_variable::Dense;
use crate::factorable::{Factors, SeparableFactor};
use crate::modular::{Images, Sampler, fibre_points_needed};
use crate::poly::{BiPoly, Poly};

/// f is primitive and normalized.
pub fn decompose<F: FiniteField>(f: &BiPoly<F>, control: &Control) -> Result<Factors<BiPoly<F>>> {
    if let Some(factors) = within_field(f, control)? {
        return Ok(factors);
    }
    // The decomposition does not change when the field grows (Corollary 1).
    let embedding = Embedding::with_elements(f.base(), fibre_points_needed(f.deg_x(), f.deg()), control)?;
    let factors = in_extension(&embedding.up_bivariate(f), control)?;
    Ok(factors.iter().map(|g| g.with(embedding.down_bivariate(&g.polynomial))).collect())
}

#[inline(never)]
fn in_extension(f: &BiPoly<GaloisField>, control: &Control) -> Result<Factors<BiPoly<GaloisField>>> {
    Ok(within_field(f, control)?.expect("the extension has enough lucky points"))
}

/// `None` if the field runs out of points.
fn within_field<F: FiniteField>(f: &BiPoly<F>, control: &Control) -> Result<Option<Factors<BiPoly<F>>>> {
    if f.is_constant() {
        return Ok(Some(Vec::new()));
    }
    let (mut sampler, mut images) = (Sampler::new(f.base(), control), Images::new(f.deg_x() + 1));
    // The luckiest fibres have the most distinct roots (Proposition 6).
    let (mut most_roots, mut pattern) = (0, Vec::new());
    while let Some(points) = images.draw(&mut sampler, f.lead()) {
        let fibres = f.fibres(&points);
        let decompose = |fibre: &Poly<F>| direct::decompose(&Dense(f.base(), control), &fibre.monic());
        for (point, mut factors) in
            points.iter().zip(control.map(&fibres, fibres.len() * f.len() * 32, decompose)?)
        {
            let roots = factors.iter().map(|g| g.polynomial.deg()).sum();
            if roots == f.deg() {
                return Ok(Some(vec![SeparableFactor::new(f.clone(), 1, 1)]));
            }
            factors.sort_by_key(SeparableFactor::root_multiplicity);
            let own_pattern: Vec<_> = factors.iter().map(|g| g.with(g.polynomial.deg())).collect();
            if roots > most_roots {
                (most_roots, pattern) = (roots, own_pattern.clone());
            }
            if own_pattern == pattern {
                images.add(point, roots, factors.into_iter().map(|g| g.polynomial).collect());
            }
        }
        let Some(found) = images.reconstruct(f.lead(), control)? else { continue };
        let factors: Vec<_> = pattern.iter().zip(found).map(|(shape, g)| shape.with(g)).collect();
        let powers = factors.iter().map(|g| g.polynomial.pow(g.multiplicity).inflate(g.inseparable_degree));
        if factors.iter().map(|g| g.multiplicity * g.polynomial.deg_x()).sum::<usize>() == f.deg_x()
            && BiPoly::product_of(f.ring(), powers) == *f
        {
            return Ok(Some(factors));
        }
    }
    Ok(None)
}
