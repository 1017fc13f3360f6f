//! The gcd by Hensel lifting over a finite field, after Moses and Yun, *The EZ GCD Algorithm*.
//!
//! The univariate image of an operand is the gcd's image times a cofactor. If those two are coprime,
//! lifting them splits the operand. If neither operand will do, a random combination of them does.
//! Where the operands keep their degrees, their images' gcd can only be too large. So a common divisor
//! with that image is the gcd of their primitive parts.

use super::content;
use crate::algebra::{Control, FiniteField, Random, Result, kind, sorting};
use crate::factorable::{GcdAlgorithm, Solver};
use crate::modular::{candidate_points, graded, in_lifting_field, univariate_image};
use crate::poly::{Cofactors, MPoly, Poly};

/// The lifting that EZ-GCD needs, which lies in a higher module.
pub trait HenselLifting {
    /// Guesses at the monic factors of f whose images at the point are the coprime pieces, or `None` if
    /// the point is unlucky. f is primitive in `main`.
    fn lift<F: FiniteField>(
        f: &MPoly<F>,
        main: usize,
        point: &[F::Element],
        pieces: &[Poly<F>],
        control: &Control,
    ) -> Result<Option<Vec<MPoly<F>>>>;
}

/// The monic gcd and the cofactors of two polynomials in which the same variables occur.
pub fn cofactors<F: FiniteField, L: HenselLifting>(
    a: &MPoly<F>,
    b: &MPoly<F>,
    control: &Control,
) -> Result<Cofactors<MPoly<F>>> {
    control.announce("ez");
    // A short leading coefficient is cheap to distribute, and likely to show that there is no content.
    let (a_leads, b_leads) = (a.monomials.leading_terms(), b.monomials.leading_terms());
    let y = (0..a.variable_count()).min_by_key(|&y| a_leads[y] + b_leads[y]).unwrap_or(0);
    let [a_content, a] = content::content_split(a, y, control)?;
    let [b_content, b] = content::content_split(b, y, control)?;
    let contents = kind::Finite::cofactors(&a_content, &b_content, GcdAlgorithm::Auto, control)?;

    let shorter = if a.term_count() <= b.term_count() { &a } else { &b };
    let mut cofactors = in_lifting_field(shorter, y, control, &|embedding, control| match embedding {
        None => of_primitive::<_, L>(&a, &b, y, control),
        Some(embedding) => embedding.solve(&[&a, &b], |[a, b]| of_primitive::<_, L>(a, b, y, control)),
    })?;
    for (cofactor, content) in cofactors.iter_mut().zip(&contents).filter(|(_, content)| !content.is_one()) {
        *cofactor = cofactor.mul_with(content, control)?;
    }
    Ok(cofactors)
}

/// A point at which both operands keep their degrees.
struct Image<F: FiniteField> {
    point: Vec<F::Element>,
    cofactors: Cofactors<Poly<F>>,
}

/// The point with the least gcd among the first few that keep the degrees.
fn luckiest_image<F: FiniteField>(
    a: &MPoly<F>,
    b: &MPoly<F>,
    y: usize,
    rng: &mut Random,
    control: &Control,
) -> Result<Option<Image<F>>> {
    let mut best: Option<Image<F>> = None;
    let mut agreements = 0;
    for point in candidate_points(a.ring(), a.variable_count(), rng) {
        let a_image = univariate_image(a, y, &point, control)?;
        let b_image = univariate_image(b, y, &point, control)?;
        if a_image.degree() != Some(a.degree_in(y)) || b_image.degree() != Some(b.degree_in(y)) {
            continue;
        }
        let cofactors = a_image.cofactors(&b_image, control)?;
        let (degree, least) =
            (cofactors[0].deg(), best.as_ref().map_or(usize::MAX, |best| best.cofactors[0].deg()));
        if degree < least {
            best = Some(Image { point, cofactors });
            agreements = 0;
        }
        agreements += usize::from(degree <= least);
        if degree == 0 || agreements == 2 {
            break;
        }
    }
    Ok(best)
}

/// The same for operands that are primitive in y, or `None` on bad luck.
#[inline(never)]
fn of_primitive<F: FiniteField, L: HenselLifting>(
    a: &MPoly<F>,
    b: &MPoly<F>,
    y: usize,
    control: &Control,
) -> Result<Option<Cofactors<MPoly<F>>>> {
    let mut rng = control.random();
    let Some(Image { point, cofactors: [gcd_image, cofactor_images @ ..] }) =
        luckiest_image(a, b, y, &mut rng, control)?
    else {
        return Ok(None);
    };
    if gcd_image.is_constant() {
        return Ok(Some([a.one_like(), a.clone(), b.clone()]));
    }
    let quotient = |f: &MPoly<F>, gcd: &MPoly<F>| graded::exact_quotient((f, y, &point), gcd, control);

    // The gcd and the cofactor of a primitive multiple, proved to be its factors.
    let split = |multiple: &MPoly<F>, cofactor_image: &Poly<F>| -> Result<Option<[MPoly<F>; 2]>> {
        let lead = multiple.content().value;
        if cofactor_image.is_constant() {
            return Ok(Some([multiple.primitive_part(), multiple.constant_like(lead)]));
        }
        let pieces = [gcd_image.clone(), cofactor_image.clone()];
        let Some(Ok([gcd, cofactor])) =
            L::lift(multiple, y, &point, &pieces, control)?.map(<[_; 2]>::try_from)
        else {
            return Ok(None);
        };
        let powers = [(gcd, 1), (cofactor.scaled(&lead), 1)];
        Ok(multiple.is_product(&powers, control)?.then_some(powers.map(|(g, _)| g)))
    };

    let operands = [a, b];
    let mut order = [0, 1];
    sorting::sort_by_key(&mut order, &|&i| (!cofactor_images[i].is_constant(), operands[i].term_count()));
    for i in order {
        if cofactor_images[i].gcd_with(&gcd_image, control)?.is_one() {
            let Some([gcd, own]) = split(operands[i], &cofactor_images[i])? else { return Ok(None) };
            let Some(other) = quotient(operands[1 - i], &gcd)? else { return Ok(None) };
            return Ok(Some(if i == 0 { [gcd, own, other] } else { [gcd, other, own] }));
        }
    }

    let combination = a + b.scaled(&a.ring().random(&mut rng));
    let [_, combination] = content::content_split(&combination, y, control)?;
    let image = univariate_image(&combination, y, &point, control)?;
    let cofactor_image = &image / &gcd_image;
    if image.degree() != Some(combination.degree_in(y))
        || !cofactor_image.gcd_with(&gcd_image, control)?.is_one()
    {
        return Ok(None);
    }
    let Some([gcd, _]) = split(&combination, &cofactor_image)? else { return Ok(None) };
    Ok(quotient(a, &gcd)?.zip(quotient(b, &gcd)?).map(|(first, second)| [gcd, first, second]))
}
