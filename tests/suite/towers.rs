//! Planted factors over infinite towers. They run through the command, which holds every kind of field.

use rand::RngExt;
use serde_json::Value;

use crate::support::command::{assert_answer, assert_refusal, product_of, run};
use crate::support::{Rng, seeded};

/// Each has three steps or more, and generators a, b and c. Between them, a step of each depth is inseparable.
const TOWERS: [&str; 13] = [
    "Q[a]/(a^2 - 2)[b]/(2b^2 - a)[c]/(c^2 + b + 1)",
    "Q(a)[b]/(b^2 - a)(c)",
    "Q[a]/(a^2 + 1)(b)[c]/(b*c^2 - a)",
    "GF(2)(a)[b]/(b^2 + a)[c]/(c^2 + b)",
    "GF(2)(a)[b]/(b^2 + b + a)[c]/(c^2 + b)",
    "GF(2)(t)[a]/(a^2 + t)[b]/(b^2 + b + a)[c]/(c - a*b)",
    "GF(2)(s,t)[a]/(a^2 + s)[b]/(b^2 + t)[c]/(c^2 + a)",
    "GF(3)(a)[b]/(b^3 - a)(c)",
    "GF(3)(a,b)[u]/(u^2 + 1)[c]/(c^3 - a*u - b)",
    "GF(3)(t)[a]/(a^2 - t)[b]/(b^3 - a)[c]/(c^2 + 1)",
    "GF(5)(a)[b]/(b^5 - a)[c]/(c^2 - b)",
    "GF(5)(a)[b]/(b^2 - a - 1)[c]/(c^5 - b)",
    "GF(5)[a]/(a^2 - 2)(b)[c]/(c^5 - a*b)",
];

fn element(rng: &mut Rng) -> String {
    let mut generator = || ["1", "a", "b", "c"][rng.random_range(0..4)];
    format!("({}*{} + {})", generator(), generator(), generator())
}

/// Irreducible factors whose multiplicities match the planted ones, and whose product is right, are those.
fn assert_recovers(field: &str, planted: &[(String, u64)]) {
    let product = planted.iter().map(|(f, m)| format!("({f})^{m}")).collect::<Vec<_>>().join("*");
    let ask = |subcommand, text: &str| {
        let (status, output) = run(&[subcommand, "--json", "--field", field, "--vars", "x,y,z", text], "");
        assert_eq!(status, 0, "{text} over {field}: {output}");
        serde_json::from_str::<Value>(&output).unwrap()
    };
    let answer = ask("factor", &product);
    let factors = answer["factors"].as_array().unwrap();
    let mut found: Vec<_> = factors.iter().map(|f| f["multiplicity"].as_u64().unwrap()).collect();
    found.sort();
    assert!(found.iter().eq(planted.iter().map(|(_, m)| m)), "{product} over {field}: {answer}");
    assert_answer("expand", field, &format!("{} - {product}", product_of(&answer)), "0");
}

#[test]
fn planted_roots_are_recovered() {
    for field in TOWERS {
        seeded(3, |rng| {
            let (root, p) = (element(rng), if field.starts_with("GF(3") { 3 } else { 2 });
            let planted =
                [("1", 1), ("a", 1), ("0", p)].map(|(shift, m)| (format!("y - {root} - {shift}"), m));
            assert_recovers(field, &planted);
        });
    }
}

#[test]
fn planted_multivariate_factors_are_recovered() {
    for field in TOWERS {
        seeded(2, |rng| {
            // Eisenstein's criterion at x, and then a polynomial that is linear in z.
            let curve = format!("y^2 + {}*x*y + c*x", element(rng));
            let surface = format!("z + {}*y + b*x", element(rng));
            assert_recovers(field, &[(curve, 1), (surface, rng.random_range(1..3))]);
        });
    }
}

#[test]
fn square_free_and_separable_differ_over_imperfect_fields() {
    assert_answer("irreducible", "GF(3)(t)", "y^3 - t; y^3 - t^3; y^9 - t^3", "true\nfalse\nfalse");
    assert_answer("factor", "GF(3)(t)[u]/(u^3 - t)", "y^3 - t", "(y + 2*u)^3");
    assert_answer("squarefree", "GF(2)(t)[u]/(u^2 + t)", "y^4 + t", "(y^2 + u)^2");
    assert_answer("roots", "GF(2)(t)", "(y^2 + t)*(y^2 + t^2)", "[[t, 2]]");
    assert_answer("gcd", "Q[i]/(i^2 + 1)", "x^2 + y^2; x^2 + 2i*x*y - y^2", "x + i*y");
}

#[test]
fn reducible_steps_are_refused() {
    for field in ["Q[a]/(a^4 + 4)", "Q(t)[a]/(a^2 - t^2)", "GF(2)(t)[a]/(a^2 + t)[b]/(b^2 + t + 1)"] {
        assert_refusal(&["factor", "--field", field, "x"], "", 2, "reducible");
    }
}

#[test]
fn printing_then_parsing_is_the_identity() {
    for field in TOWERS.into_iter().chain(["Q(a,b,c)"]) {
        seeded(3, |rng| {
            let term = |i| format!("-{}/(a*b^2 + {})*x^{i}*y/a^2", element(rng), i % 2);
            let text = (0..3).map(term).collect::<Vec<_>>().join(" + ");
            let (status, printed) = run(&["expand", "--field", field, "--vars", "x,y", &text], "");
            assert_eq!(status, 0, "{text} over {field}: {printed}");
            assert_answer("expand", field, &format!("{printed} - ({text})"), "0");
        });
    }
}

#[test]
fn splitting_fields_are_built_over_each_kind_of_field() {
    assert_answer("splitting-field", "Q", "(x^2 - 2)^2*(x - 1)", "[a^2 - 2, [[1, 1], [-a, 2], [a, 2]]]");
    assert_answer(
        "splitting-field",
        "Q[a]/(a^2 - 2)",
        "x^4 - 4",
        "[b^2 + 2, [[-a, 1], [a, 1], [-b, 1], [b, 1]]]",
    );
    assert_answer("splitting-field", "GF(2)", "x^3 + 1", "[a^2 + a + 1, [[1, 1], [a, 1], [a + 1, 1]]]");

    let (_, output) = run(&["splitting-field", "--json", "--field", "GF(4)", "x^3 + a"], "");
    let answer: Value = serde_json::from_str(&output).unwrap();
    assert_eq!((&answer["generator"], &answer["degree"]), (&"b".into(), &3.into()));
    assert_eq!(answer["minimal_polynomial"], "b^3 + a");
    assert_eq!(answer["roots"].as_array().unwrap().len(), 3);

    assert_refusal(
        &["splitting-field", "--max-degree", "23", "x^4 - x - 1"],
        "",
        3,
        "degree of the splitting field",
    );
    assert_refusal(&["splitting-field", "x^2 - y"], "", 2, "one variable");
    assert_refusal(&["splitting-field", "--field", "Q(t)", "x^2 - t"], "", 2, "needs a finite field, Q or");
}
