//! Product and remainder trees, and evaluation and interpolation at many points.

use super::{Poly, product_range};
use crate::algebra::{Elem, Error, Field, Result, same_ring, slices};
use crate::cutoffs;
use crate::kernel::runtime::lazy::Lazy;
use crate::kernel::runtime::threads;
use crate::linalg::{Matrix, RightOperand};

/// The products of a list of moduli, two by two up to the root.
#[derive(Clone, Debug)]
pub struct ProductTree<F: Field> {
    /// From the leaves up. The last level is the root alone.
    levels: Vec<Vec<Poly<F>>>,
}

impl<F: Field> ProductTree<F> {
    /// The tree over one or more non-zero moduli.
    pub fn new(moduli: Vec<Poly<F>>) -> Result<Self> {
        let first = moduli.first().ok_or_else(|| Error::invalid("a product tree needs a modulus"))?;
        moduli.iter().try_for_each(|modulus| same_ring(&first.ring, &modulus.ring))?;
        if moduli.iter().any(Poly::is_zero) { Err(Error::DivisionByZero) } else { Ok(Self::build(moduli)) }
    }

    fn build(leaves: Vec<Poly<F>>) -> Self {
        let pair_up = |level: &Vec<Poly<F>>| {
            let join =
                |pair: &[Poly<F>]| pair.get(1).map_or_else(|| pair[0].clone(), |right| &pair[0] * right);
            (level.len() > 1).then(|| level.chunks(2).map(join).collect())
        };
        Self { levels: std::iter::successors(Some(leaves), pair_up).collect() }
    }

    fn of_points(field: &F, points: &[F::Element]) -> Self {
        Self::build(
            points
                .iter()
                .map(|a| Poly::from_stored(field.clone(), vec![field.neg(a), field.one()]))
                .collect(),
        )
    }

    /// The product of all the moduli.
    pub fn root(&self) -> &Poly<F> {
        &self.levels[self.levels.len() - 1][0]
    }

    /// The remainders of `f` by each modulus.
    pub fn remainders(&self, f: &Poly<F>) -> Vec<Poly<F>> {
        let work = 16 * size_of::<F::Element>() * self.root().len();
        self.levels.iter().rfold(vec![f.clone()], |above, level| {
            threads::map(level.len(), work, &|i| &above[i / 2] % &level[i])
        })
    }

    /// The values of f at the roots of the moduli, which are linear.
    ///
    /// A node m holds the first `deg m` terms of the series of `(f mod m) / m` in `1/x`, last first. A
    /// child's are the middle of their product with its sibling (Bernstein, *Scaled Remainder Trees*).
    fn values(&self, f: &Poly<F>) -> Vec<F::Element> {
        let (root, n) = (self.root(), self.root().deg());
        let mut terms = Vec::from_iter(((f % root).shifted_up(n) / root).padded(n));
        for level in self.levels.iter().rev().skip(1) {
            let mut below = Vec::with_capacity(n);
            for pair in level.chunks(2) {
                let own = &terms[below.len()..][..pair.iter().map(Poly::deg).sum()];
                let [left, right] = pair else {
                    below.extend_from_slice(own);
                    continue;
                };
                for sibling in [right, left] {
                    below.append(&mut product_range(
                        &f.ring,
                        own,
                        &sibling.coefficients,
                        sibling.deg()..own.len(),
                    ));
                }
            }
            terms = below;
        }
        terms
    }

    /// The sum over i of `numerators[i] · root / modulus[i]`.
    fn combine(&self, mut numerators: Vec<Poly<F>>) -> Poly<F> {
        for level in &self.levels[..self.levels.len() - 1] {
            let join = |(tops, bottoms): (&[Poly<F>], &[Poly<F>])| match (tops, bottoms) {
                ([a, b], [m, n]) => a * n + b * m,
                _ => tops[0].clone(),
            };
            numerators = numerators.chunks(2).zip(level.chunks(2)).map(join).collect();
        }
        numerators.swap_remove(0)
    }

    /// The polynomial of least degree with these remainders. The moduli must be pairwise coprime.
    pub fn chinese_remainder(&self, remainders: &[Poly<F>]) -> Result<Poly<F>> {
        let (moduli, field) = (&self.levels[0], &self.root().ring);
        if remainders.len() != moduli.len() {
            return Err(Error::invalid(format!(
                "{} remainders for {} moduli",
                remainders.len(),
                moduli.len()
            )));
        }
        let cofactors = self.remainders(&self.combine(vec![Poly::one_over(field); moduli.len()]));
        let numerator = |((remainder, cofactor), modulus): ((&Poly<F>, Poly<F>), &Poly<F>)| {
            same_ring(field, &remainder.ring)?;
            let inverse =
                cofactor.inverse_mod(modulus).map_err(|_| Error::invalid("the moduli share a factor"))?;
            Ok(remainder * inverse % modulus)
        };
        Ok(self.combine(remainders.iter().zip(cofactors).zip(moduli).map(numerator).collect::<Result<_>>()?))
    }
}

