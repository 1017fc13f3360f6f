//! Exact arithmetic in `Z[θ]`, for a root θ of a monic integral m, and bounds on the sizes there.
//!
//! An element is its polynomial in θ. A size is an upper bound on a logarithm to base 2.

use crate::algebra::{Integer, Ring};
use crate::cutoffs;
use crate::kernel::runtime::{interrupt, threads};
use crate::poly::Poly;
use crate::ring::{Integers, Rational, Rationals};

/// An element of `Z[θ]`.
pub type Integral = Poly<Integers>;

/// Covers the rounding errors of a logarithm in doubles.
const LOGARITHM_MARGIN: f64 = 1e-6;
/// Each halves the error in the size of Cauchy's radius, which starts at one bit.
const BISECTIONS: usize = 8;

/// `n / 2^shift`, to the precision of a double.
pub fn to_double(n: &Integer, shift: i64) -> f64 {
    let magnitude = match *n.limbs() {
        [] => return 0.0,
        [only] => only as f64 * (-shift as f64).exp2(),
        [ref lower @ .., next, top] => {
            let leading = top as f64 * 64f64.exp2() + next as f64;
            leading * ((64 * lower.len() as i64 - shift) as f64).exp2()
        }
    };
    if n.is_negative() { -magnitude } else { magnitude }
}

/// The size of an integer, which is minus infinity for zero.
pub fn size(n: &Integer) -> f64 {
    let bits = n.bits() as i64;
    bits as f64 + to_double(n, bits).abs().log2() + LOGARITHM_MARGIN
}

/// The size of a sum of terms of these sizes.
pub fn size_of_sum(sizes: &[f64]) -> f64 {
    let largest = sizes.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    if largest == f64::NEG_INFINITY {
        return largest;
    }
    largest + sizes.iter().map(|size| (size - largest).exp2()).sum::<f64>().log2() + LOGARITHM_MARGIN
}

/// The size of the values of the polynomial with these coefficients, in a disc whose radius has this size.
pub fn size_in_disc(coefficients: &[Integer], radius: f64) -> f64 {
    let mut terms = Vec::with_capacity(coefficients.len());
    for (i, c) in coefficients.iter().enumerate() {
        terms.push(size(c) + radius * i as f64);
    }
    size_of_sum(&terms)
}

/// The size of a radius, at least 1, past which the leading term `±x^n` outweighs all the others (Cauchy).
fn cauchy_radius(monic: &[Integer]) -> f64 {
    let n = monic.len() - 1;
    let mut low: f64 = 0.0;
    for (i, c) in monic[..n].iter().enumerate() {
        low = low.max(size(c) / (n - i) as f64);
    }

    let mut high = low + 1.0;
    for _ in 0..BISECTIONS {
        let middle = f64::midpoint(low, high);
        if size_in_disc(&monic[..n], middle) <= middle * n as f64 {
            high = middle;
        } else {
            low = middle;
        }
    }
    high
}

/// How many bits the coefficients of a product of two elements can gain when it is reduced by m.
pub fn reduction_growth(minimal: &[Integer]) -> f64 {
    // Term k of the series `x^n/m` is at most the k-th power of Cauchy's radius.
    let n = (minimal.len() - 1) as f64;
    n * cauchy_radius(minimal) + size_in_disc(minimal, 0.0) + n.log2() + 1.0
}

/// Replaces a polynomial by its remainder. The divisor's leading coefficient must divide each leading
/// one that turns up.
fn reduce(a: &mut Vec<Integer>, divisor: &[Integer]) {
    let n = divisor.len() - 1;
    while a.len() > n {
        let mut multiple = a.pop().expect("the polynomial is long");
        if multiple.is_zero() {
            continue;
        }
        if !divisor[n].is_one() {
            multiple /= &divisor[n];
        }
        interrupt::spend(n * multiple.limbs().len());
        let start = a.len() - n;
        for (target, c) in a[start..].iter_mut().zip(divisor) {
            if !c.is_zero() {
                target.0 -= &multiple.0 * &c.0;
            }
        }
    }
}

/// The remainder of `a·b` by a monic polynomial. Fractions are cancelled once, at the end.
#[inline]
pub fn rational_product(a: &[Rational], b: &[Rational], modulus: &[Rational]) -> Vec<Rational> {
    let (a, a_denominator) = Rational::cleared(a);
    let (b, b_denominator) = Rational::cleared(b);
    let mut product = Poly::from_stored(Integers, a) * Poly::from_stored(Integers, b);
    let mut denominator = a_denominator * b_denominator;

    if product.len() >= modulus.len() {
        let (divisor, lead) = Rational::cleared(modulus);
        if !lead.is_one() {
            let scale = lead.pow(product.len() + 1 - modulus.len());
            product = product.scaled(&scale);
            denominator *= scale;
        }
        reduce(&mut product.coefficients, &divisor);
    }
    Rational::all_reduced(product.coefficients, &denominator)
}

