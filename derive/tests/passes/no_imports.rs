#[no_implicit_prelude]
mod bare {
    #[derive(::algebra::prelude::PrimeField)]
    #[field(modulus = "2^127 - 1")]
    pub struct Base;

    #[derive(::algebra::prelude::ExtensionField)]
    #[field(base = Base, generator = "i", modulus = "i^2 + 1")]
    pub struct Complex;

    #[derive(::algebra::prelude::ExtensionField)]
    #[field(crate = ::algebra, base = ::algebra::ring::Fp<2>, generator = "z", modulus = "z^3 + z + 1")]
    pub struct Octal;

    #[derive(::algebra::prelude::Arithmetic)]
    pub struct Point(pub ::algebra::Elem<Complex>);

    #[derive(::core::clone::Clone, ::core::fmt::Debug, ::core::cmp::PartialEq, ::algebra::prelude::Ring)]
    pub struct Tagged(pub Octal);
}

fn main() {
    use algebra::prelude::{ExtensionField, FiniteField};

    let i = bare::Point(bare::Complex::generator());
    assert_eq!((&i * &i).0, (-1).into());
    assert_eq!(bare::Tagged(bare::Octal).order(), 8.into());
}
