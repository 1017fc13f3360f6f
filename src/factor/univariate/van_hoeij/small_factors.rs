//! Over Z, takes off the true factors that few local factors make up, before any lattice is reduced.
//!
//! A product of many small factors has huge coefficients and hundreds of local factors, but each true
//! factor has neither. Two searches use that:
//!
//! - At the precision that one factor needs, the trace of a true subset is a fraction of small height.
//! - At the knapsack's precision, the fractions of a true subset add up to nearly an integer. Sorted
//!   sums of one or two then meet in the middle (Horowitz and Sahni).
//!
//! Neither needs to be complete: every piece, found or left, goes on to be recombined.

use rand::RngExt;

use super::bounds::LogDerivativeBounds;
use super::log_derivatives::{LogDerivatives, coefficients_by_size};
use super::peeling::{Peeler, Piece, for_each_subset, subset_count};
use super::recombination::first_round;
use crate::algebra::{Control, Integer, Result, half_gcd};
use crate::cutoffs;
use crate::modular::integers::height_bits;
use crate::poly::Poly;
use crate::ring::IntegersModulo;

/// The most local factors in a piece that is found.
pub const LARGEST_SUBSET: usize = 4;
/// The bits in the random weight of a column.
const WEIGHT_BITS: u32 = 8;

/// Pieces whose product is the whole. None is constant.
#[inline]
pub fn split(mut rest: Piece, control: &Control) -> Result<Vec<Piece>> {
    let mut pieces = Vec::new();
    let is_crowded = |piece: &Piece| piece.lifted.len() > cutoffs::subset_search();
    let knapsack_bits =
        |piece: &Piece| first_round(&LogDerivativeBounds::new(&piece.f), piece.f.deg(), piece.lifted.len()).1;

    // If each local factor is a true one, it has about its share of the height. A fraction takes twice that.
    let height = height_bits(&rest.f.coefficients);
    let share = height.div_ceil(rest.lifted.len());
    for doublings in 1..=cutoffs::low_precisions() {
        if !is_crowded(&rest) {
            break;
        }
        let bits = (share << doublings) + cutoffs::peeling_spare_bits();
        let full_bits = knapsack_bits(&rest);
        if bits * cutoffs::low_precision_ratio() > full_bits {
            break;
        }
        rest.lift_to(bits, control)?;
        let most_subsets = affordable_subsets(&rest, bits, full_bits);
        if let Some((mut found, smaller)) = by_small_traces(&rest, most_subsets, control)?.finish() {
            pieces.append(&mut found);
            rest = smaller;
        }
    }

    if is_crowded(&rest) {
        let image = rest.lift_to(knapsack_bits(&rest), control)?;
        if let Some(fractions) = mixed_column(&rest, &image, &LogDerivativeBounds::new(&rest.f), control)
            && let Some((mut found, smaller)) = by_matching_sums(&rest, &fractions, control)?.finish()
        {
            pieces.append(&mut found);
            rest = smaller;
        }
    }
    if !rest.f.is_constant() {
        pieces.push(rest);
    }
    Ok(pieces)
}

/// How many traces of so many bits can be tested in a small part of the time that the full lifting takes.
fn affordable_subsets(piece: &Piece, bits: usize, full_bits: usize) -> usize {
    let digits = piece.lifted.precision_for(full_bits);
    let levels = piece.lifted.len().ilog2() as usize;
    let lifting = piece.f.deg() * levels * digits * digits.min(2 * cutoffs::wide_strip());
    lifting / (cutoffs::digit_products_per_trace_bit() * bits)
}

/// Tries the subsets whose trace is a fraction of markedly smaller height than most.
#[inline]
fn by_small_traces<'a>(piece: &'a Piece, most_subsets: usize, control: &Control) -> Result<Peeler<'a>> {
    let modulus = piece.lifted.factors[0].ring().modulus();
    let most_bits = (modulus.bits() - cutoffs::peeling_spare_bits() / 4) / 2;
    let bound = Integer::ONE << most_bits;

    let mut peeler = Peeler::new(piece, control)?;
    for size in 1..=LARGEST_SUBSET {
        // Only a success shows that the precision is enough for the larger subsets.
        let remaining = peeler.remaining();
        let is_promising = remaining.len() < piece.lifted.len() && 2 * size <= remaining.len();
        if size > 1 && !(is_promising && subset_count(remaining.len(), size) <= most_subsets) {
            break;
        }
        for_each_subset(&remaining, size, &mut |subset| {
            if peeler.is_free(subset) {
                let (_, denominator) = half_gcd::first_remainder(modulus, piece.trace(subset), &bound);
                if denominator.bits() <= most_bits {
                    peeler.try_subset(subset);
                }
            }
            control.check()
        })?;
    }
    Ok(peeler)
}

