//! Corrects a Reed-Solomon word over GF(256): the roots of a locator polynomial name the errors.

use splitfield::finite::Ntt;
use splitfield::prelude::*;

const FIELD: Gf<2, 8> = Gf;
const MESSAGE: &[u8] = b"splitfield";

fn main() -> Result<(), Error> {
    let symbols = MESSAGE.iter().map(|&byte| Elem::from_integer_form(FIELD, byte));
    let message: Poly<_> = symbols.collect::<Result<_, _>>()?;
    let code = Ntt::new(FIELD, 17)?;
    let mut received = code.evaluate(&message)?;
    for place in [1, 6, 15] {
        received[place] += Elem::from_integer_form(FIELD, 0x5a)?;
    }

    // The coefficients past the message come from the errors alone. Read from the top, they
    // satisfy a recurrence whose roots are the damaged points.
    let damaged = code.interpolate(&received)?;
    let syndromes: Vec<_> = (MESSAGE.len()..code.size()).rev().map(|i| damaged.coefficient(i)).collect();
    let locator = Poly::berlekamp_massey(FIELD, &syndromes)?;
    println!("errors at the points {:?}", locator.roots()?);

    let mut samples: Vec<_> = code.points().into_iter().zip(received).collect();
    samples.retain(|(point, _)| !locator.evaluate(point).is_zero());
    assert_eq!(Poly::interpolate(&samples)?, message);
    Ok(())
}
