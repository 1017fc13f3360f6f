//! Chooses a fibre and the main variable, and factors along them.

use super::recombine::{self, Accept, Recombination};
use super::solutions::Coordinates;
use crate::algebra::{Control, Field, Result};
use crate::cutoffs;
use crate::factor::{Algorithm, hensel};
use crate::poly::{BiPoly, Poly};

/// What lifting and recombination need of a field beyond its arithmetic.
pub trait FibreField: Field {
    /// Distinct elements, which run out only in a small field.
    fn points(&self, control: &Control) -> impl Iterator<Item = Self::Element>;

    fn coordinates_over_prime(&self) -> Option<Coordinates<Self>>;

    /// Splits a separable polynomial as far as is needed to know its factors' degrees: each part
    /// comes with the degree of its irreducible factors.
    fn split_by_degree(f: &Poly<Self>, control: &Control) -> Result<Vec<(Poly<Self>, usize)>>;

    fn split_part(part: &Poly<Self>, degree: usize, control: &Control) -> Result<Vec<Poly<Self>>>;

    /// Imposes the operators on the numerators 𝔊ᵢ until a partition is accepted.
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

/// Which degrees in y a factor can have.
struct Degrees(Vec<bool>);

impl Degrees {
    fn restrict<P>(&mut self, parts: &[(P, usize)], degree_of: impl Fn(&P) -> usize) {
        let mut sums = vec![false; self.0.len()];
        sums[0] = true;
        for (part, degree) in parts {
            for _ in 0..degree_of(part) / degree {
                (*degree..sums.len()).rev().for_each(|sum| sums[sum] |= sums[sum - degree]);
            }
        }
        self.0.iter_mut().zip(sums).for_each(|(possible, is_sum)| *possible &= is_sum);
    }

    fn proper_count(&self) -> usize {
        self.0.iter().filter(|&&possible| possible).count() - 2
    }
}

/// The irreducible factors of a primitive, separable f, or `None` if no regular fibre turned up.
pub(super) fn factor<F: FibreField>(
    f: &BiPoly<F>,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Option<Vec<BiPoly<F>>>> {
    let (field, is_auto) = (f.base(), algorithm == Algorithm::Auto);
    let (mut degrees, mut best) = (Degrees(vec![true; f.len()]), None);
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
        let count: usize = parts.iter().map(|(part, degree)| part.deg() / degree).sum();
        degrees.restrict(&parts, Poly::deg);
        if is_auto && degrees.proper_count() == 0 {
            return Ok(Some(vec![f.clone()]));
        } else if best.as_ref().is_none_or(|&(fewest, _, _)| count < fewest) {
            best = Some((count, point, parts));
        }
        factored += 1;
        // Another fibre is worth its cost if it may rule out the degrees that are left, or if this
        // one is the special fibre at 0 and splits unusually far.
        let is_promising = degrees.proper_count() * count < 2 * f.deg().min(48);
        let is_special = factored == 1
            && count > 4 * f.len().ilog2() as usize
            && field.is_zero(&best.as_ref().map_or(field.one(), |b| b.1.clone()));
        if !is_auto || factored == cutoffs::PATTERN_FIBRES || !(is_promising || is_special) {
            break;
        }
    }
    let Some((_, point, parts)) = best else { return Ok(None) };
    let pieces = parts
        .iter()
        .map(|(part, degree)| F::split_part(part, *degree, control))
        .collect::<Result<Vec<_>>>()?;
    let factors = along_regular_fibre(&f.shift_x(&point), &pieces.concat(), algorithm, control)?;
    Ok(Some(factors.iter().map(|g| g.shift_x(&field.neg(&point))).collect()))
}

fn along_regular_fibre<F: FibreField>(
    f: &BiPoly<F>,
    fibre: &[Poly<F>],
    algorithm: Algorithm,
    control: &Control,
) -> Result<Vec<BiPoly<F>>> {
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
        return Ok(found.factors);
    }
    let form = if algorithm == Algorithm::LecerfDeterministic {
        Recombination::Deterministic
    } else {
        Recombination::Randomized
    };
    Ok(recombine::by_operators(f, &lifted, form, control)?.factors)
}
