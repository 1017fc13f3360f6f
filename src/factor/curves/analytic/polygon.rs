//! P-adic Newton polygons, after section 8 of Weimann, *Bivariate Factorization Using a Critical Fiber*.
//!
//! They are the first step of [Montes's algorithm](super::montes) at each centre P. They need no
//! lifting and no separability, and bound the number of branches, which guides the choice of a fibre.

use super::centres::{Centre, Equations};
use super::montes::{Point, initial_terms, lower_hull, residual_polynomial};
use super::valuation::{Slope, Valuation};
use crate::algebra::{Control, Field, Result};
use crate::extension::Extension;
use crate::factor::bivariate::chart::Chart;
use crate::factor::curves::perfect::{PerfectField, factors_over};
use crate::factor::curves::separability;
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

impl<K: PerfectField> LocalPolygon<K> {
    /// The polygon of f at a centre that is finite for it.
    fn new(f: &BiPoly<K>, centre: Centre<K>, control: &Control) -> Result<Self> {
        let field = f.base();
        let valuation = Valuation::at(&centre.minimal);
        let key = BiPoly::in_y(&centre.minimal);

        // At this precision nothing is cut off, so a coefficient without an initial term is zero.
        let terms = initial_terms(f, &valuation, &key, centre.multiplicity + 1, f.deg_x() + 1);
        let mut points = Vec::new();
        for (power, term) in terms.iter().enumerate() {
            if let Some(term) = term {
                points.push(Point { power, value: term.value });
            }
        }
        let hull = lower_hull(&points);

        let mut edges = Vec::new();
        for ends in hull.windows(2) {
            let (Slope { h, e }, polynomial) = residual_polynomial(&valuation, &terms, ends[0], ends[1]);
            let factors = factors_over(&polynomial, control)?;
            let factor_count = factors.iter().map(|(_, multiplicity)| multiplicity).sum();

            let is_squarefree = factor_count == factors.len();
            let is_tame = !field.is_zero(&field.integer(&e.into()));
            edges.push(Edge {
                ends: [(ends[0].value, ends[0].power), (ends[1].value, ends[1].power)],
                step: (h, e),
                polynomial,
                factor_count,
                is_separable: is_squarefree && is_tame,
            });
        }

        Ok(Self {
            centre: if centre.is_at_infinity { None } else { Some(centre.minimal) },
            multiplicity: centre.multiplicity,
            divisor_power: hull[0].power,
            edges,
        })
    }

    fn is_non_degenerate(&self) -> bool {
        self.divisor_power == 0 && self.edges.iter().all(|edge| edge.is_separable)
    }

    /// A bound on the number of branches through the centre.
    fn factor_bound(&self) -> usize {
        self.divisor_power + self.edges.iter().map(|edge| edge.factor_count).sum::<usize>()
    }

    /// The same over the algebraic closure, for the centre and its conjugates.
    fn absolute_factor_bound(&self) -> usize {
        let lattice_length: usize = self.edges.iter().map(|edge| edge.polynomial.deg()).sum();
        let conjugates = self.centre.as_ref().map_or(1, Poly::deg);
        (self.divisor_power + lattice_length) * conjugates
    }
}

impl<K: PerfectField> Polygons<K> {
    /// For any f in which y occurs. A power of x that divides it is ignored.
    pub fn new(f: &BiPoly<K>, control: &Control) -> Result<Self> {
        control.run(|| {
            let equations = Equations::new(f)?;
            let mut polygons = Vec::new();
            for centre in equations.centres(control)? {
                polygons.push(LocalPolygon::new(equations.near(&centre), centre, control)?);
            }
            Ok(Self(polygons))
        })
    }

    /// The polygons, with the one at infinity last.
    pub fn local(&self) -> &[LocalPolygon<K>] {
        &self.0
    }

    /// Whether no P divides the polynomial, and every edge is separable. Then the bounds are exact,
    /// and the precision `d_x + 1` is enough to factor.
    pub fn is_non_degenerate(&self) -> bool {
        self.0.iter().all(LocalPolygon::is_non_degenerate)
    }

    /// The bound `s_F` on the number of irreducible factors in `K[[x]][y]`.
    pub fn factor_bound(&self) -> usize {
        self.0.iter().map(LocalPolygon::factor_bound).sum()
    }

    /// The same over the algebraic closure of K.
    pub fn absolute_factor_bound(&self) -> usize {
        self.0.iter().map(LocalPolygon::absolute_factor_bound).sum()
    }
}

/// How hard a fibre is to factor on. The fields are compared in their order.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Difficulty {
    is_degenerate: bool,
    factor_bound: usize,
    absolute_factor_bound: usize,
}

impl Chart {
    /// A non-degenerate fibre if there is one, and then the one with the fewest branches (Remark
    /// 8.14), for an f that is primitive and separable in y. It is so in the chart too.
    pub fn best<K: PerfectField>(f: &BiPoly<K>, control: &Control) -> Result<Self> {
        control.run(|| {
            let mut best: Option<(Self, Difficulty)> = None;
            for is_swapped in [false, true] {
                let at_zero = Self { is_swapped, is_at_infinity: false };
                let at_infinity = Self { is_swapped, is_at_infinity: true };
                if !separability::is_primitive_and_separable(&at_zero.enter(f), control)? {
                    break;
                }

                for chart in [at_zero, at_infinity] {
                    let polygons = Polygons::new(&chart.enter(f), control)?;
                    let difficulty = Difficulty {
                        is_degenerate: !polygons.is_non_degenerate(),
                        factor_bound: polygons.factor_bound(),
                        absolute_factor_bound: polygons.absolute_factor_bound(),
                    };
                    if best.is_none_or(|(_, least)| difficulty < least) {
                        best = Some((chart, difficulty));
                    }
                }
            }

            let (chart, _) = best.ok_or_else(separability::not_primitive_and_separable)?;
            Ok(chart)
        })
    }
}
