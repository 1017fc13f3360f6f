//! A tower of number fields as a vector space over Q, on the monomials in its generators.
//!
//! The lowest generator's power varies fastest, so each level's basis starts that of the next.
//! Multiplying by a generator shifts coordinates, and folds the highest power back by a sparse matrix.

use crate::algebra::{Integer, Ring};
use crate::kernel::runtime::interrupt;
use crate::ring::{Integers, Rational};

/// The coordinates of an element, or the values of a linear form on the monomials, over one denominator.
#[derive(Clone)]
pub struct Vector {
    pub numerators: Vec<Integer>,
    pub denominator: Integer,
}

impl Vector {
    #[inline]
    pub fn new(coordinates: &[Rational]) -> Self {
        let (numerators, denominator) = Rational::cleared(coordinates);
        Self { numerators, denominator }
    }

    /// The element 1 of a field of this degree.
    #[inline]
    pub fn one(degree: usize) -> Self {
        let mut numerators = vec![Integer::ZERO; degree];
        numerators[0] = Integer::ONE;
        Self { numerators, denominator: Integer::ONE }
    }

    #[inline]
    pub fn into_rationals(self) -> Vec<Rational> {
        Rational::all_reduced(self.numerators, &self.denominator)
    }

    /// The same vector over its least denominator.
    #[inline]
    fn cancelled(mut self) -> Self {
        let mut common = self.denominator.clone();
        for numerator in &self.numerators {
            if common.is_one() {
                return self;
            }
            common = common.gcd(numerator);
        }
        self.numerators.iter_mut().for_each(|numerator| *numerator /= &common);
        self.denominator /= common;
        self
    }
}

/// Some vectors over one denominator.
pub struct Table {
    pub rows: Vec<Vec<Integer>>,
    pub denominator: Integer,
}

impl Table {
    #[inline]
    pub fn new(vectors: Vec<Vector>) -> Self {
        let mut denominator = Integer::ONE;
        for vector in &vectors {
            denominator *= &vector.denominator / denominator.gcd(&vector.denominator);
        }
        let mut rows = Vec::with_capacity(vectors.len());
        for mut vector in vectors {
            let scale = &denominator / vector.denominator;
            if !scale.is_one() {
                vector.numerators.iter_mut().for_each(|numerator| *numerator *= &scale);
            }
            rows.push(vector.numerators);
        }
        Self { rows, denominator }
    }

    /// The sum of the rows, each times a weight.
    #[inline]
    pub fn combination(&self, weights: &Vector) -> Vector {
        let mut numerators = vec![Integer::ZERO; self.rows[0].len()];
        for (row, weight) in self.rows.iter().zip(&weights.numerators) {
            interrupt::spend(row.len() * weight.limbs().len());
            for (sum, entry) in numerators.iter_mut().zip(row) {
                add_product(sum, weight, entry);
            }
        }
        Vector { numerators, denominator: &self.denominator * &weights.denominator }
    }

    /// The dot product of each row with a vector.
    #[inline]
    pub fn apply(&self, vector: &Vector) -> Vector {
        let numerators = self.rows.iter().map(|row| Integers.dot(row, &vector.numerators)).collect();
        Vector { numerators, denominator: &self.denominator * &vector.denominator }
    }
}

#[inline]
fn add_product(sum: &mut Integer, a: &Integer, b: &Integer) {
    if !a.is_zero() && !b.is_zero() {
        sum.0 += &a.0 * &b.0;
    }
}

/// What a vector stands for.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    /// An element x, which a product takes to `a·x`.
    Element,
    /// A linear form φ, which it takes to `x ↦ φ(a·x)`.
    Form,
}

/// One step of a tower.
struct Level {
    /// The degree over Q of the field below.
    below: usize,
    /// That of this level.
    degree: usize,
    /// The non-zero numerators of each lower monomial times the generator's first reducible power.
    folds: Vec<Vec<(usize, Integer)>>,
    denominator: Integer,
    /// The derivative of the modulus, at the generator.
    derivative: Vector,
}

/// The multiplication of a tower.
pub struct Monomials {
    levels: Vec<Level>,
}

