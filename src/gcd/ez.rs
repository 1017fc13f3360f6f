//! The gcd by Hensel lifting over a finite field, after Moses and Yun, *The EZ GCD Algorithm*.
//!
//! The univariate image of an operand is the gcd's image times a cofactor. If those two are coprime,
//! lifting them splits the operand, and one part is the gcd's primitive part. If neither operand will
//! do, a random combination of them does. The field must be large, and the result is a guess.

use rand::RngExt;

use super::bounds::{DegreeBounds, Target};
use super::content;
use crate::algebra::{Control, FiniteField, Random, Result};
use crate::modular::univariate_image;
use crate::poly::{MPoly, Poly};

/// The lifting that EZ-GCD needs, which lies in a higher module.
pub trait HenselLifting {
    /// The monic factors of f whose images at the point are the coprime pieces, unless the point is unlucky.
    fn lift<F: FiniteField>(
        f: &MPoly<F>,
        main: usize,
        point: &[F::Element],
        pieces: &[Poly<F>],
        control: &Control,
    ) -> Result<Option<Vec<MPoly<F>>>>;
}

/// A guess at the gcd, or `None` on bad luck.
pub(super) fn guess<F: FiniteField, L: HenselLifting>(
    bounds: &DegreeBounds<F>,
    rng: &mut Random,
    control: &Control,
) -> Result<Option<MPoly<F>>> {
    control.announce("ez");
    let (a, b) = (bounds.a, bounds.b);
    let main = bounds.main_variable(Target::Gcd);
    let gcd_image = bounds.image(Target::Gcd, main);

    let (shorter, longer) = if a.term_count() <= b.term_count() { (a, b) } else { (b, a) };
    let combination = a + b.scaled(&a.ring().random(rng));
    let control = &control.clone().with_seed(rng.random());

    for multiple in [shorter, longer, &combination] {
        let image = univariate_image(multiple, main, bounds.point, control)?;
        if image.degree() != Some(multiple.degree_in(main)) {
            continue;
        }
        let cofactor_image = &image / gcd_image;
        if !cofactor_image.gcd_with(gcd_image, control)?.is_one() {
            continue;
        }

        let content = content::content_in(multiple, main, control)?;
        let primitive = multiple.exact_quotient(&content);
        let mut pieces = vec![gcd_image.clone(), cofactor_image];
        pieces.retain(|piece| !piece.is_constant());
        let Some(factors) = L::lift(&primitive, main, bounds.point, &pieces, control)? else {
            return Ok(None);
        };

        // The gcd's own content divides this one, and every coefficient of both operands.
        let mut parts = vec![content];
        parts.append(&mut content::coefficients(a, main));
        parts.append(&mut content::coefficients(b, main));
        return Ok(Some(&factors[0] * content::gcd_of_all(parts, control)?));
    }
    Ok(None)
}
