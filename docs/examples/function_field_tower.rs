//! The field that opens Lecerf's talk, as zero-sized types, and factoring over it.

use splitfield::prelude::*;

#[derive(FunctionField)]
#[field(base = Fp<5>, variables = "a, b, c")]
struct Space;

#[derive(ExtensionField)]
#[field(base = Space, generator = "d", modulus = "d^2 + a^2 + 2*b^2 - c^3")]
struct Hypersurface;

#[derive(FunctionField)]
#[field(base = Hypersurface, variables = "e")]
struct Cylinder;

/// The last step is purely inseparable.
#[derive(ExtensionField)]
#[field(base = Cylinder, generator = "f", modulus = "f^5 + a^2 + e^2 + d")]
struct Cover;

fn main() -> Result<(), Error> {
    assert_eq!(size_of::<Cover>(), 0);

    let quintic = "x^5 + a^2 + e^2 + d";
    assert!(quintic.parse::<Poly<Cylinder>>()?.is_irreducible()?);
    assert_eq!(quintic.parse::<Poly<Cover>>()?.roots()?, [(Cover::generator(), 5)]);

    let surface: MPoly<Cover, 3> = "(x^2 + (a^2 + 2*b^2 - c^3)*y^2) * (z^2 + f*x + e*y)".parse()?;
    let factors = surface.factor()?;
    println!("{factors}");
    assert!(factors.len() == 3 && factors.verify(&surface));
    Ok(())
}
