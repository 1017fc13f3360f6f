//! Reads the multiplicities off the residues of `f'/f`, with no gcd after the first.
//!
//! Let `f'/f = W/V` in lowest terms, and let `Gₘ` be the product of the factors of multiplicity m. Euclid's
//! algorithm also gives `1/W` modulo V, and so `u = V'/W`, which is `1/m` at the roots of `Gₘ`. With
//! `Nⱼ = V'·∏(1 - i·u)` modulo V and `w(j, m) = ∏(1 - i/m)`, both over the i below j,
//!
//! ```text
//! Nⱼ/V = Σ w(j, m)·Gₘ'/Gₘ,  over m ≥ j.
//! ```
//!
//! The system is triangular, and `Gₘ'/Gₘ` is the series of the power sums of `Gₘ`'s roots. These determine
//! `Gₘ` if the characteristic is above its degree. Otherwise there is [`bisection`](super::bisection).

use std::ops::Range;

use super::main_variable::FirstGcd;
use crate::algebra::{Control, Field, Result};
use crate::cutoffs;
use crate::factorable::Powers;
use crate::poly::{Poly, PolyModulus};

/// A gcd spends nothing on the cofactors of the steps that take this share of its degree.
const FREE_STEPS: usize = 4;
/// A range ends at this many times the mean multiplicity, so it holds most of the roots.
const MEANS_PER_RANGE: usize = 3;

/// The first gcd of Yun's algorithm for a monic f, or the algorithm's whole result if the radical is short.
pub fn first_gcd<F: Field>(
    f: &Poly<F>,
    derivative: &Poly<F>,
    control: &Control,
) -> Result<FirstGcd<Poly<F>>> {
    let longest_radical = f.deg() / FREE_STEPS;
    let p = f.ring().characteristic().saturating_usize();
    if f.deg() < cutoffs::multiplicities_by_residues() || p <= longest_radical {
        return f.cofactors(derivative, control).map(FirstGcd::Cofactors);
    }

    let ([last, next], [inverse, radical]) = f.remainders_within(derivative, longest_radical, control)?;
    if !next.is_zero() {
        let gcd = last.gcd_with(&next, control)?;
        let (radical, weighted) = (f.exact_quotient(&gcd), derivative.exact_quotient(&gcd));
        return Ok(FirstGcd::Cofactors([gcd, radical, weighted]));
    }

    // From `last = s·f + inverse·f'` and `last = c·f/V` follows `inverse·W ≡ c` modulo V.
    let modulus = PolyModulus::of_monic(radical.monic());
    let u = modulus.mul(&modulus.poly().derivative(), &inverse.scaled(&last.lead_inverse()));
    decompose(modulus, &u, (f.deg(), p), control).map(FirstGcd::Finished)
}

/// The factors of V by their multiplicities modulo p, in an f of this degree.
fn decompose<F: Field>(
    mut rest: PolyModulus<F>,
    u: &Poly<F>,
    (mut degree, p): (usize, usize),
    control: &Control,
) -> Result<Powers<Poly<F>>> {
    let mut found = Vec::new();
    let mut start = 1;
    loop {
        let end = (MEANS_PER_RANGE * degree / rest.degree()).min(p);
        let (all, past_range) = numerators(&rest, u, start..end, control)?;
        if past_range.is_zero() {
            found.append(&mut solve(rest.poly(), &all, start, control)?);
            return Ok(found);
        }

        // A few roots have far higher multiplicities, and get a range of their own.
        let inside = rest.poly().gcd_with(&past_range, control)?;
        rest = PolyModulus::of_monic(rest.poly().exact_quotient(&inside));
        if !inside.is_constant() {
            let inside = PolyModulus::of_monic(inside);
            let (own, _) = numerators(&inside, u, start..end, control)?;
            for (g, multiplicity) in solve(inside.poly(), &own, start, control)? {
                degree -= g.deg() * multiplicity;
                found.push((g, multiplicity));
            }
        }
        start = end;
    }
}

