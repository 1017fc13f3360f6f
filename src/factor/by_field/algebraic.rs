//! Factoring over `K[α]` for an infinite K: by norms if α is separable, and by p-th powers if not.

use crate::algebra::{Control, Field, PthRoots, Result, Ring, kind};
use crate::extension::{AlgebraicField, Extension};
use crate::factor::dispatch::{Isomorphism, Road, Steps, forward_solver};
use crate::factorable::{Algorithm, Factorable, GcdAlgorithm, Solver};
use crate::gcd::content;
use crate::poly::{Cofactors, MPoly, Poly, Terms};

/// A field whose algebraic extensions take the general route.
pub trait InfiniteBase: Field<Kind: kind::Kind<Algebraic = kind::Algebraic>> + Factorable {}

impl<K: Field<Kind: kind::Kind<Algebraic = kind::Algebraic>> + Factorable> InfiniteBase for K {}

/// A level of a tower, and its run-time twin.
struct ToTwin<'a, F: AlgebraicField>(&'a F, Extension<F::Below>);

impl<F: AlgebraicField<Below: InfiniteBase>> Isomorphism<F> for ToTwin<'_, F> {
    type Target = Extension<F::Below>;
    type Solver = Road<OverExtension>;

    fn source(&self) -> &F {
        self.0
    }
    fn target(&self) -> &Self::Target {
        &self.1
    }
    fn forth(&self, elements: &Vec<F::Element>) -> Vec<Poly<F::Below>> {
        elements.iter().map(|c| self.0.to_below(c)).collect()
    }
    fn back(&self, elements: &Vec<Poly<F::Below>>) -> Vec<F::Element> {
        elements.iter().map(|c| self.0.with_below(c.clone())).collect()
    }
}

macro_rules! in_twin {
    ($field:expr, $control:ident, $method:ident $arguments:tt) => {
        ToTwin($field, $field.extension()).$method $arguments
    };
}

impl<F: AlgebraicField<Kind = kind::Algebraic, Below: InfiniteBase>> Solver<F> for kind::Algebraic {
    forward_solver!(
        #[inline]
        F,
        in_twin
    );
}

/// The steps over an algebraic extension of an infinite field.
enum OverExtension {}

impl<F: AlgebraicField<Kind = kind::Algebraic, Below: InfiniteBase>> Steps<F> for OverExtension {
    fn factor_univariate(f: &Poly<F>, control: &Control) -> Result<Vec<Poly<F>>> {
        if f.deg() == 1 {
            return Ok(vec![f.clone()]);
        }
        let factors = Self::factor_separable(&MPoly::from_dense(f, 0, 1), 0, Algorithm::Auto, control)?;
        factors.iter().map(|g| g.dense_in(0, control)).collect()
    }

    fn factor_separable(
        f: &MPoly<F>,
        main: usize,
        algorithm: Algorithm,
        control: &Control,
    ) -> Result<Vec<MPoly<F>>> {
        if f.ring().extension().modulus().derivative().is_zero() {
            by_powers(f, main, algorithm, control)
        } else {
            by_norms(f, main, algorithm, control)
        }
    }

    fn cofactors(
        a: &MPoly<F>,
        b: &MPoly<F>,
        _: GcdAlgorithm,
        control: &Control,
    ) -> Result<Cofactors<MPoly<F>>> {
        let main = (0..a.variable_count()).min_by_key(|&v| a.degree_in(v).min(b.degree_in(v))).unwrap_or(0);
        let [[a_content, left], [b_content, right]] =
            [content::content_split(a, main, control)?, content::content_split(b, main, control)?];
        let content = content::gcd_of_all(vec![a_content, b_content], control)?;
        let gcd = (by_interpolation([&left, &right], main, control)? * content).primitive_part();
        Ok([gcd.clone(), a.exact_quotient(&gcd), b.exact_quotient(&gcd)])
    }
}

/// Brown's gcd of two polynomials that are primitive in `main`, from values of one other variable.
fn by_interpolation<F: Field + Factorable>(
    [a, b]: [&MPoly<F>; 2],
    main: usize,
    control: &Control,
) -> Result<MPoly<F>> {
    control.announce("brown");
    let (field, x) = (a.ring(), usize::from(main == 0));
    let lead =
        |f: &MPoly<F>| f.split_by(main).into_iter().max_by_key(|part| part.0).expect("f is not zero").1;
    let gcd = |f: &MPoly<F>, g: &MPoly<F>| {
        F::Solver::cofactors(f, g, GcdAlgorithm::Auto, control).map(|[gcd, ..]| gcd)
    };
    let (scale, variable) = (gcd(&lead(a), &lead(b))?, MPoly::unit_vector(field, x, a.variable_count()));
    let (mut degree, mut interpolant, mut vanishing) = (usize::MAX, a.zero_like(), a.one_like());
    for point in shifts(field) {
        let values: Vec<_> = (0..a.variable_count()).map(|v| (v == x).then(|| point.clone())).collect();
        let scale = scale.specialized(&values);
        if scale.is_zero() {
            continue;
        }
        let image = gcd(&a.specialized(&values), &b.specialized(&values))?;
        // An unlucky point gives too high a degree.
        if image.degree_in(main) == 0 {
            return Ok(a.one_like());
        } else if image.degree_in(main) < degree {
            (degree, interpolant, vanishing) = (image.degree_in(main), a.zero_like(), a.one_like());
        }
        let scaled = (scale * &image).exact_div(&lead(&image));
        let Some(scaled) = scaled.filter(|_| image.degree_in(main) == degree) else { continue };
        let error = scaled - interpolant.specialized(&values);
        if error.is_zero() {
            let [_, candidate] = content::content_split(&interpolant.normalized(), main, control)?;
            if a.exact_div(&candidate).is_some() && b.exact_div(&candidate).is_some() {
                return Ok(candidate);
            }
        }
        interpolant += error.exact_quotient(&vanishing.specialized(&values)) * &vanishing;
        vanishing *= &variable - a.constant_like(point);
    }
    unreachable!("the field is infinite")
}

