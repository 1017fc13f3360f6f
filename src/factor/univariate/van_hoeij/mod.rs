//! Van Hoeij's algorithm, for a square-free polynomial in one variable over Z.
//!
//! It is in the form of Belabas, van Hoeij, Klüners and Steel: for a true factor g of f, the
//! coefficients of `f·g'/g` are small integers, and they add over products.
//!
//! 1. [`prime`] chooses a prime, and factors f modulo it.
//! 2. [`recombination`] has those local factors [`lifted`], and takes their [`log_derivatives`] `f·g'/g`.
//! 3. [`bounds`] says how many leading bits of a coefficient cancel in the sum for a true factor.
//! 4. [`knapsack`] finds the subsets in which they do.
//!
//! Before that, [`small_factors`] guesses the smallest subsets, and [`peeling`] divides them out. A short
//! polynomial needs only step 1 and [`zassenhaus`].

mod bounds;
pub(crate) mod knapsack;
mod lifted;
mod log_derivatives;
mod peeling;
mod prime;
mod recombination;
mod small_factors;
mod zassenhaus;

pub use lifted::Lifted;
pub use peeling::{Peeler, Piece, for_each_subset, subset_count};

use crate::algebra::{Control, Result};
use crate::poly::Poly;
use crate::ring::Integers;

/// The normalized irreducible factors of a primitive square-free polynomial that x does not divide.
#[inline]
pub fn factor_over_integers(f: &Poly<Integers>, control: &Control) -> Result<Vec<Poly<Integers>>> {
    control.announce("van-hoeij");
    let Some(local) = prime::choose(f, control)? else { return Ok(vec![f.clone()]) };
    let mut whole = Piece { f: f.clone(), lifted: Lifted::new(local.factors) };
    if let Some(factors) = zassenhaus::factor(&mut whole, control)? {
        return Ok(factors);
    }

    let mut factors = Vec::new();
    for piece in small_factors::split(whole, control)? {
        let is_few = piece.lifted.precision > 0 && piece.lifted.len() <= small_factors::LARGEST_SUBSET;
        if is_few && piece.has_no_small_trace() {
            factors.push(piece.f);
        } else {
            factors.append(&mut recombination::recombine(&piece.f, piece.lifted, control)?);
        }
    }
    Ok(factors)
}
