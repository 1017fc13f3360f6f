//! Lifts a factorization of one univariate image to all the variables, over a finite field.
//!
//! The image must have full degree, and its factors, the pieces, must be pairwise coprime.
//!
//! 1. Each bivariate image through the point, in the main variable and one other, is factored along the
//!    pieces. Pieces that it joins belong to one true factor, which undoes any excess splitting and
//!    proves irreducibility early.
//! 2. Dense factors are [lifted by total degree](graded), with their leading coefficients found first.
//!    Sparse interpolation builds the others from bivariate Hensel lifts (after Monagan and Tuncer), at a
//!    cost that follows their number of terms.

use super::leads::leading_coefficients;
use crate::algebra::{Control, FiniteField, Random, Result, sorting};
use crate::cutoffs;
use crate::factor::bivariate::{Groups, lift_exactly, merge_groups, recombine_pieces, singletons};
use crate::factorable::Algorithm;
use crate::modular::{
    SparseInterpolation, bivariate_image, graded, is_small, most_shifted_terms, random_point,
    univariate_image,
};
use crate::poly::{BiPoly, MPoly, Poly};

/// How the pieces are lifted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Method {
    /// By what suits the polynomial.
    Cheapest,
    /// By total degree, as in the papers of Wang and Yun, unless the shifted polynomial would be huge.
    Hensel,
}

/// Factors, and the pieces that they come from.
pub struct Lifted<F: FiniteField> {
    /// The indices of the pieces in each factor.
    pub groups: Groups,
    /// Monic. They pass a random check, and the caller proves that their product is the input.
    pub factors: Vec<MPoly<F>>,
}

/// Both steps: the finest factorization that joins the pieces, or `None` if the point is unlucky.
/// f is primitive in `main`, and the pieces make up its separable image at the point.
#[inline(never)]
pub fn regroup<F: FiniteField>(
    f: &MPoly<F>,
    main: usize,
    point: &[F::Element],
    mut pieces: Vec<Poly<F>>,
    (algorithm, method): (Algorithm, Method),
    control: &Control,
) -> Result<Option<Lifted<F>>> {
    let mut groups = singletons(pieces.len());
    for x in by_rising_degree(&f.degrees(), main) {
        if pieces.len() == 1 {
            break;
        }
        // The shift brings the pieces' fibre to x = 0.
        let image = bivariate_image(f, [x, main], point, control)?.shift_x(&point[x]);
        let found = recombine_pieces(&image.primitive_part(), &pieces, algorithm, control)?;
        groups = merge_groups(&groups, &found.groups);
        pieces = found.factors.iter().map(|g| g.column(0)).collect();

        // A bivariate f is its own image, so its factors are already there.
        if f.variable_count() == 2 && image.content().value.is_constant() {
            let back = f.ring().neg(&point[x]);
            let mut factors = Vec::with_capacity(found.factors.len());
            for g in &found.factors {
                factors.push(MPoly::from_dense_bivariate(&g.shift_x(&back), x, main, 2).primitive_part());
            }
            return Ok(Some(Lifted { groups, factors }));
        }
    }

    let Some(factors) = lift(f, main, point, &pieces, method, control)? else { return Ok(None) };
    Ok(Some(Lifted { groups, factors }))
}

/// The variables other than `main`, with those of the cheapest images first.
fn by_rising_degree(degrees: &[usize], main: usize) -> Vec<usize> {
    let mut variables: Vec<_> = (0..degrees.len()).filter(|&x| x != main).collect();
    sorting::sort_by_key(&mut variables, &|&x| degrees[x]);
    variables
}

