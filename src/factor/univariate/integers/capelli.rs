//! Certificates that `F(g)` is irreducible, for an irreducible F with a root α.
//!
//! By Capelli's lemma that holds exactly when `g - α` is irreducible over Q(α). A simple factor of F
//! modulo p is a prime of that field, and the degree patterns of `g - α` at such primes may prove it.
//! For `g = x^q` with q prime, one prime at which α is not a q-th power is enough.
//!
//! A few primes p are used whole. The search goes on with roots alone, which cost far less, because
//! in a normal field only a prime of degree 1 may tell. It stops at a share of what factoring would cost.

use super::cyclotomic;
use crate::algebra::{Control, Field, Integer, Result, Ring};
use crate::factor::shortcuts::degree_patterns::Degrees;
use crate::kernel::word::is_prime;
use crate::poly::{Poly, PolyModulus};
use crate::ring::{Integers, WordPrimeField};
use crate::{cutoffs, splitting};

type Image = Poly<WordPrimeField>;

/// Whether a certificate was found. An inner polynomial that is a power of x must have prime degree.
#[inline]
pub fn proves_irreducible(outer: &Poly<Integers>, inner: &Poly<Integers>, control: &Control) -> Result<bool> {
    let is_proved = search(outer, inner, control)?;
    if is_proved {
        control.announce("capelli");
    }
    Ok(is_proved)
}

#[inline]
fn search(outer: &Poly<Integers>, inner: &Poly<Integers>, control: &Control) -> Result<bool> {
    let n = outer.deg();
    let d = inner.deg();
    let is_power = inner.support().count() == 1;
    if is_power && norm_is_no_power(outer, d) {
        return Ok(true);
    }

    // Only primes that are 1 modulo this have non-residues, or roots of a cyclotomic polynomial. Over those
    // that are -1, the residue fields of even degree have non-residues.
    let order = if is_power { d } else { cyclotomic::order(outer, control)?.unwrap_or(1) };
    let keeps_leads = |field: &WordPrimeField| [outer, inner].iter().all(|f| field.integer(f.lead()) != 0);
    let mut split_primes = primes_congruent(1, order).filter(keeps_leads);
    let mut inert_primes = primes_congruent(order - 1, order).filter(keeps_leads);

    let mut degrees = Degrees::new(d);
    let mut fewest_factors = n;
    let mut tried = 0;
    let mut whole_primes = 0;
    let mut primes_with_roots = 0;
    loop {
        let budget = prime_budget(n, n * d, fewest_factors * d);
        let most_tried = cutoffs::whole_capelli_primes() + budget;
        control.report("irreducibility certificate", tried, most_tried)?;

        let wanted_whole = cutoffs::whole_capelli_primes() + budget / cutoffs::primes_per_whole_prime();
        let wants_whole = whole_primes < wanted_whole.min(cutoffs::capelli_primes());
        let takes_inert = wants_whole && is_power && d > 2 && tried % 2 == 1;
        let primes = if takes_inert { &mut inert_primes } else { &mut split_primes };

        // A long search goes by batches, which threads share. Little of the last one is wasted.
        let batch = if wants_whole { 1 } else { 1 + tried / cutoffs::capelli_primes_per_spare() };
        let fields: Vec<_> = primes.take(batch.min(most_tried.saturating_sub(tried))).collect();
        if fields.is_empty() {
            return Ok(false);
        }
        tried += fields.len();

        let survey =
            |field: &WordPrimeField| Survey::of(&reduce(outer, *field).monic(), wants_whole, control);
        for Survey { parts, is_whole } in control.map(&fields, fields.len() * n * n, survey)? {
            if is_whole {
                fewest_factors = fewest_factors.min(parts.iter().map(|(part, e)| part.deg() / e).sum());
                whole_primes += 1;
            }
            for (part, e) in &parts {
                if is_power {
                    if has_non_residue(part, *e, d, control)? {
                        return Ok(true);
                    }
                } else if *e <= n.div_ceil(2) {
                    let local = splitting::equal_degree(part, *e, control)?;
                    restrict(&mut degrees, &local, &reduce(inner, *part.ring()), control)?;
                    if degrees.proper_count() == 0 {
                        return Ok(true);
                    }
                }
            }

            primes_with_roots += usize::from(parts.iter().any(|(_, e)| *e == 1));
            if primes_with_roots == cutoffs::capelli_primes() {
                return Ok(false);
            }
        }
    }
}

/// Simple factors of the outer polynomial modulo one prime.
struct Survey {
    /// Products of factors, each with the degree of its factors.
    parts: Vec<(Image, usize)>,
    /// Whether these are all the factors, or just the linear ones.
    is_whole: bool,
}

