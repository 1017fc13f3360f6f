//! Factoring a square-free polynomial in one variable over Z.
//!
//! Cyclotomic polynomials and compositions, such as polynomials in `x^k`, have many local factors at
//! every prime, which is the slow case of [van Hoeij's algorithm](van_hoeij). So they come apart first.
//!
//! | Step | Where |
//! | --- | --- |
//! | Write f as `F(g)`, and factor F | [`composition`] |
//! | Prove that a factor of F stays irreducible when g is put back | [`capelli`] |
//! | Prove f irreducible from the primes in its coefficients | [`dumas`] |
//! | Divide out the cyclotomic factors | [`cyclotomic`] |
//! | Find only the roots, or other factors of low degree | [`low_degree`] |
//!
//! Every input is primitive and normalized. The functions are `#[inline]` so that only a program that
//! calls them compiles them.

mod capelli;
mod composition;
mod dumas;
mod low_degree;

pub use low_degree::factors_up_to;

use super::{cyclotomic, van_hoeij};
use crate::algebra::long_integers::exact_sqrt;
use crate::algebra::{Control, Result};
use crate::kernel::word::gcd::integer_gcd;
use crate::kernel::word::prime_divisors;
use crate::poly::Poly;
use crate::ring::Integers;
use composition::Composition;

/// The normalized irreducible factors.
#[inline]
pub fn factor(f: &Poly<Integers>, control: &Control) -> Result<Vec<Poly<Integers>>> {
    if stride(f) > 1 {
        return factor_by_stages(f, control);
    }
    let Some(composition) = Composition::of(f, control)? else { return factor_by_stages(f, control) };
    control.announce("composition");

    let mut factors = Vec::new();
    if let Some(centre) = composition.centre() {
        // A polynomial in `(x - centre)^k` is best factored in `x^k`.
        let x = Poly::<Integers>::variable();
        let centre = Poly::constant(&Integers, centre);
        let centred = composition.outer.compose(&composition.inner.compose(&(&x + &centre)));
        for g in factor_by_stages(&centred, control)? {
            factors.push(g.compose(&(&x - &centre)));
        }
        return Ok(factors);
    }

    for outer in factor(&composition.outer, control)? {
        let piece = outer.compose(&composition.inner);
        if outer.deg() > 1 && capelli::proves_irreducible(&outer, &composition.inner, control)? {
            factors.push(piece);
        } else {
            factors.append(&mut factor_by_stages(&piece, control)?);
        }
    }
    Ok(factors)
}

/// The largest k for which f is a polynomial in `x^k`.
#[inline]
fn stride(f: &Poly<Integers>) -> usize {
    f.support().fold(0, integer_gcd)
}

/// Factors f as a polynomial in `x^k`, and then inflates the factors.
#[inline]
fn factor_by_stages(f: &Poly<Integers>, control: &Control) -> Result<Vec<Poly<Integers>>> {
    if f.deg() <= 1 {
        return Ok(vec![f.clone()]);
    }
    if f.coefficients[0].is_zero() {
        let mut factors = factor(&f.shifted_down(1), control)?;
        factors.push(Poly::variable());
        return Ok(factors);
    }
    if f.deg() == 2 {
        control.announce("quadratic-formula");
        return Ok(factor_quadratic(f));
    }
    if dumas::proves_irreducible(f) {
        control.announce("eisenstein-dumas");
        return Ok(vec![f.clone()]);
    }

    let stride = stride(f);
    let (orders, rest) = cyclotomic::split_off(&f.deflate(stride), control)?;
    if !orders.is_empty() {
        control.announce("cyclotomic");
    }
    let deflated_factors = match stride {
        _ if rest.is_constant() => Vec::new(),
        1 => van_hoeij::factor_over_integers(&rest, control)?,
        _ => factor(&rest, control)?,
    };

    let mut factors = inflated_factors(deflated_factors, stride, control)?;
    for n in orders {
        factors.append(&mut cyclotomic::factors_of_inflated(n, stride));
    }
    Ok(factors)
}

/// The irreducible factors of each `g(x^k)`, for some irreducible g.
///
/// By the theorem of Vahlen and Capelli, `g(x^k)` is irreducible if `g(x^q)` is for each prime q of k, and
/// for q = 4 if that divides k. So the tests keep to low degrees until one of them splits g.
#[inline]
fn inflated_factors(
    irreducibles: Vec<Poly<Integers>>,
    k: usize,
    control: &Control,
) -> Result<Vec<Poly<Integers>>> {
    // Each q as a prime and a cofactor, whose own test comes earlier.
    let mut tests: Vec<_> = prime_divisors(k as u64).into_iter().map(|prime| (prime as usize, 1)).collect();
    if k.is_multiple_of(4) {
        tests.push((2, 2));
    }

    let mut factors = Vec::new();
    'factors: for g in irreducibles {
        for &(prime, cofactor) in &tests {
            let q = prime * cofactor;
            let power = Poly::<Integers>::variable().inflate(prime);
            if capelli::proves_irreducible(&g.inflate(cofactor), &power, control)? {
                continue;
            }
            let pieces = van_hoeij::factor_over_integers(&g.inflate(q), control)?;
            if pieces.len() > 1 {
                factors.append(&mut inflated_factors(pieces, k / q, control)?);
                continue 'factors;
            }
        }
        factors.push(g.inflate(k));
    }
    Ok(factors)
}

/// A quadratic splits exactly when its discriminant is a square.
#[inline]
fn factor_quadratic(f: &Poly<Integers>) -> Vec<Poly<Integers>> {
    let [c, b, a] = &f.coefficients[..] else { unreachable!("the degree is 2") };
    let Some(root) = exact_sqrt(&(b * b - ((a * c) << 2))) else { return vec![f.clone()] };
    vec![f.with(vec![b - &root, a << 1]).primitive_part(), f.with(vec![b + &root, a << 1]).primitive_part()]
}
