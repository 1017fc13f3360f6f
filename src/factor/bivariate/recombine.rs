//! Finds which lifted factors belong together, by linear algebra. After part III of Lecerf, *New
//! Recombination Techniques for Polynomial Factorization Algorithms Based on Hensel Lifting*.
//!
//! F is primitive, with a regular fibre at 0. A true factor is the product of some lifted factors, which
//! a 0-1 vector μ selects, and every equation here holds for those vectors. So once the solutions are
//! spanned by a partition whose groups give factors of F, those are irreducible. Every route ends on
//! that proof.

use super::fibre_field::FibreField;
use super::groups::{Accept, Groups, singletons};
use super::operators::{Recombination, d_at, log_derivatives, operator_d, require_regular};
use super::solutions::Solutions;
use crate::algebra::{Control, Error, Field, Result, same_ring};
use crate::factor::lifting::hensel;
use crate::poly::{BiPoly, Poly};

/// The outcome of a recombination.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recombined<F: Field> {
    /// The indices of the lifted factors in each irreducible factor: the supports of the vectors μᵢ.
    pub groups: Vec<Vec<usize>>,
    /// The irreducible factors, primitive and normalized, in the same order.
    pub factors: Vec<BiPoly<F>>,
}

/// Groups the monic irreducible factors of F in `K[[x]][y]`, known modulo `x^(d_x + 1)`, into its
/// irreducible factors in `K[x, y]`. It uses the operator D, and N as well when `0 < p ≤ d_x(2·d_y - 1)`.
pub fn recombine<F: FibreField>(
    f: &BiPoly<F>,
    lifted: &[BiPoly<F>],
    form: Recombination,
    control: &Control,
) -> Result<Recombined<F>> {
    control.run(|| {
        require_regular(f, control)?;
        require_factorization(f, lifted)?;
        by_operators(f, lifted, form, control)
    })
}

/// Fails unless F is primitive, and the lifted factors multiply to it.
fn require_factorization<F: Field>(f: &BiPoly<F>, lifted: &[BiPoly<F>]) -> Result<()> {
    for g in lifted {
        same_ring(f.ring(), g.ring())?;
    }
    let everything: Vec<_> = (0..lifted.len()).collect();
    if !f.content().value.is_constant()
        || lifted.iter().any(Poly::is_constant)
        || scaled_product(f, lifted, &everything) != *f
    {
        return Err(Error::invalid(
            "F must be primitive, and the product of the lifted factors modulo x^(d_x + 1)",
        ));
    }
    Ok(())
}

/// [`recombine`], on input that is known to meet its conditions.
#[inline(never)]
pub(super) fn by_operators<F: FibreField>(
    f: &BiPoly<F>,
    lifted: &[BiPoly<F>],
    form: Recombination,
    control: &Control,
) -> Result<Recombined<F>> {
    let numerators = log_derivatives(f, lifted, control)?;
    let mut verifier = Verifier::new(f, lifted, control);
    F::solve_operators(f, &numerators, form, &mut |groups| verifier.accepts(groups), control)?;
    Ok(verifier.proved.expect("the operators D and N leave only the true factors"))
}

/// Imposes `D(Σ μᵢ·𝔊ᵢ) = 0`, and returns whether that gave the factors.
pub(super) fn solve_d<F: FibreField>(
    f: &BiPoly<F>,
    numerators: &[BiPoly<F>],
    form: Recombination,
    solutions: &mut Solutions<F>,
    accept: &mut Accept,
    control: &Control,
) -> Result<bool> {
    let field = f.base();
    match form {
        // All the equations, one power of y at a time.
        Recombination::Deterministic => {
            let images = operator_d(f, numerators, control)?;
            let height = images.iter().map(Poly::len).max().unwrap_or(0);
            for power in 0..height {
                let rows: Vec<_> = images.iter().map(|image| image.get(power).coefficients).collect();
                solutions.require(field, &rows, control)?;
            }
            accept(solutions.groups())
        }
        // The equations at one random x after another. Once one tells nothing new, D is likely spent.
        Recombination::Randomized => {
            for x in field.points(control) {
                if field.is_zero(&f.lead().at(&x)) {
                    continue;
                }
                let images = d_at(f, numerators, &x, control)?;
                let has_shrunk = solutions.require(field, &images, control)?;
                if accept(solutions.groups())? {
                    return Ok(true);
                }
                if !has_shrunk {
                    break;
                }
            }
            Ok(false)
        }
    }
}

