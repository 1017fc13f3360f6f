//! The factoring steps over a finite field.
//!
//! Each step goes by the number of variables: two are made dense unless the terms are few, and more stay sparse.

use super::finite_univariate;
use crate::algebra::{Control, FiniteField, Result};
use crate::extension::{Embedding, FieldSizes, with_enough_points};
use crate::factor::bivariate;
use crate::factor::decompose::main_variable::{Dense, Sparse};
use crate::factor::decompose::separable::{direct, modular};
use crate::factor::decompose::yun;
use crate::factor::dispatch::Steps;
use crate::factor::multivariate::{self, Method};
use crate::factorable::{
    Algorithm, Factors, GcdAlgorithm, Powers, SeparableFactor, SquarefreeAlgorithm, map_factors,
};
use crate::gcd::{self, brown, content};
use crate::modular::{graded, is_small, random_point};
use crate::poly::{BiPoly, Cofactors, MPoly, Poly};
use crate::{cutoffs, splitting};

/// The steps over a finite field.
pub enum OverFiniteField {}

impl<F: FiniteField> Steps<F> for OverFiniteField {
    fn dense_view<'a>(field: &'a F, control: &'a Control) -> Dense<'a, F> {
        Dense::over_finite_field(field, control)
    }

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
        let factors = bivariate::over_finite_field(&to_dense(f, main, control)?, algorithm, control)?;
        Ok(factors.iter().map(|g| to_sparse(g, main).primitive_part()).collect())
    }

    fn cofactors(
        a: &MPoly<F>,
        b: &MPoly<F>,
        algorithm: GcdAlgorithm,
        control: &Control,
    ) -> Result<Cofactors<MPoly<F>>> {
        let is_sparse = match algorithm {
            GcdAlgorithm::Auto => stays_sparse(a) && stays_sparse(b),
            GcdAlgorithm::Brown | GcdAlgorithm::Zippel => a.variable_count() > 2,
            _ => true,
        };
        if is_sparse {
            return gcd::choice::cofactors::<F, Self>(a, b, algorithm, control);
        }
        let most_images = a.degrees().into_iter().min().unwrap_or(0) / cutoffs::fibres_per_image();
        if algorithm == GcdAlgorithm::Auto
            && may_have_sparse_factors(a)
            && may_have_sparse_factors(b)
            && let Some(cofactors) = gcd::choice::from_few_images(a, b, most_images, control)?
        {
            return Ok(cofactors);
        }
        // With the first variable as the main one, both forms have the same leading term.
        let main = 0;
        let a = to_dense(a, main, control)?;
        let b = to_dense(b, main, control)?;
        let [gcd, first, second] = brown::bivariate::cofactors(&a, &b, control)?;
        Ok([to_sparse(&gcd, main), to_sparse(&first, main), to_sparse(&second, main)])
    }

    fn resultant(a: &MPoly<F>, b: &MPoly<F>, y: usize, control: &Control) -> Result<MPoly<F>> {
        gcd::resultant::over_finite_field(a, b, y, control)
    }

    fn separable(f: &MPoly<F>, main: usize, control: &Control) -> Result<(MPoly<F>, Factors<MPoly<F>>)> {
        if stays_sparse(f) || may_have_sparse_factors(f) {
            let [content, primitive] = content::content_split(f, main, control)?;
            return Ok((content, multivariate_separable(primitive, main, control)?));
        }
        let dense = to_dense(f, main, control)?;
        let content = dense.content().value;
        let factors = modular::decompose(&dense.divided(&content), control)?;

        // Most inputs are their own only factor, which needs no conversion.
        let convert = |g: &BiPoly<F>| {
            let is_whole = content.is_constant() && g.deg() == dense.deg();
            if is_whole { f.clone() } else { to_sparse(g, main).primitive_part() }
        };
        let factors = map_factors(&factors, &convert);
        Ok((MPoly::from_dense(&content.monic(), other_variable(main), 2), factors))
    }

    fn squarefree_by_lifting(
        f: &MPoly<F>,
        main: usize,
        algorithm: SquarefreeAlgorithm,
        control: &Control,
    ) -> Result<Powers<MPoly<F>>> {
        with_enough_points(f.ring(), FieldSizes::for_terms(f), control, &|embedding, control| match embedding
        {
            None => squarefree_at_random_point(f, main, algorithm, control),
            Some(embedding) => {
                embedding.solve(f, |f| squarefree_at_random_point(f, main, algorithm, control))
            }
        })
    }

    fn factors_up_to(f: &Poly<F>, degree: usize, control: &Control) -> Result<Powers<Poly<F>>> {
        finite_univariate::factors_up_to::<F, Self>(f, degree, control)
    }

    fn is_irreducible(f: &Poly<F>, control: &Control) -> Result<bool> {
        finite_univariate::is_irreducible(f, control)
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
        multivariate::lift(f, main, point, pieces, Method::Hensel, control)
    }
}

