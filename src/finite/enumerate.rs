//! The elements of a finite field, in the order of their integer forms.

use crate::algebra::{Elem, FiniteField, Integer, Result, require_basis};

/// The iterator of [`Elem::all`].
#[derive(Clone, Debug)]
pub struct Elements<F> {
    field: F,
    /// The coordinates of the next element, or `None` after the last.
    digits: Option<Vec<Integer>>,
}

impl<F: FiniteField> Elem<F> {
    /// Every element, in the order of the [integer forms](Self::integer_form), which starts with 0 and 1.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let elements: Vec<_> = Elem::all(Gf::<2, 2>).map(|b| b.to_string()).collect();
    /// assert_eq!(elements, ["0", "1", "a", "a + 1"]);
    /// ```
    pub fn all(field: F) -> Elements<F> {
        Elements { digits: Some(vec![Integer::ZERO; field.degree()]), field }
    }
}

impl<F: FiniteField> Elements<F> {
    /// Adds 1 to the coordinate at this place, with carries.
    fn advance(&mut self, place: usize) {
        let p = self.field.characteristic();
        for digit in self.digits.iter_mut().flatten().skip(place) {
            *digit += 1;
            if *digit < p {
                return;
            }
            *digit = Integer::ZERO;
        }
        self.digits = None;
    }
}

impl<F: FiniteField> Iterator for Elements<F> {
    type Item = Elem<F>;

    fn next(&mut self) -> Option<Elem<F>> {
        let value = self.field.with_coordinates(self.digits.as_ref()?);
        self.advance(0);
        Some(Elem::from_raw(self.field.clone(), value))
    }
}

impl<F: FiniteField> std::iter::FusedIterator for Elements<F> {}

/// The non-zero elements that lie in no proper subfield, in the same order.
///
/// A subfield may fill a run of `p^j` places, which is too long to walk, so such a run is skipped whole.
pub(super) struct Generators<F> {
    elements: Elements<F>,
    /// At j, the degree of the field that the first `j + 1` elements of the basis generate.
    spanned: Vec<usize>,
}

impl<F: FiniteField> Generators<F> {
    pub fn new(field: &F) -> Result<Self> {
        require_basis(field)?;
        let mut spanned = Vec::new();
        let mut degree = 1;
        for b in field.basis() {
            degree = lcm(degree, Elem::from_raw(field.clone(), b).conjugates().len());
            if degree == field.degree() {
                break;
            }
            spanned.push(degree);
        }
        Ok(Self { elements: Elem::all(field.clone()), spanned })
    }
}

impl<F: FiniteField> Iterator for Generators<F> {
    type Item = Elem<F>;

    fn next(&mut self) -> Option<Elem<F>> {
        let field = self.elements.field.clone();
        loop {
            let digits = self.elements.digits.as_ref()?;
            let candidate = Elem::from_raw(field.clone(), field.with_coordinates(digits));
            let degree = candidate.conjugates().len();

            let free_places = digits.iter().take_while(|digit| digit.is_zero()).count();
            let is_proper = |&&spanned: &&usize| lcm(degree, spanned) < field.degree();
            let run = self.spanned.iter().take(free_places).take_while(is_proper).count();
            self.elements.advance(run);
            if degree == field.degree() && !candidate.is_zero() {
                return Some(candidate);
            }
        }
    }
}

#[inline]
fn lcm(a: usize, b: usize) -> usize {
    (1..=b).map(|i| a * i).find(|multiple| multiple.is_multiple_of(b)).unwrap_or(a * b)
}