/// The factors of f whose fibres at 0 are the pieces, or `None` if there are no such factors.
pub(crate) fn lift_exactly<F: Field>(
    f: &BiPoly<F>,
    pieces: &[Poly<F>],
    control: &Control,
) -> Result<Option<Vec<BiPoly<F>>>> {
    match hensel::lift_within_run(f, pieces, f.deg_x() + 1, control) {
        Ok(lifted) => factors_of_groups(f, &lifted, &singletons(pieces.len()), control),
        // The pieces are not coprime, or do not make up the fibre.
        Err(Error::InvalidInput(_)) => Ok(None),
        Err(error) => Err(error),
    }
}

/// Tries partitions of the lifted factors, and never the same one twice in a row.
pub(super) struct Verifier<'a, F: Field> {
    f: &'a BiPoly<F>,
    lifted: &'a [BiPoly<F>],
    control: &'a Control,
    last_rejected: Groups,
    /// The factors, once a partition has given them.
    pub proved: Option<Recombined<F>>,
}

impl<'a, F: Field> Verifier<'a, F> {
    pub fn new(f: &'a BiPoly<F>, lifted: &'a [BiPoly<F>], control: &'a Control) -> Self {
        Self { f, lifted, control, last_rejected: Vec::new(), proved: None }
    }

    /// Whether there is a partition, and it gives the factors.
    pub fn accepts(&mut self, groups: Option<Groups>) -> Result<bool> {
        let Some(groups) = groups else { return Ok(false) };
        if groups == self.last_rejected {
            return Ok(false);
        }
        match factors_of_groups(self.f, self.lifted, &groups, self.control)? {
            Some(factors) => self.proved = Some(Recombined { groups, factors }),
            None => self.last_rejected = groups,
        }
        Ok(self.proved.is_some())
    }
}

/// The factor of F that each group gives, or `None` unless they all give one.
///
/// The candidates multiply to a multiple of F modulo `x^(d_x + 1)`. If their degrees in x and their
/// leading coefficients come out right as well, the product is F.
fn factors_of_groups<F: Field>(
    f: &BiPoly<F>,
    lifted: &[BiPoly<F>],
    groups: &Groups,
    control: &Control,
) -> Result<Option<Vec<BiPoly<F>>>> {
    if groups.len() == 1 {
        return Ok(Some(vec![f.normalized()]));
    }
    let candidate = |group: &Vec<usize>| Ok(scaled_product(f, lifted, group).primitive_part());

    // One batch for each round of the threads, since a wrong candidate shows at once in its degree.
    let mut factors = Vec::with_capacity(groups.len());
    let mut degree_x = 0;
    for batch in groups.chunks(control.threads()) {
        control.report("recombination", factors.len(), groups.len())?;
        let work = 64 * f.area() / groups.len();
        for g in control.map(batch, work, candidate)? {
            degree_x += g.deg_x();
            factors.push(g);
        }
        if degree_x > f.deg_x() {
            return Ok(None);
        }
    }

    let lead = Poly::product_of(f.base(), factors.iter().map(|g| g.lead().clone()));
    Ok((lead == f.lead().monic()).then_some(factors))
}

/// `lc(F)` times a group's product, modulo `x^(d_x + 1)`.
fn scaled_product<F: Field>(f: &BiPoly<F>, lifted: &[BiPoly<F>], group: &[usize]) -> BiPoly<F> {
    let precision = f.deg_x() + 1;
    let lead = BiPoly::in_x(f.lead().clone()).to_series(precision);
    let members = group.iter().map(|&i| lifted[i].to_series(precision));
    BiPoly::from_series(Poly::product_of(lead.ring(), members) * lead)
}
