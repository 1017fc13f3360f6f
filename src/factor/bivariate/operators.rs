//! The polynomials 𝔊ᵢ and the operators D and N of Lecerf, *New Recombination Techniques for
//! Polynomial Factorization Algorithms Based on Hensel Lifting*, part III.
//!
//! For G of degree below that of F in y, let ρ be the residues of `G/F` at the roots of F. A
//! combination of the 𝔊ᵢ comes from true factors exactly when all its residues are constants. D(G)
//! vanishes when their derivatives do, and N(G) when they lie in the prime field.

use crate::algebra::{Control, Error, Field, FiniteField, Result, Ring, same_ring};
use crate::cutoffs;
use crate::poly::{BiPoly, Poly, PolyModulus, SeriesRing};

/// How many times more coefficients D(G) has than F. Its degrees are three times as high.
const D_GROWTH: usize = 9;

/// How many polynomials of the size of `F^p` the operator N must have room for.
const N_COPIES: usize = 8;

/// Fails unless y occurs in f, and the fibre at x = 0 is separable and of full degree.
pub(crate) fn require_regular<F: Field>(f: &BiPoly<F>, control: &Control) -> Result<()> {
    let fibre = f.column(0);
    let has_full_degree = !f.is_constant() && fibre.deg() == f.deg();
    if has_full_degree && fibre.gcd_with(&fibre.derivative(), control)?.is_one() {
        Ok(())
    } else {
        Err(Error::invalid("the fibre at x = 0 must be separable, and have the full, positive degree in y"))
    }
}

/// `𝔊ᵢ = (F/𝔉ᵢ)·∂𝔉ᵢ/∂y` modulo `x^(d_x + 1)`, for monic factors 𝔉ᵢ lifted to at least that precision.
pub fn log_derivatives<F: Field>(
    f: &BiPoly<F>,
    lifted: &[BiPoly<F>],
    control: &Control,
) -> Result<Vec<BiPoly<F>>> {
    control.run(|| {
        let precision = f.deg_x() + 1;
        let series = f.to_series(precision);
        control.reserve::<F::Element>(&[f.area(), lifted.len(), 2])?;

        control.map(lifted, f.area() * lifted.len(), |factor| {
            same_ring(f.ring(), factor.ring())?;
            if factor.is_zero() || !factor.lead().is_one() {
                return Err(Error::invalid("a lifted factor must be monic in y"));
            }

            let factor = factor.to_series(precision);
            let cofactor = series.quotient_by(&factor, factor.lead());
            Ok(BiPoly::from_series(cofactor * factor.derivative()))
        })
    })
}

/// D before its reduction modulo F: `a·∂G/∂x - b·∂G/∂y - c·G`, which is `(∂F/∂y)³` times the
/// derivative of the residue at each root. R is `K[x]`, or K on a fibre.
struct DifferentialOperator<R: Ring> {
    a: Poly<R>,
    b: Poly<R>,
    c: Poly<R>,
}

impl<R: Ring> DifferentialOperator<R> {
    /// The operator for F, given `∂F/∂x` too.
    fn new(f: &Poly<R>, f_x: &Poly<R>) -> Self {
        let f_y = f.derivative();
        let f_xy = f_x.derivative();
        let f_yy = f_y.derivative();
        Self { a: &f_y * &f_y, b: f_x * &f_y, c: f_xy * &f_y - f_yy * f_x }
    }

    /// The image of G, given `∂G/∂x` too.
    fn apply(&self, g: &Poly<R>, g_x: &Poly<R>) -> Poly<R> {
        &self.a * g_x - &self.b * g.derivative() - &self.c * g
    }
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
    control.run(|| {
        require_regular(f, control)?;
        reserve_for_d(f, numerators.len(), control)?;

        let precision = (3 * f.deg_x()).max(1);
        let quotient_bound = 2 * f.deg_x();
        let truncation = Truncation {
            ring: &SeriesRing { base: f.base().clone(), precision },
            lead_inverse: f.lead().inverse_series(precision)?,
            reduce: &|row| row.truncated(precision),
            excess: &|row| row.shifted_down(quotient_bound),
        };
        truncated_d(f, numerators, &truncation, control)
    })
}

/// Fails unless the images of `count` numerators under D fit the memory limit.
pub(crate) fn reserve_for_d<F: Field>(f: &BiPoly<F>, count: usize, control: &Control) -> Result<()> {
    control.reserve::<F::Element>(&[f.area(), D_GROWTH, count + cutoffs::WORKING_COPIES])
}

/// A ring `K[x]/(a^n)` in which the leading coefficient of F is a unit, so that F can divide.
pub(crate) struct Truncation<'a, F: Field, L> {
    pub ring: &'a L,
    /// The inverse of that leading coefficient.
    pub lead_inverse: Poly<F>,
    /// Gives the remainder by `a^n`, whose degree is at least `3·d_x`.
    pub reduce: &'a (dyn Fn(&Poly<F>) -> Poly<F> + Sync),
    /// Gives the quotient by the least power of a whose degree is at least `2·d_x`.
    pub excess: &'a (dyn Fn(&Poly<F>) -> Poly<F> + Sync),
}

