//! The general road of each task, on any [`Arithmetic`].

use super::arithmetic::{Arithmetic, Univariate};
use super::distinct_degree::{self, Parts};
use super::equal_degree::{self, Invariants, Request};
use super::frobenius::Frobenius;
use super::irreducible;
use crate::algebra::Result;

/// What is wanted of a polynomial. Each polynomial in the answer comes with the degree of its factors.
#[derive(Clone, Copy)]
pub enum Task {
    /// Of a square-free polynomial, the product of the irreducible factors of each degree.
    DistinctDegree,
    /// The factors of a product of distinct irreducible polynomials of this degree.
    EqualDegree(usize),
    /// The irreducible factors up to this positive degree, of a square-free polynomial.
    Factors(usize),
    /// The distinct linear factors.
    Roots,
    /// The polynomial itself, if it is irreducible.
    Irreducible,
}

/// For a monic f of degree 2 or more. Only [`Task::EqualDegree`] uses the invariants.
pub fn run<A: Arithmetic>(
    arithmetic: &A,
    task: Task,
    f: &A::Poly,
    invariants: Option<Invariants<A::Poly>>,
) -> Result<Parts<A::Poly>> {
    let (n, k) = (f.degree(), arithmetic.field_degree());
    let whole = || vec![(f.clone(), n)];
    let frobenius = || Frobenius::new(arithmetic, f, &[]);

    let (parts, images) = match task {
        Task::DistinctDegree => return distinct_degree::split(f, frobenius(), n),
        Task::Irreducible if irreducible::test(f, &mut frobenius())? => return Ok(whole()),
        Task::Irreducible => return Ok(Vec::new()),
        Task::EqualDegree(degree) => (vec![(f.clone(), degree)], Vec::new()),
        Task::Roots => {
            let mut frobenius = frobenius();
            let linear = arithmetic.gcd(f, &frobenius.image(k)?.minus(&arithmetic.x()))?;
            (vec![(linear, 1)], frobenius.images)
        }
        Task::Factors(bound) => {
            let mut frobenius = frobenius();
            frobenius.image(k)?;
            let images = frobenius.images.clone();
            if bound >= n
                && arithmetic.has_cheap_powers(&frobenius.modulus)
                && irreducible::test(f, &mut frobenius)?
            {
                return Ok(whole());
            }
            (distinct_degree::split(f, frobenius, bound)?, images)
        }
    };

    let mut factors = Vec::new();
    for (part, degree) in parts {
        for factor in
            equal_degree::split(arithmetic, part, &images, &Request { invariants, ..Request::all(degree) })?
        {
            factors.push((factor, degree));
        }
    }
    Ok(factors)
}