/// Step 2: the factors whose images are the pieces, as for [`Lifted::factors`]. `None` if there are no
/// such factors, or on bad luck.
#[inline(never)]
pub fn lift<F: FiniteField>(
    f: &MPoly<F>,
    main: usize,
    point: &[F::Element],
    pieces: &[Poly<F>],
    method: Method,
    control: &Control,
) -> Result<Option<Vec<MPoly<F>>>> {
    if pieces.len() == 1 {
        return Ok(Some(vec![f.primitive_part()]));
    }
    // The point may have come from the control's own seed, and the next ones must differ from it.
    let mut rng = control.clone().with_seed(!control.seed()).random();

    let is_asked_for = method == Method::Hensel && f.staircase_size() <= cutoffs::named_lifting_staircase();
    let is_dense = is_asked_for || graded::is_dense(f);
    let factors = if f.variable_count() > 2 && (is_dense || is_small(f.ring())) {
        by_total_degree((f, main, point), pieces, is_dense, control)?
    } else {
        by_interpolation((f, main, point), pieces, &mut rng, control)?
    };
    let Some(mut factors) = factors.filter(|factors| !factors.iter().any(MPoly::is_zero)) else {
        return Ok(None);
    };

    for g in &mut factors {
        *g = g.primitive_part();
    }
    Ok(is_likely_product(f, &factors, main, &mut rng, control)?.then_some(factors))
}

/// Guesses at the factors, by Hensel lifting in all the variables at once.
fn by_total_degree<F: FiniteField>(
    (f, main, point): (&MPoly<F>, usize, &[F::Element]),
    pieces: &[Poly<F>],
    is_dense: bool,
    control: &Control,
) -> Result<Option<Vec<MPoly<F>>>> {
    let Some(leads) = leading_coefficients((f, main, point), pieces, control)? else { return Ok(None) };
    let lifting = graded::Lifting::new((f, main, point), pieces, &leads, control);
    if is_dense && lifting.has_directions() {
        lifting.by_directions()
    } else {
        lifting.by_terms(most_shifted_terms(f))
    }
}

/// Guesses at the factors, by sparse interpolation.
fn by_interpolation<F: FiniteField>(
    (f, main, point): (&MPoly<F>, usize, &[F::Element]),
    pieces: &[Poly<F>],
    rng: &mut Random,
    control: &Control,
) -> Result<Option<Vec<MPoly<F>>>> {
    let solve_image = |images: &[BiPoly<F>], fibres: &[Poly<F>], value: &F::Element| {
        let Some(factors) = lift_exactly(&images[0].shift_x(value), fibres, control)? else {
            return Ok(None);
        };
        let back = f.ring().neg(value);
        Ok(Some(factors.iter().map(|g| g.shift_x(&back)).collect()))
    };
    SparseInterpolation { inputs: &[f], main, point, solve_image: &solve_image, control }
        .divisors(pieces, rng)
}

