//! Factoring in one variable over a number field `Q(θ)`, where the minimal polynomial m is integral.
//!
//! It is van Hoeij's algorithm, at the places above one prime, whatever their residue degrees. The
//! factors are read off in one of two ways, whichever is estimated to cost less:
//!
//! - At one place. Then a lattice of the field's degree leads back from residues to small elements
//!   (Belabas, *A Relative van Hoeij Algorithm over Number Fields*).
//! - At all the places. Then a residue is just the coordinates modulo a power of the prime. The knapsack
//!   is that of Trager's norm, but the norm is never formed, and the precision is that of one coordinate.
//!
//! [`survey`] chooses the prime, by the estimates in [`cost`]. [`local`] factors at a place and lifts,
//! [`recombination`] finds the true factors among the products, and [`decoding`] brings them back.

mod automorphisms;
mod cost;
mod decoding;
mod local;
mod log_derivative;
mod recombination;
mod survey;

use crate::algebra::{Control, Integer, Result, Ring};
use crate::cutoffs;
use crate::factorable::{Factorable, Powers, Solver};
use crate::modular::equation_order::{EquationOrder, Integral, fraction, numerators};
use crate::modular::{NumberField, Order};
use crate::poly::Poly;
use crate::ring::Integers;
use survey::Finding;

/// A polynomial to factor, with a non-zero constant term and a degree of at least 2.
struct Problem<'a> {
    field: &'a NumberField,
    order: &'a EquationOrder,
    coefficients: Vec<Integral>,
    /// The same polynomial, if its coefficients are integers. It is then irreducible over Q.
    rational: Option<Poly<Integers>>,
    /// The highest degree of the factors that are wanted.
    highest: usize,
    control: &'a Control,
}

/// What is known of a polynomial's repeated factors.
#[derive(Clone, Copy, PartialEq)]
pub enum Repeats {
    /// There are none.
    Absent,
    /// There may be some.
    Possible,
}

/// The monic irreducible factors of at most a positive degree. Only if repeated factors are possible
/// can the answer be `None`, which means that there probably are some.
#[inline]
pub fn factors_up_to(
    f: &Poly<NumberField>,
    highest: usize,
    repeats: Repeats,
    control: &Control,
) -> Result<Option<Powers<Poly<NumberField>>>> {
    let field = f.ring();
    let order = EquationOrder::new(field.minimal_polynomial());
    let valuation = f.support().next().unwrap_or(0);
    let coefficients = numerators(&f.coefficients[valuation..]);

    let mut parts = Vec::new();
    if coefficients.iter().all(Poly::is_constant) {
        // A factor's norm is a power of an irreducible polynomial over Q.
        let rational = Poly::from_stored(Integers, coefficients.iter().map(|c| c.get(0)).collect());
        let norm_degree = highest.saturating_mul(order.degree());
        for (g, multiplicity) in
            <Integers as Factorable>::Solver::factors_up_to(&rational, norm_degree, control)?
        {
            let coefficients = g.coefficients.iter().map(|c| Poly::constant(&Integers, c.clone())).collect();
            parts.push((coefficients, Some(g), multiplicity));
        }
    } else if coefficients.len() > 1 {
        parts.push((coefficients, None, 1));
    }

    let mut powers = Vec::new();
    if valuation > 0 {
        powers.push((Poly::variable_over(field.clone()), valuation));
    }
    for (coefficients, rational, multiplicity) in parts {
        let problem = Problem { field, order: &order, coefficients, rational, highest, control };
        let terms = f.len() * order.degree();
        let Some(factors) = control.sharing_terms(terms, &|| problem.solve(repeats))? else {
            return Ok(None);
        };
        for g in factors {
            powers.push((g, multiplicity));
        }
    }
    Ok(Some(powers))
}

impl Problem<'_> {
    #[inline]
    fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// Whether the polynomial is m, and so has the root θ.
    #[inline]
    fn is_minimal(&self) -> bool {
        self.rational.as_ref() == Some(&self.order.minimal)
    }

    /// The wanted factors, or `None` at the first unlucky prime if there may be repeated ones.
    #[inline]
    fn solve(&self, repeats: Repeats) -> Result<Option<Vec<Poly<NumberField>>>> {
        if self.degree() == 1 {
            return Ok(Some(self.wanted(&[&self.coefficients])));
        }
        self.control.announce("van-hoeij");

        let mut survey = survey::Survey::new(self, cutoffs::first_lifting_prime() as u64);
        loop {
            let factors = match survey.next_finding()? {
                Finding::NoProperFactor => self.wanted(&[&self.coefficients]),
                Finding::OnlyGenerator => self.beside_generator(),
                Finding::Roots(roots) => roots,
                Finding::Places(places) => recombination::recombine(self, places)?,
                Finding::Unlucky if repeats == Repeats::Possible && self.rational.is_none() => {
                    return Ok(None);
                }
                Finding::Unlucky => continue,
            };
            return Ok(Some(factors));
        }
    }

    /// The wanted ones of `x - θ` and `m/(x - θ)`.
    #[inline]
    fn beside_generator(&self) -> Vec<Poly<NumberField>> {
        let minimal = &self.order.minimal;
        let linear = [-Poly::variable_over(Integers), Poly::one_over(&Integers)];
        let cofactor: Vec<_> = (1..minimal.len()).map(|i| minimal.shifted_down(i)).collect();
        self.wanted(&[&linear, &cofactor])
    }

    /// The monic multiples of those of some polynomials whose degree is wanted.
    #[inline]
    fn wanted(&self, factors: &[&[Integral]]) -> Vec<Poly<NumberField>> {
        let mut wanted = Vec::new();
        for g in factors {
            if g.len() - 1 <= self.highest {
                wanted.push(self.polynomial(g.to_vec(), &Integer::ONE).monic());
            }
        }
        wanted
    }

    /// The polynomial over the field with these numerators.
    #[inline]
    fn polynomial(&self, numerators: Vec<Integral>, denominator: &Integer) -> Poly<NumberField> {
        let coefficients: Vec<_> = numerators.into_iter().map(|c| fraction(c, denominator)).collect();
        debug_assert!(coefficients.last().is_some_and(|lead| !self.field.is_zero(lead)));
        Poly::from_stored(self.field.clone(), coefficients)
    }
}
