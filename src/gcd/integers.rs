//! Gcds and cofactors in several variables over Z, by the method of `by_primes`.
//!
//! Each prime gives the cofactors too. So the gcd can be proved without a division: once the modulus
//! is larger than `a - gcd·cofactor` can be, that is zero. Once all three are known, the primes that are still
//! missing for that need only check the products.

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
    let keeps_leads = |field: &WordPrimeField| [a, b].iter().all(|f| field.integer(&f.coefficients[0]) != 0);
    let mut places = large_primes().filter(keeps_leads).map(|field| Place { field, root: 0 });
    while let Some(place) = places.next() {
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
        let modulus_bits = kept.gcds.modulus_bits();
        let missing_primes = (operand_bits + 2).saturating_sub(modulus_bits).div_ceil(LARGE_PRIME_BITS);
        let cost_of_prime = (a.term_count() + b.term_count()) * cutoffs::long_products_per_image_term();
        let prefers_division = products < missing_primes.max(1) * cost_of_prime;

        let may_hold_quotients = modulus_bits + Integers.height_bits(&gcd) >= operand_bits;
        if (missing_primes == 0 || may_hold_quotients && !prefers_division)
            && let Some(quotients) = kept.quotients_by(&gcd)
        {
            let missing_bits =
                (product_bits(&gcd, &quotients).max(operand_bits) + 2).saturating_sub(modulus_bits);
            let further_places = places.by_ref().take(missing_bits.div_ceil(LARGE_PRIME_BITS));
            if are_products_at(further_places, &mut reducers, &gcd, &quotients, control)? {
                let [first, second] = quotients;
                return Ok([gcd, first, second]);
            }
        }

        let is_overdue = modulus_bits > 2 * operand_bits + 4 * LARGE_PRIME_BITS;
        if (is_overdue || prefers_division)
            && let Some(first) = a.exact_div_with(&gcd, usize::MAX, control)?
            && let Some(second) = b.exact_div_with(&gcd, usize::MAX, control)?
        {
            return Ok([gcd, first, second]);
        }
    }
    unreachable!("only finitely many primes are unlucky")
}

impl Luckiest {
    /// Guesses at the quotients by a multiple of the remaindered gcd, unless they fill the modulus. They are
    /// right at every place so far.
    #[inline]
    fn quotients_by(&self, gcd: &MPoly<Integers>) -> Option<[MPoly<Integers>; 2]> {
        let mut remaindering = Remaindering::new();
        for (place, quotients) in &self.quotients {
            let inverse = place.field.inv(&place.field.integer(&gcd.coefficients[0]))?;
            remaindering.add(*place, &quotients.each_ref().map(|quotient| quotient.scaled(&inverse)));
        }
        let modulus = remaindering.modulus().clone();
        let lifted =
            |i: usize| remaindering.residues()[i].map_stored(&Integers, |c| balanced(c.clone(), &modulus));
        let quotients = [0, 1].map(lifted);
        let bits = Integers.height_bits(&quotients[0]).max(Integers.height_bits(&quotients[1]));
        (bits + cutoffs::spare_bits() <= modulus.bits()).then_some(quotients)
    }
}

/// A bound on the bits in the gcd's product with either quotient. By Cauchy's inequality, no coefficient
/// exceeds the product of the Euclidean norms.
#[inline]
fn product_bits(gcd: &MPoly<Integers>, [first, second]: &[MPoly<Integers>; 2]) -> usize {
    let square_bits =
        |f: &MPoly<Integers>| norm_bits(&f.coefficients.iter().map(|c| c * c).collect::<Vec<Integer>>());
    (square_bits(gcd) + square_bits(first).max(square_bits(second))).div_ceil(2)
}

/// Whether each operand is the gcd times its quotient at some places.
#[inline]
fn are_products_at(
    places: impl Iterator<Item = Place>,
    operands: &mut [Reducer<Integers>; 2],
    gcd: &MPoly<Integers>,
    quotients: &[MPoly<Integers>; 2],
    control: &Control,
) -> Result<bool> {
    let mut gcd = Reducer::new(gcd);
    let mut quotients = quotients.each_ref().map(Reducer::new);
    for place in places {
        control.check()?;
        let gcd_image = gcd.at(place);
        for (operand, quotient) in operands.iter_mut().zip(&mut quotients) {
            let powers = [(gcd_image.clone(), 1), (quotient.at(place), 1)];
            if !operand.at(place).is_product(&powers, control)? {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