impl Survey {
    #[inline]
    fn of(monic: &Image, wants_whole: bool, control: &Control) -> Result<Self> {
        let derivative = monic.derivative();
        if wants_whole && monic.gcd_with(&derivative, control)?.is_one() {
            return Ok(Self { parts: splitting::distinct_degree(monic, control)?, is_whole: true });
        }
        let linear = simple_linear_part(monic, &derivative, control)?;
        let parts = if linear.is_constant() { Vec::new() } else { vec![(linear, 1)] };
        Ok(Self { parts, is_whole: false })
    }
}

/// The product of the simple linear factors of a monic f.
#[inline]
fn simple_linear_part(f: &Image, derivative: &Image, control: &Control) -> Result<Image> {
    let x = Poly::variable_over(*f.ring());
    let linear = f.gcd_with(&(power_of_x(&f.ring().characteristic(), f, control)? - x), control)?;
    if linear.is_constant() {
        return Ok(linear);
    }
    Ok(linear.exact_quotient(&linear.gcd_with(derivative, control)?))
}

/// The remainder of a power of x by a monic polynomial.
#[inline]
fn power_of_x(exponent: &Integer, monic: &Image, control: &Control) -> Result<Image> {
    let modulus = PolyModulus::new(monic)?;
    modulus.pow_with(&modulus.reduce(&Poly::variable_over(*monic.ring())), exponent, control)
}

/// How many further primes to try on an outer polynomial of degree n. Factoring the composition costs about the
/// square of its degree for the lifting, and the cube of its number of local factors for the lattice.
fn prime_budget(n: usize, degree: usize, local_factors: usize) -> usize {
    let factoring = degree.saturating_pow(2).saturating_add(local_factors.saturating_pow(3));
    factoring / (cutoffs::capelli_work_per_degree() * n)
}

/// The fields of the primes in one residue class.
fn primes_congruent(residue: usize, modulus: usize) -> impl Iterator<Item = WordPrimeField> {
    let first = (cutoffs::first_capelli_prime().next_multiple_of(modulus) + residue) as u64;
    (first..).step_by(modulus).filter(|&p| is_prime(p)).map(WordPrimeField::of_prime)
}

#[inline]
fn reduce(f: &Poly<Integers>, field: WordPrimeField) -> Image {
    f.map_stored(&field, |c| field.integer(c))
}

/// Whether a few primes show that the norm of α is not a q-th power, which needs no factoring.
#[inline]
fn norm_is_no_power(outer: &Poly<Integers>, q: usize) -> bool {
    primes_congruent(1, q).take(cutoffs::capelli_primes()).any(|field| {
        let ratio = field.div(&field.integer(&outer.get(0)), &field.integer(outer.lead()));
        ratio.is_some_and(|constant| is_non_residue(field, constant, outer.deg(), q))
    })
}

/// Whether a root of a monic product of irreducible polynomials of degree e is seen not to be a q-th
/// power in its field, by its norm or by Euler's criterion.
#[inline]
fn has_non_residue(part: &Image, e: usize, q: usize, control: &Control) -> Result<bool> {
    let field = *part.ring();
    if field.modulus() % q as u64 == 1 && is_non_residue(field, part.get(0), part.deg(), q) {
        return Ok(true);
    }
    if e > cutoffs::power_residue_degree() || part.get(0) == 0 {
        return Ok(false);
    }
    let (exponent, remainder) = (field.characteristic().pow(e) - 1).div_rem(&q.into());
    Ok(remainder.is_zero() && !power_of_x(&exponent, part, control)?.is_one())
}

/// Whether the product of the roots of a monic polynomial, with this constant term and degree, is not a
/// q-th power. The order of the field is 1 modulo q.
fn is_non_residue(field: WordPrimeField, constant: u64, degree: usize, q: usize) -> bool {
    let norm = if degree.is_multiple_of(2) { constant } else { field.neg(&constant) };
    field.0.pow(norm, (field.modulus() - 1) / q as u64) > 1
}

/// Narrows the degrees of the factors of `inner - α` by its patterns at the primes that some simple
/// factors of the outer polynomial stand for.
#[inline]
fn restrict(degrees: &mut Degrees, local: &[Image], inner: &Image, control: &Control) -> Result<()> {
    for h in local.iter().take(cutoffs::capelli_primes()) {
        if degrees.proper_count() == 0 {
            break;
        }
        let composed = h.compose(inner);
        if !composed.gcd_with(&composed.derivative(), control)?.is_one() {
            continue;
        }

        // A factor of degree e over the residue field gives one of degree e·deg h over the prime field.
        let mut pattern = Vec::new();
        for (part, degree) in splitting::distinct_degree(&composed, control)? {
            pattern.resize(pattern.len() + part.deg() / degree, degree / h.deg());
        }
        degrees.keep_subset_sums(&pattern);
    }
    Ok(())
}
