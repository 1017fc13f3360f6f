//! Splits polynomials in one variable over a finite field.
//!
//! This file takes the closed forms and picks a representation. The general algorithms are written once,
//! on [`arithmetic::Arithmetic`], and [`task`] chains them. All of it lies below `extension`, which needs
//! roots to embed one field in another; `factor::univariate` is its public face.

mod arithmetic;
mod automorphism;
mod binomial;
mod bits;
mod character;
mod dense;
mod distinct_degree;
mod equal_degree;
mod frobenius;
mod graeffe;
mod interval;
mod irreducible;
mod quadratic;
mod short;
mod short_bits;
mod task;
#[cfg(test)]
mod tests;
mod values;

pub use distinct_degree::Parts;
pub use task::Task;

use crate::algebra::tuning::WordForm;
use crate::algebra::{Control, FiniteField, Random, Result, require_basis};
use crate::cutoffs;
use crate::kernel::binary::poly::BitPoly;
use crate::poly::Poly;
use arithmetic::Arithmetic;
use binomial::Binomial;
use bits::Bits;
use dense::Dense;
use equal_degree::{Invariants, Request};
use short::{Found, Goal};

/// Does a task on a non-zero polynomial. The polynomials in the answer are monic.
#[inline(never)]
pub fn run<F: FiniteField>(task: Task, f: &Poly<F>, control: &Control) -> Result<Parts<Poly<F>>> {
    if f.ring().degree() > 1 && f.ring().word_form().power_basis().is_none() {
        require_basis(f.ring())?;
    }
    if let Some(answer) = on_short(task, f) {
        return control.check().map(|()| answer);
    }
    let (dense, f) = (&Dense::new(f.ring(), control), &f.monic());
    let n = f.deg();
    if n <= 1 || matches!(task, Task::EqualDegree(degree) if degree == n) {
        return Ok(Vec::from_iter((n > 0).then(|| (f.clone(), n))));
    }
    if matches!(task, Task::Factors(_) | Task::Roots) && dense.field.is_zero(&f.get(0)) {
        let mut factors = run(task, &f.shifted_down(f.support().next().unwrap_or(0)), control)?;
        factors.push((Poly::variable_over(dense.field.clone()), 1));
        return Ok(factors);
    }
    if n >= cutoffs::closed_binomial()
        && let Some(binomial) = Binomial::of(f)
        && let Some(answer) = on_binomial(dense, task, &binomial, n)?
    {
        return Ok(answer);
    }

    match task {
        Task::Factors(_) | Task::Roots if is_searched(f.ring()) => after_search(dense, task, f),
        Task::Roots if dense.field.order().saturating_usize() < n => run(task, &folded(f), control),
        Task::Factors(2..) if n == 2 => match quadratic::factor(dense, f) {
            Some(factors) => Ok(with_degrees(factors)),
            None => in_general(dense, task, f, None),
        },
        _ => in_general(dense, task, f, None),
    }
}

/// `None` unless the polynomial is short and its field a small prime field.
fn on_short<F: FiniteField>(task: Task, f: &Poly<F>) -> Option<Parts<Poly<F>>> {
    let goal = match task {
        Task::DistinctDegree | Task::Irreducible => Goal::Parts,
        Task::EqualDegree(degree) if degree == f.deg() => return None,
        Task::EqualDegree(bound) | Task::Factors(bound) => Goal::Factors(bound),
        Task::Roots => Goal::Factors(1),
    };
    let mut parts = Vec::new();
    for Found { poly, degree, .. } in short::factor(f, goal)? {
        if !matches!(task, Task::Irreducible) || degree == f.deg() {
            parts.push((poly, degree));
        }
    }
    Some(parts)
}

/// The monic irreducible factors up to a degree, with their multiplicities, of any non-zero polynomial that
/// is short enough to need no square-free decomposition.
pub fn short_powers<F: FiniteField>(
    f: &Poly<F>,
    bound: usize,
    control: &Control,
) -> Option<Vec<(Poly<F>, usize)>> {
    let factors = short::factor(f, Goal::Factors(bound))?;
    control.announce("cantor-zassenhaus");
    Some(factors.into_iter().map(|found| (found.poly, found.multiplicity)).collect())
}

