//! The algorithms of Yun, *On Square-Free Decomposition Algorithms*.
//!
//! They assume that a derivative lowers each multiplicity by one. In characteristic p that fails
//! for a multiplicity of p or more, and for an inseparable factor, and then they may return
//! [`Error::Unsupported`]. [`squarefree`](super::squarefree) has no such limit.
//!
//! ```
//! use splitfield::factor::yun;
//! use splitfield::prelude::*;
//!
//! let f: Poly<Integers> = "(x + 1)*(x^2 + 1)^3".parse()?;
//! assert_eq!(yun::musser(&f, &Control::new())?.to_string(), "(x + 1) * (x^2 + 1)^3");
//! assert!(yun::yun(&"(x + 1)^3".parse::<Poly<Fp<3>>>()?, &Control::new()).is_err());
//! # Ok::<(), Error>(())
//! ```

use super::main_variable::{Dense, MainVariable, Sparse, content_split};
use super::separable::direct;
use crate::algebra::{Control, Elem, Error, GcdDomain, Result, same_ring};
use crate::factorable::{Factorable, Factorization, GcdAlgorithm, Powers, Solver, SquarefreeAlgorithm};
use crate::modular::univariate_image;
use crate::poly::{MPoly, Poly};

/// The square-free decomposition by Algorithm (a), of Tobey and Horowitz. The content is its unit.
pub fn horowitz<A: GcdDomain>(f: &Poly<A>, control: &Control) -> Result<Factorization<Poly<A>>> {
    dense(f, SquarefreeAlgorithm::Horowitz, control)
}

/// The square-free decomposition by Algorithm (b), of Musser. The content is its unit.
pub fn musser<A: GcdDomain>(f: &Poly<A>, control: &Control) -> Result<Factorization<Poly<A>>> {
    dense(f, SquarefreeAlgorithm::Musser, control)
}

/// The square-free decomposition by Algorithm (c), whose gcds after the first are no larger than
/// the radical. The content is its unit.
pub fn yun<A: GcdDomain>(f: &Poly<A>, control: &Control) -> Result<Factorization<Poly<A>>> {
    dense(f, SquarefreeAlgorithm::Yun, control)
}

/// The square-free decomposition by Algorithm (d), EZSQFR: Musser's loop on one univariate image,
/// and Hensel lifting of each factor out of the radical. It is [`MPoly::squarefree_by`] with
/// [`SquarefreeAlgorithm::Ezsqfr`].
pub fn ezsqfr<R: Factorable, const N: usize>(
    f: &MPoly<R, N>,
    control: &Control,
) -> Result<Factorization<MPoly<R, N>>> {
    f.squarefree_by(SquarefreeAlgorithm::Ezsqfr, control)
}

/// The square-free decomposition by Algorithm (e), which is [`ezsqfr`] with Yun's loop.
pub fn yun_hensel<R: Factorable, const N: usize>(
    f: &MPoly<R, N>,
    control: &Control,
) -> Result<Factorization<MPoly<R, N>>> {
    f.squarefree_by(SquarefreeAlgorithm::YunHensel, control)
}

/// The fail-safe square-free test (Lemma 2). True proves that no factor in which `main` occurs is
/// repeated, and false proves nothing. The point has a coordinate for each variable, and the one for
/// `main` is ignored.
pub fn fail_safe_test<A: GcdDomain, const N: usize>(
    f: &MPoly<A, N>,
    main: usize,
    point: &[Elem<A>],
    control: &Control,
) -> Result<bool> {
    control.run(|| {
        f.require_variable(main)?;
        let mut values = Vec::new();
        for value in point {
            same_ring(f.ring(), value.ring())?;
            values.push(value.canonical_in(f.ring()));
        }

        let variables = f.variable_count();
        if values.len() != variables {
            return Err(Error::invalid(format!("{} values for {variables} variables", values.len())));
        }
        is_separable_at(&f.to_dynamic(), main, &values, control)
    })
}

