//! The factoring steps over a finite field.

use super::bivariate;
use super::method::{Algorithm, Method, directly_separable};
use super::separable::{Factors, modular};
use crate::algebra::{Control, Error, FiniteField, Result, kind};
use crate::poly::{BiPoly, Cofactors, MPoly, Poly};
use crate::{gcd, splitting};

fn sparse<F: FiniteField>(f: &BiPoly<F>, main: usize) -> MPoly<F> {
    MPoly::from_dense_in_two(f, 1 - main, main, 2).primitive_part()
}

fn too_many_variables() -> Error {
    Error::Unsupported("at most two variables may occur".into())
}

impl<F: FiniteField> Method<F> for kind::Finite {
    fn factor_univariate(f: &Poly<F>, control: &Control) -> Result<Vec<Poly<F>>> {
        splitting::factor(f, control)
    }

    fn factor_separable(
        f: &MPoly<F>,
        main: usize,
        algorithm: Algorithm,
        control: &Control,
    ) -> Result<Vec<MPoly<F>>> {
        if f.variable_count() > 2 {
            return Err(too_many_variables());
        }
        let factors =
            bivariate::over_finite_field(&f.dense_in_two(1 - main, main, control)?, algorithm, control)?;
        Ok(factors.iter().map(|g| sparse(g, main)).collect())
    }

    fn cofactors(a: &MPoly<F>, b: &MPoly<F>, control: &Control) -> Result<Cofactors<MPoly<F>>> {
        if a.variable_count() > 2 {
            return Err(too_many_variables());
        }
        // With the first variable as the main one, both forms have the same leading term.
        let found = gcd::bivariate_cofactors(
            &a.dense_in_two(1, 0, control)?,
            &b.dense_in_two(1, 0, control)?,
            control,
        )?;
        Ok(found.each_ref().map(|f| MPoly::from_dense_in_two(f, 1, 0, 2)))
    }

    fn separable(f: &MPoly<F>, main: usize, control: &Control) -> Result<(MPoly<F>, Factors<MPoly<F>>)> {
        if f.variable_count() > 2 {
            return directly_separable(f, main, control);
        }
        let dense = f.dense_in_two(1 - main, main, control)?;
        let content = dense.content().value;
        let factors = modular::decompose(&dense.divided(&content), control)?;
        let is_whole = |g: &BiPoly<F>| content.is_constant() && g.deg() == dense.deg();
        let convert = |g: &BiPoly<F>| if is_whole(g) { f.clone() } else { sparse(g, main) };
        Ok((
            MPoly::from_dense(&content.monic(), 1 - main, 2),
            factors.iter().map(|g| g.with(convert(&g.polynomial))).collect(),
        ))
    }

    fn linear_factors(f: &Poly<F>, control: &Control) -> Result<Vec<Poly<F>>> {
        Ok(splitting::roots(f, control)?
            .iter()
            .map(|root| f.with(vec![f.ring.neg(root), f.ring.one()]))
            .collect())
    }

    fn is_irreducible(f: &Poly<F>, control: &Control) -> Result<bool> {
        splitting::is_irreducible(f, control)
    }
}
