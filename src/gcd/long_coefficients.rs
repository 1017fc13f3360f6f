//! Gcds in one variable over Z, at a cost that is softly linear in the size of the coefficients.
//!
//! It is the method of `by_primes`, with the primes in batches that double, so that a remainder tree
//! can take all the images of a batch at once.

use crate::algebra::{Control, Result, Ring};
use crate::modular::integers::images_modulo;
use crate::modular::{Place, Remaindering, large_primes};
use crate::poly::{MPoly, Poly, content_of};
use crate::ring::Integers;

/// A gcd of two non-zero polynomials.
#[inline]
pub fn gcd(a: &Poly<Integers>, b: &Poly<Integers>, control: &Control) -> Result<Poly<Integers>> {
    let content = content_of(&Integers, a.coefficients.iter().chain(&b.coefficients));
    let lead = std::cell::LazyCell::new(|| a.lead().gcd(b.lead()));

    let mut primes = large_primes();
    let mut batch_len = 1;
    let mut remaindering = Remaindering::new();
    let mut least_degree = usize::MAX;
    loop {
        let fields: Vec<_> = primes.by_ref().take(batch_len).collect();
        control.reserve::<u64>(&[batch_len, a.len() + b.len()])?;
        batch_len *= 2;

        for (a_image, b_image) in images_modulo(a, &fields).iter().zip(&images_modulo(b, &fields)) {
            control.check()?;
            if a_image.len() < a.len() || b_image.len() < b.len() {
                continue;
            }
            let image = a_image.gcd_with(b_image, control)?;
            if image.is_constant() {
                return Ok(Poly::constant(&Integers, content));
            }
            if image.deg() < least_degree {
                least_degree = image.deg();
                remaindering = Remaindering::new();
            }
            if image.deg() == least_degree {
                remaindering.add(Place { field: *image.ring(), root: 0 }, &[MPoly::from_dense(&image, 0, 1)]);
            }
        }

        let Some(guesses) = remaindering.reconstruct(&Integers, &lead, control)? else { continue };
        let guess = guesses[0].dense_in(0, control)?;
        if a.exact_div(&guess).is_some() && b.exact_div(&guess).is_some() {
            return Ok(guess.map_stored(&Integers, |c| Integers.mul(c, &content)));
        }
    }
}
