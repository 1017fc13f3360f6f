//! Factors and gcds over algebraic function fields, from one image and its lifting. After Javadi and
//! Monagan, *On Factorization of Multivariate Polynomials over Algebraic Number and Function Fields*, and
//! van Hoeij and Monagan, *Algorithms for Polynomial GCD Computation over Algebraic Function Fields*.
//!
//! Any tower, separable or not, is the field of fractions of `R = C[t][a]/(m)`, for constants C, parameters
//! t and a triangular set m (`flat`, `relations`). The parameters and all variables but y get values in a
//! finite field, and the image is split (`image`): by a gcd, or along the factors of its norm on a curve
//! (`norms`). A piece is lifted to a power series, until a small multiple of it is a polynomial (`series`).
//! Sparse input and repeated factors are split at many places instead, and interpolated (`places`).
//! Over Z that is done at several primes (`constants`). Products and divisions in R prove the result (`task`).

mod constants;
mod flat;
mod image;
mod norms;
mod places;
mod relations;
mod series;
mod task;

use crate::algebra::{Control, Result};
use crate::factorable::Powers;
use crate::factorable::formula::{Formulas, Level, TowerSolver};
use crate::kernel::word::gcd::integer_gcd;
pub use constants::Constants;
use flat::Flat;
use places::Pieces;
use task::Task;

/// The solver over the constants C, which are Z or the home of a finite field.
pub struct OverConstants<C>(pub C);

impl<C: Constants> TowerSolver for OverConstants<C> {
    fn factor(&self, levels: &[Level], f: &Formulas, control: &Control) -> Result<Option<Powers<Formulas>>> {
        let flat = Flat::new(&self.0, levels, f[0].0.len(), control)?;
        let [f, _] = flat.polynomial(f)?;

        // The steps that f does not use can split only those factors whose degrees they share a prime with.
        let used = flat.relations.needed_by(&[&f]);
        let Some(mut factors) = Task::new(&flat, &used).factor(&f)? else { return Ok(None) };
        let unused_degree = flat.relations.degree() / used.degree();
        for (g, multiplicity) in std::mem::take(&mut factors) {
            if g.degrees()[..flat.variables]
                .iter()
                .fold(unused_degree, |gcd, &degree| integer_gcd(gcd, degree))
                == 1
            {
                factors.push((g, multiplicity));
                continue;
            }
            let Some(parts) = Task::new(&flat, &flat.relations).factor(&g)? else { return Ok(None) };
            factors.extend(parts.into_iter().map(|(part, own)| (part, own * multiplicity)));
        }

        flat.monic_powers(factors).map(Some)
    }

    fn squarefree(
        &self,
        levels: &[Level],
        f: &Formulas,
        control: &Control,
    ) -> Result<Option<Powers<Formulas>>> {
        let flat = Flat::new(&self.0, levels, f[0].0.len(), control)?;
        let [f, _] = flat.polynomial(f)?;
        let used = flat.relations.needed_by(&[&f]);
        let Some(pieces) = Task::new(&flat, &used).powers_at_places(&f, || Pieces::Squarefree)? else {
            return Ok(None);
        };
        flat.monic_powers(pieces).map(Some)
    }

    fn cofactors(
        &self,
        levels: &[Level],
        operands: [&Formulas; 2],
        wants_quotients: bool,
        control: &Control,
    ) -> Result<Option<Vec<Formulas>>> {
        let flat = Flat::new(&self.0, levels, operands[0][0].0.len(), control)?;
        let ([a, a_denominator], [b, b_denominator]) =
            (flat.polynomial(operands[0])?, flat.polynomial(operands[1])?);
        let used = flat.relations.needed_by(&[&a, &b]);
        let Some((gcd, quotients)) = Task::new(&flat, &used).cofactors(&a, &b)? else { return Ok(None) };

        let lead = flat.lead(&gcd);
        let mut answer = vec![flat.formulas(&gcd, &lead)?];
        if wants_quotients && flat.has_variables(&gcd) {
            for ([quotient, own], denominator) in quotients.iter().zip([a_denominator, b_denominator]) {
                answer.push(flat.formulas(&flat.relations.mul(quotient, &lead)?, &(own * denominator))?);
            }
        }
        Ok(Some(answer))
    }
}
