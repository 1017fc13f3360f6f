//! Solves Gao's equation `f·∂g/∂x - g·∂f/∂x + h·∂f/∂y - f·∂h/∂y = 0` as a banded linear system.
//!
//! The coefficient of `x^k` involves only the terms of g up to `x^(k+1)`, and of h up to `x^k`. So the
//! unknowns join one power of x at a time, and only the solutions so far are kept, each with what it leaves
//! of the later equations. Unless the characteristic is small there are about `d_x + d_y` of those, where
//! plain elimination would hold `2·d_x·d_y` rows. Over Q it is done modulo primes.

use super::spans;
use crate::algebra::tuning::PolyMethods;
use crate::algebra::{Control, Field, Result, Ring};
use crate::extension::simple::{coordinates, with_coordinates};
use crate::linalg::{Echelon, Matrix};
use crate::modular::{Place, cleared, echelon};
use crate::poly::{BiPoly, MPoly, Poly};
use crate::ring::{Integers, Rationals};

/// The degrees of f, which fix the unknowns: g's coefficients by powers of y and then of x, and then h's.
#[derive(Clone, Copy)]
struct Unknowns {
    dx: usize,
    dy: usize,
}

impl Unknowns {
    fn of_g(self) -> usize {
        (self.dx + 1) * self.dy
    }

    fn count(self) -> usize {
        self.of_g() + self.dx * (self.dy + 1)
    }

    /// g and h, from the values of the unknowns.
    fn polynomials<R: Ring>(self, ring: &R, values: &[R::Element]) -> [BiPoly<R>; 2] {
        let (g, h) = values.split_at(self.of_g());
        [(g, self.dx + 1), (h, self.dx.max(1))].map(|(values, width)| {
            BiPoly::from_rows(
                ring,
                values.chunks(width).map(|row| Poly::from_stored(ring.clone(), row.to_vec())).collect(),
            )
        })
    }
}

/// The reduced echelon basis of the solutions g. Since g determines h, they are independent without it.
pub fn solutions<K: Field>(f: &BiPoly<K>, control: &Control) -> Result<Vec<BiPoly<K>>> {
    let field = f.base();
    let unknowns = Unknowns { dx: f.deg_x(), dy: f.deg() };
    let basis = if const { K::OVER_RATIONALS.is_possible() }
        && field.tuned_methods().steps_over_rationals().is_some_and(|steps| steps.is_empty())
    {
        let rational = MPoly::from_dense_bivariate(f, 0, 1, 2)
            .map_stored(&Rationals, |c| coordinates(field, c).swap_remove(0));
        let basis = by_primes(&cleared(&rational).0.dense_bivariate(0, 1, control)?, unknowns, control)?;
        let entries = basis.entries.chunks(1).map(|c| with_coordinates(field, c)).collect();
        Matrix::from_stored(field.clone(), basis.rows, basis.columns, entries)
    } else {
        by_bands(f, unknowns, control)?.basis().clone()
    };
    Ok(basis.iter_rows().map(|values| unknowns.polynomials(field, values)).map(|[g, _]| g).collect())
}

/// The solutions over Q. A prime can only add some, so a basis whose rows all solve the equation is whole.
#[inline]
fn by_primes(f: &BiPoly<Integers>, unknowns: Unknowns, control: &Control) -> Result<Matrix<Rationals>> {
    let mut image = |Place { field, .. }| {
        by_bands(&f.map_base(&field, |c| field.integer(c)), unknowns, control).map(Some)
    };
    let solves = |values: &[_]| {
        let [g, h] = unknowns.polynomials(&Integers, values);
        f * (g.derivative_x() - h.derivative()) == g * f.derivative_x() - h * f.derivative()
    };
    echelon::from_images(&mut image, &|_, basis| basis.iter_rows().all(solves), control)
}

/// The solutions over any field.
#[inline(never)]
fn by_bands<K: Field>(f: &BiPoly<K>, unknowns: Unknowns, control: &Control) -> Result<Echelon<K>> {
    let field = f.base();
    let Unknowns { dx, dy } = unknowns;
    // A row holds the equations of the next `dx + 1` powers of x, and then the unknowns.
    let block = 2 * dy;
    let band = (dx + 1) * block;
    let columns = band + unknowns.count();

    let mut rows = Matrix::zero(field.clone(), 0, columns);
    for k in 0..(2 * dx).max(1) {
        control.report("Gao's equation", k, 2 * dx)?;
        control.reserve::<K::Element>(&[rows.rows + 3 * dy + 1, columns, 4])?;

        // The term `c·x^a·y^b` of f takes `x^i·y^j` in g to `(i - a)·c·x^(i+a-1)·y^(j+b)`, and in h to
        // `(b - j)·c·x^(i+a)·y^(j+b-1)`.
        let mut add_unknown = |index: usize, target: &dyn Fn(usize, usize) -> (i64, usize, usize)| {
            let mut row = vec![field.zero(); columns];
            row[band + index] = field.one();
            for (b, coefficients) in f.coefficients.iter().enumerate() {
                for (a, c) in coefficients.coefficients.iter().enumerate() {
                    let (weight, of_x, of_y) = target(a, b);
                    if weight != 0 {
                        row[(of_x - k) * block + of_y] = field.mul(c, &field.small_integer(weight));
                    }
                }
            }
            rows.entries.append(&mut row);
            rows.rows += 1;
        };
        for i in (if k == 0 { 0 } else { k + 1 })..=dx.min(k + 1) {
            for j in 0..dy {
                add_unknown(j * (dx + 1) + i, &|a, b| {
                    (i as i64 - a as i64, (i + a).saturating_sub(1), j + b)
                });
            }
        }
        for j in (0..=dy).filter(|_| k < dx) {
            add_unknown(unknowns.of_g() + j * dx + k, &|a, b| {
                (b as i64 - j as i64, k + a, (j + b).saturating_sub(1))
            });
        }

        let equations = Matrix::from_stored_fn(field.clone(), block, rows.rows, |i, j| rows[(j, i)].clone());
        rows = spans::echelon(equations, control)?.orthogonal_combinations(&rows);
        // The equations that now hold make room for those of one more power.
        for row in rows.entries.chunks_mut(columns) {
            row[..band].rotate_left(block);
        }
    }
    spans::echelon(
        Matrix::from_stored_fn(field.clone(), rows.rows, unknowns.count(), |i, j| {
            rows[(i, band + j)].clone()
        }),
        control,
    )
}