/// Whether some monic factors multiply to f up to a constant, on the univariate image at a random point.
fn is_likely_product<F: FiniteField>(
    f: &MPoly<F>,
    factors: &[MPoly<F>],
    main: usize,
    rng: &mut Random,
    control: &Control,
) -> Result<bool> {
    let point = random_point(f.ring(), f.variable_count(), rng);
    let mut images = Vec::with_capacity(factors.len());
    for g in factors {
        images.push(univariate_image(g, main, &point, control)?);
    }
    let product = Poly::product_of(f.ring(), images).scaled(&f.coefficients[0]);
    Ok(product == univariate_image(f, main, &point, control)?)
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::extension::GaloisField;
    use crate::poly::Terms;
    use crate::ring::WordPrimeField;

    /// With a leading coefficient in the last variable that is a product of some of the `parts`.
    fn factor<F: FiniteField>(parts: &[MPoly<F>], degree: usize, rng: &mut Random) -> MPoly<F> {
        let (field, count) = (parts[0].ring(), parts[0].variable_count());
        let mut lower = Terms::new(field, count);
        for _ in 0..12 {
            let mut exponents: Vec<_> = (0..count).map(|_| rng.random_range(0..3)).collect();
            exponents[count - 1] = rng.random_range(1..degree);
            lower.push(&exponents, field.random(rng));
        }
        let lead =
            parts.iter().fold(parts[0].one_like(), |lead, part| lead * part.pow(rng.random_range(0..2)));
        let constant = lead.constant_like(random_point(field, 1, rng).remove(0));
        (lead.map_exponent(count - 1, |_| degree) + lower.finish() + constant).primitive_part()
    }

    fn check_liftings<F: FiniteField>(field: &F) {
        for seed in 0..6 {
            let control = &Control::new().with_seed(seed);
            let rng = &mut control.random();
            let count = 3 + seed as usize % 2;
            let y = count - 1;
            let [u, v] = [0, 1].map(|x| MPoly::unit_vector(field, x, count));
            let parts = [&u * &v + 1, u.pow(2) + &v, u];
            let planted: Vec<_> = (0..2 + seed as usize / 3).map(|i| factor(&parts, 2 + i, rng)).collect();
            let f = planted.iter().fold(v.one_like(), |f, g| f * g);

            let point = random_point(field, count, rng);
            let pieces: Vec<_> =
                planted.iter().map(|g| univariate_image(g, y, &point, control).unwrap()).collect();
            let problem = (&f, y, &point[..]);
            let leads = leading_coefficients(problem, &pieces, control).unwrap().unwrap();
            let lifting = graded::Lifting::new(problem, &pieces, &leads, control);
            let sparse = by_interpolation(problem, &pieces, rng, control);
            for found in [lifting.by_directions(), lifting.by_terms(usize::MAX), sparse] {
                let monic: Vec<_> = found.unwrap().unwrap().iter().map(MPoly::primitive_part).collect();
                assert_eq!(monic, planted, "{field:?}, seed {seed}");
            }
        }
    }

    /// A monic polynomial in the last variable that is dense up to a total degree.
    fn dense<F: FiniteField>(field: &F, degree: usize, rng: &mut Random) -> MPoly<F> {
        let mut terms = Terms::new(field, 3);
        terms.push(&[0, 0, degree], field.one());
        for i in 0..(degree + 1) * (degree + 1) * degree {
            let exponents = [i % (degree + 1), i / (degree + 1) % (degree + 1), i / (degree + 1).pow(2)];
            if exponents.iter().sum::<usize>() <= degree {
                terms.push(&exponents, field.random(rng));
            }
        }
        terms.finish()
    }

    fn check_unequal_degrees<F: FiniteField>(field: &F) {
        let control = &Control::new();
        let rng = &mut control.random();
        // In the last two, the cofactor is too long to divide by, or no factor stands out.
        for degrees in [&[1, 6][..], &[7, 2], &[1, 8, 2], &[7, 8], &[1, 4, 4]] {
            let planted: Vec<_> = degrees.iter().map(|&degree| dense(field, degree, rng)).collect();
            let leads = vec![planted[0].one_like(); degrees.len()];
            let f = planted.iter().fold(leads[0].clone(), |f, g| f * g);
            let point = random_point(field, 3, rng);
            let pieces: Vec<_> =
                planted.iter().map(|g| univariate_image(g, 2, &point, control).unwrap()).collect();

            let lifting = graded::Lifting::new((&f, 2, &point), &pieces, &leads, control);
            for found in [lifting.by_directions(), lifting.by_terms(usize::MAX)] {
                assert_eq!(found, Ok(Some(planted.clone())), "{field:?} {degrees:?}");
            }
            // This has the same image, and no such factors.
            let other = &f + MPoly::unit_vector(field, 0, 3) - f.constant_like(point[0].clone());
            assert_eq!(lift(&other, 2, &point, &pieces, Method::Cheapest, control), Ok(None));
        }
    }

    #[test]
    fn factors_of_unequal_degrees_come_back() {
        check_unequal_degrees(&WordPrimeField::of_prime(536870909));
        check_unequal_degrees(&<GaloisField>::new(2, 30).unwrap());
        check_unequal_degrees(&<GaloisField>::new(3, 16).unwrap());
    }

    #[test]
    fn the_dense_and_sparse_liftings_agree() {
        check_liftings(&WordPrimeField::of_prime(536870909));
        check_liftings(&WordPrimeField::of_prime((1 << 61) - 1));
        check_liftings(&<GaloisField>::new(2, 30).unwrap());
        check_liftings(&<GaloisField>::new(3, 16).unwrap());
    }
}
