//! Builds a named field as the fastest type that can hold it.

use super::{Base, FieldSpec, Modulus, Step, branch};
use crate::algebra::{Control, Elem, Error, Field, FiniteField, Integer, Result};
use crate::dynamic::AnyField;
use crate::extension::{Extension, FiniteTower, GaloisField, Variant, require_irreducible};
use crate::factor::{Factorable, cyclotomic_polynomial, univariate};
use crate::finite::conway_polynomial;
use crate::fraction::RationalFunctions;
use crate::poly::Poly;
use crate::poly::print::{element_text, is_name};
use crate::ring::{Integers, Rationals, WordPrimeField, require_prime};
use crate::text::constants::{least_power, named_root};
use crate::text::expression::Evaluator;
use crate::text::lexer::{Kind, Lexer, error_at};
use crate::text::names::Names;
use crate::text::radicals::Root;
use crate::wide::WideField;

/// Code that is generic over the ring, for a ring that is known only at run time.
pub trait RingVisitor {
    /// What the code returns.
    type Output;

    /// Runs the code.
    fn visit<R: Factorable>(self, ring: R) -> Self::Output;
}

/// What [`FieldSpec::visit_field`] hands the field to.
pub trait FieldVisitor {
    /// The result of the visit.
    type Output;

    /// Does the work over the field.
    fn visit<K: crate::factor::PerfectField>(self, field: K) -> Self::Output;
}

impl FieldSpec {
    /// Builds the field, which checks its minimal polynomials, and hands it to the visitor.
    pub fn visit<V: RingVisitor>(&self, visitor: V, control: &Control) -> Result<V::Output> {
        Ok(match control.run(|| self.build(true, control))? {
            Built::Word(field) => visitor.visit(field),
            Built::Wide(field) => visitor.visit(field),
            Built::Galois(field) => visitor.visit(field),
            Built::Integers => visitor.visit(Integers),
            Built::Any(AnyField::Rationals(field)) => visitor.visit(field),
            Built::Any(field) => visitor.visit(field),
        })
    }

    /// The same for a visitor that takes extensions. All fields then have one type, to keep builds short.
    pub fn visit_field<V: FieldVisitor>(&self, visitor: V, control: &Control) -> Result<V::Output> {
        Ok(visitor.visit(match control.run(|| self.build(false, control))? {
            Built::Any(field) => field,
            _ => return Err(Error::Unsupported("this needs a field, and Z is none: use Q".into())),
        }))
    }

    /// Builds the field if it is finite, as the one type that holds every finite field.
    ///
    /// ```
    /// use splitfield::prelude::*;
    /// use splitfield::text::FieldSpec;
    ///
    /// let field = "GF(9,'z2')".parse::<FieldSpec>()?.finite_field(&Control::new())?;
    /// assert_eq!(Elem::primitive(field)?.to_string(), "z2");
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn finite_field(&self, control: &Control) -> Result<FiniteTower> {
        match &self.base {
            Base::Finite { p, degree } if self.constants_end == self.text.len() => {
                control.run(|| self.finite_tower(p, *degree, &self.steps, control))
            }
            _ => Err(Error::Unsupported(format!(
                "this needs a finite field, such as GF(2), and {self} is none"
            ))),
        }
    }

    /// The minimal polynomial of a generator, if the base field has no generator of that name.
    fn minimal_polynomial<K: Factorable>(
        &self,
        base: &K,
        name: &str,
        modulus: &Modulus,
        control: &Control,
    ) -> Result<Poly<K>> {
        let generators = base.generators();
        let range = match modulus {
            Modulus::Written(range) => range,
            Modulus::Conway { p, degree } => {
                let conway = conway_polynomial(*p, *degree, control)?;
                return Ok(conway.map_stored(base, |&c| base.integer(&c.into())));
            }
            Modulus::Cyclotomic(order) => {
                return Ok(cyclotomic_polynomial(*order).map(base, |c| base.integer(c)));
            }
        };
        if generators.iter().any(|(other, _)| other == name) {
            let message = format!("the field already has a generator {name}: choose another name");
            return Err(error_at(&self.text, range.start, message));
        }
        let names =
            Names::new([name].into_iter().chain(generators.iter().map(|(name, _)| name.as_str())), true);
        let mut lexer = Lexer::with_names(&self.text, range.clone(), &names)?;
        let polynomial = Evaluator::new(base, &names, 1, control).evaluate(&mut lexer)?.numerator;
        lexer.expect(&Kind::End, "the end of the minimal polynomial")?;
        polynomial.dense_in(0, control)
    }

