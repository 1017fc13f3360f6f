//! The factoring steps over a finite field.

use crate::algebra::{Control, FiniteField, Result};
use crate::extension::GaloisField;
use crate::factor::decompose::main_variable::Sparse;
use crate::factor::decompose::separable::{direct, modular};
use crate::factor::decompose::yun;
use crate::factor::dispatch::Steps;
use crate::factor::{bivariate, multivariate};
use crate::factorable::{Algorithm, Factors, GcdAlgorithm, Powers, SeparableFactor, SquarefreeAlgorithm};
use crate::gcd::{self, content, subresultants, with_enough_points};
use crate::modular::random_point;
use crate::poly::{BiPoly, Cofactors, MPoly, Poly};
use crate::splitting;

/// Points for the fail-safe test, which saves a gcd whenever one is lucky.
const FAIL_SAFE_TESTS: usize = 2;

fn sparse<F: FiniteField>(f: &BiPoly<F>, main: usize) -> MPoly<F> {
    MPoly::from_dense_in_two(f, 1 - main, main, 2).primitive_part()
}

#[inline(never)]
fn lifting_in_extension(
    f: &MPoly<GaloisField>,
    main: usize,
    algorithm: SquarefreeAlgorithm,
    control: &Control,
) -> Result<Option<Powers<MPoly<GaloisField>>>> {
    lifting_at_random_point(f, main, algorithm, control)
}

fn lifting_at_random_point<F: FiniteField>(
    f: &MPoly<F>,
    main: usize,
    algorithm: SquarefreeAlgorithm,
    control: &Control,
) -> Result<Option<Powers<MPoly<F>>>> {
    let point = random_point(f.ring(), f.variable_count(), &mut control.random());
    yun::lifting_at(
        f,
        (main, &point),
        algorithm,
        &mut |g, pieces| multivariate::lift(g, main, &point, pieces, control),
        control,
    )
}

/// The steps over a finite field.
pub enum OverFiniteField {}

impl<F: FiniteField> Steps<F> for OverFiniteField {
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
            return multivariate::factor(f, main, algorithm, control);
        }
        let factors =
            bivariate::over_finite_field(&f.dense_in_two(1 - main, main, control)?, algorithm, control)?;
        Ok(factors.iter().map(|g| sparse(g, main)).collect())
    }

    fn cofactors(
        a: &MPoly<F>,
        b: &MPoly<F>,
        algorithm: GcdAlgorithm,
        control: &Control,
    ) -> Result<Cofactors<MPoly<F>>> {
        if a.variable_count() > 2 {
            return gcd::ez::cofactors::<F, Self>(a, b, algorithm, control);
        }
        // With the first variable as the main one, both forms have the same leading term.
        let found = gcd::bivariate_cofactors(
            &a.dense_in_two(1, 0, control)?,
            &b.dense_in_two(1, 0, control)?,
            control,
        )?;
        Ok(found.each_ref().map(|f| MPoly::from_dense_in_two(f, 1, 0, 2)))
    }

    fn resultant(a: &MPoly<F>, b: &MPoly<F>, y: usize, control: &Control) -> Result<MPoly<F>> {
        if a.variable_count() > 2 {
            return subresultants::resultant(a, b, y, control);
        }
        let resultant = gcd::bivariate_resultant(
            &a.dense_in_two(1 - y, y, control)?,
            &b.dense_in_two(1 - y, y, control)?,
            control,
        )?;
        Ok(MPoly::from_dense(&resultant, 1 - y, 2))
    }

    fn separable(f: &MPoly<F>, main: usize, control: &Control) -> Result<(MPoly<F>, Factors<MPoly<F>>)> {
        if f.variable_count() > 2 {
            let ([content, primitive], mut rng) =
                (content::content_split(f, main, control)?, control.random());
            for _ in 0..FAIL_SAFE_TESTS {
                if yun::is_separable_at(
                    &primitive,
                    main,
                    &random_point(f.ring(), f.variable_count(), &mut rng),
                    control,
                )? {
                    return Ok((content, vec![SeparableFactor::new(primitive, 1, 1)]));
                }
            }
            return Ok((
                content,
                direct::decompose(&Sparse { ring: f.ring(), variable: main, control }, &primitive)?,
            ));
        }
        let dense = f.dense_in_two(1 - main, main, control)?;
        let content = dense.content().value;
        let factors = modular::decompose(&dense.divided(&content), control)?;
        let convert = |g: &BiPoly<F>| {
            if content.is_constant() && g.deg() == dense.deg() { f.clone() } else { sparse(g, main) }
        };
        Ok((
            MPoly::from_dense(&content.monic(), 1 - main, 2),
            factors.iter().map(|g| g.with(convert(&g.polynomial))).collect(),
        ))
    }

    fn squarefree_by_lifting(
        f: &MPoly<F>,
        main: usize,
        algorithm: SquarefreeAlgorithm,
        control: &Control,
    ) -> Result<Powers<MPoly<F>>> {
        with_enough_points(f.ring(), control, |embedding, control| match embedding {
            None => lifting_at_random_point(f, main, algorithm, control),
            Some(embedding) => {
                let found = lifting_in_extension(&embedding.up_sparse(f), main, algorithm, control)?;
                Ok(found.map(|powers| {
                    powers.iter().map(|(g, multiplicity)| (embedding.down_sparse(g), *multiplicity)).collect()
                }))
            }
        })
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

impl gcd::ez::HenselLifting for OverFiniteField {
    fn lift<F: FiniteField>(
        f: &MPoly<F>,
        main: usize,
        point: &[F::Element],
        pieces: &[Poly<F>],
        control: &Control,
    ) -> Result<Option<Vec<MPoly<F>>>> {
        multivariate::lift(f, main, point, pieces, control)
    }
}
