//! The residues `G/(∂F/∂y)` of `G/F` at the roots of F in y, from which Weimann and Gao both read the
//! factors. F is primitive and separable in y, and each G, a *numerator*, has a lower degree in y.
//!
//! The residues are constants exactly when G is a combination of the `(F/E)·∂E/∂y` for the absolute
//! factors E of F, and then the weights are the residues. They are computed on one regular fibre.

use rand::RngExt;

use super::perfect::{Closure, PerfectField, Request, extended, nth_prime, root_field};
use super::{primitive_element, separability, spans};
use crate::algebra::{Control, Field, Integer, Result};
use crate::extension::Extension;
use crate::linalg::Matrix;
use crate::poly::{BiPoly, MPoly, Poly, PolyModulus};

/// The ring `L[y]/(F(ζ, y))`, for a point ζ of an extension L at which F is separable and keeps its degree.
struct RegularFibre<K: Field> {
    modulus: PolyModulus<Extension<K>>,
    /// `∂F/∂y` in the ring.
    derivative: Poly<Extension<K>>,
}

/// `g(ζ, y)`, where ζ generates the field.
fn at_generator<K: Field>(g: &BiPoly<K>, field: &Extension<K>) -> Poly<Extension<K>> {
    g.map_stored(field, |row| field.reduce(row))
}

impl<K: PerfectField> RegularFibre<K> {
    /// The first regular fibre of f. Over a finite field, its point has at least this degree.
    fn find(f: &BiPoly<K>, least_degree: usize, control: &Control) -> Result<Self> {
        let mut index = 0;
        loop {
            let field = root_field(&nth_prime(f.base(), index, least_degree, control)?);
            index += 1;

            let fibre = at_generator(f, &field);
            if fibre.deg() < f.deg() {
                continue;
            }
            if fibre.derivative().gcd_with(&fibre, control)?.is_one() {
                return Ok(Self { modulus: PolyModulus::new(&fibre)?, derivative: fibre.derivative() });
            }
        }
    }

    /// The field L.
    fn field(&self) -> &Extension<K> {
        self.modulus.poly().ring()
    }

    /// All the coordinates of an element over K, with the trailing zeros.
    fn coordinates(&self, a: &Poly<Extension<K>>) -> Vec<K::Element> {
        let dimension = self.modulus.degree() * self.field().modulus().deg();
        let mut coordinates = spans::coordinates(a);
        coordinates.resize(dimension, self.field().base().zero());
        coordinates
    }

    /// The coordinates of each numerator's residue ρ, and those of `ρ^exponent`, as rows.
    fn residues_and_powers(
        &self,
        numerators: &[BiPoly<K>],
        exponent: &Integer,
        control: &Control,
    ) -> Result<(Matrix<K>, Matrix<K>)> {
        let inverse_derivative = self.derivative.inverse_mod(self.modulus.poly())?;
        let mut residues = Vec::new();
        let mut powers = Vec::new();
        for g in numerators {
            let residue = self.modulus.mul(&at_generator(g, self.field()), &inverse_derivative);
            residues.push(self.coordinates(&residue));
            powers.push(self.coordinates(&self.modulus.pow_with(&residue, exponent, control)?));
        }

        let base = self.field().base();
        Ok((spans::stacked(base, &residues), spans::stacked(base, &powers)))
    }

