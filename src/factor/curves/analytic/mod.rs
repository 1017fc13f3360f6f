//! The irreducible factors in `K[[x]][y]`, on any fibre and in any characteristic.
//!
//! ```
//! use splitfield::factor::analytic::Branches;
//! use splitfield::prelude::*;
//!
//! // The first factor is wildly ramified, and the second goes to infinity.
//! let ([x, y], control) = (BiPoly::<Fp<2>>::variables(), Control::new());
//! let branches = Branches::new(&((y.pow(2) + &x * &y + &x) * (&x * &y + 1)), &control)?;
//! let factors = branches.factors(5, &control)?;
//! assert_eq!(factors[0].polynomial.to_string(), "y^2 + x*y + x");
//! assert_eq!((factors[0].ramification_index, factors[1].is_at_infinity), (2, true));
//! # Ok::<(), Error>(())
//! ```

mod branch;
mod montes;
mod polygon;
mod valuation;

pub use polygon::{Chart, Edge, LocalPolygon, Polygons};

use super::perfect::{PerfectField, require_perfect};
use super::pieces;
use crate::algebra::{Control, Error, Field, Result};
use crate::factor::lifting::hensel;
use crate::poly::{BiPoly, Poly};
use branch::Place;

/// An irreducible factor in `K[[x]][y]`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct AnalyticFactor<K: Field> {
    /// The factor, truncated. Before truncation its leading coefficient in y is a power of x.
    pub polynomial: BiPoly<K>,
    /// The ramification index e.
    pub ramification_index: usize,
    /// The residue degree f. The factor has degree `e·f`, and is a product of f absolute ones.
    pub residue_degree: usize,
    /// Whether the roots have a pole at x = 0. Otherwise the factor is monic.
    pub is_at_infinity: bool,
}

/// The places over one point of the fibre.
#[derive(Clone, Debug)]
struct Germ<K: Field> {
    /// The power of the centre in the fibre, or `None` at infinity.
    part: Option<Poly<K>>,
    places: Vec<Place<K>>,
}

/// The branches of a curve over x = 0, told apart once and then lifted to any precision.
#[derive(Clone, Debug)]
pub struct Branches<K: Field> {
    /// The polynomial, and the same with y inverted.
    charts: [BiPoly<K>; 2],
    germs: Vec<Germ<K>>,
    unit: Poly<K>,
}

fn order_at_zero<K: Field>(series: &Poly<K>) -> usize {
    series.support().next().unwrap_or(0)
}

/// The irreducible factors of the fibre with their multiplicities. `None` is the point at infinity.
fn centres<K: PerfectField>(f: &BiPoly<K>, control: &Control) -> Result<Vec<(Option<Poly<K>>, usize)>> {
    let fibre = f.column(0);
    let finite =
        fibre.factor_with(control)?.into_iter().map(|(centre, multiplicity)| (Some(centre), multiplicity));
    Ok(finite.chain((fibre.deg() < f.deg()).then(|| (None, f.deg() - fibre.deg()))).collect())
}

/// f without its power of x, once it is known to be fit for this module.
fn checked<K: PerfectField>(f: &BiPoly<K>) -> Result<BiPoly<K>> {
    require_perfect(f.base())?;
    let power = f.coefficients.iter().filter_map(|row| row.support().next()).min();
    let power =
        power.filter(|_| !f.is_constant()).ok_or_else(|| Error::invalid("the main variable must occur"))?;
    Ok(f.map_rows(|row| row.shifted_down(power)))
}

impl<K: PerfectField> Branches<K> {
    /// For an f that is separable in y.
    pub fn new(f: &BiPoly<K>, control: &Control) -> Result<Self> {
        let (lead, f) = (f.get(f.deg()), checked(f)?);
        if !pieces::is_separable(&f, control)? {
            return Err(Error::invalid(
                "the polynomial must be separable in the main variable: take a factor of its separable decomposition",
            ));
        }
        let (inverted, y) = (f.reversed(f.len()), Poly::variable_over(f.base().clone()));
        let germ = |(centre, multiplicity): (Option<Poly<K>>, usize)| {
            let (chart, point) = centre.as_ref().map_or((&inverted, &y), |centre| (&f, centre));
            let places = montes::places(chart, (point, multiplicity), control)?;
            Ok(Germ { part: centre.map(|centre| centre.pow(multiplicity)), places })
        };
        let germs = centres(&f, control)?.into_iter().map(germ).collect::<Result<_>>()?;
        Ok(Self { unit: lead.shifted_down(order_at_zero(f.lead())), charts: [f, inverted], germs })
    }

    /// What the [`factors`](Self::factors) leave of f: the power of x that divides it, times the
    /// unit part of its leading coefficient.
    pub fn unit(&self) -> &Poly<K> {
        &self.unit
    }

