//! Evaluates an expression into a sparse polynomial or a quotient of two, on a stack of its own and in
//! linear time for expanded input.

use super::constants::{Constants, DIVISION_BY_ZERO, INEXACT_DIVISION};
use super::integers::IntegerReader;
use super::lexer::{Kind, Lexer, Token, decimal_value};
use super::names::{Names, Speller};
use super::quotient::{CofactorsFn, Quotient};
use crate::algebra::{Control, Error, GcdDomain, Integer, Result, slices};
use crate::poly::{MPoly, Terms};

/// Only a constant may have an exponent beyond a word.
const MOST_EXPONENT_BITS: usize = 1 << 16;

pub struct Evaluator<'a, R: GcdDomain> {
    ring: &'a R,
    control: &'a Control,
    /// For the variables, and then the generators.
    speller: Speller<'a>,
    variables: usize,
    constants: Constants<'a, R>,
    /// Without it, only constants may divide.
    cofactors: Option<CofactorsFn<R>>,
}

/// A sum being read, with the product that is being read for it.
struct Frame<R: GcdDomain> {
    role: Role<R>,
    /// The bracket that will close the sum, and the place of the one that opened it.
    bracket: Option<(char, usize)>,
    sum: Terms<R>,
    /// The terms that have a denominator.
    quotients: Vec<Quotient<R>>,
    negative: bool,
    coefficient: Option<R::Element>,
    exponents: Vec<usize>,
    factors: Vec<MPoly<R>>,
    divisors: Vec<MPoly<R>>,
    /// The place of the `/` that awaits its divisor.
    dividing: Option<usize>,
    /// Whether a divisor that is no constant has come since the last operator.
    after_divisor: bool,
}

/// What a sum is part of.
enum Role<R: GcdDomain> {
    Plain,
    /// An equation after its `=`, where terms are subtracted.
    RightSide,
    /// `Mod(u, m)` before its comma.
    Residue,
    /// The same after its comma, with u.
    Modulus(Box<Quotient<R>>),
}

enum Operand<R: GcdDomain> {
    Constant(R::Element),
    Name(usize),
    Sum(Box<Quotient<R>>),
}

impl<'a, R: GcdDomain> Evaluator<'a, R> {
    /// `names` lists this many variables, and then the ring's generators.
    pub fn new(ring: &'a R, names: &'a Names, variables: usize, control: &'a Control) -> Self {
        let constants = Constants::new(ring, control);
        Self { ring, control, speller: Speller::new(names), variables, constants, cofactors: None }
    }

    /// Lets polynomials divide, if there is a way to cancel.
    pub fn with_cofactors(self, cofactors: Option<CofactorsFn<R>>) -> Self {
        Self { cofactors, ..self }
    }

    fn frame(&self, role: Role<R>, bracket: Option<(char, usize)>) -> Frame<R> {
        Frame {
            role,
            bracket,
            sum: Terms::new(self.ring, self.variables),
            quotients: Vec::new(),
            negative: false,
            coefficient: None,
            exponents: vec![0; self.variables],
            factors: Vec::new(),
            divisors: Vec::new(),
            dividing: None,
            after_divisor: false,
        }
    }

    /// Reads a sum or an equation, up to the end or to a closing bracket that it did not open.
    pub fn evaluate(&mut self, lexer: &mut Lexer) -> Result<Quotient<R>> {
        let mut frame = self.frame(Role::Plain, None);
        let mut outer = Vec::new();
        loop {
            let token = lexer.advance()?;
            let mut operand = match token.kind {
                Kind::Plus | Kind::Minus => {
                    frame.negative ^= token.kind == Kind::Minus;
                    continue;
                }
                Kind::Open(_) | Kind::Modulo if outer.len() >= self.control.limits().nesting => {
                    let limit = outer.len() as u64;
                    return Err(Error::LimitExceeded { what: "the nesting of brackets", limit });
                }
                Kind::Open(closer) => {
                    let inner = self.frame(Role::Plain, Some((closer, token.offset)));
                    outer.push(std::mem::replace(&mut frame, inner));
                    continue;
                }
                Kind::Modulo => {
                    let inner = self.frame(Role::Residue, Some((')', lexer.advance()?.offset)));
                    outer.push(std::mem::replace(&mut frame, inner));
                    continue;
                }
                Kind::Word(_) => self.word(&token, &mut frame, lexer)?,
                _ => Operand::Constant(self.constant(&token, lexer)?),
            };

            // Each closing bracket makes the sum inside it the next operand.
            loop {
                let offset = lexer.next.offset;
                let exponent = read_exponent(lexer, self.control)?;
                self.multiply(&mut frame, operand, &exponent, offset, lexer)?;
                if !matches!(lexer.next.kind, Kind::Close(_) | Kind::End) {
                    break;
                }
                let value = self.close(frame, lexer)?;
                let Some(around) = outer.pop() else { return Ok(value) };
                frame = around;
                operand = Operand::Sum(Box::new(value));
            }
            self.operator(&mut frame, lexer)?;
        }
    }