    /// The minimal polynomial over K of g's residues, which are constants. Its degree is at most `bound`.
    fn minimal_polynomial(&self, g: &BiPoly<K>, bound: usize, control: &Control) -> Result<Poly<K>> {
        // The powers are taken over a common denominator, since an inverse over Q is long.
        let powers_of = |a: &Poly<Extension<K>>| {
            let next = |power: &Poly<_>| Some(self.modulus.mul(power, a));
            Vec::from_iter(std::iter::successors(Some(Poly::one_over(self.field())), next).take(bound + 1))
        };
        let numerators = powers_of(&at_generator(g, self.field()));
        let mut powers = Vec::with_capacity(bound + 1);
        for (numerator, cofactor) in numerators.iter().zip(powers_of(&self.derivative).iter().rev()) {
            powers.push(spans::coordinates(&self.modulus.mul(numerator, cofactor)));
        }

        let presentation = primitive_element::in_powers(g.base(), &powers, &[], control)?;
        Ok(presentation.expect("the residues are constants").minimal)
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
    let field = f.base();
    let p = field.characteristic();
    let is_small = !p.is_zero() && p <= Integer::from(f.deg_x()) * Integer::from(2 * f.deg() - 1);
    // The space always holds `∂F/∂y`, whose residues are 1.
    if !is_small || space.rows() == 1 {
        return Ok(space);
    }

    let fibre = RegularFibre::find(f, f.deg_x() + 1, control)?;
    let basis = spans::combinations(&space, numerators);
    let (residues, powers) = fibre.residues_and_powers(&basis, &p, control)?;

    // Keep the residues whose p-th power is in the part, until all are kept.
    let mut part = Matrix::identity(field.clone(), space.rows());
    loop {
        let size = part.rows();

        // `(Σ cⱼ·ρⱼ)^p` is `Σ cⱼ^p·ρⱼ^p`.
        let raised = |i: usize, j: usize| field.pow(&part.row(i)[j], &p);
        let part_powers = &Matrix::from_stored_fn(field.clone(), size, part.columns(), raised) * &powers;
        let part_residues = &part * &residues;

        let mut rows = Vec::new();
        for row in part_powers.iter_rows().chain(part_residues.iter_rows()) {
            rows.push(row.to_vec());
        }
        let relations = spans::relations(&spans::stacked(field, &rows), control)?;

        // The first half of a relation holds the p-th powers of the weights of a residue to keep.
        let root = |i: usize, j: usize| field.pth_root(&relations.row(i)[j]).expect("the field is perfect");
        let kept = spans::span(Matrix::from_stored_fn(field.clone(), relations.rows(), size, root), control)?;
        if kept.rows() == size {
            return spans::span(&part * &space, control);
        }
        part = &kept * &part;
    }
}

/// Of a space of combinations with constant residues, the part where they lie in K. That is where
/// `ρ^q = ρ` if K has q elements, and the result is `None` if K is infinite.
pub fn rational_part<K: PerfectField>(
    f: &BiPoly<K>,
    numerators: &[BiPoly<K>],
    space: &Matrix<K>,
    control: &Control,
) -> Result<Option<Matrix<K>>> {
    let Some(q) = K::Closure::order(f.base()) else { return Ok(None) };
    if space.rows() == 1 {
        return Ok(Some(space.clone()));
    }

    let fibre = RegularFibre::find(f, 1, control)?;
    let basis = spans::combinations(space, numerators);
    let (residues, powers) = fibre.residues_and_powers(&basis, &q, control)?;
    spans::kernel_within(space, &(powers - residues), control).map(Some)
}

/// The minimal polynomial of g's residues, which are at most `bound` distinct constants. It is
/// Gao's `E_g` without its repeated factors.
pub fn minimal_polynomial<K: PerfectField>(
    f: &BiPoly<K>,
    g: &BiPoly<K>,
    bound: usize,
    control: &Control,
) -> Result<Poly<K>> {
    RegularFibre::find(f, 1, control)?.minimal_polynomial(g, bound, control)
}

/// A numerator that has a different residue on each absolute factor, and their minimal polynomial.
/// `basis` spans the numerators with constant residues. One exists if K is infinite or f is irreducible.
pub fn separating_numerator<K: PerfectField>(
    f: &BiPoly<K>,
    basis: &[BiPoly<K>],
    control: &Control,
) -> Result<(BiPoly<K>, Poly<K>)> {
    let field = f.base();
    let fibre = RegularFibre::find(f, 1, control)?;

    // Small weights keep the minimal polynomial small, so their range widens only on failure.
    let mut rng = control.random();
    let mut range = 2;
    loop {
        let mut weights = Vec::new();
        for _ in basis {
            weights.push(field.small_integer(rng.random_range(0..range)));
        }
        let g = spans::combination(field, &weights, basis);

        let minimal = fibre.minimal_polynomial(&g, basis.len(), control)?;
        if minimal.deg() == basis.len() {
            return Ok((g, minimal));
        }
        control.check()?;
        range += basis.len() as i64;
    }
}

/// The factor of f on which the residues of `g/f` are the roots of φ. It is the gcd of f and the
/// numerator of `φ(g/(∂f/∂y))`.
pub fn factor_with_residues<K: PerfectField>(
    f: &BiPoly<K>,
    g: &BiPoly<K>,
    phi: &Poly<K>,
    control: &Control,
) -> Result<BiPoly<K>> {
    let derivative = f.derivative();

    // Horner's rule, on a fraction.
    let mut numerator = BiPoly::one_over(f.ring());
    let mut denominator = BiPoly::one_over(f.ring());
    for c in phi.monic().coefficients[..phi.deg()].iter().rev() {
        control.check()?;
        denominator *= &derivative;
        numerator = numerator * g + denominator.map_rows(|row| row.scaled(c));
    }
    separability::gcd(f, &numerator, control)
}

/// One absolute factor of an irreducible f, from a basis of the numerators with constant residues.
/// It is `gcd(f, g - ζ·∂f/∂y)`, for a residue ζ of a [separating](separating_numerator) g.
pub fn absolute_factor<K: PerfectField>(
    f: &BiPoly<K>,
    basis: &[BiPoly<K>],
    control: &Control,
) -> Result<MPoly<Extension<K>>> {
    let (g, minimal) = separating_numerator(f, basis, control)?;
    let field = root_field(&minimal);
    let over_field = |h: &BiPoly<K>| extended(&separability::to_sparse(h), &field);

    let difference = over_field(&g) - over_field(&f.derivative()).scaled(&field.generator().value);
    let mut answer = K::Closure::over_extension(Request::Gcd(&over_field(f), &difference), control)?;
    let (gcd, _) = answer.remove(0);
    Ok(gcd)
}
