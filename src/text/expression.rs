//! Evaluates an expression into a sparse polynomial, on a stack of its own and in linear time for
//! expanded input.

use std::collections::HashMap;

use super::integers::IntegerReader;
use super::lexer::{Kind, Lexer, Token};
use super::names::{Names, Spelling};
use crate::algebra::{Control, Error, GcdDomain, Integer, Result, slices};
use crate::poly::{MPoly, Terms};

pub struct Evaluator<'a, R: GcdDomain> {
    ring: &'a R,
    control: &'a Control,
    /// The variables, and then the generators.
    names: Names,
    variables: usize,
    /// The first powers of each generator.
    generators: Vec<Vec<R::Element>>,
    /// Words of one byte, which are most words.
    letters: [Option<usize>; 256],
    spellings: HashMap<String, Spelling>,
}

/// A sum being read, with the product that is being read for it.
struct Frame<R: GcdDomain> {
    sum: Terms<R>,
    negative: bool,
    coefficient: Option<R::Element>,
    exponents: Vec<usize>,
    factors: Vec<MPoly<R>>,
    /// The place of the `/` that awaits its divisor.
    dividing: Option<usize>,
    /// The bracket that will close the sum, and the place of the one that opened it.
    bracket: Option<(char, usize)>,
}

enum Operand<R: GcdDomain> {
    Constant(R::Element),
    Name(usize),
    Sum(MPoly<R>),
}

const TABULATED_POWERS: usize = 32;

impl<'a, R: GcdDomain> Evaluator<'a, R> {
    pub fn new(ring: &'a R, variables: &[String], declared: bool, control: &'a Control) -> Self {
        let generators = ring.generators();
        let names = Names::new(
            variables.iter().chain(generators.iter().map(|(name, _)| name)).map(String::as_str),
            declared,
        );
        let letters = std::array::from_fn(|byte| names.index(std::str::from_utf8(&[byte as u8]).ok()?));
        let generators = generators.into_iter().map(|(_, value)| vec![ring.one(), value]).collect();
        Self {
            ring,
            control,
            names,
            variables: variables.len(),
            generators,
            letters,
            spellings: HashMap::new(),
        }
    }

    fn frame(&self, bracket: Option<(char, usize)>) -> Frame<R> {
        let (sum, exponents) = (Terms::new(self.ring, self.variables), vec![0; self.variables]);
        Frame {
            sum,
            negative: false,
            coefficient: None,
            exponents,
            factors: Vec::new(),
            dividing: None,
            bracket,
        }
    }

    /// Reads a sum, up to the end or to a closing bracket that it did not open.
    pub fn evaluate(&mut self, lexer: &mut Lexer) -> Result<MPoly<R>> {
        let (mut frame, mut outer) = (self.frame(None), Vec::new());
        loop {
            let token = lexer.advance()?;
            let mut operand = match token.kind {
                Kind::Plus | Kind::Minus => {
                    frame.negative ^= token.kind == Kind::Minus;
                    continue;
                }
                Kind::Open(_) if outer.len() >= self.control.limits().nesting => {
                    return Err(Error::LimitExceeded {
                        what: "the nesting of brackets",
                        limit: outer.len() as u64,
                    });
                }
                Kind::Open(closer) => {
                    outer.push(std::mem::replace(&mut frame, self.frame(Some((closer, token.offset)))));
                    continue;
                }
                Kind::Digits(digits) => Operand::Constant(self.number(digits, token.offset, lexer)?),
                Kind::Word(word) => self.word(&word, token.offset, &mut frame, lexer)?,
                Kind::End => {
                    return Err(lexer.error(
                        token.offset,
                        "the polynomial ends where a number, a name or `(` should come",
                    ));
                }
                _ => return Err(lexer.error(token.offset, "expected a number, a name or `(`")),
            };
            // Each closing bracket makes the sum inside it the next operand.
            loop {
                let (offset, exponent) = (lexer.next.offset, self.exponent(lexer)?);
                self.multiply(&mut frame, operand, exponent.unwrap_or(1), offset, lexer)?;
                if !matches!(lexer.next.kind, Kind::Close(_) | Kind::End) {
                    break;
                }
                self.end_term(&mut frame)?;
                let Some((closer, opened)) = frame.bracket else { return Ok(frame.sum.finish()) };
                if !lexer.eat(&Kind::Close(closer))? {
                    return Err(lexer.error(opened, format!("this bracket is not closed by `{closer}`")));
                }
                operand = Operand::Sum(
                    std::mem::replace(&mut frame, outer.pop().expect("a bracket has a frame around it"))
                        .sum
                        .finish(),
                );
            }
            let Token { kind, offset, starts_line, .. } = &lexer.next;
            match kind {
                Kind::Plus | Kind::Minus => self.end_term(&mut frame)?,
                Kind::Times => drop(lexer.advance()?),
                Kind::Divide => frame.dividing = Some(lexer.advance()?.offset),
                Kind::Comma => {
                    return Err(
                        lexer.error(*offset, "a polynomial has no commas: separate polynomials with `;`")
                    );
                }
                _ if *starts_line => {
                    return Err(lexer.error(*offset, "no operator joins this line to the last: add one, or separate polynomials with `;` or --lines"));
                }
                Kind::Digits(_) => {
                    return Err(
                        lexer.error(*offset, "an operator is missing before this number: write `*` or `^`")
                    );
                }
                _ => {}
            }
        }
    }

