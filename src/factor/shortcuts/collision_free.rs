//! Splits a product of very sparse polynomials without making it dense.
//!
//! If no two products of terms fall on one monomial, the terms of `A·B` form a table of rank one.
//! The ratio of the two leading terms is then a ratio of two terms of A, say, and the terms that
//! have a partner at that ratio are a multiple of B. A division proves the guess.

use crate::algebra::{Control, Result};
use crate::factorable::Factorable;
use crate::poly::{MPoly, Terms};

/// How many times larger than the number of terms the dense form must be for a guess to be worth it.
const SPARSITY: usize = 64;
/// The ratios that are tried at each end of the polynomial.
const ATTEMPTS: usize = 2;

/// Two proper normalized factors of a primitive, normalized polynomial that no variable divides.
pub fn split<R: Factorable>(f: &MPoly<R>, control: &Control) -> Result<Option<[MPoly<R>; 2]>> {
    let (ring, n) = (f.ring(), f.term_count());
    if n < 4 || f.dense_size() / SPARSITY < n {
        return Ok(None);
    }
    for (i, j) in (1..=ATTEMPTS).flat_map(|gap| [(0, gap), (n - 1, n - 1 - gap)]) {
        let ratio: Vec<_> =
            f.exponents(j).zip(f.exponents(i)).map(|(to, from)| to.wrapping_sub(from)).collect();
        let (mut guess, mut partner) = (Terms::new(ring, f.variable_count()), ratio.clone());
        f.for_each_term(|exponents, c| {
            partner
                .iter_mut()
                .zip(exponents.iter().zip(&ratio))
                .for_each(|(slot, (e, r))| *slot = e.wrapping_add(*r));
            if ring.mul(&f.coefficient(&partner).value, &f.coefficients[i]) == ring.mul(c, &f.coefficients[j])
            {
                guess.push(exponents, c.clone());
            }
        });
        let guess: MPoly<R> = guess.finish();
        let guess = guess.div_monomial(&guess.valuations()).primitive_part();
        if guess.term_count() > 1
            && let Some(quotient) = f.exact_div_with(&guess, 2 * n / guess.term_count(), control)?
        {
            return Ok(Some([guess, quotient]));
        }
    }
    Ok(None)
}
