//! Finds the field that a text asks for, by its `Mod`s and its radicals.

use std::collections::{BTreeSet, HashSet};
use std::ops::Range;

use super::parse::{MOST_STEPS, read_integer, too_many_steps};
use super::{Base, FieldSpec, Modulus, Step};
use crate::algebra::{Control, Error, Integer, Result, sorting};
use crate::text::lexer::{Kind, Lexer, Token, error_at};
use crate::text::names::Names;
use crate::text::radicals::Root;
use crate::text::statements::{checked_names, join_continued_lines, split};

impl FieldSpec {
    /// The field in which the moduli of a text's `Mod(u, m)`s are zero, which is Q if it has none.
    /// An integer modulus is the characteristic, and a polynomial defines its one new name.
    /// `variables` are those that will be declared to the [`Reader`](crate::text::Reader), if any.
    ///
    /// ```
    /// use splitfield::text::FieldSpec;
    ///
    /// let field = FieldSpec::from_moduli("Mod(Mod(1, 3)*t, t^2 + 1)*x + 1", &[])?;
    /// assert_eq!(field.to_string(), "GF(3)[t]/(t^2 + 1)");
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn from_moduli(text: &str, variables: &[String]) -> Result<Self> {
        if !text.contains("Mod") {
            return "Q".parse();
        }
        let text = join_continued_lines(text);
        let mut base = None;
        let mut steps = String::new();
        let mut generators = BTreeSet::new();
        for range in moduli(&text, &declared(variables, &[]))? {
            let mut lexer = Lexer::new(&text, range.clone())?;
            if let Some(p) = read_integer(&mut lexer).ok().filter(|_| lexer.next.kind == Kind::End) {
                base = Some(same_prime(base, p).map_err(|cause| error_at(&text, range.start, cause))?);
                continue;
            }
            let mut new_names = &words(&text, range.clone())? - &generators;
            if let Some(name) = new_names.pop_first().filter(|_| new_names.is_empty()) {
                steps += &format!("[{name}]/({})", text[range].trim());
                generators.insert(name);
            }
        }
        (base.map_or("Q".into(), |p| format!("GF({p})")) + &steps).parse()
    }

    /// This field with the radicals of a text adjoined, below its first transcendental step.
    /// `variables` are those that will be declared to the [`Reader`](crate::text::Reader), if any.
    ///
    /// ```
    /// use splitfield::Control;
    /// use splitfield::text::FieldSpec;
    ///
    /// let field: FieldSpec = "Q(t)".parse()?;
    /// let field = field.with_radicals_of("sqrt(6)*x^2 + sqrt(3)*x + sqrt(2)", &[], &Control::new())?;
    /// assert_eq!(field.to_string(), "Q(sqrt(2),sqrt(3))(t)");
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn with_radicals_of(self, text: &str, variables: &[String], control: &Control) -> Result<Self> {
        let text = join_continued_lines(text);
        if !may_have_radicals(&text) {
            return Ok(self);
        }
        let mut found = HashSet::new();
        for_each_token(&text, &declared(variables, &self.steps), &mut |token| {
            if let Kind::Radical(radical) = token.kind {
                found.insert(radical.root);
            }
        });
        let mut found = Vec::from_iter(found);
        sorting::sort_by_key(&mut found, &Root::rank);

        let mut roots = Vec::new();
        let mut adjoin = |root: Root| -> Result<bool> {
            control.check()?;
            let is_new = root.relation(&roots)?.degree > 1;
            roots.extend(is_new.then_some(root));
            Ok(is_new)
        };
        for step in &self.steps {
            match step {
                Step::Radical(root) => adjoin(root.clone())?,
                Step::Algebraic(_, Modulus::Cyclotomic(4)) => adjoin(Root::imaginary_unit())?,
                _ => false,
            };
        }
        let mut new_names = Vec::new();
        for root in found {
            new_names.extend(adjoin(root.clone())?.then(|| root.to_string()));
        }

        let Some(first) = new_names.first() else { return Ok(self) };
        if self.base == Base::Integers {
            return Err(Error::invalid(format!("{first} is not an integer: use a field, such as Q")));
        }
        let (constants, rest) = self.text.split_at(self.constants_end);
        format!("{constants}({}){rest}", new_names.join(",")).parse()
    }
}

