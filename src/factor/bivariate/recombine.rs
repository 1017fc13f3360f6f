//! Finds which lifted factors belong together, by linear algebra.
//!
//! The true factors' 0-1 vectors meet every equation. So once the solutions are spanned by a
//! partition whose groups give factors of F, those are irreducible. Every route ends on that proof.

use super::fibre::FibreField;
use super::operators::{d_at, log_derivatives, operator_d, require_regular};
use super::solutions::{Groups, Solutions};
use crate::algebra::{Control, Error, Field, Result};
use crate::poly::{BiPoly, Poly, product_range};

/// The two forms of Lecerf's recombination, for s lifted factors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Recombination {
    /// Solves all `O(d_x·d_y)` equations of D, and then those of N.
    Deterministic,
    /// Takes the equations at random values of x until the result is proved: `Õ(s·d_x·d_y)` expected.
    Randomized,
}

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
    require_regular(f, control)?;
    lifted.iter().try_for_each(|g| crate::algebra::same_ring(f.ring(), g.ring()))?;
    let everything = (0..lifted.len()).collect::<Vec<_>>();
    if !f.content().value.is_constant()
        || lifted.iter().any(|g| g.is_constant())
        || scaled_product(f, lifted, &everything) != *f
    {
        return Err(Error::invalid(
            "F must be primitive, and the product of the lifted factors modulo x^(d_x + 1)",
        ));
    }
    by_operators(f, lifted, form, control)
}

pub(crate) fn by_operators<F: FibreField>(
    f: &BiPoly<F>,
    lifted: &[BiPoly<F>],
    form: Recombination,
    control: &Control,
) -> Result<Recombined<F>> {
    let mut prover = Prover::new(f, lifted, control);
    F::solve_operators(
        f,
        &log_derivatives(f, lifted, control)?,
        form,
        &mut |groups| prover.accepts(groups),
        control,
    )?;
    Ok(prover.proved.expect("the operators D and N leave only the true factors"))
}

/// The factors of f whose fibres at 0 are the pieces, if there are such.
pub(crate) fn lift_exactly<F: Field>(
    f: &BiPoly<F>,
    pieces: &[Poly<F>],
    control: &Control,
) -> Result<Option<Vec<BiPoly<F>>>> {
    match crate::factor::lifting::hensel::lift(f, pieces, f.deg_x() + 1, control) {
        Ok(lifted) => {
            Prover::new(f, &lifted, control).factors_of(&(0..pieces.len()).map(|i| vec![i]).collect())
        }
        Err(Error::InvalidInput(_)) => Ok(None),
        Err(error) => Err(error),
    }
}

/// `lc(F)` times a group's product, modulo `x^(d_x + 1)`.
fn scaled_product<F: Field>(f: &BiPoly<F>, lifted: &[BiPoly<F>], group: &[usize]) -> BiPoly<F> {
    let lead = BiPoly::in_x(f.lead().clone()).to_series(f.deg_x() + 1);
    let members = group.iter().map(|&i| lifted[i].to_series(f.deg_x() + 1));
    BiPoly::from_series(Poly::product_of(lead.ring(), members) * lead)
}

/// Tries partitions, each at most once.
struct Prover<'a, F: Field> {
    f: &'a BiPoly<F>,
    lifted: &'a [BiPoly<F>],
    control: &'a Control,
    rejected: Groups,
    proved: Option<Recombined<F>>,
}

/// Says whether a partition gives the factors.
pub type Accept<'a> = dyn FnMut(Option<Groups>) -> Result<bool> + 'a;

impl<'a, F: Field> Prover<'a, F> {
    fn new(f: &'a BiPoly<F>, lifted: &'a [BiPoly<F>], control: &'a Control) -> Self {
        Self { f, lifted, control, rejected: Vec::new(), proved: None }
    }

    fn accepts(&mut self, groups: Option<Groups>) -> Result<bool> {
        let Some(groups) = groups.filter(|groups| *groups != self.rejected) else { return Ok(false) };
        match self.factors_of(&groups)? {
            Some(factors) => self.proved = Some(Recombined { groups, factors }),
            None => self.rejected = groups,
        }
        Ok(self.proved.is_some())
    }

