//! Gcds in three or more variables over a finite field: Brown's dense method and Zippel's sparse one.

use super::bivariate_cofactors;
use crate::algebra::{Control, Error, FiniteField, Random, Result};
use crate::extension::Embedding;
use crate::modular::{Extender, Sampler, point_image, random_point};
use crate::poly::{BiPoly, Cofactors, MPoly, Points, Poly, Terms};

/// No fewer elements than this are worth a first try.
const SMALLEST_FIELD: usize = 1 << 12;
const SMALLEST_EXTENSION: usize = 1 << 20;
const ATTEMPTS: u32 = 40;

/// Repeats a randomized step with fresh seeds until it succeeds, in larger and larger extensions
/// if the field is small. The step gets the embedding to use, if any.
pub fn with_enough_points<F: FiniteField, T>(
    field: &F,
    control: &Control,
    mut step: impl FnMut(Option<&Embedding<F>>, &Control) -> Result<Option<T>>,
) -> Result<T> {
    for attempt in 0..ATTEMPTS {
        let (wanted, control) = (
            SMALLEST_FIELD << attempt,
            &control.clone().with_seed(control.seed().wrapping_add(attempt.into())),
        );
        let embedding = (!Embedding::is_needless(field, wanted))
            .then(|| Embedding::with_elements(field, wanted.max(SMALLEST_EXTENSION << attempt), control));
        if let Some(result) = step(embedding.transpose()?.as_ref(), control)? {
            return Ok(result);
        }
    }
    Err(Error::Unsupported("the polynomial has too many terms to be interpolated over this field".into()))
}

/// One try at the gcd of two polynomials in the same variables, from one random point.
pub struct Attempt<'a, F: FiniteField> {
    pub operands: [&'a MPoly<F>; 2],
    pub point: Vec<F::Element>,
    /// For each variable, the gcd and the cofactors on the line through the point.
    pub lines: Vec<Cofactors<Poly<F>>>,
    pub rng: Random,
    pub control: &'a Control,
}

impl<'a, F: FiniteField> Attempt<'a, F> {
    /// `None` if a degree drops at the point. Otherwise the lines bound the gcd's degrees.
    pub fn new(a: &'a MPoly<F>, b: &'a MPoly<F>, control: &'a Control) -> Result<Option<Self>> {
        let (mut rng, mut lines) = (control.random(), Vec::new());
        let point = random_point(a.ring(), a.variable_count(), &mut rng);
        for v in 0..a.variable_count() {
            let (f, g) = (point_image(a, v, &point, control)?, point_image(b, v, &point, control)?);
            if f.degree() != Some(a.degree_in(v)) || g.degree() != Some(b.degree_in(v)) {
                return Ok(None);
            }
            lines.push(f.cofactors(&g, control)?);
        }
        Ok(Some(Self { operands: [a, b], point, lines, rng, control }))
    }

    /// The degrees of the gcd (0) or of a cofactor (1, 2), if the point is lucky.
    pub fn degrees(&self, which: usize) -> Vec<usize> {
        self.lines.iter().map(|line| line[which].deg()).collect()
    }

    /// Which of the gcd and the cofactors has the fewest monomials within its degrees.
    pub fn smallest(&self) -> usize {
        (0..3)
            .min_by_key(|&which| {
                self.degrees(which).iter().fold(1, |volume: usize, d| volume.saturating_mul(d + 1))
            })
            .unwrap_or(0)
    }

    pub fn main_variable(&self, which: usize) -> usize {
        (0..self.lines.len()).max_by_key(|&v| self.lines[v][which].deg()).unwrap_or(0)
    }

