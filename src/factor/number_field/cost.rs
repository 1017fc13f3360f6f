//! Estimates of the time that each way of factoring takes, in nanoseconds. They choose among methods
//! that give the same answer, so they need only be right to within a small factor.

use crate::cutoffs;

/// A place, as far as its cost goes.
#[derive(Clone, Copy)]
pub struct PlaceShape {
    /// The residue degree.
    pub degree: usize,
    /// The number of local factors.
    pub count: usize,
}

/// Where the factors are read off.
#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    AllPlaces,
    /// At the place with this index.
    OnePlace(usize),
}

/// The sizes of a problem.
pub struct CostModel {
    pub field_degree: usize,
    pub degree: usize,
    /// The bits that one coordinate is expected to need.
    pub bits: f64,
}

impl CostModel {
    /// The cheapest method at a prime with these places, and its cost.
    pub fn cheapest(&self, places: &[PlaceShape]) -> (Method, f64) {
        let count = places.iter().map(|place| place.count).sum();
        let lifting: f64 = places.iter().map(|&place| self.at_place(place, self.bits)).sum();
        let mut best = (Method::AllPlaces, knapsack(count) + lifting);

        if places.len() > 1 {
            let index = self.best_place(places);
            let cost = self.one_place(places[index]);
            if cost < best.1 {
                best = (Method::OnePlace(index), cost);
            }
        }
        best
    }

    /// The index of the place that is cheapest on its own.
    pub fn best_place(&self, places: &[PlaceShape]) -> usize {
        let cost = |i: usize| self.one_place(places[i]);
        (0..places.len()).min_by(|&i, &j| cost(i).total_cmp(&cost(j))).unwrap_or(0)
    }

    /// The cost of looking at one more prime.
    pub fn survey(&self) -> f64 {
        let squares = self.field_degree.pow(2) + self.degree.pow(2);
        (cutoffs::survey_cost() * (squares + 400)) as f64
    }

    fn one_place(&self, place: PlaceShape) -> f64 {
        let n = self.field_degree as f64;
        let f = place.degree as f64;

        // Each round of the reduction swaps vectors in doubles, and then transforms the exact basis.
        let exact_limbs = (self.bits / 64.0 + 2.0) * n / f;
        let lattice = n.powi(3) * self.bits * (1.0 + exact_limbs / 64.0) * cutoffs::ideal_cost() as f64;
        knapsack(place.count) + lattice + self.at_place(place, self.bits * n / f)
    }

    /// The cost of factoring at a place, and of lifting to a modulus of this many bits.
    fn at_place(&self, place: PlaceShape, bits: f64) -> f64 {
        let digits = (self.degree * place.degree) as f64;
        let levels = (place.count as f64 + 1.0).log2();
        let lifting = (bits / 64.0 + 1.0).powf(1.5) * levels * (1.0 + place.degree as f64 / 32.0);
        let factoring = if place.degree > 1 { digits.sqrt() } else { 0.0 };
        digits * (lifting * cutoffs::lifting_cost() as f64 + factoring * cutoffs::extension_cost() as f64)
    }
}

/// The cost of finding the true factors among the products of this many local ones.
fn knapsack(count: usize) -> f64 {
    let count = count as f64;
    count.powi(3) * (1.0 + count / 64.0) * cutoffs::knapsack_cost() as f64
}
