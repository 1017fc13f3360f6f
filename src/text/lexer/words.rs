//! Names with their indices, and the few functions that are understood.

use super::{Kind, Lexer, plain};
use crate::algebra::Result;
use crate::poly::print::continues_name;
use crate::text::names::calls;

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

const GREEK: &str = "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda \
                     lamda mu nu xi omicron pi rho sigma tau upsilon phi varphi chi psi omega";

pub fn is_greek(word: &str) -> bool {
    GREEK.split(' ').any(|name| name.eq_ignore_ascii_case(word))
}

impl<'a> Lexer<'a> {
    /// A name, with any index: `x[1]`, `x(1)` and `x₁` are `x1`, and `x_{1}` is `x_1`.
    pub(super) fn word(&mut self, offset: usize, is_indexed: &mut bool) -> Result<Kind<'a>> {
        self.position = offset;
        let stem = self.take_while(|c| continues_name(c) && c != 'ˆ');
        if stem.len() > 2
            && let Some(function) = self.function(stem, offset)?
        {
            return Ok(function);
        }
        let opener = match self.rest().chars().next() {
            Some('[') => '[',
            Some('(') if stem.chars().count() == 1 && stem != "F" => '(',
            Some('{') if stem.ends_with('_') => '{',
            Some(c) if !c.is_ascii() && SUBSCRIPTS.contains(c) => {
                let lowered = self.take_while(|c| SUBSCRIPTS.contains(c));
                let index = lowered.chars().filter_map(|c| plain(c, SUBSCRIPTS));
                *is_indexed = true;
                return Ok(Kind::Word(stem.chars().chain(index).collect()));
            }
            _ => return Ok(Kind::Word(stem.into())),
        };

        let indices: Vec<_> = std::iter::from_fn(|| self.index(opener)).collect();
        if indices.is_empty() {
            return Ok(Kind::Word(stem.into()));
        }
        let name = format!("{stem}{}", indices.join(",").replace(' ', "").replace(',', "_"));
        if calls::takes_number(stem, opener) && self.names.is_some_and(|names| !names.has_like(&name)) {
            return Err(self.error(offset, calls::indexed_refusal(stem, &name)));
        }
        *is_indexed = true;
        Ok(Kind::Word(name.into()))
    }

    /// The numbers in the bracket that comes next, if it holds nothing else.
    fn index(&mut self, opener: char) -> Option<&'a str> {
        let closer = match opener {
            '[' => ']',
            '(' => ')',
            _ => '}',
        };
        let inside = self.rest().strip_prefix(opener)?;
        let (index, after) =
            inside.split_at(inside.find(|c: char| !c.is_ascii_digit() && c != ',' && c != ' ')?);
        let is_index = index.starts_with(|c: char| c.is_ascii_digit()) && after.starts_with(closer);
        is_index.then(|| {
            self.position += index.len() + 2;
            index
        })
    }

    /// A root or a `Mod`, unless its name is that of a variable.
    fn function(&mut self, name: &str, offset: usize) -> Result<Option<Kind<'a>>> {
        if !matches!(name, "sqrt" | "Sqrt" | "cbrt" | "Mod") || self.knows(name) {
            return Ok(None);
        }
        let rest = self.rest().trim_start_matches(' ');
        let start = self.position;
        let is_element = self.index('[').is_some_and(|index| self.knows(&format!("{name}{index}")));
        self.position = start;
        match name {
            "Mod" => Ok(rest.starts_with('(').then_some(Kind::Modulo)),
            _ if is_element || !rest.starts_with(['(', '[', '{']) => Ok(None),
            "cbrt" => self.root(offset, 3).map(Some),
            _ => self.root(offset, 2).map(Some),
        }
    }
}
