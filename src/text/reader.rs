//! Reads whole inputs: several polynomials, perhaps each given a name.

use std::borrow::Cow;
use std::ops::Range;
use std::str::FromStr;

use super::expression::Evaluator;
use super::lexer::{Kind, Lexer, error_at};
use super::names::infer_variables;
use crate::algebra::{Control, Elem, Error, GcdDomain, Result};
use crate::poly::print::{continues_name, default_names};
use crate::poly::{DYNAMIC, MPoly, Poly};

/// Reads polynomials over a ring, whose generators the text may use.
#[derive(Clone, Debug)]
pub struct Reader<R> {
    ring: R,
    variables: Option<Vec<String>>,
    one_per_line: bool,
    control: Control,
}

/// Polynomials in one list of variables.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input<R: GcdDomain> {
    /// The names, as declared or else sorted.
    pub variables: Vec<String>,
    /// The polynomials, in the order of the text.
    pub polynomials: Vec<MPoly<R>>,
}

impl<R: GcdDomain> Reader<R> {
    /// A reader that takes as variables the names that the ring does not define.
    pub fn new(ring: R) -> Self {
        Self { ring, variables: None, one_per_line: false, control: Control::new() }
    }

    /// Fixes the variables and their order. Words are then split into these names.
    #[must_use]
    pub fn with_variables(self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        Self { variables: Some(names.into_iter().map(Into::into).collect()), ..self }
    }

    /// Whether a line break separates polynomials, as `;` always does.
    #[must_use]
    pub fn with_one_per_line(self, one_per_line: bool) -> Self {
        Self { one_per_line, ..self }
    }

    /// Reads under this control's limits and deadline.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// Reads exactly one polynomial.
    pub fn read(&self, text: &str) -> Result<MPoly<R>> {
        match <[_; 1]>::try_from(self.read_all(text)?.polynomials) {
            Ok([only]) => Ok(only),
            Err(all) => Err(Error::invalid(format!("expected one polynomial, and found {}", all.len()))),
        }
    }

    /// Reads one or more polynomials.
    pub fn read_all(&self, text: &str) -> Result<Input<R>> {
        self.control.run(|| self.read_statements(text))
    }

    fn read_statements(&self, text: &str) -> Result<Input<R>> {
        let (text, generators) = (join_continued_lines(text), self.ring.generators());
        let generators: Vec<_> = generators.iter().map(|(name, _)| name.as_str()).collect();
        let (labels, statements): (Vec<_>, Vec<_>) = self.statements(&text).into_iter().unzip();
        let variables = match &self.variables {
            Some(declared) => checked_names(declared, &generators)?,
            None => infer_variables(&text, &statements, &generators)?,
        };
        let is_variable = |label: &&Range<usize>| {
            variables.iter().map(String::as_str).chain(["x", "y", "z"]).any(|v| v == &text[(*label).clone()])
        };
        if let Some(label) = labels.iter().flatten().find(is_variable) {
            return Err(error_at(
                &text,
                label.start,
                "this may be an equation or a name: move everything to one side, or use `:=`",
            ));
        }
        let mut evaluator = Evaluator::new(&self.ring, &variables, self.variables.is_some(), &self.control);
        let mut polynomials = Vec::new();
        for statement in statements {
            let mut lexer = Lexer::new(&text, statement)?;
            if lexer.next.kind != Kind::End {
                polynomials.push(evaluator.evaluate(&mut lexer)?);
                if lexer.next.kind != Kind::End {
                    return Err(lexer.error(lexer.next.offset, "this bracket closes nothing"));
                }
            }
        }
        if polynomials.is_empty() {
            Err(Error::invalid("the input has no polynomial"))
        } else {
            Ok(Input { variables, polynomials })
        }
    }

    /// Where each polynomial is, after any `f :=`, and where its name is if a plain `=` gave it one.
    fn statements(&self, text: &str) -> Vec<(Option<Range<usize>>, Range<usize>)> {
        let mut start = 0;
        let pieces: Vec<&str> = if self.one_per_line {
            text.split([';', '\n', '\r']).collect()
        } else {
            text.split(';').collect()
        };
        let statement = |piece: &str| {
            let (offset, body) = (start, piece.trim_end());
            start += piece.len() + 1;
            let end = offset + body.strip_suffix(':').unwrap_or(body).len();
            let Some((head, _)) = piece.split_once('=').filter(|(head, _)| is_definition(head)) else {
                return (None, offset..end);
            };
            let name = head.trim_start_matches(|c| !continues_name(c));
            let label = offset + head.len() - name.len()..offset + head.trim_end().len();
            (Some(label).filter(|_| !head.ends_with(':')), offset + head.len() + 1..end)
        };
        pieces.into_iter().map(statement).collect()
    }
}

/// Whether the text before an `=` is `f`, `f :`, `poly f` or `f(x, y)`.
fn is_definition(head: &str) -> bool {
    let head = head.trim_start_matches(['\u{feff}', '$']).trim().trim_end_matches(':').trim_end();
    let (name, arguments) =
        head.strip_suffix([')', ']']).and_then(|open| open.split_once(['(', '['])).unwrap_or((head, ""));
    let is_list = arguments.chars().all(|c| continues_name(c) || c == ',' || c == ' ');
    is_list && crate::poly::print::is_name(name.strip_prefix("poly ").unwrap_or(name).trim())
}

/// Maple and Magma break long lines with a backslash, even inside a number.
fn join_continued_lines(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    text.replace("\\\r\n", "").replace("\\\n", "").replace("\\;", "  ").into()
}

fn checked_names(declared: &[String], generators: &[&str]) -> Result<Vec<String>> {
    let mut seen = std::collections::HashSet::new();
    let check = |text: &String| {
        let word = Lexer::new(text, 0..text.len())
            .and_then(|mut lexer| Ok((lexer.advance()?.kind, lexer.next.kind)));
        let Ok((Kind::Word(name), Kind::End)) = word else {
            return Err(Error::invalid(format!("{text:?} is not a name for a variable")));
        };
        if generators.contains(&&*name) {
            return Err(Error::invalid(format!(
                "{name} is a generator of the field, so it cannot be a variable"
            )));
        } else if !seen.insert(name.to_string()) {
            return Err(Error::invalid(format!("the variable {name} is declared twice")));
        }
        Ok(name.into_owned())
    };
    declared.iter().map(check).collect()
}

/// Reads a constant, in integers and the ring's generators.
impl<R: GcdDomain + Default> FromStr for Elem<R> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(Reader::new(R::default()).with_variables([""; 0]).read(text)?.leading_coefficient())
    }
}

/// Reads a polynomial in one variable of any name.
impl<R: GcdDomain + Default> FromStr for Poly<R> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let f = Reader::new(R::default()).read(text)?;
        match f.variable_count() {
            0 | 1 => f.repacked(1, 0).to_univariate(0),
            count => Err(Error::invalid(format!("expected one variable, and found {count}"))),
        }
    }
}

/// Reads a polynomial in the variables that `Display` writes, or else in exactly `N` others, sorted.
/// With a run-time count, the variables are always the names in the text, sorted.
impl<R: GcdDomain + Default, const N: usize> FromStr for MPoly<R, N> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let reader = Reader::new(R::default());
        if N == DYNAMIC {
            return reader.read(text).map(MPoly::cast);
        }
        let with_own_names = |error| reader.read(text).ok().filter(|f| f.variable_count() == N).ok_or(error);
        reader.clone().with_variables(default_names(N)).read(text).or_else(with_own_names).map(MPoly::cast)
    }
}
