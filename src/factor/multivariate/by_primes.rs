//! Factoring and separable decomposition in several variables over Z or a number field.
//!
//! One univariate image is factored exactly. Its pieces are lifted modulo one prime after another,
//! so no coefficient is ever larger than the answer's, and a product proves the result.

use rand::RngExt;

use super::{Lifted, regroup};
use crate::algebra::{Control, Result, kind};
use crate::factor::decompose::yun;
use crate::factorable::{
    Algorithm, Factorable, Factors, Powers, SeparableFactor, Solver, SquarefreeAlgorithm,
};
use crate::gcd::content;
use crate::modular::{Order, Place, Residuals, point_image, random_point};
use crate::poly::{MPoly, Poly};

/// How many primes may fail before the point is blamed.
const PATIENCE: usize = 3;

/// The places that are still to be tried. Retries share them, so that no unlucky prime comes twice.
pub type Places<'a> = dyn Iterator<Item = Result<Place>> + 'a;

/// Tries random integer points from a growing range. Sparse interpolation needs one at which no
/// coefficient vanishes, so with more than two variables the range starts large.
pub fn at_integer_points<O: Order, T>(
    f: &MPoly<O>,
    control: &Control,
    mut step: impl FnMut(&[O::Element], &mut Places, &Control) -> Result<Option<T>>,
) -> Result<T> {
    let (mut rng, mut bits) = (control.random(), if f.variable_count() > 2 { 12 } else { 2 });
    let one = f.ring().one();
    let mut places = f.ring().places(&one, control);
    loop {
        control.check()?;
        let mut coordinate = || rng.random_range(1..1i64 << bits) * if rng.random() { 1 } else { -1 };
        let point: Vec<_> = (0..f.variable_count()).map(|_| f.ring().small_integer(coordinate())).collect();
        if let Some(result) = step(&point, &mut places, &control.clone().with_seed(rng.random()))? {
            return Ok(result);
        }
        bits = (bits + 1 + bits / 8).min(48);
    }
}