/// For each G, the remainder of D(G) by F over the truncated ring, and above it the excess of the
/// quotient. Both are zero exactly when F divides in `K[x][y]`.
pub(crate) fn truncated_d<F: Field, L: Ring<Element = Poly<F>>>(
    f: &BiPoly<F>,
    numerators: &[BiPoly<F>],
    truncation: &Truncation<F, L>,
    control: &Control,
) -> Result<Vec<BiPoly<F>>> {
    let truncated = |g: &BiPoly<F>| g.map_stored(truncation.ring, truncation.reduce);
    let divisor = truncated(f);
    let operator = DifferentialOperator::new(f, &f.derivative_x());

    control.map(numerators, D_GROWTH * f.area() * numerators.len(), |g| {
        same_ring(f.ring(), g.ring())?;
        if g.deg_x() > f.deg_x() || g.len() > f.deg() {
            return Err(Error::invalid("a numerator must have degree at most d_x in x, and below d_y in y"));
        }

        let mut remainder = truncated(&operator.apply(g, &g.derivative_x()));
        let quotient = remainder.reduce_by(&divisor, &truncation.lead_inverse);
        let excess = quotient.map_stored(f.ring(), truncation.excess);
        Ok(f.with(remainder.coefficients) + excess.shifted_up(f.deg()))
    })
}

/// The coefficients of each D(G) at a point x where the leading coefficient of F does not vanish.
pub(crate) fn d_at<F: Field>(
    f: &BiPoly<F>,
    numerators: &[BiPoly<F>],
    x: &F::Element,
    control: &Control,
) -> Result<Vec<Vec<F::Element>>> {
    let fibre = f.at_x(x);
    let modulus = PolyModulus::new(&fibre)?;
    let operator = DifferentialOperator::new(&fibre, &f.derivative_x().at_x(x));

    control.map(numerators, f.area() * numerators.len(), |g| {
        let image = operator.apply(&g.at_x(x), &g.derivative_x().at_x(x));
        Ok(modulus.reduce(&image).coefficients)
    })
}

/// Niederreiter's operator `G^p + ∂^(p-1)(F^(p-1)·G)/∂y^(p-1)`. Its value is a polynomial in `y^p`,
/// which is returned with y in place of `y^p`. It is linear over the prime field only.
pub fn operator_n<F: FiniteField>(f: &BiPoly<F>, g: &BiPoly<F>, control: &Control) -> Result<BiPoly<F>> {
    control.run(|| {
        same_ring(f.ring(), g.ring())?;
        let field = f.base();
        let p = small_characteristic(field)?;
        control.reserve::<F::Element>(&[f.area().max(g.area()), p, p, N_COPIES])?;

        let pth_power = |row: &Poly<F>| row.map_stored(field, |c| field.frobenius(c)).inflate(p);
        Ok(niederreiter(&f.pow(p - 1), g, p, pth_power))
    })
}

/// Vectors with the same relations over the prime field as the N(G) at a point x. `None` if the
/// fibre there is not regular.
pub(crate) fn n_at<F: FiniteField>(
    f: &BiPoly<F>,
    numerators: &[BiPoly<F>],
    x: &F::Element,
    control: &Control,
) -> Result<Option<Vec<Vec<F::Element>>>> {
    let field = f.base();
    let p = small_characteristic(field)?;
    let work = f.area() * numerators.len();

    let fibre = f.at_x(x);
    if fibre.deg() < f.deg() {
        return Ok(None);
    }
    let Ok(inverse_derivative) = fibre.derivative().inverse_mod(&fibre) else { return Ok(None) };

    if p.saturating_mul(f.deg()) <= cutoffs::niederreiter_power() {
        let power = fibre.pow(p - 1);
        let image =
            |g: &BiPoly<F>| Ok(niederreiter(&power, &g.at_x(x), p, |c| field.frobenius(c)).coefficients);
        return control.map(numerators, work, image).map(Some);
    }

    // For a larger p it is cheaper to test `ρ^p = ρ` on the residues themselves.
    let modulus = PolyModulus::new(&fibre)?;
    let defect = |g: &BiPoly<F>| {
        let residue = modulus.mul(&g.at_x(x), &inverse_derivative);
        let power = modulus.pow_with(&residue, &p.into(), control)?;
        Ok((power - residue).coefficients)
    };
    control.map(numerators, work, defect).map(Some)
}

/// N(G) with y in place of `y^p`, from `F^(p-1)` and the p-th power map on the coefficients.
fn niederreiter<R: Ring>(
    f_power: &Poly<R>,
    g: &Poly<R>,
    p: usize,
    pth_power: impl FnMut(&R::Element) -> R::Element,
) -> Poly<R> {
    // By Wilson's theorem, `p - 1` derivatives take `y^(jp + p - 1)` to `-y^jp`, and kill the other powers.
    let minus_derivative = (f_power * g).shifted_down(p - 1).deflate(p);
    g.map_stored(g.ring(), pth_power) - minus_derivative
}

/// The characteristic, or an error if it does not fit a word.
fn small_characteristic<F: FiniteField>(field: &F) -> Result<usize> {
    usize::try_from(field.characteristic())
        .map_err(|_| Error::Unsupported("the operator N needs a small characteristic".into()))
}

/// The two forms of Lecerf's recombination, for s lifted factors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Recombination {
    /// Solves all `O(d_x·d_y)` equations of D, and then those of N.
    Deterministic,
    /// Takes the equations at random values of x until the result is proved: `Õ(s·d_x·d_y)` expected.
    Randomized,
}
