use algebra::prelude::*;

#[derive(ExtensionField)]
#[field(base = Integers, generator = "u", modulus = "u^2 + 1")]
struct OverARing;

#[derive(ExtensionField)]
#[field(base = u32, generator = "v", modulus = "v^3 - u")]
struct OverANumber;

#[derive(FunctionField)]
#[field(base = Elem<Fp<7>>, variables = "t")]
struct OverAnElement;

fn main() {}
