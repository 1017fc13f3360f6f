//! The sparse gcd of Hu and Monagan, *A Fast Parallel Sparse Polynomial GCD Algorithm*, over a finite field.
//!
//! The operands' images in one variable y are taken at the powers of a point. Their monic gcd, times the
//! image of `Γ = gcd(lc a, lc b)`, is the image of one multiple H of the gcd, and their quotients by it
//! are the images of multiples of the cofactors. Whichever of the three first has a recurrence for every
//! coefficient is [interpolated](crate::modular::ben_or_tiwari). So the number of images follows the terms
//! of the sparsest, and neither the degrees nor the number of variables. The result is a guess.

use super::bounds::{DegreeBounds, Target};
use super::content;
use super::shear::Shear;
use crate::algebra::{Control, FiniteField, Random, Result, kind};
use crate::factorable::{GcdAlgorithm, Solver};
use crate::modular::ben_or_tiwari::{Recurrences, Twists};
use crate::modular::{Images, Progression, random_point};
use crate::poly::{Cofactors, MPoly, Poly, volume};

const TARGETS: [Target; 3] = [Target::Gcd, Target::FirstCofactor, Target::SecondCofactor];

/// About how many images a dense target of these degrees takes in its best variable: two for each term of a
/// coefficient.
pub fn images_for(degrees: &[usize]) -> usize {
    let longest = degrees.iter().max().map_or(1, |degree| degree + 1);
    (volume(degrees) / longest).saturating_mul(2)
}

/// A guess at one of the targets up to a constant, or `None` on bad luck or if it takes too many images.
pub fn guess<F: FiniteField>(
    bounds: &DegreeBounds<F>,
    most_images: Option<usize>,
    rng: &mut Random,
    control: &Control,
) -> Result<Option<(Target, MPoly<F>)>> {
    control.announce("hu-monagan");
    let main = main_variable(bounds);
    // A limit on the images is for operands that may well be dense, where a shear only adds work.
    if most_images.is_none()
        && let Some(shear) = Shear::new(bounds.a, bounds.b, main)
    {
        let (a, b) = (shear.apply(bounds.a), shear.apply(bounds.b));
        let y = a.variable_count() - 1;
        let Some(sheared) = DegreeBounds::at(&a, &b, bounds.point, control)? else { return Ok(None) };
        if sheared.degrees(Target::Gcd)[y] > 0 {
            control.announce("shear");
            let found = guess_in(&sheared, y, most_images, rng, control)?;
            return Ok(found.map(|(target, guess)| (target, shear.undo(&guess))));
        }
    }
    guess_in(bounds, main, most_images, rng, control)
}

/// The same, from images in a variable of the gcd.
fn guess_in<F: FiniteField>(
    bounds: &DegreeBounds<F>,
    y: usize,
    most_images: Option<usize>,
    rng: &mut Random,
    control: &Control,
) -> Result<Option<(Target, MPoly<F>)>> {
    let (a, b) = (bounds.a, bounds.b);
    let [gamma, ..] = kind::Finite::cofactors(&a.lead_in(y), &b.lead_in(y), GcdAlgorithm::Auto, control)?;
    let Some((target, multiple)) = interpolate(bounds, &gamma, y, most_images, rng, control)? else {
        return Ok(None);
    };

    let degrees = bounds.degrees(target);
    if multiple.degrees() == degrees {
        return Ok(Some((target, multiple)));
    }
    let [_, primitive] = content::content_split(&multiple, y, control)?;
    if primitive.degrees() == degrees {
        return Ok(Some((target, primitive)));
    }

    // The target has a content in y. That of the gcd divides every coefficient of both operands.
    let gcd_multiple = match target {
        Target::Gcd => Some(primitive),
        Target::FirstCofactor => a.exact_div_with(&primitive, usize::MAX, control)?,
        Target::SecondCofactor => b.exact_div_with(&primitive, usize::MAX, control)?,
    };
    let Some(gcd_multiple) = gcd_multiple else { return Ok(None) };
    let [_, mut gcd] = content::content_split(&gcd_multiple, y, control)?;
    if gcd.degrees() != bounds.degrees(Target::Gcd) {
        let mut coefficients = content::coefficients(a, y);
        coefficients.append(&mut content::coefficients(b, y));
        gcd = gcd.mul_with(&content::gcd_of_all(coefficients, control)?, control)?;
    }
    Ok(Some((Target::Gcd, gcd)))
}