    fn number(&self, digits: &str, offset: usize, lexer: &Lexer) -> Result<R::Element> {
        if let Kind::Word(word) = &lexer.next.kind
            && let Some(exponent) =
                word.strip_prefix(['e', 'E']).filter(|rest| !rest.is_empty() && !lexer.next.after_space)
            && exponent.bytes().all(|byte| byte.is_ascii_digit())
        {
            return Err(lexer.error(
                offset,
                format!("write {digits}*10^{exponent} for a number, or {digits}*{word} for a product"),
            ));
        }
        digits.parse().map_or_else(
            |_| Ok(self.ring.integer(&digits.parse()?)),
            |small| Ok(self.ring.small_integer(small)),
        )
    }

    /// Multiplies in all of a word but its last name, which an exponent may follow.
    fn word(&mut self, word: &str, offset: usize, frame: &mut Frame<R>, lexer: &Lexer) -> Result<Operand<R>> {
        if let [byte] = word.as_bytes()
            && let Some(index) = self.letters[usize::from(*byte)]
        {
            return Ok(Operand::Name(index));
        } else if let Some(index) = self.names.index(word) {
            return Ok(Operand::Name(index));
        } else if !self.spellings.contains_key(word) {
            let spelling = self.names.spell(word).map_err(|message| match lexer.next.kind {
                Kind::Open(_) if word.len() > 1 => {
                    lexer.error(offset, format!("a polynomial has no functions, and {message}"))
                }
                _ => lexer.error(offset, message),
            });
            self.spellings.insert(word.into(), spelling?);
        }
        let mut spelling = self.spellings[word].clone();
        let last = spelling.pop_if(|(_, exponent)| exponent.is_none());
        if frame.dividing.is_some() && spelling.len() + last.iter().len() > 1
            || last.is_none() && lexer.next.kind == Kind::Caret
        {
            return Err(lexer.error(
                offset,
                format!("write `{word}` with `*`, `^` and brackets, to show how far the operator reaches"),
            ));
        }
        for (index, exponent) in spelling {
            self.multiply(
                frame,
                Operand::Name(index),
                exponent.map_or(1, |e| e.min(i64::MAX as usize) as i64),
                offset,
                lexer,
            )?;
        }
        Ok(last.map_or_else(|| Operand::Constant(self.ring.one()), |(index, _)| Operand::Name(index)))
    }

    fn too_high(&self) -> Error {
        Error::LimitExceeded { what: "an exponent", limit: self.control.limits().exponent }
    }

    fn exponent(&self, lexer: &mut Lexer) -> Result<Option<i64>> {
        if !matches!(lexer.next.kind, Kind::Caret | Kind::Superscript(_)) {
            return Ok(None);
        }
        IntegerReader { lexer, most_bits: 63, too_large: self.too_high() }
            .exponent(0)?
            .map(i64::try_from)
            .transpose()
    }

