//! A prime field and an extension in three lines each, and factoring over them.

use splitfield::prelude::*;

#[derive(PrimeField)]
#[field(modulus = "2^255 - 19")]
struct Fq;

#[derive(ExtensionField)]
#[field(base = Fp<2>, generator = "z", modulus = "z^8 + z^4 + z^3 + z + 1")]
struct Aes;

fn main() -> Result<(), Error> {
    // The points of Curve25519 with y = 0 are the roots of this cubic.
    let x = Poly::<Fq>::variable();
    let factors = (x.pow(3) + 486662 * x.pow(2) + &x).factor()?;
    println!("{factors}");
    assert_eq!(factors.len(), 2);

    let z = Aes::generator();
    println!("1/(z^6 + z^4 + z + 1) = {}", Elem::from(1) / (z.pow(6) + z.pow(4) + z + 1));
    assert_eq!(z.minimal_polynomial(), Aes::modulus());
    Ok(())
}
