//! Rebuilds a divisor of a bivariate polynomial from its monic fibres.

use std::collections::HashSet;

use crate::algebra::{Control, FiniteField, Random, Result};
use crate::poly::{BiPoly, Points, Poly};

/// Distinct random elements. It stops when nearly all of the field has been drawn.
pub struct Sampler<F: FiniteField> {
    field: F,
    rng: Random,
    seen: HashSet<F::Element>,
    limit: usize,
}

impl<F: FiniteField> Sampler<F> {
    pub fn new(field: &F, control: &Control) -> Self {
        let order = field.order().saturating_usize();
        Self { field: field.clone(), rng: control.random(), seen: HashSet::new(), limit: order - order / 16 }
    }

    pub fn remaining(&self) -> usize {
        self.limit - self.seen.len()
    }
}

impl<F: FiniteField> Iterator for Sampler<F> {
    type Item = F::Element;

    fn next(&mut self) -> Option<F::Element> {
        let mut draws =
            (self.remaining() > 0).then(|| std::iter::repeat_with(|| self.field.random(&mut self.rng)))?;
        draws.find(|point| self.seen.insert(point.clone()))
    }
}

/// A field size that leaves plenty of points after all those at which a resultant or discriminant
/// of these degrees vanishes.
pub fn fibre_points_needed(degree_x: usize, degree_y: usize) -> usize {
    (4 * degree_x + 8).saturating_mul(degree_y + 2)
}

/// What is known at the luckiest points so far: for each, the monic images of some divisors.
pub struct Images<F: FiniteField> {
    points: Vec<F::Element>,
    images: Vec<Vec<Poly<F>>>,
    luck: usize,
    /// How many points are enough for any divisor.
    enough: usize,
}

impl<F: FiniteField> Images<F> {
    pub fn new(enough: usize) -> Self {
        Self { points: Vec::new(), images: Vec::new(), luck: 0, enough }
    }

    /// The next points, at which `lead` does not vanish: first one, and then twice as many as are
    /// held. `None` if the field has too few.
    pub fn draw(&self, sampler: &mut Sampler<F>, lead: &Poly<F>) -> Option<Points<F>> {
        let held = self.points.len();
        let count = if held == 0 { 1 } else { held.max(7).min(self.enough.saturating_sub(held)).max(1) };
        let points: Vec<_> =
            sampler.filter(|point| !lead.ring.is_zero(&lead.at(point))).take(count).collect();
        (!points.is_empty()).then(|| Points::new(&lead.ring, points))
    }

    /// A point with less luck than another is known to be unlucky.
    pub fn add(&mut self, point: &F::Element, luck: usize, images: Vec<Poly<F>>) {
        if luck > self.luck {
            *self = Self { luck, ..Self::new(self.enough) };
        }
        if luck == self.luck {
            self.points.push(point.clone());
            self.images.push(images);
        }
    }

    /// Primitive polynomials with these fibres, or `None` if more points are needed. The caller
    /// verifies them. `lead` is a multiple of every divisor's leading coefficient.
    ///
    /// With fewer than enough points, the leading coefficient is found first, as the denominator of
    /// a random combination of the others. So the work follows the divisors' size, not the input's.
    pub fn reconstruct(&self, lead: &Poly<F>, control: &Control) -> Result<Option<Vec<BiPoly<F>>>> {
        let (field, n, mut rng) = (&lead.ring, self.points.len(), control.random());
        if n < self.enough.min(4) {
            return Ok(None);
        }
        let (points, mut divisors) = (Points::new(field, self.points.clone()), Vec::new());
        for (index, first) in self.images[0].iter().enumerate() {
            let fibres = || self.images.iter().map(|images| &images[index]);
            let mut scale = lead.clone();
            if n < self.enough {
                let weights: Vec<_> = (0..first.len()).map(|_| field.random(&mut rng)).collect();
                let combined: Vec<_> =
                    fibres().map(|g| Poly::constant(field, field.dot(&g.coefficients, &weights))).collect();
                let residue = BiPoly::from_fibres(&points, &combined).get(0);
                let [numerator, denominator] =
                    residue.rational_reconstruction(points.vanishing(), n / 2, control)?;
                if numerator.len() + denominator.len() >= n || lead.exact_div(&denominator).is_none() {
                    return Ok(None);
                }
                scale = denominator;
            }
            let scales = points.evaluate(&[scale]).entries;
            let scaled: Vec<_> = fibres().zip(&scales).map(|(g, scale)| g.scaled(scale)).collect();
            divisors.push(BiPoly::from_fibres(&points, &scaled).primitive_part());
        }
        Ok(Some(divisors))
    }
}
