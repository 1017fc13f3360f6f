//! Bivariate factoring over a finite field, which may have no regular fibre and few points.

use super::fibre::{self, FibreField};
use super::operators::n_at;
use super::recombine::{Accept, Recombination, solve_d};
use super::solutions::{Coordinates, Solutions};
use crate::algebra::tuning::WordForm;
use crate::algebra::{Control, FiniteField, Integer, Result, Ring};
use crate::extension::{Embedding, GaloisField};
use crate::factor::curves::analytic::Chart;
use crate::factorable::Algorithm;
use crate::modular::{Sampler, fibre_points_needed};
use crate::poly::{BiPoly, Poly};
use crate::ring::WordPrimeField;
use crate::splitting;

impl<F: FiniteField> FibreField for F {
    fn points(&self, control: &Control) -> impl Iterator<Item = F::Element> {
        Sampler::new(self, control)
    }

    fn coordinates_over_prime(&self) -> Option<Coordinates<F>> {
        let prime = WordPrimeField::of_prime(self.characteristic().to_u64()?);
        Some(Coordinates {
            prime,
            degree: self.degree(),
            write: |field, a, out| field.word_form().write(a, out),
        })
    }

    fn split_by_degree(f: &Poly<F>, control: &Control) -> Result<Vec<(Poly<F>, usize)>> {
        splitting::distinct_degree(f, control)
    }

    fn split_part(part: &Poly<F>, degree: usize, control: &Control) -> Result<Vec<Poly<F>>> {
        splitting::equal_degree(part, degree, control)
    }

    fn solve_operators(
        f: &BiPoly<F>,
        numerators: &[BiPoly<F>],
        form: Recombination,
        accept: &mut Accept,
        control: &Control,
    ) -> Result<()> {
        let needed = fibre_points_needed(f.deg_x(), f.deg());
        if Embedding::is_needless(f.base(), needed) {
            return solve_with_enough_points(f, numerators, form, accept, control);
        }
        // The unknowns lie in the prime field, so the equations may come from any extension.
        let embedding = Embedding::with_elements(f.base(), needed, control)?;
        let numerators: Vec<_> = numerators.iter().map(|g| embedding.up_bivariate(g)).collect();
        solve_in_extension(&embedding.up_bivariate(f), &numerators, form, accept, control)
    }
}

#[inline(never)]
fn solve_in_extension(
    f: &BiPoly<GaloisField>,
    numerators: &[BiPoly<GaloisField>],
    form: Recombination,
    accept: &mut Accept,
    control: &Control,
) -> Result<()> {
    solve_with_enough_points(f, numerators, form, accept, control)
}

fn solve_with_enough_points<F: FiniteField>(
    f: &BiPoly<F>,
    numerators: &[BiPoly<F>],
    form: Recombination,
    accept: &mut Accept,
    control: &Control,
) -> Result<()> {
    let field = f.base();
    let mut solutions = Solutions::new(field, numerators.len(), field.coordinates_over_prime());
    if solve_d(f, numerators, form, &mut solutions, accept, control)? {
        return Ok(());
    }
    // On the kernel of D, N(G) is a polynomial of degree d_x in x^p, so d_x + 1 points decide it.
    if field.characteristic() <= Integer::from(f.deg_x()) * Integer::from(2 * f.deg() - 1) {
        let mut regular_points = 0;
        for x in field.points(control) {
            let Some(images) = n_at(f, numerators, &x, control)? else { continue };
            regular_points += 1;
            if solutions.require(field, &images, control)? && accept(solutions.groups())? {
                return Ok(());
            } else if regular_points > f.deg_x() {
                break;
            }
        }
    }
    // Only an unlucky point, which made D look finished, can bring the randomized form this far.
    solve_d(f, numerators, Recombination::Deterministic, &mut solutions, accept, control).map(drop)
}

/// The irreducible factors of a primitive polynomial that is separable in y, up to constants.
pub(crate) fn over_finite_field<F: FiniteField>(
    f: &BiPoly<F>,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Vec<BiPoly<F>>> {
    if let Some(factors) = in_any_chart(f, algorithm, control)? {
        return Ok(factors);
    }
    // A small extension nearly always has a regular fibre, and a larger one surely has.
    // Arithmetic in the smallest is cheapest, which repays a few more trials on a large input.
    let (mut elements, mut seed) = (if f.area() > 1000 { 8 } else { 64 }, control.seed());
    loop {
        seed = seed.wrapping_add(1);
        let control = &control.clone().with_seed(seed);
        if Embedding::is_needless(f.base(), usize::MAX) {
            let Some(factors) = fibre::factor(f, algorithm, control)? else { continue };
            return Ok(factors);
        }
        let embedding = Embedding::with_elements(f.base(), elements, control)?;
        if let Some(factors) =
            descend(&embedding.up_bivariate(f), &embedding.source_order(), algorithm, control)?
        {
            return Ok(factors.iter().map(|g| embedding.down_bivariate(g)).collect());
        }
        elements = embedding.target().order().saturating_usize().saturating_mul(2);
    }
}

/// Tries the fibres over the field's points, then the one at infinity, then the other variable.
fn in_any_chart<F: FiniteField>(
    f: &BiPoly<F>,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Option<Vec<BiPoly<F>>>> {
    for (is_swapped, is_at_infinity) in [(false, false), (false, true), (true, false), (true, true)] {
        let chart = Chart { is_swapped, is_at_infinity };
        let moved = chart.enter(f);
        // A factor in y alone becomes a content when the variables are swapped.
        let is_faithful = !moved.is_constant()
            && !if is_swapped { f.get(0) } else { f.column(0) }.is_zero()
            && moved.content().value.is_constant();
        if is_faithful && let Some(factors) = fibre::factor(&moved, algorithm, control)? {
            return Ok(Some(factors.iter().map(|g| chart.leave(g)).collect()));
        }
    }
    Ok(None)
}

/// Factors over the extension, and multiplies together each orbit of `c ↦ c^q`.
#[inline(never)]
fn descend(
    f: &BiPoly<GaloisField>,
    q: &Integer,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Option<Vec<BiPoly<GaloisField>>>> {
    let conjugate = |g: &BiPoly<_>| g.map_base(f.base(), |c| f.base().pow(c, q));
    let orbits = |factors: Vec<BiPoly<_>>| {
        crate::extension::orbit_products(factors.iter().map(Poly::normalized).collect(), conjugate)
    };
    Ok(fibre::factor(f, algorithm, control)?.map(orbits))
}
