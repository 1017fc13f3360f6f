//! The points of the fibre x = 0, which are the centres of the branches.
//!
//! A finite one is an irreducible factor of `f(0, y)`. If the degree drops there, the missing roots
//! lie at infinity, which is the point y = 0 of the polynomial with y inverted.

use crate::algebra::{Control, Error, Field, Result};
use crate::factor::curves::perfect::{PerfectField, require_perfect};
use crate::poly::{BiPoly, Poly};

/// A point of the fibre.
#[derive(Clone, Debug)]
pub struct Centre<K: Field> {
    /// Its monic minimal polynomial, in the [equation](Equations::near) in which it is finite.
    pub minimal: Poly<K>,
    /// The power of that polynomial in the fibre.
    pub multiplicity: usize,
    pub is_at_infinity: bool,
}

/// A polynomial that x does not divide, in the two coordinates that cover its fibre.
#[derive(Clone, Debug)]
pub struct Equations<K: Field> {
    /// `f(x, y)`.
    pub finite: BiPoly<K>,
    /// `y^(d_y)·f(x, 1/y)`.
    inverted: BiPoly<K>,
}

/// The power of x that divides a non-zero series.
pub fn order_at_zero<K: Field>(series: &Poly<K>) -> usize {
    series.support().next().unwrap_or(0)
}

impl<K: PerfectField> Equations<K> {
    /// The equations of f without its power of x. Fails unless the field is perfect and y occurs.
    pub fn new(f: &BiPoly<K>) -> Result<Self> {
        require_perfect(f.base())?;
        if f.is_constant() {
            return Err(Error::invalid("the main variable must occur"));
        }

        let mut power = usize::MAX;
        for row in &f.coefficients {
            if !row.is_zero() {
                power = power.min(order_at_zero(row));
            }
        }
        let finite = f.map_rows(|row| row.shifted_down(power));
        Ok(Self { inverted: finite.reversed(finite.len()), finite })
    }

    /// The equation in which a centre is finite.
    pub fn near(&self, centre: &Centre<K>) -> &BiPoly<K> {
        if centre.is_at_infinity { &self.inverted } else { &self.finite }
    }

    /// The points of the fibre, with the one at infinity last.
    pub fn centres(&self, control: &Control) -> Result<Vec<Centre<K>>> {
        let fibre = self.finite.column(0);
        let mut centres = Vec::new();
        for (minimal, multiplicity) in fibre.factor_with(control)? {
            centres.push(Centre { minimal, multiplicity, is_at_infinity: false });
        }

        let missing_roots = self.finite.deg() - fibre.deg();
        if missing_roots > 0 {
            let y = Poly::variable_over(fibre.ring().clone());
            centres.push(Centre { minimal: y, multiplicity: missing_roots, is_at_infinity: true });
        }
        Ok(centres)
    }
}
