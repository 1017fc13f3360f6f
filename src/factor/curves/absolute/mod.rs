//! Factorization over the algebraic closure of a [perfect](PerfectField) field K, in any number of
//! variables.
//!
//! The absolute factors of a polynomial that is irreducible over K are conjugate, so one stands for
//! all. By default it comes from primes that split its field if K is a number field, and otherwise from
//! factoring over an extension that a smooth point shows. In two variables it can
//! also come from the spaces of [Weimann](super::critical) or [Gao](super::gao). It is then
//! written over the field that its coefficients generate.
//!
//! ```
//! use splitfield::factor::{AbsoluteAlgorithm, absolute};
//! use splitfield::prelude::*;
//!
//! let f: MPoly<Fp<7>, 2> = "x^2 + y^2".parse()?;
//! let found = absolute::factor(&f, "i", AbsoluteAlgorithm::Auto, &Control::new())?;
//! let line = &found.factors()[0].polynomial;
//! assert_eq!(line.to_string(), "x + i*y");
//! assert_eq!(line.ring().modulus().display_with("i").to_string(), "i^2 + 1");
//! # Ok::<(), Error>(())
//! ```

mod by_places;
mod conjugates;
mod number_fields;
mod small_generator;

use super::perfect::{Closure, PerfectField, Request, extended, require_perfect, root_field};
use super::pieces::Scope;
use super::{critical, gao, primitive_element, residues};
use crate::algebra::tuning::PolyMethods;
use crate::algebra::{Control, Elem, Field, Result, Ring};
use crate::extension::simple::{coordinates, with_coordinates};
use crate::extension::{Extension, require_irreducible};
use crate::factor::dispatch::variables::Occurring;
use crate::factor::shortcuts::substitutions;
use crate::factorable::AbsoluteAlgorithm;
use crate::kernel::word::gcd::integer_gcd;
use crate::poly::{MPoly, Poly};
use crate::ring::{Rational, Rationals};

/// One absolutely irreducible factor, which stands for its conjugates too.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct AbsoluteFactor<K: Field> {
    /// The monic factor over its field of definition, which is its [`ring`](MPoly::ring).
    pub polynomial: MPoly<Extension<K>>,
    /// The product of the conjugates, which is monic and irreducible over K.
    pub norm: MPoly<K>,
    /// The multiplicity of each conjugate.
    pub multiplicity: usize,
}

/// A polynomial as a constant times powers of the norms of absolutely irreducible factors.
#[derive(Clone, Debug, PartialEq)]
pub struct AbsoluteFactorization<K: Field> {
    unit: Elem<K>,
    factors: Vec<AbsoluteFactor<K>>,
}

impl<K: Field> AbsoluteFactorization<K> {
    /// The leading coefficient.
    pub fn unit(&self) -> &Elem<K> {
        &self.unit
    }

    /// One entry for each factor over K, in the order of [`MPoly::factor`].
    pub fn factors(&self) -> &[AbsoluteFactor<K>] {
        &self.factors
    }

    /// The number of distinct absolutely irreducible factors, conjugates included.
    pub fn count(&self) -> usize {
        self.factors.iter().map(|factor| factor.polynomial.ring().modulus().deg()).sum()
    }
}

/// The absolute factors of any non-zero polynomial. Each field of definition has a generator of the
/// given name. The result does not depend on the algorithm.
pub fn factor<K: PerfectField, const N: usize>(
    f: &MPoly<K, N>,
    generator: &str,
    algorithm: AbsoluteAlgorithm,
    control: &Control,
) -> Result<AbsoluteFactorization<K>> {
    control.run(|| {
        let field = f.ring();
        require_perfect(field)?;
        // The variable is irreducible, so this checks only the generator's name.
        require_irreducible(&Poly::variable_over(field.clone()), generator, control)?;

        let f = f.to_dynamic();
        let rational = match algorithm {
            AbsoluteAlgorithm::Auto => f.factor_with(control)?,
            AbsoluteAlgorithm::Critical => critical::factor(&f, control)?,
            AbsoluteAlgorithm::Gao => gao::factor(&f, control)?,
        };

        let mut factors = Vec::new();
        for (norm, multiplicity) in rational {
            let factor = one_factor(&norm, algorithm, control)?.normalized();
            let polynomial = over_field_of_definition(&factor, &norm, generator, control)?;
            factors.push(AbsoluteFactor { polynomial, norm: norm.normalized(), multiplicity });
        }
        Ok(AbsoluteFactorization { unit: f.leading_coefficient(), factors })
    })
}

/// A monic absolute factor of `norm`, written over the field that its coefficients generate.
fn over_field_of_definition<K: Field>(
    factor: &MPoly<Extension<K>>,
    norm: &MPoly<K>,
    generator: &str,
    control: &Control,
) -> Result<MPoly<Extension<K>>> {
    let conjugates = match (norm.total_degree(), factor.total_degree()) {
        (Some(of_all), Some(of_one)) => of_all / of_one,
        _ => 1,
    };
    let (base, large) = (norm.ring(), factor.ring());
    let coordinates = |c: &Poly<K>| c.coefficients.clone();
    let mut generators = Vec::new();
    if steps_over_rationals(base).is_some_and(|steps| steps.is_empty()) && conjugates > 1 {
        generators.push(small_generator(factor, conjugates, control)?);
    }
    generators.extend_from_slice(&factor.coefficients);
    let mut presentation =
        primitive_element::find(base, large, &generators, conjugates, &coordinates, control)?;
    presentation.elements.drain(..generators.len() - factor.term_count());

    let field = Extension::of_irreducible(&presentation.minimal, generator);
    Ok(factor.with_coefficients(&field, presentation.elements))
}

