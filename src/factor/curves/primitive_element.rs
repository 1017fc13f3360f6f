//! Writes the field that some elements generate over a perfect K as a simple extension `K[ζ]/(m)`.
//!
//! Almost every combination ζ of the elements generates it (the primitive element theorem). One
//! elimination on the coordinates of `1, ζ, ζ², …` tests that, and gives m.

use rand::RngExt;

use super::spans;
use crate::algebra::{Control, Field, Result, Ring, slices};
use crate::poly::Poly;

/// How many of the elements are tried alone, which gives a smaller m than a combination does. Users
/// see m, so this is no cut-off to be tuned.
const SINGLE_CANDIDATES: usize = 4;

/// Some elements in terms of one element ζ.
pub struct Presentation<K: Field> {
    /// The minimal polynomial m of ζ over K.
    pub minimal: Poly<K>,
    /// Each element, as a polynomial in ζ.
    pub elements: Vec<Poly<K>>,
}

/// The presentation of some elements by ζ, from their coordinates and those of `1, ζ, ζ², …`. `None`
/// if the powers are too few to be dependent, or if an element is no polynomial in ζ.
pub fn in_powers<K: Field>(
    field: &K,
    powers: &[Vec<K::Element>],
    elements: &[Vec<K::Element>],
    control: &Control,
) -> Result<Option<Presentation<K>>> {
    let columns = spans::stacked(field, &[powers, elements].concat()).transpose();
    let reduced = spans::echelon(columns, control)?;

    // The first powers must be a basis of all the columns.
    let degree = reduced.rank();
    if degree >= powers.len() || !reduced.pivots().iter().copied().eq(0..degree) {
        return Ok(None);
    }

    let in_basis = |column: usize| {
        let mut coefficients = Vec::new();
        for row in reduced.basis().iter_rows() {
            coefficients.push(row[column].clone());
        }
        Poly::from_stored(field.clone(), coefficients)
    };
    let minimal = Poly::one_over(field).shifted_up(degree) - in_basis(degree);
    let mut presented = Vec::new();
    for j in 0..elements.len() {
        presented.push(in_basis(powers.len() + j));
    }
    Ok(Some(Presentation { minimal, elements: presented }))
}

/// A presentation of some elements of `large` by a generator of the field that they generate over
/// K, whose degree is at most `degree`. `coordinates` writes an element in a basis that starts with 1.
///
/// The choice does not depend on the seed, nor on the field that the elements are given in.
pub fn find<K: Field, L: Ring>(
    field: &K,
    large: &L,
    elements: &[L::Element],
    degree: usize,
    coordinates: &dyn Fn(&L::Element) -> Vec<K::Element>,
    control: &Control,
) -> Result<Presentation<K>> {
    let mut vectors = Vec::new();
    let mut generators = Vec::new();
    for a in elements {
        let vector = coordinates(a);
        let lies_in_base = vector.iter().skip(1).all(|c| field.is_zero(c));
        if !lies_in_base {
            generators.push(a.clone());
        }
        vectors.push(vector);
    }

    let singles = generators.len().min(SINGLE_CANDIDATES);
    let mut rng = Control::new().random();
    let mut attempt = 0;
    loop {
        control.check()?;
        let candidate = if attempt < singles {
            generators[attempt].clone()
        } else {
            let mut weights = Vec::new();
            for _ in &generators {
                weights.push(large.small_integer(rng.random_range(0..=attempt as i64)));
            }
            large.dot(&weights, &generators)
        };

        let mut powers = Vec::new();
        for power in &slices::powers(large, &candidate, degree + 1) {
            powers.push(coordinates(power));
        }
        if let Some(presentation) = in_powers(field, &powers, &vectors, control)? {
            return Ok(presentation);
        }

        // Over a small field the generators' span may lie in the union of the subfields.
        if attempt >= singles && !field.characteristic().is_zero() {
            let i = rng.random_range(0..generators.len());
            let j = rng.random_range(0..generators.len());
            generators.push(large.mul(&generators[i], &generators[j]));
        }
        attempt += 1;
    }
}