    /// The answer, from a guess at the gcd or a cofactor: a common divisor that reaches the bounds is the gcd.
    pub fn verify(&self, guess: &MPoly<F>, which: usize) -> Result<Option<Cofactors<MPoly<F>>>> {
        let divide = |f: &MPoly<F>, divisor: &MPoly<F>| f.exact_div_with(divisor, usize::MAX, self.control);
        if guess.degrees() != self.degrees(which) {
            return Ok(None);
        }
        let gcd = if which == 0 { Some(guess.clone()) } else { divide(self.operands[which - 1], guess)? };
        let Some(gcd) = gcd else { return Ok(None) };
        let (lead, mut answer) = (gcd.content().value, [gcd.primitive_part(), guess.clone(), guess.clone()]);
        for index in [1, 2] {
            let quotient = if index == which {
                Some(guess.scaled(&lead))
            } else {
                divide(self.operands[index - 1], &answer[0])?
            };
            let Some(quotient) = quotient else { return Ok(None) };
            answer[index] = quotient;
        }
        Ok(Some(answer))
    }

    /// Zippel's method, for the gcd or a cofactor.
    pub fn sparse(&mut self, which: usize) -> Result<Option<MPoly<F>>> {
        let (main, control) = (self.main_variable(which), self.control);
        control.announce("zippel");
        let solve = |images: &[BiPoly<F>], _: &[Poly<F>], _: &F::Element| match images {
            [a, b] if !a.is_zero() && !b.is_zero() => {
                Ok(Some(vec![bivariate_cofactors(a, b, control)?[which].clone()]))
            }
            _ => Ok(None),
        };
        let extender = Extender { inputs: &self.operands, main, point: &self.point, solve: &solve, control };
        Ok(extender
            .extend(std::slice::from_ref(&self.lines[main][which]), &mut self.rng)?
            .and_then(|mut found| found.pop()))
    }

    /// Brown's method, for the gcd or a cofactor.
    pub fn dense(&self, which: usize) -> Result<Option<MPoly<F>>> {
        self.dense_up_to(self.operands, self.lines.len() - 1, which)
    }

    /// A multiple of the wanted polynomial, for operands in the variables up to `last`. Its images
    /// at values of that variable are scaled to agree with one on a line across them.
    fn dense_up_to(&self, [a, b]: [&MPoly<F>; 2], last: usize, which: usize) -> Result<Option<MPoly<F>>> {
        let (field, count, control) = (a.ring(), a.variable_count(), self.control);
        if a.is_zero() || b.is_zero() {
            return Ok(None);
        } else if last == 1 {
            let found = bivariate_cofactors(
                &a.dense_in_two(1, 0, control)?,
                &b.dense_in_two(1, 0, control)?,
                control,
            )?;
            return Ok(Some(MPoly::from_dense_in_two(&found[which], 1, 0, count)));
        }
        let (left, right) =
            (point_image(a, last, &self.point, control)?, point_image(b, last, &self.point, control)?);
        if left.is_zero() || right.is_zero() {
            return Ok(None);
        }
        let across = left.cofactors(&right, control)?[which].clone();
        let mut values =
            Sampler::new(field, &control.clone().with_seed(control.seed() ^ (last as u64) << 32));
        let points = Points::new(field, values.by_ref().take(across.len()).collect());
        let (mut images, mut support) = (Vec::new(), Terms::new(field, count));
        for value in points.iter() {
            let mut assignment = vec![None; count];
            assignment[last] = Some(value.clone());
            let Some(image) = self.dense_up_to(
                [&a.specialized(&assignment), &b.specialized(&assignment)],
                last - 1,
                which,
            )?
            else {
                return Ok(None);
            };
            let Some(scale) =
                field.div(&across.at(value), &point_image(&image, last, &self.point, control)?.get(0))
            else {
                return Ok(None);
            };
            images.push(image.scaled(&scale));
        }
        let monomials: std::collections::BTreeSet<Vec<usize>> =
            images.iter().flat_map(|image| image.terms().map(|(exponents, _)| exponents)).collect();
        let fibres: Vec<_> = images
            .iter()
            .map(|image| across.with(monomials.iter().map(|m| image.coefficient(m).value).collect()))
            .collect();
        for (mut exponents, row) in
            monomials.into_iter().zip(BiPoly::from_fibres(&points, &fibres).coefficients)
        {
            for (exponent, c) in row.coefficients.into_iter().enumerate() {
                exponents[last] = exponent;
                support.push(&exponents, c);
            }
        }
        Ok(Some(support.finish()))
    }
}
