//! The Newton polygon of a bivariate polynomial: the convex hull of its exponents.
//!
//! The polygon of a product is the Minkowski sum of the factors' polygons (Ostrowski). So one that is
//! no sum proves irreducibility over every field, if no variable divides the polynomial (Gao,
//! *Absolute Irreducibility of Polynomials via Newton Polytopes*). A thin, slanted one shows a change
//! of variables that makes the dense form smaller.

use crate::algebra::Ring;
use crate::cutoffs;
use crate::kernel::word::gcd::integer_gcd;
use crate::poly::MPoly;

/// A point, a direction or a linear form.
type Vector = [i128; 2];

/// The bits in an exponent up to which all the products here fit an `i128`.
const EXPONENT_BITS: u32 = 40;

fn cross([a, b]: Vector, [c, d]: Vector) -> i128 {
    a * d - b * c
}

fn dot([a, b]: Vector, [c, d]: Vector) -> i128 {
    a * c + b * d
}

fn minus([a, b]: Vector, [c, d]: Vector) -> Vector {
    [a - c, b - d]
}

fn times(k: i128, [a, b]: Vector) -> Vector {
    [k * a, k * b]
}

/// A convex lattice polygon, which may be a segment.
pub struct NewtonPolygon {
    /// Anticlockwise. There are none if the exponents are too large, and then no shortcut applies.
    vertices: Vec<Vector>,
}

/// An edge, as a multiple of the shortest lattice vector along it.
#[derive(Clone, Copy)]
struct Edge {
    direction: Vector,
    length: i128,
}

/// A linear map on exponents with determinant ±1, which is a change of variables that can be undone.
pub struct UnimodularMap {
    /// The new exponents, as linear forms in the old ones.
    forms: [Vector; 2],
}

impl NewtonPolygon {
    /// The polygon of a polynomial with two or more terms.
    pub fn of<R: Ring>(f: &MPoly<R>) -> Self {
        let last = f.term_count() - 1;
        let mut points = Vec::new();
        for term in 0..last + 1 {
            // Of the terms with one power of the first variable, only the outer two can be vertices.
            if term == 0 || term == last || f.exponent(term - 1, 0) != f.exponent(term + 1, 0) {
                points.push([f.exponent(term, 0) as i128, f.exponent(term, 1) as i128]);
            }
        }
        Self::convex_hull(points)
    }

    /// The hull of points in lexicographic order, by Andrew's monotone chain.
    pub fn convex_hull(mut points: Vec<Vector>) -> Self {
        if points.as_flattened().iter().any(|exponent| exponent.abs() >> EXPONENT_BITS != 0) {
            return Self { vertices: Vec::new() };
        }

        let mut vertices = half_hull(&points);
        points.reverse();
        vertices.append(&mut half_hull(&points));
        Self { vertices }
    }

    fn edges(&self) -> Vec<Edge> {
        let mut edges = Vec::new();
        for (i, &start) in self.vertices.iter().enumerate() {
            let end = self.vertices[(i + 1) % self.vertices.len()];
            let [dx, dy] = minus(end, start);
            let length = integer_gcd(dx.unsigned_abs() as usize, dy.unsigned_abs() as usize) as i128;
            edges.push(Edge { direction: [dx / length, dy / length], length });
        }
        edges
    }

    /// True only if the polygon is no Minkowski sum. It is false too if the search would take long.
    pub fn is_indecomposable(&self) -> bool {
        // The search should cost no more than the dense form.
        let dense_size = self.width([1, 0]) * self.width([0, 1]);
        self.is_indecomposable_within(usize::try_from(dense_size).unwrap_or(usize::MAX))
    }

    /// The same with about this many steps of search.
    ///
    /// A summand takes a part of each edge, such that the parts close up. Those of two neighbouring
    /// edges follow from the others, for which every choice is tried.
    pub fn is_indecomposable_within(&self, budget: usize) -> bool {
        let mut edges = self.edges();
        let count = edges.len();
        if count <= 2 {
            return edges.first().is_some_and(|segment| segment.length == 1);
        }

        let longest_pair = (0..count).max_by_key(|&i| edges[i].length * edges[(i + 1) % count].length);
        edges.rotate_left(longest_pair.unwrap_or(0));
        let (determined, free) = edges.split_at(2);

        let mut choices: i128 = 1;
        for edge in free {
            choices = choices.saturating_mul(edge.length + 1);
        }

        if choices > budget.min(cutoffs::summand_search()).max(cutoffs::short_summand_search()) as i128 {
            return false;
        }

        // The first choice gives a point, and the last the whole polygon.
        !(1..choices - 1).any(|choice| closes_up(determined[0], determined[1], free, choice))
    }

