//! Quotients of polynomials while they are read, kept in lowest terms within the limits.

use crate::algebra::{Control, GcdDomain, Result};
use crate::poly::{Cofactors, MPoly};

/// `[g, a/g, b/g]` for the gcd g of two polynomials. A plain gcd domain has no such function.
pub type CofactorsFn<R> = fn(&MPoly<R>, &MPoly<R>, &Control) -> Result<Cofactors<MPoly<R>>>;

pub struct Quotient<R: GcdDomain> {
    pub numerator: MPoly<R>,
    /// Normalized and prime to the numerator. `None` stands for 1.
    pub denominator: Option<MPoly<R>>,
}

impl<R: GcdDomain> Quotient<R> {
    pub fn whole(numerator: MPoly<R>) -> Self {
        Self { numerator, denominator: None }
    }

    fn of_coprime(numerator: &MPoly<R>, denominator: &MPoly<R>) -> Self {
        let unit = denominator.ring().unit_part(denominator.leading_coefficient().raw());
        let denominator = Some(denominator.divided(&unit)).filter(|d| !d.is_one() && !numerator.is_zero());
        Self { numerator: numerator.divided(&unit), denominator }
    }

    pub fn reduced(
        numerator: &MPoly<R>,
        denominator: &MPoly<R>,
        cofactors: CofactorsFn<R>,
        control: &Control,
    ) -> Result<Self> {
        let [_, numerator, denominator] = cofactors(numerator, denominator, control)?;
        Ok(Self::of_coprime(&numerator, &denominator))
    }

    pub fn is_constant(&self) -> bool {
        self.denominator.is_none() && self.numerator.is_constant()
    }

    /// The sum. Only the denominators' common part can cancel (Henrici).
    pub fn add(self, other: Self, cofactors: CofactorsFn<R>, control: &Control) -> Result<Self> {
        let b = self.denominator.unwrap_or_else(|| self.numerator.one_like());
        let d = other.denominator.unwrap_or_else(|| other.numerator.one_like());
        let [shared, b_rest, d_rest] = cofactors(&b, &d, control)?;
        let sum = self.numerator.mul_with(&d_rest, control)? + other.numerator.mul_with(&b_rest, control)?;

        let [_, numerator, shared] = cofactors(&sum, &shared, control)?;
        let denominator = shared.mul_with(&b_rest, control)?.mul_with(&d_rest, control)?;
        Ok(Self::of_coprime(&numerator, &denominator))
    }
}
