//! The steps of factoring in one variable over a finite field.
//!
//! ```
//! use splitfield::factor::univariate;
//! use splitfield::prelude::*;
//!
//! let (x, control) = (Poly::<Fp<2>>::variable(), Control::new());
//! let parts = univariate::distinct_degree(&(x.pow(15) - 1), &control)?;
//! assert_eq!(parts.iter().map(|(part, d)| (part.degree(), *d)).collect::<Vec<_>>(), [(Some(1), 1), (Some(2), 2), (Some(12), 4)]);
//! assert_eq!(univariate::equal_degree(&parts[2].0, 4, &control)?.len(), 3);
//! # Ok::<(), Error>(())
//! ```

pub(crate) mod cyclotomic;
pub(crate) mod integers;
pub(crate) mod van_hoeij;

use super::by_field::split;
use crate::algebra::{Control, Error, FiniteField, Result, sorting};
use crate::kernel::word::irreducible::next_candidate;
use crate::poly::Poly;
use crate::splitting::{Task, without_degrees};

/// For a square-free polynomial, the monic product of its irreducible factors of each degree that
/// occurs, with that degree. It takes baby steps and giant steps (Kaltofen and Shoup).
pub fn distinct_degree<F: FiniteField>(f: &Poly<F>, control: &Control) -> Result<Vec<(Poly<F>, usize)>> {
    if !f.gcd_with(&f.derivative(), control)?.is_one() {
        return Err(Error::invalid("distinct-degree splitting needs a square-free polynomial"));
    }
    split(Task::DistinctDegree, f, control)
}

/// The sorted monic factors of a product of distinct irreducible polynomials of one degree, split
/// by traces. The condition is checked, since the search would not end without it.
pub fn equal_degree<F: FiniteField>(f: &Poly<F>, degree: usize, control: &Control) -> Result<Vec<Poly<F>>> {
    if let Some((_, other)) = distinct_degree(f, control)?.iter().find(|(_, found)| *found != degree) {
        return Err(Error::invalid(format!("a factor has degree {other}, not {degree}")));
    }
    let mut factors = without_degrees(split(Task::EqualDegree(degree), f, control)?);
    sorting::sort(&mut factors);
    Ok(factors)
}

/// A monic irreducible polynomial of a positive degree, which does not depend on the seed.
///
/// Over a prime field it is the modulus of [`Gf`](crate::extension::Gf). Over another field it is the
/// first in a fixed pseudo-random sequence, which may change between releases.
pub fn find_irreducible<F: FiniteField>(field: &F, degree: usize, control: &Control) -> Result<Poly<F>> {
    if degree == 0 {
        return Err(Error::invalid("an irreducible polynomial has positive degree"));
    }
    control.reserve::<F::Element>(&[degree, degree.isqrt().max(crate::cutoffs::WORKING_COPIES)])?;

    let mut tail = vec![0; degree];
    let mut rng = Control::new().random();
    loop {
        let mut coefficients = Vec::with_capacity(degree + 1);
        if field.degree() == 1 {
            next_candidate(&mut tail);
            coefficients.extend(tail.iter().map(|&c| field.small_integer(c as i64)));
        } else {
            coefficients.resize_with(degree, || field.random(&mut rng));
        }
        coefficients.push(field.one());

        let candidate = Poly::from_stored(field.clone(), coefficients);
        if !split(Task::Irreducible, &candidate, control)?.is_empty() {
            return Ok(candidate);
        }
    }
}
