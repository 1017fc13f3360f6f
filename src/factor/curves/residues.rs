//! The residues of `G/F` at the roots of F in y, from which Weimann and Gao both read the factors.
//!
//! They are constants exactly when G is a combination of the `(F/E)·∂E/∂y` for the absolute factors
//! E of F, and then the weights are the residues.

use rand::RngExt;

use super::perfect::{Closure, PerfectField, Request, primes, root_field};
use super::{pieces, spans};
use crate::algebra::{Control, Field, Integer, Result};
use crate::extension::Extension;
use crate::linalg::Matrix;
use crate::poly::{BiPoly, MPoly, Poly, PolyModulus};

/// The ring of functions on a regular fibre, which lies over a point in an extension.
struct Fibre<K: Field> {
    modulus: PolyModulus<Extension<K>>,
    inverse_derivative: Poly<Extension<K>>,
}

impl<K: PerfectField> Fibre<K> {
    /// Over a finite field, the point has at least this degree.
    fn regular(f: &BiPoly<K>, degree: usize, control: &Control) -> Result<Self> {
        for prime in primes(f.base(), degree, control) {
            let point = root_field(&prime?);
            let fibre = f.map_stored(&point, |row| point.reduce(row));
            if fibre.deg() < f.deg() {
                continue;
            }
            let [gcd, inverse_derivative, _] = fibre.derivative().extended_gcd_with(&fibre, control)?;
            if gcd.is_one() {
                return Ok(Self { modulus: PolyModulus::new(&fibre)?, inverse_derivative });
            }
        }
        unreachable!("the primes have no end")
    }

    fn residue(&self, g: &BiPoly<K>) -> Poly<Extension<K>> {
        let point = self.modulus.poly().ring();
        self.modulus.mul(&g.map_stored(point, |row| point.reduce(row)), &self.inverse_derivative)
    }

    /// The coordinates of each residue, and of its power.
    fn powers(
        &self,
        numerators: &[BiPoly<K>],
        exponent: &Integer,
        control: &Control,
    ) -> Result<[Matrix<K>; 2]> {
        let residues: Vec<_> = numerators.iter().map(|g| self.residue(g)).collect();
        let powers = residues
            .iter()
            .map(|r| self.modulus.pow_with(r, exponent, control))
            .collect::<Result<Vec<_>>>()?;
        let point = self.modulus.poly().ring();
        let len = self.modulus.degree() * point.modulus().deg();
        let padded = |r| {
            spans::coordinates(r)
                .into_iter()
                .chain(std::iter::repeat(point.base().zero()))
                .take(len)
                .collect()
        };
        Ok([&residues, &powers]
            .map(|list| spans::stacked(point.base(), &list.iter().map(padded).collect::<Vec<_>>())))
    }

    /// The minimal polynomial of a constant residue, whose degree is at most `bound`.
    fn minimal_polynomial(&self, g: &BiPoly<K>, bound: usize, control: &Control) -> Result<Poly<K>> {
        let residue = self.residue(g);
        let powers = std::iter::successors(Some(Poly::one_over(residue.ring())), |a| {
            Some(self.modulus.mul(a, &residue))
        });
        let powers: Vec<_> = powers.take(bound + 1).map(|a| spans::coordinates(&a)).collect();
        Ok(spans::in_powers(g.base(), &powers, &[], control)?.expect("the residues are constants").0)
    }
}

/// Of a space of combinations whose residues have derivative zero, the part where they are constant.
///
/// That is all of it unless the characteristic is small. Then it is the largest part that is closed
/// under p-th powers, since any other residue has powers of unbounded height. A relation between
/// residues and p-th powers is one of Niederreiter's kind, of degree `d_x` in `x^p`, so one fibre
/// over a point of higher degree decides it.
pub fn constant_part<K: PerfectField>(
    f: &BiPoly<K>,
    numerators: &[BiPoly<K>],
    space: Matrix<K>,
    control: &Control,
) -> Result<Matrix<K>> {
    let (field, p) = (f.base(), f.base().characteristic());
    if p.is_zero() || p > Integer::from(f.deg_x()) * Integer::from(2 * f.deg() - 1) || space.rows() == 1 {
        return Ok(space);
    }
    let fibre = Fibre::regular(f, f.deg_x() + 1, control)?;
    let [residues, powers] = fibre.powers(&spans::combinations(&space, numerators), &p, control)?;
    let mut part = Matrix::identity(field.clone(), space.rows());
    loop {
        let (size, width) = (part.rows(), part.columns());
        let twisted =
            Matrix::from_stored_fn(field.clone(), size, width, |i, j| field.pow(&part.row(i)[j], &p));
        let both = [spans::rows_of(&(&twisted * &powers)), spans::rows_of(&(&part * &residues))].concat();
        let relations = spans::relations(&spans::stacked(field, &both), control)?;
        let root = |i: usize, j: usize| field.pth_root(&relations.row(i)[j]).expect("the field is perfect");
        let closed =
            spans::span(Matrix::from_stored_fn(field.clone(), relations.rows(), size, root), control)?;
        if closed.rows() == size {
            return spans::span(&part * &space, control);
        }
        part = &closed * &part;
    }
}

