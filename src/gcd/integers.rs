//! Gcds and cofactors in several variables over Z, by the method of `by_primes`.
//!
//! Each prime gives the cofactors too. So the gcd can be proved without a division: once the modulus
//! is larger than `a - gcd·cofactor` can be, that is zero.

use super::heuristic;
use crate::algebra::{Control, Field, Integer, Result, Ring, kind};
use crate::cutoffs;
use crate::factorable::{GcdAlgorithm, Solver};
use crate::modular::integers::norm_bits;
use crate::modular::reconstruct::{LARGE_PRIME_BITS, balanced};
use crate::modular::{Order, Place, Reducer, Remaindering, large_primes};
use crate::poly::{Cofactors, MPoly};
use crate::ring::{Integers, WordPrimeField};

/// The images at the places whose gcds have the least leading monomial.
struct Luckiest {
    monomial: Vec<usize>,
    gcds: Remaindering,
    /// The quotients by the monic gcd, at each place.
    quotients: Vec<(Place, [MPoly<WordPrimeField>; 2])>,
}

/// The normalized gcd of two non-zero polynomials, and their quotients by it.
#[inline]
pub fn cofactors(
    a: &MPoly<Integers>,
    b: &MPoly<Integers>,
    algorithm: GcdAlgorithm,
    control: &Control,
) -> Result<Cofactors<MPoly<Integers>>> {
    if algorithm == GcdAlgorithm::Auto
        && let Some(cofactors) = heuristic::cofactors(a, b, control)?
    {
        return Ok(cofactors);
    }
    let content = a.content().value.gcd(&b.content().value);
    let lead = a.coefficients[0].gcd(&b.coefficients[0]);
    let operand_bits = Integers.height_bits(a).max(Integers.height_bits(b));

    let mut reducers = [Reducer::new(a), Reducer::new(b)];
    let mut luckiest: Option<Luckiest> = None;
    for field in large_primes() {
        if field.integer(&a.coefficients[0]) == 0 || field.integer(&b.coefficients[0]) == 0 {
            continue;
        }
        let place = Place { field, root: 0 };
        let [a_image, b_image] = reducers.each_mut().map(|reducer| reducer.at(place));
        let [image, first, second] = kind::Finite::cofactors(&a_image, &b_image, algorithm, control)?;
        if image.is_constant() {
            return Ok([a.constant_like(content.clone()), a.divided(&content), b.divided(&content)]);
        }

        let monomial: Vec<_> = image.exponents(0).collect();
        luckiest.take_if(|kept| kept.monomial > monomial);
        let fresh =
            || Luckiest { monomial: monomial.clone(), gcds: Remaindering::new(), quotients: Vec::new() };
        let kept = luckiest.get_or_insert_with(fresh);
        if kept.monomial < monomial {
            continue;
        }
        let products = image.term_count() * (first.term_count() + second.term_count());
        kept.gcds.add(place, &[image]);
        kept.quotients.push((place, [first, second]));

        let Some(guesses) = kept.gcds.reconstruct(&Integers, &lead, control)? else { continue };
        let gcd = guesses[0].scaled(&content);
        let missing_primes =
            (operand_bits + 2).saturating_sub(kept.gcds.modulus_bits()).div_ceil(LARGE_PRIME_BITS);
        if missing_primes == 0
            && let Some([first, second]) = kept.proved_quotients(&gcd, operand_bits)
        {
            return Ok([gcd, first, second]);
        }

        // Otherwise divisions prove it, unless more primes cost less.
        let cost_of_prime = (a.term_count() + b.term_count()) * cutoffs::long_products_per_image_term();
        let is_overdue = kept.gcds.modulus_bits() > 2 * operand_bits + 4 * LARGE_PRIME_BITS;
        if (is_overdue || products < missing_primes.max(1) * cost_of_prime)
            && let Some(first) = a.exact_div_with(&gcd, usize::MAX, control)?
            && let Some(second) = b.exact_div_with(&gcd, usize::MAX, control)?
        {
            return Ok([gcd, first, second]);
        }
    }
    unreachable!("only finitely many primes are unlucky")
}

impl Luckiest {
    /// The quotients by a multiple of the remaindered gcd, if their sizes prove them.
    #[inline]
    fn proved_quotients(&self, gcd: &MPoly<Integers>, operand_bits: usize) -> Option<[MPoly<Integers>; 2]> {
        let mut remaindering = Remaindering::new();
        for (place, quotients) in &self.quotients {
            let inverse = place.field.inv(&place.field.integer(&gcd.coefficients[0]))?;
            remaindering.add(*place, &quotients.each_ref().map(|quotient| quotient.scaled(&inverse)));
        }
        let modulus = remaindering.modulus().clone();
        let lifted =
            |i: usize| remaindering.residues()[i].map_stored(&Integers, |c| balanced(c.clone(), &modulus));
        let quotients = [0, 1].map(lifted);

        // By Cauchy's inequality, no coefficient of a product exceeds the product of the Euclidean norms.
        let square_bits =
            |f: &MPoly<Integers>| norm_bits(&f.coefficients.iter().map(|c| c * c).collect::<Vec<Integer>>());
        let product_bits =
            (square_bits(gcd) + square_bits(&quotients[0]).max(square_bits(&quotients[1]))).div_ceil(2);
        (product_bits.max(operand_bits) + 2 <= modulus.bits()).then_some(quotients)
    }
}