fn with_degrees<F: FiniteField>(factors: Vec<Poly<F>>) -> Parts<Poly<F>> {
    let mut parts = Vec::with_capacity(factors.len());
    for factor in factors {
        let degree = factor.deg();
        parts.push((factor, degree));
    }
    parts
}

#[inline(never)]
fn on_bits(
    task: Task,
    f: &BitPoly,
    invariants: Option<Invariants<BitPoly>>,
    control: &Control,
) -> Result<Parts<BitPoly>> {
    control.sharing(16 * f.len(), &|| task::run(&Bits(control), task, f, invariants))
}

/// The general road, on packed bits over GF(2).
fn in_general<F: FiniteField>(
    dense: &Dense<F>,
    task: Task,
    f: &Poly<F>,
    invariants: Option<Invariants<Poly<F>>>,
) -> Result<Parts<Poly<F>>> {
    let field = dense.field;
    if dense.p.bit(0) || field.degree() > 1 {
        let work = f.deg().saturating_mul(dense.coefficient_cost());
        return dense.control.sharing(work, &|| task::run(dense, task, f, invariants));
    }
    let pack = |g: &Poly<F>| {
        BitPoly::pack(&Vec::from_iter(g.coefficients.iter().map(|c| u64::from(!field.is_zero(c)))))
    };
    let packed_invariants = |degree: usize, rng: &mut Random| match invariants {
        Some(draw) => draw(degree, rng).iter().map(pack).collect(),
        None => Vec::new(),
    };

    let mut parts = Vec::new();
    for (g, degree) in on_bits(task, &pack(f), Some(&packed_invariants), dense.control)? {
        let bits = g.unpack(g.len()).into_iter();
        parts.push((f.with(bits.map(|bit| field.small_integer(bit as i64)).collect()), degree));
    }
    Ok(parts)
}

/// `None` if the closed forms do not help with the task.
fn on_binomial<F: FiniteField>(
    dense: &Dense<F>,
    task: Task,
    binomial: &Binomial<F>,
    n: usize,
) -> Result<Option<Parts<Poly<F>>>> {
    let bound = match task {
        Task::EqualDegree(_) => return Ok(None),
        Task::Roots => return Ok(Some(with_degrees(binomial.linear_factors(dense)?))),
        Task::Irreducible if n.is_multiple_of(dense.p.saturating_usize()) => return Ok(Some(Vec::new())),
        Task::Factors(bound) => bound,
        Task::DistinctDegree | Task::Irreducible => n,
    };
    let mut parts = binomial.distinct_degree(dense, bound)?;
    if !matches!(task, Task::Factors(_)) {
        parts.retain(|(_, degree)| matches!(task, Task::DistinctDegree) || *degree == n);
        return Ok(Some(parts));
    }

    let mut cycles = None;
    let mut factors = Vec::new();
    for (part, d) in parts {
        if part.deg() == d {
            factors.push((part, d));
        } else if d == 1 {
            factors.append(&mut with_degrees(binomial.linear_factors(dense)?));
        } else {
            let cycles = &*cycles.get_or_insert_with(|| binomial.cycles());
            let invariants = |degree: usize, rng: &mut Random| cycles.invariants(degree, d, rng);
            factors.append(&mut in_general(dense, Task::EqualDegree(d), &part, Some(&invariants))?);
        }
    }
    Ok(Some(factors))
}

/// Whether the field is so small that trying each element beats powering.
fn is_searched<F: FiniteField>(field: &F) -> bool {
    field.degree() == 1 && field.characteristic().saturating_usize() <= cutoffs::searched_field()
}