    /// Takes what stands between an operand and the next, which may be nothing.
    fn operator(&self, frame: &mut Frame<R>, lexer: &mut Lexer) -> Result<()> {
        let after_divisor = std::mem::take(&mut frame.after_divisor);
        match (&lexer.next.kind, &frame.role) {
            (Kind::Plus | Kind::Minus, _) => self.end_term(frame),
            (Kind::Times, _) => lexer.advance().map(drop),
            (Kind::Divide, _) => lexer.advance().map(|slash| frame.dividing = Some(slash.offset)),
            (Kind::Equals, Role::Plain) if frame.bracket.is_none() => {
                frame.role = Role::RightSide;
                self.end_term(frame)?;
                lexer.advance().map(drop)
            }
            (Kind::Comma, Role::Residue) => {
                frame.role = Role::Modulus(Box::new(self.take_sum(frame)?));
                lexer.advance().map(drop)
            }
            _ => check_juxtaposition(lexer, after_divisor),
        }
    }

    /// The value of a frame, after the bracket that closes it.
    fn close(&self, mut frame: Frame<R>, lexer: &mut Lexer) -> Result<Quotient<R>> {
        let sum = self.take_sum(&mut frame)?;
        let Some((closer, opened)) = frame.bracket else { return Ok(sum) };
        if !lexer.eat(&Kind::Close(closer))? {
            return Err(lexer.error(opened, format!("this bracket is not closed by `{closer}`")));
        }
        match frame.role {
            Role::Plain | Role::RightSide => Ok(sum),
            Role::Residue => Err(lexer.error(opened, "`Mod` needs a value and a modulus, as in Mod(3, 7)")),
            Role::Modulus(residue) if sum.numerator.is_zero() => Ok(*residue),
            Role::Modulus(_) => Err(lexer.error(
                opened,
                "the modulus of this `Mod` is not zero in the field: give a --field in which it is",
            )),
        }
    }

    fn constant(&mut self, token: &Token, lexer: &Lexer) -> Result<R::Element> {
        let value = match &token.kind {
            Kind::Digits(digits) => {
                check_power_of_ten(digits, token.offset, lexer)?;
                return match digits.parse() {
                    Ok(small) => Ok(self.ring.small_integer(small)),
                    Err(_) => Ok(self.ring.integer(&digits.parse()?)),
                };
            }
            Kind::Decimal(literal) => self.constants.rational(&decimal_value(literal)?),
            Kind::Bits(literal) => self.constants.bits(&literal.to_ascii_lowercase().parse()?),
            Kind::Radical(radical) => self.constants.radical(radical),
            Kind::End => Err(Error::invalid("the polynomial ends where a number, a name or `(` should come")),
            _ => Err(Error::invalid("expected a number, a name or `(`")),
        };
        value.map_err(|error| match error {
            Error::InvalidInput(cause) => lexer.error(token.offset, cause),
            other => other,
        })
    }

    /// Multiplies in all of a word but its last name, which an exponent may follow.
    fn word(&mut self, token: &Token, frame: &mut Frame<R>, lexer: &Lexer) -> Result<Operand<R>> {
        if let Some(index) = self.speller.name(token) {
            return Ok(Operand::Name(index));
        }
        let mut spelling = self.speller.product(token, frame.dividing.is_some(), lexer)?;
        let last = spelling.pop_if(|(_, exponent)| exponent.is_none());
        for (index, exponent) in spelling {
            self.multiply(frame, Operand::Name(index), &exponent.unwrap_or(1).into(), token.offset, lexer)?;
        }
        Ok(last.map_or_else(|| Operand::Constant(self.ring.one()), |(index, _)| Operand::Name(index)))
    }

