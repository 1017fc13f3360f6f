//! Brown's gcd in `K[x][y]` for a finite field K, from the gcds of fibres.
//!
//! Where the leading coefficients do not both vanish, a fibre's gcd is a multiple of the gcd's fibre.
//! So the fibres of least degree are kept, and a common divisor of that degree is the gcd.

use super::fibres::{self, FibreProblem, FibreSolution};
use crate::algebra::{Control, FiniteField, Integer, Result};
use crate::extension::Embedding;
use crate::modular::fibre_points_needed;
use crate::poly::{BiPoly, Cofactors, Points, Poly, content_of, lockstep};

/// The normalized gcd of two non-zero polynomials, and their quotients by it.
pub fn cofactors<F: FiniteField>(
    a: &BiPoly<F>,
    b: &BiPoly<F>,
    control: &Control,
) -> Result<Cofactors<BiPoly<F>>> {
    control.announce("brown");
    let q = a.base().order();
    if let Some(cofactors) = within_field(a, b, &q, control)? {
        return Ok(cofactors);
    }

    let needed = fibre_points_needed(a.deg_x().max(b.deg_x()), a.deg().max(b.deg()));
    let embedding = Embedding::with_elements(a.base(), needed, control)?;
    let cofactors = embedding.solve(&[a, b], |[a, b]| within_field(a, b, &q, control))?;
    Ok(cofactors.expect("the extension has enough lucky points"))
}

/// The same for coefficients in the subfield of order q, or `None` if the field runs out of points.
#[inline(never)]
fn within_field<F: FiniteField>(
    a: &BiPoly<F>,
    b: &BiPoly<F>,
    q: &Integer,
    control: &Control,
) -> Result<Option<Cofactors<BiPoly<F>>>> {
    let content = content_of(&a.ring, a.coefficients.iter().chain(&b.coefficients)).monic();
    let lead = a.lead().gcd_with(b.lead(), control)?;
    fibres::solve(Gcd { a: a.divided(&content), b: b.divided(&content), content, lead }, q, control)
}

/// The gcd of `content·a` and `content·b`, where a and b share no factor in x alone.
struct Gcd<F: FiniteField> {
    a: BiPoly<F>,
    b: BiPoly<F>,
    content: Poly<F>,
    /// The gcd of the leading coefficients.
    lead: Poly<F>,
}

impl<F: FiniteField> FibreProblem<F> for Gcd<F> {
    type Pattern = ();
    type Answer = Cofactors<BiPoly<F>>;

    fn lead(&self) -> &Poly<F> {
        &self.lead
    }

    fn degree_bounds(&self, control: &Control) -> Result<[usize; 2]> {
        // An image across the fibres that keeps its degree shows how high the gcd's can be.
        let highest = self.a.deg_x().min(self.b.deg_x());
        let value = self.lead.ring().random(&mut control.random());
        let (a, b) = (self.a.at_y(&value), self.b.at_y(&value));
        if a.degree() != Some(self.a.deg_x()) {
            return Ok([0, highest]);
        }
        let own = a.gcd_with(&b, control)?.deg();
        Ok([own, highest.min(own + self.lead.deg())])
    }

    fn solve_fibres(&self, points: &Points<F>, control: &Control) -> Result<Vec<FibreSolution<F, ()>>> {
        let [a, b] = [&self.a, &self.b].map(|f| points.evaluate(&f.coefficients));
        let gcds = lockstep::gcds(a.ring(), [&a.entries, &b.entries], a.columns, control)?;
        Ok(gcds
            .into_iter()
            .map(|gcd| FibreSolution { excess: gcd.deg(), pattern: (), divisors: vec![gcd] })
            .collect())
    }

    fn trivial_answer(self) -> Self::Answer {
        [BiPoly::in_x(self.content), self.a, self.b]
    }

    fn verify(&self, divisors: Vec<BiPoly<F>>, (): &()) -> Option<Self::Answer> {
        let gcd = &divisors[0];
        let first = self.a.exact_div(gcd)?;
        let second = self.b.exact_div(gcd)?;
        Some([gcd.scaled(&self.content), first, second])
    }
}
