//! Factoring in three or more variables over a finite field, and in two or more over Z and number fields.
//!
//! The univariate image at a random point is factored, and its factors, the pieces, are joined and
//! lifted to all the variables (`lift`). The input must be primitive and separable in the main variable.
//! Every factor's image is a product of pieces, so once the lifted factors multiply to the input they are
//! irreducible. A small finite field moves to an extension, and `by_primes` serves characteristic 0.

pub mod by_primes;
mod lift;

pub(crate) use lift::{Lifted, lift, regroup};

use crate::algebra::{Control, FiniteField, Result};
use crate::extension::{FieldSizes, with_enough_points};
use crate::factorable::Algorithm;
use crate::modular::{random_point, univariate_image};
use crate::poly::MPoly;
use crate::splitting;

/// The irreducible factors of a monic polynomial that is primitive and separable in `main`.
pub(crate) fn factor<F: FiniteField>(
    f: &MPoly<F>,
    main: usize,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Vec<MPoly<F>>> {
    let sizes = FieldSizes::for_random_points();
    with_enough_points(f.ring(), sizes, control, &|embedding, control| match embedding {
        None => at_random_point(f, main, algorithm, control),
        Some(embedding) => embedding.factor(f, |f| at_random_point(f, main, algorithm, control)),
    })
}

/// The same from one random point, or `None` on bad luck.
#[inline(never)]
fn at_random_point<F: FiniteField>(
    f: &MPoly<F>,
    main: usize,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Option<Vec<MPoly<F>>>> {
    let point = random_point(f.ring(), f.variable_count(), &mut control.random());
    let image = univariate_image(f, main, &point, control)?;
    if image.deg() < f.degree_in(main) || !image.gcd_with(&image.derivative(), control)?.is_one() {
        return Ok(None);
    }

    let pieces = splitting::factor(&image, control)?;
    let Some(Lifted { factors, .. }) = regroup(f, main, &point, pieces, algorithm, control)? else {
        return Ok(None);
    };

    let powers: Vec<_> = factors.iter().map(|g| (g.clone(), 1)).collect();
    let is_proved = factors.len() == 1 || f.is_product(&powers, control)?;
    Ok(is_proved.then_some(factors))
}