/// For each local factor, a word of a random combination of the first columns. A true sum is within a
/// few weights of a multiple of 2^64. `None` if no column has a word of usable bits.
#[inline]
fn mixed_column(
    piece: &Piece,
    image: &Poly<IntegersModulo>,
    bounds: &LogDerivativeBounds,
    control: &Control,
) -> Option<Vec<u64>> {
    let modulus = image.ring().modulus();
    let degree = piece.f.deg();
    let mut log_derivatives = LogDerivatives::new(image, &piece.lifted.factors);
    let mut rng = control.random();

    let mut mixed = None;
    for coefficient in coefficients_by_size(bounds, degree, degree.div_ceil(2)).take(cutoffs::mixed_columns())
    {
        if coefficient.bound + f64::from(u64::BITS) >= modulus.bits() as f64 {
            continue;
        }
        let weight: u64 = rng.random_range(1..1 << WEIGHT_BITS);
        let sums = mixed.get_or_insert_with(|| vec![0u64; piece.lifted.len()]);
        for (sum, residue) in sums.iter_mut().zip(log_derivatives.residues(coefficient)) {
            let fraction = ((residue << u64::BITS as usize) / modulus).to_u64().unwrap_or(0);
            *sum = sum.wrapping_add(fraction.wrapping_mul(weight));
        }
    }
    mixed
}

/// Tries the subsets whose fractions add up to nearly an integer, the smallest first.
#[inline]
fn by_matching_sums<'a>(piece: &'a Piece, fractions: &[u64], control: &Control) -> Result<Peeler<'a>> {
    let mut peeler = Peeler::new(piece, control)?;
    // With a symmetry, many subsets match that are not factors. They are left to the lattice.
    let mut failures = 0;
    for size in 1..=LARGEST_SUBSET {
        let remaining = peeler.remaining();
        if 2 * size > remaining.len() {
            break;
        }
        for subset in matching_subsets(fractions, &remaining, size, control)? {
            if peeler.is_free(&subset) && !peeler.try_subset(&subset) {
                failures += 1;
            }
            if failures > cutoffs::false_matches() {
                return Ok(peeler);
            }
        }
    }
    Ok(peeler)
}

/// Subsets of one size whose fractions add up to nearly an integer. The search ends early if there are
/// far more than could be true factors.
fn matching_subsets(
    fractions: &[u64],
    items: &[usize],
    size: usize,
    control: &Control,
) -> Result<Vec<Vec<usize>>> {
    const HALF: usize = LARGEST_SUBSET / 2;
    let tolerance = (((size + 1) * cutoffs::mixed_columns()) as u64) << WEIGHT_BITS;
    let sum = |subset: &[usize]| subset.iter().fold(0u64, |sum, &i| sum.wrapping_add(fractions[i]));

    let upper_size = size / 2;
    control.reserve::<(u64, [usize; HALF])>(&[subset_count(items.len(), upper_size)])?;
    let mut uppers = Vec::new();
    for_each_subset(items, upper_size, &mut |subset| {
        let mut members = [usize::MAX; HALF];
        members[..upper_size].copy_from_slice(subset);
        uppers.push((sum(subset), members));
        Ok(())
    })?;
    uppers.sort_unstable_by_key(|&(sum, _)| sum);

    let mut matches = Vec::new();
    let mut visits_left = items.len() << LARGEST_SUBSET;
    for_each_subset(items, size - upper_size, &mut |lower| {
        let least = sum(lower).wrapping_add(tolerance).wrapping_neg();
        let first = uppers.partition_point(|&(sum, _)| sum < least);
        for (sum, upper) in uppers[first..].iter().chain(&uppers[..first]) {
            if sum.wrapping_sub(least) > 2 * tolerance || visits_left == 0 {
                break;
            }
            visits_left -= 1;
            if lower[lower.len() - 1] < upper[0] {
                matches.push([lower, &upper[..upper_size]].concat());
            }
        }
        Ok(())
    })?;
    control.check()?;
    Ok(matches)
}
