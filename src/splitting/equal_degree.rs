//! Equal-degree splitting (Cantor and Zassenhaus), on traces (von zur Gathen and Shoup).
//!
//! A trace is a constant modulo each factor. Factors with different constants are told apart by a
//! random character of the field, so one trace serves until a piece has only one constant left.

use super::arithmetic::Arithmetic;
use super::frobenius::iterate;
use crate::algebra::{Control, Result};

/// `image` is `x^q` modulo a multiple of f.
pub fn split<P: Arithmetic>(f: P, degree: usize, image: &P, control: &Control) -> Result<Vec<P>> {
    if f.degree() <= degree {
        return Ok((f.degree() > 0).then_some(f).into_iter().collect());
    }
    let (mut rng, order, total, mut factors) =
        (control.random(), f.field_order(), f.degree() / degree, Vec::new());
    // Modulo a linear factor, x is its own trace, and no other is needed.
    let (trace, image) = if degree == 1 { (f.x(), f.one()) } else { (f.one(), image.remainder(&f)) };
    let mut pending = vec![(f, trace, image)];
    while let Some((piece, trace, image)) = pending.pop() {
        if piece.degree() <= degree {
            factors.push(piece);
            continue;
        }
        let modulus = piece.modulus();
        let (mut trace, image) = (P::reduce(&modulus, &trace), P::reduce(&modulus, &image));
        let divisor = loop {
            control.report("equal-degree splitting", factors.len(), total)?;
            if trace.degree() == 0 {
                trace = iterate(
                    &modulus,
                    &image,
                    degree,
                    Some(&piece.random(piece.degree() - 1, &mut rng)),
                    control,
                )?;
            }
            let constant = piece.random(0, &mut rng);
            let character = if order.bit(0) {
                P::pow(&modulus, &trace.add(&constant), &(&order >> 1), control)?.sub(&piece.one())
            } else {
                let term = P::mul(&modulus, &trace, &constant);
                (2..order.bits()).fold(term.clone(), |sum, _| P::mul(&modulus, &sum, &sum).add(&term))
            };
            let divisor = piece.gcd(&character, control)?;
            if (1..piece.degree()).contains(&divisor.degree()) {
                break divisor;
            }
        };
        pending.push((piece.quotient(&divisor), trace.clone(), image.clone()));
        pending.push((divisor, trace, image));
    }
    Ok(factors)
}
