//! Reads the name of a field.

use std::str::FromStr;

use super::{Base, FieldSpec, Modulus, Step};
use crate::algebra::{Error, Integer, Result};
use crate::text::integers::IntegerReader;
use crate::text::lexer::{Kind, Lexer};
use crate::text::radicals::exact_root;

/// The most bits in the order of a field named as `GF(q)`.
const MOST_ORDER_BITS: usize = 1 << 14;
const MOST_CYCLOTOMIC_ORDER: usize = 1 << 14;
pub(super) const MOST_STEPS: usize = 64;

pub(super) fn too_many_steps() -> Error {
    Error::LimitExceeded { what: "the height of a tower", limit: MOST_STEPS as u64 }
}

impl FromStr for FieldSpec {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim();
        let mut lexer = Lexer::new(text, 0..text.len())?;
        let mut steps = Vec::new();
        let base = read_base(&mut lexer, &mut steps)?;
        let mut constants_end = text.len();
        while lexer.next.kind != Kind::End {
            let start = lexer.next.offset;
            read_steps(&mut lexer, &mut steps)?;
            if steps.len() > MOST_STEPS {
                return Err(too_many_steps());
            } else if matches!(steps.last(), Some(Step::Transcendental(_))) {
                constants_end = constants_end.min(start);
            }
        }
        if base == Base::Integers && !steps.is_empty() {
            return Err(Error::invalid("Z is not a field, so it has no extensions: start from Q"));
        }
        Ok(Self { text: text.into(), base, steps, constants_end })
    }
}

/// Reads the first word and its arguments. A cyclotomic or Conway field is a prime field with a step.
fn read_base(lexer: &mut Lexer, steps: &mut Vec<Step>) -> Result<Base> {
    let token = lexer.advance()?;
    let word = if let Kind::Word(word) = &token.kind { word.to_uppercase() } else { String::new() };
    match word.as_str() {
        "Z" | "ZZ" | "ℤ" if lexer.eat(&Kind::Divide)? => return read_residue_field(lexer),
        "Z" | "ZZ" | "ℤ" => return Ok(Base::Integers),
        "Q" | "QQ" | "ℚ" => return Ok(Base::Rationals),
        "CYCLOTOMICFIELD" => {
            steps.push(read_cyclotomic_step(lexer)?);
            return Ok(Base::Rationals);
        }
        _ => {}
    }

    let (stem, digits) = word.split_at(word.find(|c: char| c.is_ascii_digit()).unwrap_or(word.len()));
    if !matches!(stem.trim_end_matches('_'), "GF" | "F" | "FF" | "𝔽" | "FINITEFIELD") {
        return Err(lexer.error(token.offset, "expected a field, such as Q, GF(7) or GF(2^8)"));
    }
    let offset = if digits.is_empty() { lexer.next.offset + 1 } else { token.offset };
    let (order, generator) = match digits {
        "" => read_order(lexer, token.offset)?,
        _ if digits.contains('_') => return Err(lexer.error(offset, "write the order as in GF(2^3)")),
        _ => (digits.parse()?, None),
    };
    if order.bits() > MOST_ORDER_BITS {
        return Err(order_too_large());
    }
    let not_a_power = || {
        lexer.error(
            offset,
            format!("no field has {order} elements: {order} is not prime, nor a power of a prime"),
        )
    };
    let (p, degree) = prime_power(&order).ok_or_else(not_a_power)?;

    // As in Sage, a prime field ignores the name.
    let Some(name) = generator.filter(|_| degree > 1) else { return Ok(Base::Finite { p, degree }) };
    let word = p.to_u64().ok_or_else(|| lexer.error(offset, "a Conway field needs a prime below 2^64"))?;
    steps.push(Step::Algebraic(name.into(), Modulus::Conway { p: word, degree }));
    Ok(Base::Finite { p, degree: 1 })
}

fn order_too_large() -> Error {
    Error::LimitExceeded { what: "the order of the field in bits", limit: MOST_ORDER_BITS as u64 }
}

pub(super) fn read_integer(lexer: &mut Lexer) -> Result<Integer> {
    IntegerReader { lexer, most_bits: MOST_ORDER_BITS, too_large: order_too_large() }.sum(1)
}