    /// Multiplies or divides the frame's product by a power, whose exponent is written at `offset`.
    fn multiply(
        &mut self,
        frame: &mut Frame<R>,
        operand: Operand<R>,
        exponent: &Integer,
        offset: usize,
        lexer: &Lexer,
    ) -> Result<()> {
        let dividing = frame.dividing.take();
        let place = dividing.unwrap_or(offset);
        let is_inverted = dividing.is_some() || exponent.is_negative();
        let is_divisor = dividing.is_some() != exponent.is_negative();
        let constant = match operand {
            Operand::Constant(value) => self.constants.power(value, exponent)?,
            Operand::Sum(sum) if sum.is_constant() => {
                self.constants.power(sum.numerator.leading_coefficient().into_raw(), exponent)?
            }
            Operand::Name(index) if index >= self.variables => {
                self.constants.generator_power(index - self.variables, exponent)?
            }
            _ if is_inverted && self.cofactors.is_none() => {
                return Err(lexer.error(place, quotient_refusal(dividing.is_some())));
            }
            Operand::Name(index) if !is_inverted => {
                frame.exponents[index] = frame.exponents[index].saturating_add(magnitude(exponent));
                let limit = self.control.limits().exponent.min(i64::MAX as u64);
                return if frame.exponents[index] as u64 <= limit {
                    Ok(())
                } else {
                    Err(too_high(self.control))
                };
            }
            Operand::Name(index) => {
                frame.after_divisor = dividing.is_some();
                let variable = Quotient::whole(MPoly::unit_vector(self.ring, index, self.variables));
                return self.multiply_by_power(frame, variable, magnitude(exponent), is_divisor);
            }
            Operand::Sum(sum) => {
                frame.after_divisor = dividing.is_some();
                return self.multiply_by_power(frame, *sum, magnitude(exponent), is_divisor);
            }
        };

        let ring = self.ring;
        if is_inverted && ring.is_zero(&constant) {
            return Err(lexer.error(place, DIVISION_BY_ZERO));
        } else if !is_divisor {
            frame.coefficient =
                Some(frame.coefficient.take().map(|c| ring.mul(&c, &constant)).unwrap_or(constant));
        } else if let Some(quotient) =
            ring.exact_div(&frame.coefficient.clone().unwrap_or_else(|| ring.one()), &constant)
        {
            frame.coefficient = Some(quotient);
        } else {
            let quotient = self.take_product(frame)?.exact_div(&MPoly::monomial(ring, &[], constant));
            frame.factors.push(quotient.ok_or_else(|| lexer.error(place, INEXACT_DIVISION))?);
        }
        Ok(())
    }

    fn multiply_by_power(
        &self,
        frame: &mut Frame<R>,
        base: Quotient<R>,
        exponent: usize,
        is_divisor: bool,
    ) -> Result<()> {
        let power = |f: MPoly<R>| if exponent == 1 { Ok(f) } else { f.pow_with(exponent, self.control) };
        let (above, below) = match is_divisor {
            true => (&mut frame.divisors, &mut frame.factors),
            false => (&mut frame.factors, &mut frame.divisors),
        };
        above.push(power(base.numerator)?);
        below.extend(base.denominator.map(power).transpose()?);
        Ok(())
    }

    fn take_coefficient(&self, frame: &mut Frame<R>) -> R::Element {
        let magnitude = frame.coefficient.take().unwrap_or_else(|| self.ring.one());
        if std::mem::take(&mut frame.negative) { self.ring.neg(&magnitude) } else { magnitude }
    }

    /// The product of a list, which it empties. There is none for an empty list.
    fn product(&self, factors: &mut Vec<MPoly<R>>) -> Result<Option<MPoly<R>>> {
        let multiply = |a: Result<MPoly<R>>, b: Result<MPoly<R>>| a?.mul_with(&b?, self.control);
        slices::fold_balanced(factors.drain(..).map(Ok), multiply).transpose()
    }

    /// The product so far without its divisors, which leaves the frame's product at 1.
    fn take_product(&self, frame: &mut Frame<R>) -> Result<MPoly<R>> {
        let coefficient = self.take_coefficient(frame);
        let monomial = MPoly::monomial(self.ring, &frame.exponents, coefficient);
        frame.exponents.fill(0);
        frame.factors.extend((!monomial.is_one()).then(|| monomial.clone()));
        Ok(self.product(&mut frame.factors)?.unwrap_or(monomial))
    }

