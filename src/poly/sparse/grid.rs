//! Evaluation and interpolation on a [`Staircase`], after van der Hoeven and Schost,
//! *Multi-point Evaluation in Higher Dimensions*.
//!
//! Give each variable the distinct nodes `a_0, a_1, …`, so that the member `(i, j, …)` is also the point
//! `(a_i, a_j, …)`. In Newton's basis `N_k = (x - a_0)⋯(x - a_(k-1))`, a coefficient depends only on the
//! monomials above it, and a value only on the coefficients below it. So each step is triangular along
//! one variable, and adds multiples of whole planes to each other.

use super::MPoly;
use super::staircase::Staircase;
use crate::algebra::{Control, FiniteField, Integer, Result, Ring, slices};

/// The first elements of a finite field that has this many: 0, 1, and so on by their coordinates.
pub fn first_elements<F: FiniteField>(field: &F, count: usize) -> Vec<F::Element> {
    let p = field.characteristic().saturating_usize();
    let mut elements = Vec::with_capacity(count);
    for n in 0..count {
        if n < p {
            elements.push(field.small_integer(n as i64));
        } else {
            let digits: Vec<_> = (0..=n.ilog(p)).map(|i| Integer::from(n / p.pow(i) % p)).collect();
            elements.push(field.with_coordinates(&digits));
        }
    }
    elements
}

/// What is done to the planes across one variable.
pub(super) type Step<'a, E> = dyn Fn(usize, &mut [&mut [E]]) + 'a;

/// Takes a step along each of some variables. `entries` has one or more rows, each as long as the staircase.
#[inline(never)]
pub(super) fn sweep<R: Ring>(
    ring: &R,
    staircase: &Staircase,
    variables: &[usize],
    entries: &mut [R::Element],
    step: &Step<R::Element>,
    control: &Control,
) -> Result<()> {
    let rows = entries.len() / staircase.len();
    let mut sorted = vec![ring.zero(); entries.len()];
    for &variable in variables {
        control.check()?;
        let planes = staircase.planes(variable);
        exchange(entries, &mut sorted, &planes.places);

        let mut rest = &mut sorted[..];
        let mut cut = Vec::with_capacity(planes.lengths.len());
        for len in &planes.lengths {
            cut.push(rest.split_off_mut(..len * rows).expect("the planes cover the staircase"));
        }
        step(variable, &mut cut);
        exchange(entries, &mut sorted, &planes.places);
    }
    Ok(())
}

/// Swaps each entry with its place among the planes, where the rows are interleaved.
#[inline(never)]
fn exchange<E>(entries: &mut [E], sorted: &mut [E], places: &[u32]) {
    let rows = entries.len() / places.len();
    if rows == 1 {
        for (entry, &place) in entries.iter_mut().zip(places) {
            std::mem::swap(entry, &mut sorted[place as usize]);
        }
        return;
    }
    // A member's entries lie together among the planes, so each line of the cache is fetched once.
    for (member, &place) in places.iter().enumerate() {
        for (row, slot) in sorted[place as usize * rows..][..rows].iter_mut().enumerate() {
            std::mem::swap(&mut entries[row * places.len() + member], slot);
        }
    }
}

/// Adds a multiple of one plane to another, as far as both reach.
#[inline(never)]
fn add_plane<R: Ring>(
    ring: &R,
    planes: &mut [&mut [R::Element]],
    [to, from]: [usize; 2],
    scalar: &R::Element,
) {
    let [target, source] = planes.get_disjoint_mut([to, from]).expect("the planes differ");
    let len = target.len().min(source.len());
    if ring.is_one(scalar) {
        ring.add_slice(&mut target[..len], &source[..len]);
    } else if !ring.is_zero(scalar) {
        ring.add_scaled(&mut target[..len], &source[..len], scalar);
    }
}

#[inline(never)]
fn scale_plane<R: Ring>(ring: &R, plane: &mut [R::Element], scalar: &R::Element) {
    if !ring.is_one(scalar) {
        plane.swap_with_slice(&mut slices::scaled(ring, plane, scalar));
    }
}

/// Horner's division by `x - node` of the polynomial whose coefficients are the planes from `first` on.
pub(super) fn divide_by_root<R: Ring>(
    ring: &R,
    planes: &mut [&mut [R::Element]],
    first: usize,
    node: &R::Element,
) {
    for k in (first..planes.len() - 1).rev() {
        add_plane(ring, planes, [k, k + 1], node);
    }
}

impl<R: Ring> MPoly<R> {
    /// The coefficients on a staircase that holds the terms. Each term goes to the row that `row_of` gives.
    pub(super) fn spread(
        &self,
        staircase: &Staircase,
        rows: usize,
        row_of: &dyn Fn(usize) -> usize,
    ) -> Vec<R::Element> {
        let mut entries = vec![self.ring.zero(); rows * staircase.len()];
        for (term, number) in staircase.numbers_of(&self.monomials).into_iter().enumerate() {
            entries[row_of(term) * staircase.len() + number] = self.coefficients[term].clone();
        }
        entries
    }

    /// The polynomial with these coefficients on a staircase.
    pub(crate) fn gathered(ring: &R, staircase: &Staircase, entries: Vec<R::Element>) -> Self {
        let mut members = Vec::new();
        let mut coefficients = Vec::new();
        for (member, c) in entries.into_iter().enumerate().rev() {
            if !ring.is_zero(&c) {
                members.push(member);
                coefficients.push(c);
            }
        }
        Self { ring: ring.clone(), monomials: staircase.monomials(&members), coefficients }
    }

