//! Field operations: static fields beside their run-time twins, arkworks and Plonky3.

#[path = "support/curves.rs"]
mod curves;

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use p3_field::PrimeCharacteristicRing;
use rand::SeedableRng;
use splitfield::extension::GaloisField;
use splitfield::prelude::*;
use splitfield::ring::{LargePrimeField, WordPrimeField};

const COUNT: usize = 1000;
const BABY_BEAR: u64 = 2013265921;
const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

fn samples<F: FiniteField>(field: &F) -> Vec<Elem<F>> {
    let mut rng = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(1);
    std::iter::repeat_with(|| Elem::random(field.clone(), &mut rng))
        .filter(|a| !a.is_zero())
        .take(COUNT)
        .collect()
}

/// Times `COUNT` dependent products, so that nothing is vectorized, and `COUNT` inverses.
fn time<T: Clone>(
    c: &mut Criterion,
    [field, library]: [&str; 2],
    values: &[T],
    mul: impl Fn(&T, &T) -> T,
    inv: impl Fn(&T) -> Option<T>,
) {
    c.bench_function(&format!("mul/{field}/{library}"), |b| {
        b.iter(|| black_box(values).iter().fold(values[0].clone(), |x, y| mul(&x, y)))
    });
    c.bench_function(&format!("inv/{field}/{library}"), |b| {
        b.iter(|| values.iter().for_each(|x| drop(black_box(inv(x)))))
    });
}

fn ours<F: FiniteField>(c: &mut Criterion, names: [&str; 2], field: F) {
    let values: Vec<_> = samples(&field).into_iter().map(Elem::into_raw).collect();
    let field = black_box(field);
    time(c, names, &values, |a, b| field.mul(a, b), |a| field.inv(a));
}

fn beside_arkworks<F: FiniteField, A: ark_ff::Field>(c: &mut Criterion, name: &str, field: F) {
    let values: Vec<A> = samples(&field).iter().map(curves::to_ark).collect();
    ours(c, [name, "static"], field);
    time(c, [name, "arkworks"], &values, |a, b| *a * b, A::inverse);
}

fn beside_plonky3<const P: u64, A: p3_field::Field>(c: &mut Criterion, name: &str) {
    let values: Vec<_> = samples(&Fp::<P>)
        .into_iter()
        .map(|a| <A as PrimeCharacteristicRing>::from_u64(a.into_raw()))
        .collect();
    ours(c, [name, "static"], Fp::<P>);
    ours(c, [name, "run-time"], WordPrimeField::new(P).unwrap());
    time(c, [name, "plonky3"], &values, |a, b| *a * *b, A::try_inverse);
}

fn twins<const P: u64, const K: usize>(c: &mut Criterion) {
    let name = &format!("GF({P}^{K})");
    ours(c, [name, "static"], Gf::<P, K>);
    ours(c, [name, "run-time"], GaloisField::<2>::new(P, K).unwrap());
}

fn fields(c: &mut Criterion) {
    beside_plonky3::<BABY_BEAR, p3_baby_bear::BabyBear>(c, "BabyBear");
    beside_plonky3::<GOLDILOCKS, p3_goldilocks::Goldilocks>(c, "Goldilocks");
    beside_arkworks::<_, ark_bn254::Fq>(c, "BN254", curves::Fq);
    ours(c, ["BN254", "run-time"], LargePrimeField::<4>::new(&curves::Fq.characteristic()).unwrap());
    beside_arkworks::<_, ark_bls12_381::Fq>(c, "BLS12-381", curves::Bls12);
    beside_arkworks::<_, ark_bn254::Fq12>(c, "BN254-Fp12", curves::Fq12);
    twins::<2, 8>(c);
    twins::<2, 128>(c);
    twins::<5, 10>(c);
}

criterion_group!(benches, fields);
criterion_main!(benches);
