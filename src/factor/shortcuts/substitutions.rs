//! Substitutions of monomials for variables, which move the exponents and keep the coefficients.
//!
//! Among polynomials that no variable divides, unimodular maps and homogenization keep
//! irreducibility. Inflation does not, but it does keep a product a product.

use super::newton_polygon::UnimodularMap;
use crate::algebra::Ring;
use crate::kernel::word::gcd::integer_gcd;
use crate::poly::{MPoly, Monomials};

/// f with each term's exponents replaced by those that `image` writes. It is `dyn` so that all the
/// substitutions share one copy for each ring.
fn substituted<R: Ring>(f: &MPoly<R>, image: &dyn Fn(&[usize], &mut [usize])) -> MPoly<R> {
    f.map_exponents(f.variable_count(), image)
}

/// The image of a bivariate f, times the monomial that makes it a polynomial which no variable divides.
pub fn unimodular<R: Ring>(f: &MPoly<R>, map: &UnimodularMap) -> MPoly<R> {
    let lowest = map.lowest_image(f.term_count(), &|term| [f.exponent(term, 0), f.exponent(term, 1)]);
    substituted(f, &|old, new| {
        let image = map.image([old[0], old[1]]);
        new[0] = (image[0] - lowest[0]) as usize;
        new[1] = (image[1] - lowest[1]) as usize;
    })
}

/// Whether all the terms have one total degree, and that fits a word.
pub fn is_homogeneous<R: Ring>(f: &MPoly<R>) -> bool {
    // The two ends refute most polynomials.
    let total_degree = |term: usize| f.exponents(term).fold(0, usize::saturating_add);
    let degree = total_degree(0);
    degree < usize::MAX
        && degree == total_degree(f.term_count() - 1)
        && f.monomials.degrees_without(&[]).iter().all(|&own| own == degree)
}

/// A homogeneous f with one variable set to 1.
pub fn dehomogenized<R: Ring>(f: &MPoly<R>, variable: usize) -> MPoly<R> {
    substituted(f, &|old, new| {
        new.copy_from_slice(old);
        new[variable] = 0;
    })
}

/// f made homogeneous by powers of a variable that does not occur in it.
pub fn homogenized<R: Ring>(f: &MPoly<R>, variable: usize) -> MPoly<R> {
    let degree = f.total_degree().unwrap_or(0);
    substituted(f, &|old, new| {
        new.copy_from_slice(old);
        new[variable] = degree - old.iter().sum::<usize>();
    })
}

/// The gcd of the exponents of each variable in some polynomials, or `None` if all are 1. Every variable occurs.
pub fn strides(polynomials: &[&Monomials]) -> Option<Vec<usize>> {
    let stride_of = |variable: usize| {
        let mut stride = 0;
        for exponent in polynomials.iter().flat_map(|monomials| monomials.column(variable)) {
            stride = integer_gcd(exponent, stride);
            if stride == 1 {
                break;
            }
        }
        stride
    };
    let strides: Vec<_> = (0..polynomials[0].variables()).map(stride_of).collect();
    strides.iter().any(|&stride| stride > 1).then_some(strides)
}

/// f with each variable's exponents divided by its stride.
pub fn deflated<R: Ring>(f: &MPoly<R>, strides: &[usize]) -> MPoly<R> {
    substituted(f, &|old, new| {
        for variable in 0..strides.len() {
            new[variable] = old[variable] / strides[variable];
        }
    })
}

/// f with each variable's exponents multiplied by its stride.
pub fn inflated<R: Ring>(f: &MPoly<R>, strides: &[usize]) -> MPoly<R> {
    substituted(f, &|old, new| {
        for variable in 0..strides.len() {
            new[variable] = old[variable] * strides[variable];
        }
    })
}
