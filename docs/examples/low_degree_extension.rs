//! Extends a column of a trace over Plonky3's BabyBear to a coset four times its size, as a STARK
//! prover does, and then opens it at a point.

use p3_baby_bear::BabyBear;
use p3_dft::{Radix2Dit, TwoAdicSubgroupDft};
use p3_field::Field as _;
use splitfield::finite::Ntt;
use splitfield::interop::Plonky3;
use splitfield::prelude::*;

type F = Plonky3<BabyBear>;

const ROWS: usize = 1 << 10;
const BLOWUP_BITS: usize = 2;

fn main() -> Result<(), Error> {
    let trace: Vec<BabyBear> = (0..ROWS as u32).map(|row| BabyBear::new(row * row + 1)).collect();
    let column: Vec<_> = trace.iter().copied().map(F::wrap).collect();

    let subgroup = Ntt::new(F::default(), ROWS)?;
    let coset = Ntt::new(F::default(), ROWS << BLOWUP_BITS)?.coset(&F::wrap(BabyBear::GENERATOR))?;
    let polynomial = subgroup.interpolate(&column)?;
    let extension: Vec<BabyBear> = coset.evaluate(&polynomial)?.into_iter().map(Elem::into_raw).collect();

    // The adapter keeps Plonky3's roots of unity, so the values are those of its own prover.
    assert_eq!(extension, Radix2Dit::default().coset_lde(trace, BLOWUP_BITS, BabyBear::GENERATOR));

    let point = Elem::from(123_456);
    let (quotient, value) = polynomial.div_rem(&Poly::from_roots(F::default(), [point])?)?;
    println!("the column is {value} at {point}, with a quotient of degree {:?}", quotient.degree());
    assert_eq!(value, polynomial.evaluate(&point).into());
    Ok(())
}
