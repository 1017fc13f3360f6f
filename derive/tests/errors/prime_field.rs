use algebra::prelude::*;

#[derive(PrimeField)]
#[field(modulus = "2^255 - 21")]
struct Composite;

#[derive(PrimeField)]
#[field(modulus = "3317044064679887385961981")]
struct StrongPseudoprime;

#[derive(PrimeField)]
#[field(modulus = "2^61 - p")]
struct NotANumber;

#[derive(PrimeField)]
#[field(modulus = 2^61 - 1)]
struct Unquoted;

#[derive(PrimeField)]
struct NoModulus;

#[derive(PrimeField)]
#[field(modulus = "7", generator = "3")]
struct UnknownKey;

#[derive(PrimeField)]
#[field(modulus = "7")]
struct NotAUnit(u64);

#[derive(Arithmetic)]
struct NotANewtype(u8, u8);

fn main() {}