/// The steps of a field over Q, if it is a number field.
fn steps_over_rationals<K: Field>(field: &K) -> Option<Vec<Vec<Rational>>> {
    if const { K::OVER_RATIONALS.is_possible() } {
        field.tuned_methods().steps_over_rationals()
    } else {
        None
    }
}

/// A generator with a small minimal polynomial, of the field of this degree over Q that a monic factor's
/// coefficients generate. It depends only on those.
fn small_generator<K: Field>(
    factor: &MPoly<Extension<K>>,
    degree: usize,
    control: &Control,
) -> Result<Poly<K>> {
    let (large, base) = (factor.ring(), factor.ring().base());
    let own = |c: &Poly<K>| c.coefficients.clone();
    let mut best: Option<(usize, Poly<K>)> = None;
    for (candidate, minimal) in
        primitive_element::first_generators(base, large, &factor.coefficients, degree, &own, control)?
    {
        let (size, change) =
            small_generator::best(&minimal.map_stored(&Rationals, |c| coordinates(base, c).swap_remove(0)));
        if best.as_ref().is_none_or(|(least, _)| size < *least) {
            let [scale, shift] = change.map(|c| with_coordinates(base, &[c]));
            best = Some((size, candidate.scaled(&scale) + Poly::constant(base, shift)));
        }
    }
    Ok(best.expect("there is a generator").1)
}

/// An absolute factor of an irreducible f, over any field that holds it.
fn one_factor<K: PerfectField>(
    f: &MPoly<K>,
    algorithm: AbsoluteAlgorithm,
    control: &Control,
) -> Result<MPoly<Extension<K>>> {
    let variables = f.occurring_variables();
    if algorithm == AbsoluteAlgorithm::Auto || variables.len() == 1 {
        let occurring = Occurring::among(&[&f.degrees()]);
        return Ok(occurring.expand(by_default(&occurring.compress(f), control)?));
    }
    let y = separable_variable(f);

    // The other algorithms have refused more than two variables already.
    let x = if y == variables[0] { variables[1] } else { variables[0] };
    let dense = f.dense_bivariate(x, y, control)?;
    let basis = if algorithm == AbsoluteAlgorithm::Gao {
        gao::Spaces::of_piece(&dense, control)?.h()
    } else {
        critical::Spaces::of_piece(&dense, Scope::Absolute, 0, control)?.constant_numerators(control)?
    };

    let factor = residues::absolute_factor(&dense, &basis, control)?;
    Ok(factor.map_exponents(f.variable_count(), |old, new| {
        new[x] = old[0];
        new[y] = old[1];
    }))
}

/// The last variable in which f is separable. Over a perfect field an irreducible polynomial has one.
fn separable_variable<K: Field>(f: &MPoly<K>) -> usize {
    (0..f.variable_count()).rfind(|&v| !f.partial(v).is_zero()).expect("f is no p-th power")
}

/// An absolute factor of an irreducible f in which all the variables occur.
fn by_default<K: PerfectField>(f: &MPoly<K>, control: &Control) -> Result<MPoly<Extension<K>>> {
    let itself = || extended(f, &root_field(&Poly::variable_over(f.ring().clone())));
    if conjugates::vertex_bound(f) == 1 {
        return Ok(itself());
    } else if let Some(binomial) = on_segment(f, control)? {
        return Ok(binomial);
    } else if substitutions::is_homogeneous(f) {
        let last = f.variable_count() - 1;
        let affine = one_factor(&substitutions::dehomogenized(f, last), AbsoluteAlgorithm::Auto, control)?;
        return Ok(substitutions::homogenized(&affine, last));
    }

    let y = separable_variable(f);
    if const { K::OVER_RATIONALS.is_possible() }
        && let Some(steps) = steps_over_rationals(f.ring())
    {
        return Ok(number_fields::factor(f, y, &steps, control)?.unwrap_or_else(itself));
    }

    // Over an extension that is known to hold an absolute factor, one of least degree is that.
    let Some(modulus) = conjugates::splitting_modulus(f, y, control)? else { return Ok(itself()) };
    let factors = K::Closure::over_extension(Request::Factors(&extended(f, &root_field(&modulus))), control)?;
    let (least, _) = factors.into_iter().min_by_key(|(g, _)| g.total_degree()).expect("f is not constant");
    Ok(least)
}

/// The factor `u - ζ·v` of an irreducible f that is a form in two coprime monomials u and v, as a binomial and
/// a form in two variables are. f has two or more terms.
fn on_segment<K: Field>(f: &MPoly<K>, control: &Control) -> Result<Option<MPoly<Extension<K>>>> {
    // No variable divides f, so its outer terms are the powers of u and of v.
    let ends = [0, f.term_count() - 1].map(|term| f.exponents(term).collect::<Vec<_>>());
    let degree = ends.concat().into_iter().fold(0, integer_gcd);
    let [u, v] = ends.map(|end| end.iter().map(|exponent| exponent / degree).collect::<Vec<_>>());
    let first = u.iter().position(|&exponent| exponent > 0).expect("f is not constant");

    for term in 0..f.term_count() {
        let power = f.exponent(term, first) / u[first];
        let expected = u.iter().zip(&v).map(|(i, j)| power * i + degree.saturating_sub(power) * j);
        if v[first] > 0 || !f.exponents(term).eq(expected) {
            return Ok(None);
        }
    }

    let form = f.map_exponents(1, |old, new| new[0] = old[first] / u[first]);
    let field = root_field(&form.dense_in(0, control)?);
    Ok(Some(MPoly::monomial(&field, &u, field.one()) - MPoly::monomial(&field, &v, field.generator().value)))
}
