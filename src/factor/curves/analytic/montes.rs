//! Montes's algorithm: Newton polygons of higher and higher order part the roots over one centre,
//! until each group belongs to one irreducible factor.

use super::branch::Place;
use super::valuation::{Initial, Valuation, digits};
use crate::algebra::{Control, Field, Result, Ring};
use crate::cutoffs;
use crate::extension::Extension;
use crate::factor::curves::perfect::{PerfectField, factors_over};
use crate::kernel::word::gcd::integer_gcd;
use crate::poly::{BiPoly, Poly};

/// A point of a Newton polygon: a power of the key, and the value of its digit.
pub type Point = (usize, usize);

/// The vertices of the lower convex hull of points that are sorted by their first coordinate.
pub fn lower_hull(points: impl Iterator<Item = Point>) -> Vec<Point> {
    let mut hull: Vec<Point> = Vec::new();
    for c in points {
        while let [.., a, b] = hull[..]
            && b.1 * (c.0 - a.0) >= a.1 * (c.0 - b.0) + c.1 * (b.0 - a.0)
        {
            hull.pop();
        }
        hull.push(c);
    }
    hull
}

/// `[h, e]` for an edge that falls by h in e steps, and its residual polynomial.
pub fn residual<K: Field>(
    valuation: &Valuation<K>,
    initials: &[Option<Initial<K>>],
    [left, right]: [Point; 2],
) -> ([usize; 2], Poly<Extension<K>>) {
    let (residues, length) = (&valuation.residues, integer_gcd(left.1 - right.1, right.0 - left.0));
    let (h, e) = ((left.1 - right.1) / length, (right.0 - left.0) / length);
    let coefficient = |t: usize| match &initials[left.0 + t * e] {
        Some((value, residue)) if value + t * h == left.1 => {
            residues.mul(residue, &valuation.twist(*value, h, t))
        }
        _ => residues.zero(),
    };
    ([h, e], Poly::from_stored(residues.clone(), (0..=length).map(coefficient).collect()))
}

/// The places of a separable f over an irreducible factor of `f(0, y)` of this multiplicity.
pub fn places<K: PerfectField>(
    f: &BiPoly<K>,
    (centre, multiplicity): (&Poly<K>, usize),
    control: &Control,
) -> Result<Vec<Place<K>>> {
    let (mut found, mut pending) =
        (Vec::new(), vec![(Valuation::at(centre), BiPoly::in_y(centre), multiplicity, 4)]);
    while let Some((valuation, key, count, precision)) = pending.pop() {
        control.report("parting branches", found.len(), multiplicity)?;
        if count == 1 {
            found.push(Place { valuation, key });
            continue;
        }
        control.reserve::<K::Element>(&[f.len(), precision, cutoffs::WORKING_COPIES])?;
        let initials: Vec<_> =
            digits(f, &key, count + 1, precision).iter().map(|a| valuation.initial(a, precision)).collect();
        let unknown = precision * valuation.ramification;
        let hull = lower_hull(initials.iter().map(|a| a.as_ref().map_or(unknown, |a| a.0)).enumerate());
        // A higher first point changes nothing if its edge holds one root. It may be infinitely high.
        if hull[1].1 == unknown || hull[0].1 == unknown && hull[1].0 > 1 {
            pending.push((valuation, key, count, 2 * precision));
            continue;
        }
        for edge in hull.windows(2) {
            if edge[1].0 == 1 {
                found.push(Place { valuation: valuation.clone(), key: key.clone() });
                continue;
            }
            let (slope, polynomial) = residual(&valuation, &initials, [edge[0], edge[1]]);
            for (psi, count) in factors_over(&polynomial, control)? {
                let (next, next_key) = valuation.augmented(&key, slope, &psi, control)?;
                pending.push((next, next_key, count, precision));
            }
        }
    }
    Ok(found)
}
