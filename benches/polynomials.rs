//! Products, gcds and factoring, over static fields and their run-time twins.

use criterion::{Criterion, criterion_group, criterion_main};
use rand::SeedableRng;
use splitfield::extension::GaloisField;
use splitfield::poly::PolyRing;
use splitfield::prelude::*;
use splitfield::ring::WordPrimeField;

fn time<F: FiniteField>(c: &mut Criterion, name: &str, field: F) {
    let mut rng = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(1);
    let mut random = |degree| Poly::random(field.clone(), degree, &mut rng);
    let (f, g, small, medium) = (random(2000), random(2000), random(16), random(300));
    let [left, right] =
        [(); 2].map(|()| BiPoly::new(PolyRing::new(field.clone()), (0..=20).map(|_| random(20)).collect()));
    let curve = MPoly::from(&(left * right));
    c.bench_function(&format!("product 2000/{name}"), |b| b.iter(|| &f * &g));
    c.bench_function(&format!("gcd 2000/{name}"), |b| b.iter(|| f.gcd(&g)));
    c.bench_function(&format!("factor 16/{name}"), |b| b.iter(|| small.factor()));
    c.bench_function(&format!("factor 300/{name}"), |b| b.iter(|| medium.factor()));
    c.bench_function(&format!("factor 40 by 40/{name}"), |b| b.iter(|| curve.factor()));
}

fn polynomials(c: &mut Criterion) {
    time(c, "BabyBear/static", Fp::<2013265921>);
    time(c, "BabyBear/run-time", WordPrimeField::new(2013265921).unwrap());
    time(c, "GF(2^8)/static", Gf::<2, 8>);
    time(c, "GF(2^8)/run-time", GaloisField::<2>::new(2, 8).unwrap());
}

criterion_group!(benches, polynomials);
criterion_main!(benches);
