//! All the analytic factors of a polynomial that is separable in y.
//!
//! [Montes's algorithm](super::montes) isolates them, one centre at a time. Hensel's lemma lifts the product
//! of those at each centre, and a factor that is not alone there is [lifted by itself](super::branch) out of
//! that product. The most precise lifting is kept.

use std::sync::{Arc, Mutex, PoisonError};

use super::branch::Branch;
use super::centres::{Centre, Equations, order_at_zero};
use super::montes;
use crate::algebra::{Control, Error, Field, Result};
use crate::factor::curves::perfect::PerfectField;
use crate::factor::curves::pieces::Scope;
use crate::factor::curves::separability;
use crate::factor::lifting::hensel;
use crate::poly::{BiPoly, Poly};

/// How many copies of the numerators the memory limit must leave room for.
const NUMERATOR_COPIES: usize = 4;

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

/// The branches of a curve over x = 0, told apart once and then lifted to any precision.
#[derive(Clone, Debug)]
pub struct Branches<K: Field> {
    equations: Equations<K>,
    germs: Vec<Germ<K>>,
    unit: Poly<K>,
    /// The highest precision so far, and each branch's factor at it.
    kept: Arc<Mutex<(usize, Vec<BiPoly<K>>)>>,
}

/// The branches through one point of the fibre.
#[derive(Clone, Debug)]
struct Germ<K: Field> {
    centre: Centre<K>,
    branches: Vec<Branch<K>>,
}

impl<K: Field> Germ<K> {
    fn is_irreducible(&self) -> bool {
        self.branches.len() == 1
    }
}

/// A branch with its monic factor of the equation [near](Equations::near) its centre.
struct LiftedBranch<'a, K: Field> {
    centre: &'a Centre<K>,
    branch: &'a Branch<K>,
    factor: BiPoly<K>,
}

impl<K: PerfectField> Branches<K> {
    /// For an f that is separable in y.
    pub fn new(f: &BiPoly<K>, control: &Control) -> Result<Self> {
        control.run(|| {
            if !separability::is_separable(&Equations::new(f)?.finite, control)? {
                return Err(Error::invalid(
                    "the polynomial must be separable in the main variable: take a factor of its \
                     separable decomposition",
                ));
            }
            Self::of_separable(f, control)
        })
    }

    /// The same for an f that is known to be so.
    pub(crate) fn of_separable(f: &BiPoly<K>, control: &Control) -> Result<Self> {
        let equations = Equations::new(f)?;
        let mut germs = Vec::new();
        for centre in equations.centres(control)? {
            let branches = montes::branches(equations.near(&centre), &centre, control)?;
            germs.push(Germ { centre, branches });
        }

        let unit = f.lead().shifted_down(order_at_zero(equations.finite.lead()));
        Ok(Self { equations, germs, unit, kept: Arc::default() })
    }

    /// What the [`factors`](Self::factors) leave of f: the power of x that divides it, times the
    /// unit part of its leading coefficient.
    pub fn unit(&self) -> &Poly<K> {
        &self.unit
    }

    /// The number s of irreducible factors in `K[[x]][y]`.
    pub fn count(&self) -> usize {
        self.germs.iter().map(|germ| germ.branches.len()).sum()
    }

    /// Their number over the algebraic closure of K.
    pub fn absolute_count(&self) -> usize {
        let mut count = 0;
        for germ in &self.germs {
            for branch in &germ.branches {
                count += branch.residue_degree();
            }
        }
        count
    }

    /// Whether each point of the fibre has one branch, so that plain Hensel lifting finds the factors.
    pub fn is_locally_irreducible(&self) -> bool {
        self.germs.iter().all(Germ::is_irreducible)
    }

    /// Weimann's separability order N: the largest valuation of `∂f/∂y` at a root, rounded down.
    pub fn separability_order(&self, control: &Control) -> Result<usize> {
        control.run(|| {
            let mut order = 0;
            for germ in &self.germs {
                let equation = self.equations.near(&germ.centre);
                for branch in &germ.branches {
                    order = order.max(branch.derivative_order(equation, control)?);
                }
            }
            Ok(order)
        })
    }

    /// The factors modulo `x^precision`, in an order that does not depend on the precision. Their
    /// product is f, divided by the [`unit`](Self::unit).
    pub fn factors(&self, precision: usize, control: &Control) -> Result<Vec<AnalyticFactor<K>>> {
        if precision == 0 {
            return Err(Error::invalid("a precision must be positive"));
        }

        control.run(|| {
            let lifted = self.lifted(precision.saturating_add(self.margin()), control)?;

            let mut factors = Vec::new();
            for LiftedBranch { centre, branch, factor } in lifted {
                let factor =
                    if centre.is_at_infinity { inverted_factor(&factor, precision)? } else { factor };
                factors.push(AnalyticFactor {
                    polynomial: factor.map_rows(|row| row.truncated(precision)),
                    ramification_index: branch.ramification_index(),
                    residue_degree: branch.residue_degree(),
                    is_at_infinity: centre.is_at_infinity,
                });
            }
            Ok(factors)
        })
    }

