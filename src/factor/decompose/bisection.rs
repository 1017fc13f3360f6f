//! Parts the multiplicities by halves, where Yun's loop takes a gcd of the whole radical for each.
//!
//! Let `f'/f = W/V` in lowest terms. A factor of multiplicity m divides `W - m·V'`, so the product
//! of those over a range of m, which costs only modular products, picks out the whole range.

use std::ops::Range;

use crate::algebra::{Control, GcdDomain, Result};
use crate::factorable::Powers;
use crate::poly::{Poly, PolyModulus};

/// A monic divisor of V, with W and V' modulo it.
struct Part<A: GcdDomain> {
    divisor: Poly<A>,
    residues: [Poly<A>; 2],
}

impl<A: GcdDomain> Part<A> {
    /// The divisors whose multiplicities are in the range, and are not.
    fn split(&self, range: Range<usize>, control: &Control) -> Result<[Self; 2]> {
        let ([weighted, derivative], ring) = (&self.residues, self.divisor.ring());
        let (modulus, mut product) = (PolyModulus::of_monic(self.divisor.clone()), Poly::one_over(ring));
        for m in range {
            control.check()?;
            product = modulus.mul(&product, &(weighted - derivative.scaled(&ring.integer(&m.into()))));
        }
        let [inside, outside, _] = self.divisor.cofactors(&product, control)?;
        Ok([inside, outside].map(|divisor| {
            let residues = self.residues.each_ref().map(|r| r.div_rem_monic(&divisor).1);
            Self { divisor, residues }
        }))
    }

    fn bisect(self, range: Range<usize>, found: &mut Powers<Poly<A>>, control: &Control) -> Result<()> {
        if self.divisor.deg() == 0 {
            return Ok(());
        } else if range.len() == 1 {
            found.push((self.divisor, range.start));
            return Ok(());
        }
        let middle = range.start.midpoint(range.end);
        let [low, high] = self.split(range.start..middle, control)?;
        low.bisect(range.start..middle, found, control)?;
        high.bisect(middle..range.end, found, control)
    }
}

/// The factors by their multiplicities modulo the characteristic, in an f of this degree.
pub fn decompose<A: GcdDomain>(
    radical: &Poly<A>,
    weighted: &Poly<A>,
    degree: usize,
    control: &Control,
) -> Result<Powers<Poly<A>>> {
    let residues = [weighted.clone(), radical.derivative()];
    let (mut rest, mut found) = (Part { divisor: radical.clone(), residues }, Powers::<Poly<A>>::new());
    let (p, mut start) = (radical.ring().characteristic().saturating_usize(), 1);
    while rest.divisor.deg() > 0 {
        control.report("square-free decomposition", start, degree)?;
        // The range up to the mean multiplicity costs about as much as one product of f's size.
        let unexplained = degree - found.iter().map(|(g, m)| g.deg() * m).sum::<usize>();
        let end = (unexplained / rest.divisor.deg() + 1).min(if p == 0 { usize::MAX } else { p });
        let low;
        [low, rest] = rest.split(start..end, control)?;
        low.bisect(start..end, &mut found, control)?;
        start = end;
    }
    Ok(found)
}
