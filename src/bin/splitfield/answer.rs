//! Answers, as plain text and as JSON.

use std::time::Duration;

use serde_json::{Map, Value, json};
use splitfield::Elem;
use splitfield::factor::{Factorable, Factorization, SeparableDecomposition};
use splitfield::poly::MPoly;

pub enum Answer<R: Factorable> {
    Factors(Factorization<MPoly<R>>),
    Separable(SeparableDecomposition<MPoly<R>>),
    Irreducible(bool),
    Count(usize),
    /// The plain text, and the members of the JSON object.
    Report(String, Vec<(&'static str, Value)>),
    Roots(Vec<(Elem<R>, usize)>),
    Polynomial(MPoly<R>),
}

impl<R: Factorable> Answer<R> {
    pub fn plain(self, variables: &[String]) -> String {
        let show = |f: &MPoly<R>| f.display_with(variables).to_string();
        match self {
            Self::Factors(factors) => factors.map(|f| show(&f)).to_string(),
            Self::Separable(decomposition) => decomposition.display_by(show).to_string(),
            Self::Irreducible(verdict) => verdict.to_string(),
            Self::Count(count) => count.to_string(),
            Self::Report(text, _) => text,
            Self::Roots(roots) => format!(
                "[{}]",
                roots.iter().map(|(root, m)| format!("[{root}, {m}]")).collect::<Vec<_>>().join(", ")
            ),
            Self::Polynomial(f) => show(&f),
        }
    }

    pub fn json(self, field: &str, variables: &[String], seconds: Duration) -> String {
        let show = |f: &MPoly<R>| Value::from(f.display_with(variables).to_string());
        let body: Vec<(&str, Value)> = match self {
            Self::Factors(factors) => {
                let entries = factors.iter().map(|(f, m)| json!({"polynomial": show(f), "multiplicity": m}));
                vec![("unit", show(factors.unit())), ("factors", entries.collect())]
            }
            Self::Separable(decomposition) => {
                let entries = decomposition.factors().iter().map(|g| {
                    json!({"polynomial": show(&g.polynomial), "multiplicity": g.multiplicity, "inseparable_degree": g.inseparable_degree})
                });
                vec![("unit", show(decomposition.content())), ("factors", entries.collect())]
            }
            Self::Irreducible(verdict) => vec![("irreducible", verdict.into())],
            Self::Count(count) => vec![("count", count.into())],
            Self::Report(_, members) => members,
            Self::Roots(roots) => vec![(
                "roots",
                roots.iter().map(|(root, m)| json!({"root": root.to_string(), "multiplicity": m})).collect(),
            )],
            Self::Polynomial(f) => vec![("polynomial", show(&f))],
        };
        let head = [("field", field.into()), ("variables", variables.into())];
        let members = head.into_iter().chain(body).chain([("seconds", seconds.as_secs_f64().into())]);
        Value::Object(members.map(|(key, value)| (key.into(), value)).collect::<Map<_, _>>()).to_string()
    }
}
