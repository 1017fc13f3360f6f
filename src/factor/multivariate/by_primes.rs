//! Factoring and separable decomposition in several variables over Z or a number field.
//!
//! To factor, one univariate image at an integer point is factored exactly. Its pieces are joined and
//! lifted modulo one prime after another, and the factors are remaindered. So no coefficient is ever
//! larger than the answer's, and a product proves the result.
//!
//! The decomposition is Algorithm 4 of Lecerf, *Fast Separable Factorization and Applications*, with
//! primes as the ideals (Gerhard). In characteristic 0 it is the square-free decomposition.

use std::cell::LazyCell;

use rand::RngExt;

use super::{Lifted, Method, regroup};
use crate::algebra::{Control, Random, Result, Ring, kind, sorting};
use crate::cutoffs;
use crate::factor::bivariate::group_products;
use crate::factor::decompose::yun;
use crate::factorable::{
    Algorithm, Factorable, Factors, Powers, SeparableFactor, Solver, SquarefreeAlgorithm,
};
use crate::gcd::content;
use crate::modular::reconstruct::LARGE_PRIME_BITS;
use crate::modular::{Order, Place, Places, Reducer, Remaindering, random_point, univariate_image};
use crate::poly::{MPoly, Poly};
use crate::ring::WordPrimeField;

type Image = MPoly<WordPrimeField>;