/// `(q)` or `(p, k)`, perhaps with a generator's name last, after the word at `offset`.
fn read_order<'a>(lexer: &mut Lexer<'a>, offset: usize) -> Result<(Integer, Option<&'a str>)> {
    let Kind::Open(closer) = lexer.advance()?.kind else {
        return Err(lexer.error(offset, "expected the field's order, as in GF(7)"));
    };
    let mut order = read_integer(lexer)?;
    let mut generator = lexer.quoted_argument()?;
    if generator.is_none() && lexer.eat(&Kind::Comma)? {
        let offset = lexer.next.offset;
        let degree = read_integer(lexer)?;
        if degree < Integer::ONE || order.is_negative() {
            return Err(lexer.error(offset, "GF(p, k) needs a prime and a positive degree"));
        }
        let degree = degree.saturating_usize();
        if order.bits().saturating_sub(1).max(1).saturating_mul(degree) > MOST_ORDER_BITS {
            return Err(order_too_large());
        }
        order = order.pow(degree);
        generator = lexer.quoted_argument()?;
    }
    lexer.expect(&Kind::Close(closer), &format!("`{closer}` after the field's order"))?;
    Ok((order, generator))
}

/// What follows `Z/`: `7`, `(7)` or `7Z`.
fn read_residue_field(lexer: &mut Lexer) -> Result<Base> {
    let offset = lexer.next.offset;
    let p = read_integer(lexer)?;
    if matches!(&lexer.next.kind, Kind::Word(word) if matches!(&**word, "Z" | "ZZ" | "ℤ")) {
        lexer.advance()?;
    }
    if p.is_negative() || !p.is_prime() {
        return Err(lexer.error(offset, format!("Z/{p} is not a field, because {p} is not prime")));
    }
    Ok(Base::Finite { p, degree: 1 })
}

fn read_cyclotomic_step(lexer: &mut Lexer) -> Result<Step> {
    lexer.expect(&Kind::Open(')'), "the order of the root of unity, as in CyclotomicField(7)")?;
    let offset = lexer.next.offset;
    let order = read_integer(lexer)?;
    lexer.expect(&Kind::Close(')'), "`)` after the order")?;
    if order < Integer::ONE {
        return Err(lexer.error(offset, "the order of a root of unity is positive"));
    } else if order.saturating_usize() > MOST_CYCLOTOMIC_ORDER {
        let limit = MOST_CYCLOTOMIC_ORDER as u64;
        return Err(Error::LimitExceeded { what: "the order of the root of unity", limit });
    }
    Ok(Step::Algebraic(format!("zeta{order}"), Modulus::Cyclotomic(order.saturating_usize())))
}

fn prime_power(order: &Integer) -> Option<(Integer, usize)> {
    let mut base = order.clone();
    let mut degree = 1;
    let mut exponent = 2;
    while exponent < base.bits() && !base.is_negative() {
        match crate::kernel::word::is_prime(exponent as u64).then(|| exact_root(&base, exponent)).flatten() {
            Some(root) => (base, degree) = (root, degree * exponent),
            None => exponent += 1,
        }
    }
    base.is_prime().then_some((base, degree))
}

/// Reads `[a]/(m)`, or a list of names and radicals in brackets.
fn read_steps(lexer: &mut Lexer, steps: &mut Vec<Step>) -> Result<()> {
    let opened = lexer.next.offset;
    let Kind::Open(closer @ (')' | ']')) = lexer.advance()?.kind else {
        return Err(lexer.error(opened, "expected an extension, such as [a]/(a^2 + 1), (sqrt(2)) or (s,t)"));
    };
    let mut names = Vec::new();
    let mut radicals = Vec::new();
    loop {
        let token = lexer.advance()?;
        match token.kind {
            Kind::Word(name) => names.push(name.into_owned()),
            Kind::Radical(radical) => radicals.push(Step::Radical(radical.root)),
            _ => return Err(lexer.error(token.offset, "expected a name, or a radical such as sqrt(2)")),
        }
        if !lexer.eat(&Kind::Comma)? {
            break;
        }
    }
    let expected = format!("`{closer}` after the generators; an algebraic step is written [a]/(m)");
    lexer.expect(&Kind::Close(closer), &expected)?;

    if closer == ']' && names.len() == 1 && radicals.is_empty() && lexer.eat(&Kind::Divide)? {
        steps.push(Step::Algebraic(
            names.remove(0),
            Modulus::Written(lexer.skip_brackets("the minimal polynomial in brackets")?),
        ));
        return Ok(());
    }
    // `Q(i)` is a field of rational functions, but beside a radical `i` can only be the imaginary unit.
    if closer == ']' || !radicals.is_empty() {
        let units = names.extract_if(.., |name| name == "i" || name == "I");
        steps.extend(units.map(|name| Step::Algebraic(name, Modulus::Cyclotomic(4))));
    }
    steps.extend(radicals);
    match names.first() {
        Some(name) if closer == ']' => {
            let message =
                format!("write [{name}]/(m) with the minimal polynomial m, or ({name}) for a variable");
            return Err(lexer.error(opened, message));
        }
        Some(_) => steps.push(Step::Transcendental(names)),
        None => {}
    }
    Ok(())
}
