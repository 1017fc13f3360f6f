//! Splits square-free polynomials in one variable over a finite field.
//!
//! The algorithms are written once, on [`arithmetic::Arithmetic`], and run on dense coefficients
//! or, over GF(2), on packed bits. They lie below `extension`, which needs roots to embed one field
//! in another; `factor::univariate` is their public face.

mod arithmetic;
mod distinct_degree;
mod equal_degree;
mod frobenius;
mod irreducible;

use crate::algebra::{Control, FiniteField, Result};
use crate::kernel::binary::poly::BitPoly;
use crate::poly::Poly;
use arithmetic::Arithmetic;

/// A task that runs on either representation. Each polynomial it returns comes with a degree.
#[derive(Clone, Copy)]
enum Task {
    DistinctDegree,
    EqualDegree(usize),
    Factor,
    Roots,
    /// Returns the input if it is irreducible.
    Irreducible,
}

fn run_on<P: Arithmetic>(task: Task, f: &P, control: &Control) -> Result<Vec<(P, usize)>> {
    if f.degree() <= 1 {
        return Ok((f.degree() == 1).then(|| (f.clone(), 1)).into_iter().collect());
    }
    let modulus = f.modulus();
    let frobenius = P::pow(&modulus, &f.x(), &f.field_order(), control)?;
    let parts = match task {
        Task::DistinctDegree => return distinct_degree::split(f, modulus, &frobenius, control),
        Task::Irreducible => {
            let is_irreducible = irreducible::test(f, &modulus, &frobenius, control)?;
            return Ok(is_irreducible.then(|| (f.clone(), f.degree())).into_iter().collect());
        }
        Task::Factor => distinct_degree::split(f, modulus, &frobenius, control)?,
        Task::EqualDegree(degree) => vec![(f.clone(), degree)],
        Task::Roots => vec![(f.gcd(&frobenius.sub(&f.x()), control)?, 1)],
    };
    let mut factors = Vec::new();
    for (part, degree) in parts {
        factors
            .extend(equal_degree::split(part, degree, &frobenius, control)?.into_iter().map(|g| (g, degree)));
    }
    Ok(factors)
}

#[inline(never)]
fn run_on_bits(task: Task, bits: &[u64], control: &Control) -> Result<Vec<(BitPoly, usize)>> {
    run_on(task, &BitPoly::pack(bits), control)
}

fn run<F: FiniteField>(task: Task, f: &Poly<F>, control: &Control) -> Result<Vec<(Poly<F>, usize)>> {
    let field = f.ring();
    crate::algebra::require_basis(field)?;
    if field.order() != 2.into() {
        return run_on(task, &f.monic(), control);
    }
    let bits: Vec<_> = f.coefficients.iter().map(|c| u64::from(!field.is_zero(c))).collect();
    let unpack =
        |g: BitPoly| Poly::from_integers(field.clone(), g.unpack(g.len()).into_iter().map(|bit| bit as i64));
    Ok(run_on_bits(task, &bits, control)?.into_iter().map(|(g, degree)| (unpack(g), degree)).collect())
}

fn polynomials<P>(pairs: Vec<(P, usize)>) -> Vec<P> {
    pairs.into_iter().map(|(g, _)| g).collect()
}

/// For a square-free f, the product of its irreducible factors of each degree that occurs.
pub fn distinct_degree<F: FiniteField>(f: &Poly<F>, control: &Control) -> Result<Vec<(Poly<F>, usize)>> {
    run(Task::DistinctDegree, f, control)
}

/// The factors of a product of distinct irreducible polynomials of one degree.
pub fn equal_degree<F: FiniteField>(f: &Poly<F>, degree: usize, control: &Control) -> Result<Vec<Poly<F>>> {
    if f.deg() == degree {
        Ok(vec![f.monic()])
    } else {
        run(Task::EqualDegree(degree), f, control).map(polynomials)
    }
}

/// The distinct roots, if the field is so small that trying each element beats powering.
fn searched_roots<F: FiniteField>(f: &Poly<F>) -> Option<Vec<F::Element>> {
    let (field, order) = (f.ring(), f.ring().order().saturating_usize());
    let elements = (0..order).map(|n| field.small_integer(n as i64));
    (field.degree() == 1 && order <= crate::cutoffs::searched_field())
        .then(|| elements.filter(|x| field.is_zero(&f.at(x))).collect())
}

/// The monic irreducible factors of a square-free polynomial.
pub fn factor<F: FiniteField>(f: &Poly<F>, control: &Control) -> Result<Vec<Poly<F>>> {
    control.announce("cantor-zassenhaus");
    let Some(roots) = searched_roots(f) else { return run(Task::Factor, f, control).map(polynomials) };
    let (field, mut rest) = (f.ring(), f.monic());
    let mut factors: Vec<_> = roots.iter().map(|root| f.with(vec![field.neg(root), field.one()])).collect();
    factors.iter().for_each(|linear| rest = rest.quotient_by(linear, &field.one()));
    match rest.deg() {
        0 => {}
        2 | 3 => factors.push(rest),
        _ => factors.extend(polynomials(run(Task::Factor, &rest, control)?)),
    }
    Ok(factors)
}

/// The distinct roots of any non-zero polynomial.
pub fn roots<F: FiniteField>(f: &Poly<F>, control: &Control) -> Result<Vec<F::Element>> {
    if let Some(roots) = searched_roots(f) {
        return Ok(roots);
    }
    Ok(run(Task::Roots, f, control)?.iter().map(|(linear, _)| f.ring.neg(&linear.get(0))).collect())
}

pub fn is_irreducible<F: FiniteField>(f: &Poly<F>, control: &Control) -> Result<bool> {
    Ok(!run(Task::Irreducible, f, control)?.is_empty())
}
