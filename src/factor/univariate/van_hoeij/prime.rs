//! Chooses the prime for van Hoeij's algorithm: of a few lucky ones, that with the fewest factors.
//!
//! A prime is lucky if the image of f keeps its degree, is square-free, and has a constant term.
//! The [degree patterns](Degrees) that turn up on the way often prove f irreducible.

use crate::algebra::{Control, Result, Ring};
use crate::factor::shortcuts::degree_patterns::Degrees;
use crate::kernel::word::is_prime;
use crate::modular::integers::height_bits;
use crate::poly::Poly;
use crate::ring::{Integers, WordPrimeField};
use crate::{cutoffs, splitting};

/// The monic irreducible factors of a polynomial at a lucky prime.
pub struct LocalFactors {
    pub factors: Vec<Poly<WordPrimeField>>,
}

/// The distinct-degree split of a polynomial at a lucky prime.
struct LocalSplit {
    parts: Vec<(Poly<WordPrimeField>, usize)>,
}

/// The factors at the best of a few primes, or `None` if their degrees prove f irreducible. f is
/// square-free.
#[inline]
pub fn choose(f: &Poly<Integers>, control: &Control) -> Result<Option<LocalFactors>> {
    let mut degrees = degrees_at_tiny_primes(f, control)?;
    if degrees.proper_count() == 0 {
        return Ok(None);
    }

    let mut best = None;
    let mut fewest_factors = usize::MAX;
    let mut most_factors = 0;
    let mut tried = 0;
    for p in cutoffs::first_lifting_prime() as u64.. {
        if !is_prime(p) {
            continue;
        }
        control.report("choosing a prime", tried, cutoffs::uneven_primes())?;
        let Some(split) = split_at(f, p, control)? else { continue };
        tried += 1;

        let count = degrees.restrict(&split.parts);
        if degrees.proper_count() == 0 {
            return Ok(None);
        }
        if count < fewest_factors {
            fewest_factors = count;
            best = Some(split);
        }
        most_factors = most_factors.max(count);

        let may_prove_irreducible =
            tried < cutoffs::pattern_primes() && degrees.is_promising(count) && degrees.has_narrowed();
        if !may_prove_irreducible && !may_split_less(f.deg(), fewest_factors, most_factors, tried) {
            break;
        }
    }

    let best = best.expect("a square-free polynomial stays so at all but finitely many primes");
    let mut factors = Vec::new();
    for (part, degree) in &best.parts {
        factors.append(&mut splitting::equal_degree(part, *degree, control)?);
    }
    Ok(Some(LocalFactors { factors }))
}

/// Whether another prime may give so many fewer factors that a smaller lattice repays it.
fn may_split_less(degree: usize, fewest: usize, most: usize, tried: usize) -> bool {
    if fewest <= cutoffs::crowded_prime_factors() * (degree + 1).ilog2() as usize {
        return false;
    }
    let is_uneven = most > fewest + fewest / cutoffs::uneven_splitting();
    let affordable = fewest.saturating_pow(3).saturating_mul(cutoffs::primes_per_lattice()) / degree.pow(2);
    tried < cutoffs::crowded_primes() || is_uneven && tried < affordable.min(cutoffs::uneven_primes())
}

/// The degrees that tiny primes allow. Those primes are too small to lift from, but cost little if the
/// polynomial is short, or if its coefficients are so long that the lifting is dear.
#[inline]
fn degrees_at_tiny_primes(f: &Poly<Integers>, control: &Control) -> Result<Degrees> {
    let mut degrees = Degrees::new(f.deg());
    let height = height_bits(&f.coefficients);
    if f.deg() > cutoffs::screened_degree().max(height / cutoffs::height_bits_per_screened_degree()) {
        return Ok(degrees);
    }

    let mut idle = 0;
    for p in 2..cutoffs::tiny_primes() as u64 {
        if idle == cutoffs::idle_primes() || degrees.proper_count() == 0 {
            break;
        }
        if is_prime(p)
            && let Some(split) = split_at(f, p, control)?
        {
            degrees.restrict(&split.parts);
            idle = if degrees.has_narrowed() { 0 } else { idle + 1 };
        }
    }
    Ok(degrees)
}

/// The split modulo p, or `None` if p is unlucky.
#[inline]
fn split_at(f: &Poly<Integers>, p: u64, control: &Control) -> Result<Option<LocalSplit>> {
    let field = WordPrimeField::of_prime(p);
    let image = f.map_stored(&field, |c| field.integer(c));
    let is_lucky = image.len() == f.len()
        && (image.get(0) != 0 || f.deg() == 1)
        && image.gcd_with(&image.derivative(), control)?.is_one();
    if !is_lucky {
        return Ok(None);
    }
    Ok(Some(LocalSplit { parts: splitting::distinct_degree(&image, control)? }))
}
