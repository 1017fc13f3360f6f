//! Field operations: static fields beside their run-time twins, arkworks and Plonky3.

#[path = "support/binius.rs"]
mod binius;
#[path = "support/curves.rs"]
mod curves;

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use p3_field::extension::BinomialExtensionField;
use p3_field::{BasedVectorSpace, PrimeCharacteristicRing};
use rand::SeedableRng;
use splitfield::extension::GaloisField;
use splitfield::prelude::*;
use splitfield::ring::{LargePrimeField, WordPrimeField};

const COUNT: usize = 1000;
const BABY_BEAR: u64 = 2013265921;
const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

#[derive(ExtensionField)]
#[field(base = Fp<BABY_BEAR>, generator = "w", modulus = "w^4 - 11")]
struct BabyBear4;

#[derive(ExtensionField)]
#[field(base = Fp<GOLDILOCKS>, generator = "w", modulus = "w^2 - 7")]
struct Goldilocks2;

fn samples<F: FiniteField>(field: &F) -> Vec<Elem<F>> {
    let mut rng = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(1);
    std::iter::repeat_with(|| Elem::random(field.clone(), &mut rng))
        .filter(|a| !a.is_zero())
        .take(COUNT)
        .collect()
}

/// Times `COUNT` products that each wait for the last, `COUNT` that do not, and `COUNT` inverses.
///
/// Products go on from those of the last iteration. If they repeated, the processor would learn
/// their branches.
fn time<T: Copy>(
    c: &mut Criterion,
    [field, library]: [&str; 2],
    values: &[T],
    mul: impl Fn(&T, &T) -> T,
    inv: impl Fn(&T) -> Option<T>,
) {
    let mut product = values[0];
    c.bench_function(&format!("mul/{field}/{library}"), |b| {
        b.iter(|| product = black_box(black_box(values).iter().fold(product, |x, y| mul(&x, y))))
    });

    let mut products = values.to_vec();
    c.bench_function(&format!("mul-pointwise/{field}/{library}"), |b| {
        b.iter(|| black_box(&mut products).iter_mut().zip(values).for_each(|(x, y)| *x = mul(x, y)))
    });

    time_map(c, &format!("inv/{field}/{library}"), values, inv);
}

fn time_map<T, U>(c: &mut Criterion, name: &str, values: &[T], map: impl Fn(&T) -> U) {
    c.bench_function(name, |b| b.iter(|| values.iter().for_each(|x| drop(black_box(map(x))))));
}

fn ours<F: FiniteField<Element: Copy>>(c: &mut Criterion, names: [&str; 2], field: F) {
    let values: Vec<_> = samples(&field).into_iter().map(Elem::into_raw).collect();
    let field = black_box(field);
    time(c, names, &values, |a, b| field.mul(a, b), |a| field.inv(a));
}

fn beside_arkworks<F: FiniteField<Element: Copy>, A: ark_ff::Field>(c: &mut Criterion, name: &str, field: F) {
    let elements = samples(&field);
    let values: Vec<A> = elements.iter().map(curves::to_ark).collect();
    if field.degree() > 1 {
        time_map(c, &format!("frobenius/{name}/static"), &elements, Elem::frobenius);
        time_map(c, &format!("frobenius/{name}/arkworks"), &values, |a| a.frobenius_map(1));
    }
    ours(c, [name, "static"], field);
    time(c, [name, "arkworks"], &values, |a, b| *a * b, A::inverse);
}

fn extension_beside_plonky3<F, P, const D: usize>(c: &mut Criterion, name: &str, field: F)
where
    F: FiniteField<Element = [u64; D]>,
    P: p3_field::extension::BinomiallyExtendable<D>,
{
    let convert =
        |a: &Elem<F>| BasedVectorSpace::<P>::from_basis_coefficients_fn(|i| P::from_u64(a.raw()[i]));
    let values: Vec<BinomialExtensionField<P, D>> = samples(&field).iter().map(convert).collect();
    ours(c, [name, "static"], field);
    time(c, [name, "plonky3"], &values, |a, b| *a * *b, p3_field::Field::try_inverse);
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
    beside_arkworks::<_, ark_bls12_381::Fq12>(c, "BLS12-381-Fp12", curves::BlsFq12);
    extension_beside_plonky3::<_, p3_baby_bear::BabyBear, 4>(c, "BabyBear^4", BabyBear4);
    extension_beside_plonky3::<_, p3_goldilocks::Goldilocks, 2>(c, "Goldilocks^2", Goldilocks2);
    ours(c, ["Binius-GF(2^128)", "static"], binius::B128);
    twins::<2, 8>(c);
    twins::<2, 128>(c);
    twins::<5, 10>(c);
}

criterion_group!(benches, fields);
criterion_main!(benches);
