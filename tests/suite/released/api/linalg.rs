//! The released signatures of `splitfield::linalg`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Add, AddAssign, Index, IndexMut, Mul, MulAssign, Neg, Sub, SubAssign};

use serde::{Deserialize, Serialize};
use splitfield::algebra::{Control, Elem, Field, GcdDomain, Result, Ring};
use splitfield::linalg::{Echelon, Matrix};
use splitfield::ring::Integers;

signatures! {
    for[F: Field] {
        Echelon::<F>::basis: (&Echelon<F>) -> &Matrix<F>;
        Echelon::<F>::pivots: (&Echelon<F>) -> &[usize];
        Echelon::<F>::rank: (&Echelon<F>) -> usize;
        Matrix::<F>::echelon: (&Matrix<F>) -> Echelon<F>;
        Matrix::<F>::rank: (&Matrix<F>) -> usize;
        Matrix::<F>::kernel: (&Matrix<F>) -> Matrix<F>;
        Matrix::<F>::determinant: (&Matrix<F>) -> Result<Elem<F>>;
        Matrix::<F>::solve: (&Matrix<F>, &Matrix<F>) -> Result<Option<Matrix<F>>>;
        Matrix::<F>::inverse: (&Matrix<F>) -> Result<Matrix<F>>;
    }
    for[] {
        Matrix::<Integers>::lll: (&Matrix<Integers>) -> Result<Matrix<Integers>>;
        Matrix::<Integers>::lll_with: (&Matrix<Integers>, &Control) -> Result<Matrix<Integers>>;
    }
    for[R: Ring, A1: FnMut(usize, usize) -> R::Element] {
        Matrix::<R>::from_fn: (R, usize, usize, A1) -> Matrix<R>;
    }
    for[R: Ring] {
        Matrix::<R>::zero: (R, usize, usize) -> Matrix<R>;
        Matrix::<R>::identity: (R, usize) -> Matrix<R>;
        Matrix::<R>::from_rows: (R, Vec<Vec<R::Element>>) -> Result<Matrix<R>>;
        Matrix::<R>::ring: (&Matrix<R>) -> &R;
        Matrix::<R>::rows: (&Matrix<R>) -> usize;
        Matrix::<R>::columns: (&Matrix<R>) -> usize;
        Matrix::<R>::get: (&Matrix<R>, usize, usize) -> Option<Elem<R>>;
        Matrix::<R>::row: (&Matrix<R>, usize) -> &[R::Element];
        Matrix::<R>::iter_rows: (&Matrix<R>) -> _;
        Matrix::<R>::is_zero: (&Matrix<R>) -> bool;
        Matrix::<R>::transpose: (&Matrix<R>) -> Matrix<R>;
        Matrix::<R>::checked_mul: (&Matrix<R>, &Matrix<R>) -> Result<Matrix<R>>;
        Matrix::<R>::pow: (&Matrix<R>, usize) -> Result<Matrix<R>>;
    }
    for[R: Ring, A1: IntoIterator<Item: IntoIterator<Item = i64>>] {
        Matrix::<R>::from_integers: (R, A1) -> Result<Matrix<R>>;
    }
}

implementations! {
    for[F: Field + Eq] Echelon<F>: [Clone + Debug + PartialEq + Eq];
    for[R: Ring] Matrix<R>: [Serialize + Add<Output = Matrix<R>> + Add<&'a Matrix<R>, Output = Matrix<R>>
        + AddAssign<&'a Matrix<R>> + AddAssign + Sub<Output = Matrix<R>>
        + Sub<&'a Matrix<R>, Output = Matrix<R>> + SubAssign<&'a Matrix<R>> + SubAssign
        + Mul<Output = Matrix<R>> + Mul<&'a Matrix<R>, Output = Matrix<R>> + MulAssign<&'a Matrix<R>>
        + MulAssign + Neg<Output = Matrix<R>> + Mul<Elem<R>, Output = Matrix<R>>
        + Mul<&'a Elem<R>, Output = Matrix<R>> + MulAssign<&'a Elem<R>> + MulAssign<Elem<R>>
        + Mul<i64, Output = Matrix<R>> + Mul<&'a i64, Output = Matrix<R>> + MulAssign<&'a i64>
        + MulAssign<i64> + Index<(usize, usize), Output = R::Element> + IndexMut<(usize, usize)> + Eq + Hash
        + Display + Debug];
    for[R: GcdDomain + Default] Matrix<R>: [Deserialize<'a>];
    for[R: Ring] &'a Matrix<R>: [Add<&'a Matrix<R>, Output = Matrix<R>> + Add<Matrix<R>, Output = Matrix<R>>
        + Sub<&'a Matrix<R>, Output = Matrix<R>> + Sub<Matrix<R>, Output = Matrix<R>>
        + Mul<&'a Matrix<R>, Output = Matrix<R>> + Mul<Matrix<R>, Output = Matrix<R>>
        + Neg<Output = Matrix<R>> + Mul<&'a Elem<R>, Output = Matrix<R>> + Mul<Elem<R>, Output = Matrix<R>>
        + Mul<&'a i64, Output = Matrix<R>> + Mul<i64, Output = Matrix<R>>];
    for[R: Ring] where[R::Element: Clone, R::Element: PartialEq] Matrix<R>: [Clone + PartialEq];
}
