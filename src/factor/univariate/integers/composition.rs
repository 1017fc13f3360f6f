//! Writes a polynomial over Z as `F(g)`. After Kozen and Landau, *Polynomial Decomposition Algorithms*.
//!
//! If F has degree m, the upper terms of g are those of the m-th root of `F(g)` as a series in `1/x`.
//! So each degree has one candidate g, up to a linear map, and one prime rules out most of them. The
//! primitive g without a constant term leaves F with integer coefficients. A result is checked.

use crate::algebra::{Control, Field, GcdDomain, Integer, Result, Ring, slices};
use crate::cutoffs;
use crate::poly::Poly;
use crate::ring::{Integers, WordPrimeField};

/// The field in which candidates are screened. Its prime exceeds every degree that fits in memory.
const SCREEN: WordPrimeField = WordPrimeField::of_prime((1 << 31) - 1);

/// Two polynomials of degree 2 or more.
pub struct Composition {
    pub outer: Poly<Integers>,
    /// It is primitive and normalized, and has no constant term.
    pub inner: Poly<Integers>,
}

impl Composition {
    /// The composition with the least inner degree, if f is long enough to repay the search.
    #[inline]
    pub fn of(f: &Poly<Integers>, control: &Control) -> Result<Option<Self>> {
        let n = f.deg();
        if n < cutoffs::composition_degree() || SCREEN.integer(f.lead()) == 0 {
            return Ok(None);
        }
        let image = f.map_stored(&SCREEN, |c| SCREEN.integer(c)).monic();

        for d in 2..=n / 2 {
            if n.is_multiple_of(d)
                && may_have_inner_degree(&image, d, control)?
                && let Some(inner) = inner_of_degree(f, d)
                && let Some(outer) = outer_for(f, &inner)
                && outer.compose(&inner) == *f
            {
                return Ok(Some(Self { outer, inner }));
            }
        }
        Ok(None)
    }

    /// The integer c for which the inner polynomial is `(x - c)^d` plus a constant, if there is one.
    #[inline]
    pub fn centre(&self) -> Option<Integer> {
        let d = self.inner.deg();
        let centre = Integers.exact_div(&-self.inner.get(d - 1), &d.into())?;
        let centred = self.inner.compose(&self.inner.with(vec![centre.clone(), Integer::ONE]));
        centred.coefficients[1..d].iter().all(Integer::is_zero).then_some(centre)
    }
}

/// Whether a monic f leaves a constant remainder by the candidate of degree d.
#[inline]
fn may_have_inner_degree(f: &Poly<WordPrimeField>, d: usize, control: &Control) -> Result<bool> {
    let field = f.ring();
    let n = f.deg();
    let m = (n / d) as u64;
    let mut inverses: Vec<u64> = (1..=d as u64).collect();
    slices::invert_all(field, &mut inverses);

    // The root u of the reversal h has m·h·u' = h'·u, so that k·u_k = Σ ((1 + 1/m)·j - k)·h_j·u_(k-j).
    let h = f.reversed(n + 1).padded(d).collect::<Vec<_>>();
    let weighted: Vec<u64> = (0..d).map(|j| field.mul(&h[j], &(j as u64))).collect();
    let ratio = field.div(&(m + 1), &m).expect("the prime exceeds the degree");
    let mut inner = vec![0; d + 1];
    inner[d] = 1;
    for k in 1..d {
        control.check()?;
        let earlier = &inner[d - k + 1..];
        let scale = field.mul(&ratio, &inverses[k - 1]);
        let first_sum = field.mul(&scale, &field.dot(&weighted[1..=k], earlier));
        inner[d - k] = field.sub(&first_sum, &field.dot(&h[1..=k], earlier));
    }
    Ok(f.div_rem_monic(&f.with(inner)).1.is_constant())
}

/// The candidate of degree d, by the same recurrence. It starts from the leading coefficient of f, which
/// makes a true inner polynomial integral.
#[inline]
fn inner_of_degree(f: &Poly<Integers>, d: usize) -> Option<Poly<Integers>> {
    let n = f.deg();
    let m = (n / d) as i64;
    let mut inner = vec![Integer::ZERO; d + 1];
    inner[d] = f.lead().clone();
    for k in 1..d {
        let mut sum = Integer::ZERO;
        for j in 1..=k {
            sum += &f.coefficients[n - j] * &inner[d - k + j] * (j as i64 - m * (k - j) as i64);
        }
        inner[d - k] = Integers.exact_div(&sum, &(f.lead() * (m * k as i64)))?;
    }
    Some(f.with(inner).primitive_part())
}

/// The only F for which `F(inner)` could be f. Its coefficients are the digits of f in the base `inner`,
/// which the low terms of f determine.
#[inline]
fn outer_for(f: &Poly<Integers>, inner: &Poly<Integers>) -> Option<Poly<Integers>> {
    let valuation = inner.support().next()?;
    let divisor = &inner.coefficients[valuation..];

    let mut outer = vec![f.get(0)];
    let mut series = f.slice(0..f.deg() / inner.deg() * valuation + 1).to_vec();
    while series.len() > valuation {
        series.drain(..valuation);
        for k in 0..series.len() {
            let mut residual = series[k].clone();
            for j in 1..divisor.len().min(k + 1) {
                residual -= &divisor[j] * &series[k - j];
            }
            series[k] = Integers.exact_div(&residual, &divisor[0])?;
        }
        outer.push(series[0].clone());
    }
    Some(f.with(outer))
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    #[test]
    fn planted_compositions_come_back() {
        let control = Control::new();
        let mut rng = control.random();
        for (m, d, valuation) in [(37, 2, 1), (2, 23, 1), (13, 5, 3), (7, 7, 1)] {
            let mut random = |degree: usize| {
                Poly::from_integers(Integers, (0..=degree).map(|_| rng.random_range(1..1000)))
            };
            let outer = random(m);
            let inner = random(d - valuation).shifted_up(valuation).primitive_part();
            let f = outer.compose(&inner);

            let found = Composition::of(&f, &control).unwrap().unwrap();
            assert_eq!((found.outer, found.inner), (outer, inner));
            // The screening prime does not see this change.
            let spoilt = f + Poly::<Integers>::variable() * SCREEN.modulus() as i64;
            assert!(Composition::of(&spoilt, &control).unwrap().is_none());
        }
    }
}
