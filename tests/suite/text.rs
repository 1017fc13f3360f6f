//! Reading and printing.

use rand::RngExt;
use splitfield::prelude::*;
use splitfield::text::{FieldSpec, Reader};

use crate::support::{large, prime, seeded, sparse, tower};

fn check_round_trip<F: FiniteField>(field: F) {
    seeded(10, |rng| {
        let count = rng.random_range(1..5);
        let (f, names) = (sparse(&field, count, 8, 3, rng), &["x", "y1", "θ", "long_name"][..count]);
        let reader = Reader::new(field.clone()).with_variables(names.iter().copied());
        assert_eq!(reader.read(&f.display_with(names).to_string()), Ok(f.clone()));
        if count < 3 {
            assert_eq!(
                reader.read(&f.factor().unwrap().map(|g| g.display_with(names).to_string()).to_string()),
                Ok(f)
            );
        }
    });
}

#[test]
fn printing_then_parsing_is_the_identity() {
    for_each_field!(check_round_trip);
    check_round_trip(large());
    check_round_trip(tower(&3.into(), &[2, 2]));
}

#[test]
fn variables_are_inferred_and_sorted() {
    let variables = |text| {
        Reader::new(prime(7))
            .read_all(text)
            .map(|input| input.variables.join(" "))
            .map_err(|error| error.to_string())
    };
    assert_eq!(variables("xy^2 + y + x"), Ok("x y".into()));
    assert_eq!(variables("x10*x2 + alpha + a + x1"), Ok("a alpha x1 x2 x10".into()));
    assert!(variables("x^2 - xy").unwrap_err().contains("column 7: `xy` may be one variable or a product"));
}

#[test]
fn no_text_makes_the_parsers_panic() {
    let pieces = [
        "x",
        "y",
        "xy",
        "x2",
        "a",
        "0",
        "1",
        "7",
        "99999999999999999999",
        "+",
        "-",
        "*",
        "/",
        "^",
        "**",
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        " ",
        "\n",
        ";",
        "=",
        ":=",
        ",",
        ".",
        "\\",
        "\\cdot",
        "_",
        "²",
        "⁻",
        "₁",
        "é",
        "GF",
        "Q",
        "e5",
        "$",
        "\u{feff}",
    ];
    let (mut accepted, control) = (0, Control::new());
    seeded(30_000, |rng| {
        let text: String =
            (0..rng.random_range(0..9)).map(|_| pieces[rng.random_range(0..pieces.len())]).collect();
        let reader = Reader::new(crate::support::galois(7, 2)).with_control(control.clone());
        accepted += usize::from(reader.read_all(&text).is_ok())
            + usize::from(reader.with_variables(["x", "y"]).read_all(&text).is_ok());
        accepted += ["", "GF(", "GF(7)", "GF(7)[a]/("]
            .iter()
            .filter(|start| format!("{start}{text}").parse::<FieldSpec>().is_ok())
            .count();
    });
    assert!(accepted > 1000);
}
