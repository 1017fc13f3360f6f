//! The tower of BN254 up to degree 12, with no constant but the prime.

use splitfield::prelude::*;
use splitfield::typenum::Unsigned;

#[derive(PrimeField)]
#[field(modulus = "21888242871839275222246405745257275088696311157297823662689037894645226208583")]
struct Fq;

#[derive(ExtensionField)]
#[field(base = Fq, generator = "u", modulus = "u^2 + 1")]
struct Fq2;

#[derive(ExtensionField)]
#[field(base = Fq2, generator = "v", modulus = "v^3 - (u + 9)")]
struct Fq6;

#[derive(ExtensionField)]
#[field(base = Fq6, generator = "w", modulus = "w^2 - v")]
struct Fq12;

fn main() -> Result<(), Error> {
    Fq12::check()?;
    assert_eq!(<Fq12 as Tower>::Degree::USIZE, 12);

    let (u, w) = (Fq12::embed(Fq2::generator()), Fq12::generator());
    assert_eq!(w.pow(6), u + 9);
    println!("w is a root of {}", w.absolute_minimal_polynomial());

    // The easy part of a pairing's final exponentiation lands on elements of norm 1.
    let f = w + u;
    let unitary = (0..6).fold(f, |power, _| power.frobenius()) / f;
    assert!(unitary.norm().is_one());
    Ok(())
}
