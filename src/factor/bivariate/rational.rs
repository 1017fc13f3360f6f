//! What Lecerf's recombination needs to run directly over Q. In characteristic 0 the operator D suffices.
//!
//! Only [`recombine`](super::recombine()) comes here: factoring over Q goes through primes.

use super::fibre_field::FibreField;
use super::groups::Accept;
use super::operators::Recombination;
use super::recombine::solve_d;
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
        let mut parts = Vec::new();
        for (g, _) in f.factor_with(control)? {
            let degree = g.deg();
            parts.push((g, degree));
        }
        Ok(parts)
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
        if !solve_d(f, numerators, form, &mut solutions, accept, control)? {
            // An unlucky point made D look spent.
            solve_d(f, numerators, Recombination::Deterministic, &mut solutions, accept, control)?;
        }
        Ok(())
    }
}