    #[inline]
    fn build(&self, is_packed: bool, control: &Control) -> Result<Built> {
        let (constants, steps) = self
            .steps
            .split_at(self.steps.iter().take_while(|step| !matches!(step, Step::Transcendental(_))).count());
        let (mut tower, steps) = match &self.base {
            Base::Integers => return Ok(Built::Integers),
            Base::Rationals => (AnyField::Rationals(Rationals), &self.steps[..]),
            Base::Finite { p, degree } => {
                let flat = if is_packed { self.flat_field(p, *degree, constants, control)? } else { None };
                match flat {
                    Some(field) if steps.is_empty() => return Ok(field),
                    Some(Built::Galois(field)) => (AnyField::Galois(field), steps),
                    _ => match (p.to_u64(), degree, constants) {
                        (Some(p), 1, []) => (AnyField::Word(WordPrimeField::new(p)?), steps),
                        _ => (AnyField::Finite(self.finite_tower(p, *degree, constants, control)?), steps),
                    },
                }
            }
        };
        for step in steps {
            let larger = match (step, &tower) {
                (Step::Transcendental(names), _) => {
                    Some(AnyField::Functions(RationalFunctions::new(tower.clone(), names)?))
                }
                (_, AnyField::Rationals(base)) => self.extend(base, step, control)?.map(AnyField::Number),
                (Step::Radical(root), base) => {
                    let residual = |factor: &_| branch::residual(factor, self.cyclotomic_order()?, root);
                    adjoin_radical(base, root, &residual, control)?.map(AnyField::Algebraic)
                }
                (_, base) => self.extend(base, step, control)?.map(AnyField::Algebraic),
            };
            tower = larger.unwrap_or(tower);
        }
        Ok(Built::Any(tower))
    }

    /// The order of the root of unity, if the field starts as a cyclotomic one.
    fn cyclotomic_order(&self) -> Option<usize> {
        match (&self.base, self.steps.first()?) {
            (Base::Rationals, Step::Algebraic(_, Modulus::Cyclotomic(order))) => Some(*order),
            _ => None,
        }
    }

    /// The algebraic extension that a step makes. A radical that earlier ones give makes none.
    fn extend<K: Field + Factorable>(
        &self,
        base: &K,
        step: &Step,
        control: &Control,
    ) -> Result<Option<Extension<K>>> {
        match step {
            Step::Algebraic(name, modulus @ Modulus::Cyclotomic(_))
                if base.characteristic().is_zero() && base.generators().is_empty() =>
            {
                Ok(Some(Extension::of_irreducible(
                    &self.minimal_polynomial(base, name, modulus, control)?,
                    name,
                )))
            }
            Step::Algebraic(name, modulus) => {
                Extension::new_with(&self.minimal_polynomial(base, name, modulus, control)?, name, control)
                    .map(Some)
            }
            Step::Radical(root) => adjoin_radical(base, root, &|_| None, control),
            Step::Transcendental(_) => Ok(None),
        }
    }

