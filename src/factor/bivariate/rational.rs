//! Lecerf's lifting and recombination directly over Q.

use super::fibre::FibreField;
use super::recombine::{Accept, Recombination, solve_d};
use super::solutions::{Coordinates, Solutions};
use crate::algebra::{Control, Result};
use crate::poly::{BiPoly, Poly};
use crate::ring::{Rational, Rationals};

impl FibreField for Rationals {
    #[inline]
    fn points(&self, control: &Control) -> impl Iterator<Item = Rational> {
        let offset = (control.seed() % 1024) as i64;
        (offset + 1..).flat_map(|n| [n, -n]).map(Rational::from)
    }

    #[inline]
    fn coordinates_over_prime(&self) -> Option<Coordinates<Self>> {
        None
    }

    #[inline]
    fn split_by_degree(f: &Poly<Self>, control: &Control) -> Result<Vec<(Poly<Self>, usize)>> {
        Ok(f.factor_with(control)?.into_iter().map(|(g, _)| (g.clone(), g.deg())).collect())
    }

    #[inline]
    fn split_part(part: &Poly<Self>, _: usize, _: &Control) -> Result<Vec<Poly<Self>>> {
        Ok(vec![part.clone()])
    }

    #[inline]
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
