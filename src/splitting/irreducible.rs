//! The irreducibility test: Ben-Or's for small factors, which most polynomials have, and then Rabin's.

use super::arithmetic::Arithmetic;
use super::frobenius::{Frobenius, iterate};
use crate::algebra::{Control, Result};
use crate::kernel::word::is_prime;

/// `image` is `x^q` modulo f, which has degree at least 2.
pub fn test<P: Arithmetic>(f: &P, modulus: &P::Modulus, image: &P, control: &Control) -> Result<bool> {
    let (n, x) = (f.degree(), f.x());
    let is_coprime = |a: &P| f.gcd(a, control).map(|gcd| gcd.degree() == 0);
    if !is_coprime(&image.sub(&x))? {
        return Ok(false);
    }
    let screened = (2 * n.ilog2() as usize).min(n / 2);
    let frobenius = Frobenius::new(modulus, image, 1, screened, control)?;
    let (mut power, mut product) = (image.clone(), f.one());
    for degree in 2..=screened {
        power = frobenius.apply(modulus, &power, control)?;
        product = P::mul(modulus, &product, &power.sub(&x));
        if (degree.is_power_of_two() || degree == screened) && !is_coprime(&product)? {
            return Ok(false);
        }
    }
    if screened == n / 2 {
        return Ok(true);
    } else if iterate(modulus, image, n, None, control)? != x {
        return Ok(false);
    }
    for prime in (2..n / screened + 1).filter(|&r| n % r == 0 && is_prime(r as u64)) {
        if !is_coprime(&iterate(modulus, image, n / prime, None, control)?.sub(&x))? {
            return Ok(false);
        }
    }
    Ok(true)
}
