//! A field written by hand: eight short methods, and factoring works.

use splitfield::algebra::kind;
use splitfield::prelude::*;

/// The integers modulo 2^31 - 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Mersenne31;

const P: u32 = (1 << 31) - 1;

impl Ring for Mersenne31 {
    type Element = u32;

    fn zero(&self) -> u32 {
        0
    }
    fn one(&self) -> u32 {
        1
    }
    fn add(&self, a: &u32, b: &u32) -> u32 {
        (a + b) % P
    }
    fn neg(&self, a: &u32) -> u32 {
        (P - a) % P
    }
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        (u64::from(*a) * u64::from(*b) % u64::from(P)) as u32
    }
    fn characteristic(&self) -> Integer {
        P.into()
    }
}

impl Field for Mersenne31 {
    type Kind = kind::Finite;

    fn inv(&self, a: &u32) -> Option<u32> {
        (*a != 0).then(|| self.pow(a, &(P - 2).into()))
    }
}

impl FiniteField for Mersenne31 {
    fn coordinates(&self, a: &u32) -> Vec<Integer> {
        vec![(*a).into()]
    }
}

fn main() -> Result<(), Error> {
    let f: Poly<Mersenne31> = "x^6 - 1".parse()?;
    let factors = f.factor()?;
    println!("{f} = {factors}");
    assert!(factors.len() == 6 && factors.verify(&f));
    Ok(())
}
