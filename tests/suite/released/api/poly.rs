//! The released signatures of `splitfield::poly`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign};
use std::str::FromStr;

use num_traits::{One, Pow, Zero};
use rand::Rng;
use serde::{Deserialize, Serialize};
use splitfield::algebra::{
    Control, Elem, Error, EuclideanDomain, Field, FiniteField, GcdDomain, Integer, PthRoots, Result, Ring,
};
use splitfield::factor::{
    Algorithm, Factorable, Factorization, GcdAlgorithm, Polynomial, SeparableDecomposition,
    SquarefreeAlgorithm,
};
use splitfield::poly::{BiPoly, DYNAMIC, MPoly, Poly, PolyModulus, PolyRing, ProductTree, SeriesRing};

signatures! {
    for[R: Factorable, const N: usize] {
        MPoly::<R, N>::factor: (&MPoly<R, N>) -> Result<Factorization<MPoly<R, N>>>;
        MPoly::<R, N>::factor_with: (&MPoly<R, N>, &Control) -> Result<Factorization<MPoly<R, N>>>;
        MPoly::<R, N>::factor_by: (&MPoly<R, N>, Algorithm, &Control) -> Result<Factorization<MPoly<R, N>>>;
        MPoly::<R, N>::squarefree: (&MPoly<R, N>) -> Result<Factorization<MPoly<R, N>>>;
        MPoly::<R, N>::squarefree_with: (&MPoly<R, N>, &Control) -> Result<Factorization<MPoly<R, N>>>;
        MPoly::<R, N>::squarefree_by: (&MPoly<R, N>, SquarefreeAlgorithm, &Control)
            -> Result<Factorization<MPoly<R, N>>>;
        MPoly::<R, N>::separable: (&MPoly<R, N>) -> Result<SeparableDecomposition<MPoly<R, N>>>;
        MPoly::<R, N>::separable_with: (&MPoly<R, N>, &Control)
            -> Result<SeparableDecomposition<MPoly<R, N>>>;
        MPoly::<R, N>::is_irreducible: (&MPoly<R, N>) -> Result<bool>;
        MPoly::<R, N>::is_irreducible_with: (&MPoly<R, N>, &Control) -> Result<bool>;
        MPoly::<R, N>::roots: (&MPoly<R, N>) -> Result<Vec<(Elem<R>, usize)>>;
        MPoly::<R, N>::roots_with: (&MPoly<R, N>, &Control) -> Result<Vec<(Elem<R>, usize)>>;
        MPoly::<R, N>::gcd: (&MPoly<R, N>, &MPoly<R, N>) -> Result<MPoly<R, N>>;
        MPoly::<R, N>::cofactors_with: (&MPoly<R, N>, &MPoly<R, N>, &Control) -> Result<[MPoly<R, N>; 3]>;
        MPoly::<R, N>::cofactors_by: (&MPoly<R, N>, &MPoly<R, N>, GcdAlgorithm, &Control)
            -> Result<[MPoly<R, N>; 3]>;
        MPoly::<R, N>::resultant: (&MPoly<R, N>, &MPoly<R, N>, usize) -> Result<MPoly<R, N>>;
        MPoly::<R, N>::resultant_with: (&MPoly<R, N>, &MPoly<R, N>, usize, &Control) -> Result<MPoly<R, N>>;
    }
    for[R: Ring, const N: usize, A1: AsRef<str>] {
        MPoly::<R, N>::display_with: (&MPoly<R, N>, &[A1]) -> _;
    }
    for[R: Ring, const N: usize] {
        MPoly::<R, N>::mul_with: (&MPoly<R, N>, &MPoly<R, N>, &Control) -> Result<MPoly<R, N>>;
        MPoly::<R, N>::pow: (&MPoly<R, N>, usize) -> MPoly<R, N>;
        MPoly::<R, N>::pow_with: (&MPoly<R, N>, usize, &Control) -> Result<MPoly<R, N>>;
        MPoly::<R, N>::occurring_variables: (&MPoly<R, N>) -> Vec<usize>;
        MPoly::<R, N>::to_univariate: (&MPoly<R, N>, usize) -> Result<Poly<R>>;
        MPoly::<R, N>::to_bivariate: (&MPoly<R, N>, usize, usize) -> Result<BiPoly<R>>;
        MPoly::<R, N>::coefficients_in: (&MPoly<R, N>, usize) -> Result<Vec<(usize, MPoly<R, N>)>>;
        MPoly::<R, N>::derivative: (&MPoly<R, N>, usize) -> Result<MPoly<R, N>>;
        MPoly::<R, N>::evaluate: (&MPoly<R, N>, &[Elem<R>]) -> Result<Elem<R>>;
        MPoly::<R, N>::substitute: (&MPoly<R, N>, usize, &MPoly<R, N>) -> Result<MPoly<R, N>>;
        MPoly::<R, N>::variables_over: (R) -> [MPoly<R, N>; N];
        MPoly::<R, N>::to_dynamic: (&MPoly<R, N>) -> MPoly<R>;
        MPoly::<R, N>::ring: (&MPoly<R, N>) -> &R;
        MPoly::<R, N>::variable_count: (&MPoly<R, N>) -> usize;
        MPoly::<R, N>::term_count: (&MPoly<R, N>) -> usize;
        MPoly::<R, N>::terms: (&MPoly<R, N>) -> _;
        MPoly::<R, N>::coefficient: (&MPoly<R, N>, &[usize]) -> Elem<R>;
        MPoly::<R, N>::leading_coefficient: (&MPoly<R, N>) -> Elem<R>;
        MPoly::<R, N>::is_zero: (&MPoly<R, N>) -> bool;
        MPoly::<R, N>::is_constant: (&MPoly<R, N>) -> bool;
        MPoly::<R, N>::is_one: (&MPoly<R, N>) -> bool;
        MPoly::<R, N>::degrees: (&MPoly<R, N>) -> Vec<usize>;
        MPoly::<R, N>::total_degree: (&MPoly<R, N>) -> Option<usize>;
    }
    for[A: GcdDomain, const N: usize] {
        MPoly::<A, N>::exact_div: (&MPoly<A, N>, &MPoly<A, N>) -> Option<MPoly<A, N>>;
        MPoly::<A, N>::content: (&MPoly<A, N>) -> Elem<A>;
        MPoly::<A, N>::primitive_part: (&MPoly<A, N>) -> MPoly<A, N>;
    }
    for[R: Ring] {
        MPoly::<R, 1>::from_univariate: (&Poly<R>) -> MPoly<R, 1>;
        MPoly::<R>::variable: (R, usize, usize) -> Result<MPoly<R>>;
    }
    for[R: Ring + Default, const N: usize] {
        MPoly::<R, N>::variables: () -> [MPoly<R, N>; N];
    }
    for[R: Ring, const N: usize, E: AsRef<[usize]>, A1: IntoIterator<Item = (E, Elem<R>)>] {
        MPoly::<R, N>::from_terms: (R, A1) -> Result<MPoly<R, N>>;
    }
    for[R: Ring, const N: usize, const M: usize] {
        MPoly::<R, N>::into_fixed: (MPoly<R, N>) -> Result<MPoly<R, M>>;
    }
    for[R: Ring, const N: usize, S: Ring, A1: FnMut(&R::Element) -> S::Element] {
        MPoly::<R, N>::map: (&MPoly<R, N>, &S, A1) -> MPoly<S, N>;
    }
    for[R: Factorable] {
        Poly::<R>::factor: (&Poly<R>) -> Result<Factorization<Poly<R>>>;
        Poly::<R>::factor_with: (&Poly<R>, &Control) -> Result<Factorization<Poly<R>>>;
        Poly::<R>::squarefree: (&Poly<R>) -> Result<Factorization<Poly<R>>>;
        Poly::<R>::squarefree_with: (&Poly<R>, &Control) -> Result<Factorization<Poly<R>>>;
        Poly::<R>::is_irreducible: (&Poly<R>) -> Result<bool>;
        Poly::<R>::is_irreducible_with: (&Poly<R>, &Control) -> Result<bool>;
        Poly::<R>::roots: (&Poly<R>) -> Result<Vec<(Elem<R>, usize)>>;
        Poly::<R>::roots_with: (&Poly<R>, &Control) -> Result<Vec<(Elem<R>, usize)>>;
        Poly::<PolyRing<R>>::factor: (&Poly<PolyRing<R>>) -> Result<Factorization<Poly<PolyRing<R>>>>;
    }
    for[A: GcdDomain] {
        Poly::<A>::separable: (&Poly<A>) -> Result<SeparableDecomposition<Poly<A>>>;
        Poly::<A>::content: (&Poly<A>) -> Elem<A>;
        Poly::<A>::primitive_part: (&Poly<A>) -> Poly<A>;
        Poly::<A>::exact_div: (&Poly<A>, &Poly<A>) -> Option<Poly<A>>;
        Poly::<A>::gcd: (&Poly<A>, &Poly<A>) -> Result<Poly<A>>;
        Poly::<A>::gcd_with: (&Poly<A>, &Poly<A>, &Control) -> Result<Poly<A>>;
        Poly::<A>::resultant: (&Poly<A>, &Poly<A>) -> Result<Elem<A>>;
        Poly::<A>::resultant_with: (&Poly<A>, &Poly<A>, &Control) -> Result<Elem<A>>;
        Poly::<A>::discriminant: (&Poly<A>) -> Result<Elem<A>>;
    }
    for[R: Ring + Default] {
        Poly::<PolyRing<R>>::variables: () -> [Poly<PolyRing<R>>; 2];
        Poly::<R>::variable: () -> Poly<R>;
    }
    for[R: Ring] {
        Poly::<PolyRing<R>>::variables_over: (R) -> [Poly<PolyRing<R>>; 2];
        Poly::<PolyRing<R>>::degree_x: (&Poly<PolyRing<R>>) -> Option<usize>;
        Poly::<PolyRing<R>>::swap_variables: (&Poly<PolyRing<R>>) -> Poly<PolyRing<R>>;
        Poly::<PolyRing<R>>::derivative_x: (&Poly<PolyRing<R>>) -> Poly<PolyRing<R>>;
        Poly::<PolyRing<R>>::fibre: (&Poly<PolyRing<R>>, &Elem<R>) -> Poly<R>;
        Poly::<R>::compose: (&Poly<R>, &Poly<R>) -> Poly<R>;
        Poly::<R>::new: (R, Vec<R::Element>) -> Poly<R>;
        Poly::<R>::variable_over: (R) -> Poly<R>;
        Poly::<R>::ring: (&Poly<R>) -> &R;
        Poly::<R>::raw_coefficients: (&Poly<R>) -> &[R::Element];
        Poly::<R>::coefficients: (&Poly<R>) -> _;
        Poly::<R>::coefficient: (&Poly<R>, usize) -> Elem<R>;
        Poly::<R>::leading_coefficient: (&Poly<R>) -> Elem<R>;
        Poly::<R>::degree: (&Poly<R>) -> Option<usize>;
        Poly::<R>::is_zero: (&Poly<R>) -> bool;
        Poly::<R>::is_one: (&Poly<R>) -> bool;
        Poly::<R>::is_constant: (&Poly<R>) -> bool;
        Poly::<R>::evaluate: (&Poly<R>, &Elem<R>) -> Elem<R>;
        Poly::<R>::derivative: (&Poly<R>) -> Poly<R>;
        Poly::<R>::pow: (&Poly<R>, usize) -> Poly<R>;
        Poly::<R>::truncated: (&Poly<R>, usize) -> Poly<R>;
        Poly::<R>::shifted_up: (&Poly<R>, usize) -> Poly<R>;
        Poly::<R>::shifted_down: (&Poly<R>, usize) -> Poly<R>;
        Poly::<R>::mul_truncated: (&Poly<R>, &Poly<R>, usize) -> Poly<R>;
        Poly::<R>::pseudo_rem: (&Poly<R>, &Poly<R>) -> Result<Poly<R>>;
        Poly::<R>::display_with: (&Poly<R>, &str) -> _;
    }
    for[R: Ring, A1: IntoIterator<Item = Elem<R>>] {
        Poly::<R>::from_elements: (R, A1) -> Result<Poly<R>>;
    }
    for[R: Ring, A1: IntoIterator<Item = i64>] {
        Poly::<R>::from_integers: (R, A1) -> Poly<R>;
    }
    for[R: Ring, S: Ring, A1: FnMut(&R::Element) -> S::Element] {
        Poly::<R>::map: (&Poly<R>, &S, A1) -> Poly<S>;
    }
    for[F: Field] {
        Poly::<F>::monic: (&Poly<F>) -> Poly<F>;
        Poly::<F>::div_rem: (&Poly<F>, &Poly<F>) -> Result<(Poly<F>, Poly<F>)>;
        Poly::<F>::inverse_series: (&Poly<F>, usize) -> Result<Poly<F>>;
        Poly::<F>::div_series: (&Poly<F>, &Poly<F>, usize) -> Result<Poly<F>>;
        Poly::<F>::extended_gcd: (&Poly<F>, &Poly<F>) -> Result<[Poly<F>; 3]>;
        Poly::<F>::inverse_mod: (&Poly<F>, &Poly<F>) -> Result<Poly<F>>;
        Poly::<F>::evaluate_many: (&Poly<F>, &[Elem<F>]) -> Vec<Elem<F>>;
        Poly::<F>::interpolate: (&[(Elem<F>, Elem<F>)]) -> Result<Poly<F>>;
    }
    for[F: FiniteField, G: Rng + ?Sized] {
        Poly::<F>::random: (F, usize, &mut G) -> Poly<F>;
    }
    for[F: Field] {
        PolyModulus::<F>::new: (&Poly<F>) -> Result<PolyModulus<F>>;
    }
    for[R: Ring] {
        PolyModulus::<R>::poly: (&PolyModulus<R>) -> &Poly<R>;
        PolyModulus::<R>::reduce: (&PolyModulus<R>, &Poly<R>) -> Poly<R>;
        PolyModulus::<R>::mul: (&PolyModulus<R>, &Poly<R>, &Poly<R>) -> Poly<R>;
        PolyModulus::<R>::pow: (&PolyModulus<R>, &Poly<R>, &Integer) -> Poly<R>;
        PolyModulus::<R>::compose: (&PolyModulus<R>, &Poly<R>, &Poly<R>) -> Poly<R>;
        PolyRing::<R>::new: (R) -> PolyRing<R>;
        PolyRing::<R>::base: (&PolyRing<R>) -> &R;
    }
    for[F: Field] {
        ProductTree::<F>::new: (Vec<Poly<F>>) -> Result<ProductTree<F>>;
        ProductTree::<F>::root: (&ProductTree<F>) -> &Poly<F>;
        ProductTree::<F>::remainders: (&ProductTree<F>, &Poly<F>) -> Vec<Poly<F>>;
        ProductTree::<F>::chinese_remainder: (&ProductTree<F>, &[Poly<F>]) -> Result<Poly<F>>;
    }
    for[R: Ring] {
        SeriesRing::<R>::new: (R, usize) -> Result<SeriesRing<R>>;
        SeriesRing::<R>::precision: (&SeriesRing<R>) -> usize;
        SeriesRing::<R>::series: (&SeriesRing<R>, &Poly<R>) -> Result<Elem<SeriesRing<R>>>;
    }
    for[F: Field] {
        SeriesRing::<F>::invert: (&SeriesRing<F>, &Elem<SeriesRing<F>>) -> Result<Elem<SeriesRing<F>>>;
    }
}

