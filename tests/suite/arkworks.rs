//! Derived pairing fields against arkworks, and the adapters for other crates' fields.

use ark_ff::{Field as _, PrimeField as _};
use rand::RngExt;
use splitfield::interop::{Ark, Ff};
use splitfield::law_tests;
use splitfield::prelude::*;

use crate::support::seeded;

#[path = "../../benches/support/curves.rs"]
mod curves;
use curves::{Bls12, BlsFq12, Fq, Fq12, to_ark};

mod foreign {
    #[derive(ff::PrimeField)]
    #[PrimeFieldModulus = "170141183460469231731687303715884105727"]
    #[PrimeFieldGenerator = "43"]
    #[PrimeFieldReprEndianness = "big"]
    pub struct Mersenne([u64; 2]);
}

law_tests!(ark_adapter, finite_field: Ark::<ark_bn254::Fr>::default());
law_tests!(ff_adapter, finite_field: Ff::<foreign::Mersenne>::default());

fn agrees<F: FiniteField + Default, A: ark_ff::Field>(cases: u64) {
    seeded(cases, |rng| {
        let (a, b): (Elem<F>, Elem<F>) =
            (rng.random(), rng.random::<Elem<F>>() * i64::from(rng.random_bool(0.8)) - 1);
        let [x, y] = [&a, &b].map(to_ark::<F, A>);
        assert_eq!(
            [&a + &b, &a - &b, &a * &b, &a / &b, a.frobenius()].each_ref().map(to_ark::<F, A>),
            [x + y, x - y, x * y, x / y, x.frobenius_map(1)]
        );
        assert_eq!(to_ark::<F, A>(&a.square()), x.square());
        assert_eq!(a.legendre() > 0, x.legendre().is_qr());
    });
}

#[test]
fn derived_fields_agree_with_arkworks() {
    agrees::<Fq, ark_bn254::Fq>(20);
    agrees::<Bls12, ark_bls12_381::Fq>(20);
    agrees::<Fq12, ark_bn254::Fq12>(6);
    agrees::<BlsFq12, ark_bls12_381::Fq12>(6);
}

#[test]
fn adapters_keep_the_foreign_values() {
    let value = ark_bn254::Fr::from(5).inverse().unwrap();
    assert_eq!(Ark::wrap(value).coordinates(), [Integer::from_limbs(value.into_bigint().as_ref())]);
    assert_eq!(
        Ff::wrap(-foreign::Mersenne::from(2)).to_string(),
        (Integer::from(2).pow(127) - 3).to_string()
    );
}
