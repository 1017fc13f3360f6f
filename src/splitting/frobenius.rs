//! Powers of the Frobenius map modulo a polynomial (von zur Gathen and Shoup, *Computing Frobenius
//! Maps and Factoring Polynomials*).

use super::arithmetic::Arithmetic;
use crate::algebra::{Control, Integer, Result};

/// The map `a ↦ a^(q^k)`, by whichever way is cheaper.
pub enum Frobenius<P: Arithmetic> {
    Powering(Integer),
    Composition(P::Composer),
}

impl<P: Arithmetic> Frobenius<P> {
    /// `image` is `x^(q^k)`, and the map will be applied about `uses` times.
    pub fn new(modulus: &P::Modulus, image: &P, k: usize, uses: usize, control: &Control) -> Result<Self> {
        let order = image.field_order();
        let products =
            (order.bits() - 1 + (order.bit(0) as usize * order.bits()).div_ceil(5)).saturating_mul(k);
        let composer = P::composer(modulus, image, uses, products, control)?;
        Ok(composer.map_or_else(|| Self::Powering(order.pow(k)), Self::Composition))
    }

    pub fn apply(&self, modulus: &P::Modulus, a: &P, control: &Control) -> Result<P> {
        match self {
            Self::Powering(exponent) => P::pow(modulus, a, exponent, control),
            Self::Composition(composer) => P::compose(modulus, composer, a, control),
        }
    }
}

/// `x^(q^k)`, or if `a` is given the sum of its first k conjugates, by doubling k. `image` is `x^q`.
pub fn iterate<P: Arithmetic>(
    modulus: &P::Modulus,
    image: &P,
    k: usize,
    a: Option<&P>,
    control: &Control,
) -> Result<P> {
    let odd_steps = k.count_ones() as usize - 1;
    let single =
        (odd_steps > 0).then(|| Frobenius::new(modulus, image, 1, 2 * odd_steps, control)).transpose()?;
    let (mut power, mut sum) = (image.clone(), a.cloned());
    for bit in (0..k.ilog2()).rev() {
        let double = Frobenius::new(modulus, &power, k >> (bit + 1), 1 + a.iter().len(), control)?;
        let single = single.as_ref().filter(|_| k >> bit & 1 == 1);
        if let (Some(sum), Some(a)) = (&mut sum, a) {
            *sum = sum.add(&double.apply(modulus, sum, control)?);
            if let Some(single) = single {
                *sum = a.add(&single.apply(modulus, sum, control)?);
            }
        }
        if bit > 0 || a.is_none() {
            power = [&double]
                .into_iter()
                .chain(single)
                .try_fold(power, |power, map| map.apply(modulus, &power, control))?;
        }
    }
    Ok(sum.unwrap_or(power))
}
