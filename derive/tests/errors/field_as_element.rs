use algebra::prelude::*;

#[derive(PrimeField)]
#[field(modulus = "2^127 - 1")]
struct Fq;

fn main() {
    let _ = Fp::<7>::from(3);
    let _: Fq = 3.into();
}
