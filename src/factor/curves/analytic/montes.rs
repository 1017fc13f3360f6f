//! Montes's algorithm (Guàrdia, Montes and Nart): Newton polygons of higher and higher order part the
//! roots over one centre, until each group belongs to one irreducible factor.
//!
//! Expand f in powers of a key polynomial. The edges of the polygon of the coefficients' values part
//! the roots by the value of the key. The factors ψ of an edge's residual polynomial part them by its
//! residue, and each gives the next key. f must be separable in y, or this would not end.

use super::branch::Branch;
use super::centres::Centre;
use super::valuation::{InitialTerm, Slope, Valuation, expansion};
use crate::algebra::{Control, Field, Result, Ring};
use crate::cutoffs;
use crate::extension::Extension;
use crate::factor::curves::perfect::{PerfectField, factors_over};
use crate::kernel::word::gcd::integer_gcd;
use crate::poly::{BiPoly, Poly};

/// A point of a Newton polygon.
#[derive(Clone, Copy)]
pub struct Point {
    /// A power of the key.
    pub power: usize,
    /// The value of its coefficient.
    pub value: usize,
}

/// The vertices of the lower convex hull of points that are sorted by their power.
pub fn lower_hull(points: &[Point]) -> Vec<Point> {
    let mut hull: Vec<Point> = Vec::new();
    for &point in points {
        while let [.., left, middle] = hull[..]
            && !is_below_chord(left, middle, point)
        {
            hull.pop();
        }
        hull.push(point);
    }
    hull
}

/// Whether the middle point lies strictly below the line through the other two.
fn is_below_chord(left: Point, middle: Point, right: Point) -> bool {
    let on_chord = left.value * (right.power - middle.power) + right.value * (middle.power - left.power);
    middle.value * (right.power - left.power) < on_chord
}

/// The initial terms of the first `count` coefficients of f in powers of a key. One is `None` if it
/// does not show modulo `x^precision`.
pub fn initial_terms<K: Field>(
    f: &BiPoly<K>,
    valuation: &Valuation<K>,
    key: &BiPoly<K>,
    count: usize,
    precision: usize,
) -> Vec<Option<InitialTerm<K>>> {
    let mut terms = Vec::new();
    for coefficient in &expansion(f, key, count, precision) {
        terms.push(valuation.initial_term(coefficient, precision));
    }
    terms
}

/// The slope of a falling edge, and its residual polynomial, which has a coefficient for each
/// lattice point on it.
pub fn residual_polynomial<K: Field>(
    valuation: &Valuation<K>,
    terms: &[Option<InitialTerm<K>>],
    left: Point,
    right: Point,
) -> (Slope, Poly<Extension<K>>) {
    let height = left.value - right.value;
    let width = right.power - left.power;
    let length = integer_gcd(height, width);
    let h = height / length;
    let e = width / length;

    let field = &valuation.residue_field;
    let mut coefficients = Vec::new();
    for t in 0..=length {
        coefficients.push(match &terms[left.power + t * e] {
            Some(term) if term.value + t * h == left.value => {
                field.mul(&term.residue, &valuation.twist(term.value, h, t))
            }
            // The point lies above the edge.
            _ => field.zero(),
        });
    }
    (Slope { h, e }, Poly::from_stored(field.clone(), coefficients))
}

/// A node of Montes's tree: a group of roots that the polygons so far have not parted.
struct Node<K: Field> {
    valuation: Valuation<K>,
    key: BiPoly<K>,
    /// The number of roots, divided by the degree of the key.
    multiplicity: usize,
    /// The power of x modulo which f is expanded.
    precision: usize,
}

/// The branches of a separable f through a finite centre.
pub fn branches<K: PerfectField>(
    f: &BiPoly<K>,
    centre: &Centre<K>,
    control: &Control,
) -> Result<Vec<Branch<K>>> {
    let mut found = Vec::new();
    let mut pending = vec![Node {
        valuation: Valuation::at(&centre.minimal),
        key: BiPoly::in_y(&centre.minimal),
        multiplicity: centre.multiplicity,
        precision: cutoffs::first_polygon_precision(),
    }];

    while let Some(Node { valuation, key, multiplicity, precision }) = pending.pop() {
        control.report("parting branches", found.len(), centre.multiplicity)?;
        if multiplicity == 1 {
            found.push(Branch { valuation, key });
            continue;
        }

        control.reserve::<K::Element>(&[f.len(), precision, cutoffs::WORKING_COPIES])?;
        let terms = initial_terms(f, &valuation, &key, multiplicity + 1, precision);

        // A value that does not show is at least this.
        let unknown = precision * valuation.ramification_index;
        let mut points = Vec::new();
        for (power, term) in terms.iter().enumerate() {
            points.push(Point { power, value: term.as_ref().map_or(unknown, |term| term.value) });
        }
        let hull = lower_hull(&points);

        // A higher first point changes nothing if its edge holds one root. It may be infinitely high.
        let is_uncertain = hull[1].value == unknown || (hull[0].value == unknown && hull[1].power > 1);
        if is_uncertain {
            pending.push(Node { valuation, key, multiplicity, precision: 2 * precision });
            continue;
        }

        for edge in hull.windows(2) {
            // A first edge of width 1 is a factor, which the key approximates already.
            if edge[1].power == 1 {
                found.push(Branch { valuation: valuation.clone(), key: key.clone() });
                continue;
            }

            let (slope, residual) = residual_polynomial(&valuation, &terms, edge[0], edge[1]);
            for (psi, multiplicity) in factors_over(&residual, control)? {
                pending.push(Node {
                    key: valuation.next_key(&key, slope, &psi),
                    valuation: valuation.augmented(&key, slope, &psi, control)?,
                    multiplicity,
                    precision,
                });
            }
        }
    }
    Ok(found)
}
