//! Brown's scheme in `K[x][y]` for a finite field K: solve fibres, drop the unlucky ones, interpolate,
//! and verify. It serves the gcd, and the separable decomposition (Algorithm 4 of Lecerf, *Fast
//! Separable Factorization and Applications*).
//!
//! The answer is some divisors, and a fibre gives their monic images. Brown scales those by a known
//! multiple of the leading coefficient, which takes as many points as the input's degree in x. Before
//! there are so many, the true leading coefficient is sought as the denominator of a random combination
//! of the other coefficients. So the work follows the divisors' size, not the input's.
//!
//! When the input comes from a subfield, conjugate points have conjugate fibres. So one fibre is solved for
//! each orbit, and moving to an extension of degree k costs k times fewer of them.

use crate::algebra::{Control, FiniteField, Integer, Random, Result};
use crate::cutoffs;
use crate::modular::Sampler;
use crate::poly::{BiPoly, Points, Poly};

/// The answer to a problem on one fibre.
pub struct FibreSolution<F: FiniteField, Pattern> {
    /// The number of common or repeated roots. Only an unlucky point has more than the least.
    pub excess: usize,
    /// Whatever else must agree between fibres that are interpolated together.
    pub pattern: Pattern,
    /// The monic images of the divisors.
    pub divisors: Vec<Poly<F>>,
}

/// A problem in `K[x][y]` whose answer specializes to that of all but a few fibres.
pub trait FibreProblem<F: FiniteField> {
    type Pattern: PartialEq;
    type Answer;

    /// A multiple of every divisor's leading coefficient.
    fn lead(&self) -> &Poly<F>;

    /// A degree in x that some divisor is likely to reach, and a bound on that of any divisor which is
    /// scaled to have that leading coefficient.
    fn degree_bounds(&self, control: &Control) -> Result<[usize; 2]>;

    /// The solution over each point.
    fn solve_fibres(
        &self,
        points: &Points<F>,
        control: &Control,
    ) -> Result<Vec<FibreSolution<F, Self::Pattern>>>;

    /// The answer when some fibre has no excess.
    fn trivial_answer(self) -> Self::Answer;

    /// The answer, if these primitive polynomials are the divisors.
    fn verify(&self, divisors: Vec<BiPoly<F>>, pattern: &Self::Pattern) -> Option<Self::Answer>;
}

/// The answer to a problem over the subfield of order q, or `None` if the field runs out of points.
pub fn solve<F: FiniteField, P: FibreProblem<F>>(
    problem: P,
    q: &Integer,
    control: &Control,
) -> Result<Option<P::Answer>> {
    let field = problem.lead().ring();
    let [likely, bound] = problem.degree_bounds(control)?;
    let enough = bound + 1;
    let mut sampler = Sampler::new(field, control);

    // The fibres with the least excess so far.
    let mut least_excess = usize::MAX;
    let mut pattern = None;
    let mut kept = Fibres { points: Vec::new(), divisors: Vec::new() };

    loop {
        let count = batch_size(kept.points.len(), likely, enough);
        let orbits = sampler.orbits_of_non_roots(problem.lead(), q, count);
        if orbits.is_empty() {
            return Ok(None);
        }
        let points = Points::new(field, orbits.iter().map(|orbit| orbit[0].clone()).collect());

        for (orbit, solution) in orbits.iter().zip(problem.solve_fibres(&points, control)?) {
            if solution.excess == 0 {
                return Ok(Some(problem.trivial_answer()));
            }
            if solution.excess < least_excess {
                least_excess = solution.excess;
                pattern = Some(solution.pattern);
                kept.points.clear();
                kept.divisors.clear();
            } else if solution.excess > least_excess || pattern != Some(solution.pattern) {
                continue;
            }
            kept.push_orbit(orbit, solution.divisors, q);
        }

        if let Some(pattern) = &pattern
            && let Some(divisors) = kept.interpolate(problem.lead(), enough, control)?
            && let Some(answer) = problem.verify(divisors, pattern)
        {
            return Ok(Some(answer));
        }
    }
}

/// How many points to draw next: first one, which settles most trivial cases, then as many as the likely degree
/// takes, and then as many as are kept.
fn batch_size(kept: usize, likely: usize, enough: usize) -> usize {
    if kept == 0 || kept >= enough {
        return 1;
    }
    kept.max(likely).max(cutoffs::least_fibre_batch()).min(enough - kept)
}

/// Distinct points, and for each the monic images of the divisors.
struct Fibres<F: FiniteField> {
    points: Vec<F::Element>,
    divisors: Vec<Vec<Poly<F>>>,
}

impl<F: FiniteField> Fibres<F> {
    /// Adds an orbit under `a ↦ a^q`, from the divisors over its first point.
    fn push_orbit(&mut self, orbit: &[F::Element], mut divisors: Vec<Poly<F>>, q: &Integer) {
        self.points.extend_from_slice(orbit);
        for _ in 1..orbit.len() {
            self.divisors.push(divisors.clone());
            for Poly { ring, coefficients } in &mut divisors {
                coefficients.iter_mut().for_each(|c| *c = ring.pow(c, q));
            }
        }
        self.divisors.push(divisors);
    }

    /// Primitive polynomials with these fibres, or `None` if more points are needed. With `enough`
    /// points, scaling by `lead` is sure to work.
    fn interpolate(
        &self,
        lead: &Poly<F>,
        enough: usize,
        control: &Control,
    ) -> Result<Option<Vec<BiPoly<F>>>> {
        let count = self.points.len();
        if count < enough.min(cutoffs::early_interpolation()) {
            return Ok(None);
        }
        let points = Points::new(lead.ring(), self.points.clone());
        let mut rng = control.random();

        let mut divisors = Vec::new();
        for index in 0..self.divisors[0].len() {
            let own_lead = if count >= enough {
                lead.clone()
            } else {
                match self.denominator(index, &points, &mut rng, control)? {
                    Some(denominator) if lead.exact_div(&denominator).is_some() => denominator,
                    _ => return Ok(None),
                }
            };

            let mut fibres = Vec::with_capacity(count);
            for (images, scale) in self.divisors.iter().zip(&points.evaluate(&[own_lead]).entries) {
                fibres.push(images[index].scaled(scale));
            }
            divisors.push(BiPoly::from_fibres(&points, &fibres).primitive_part());
        }
        Ok(Some(divisors))
    }

    /// The likely common denominator of one monic divisor's coefficients, which lie in `K(x)`. `None`
    /// if the fraction that gives it needs every point, so that no point confirms it.
    fn denominator(
        &self,
        index: usize,
        points: &Points<F>,
        rng: &mut Random,
        control: &Control,
    ) -> Result<Option<Poly<F>>> {
        let first = &self.divisors[0][index];
        let field = first.ring();
        let count = self.points.len();

        let weights: Vec<_> = (0..first.len()).map(|_| field.random(rng)).collect();
        let mut values = Vec::with_capacity(count);
        for images in &self.divisors {
            values.push(Poly::constant(field, field.dot(&images[index].coefficients, &weights)));
        }

        let interpolant = BiPoly::from_fibres(points, &values).get(0);
        let [numerator, denominator] =
            interpolant.rational_reconstruction(points.vanishing(), count / 2, control)?;
        Ok((numerator.len() + denominator.len() < count).then_some(denominator))
    }
}