/// Whether a polynomial has more than two variables, or too few terms for the dense form to pay.
fn stays_sparse<F: FiniteField>(f: &MPoly<F>) -> bool {
    let most = cutoffs::sparse_bivariate_monomials() * f.term_count() + cutoffs::small_bivariate();
    f.variable_count() > 2 || f.dense_size() > most
}

/// Whether a long polynomial in two variables has fewer terms than one with dense factors would. A total degree
/// leaves half of the box empty, and over GF(2) half of the rest.
fn may_have_sparse_factors<F: FiniteField>(f: &MPoly<F>) -> bool {
    let natural = usize::from(f.ring().order().saturating_usize() == 2);
    f.term_count() >= cutoffs::hopeful_terms()
        && f.dense_size() / f.term_count() > cutoffs::hopeful_sparsity() + natural
}

/// Of two variables, the one that is not `main`.
fn other_variable(main: usize) -> usize {
    1 - main
}

/// The dense form of a bivariate polynomial, with `main` as y.
fn to_dense<F: FiniteField>(f: &MPoly<F>, main: usize, control: &Control) -> Result<BiPoly<F>> {
    f.dense_bivariate(other_variable(main), main, control)
}

/// The sparse form, with y as `main`.
fn to_sparse<F: FiniteField>(f: &BiPoly<F>, main: usize) -> MPoly<F> {
    MPoly::from_dense_bivariate(f, other_variable(main), main, 2)
}

/// The separable factors of a polynomial that is primitive in `main`. Yun's fail-safe test comes before
/// Lecerf's Algorithm 3, since one separable image saves all its gcds.
fn multivariate_separable<F: FiniteField>(
    f: MPoly<F>,
    main: usize,
    control: &Control,
) -> Result<Factors<MPoly<F>>> {
    let p = f.ring().characteristic().saturating_usize();
    let has_derivative = f.column(main).any(|power| power % p != 0);
    if has_derivative && has_separable_image(&f, main, control)? {
        return Ok(vec![SeparableFactor::new(f, 1, 1)]);
    }
    direct::decompose(&Sparse { ring: f.ring(), variable: main, control }, &f)
}

/// Whether the image at one of a few random points is separable. In a small field the factors' images often
/// meet, and a dense gcd would be lifted from such a point in vain. So the last point lies in an extension.
fn has_separable_image<F: FiniteField>(f: &MPoly<F>, main: usize, control: &Control) -> Result<bool> {
    let mut rng = control.random();
    for _ in 0..cutoffs::fail_safe_points() {
        let point = random_point(f.ring(), f.variable_count(), &mut rng);
        if yun::is_separable_at(f, main, &point, control)? {
            return Ok(true);
        }
    }
    if !is_small(f.ring()) || !graded::is_dense(f) {
        return Ok(false);
    }
    let embedding = Embedding::with_elements(f.ring(), cutoffs::random_point_field(), control)?;
    let point = random_point(embedding.target(), f.variable_count(), &mut rng);
    yun::is_separable_at(&embedding.ascend(f), main, &point, control)
}

/// The square-free factors by Yun's Algorithm (d) or (e) at one random point, or `None` if it is unlucky.
#[inline(never)]
fn squarefree_at_random_point<F: FiniteField>(
    f: &MPoly<F>,
    main: usize,
    algorithm: SquarefreeAlgorithm,
    control: &Control,
) -> Result<Option<Powers<MPoly<F>>>> {
    let point = random_point(f.ring(), f.variable_count(), &mut control.random());
    let mut lift = |g: &MPoly<F>, pieces: &[Poly<F>]| {
        multivariate::lift(g, main, &point, pieces, Method::Hensel, control)
    };
    yun::lifting_at(f, (main, &point), algorithm, &mut lift, control)
}