/// Whether the image of f at a point keeps its degree in `main`, and is separable.
pub(crate) fn is_separable_at<A: GcdDomain>(
    f: &MPoly<A>,
    main: usize,
    point: &[A::Element],
    control: &Control,
) -> Result<bool> {
    let image = univariate_image(f, main, point, control)?;
    let keeps_degree = image.degree() == Some(f.degree_in(main));
    Ok(keeps_degree && image.gcd_with(&image.derivative(), control)?.is_constant())
}

/// The square-free decomposition of any dense polynomial, by (a), (b) or (c).
fn dense<A: GcdDomain>(
    f: &Poly<A>,
    algorithm: SquarefreeAlgorithm,
    control: &Control,
) -> Result<Factorization<Poly<A>>> {
    control.run(|| {
        let (content, primitive) = content_split(f, "square-free decomposition")?;
        let factors = by_gcds(&Dense::without_bisection(f.ring(), control), &primitive, algorithm)?;
        Ok(Factorization::squarefree(content, factors))
    })
}

/// The square-free factors, by the chosen algorithm, of a polynomial that is primitive and normalized
/// in the main variable. `by_lifting` runs (d) or (e), which depend on the ring.
pub(crate) fn sparse<R: Factorable>(
    view: &Sparse<R>,
    f: &MPoly<R>,
    algorithm: SquarefreeAlgorithm,
    by_lifting: &dyn Fn() -> Result<Powers<MPoly<R>>>,
) -> Result<Powers<MPoly<R>>> {
    let lifts = matches!(algorithm, SquarefreeAlgorithm::Ezsqfr | SquarefreeAlgorithm::YunHensel);
    if lifts && f.variable_count() > 1 {
        view.control.announce(algorithm.name());
        require_complete(view, f, by_lifting()?, algorithm)
    } else {
        by_gcds(view, f, algorithm)
    }
}

/// The square-free factors by (a), (b) or (c). With nothing to lift, (d) is (b) and (e) is (c).
fn by_gcds<V: MainVariable>(
    view: &V,
    f: &V::Poly,
    algorithm: SquarefreeAlgorithm,
) -> Result<Powers<V::Poly>> {
    let found = match algorithm {
        SquarefreeAlgorithm::Horowitz => horowitz_loop(view, f)?,
        SquarefreeAlgorithm::Musser | SquarefreeAlgorithm::Ezsqfr => musser_loop(view, f)?,
        _ => {
            view.control().announce("yun");
            direct::yun(view, f)?
        }
    };
    require_complete(view, f, found, algorithm)
}

/// A factor for each multiplicity, by Algorithm (a). `C[i+1]` is the gcd of `C[i]` and its
/// derivative, and `D[i+1] = C[i]/C[i+1]` is the radical of `C[i]`.
fn horowitz_loop<V: MainVariable>(view: &V, f: &V::Poly) -> Result<Powers<V::Poly>> {
    view.control().announce("horowitz");
    let [mut c, mut d, _] = view.cofactors(f, &view.derivative(f))?;

    let mut found = Vec::new();
    while view.degree(&d) > 0 {
        let [next_c, next_d, _] = view.cofactors(&c, &view.derivative(&c))?;
        // This is `d/next_d`, but past a multiplicity of p the radicals need not divide one another.
        let [_, factor, _] = view.cofactors(&d, &next_d)?;
        found.push((factor, found.len() + 1));

        c = next_c;
        d = next_d;
    }
    Ok(found)
}

/// A factor for each multiplicity, by Algorithm (b). `D[i+1]` is the gcd of `C[i]` and the radical `D[i]`.
fn musser_loop<V: MainVariable>(view: &V, f: &V::Poly) -> Result<Powers<V::Poly>> {
    view.control().announce("musser");
    let [mut c, mut d, _] = view.cofactors(f, &view.derivative(f))?;

    let mut found = Vec::new();
    while view.degree(&d) > 0 {
        let [next_d, next_c, factor] = view.cofactors(&c, &d)?;
        found.push((factor, found.len() + 1));

        c = next_c;
        d = next_d;
    }
    Ok(found)
}