    /// The difference between the largest and the smallest value of a linear form on the polygon.
    fn width(&self, form: Vector) -> i128 {
        let values = self.vertices.iter().map(|&vertex| dot(form, vertex));
        values.clone().max().unwrap_or(0) - values.min().unwrap_or(0)
    }

    /// The number of lattice points in the bounding box, in the coordinates that two forms give.
    fn box_size(&self, [first, second]: [Vector; 2]) -> i128 {
        (self.width(first) + 1) * (self.width(second) + 1)
    }

    /// The map that gives the smallest bounding box, if that is much smaller than the present one.
    /// It is Gauss's lattice reduction, with the polygon's width as the norm.
    pub fn shrinking_map(&self) -> Option<UnimodularMap> {
        let identity = [[1, 0], [0, 1]];
        let [mut short, mut long] = identity;
        loop {
            if self.width(short) > self.width(long) {
                std::mem::swap(&mut short, &mut long);
            }
            if self.width(short) == 0 {
                break;
            }

            let reduced = self.reduced(long, short);
            if self.width(reduced) >= self.width(long) {
                break;
            }
            long = reduced;
        }

        let forms = [short, long];
        let percent = cutoffs::shrunken_box_percent() as i128;
        let is_smaller = self.box_size(forms) < self.box_size(identity);
        let pays = is_smaller && 100 * self.box_size(forms) <= percent * self.box_size(identity);
        pays.then_some(UnimodularMap { forms })
    }

    /// The form `long - k·short` of least width. The width is convex in k, so bisection finds it.
    fn reduced(&self, long: Vector, short: Vector) -> Vector {
        let candidate = |k: i128| minus(long, times(k, short));
        let mut high = 2 * self.width(long) / self.width(short);
        let mut low = -high;
        while low < high {
            let middle = (low + high).div_euclid(2);
            if self.width(candidate(middle)) <= self.width(candidate(middle + 1)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        candidate(low)
    }
}

/// The vertices on one side of some sorted points, from the first point up to but without the last.
fn half_hull(points: &[Vector]) -> Vec<Vector> {
    let mut chain: Vec<Vector> = Vec::new();
    for &point in points {
        while let [.., a, b] = chain[..]
            && cross(minus(b, a), minus(point, a)) <= 0
        {
            chain.pop();
        }
        chain.push(point);
    }
    chain.pop();
    chain
}

/// Whether parts of u and v close the path along parts of the free edges. The lengths of those
/// parts are the digits of `choice`, in a mixed radix.
fn closes_up(u: Edge, v: Edge, free: &[Edge], mut choice: i128) -> bool {
    let mut gap = [0, 0];
    for edge in free {
        gap = minus(gap, times(choice % (edge.length + 1), edge.direction));
        choice /= edge.length + 1;
    }

    // Cramer's rule writes the gap in the directions of u and v.
    let determinant = cross(u.direction, v.direction);
    let is_part_of = |edge: Edge, numerator: i128| {
        numerator % determinant == 0 && (0..=edge.length).contains(&(numerator / determinant))
    };
    is_part_of(u, cross(gap, v.direction)) && is_part_of(v, cross(u.direction, gap))
}

impl UnimodularMap {
    /// The new exponents, which may be negative.
    pub fn image(&self, [x, y]: [usize; 2]) -> Vector {
        let point = [x as i128, y as i128];
        [dot(self.forms[0], point), dot(self.forms[1], point)]
    }

    /// The least value of each new exponent over some terms.
    pub fn lowest_image(&self, terms: usize, exponents: &dyn Fn(usize) -> [usize; 2]) -> Vector {
        let mut lowest = [i128::MAX; 2];
        for term in 0..terms {
            let [x, y] = self.image(exponents(term));
            lowest = [lowest[0].min(x), lowest[1].min(y)];
        }
        lowest
    }

    pub fn inverse(&self) -> Self {
        let [[a, b], [c, d]] = self.forms;
        let determinant = a * d - b * c;
        Self { forms: [times(determinant, [d, -b]), times(determinant, [-c, a])] }
    }
}
