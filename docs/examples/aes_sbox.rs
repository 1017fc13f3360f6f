//! The AES S-box from its definition, and then as one polynomial over GF(2^8).

use splitfield::poly::QuotientRing;
use splitfield::prelude::*;

type F = Gf<2, 8>;

fn main() -> Result<(), Error> {
    // After inversion comes an affine map on the bits, which is `0x1f·b + 0x63` modulo `z^8 + 1`.
    let cyclic = QuotientRing::new(&"x^8 + 1".parse::<Poly<Fp<2>>>()?, "z")?;
    let multiplier = cyclic.at_generator(&F::const_from_integer_form(0x1f).to_poly())?;
    let mut table = Vec::new();
    for byte in Elem::all(F::default()) {
        let inverse = byte.inverse().unwrap_or(Elem::ZERO);
        let mixed = cyclic.at_generator(&inverse.to_poly())? * &multiplier;
        table.push((byte, Elem::from_poly(mixed.raw()) + F::const_from_integer_form(0x63)));
    }

    for row in table.chunks(16) {
        let bytes: Vec<_> = row.iter().map(|(_, image)| format!("{image:02x}")).collect();
        println!("{}", bytes.join(" "));
    }
    assert_eq!(u8::try_from(table[0x53].1)?, 0xed);

    let polynomial = Poly::interpolate(&table)?;
    println!("{polynomial:#04x}");
    assert_eq!(polynomial.coefficients().filter(|c| !c.is_zero()).count(), 9);
    Ok(())
}
