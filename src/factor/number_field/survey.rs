//! Chooses the prime: it looks at more of them while that is cheap beside the best so far.
//!
//! The places above p are the irreducible factors of m modulo p, which must be distinct. A polynomial
//! over Q shows how it splits at all of them by how it splits modulo p. Any other is tried at places of
//! degree 1. Those [degree patterns](Degrees) often prove that there is no factor to be found.

use super::cost::{CostModel, Method, PlaceShape};
use super::local::LocalFactors;
use super::{Problem, automorphisms, log_derivative};
use crate::algebra::Result;
use crate::cutoffs;
use crate::factor::shortcuts::degree_patterns::Degrees;
use crate::kernel::word::is_prime;
use crate::modular::NumberField;
use crate::modular::quotients::image;
use crate::poly::Poly;
use crate::ring::WordPrimeField;
use crate::splitting::{self, Parts};

type Image = Poly<WordPrimeField>;

/// What a survey of some primes comes to.
pub enum Finding {
    /// No proper factor has a wanted degree.
    NoProperFactor,
    /// The polynomial is m, and `m/(x - θ)` has no such factor.
    OnlyGenerator,
    /// The polynomial is m, and these are all its linear factors.
    Roots(Vec<Poly<NumberField>>),
    /// The factors at one place, or at all the places above a prime.
    Places(Vec<LocalFactors>),
    /// At the chosen prime, the polynomial loses an end term or gains a repeated factor.
    Unlucky,
}

/// A prime that has been looked at.
struct Candidate {
    /// The distinct-degree split of m.
    minimal: Parts<Image>,
    /// That of a polynomial over Q.
    rational: Parts<Image>,
    /// The places, in the order of the parts of m.
    places: Vec<PlaceShape>,
    cost: f64,
}

/// The state of the search for a prime.
pub struct Survey<'a> {
    problem: &'a Problem<'a>,
    model: CostModel,
    next_prime: u64,
    degrees: Degrees,
    /// If the polynomial is m, the degrees of the factors of `m/(x - θ)`.
    beside_generator: Option<Degrees>,
    /// The number of local factors to expect of a polynomial that is not over Q.
    typical_count: usize,
    /// How many patterns in a row have ruled out no degree.
    idle: usize,
}

impl<'a> Survey<'a> {
    /// A survey of the primes from this number up.
    #[inline]
    pub fn new(problem: &'a Problem<'a>, start: u64) -> Self {
        let n = problem.order.degree();
        let d = problem.degree();
        let mean_weight = problem.order.weights.iter().sum::<f64>() / n as f64;
        let bits = log_derivative::Bounds::new(problem).first_precision() + mean_weight;

        // If f is irreducible over Q, then a factor's norm is a power of f.
        let mut degrees = Degrees::new(d);
        if problem.rational.is_some() {
            let most = common_divisor(d, n);
            degrees.keep_subset_sums(&vec![d / most; most]);
        }
        Self {
            problem,
            model: CostModel { field_degree: n, degree: d, bits },
            next_prime: start,
            degrees,
            beside_generator: problem.is_minimal().then(|| Degrees::new(d - 1)),
            typical_count: d.ilog2() as usize + 1,
            idle: 0,
        }
    }

    /// The finding of some primes that have not been looked at before.
    #[inline]
    pub fn next_finding(&mut self) -> Result<Finding> {
        let mut best: Option<Candidate> = None;
        let mut automorphisms = self.problem.is_minimal().then(|| automorphisms::Search::new(self.problem));
        let mut tried = 0;
        loop {
            if let Some(finding) = self.verdict() {
                return Ok(finding);
            }
            if let Some(best) = &best
                && !self.is_worth_another_prime(best, tried)
            {
                return self.factor_at(best);
            }

            self.problem.control.report("choosing a prime", tried, cutoffs::most_surveyed_primes())?;
            let Some(candidate) = self.next_candidate()? else { continue };
            tried += 1;
            if let Some(search) = &mut automorphisms
                && let Some(roots) = search.try_prime(&candidate.minimal)?
            {
                return Ok(Finding::Roots(roots));
            }
            if best.as_ref().is_none_or(|best| candidate.cost < best.cost) {
                best = Some(candidate);
            }
        }
    }

    /// What the degree patterns have settled.
    #[inline]
    fn verdict(&self) -> Option<Finding> {
        let highest = self.problem.highest;
        if !self.degrees.allows_proper_up_to(highest) {
            return Some(Finding::NoProperFactor);
        }
        let beside_generator = self.beside_generator.as_ref()?;
        (!beside_generator.allows_proper_up_to(highest)).then_some(Finding::OnlyGenerator)
    }

    #[inline]
    fn is_worth_another_prime(&self, best: &Candidate, tried: usize) -> bool {
        // Only the knapsack and the lattice depend much on the prime, and an inert one needs neither.
        let has_patterns = self.problem.rational.is_some();
        if tried >= cutoffs::most_surveyed_primes() || (best.places.len() == 1 && !has_patterns) {
            return false;
        }
        let spent = tried as f64 * self.model.survey();
        spent * (cutoffs::survey_share() as f64) < best.cost
    }

