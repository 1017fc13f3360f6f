//! Coordinates, norms, traces and minimal polynomials in a static tower.

use generic_array::GenericArray;
use generic_array::sequence::GenericSequence;
use typenum::Unsigned;

use super::{ExtensionField, Tower};
use crate::algebra::{Control, Elem, Field, Ring, abandon};
use crate::extension::Gf;
use crate::linalg::Matrix;
use crate::poly::Poly;
use crate::ring::Fp;

impl<T: Tower> Elem<T> {
    /// The coordinates over the ground field: those of the constant coefficient first, and so on.
    pub fn to_ground(&self) -> GenericArray<Elem<T::Ground>, T::Degree> {
        let ground = T::Ground::default();
        let mut coordinates = GenericArray::<_, T::Degree>::generate(|_| ground.zero());
        T::write_ground(&self.value, &mut coordinates);
        coordinates.into_iter().map(|c| Elem::from_raw(ground.clone(), c)).collect()
    }

    /// The element with these coordinates over the ground field.
    pub fn from_ground(coordinates: GenericArray<Elem<T::Ground>, T::Degree>) -> Self {
        Self::from_ground_slice(&coordinates)
    }

    /// Missing coordinates are zero.
    pub(super) fn from_ground_slice(coordinates: &[Elem<T::Ground>]) -> Self {
        let coordinate =
            |i: usize| coordinates.get(i).map_or_else(|| T::Ground::default().zero(), |c| c.value.clone());
        Self::from_raw(T::default(), T::read_ground(&GenericArray::<_, T::Degree>::generate(coordinate)))
    }

    /// The coordinates over a level S of the tower.
    fn over<S: Tower<Ground = T::Ground>>(&self) -> Vec<S::Element> {
        self.to_ground()
            .chunks(S::Degree::USIZE)
            .map(|group| Elem::<S>::from_ground_slice(group).value)
            .collect()
    }

    /// The matrix of multiplication by this element, over a level S.
    fn matrix_over<S: Tower<Ground = T::Ground>>(&self) -> Matrix<S> {
        let basis = |i| {
            Self::from_ground_slice(
                &(0..=i * S::Degree::USIZE)
                    .map(|j| Elem::from(i64::from(j == i * S::Degree::USIZE)))
                    .collect::<Vec<_>>(),
            )
        };
        let n = T::Degree::USIZE / S::Degree::USIZE;
        Matrix::from_stored(S::default(), n, n, (0..n).flat_map(|i| (self * basis(i)).over::<S>()).collect())
    }

    fn minimal_polynomial_in<S: Tower<Ground = T::Ground>>(&self) -> Poly<S> {
        let (field, n) = (S::default(), T::Degree::USIZE / S::Degree::USIZE);
        let powers = std::iter::successors(Some(Self::from(1)), |power| Some(power * self)).take(n + 1);
        let powers = Matrix::from_stored(
            field.clone(),
            n + 1,
            n,
            powers.flat_map(|power| power.over::<S>()).collect(),
        );
        Poly::from_stored(field, powers.first_relation())
    }

    /// The norm down to the ground field.
    pub fn absolute_norm(&self) -> Elem<T::Ground> {
        determinant(&self.matrix_over())
    }

    /// The trace down to the ground field.
    pub fn absolute_trace(&self) -> Elem<T::Ground> {
        trace(&self.matrix_over())
    }

    /// The monic minimal polynomial over the ground field.
    pub fn absolute_minimal_polynomial(&self) -> Poly<T::Ground> {
        self.minimal_polynomial_in()
    }
}

fn determinant<F: Field>(square: &Matrix<F>) -> Elem<F> {
    square.determinant().expect("the matrix is square")
}

fn trace<F: Field + Default>(square: &Matrix<F>) -> Elem<F> {
    (0..square.rows()).filter_map(|i| square.get(i, i)).sum()
}

impl<T: ExtensionField> Elem<T> {
    /// An element of the level below, as one of this level. [`ExtensionField::embed`] skips levels.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let c = Elem::<Fp<7>>::from(3);
    /// let a = Gf::<7, 2>::generator();
    /// assert_eq!(a.mul_base(&c), a * Elem::from_base(c));
    /// assert_eq!(a.pow(8).to_base(), Some(a.norm()));
    /// ```
    pub fn from_base(a: Elem<T::Base>) -> Self {
        Self::from_ground_slice(&a.to_ground())
    }

    /// The same element in the level below, if it lies there.
    pub fn to_base(&self) -> Option<Elem<T::Base>> {
        let coordinates = self.to_ground();
        let (constant, others) = coordinates.split_at(<T::Base as Tower>::Degree::USIZE);
        others.iter().all(Elem::is_zero).then(|| Elem::from_ground_slice(constant))
    }

    /// The product with an element of the level below, which costs one product for each coefficient.
    pub fn mul_base(&self, scalar: &Elem<T::Base>) -> Self {
        let mut coordinates = self.to_ground();
        for group in coordinates.chunks_mut(<T::Base as Tower>::Degree::USIZE) {
            let product = Elem::<T::Base>::from_ground_slice(group) * scalar;
            group.clone_from_slice(&product.to_ground());
        }
        Self::from_ground_slice(&coordinates)
    }

    /// The polynomial over the level below, of least degree, whose value at the generator this is.
    pub fn to_poly(&self) -> Poly<T::Base> {
        Poly::from_stored(T::Base::default(), self.over::<T::Base>())
    }

    /// The value at the generator of a polynomial over the level below.
    pub fn from_poly(f: &Poly<T::Base>) -> Self {
        Self::from_ground_slice(
            &(f % T::modulus()).coefficients().flat_map(|c| c.to_ground()).collect::<Vec<_>>(),
        )
    }

    /// The norm down to the level below.
    pub fn norm(&self) -> Elem<T::Base> {
        T::modulus().resultant_with(&self.to_poly(), &Control::for_operators()).unwrap_or_else(abandon)
    }

    /// The trace down to the level below.
    pub fn trace(&self) -> Elem<T::Base> {
        trace(&self.matrix_over())
    }

    /// The monic minimal polynomial over the level below.
    pub fn minimal_polynomial(&self) -> Poly<T::Base> {
        self.minimal_polynomial_in()
    }
}

impl<const P: u64, const K: usize, const WORDS: usize> From<Elem<Fp<P>>> for Elem<Gf<P, K, WORDS>> {
    fn from(a: Elem<Fp<P>>) -> Self {
        Self::from(a.value)
    }
}