    /// Each place with the polynomial in whose chart it is finite, and whether that is the inverted one.
    fn places(&self) -> impl Iterator<Item = (&Place<K>, &BiPoly<K>, bool)> {
        self.germs.iter().flat_map(|germ| {
            let is_at_infinity = germ.part.is_none();
            let chart = &self.charts[usize::from(is_at_infinity)];
            germ.places.iter().map(move |place| (place, chart, is_at_infinity))
        })
    }

    /// The number s of irreducible factors in `K[[x]][y]`.
    pub fn count(&self) -> usize {
        self.places().count()
    }

    /// Their number over the algebraic closure of K.
    pub fn absolute_count(&self) -> usize {
        self.places().map(|(place, ..)| place.valuation.residues.modulus().deg()).sum()
    }

    /// Whether each point of the fibre has one branch, so that plain Hensel lifting finds the factors.
    pub fn is_locally_irreducible(&self) -> bool {
        self.germs.iter().all(|germ| germ.places.len() == 1)
    }

    /// Weimann's separability order N: the largest valuation of `∂f/∂y` at a root, rounded down.
    pub fn separability_order(&self, control: &Control) -> Result<usize> {
        self.places().try_fold(0, |order, (place, chart, _)| Ok(order.max(place.contact(chart, control)?)))
    }

    /// The monic factors, each in its own chart.
    fn lifted(&self, precision: usize, control: &Control) -> Result<Vec<BiPoly<K>>> {
        if precision == 0 {
            return Err(Error::invalid("a precision must be positive"));
        }
        let parts = self.germs.iter().map(|germ| germ.part.clone()).collect::<Option<Vec<_>>>();
        let parts = parts.filter(|_| self.germs.iter().any(|germ| germ.places.len() == 1));
        let together =
            parts.map(|parts| hensel::lift(&self.charts[0], &parts, precision, control)).transpose()?;
        let mut factors = Vec::new();
        for (index, germ) in self.germs.iter().enumerate() {
            let chart = &self.charts[usize::from(germ.part.is_none())];
            for place in &germ.places {
                control.report("lifting branches", factors.len(), self.count())?;
                factors.push(match &together {
                    Some(lifted) if germ.places.len() == 1 => lifted[index].clone(),
                    _ => place.lifted(chart, precision, control)?,
                });
            }
        }
        Ok(factors)
    }

    /// The factors modulo `x^precision`, in an order that does not depend on the precision. Their
    /// product is f, divided by the [`unit`](Self::unit).
    pub fn factors(&self, precision: usize, control: &Control) -> Result<Vec<AnalyticFactor<K>>> {
        let margin = if precision > 0 { order_at_zero(self.charts[0].lead()) } else { 0 };
        let finished = |((place, _, is_at_infinity), mut g): ((&Place<K>, _, bool), BiPoly<K>)| {
            if is_at_infinity {
                let lead = g.get(0);
                let unit = lead.shifted_down(order_at_zero(&lead)).inverse_series(precision)?;
                g = g.reversed(g.len()).mul_truncated_x(&BiPoly::in_x(unit), precision);
            }
            Ok(AnalyticFactor {
                polynomial: g.map_rows(|row| row.truncated(precision)),
                ramification_index: place.valuation.ramification,
                residue_degree: place.valuation.residues.modulus().deg(),
                is_at_infinity,
            })
        };
        self.places().zip(self.lifted(precision.saturating_add(margin), control)?).map(finished).collect()
    }

    /// `(f/𝔉ᵢ)·∂𝔉ᵢ/∂y` modulo `x^precision` for each factor 𝔉ᵢ. For the absolute factors it is a
    /// basis over K of the span of the same, which is what Weimann's Vandermonde map gives.
    pub(crate) fn numerators(
        &self,
        is_absolute: bool,
        precision: usize,
        control: &Control,
    ) -> Result<Vec<BiPoly<K>>> {
        let (degree, mut numerators) = (self.charts[0].deg(), Vec::new());
        control.reserve::<K::Element>(&[degree, precision, self.absolute_count(), 4])?;
        for ((place, chart, is_at_infinity), g) in self.places().zip(self.lifted(precision, control)?) {
            let series = g.to_series(precision);
            let cofactor =
                BiPoly::from_series(chart.to_series(precision).quotient_by(&series, series.lead()));
            let local = match is_absolute && place.valuation.residues.modulus().deg() > 1 {
                true => place.absolute_numerators(chart, precision, control)?,
                false => vec![g.derivative()],
            };
            numerators.extend(local.iter().map(|local| {
                let numerator = cofactor.mul_truncated_x(local, precision);
                if !is_at_infinity {
                    return numerator;
                }
                // Inverting y adds a pole at y = 0, whose residue is minus the sum of the others.
                let trace = BiPoly::in_x(local.get(g.deg() - 1));
                (chart.mul_truncated_x(&trace, precision) - numerator.shifted_up(1))
                    .truncated(degree)
                    .reversed(degree)
            }));
        }
        Ok(numerators)
    }
}
