//! What the adapters of other crates' extension fields share: text, and roots of unity.

use std::fmt;

use crate::algebra::{Control, FiniteField, Integer};
use crate::poly::print::SumWriter;

/// Those crates name no generators, so the basis after 1 is `e1, e2, …`.
pub fn generators<F: FiniteField>(field: &F) -> Vec<(String, F::Element)> {
    field.basis().into_iter().enumerate().skip(1).map(|(i, b)| (format!("e{i}"), b)).collect()
}

/// Writes the element with these coordinates in those names.
pub fn write_coordinates(coordinates: &[Integer], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut sum = SumWriter::new(f);
    for (i, c) in coordinates.iter().enumerate().rev() {
        if !c.is_zero() {
            let name = format!("e{i}");
            sum.term(&c.to_string(), &mut [(name.as_str(), usize::from(i > 0))].into_iter())?;
        }
    }
    sum.finish()
}

/// An element of the highest order `2^t` from which squaring leads to a given root of order `2^s`.
pub fn extend_root<F: FiniteField>(field: &F, root: F::Element, s: usize) -> F::Element {
    let units = field.order() - 1;
    let t = units.trailing_zeros();
    if t == s {
        return root;
    }

    let mut rng = Control::new().random();
    let mut non_square = field.one();
    while field.legendre(&non_square) >= 0 {
        non_square = field.random(&mut rng);
    }
    let generator = field.pow(&non_square, &(&units >> t));

    // Each step settles one more bit of the odd exponent.
    let mut extended = generator.clone();
    for bit in 1..s {
        let own = field.pow(&extended, &(Integer::ONE << (t - 1 - bit)));
        if own != field.pow(&root, &(Integer::ONE << (s - 1 - bit))) {
            extended = field.mul(&extended, &field.pow(&generator, &(Integer::ONE << bit)));
        }
    }
    extended
}
