//! Answers, as plain text and as JSON.

use std::time::Duration;

use serde_json::{Map, Value, json};
use splitfield::Elem;
use splitfield::factor::{Factorable, SeparableDecomposition};
use splitfield::fraction::FractionFactorization;
use splitfield::poly::MPoly;

/// The members of a JSON object, in order.
type Members = Vec<(&'static str, Value)>;

pub enum Answer<R: Factorable> {
    Factors(FractionFactorization<MPoly<R>>),
    /// Some of the factors, with their multiplicities.
    SomeFactors(Vec<(MPoly<R>, usize)>),
    Separable(SeparableDecomposition<MPoly<R>>),
    Irreducible(bool),
    Count(usize),
    /// The plain text, and the members of the JSON object.
    Report(String, Members),
    Roots(Vec<(Elem<R>, usize)>),
    Polynomial(MPoly<R>),
    /// A numerator and a denominator.
    Quotient(MPoly<R>, MPoly<R>),
}

/// An answer in the form that was asked for.
pub enum Printed {
    Plain(String),
    Members(Members),
}

impl<R: Factorable> Answer<R> {
    /// `restyle` rewrites the text of each polynomial and element.
    pub fn printed(self, variables: &[String], is_json: bool, restyle: &dyn Fn(String) -> String) -> Printed {
        let show = |f: &MPoly<R>| restyle(f.display_with(variables).to_string());
        match self {
            Self::SomeFactors(found) => {
                pairs("factors", "polynomial", found.iter().map(|(f, m)| (show(f), *m)).collect(), is_json)
            }
            Self::Factors(factors) => product(&factors.map(|f| show(&f)), is_json),
            Self::Separable(decomposition) if is_json => {
                let factors = decomposition.factors().iter();
                let entries = factors
                    .map(|g| separable_entry(&show(&g.polynomial), g.multiplicity, g.inseparable_degree));
                Printed::Members(vec![
                    ("unit", show(decomposition.content()).into()),
                    ("factors", entries.collect()),
                ])
            }
            Self::Separable(decomposition) => Printed::Plain(decomposition.display_by(show).to_string()),
            Self::Irreducible(verdict) => single("irreducible", verdict.into(), is_json),
            Self::Count(count) => single("count", count.into(), is_json),
            Self::Report(_, members) if is_json => Printed::Members(members),
            Self::Report(text, _) => Printed::Plain(text),
            Self::Roots(found) => {
                let texts = found.iter().map(|(root, m)| (restyle(root.to_string()), *m));
                pairs("roots", "root", texts.collect(), is_json)
            }
            Self::Polynomial(f) => single("polynomial", show(&f).into(), is_json),
            Self::Quotient(numerator, denominator) => quotient(show(&numerator), show(&denominator), is_json),
        }
    }
}

pub fn single(key: &'static str, value: Value, is_json: bool) -> Printed {
    match value {
        _ if is_json => Printed::Members(vec![(key, value)]),
        Value::String(text) => Printed::Plain(text),
        _ => Printed::Plain(value.to_string()),
    }
}

fn product(factors: &FractionFactorization<String>, is_json: bool) -> Printed {
    if !is_json {
        return Printed::Plain(factors.to_string());
    }
    let entries = factors.factors().iter().map(|(f, m)| json!({"polynomial": f, "multiplicity": m}));
    Printed::Members(vec![("unit", factors.unit().as_str().into()), ("factors", entries.collect())])
}

fn separable_entry(polynomial: &str, multiplicity: usize, inseparable_degree: usize) -> Value {
    json!({"polynomial": polynomial, "multiplicity": multiplicity, "inseparable_degree": inseparable_degree})
}

/// A list of items with their multiplicities.
fn pairs(list_key: &'static str, item_key: &str, items: Vec<(String, usize)>, is_json: bool) -> Printed {
    if is_json {
        let entries = items.iter().map(|(item, m)| json!({item_key: item, "multiplicity": m}));
        return Printed::Members(vec![(list_key, entries.collect())]);
    }
    let pairs: Vec<_> = items.iter().map(|(item, m)| format!("[{item}, {m}]")).collect();
    Printed::Plain(format!("[{}]", pairs.join(", ")))
}

fn quotient(numerator: String, denominator: String, is_json: bool) -> Printed {
    if is_json {
        return Printed::Members(vec![("numerator", numerator.into()), ("denominator", denominator.into())]);
    }
    let bracketed = |text: String| if text.contains([' ', '*', '/']) { format!("({text})") } else { text };
    Printed::Plain(format!("{}/{}", bracketed(numerator), bracketed(denominator)))
}

/// One line of JSON, with the members that every answer has around its own.
pub fn json(field: &str, variables: &[String], own: Members, seconds: Duration) -> String {
    let head = [("field", field.into()), ("variables", variables.into())];
    let members = head.into_iter().chain(own).chain([("seconds", seconds.as_secs_f64().into())]);
    Value::Object(members.map(|(key, value)| (key.into(), value)).collect::<Map<_, _>>()).to_string()
}
