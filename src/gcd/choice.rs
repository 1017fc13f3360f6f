//! Chooses a method for a gcd in three or more variables over a finite field.
//!
//! Images at a random point bound the gcd's degrees, which settles most coprime pairs at once. Otherwise
//! a method guesses the gcd or a cofactor, and divisions prove the guess. Bad luck starts it all again,
//! in an extension if the field is small.

use super::bounds::{DegreeBounds, Target};
use super::ez::{self, HenselLifting};
use super::{brown, zippel};
use crate::algebra::{Control, FiniteField, Result, Ring};
use crate::cutoffs;
use crate::extension::{FieldSizes, with_enough_points};
use crate::factorable::GcdAlgorithm;
use crate::modular::random_point;
use crate::poly::{Cofactors, MPoly};

enum Method {
    Brown,
    Zippel,
    Ez,
}

impl Method {
    /// The method that the caller named, or else the one that suits the operands' shape.
    fn choose<R: Ring>(algorithm: GcdAlgorithm, a: &MPoly<R>, b: &MPoly<R>) -> Self {
        let is_dense = |f: &MPoly<R>| f.dense_size() < cutoffs::dense_gcd_monomials() * f.term_count();
        let fewer_terms = a.term_count().min(b.term_count());
        let more_terms = a.term_count().max(b.term_count());

        match algorithm {
            GcdAlgorithm::Brown => Self::Brown,
            GcdAlgorithm::Zippel => Self::Zippel,
            GcdAlgorithm::Hensel => Self::Ez,
            GcdAlgorithm::Auto if a.variable_count() == 3 && is_dense(a) && is_dense(b) => Self::Brown,
            // Lifting looks at the longer operand only once, if it can.
            GcdAlgorithm::Auto if more_terms > cutoffs::ez_term_ratio() * fewer_terms => Self::Ez,
            GcdAlgorithm::Auto => Self::Zippel,
        }
    }
}

/// The monic gcd and the cofactors of two polynomials in which the same three or more variables occur.
pub fn cofactors<F: FiniteField, L: HenselLifting>(
    a: &MPoly<F>,
    b: &MPoly<F>,
    algorithm: GcdAlgorithm,
    control: &Control,
) -> Result<Cofactors<MPoly<F>>> {
    let sizes = FieldSizes::for_random_points();
    with_enough_points(a.ring(), sizes, control, &|embedding, control| match embedding {
        None => at_random_point::<_, L>(a, b, algorithm, control),
        Some(embedding) => {
            embedding.solve(&[a, b], |[a, b]| at_random_point::<_, L>(a, b, algorithm, control))
        }
    })
}

/// The same from one random point, or `None` on bad luck.
#[inline(never)]
fn at_random_point<F: FiniteField, L: HenselLifting>(
    a: &MPoly<F>,
    b: &MPoly<F>,
    algorithm: GcdAlgorithm,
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

    let (target, guess) = match Method::choose(algorithm, a, b) {
        Method::Brown => (smallest, brown::multivariate::guess(&bounds, smallest, control)?),
        Method::Zippel => (smallest, zippel::guess(&bounds, smallest, &mut rng, control)?),
        Method::Ez => (Target::Gcd, ez::guess::<F, L>(&bounds, &mut rng, control)?),
    };
    let Some(guess) = guess else { return Ok(None) };
    bounds.verify(&guess, target, control)
}
