//! What factoring along a fibre needs of a field.

use super::groups::Accept;
use super::operators::Recombination;
use super::solutions::Coordinates;
use crate::algebra::{Control, Field, Result};
use crate::poly::{BiPoly, Poly};

/// A field over which [`recombine`](super::recombine()) works: Q, and every finite field.
///
/// It is a bound for generic code. Its methods are not part of the API.
#[diagnostic::on_unimplemented(message = "recombination over `{Self}` needs a finite field or `Rationals`")]
pub trait FibreField: Field {
    /// Distinct elements, which run out only in a small field.
    #[doc(hidden)]
    fn points(&self, control: &Control) -> impl Iterator<Item = Self::Element>;

    /// The way to coordinates over the prime field, if that is finite and fits a word.
    #[doc(hidden)]
    fn coordinates_over_prime(&self) -> Option<Coordinates<Self>>;

    /// Splits a separable polynomial as far as is needed to know its factors' degrees: each part
    /// comes with the degree of its irreducible factors.
    #[doc(hidden)]
    fn split_by_degree(f: &Poly<Self>, control: &Control) -> Result<Vec<(Poly<Self>, usize)>>;

    /// The irreducible factors of one such part.
    #[doc(hidden)]
    fn split_part(part: &Poly<Self>, degree: usize, control: &Control) -> Result<Vec<Poly<Self>>>;

    /// Imposes the operators on the numerators 𝔊ᵢ until a partition is accepted.
    #[doc(hidden)]
    fn solve_operators(
        f: &BiPoly<Self>,
        numerators: &[BiPoly<Self>],
        form: Recombination,
        accept: &mut Accept,
        control: &Control,
    ) -> Result<()>;
}