/// The names that are known before the field is built. The reader reports any fault in them.
fn declared(variables: &[String], steps: &[Step]) -> Names {
    let variables = checked_names(variables, &[]).unwrap_or_default();
    let generators = steps.iter().flat_map(|step| match step {
        Step::Algebraic(name, _) => std::slice::from_ref(name),
        Step::Transcendental(names) => &names[..],
        Step::Radical(_) => &[],
    });
    Names::new(variables.iter().chain(generators).map(String::as_str), false)
}

/// Visits each statement's tokens up to any fault, which is left for the reader to report.
fn for_each_token<'a>(text: &'a str, names: &'a Names, visit: &mut dyn FnMut(Token<'a>)) {
    // A label may start any line, and no radical spans two.
    for statement in split(text, text.contains('=')) {
        let Ok(mut lexer) = Lexer::with_names(text, statement.body, names) else { continue };
        while lexer.next.kind != Kind::End {
            visit(lexer.next.clone());
            if lexer.advance().is_err() {
                break;
            }
        }
    }
}

/// A test that spares long expanded inputs a pass of the lexer.
fn may_have_radicals(text: &str) -> bool {
    let follows_caret = |at: usize| {
        let before = text[..at].trim_end_matches(' ');
        before.ends_with('^') || before.ends_with("**")
    };
    ["rt", "%", "√", "∛", "\\"].iter().any(|mark| text.contains(mark))
        || text.contains('/')
            && ['(', '[', '{'].iter().any(|&c| text.match_indices(c).any(|(at, _)| follows_caret(at)))
}

/// Where the distinct moduli are, each after those that it contains.
fn moduli(text: &str, names: &Names) -> Result<Vec<Range<usize>>> {
    /// An open bracket.
    enum Bracket {
        Plain,
        Residue,
        /// With the start of the modulus.
        Modulus(usize),
    }

    let mut open = Vec::new();
    let mut after_mod = false;
    let mut seen = HashSet::new();
    let mut ranges = Vec::new();
    for_each_token(text, names, &mut |token| {
        match (&token.kind, open.last_mut()) {
            (Kind::Open(_), _) => open.push(if after_mod { Bracket::Residue } else { Bracket::Plain }),
            (Kind::Comma, Some(bracket @ Bracket::Residue)) => *bracket = Bracket::Modulus(token.offset + 1),
            (Kind::Close(_), _) => {
                if let Some(Bracket::Modulus(start)) = open.pop()
                    && ranges.len() <= MOST_STEPS
                    && text.get(start..token.offset).is_some_and(|modulus| seen.insert(modulus.trim()))
                {
                    ranges.push(start..token.offset);
                }
            }
            _ => {}
        }
        after_mod = token.kind == Kind::Modulo;
    });
    if ranges.len() > MOST_STEPS { Err(too_many_steps()) } else { Ok(ranges) }
}

fn words(text: &str, range: Range<usize>) -> Result<BTreeSet<String>> {
    let mut lexer = Lexer::new(text, range)?;
    let mut words = BTreeSet::new();
    while lexer.next.kind != Kind::End {
        if let Kind::Word(word) = lexer.advance()?.kind {
            words.insert(word.into_owned());
        }
    }
    Ok(words)
}

/// An integer modulus, if it is a prime and agrees with an earlier one.
fn same_prime(earlier: Option<Integer>, modulus: Integer) -> Result<Integer, String> {
    match earlier {
        Some(p) if p != modulus => Err(format!("no field has both the moduli {p} and {modulus}")),
        None if modulus.is_negative() || !modulus.is_prime() => {
            Err(format!("the modulus {modulus} is not prime, so its residues make no field"))
        }
        _ => Ok(modulus),
    }
}
