//! Bounds on the degrees of a multivariate gcd, from univariate images at one point.
//!
//! If the operands keep their degree in a variable at the point, the gcd of their images is a multiple
//! of the gcd's image. So its degree is an upper bound, and a common divisor that reaches the bound in
//! every variable is the gcd. That proves the guesses of Brown, of Zippel, and of Hu and Monagan.

use crate::algebra::{Control, FiniteField, Result};
use crate::modular::univariate_images;
use crate::poly::{Cofactors, MPoly, Poly, volume};

/// The polynomial that a method computes. Any one of the three gives the others by division.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Gcd,
    FirstCofactor,
    SecondCofactor,
}

impl Target {
    /// This one among a gcd and its cofactors.
    pub fn among<P>(self, [gcd, first, second]: &Cofactors<P>) -> &P {
        match self {
            Self::Gcd => gcd,
            Self::FirstCofactor => first,
            Self::SecondCofactor => second,
        }
    }
}

/// Two polynomials in the same variables, and what their images at a point tell of their gcd.
pub struct DegreeBounds<'a, F: FiniteField> {
    pub a: &'a MPoly<F>,
    pub b: &'a MPoly<F>,
    pub point: &'a [F::Element],
    /// For each variable, the gcd and the cofactors of the univariate images in it.
    images: Vec<Cofactors<Poly<F>>>,
}

impl<'a, F: FiniteField> DegreeBounds<'a, F> {
    /// The bounds at a point, or `None` if an operand's degree drops there.
    pub fn at(
        a: &'a MPoly<F>,
        b: &'a MPoly<F>,
        point: &'a [F::Element],
        control: &Control,
    ) -> Result<Option<Self>> {
        let mut images = Vec::with_capacity(point.len());
        let a_images = univariate_images(a, point, control)?;
        let b_images = univariate_images(b, point, control)?;
        let keep_degrees = |f: &MPoly<F>, images: &[Poly<F>]| {
            images.iter().map(Poly::degree).eq(f.degrees().into_iter().map(Some))
        };
        if !keep_degrees(a, &a_images) || !keep_degrees(b, &b_images) {
            return Ok(None);
        }
        for (a_image, b_image) in a_images.iter().zip(&b_images) {
            images.push(a_image.cofactors(b_image, control)?);
        }
        Ok(Some(Self { a, b, point, images }))
    }

    /// The target's image in one variable, up to a constant, if the point is lucky.
    pub fn image(&self, target: Target, variable: usize) -> &Poly<F> {
        target.among(&self.images[variable])
    }

    /// The target's degree in each variable, if the point is lucky.
    pub fn degrees(&self, target: Target) -> Vec<usize> {
        self.images.iter().map(|images| target.among(images).deg()).collect()
    }

    /// The target with the fewest monomials within its degrees.
    pub fn smallest_target(&self) -> Target {
        let mut smallest = Target::Gcd;
        for target in [Target::FirstCofactor, Target::SecondCofactor] {
            if volume(&self.degrees(target)) < volume(&self.degrees(smallest)) {
                smallest = target;
            }
        }
        smallest
    }

    /// The variable in which the target has its highest degree.
    pub fn main_variable(&self, target: Target) -> usize {
        position_of_highest(&self.degrees(target))
    }
}

/// The monic gcd and the cofactors, if a guess is right up to a constant, and otherwise `None`. It must have the
/// target's [degrees](DegreeBounds::degrees).
#[inline(never)]
pub fn verify<F: FiniteField>(
    [a, b]: [&MPoly<F>; 2],
    target: Target,
    guess: &MPoly<F>,
    control: &Control,
) -> Result<Option<Cofactors<MPoly<F>>>> {
    let divide = |f: &MPoly<F>, divisor: &MPoly<F>| f.exact_div_with(divisor, usize::MAX, control);

    let divisor = match target {
        Target::Gcd => Some(guess.clone()),
        Target::FirstCofactor => divide(a, guess)?,
        Target::SecondCofactor => divide(b, guess)?,
    };
    let Some(divisor) = divisor else { return Ok(None) };
    let lead = divisor.content().value;
    let gcd = divisor.primitive_part();

    let cofactor = |operand: &MPoly<F>, role: Target| {
        if role == target { Ok(Some(guess.scaled(&lead))) } else { divide(operand, &gcd) }
    };
    let Some(first) = cofactor(a, Target::FirstCofactor)? else { return Ok(None) };
    let Some(second) = cofactor(b, Target::SecondCofactor)? else { return Ok(None) };
    Ok(Some([gcd, first, second]))
}

/// The last variable of the highest degree.
fn position_of_highest(degrees: &[usize]) -> usize {
    (0..degrees.len()).max_by_key(|&variable| degrees[variable]).unwrap_or(0)
}
