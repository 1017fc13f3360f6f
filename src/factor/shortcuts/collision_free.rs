//! Splits a product of very sparse polynomials without making it dense.
//!
//! If no two products of terms fall on one monomial, the terms of `A·B` form a table of rank one.
//! The ratio of the two leading terms is then a ratio of two terms of A, say, and the terms that
//! have a partner at that ratio are a multiple of B. A division proves the guess.

use crate::algebra::{Control, Result};
use crate::cutoffs;
use crate::factorable::Factorable;
use crate::poly::MPoly;

/// The terms in a product of two binomials, which is the smallest without collisions.
const FEWEST_TERMS: usize = 4;

/// Two proper normalized factors of a primitive, normalized polynomial that no variable divides.
/// `None` proves nothing.
pub fn split<R: Factorable>(f: &MPoly<R>, control: &Control) -> Result<Option<(MPoly<R>, MPoly<R>)>> {
    let terms = f.term_count();
    if terms < FEWEST_TERMS || f.dense_size() / cutoffs::collision_free_sparsity() < terms {
        return Ok(None);
    }

    let last = terms - 1;
    for gap in 1..=cutoffs::collision_free_ratios().min(last) {
        for (end, neighbour) in [(0, gap), (last, last - gap)] {
            let guess = guess_factor(f, end, neighbour);
            if guess.term_count() <= 1 {
                continue;
            }

            // Without collisions the quotient has half as many terms, so a wrong guess stops early.
            let most_terms = 2 * terms / guess.term_count();
            if let Some(quotient) = f.exact_div_with(&guess, most_terms, control)? {
                return Ok(Some((guess, quotient)));
            }
        }
    }
    Ok(None)
}

/// The sum of the terms t of f for which `t·(term j)/(term i)` is a term too, without its content
/// and its monomial factor. It is zero if most such monomials have another coefficient, which shows collisions.
fn guess_factor<R: Factorable>(f: &MPoly<R>, i: usize, j: usize) -> MPoly<R> {
    let ring = f.ring();
    let mut terms = Vec::new();
    let mut mismatches = 0;
    let mut has_collisions = false;
    f.monomials.for_each_partner([i, j], &mut |term, partner| {
        let found = ring.mul(&f.coefficients[partner], &f.coefficients[i]);
        if found == ring.mul(&f.coefficients[term], &f.coefficients[j]) {
            terms.push(term);
        } else {
            mismatches += 1;
        }
        has_collisions = mismatches > cutoffs::collision_free_mismatches() + terms.len();
        !has_collisions
    });
    if has_collisions {
        return f.zero_like();
    }

    let guess = f.select(&terms);
    guess.div_monomial(&guess.valuations()).primitive_part()
}
