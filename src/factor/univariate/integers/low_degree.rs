//! The rational roots, or the other factors up to a low degree, without the rest of the factorization.
//! After Loos, *Computing Rational Zeros of Integral Polynomials by p-adic Expansion*.
//!
//! Only the local factors of low degree are found, and they are lifted beside one cofactor. The
//! precision grows until each is a true factor, or Mignotte's bound shows that none was missed.

use crate::algebra::{Control, Result, Ring};
use crate::factor::univariate::van_hoeij::{Lifted, Peeler, Piece, for_each_subset, subset_count};
use crate::kernel::word::is_prime;
use crate::poly::Poly;
use crate::ring::{Integers, WordPrimeField};
use crate::{cutoffs, splitting};

type Image = Poly<WordPrimeField>;

/// The normalized irreducible factors of at most a positive degree.
#[inline]
pub fn factors_up_to(f: &Poly<Integers>, degree: usize, control: &Control) -> Result<Vec<Poly<Integers>>> {
    if degree.saturating_mul(cutoffs::low_degree_ratio()) <= f.deg()
        && let Some(factors) = by_lifting(f, degree, control)?
    {
        return Ok(factors);
    }
    let mut factors = super::factor(f, control)?;
    factors.retain(|g| g.deg() <= degree);
    Ok(factors)
}

/// `None` if there are too many subsets to try, or a guess passed its screening but does not divide.
#[inline]
fn by_lifting(f: &Poly<Integers>, degree: usize, control: &Control) -> Result<Option<Vec<Poly<Integers>>>> {
    let (image, mut local) = fewest_local_factors(f, degree, control)?;
    control.announce("p-adic-roots");
    let mut count = local.len();
    let cofactor = image.exact_quotient(&Poly::product_of(image.ring(), local.clone()));
    if !cofactor.is_constant() {
        local.push(cofactor.monic());
    }

    // The first `count` local factors of the rest are those of low degree.
    let mut rest = Piece { f: f.clone(), lifted: Lifted::new(local) };
    let mut factors = Vec::new();
    let mut bits = cutoffs::peeling_spare_bits();
    while count > 0 {
        let enough_bits = rest.bits_for_factors(degree);
        let is_last = 2 * bits >= enough_bits;
        rest.lift_to(if is_last { enough_bits } else { bits }, control)?;

        // A union of local factors is irreducible only if no smaller subset can have been missed.
        let mut peeler = Peeler::new(&rest, control)?;
        for size in 1..=if is_last { degree } else { 1 } {
            let mut candidates = peeler.remaining();
            candidates.retain(|&i| i < count);
            if size > 1 && subset_count(candidates.len(), size) > cutoffs::low_degree_subsets() {
                return Ok(None);
            }
            for_each_subset(&candidates, size, &mut |subset| {
                if subset.iter().map(|&i| rest.lifted.local[i].deg()).sum::<usize>() <= degree {
                    peeler.try_subset(subset);
                }
                control.check()
            })?;
        }

        let Some((found, smaller)) = peeler.finish() else { return Ok(None) };
        count = if is_last { 0 } else { count - found.len() };
        factors.extend(found.into_iter().map(|piece| piece.f));
        rest = smaller;
        bits *= 2;
    }
    Ok(Some(factors))
}

/// An image of f and its monic factors up to a degree, which are all simple. The prime is the best of a
/// few. They start small, where roots cost least, and grow as far as it takes to part the roots.
#[inline]
fn fewest_local_factors(f: &Poly<Integers>, degree: usize, control: &Control) -> Result<(Image, Vec<Image>)> {
    let mut best: Option<(Image, Vec<Image>)> = None;
    let mut lucky = 0;
    let mut p = cutoffs::first_root_prime() as u64;
    loop {
        while !is_prime(p) {
            p += 1;
        }
        control.report("choosing a prime", lucky, cutoffs::root_primes())?;
        let field = WordPrimeField::of_prime(p);
        let image = f.map_stored(&field, |c| field.integer(c));
        let local = if image.len() == f.len() { simple_factors(&image, degree, control)? } else { None };
        let Some(local) = local else {
            p += 1 + p.min(cutoffs::first_lifting_prime() as u64) / 2;
            continue;
        };

        if local.is_empty() {
            return Ok((image, local));
        }
        let winner = best.take().filter(|(_, fewest)| fewest.len() < local.len()).unwrap_or((image, local));
        lucky += 1;
        if lucky == cutoffs::root_primes() {
            return Ok(winner);
        }
        best = Some(winner);
        p += 1;
    }
}

/// The monic factors up to a degree, or `None` if one of them may be repeated.
#[inline]
fn simple_factors(image: &Image, degree: usize, control: &Control) -> Result<Option<Vec<Image>>> {
    let derivative = image.derivative();
    if degree > 1 && !image.gcd_with(&derivative, control)?.is_one() {
        return Ok(None);
    }
    let local = splitting::factors_up_to(image, degree, control)?;
    let product = Poly::product_of(image.ring(), local.clone());
    Ok(product.gcd_with(&derivative, control)?.is_one().then_some(local))
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    #[test]
    fn low_factors_are_those_of_the_whole_factorization() {
        let control = Control::new();
        let mut rng = control.random();
        for round in 0..12 {
            let height = [3, 1 << 40][round % 2];
            let mut f = Poly::from_integers(Integers, [1, 0, -10, 0, 1]);
            for degree in [1, 1, 2, 3, 3, 4, 9] {
                f *= Poly::from_integers(
                    Integers,
                    (0..=degree).map(|_| 2 * rng.random_range(-height..height) + 1),
                );
            }
            let f = f.exact_quotient(&f.gcd(&f.derivative()).unwrap()).primitive_part();

            let mut all = super::super::factor(&f, &control).unwrap();
            all.sort();
            for degree in (1..=4).rev() {
                all.retain(|g| g.deg() <= degree);
                let mut found = by_lifting(&f, degree, &control).unwrap().unwrap();
                found.sort();
                assert_eq!(found, all);
            }
        }
    }
}