    /// The modulus and the generator's name of `GF(p^degree)`, or of the one step over GF(p).
    fn single_step<'a, P: FiniteField>(
        &self,
        prime: &P,
        degree: usize,
        steps: &'a [Step],
        control: &Control,
    ) -> Result<(Poly<P>, &'a str)> {
        let [Step::Algebraic(name, modulus)] = steps else {
            return Ok((univariate::find_irreducible(prime, degree, control)?, "a"));
        };
        let modulus = self.minimal_polynomial(prime, name, modulus, control)?;
        require_irreducible(&modulus, name, control)?;
        Ok((modulus, name))
    }

    /// A finite field of at most one step, in its home.
    #[inline]
    fn flat_field(
        &self,
        p: &Integer,
        degree: usize,
        steps: &[Step],
        control: &Control,
    ) -> Result<Option<Built>> {
        let is_prime_field = match (degree, steps) {
            (1, []) => true,
            (_, []) | (1, [Step::Algebraic(..)]) => false,
            _ => return Ok(None),
        };
        let Some(word) = p.to_u64() else {
            require_prime(p)?;
            let prime = WideField::prime(p);
            if is_prime_field {
                return Ok(Some(Built::Wide(prime)));
            }
            let (modulus, name) = self.single_step(&prime, degree, steps, control)?;
            return Ok(Some(Built::Wide(WideField::of_irreducible(&modulus, name))));
        };

        let prime = WordPrimeField::new(word)?;
        if is_prime_field {
            return Ok(Some(Built::Word(prime)));
        }
        let (modulus, name) = self.single_step(&prime, degree, steps, control)?;
        Ok(Some(match GaloisField::<2>::require_fit(word, modulus.deg()) {
            Ok(()) => Built::Galois(GaloisField::of_irreducible(&modulus, name)),
            Err(_) => Built::Wide(WideField::of_irreducible(&modulus, name)),
        }))
    }

    #[inline]
    fn finite_tower(
        &self,
        p: &Integer,
        degree: usize,
        steps: &[Step],
        control: &Control,
    ) -> Result<FiniteTower> {
        let mut tower = FiniteTower::prime(p)?;
        if degree > 1 {
            let modulus = univariate::find_irreducible(&tower, degree, control)?;
            tower = Extension::of_irreducible(&modulus, "a").into();
        }
        for step in steps {
            // The step is read over the type that reads all other steps, to keep builds short.
            if let Some(larger) = self.extend(&AnyField::Finite(tower.clone()), step, control)? {
                let modulus = Poly::from_stored(tower, Variant::all(&larger.modulus().coefficients));
                tower = Extension::of_irreducible(&modulus, larger.name()).into();
            }
        }
        Ok(tower)
    }
}

/// Adjoins a root under its own name, by the binomial for its least known power or by a factor of that.
/// The step has degree 1 if the field holds the root already, and then serves to remember its value.
/// `residual` is least for the factor of the principal value, if the field has such a thing.
fn adjoin_radical<K: Field + Factorable>(
    base: &K,
    root: &Root,
    residual: &dyn Fn(&Poly<K>) -> Option<f64>,
    control: &Control,
) -> Result<Option<Extension<K>>> {
    let (degree, power) = least_power(base, root, control)?;
    if degree == 1 {
        return Ok(None);
    }
    let binomial = Poly::variable_over(base.clone()).pow(degree) - Elem::from_raw(base.clone(), power);
    let is_of_radicals = base.characteristic().is_zero()
        && base.generators().iter().all(|(name, _)| named_root(name).is_some());
    let mut modulus = binomial;
    if !is_of_radicals {
        let factors = modulus.factor_with(control)?.into_iter().map(|(factor, _)| factor.monic());
        let rank = |factor: &Poly<K>| {
            let value = element_text(base, &base.neg(&factor.get(0)));
            // The bits of non-negative floats are in their order.
            (residual(factor).map_or(u64::MAX, f64::to_bits), preference(factor.deg(), value))
        };
        modulus = factors.min_by_key(rank).unwrap_or(modulus);
    }
    Ok(Some(Extension::of_irreducible(&modulus, &root.to_string())))
}

/// Ranks the factors of a binomial by degree, and then by the text of the root that a linear one has:
/// a generator comes first, and then a short value with no minus sign.
fn preference(degree: usize, root: String) -> impl Ord {
    (degree, !is_name(&root), root.starts_with('-'), root.len(), root)
}

enum Built {
    Word(WordPrimeField),
    Wide(WideField),
    Galois(GaloisField),
    Integers,
    Any(AnyField),
}
