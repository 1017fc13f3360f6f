//! The pairing fields that tests and benchmarks compare with arkworks.

use splitfield::prelude::*;

/// The base field of BN254.
#[derive(PrimeField)]
#[field(modulus = "21888242871839275222246405745257275088696311157297823662689037894645226208583")]
pub struct Fq;

#[derive(ExtensionField)]
#[field(base = Fq, generator = "u", modulus = "u^2 + 1")]
pub struct Fq2;

#[derive(ExtensionField)]
#[field(base = Fq2, generator = "v", modulus = "v^3 - (u + 9)")]
pub struct Fq6;

#[derive(ExtensionField)]
#[field(base = Fq6, generator = "w", modulus = "w^2 - v")]
pub struct Fq12;

/// The base field of BLS12-381.
#[derive(PrimeField)]
#[field(
    modulus = "0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab"
)]
pub struct Bls12;

#[derive(ExtensionField)]
#[field(base = Bls12, generator = "u", modulus = "u^2 + 1")]
pub struct BlsFq2;

#[derive(ExtensionField)]
#[field(base = BlsFq2, generator = "v", modulus = "v^3 - (u + 1)")]
pub struct BlsFq6;

#[derive(ExtensionField)]
#[field(base = BlsFq6, generator = "w", modulus = "w^2 - v")]
pub struct BlsFq12;

/// The arkworks element with the same coordinates.
pub fn to_ark<F: FiniteField, A: ark_ff::Field>(a: &Elem<F>) -> A {
    let bytes = a.to_bytes();
    let coordinates =
        bytes.chunks(bytes.len() / a.ring().degree()).map(ark_ff::PrimeField::from_le_bytes_mod_order);
    A::from_base_prime_field_elems(coordinates).expect("the fields have one degree")
}
