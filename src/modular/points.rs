//! Evaluation points: random ones in a finite field, and small ones in an infinite field.

use std::collections::HashSet;

use crate::algebra::{Control, Field, FiniteField, Integer, PthRoots, Random};
use crate::cutoffs;
use crate::poly::Poly;

/// Distinct random elements. It stops when nearly all of the field has been drawn.
pub struct Sampler<F: FiniteField> {
    field: F,
    rng: Random,
    drawn: HashSet<F::Element>,
    limit: usize,
}

impl<F: FiniteField> Sampler<F> {
    /// The sequence that the control's seed fixes.
    pub fn new(field: &F, control: &Control) -> Self {
        let order = field.order().saturating_usize();
        let limit = order - order / cutoffs::unsampled_elements();
        Self { field: field.clone(), rng: control.random(), drawn: HashSet::new(), limit }
    }

    /// The next orbits under `a ↦ a^q` on which f does not vanish. They hold at least `count` elements, unless
    /// the field runs out. The coefficients of f lie in the subfield of order q.
    pub fn orbits_of_non_roots(&mut self, f: &Poly<F>, q: &Integer, count: usize) -> Vec<Vec<F::Element>> {
        let is_proper = *q != self.field.order();
        let mut orbits = Vec::new();
        let mut found = 0;
        while found < count
            && let Some(point) = self.next()
        {
            let mut orbit = vec![point];
            while is_proper
                && let conjugate = self.field.pow(&orbit[orbit.len() - 1], q)
                && self.drawn.insert(conjugate.clone())
            {
                orbit.push(conjugate);
            }
            if !self.field.is_zero(&f.at(&orbit[0])) {
                found += orbit.len();
                orbits.push(orbit);
            }
        }
        orbits
    }
}

impl<F: FiniteField> Iterator for Sampler<F> {
    type Item = F::Element;

    fn next(&mut self) -> Option<F::Element> {
        while self.drawn.len() < self.limit {
            let point = self.field.random(&mut self.rng);
            if self.drawn.insert(point.clone()) {
                return Some(point);
            }
        }
        None
    }
}

/// A field size that leaves plenty of points after all those at which a resultant or discriminant
/// of these degrees vanishes.
pub fn fibre_points_needed(degree_x: usize, degree_y: usize) -> usize {
    (4 * degree_x + 8).saturating_mul(degree_y + 2)
}

/// A random point with no zero coordinate.
pub fn random_point<F: FiniteField>(field: &F, len: usize, rng: &mut Random) -> Vec<F::Element> {
    let mut point = Vec::with_capacity(len);
    while point.len() < len {
        let coordinate = field.random(rng);
        if !field.is_zero(&coordinate) {
            point.push(coordinate);
        }
    }
    point
}

/// Distinct elements of an infinite field, without end, from 0 on.
///
/// In characteristic 0 they are the natural numbers. In characteristic p the n-th is the polynomial in
/// a transcendental generator whose coefficients are the digits of n in base p.
pub fn simplest_elements<K: Field + PthRoots>(field: &K) -> impl Iterator<Item = K::Element> {
    let (base, t) = match field.characteristic().saturating_usize() {
        // No index reaches a second digit in so large a base.
        0 | usize::MAX => (usize::MAX, field.zero()),
        p => (p, transcendental_generator(field).unwrap_or_else(|| field.zero())),
    };
    (0..).map(move |n| Poly::from_integers(field.clone(), digits(n, base)).at(&t))
}

/// A generator that some derivation does not kill, and which is therefore not algebraic.
fn transcendental_generator<K: Field + PthRoots>(field: &K) -> Option<K::Element> {
    let is_transcendental = |t: &K::Element| field.derivatives(t).iter().any(|image| !field.is_zero(image));
    field.generators().into_iter().map(|(_, generator)| generator).find(is_transcendental)
}

/// The digits of n, the lowest first.
fn digits(mut n: usize, base: usize) -> Vec<i64> {
    let mut digits = Vec::new();
    while n > 0 {
        digits.push((n % base) as i64);
        n /= base;
    }
    digits
}