implementations! {
    for[R: Ring, const N: usize] MPoly<R, N>: [Polynomial + Serialize + Display + Debug
        + Add<Output = MPoly<R, N>> + Add<&'a MPoly<R, N>, Output = MPoly<R, N>>
        + AddAssign<&'a MPoly<R, N>> + AddAssign + Sub<Output = MPoly<R, N>>
        + Sub<&'a MPoly<R, N>, Output = MPoly<R, N>> + SubAssign<&'a MPoly<R, N>> + SubAssign
        + Mul<Output = MPoly<R, N>> + Mul<&'a MPoly<R, N>, Output = MPoly<R, N>>
        + MulAssign<&'a MPoly<R, N>> + MulAssign + Neg<Output = MPoly<R, N>>
        + Add<i64, Output = MPoly<R, N>> + Add<&'a i64, Output = MPoly<R, N>> + AddAssign<&'a i64>
        + AddAssign<i64> + Sub<i64, Output = MPoly<R, N>> + Sub<&'a i64, Output = MPoly<R, N>>
        + SubAssign<&'a i64> + SubAssign<i64> + Mul<i64, Output = MPoly<R, N>>
        + Mul<&'a i64, Output = MPoly<R, N>> + MulAssign<&'a i64> + MulAssign<i64>
        + Add<Elem<R>, Output = MPoly<R, N>> + Add<&'a Elem<R>, Output = MPoly<R, N>>
        + AddAssign<&'a Elem<R>> + AddAssign<Elem<R>> + Sub<Elem<R>, Output = MPoly<R, N>>
        + Sub<&'a Elem<R>, Output = MPoly<R, N>> + SubAssign<&'a Elem<R>> + SubAssign<Elem<R>>
        + Mul<Elem<R>, Output = MPoly<R, N>> + Mul<&'a Elem<R>, Output = MPoly<R, N>>
        + MulAssign<&'a Elem<R>> + MulAssign<Elem<R>> + Pow<usize, Output = MPoly<R, N>> + From<Elem<R>>
        + PartialEq + Eq + PartialOrd + Ord + Hash];
    for[R: GcdDomain + Default, const N: usize] MPoly<R, N>: [Deserialize<'a> + FromStr<Err = Error>];
    for[R: Ring, const N: usize] &'a MPoly<R, N>: [Add<&'a MPoly<R, N>, Output = MPoly<R, N>>
        + Add<MPoly<R, N>, Output = MPoly<R, N>> + Sub<&'a MPoly<R, N>, Output = MPoly<R, N>>
        + Sub<MPoly<R, N>, Output = MPoly<R, N>> + Mul<&'a MPoly<R, N>, Output = MPoly<R, N>>
        + Mul<MPoly<R, N>, Output = MPoly<R, N>> + Neg<Output = MPoly<R, N>>
        + Add<&'a i64, Output = MPoly<R, N>> + Add<i64, Output = MPoly<R, N>>
        + Sub<&'a i64, Output = MPoly<R, N>> + Sub<i64, Output = MPoly<R, N>>
        + Mul<&'a i64, Output = MPoly<R, N>> + Mul<i64, Output = MPoly<R, N>>
        + Add<&'a Elem<R>, Output = MPoly<R, N>> + Add<Elem<R>, Output = MPoly<R, N>>
        + Sub<&'a Elem<R>, Output = MPoly<R, N>> + Sub<Elem<R>, Output = MPoly<R, N>>
        + Mul<&'a Elem<R>, Output = MPoly<R, N>> + Mul<Elem<R>, Output = MPoly<R, N>>
        + Pow<usize, Output = MPoly<R, N>>];
    for[R: Ring, const N: usize] i64: [Add<&'a MPoly<R, N>, Output = MPoly<R, N>>
        + Add<MPoly<R, N>, Output = MPoly<R, N>> + Sub<&'a MPoly<R, N>, Output = MPoly<R, N>>
        + Sub<MPoly<R, N>, Output = MPoly<R, N>> + Mul<&'a MPoly<R, N>, Output = MPoly<R, N>>
        + Mul<MPoly<R, N>, Output = MPoly<R, N>>];
    for[R: Ring, const N: usize] Elem<R>: [Add<&'a MPoly<R, N>, Output = MPoly<R, N>>
        + Add<MPoly<R, N>, Output = MPoly<R, N>> + Sub<&'a MPoly<R, N>, Output = MPoly<R, N>>
        + Sub<MPoly<R, N>, Output = MPoly<R, N>> + Mul<&'a MPoly<R, N>, Output = MPoly<R, N>>
        + Mul<MPoly<R, N>, Output = MPoly<R, N>>];
    for[R: Ring + Default, const N: usize] MPoly<R, N>: [Default + Zero + One + Sum + Sum<&'a MPoly<R, N>>
        + Product + Product<&'a MPoly<R, N>> + From<i64>];
    for[R: Ring] MPoly<R, 2>: [From<&'a Poly<PolyRing<R>>>];
    for[R: Ring, const N: usize] where[R::Element: Clone] MPoly<R, N>: [Clone];
    for[R: Ring] Poly<R>: [Polynomial + Serialize + Add<Output = Poly<R>>
        + Add<&'a Poly<R>, Output = Poly<R>> + AddAssign<&'a Poly<R>> + AddAssign + Sub<Output = Poly<R>>
        + Sub<&'a Poly<R>, Output = Poly<R>> + SubAssign<&'a Poly<R>> + SubAssign + Mul<Output = Poly<R>>
        + Mul<&'a Poly<R>, Output = Poly<R>> + MulAssign<&'a Poly<R>> + MulAssign + Neg<Output = Poly<R>>
        + Add<i64, Output = Poly<R>> + Add<&'a i64, Output = Poly<R>> + AddAssign<&'a i64> + AddAssign<i64>
        + Sub<i64, Output = Poly<R>> + Sub<&'a i64, Output = Poly<R>> + SubAssign<&'a i64> + SubAssign<i64>
        + Mul<i64, Output = Poly<R>> + Mul<&'a i64, Output = Poly<R>> + MulAssign<&'a i64> + MulAssign<i64>
        + Add<Elem<R>, Output = Poly<R>> + Add<&'a Elem<R>, Output = Poly<R>> + AddAssign<&'a Elem<R>>
        + AddAssign<Elem<R>> + Sub<Elem<R>, Output = Poly<R>> + Sub<&'a Elem<R>, Output = Poly<R>>
        + SubAssign<&'a Elem<R>> + SubAssign<Elem<R>> + Mul<Elem<R>, Output = Poly<R>>
        + Mul<&'a Elem<R>, Output = Poly<R>> + MulAssign<&'a Elem<R>> + MulAssign<Elem<R>>
        + Pow<usize, Output = Poly<R>> + From<Elem<R>> + PartialEq + Eq + PartialOrd + Ord + Hash + Display
        + Debug];
    for[R: GcdDomain + Default] Poly<R>: [Deserialize<'a> + FromStr<Err = Error>];
    for[R: Ring] &'a Poly<R>: [Add<&'a Poly<R>, Output = Poly<R>> + Add<Poly<R>, Output = Poly<R>>
        + Sub<&'a Poly<R>, Output = Poly<R>> + Sub<Poly<R>, Output = Poly<R>>
        + Mul<&'a Poly<R>, Output = Poly<R>> + Mul<Poly<R>, Output = Poly<R>> + Neg<Output = Poly<R>>
        + Add<&'a i64, Output = Poly<R>> + Add<i64, Output = Poly<R>> + Sub<&'a i64, Output = Poly<R>>
        + Sub<i64, Output = Poly<R>> + Mul<&'a i64, Output = Poly<R>> + Mul<i64, Output = Poly<R>>
        + Add<&'a Elem<R>, Output = Poly<R>> + Add<Elem<R>, Output = Poly<R>>
        + Sub<&'a Elem<R>, Output = Poly<R>> + Sub<Elem<R>, Output = Poly<R>>
        + Mul<&'a Elem<R>, Output = Poly<R>> + Mul<Elem<R>, Output = Poly<R>>
        + Pow<usize, Output = Poly<R>>];
    for[R: Ring] i64: [Add<&'a Poly<R>, Output = Poly<R>> + Add<Poly<R>, Output = Poly<R>>
        + Sub<&'a Poly<R>, Output = Poly<R>> + Sub<Poly<R>, Output = Poly<R>>
        + Mul<&'a Poly<R>, Output = Poly<R>> + Mul<Poly<R>, Output = Poly<R>>];
    for[R: Ring] Elem<R>: [Add<&'a Poly<R>, Output = Poly<R>> + Add<Poly<R>, Output = Poly<R>>
        + Sub<&'a Poly<R>, Output = Poly<R>> + Sub<Poly<R>, Output = Poly<R>>
        + Mul<&'a Poly<R>, Output = Poly<R>> + Mul<Poly<R>, Output = Poly<R>>];
    for[R: Ring + Default] Poly<R>: [Default + Zero + One + Sum + Sum<&'a Poly<R>> + Product
        + Product<&'a Poly<R>> + From<i64> + FromIterator<Elem<R>>];
    for[F: Field] &'a Poly<F>: [Div<&'a Poly<F>, Output = Poly<F>> + Div<Poly<F>, Output = Poly<F>>
        + Rem<&'a Poly<F>, Output = Poly<F>> + Rem<Poly<F>, Output = Poly<F>>];
    for[F: Field] Poly<F>: [Div<Output = Poly<F>> + Div<&'a Poly<F>, Output = Poly<F>>
        + DivAssign<&'a Poly<F>> + DivAssign + Rem<Output = Poly<F>> + Rem<&'a Poly<F>, Output = Poly<F>>
        + RemAssign<&'a Poly<F>> + RemAssign];
    for[R: Ring] where[R::Element: Clone] Poly<R>: [Clone];
    for[R: Ring] PolyModulus<R>: [Debug + Clone];
    for[R: Ring] PolyRing<R>: [Ring<Element = Poly<R>>];
    for[A: GcdDomain] PolyRing<A>: [GcdDomain];
    for[F: Field] PolyRing<F>: [EuclideanDomain];
    for[R: PthRoots] PolyRing<R>: [PthRoots];
    for[R: Clone + Copy + Debug + Default + PartialEq + Eq] PolyRing<R>: [Clone + Copy + Debug + Default
        + PartialEq + Eq];
    for[F: Field] ProductTree<F>: [Clone + Debug];
    for[R: Ring] SeriesRing<R>: [Ring<Element = Poly<R>>];
    for[R: Clone + Copy + Debug + PartialEq + Eq] SeriesRing<R>: [Clone + Copy + Debug + PartialEq + Eq];
}

const _: usize = DYNAMIC;
