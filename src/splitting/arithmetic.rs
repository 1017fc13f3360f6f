//! What the splitting algorithms need of a polynomial, for dense coefficients and for packed bits.

use rand::Rng;

use crate::algebra::{Control, FiniteField, Integer, Random, Result, power};
use crate::kernel::binary::poly::BitPoly;
use crate::poly::{Composer, Multiplier, Poly, PolyModulus};

pub trait Arithmetic: Clone + PartialEq + Send + Sync {
    type Modulus: Sync;
    type Multiplier: Sync;
    type Composer: Sync;

    fn field_order(&self) -> Integer;
    fn degree(&self) -> usize;
    fn one(&self) -> Self;
    fn x(&self) -> Self;
    fn random(&self, degree: usize, rng: &mut Random) -> Self;
    fn add(&self, other: &Self) -> Self;
    fn sub(&self, other: &Self) -> Self;
    /// Monic.
    fn gcd(&self, other: &Self, control: &Control) -> Result<Self>;
    fn quotient(&self, divisor: &Self) -> Self;
    fn remainder(&self, divisor: &Self) -> Self;

    /// For a monic polynomial of positive degree.
    fn modulus(&self) -> Self::Modulus;
    fn reduce(modulus: &Self::Modulus, a: &Self) -> Self;
    fn mul(modulus: &Self::Modulus, a: &Self, b: &Self) -> Self;
    fn pow(modulus: &Self::Modulus, a: &Self, exponent: &Integer, control: &Control) -> Result<Self>;
    fn multiplier(modulus: &Self::Modulus, a: &Self) -> Self::Multiplier;
    /// `a·(b - c)`.
    fn mul_by_difference(
        modulus: &Self::Modulus,
        a: &Self,
        b: &Self::Multiplier,
        c: &Self::Multiplier,
    ) -> Self;

    /// Tables to substitute `inner` about `uses` times, if that costs less than `rival` products each.
    fn composer(
        modulus: &Self::Modulus,
        inner: &Self,
        uses: usize,
        rival: usize,
        control: &Control,
    ) -> Result<Option<Self::Composer>>;
    fn compose(
        modulus: &Self::Modulus,
        composer: &Self::Composer,
        outer: &Self,
        control: &Control,
    ) -> Result<Self>;
}

impl<F: FiniteField> Arithmetic for Poly<F> {
    type Modulus = PolyModulus<F>;
    type Multiplier = Multiplier<F::Element>;
    type Composer = Composer<F>;

    fn field_order(&self) -> Integer {
        self.ring.order()
    }
    fn degree(&self) -> usize {
        self.deg()
    }
    fn one(&self) -> Self {
        Self::one_over(&self.ring)
    }
    fn x(&self) -> Self {
        Self::variable_over(self.ring.clone())
    }
    fn random(&self, degree: usize, rng: &mut Random) -> Self {
        Self::random(self.ring.clone(), degree, rng)
    }
    fn add(&self, other: &Self) -> Self {
        self + other
    }
    fn sub(&self, other: &Self) -> Self {
        self - other
    }
    fn gcd(&self, other: &Self, control: &Control) -> Result<Self> {
        self.gcd_with(other, control)
    }
    fn quotient(&self, divisor: &Self) -> Self {
        self / divisor
    }
    fn remainder(&self, divisor: &Self) -> Self {
        self % divisor
    }
    fn modulus(&self) -> PolyModulus<F> {
        PolyModulus::of_monic(self.clone())
    }
    fn reduce(modulus: &PolyModulus<F>, a: &Self) -> Self {
        if a.len() > 4 * modulus.degree() { a % modulus.poly() } else { modulus.reduce(a) }
    }
    fn mul(modulus: &PolyModulus<F>, a: &Self, b: &Self) -> Self {
        modulus.mul(a, b)
    }
    fn pow(modulus: &PolyModulus<F>, a: &Self, exponent: &Integer, control: &Control) -> Result<Self> {
        modulus.pow_in_words(a, exponent).map_or_else(|| modulus.pow_with(a, exponent, control), Ok)
    }
    fn multiplier(modulus: &PolyModulus<F>, a: &Self) -> Self::Multiplier {
        modulus.multiplier(a)
    }
    fn mul_by_difference(
        modulus: &PolyModulus<F>,
        a: &Self,
        b: &Self::Multiplier,
        c: &Self::Multiplier,
    ) -> Self {
        modulus.mul_by(a, &modulus.multiplier_difference(b, c))
    }