/// The `Nⱼ` of a divisor of V for the j in a range, as far as they are not zero, and then the next one.
/// No root has a multiplicity below the range, so the products start there.
fn numerators<F: Field>(
    divisor: &PolyModulus<F>,
    u: &Poly<F>,
    range: Range<usize>,
    control: &Control,
) -> Result<(Vec<Poly<F>>, Poly<F>)> {
    let multiplier = divisor.multiplier(&divisor.reduce(u));
    let mut all = Vec::new();
    let mut next = divisor.poly().derivative();
    for i in range.clone() {
        if next.is_zero() {
            break;
        }
        control.report("square-free decomposition", i, range.end)?;
        all.push(next.clone());
        next.add_scaled(&divisor.mul_by(&next, &multiplier), &u.ring().small_integer(-(i as i64)), 0);
    }
    Ok((all, next))
}

/// One `Gₘ` that is not constant. Rows are counted from the start of the range.
struct Unknown<F: Field> {
    row: usize,
    degree: usize,
    /// `w(j, m)`, for each row j up to its own.
    weights: Vec<F::Element>,
}

/// The `Gₘ` that make up a divisor of V, from its numerators.
fn solve<F: Field>(
    divisor: &Poly<F>,
    numerators: &[Poly<F>],
    start: usize,
    control: &Control,
) -> Result<Powers<Poly<F>>> {
    let field = divisor.ring();
    let unknowns = unknowns(divisor, numerators, start);
    let mut rows = Vec::new();
    for unknown in &unknowns {
        rows.push(expansion(&numerators[unknown.row], divisor, unknown.degree + 1));
    }

    let mut found = Vec::new();
    for (i, unknown) in unknowns.iter().enumerate() {
        control.check()?;
        let scale = field.inv(&unknown.weights[unknown.row]).expect("the multiplicities differ modulo p");
        let mut sums = vec![field.zero(); unknown.degree];
        field.add_scaled(&mut sums, &rows[i][1..], &scale);
        let g = Poly::from_power_sums(field, &sums);

        let precision = rows[i + 1..].iter().map(Vec::len).max().unwrap_or(0);
        let sums = expansion(&g.derivative(), &g, precision);
        for (row, lower) in rows.iter_mut().zip(&unknowns).skip(i + 1) {
            field.add_scaled(row, &sums[..=lower.degree], &field.neg(&unknown.weights[lower.row]));
        }
        found.push((g, start + unknown.row));
    }
    found.reverse();
    Ok(found)
}

/// The unknowns from the highest multiplicity down, by the first term of each series, which counts roots.
fn unknowns<F: Field>(divisor: &Poly<F>, numerators: &[Poly<F>], start: usize) -> Vec<Unknown<F>> {
    let field = divisor.ring();
    let integer = |n: usize| field.small_integer(n as i64);
    let mut counts: Vec<_> = numerators.iter().map(|numerator| numerator.get(divisor.deg() - 1)).collect();

    let mut unknowns = Vec::new();
    for row in (0..counts.len()).rev() {
        if field.is_zero(&counts[row]) {
            continue;
        }
        let reciprocal = field.inv(&integer(start + row)).expect("the multiplicity is below p");
        let mut weights = vec![field.one()];
        for j in 0..row {
            weights.push(field.mul(&weights[j], &field.mul(&integer(row - j), &reciprocal)));
        }

        let mut degree = 0;
        while !field.is_zero(&counts[row]) {
            counts[row] = field.sub(&counts[row], &weights[row]);
            degree += 1;
        }
        field.add_scaled(&mut counts[..row], &weights[..row], &field.neg(&integer(degree)));
        unknowns.push(Unknown { row, degree, weights });
    }
    unknowns
}

/// The first terms in `1/x` of a proper fraction with a monic denominator.
fn expansion<F: Field>(numerator: &Poly<F>, denominator: &Poly<F>, terms: usize) -> Vec<F::Element> {
    let n = denominator.deg();
    let series =
        numerator.reversed(n).div_series_by(&denominator.reversed(n + 1), terms, &numerator.ring().one());
    series.padded(terms).collect()
}