    /// `(f/𝔉ᵢ)·∂𝔉ᵢ/∂y` modulo `x^precision` for each factor 𝔉ᵢ. For the absolute factors it is a
    /// basis over K of the span of the same, which is what Weimann's Vandermonde map gives.
    pub(crate) fn numerators(
        &self,
        scope: Scope,
        precision: usize,
        control: &Control,
    ) -> Result<Vec<BiPoly<K>>> {
        let degree = self.equations.finite.deg();
        control.reserve::<K::Element>(&[degree, precision, self.absolute_count(), NUMERATOR_COPIES])?;

        let mut numerators = Vec::new();
        for LiftedBranch { centre, branch, factor } in self.lifted(precision, control)? {
            let equation = self.equations.near(centre);
            let divisor = factor.to_series(precision);
            let cofactor = equation.to_series(precision).quotient_by(&divisor, divisor.lead());
            let cofactor = BiPoly::from_series(cofactor);

            // These are the numerators over the factor, and the cofactor puts them over f.
            let over_factor = if scope == Scope::Absolute && branch.residue_degree() > 1 {
                branch.absolute_numerators(equation, precision, control)?
            } else {
                vec![factor.derivative()]
            };

            for local in over_factor {
                let mut numerator = cofactor.mul_truncated_x(&local, precision);
                if centre.is_at_infinity {
                    // Inverting y adds a pole at y = 0, whose residue is minus the sum of the others.
                    let sum_of_residues = BiPoly::in_x(local.get(factor.deg() - 1));
                    let balanced =
                        equation.mul_truncated_x(&sum_of_residues, precision) - numerator.shifted_up(1);
                    numerator = balanced.truncated(degree).reversed(degree);
                }
                numerators.push(numerator);
            }
        }
        Ok(numerators)
    }

    /// The precision that a factor at infinity loses when y is inverted again: at most the power of x in the
    /// leading coefficient.
    fn margin(&self) -> usize {
        order_at_zero(self.equations.finite.lead())
    }

    /// Lifts once for both the factors and the numerators, at a precision for each.
    pub(crate) fn lift_ahead(
        &self,
        of_factors: usize,
        of_numerators: usize,
        control: &Control,
    ) -> Result<()> {
        self.lifted(of_numerators.max(of_factors + self.margin()), control).map(drop)
    }

    /// Each branch with its factor, at a positive precision.
    fn lifted(&self, precision: usize, control: &Control) -> Result<Vec<LiftedBranch<'_, K>>> {
        let lock = || self.kept.lock().unwrap_or_else(PoisonError::into_inner);
        let (reached, mut factors) = lock().clone();
        if reached < precision {
            factors = self.lift_anew(precision, control)?;
            *lock() = (precision, factors.clone());
        }

        let mut lifted = Vec::with_capacity(factors.len());
        for Germ { centre, branches } in &self.germs {
            for branch in branches {
                let factor = factors[lifted.len()].map_rows(|row| row.truncated(precision));
                lifted.push(LiftedBranch { centre, branch, factor });
            }
        }
        Ok(lifted)
    }

    /// The factor of each branch.
    fn lift_anew(&self, precision: usize, control: &Control) -> Result<Vec<BiPoly<K>>> {
        // Newton's iteration on a branch reads its equation beyond the precision that it reaches.
        let mut loss = 0;
        for germ in self.germs.iter().filter(|germ| !germ.is_irreducible()) {
            for branch in &germ.branches {
                loss = loss.max(branch.loss(self.equations.near(&germ.centre), control)?);
            }
        }
        let products = self.germ_products(precision.saturating_add(loss), control)?;

        let mut factors = Vec::new();
        for (germ, product) in self.germs.iter().zip(&products) {
            control.report("lifting branches", factors.len(), self.count())?;
            if germ.is_irreducible() {
                factors.push(product.clone());
            } else {
                let work = 256 * product.len() * precision;
                factors.append(
                    &mut control
                        .map(&germ.branches, work, |branch| branch.lifted(product, precision, control))?,
                );
            }
        }
        Ok(factors)
    }

    /// The monic product of the factors at each centre, in the equation near it.
    fn germ_products(&self, precision: usize, control: &Control) -> Result<Vec<BiPoly<K>>> {
        let f = &self.equations.finite;
        let mut parts = Vec::new();
        for Germ { centre, .. } in self.germs.iter().filter(|germ| !germ.centre.is_at_infinity) {
            parts.push(centre.minimal.pow(centre.multiplicity));
        }
        if parts.len() == self.germs.len() {
            return hensel::lift(f, &parts, precision, control);
        }

        let [finite, polar] = hensel::split_off_poles(f, precision, control)?;
        let mut products =
            if parts.is_empty() { Vec::new() } else { hensel::lift(&finite, &parts, precision, control)? };
        let inverted = polar.reversed(f.len() - finite.deg());
        products.push(
            inverted.mul_truncated_x(&BiPoly::in_x(inverted.lead().inverse_series(precision)?), precision),
        );
        Ok(products)
    }
}

/// A factor in `1/y` as one in y, scaled so that its leading coefficient is a power of x.
fn inverted_factor<K: Field>(factor: &BiPoly<K>, precision: usize) -> Result<BiPoly<K>> {
    let lead = factor.get(0);
    let unit_inverse = lead.shifted_down(order_at_zero(&lead)).inverse_series(precision)?;
    Ok(factor.reversed(factor.len()).mul_truncated_x(&BiPoly::in_x(unit_inverse), precision))
}