/// The irreducible factors of a normalized polynomial that is primitive and separable in `main`.
pub fn factor<O: Order + Factorable>(
    f: &MPoly<O>,
    main: usize,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Vec<MPoly<O>>> {
    let integral = f.ring().integral_poly(f);
    at_integer_points(f, control, &|point, places, control| {
        let image = univariate_image(&integral, main, point, control)?.primitive_part();
        if image.deg() < f.degree_in(main) || !image.gcd_with(&image.derivative(), control)?.is_constant() {
            return Ok(None);
        }

        let mut pieces = Vec::new();
        for (piece, _) in O::Solver::factor_dense(&image, control)? {
            pieces.push(piece);
        }
        lift(f, main, point, &pieces, places, (algorithm, Method::Cheapest), control)
    })
}

/// The square-free factors of a polynomial that is primitive in `main`, by Yun's Algorithm (d) or (e).
pub fn squarefree_by_lifting<O: Order + Factorable>(
    f: &MPoly<O>,
    main: usize,
    algorithm: SquarefreeAlgorithm,
    control: &Control,
) -> Result<Powers<MPoly<O>>> {
    at_integer_points(f, control, &|point, places, control| {
        let mut lift_pieces = |g: &MPoly<O>, pieces: &[Poly<O>]| {
            lift(&g.primitive_part(), main, point, pieces, places, (Algorithm::Auto, Method::Hensel), control)
        };
        yun::lifting_at(f, (main, point), algorithm, &mut lift_pieces, control)
    })
}

/// One attempt at a point, with the places that are still unused. `None` if the point is unlucky.
type Step<'a, O, T> = dyn Fn(&[<O as Ring>::Element], &mut Places<O>, &Control) -> Result<Option<T>> + 'a;

/// The result of a step at the first lucky one of some random integer points, from a growing range.
///
/// Sparse interpolation needs a point at which no coefficient vanishes, so with more than two variables
/// the range starts large. The attempts share their places, so that no unlucky prime comes twice.
fn at_integer_points<O: Order, T>(f: &MPoly<O>, control: &Control, step: &Step<O, T>) -> Result<T> {
    let order = f.ring();
    let mut places = order.places(control);
    let mut rng = control.random();
    let mut bits = match f.variable_count() {
        ..=2 => cutoffs::bivariate_point_bits(),
        _ => cutoffs::multivariate_point_bits(),
    };

    loop {
        control.check()?;
        let mut point = Vec::with_capacity(f.variable_count());
        for _ in 0..f.variable_count() {
            point.push(order.small_integer(random_coordinate(bits, &mut rng)));
        }

        let reseeded = control.clone().with_seed(rng.random());
        if let Some(result) = step(&point, &mut places, &reseeded)? {
            return Ok(result);
        }
        // A coordinate below every large prime vanishes at none of them.
        bits = (bits + 1 + bits / 8).min(LARGE_PRIME_BITS);
    }
}

/// A non-zero integer of at most this many bits, with either sign.
fn random_coordinate(bits: usize, rng: &mut Random) -> i64 {
    let magnitude = rng.random_range(1..1i64 << bits);
    if rng.random() { magnitude } else { -magnitude }
}

/// The finest factorization of f that joins the pieces of its separable image at a point, or `None`
/// if the point is unlucky. f is normalized, and primitive in `main`.
fn lift<O: Order>(
    f: &MPoly<O>,
    main: usize,
    point: &[O::Element],
    pieces: &[Poly<O>],
    places: &mut Places<O>,
    route: (Algorithm, Method),
    control: &Control,
) -> Result<Option<Vec<MPoly<O>>>> {
    if pieces.len() == 1 {
        return Ok(Some(vec![f.clone()]));
    }
    let order = f.ring();
    let integral = order.integral_poly(f);
    let lead = &integral.coefficients[0];
    let most_bits = LazyCell::new(|| order.factor_bits(&integral));
    let mut pieces: Vec<_> = pieces.iter().map(|g| g.with(order.integral(&g.coefficients))).collect();

    let mut remaindering = Remaindering::new();
    let mut reducer = Reducer::new(&integral);
    let mut leading_monomials = Vec::new();
    let mut failures = 0;
    while failures <= cutoffs::failed_primes_per_point() {
        let place = places.next_avoiding(lead)?;
        let Some(lifted) = lift_at(place, &reducer.at(place), main, point, &pieces, route, control)? else {
            failures += 1;
            continue;
        };

        // Pieces that one prime joins belong together.
        if lifted.groups.len() == 1 {
            return Ok(Some(vec![f.clone()]));
        }
        pieces = group_products(&pieces, &lifted.groups);

        // If the factors have changed shape, the primes before this one were unlucky.
        let own_monomials: Vec<_> = lifted.factors.iter().map(leading_monomial).collect();
        if own_monomials != leading_monomials {
            leading_monomials = own_monomials;
            remaindering = Remaindering::new();
        }
        remaindering.add(place, &lifted.factors);

        if let Some(factors) = remaindering.reconstruct(order, lead, control)? {
            let powers: Vec<_> = factors.iter().map(|g| (g.clone(), 1)).collect();
            if order.is_product(f, &powers, control)? {
                return Ok(Some(factors));
            }
        }
        // An image that is wrong but passed its check would spoil every later guess.
        if remaindering.modulus_bits() > *most_bits {
            break;
        }
    }
    Ok(None)
}

/// The same modulo one place, for f's image and pieces over `Z[θ]`. `None` if the place or the point is unlucky.
fn lift_at<O: Order>(
    place: Place,
    image: &Image,
    main: usize,
    point: &[O::Element],
    pieces: &[Poly<O>],
    route: (Algorithm, Method),
    control: &Control,
) -> Result<Option<Lifted<WordPrimeField>>> {
    let order = pieces[0].ring();
    let reduce = |c: &O::Element| order.reduce_at(c, place);
    let degree = pieces.iter().map(Poly::deg).sum();
    let point: Vec<_> = point.iter().map(reduce).collect();
    let pieces: Vec<_> = pieces.iter().map(|g| g.map_stored(&place.field, reduce)).collect();

    let at_point = univariate_image(image, main, &point, control)?;
    if !is_separable_splitting(&pieces, degree, &at_point, control)? {
        return Ok(None);
    }

    let reseeded = control.clone().with_seed(control.seed() ^ place.field.modulus());
    regroup(image, main, &point, pieces, route, &reseeded)
}

/// Whether the pieces multiply to a separable polynomial of this degree, which is `image` up to a constant.
fn is_separable_splitting(
    pieces: &[Poly<WordPrimeField>],
    degree: usize,
    image: &Poly<WordPrimeField>,
    control: &Control,
) -> Result<bool> {
    let product = Poly::product_of(image.ring(), pieces.to_vec());
    Ok(product.deg() == degree
        && product.monic() == image.monic()
        && product.gcd_with(&product.derivative(), control)?.is_one())
}

/// The exponents of the leading term.
fn leading_monomial(f: &Image) -> Vec<usize> {
    f.exponents(0).collect()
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

/// The separable factors of a normalized polynomial that is primitive in `main`.
fn separable<O: Order>(f: &MPoly<O>, main: usize, control: &Control) -> Result<Factors<MPoly<O>>> {
    let order = f.ring();
    let integral = order.integral_poly(f);
    let lead = &integral.coefficients[0];

    // The luckiest places have the most distinct roots.
    let mut places = order.places(control);
    let mut remaindering = Remaindering::new();
    let mut reducer = Reducer::new(&integral);
    let is_sparse = f.staircase_size() / cutoffs::dense_lifting_monomials() > f.term_count();
    let mut most_roots = 0;
    let mut pattern = Vec::new();
    loop {
        let place = places.next_avoiding(lead)?;
        let image = reducer.at(place).primitive_part();
        if image.degree_in(main) < f.degree_in(main) {
            continue;
        }
        let point = random_point(&place.field, f.variable_count(), &mut control.random());
        if yun::is_separable_at(&image, main, &point, control)? {
            return Ok(vec![SeparableFactor::new(f.clone(), 1, 1)]);
        }

        let Some(decomposed) = DecomposedImage::of(&image, main, control)? else { continue };
        if decomposed.distinct_roots < most_roots {
            continue;
        }
        if decomposed.pattern != pattern {
            most_roots = decomposed.distinct_roots;
            pattern = decomposed.pattern;
            remaindering = Remaindering::new();
        }

        // A sparse product costs little more to divide than to check, so its simple factor needs no primes.
        let skipped = usize::from(is_sparse && pattern.len() > 1 && pattern[0].multiplicity == 1);
        remaindering.add(place, &decomposed.factors[skipped..]);
        let Some(guesses) = remaindering.reconstruct(order, lead, control)? else { continue };
        let mut powers = Vec::with_capacity(pattern.len());
        for (g, shape) in guesses.into_iter().zip(&pattern[skipped..]) {
            powers.push((g, shape.multiplicity));
        }

        if skipped == 1 {
            let repeated = MPoly::product_with(f, &powers, control)?;
            let Some(simple) = f.exact_div_with(&repeated, usize::MAX, control)? else { continue };
            powers.insert(0, (simple, 1));
        } else if !order.is_product(f, &powers, control)? {
            continue;
        }
        return Ok(powers.into_iter().map(|(g, m)| SeparableFactor::new(g, 1, m)).collect());
    }
}

/// The separable decomposition of an image at a place.
struct DecomposedImage {
    /// The monic factors, by rising multiplicity.
    factors: Vec<Image>,
    /// The same with only the leading monomial of each.
    pattern: Factors<Vec<usize>>,
    /// The sum of their degrees in the main variable.
    distinct_roots: usize,
}

impl DecomposedImage {
    /// The decomposition, or `None` if the image has a content in `main`, which makes the place unlucky.
    fn of(image: &Image, main: usize, control: &Control) -> Result<Option<Self>> {
        let (content, mut factors) = kind::Finite::separable(image, main, control)?;
        if !content.is_constant() {
            return Ok(None);
        }
        sorting::sort_by_key(&mut factors, &SeparableFactor::root_multiplicity);

        let pattern = factors.iter().map(|g| g.with(leading_monomial(&g.polynomial))).collect();
        let distinct_roots = factors.iter().map(|g| g.polynomial.degree_in(main)).sum();
        let factors = factors.into_iter().map(|g| g.polynomial).collect();
        Ok(Some(Self { factors, pattern, distinct_roots }))
    }
}
