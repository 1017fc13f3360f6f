//! The Newton polygon of a polynomial in two variables: the convex hull of its exponents.
//!
//! The polygon of a product is the Minkowski sum of the factors' polygons (Ostrowski).

use crate::algebra::Ring;
use crate::kernel::word::gcd::integer_gcd;
use crate::poly::MPoly;

type Point = [i128; 2];

/// The most choices of edge lengths that are tried in search of a summand.
const SUMMAND_SEARCH: i128 = 100_000;

fn cross([a, b]: Point, [c, d]: Point) -> i128 {
    a * d - b * c
}

fn minus([a, b]: Point, [c, d]: Point) -> Point {
    [a - c, b - d]
}

fn dot([a, b]: Point, [c, d]: Point) -> i128 {
    a * c + b * d
}

/// The vertices, in order.
pub struct Hull(Vec<Point>);

/// A monomial change of variables that can be undone: the new exponents are two linear forms in
/// the old ones, with determinant ±1. It maps irreducible factors to irreducible factors.
pub struct Change([Point; 2]);

impl Hull {
    /// The polynomial has two or more terms. A polygon too large for 128-bit products is left empty.
    pub fn of<R: Ring>(f: &MPoly<R>) -> Self {
        // Of the terms with one power of the first variable, only the outer two can be vertices.
        let is_outer = |&term: &usize| {
            term == 0 || term + 1 == f.term_count() || f.exponent(term - 1, 0) != f.exponent(term + 1, 0)
        };
        let outer: Vec<_> = (0..f.term_count()).filter(is_outer).collect();
        let points = || outer.iter().map(|&term| [0, 1].map(|v| f.exponent(term, v) as i128));
        if points().flatten().any(|exponent| exponent >> 40 != 0) {
            return Self(Vec::new());
        }
        // The terms are sorted, so each side is one pass (Andrew's monotone chain).
        let side = |points: &mut dyn Iterator<Item = Point>| {
            let mut chain: Vec<Point> = Vec::new();
            for point in points {
                while let [.., a, b] = chain[..]
                    && cross(minus(b, a), minus(point, a)) <= 0
                {
                    chain.pop();
                }
                chain.push(point);
            }
            chain.pop();
            chain
        };
        Self([side(&mut points()), side(&mut points().rev())].concat())
    }

    /// True only if the polygon is no Minkowski sum, which proves irreducibility over every field
    /// (Gao, *Absolute Irreducibility of Polynomials via Newton Polytopes*).
    pub fn is_indecomposable(&self) -> bool {
        let primitive_edge = |i: usize| {
            let edge = minus(self.0[(i + 1) % self.0.len()], self.0[i]);
            let length =
                integer_gcd(edge[0].unsigned_abs() as usize, edge[1].unsigned_abs() as usize) as i128;
            (edge.map(|c| c / length), length)
        };
        let mut edges: Vec<_> = (0..self.0.len()).map(primitive_edge).collect();
        if edges.len() <= 2 {
            return edges.first().is_some_and(|&(_, length)| length == 1);
        }
        // A summand takes a part of each edge. Two neighbouring parts follow from the others.
        let longest =
            (0..edges.len()).max_by_key(|&i| edges[i].1 * edges[(i + 1) % edges.len()].1).unwrap_or(0);
        edges.rotate_left(longest);
        let ((u, u_length), (v, v_length), free) = (edges[0], edges[1], &edges[2..]);
        let choices = free.iter().fold(1, |count: i128, (_, length)| count.saturating_mul(length + 1));
        let closes = |mut choice: i128| {
            let mut gap = [0, 0];
            for (edge, length) in free {
                (gap, choice) =
                    (minus(gap, edge.map(|c| c * (choice % (length + 1)))), choice / (length + 1));
            }
            let (area, parts) = (cross(u, v), [(cross(gap, v), u_length), (cross(u, gap), v_length)]);
            parts.iter().all(|&(part, length)| part % area == 0 && (0..=length).contains(&(part / area)))
        };
        let budget = SUMMAND_SEARCH.min(self.width([1, 0]) * self.width([0, 1]));
        choices <= budget.max(4) && !(1..choices - 1).any(closes)
    }

    fn width(&self, form: Point) -> i128 {
        let values = self.0.iter().map(|&vertex| dot(form, vertex));
        values.clone().max().unwrap_or(0) - values.min().unwrap_or(0)
    }

    /// The change that gives the smallest bounding box, if that is much smaller than the present
    /// one. It is Gauss's lattice reduction, with the polygon's width as the norm.
    pub fn shrinking_change(&self) -> Option<Change> {
        let area = |forms: &[Point; 2]| (self.width(forms[0]) + 1) * (self.width(forms[1]) + 1);
        let identity = [[1, 0], [0, 1]];
        let mut forms = identity;
        loop {
            forms.sort_by_key(|&form| self.width(form));
            let [short, long] = forms;
            if self.width(short) == 0 {
                break;
            }
            let reduced = |k: i128| minus(long, short.map(|c| k * c));
            let reach = 2 * self.width(long) / self.width(short);
            let (mut low, mut high) = (-reach, reach);
            while low < high {
                let middle = (low + high).div_euclid(2);
                (low, high) = if self.width(reduced(middle)) <= self.width(reduced(middle + 1)) {
                    (low, middle)
                } else {
                    (middle + 1, high)
                };
            }
            if self.width(reduced(low)) >= self.width(long) {
                break;
            }
            forms[1] = reduced(low);
        }
        (4 * area(&forms) <= 3 * area(&identity)).then_some(Change(forms))
    }
}

impl Change {
    /// The image, times the monomial that makes it a polynomial which no variable divides.
    pub fn apply<R: Ring>(&self, f: &MPoly<R>) -> MPoly<R> {
        let image = |x: usize, y: usize| self.0.map(|form| dot(form, [x as i128, y as i128]));
        let images = || (0..f.term_count()).map(|term| image(f.exponent(term, 0), f.exponent(term, 1)));
        let lowest = [0, 1].map(|v| images().map(|point| point[v]).min().unwrap_or(0));
        f.map_exponents(2, |old, new| {
            new.copy_from_slice(&minus(image(old[0], old[1]), lowest).map(|c| c as usize))
        })
    }

    pub fn undo<R: Ring>(&self, f: &MPoly<R>) -> MPoly<R> {
        let (sign, [[a, b], [c, d]]) = (cross(self.0[0], self.0[1]), self.0);
        Self([[sign * d, -sign * b], [-sign * c, sign * a]]).apply(f)
    }
}
