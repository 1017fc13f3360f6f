//! Equal-degree splitting (Cantor and Zassenhaus), on traces (von zur Gathen and Shoup).
//!
//! The input is a product of distinct irreducible polynomials of one degree d. The trace of a random
//! residue is a constant in GF(q) modulo each factor, and the trace of a multiple of that is a value in
//! GF(p). Factors with different values are then told apart. A value, and a trace, serves a part's own
//! parts too, until it is the same for all their factors.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rand::{Rng, SeedableRng};

use super::arithmetic::{Arithmetic, Univariate};
use super::frobenius::{Frobenius, Images};
use crate::algebra::{Random, Result};
use crate::kernel::runtime::threads;

/// Gives some random polynomials that are constants modulo each factor, for a part of this degree.
/// It gives none if traces are cheaper.
pub type Invariants<'a, P> = &'a (dyn Fn(usize, &mut Random) -> Vec<P> + Sync);

/// What is asked for.
pub struct Request<'a, P> {
    /// d.
    pub degree: usize,
    /// Whether one factor is enough.
    pub stops_at_one: bool,
    pub invariants: Option<Invariants<'a, P>>,
}

impl<P> Request<'_, P> {
    pub fn all(degree: usize) -> Self {
        Self { degree, stops_at_one: false, invariants: None }
    }

    pub fn one(degree: usize) -> Self {
        Self { stops_at_one: true, ..Self::all(degree) }
    }
}

/// What a part hands to its own parts, modulo itself.
struct Inheritance<P> {
    images: Images<P>,
    traces: Vec<P>,
    value: P,
}

/// The remainders of those polynomials that still tell some factors apart.
fn useful<A: Arithmetic>(frobenius: &Frobenius<A>, traces: &[A::Poly]) -> Vec<A::Poly> {
    let mut remainders = Vec::new();
    for trace in traces {
        let remainder = frobenius.arithmetic.reduce(&frobenius.modulus, trace);
        if remainder.degree() > 0 {
            remainders.push(remainder);
        }
    }
    remainders
}

/// Two or more parts of f, and what they inherit.
fn split_once<A: Arithmetic>(
    arithmetic: &A,
    f: &A::Poly,
    inherited: &Inheritance<A::Poly>,
    request: &Request<A::Poly>,
    rng: &mut Random,
) -> Result<(Vec<A::Poly>, Inheritance<A::Poly>)> {
    let (d, k) = (request.degree, arithmetic.field_degree());
    let mut frobenius = Frobenius::new(arithmetic, f, &inherited.images);
    let mut traces = useful(&frobenius, &inherited.traces);
    let mut value = arithmetic.reduce(&frobenius.modulus, &inherited.value);
    loop {
        arithmetic.control().check()?;
        if value.degree() > 0 {
            let parts = arithmetic.separate(&frobenius.modulus, &value, d, rng)?;
            if parts.len() > 1 {
                return Ok((parts, Inheritance { images: frobenius.images, traces, value }));
            }
        } else if let Some(trace) = traces.pop() {
            let multiple = arithmetic.mul(&frobenius.modulus, &trace, &arithmetic.random(0, rng));
            value = if k == 1 { trace.clone() } else { frobenius.trace(&multiple, 1, k)? };
            traces.extend((k > 1).then_some(trace));
        } else {
            let mut fresh = request.invariants.map_or_else(Vec::new, |draw| draw(f.degree(), rng));
            if fresh.is_empty() {
                fresh.push(frobenius.trace(&arithmetic.random(f.degree() - 1, rng), k, d)?);
            }
            traces = useful(&frobenius, &fresh);
        }
    }
}

/// The factors of a monic f. The images are modulo a multiple of f.
pub fn split<A: Arithmetic>(
    arithmetic: &A,
    f: A::Poly,
    images: &[(usize, A::Poly)],
    request: &Request<A::Poly>,
) -> Result<Vec<A::Poly>> {
    let (d, control) = (request.degree, arithmetic.control());
    if f.degree() <= d {
        return Ok(Vec::from_iter((f.degree() > 0).then_some(f)));
    }
    // Modulo a linear factor, x is its own trace, so σ is needed only below k.
    let mut images = images.to_vec();
    images.retain(|(j, _)| d > 1 || *j < arithmetic.field_degree());
    let traces = Vec::from_iter((d == 1).then(|| arithmetic.x()));

    let tally = Tally { found: AtomicUsize::new(0), total: f.degree() / d };
    let inheritance = Arc::new(Inheritance { images, traces, value: arithmetic.one() });
    split_part(arithmetic, (f, inheritance), request, &tally, control.random())
}

/// The count of factors, for progress reports.
struct Tally {
    found: AtomicUsize,
    total: usize,
}

fn split_part<A: Arithmetic>(
    arithmetic: &A,
    whole: (A::Poly, Arc<Inheritance<A::Poly>>),
    request: &Request<A::Poly>,
    tally: &Tally,
    mut rng: Random,
) -> Result<Vec<A::Poly>> {
    let (d, control) = (request.degree, arithmetic.control());
    let mut factors = Vec::new();
    let mut pending = vec![whole];
    while let Some((part, inherited)) = pending.pop() {
        if part.degree() == d {
            factors.push(part);
            tally.found.fetch_add(1, Ordering::Relaxed);
            if request.stops_at_one {
                break;
            }
            continue;
        }
        control.report("equal-degree splitting", tally.found.load(Ordering::Relaxed), tally.total)?;

        let direct = if d == 1 { arithmetic.split_linear(&part, &mut rng)? } else { None };
        let (parts, inheritance) = match direct {
            Some(parts) => (parts, inherited),
            None => {
                let (parts, inheritance) = split_once(arithmetic, &part, &inherited, request, &mut rng)?;
                (parts, Arc::new(inheritance))
            }
        };
        let work = 16 * part.degree() * arithmetic.coefficient_cost();
        if !request.stops_at_one && threads::shares(work) {
            let seed = rng.next_u64();
            let shares = control.map_indices(parts.len(), work, &|i| {
                let rng = Random::seed_from_u64(seed ^ i as u64);
                split_part(arithmetic, (parts[i].clone(), inheritance.clone()), request, tally, rng)
            })?;
            for mut share in shares {
                factors.append(&mut share);
            }
            continue;
        }

        // The smallest part goes on top, as it is the quickest way to one factor.
        let smallest = parts.iter().map(Univariate::degree).min();
        let mut top = pending.len();
        for part in parts {
            if Some(part.degree()) == smallest {
                top = pending.len();
            }
            pending.push((part, inheritance.clone()));
        }
        let last = pending.len() - 1;
        pending.swap(top, last);
    }
    Ok(factors)
}
