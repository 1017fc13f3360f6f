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

use super::main_variable::{Dense, MainVariable, Sparse};
use super::separable::{content_split, direct};
use crate::algebra::{Control, Elem, Error, GcdDomain, Result, same_ring};
use crate::factorable::{Factorable, Factorization, Powers, SquarefreeAlgorithm};
use crate::modular::univariate_image;
use crate::poly::{MPoly, Poly};

/// Algorithm (a): each `C[i+1]` is the gcd of `C[i]` and its derivative.
fn horowitz_in<V: MainVariable>(view: &V, f: &V::Poly) -> Result<Powers<V::Poly>> {
    view.control().announce("horowitz");
    let ([mut c, mut d, _], mut found) = (view.cofactors(f, &view.derivative(f))?, Vec::new());
    while view.degree(&d) > 0 {
        let [next_c, next_d, _] = view.cofactors(&c, &view.derivative(&c))?;
        // Past a multiplicity of p, the radicals need not divide one another.
        let [_, factor, _] = view.cofactors(&d, &next_d)?;
        found.push((factor, found.len() + 1));
        (c, d) = (next_c, next_d);
    }
    Ok(found)
}

/// Algorithm (b): each `D[i+1]` is the gcd of `C[i]` and the radical `D[i]`.
fn musser_in<V: MainVariable>(view: &V, f: &V::Poly) -> Result<Powers<V::Poly>> {
    view.control().announce("musser");
    let ([mut c, mut d, _], mut found) = (view.cofactors(f, &view.derivative(f))?, Vec::new());
    while view.degree(&d) > 0 {
        let factor;
        [d, c, factor] = view.cofactors(&c, &d)?;
        found.push((factor, found.len() + 1));
    }
    Ok(found)
}

/// Each algorithm can only miss factors or lower multiplicities, so the degrees tell if it held.
fn checked<V: MainVariable>(
    view: &V,
    f: &V::Poly,
    mut found: Powers<V::Poly>,
    algorithm: SquarefreeAlgorithm,
) -> Result<Powers<V::Poly>> {
    found.retain(|(g, _)| view.degree(g) > 0);
    if found.iter().map(|(g, multiplicity)| view.degree(g) * multiplicity).sum::<usize>() == view.degree(f) {
        return Ok(found);
    }
    let p = view.characteristic();
    Err(Error::Unsupported(format!(
        "the {algorithm} algorithm fails in characteristic {p}, where this polynomial has an inseparable factor or a multiplicity of {p} or more: use the default"
    )))
}

fn directly<V: MainVariable>(
    view: &V,
    f: &V::Poly,
    algorithm: SquarefreeAlgorithm,
) -> Result<Powers<V::Poly>> {
    let found = match algorithm {
        SquarefreeAlgorithm::Horowitz => horowitz_in(view, f)?,
        SquarefreeAlgorithm::Musser | SquarefreeAlgorithm::Ezsqfr => musser_in(view, f)?,
        _ => {
            view.control().announce("yun");
            direct::yun(view, f)?
        }
    };
    checked(view, f, found, algorithm)
}

fn dense<A: GcdDomain>(
    f: &Poly<A>,
    algorithm: SquarefreeAlgorithm,
    control: &Control,
) -> Result<Factorization<Poly<A>>> {
    let [content, primitive] = content_split(f, "square-free decomposition")?;
    Ok(Factorization::squarefree(content, directly(&Dense(f.ring(), control), &primitive, algorithm)?))
}

/// Algorithm (a), of Tobey and Horowitz. The content is the unit of the result.
pub fn horowitz<A: GcdDomain>(f: &Poly<A>, control: &Control) -> Result<Factorization<Poly<A>>> {
    dense(f, SquarefreeAlgorithm::Horowitz, control)
}

/// Algorithm (b), of Musser. The content is the unit of the result.
pub fn musser<A: GcdDomain>(f: &Poly<A>, control: &Control) -> Result<Factorization<Poly<A>>> {
    dense(f, SquarefreeAlgorithm::Musser, control)
}