    fn composer(
        modulus: &PolyModulus<F>,
        inner: &Self,
        uses: usize,
        rival: usize,
        control: &Control,
    ) -> Result<Option<Composer<F>>> {
        let n = modulus.degree();
        let cost = (n / (2 * uses.max(1))).isqrt()
            + 2 * n.isqrt() / uses.max(1)
            + n / crate::cutoffs::degree_per_matrix_product()
            + 1;
        (cost < rival).then(|| Composer::new(modulus, inner, n, uses, control)).transpose()
    }

    fn compose(
        modulus: &PolyModulus<F>,
        composer: &Composer<F>,
        outer: &Self,
        control: &Control,
    ) -> Result<Self> {
        composer.apply(modulus, outer, control)
    }
}

/// A polynomial f of degree n, f without its leading term, and `⌊x^2n / f⌋` without its own.
pub struct BitModulus {
    degree: usize,
    whole: BitPoly,
    tail: BitPoly,
    reciprocal: BitPoly,
}

impl BitModulus {
    /// For a polynomial of degree below 2n.
    fn reduce_product(&self, a: BitPoly) -> BitPoly {
        if self.degree <= crate::cutoffs::bit_long_division() {
            return a.rem(&self.whole);
        }
        let high = a.shifted_down(self.degree);
        let quotient = high.mul(&self.reciprocal).shifted_down(self.degree).add(&high);
        a.add(&quotient.mul(&self.tail)).truncated(self.degree)
    }
}

/// Squaring is linear over GF(2), and so cheap that it always beats composition.
impl Arithmetic for BitPoly {
    type Modulus = BitModulus;
    type Multiplier = BitPoly;
    type Composer = std::convert::Infallible;

    fn field_order(&self) -> Integer {
        2.into()
    }
    fn degree(&self) -> usize {
        self.len().saturating_sub(1)
    }
    fn one(&self) -> Self {
        Self::from_words(vec![1])
    }
    fn x(&self) -> Self {
        Self::from_words(vec![2])
    }
    fn random(&self, degree: usize, rng: &mut Random) -> Self {
        Self::from_words((0..=degree / 64).map(|_| rng.next_u64()).collect()).truncated(degree + 1)
    }
    fn add(&self, other: &Self) -> Self {
        self.add(other)
    }
    fn sub(&self, other: &Self) -> Self {
        self.add(other)
    }
    fn gcd(&self, other: &Self, control: &Control) -> Result<Self> {
        control.check().map(|()| self.gcd(other))
    }
    fn quotient(&self, divisor: &Self) -> Self {
        self.div(divisor)
    }
    fn remainder(&self, divisor: &Self) -> Self {
        self.rem(divisor)
    }

    fn modulus(&self) -> BitModulus {
        let degree = self.degree();
        BitModulus {
            degree,
            whole: self.clone(),
            tail: self.clone().truncated(degree),
            reciprocal: self.reciprocal(degree).truncated(degree),
        }
    }

    fn reduce(modulus: &BitModulus, a: &Self) -> Self {
        if a.len() <= 2 * modulus.degree {
            return modulus.reduce_product(a.clone());
        }
        a.rem(&modulus.whole)
    }

    fn mul(modulus: &BitModulus, a: &Self, b: &Self) -> Self {
        modulus.reduce_product(a.mul(b))
    }

    fn pow(modulus: &BitModulus, a: &Self, exponent: &Integer, control: &Control) -> Result<Self> {
        let square =
            |b: &Result<Self>| control.check().and(b.clone()).map(|b| modulus.reduce_product(b.square()));
        let times_a = |b: &Result<Self>| b.clone().map(|b| modulus.reduce_product(a.mul(&b)));
        power(&Ok(a.clone()), exponent, square, times_a).unwrap_or_else(|| Ok(a.one()))
    }

    fn multiplier(_: &BitModulus, a: &Self) -> Self {
        a.clone()
    }
    fn mul_by_difference(modulus: &BitModulus, a: &Self, b: &Self, c: &Self) -> Self {
        modulus.reduce_product(a.mul(&b.add(c)))
    }
    fn composer(_: &BitModulus, _: &Self, _: usize, _: usize, _: &Control) -> Result<Option<Self::Composer>> {
        Ok(None)
    }
    fn compose(_: &BitModulus, composer: &Self::Composer, _: &Self, _: &Control) -> Result<Self> {
        match *composer {}
    }
}
