//! Chooses a method for a gcd in several variables over a finite field.
//!
//! Images at a random point bound the gcd's degrees, which settles most coprime pairs at once. Otherwise a
//! method guesses the gcd or a cofactor, and divisions prove the guess. Bad luck starts it all again, in an
//! extension if the field is small. Dense operands are split by Hensel lifting, unless a few images suffice.

use super::bounds::{DegreeBounds, Target, verify};
use super::ez::{self, HenselLifting};
use super::{brown, hu_monagan, zippel};
use crate::algebra::{Control, FiniteField, Result};
use crate::cutoffs;
use crate::extension::{Embedding, FieldSizes, with_enough_points};
use crate::factorable::GcdAlgorithm;
use crate::modular::{LogTables, graded, random_point};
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
    // Vanishing binomial coefficients may be what thins the terms, and then the lifting stays sparse too.
    let degree = shorter.degrees().into_iter().max().unwrap_or(0);
    if a.ring().characteristic().saturating_usize() <= degree
        && shorter.term_count() <= cutoffs::lifted_terms()
    {
        return Ok(None);
    }

    // An image costs a pass over the terms, and the lifting many passes over the staircase.
    let sparsity = shorter.staircase_size() / shorter.term_count();
    let most_images = cutoffs::images_per_sparsity() * sparsity;
    // The lifting may stay in a small field, but the images may not.
    let least_order = field_sizes(a, b).own;
    let needs_extension = !Embedding::is_needless(a.ring(), least_order);

    if sparsity >= cutoffs::hopeful_sparsity() {
        let is_dear = needs_extension && tabled_extension(a, b, least_order).is_none();
        let cost_of_image = if is_dear { cutoffs::extension_image_cost() } else { 1 };
        from_few_images(a, b, most_images / cost_of_image, control)
    } else if !needs_extension && shorter.term_count() >= cutoffs::hopeful_terms() {
        attempt(a, b, None, Method::SmallTarget(most_images), control)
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
    let sizes = FieldSizes::for_terms(a).joined(FieldSizes::for_terms(b));
    FieldSizes { extension: tabled_extension(a, b, sizes.own).unwrap_or(sizes.extension), ..sizes }
}

/// The order of an extension with tables of logarithms, if one is large enough for a first try. Two terms
/// of a divisor collide there more often, but all its images are cheap.
fn tabled_extension<F: FiniteField>(a: &MPoly<F>, b: &MPoly<F>, least: usize) -> Option<usize> {
    let field = a.ring();
    let fewer_terms = a.term_count().min(b.term_count());
    let more_terms = a.term_count().max(b.term_count());
    let least = least.max(fewer_terms.saturating_mul(cutoffs::tabled_points_per_term()));
    let degree = Embedding::degree_for(field, least);
    let p = field.characteristic().saturating_usize();
    LogTables::pay(p, degree * field.degree(), more_terms)
        .then(|| field.order().saturating_usize().pow(degree as u32))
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

/// The same from one random point, in the extension if one is given, or `None` on bad luck.
fn attempt<F: FiniteField>(
    a: &MPoly<F>,
    b: &MPoly<F>,
    embedding: Option<&Embedding<F>>,
    method: Method,
    control: &Control,
) -> Result<Option<Cofactors<MPoly<F>>>> {
    let found = match embedding {
        None => guess_at_random_point(a, b, method, control)?,
        Some(embedding) => {
            // A right guess lies in the small field, where the divisions cost less. A wrong one may lose
            // terms there, and with them its degrees.
            let [a, b] = embedding.ascend(&[a, b]);
            let Some((target, guess)) = guess_at_random_point(&a, &b, method, control)? else {
                return Ok(None);
            };
            let descended = embedding.descend(&guess);
            (descended.term_count() == guess.term_count()).then_some((target, descended))
        }
    };
    let Some((target, guess)) = found else { return Ok(None) };
    verify([a, b], target, &guess, control)
}

/// A monic guess that reaches the degree bounds, or `None` on bad luck.
#[inline(never)]
fn guess_at_random_point<F: FiniteField>(
    a: &MPoly<F>,
    b: &MPoly<F>,
    method: Method,
    control: &Control,
) -> Result<Option<(Target, MPoly<F>)>> {
    let mut rng = control.random();
    let point = random_point(a.ring(), a.variable_count(), &mut rng);
    let Some(bounds) = DegreeBounds::at(a, b, &point, control)? else { return Ok(None) };

    // If the smallest is a constant, the operands are coprime or one divides the other.
    let smallest = bounds.smallest_target();
    if bounds.degrees(smallest).iter().all(|&degree| degree == 0) {
        control.announce("degree-bounds");
        return Ok(Some((smallest, a.one_like())));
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
    Ok((guess.degrees() == bounds.degrees(target)).then(|| (target, guess.primitive_part())))
}
