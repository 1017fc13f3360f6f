//! The objects of Lecerf's recombination: the polynomials 𝔊ᵢ, and the operators D and N.
//!
//! For G of degree below that of F in y, let ρ be the residues of `G/F` at the roots of F. A
//! combination of the 𝔊ᵢ comes from true factors exactly when all its residues are constants. D(G)
//! vanishes when their derivatives do, and N(G) when they lie in the prime field.

use crate::algebra::{Control, Error, Field, FiniteField, Result, same_ring};
use crate::cutoffs;
use crate::poly::{BiPoly, Poly, PolyModulus};

pub(crate) fn require_regular<F: Field>(f: &BiPoly<F>, control: &Control) -> Result<()> {
    let fibre = f.column(0);
    match !f.is_constant() && fibre.deg() == f.deg() && fibre.gcd_with(&fibre.derivative(), control)?.is_one()
    {
        true => Ok(()),
        false => Err(Error::invalid(
            "the fibre at x = 0 must be separable, and have the full, positive degree in y",
        )),
    }
}

/// `𝔊ᵢ = (F/𝔉ᵢ)·∂𝔉ᵢ/∂y` modulo `x^(d_x + 1)`, for monic factors 𝔉ᵢ lifted to at least that precision.
pub fn log_derivatives<F: Field>(
    f: &BiPoly<F>,
    lifted: &[BiPoly<F>],
    control: &Control,
) -> Result<Vec<BiPoly<F>>> {
    let series = f.to_series(f.deg_x() + 1);
    control.reserve::<F::Element>(&[f.area(), lifted.len(), 2])?;
    control.map(lifted, f.area() * lifted.len(), |g| {
        same_ring(f.ring(), g.ring())?;
        if g.is_zero() || !g.lead().is_one() {
            return Err(Error::invalid("a lifted factor must be monic in y"));
        }
        let g = g.to_series(f.deg_x() + 1);
        Ok(BiPoly::from_series(series.quotient_by(&g, g.lead()) * g.derivative()))
    })
}

/// The polynomials a, b and c for which `D(G) = a·∂G/∂x - b·∂G/∂y - c·G` modulo F, from the first
/// and second derivatives of F.
pub fn d_coefficients<R: crate::algebra::Ring>([f_x, f_y]: [&Poly<R>; 2], f_xy: &Poly<R>) -> [Poly<R>; 3] {
    [f_y * f_y, f_x * f_y, f_xy * f_y - f_y.derivative() * f_x]
}

pub fn apply_d<R: crate::algebra::Ring>([a, b, c]: &[Poly<R>; 3], g: &Poly<R>, g_x: &Poly<R>) -> Poly<R> {
    a * g_x - b * g.derivative() - c * g
}

/// For each G, a polynomial that is linear in G and vanishes exactly when D(G) does.
///
/// D(G) is a remainder by F in `K(x)[y]`, whose denominators would swell. So the division is done in
/// `K[[x]][y]` modulo `x^(3·d_x)`. The result holds the remainder in its first `d_y` rows, and after
/// them the part of the quotient that an exact one could not have: its terms from `x^(2·d_x)` on.
pub fn operator_d<F: Field>(
    f: &BiPoly<F>,
    numerators: &[BiPoly<F>],
    control: &Control,
) -> Result<Vec<BiPoly<F>>> {
    require_regular(f, control)?;
    let (precision, f_x) = ((3 * f.deg_x()).max(1), f.derivative_x());
    control.reserve::<F::Element>(&[f.area(), 9, numerators.len() + cutoffs::WORKING_COPIES])?;
    let coefficients = d_coefficients([&f_x, &f.derivative()], &f_x.derivative());
    let (series, inverse) = (f.to_series(precision), f.lead().inverse_series(precision)?);
    control.map(numerators, 9 * f.area() * numerators.len(), |g| {
        same_ring(f.ring(), g.ring())?;
        if g.deg_x() > f.deg_x() || g.len() > f.deg() {
            return Err(Error::invalid("a numerator must have degree at most d_x in x, and below d_y in y"));
        }
        let mut remainder = apply_d(&coefficients, g, &g.derivative_x()).to_series(precision);
        let quotient = BiPoly::from_series(remainder.reduce_by(&series, &inverse));
        Ok(BiPoly::from_series(remainder)
            + quotient.map_rows(|row| row.shifted_down(2 * f.deg_x())).shifted_up(f.deg()))
    })
}