/// One or more points at which many polynomials are evaluated or interpolated.
///
/// Up to a cut-off, a product with a Vandermonde matrix or its inverse beats the trees.
pub(crate) struct Points<F: Field> {
    field: F,
    points: Vec<F::Element>,
    tree: Lazy<ProductTree<F>>,
}

impl<F: Field> Points<F> {
    pub fn new(field: &F, points: Vec<F::Element>) -> Self {
        Self { field: field.clone(), points, tree: Lazy::empty() }
    }

    fn tree(&self) -> &ProductTree<F> {
        self.tree.get(|| ProductTree::of_points(&self.field, &self.points))
    }

    pub fn iter(&self) -> impl Iterator<Item = &F::Element> {
        self.points.iter()
    }

    /// The monic polynomial with these roots.
    pub fn vanishing(&self) -> &Poly<F> {
        self.tree().root()
    }

    fn suits_matrix(&self, len: usize, polynomials: usize) -> bool {
        len.min(self.points.len())
            <= cutoffs::vandermonde().min(cutoffs::vandermonde_per_polynomial() * (polynomials + 3))
    }

    /// A row of values for each polynomial.
    pub fn evaluate(&self, polynomials: &[Poly<F>]) -> Matrix<F> {
        let (field, columns, len) = (&self.field, self.points.len(), super::ring::width(polynomials).max(1));
        let mut entries = Vec::with_capacity(polynomials.len() * columns);
        if columns < 4 || polynomials.len() < 10 && self.suits_matrix(len, 0) {
            let powers: Vec<_> = self.points.iter().map(|point| slices::powers(field, point, len)).collect();
            polynomials
                .iter()
                .for_each(|f| entries.extend(powers.iter().map(|powers| field.dot(&f.coefficients, powers))));
        } else if self.suits_matrix(len, polynomials.len()) {
            let mut powers = vec![field.one(); columns];
            (0..(len - 1) * columns)
                .for_each(|i| powers.push(field.mul(&powers[i], &self.points[i % columns])));
            let vandermonde = RightOperand::new(Matrix::from_stored(field.clone(), len, columns, powers));
            for band in polynomials.chunks(64) {
                let mut left = Vec::with_capacity(band.len() * len);
                band.iter().for_each(|f| left.extend(f.padded(len)));
                entries.extend(vandermonde.apply(&left));
            }
        } else {
            for f in polynomials {
                entries.append(&mut self.tree().values(f));
            }
        }
        Matrix::from_stored(field.clone(), polynomials.len(), columns, entries)
    }

    /// The polynomial for each row of values, or `None` if a point is repeated.
    pub fn interpolate(&self, values: &Matrix<F>) -> Option<Vec<Poly<F>>> {
        let (field, n, vanishing) = (&self.field, self.points.len(), self.vanishing());
        let mut weights = self.evaluate(&[vanishing.derivative()]).entries;
        if weights.iter().any(|weight| field.is_zero(weight)) {
            return None;
        }
        slices::invert_all(field, &mut weights);
        let weighted = Matrix::from_stored_fn(field.clone(), values.rows, n, |i, j| {
            field.mul(&values[(i, j)], &weights[j])
        });
        if !self.suits_matrix(n, values.rows) {
            let constants =
                |row: &[F::Element]| row.iter().map(|c| Poly::constant(field, c.clone())).collect();
            return Some(weighted.iter_rows().map(|row| self.tree().combine(constants(row))).collect());
        }
        // Row i is the vanishing polynomial without its root i, by synthetic division.
        let mut quotients = Matrix::from_stored_fn(field.clone(), n, n, |_, _| field.one());
        for k in (1..n).rev() {
            for (i, point) in self.points.iter().enumerate() {
                quotients.row_mut(i)[k - 1] =
                    field.add(&field.mul(&quotients[(i, k)], point), &vanishing.coefficients[k]);
            }
        }
        Some((weighted * quotients).iter_rows().map(|row| vanishing.with(row.to_vec())).collect())
    }
}

impl<F: Field> Poly<F> {
    /// The values at many points, in softly linear time.
    pub fn evaluate_many(&self, points: &[Elem<F>]) -> Vec<Elem<F>> {
        let points =
            Points::new(&self.ring, points.iter().map(|point| point.canonical_in(&self.ring)).collect());
        let values = points.evaluate(std::slice::from_ref(self)).entries;
        values.into_iter().map(|value| Elem::from_raw(self.ring.clone(), value)).collect()
    }

    /// The polynomial of least degree through one or more `(point, value)` pairs with distinct points.
    pub fn interpolate(samples: &[(Elem<F>, Elem<F>)]) -> Result<Self> {
        let field = &samples.first().ok_or_else(|| Error::invalid("interpolation needs a point"))?.0.ring;
        samples.iter().try_for_each(|(point, value)| {
            same_ring(field, &point.ring).and(same_ring(field, &value.ring))
        })?;
        let points = Points::new(field, samples.iter().map(|(point, _)| point.canonical_in(field)).collect());
        let values =
            Matrix::from_stored_fn(field.clone(), 1, samples.len(), |_, i| samples[i].1.canonical_in(field));
        points
            .interpolate(&values)
            .and_then(|mut rows| rows.pop())
            .ok_or_else(|| Error::invalid("a point is repeated"))
    }
}