/// The finest factorization of f that joins the pieces of its separable image at a point, or `None`
/// if the point is unlucky. f is normalized, and primitive in `main`.
pub fn lift<O: Order>(
    f: &MPoly<O>,
    main: usize,
    point: &[O::Element],
    pieces: &[Poly<O>],
    places: &mut Places,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Option<Vec<MPoly<O>>>> {
    let (order, integral) = (f.ring(), f.ring().integral_poly(f));
    let mut pieces: Vec<_> = pieces.iter().map(|g| g.with(order.integral(&g.coefficients))).collect();
    let (lead, mut residuals, mut shape, mut failures) =
        (&integral.coefficients[0], Residuals::new(), None, 0);
    let most_bits = std::cell::LazyCell::new(|| order.factor_bits(&integral));
    for place in places {
        if pieces.len() == 1 {
            return Ok(Some(vec![f.clone()]));
        } else if failures > PATIENCE {
            break;
        }
        let (place, mut lifted) = (place?, None);
        if order.reduce_at(lead, place) == 0 {
            continue;
        }
        let (image, residues): (_, Vec<_>) =
            (order.reduce_poly(&integral, place), point.iter().map(|c| order.reduce_at(c, place)).collect());
        let local: Vec<_> =
            pieces.iter().map(|g| g.map_stored(&place.field, |c| order.reduce_at(c, place))).collect();
        let product = Poly::product_of(&place.field, local.clone());
        if product.deg() == f.degree_in(main)
            && product.gcd_with(&product.derivative(), control)?.is_one()
            && product.monic() == point_image(&image, main, &residues, control)?.monic()
        {
            lifted = regroup(
                &image,
                main,
                &residues,
                local,
                algorithm,
                &control.clone().with_seed(control.seed() ^ place.field.modulus()),
            )?;
        }
        let Some(Lifted { groups, factors }) = lifted else {
            failures += 1;
            continue;
        };
        // Pieces that one prime forces together belong together. The primes before it were unlucky.
        pieces = groups
            .iter()
            .map(|group| Poly::product_of(order, group.iter().map(|&i| pieces[i].clone())))
            .collect();
        let own_shape: Vec<Vec<_>> = factors.iter().map(|g| g.exponents(0).collect()).collect();
        if shape.replace(own_shape.clone()) != Some(own_shape) {
            residuals = Residuals::new();
        }
        residuals.add(place, &factors);
        if pieces.len() > 1
            && let Some(guess) = residuals.guess(order, lead, control)?
            && order.is_product(f, &guess.iter().map(|g| (g.clone(), 1)).collect::<Vec<_>>(), control)?
        {
            return Ok(Some(guess));
        }
        // An image that is wrong but passed its check would spoil every later guess.
        if residuals.modulus().bits() > *most_bits {
            break;
        }
    }
    Ok(None)
}

/// The irreducible factors of a normalized polynomial that is primitive and separable in `main`.
pub fn factor<O: Order + Factorable>(
    f: &MPoly<O>,
    main: usize,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Vec<MPoly<O>>> {
    let integral = f.ring().integral_poly(f);
    at_integer_points(f, control, |point, places, control| {
        let image = point_image(&integral, main, point, control)?.primitive_part();
        if image.deg() < f.degree_in(main) || !image.gcd_with(&image.derivative(), control)?.is_constant() {
            return Ok(None);
        }
        let pieces: Vec<_> = O::Solver::factor_dense(&image, control)?.into_iter().map(|(g, _)| g).collect();
        lift(f, main, point, &pieces, places, algorithm, control)
    })
}

/// Lecerf's Algorithm 4 with primes as the ideals (Gerhard), for a normalized polynomial that is
/// primitive in `main`. In characteristic 0 it is the square-free decomposition.
fn separable<O: Order>(f: &MPoly<O>, main: usize, control: &Control) -> Result<Factors<MPoly<O>>> {
    let (order, integral, whole) =
        (f.ring(), f.ring().integral_poly(f), vec![SeparableFactor::new(f.clone(), 1, 1)]);
    let (lead, mut residuals, mut most_roots, mut pattern) =
        (&integral.coefficients[0], Residuals::new(), 0, Vec::new());
    for place in order.places(lead, control) {
        let place = place?;
        let image = order.reduce_poly(&integral, place).primitive_part();
        let point = random_point(&place.field, f.variable_count(), &mut control.random());
        if image.degree_in(main) < f.degree_in(main) {
            continue;
        } else if yun::is_separable_at(&image, main, &point, control)? {
            return Ok(whole);
        }
        let (content, mut factors) = kind::Finite::separable(&image, main, control)?;
        factors.sort_by_key(SeparableFactor::root_multiplicity);
        let own_pattern: Vec<_> =
            factors.iter().map(|g| g.with(g.polynomial.exponents(0).collect::<Vec<_>>())).collect();
        let roots = factors.iter().map(|g| g.polynomial.degree_in(main)).sum();
        if !content.is_constant() || roots < most_roots {
            continue;
        } else if own_pattern != pattern {
            (residuals, most_roots, pattern) = (Residuals::new(), roots, own_pattern);
        }
        residuals.add(place, &factors.into_iter().map(|g| g.polynomial).collect::<Vec<_>>());
        let Some(guess) = residuals.guess(order, lead, control)? else { continue };
        let powers: Vec<_> =
            guess.into_iter().zip(&pattern).map(|(g, shape)| (g, shape.multiplicity)).collect();
        if order.is_product(f, &powers, control)? {
            return Ok(powers
                .into_iter()
                .map(|(g, multiplicity)| SeparableFactor::new(g, 1, multiplicity))
                .collect());
        }
    }
    unreachable!("only finitely many primes are unlucky")
}

/// The content in `main` of a primitive, normalized polynomial, and the separable factors of the rest.
pub fn content_and_separable<O: Order + Factorable>(
    f: &MPoly<O>,
    main: usize,
    control: &Control,
) -> Result<(MPoly<O>, Factors<MPoly<O>>)> {
    let [content, primitive] = content::content_split(f, main, control)?;
    Ok((content, separable(&primitive, main, control)?))
}

/// Yun's Algorithm (d) or (e) at integer points, for a polynomial that is primitive in `main`.
pub fn squarefree_by_lifting<O: Order + Factorable>(
    f: &MPoly<O>,
    main: usize,
    algorithm: SquarefreeAlgorithm,
    control: &Control,
) -> Result<Powers<MPoly<O>>> {
    at_integer_points(f, control, |point, places, control| {
        let mut lift_pieces = |g: &MPoly<O>, pieces: &[Poly<O>]| {
            lift(&g.primitive_part(), main, point, pieces, places, Algorithm::Auto, control)
        };
        yun::lifting_at(f, (main, point), algorithm, &mut lift_pieces, control)
    })
}
