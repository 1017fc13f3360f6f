//! Answers with the field's elements in hexadecimal.
//!
//! Each polynomial is read back over the one type that holds every finite field, so that nothing here
//! is compiled for each ring.

use splitfield::algebra::{FiniteField, Limits, Ring};
use splitfield::extension::FiniteTower;
use splitfield::text::{FieldSpec, Reader};
use splitfield::{Control, Elem};

use crate::Failure;
use crate::arguments::Task;

pub struct Hex {
    field: FiniteTower,
}

impl Hex {
    /// Fails unless the answer would read back in.
    pub fn new(task: &Task, field: &FieldSpec, control: &Control) -> Result<Self, Failure> {
        if !task.has_hex_form() {
            return Err(Failure::Usage("this subcommand has no --hex form".into()));
        }
        let field = field.finite_field(control).map_err(Failure::within("--hex: "))?;
        if field.degree() > 1 && field.characteristic() != 2.into() {
            return Err(Failure::Usage("--hex is for GF(p) and GF(2^k), where it reads back in".into()));
        }
        Ok(Self { field })
    }

    /// Rewrites a polynomial or an element as the library printed it.
    pub fn rewrite(&self, text: &str, variables: &[String]) -> String {
        let mut limits = Limits::default();
        limits.exponent = u64::MAX;
        limits.terms = usize::MAX;
        limits.memory = u64::MAX;
        let reader = Reader::new(self.field.clone()).with_control(Control::new().with_limits(limits));
        let f = reader.with_variables(variables).read(text).expect("an answer reads back in");

        let mut names = variables.to_vec();
        names.extend(self.field.generators().into_iter().map(|(name, _)| name));
        let mut terms = Vec::new();
        for (exponents, coefficient) in f.terms() {
            let mut factors = Vec::new();
            for (name, exponent) in variables.iter().zip(exponents) {
                match exponent {
                    0 => {}
                    1 => factors.push(name.clone()),
                    _ => factors.push(format!("{name}^{exponent}")),
                }
            }
            // A 1 that stands alone is what tells a product that its unit can be left out.
            if coefficient.is_one() && f.is_constant() {
                factors.push("1".into());
            } else if !coefficient.is_one() || factors.is_empty() {
                factors.insert(0, literal(&coefficient, &names));
            }
            terms.push(factors.join("*"));
        }
        if terms.is_empty() { "0".into() } else { terms.join(" + ") }
    }
}

/// At least two digits, and more if `0x10` would read as 0 times the name `x10`.
fn literal(a: &Elem<FiniteTower>, names: &[String]) -> String {
    let mut text = format!("{a:#04x}");
    while names.iter().any(|name| *name == text[1..]) {
        text.insert(2, '0');
    }
    text
}
