//! Polynomials with their coefficients' integer forms in hexadecimal.

use std::fmt;

use crate::algebra::{Elem, FiniteField};
use crate::poly::Poly;
use crate::poly::print::SumWriter;

/// Writes each coefficient that `Display` shows as its [integer form](Elem::integer_form), after `0x`, and
/// padded with zeros to the width. Only over a prime field does the text read back in as the same polynomial.
///
/// ```
/// use splitfield::prelude::*;
///
/// let f: Poly<Gf<2, 8>> = "x^2 + a*x + a^8".parse()?;
/// assert_eq!(format!("{f:#04x}"), "x^2 + 0x02*x + 0x1b");
/// # Ok::<(), Error>(())
/// ```
impl<F: FiniteField> fmt::LowerHex for Poly<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = f.width().unwrap_or(0);
        let name = Self::default_name(self.ring());
        let mut sum = SumWriter::new(f);
        for exponent in (0..self.len()).rev() {
            let c: Elem<F> = self.coefficient(exponent);
            if c.is_zero() {
                continue;
            }
            let text = if c.is_one() && exponent > 0 { "1".into() } else { format!("{c:#0width$x}") };
            sum.term(&text, &mut [(name.as_str(), exponent)].into_iter())?;
        }
        sum.finish()
    }
}
