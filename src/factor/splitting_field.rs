//! Splitting fields, over a finite field or a number field K.
//!
//! Over a finite field the degree is the least common multiple of those of the factors. Over a number field
//! a root of one factor is adjoined at a time, and the rest is factored again. That builds a tower, in which
//! the roots stay short. Only at the end are they written in one generator over K.

use super::curves::perfect::{Closure, PerfectField, factors_over, is_finite};
use crate::algebra::tuning::PolyMethods;
use crate::algebra::{Control, Elem, Error, Field, Integer, Result, Ring, kind, sorting};
use crate::extension::simple::{coordinates, from_traces, with_coordinates};
use crate::extension::{Extension, SimpleField, require_fresh_name};
use crate::factorable::{Powers, Solver};
use crate::poly::Poly;
use crate::ring::{Rational, Rationals};

/// The least extension of K that holds all the roots of a polynomial, with those roots.
#[derive(Clone, Debug)]
pub struct SplittingField<K: Field> {
    field: Extension<K>,
    roots: Vec<(Elem<Extension<K>>, usize)>,
}

impl<K: Field> SplittingField<K> {
    /// The field. Its generator is a primitive element over K, and its modulus has degree 1 if K holds the roots.
    pub fn field(&self) -> &Extension<K> {
        &self.field
    }

    /// The degree over K, which is the order of the Galois group.
    pub fn degree(&self) -> usize {
        self.field.modulus().deg()
    }

    /// The distinct roots in the canonical order, with their multiplicities.
    pub fn roots(&self) -> &[(Elem<Extension<K>>, usize)] {
        &self.roots
    }
}

impl<K: PerfectField> Poly<K> {
    /// The splitting field of a non-zero polynomial over a finite field, Q or a number field, with a
    /// generator of this name.
    ///
    /// A polynomial of degree n may need a field of degree n!. If the degree over K would pass `max_degree`,
    /// the error is [`Error::LimitExceeded`]. The generator does not depend on the seed, but it may change
    /// between releases.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let f = Poly::<Rationals>::variable().pow(3) - 2;
    /// let splitting = f.splitting_field("a", 100)?;
    /// assert_eq!(splitting.field().modulus().to_string(), "x^6 + 108");
    /// assert!(splitting.roots().iter().all(|(root, _)| root.pow(3) == root.ring().element(2)));
    /// assert!(matches!(f.splitting_field("a", 5), Err(Error::LimitExceeded { .. })));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn splitting_field(&self, generator: &str, max_degree: usize) -> Result<SplittingField<K>> {
        self.splitting_field_with(generator, max_degree, &Control::new())
    }

    /// [`splitting_field`](Self::splitting_field) under a control.
    pub fn splitting_field_with(
        &self,
        generator: &str,
        max_degree: usize,
        control: &Control,
    ) -> Result<SplittingField<K>> {
        if self.is_zero() {
            return Err(Error::ZeroPolynomial { what: "splitting field" });
        }
        require_fresh_name(self.ring(), generator)?;
        require_degree(1, max_degree)?;

        let request = Request { f: self, generator, max_degree, control };
        let (field, mut roots) = control.run(|| request.answer())?;
        sorting::sort_by(&mut roots, &|a, b| field.compare(&a.0, &b.0));
        let roots = roots.into_iter().map(|(root, m)| (Elem::from_raw(field.clone(), root), m)).collect();
        Ok(SplittingField { field, roots })
    }
}

fn require_degree(degree: usize, max_degree: usize) -> Result<()> {
    if degree <= max_degree {
        return Ok(());
    }
    Err(Error::LimitExceeded { what: "the degree of the splitting field", limit: max_degree as u64 })
}

/// A field, and the roots in it.
type Answer<K> = (Extension<K>, Powers<Poly<K>>);

struct Request<'a, K: Field> {
    f: &'a Poly<K>,
    generator: &'a str,
    max_degree: usize,
    control: &'a Control,
}

