//! Lecerf's lifting and recombination directly over Q.

use super::fibre::{self, FibreField};
use super::recombine::{Accept, Recombination, solve_d};
use super::solutions::{Coordinates, Solutions};
use crate::algebra::{Control, Integer, Result};
use crate::factorable::Algorithm;
use crate::poly::{BiPoly, Poly};
use crate::ring::{Rational, Rationals};

impl FibreField for Rationals {
    fn points(&self, control: &Control) -> impl Iterator<Item = Rational> {
        let offset = (control.seed() % 1024) as i64;
        (offset + 1..).flat_map(|n| [n, -n]).map(Rational::from)
    }

    fn coordinates_over_prime(&self) -> Option<Coordinates<Self>> {
        None
    }

    fn split_by_degree(f: &Poly<Self>, control: &Control) -> Result<Vec<(Poly<Self>, usize)>> {
        Ok(f.factor_with(control)?.into_iter().map(|(g, _)| (g.clone(), g.deg())).collect())
    }

    fn split_part(part: &Poly<Self>, _: usize, _: &Control) -> Result<Vec<Poly<Self>>> {
        Ok(vec![part.clone()])
    }

    fn solve_operators(
        f: &BiPoly<Self>,
        numerators: &[BiPoly<Self>],
        form: Recombination,
        accept: &mut Accept,
        control: &Control,
    ) -> Result<()> {
        let mut solutions = Solutions::new(&Rationals, numerators.len(), None);
        if !solve_d((f, numerators), form, &mut solutions, accept, control)? {
            solve_d((f, numerators), Recombination::Deterministic, &mut solutions, accept, control)?;
        }
        Ok(())
    }
}

/// The irreducible factors of a primitive polynomial that is separable in y, up to constants.
pub(crate) fn over_rationals(
    f: &BiPoly<Rationals>,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Vec<BiPoly<Rationals>>> {
    // Only finitely many fibres are critical, so moving on far enough leaves them behind.
    let mut offset = Integer::ZERO;
    loop {
        if let Some(factors) = fibre::factor(&f.shift_x(&offset.clone().into()), algorithm, control)? {
            return Ok(factors.iter().map(|g| g.shift_x(&(-&offset).into())).collect());
        }
        offset = 2 * offset + 64;
    }
}
