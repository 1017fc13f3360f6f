//! The subcommands on curves, and the other forms of output.

use crate::support::command::{assert_answer, assert_refusal, run};

#[track_caller]
fn assert_output(arguments: &[&str], expected: &str) {
    assert_eq!(run(arguments, ""), (0, expected.into()));
}

#[test]
fn absolute_factors_name_their_fields() {
    assert_answer(
        "absolute",
        "Q",
        "-3*(x + y)*(x^2 + y^2)^2; 5",
        "-3 * (x + y) * norm(x + a*y, a^2 + 1)^2\n5",
    );
    assert_answer("absolute", "Q", "a^2 - 2", "norm(a + b, b^2 - 2)");
    assert_answer("absolute", "Q[a]/(a^2 - 2)", "x^2*z^2 - a*y^2", "norm(x*z + b*y, b^2 - a)");
    assert_output(&["count", "--absolute", "y^4 + (2x + 14)y^2 - 7x^2 + 6x + 47"], "2");
    for algorithm in ["auto", "critical", "gao"] {
        let ask = |question: &[&str], expected| {
            assert_output(&[question, &["--algorithm", algorithm, "x^2 + y^2"]].concat(), expected)
        };
        ask(&["count"], "1");
        ask(&["count", "--absolute"], "2");
        ask(&["irreducible"], "true");
        ask(&["irreducible", "--absolute"], "false");
    }
}

#[test]
fn series_and_polygons_are_printed() {
    assert_output(
        &["analytic", "--field", "GF(2)", "--precision", "3", "x*(x + 1)*(y^2 + x*y + x)"],
        "(x^2 + x) * (x*y + x + y^2) + O(x^3)",
    );
    assert_output(
        &["polygon", "y^2 - x^3"],
        "at y, with multiplicity 2\n  (3, 0) to (0, 2): -x^3 + P^2\nnon-degenerate: 1 analytic, 1 absolute analytic",
    );
    let (status, svg) = run(&["polygon", "--svg", "x*y^3 + y^2 - x^3"], "");
    assert!(
        status == 0
            && svg.starts_with("<svg")
            && svg.ends_with("</svg>")
            && svg.matches("<polyline").count() == 2
    );
}

#[test]
fn unfit_input_is_refused() {
    assert_refusal(&["analytic", "(y - x)^2"], "", 2, "separable");
    assert_refusal(&["analytic", "y^2 - 2"], "", 2, "two variables");
    assert_refusal(&["polygon", "--vars", "x,y", "x"], "", 2, "must occur");
    assert_refusal(&["factor", "--algorithm", "gao", "x*y + z"], "", 2, "two variables");
    assert_refusal(&["absolute", "--field", "Z", "x"], "", 2, "use Q");
    assert_refusal(&["absolute", "--field", "GF(2)(t)", "x^2 + t"], "", 2, "finite field");
    assert_refusal(&["absolute", "0"], "", 2, "zero polynomial");
    assert_refusal(&["analytic", "--precision", "99999999999999", "y^2 - x"], "", 3, "limit");
}

#[test]
fn latex_keeps_names_as_text() {
    assert_output(
        &["factor", "--latex", "(alpha + x12)^10 * (input + 2)/3"],
        r"\frac{1}{3} (\alpha + x_{12})^{10} (\mathrm{input} + 2)",
    );
    assert_output(&["expand", "--latex", "--vars", "a_b", "2*a_b"], r"2 \mathrm{a\_b}");
    assert_output(&["factor", "--latex", "--field", "Q(t)", "x*t^2/(t + 1)"], r"\frac{t^{2}}{t + 1} x");
}

#[test]
fn completions_list_the_subcommands() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(run(&["completions", shell], "").1.contains("squarefree"));
    }
}

#[test]
fn oversized_input_is_refused() {
    assert_refusal(&["factor", "(x+y+1)^999999999"], "", 3, "limit");
    assert_refusal(&["factor", "x^99999999999 + x + 1"], "", 3, "limit");
    assert_refusal(&["factor"], "(".repeat(100_000), 3, "limit");
    ["QQ", "ZZ"]
        .into_iter()
        .for_each(|field| assert_answer("factor", field, "4x^2 - 1", "(2*x - 1) * (2*x + 1)"));
}