/// Algorithm (c), whose gcds after the first are no larger than the radical. The content is the
/// unit of the result.
pub fn yun<A: GcdDomain>(f: &Poly<A>, control: &Control) -> Result<Factorization<Poly<A>>> {
    dense(f, SquarefreeAlgorithm::Yun, control)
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
    f.require_variable(main)?;
    point.iter().try_for_each(|value| same_ring(f.ring(), value.ring()))?;
    if point.len() != f.variable_count() {
        return Err(Error::invalid(format!("{} values for {} variables", point.len(), f.variable_count())));
    }
    is_separable_at(
        &f.to_dynamic(),
        main,
        &point.iter().map(|value| value.canonical_in(f.ring())).collect::<Vec<_>>(),
        control,
    )
}

pub(crate) fn is_separable_at<A: GcdDomain>(
    f: &MPoly<A>,
    main: usize,
    point: &[A::Element],
    control: &Control,
) -> Result<bool> {
    let image = univariate_image(f, main, point, control)?;
    Ok(image.degree() == Some(f.degree_in(main))
        && image.gcd_with(&image.derivative(), control)?.is_constant())
}

/// Algorithm (d), EZSQFR: Musser's loop on one univariate image, and Hensel lifting of each factor
/// out of the radical. It is [`MPoly::squarefree_by`] with [`SquarefreeAlgorithm::Ezsqfr`].
pub fn ezsqfr<R: Factorable, const N: usize>(
    f: &MPoly<R, N>,
    control: &Control,
) -> Result<Factorization<MPoly<R, N>>> {
    f.squarefree_by(SquarefreeAlgorithm::Ezsqfr, control)
}

/// Algorithm (e): the same with Yun's loop.
pub fn yun_hensel<R: Factorable, const N: usize>(
    f: &MPoly<R, N>,
    control: &Control,
) -> Result<Factorization<MPoly<R, N>>> {
    f.squarefree_by(SquarefreeAlgorithm::YunHensel, control)
}

/// The chosen algorithm on a polynomial that is primitive and normalized in the main variable.
/// `by_lifting` runs (d) or (e), which depend on the ring.
pub(crate) fn sparse<R: Factorable>(
    view: &Sparse<R>,
    f: &MPoly<R>,
    algorithm: SquarefreeAlgorithm,
    by_lifting: &dyn Fn() -> Result<Powers<MPoly<R>>>,
) -> Result<Powers<MPoly<R>>> {
    match algorithm {
        SquarefreeAlgorithm::Ezsqfr | SquarefreeAlgorithm::YunHensel if f.variable_count() > 1 => {
            view.control.announce(algorithm.name());
            checked(view, f, by_lifting()?, algorithm)
        }
        _ => directly(view, f, algorithm),
    }
}

/// Lifts a split of a polynomial's image in two coprime parts, or fails at an unlucky point.
pub(crate) type Lift<'a, R> = dyn FnMut(&MPoly<R>, &[Poly<R>]) -> Result<Option<Vec<MPoly<R>>>> + 'a;

/// Algorithms (d) and (e) at one point. `None` if it is unlucky.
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
    let [repeated, mut radical, weighted] =
        Sparse { ring: f.ring(), variable: main, control }.cofactors(f, &f.partial(main))?;
    let image = |g: &MPoly<R>| univariate_image(g, main, point, control);
    if image(f)?.degree() != Some(f.degree_in(main)) || !is_separable_at(&radical, main, point, control)? {
        return Ok(None);
    }
    let is_musser = algorithm == SquarefreeAlgorithm::Ezsqfr;
    let (mut rest, mut other, mut found) =
        (image(&radical)?, image(if is_musser { &repeated } else { &weighted })?, Vec::new());
    for multiplicity in 1.. {
        let piece;
        if rest.is_constant() {
            break;
        } else if is_musser {
            [rest, piece, other] = rest.cofactors(&other, control)?;
        } else {
            [piece, rest, other] = rest.cofactors(&(&other - rest.derivative()), control)?;
        }
        if rest.is_constant() {
            found.push((radical.clone(), multiplicity));
        } else if !piece.is_constant() {
            let Some(Ok([factor, remaining])) =
                lift(&radical, &[piece, rest.clone()])?.map(<[_; 2]>::try_from)
            else {
                return Ok(None);
            };
            found.push((factor, multiplicity));
            radical = remaining;
        }
    }
    // A point can make a factor meet one that the loop never sees, and so pass for a repeated one.
    let product = MPoly::product_with(f, &found, control)?;
    Ok(f.exact_div_with(&product, usize::MAX, control)?.map(|_| found))
}