/// Finds the roots by trial, and any other factors of what is left.
fn after_search<F: FiniteField>(dense: &Dense<F>, task: Task, f: &Poly<F>) -> Result<Parts<Poly<F>>> {
    let (field, p) = (dense.field, dense.p.saturating_usize());
    let function = if f.deg() > p { &folded(f) } else { f };
    let mut factors = Vec::new();
    for element in (0..p as i64).map(|n| field.small_integer(n)) {
        if field.is_zero(&function.at(&element)) {
            factors.push((dense.linear(&element), 1));
        }
    }
    let Task::Factors(bound @ 2..) = task else { return Ok(factors) };
    // A long polynomial keeps its roots, since dividing them out could make a sparse one dense.
    if f.deg() > cutoffs::searched_degree() {
        return in_general(dense, task, f, None);
    }

    let mut rest = f.clone();
    for (linear, _) in &factors {
        rest = rest.quotient_by(linear, &field.one());
    }
    match rest.deg() {
        4.. => factors.append(&mut in_general(dense, task, &rest, None)?),
        degree if (2..=bound).contains(&degree) => factors.push((rest, degree)),
        _ => {}
    }
    Ok(factors)
}

/// A non-zero polynomial of degree at most q with the same roots in the field: the remainder by `x^q - x`.
fn folded<F: FiniteField>(f: &Poly<F>) -> Poly<F> {
    let (field, q) = (f.ring(), f.ring().order().saturating_usize());
    let mut remainder = f.slice(0..q).to_vec();
    for block in f.coefficients[q..].chunks(q - 1) {
        field.add_slice(&mut remainder[1..], block);
    }
    if remainder.iter().all(|c| field.is_zero(c)) {
        remainder[1] = field.small_integer(-1);
        remainder.push(field.one());
    }
    f.with(remainder)
}

/// The polynomials of an answer.
pub fn without_degrees<P>(parts: Parts<P>) -> Vec<P> {
    parts.into_iter().map(|(g, _)| g).collect()
}

/// [`Task::DistinctDegree`].
pub fn distinct_degree<F: FiniteField>(f: &Poly<F>, control: &Control) -> Result<Parts<Poly<F>>> {
    run(Task::DistinctDegree, f, control)
}

/// [`Task::EqualDegree`].
pub fn equal_degree<F: FiniteField>(f: &Poly<F>, degree: usize, control: &Control) -> Result<Vec<Poly<F>>> {
    run(Task::EqualDegree(degree), f, control).map(without_degrees)
}

/// The monic irreducible factors of a square-free polynomial.
pub fn factor<F: FiniteField>(f: &Poly<F>, control: &Control) -> Result<Vec<Poly<F>>> {
    factors_up_to(f, usize::MAX, control)
}

/// [`Task::Factors`].
pub fn factors_up_to<F: FiniteField>(f: &Poly<F>, bound: usize, control: &Control) -> Result<Vec<Poly<F>>> {
    control.announce("cantor-zassenhaus");
    run(if bound == 1 { Task::Roots } else { Task::Factors(bound) }, f, control).map(without_degrees)
}

/// The distinct roots of any non-zero polynomial.
pub fn roots<F: FiniteField>(f: &Poly<F>, control: &Control) -> Result<Vec<F::Element>> {
    Ok(run(Task::Roots, f, control)?.iter().map(|(linear, _)| f.ring.neg(&linear.get(0))).collect())
}

/// [`Task::Irreducible`].
pub fn is_irreducible<F: FiniteField>(f: &Poly<F>, control: &Control) -> Result<bool> {
    Ok(!run(Task::Irreducible, f, control)?.is_empty())
}

/// The `count` factors of a monic polynomial that is irreducible over the subfield of this degree. They
/// are conjugate, so only one is sought.
pub fn conjugate_factors<F: FiniteField>(
    f: &Poly<F>,
    subfield_degree: usize,
    count: usize,
    control: &Control,
) -> Result<Vec<Poly<F>>> {
    let dense = Dense::new(f.ring(), control);
    let mut factors = equal_degree::split(&dense, f.clone(), &[], &Request::one(f.deg() / count))?;
    while factors.len() < count {
        control.check()?;
        let conjugation = dense.automorphisms.get(subfield_degree).expect("the subfield is proper");
        factors.push(conjugation.apply(&factors[factors.len() - 1]));
    }
    Ok(factors)
}
