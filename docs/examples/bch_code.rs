//! The binary BCH code of length 255 that corrects 4 errors: its generator, and a decoder.

use splitfield::finite::{Embedding, cyclotomic_cosets};
use splitfield::prelude::*;

type Bit = Fp<2>;
type F = Gf<2, 8>;

const LENGTH: usize = 255;
const CORRECTABLE: usize = 4;

fn main() -> Result<(), Error> {
    let alpha = Elem::primitive(F::default())?;
    let bits = Embedding::new(Bit::default(), F::default())?;

    // The generator is the least binary polynomial with the roots α, α², …, α^(2t).
    let mut generator = Poly::one();
    for coset in cyclotomic_cosets(2, LENGTH)? {
        if (1..=2 * CORRECTABLE).contains(&coset[0]) {
            generator *= alpha.powi(coset[0]).absolute_minimal_polynomial();
        }
    }
    println!("generator: {generator}");
    assert_eq!(generator.degree(), Some(32));

    let message: Poly<Bit> = "x^222 + x^100 + x^7 + 1".parse()?;
    let noise: Poly<Bit> = "x^254 + x^130 + x^31 + x^2".parse()?;
    let mut received = &message * &generator + noise;

    // The syndromes satisfy a recurrence whose roots are α to the power of each damaged place.
    let lifted = bits.apply_poly(&received)?;
    let syndromes: Vec<_> = (1..=2 * CORRECTABLE).map(|i| lifted.evaluate(&alpha.powi(i))).collect();
    for (locator, _) in Poly::berlekamp_massey(F::default(), &syndromes)?.roots()? {
        let place = usize::try_from(locator.log(&alpha)?.expect("α is primitive"))?;
        println!("error at {place}");
        received += Poly::one().shifted_up(place);
    }

    assert_eq!(received.div_rem(&generator)?, (message, Poly::zero()));
    Ok(())
}
