//! Chooses a method for a gcd in several variables over a finite field.
//!
//! Images at a random point bound the gcd's degrees, which settles most coprime pairs at once. Otherwise a
//! method guesses the gcd or a cofactor, and divisions prove the guess. Bad luck starts it all again, in an
//! extension if the field is small. Dense operands are split by Hensel lifting, unless a few images suffice.

use super::bounds::DegreeBounds;
use super::ez::{self, HenselLifting};
use super::{brown, hu_monagan, zippel};
use crate::algebra::{Control, FiniteField, Result};
use crate::cutoffs;
use crate::extension::{Embedding, FieldSizes, with_enough_points};
use crate::factorable::GcdAlgorithm;
use crate::modular::{graded, random_point};
use crate::poly::{Cofactors, MPoly};

/// The monic gcd and the cofactors of two polynomials in which the same variables occur. Brown's and
/// Zippel's methods need three or more.
pub fn cofactors<F: FiniteField, L: HenselLifting>(
    a: &MPoly<F>,
    b: &MPoly<F>,
    algorithm: GcdAlgorithm,
    control: &Control,
) -> Result<Cofactors<MPoly<F>>> {
    let (shorter, longer) = if a.term_count() <= b.term_count() { (a, b) } else { (b, a) };
    let lifts = match algorithm {
        GcdAlgorithm::Auto => graded::is_dense(shorter) && graded::is_dense(longer),
        _ => algorithm == GcdAlgorithm::Hensel,
    };
    if !lifts {
        return with_enough_points(a.ring(), field_sizes(a, b), control, &|embedding, control| {
            attempt(a, b, embedding, Method::Whole(algorithm), control)
        });
    }
    if algorithm == GcdAlgorithm::Auto
        && let Some(cofactors) = before_lifting(a, b, shorter, control)?
    {
        return Ok(cofactors);
    }
    ez::cofactors::<F, L>(a, b, control)
}

/// The same for dense operands, if interpolation costs less than lifting the shorter one would.
fn before_lifting<F: FiniteField>(
    a: &MPoly<F>,
    b: &MPoly<F>,
    shorter: &MPoly<F>,
    control: &Control,
) -> Result<Option<Cofactors<MPoly<F>>>> {
    // An image costs a pass over the terms, and the lifting many passes over the staircase.
    let sparsity = shorter.staircase_size() / shorter.term_count();
    let most_images = cutoffs::images_per_sparsity() * sparsity;
    // The lifting may stay in a small field, but the images may not.
    let needs_extension = !Embedding::is_needless(a.ring(), field_sizes(a, b).own);

    if sparsity >= cutoffs::hopeful_sparsity() {
        let cost_of_image = if needs_extension { cutoffs::extension_image_cost() } else { 1 };
        from_few_images(a, b, most_images / cost_of_image, control)
    } else if !needs_extension && shorter.term_count() >= cutoffs::hopeful_terms() {
        at_random_point(a, b, Method::SmallTarget(most_images), control)
    } else {
        Ok(None)
    }
}

/// The same, unless it takes more images than this. A product of sparse factors can be fairly dense, so
/// this is worth one try before a dense method.
pub fn from_few_images<F: FiniteField>(
    a: &MPoly<F>,
    b: &MPoly<F>,
    most_images: usize,
    control: &Control,
) -> Result<Option<Cofactors<MPoly<F>>>> {
    if a.term_count().min(b.term_count()) < cutoffs::hopeful_terms() {
        return Ok(None);
    }
    with_enough_points(a.ring(), field_sizes(a, b), control, &|embedding, control| {
        attempt(a, b, embedding, Method::FewImages(most_images), control).map(Some)
    })
}

fn field_sizes<F: FiniteField>(a: &MPoly<F>, b: &MPoly<F>) -> FieldSizes {
    FieldSizes::for_terms(a).joined(FieldSizes::for_terms(b))
}

/// How the gcd or a cofactor is guessed.
#[derive(Clone, Copy)]
enum Method {
    /// By an algorithm, however long it takes.
    Whole(GcdAlgorithm),
    /// By Hu and Monagan's, which gives up after this many images.
    FewImages(usize),
    /// The same, but only if the degree bounds promise that so many will do.
    SmallTarget(usize),
}

fn attempt<F: FiniteField>(
    a: &MPoly<F>,
    b: &MPoly<F>,
    embedding: Option<&Embedding<F>>,
    method: Method,
    control: &Control,
) -> Result<Option<Cofactors<MPoly<F>>>> {
    match embedding {
        None => at_random_point(a, b, method, control),
        Some(embedding) => embedding.solve(&[a, b], |[a, b]| at_random_point(a, b, method, control)),
    }
}

/// The same by interpolation from one random point, or `None` on bad luck.
#[inline(never)]
fn at_random_point<F: FiniteField>(
    a: &MPoly<F>,
    b: &MPoly<F>,
    method: Method,
    control: &Control,
) -> Result<Option<Cofactors<MPoly<F>>>> {
    let mut rng = control.random();
    let point = random_point(a.ring(), a.variable_count(), &mut rng);
    let Some(bounds) = DegreeBounds::at(a, b, &point, control)? else { return Ok(None) };

    // If the smallest is a constant, the operands are coprime or one divides the other.
    let smallest = bounds.smallest_target();
    if bounds.degrees(smallest).iter().all(|&degree| degree == 0) {
        control.announce("degree-bounds");
        return bounds.verify(&a.one_like(), smallest, control);
    }

    let of_smallest = |guess| (smallest, guess);
    let guess = match method {
        Method::Whole(GcdAlgorithm::Brown) => {
            brown::multivariate::guess(&bounds, smallest, control)?.map(of_smallest)
        }
        Method::Whole(GcdAlgorithm::Zippel) => {
            zippel::guess(&bounds, smallest, &mut rng, control)?.map(of_smallest)
        }
        Method::Whole(_) => hu_monagan::guess(&bounds, None, &mut rng, control)?,
        Method::SmallTarget(most) if hu_monagan::images_for(&bounds.degrees(smallest)) > most => None,
        Method::FewImages(most) | Method::SmallTarget(most) => {
            hu_monagan::guess(&bounds, Some(most), &mut rng, control)?
        }
    };
    let Some((target, guess)) = guess else { return Ok(None) };
    bounds.verify(&guess, target, control)
}
