//! The `splitting-field` subcommand.

use serde_json::{Value, json};
use splitfield::factor::PerfectField;
use splitfield::poly::{MPoly, Poly};
use splitfield::{Control, Error};

use crate::answer::Answer;

/// The splitting field of a polynomial in one variable, on a generator of this name, and the roots in it.
pub fn report<K: PerfectField>(
    f: &MPoly<K>,
    generator: &str,
    max_degree: usize,
    control: &Control,
) -> Result<Answer<K>, Error> {
    let occurring = f.occurring_variables();
    let dense = match occurring[..] {
        [] => Poly::from(f.leading_coefficient()),
        [variable] => f.to_univariate(variable)?,
        _ => {
            return Err(Error::InvalidInput(format!(
                "a splitting field needs a polynomial in one variable, and this has {}",
                occurring.len()
            )));
        }
    };

    let splitting = dense.splitting_field_with(generator, max_degree, control)?;
    let minimal = splitting.field().modulus().display_with(generator).to_string();
    let mut pairs = Vec::new();
    let mut entries = Vec::new();
    for (root, multiplicity) in splitting.roots() {
        let root = root.to_string();
        pairs.push(format!("[{root}, {multiplicity}]"));
        entries.push(json!({"root": root, "multiplicity": multiplicity}));
    }

    let plain = format!("[{minimal}, [{}]]", pairs.join(", "));
    let members = vec![
        ("generator", generator.into()),
        ("minimal_polynomial", minimal.into()),
        ("degree", splitting.degree().into()),
        ("roots", Value::Array(entries)),
    ];
    Ok(Answer::Report(plain, members))
}