/// Of a space of combinations with constant residues, the part where they lie in the finite field K.
/// `None` if K is infinite.
pub fn rational_part<K: PerfectField>(
    f: &BiPoly<K>,
    numerators: &[BiPoly<K>],
    space: &Matrix<K>,
    control: &Control,
) -> Result<Option<Matrix<K>>> {
    let Some(order) = K::Closure::order(f.base()) else { return Ok(None) };
    if space.rows() == 1 {
        return Ok(Some(space.clone()));
    }
    let combinations = spans::combinations(space, numerators);
    let [residues, powers] = Fibre::regular(f, 1, control)?.powers(&combinations, &order, control)?;
    spans::restricted(space, &(powers - residues), control).map(Some)
}

/// The polynomial `E_g` of a numerator with constant residues, without its repeated factors.
pub fn eigenvalues<K: PerfectField>(
    f: &BiPoly<K>,
    g: &BiPoly<K>,
    bound: usize,
    control: &Control,
) -> Result<Poly<K>> {
    Fibre::regular(f, 1, control)?.minimal_polynomial(g, bound, control)
}

/// A combination that has a different residue on each absolute factor, with their minimal polynomial.
/// One exists if K is infinite or f is irreducible.
pub fn separating<K: PerfectField>(
    f: &BiPoly<K>,
    basis: &[BiPoly<K>],
    control: &Control,
) -> Result<(BiPoly<K>, Poly<K>)> {
    let (field, fibre, mut rng) = (f.base(), Fibre::regular(f, 1, control)?, control.random());
    let mut range = 2;
    loop {
        let weights = Matrix::from_stored_fn(field.clone(), 1, basis.len(), |_, _| {
            field.small_integer(rng.random_range(0..range))
        });
        let g = spans::combinations(&weights, basis).remove(0);
        let minimal = fibre.minimal_polynomial(&g, basis.len(), control)?;
        if minimal.deg() == basis.len() {
            return Ok((g, minimal));
        }
        control.check()?;
        range += basis.len() as i64;
    }
}

/// The factor of f on which the residues of `g/f` are the roots of `phi`.
pub fn factor_at<K: PerfectField>(
    f: &BiPoly<K>,
    g: &BiPoly<K>,
    phi: &Poly<K>,
    control: &Control,
) -> Result<BiPoly<K>> {
    let (derivative, one) = (f.derivative(), BiPoly::one_over(f.ring()));
    let (mut value, mut power) = (one.clone(), one);
    for c in phi.monic().coefficients.iter().rev().skip(1) {
        control.check()?;
        power *= &derivative;
        value = value * g + power.map_rows(|row| row.scaled(c));
    }
    pieces::gcd(f, &value, control)
}

/// One absolute factor of an irreducible f, from a basis of the numerators with constant residues.
pub fn absolute_factor<K: PerfectField>(
    f: &BiPoly<K>,
    basis: &[BiPoly<K>],
    control: &Control,
) -> Result<MPoly<Extension<K>>> {
    let (g, minimal) = separating(f, basis, control)?;
    let field = root_field(&minimal);
    let up = |h: &BiPoly<K>| pieces::sparse(h).map_stored(&field, |c| Poly::constant(f.base(), c.clone()));
    let difference = up(&g) - up(&f.derivative()).scaled(&field.generator().value);
    Ok(K::Closure::over_extension(Request::Gcd(&up(f), &difference), control)?.remove(0).0)
}
