//! Yun's three direct algorithms on `P1 · P2^2 ⋯ Pk^k`, as the highest multiplicity k grows.

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use rand::SeedableRng;
use splitfield::factor::yun;
use splitfield::prelude::*;

const FACTOR_DEGREE: usize = 4;

fn direct_algorithms(c: &mut Criterion) {
    let mut rng = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(1);
    let (mut group, control) = (c.benchmark_group("squarefree"), Control::new());
    for k in [2, 4, 8, 16, 32] {
        let powers = (1..=k).map(|m| Poly::random(Fp::<536870909>, FACTOR_DEGREE, &mut rng).pow(m));
        let f = powers.reduce(|a, b| a * b).unwrap();
        for (name, algorithm) in
            ["horowitz", "musser", "yun"].into_iter().zip([yun::horowitz, yun::musser, yun::yun])
        {
            group.bench_function(BenchmarkId::new(name, k), |b| b.iter(|| algorithm(&f, &control)));
        }
    }
}

criterion_group!(benches, direct_algorithms);
criterion_main!(benches);
