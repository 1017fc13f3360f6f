//! Factoring in three or more variables over a finite field, and in two or more over Z and number fields.
//!
//! The univariate image at a random point is factored, and its factors, the pieces, are joined and
//! lifted to all the variables (`lift`). The input must be primitive and separable in the main variable.
//! Every factor's image is a product of pieces, so once the lifted factors multiply to the input they are
//! irreducible. A small finite field may move to an extension, and `by_primes` serves characteristic 0.

pub mod by_primes;
mod leads;
mod lift;

pub(crate) use lift::{Lifted, Method, lift, regroup};

use crate::algebra::{Control, FiniteField, Result};
use crate::factorable::Algorithm;
use crate::modular::{candidate_points, in_lifting_field, univariate_image};
use crate::poly::MPoly;
use crate::splitting;

/// The irreducible factors of a monic polynomial that is primitive and separable in `main`.
pub(crate) fn factor<F: FiniteField>(
    f: &MPoly<F>,
    main: usize,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Vec<MPoly<F>>> {
    in_lifting_field(f, main, control, &|embedding, control| {
        let guesses = match embedding {
            None => at_random_point(f, main, algorithm, control)?,
            Some(embedding) => embedding.factor(f, |f| at_random_point(f, main, algorithm, control))?,
        };
        // The product is proved in the small field, where it is cheaper.
        let Some(factors) = guesses else { return Ok(None) };
        let powers: Vec<_> = factors.iter().map(|g| (g.clone(), 1)).collect();
        Ok(f.is_product(&powers, control)?.then_some(factors))
    })
}

/// Guesses from one random point, which are irreducible if they divide f. `None` on bad luck.
#[inline(never)]
fn at_random_point<F: FiniteField>(
    f: &MPoly<F>,
    main: usize,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Option<Vec<MPoly<F>>>> {
    for point in candidate_points(f.ring(), f.variable_count(), &mut control.random()) {
        let image = univariate_image(f, main, &point, control)?;
        if image.deg() == f.degree_in(main) && image.gcd_with(&image.derivative(), control)?.is_one() {
            let pieces = splitting::factor(&image, control)?;
            let lifted = regroup(f, main, &point, pieces, (algorithm, Method::Cheapest), control)?;
            return Ok(lifted.map(|lifted| lifted.factors));
        }
    }
    Ok(None)
}