/// The element of `Q(θ)` with this numerator and denominator.
#[inline]
pub fn fraction(numerator: Integral, denominator: &Integer) -> Poly<Rationals> {
    Poly::from_stored(Rationals, Rational::all_reduced(numerator.coefficients, denominator))
}

/// The multiples of some elements of `Q(θ)` by their least common denominator.
#[inline]
pub fn numerators(values: &[Poly<Rationals>]) -> Vec<Integral> {
    let denominator = Rational::common_denominator(values.iter().flat_map(Poly::raw_coefficients));
    let mut numerators = Vec::with_capacity(values.len());
    for value in values {
        numerators.push(value.map_stored(&Integers, |c| c.times_multiple(&denominator)));
    }
    numerators
}

/// The ring `Z[θ]`.
pub struct EquationOrder {
    /// The polynomial m.
    pub minimal: Poly<Integers>,
    /// The size of the conjugates of θ.
    radius: f64,
    /// How much larger each coordinate of `m′(θ)·a` can be than the conjugates of a. That product
    /// lies in `Z[θ]` for every algebraic integer a of the field.
    pub weights: Vec<f64>,
}

impl EquationOrder {
    /// The order of a root of a monic irreducible polynomial.
    #[inline]
    pub fn new(minimal: Poly<Integers>) -> Self {
        let n = minimal.deg();
        let radius = root_radius(&minimal);

        // Coordinate l is the trace of a times coefficient l of `m/(x - θ)`. Horner's rule bounds that
        // from the top, and for a conjugate outside the unit disc from the bottom.
        let norm = size_in_disc(&minimal.coefficients, 0.0);
        let mut weights = vec![0.0; n];
        let mut from_top = f64::NEG_INFINITY;
        for l in (0..n).rev() {
            from_top = size_of_sum(&[from_top + radius, size(&minimal.coefficients[l + 1])]);
            weights[l] = from_top.min(norm) + (n as f64).log2();
        }
        Self { minimal, radius, weights }
    }

    /// The degree of the field.
    #[inline]
    pub fn degree(&self) -> usize {
        self.minimal.deg()
    }

    /// The size of the conjugates of an element.
    #[inline]
    pub fn conjugate_size(&self, a: &Integral) -> f64 {
        size_in_disc(&a.coefficients, self.radius)
    }

    /// The value of a polynomial at θ.
    #[inline]
    pub fn reduce(&self, mut a: Poly<Integers>) -> Integral {
        reduce(&mut a.coefficients, &self.minimal.coefficients);
        a.trim();
        a
    }

    /// The product of two non-zero polynomials over the order, by Kronecker's substitution.
    #[inline]
    pub fn convolve(&self, a: &[Integral], b: &[Integral]) -> Vec<Integral> {
        let longest = |f: &[Integral]| f.iter().map(Poly::len).max().unwrap_or(0);
        let stride = longest(a) + longest(b) - 1;
        let spread = |f: &[Integral]| {
            let mut places = Vec::with_capacity(f.len() * stride);
            for c in f {
                places.extend(c.padded(stride));
            }
            Poly::from_stored(Integers, places)
        };

        let places = spread(a) * spread(b);
        threads::map(a.len() + b.len() - 1, 4 * stride * places.len(), &|i| {
            self.reduce(places.with(places.slice(i * stride..(i + 1) * stride).to_vec()))
        })
    }
}

/// The size of the roots of a monic polynomial. Each of Graeffe's steps squares them, and so halves
/// the excess of Cauchy's radius.
#[inline]
fn root_radius(monic: &Poly<Integers>) -> f64 {
    let mut f = monic.clone();
    for _ in 0..cutoffs::root_squarings() {
        let even = f.with(f.coefficients.iter().step_by(2).cloned().collect());
        let odd = f.with(f.coefficients[1..].iter().step_by(2).cloned().collect());
        f = &even * &even - (&odd * &odd).shifted_up(1);
    }
    debug_assert!(Integers.is_one(&f.lead().abs()));
    cauchy_radius(&f.coefficients) / (cutoffs::root_squarings() as f64).exp2()
}
