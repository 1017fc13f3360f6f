//! Factoring and gcds in three or more variables over a finite field.

pub mod by_primes;
mod lift;

pub(crate) use lift::{Lifted, lift, regroup};

use crate::algebra::{Control, FiniteField, Integer, Result, Ring};
use crate::extension::GaloisField;
use crate::factorable::Algorithm;
use crate::gcd::with_enough_points;
use crate::modular::{point_image, random_point};
use crate::poly::MPoly;
use crate::splitting;

/// The irreducible factors of a monic polynomial that is primitive and separable in `main`.
pub(crate) fn factor<F: FiniteField>(
    f: &MPoly<F>,
    main: usize,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Vec<MPoly<F>>> {
    with_enough_points(f.ring(), control, |embedding, control| match embedding {
        None => at_random_point(f, main, algorithm, control),
        Some(embedding) => {
            let factors =
                descend(&embedding.up_sparse(f), main, &embedding.source_order(), algorithm, control)?;
            Ok(factors.map(|factors| factors.iter().map(|g| embedding.down_sparse(g)).collect()))
        }
    })
}

fn at_random_point<F: FiniteField>(
    f: &MPoly<F>,
    main: usize,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Option<Vec<MPoly<F>>>> {
    let point = random_point(f.ring(), f.variable_count(), &mut control.random());
    let image = point_image(f, main, &point, control)?;
    if image.deg() < f.degree_in(main) || !image.gcd_with(&image.derivative(), control)?.is_one() {
        return Ok(None);
    }
    let Some(Lifted { factors, .. }) =
        regroup(f, main, &point, splitting::factor(&image, control)?, algorithm, control)?
    else {
        return Ok(None);
    };
    let powers: Vec<_> = factors.iter().map(|g| (g.clone(), 1)).collect();
    Ok((factors.len() == 1 || f.is_product(&powers, control)?).then_some(factors))
}

#[inline(never)]
fn descend(
    f: &MPoly<GaloisField>,
    main: usize,
    q: &Integer,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Option<Vec<MPoly<GaloisField>>>> {
    let conjugate = |g: &MPoly<GaloisField>| g.map_stored(g.ring(), |c| g.ring().pow(c, q));
    Ok(at_random_point(f, main, algorithm, control)?
        .map(|factors| crate::extension::orbit_products(factors, conjugate)))
}
