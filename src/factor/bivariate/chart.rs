//! The changes of coordinates that exchange x and y, or replace x by `1/x`.
//!
//! They keep the number of terms, and take irreducible factors to irreducible factors, apart from
//! the variables themselves.

use crate::algebra::Field;
use crate::poly::BiPoly;

/// One of the four fibres that can be moved to x = 0 without making a sparse polynomial dense.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Chart {
    /// Whether the fibre is one of y, so that x and y are exchanged.
    pub is_swapped: bool,
    /// Whether it lies at infinity.
    pub is_at_infinity: bool,
}

impl Chart {
    /// The polynomial in which this fibre is at x = 0.
    pub fn enter<K: Field>(self, f: &BiPoly<K>) -> BiPoly<K> {
        self.inverted(self.swapped(f.clone()))
    }

    /// A factor of that polynomial, in the original coordinates.
    pub fn leave<K: Field>(self, f: &BiPoly<K>) -> BiPoly<K> {
        self.swapped(self.inverted(f.clone()))
    }

    fn swapped<K: Field>(self, f: BiPoly<K>) -> BiPoly<K> {
        if self.is_swapped { f.swap_variables() } else { f }
    }

    fn inverted<K: Field>(self, f: BiPoly<K>) -> BiPoly<K> {
        let len = f.deg_x() + 1;
        if self.is_at_infinity { f.map_rows(|row| row.reversed(len)) } else { f }
    }
}
