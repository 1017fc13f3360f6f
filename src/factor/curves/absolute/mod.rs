//! Factorization over the algebraic closure of a [perfect](PerfectField) field K, in any number of
//! variables.
//!
//! The absolute factors of a polynomial that is irreducible over K are conjugate, so one stands for
//! all. By default it is found by factoring over the field of a smooth point, and in two variables
//! it can also come from the spaces of [Weimann](super::critical) or [Gao](super::gao). It is then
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

mod conjugates;

use super::perfect::{Closure, PerfectField, Request, extended, require_perfect, root_field};
use super::pieces::Scope;
use super::{critical, gao, primitive_element, residues};
use crate::algebra::{Control, Elem, Field, Result};
use crate::extension::{Extension, require_irreducible};
use crate::factorable::AbsoluteAlgorithm;
use crate::poly::{MPoly, Poly};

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
    let presentation = primitive_element::find(
        norm.ring(),
        factor.ring(),
        &factor.coefficients,
        conjugates,
        &|c: &Poly<K>| c.coefficients.clone(),
        control,
    )?;

    let field = Extension::of_irreducible(&presentation.minimal, generator);
    Ok(factor.with_coefficients(&field, presentation.elements))
}

/// An absolute factor of an irreducible f, over any field that holds it.
fn one_factor<K: PerfectField>(
    f: &MPoly<K>,
    algorithm: AbsoluteAlgorithm,
    control: &Control,
) -> Result<MPoly<Extension<K>>> {
    // Over a perfect field an irreducible polynomial is separable in some variable.
    let variables = f.occurring_variables();
    let y = variables.iter().copied().rfind(|&v| !f.partial(v).is_zero()).expect("f is no p-th power");

    if variables.len() == 1 {
        let field = root_field(&f.dense_in(y, control)?);
        return Ok(MPoly::unit_vector(&field, y, f.variable_count()) - &field.generator());
    }
    if algorithm == AbsoluteAlgorithm::Auto {
        return by_factoring_over_extension(f, y, control);
    }

    // The other algorithms have refused more than two variables already.
    let x = if y == variables[0] { variables[1] } else { variables[0] };
    let dense = f.dense_bivariate(x, y, control)?;
    let basis = if algorithm == AbsoluteAlgorithm::Gao {
        gao::Spaces::new(&dense, control)?.h()
    } else {
        critical::Spaces::new(&dense, Scope::Absolute, 0, control)?.constant_numerators(control)?
    };

    let factor = residues::absolute_factor(&dense, &basis, control)?;
    Ok(factor.map_exponents(f.variable_count(), |old, new| {
        new[x] = old[0];
        new[y] = old[1];
    }))
}

/// An absolute factor of an irreducible f that is separable in y: a factor of least degree over an
/// extension that is known to hold one.
fn by_factoring_over_extension<K: PerfectField>(
    f: &MPoly<K>,
    y: usize,
    control: &Control,
) -> Result<MPoly<Extension<K>>> {
    let Some(modulus) = conjugates::splitting_modulus(f, y, control)? else {
        let trivial = root_field(&Poly::variable_over(f.ring().clone()));
        return Ok(extended(f, &trivial));
    };

    let over_extension = extended(f, &root_field(&modulus));
    let factors = K::Closure::over_extension(Request::Factors(&over_extension), control)?;
    let (least, _) = factors.into_iter().min_by_key(|(g, _)| g.total_degree()).expect("f is not constant");
    Ok(least)
}