    /// Looks at the next number, which may be an unlucky prime or none.
    #[inline]
    fn next_candidate(&mut self) -> Result<Option<Candidate>> {
        let p = self.next_prime;
        self.next_prime += 1;
        if !is_prime(p) {
            return Ok(None);
        }
        let field = WordPrimeField::of_prime(p);
        let minimal = &self.problem.order.minimal;
        let Some(parts) = self.split(&image(minimal, field), minimal.len())? else { return Ok(None) };

        let rational = match &self.problem.rational {
            Some(_) if self.problem.is_minimal() => parts.clone(),
            Some(f) => match self.split(&image(f, field), f.len())? {
                Some(parts) => parts,
                None => return Ok(None),
            },
            None => {
                self.try_place_of_degree_one(&parts)?;
                Vec::new()
            }
        };

        let mut places = Vec::new();
        for (part, degree) in &parts {
            let count =
                if rational.is_empty() { self.typical_count } else { self.restrict(&rational, *degree) };
            places.resize(places.len() + part.deg() / degree, PlaceShape { degree: *degree, count });
        }
        let (_, cost) = self.model.cheapest(&places);
        Ok(Some(Candidate { minimal: parts, rational, places, cost }))
    }

    /// The distinct-degree split of an image, if it keeps its length and constant term, and is square-free.
    #[inline]
    fn split(&self, f: &Image, len: usize) -> Result<Option<Parts<Image>>> {
        let control = self.problem.control;
        if f.len() < len || f.get(0) == 0 || !f.gcd_with(&f.derivative(), control)?.is_one() {
            return Ok(None);
        }
        splitting::distinct_degree(f, control).map(Some)
    }

    /// Takes in the pattern of a polynomial with this split over GF(p), at a place of this degree. Returns
    /// the number of local factors that the knapsack would get.
    #[inline]
    fn restrict(&mut self, parts: &Parts<Image>, place_degree: usize) -> usize {
        let mut pattern = Vec::new();
        for (part, degree) in parts {
            let own = degree / common_divisor(*degree, place_degree);
            pattern.resize(pattern.len() + part.deg() / own, own);
        }
        self.degrees.keep_subset_sums(&pattern);
        let wanted = pattern.iter().filter(|&&degree| degree <= self.problem.highest).count();
        let count = wanted + usize::from(wanted < pattern.len());

        if let Some(degrees) = &mut self.beside_generator {
            pattern.swap_remove(pattern.iter().position(|&degree| degree == 1).expect("θ is a root"));
            degrees.keep_subset_sums(&pattern);
        }
        count
    }

    /// Takes in the pattern at a place of degree 1, if there is one and patterns still tell something.
    #[inline]
    fn try_place_of_degree_one(&mut self, minimal: &Parts<Image>) -> Result<()> {
        let linear = minimal.iter().find(|(_, degree)| *degree == 1);
        let Some((linear, _)) = linear.filter(|_| self.idle < cutoffs::idle_places()) else { return Ok(()) };
        let field = *linear.ring();
        let root = splitting::roots(linear, self.problem.control)?[0];

        let coefficients = &self.problem.coefficients;
        let f = Poly::from_stored(field, coefficients.iter().map(|c| image(c, field).at(&root)).collect());
        self.idle += 1;
        if let Some(parts) = self.split(&f, coefficients.len())? {
            self.typical_count = self.restrict(&parts, 1);
            if self.degrees.has_narrowed() {
                self.idle = 0;
            }
        }
        Ok(())
    }

    /// Factors at the best single place above the prime, and then at the others if that costs less.
    #[inline]
    fn factor_at(&mut self, prime: &Candidate) -> Result<Finding> {
        let mut moduli = self.irreducible_factors(&prime.minimal)?;
        let rational = self.irreducible_factors(&prime.rational)?;
        let mut shapes = prime.places.clone();
        let first = self.model.best_place(&shapes);
        moduli.swap(0, first);
        shapes.swap(0, first);

        let mut places = Vec::new();
        for modulus in &moduli {
            let Some(local) = LocalFactors::new(self.problem, modulus, &rational)? else {
                return Ok(Finding::Unlucky);
            };
            let pattern = local.pattern();
            self.degrees.keep_subset_sums(&pattern);
            if let Some(finding) = self.verdict() {
                return Ok(finding);
            }
            places.push(local);

            if places.len() == 1 {
                if rational.is_empty() {
                    shapes.iter_mut().for_each(|shape| shape.count = pattern.len());
                }
                if self.model.cheapest(&shapes).0 == Method::OnePlace(0) {
                    break;
                }
            }
        }
        Ok(Finding::Places(places))
    }

    #[inline]
    fn irreducible_factors(&self, parts: &Parts<Image>) -> Result<Vec<Image>> {
        let mut factors = Vec::new();
        for (part, degree) in parts {
            factors.append(&mut splitting::equal_degree(part, *degree, self.problem.control)?);
        }
        Ok(factors)
    }
}

/// The greatest common divisor.
pub fn common_divisor(a: usize, b: usize) -> usize {
    if b == 0 { a } else { common_divisor(b, a % b) }
}
