//! Gcds of short polynomials over Z with long coefficients, by a sequence of pseudo-remainders.
//!
//! A few steps lengthen the coefficients only a few times, and cost less than the primes for one of them.

use crate::algebra::{Control, Integer, Result};
use crate::poly::{Poly, content_of};
use crate::ring::Integers;

/// A gcd of two non-zero polynomials.
#[inline]
pub fn gcd(mut a: Poly<Integers>, mut b: Poly<Integers>, control: &Control) -> Result<Poly<Integers>> {
    let content = content_of(&Integers, a.coefficients.iter().chain(&b.coefficients));
    loop {
        // Each step cancels the leading term with the least multipliers.
        while a.len() >= b.len() {
            control.check()?;
            let common = a.lead().gcd(b.lead());
            let multiplier: Integer = -(a.lead() / &common);
            let offset = a.len() - b.len();
            a = a.scaled(&(b.lead() / &common));
            a.add_scaled(&b, &multiplier, offset);
        }
        match a.len() {
            0 => return Ok(b.primitive_part().scaled(&content)),
            1 => return Ok(Poly::constant(&Integers, content)),
            _ => (a, b) = (b, a.primitive_part()),
        }
    }
}
