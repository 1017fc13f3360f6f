//! Factorization over the algebraic closure, in any number of variables.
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

use rand::RngExt;

use super::perfect::{Closure, PerfectField, Request, require_perfect, root_field};
use super::pieces::Scope;
use super::{critical, gao, residues, spans};
use crate::algebra::{Control, Elem, Field, Result};
use crate::cutoffs;
use crate::extension::Extension;
use crate::factorable::{AbsoluteAlgorithm, Factorable};
use crate::kernel::word::gcd::integer_gcd;
use crate::modular::{large_primes, univariate_image};
use crate::poly::{BiPoly, MPoly, Poly};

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
        let (f, field) = (f.to_dynamic(), f.ring());
        require_perfect(field)?;
        crate::extension::require_irreducible(&Poly::variable_over(field.clone()), generator, control)?;
        let rational = match algorithm {
            AbsoluteAlgorithm::Auto => f.factor_with(control)?,
            AbsoluteAlgorithm::Critical => critical::factor(&f, control)?,
            AbsoluteAlgorithm::Gao => gao::factor(&f, control)?,
        };
        let entry = |(norm, multiplicity): (MPoly<K>, usize)| {
            let factor = one_factor(&norm, algorithm, control)?.normalized();
            let conjugates = norm.total_degree().zip(factor.total_degree()).map_or(1, |(all, one)| all / one);
            let coordinates = |c: &Poly<K>| c.coefficients.clone();
            let (minimal, coefficients) = spans::primitive_element(
                (field, factor.ring()),
                &factor.coefficients,
                conjugates,
                &coordinates,
                control,
            )?;
            let polynomial =
                factor.with_coefficients(&Extension::of_irreducible(&minimal, generator), coefficients);
            Ok(AbsoluteFactor { polynomial, norm: norm.normalized(), multiplicity })
        };
        Ok(AbsoluteFactorization {
            unit: f.leading_coefficient(),
            factors: rational.into_iter().map(entry).collect::<Result<_>>()?,
        })
    })
}

/// An absolute factor of an irreducible f, over any field that holds it.
fn one_factor<K: PerfectField>(
    f: &MPoly<K>,
    algorithm: AbsoluteAlgorithm,
    control: &Control,
) -> Result<MPoly<Extension<K>>> {
    let (field, variables) = (f.ring(), f.occurring_variables());
    let over = |modulus: &Poly<K>| f.map_stored(&root_field(modulus), |c| Poly::constant(field, c.clone()));
    // Over a perfect field an irreducible polynomial is separable in some variable.
    let y = variables.iter().copied().rfind(|&v| !f.partial(v).is_zero()).expect("f is no p-th power");
    if variables.len() == 1 {
        let roots = root_field(&f.dense_in(y, control)?);
        return Ok(MPoly::unit_vector(&roots, y, f.variable_count()) - &roots.generator());
    } else if algorithm != AbsoluteAlgorithm::Auto {
        let x = variables[0] + variables[1] - y;
        let curve: BiPoly<K> = f.dense_bivariate(x, y, control)?;
        let basis = match algorithm {
            AbsoluteAlgorithm::Gao => gao::Spaces::new(&curve, control)?.h(),
            _ => critical::Spaces::new(&curve, Scope::Absolute, 0, control)?.constant_numerators(control)?,
        };
        let factor = residues::absolute_factor(&curve, &basis, control)?;
        return Ok(factor.map_exponents(f.variable_count(), |old, new| [new[x], new[y]] = [old[0], old[1]]));
    }
    let trivial = Poly::variable_over(field.clone());
    if vertex_bound(f) == 1 || is_proved_by_reduction(f, y, control)? {
        return Ok(over(&trivial));
    }
    let is_finite = K::Closure::order(field).is_some();
    let modulus = match smooth_points(f, y, !is_finite, control)? {
        (1, _) => return Ok(over(&trivial)),
        (_, Some(point)) if !is_finite => point,
        (bound, _) => K::Closure::irreducible(field, bound, control)?,
    };
    let factors = K::Closure::over_extension(Request::Factors(&over(&modulus)), control)?;
    Ok(factors.into_iter().map(|(g, _)| g).min_by_key(MPoly::total_degree).expect("f is not constant"))
}

/// A multiple of the number of conjugates. They share a Newton polytope, so it divides each vertex.
fn vertex_bound<K: Field>(f: &MPoly<K>) -> usize {
    let ends = f.exponents(0).chain(f.exponents(f.term_count() - 1));
    ends.chain(f.degrees()).chain(f.total_degree()).fold(0, integer_gcd)
}

/// A smooth point lies on one absolute factor, so its field contains that factor's. This gives a
/// multiple of the number of conjugates, and the minimal polynomial of the point of least degree.
fn smooth_points<K: Field + Factorable>(
    f: &MPoly<K>,
    y: usize,
    needs_point: bool,
    control: &Control,
) -> Result<(usize, Option<Poly<K>>)> {
    let (mut bound, mut best, mut rng) = (vertex_bound(f), None::<Poly<K>>, control.random());
    let mut attempt = 0;
    while bound > 1 && (attempt < cutoffs::smooth_point_fibres() || needs_point && best.is_none()) {
        let range = attempt as i64;
        let point: Vec<_> = (0..f.variable_count())
            .map(|_| f.ring().small_integer(rng.random_range(-range..=range)))
            .collect();
        let fibre = univariate_image(f, y, &point, control)?;
        if !fibre.is_constant() {
            for (g, _) in fibre.factor_with(control)?.into_iter().filter(|factor| factor.1 == 1) {
                bound = integer_gcd(bound, g.deg());
                best = best.filter(|known| known.deg() <= g.deg()).or(Some(g));
            }
        }
        control.check()?;
        attempt += 1;
    }
    Ok((bound, best))
}

/// Over Q the fibres are irreducible and tell nothing, but those of an image modulo a prime do.
fn is_proved_by_reduction<K: PerfectField>(f: &MPoly<K>, y: usize, control: &Control) -> Result<bool> {
    let image = large_primes().next().and_then(|prime| K::Closure::reduction(f, prime));
    let Some(image) = image.filter(|image| image.total_degree() == f.total_degree()) else {
        return Ok(false);
    };
    Ok(image.is_irreducible_with(control)? && smooth_points(&image, y, false, control)?.0 == 1)
}
