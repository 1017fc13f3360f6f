//! Algorithm 4 of Lecerf, *Fast Separable Factorization and Applications*, in `K[x][y]` for a finite K.
//!
//! Fibres are decomposed, and their factors are interpolated as in Brown's gcd. The luckiest fibres
//! have the most distinct roots (Proposition 6). The decomposition does not change when the field grows
//! (Corollary 1), so a field with too few points moves to an extension.

use super::direct;
use crate::algebra::{Control, FiniteField, Integer, Result, Ring, sorting};
use crate::extension::{Embedding, MapCoefficients};
use crate::factor::decompose::main_variable::Dense;
use crate::factorable::{Factors, SeparableFactor};
use crate::gcd::brown::fibres::{self, FibreProblem, FibreSolution};
use crate::modular::fibre_points_needed;
use crate::poly::{BiPoly, Points, Poly};

/// The separable factors of a primitive, normalized polynomial.
pub fn decompose<F: FiniteField>(f: &BiPoly<F>, control: &Control) -> Result<Factors<BiPoly<F>>> {
    if f.is_constant() {
        return Ok(Vec::new());
    }
    let q = f.base().order();
    if let Some(factors) = within_field(f, &q, control)? {
        return Ok(factors);
    }

    let needed = fibre_points_needed(f.deg_x(), f.deg());
    let embedding = Embedding::with_elements(f.base(), needed, control)?;
    let factors = embedding.solve(f, |f| within_field(f, &q, control))?;
    Ok(factors.expect("the extension has enough lucky points"))
}

/// The same for coefficients in the subfield of order q, or `None` if the field runs out of points.
#[inline(never)]
fn within_field<F: FiniteField>(
    f: &BiPoly<F>,
    q: &Integer,
    control: &Control,
) -> Result<Option<Factors<BiPoly<F>>>> {
    fibres::solve(Decomposition { f }, q, control)
}

/// The problem of decomposing f.
struct Decomposition<'a, F: FiniteField> {
    f: &'a BiPoly<F>,
}

/// The factors `G(y^q)^m` in the order of `q·m`, each with its degree in place of G.
type DegreePattern = Factors<usize>;

impl<F: FiniteField> FibreProblem<F> for Decomposition<'_, F> {
    type Pattern = DegreePattern;
    type Answer = Factors<BiPoly<F>>;

    fn lead(&self) -> &Poly<F> {
        self.f.lead()
    }

    fn degree_bounds(&self, _: &Control) -> Result<[usize; 2]> {
        Ok([0, self.f.deg_x()])
    }

    fn solve_fibres(
        &self,
        points: &Points<F>,
        control: &Control,
    ) -> Result<Vec<FibreSolution<F, DegreePattern>>> {
        let fibres = self.f.fibres(points);
        let work = 32 * fibres.len() * self.f.len();
        control.map(&fibres, work, |fibre| decompose_fibre(fibre, control))
    }

    fn trivial_answer(self) -> Self::Answer {
        vec![SeparableFactor::new(self.f.clone(), 1, 1)]
    }

    fn verify(&self, divisors: Vec<BiPoly<F>>, pattern: &DegreePattern) -> Option<Self::Answer> {
        let mut factors = Vec::with_capacity(divisors.len());
        let mut degree_x = 0;
        for (g, shape) in divisors.into_iter().zip(pattern) {
            degree_x += shape.multiplicity * g.deg_x();
            factors.push(shape.with(g));
        }
        // The degree rules out most wrong guesses before they are multiplied.
        if degree_x != self.f.deg_x() {
            return None;
        }

        let powers = factors.iter().map(|g| g.polynomial.pow(g.multiplicity).inflate(g.inseparable_degree));
        (BiPoly::product_of(self.f.ring(), powers) == *self.f).then_some(factors)
    }
}

/// The decomposition of a fibre of full degree, by Algorithm 3.
fn decompose_fibre<F: FiniteField>(
    fibre: &Poly<F>,
    control: &Control,
) -> Result<FibreSolution<F, DegreePattern>> {
    let mut factors = direct::decompose(&Dense::new(fibre.ring(), control), &fibre.monic())?;
    sorting::sort_by_key(&mut factors, &SeparableFactor::root_multiplicity);

    let mut distinct_roots = 0;
    let mut pattern = Vec::with_capacity(factors.len());
    let mut divisors = Vec::with_capacity(factors.len());
    for g in factors {
        distinct_roots += g.polynomial.deg();
        pattern.push(g.with(g.polynomial.deg()));
        divisors.push(g.polynomial);
    }
    Ok(FibreSolution { excess: fibre.deg() - distinct_roots, pattern, divisors })
}

impl<R: Ring, S: Ring, P: MapCoefficients<R, S>> MapCoefficients<R, S> for SeparableFactor<P> {
    type Image = SeparableFactor<P::Image>;

    fn map_coefficients(&self, ring: &S, map: &dyn Fn(&R::Element) -> S::Element) -> Self::Image {
        self.with(self.polynomial.map_coefficients(ring, map))
    }
}
