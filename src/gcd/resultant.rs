//! Resultants in two variables, from their values at points and primes (Collins).

use crate::algebra::{Control, FiniteField, Integer, Result, Ring};
use crate::extension::{Embedding, GaloisField};
use crate::modular::Sampler;
use crate::modular::integers::norm_bits;
use crate::modular::order::{Place, Residuals};
use crate::modular::reconstruct::{balanced, large_primes};
use crate::poly::{BiPoly, MPoly, Points, Poly};
use crate::ring::Integers;

/// The resultant in y of two non-zero polynomials.
pub fn bivariate_resultant<F: FiniteField>(
    a: &BiPoly<F>,
    b: &BiPoly<F>,
    control: &Control,
) -> Result<Poly<F>> {
    let needed = 2 * (a.deg_x() * b.len() + b.deg_x() * a.len() + 1);
    control.reserve::<F::Element>(&[needed, a.len() + b.len(), 2])?;
    if Embedding::is_needless(a.base(), needed) {
        return by_points(a, b, control);
    }
    let embedding = Embedding::with_elements(a.base(), needed, control)?;
    Ok(in_extension(&embedding.up_bivariate(a), &embedding.up_bivariate(b), control)?
        .map_stored(a.base(), |c| embedding.down(c)))
}

#[inline(never)]
fn in_extension(
    a: &BiPoly<GaloisField>,
    b: &BiPoly<GaloisField>,
    control: &Control,
) -> Result<Poly<GaloisField>> {
    by_points(a, b, control)
}

fn by_points<F: FiniteField>(a: &BiPoly<F>, b: &BiPoly<F>, control: &Control) -> Result<Poly<F>> {
    let (field, leads, count) =
        (a.base(), a.lead() * b.lead(), a.deg_x() * b.deg() + b.deg_x() * a.deg() + 1);
    let points = Points::new(
        field,
        Sampler::new(field, control).filter(|x| !field.is_zero(&leads.at(x))).take(count).collect(),
    );
    let pairs: Vec<_> = a.fibres(&points).into_iter().zip(b.fibres(&points)).collect();
    let values = control
        .map(&pairs, count * a.len() * b.len(), |(f, g)| Ok(Poly::from(f.resultant_with(g, control)?)))?;
    Ok(BiPoly::from_fibres(&points, &values).get(0))
}

/// The same over Z, with as many primes as Hadamard's bound asks for.
#[inline]
pub fn resultant_by_primes(
    a: &BiPoly<Integers>,
    b: &BiPoly<Integers>,
    control: &Control,
) -> Result<Poly<Integers>> {
    let row_bits = |f: &BiPoly<Integers>| {
        let squares: Vec<_> = f
            .coefficients
            .iter()
            .map(|row| row.coefficients.iter().map(Integer::abs).sum::<Integer>().pow(2))
            .collect();
        norm_bits(&squares).div_ceil(2)
    };
    let (bits, mut residuals) = (row_bits(a) * b.deg() + row_bits(b) * a.deg() + 2, Residuals::new());
    for field in large_primes() {
        control.report("resultant", residuals.modulus().bits(), bits)?;
        let [left, right] = [a, b].map(|f| f.map_base(&field, |c| field.integer(c)));
        if left.len() == a.len() && right.len() == b.len() {
            residuals.add(
                Place { field, root: 0 },
                &[MPoly::from_dense(&bivariate_resultant(&left, &right, control)?, 0, 1)],
            );
        }
        if residuals.modulus().bits() > bits {
            break;
        }
    }
    Ok(residuals.polynomials()[0]
        .dense_in(0, control)?
        .map_stored(&Integers, |c| balanced(c.clone(), residuals.modulus())))
}
