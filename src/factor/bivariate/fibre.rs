//! Factors a bivariate polynomial along a regular fibre: one that is separable and of full degree.
//!
//! The fibre's irreducible factors, the pieces, are lifted and recombined, as in Lecerf's talk. His
//! algorithms take the first regular fibre, and go straight to the operators. The default first compares
//! the degrees of a few fibres' factors, and then tries two cheaper recombinations: by `traces`, and by
//! a `degree_bound`.

use super::fibre_field::FibreField;
use super::groups::{group_products, merge_groups};
use super::operators::Recombination;
use super::recombine::{self, Recombined};
use super::{degree_bound, traces};
use crate::algebra::{Control, Field, Result, sorting};
use crate::cutoffs;
use crate::factor::lifting::hensel;
use crate::factor::shortcuts::degree_patterns::Degrees;
use crate::factorable::Algorithm;
use crate::poly::{BiPoly, Poly};

/// The irreducible factors of a primitive, separable f, or `None` if no regular fibre turned up.
#[inline(never)]
pub(crate) fn factor<F: FibreField>(
    f: &BiPoly<F>,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Option<Vec<BiPoly<F>>>> {
    control.check()?;
    let fibre = match choose_fibre(f, algorithm, control)? {
        Search::NoRegularFibre => return Ok(None),
        Search::Irreducible => return Ok(Some(vec![f.clone()])),
        Search::Found(fibre) => fibre,
    };

    let work = 16 * f.len().pow(2);
    let split = |(part, degree): &(Poly<F>, usize)| F::split_part(part, *degree, control);
    let pieces = control.map(&fibre.parts, work, split)?.concat();

    // The shift brings the fibre to x = 0.
    let found = recombine_pieces(&f.shift_x(&fibre.point), &pieces, algorithm, control)?;
    let back = f.base().neg(&fibre.point);
    Ok(Some(found.factors.iter().map(|g| g.shift_x(&back)).collect()))
}

/// A regular fibre, split by the degrees of its factors.
struct RegularFibre<F: Field> {
    point: F::Element,
    parts: Vec<(Poly<F>, usize)>,
    factor_count: usize,
}

/// The outcome of the search for a fibre.
enum Search<F: Field> {
    NoRegularFibre,
    /// No proper factor has a degree that fits every fibre.
    Irreducible,
    Found(RegularFibre<F>),
}

/// The regular fibre with the fewest factors, among the few that are worth their cost.
fn choose_fibre<F: FibreField>(f: &BiPoly<F>, algorithm: Algorithm, control: &Control) -> Result<Search<F>> {
    let field = f.base();
    // The fibre at 0 needs no shift, which keeps a sparse input sparse.
    let other_points = field.points(control).filter(|x| !field.is_zero(x));
    let points = std::iter::once(field.zero()).chain(other_points);

    let mut possible_degrees = Degrees::new(f.deg());
    let mut best: Option<RegularFibre<F>> = None;
    let mut fibres_split = 0;
    for point in points.take(cutoffs::regular_fibre_points()) {
        let fibre = f.at_x(&point);
        if fibre.deg() < f.deg() || !fibre.gcd_with(&fibre.derivative(), control)?.is_one() {
            continue;
        }
        let parts = F::split_by_degree(&fibre, control)?;
        let factor_count = possible_degrees.restrict(&parts);
        fibres_split += 1;
        if best.as_ref().is_none_or(|best| factor_count < best.factor_count) {
            best = Some(RegularFibre { point, parts, factor_count });
        }

        if algorithm != Algorithm::Auto {
            break;
        }
        if possible_degrees.proper_count() == 0 {
            return Ok(Search::Irreducible);
        }
        // Another fibre is worth its cost if it may rule out the degrees that are left, or if it may
        // split less than one that split unusually far.
        let is_crowded =
            fibres_split == 1 && factor_count > cutoffs::crowded_fibre() * f.len().ilog2() as usize;
        let is_another_worth_it = possible_degrees.is_promising(factor_count) || is_crowded;
        if fibres_split == cutoffs::pattern_fibres() || !is_another_worth_it {
            break;
        }
    }
    Ok(best.map_or(Search::NoRegularFibre, Search::Found))
}

/// The finest factorization of a primitive f that joins the pieces of its regular fibre at 0.
#[inline(never)]
pub(crate) fn recombine_pieces<F: FibreField>(
    f: &BiPoly<F>,
    pieces: &[Poly<F>],
    algorithm: Algorithm,
    control: &Control,
) -> Result<Recombined<F>> {
    let form = match algorithm {
        Algorithm::Auto => return recombine_with_shortcuts(f, pieces, control),
        Algorithm::Lecerf => Recombination::Randomized,
        Algorithm::LecerfDeterministic => Recombination::Deterministic,
    };
    control.announce(algorithm.name());
    let lifted = hensel::lift_within_run(f, pieces, f.deg_x() + 1, control)?;
    recombine::by_operators(f, &lifted, form, control)
}

/// The same by the default route, which comes to the operators only if the cheaper equations fail.
fn recombine_with_shortcuts<F: FibreField>(
    f: &BiPoly<F>,
    pieces: &[Poly<F>],
    control: &Control,
) -> Result<Recombined<F>> {
    control.announce("hensel-lifting");
    if let Some(early_groups) = traces::groups(f, pieces, control)? {
        let mut found = recombine_with_shortcuts(f, &group_products(pieces, &early_groups), control)?;
        found.groups = merge_groups(&early_groups, &found.groups);
        for group in &mut found.groups {
            sorting::sort(group);
        }
        return Ok(found);
    }

    let precision = degree_bound::precision(f, pieces.len(), control);
    let lifted = hensel::lift_within_run(f, pieces, precision, control)?;
    match degree_bound::recombine(f, &lifted, precision, control)? {
        Some(found) => Ok(found),
        None => recombine::by_operators(f, &lifted, Recombination::Randomized, control),
    }
}
