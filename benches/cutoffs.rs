//! Sweeps sizes across the cut-offs of `src/cutoffs.rs`. A cut-off is right when the times show no step at it.

use criterion::{Criterion, criterion_group, criterion_main};
use rand::SeedableRng;
use splitfield::extension::GaloisField;
use splitfield::prelude::*;
use splitfield::ring::{LargePrimeField, WordPrimeField};

fn sweep<F: FiniteField>(c: &mut Criterion, name: &str, field: F) {
    let mut rng = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(1);
    for n in std::iter::successors(Some(8), |n| Some(n * 5 / 4)).take_while(|&n| n < 1500) {
        let [a, b, long] =
            [n - 1, n - 1, 2 * n - 2].map(|degree| Poly::random(field.clone(), degree, &mut rng));
        c.bench_function(&format!("product/{name}/{n}"), |bench| bench.iter(|| &a * &b));
        c.bench_function(&format!("division/{name}/{n}"), |bench| bench.iter(|| long.div_rem(&b)));
        c.bench_function(&format!("gcd/{name}/{n}"), |bench| bench.iter(|| a.gcd(&b)));
        if n < 200 {
            let m = Matrix::from_fn(field.clone(), n, n, |_, _| field.random(&mut rng));
            c.bench_function(&format!("echelon/{name}/{n}"), |bench| bench.iter(|| m.echelon()));
        }
    }
}

fn cutoffs(c: &mut Criterion) {
    for p in [2, 17, 536870909, 1152921504606846883] {
        sweep(c, &format!("GF({p})"), WordPrimeField::new(p).unwrap());
    }
    sweep(c, "GF(2^255 - 19)", LargePrimeField::<4>::new(&(Integer::from(2).pow(255) - 19)).unwrap());
    for (p, k) in [(2, 8), (5, 10)] {
        sweep(c, &format!("GF({p}^{k})"), GaloisField::<2>::new(p, k).unwrap());
    }
}

criterion_group!(benches, cutoffs);
criterion_main!(benches);