impl<K: PerfectField> Request<'_, K> {
    fn answer(&self) -> Result<Answer<K>> {
        let base = self.f.ring();
        if const { K::OVER_RATIONALS.is_possible() }
            && let Some(steps) = base.tuned_methods().steps_over_rationals()
        {
            return self.over_number_field(steps);
        }
        if const { !K::OVER_RATIONALS.is_certain() } && is_finite(base) {
            return self.over_finite_field();
        }
        Err(Error::Unsupported("a splitting field needs a finite field, Q or a number field".into()))
    }

    fn over_finite_field(&self) -> Result<Answer<K>> {
        let base = self.f.ring();
        let factors = self.f.factor_with(self.control)?;
        let mut degree: usize = 1;
        for (g, _) in factors.factors() {
            let common = Integer::from(degree).gcd(&g.deg().into()).saturating_usize();
            degree = degree.saturating_mul(g.deg() / common);
            require_degree(degree, self.max_degree)?;
        }

        let modulus = match factors.factors().iter().find(|(g, _)| g.deg() == degree) {
            Some((g, _)) => g.clone(),
            None => K::Closure::irreducible(base, degree, self.control)?,
        };
        let field = Extension::of_irreducible(&modulus, self.generator);

        let f = self.f.map_stored(&field, |c| Poly::constant(base, c.clone()));
        let mut roots = Vec::new();
        for (linear, multiplicity) in factors_over(&f, self.control)? {
            roots.push((-linear.get(0), multiplicity));
        }
        Ok((field, roots))
    }

    fn over_number_field(&self, steps: Vec<Vec<Rational>>) -> Result<Answer<K>> {
        let base = self.f.ring();
        let mut factors = Vec::new();
        for (g, multiplicity) in self.f.factor_with(self.control)? {
            factors.push((g.coefficients.iter().map(|c| coordinates(base, c)).collect(), multiplicity));
        }

        let first_step = steps.len();
        let below = steps.last().map_or(1, Vec::len);
        let (simple, tower_roots) = split_in_tower(steps, factors, self.max_degree, self.control)?;

        let mut roots = Vec::with_capacity(tower_roots.len());
        if below == 1 {
            let over_base =
                |f: &Poly<Rationals>| f.map_stored(base, |c| with_coordinates(base, std::slice::from_ref(c)));
            for (root, multiplicity) in &tower_roots {
                roots.push((over_base(&simple.image(root)), *multiplicity));
            }
            return Ok((
                Extension::of_irreducible(&over_base(simple.field.modulus()), self.generator),
                roots,
            ));
        }

        // The same formulas as for the simple field, with traces down to K.
        let traces = |x: &[Rational], count: usize| {
            let traces = simple.relative_traces(x, first_step, below, count);
            traces.iter().map(|trace| with_coordinates(base, trace)).collect::<Vec<_>>()
        };
        let degree = simple.field.modulus().deg() / below;
        let minimal = Poly::from_power_sums(base, &traces(&[Rationals.one()], degree + 1)[1..]);
        let field = Extension::of_irreducible(&minimal, self.generator);
        let inverse = field.inv(&minimal.derivative()).expect("the modulus is separable");
        for (root, multiplicity) in &tower_roots {
            roots.push((field.mul(&from_traces(&minimal, traces(root, degree)), &inverse), *multiplicity));
        }
        Ok((field, roots))
    }
}

/// A monic polynomial over a tower, as the coordinates over Q of each coefficient.
type Coordinates = Vec<Vec<Rational>>;

/// Extends a tower until some irreducible polynomials split. Returns its simple field, and the roots' coordinates.
#[inline]
fn split_in_tower(
    mut steps: Vec<Vec<Rational>>,
    mut factors: Powers<Coordinates>,
    max_degree: usize,
    control: &Control,
) -> Result<(SimpleField, Powers<Vec<Rational>>)> {
    let mut simple = SimpleField::new(&steps, control)?;
    let mut degree: usize = 1;
    loop {
        // Each factor's degree divides what is left of the whole degree, so the limit shows early.
        let mut rest = Integer::ONE;
        for (g, _) in &factors {
            let own = Integer::from(g.len() - 1);
            rest *= &own / rest.gcd(&own);
        }
        require_degree(degree.saturating_mul(rest.saturating_usize()), max_degree)?;

        // The order makes the tower independent of the seed.
        let proper = (0..factors.len()).filter(|&i| factors[i].0.len() > 2);
        let Some(next) = proper.min_by_key(|&i| (factors[i].0.len(), &factors[i].0)) else { break };
        let (modulus, multiplicity) = factors.swap_remove(next);
        degree *= modulus.len() - 1;
        steps.push(modulus[..modulus.len() - 1].concat());
        simple = SimpleField::new(&steps, control)?;

        // With y the new root, the coefficients of `g/(x - y)` are the upper parts of g at y.
        let below = modulus[0].len();
        let mut negated_root = vec![Rationals.zero(); below + 1];
        negated_root[below] = Rationals.small_integer(-1);
        factors.push((vec![negated_root, vec![Rationals.one()]], multiplicity));
        factors.push(((1..modulus.len()).map(|i| modulus[i..].concat()).collect(), multiplicity));
        factors = factor_again(factors, &simple, control)?;
    }

    let mut roots = Vec::with_capacity(factors.len());
    for (linear, multiplicity) in factors {
        roots.push((linear[0].iter().map(|c| Rationals.neg(c)).collect(), multiplicity));
    }
    Ok((simple, roots))
}

/// The irreducible factors, over the tower of a simple field, of some square-free polynomials over its levels.
#[inline]
fn factor_again(
    polynomials: Powers<Coordinates>,
    simple: &SimpleField,
    control: &Control,
) -> Result<Powers<Coordinates>> {
    let mut factors = Vec::new();
    for (mut f, multiplicity) in polynomials {
        for coefficient in &mut f {
            coefficient.resize(simple.field.modulus().deg(), Rationals.zero());
        }
        if f.len() == 2 {
            factors.push((f, multiplicity));
            continue;
        }
        for (g, _) in kind::NumberField::factor_dense(&simple.multiple_image(&f), control)? {
            let is_whole = g.len() == f.len();
            let factor = if is_whole {
                f.clone()
            } else {
                g.coefficients.iter().map(|c| simple.preimage(c)).collect()
            };
            factors.push((factor, multiplicity));
        }
    }
    Ok(factors)
}