/// The factors that are not constant, or an error if they do not make up f. An algorithm can only
/// miss factors or lower multiplicities, so the degrees tell.
fn require_complete<V: MainVariable>(
    view: &V,
    f: &V::Poly,
    found: Powers<V::Poly>,
    algorithm: SquarefreeAlgorithm,
) -> Result<Powers<V::Poly>> {
    if view.degree_of_product(&found) != view.degree(f) {
        return Err(unsupported(algorithm, view.characteristic()));
    }

    let mut proper = Vec::new();
    for (g, multiplicity) in found {
        if view.degree(&g) > 0 {
            proper.push((g, multiplicity));
        }
    }
    Ok(proper)
}

fn unsupported(algorithm: SquarefreeAlgorithm, p: usize) -> Error {
    Error::Unsupported(format!(
        "the {algorithm} algorithm fails in characteristic {p}, where this polynomial has an inseparable \
         factor or a multiplicity of {p} or more: use the default"
    ))
}

/// Lifts a split of a polynomial's image in two coprime parts, or gives `None` at an unlucky point.
pub(crate) type Lift<'a, R> = dyn FnMut(&MPoly<R>, &[Poly<R>]) -> Result<Option<Vec<MPoly<R>>>> + 'a;

/// The square-free factors by Algorithm (d) or (e) at one point, or `None` if it is unlucky.
pub(crate) fn lifting_at<R: Factorable>(
    f: &MPoly<R>,
    (main, point): (usize, &[R::Element]),
    algorithm: SquarefreeAlgorithm,
    lift: &mut Lift<R>,
    control: &Control,
) -> Result<Option<Powers<MPoly<R>>>> {
    if is_separable_at(f, main, point, control)? {
        return Ok(Some(vec![(f.clone(), 1)]));
    }

    // The first gcd is the only one in several variables, and is lifted too.
    let [repeated, mut radical, weighted] =
        R::Solver::cofactors(f, &f.partial(main), GcdAlgorithm::Hensel, control)?;

    let image = |g: &MPoly<R>| univariate_image(g, main, point, control);
    let keeps_degree = image(f)?.degree() == Some(f.degree_in(main));
    if !keeps_degree || !is_separable_at(&radical, main, point, control)? {
        return Ok(None);
    }

    // Beside the radical, Musser's loop carries the repeated part and Yun's the weighted derivative.
    let is_musser = algorithm == SquarefreeAlgorithm::Ezsqfr;
    let mut radical_image = image(&radical)?;
    let mut companion = image(if is_musser { &repeated } else { &weighted })?;

    let mut found = Vec::new();
    let mut multiplicity = 0;
    while !radical_image.is_constant() {
        multiplicity += 1;
        let factor_image;
        if is_musser {
            [radical_image, factor_image, companion] = radical_image.cofactors(&companion, control)?;
        } else {
            let lowered = &companion - radical_image.derivative();
            [factor_image, radical_image, companion] = radical_image.cofactors(&lowered, control)?;
        }

        if radical_image.is_constant() {
            found.push((radical, multiplicity));
            break;
        }
        if !factor_image.is_constant() {
            let lifted = lift(&radical, &[factor_image, radical_image.clone()])?;
            let Some([factor, rest]) = lifted.as_deref() else { return Ok(None) };
            found.push((factor.clone(), multiplicity));
            radical = rest.clone();
        }
    }

    // A point can make a factor meet one that the loop never sees, and so pass for a repeated one.
    let product = MPoly::product_with(f, &found, control)?;
    let divides = f.exact_div_with(&product, usize::MAX, control)?.is_some();
    Ok(divides.then_some(found))
}