/// Distinct elements of an infinite field, the simplest first. In characteristic p they are
/// polynomials in a transcendental generator, which any derivation gives away.
fn shifts<K: Field + PthRoots>(field: &K) -> impl Iterator<Item = K::Element> {
    let p = Some(field.characteristic().saturating_usize()).filter(|&p| p > 0).unwrap_or(usize::MAX);
    let is_transcendental = |t: &K::Element| field.derivatives(t).iter().any(|image| !field.is_zero(image));
    let mut generators = field.generators().into_iter().map(|(_, value)| value).filter(|_| p < usize::MAX);
    let t = generators.find(is_transcendental).unwrap_or_else(|| field.zero());
    (0usize..).map(move |n| {
        let digits = std::iter::successors(Some(n), |n| (*n >= p).then(|| n / p)).map(|n| (n % p) as i64);
        Poly::from_integers(field.clone(), digits).at(&t)
    })
}

/// The product of the conjugates of f, as the resultant with the modulus in one more variable.
fn norm<F: AlgebraicField<Below: Factorable>>(f: &MPoly<F>, control: &Control) -> Result<MPoly<F::Below>> {
    let (extension, count) = (f.ring().extension(), f.variable_count());
    let mut terms = Terms::new(extension.base(), count + 1);
    f.for_each_term(|exponents, c| {
        f.ring()
            .to_below(c)
            .coefficients
            .into_iter()
            .enumerate()
            .for_each(|(power, c)| terms.push(&[exponents, &[power][..]].concat(), c));
    });
    let resultant = <F::Below as Factorable>::Solver::resultant(
        &MPoly::from_dense(extension.modulus(), count, count + 1),
        &terms.finish(),
        count,
        control,
    )?;
    Ok(resultant.map_exponents(count, |old, new| new.copy_from_slice(&old[..count])))
}

/// Trager's method. Once a shift makes the norm square-free, each of its factors holds one factor of f.
fn by_norms<F: AlgebraicField<Below: Factorable> + Factorable>(
    f: &MPoly<F>,
    main: usize,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Vec<MPoly<F>>> {
    control.announce("trager");
    let (field, extension) = (f.ring(), f.ring().extension());
    let (base, y) = (extension.base(), MPoly::unit_vector(field, main, f.variable_count()));
    let is_over_base =
        extension.modulus().deg() > 1 && f.coefficients.iter().all(|c| field.to_below(c).is_constant());
    for shift in shifts(base).skip(usize::from(is_over_base)) {
        let offset = f.constant_like(field.with_below(extension.generator().value.scaled(&shift)));
        let mut shifted = f.substitute_with(main, &(&y - &offset), control)?;
        let factors =
            <F::Below as Factorable>::Solver::factor(&norm(&shifted, control)?, algorithm, control)?;
        if factors.iter().any(|&(_, multiplicity)| multiplicity > 1) {
            continue;
        } else if factors.len() == 1 {
            return Ok(vec![f.clone()]);
        }
        let (mut found, mut factors) = (Vec::new(), factors);
        factors.sort_by_key(|(g, _)| g.term_count());
        for (g, _) in &factors[..factors.len() - 1] {
            let factor;
            [factor, shifted, _] = shifted.cofactors_with(
                &g.map_stored(field, |c| field.with_below(Poly::constant(base, c.clone()))),
                control,
            )?;
            found.push(factor);
        }
        found.push(shifted);
        return found
            .iter()
            .map(|g| Ok(g.substitute_with(main, &(&y + &offset), control)?.primitive_part()))
            .collect();
    }
    unreachable!("only finitely many shifts fail for a separable polynomial")
}

/// With modulus `m(z^p)`, the p-th powers of the field lie in the smaller field `K[α^p]`, whose modulus
/// is m. A separable polynomial splits no further in a purely inseparable extension, so raising the
/// coefficients to the power p, factoring there, and taking roots again gives the factors.
fn by_powers<F: AlgebraicField<Kind = kind::Algebraic, Below: InfiniteBase>>(
    f: &MPoly<F>,
    main: usize,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Vec<MPoly<F>>> {
    let (field, extension, p) = (f.ring(), f.ring().extension(), f.ring().characteristic());
    let smaller =
        Extension::of_irreducible(&extension.modulus().deflate(p.saturating_usize()), extension.name());
    let raise = |c: &F::Element| {
        smaller.reduce(&field.to_below(c).map_stored(extension.base(), |k| extension.base().pow(k, &p)))
    };
    let factors = OverExtension::factor_separable(&f.map_stored(&smaller, raise), main, algorithm, control)?;
    if factors.len() == 1 {
        return Ok(vec![f.clone()]);
    }
    let root = |c: &Poly<F::Below>| {
        field
            .pth_root(&field.with_below(c.inflate(p.saturating_usize())))
            .expect("the factor is a p-th power")
    };
    factors.iter().map(|g| control.check().map(|()| g.map_stored(field, root))).collect()
}
