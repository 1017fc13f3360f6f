//! Brown's modular gcd in two variables over a finite field.

use crate::algebra::{Control, FiniteField, Result};
use crate::extension::{Embedding, GaloisField};
use crate::modular::{Images, Sampler, fibre_points_needed};
use crate::poly::{BiPoly, Cofactors};

/// The normalized gcd of two non-zero polynomials, and their quotients by it.
pub fn cofactors<F: FiniteField>(
    a: &BiPoly<F>,
    b: &BiPoly<F>,
    control: &Control,
) -> Result<Cofactors<BiPoly<F>>> {
    control.announce("brown");
    if let Some(cofactors) = within_field(a, b, control)? {
        return Ok(cofactors);
    }
    let needed = fibre_points_needed(a.deg_x().max(b.deg_x()), a.deg().max(b.deg()));
    let embedding = Embedding::with_elements(a.base(), needed, control)?;
    let found = in_extension(&embedding.up_bivariate(a), &embedding.up_bivariate(b), control)?;
    Ok(found.each_ref().map(|f| embedding.down_bivariate(f)))
}

#[inline(never)]
fn in_extension(
    a: &BiPoly<GaloisField>,
    b: &BiPoly<GaloisField>,
    control: &Control,
) -> Result<Cofactors<BiPoly<GaloisField>>> {
    Ok(within_field(a, b, control)?.expect("the extension has enough lucky points"))
}

/// `None` if the field runs out of points.
fn within_field<F: FiniteField>(
    a: &BiPoly<F>,
    b: &BiPoly<F>,
    control: &Control,
) -> Result<Option<Cofactors<BiPoly<F>>>> {
    let content = crate::poly::content_of(&a.ring, a.coefficients.iter().chain(&b.coefficients)).monic();
    let (a, b, lead) = (a.divided(&content), b.divided(&content), a.lead().gcd_with(b.lead(), control)?);
    let (mut sampler, mut images) =
        (Sampler::new(a.base(), control), Images::new(a.deg_x().min(b.deg_x()) + 1));
    while let Some(points) = images.draw(&mut sampler, &lead) {
        let pairs: Vec<_> = a.fibres(&points).into_iter().zip(b.fibres(&points)).collect();
        let gcds = control.map(&pairs, pairs.len() * a.len() * 16, |(f, g)| f.gcd_with(g, control))?;
        for (point, gcd) in points.iter().zip(gcds).filter(|(_, gcd)| !gcd.is_zero()) {
            if gcd.is_one() {
                return Ok(Some([BiPoly::in_x(content), a, b]));
            }
            images.add(point, usize::MAX - gcd.deg(), vec![gcd]);
        }
        if let Some(gcd) = images.reconstruct(&lead, control)?.and_then(|mut divisors| divisors.pop())
            && let Some(first) = a.exact_div(&gcd)
            && let Some(second) = b.exact_div(&gcd)
        {
            return Ok(Some([gcd.scaled(&content), first, second]));
        }
    }
    Ok(None)
}