    fn multiply(
        &mut self,
        frame: &mut Frame<R>,
        operand: Operand<R>,
        exponent: i64,
        offset: usize,
        lexer: &Lexer,
    ) -> Result<()> {
        let (ring, dividing, power) = (self.ring, frame.dividing.take(), exponent.unsigned_abs() as usize);
        let constant = match operand {
            Operand::Constant(value) => self.power(value, power)?,
            Operand::Sum(sum) if sum.is_constant() => self.power(sum.leading_coefficient().value, power)?,
            Operand::Name(index) if index >= self.variables => {
                self.generator_power(index - self.variables, power)?
            }
            _ if dividing.is_some() || exponent < 0 => {
                let cause = if dividing.is_some() {
                    "only a constant may divide"
                } else {
                    "a variable may not have a negative exponent"
                };
                return Err(lexer.error(
                    dividing.unwrap_or(offset),
                    format!("{cause}: multiply through by the denominator"),
                ));
            }
            Operand::Name(index) => {
                frame.exponents[index] = frame.exponents[index].saturating_add(power);
                return if frame.exponents[index] as u64 <= self.control.limits().exponent.min(i64::MAX as u64)
                {
                    Ok(())
                } else {
                    Err(self.too_high())
                };
            }
            Operand::Sum(sum) => {
                frame.factors.push(if power == 1 { sum } else { sum.pow_with(power, self.control)? });
                return Ok(());
            }
        };
        let place = dividing.unwrap_or(offset);
        if ring.is_zero(&constant) && (dividing.is_some() || exponent < 0) {
            return Err(lexer.error(place, "division by zero: the divisor is 0 in this field"));
        } else if dividing.is_some() == (exponent < 0) {
            frame.coefficient =
                Some(frame.coefficient.take().map(|c| ring.mul(&c, &constant)).unwrap_or(constant));
        } else if let Some(quotient) =
            ring.exact_div(&frame.coefficient.clone().unwrap_or_else(|| ring.one()), &constant)
        {
            frame.coefficient = Some(quotient);
        } else {
            let quotient = self.take_product(frame)?.exact_div(&MPoly::monomial(ring, &[], constant));
            frame.factors.push(
                quotient.ok_or_else(|| {
                    lexer.error(place, "this division is not exact: use a field, such as Q")
                })?,
            );
        }
        Ok(())
    }

    fn power(&self, base: R::Element, exponent: usize) -> Result<R::Element> {
        if exponent == 1 {
            return Ok(base);
        }
        self.control.reserve::<u8>(&[self.ring.growth_bits(&base), exponent])?;
        Ok(self.ring.pow(&base, &Integer::from(exponent)))
    }

    fn generator_power(&mut self, generator: usize, exponent: usize) -> Result<R::Element> {
        let powers = &mut self.generators[generator];
        while powers.len() <= exponent && exponent < TABULATED_POWERS {
            powers.push(self.ring.mul(&powers[powers.len() - 1], &powers[1]));
        }
        let powers = &self.generators[generator];
        powers.get(exponent).cloned().map_or_else(|| self.power(powers[1].clone(), exponent), Ok)
    }

    fn take_coefficient(&self, frame: &mut Frame<R>) -> R::Element {
        let magnitude = frame.coefficient.take().unwrap_or_else(|| self.ring.one());
        if std::mem::take(&mut frame.negative) { self.ring.neg(&magnitude) } else { magnitude }
    }

    /// The product so far, which leaves the frame's product at 1.
    fn take_product(&self, frame: &mut Frame<R>) -> Result<MPoly<R>> {
        let coefficient = self.take_coefficient(frame);
        let monomial = MPoly::monomial(self.ring, &frame.exponents, coefficient);
        frame.exponents.fill(0);
        let factors =
            frame.factors.drain(..).chain((!monomial.is_one()).then(|| monomial.clone())).map(Ok).collect();
        slices::fold_balanced(factors, |a: Result<MPoly<R>>, b| a?.mul_with(&b?, self.control))
            .unwrap_or(Ok(monomial))
    }

    fn end_term(&self, frame: &mut Frame<R>) -> Result<()> {
        if frame.factors.is_empty() {
            let coefficient = self.take_coefficient(frame);
            frame.sum.push(&frame.exponents, coefficient);
            frame.exponents.fill(0);
        } else {
            let product = self.take_product(frame)?;
            frame.sum.push_all(&product);
        }
        match frame.sum.len() {
            len if len > self.control.limits().terms => Err(Error::LimitExceeded {
                what: "the number of terms",
                limit: self.control.limits().terms as u64,
            }),
            len if len % 4096 == 0 => self.control.check(),
            _ => Ok(()),
        }
    }
}
