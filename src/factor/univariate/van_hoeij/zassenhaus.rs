//! Zassenhaus's method, for a short polynomial with few local factors: lift to Mignotte's bound, and try
//! every subset. That bound is then below the knapsack's precision, and the subsets cost less than its columns.

use super::peeling::{Peeler, Piece, for_each_subset};
use crate::algebra::{Control, Result};
use crate::cutoffs;
use crate::poly::Poly;
use crate::ring::Integers;

/// The normalized irreducible factors. `None` if the method does not suit the piece, or a guess passed its
/// screening but does not divide.
#[inline]
pub fn factor(piece: &mut Piece, control: &Control) -> Result<Option<Vec<Poly<Integers>>>> {
    let bits = piece.bits_for_factors(piece.f.deg());
    if piece.lifted.len() > cutoffs::zassenhaus_factors() || bits > cutoffs::zassenhaus_bits() {
        return Ok(None);
    }
    piece.lift_to(bits, control)?;
    let trace_bits = piece.trace_bits();

    // The smallest subsets come first, so each that is taken is irreducible. So is what they leave.
    let mut peeler = Peeler::new(piece, control)?;
    let mut left = piece.lifted.len();
    for size in 1..=left / 2 {
        for_each_subset(&peeler.remaining(), size, &mut |subset| {
            if 2 * size <= left && piece.has_trace_within(subset, trace_bits) && peeler.try_subset(subset) {
                left -= size;
            }
            Ok(())
        })?;
    }
    let Some((found, rest)) = peeler.finish() else { return Ok(None) };
    Ok(Some(found.into_iter().chain([rest]).map(|piece| piece.f).collect()))
}
