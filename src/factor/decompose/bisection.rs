//! Parts the multiplicities by halves, where Yun's loop takes a gcd of the whole radical for each.
//!
//! Let `f'/f = W/V` in lowest terms. A factor of multiplicity m divides `W - m·V'`, so the product
//! of those over a range of m, which costs only modular products, picks out the whole range.
//!
//! V must be monic. The products swell coefficients that can grow, so this is for finite fields.

use std::ops::Range;

use crate::algebra::{Control, GcdDomain, Result};
use crate::cutoffs;
use crate::factorable::Powers;
use crate::poly::{Poly, PolyModulus};

/// Whether bisection applies to this V and beats Yun's loop, in an f of this degree.
pub fn pays<A: GcdDomain>(radical: &Poly<A>, degree: usize) -> bool {
    let ring = radical.ring();
    radical.deg() >= cutoffs::bisected_multiplicities()
        && degree > cutoffs::bisected_mean_multiplicity() * radical.deg()
        // Modulo 2 there is only one multiplicity to find.
        && ring.characteristic().saturating_usize() != 2
        && !ring.shape().grows
        && ring.is_one(radical.lead())
}

/// The factors of V by their multiplicities modulo the characteristic, in an f of this degree.
pub fn decompose<A: GcdDomain>(
    radical: &Poly<A>,
    weighted: &Poly<A>,
    degree: usize,
    control: &Control,
) -> Result<Powers<Poly<A>>> {
    let multiplicity_limit = match radical.ring().characteristic().saturating_usize() {
        0 => usize::MAX,
        p => p,
    };

    let mut found: Powers<Poly<A>> = Vec::new();
    let mut rest =
        Part { divisor: radical.clone(), weighted: weighted.clone(), derivative: radical.derivative() };
    let mut start = 1;
    while rest.divisor.deg() > 0 {
        control.report("square-free decomposition", start, degree)?;

        // The range up to the mean multiplicity costs about as much as one product of f's size.
        let mut unexplained_degree = degree;
        for (g, multiplicity) in &found {
            unexplained_degree -= g.deg() * multiplicity;
        }
        let end = (unexplained_degree / rest.divisor.deg() + 1).min(multiplicity_limit);

        let (inside, outside) = rest.split(start..end, control)?;
        inside.bisect(start..end, &mut found, control)?;
        rest = outside;
        start = end;
    }
    Ok(found)
}

/// A monic divisor of V, with W and V' modulo it.
struct Part<A: GcdDomain> {
    divisor: Poly<A>,
    weighted: Poly<A>,
    derivative: Poly<A>,
}

impl<A: GcdDomain> Part<A> {
    /// The part for a divisor of this one.
    fn restricted_to(&self, divisor: Poly<A>) -> Self {
        let (_, weighted) = self.weighted.div_rem_monic(&divisor);
        let (_, derivative) = self.derivative.div_rem_monic(&divisor);
        Self { divisor, weighted, derivative }
    }

    /// The part whose multiplicities are in the range, and the part whose multiplicities are not.
    fn split(&self, range: Range<usize>, control: &Control) -> Result<(Self, Self)> {
        let ring = self.divisor.ring();
        let modulus = PolyModulus::of_monic(self.divisor.clone());

        let mut product = Poly::one_over(ring);
        for m in range {
            control.check()?;
            let selector = &self.weighted - self.derivative.scaled(&ring.integer(&m.into()));
            product = modulus.mul(&product, &selector);
        }

        let [inside, outside, _] = self.divisor.cofactors(&product, control)?;
        Ok((self.restricted_to(inside), self.restricted_to(outside)))
    }

    /// Adds this part's factors to `found`, given a range that holds all their multiplicities.
    fn bisect(self, range: Range<usize>, found: &mut Powers<Poly<A>>, control: &Control) -> Result<()> {
        if self.divisor.deg() == 0 {
            return Ok(());
        }
        if range.len() == 1 {
            found.push((self.divisor, range.start));
            return Ok(());
        }

        let middle = range.start.midpoint(range.end);
        let (low, high) = self.split(range.start..middle, control)?;
        low.bisect(range.start..middle, found, control)?;
        high.bisect(middle..range.end, found, control)
    }
}
