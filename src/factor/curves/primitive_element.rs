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

/// The coordinates of an element of a field over K, in a basis that starts with 1.
type Coordinates<'a, K, L> = dyn Fn(&<L as Ring>::Element) -> Vec<<K as Ring>::Element> + 'a;

/// The coordinates of the powers of an element, up to a degree.
fn powers_of<K: Field, L: Ring>(
    large: &L,
    a: &L::Element,
    degree: usize,
    coordinates: &Coordinates<K, L>,
) -> Vec<Vec<K::Element>> {
    slices::powers(large, a, degree + 1).iter().map(coordinates).collect()
}

/// The elements outside K among some of a larger field, and then combinations of them without end. They do not
/// depend on the seed, nor on the field that the elements are given in.
fn candidates<'a, K: Field, L: Ring>(
    field: &K,
    large: &'a L,
    elements: &[L::Element],
    coordinates: &Coordinates<K, L>,
) -> impl Iterator<Item = L::Element> + use<'a, K, L> {
    let is_outside = |a: &&L::Element| coordinates(a).iter().skip(1).any(|c| !field.is_zero(c));
    let mut generators: Vec<_> = elements.iter().filter(is_outside).cloned().collect();
    let singles = generators.len().min(SINGLE_CANDIDATES);
    let is_finite = !field.characteristic().is_zero();
    let mut rng = Control::new().random();
    (0..).map(move |attempt| {
        if attempt < singles {
            return generators[attempt].clone();
        }
        // Over a small field the generators' span may lie in the union of the subfields.
        if attempt > singles && is_finite {
            let i = rng.random_range(0..generators.len());
            let j = rng.random_range(0..generators.len());
            generators.push(large.mul(&generators[i], &generators[j]));
        }
        let weights: Vec<_> =
            generators.iter().map(|_| large.small_integer(rng.random_range(0..=attempt as i64))).collect();
        large.dot(&weights, &generators)
    })
}

/// A presentation of some elements of `large` by the first [candidate](candidates) that generates the field
/// that they generate over K, whose degree is at most `degree`.
pub fn find<K: Field, L: Ring>(
    field: &K,
    large: &L,
    elements: &[L::Element],
    degree: usize,
    coordinates: &Coordinates<K, L>,
    control: &Control,
) -> Result<Presentation<K>> {
    let vectors: Vec<_> = elements.iter().map(coordinates).collect();
    for candidate in candidates(field, large, elements, coordinates) {
        control.check()?;
        if let Some(presentation) =
            in_powers(field, &powers_of::<K, L>(large, &candidate, degree, coordinates), &vectors, control)?
        {
            return Ok(presentation);
        }
    }
    unreachable!("there is no last candidate")
}

/// Those of the first few candidates that generate that field, whose degree is exactly `degree`, or else the
/// first that does. Each comes with its minimal polynomial.
pub fn first_generators<K: Field, L: Ring>(
    field: &K,
    large: &L,
    elements: &[L::Element],
    degree: usize,
    coordinates: &Coordinates<K, L>,
    control: &Control,
) -> Result<Vec<(L::Element, Poly<K>)>> {
    let mut found = Vec::new();
    for (attempt, candidate) in candidates(field, large, elements, coordinates).enumerate() {
        control.check()?;
        if attempt >= SINGLE_CANDIDATES.min(elements.len() - 1) && !found.is_empty() {
            break;
        }
        let presentation =
            in_powers(field, &powers_of::<K, L>(large, &candidate, degree, coordinates), &[], control)?;
        found.extend(
            presentation.filter(|own| own.minimal.deg() == degree).map(|own| (candidate, own.minimal)),
        );
    }
    Ok(found)
}
