//! The map `D_a` of Weimann, *Bivariate Factorization Using a Critical Fiber*, section 5.1.
//!
//! It is Lecerf's operator D, with the division by F done modulo a power of a prime a of `K[x]`. That
//! needs no regular fibre, but only that a does not divide the leading coefficient of F.

use crate::algebra::{Control, Result};
use crate::extension::Extension;
use crate::factor::bivariate::{Truncation, reserve_for_d, truncated_d};
use crate::factor::curves::perfect::{PerfectField, nth_prime};
use crate::factor::curves::separability;
use crate::poly::{BiPoly, Poly};

/// The map `D_a` of section 5.1: for each G, a polynomial that is linear in G and vanishes exactly
/// when the residues of `G/F` have derivative zero. F is primitive and separable in y.
///
/// It is the remainder of D(G) by F modulo a power of a, followed by the part of the quotient that
/// an exact one could not have. The prime a is x, unless that divides the leading coefficient of F.
/// The map `N_a` is [`operator_n`](crate::factor::bivariate::operator_n) on the kernel of this one.
pub fn operator_d<K: PerfectField>(
    f: &BiPoly<K>,
    numerators: &[BiPoly<K>],
    control: &Control,
) -> Result<Vec<BiPoly<K>>> {
    control.run(|| {
        separability::require_primitive_and_separable(f, control)?;
        images_under_d(f, numerators, control)
    })
}

/// [`operator_d`] for an f that is known to be fit for it.
pub fn images_under_d<K: PerfectField>(
    f: &BiPoly<K>,
    numerators: &[BiPoly<K>],
    control: &Control,
) -> Result<Vec<BiPoly<K>>> {
    reserve_for_d(f, numerators.len(), control)?;

    let a = prime_not_dividing(f.lead(), control)?;
    let power_of_degree = |degree: usize| a.pow(degree.div_ceil(a.deg()));
    let quotient_bound = power_of_degree(2 * f.deg_x());
    let modulus = power_of_degree(3 * f.deg_x() + a.deg());

    // The modulus is no prime, so this is only a ring. The leading coefficient is a unit in it.
    let ring = Extension::of_irreducible(&modulus, "x");
    let truncation = Truncation {
        ring: &ring,
        lead_inverse: f.lead().inverse_mod(&modulus)?,
        reduce: &|row| ring.reduce(row),
        excess: &|row| row.div_rem_monic(&quotient_bound).0,
    };
    truncated_d(f, numerators, &truncation, control)
}

/// A monic prime of `K[x]` that does not divide a non-zero polynomial. It is x if that will do.
fn prime_not_dividing<K: PerfectField>(lead: &Poly<K>, control: &Control) -> Result<Poly<K>> {
    let mut prime = Poly::variable_over(lead.ring().clone());
    let mut index = 0;
    while lead.div_rem_monic(&prime).1.is_zero() {
        prime = nth_prime(lead.ring(), index, 1, control)?;
        index += 1;
    }
    Ok(prime)
}
