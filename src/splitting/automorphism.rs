//! The maps `c ↦ c^(p^j)` of GF(p^k), as matrices over GF(p).
//!
//! The basis must be the powers of a generator θ, so that the image of θ gives all the rows.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::algebra::tuning::{Kernels, LinearMap, WordForm};
use crate::algebra::{FiniteField, Integer, slices};
use crate::poly::Poly;

/// `c ↦ c^(p^j)`.
pub struct Automorphism<F: FiniteField> {
    j: usize,
    of_generator: F::Element,
    /// `None` if the field has no kernel for it, which leaves the power.
    matrix: Option<LinearMap<F::Element>>,
}

/// Those that have been needed so far.
pub struct Automorphisms<F: FiniteField> {
    field: F,
    has_power_basis: bool,
    known: Mutex<Vec<Arc<Automorphism<F>>>>,
}

impl<F: FiniteField> Automorphism<F> {
    /// Maps each coefficient.
    pub fn apply(&self, a: &Poly<F>) -> Poly<F> {
        let mut images = a.coefficients.clone();
        if let Some(matrix) = &self.matrix {
            matrix(&a.coefficients, &mut images);
        } else {
            let exponent = a.ring.characteristic().pow(self.j);
            for c in &mut images {
                *c = a.ring.pow(c, &exponent);
            }
        }
        a.with(images)
    }
}

impl<F: FiniteField> Automorphisms<F> {
    pub fn new(field: &F) -> Self {
        let has_power_basis = field.degree() > 1 && field.word_form().power_basis().is_some();
        Self { field: field.clone(), has_power_basis, known: Mutex::new(Vec::new()) }
    }

    fn known(&self) -> MutexGuard<'_, Vec<Arc<Automorphism<F>>>> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The products in the field that [`get`](Self::get) would take, unless it cannot give a matrix.
    pub fn cost(&self, j: usize) -> Option<usize> {
        let k = self.field.degree();
        if j.is_multiple_of(k) || self.known().iter().any(|map| map.j == j % k) {
            return Some(0);
        }
        self.has_power_basis.then_some(k)
    }

    /// `None` for the identity.
    pub fn get(&self, j: usize) -> Option<Arc<Automorphism<F>>> {
        let (field, j) = (&self.field, j % self.field.degree());
        if j == 0 {
            return None;
        }
        let known = self.known().clone();
        if let Some(map) = known.iter().find(|map| map.j == j) {
            return Some(map.clone());
        }

        // A known map, applied twice, covers most of the way.
        let (reached, image) = match known.iter().filter(|map| 2 * map.j <= j).max_by_key(|map| map.j) {
            Some(half) => (2 * half.j, half.apply(&Poly::constant(field, half.of_generator.clone())).get(0)),
            None => (0, field.with_coordinates(&[Integer::from(0), Integer::from(1)])),
        };
        let of_generator = field.pow(&image, &field.characteristic().pow(j - reached));
        let rows = self.has_power_basis.then(|| slices::powers(field, &of_generator, field.degree()));
        let matrix = rows.and_then(|rows| field.kernels().linear_map(&rows));

        let map = Arc::new(Automorphism { j, of_generator, matrix });
        self.known().push(map.clone());
        Some(map)
    }
}