    /// The number of members in the least staircase that holds the terms, or `usize::MAX`.
    pub(crate) fn staircase_size(&self) -> usize {
        Staircase::size(&self.degrees(), self.total_degree().unwrap_or(0))
    }
}

/// The points of a staircase over a field.
pub struct Grid<'a, F: FiniteField> {
    field: &'a F,
    pub staircase: &'a Staircase,
    nodes: Vec<F::Element>,
    /// `newton[i][k]` is `N_k(a_i)`, for k up to i.
    newton: Vec<Vec<F::Element>>,
    control: &'a Control,
}

impl<'a, F: FiniteField> Grid<'a, F> {
    /// Whether a field has a node for each exponent up to these degrees.
    pub fn exists(field: &F, degrees: &[usize]) -> bool {
        let order = field.order().saturating_usize();
        degrees.iter().all(|&degree| degree < order)
    }

    /// The grid, which must [exist](Self::exists).
    #[inline(never)]
    pub fn new(field: &'a F, staircase: &'a Staircase, control: &'a Control) -> Self {
        let nodes = first_elements(field, staircase.degrees().iter().max().map_or(1, |highest| highest + 1));
        let mut newton = Vec::with_capacity(nodes.len());
        for (i, node) in nodes.iter().enumerate() {
            let mut values = vec![field.one()];
            for k in 0..i {
                values.push(field.mul(&values[k], &field.sub(node, &nodes[k])));
            }
            newton.push(values);
        }
        Self { field, staircase, nodes, newton, control }
    }

    /// A row of values for each of `rows` polynomials. They are made of f's terms, which `row_of` deals out,
    /// with the `ignored` variables set to 1. No two terms of a row may then coincide.
    #[inline(never)]
    pub fn evaluate(
        &self,
        f: &MPoly<F>,
        ignored: &[usize],
        rows: usize,
        row_of: &dyn Fn(usize) -> usize,
    ) -> Result<Vec<F::Element>> {
        let field = self.field;
        let least = Staircase::around(&f.monomials, ignored);
        let is_whole = least == *self.staircase;
        let own = if is_whole { self.staircase } else { &least };
        self.control.reserve::<F::Element>(&[own.len().max(self.staircase.len()), rows, 4])?;
        let mut coefficients = f.spread(own, rows, row_of);

        // The coefficients beyond the last node multiply polynomials that vanish on the grid.
        let to_newton = |variable: usize, planes: &mut [&mut [F::Element]]| {
            for first in 1..(planes.len() - 1).min(self.staircase.degrees()[variable] + 1) {
                divide_by_root(field, planes, first, &self.nodes[first]);
            }
        };
        // The first node is 0, so up to degree 1 the two bases agree.
        let curved: Vec<_> = own.axes().filter(|&x| own.degrees()[x] > 1).collect();
        sweep(field, own, &curved, &mut coefficients, &to_newton, self.control)?;

        let mut values = if is_whole { coefficients } else { self.moved_from(own, coefficients) };
        let to_values = |variable: usize, planes: &mut [&mut [F::Element]]| {
            let filled = own.degrees()[variable] + 1;
            for i in (1..planes.len()).rev() {
                if i < filled {
                    scale_plane(field, planes[i], &self.newton[i][i]);
                }
                for k in 0..i.min(filled) {
                    add_plane(field, planes, [i, k], &self.newton[i][k]);
                }
            }
        };
        self.along_each_axis(&mut values, &to_values)?;
        Ok(values)
    }

    /// Rows of entries on another staircase, on this one.
    fn moved_from(&self, other: &Staircase, mut entries: Vec<F::Element>) -> Vec<F::Element> {
        let len = self.staircase.len();
        let mut moved = vec![self.field.zero(); entries.len() / other.len() * len];
        let shared = other.shared_with(self.staircase);
        for (source, target) in entries.chunks_mut(other.len()).zip(moved.chunks_mut(len)) {
            for &[from, to] in &shared {
                std::mem::swap(&mut source[from], &mut target[to]);
            }
        }
        moved
    }

    /// Replaces each row of values by the coefficients, on the staircase, of the polynomial that takes them.
    #[inline(never)]
    pub fn interpolate(&self, rows: &mut [F::Element]) -> Result<()> {
        let field = self.field;
        let mut inverses: Vec<_> =
            self.newton.iter().map(|values| values[values.len() - 1].clone()).collect();
        slices::invert_all(field, &mut inverses);

        let to_newton = |_, planes: &mut [&mut [F::Element]]| {
            for i in 1..planes.len() {
                for k in 0..i {
                    add_plane(field, planes, [i, k], &field.neg(&self.newton[i][k]));
                }
                scale_plane(field, planes[i], &inverses[i]);
            }
        };
        let to_monomials = |_, planes: &mut [&mut [F::Element]]| {
            for first in (1..planes.len() - 1).rev() {
                let negated = field.neg(&self.nodes[first]);
                for k in first..planes.len() - 1 {
                    add_plane(field, planes, [k, k + 1], &negated);
                }
            }
        };
        self.along_each_axis(rows, &to_newton)?;
        self.along_each_axis(rows, &to_monomials)
    }

    fn along_each_axis(&self, rows: &mut [F::Element], step: &Step<F::Element>) -> Result<()> {
        sweep(self.field, self.staircase, &Vec::from_iter(self.staircase.axes()), rows, step, self.control)
    }
}
