//! Chooses a fibre and the main variable, and factors along them.

use super::recombine::{self, Accept, Recombination, Recombined};
use super::solutions::Coordinates;
use super::traces;
use crate::algebra::{Control, Field, Result};
use crate::cutoffs;
use crate::factor::lifting::hensel;
use crate::factor::shortcuts::degree_patterns::Degrees;
use crate::factorable::Algorithm;
use crate::poly::{BiPoly, Poly};

/// A field over which [`recombine`](super::recombine()) works: Q, and every finite field.
///
/// It is a bound for generic code. Its methods are not part of the API.
#[diagnostic::on_unimplemented(message = "recombination over `{Self}` needs a finite field or `Rationals`")]
pub trait FibreField: Field {
    /// Distinct elements, which run out only in a small field.
    #[doc(hidden)]
    fn points(&self, control: &Control) -> impl Iterator<Item = Self::Element>;

    #[doc(hidden)]
    fn coordinates_over_prime(&self) -> Option<Coordinates<Self>>;

    /// Splits a separable polynomial as far as is needed to know its factors' degrees: each part
    /// comes with the degree of its irreducible factors.
    #[doc(hidden)]
    fn split_by_degree(f: &Poly<Self>, control: &Control) -> Result<Vec<(Poly<Self>, usize)>>;

    #[doc(hidden)]
    fn split_part(part: &Poly<Self>, degree: usize, control: &Control) -> Result<Vec<Poly<Self>>>;

    /// Imposes the operators on the numerators 𝔊ᵢ until a partition is accepted.
    #[doc(hidden)]
    fn solve_operators(
        f: &BiPoly<Self>,
        numerators: &[BiPoly<Self>],
        form: Recombination,
        accept: &mut Accept,
        control: &Control,
    ) -> Result<()>;
}

/// How many points are tried before a field is taken to have no regular fibre.
const ATTEMPTS: usize = 24;

/// The irreducible factors of a primitive, separable f, or `None` if no regular fibre turned up.
pub(crate) fn factor<F: FibreField>(
    f: &BiPoly<F>,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Option<Vec<BiPoly<F>>>> {
    let (field, is_auto) = (f.base(), algorithm == Algorithm::Auto);
    control.check()?;
    let (mut degrees, mut best) = (Degrees::new(f.deg()), None);
    let is_regular = |fibre: &Poly<F>| {
        Ok::<_, crate::Error>(
            fibre.deg() == f.deg() && fibre.gcd_with(&fibre.derivative(), control)?.is_one(),
        )
    };
    // The fibre at 0 needs no shift, which keeps a sparse input sparse.
    let points = [field.zero()].into_iter().chain(field.points(control).filter(|x| !field.is_zero(x)));
    let mut factored = 0;
    for point in points.take(ATTEMPTS) {
        let fibre = f.at_x(&point);
        if !is_regular(&fibre)? {
            continue;
        }
        let parts = F::split_by_degree(&fibre, control)?;
        let count = degrees.restrict(&parts);
        if is_auto && degrees.proper_count() == 0 {
            return Ok(Some(vec![f.clone()]));
        } else if best.as_ref().is_none_or(|&(fewest, _, _)| count < fewest) {
            best = Some((count, point, parts));
        }
        factored += 1;
        // Another fibre is worth its cost if it may rule out the degrees that are left, or if it may
        // split less than one that split unusually far.
        let is_crowded = factored == 1 && count > 4 * f.len().ilog2() as usize;
        if !is_auto || factored == cutoffs::pattern_fibres() || !(degrees.is_promising(count) || is_crowded) {
            break;
        }
    }
    let Some((_, point, parts)) = best else { return Ok(None) };
    let pieces =
        control.map(&parts, 16 * f.len().pow(2), |(part, degree)| F::split_part(part, *degree, control))?;
    let factors = recombine_pieces(&f.shift_x(&point), &pieces.concat(), algorithm, control)?.factors;
    Ok(Some(factors.iter().map(|g| g.shift_x(&field.neg(&point))).collect()))
}

/// The finest factorization of a primitive f that joins the pieces of its regular fibre at 0.
pub(crate) fn recombine_pieces<F: FibreField>(
    f: &BiPoly<F>,
    fibre: &[Poly<F>],
    algorithm: Algorithm,
    control: &Control,
) -> Result<Recombined<F>> {
    control.announce(if algorithm == Algorithm::Auto { "hensel-lifting" } else { algorithm.name() });
    if algorithm == Algorithm::Auto
        && let Some(groups) = traces::groups(f, fibre, control)?
    {
        let join = |group: &Vec<usize>| Poly::product_of(f.base(), group.iter().map(|&i| fibre[i].clone()));
        let mut found =
            recombine_pieces(f, &groups.iter().map(join).collect::<Vec<_>>(), algorithm, control)?;
        for outer in &mut found.groups {
            *outer = outer.iter().flat_map(|&i| &groups[i]).copied().collect();
            outer.sort_unstable();
        }
        return Ok(found);
    }
    // Each extra power of x gives an equation at each value of y, and a small field has few values.
    let values = f.base().points(control).take(4).count();
    let extra = if algorithm == Algorithm::Auto {
        fibre.len().div_ceil(values).max(fibre.len().min(24)) + 8 / values
    } else {
        0
    };
    let precision = f.deg_x() + 1 + extra;
    let lifted = hensel::lift(f, fibre, precision, control)?;
    if extra > 0
        && let Some(found) = recombine::by_degree_bound(f, &lifted, precision, control)?
    {
        return Ok(found);
    }
    let form = if algorithm == Algorithm::LecerfDeterministic {
        Recombination::Deterministic
    } else {
        Recombination::Randomized
    };
    recombine::by_operators(f, &lifted, form, control)
}