/// A variable of the gcd with a short leading coefficient, which keeps Γ short, and then a high degree,
/// which leaves few terms in each coefficient.
fn main_variable<F: FiniteField>(bounds: &DegreeBounds<F>) -> usize {
    let degrees = bounds.degrees(Target::Gcd);
    let (a_leads, b_leads) = (bounds.a.monomials.leading_terms(), bounds.b.monomials.leading_terms());
    let rank = |&y: &usize| (a_leads[y].min(b_leads[y]), std::cmp::Reverse(degrees[y]));
    (0..degrees.len()).filter(|&y| degrees[y] > 0).min_by_key(rank).expect("the gcd is no constant")
}

/// The first of the three multiples that its images determine.
fn interpolate<F: FiniteField>(
    bounds: &DegreeBounds<F>,
    gamma: &MPoly<F>,
    y: usize,
    most_images: Option<usize>,
    rng: &mut Random,
    control: &Control,
) -> Result<Option<(Target, MPoly<F>)>> {
    let field = gamma.ring();
    let mut beta: Vec<_> = random_point(field, gamma.variable_count(), rng).into_iter().map(Some).collect();
    beta[y] = None;
    let mut inputs = [bounds.a, bounds.b, gamma].map(|f| {
        let ratios = f.times_monomials(vec![field.one(); f.term_count()], &beta);
        Progression { f, weights: f.coefficients.clone(), ratios }
    });
    let lengths = TARGETS.map(|target| bounds.image(target, y).len());

    let mut images = inputs.each_ref().map(|input| input.images(None, y));
    let mut sequences = lengths.map(|len| Recurrences::new(field, len));
    let mut taken = 0;
    let index = loop {
        let count = sequences[0].images_wanted();
        taken += count;
        if most_images.is_some_and(|most| taken > most) {
            return Ok(None);
        }
        control.reserve::<F::Element>(&[count, lengths.iter().sum(), 16])?;
        let Some(found) = next_images(&mut images, count, lengths, control)? else { return Ok(None) };
        for cofactors in found {
            sequences.iter_mut().zip(cofactors).for_each(|(sequence, image)| sequence.push(image));
        }
        if let Some(index) = sequences.iter_mut().position(Recurrences::are_known) {
            break index;
        }
    };

    // Each multiple is its target times a divisor of Γ.
    let target = TARGETS[index];
    let mut degrees: Vec<_> =
        bounds.degrees(target).iter().zip(gamma.degrees()).map(|(i, j)| i + j).collect();
    degrees[y] = 0;
    let sequence = &sequences[index];
    let work = (bounds.a.term_count() + bounds.b.term_count()) * (sequence.longest() + 8);
    let Some(twists) = Twists::new(field, &degrees, sequence.term_count(), work, rng, control)? else {
        return Ok(None);
    };

    let mut twisted = Vec::new();
    for factors in twists.factors() {
        for input in &mut inputs {
            input.weights = input.f.times_monomials(input.f.coefficients.clone(), &factors);
        }
        let mut images = inputs.each_ref().map(|input| input.images(None, y));
        let Some(found) = next_images(&mut images, sequence.longest(), lengths, control)? else {
            return Ok(None);
        };
        twisted.push(found.iter().map(|cofactors| target.among(cofactors).clone()).collect());
    }
    Ok(sequence.interpolate(&twists, &twisted, y, control)?.map(|multiple| (target, multiple)))
}

/// The next images of the three multiples, from those of a, b and Γ. `None` if one has another length.
fn next_images<F: FiniteField>(
    inputs: &mut [Images<F>; 3],
    count: usize,
    lengths: [usize; 3],
    control: &Control,
) -> Result<Option<Vec<Cofactors<Poly<F>>>>> {
    let [a, b, gamma] = inputs.each_mut().map(|images| images.next_univariate(count));
    let solve = |k: usize| {
        if a[k].is_zero() || gamma[k].is_zero() {
            return Ok(None);
        }
        let [gcd, first, second] = a[k].cofactors(&b[k], control)?;
        let is_lucky = [gcd.len(), first.len(), second.len()] == lengths;
        Ok(is_lucky.then(|| [gcd.scaled(gamma[k].lead()), first, second]))
    };
    let work = 16 * count * lengths.iter().sum::<usize>().pow(2).min(1 << 20);
    Ok(control.map_indices(count, work, &solve)?.into_iter().collect())
}
