//! Reads the name of a field, and builds it as the fastest type that can hold it.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use super::any_field::AnyField;
use super::expression::Evaluator;
use super::integers::IntegerReader;
use super::lexer::{Kind, Lexer, error_at};
use crate::algebra::{Control, Error, Field, Integer, Result};
use crate::extension::{Extension, FiniteTower, GaloisField};
use crate::factor::{Factorable, univariate};
use crate::fraction::RationalFunctions;
use crate::poly::Poly;
use crate::ring::{Integers, LargePrimeField, Rationals, WordPrimeField};

/// The most bits in the order of a field named as `GF(q)`.
const MOST_ORDER_BITS: usize = 1 << 14;
const MOST_STEPS: usize = 64;

/// A field as text: `Z`, `Q`, `GF(p)` or `GF(p^k)`, and `K[a]/(m)` or `K(s,t)` over any field K.
///
/// ```
/// use splitfield::prelude::*;
/// use splitfield::text::{FieldSpec, Reader, RingVisitor};
///
/// struct CountFactors(&'static str);
///
/// impl RingVisitor for CountFactors {
///     type Output = Result<usize, Error>;
///
///     fn visit<R: Factorable>(self, ring: R) -> Self::Output {
///         Ok(Reader::new(ring).read(self.0)?.factor()?.len())
///     }
/// }
///
/// let spec: FieldSpec = "GF(3)[i]/(i^2 + 1)".parse()?;
/// assert_eq!(spec.visit(CountFactors("x^2 + y^2"), &Control::new())??, 2);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FieldSpec {
    text: String,
    base: Base,
    steps: Vec<Step>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Base {
    Integers,
    Rationals,
    Finite { p: Integer, degree: usize },
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Step {
    /// The generator, and where its minimal polynomial is in the text.
    Algebraic(String, Range<usize>),
    Transcendental(Vec<String>),
}

/// Code that is generic over the ring, for a ring that is known only at run time.
pub trait RingVisitor {
    /// What the code returns.
    type Output;

    /// Runs the code.
    fn visit<R: Factorable>(self, ring: R) -> Self::Output;
}

impl FromStr for FieldSpec {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim();
        let mut lexer = Lexer::new(text, 0..text.len())?;
        let (base, mut steps) = (read_base(&mut lexer)?, Vec::new());
        while lexer.next.kind != Kind::End {
            if steps.len() == MOST_STEPS {
                return Err(Error::LimitExceeded { what: "the height of a tower", limit: MOST_STEPS as u64 });
            }
            steps.push(read_step(&mut lexer)?);
        }
        if base == Base::Integers && !steps.is_empty() {
            return Err(Error::invalid("Z is not a field, so it has no extensions: start from Q"));
        }
        Ok(Self { text: text.into(), base, steps })
    }
}

fn read_base(lexer: &mut Lexer) -> Result<Base> {
    let token = lexer.advance()?;
    let word = if let Kind::Word(word) = &token.kind { word.to_uppercase() } else { String::new() };
    let (stem, digits) = word.split_at(word.find(|c: char| c.is_ascii_digit()).unwrap_or(word.len()));
    match word.as_str() {
        "Z" | "ZZ" | "ℤ" => return Ok(Base::Integers),
        "Q" | "QQ" | "ℚ" => return Ok(Base::Rationals),
        _ => {}
    }
    if !matches!(stem.trim_end_matches('_'), "GF" | "F" | "FF" | "𝔽" | "FINITEFIELD") {
        return Err(lexer.error(token.offset, "expected a field, such as Q, GF(7) or GF(2^8)"));
    }
    let too_large =
        Error::LimitExceeded { what: "the order of the field in bits", limit: MOST_ORDER_BITS as u64 };
    let offset = if digits.is_empty() { lexer.next.offset + 1 } else { token.offset };
    let order = if digits.is_empty() {
        let Kind::Open(closer) = lexer.advance()?.kind else {
            return Err(lexer.error(token.offset, "expected the field's order, as in GF(7)"));
        };
        let order = IntegerReader { lexer, most_bits: MOST_ORDER_BITS, too_large }.sum(1)?;
        lexer.expect(&Kind::Close(closer), &format!("`{closer}` after the field's order"))?;
        order
    } else {
        Some(digits.parse::<Integer>()?).filter(|order| order.bits() <= MOST_ORDER_BITS).ok_or(too_large)?
    };
    let not_a_power = || {
        lexer.error(
            offset,
            format!("no field has {order} elements: {order} is not prime, nor a power of a prime"),
        )
    };
    prime_power(&order).map(|(p, degree)| Base::Finite { p, degree }).ok_or_else(not_a_power)
}

