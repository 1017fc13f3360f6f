use algebra::prelude::*;

#[derive(PrimeField)]
#[field(modulus = "2^127 - 1")]
struct Large;

#[derive(ExtensionField)]
#[field(base = Large, generator = "u", modulus = "u^2 - 2")]
struct ReducibleOnLimbs;

#[derive(ExtensionField)]
#[field(base = Large, generator = "u", modulus = "(u^2 + 1)*(u^2 + 4)")]
struct ReducibleWithoutRoots;

#[derive(ExtensionField)]
#[field(base = Fp<5>, generator = "u", modulus = "u^2 + 1")]
struct ReducibleOnWords;

#[derive(ExtensionField)]
#[field(base = Gf<3, 2>, generator = "a", modulus = "a^2 + 1")]
struct NameTaken;

#[derive(ExtensionField)]
#[field(base = Fp<7>, generator = "u", modulus = "2*u^2 + 1")]
struct NotMonic;

#[derive(ExtensionField)]
#[field(base = Fp<7>, generator = "u", modulus = "x^2 + 1")]
struct WrongLetter;

#[derive(ExtensionField)]
#[field(base = Gf<3, 2>, generator = "u", modulus = "u^2 - b")]
struct UnknownName;

fn main() {}