impl Monomials {
    /// The tower whose moduli have these coordinates, without their leading terms.
    #[inline]
    pub fn new(steps: &[Vec<Rational>]) -> Self {
        let mut tower = Self { levels: Vec::new() };
        for step in steps {
            let below = tower.degree();
            let degree = step.len();
            let tail = Vector::new(step);

            let mut derivative = vec![Integer::ZERO; degree];
            for i in below..degree {
                derivative[i - below] = &tail.numerators[i] * (i / below) as i64;
            }
            derivative[degree - below] = &tail.denominator * (degree / below) as i64;
            let derivative = Vector { numerators: derivative, denominator: tail.denominator.clone() };

            let Table { rows, denominator } = tower.multiples(tail, below);
            let mut folds = vec![Vec::new(); below];
            for (fold, row) in folds.iter_mut().zip(rows) {
                for (i, entry) in row.into_iter().enumerate() {
                    if !entry.is_zero() {
                        fold.push((i, -entry));
                    }
                }
            }
            tower.levels.push(Level { below, degree, folds, denominator, derivative });
        }
        tower
    }

    /// The degree over Q.
    #[inline]
    pub fn degree(&self) -> usize {
        self.levels.last().map_or(1, |level| level.degree)
    }

    /// The indices of the steps whose degree is more than 1.
    #[inline]
    pub fn proper_steps(&self) -> Vec<usize> {
        (0..self.levels.len()).filter(|&i| self.levels[i].below < self.levels[i].degree).collect()
    }

    /// The product with a sum of generators, each given by its step and its weight.
    #[inline]
    pub fn times_generators(&self, terms: &[(usize, Integer)], vector: &Vector, side: Side) -> Vector {
        let mut denominator = Integer::ONE;
        for (step, _) in terms {
            denominator *= &self.levels[*step].denominator;
        }

        let mut product = vec![Integer::ZERO; vector.numerators.len()];
        for (step, weight) in terms {
            let level = &self.levels[*step];
            let shift_weight = weight * &denominator;
            let fold_weight = &shift_weight / &level.denominator;
            let top = level.degree - level.below;

            for (out, block) in product.chunks_mut(level.degree).zip(vector.numerators.chunks(level.degree)) {
                interrupt::spend(level.degree * level.below);
                for i in 0..top {
                    let (to, from) =
                        if side == Side::Element { (i + level.below, i) } else { (i, i + level.below) };
                    add_product(&mut out[to], &shift_weight, &block[from]);
                }
                for (i, fold) in (top..).zip(&level.folds) {
                    if side == Side::Element {
                        let multiple = &fold_weight * &block[i];
                        fold.iter().for_each(|(j, entry)| add_product(&mut out[*j], &multiple, entry));
                    } else {
                        let mut value = Integer::ZERO;
                        fold.iter().for_each(|(j, entry)| add_product(&mut value, &block[*j], entry));
                        add_product(&mut out[i], &fold_weight, &value);
                    }
                }
            }
        }
        Vector { numerators: product, denominator: denominator * &vector.denominator }.cancelled()
    }

    /// The products of an element with the first `count` monomials.
    #[inline]
    pub fn multiples(&self, element: Vector, count: usize) -> Table {
        let mut rows = vec![element];
        for i in 1..count {
            // The lowest generator in the monomial is the cheapest to multiply by.
            let step =
                self.levels.iter().position(|level| i % level.degree != 0).expect("the monomial is not 1");
            let earlier = &rows[i - self.levels[step].below];
            rows.push(self.times_generators(&[(step, Integer::ONE)], earlier, Side::Element));
        }
        Table::new(rows)
    }

    /// The product of the derivatives of the moduli, from this step up. By Euler's formula, the trace of x
    /// down to the field below that step is the coefficient of the highest monomial in x times this.
    #[inline]
    pub fn different(&self, first_step: usize) -> Vector {
        let mut product = Vector::one(1);
        for level in &self.levels[first_step..] {
            let multiples = self.multiples(level.derivative.clone(), product.numerators.len());
            product = multiples.combination(&product).cancelled();
        }
        product.numerators.resize(self.degree(), Integer::ZERO);
        product
    }

    /// The trace down to Q, as a linear form.
    #[inline]
    pub fn trace(&self) -> Vector {
        let Table { rows, denominator } = self.multiples(self.different(0), self.degree());
        let numerators = rows.iter().map(|row| row[row.len() - 1].clone()).collect();
        Vector { numerators, denominator }.cancelled()
    }
}
