//! What the splitting algorithms need of polynomials over GF(q), for `q = p^k`.
//!
//! [`Dense`](super::dense::Dense) gives it for any field, and [`Bits`](super::bits::Bits) for GF(2).

use crate::algebra::{Control, Random, Result};

/// The operations that need nothing but their operands.
pub trait Univariate: Clone + PartialEq + Send + Sync {
    /// 0 for zero.
    fn degree(&self) -> usize;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn negated(&self) -> Self;
    fn quotient(&self, divisor: &Self) -> Self;
}

/// The operations that need the field, a modulus or the control.
pub trait Arithmetic: Sync {
    type Poly: Univariate;
    type Modulus: Sync;
    /// A residue that is prepared for many products.
    type Multiplier: Sync;
    /// A residue that is prepared for sums of products.
    type Operand: Send + Sync;
    /// The tables for the map `a ↦ a^(p^j)`.
    type Composer: Sync;

    fn control(&self) -> &Control;
    /// k.
    fn field_degree(&self) -> usize;
    fn one(&self) -> Self::Poly;
    fn x(&self) -> Self::Poly;
    /// A random polynomial of at most this degree.
    fn random(&self, degree: usize, rng: &mut Random) -> Self::Poly;
    /// The monic gcd.
    fn gcd(&self, a: &Self::Poly, b: &Self::Poly) -> Result<Self::Poly>;

    /// Prepares a monic polynomial of positive degree.
    fn modulus(&self, f: &Self::Poly) -> Self::Modulus;
    /// The degree of a dense modulus at which a product costs as much as at this one.
    fn product_cost(&self, modulus: &Self::Modulus) -> usize;
    /// The word operations that such a product takes for each degree, roughly.
    fn coefficient_cost(&self) -> usize;
    fn reduce(&self, modulus: &Self::Modulus, a: &Self::Poly) -> Self::Poly;
    fn mul(&self, modulus: &Self::Modulus, a: &Self::Poly, b: &Self::Poly) -> Self::Poly;
    fn multiplier(&self, modulus: &Self::Modulus, a: &Self::Poly) -> Self::Multiplier;
    fn mul_by(&self, modulus: &Self::Modulus, a: &Self::Poly, b: &Self::Multiplier) -> Self::Poly;
    /// `a·(b - c)`.
    fn mul_by_difference(
        &self,
        modulus: &Self::Modulus,
        a: &Self::Poly,
        b_and_c: [&Self::Multiplier; 2],
    ) -> Self::Poly;

    /// Whether sums of products are so cheap that this many baby steps are best taken in blocks.
    fn suits_blocks(&self, modulus: &Self::Modulus, baby_steps: usize) -> bool;
    fn operand(&self, modulus: &Self::Modulus, a: &Self::Poly) -> Self::Operand;
    /// Of at most [`PRODUCTS_PER_REDUCTION`](crate::poly::PRODUCTS_PER_REDUCTION) pairs.
    fn sum_of_products(&self, modulus: &Self::Modulus, pairs: &[[&Self::Operand; 2]]) -> Self::Poly;

    /// `a^(p^j)`, by squaring and multiplying.
    fn power(&self, modulus: &Self::Modulus, a: &Self::Poly, j: usize) -> Result<Self::Poly>;
    /// Whether powers cost so much less than products that it pays to test irreducibility before factoring.
    fn has_cheap_powers(&self, _modulus: &Self::Modulus) -> bool {
        false
    }
    /// Whether a composer repays its cost in this many uses.
    fn suits_composition(&self, modulus: &Self::Modulus, j: usize, uses: usize) -> bool;
    /// `image` is `x^(p^j)`.
    fn composer(
        &self,
        modulus: &Self::Modulus,
        image: &Self::Poly,
        j: usize,
        uses: usize,
    ) -> Result<Self::Composer>;
    fn compose(
        &self,
        modulus: &Self::Modulus,
        composer: &Self::Composer,
        a: &Self::Poly,
    ) -> Result<Self::Poly>;

    /// Two or more coprime parts of a product of distinct linear factors, if there is a way to them
    /// that needs no modulus.
    fn split_linear(&self, f: &Self::Poly, rng: &mut Random) -> Result<Option<Vec<Self::Poly>>>;

    /// Parts of a modulus whose factors all have this degree. `value` is in GF(p) modulo each factor,
    /// and not the same for all. With bad luck there is only one part.
    fn separate(
        &self,
        modulus: &Self::Modulus,
        value: &Self::Poly,
        degree: usize,
        rng: &mut Random,
    ) -> Result<Vec<Self::Poly>>;
}
