//! Bivariate resultants from their values at points and primes, after Collins, *The Calculation of
//! Multivariate Polynomial Resultants*.
//!
//! The resultant commutes with any evaluation or reduction that keeps both degrees in y. Bounds on its
//! degree and its coefficients say how many images determine it, so nothing is left to verify.

use crate::algebra::{Control, FiniteField, Integer, Result, Ring};
use crate::extension::Embedding;
use crate::modular::integers::norm_bits;
use crate::modular::reconstruct::balanced;
use crate::modular::{Place, Remaindering, Sampler, large_primes};
use crate::poly::{BiPoly, MPoly, Points, Poly};
use crate::ring::Integers;

/// The resultant in y of two non-zero polynomials over a finite field.
#[inline(never)]
pub fn bivariate_resultant<F: FiniteField>(
    a: &BiPoly<F>,
    b: &BiPoly<F>,
    control: &Control,
) -> Result<Poly<F>> {
    // Twice the points to interpolate at and the roots of the leading coefficients together.
    let needed = 2 * (a.deg_x() * b.len() + b.deg_x() * a.len() + 1);
    control.reserve::<F::Element>(&[needed, a.len() + b.len(), 2])?;
    if Embedding::is_needless(a.base(), needed) {
        return by_points(a, b, control);
    }
    let embedding = Embedding::with_elements(a.base(), needed, control)?;
    embedding.solve(&[a, b], |[a, b]| by_points(a, b, control))
}

/// The same over a field that has enough points.
#[inline(never)]
fn by_points<F: FiniteField>(a: &BiPoly<F>, b: &BiPoly<F>, control: &Control) -> Result<Poly<F>> {
    let field = a.base();
    let degree_bound = a.deg_x() * b.deg() + b.deg_x() * a.deg();
    let both_leads = a.lead() * b.lead();
    let points = Sampler::new(field, control).non_roots(&both_leads, degree_bound + 1);
    let points = Points::new(field, points);

    let pairs: Vec<_> = a.fibres(&points).into_iter().zip(b.fibres(&points)).collect();
    let work = pairs.len() * a.len() * b.len();
    let values = control.map(&pairs, work, |(a, b)| Ok(Poly::from(a.resultant_with(b, control)?)))?;
    Ok(BiPoly::from_fibres(&points, &values).get(0))
}

/// The resultant in y of two non-zero polynomials over Z.
#[inline]
pub fn resultant_by_primes(
    a: &BiPoly<Integers>,
    b: &BiPoly<Integers>,
    control: &Control,
) -> Result<Poly<Integers>> {
    // Hadamard's bound on Sylvester's determinant, with room for the sign.
    let bits = sylvester_row_bits(a) * b.deg() + sylvester_row_bits(b) * a.deg() + 2;

    let mut remaindering = Remaindering::new();
    for field in large_primes() {
        control.report("resultant", remaindering.modulus_bits(), bits)?;
        let reduce = |f: &BiPoly<Integers>| f.map_base(&field, |c| field.integer(c));
        let a_image = reduce(a);
        let b_image = reduce(b);
        if a_image.len() < a.len() || b_image.len() < b.len() {
            continue;
        }

        let resultant = bivariate_resultant(&a_image, &b_image, control)?;
        remaindering.add(Place { field, root: 0 }, &[MPoly::from_dense(&resultant, 0, 1)]);
        if remaindering.modulus_bits() > bits {
            break;
        }
    }

    let residue = remaindering.residues()[0].dense_in(0, control)?;
    Ok(residue.map_stored(&Integers, |c| balanced(c.clone(), remaindering.modulus())))
}

/// The bits of the Euclidean length of f's row in Sylvester's matrix, where each entry, which is a
/// polynomial in x, counts as the sum of its coefficients' magnitudes.
#[inline]
fn sylvester_row_bits(f: &BiPoly<Integers>) -> usize {
    let mut squares = Vec::with_capacity(f.len());
    for entry in &f.coefficients {
        let norm: Integer = entry.coefficients.iter().map(Integer::abs).sum();
        squares.push(norm.pow(2));
    }
    norm_bits(&squares).div_ceil(2)
}