/// D(G) at a point x where the leading coefficient of F does not vanish.
pub(crate) fn d_at<F: Field>(
    f: &BiPoly<F>,
    numerators: &[BiPoly<F>],
    x: &F::Element,
    control: &Control,
) -> Result<Vec<Vec<F::Element>>> {
    let (fibre, f_x) = (f.at_x(x), f.derivative_x().at_x(x));
    let (modulus, coefficients) =
        (PolyModulus::new(&fibre)?, d_coefficients([&f_x, &fibre.derivative()], &f_x.derivative()));
    control.map(numerators, f.area() * numerators.len(), |g| {
        Ok(modulus.reduce(&apply_d(&coefficients, &g.at_x(x), &g.derivative_x().at_x(x))).coefficients)
    })
}

fn small_characteristic<F: FiniteField>(field: &F) -> Result<usize> {
    usize::try_from(field.characteristic())
        .map_err(|_| Error::Unsupported("the operator N needs a small characteristic".into()))
}

/// Niederreiter's operator `G^p + ∂^(p-1)(F^(p-1)·G)/∂y^(p-1)`. Its value is a polynomial in `y^p`,
/// which is returned with y in place of `y^p`. It is linear over the prime field only.
pub fn operator_n<F: FiniteField>(f: &BiPoly<F>, g: &BiPoly<F>, control: &Control) -> Result<BiPoly<F>> {
    same_ring(f.ring(), g.ring())?;
    let (field, p) = (f.base(), small_characteristic(f.base())?);
    control.reserve::<F::Element>(&[f.area().max(g.area()), p, p, 8])?;
    Ok(niederreiter(&f.pow(p - 1), g, p, |row| row.map_stored(field, |c| field.frobenius(c)).inflate(p)))
}

/// By Wilson's theorem, `p - 1` derivatives take `y^(jp + p - 1)` to `-y^jp`, and kill the other powers.
fn niederreiter<R: crate::algebra::Ring>(
    f_power: &Poly<R>,
    g: &Poly<R>,
    p: usize,
    frobenius: impl FnMut(&R::Element) -> R::Element,
) -> Poly<R> {
    g.map_stored(g.ring(), frobenius) - (f_power * g).shifted_down(p - 1).deflate(p)
}

/// Vectors with the same relations over the prime field as the N(G) at a point x. `None` if the
/// fibre there is not regular.
pub(crate) fn n_at<F: FiniteField>(
    f: &BiPoly<F>,
    numerators: &[BiPoly<F>],
    x: &F::Element,
    control: &Control,
) -> Result<Option<Vec<Vec<F::Element>>>> {
    let (field, fibre, p) = (f.base(), f.at_x(x), small_characteristic(f.base())?);
    let work = f.area() * numerators.len();
    let inverse = fibre.derivative().inverse_mod(&fibre).ok().filter(|_| fibre.deg() == f.deg());
    let Some(inverse) = inverse else { return Ok(None) };
    if p.saturating_mul(f.deg()) <= cutoffs::niederreiter_power() {
        let power = fibre.pow(p - 1);
        return control
            .map(numerators, work, |g| {
                Ok(niederreiter(&power, &g.at_x(x), p, |c| field.frobenius(c)).coefficients)
            })
            .map(Some);
    }
    // For a larger p it is cheaper to test `ρ^p = ρ` on the residues themselves.
    let modulus = PolyModulus::new(&fibre)?;
    let defect = |g: &BiPoly<F>| {
        let residue = modulus.mul(&g.at_x(x), &inverse);
        Ok((modulus.pow_with(&residue, &p.into(), control)? - residue).coefficients)
    };
    control.map(numerators, work, defect).map(Some)
}
