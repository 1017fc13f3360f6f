//! The released signatures of `splitfield::testing`.

use std::fmt::{Debug, Display};

use proptest::collection::SizeRange;
use proptest::strategy::{BoxedStrategy, Strategy};
use splitfield::algebra::{Elem, Field, FiniteField, Ring};
use splitfield::testing;
use splitfield::testing::laws;
use splitfield::testing::laws::Violation;

signatures! {
    for[R: Ring] {
        testing::elements: (R) -> BoxedStrategy<Elem<R>>;
    }
    for[F: FiniteField] {
        testing::finite_elements: (F) -> BoxedStrategy<Elem<F>>;
    }
    for[R: Ring, A1: Strategy<Value = Elem<R>>, A2: Into<SizeRange>] {
        testing::polynomials: (R, A1, A2) -> _;
    }
    for[R: Ring, const N: usize, A1: Strategy<Value = Elem<R>>, A2: Into<SizeRange>] {
        testing::sparse_polynomials::<R, N>: (R, A1, A2, usize) -> _;
    }
    for[F: Field, A1: Strategy<Value = Elem<F>>] {
        laws::field: (&F, A1) -> std::result::Result<(), Violation>;
    }
    for[F: FiniteField, A1: Strategy<Value = Elem<F>>] {
        laws::finite_field: (&F, A1) -> std::result::Result<(), Violation>;
    }
    for[R: Ring, A1: Strategy<Value = Elem<R>>] {
        laws::kernels: (&R, A1) -> std::result::Result<(), Violation>;
        laws::ring: (&R, A1) -> std::result::Result<(), Violation>;
    }
}

implementations! {
    for[] Violation: [Send + Sync + Clone + Debug + std::error::Error + Display];
}
