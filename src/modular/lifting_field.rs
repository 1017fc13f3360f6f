//! The field in which a polynomial over a finite field is lifted, and the point there.
//!
//! Sparse interpolation needs a field that is large beside the number of terms. [Lifting by total
//! degree](super::graded) needs only one lucky point and a node for each degree, or no nodes at all
//! if the shift to the point stays sparse. So a small field is tried first where that may serve.

use super::{graded, random_point};
use crate::algebra::{Control, FiniteField, Random, Result};
use crate::cutoffs;
use crate::extension::{Embedding, FieldSizes, Step, with_enough_points};
use crate::poly::MPoly;

/// Whether a field has too few points for sparse interpolation.
pub fn is_small<F: FiniteField>(field: &F) -> bool {
    !Embedding::is_needless(field, cutoffs::random_point_field())
}

/// The terms up to which the shift of a polynomial, or of a factor, is held by its terms.
pub fn most_shifted_terms<F: FiniteField>(f: &MPoly<F>) -> usize {
    cutoffs::shift_growth() * f.term_count() + cutoffs::small_staircase()
}

/// Points to choose from. A small field gets more, since each is less likely to be lucky.
pub fn candidate_points<F: FiniteField>(field: &F, len: usize, rng: &mut Random) -> Vec<Vec<F::Element>> {
    if !is_small(field) {
        return vec![random_point(field, len, rng)];
    }
    (0..cutoffs::small_field_points()).map(|_| (0..len).map(|_| field.random(rng)).collect()).collect()
}

/// The result of the first attempt to lift f that succeeds, in the least field that is likely to serve.
pub fn in_lifting_field<F: FiniteField, T>(
    f: &MPoly<F>,
    y: usize,
    control: &Control,
    step: &Step<F, T>,
) -> Result<T> {
    let field = f.ring();
    let is_dense = graded::is_dense(f);
    let sizes = match is_dense {
        true => FieldSizes::at_least(cutoffs::dense_lifting_field().max(f.total_degree().unwrap_or(0) + 1)),
        false => FieldSizes::for_terms(f),
    };

    if !Embedding::is_needless(field, sizes.own) && may_stay(f, y, is_dense, control)? {
        for attempt in 0..cutoffs::small_field_attempts() as u64 {
            if let Some(result) = step(None, &control.clone().with_seed(!control.seed() ^ attempt << 32))? {
                return Ok(result);
            }
        }
    }
    with_enough_points(field, sizes, control, step)
}

/// Whether lifting in f's own small field is likely to work, and to be no slower.
fn may_stay<F: FiniteField>(f: &MPoly<F>, y: usize, is_dense: bool, control: &Control) -> Result<bool> {
    let field = f.ring();
    let degree = f.degrees().into_iter().max().unwrap_or(0);
    let is_short = f.term_count() <= cutoffs::lifted_terms();
    if is_dense {
        return Ok(is_short || Embedding::is_needless(field, degree / 2 + 1));
    }

    // Only vanishing binomial coefficients can keep a shift sparse.
    let is_candidate = is_short
        && is_small(field)
        && f.variable_count() > 2
        && field.characteristic().saturating_usize() <= degree
        && f.staircase_size() / cutoffs::sparse_shift_monomials() <= f.term_count();
    if !is_candidate {
        return Ok(false);
    }
    let ones = vec![field.one(); f.variable_count()];
    let stays_sparse =
        |g: &MPoly<F>| Ok(g.shifted_sparsely(&ones, y, most_shifted_terms(g), control)?.is_some());

    // The coefficients in y are shifted apart, so a short one can say no at a fraction of the cost.
    let coefficients = f.split_by(y).into_iter().map(|(_, coefficient)| coefficient);
    let short = coefficients.filter(|g| g.term_count() <= f.term_count() / cutoffs::shift_sample_share());
    if let Some(sample) = short.max_by_key(MPoly::term_count)
        && !stays_sparse(&sample)?
    {
        return Ok(false);
    }
    stays_sparse(f)
}
