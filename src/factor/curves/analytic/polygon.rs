//! P-adic Newton polygons, after section 8 of Weimann, *Bivariate Factorization Using a Critical Fiber*.

use super::montes::{lower_hull, residual};
use super::valuation::{Valuation, digits};
use super::{centres, checked};
use crate::algebra::{Control, Error, Field, Result};
use crate::extension::Extension;
use crate::factor::curves::perfect::{PerfectField, factors_over};
use crate::factor::curves::pieces;
use crate::poly::{BiPoly, Poly};

/// A compact edge. A point `(i, j)` stands for `x^i·P^j`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Edge<K: Field> {
    /// The ends, with the lower power of P first.
    pub ends: [(usize, usize); 2],
    /// The step `(h, e)` in lowest terms: the edge goes e up in P for each h down in x.
    pub step: (usize, usize),
    /// The edge polynomial, as one in `P^e/x^h` over `K[y]/(P)`. Its degree is the lattice length.
    pub polynomial: Poly<Extension<K>>,
    /// The number of its irreducible factors, with multiplicity.
    pub factor_count: usize,
    /// Whether it is separable as a polynomial in P.
    pub is_separable: bool,
}

/// The Newton polygon at one point of the fibre x = 0.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LocalPolygon<K: Field> {
    /// The irreducible factor P of the fibre. `None` is the point at infinity, where P is `1/y`.
    pub centre: Option<Poly<K>>,
    /// The multiplicity of P in the fibre.
    pub multiplicity: usize,
    /// The power of P that divides the polynomial.
    pub divisor_power: usize,
    /// The edges, from the lowest power of P up.
    pub edges: Vec<Edge<K>>,
}

/// The polygons at all the points of the fibre x = 0.
///
/// ```
/// use splitfield::factor::analytic::Polygons;
/// use splitfield::prelude::*;
///
/// let [x, y] = BiPoly::<Fp<7>>::variables();
/// let polygons = Polygons::new(&(y.pow(4) + x.pow(2) + x.pow(3)), &Control::new())?;
/// assert_eq!(polygons.local()[0].edges[0].ends, [(2, 0), (0, 4)]);
/// assert!(polygons.is_non_degenerate());
/// assert_eq!((polygons.factor_bound(), polygons.absolute_factor_bound()), (1, 2));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Polygons<K: Field>(Vec<LocalPolygon<K>>);

impl<K: PerfectField> Polygons<K> {
    /// For any f in which y occurs. A power of x that divides it is ignored.
    pub fn new(f: &BiPoly<K>, control: &Control) -> Result<Self> {
        let f = checked(f)?;
        let (inverted, y) = (f.reversed(f.len()), Poly::variable_over(f.base().clone()));
        let polygon = |(centre, multiplicity): (Option<Poly<K>>, usize)| {
            let (chart, point) = centre.as_ref().map_or((&inverted, &y), |centre| (&f, centre));
            let (valuation, precision) = (Valuation::at(point), f.deg_x() + 1);
            let digits = digits(chart, &BiPoly::in_y(point), multiplicity + 1, precision);
            let initials: Vec<_> = digits.iter().map(|a| valuation.initial(a, precision)).collect();
            let hull = lower_hull(initials.iter().enumerate().filter_map(|(j, a)| Some((j, a.as_ref()?.0))));
            let edge = |ends: &[(usize, usize)]| {
                let ([h, e], polynomial) = residual(&valuation, &initials, [ends[0], ends[1]]);
                let factors = factors_over(&polynomial, control)?;
                let factor_count = factors.iter().map(|factor| factor.1).sum();
                let is_tame = !f.base().is_zero(&f.base().integer(&e.into()));
                let ends = [ends[0], ends[1]].map(|(j, i)| (i, j));
                Ok(Edge {
                    ends,
                    step: (h, e),
                    polynomial,
                    factor_count,
                    is_separable: is_tame && factor_count == factors.len(),
                })
            };
            let edges = hull.windows(2).map(edge).collect::<Result<_>>()?;
            Ok(LocalPolygon { centre, multiplicity, divisor_power: hull[0].0, edges })
        };
        centres(&f, control)?.into_iter().map(polygon).collect::<Result<_>>().map(Self)
    }

    /// The polygons, with the one at infinity last.
    pub fn local(&self) -> &[LocalPolygon<K>] {
        &self.0
    }

    /// Whether no P divides the polynomial, and every edge is separable. Then the bounds are exact,
    /// and the precision `d_x + 1` is enough to factor.
    pub fn is_non_degenerate(&self) -> bool {
        self.0.iter().all(|at| at.divisor_power == 0 && at.edges.iter().all(|edge| edge.is_separable))
    }

    /// The bound `s_F` on the number of irreducible factors in `K[[x]][y]`.
    pub fn factor_bound(&self) -> usize {
        self.0
            .iter()
            .map(|at| at.divisor_power + at.edges.iter().map(|edge| edge.factor_count).sum::<usize>())
            .sum()
    }

    /// The same over the algebraic closure of K.
    pub fn absolute_factor_bound(&self) -> usize {
        let length = |at: &LocalPolygon<K>| {
            at.divisor_power + at.edges.iter().map(|edge| edge.polynomial.deg()).sum::<usize>()
        };
        self.0.iter().map(|at| length(at) * at.centre.as_ref().map_or(1, Poly::deg)).sum()
    }
}

/// One of the four fibres that can be moved to x = 0 without making a sparse polynomial dense.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Chart {
    /// Whether the fibre is one of y, so that x and y are exchanged.
    pub is_swapped: bool,
    /// Whether it lies at infinity.
    pub is_at_infinity: bool,
}

impl Chart {
    /// A non-degenerate fibre if there is one, and then the one with the fewest branches (Remark
    /// 8.14), for an f that is primitive and separable in y. It is so in the chart too.
    pub fn best<K: PerfectField>(f: &BiPoly<K>, control: &Control) -> Result<Self> {
        let mut best = None;
        for is_swapped in [false, true] {
            let at_zero = Self { is_swapped, is_at_infinity: false };
            if !pieces::is_primitive_and_separable(&at_zero.enter(f), control)? {
                break;
            }
            for chart in [at_zero, Self { is_at_infinity: true, ..at_zero }] {
                let polygons = Polygons::new(&chart.enter(f), control)?;
                let cost = (
                    !polygons.is_non_degenerate(),
                    polygons.factor_bound(),
                    polygons.absolute_factor_bound(),
                );
                if best.is_none_or(|(least, _)| cost < least) {
                    best = Some((cost, chart));
                }
            }
        }
        best.map(|(_, chart)| chart).ok_or_else(|| Error::invalid(pieces::NOT_PRIMITIVE_AND_SEPARABLE))
    }

    /// The polynomial in which this fibre is at x = 0.
    pub fn enter<K: Field>(self, f: &BiPoly<K>) -> BiPoly<K> {
        self.inverted(self.swapped(f.clone()))
    }

    /// Takes a factor back to the original coordinates.
    pub fn leave<K: Field>(self, f: &BiPoly<K>) -> BiPoly<K> {
        self.swapped(self.inverted(f.clone()))
    }

    fn swapped<K: Field>(self, f: BiPoly<K>) -> BiPoly<K> {
        if self.is_swapped { f.swap_variables() } else { f }
    }

    fn inverted<K: Field>(self, f: BiPoly<K>) -> BiPoly<K> {
        let len = f.deg_x() + 1;
        if self.is_at_infinity { f.map_rows(|row| row.reversed(len)) } else { f }
    }
}
