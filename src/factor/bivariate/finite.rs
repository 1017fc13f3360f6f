//! Bivariate factoring over a finite field, which may have no regular fibre and few points.
//!
//! A regular fibre is sought over the field's points, at infinity, in the other variable, and at last in
//! an extension. In characteristic `p ≤ d_x·(2·d_y - 1)` the operator D may leave too many solutions,
//! and Niederreiter's operator N removes them, as in part III of Lecerf's talk.

use super::chart::Chart;
use super::fibre;
use super::fibre_field::FibreField;
use super::groups::Accept;
use super::operators::{Recombination, n_at};
use super::recombine::solve_d;
use super::solutions::{Coordinates, Solutions};
use crate::algebra::tuning::WordForm;
use crate::algebra::{Control, FiniteField, Integer, Result};
use crate::cutoffs;
use crate::extension::{Embedding, FieldSizes, with_enough_points};
use crate::factorable::Algorithm;
use crate::modular::{Sampler, fibre_points_needed};
use crate::poly::{BiPoly, Poly};
use crate::ring::WordPrimeField;
use crate::splitting;

/// The irreducible factors of a primitive polynomial that is separable in y, up to constants.
#[inline(never)]
pub(crate) fn over_finite_field<F: FiniteField>(
    f: &BiPoly<F>,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Vec<BiPoly<F>>> {
    if let Some(factors) = in_any_chart(f, algorithm, control)? {
        return Ok(factors);
    }

    // A small extension nearly always has a regular fibre, and a larger one surely has. The field's own
    // points have failed, so it gets more trials only if it is too large to be extended.
    let is_large = f.area() > cutoffs::large_bivariate_input();
    let extension =
        if is_large { cutoffs::large_input_fibre_extension() } else { cutoffs::fibre_extension() };
    let sizes = FieldSizes { own: usize::MAX, extension };

    let reseeded = control.clone().with_seed(control.seed().wrapping_add(1));
    with_enough_points(f.base(), sizes, &reseeded, &|embedding, control| match embedding {
        None => fibre::factor(f, algorithm, control),
        Some(embedding) => embedding.factor(f, |f| {
            let factors = fibre::factor(f, algorithm, control)?;
            Ok(factors.map(|factors| factors.iter().map(Poly::normalized).collect()))
        }),
    })
}

/// The same from a fibre over the field itself, or `None` if no chart has a regular one.
fn in_any_chart<F: FiniteField>(
    f: &BiPoly<F>,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Option<Vec<BiPoly<F>>>> {
    for is_swapped in [false, true] {
        // If the chart's x divides f, the chart at infinity would lose that factor.
        let at_origin = if is_swapped { f.get(0) } else { f.column(0) };
        if at_origin.is_zero() {
            continue;
        }
        for is_at_infinity in [false, true] {
            let chart = Chart { is_swapped, is_at_infinity };
            let moved = chart.enter(f);
            // A factor in y alone becomes a content when the variables are swapped.
            if moved.is_constant() || !moved.content().value.is_constant() {
                continue;
            }
            if let Some(factors) = fibre::factor(&moved, algorithm, control)? {
                return Ok(Some(factors.iter().map(|g| chart.leave(g)).collect()));
            }
        }
    }
    Ok(None)
}

impl<F: FiniteField> FibreField for F {
    fn points(&self, control: &Control) -> impl Iterator<Item = F::Element> {
        Sampler::new(self, control)
    }

    fn coordinates_over_prime(&self) -> Option<Coordinates<F>> {
        Some(Coordinates {
            prime: WordPrimeField::of_prime(self.characteristic().to_u64()?),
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
            return solve_d_and_n(f, numerators, form, accept, control);
        }
        // The unknowns lie in the prime field, so the equations may come from any extension, and
        // nothing has to descend.
        let embedding = Embedding::with_elements(f.base(), needed, control)?;
        solve_d_and_n(&embedding.ascend(f), &embedding.ascend(numerators), form, accept, control)
    }
}

/// Imposes D and then N until a partition is accepted, over a field that has enough points.
#[inline(never)]
fn solve_d_and_n<F: FiniteField>(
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

    let small_characteristic = Integer::from(f.deg_x()) * Integer::from(2 * f.deg() - 1);
    if field.characteristic() <= small_characteristic
        && solve_n(f, numerators, &mut solutions, accept, control)?
    {
        return Ok(());
    }

    // Only an unlucky point, which made D look spent, can bring the randomized form this far.
    solve_d(f, numerators, Recombination::Deterministic, &mut solutions, accept, control)?;
    Ok(())
}

/// Imposes `N(Σ μᵢ·𝔊ᵢ) = 0`, and returns whether that gave the factors.
///
/// On the kernel of D, N(G) is a polynomial of degree `d_x` in `x^p`, so `d_x + 1` points decide it.
fn solve_n<F: FiniteField>(
    f: &BiPoly<F>,
    numerators: &[BiPoly<F>],
    solutions: &mut Solutions<F>,
    accept: &mut Accept,
    control: &Control,
) -> Result<bool> {
    let field = f.base();
    let mut regular_points = 0;
    for x in field.points(control) {
        let Some(images) = n_at(f, numerators, &x, control)? else { continue };
        let has_shrunk = solutions.require(field, &images, control)?;
        if has_shrunk && accept(solutions.groups())? {
            return Ok(true);
        }

        regular_points += 1;
        if regular_points > f.deg_x() {
            break;
        }
    }
    Ok(false)
}