    fn end_term(&self, frame: &mut Frame<R>) -> Result<()> {
        if frame.factors.is_empty() && frame.divisors.is_empty() {
            let coefficient = self.take_coefficient(frame);
            frame.sum.push(&frame.exponents, coefficient);
            frame.exponents.fill(0);
        } else {
            let product = self.take_product(frame)?;
            match self.product(&mut frame.divisors)?.zip(self.cofactors) {
                Some((divisor, cofactors)) => {
                    frame.quotients.push(Quotient::reduced(&product, &divisor, cofactors, self.control)?);
                }
                None => frame.sum.push_all(&product),
            }
        }
        frame.negative = matches!(frame.role, Role::RightSide);

        let limit = self.control.limits().terms;
        match frame.sum.len() + frame.quotients.len() {
            len if len > limit => {
                Err(Error::LimitExceeded { what: "the number of terms", limit: limit as u64 })
            }
            len if len % 4096 == 0 => self.control.check(),
            _ => Ok(()),
        }
    }

    /// The sum so far, which leaves the frame's sum at 0.
    fn take_sum(&self, frame: &mut Frame<R>) -> Result<Quotient<R>> {
        self.end_term(frame)?;
        let terms = std::mem::replace(&mut frame.sum, Terms::new(self.ring, self.variables));
        let whole = Quotient::whole(terms.finish());
        let Some(cofactors) = self.cofactors.filter(|_| !frame.quotients.is_empty()) else {
            return Ok(whole);
        };
        let add = |a: Result<Quotient<R>>, b: Result<Quotient<R>>| a?.add(b?, cofactors, self.control);
        match slices::fold_balanced(frame.quotients.drain(..).map(Ok), add) {
            Some(quotients) if whole.numerator.is_zero() => quotients,
            Some(quotients) => add(quotients, Ok(whole)),
            None => Ok(whole),
        }
    }
}

fn too_high(control: &Control) -> Error {
    Error::LimitExceeded { what: "an exponent", limit: control.limits().exponent }
}

/// The magnitude of an exponent, or `usize::MAX` if it is larger.
fn magnitude(exponent: &Integer) -> usize {
    match *exponent.limbs() {
        [] => 0,
        [word] => word as usize,
        _ => usize::MAX,
    }
}

/// The exponent that comes next, or 1.
fn read_exponent(lexer: &mut Lexer, control: &Control) -> Result<Integer> {
    if !matches!(lexer.next.kind, Kind::Caret | Kind::Superscript(_)) {
        return Ok(Integer::ONE);
    }
    let mut reader = IntegerReader { lexer, most_bits: MOST_EXPONENT_BITS, too_large: too_high(control) };
    Ok(reader.exponent(0)?.unwrap_or(Integer::ONE))
}

fn quotient_refusal(is_division: bool) -> String {
    let cause = if is_division {
        "only a constant may divide"
    } else {
        "a variable may not have a negative exponent"
    };
    format!("{cause}: multiply through by the denominator")
}

/// Refuses `2e5` where it is not read as a number, because `e` or `e5` is a name.
fn check_power_of_ten(digits: &str, offset: usize, lexer: &Lexer) -> Result<()> {
    if let Kind::Word(word) = &lexer.next.kind
        && let Some(exponent) =
            word.strip_prefix(['e', 'E']).filter(|rest| !rest.is_empty() && !lexer.next.after_space)
        && exponent.bytes().all(|byte| byte.is_ascii_digit())
    {
        let message = format!("write {digits}*10^{exponent} for a number, or {digits}*{word} for a product");
        return Err(lexer.error(offset, message));
    }
    Ok(())
}

/// Refuses the next token, unless it may start a factor with no `*` before it.
fn check_juxtaposition(lexer: &Lexer, after_divisor: bool) -> Result<()> {
    let cause = match lexer.next.kind {
        Kind::Comma => "a polynomial has no commas: separate polynomials with `;`",
        Kind::Equals => "an equation has one `=`, outside all brackets",
        _ if lexer.next.starts_line => {
            "no operator joins this line to the last: add one, or separate polynomials with `;` or --lines"
        }
        Kind::Digits(_) | Kind::Decimal(_) | Kind::Bits(_) => {
            "an operator is missing before this number: write `*` or `^`"
        }
        _ if after_divisor => "this may multiply or divide: write `*`, or put the whole divisor in brackets",
        _ => return Ok(()),
    };
    Err(lexer.error(lexer.next.offset, cause))
}