fn prime_power(order: &Integer) -> Option<(Integer, usize)> {
    let (mut base, mut degree, mut exponent) = (order.clone(), 1, 2);
    while exponent < base.bits() && !base.is_negative() {
        let root = crate::kernel::word::is_prime(exponent as u64)
            .then(|| Integer(base.magnitude().nth_root(exponent).into()));
        match root.filter(|root| root.pow(exponent) == base) {
            Some(root) => (base, degree) = (root, degree * exponent),
            None => exponent += 1,
        }
    }
    base.is_prime().then_some((base, degree))
}

fn read_name(lexer: &mut Lexer) -> Result<String> {
    let token = lexer.advance()?;
    if let Kind::Word(name) = token.kind {
        Ok(name.into())
    } else {
        Err(lexer.error(token.offset, "expected a name"))
    }
}

fn read_step(lexer: &mut Lexer) -> Result<Step> {
    if lexer.eat(&Kind::Open(')'))? {
        let mut names = vec![read_name(lexer)?];
        while lexer.eat(&Kind::Comma)? {
            names.push(read_name(lexer)?);
        }
        return lexer
            .expect(&Kind::Close(')'), "`)` after the variables; an algebraic step is written [a]/(m)")
            .map(|()| Step::Transcendental(names));
    }
    lexer.expect(&Kind::Open(']'), "an extension, such as [a]/(a^2 + 1) or (s,t)")?;
    let name = read_name(lexer)?;
    lexer.expect(&Kind::Close(']'), "`]` after the generator")?;
    lexer.expect(&Kind::Divide, "`/` and the minimal polynomial")?;
    let opened = lexer.next.offset;
    lexer.expect(&Kind::Open(')'), "the minimal polynomial in brackets")?;
    let mut depth = 1;
    loop {
        let token = lexer.advance()?;
        match token.kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(')') if depth == 1 => return Ok(Step::Algebraic(name, opened + 1..token.offset)),
            Kind::Close(_) if depth > 1 => depth -= 1,
            Kind::End | Kind::Close(_) => {
                return Err(lexer.error(opened, "this bracket is not closed by `)`"));
            }
            _ => {}
        }
    }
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
            Built::Large(field) => visitor.visit(field),
            Built::Galois(field) => visitor.visit(field),
            Built::Finite(field) => visitor.visit(field),
            Built::Integers => visitor.visit(Integers),
            Built::Any(AnyField::Rationals(field)) => visitor.visit(field),
            Built::Any(field) => visitor.visit(field),
        })
    }

    /// The same for a visitor that takes extensions. All fields then have one type, to keep builds short.
    pub fn visit_field<V: FieldVisitor>(&self, visitor: V, control: &Control) -> Result<V::Output> {
        Ok(visitor.visit(match control.run(|| self.build(false, control))? {
            Built::Word(field) => AnyField::Word(field),
            Built::Finite(field) => AnyField::Finite(field),
            Built::Any(field) => field,
            _ => return Err(Error::Unsupported("this needs a field, and Z is none: use Q".into())),
        }))
    }

    fn minimal_polynomial<K: Factorable>(
        &self,
        base: &K,
        name: &str,
        range: &Range<usize>,
        control: &Control,
    ) -> Result<Poly<K>> {
        if base.generators().iter().any(|(other, _)| other == name) {
            return Err(error_at(
                &self.text,
                range.start,
                format!("the field already has a generator {name}: choose another name"),
            ));
        }
        let mut lexer = Lexer::new(&self.text, range.clone())?;
        Evaluator::new(base, &[name.into()], true, control).evaluate(&mut lexer)?.dense_in(0, control)
    }

    fn build(&self, is_packed: bool, control: &Control) -> Result<Built> {
        let (constants, steps) = self
            .steps
            .split_at(self.steps.iter().take_while(|step| matches!(step, Step::Algebraic(..))).count());
        let (mut tower, steps) = match &self.base {
            Base::Integers => return Ok(Built::Integers),
            Base::Rationals => (AnyField::Rationals(Rationals), &self.steps[..]),
            Base::Finite { p, degree } => {
                match self.build_finite(p, *degree, constants, is_packed, control)? {
                    finite if steps.is_empty() => return Ok(finite),
                    Built::Word(field) => (AnyField::Word(field), steps),
                    Built::Galois(field) => (AnyField::Galois(field), steps),
                    Built::Finite(field) => (AnyField::Finite(field), steps),
                    _ => (AnyField::Finite(FiniteTower::prime(p)?), steps),
                }
            }
        };
        for step in steps {
            tower = match (step, &tower) {
                (Step::Transcendental(names), _) => {
                    AnyField::Functions(RationalFunctions::new(tower, names)?)
                }
                (Step::Algebraic(name, range), AnyField::Rationals(base)) => {
                    AnyField::Number(self.extend(base, name, range, control)?)
                }
                (Step::Algebraic(name, range), base) => {
                    AnyField::Algebraic(self.extend(base, name, range, control)?)
                }
            };
        }
        Ok(Built::Any(tower))
    }

    fn extend<K: Field + Factorable>(
        &self,
        base: &K,
        name: &str,
        range: &Range<usize>,
        control: &Control,
    ) -> Result<Extension<K>> {
        Extension::new_with(&self.minimal_polynomial(base, name, range, control)?, name, control)
    }

    fn build_finite(
        &self,
        p: &Integer,
        degree: usize,
        steps: &[Step],
        is_packed: bool,
        control: &Control,
    ) -> Result<Built> {
        match (p.to_u64(), degree, steps) {
            (Some(p), 1, []) => return WordPrimeField::new(p).map(Built::Word),
            _ if !is_packed => {}
            (None, 1, []) if p.bits() <= 256 => return LargePrimeField::new(p).map(Built::Large),
            (Some(p), k, []) if GaloisField::<2>::require_fit(p, k).is_ok() => {
                return GaloisField::new(p, k).map(Built::Galois);
            }
            (Some(p), 1, [Step::Algebraic(name, range)]) => {
                let modulus = self.minimal_polynomial(&WordPrimeField::new(p)?, name, range, control)?;
                if GaloisField::<2>::require_fit(p, modulus.deg()).is_ok() {
                    return GaloisField::with_modulus(&modulus, name).map(Built::Galois);
                }
            }
            _ => {}
        }
        let mut tower = FiniteTower::prime(p)?;
        if degree > 1 {
            tower = Extension::of_irreducible(&univariate::find_irreducible(&tower, degree, control)?, "a")
                .into();
        }
        for step in steps {
            if let Step::Algebraic(name, range) = step {
                tower = self.extend(&tower, name, range, control)?.into();
            }
        }
        Ok(Built::Finite(tower))
    }
}

enum Built {
    Word(WordPrimeField),
    Large(LargePrimeField<4>),
    Galois(GaloisField),
    Finite(FiniteTower),
    Integers,
    Any(AnyField),
}

/// Writes the text that was read.
impl fmt::Display for FieldSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
