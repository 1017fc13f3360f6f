//! The command's tools for finite fields and prime powers.

use serde_json::{Value, json};

use crate::support::command::{assert_answer, assert_refusal, run};

/// The output for arguments that have no spaces in them.
#[track_caller]
fn answer(arguments: &str) -> String {
    let (status, output) = run(&Vec::from_iter(arguments.split(' ')), "");
    assert_eq!(status, 0, "{output}");
    output
}

#[track_caller]
fn refuse(arguments: &str, status: i32, cause: &str) {
    assert_refusal(&Vec::from_iter(arguments.split(' ')), "", status, cause);
}

fn object(arguments: &str) -> Value {
    serde_json::from_str(&answer(&format!("{arguments} --json"))).unwrap()
}

#[test]
fn sages_spelling_selects_the_conway_modulus() {
    for field in ["GF(9,'z2')", "GF(3^2, \"z2\")", "GF(3, 2, name = 'z2')", "GF(9,'z2')(t)"] {
        assert_answer("expand", field, "z2^2", "z2 + 1");
    }
    assert_answer("expand", "GF(2^8,'z8')", "z8^8", "z8^4 + z8^3 + z8^2 + 1");
    assert_answer("expand", "GF(2^150,'w')", "w^(2^150 - 1)", "1");
    assert_answer("expand", "GF(7,'z')", "z + 8", "z + 1");
    refuse("expand --field GF(9,'z2 x", 2, "in quotes");
    refuse("expand --field GF(9,'2') x", 2, "in quotes");
    refuse("expand --field GF(2^1000,'z') x", 2, "not in the table");
}

#[test]
fn primitive_polynomials_and_elements() {
    assert_answer(
        "primitive",
        "GF(2)",
        "x^8+x^4+x^3+x+1; t^8+t^4+t^3+t^2+1; x^2+1; 1; 0",
        "false\ntrue\nfalse\nfalse\nfalse",
    );
    assert_eq!(object("primitive --field GF(4) x^2+x+a")["primitive"], true);
    assert_eq!(answer("primitive --element --field GF(2^8)"), "a + 1");
    assert_eq!(object("primitive --element --hex --field GF(2^8)")["element"], "0x03");
    refuse("primitive x+1", 2, "needs a finite field");
    refuse("primitive --field GF(2)(t) x+1", 2, "needs a finite field");
    refuse("primitive --field GF(2) x+y", 2, "one variable");
    refuse("primitive --element --field GF(2) x", 2, "cannot be used with");
}

#[test]
fn searches() {
    assert_eq!(answer("search --field GF(2) --degree 8"), "x^8 + x^4 + x^3 + x + 1");
    assert_eq!(answer("search --field GF(2) --degree 8 --primitive --hex"), "0x11d");
    assert_eq!(answer("search --field GF(2) --degree 233 --choice lowest-weight"), "x^233 + x^74 + 1");
    assert_eq!(answer("search --field GF(3) --degree 2 --choice conway --vars t"), "t^2 + 2*t + 2");
    assert_eq!(object("search --field GF(4,'x') --degree 2")["polynomial"], "x_^2 + x_ + x");

    let random = |seed| answer(&format!("search --field GF(9) --degree 6 --choice random --seed {seed}"));
    assert_ne!(random(1), random(2));
    assert_answer("irreducible", "GF(9)", &random(1), "true");

    refuse("search --field GF(2) --degree 0", 2, "positive degree");
    refuse("search --field GF(2) --degree 3 --vars x,y", 2, "one variable");
    refuse("search --field GF(4) --degree 3 --choice conway", 2, "prime field");
    refuse("search --field GF(2) --degree 999999999999", 3, "memory");
    refuse("search --field GF(2) --degree 1277 --primitive --timeout 0.1", 3, "time limit");
}

#[test]
fn factors_up_to_a_degree() {
    assert_eq!(answer("factor --field GF(2) --max-degree 2 x^30-1"), "[[x + 1, 2], [x^2 + x + 1, 2]]");
    assert_eq!(answer("factor --max-degree 0 x^2-1"), "[]");
    let factors = &object("factor --max-degree 1 3*(x*y+1)*(x-y)^2")["factors"];
    assert_eq!(*factors, json!([{"polynomial": "x - y", "multiplicity": 2}]));
    refuse("factor --max-degree 1 1/x", 2, "denominator");
}

#[test]
fn roots_modulo_a_number() {
    assert_eq!(answer("roots --modulo 2^6 x^2-17"), "[9, 23, 41, 55]");
    assert_eq!(answer("roots --modulo 15 --hex x^2-1"), "[0x01, 0x04, 0x0b, 0x0e]");
    assert_eq!(answer("roots --modulo 4 4;x^2+1"), "[0, 1, 2, 3]\n[]");
    let found = object("roots --modulo 7^2 x-50");
    assert_eq!([&found["modulus"], &found["roots"]], [&json!("49"), &json!([{"root": "1"}])]);

    refuse("roots --modulo 2^200 x^2", 3, "number of roots");
    refuse("roots --modulo 8 --max-roots 3 x^2-1", 3, "number of roots");
    refuse("roots --modulo 1 x", 2, "above 1");
    refuse("roots --modulo n x", 2, "above 1");
    refuse("roots --modulo 8 --field Q x", 2, "cannot be used with");
}

#[test]
fn hexadecimal_answers_read_back_in() {
    assert_eq!(answer("factor --hex --field GF(2^8) (x+0x53)*(x+1)"), "(x + 0x01) * (x + 0x53)");
    assert_eq!(answer("roots --hex --field GF(2^8) 0x53*x+1"), "[[0xca, 1]]");
    for (field, text) in [
        ("GF(257)", "16*x10*(x1+255)^2"),
        ("GF(2^8,'z')", "z^9*(x+z^4*y)^2/(x+z^200)"),
        ("GF(2^130)", "(x+a^129)*(a*y+1)"),
        ("GF(4)[b]/(b^2+b+a)", "(a*b*x+b+1)^3"),
    ] {
        let hex = answer(&format!("factor --hex --field {field} {text}"));
        assert!(hex.contains("0x"), "{hex}");
        assert_answer("factor", field, &hex, &answer(&format!("factor --field {field} {text}")));
    }
    refuse("factor --hex x", 2, "needs a finite field");
    refuse("factor --hex --field GF(9) x", 2, "GF(2^k)");
    refuse("absolute --hex --field GF(2) x", 2, "no --hex form");
}
