//! The leading coefficients of the factors, before they are lifted. After Kaltofen, *Sparse Hensel Lifting*.
//!
//! The leading coefficient of the product is factored. The factors of a bivariate image through the point
//! then show where each of its irreducible parts belongs, if that part's image stands out there.

use crate::algebra::{Control, FiniteField, Result, kind};
use crate::factor::bivariate::lift_exactly;
use crate::factorable::{Algorithm, Solver};
use crate::modular::{bivariate_image, univariate_image};
use crate::poly::{MPoly, Poly};

/// The leading coefficients in y of the factors whose images are the pieces. They multiply to that of f,
/// which is primitive in y. `None` if the point is unlucky.
pub fn leading_coefficients<F: FiniteField>(
    (f, y, point): (&MPoly<F>, usize, &[F::Element]),
    pieces: &[Poly<F>],
    control: &Control,
) -> Result<Option<Vec<MPoly<F>>>> {
    let lead = f.lead_in(y);
    let mut leads = vec![f.one_like(); pieces.len()];
    leads[0] = f.constant_like(lead.content().value);

    let parts = kind::Finite::factor(&lead, Algorithm::Auto, control)?;
    let mut is_placed = vec![false; parts.len()];
    for x in lead.occurring_variables() {
        let is_open = |j: &usize| !is_placed[*j] && parts[*j].0.degree_in(x) > 0;
        let open: Vec<_> = (0..parts.len()).filter(is_open).collect();
        if open.is_empty() {
            continue;
        }
        let Some(lead_images) = leads_along(x, (f, y, point), pieces, control)? else { continue };
        let mut images = Vec::with_capacity(parts.len());
        for (part, _) in &parts {
            images.push(univariate_image(part, x, point, control)?);
        }

        for j in open {
            let mark = own_part(j, &images, control)?;
            if mark.is_constant() {
                continue;
            }
            let shares: Vec<_> = lead_images.iter().map(|image| multiplicity(&mark, image)).collect();
            is_placed[j] = shares.iter().sum::<usize>() == parts[j].1;
            for (lead, share) in leads.iter_mut().zip(shares).filter(|_| is_placed[j]) {
                *lead = lead.mul_with(&parts[j].0.pow_with(share, control)?, control)?;
            }
        }
    }
    Ok((!is_placed.contains(&false)).then_some(leads))
}

/// The leading coefficients of the factors' images in x and y, up to constants.
fn leads_along<F: FiniteField>(
    x: usize,
    (f, y, point): (&MPoly<F>, usize, &[F::Element]),
    pieces: &[Poly<F>],
    control: &Control,
) -> Result<Option<Vec<Poly<F>>>> {
    let image = bivariate_image(f, [x, y], point, control)?.shift_x(&point[x]);
    let Some(factors) = lift_exactly(&image.primitive_part(), pieces, control)? else { return Ok(None) };
    let back = Poly::from_stored(f.ring().clone(), vec![f.ring().neg(&point[x]), f.ring().one()]);
    Ok(Some(factors.iter().map(|g| g.lead().compose(&back)).collect()))
}

/// The largest divisor of one image that is coprime to all the others.
fn own_part<F: FiniteField>(index: usize, images: &[Poly<F>], control: &Control) -> Result<Poly<F>> {
    let mut own = images[index].clone();
    for other in images[..index].iter().chain(&images[index + 1..]) {
        loop {
            let common = own.gcd_with(other, control)?;
            if common.is_constant() {
                break;
            }
            own = own.exact_quotient(&common);
        }
    }
    Ok(own)
}

/// How often a polynomial of positive degree divides a non-zero one.
fn multiplicity<F: FiniteField>(divisor: &Poly<F>, f: &Poly<F>) -> usize {
    std::iter::successors(f.exact_div(divisor), |quotient| quotient.exact_div(divisor)).count()
}