    /// The candidates multiply to a multiple of F modulo `x^(d_x + 1)`. If their degrees in x and
    /// their leading coefficients come out right as well, the product is F.
    fn factors_of(&self, groups: &Groups) -> Result<Option<Vec<BiPoly<F>>>> {
        let (f, mut factors) = (self.f, Vec::new());
        if groups.len() == 1 {
            return Ok(Some(vec![f.normalized()]));
        }
        for batch in groups.chunks(self.control.threads()) {
            self.control.report("recombination", factors.len(), groups.len())?;
            let candidate = |group: &Vec<usize>| Ok(scaled_product(f, self.lifted, group).primitive_part());
            factors.extend(self.control.map(batch, 64 * f.area() / groups.len(), candidate)?);
            if factors.iter().map(BiPoly::deg_x).sum::<usize>() > f.deg_x() {
                return Ok(None);
            }
        }
        Ok((Poly::product_of(f.base(), factors.iter().map(|g| g.lead().clone())) == f.lead().monic())
            .then_some(factors))
    }
}

/// Imposes D, and says whether that gave the factors. If it did not, D has no more to tell.
pub(crate) fn solve_d<F: FibreField>(
    (f, numerators): (&BiPoly<F>, &[BiPoly<F>]),
    form: Recombination,
    solutions: &mut Solutions<F>,
    accept: &mut Accept,
    control: &Control,
) -> Result<bool> {
    let field = f.base();
    if form == Recombination::Randomized {
        for x in field.points(control).filter(|x| !field.is_zero(&f.lead().at(x))) {
            let progress = solutions.require(field, &d_at(f, numerators, &x, control)?, control)?;
            if accept(solutions.groups())? {
                return Ok(true);
            } else if !progress {
                break;
            }
        }
        return Ok(false);
    }
    let images = operator_d(f, numerators, control)?;
    for row in 0..images.iter().map(Poly::len).max().unwrap_or(0) {
        solutions.require(
            field,
            &images.iter().map(|image| image.get(row).coefficients).collect::<Vec<_>>(),
            control,
        )?;
    }
    accept(solutions.groups())
}

/// The default's first try, on factors lifted a little past `d_x + 1`, to `precision`.
///
/// A true factor's `(F/Fᵢ)·∂Fᵢ/∂y` has degree at most `d_x` in x (Belabas, van Hoeij, Klüners and
/// Steel). At one value of y that takes only products of series, and it nearly always suffices.
pub(crate) fn by_degree_bound<F: FibreField>(
    f: &BiPoly<F>,
    lifted: &[BiPoly<F>],
    precision: usize,
    control: &Control,
) -> Result<Option<Recombined<F>>> {
    let (field, mut prover) = (f.base(), Prover::new(f, lifted, control));
    let (mut solutions, mut stalls) =
        (Solutions::new(field, lifted.len(), field.coordinates_over_prime()), 0);
    let derivatives: Vec<_> = lifted.iter().map(Poly::derivative).collect();
    for y in field.points(control) {
        let values: Vec<_> = lifted.iter().map(|g| g.at_y(&y)).collect();
        let mut suffixes = vec![f.lead().clone()];
        values[1..]
            .iter()
            .rev()
            .for_each(|value| suffixes.push(value.mul_truncated(&suffixes[suffixes.len() - 1], precision)));
        let (mut prefix, mut tails) = (Poly::one_over(field), Vec::new());
        for ((value, derivative), suffix) in values.iter().zip(&derivatives).zip(suffixes.iter().rev()) {
            control.check()?;
            let left = prefix.mul_truncated(&derivative.at_y(&y), precision);
            tails.push(product_range(
                field,
                &left.coefficients,
                &suffix.coefficients,
                f.deg_x() + 1..precision,
            ));
            prefix = prefix.mul_truncated(value, precision);
        }
        let before = solutions.dimension();
        stalls += usize::from(!solutions.require(field, &tails, control)?);
        // While every equation still counts, the solutions are not worth a trial.
        let is_saturated = before - solutions.dimension() < tails[0].len() || solutions.dimension() == 1;
        if is_saturated && prover.accepts(solutions.groups())? || stalls > 2 {
            return Ok(prover.proved);
        }
    }
    prover.accepts(solutions.groups()).map(|_| prover.proved)
}
