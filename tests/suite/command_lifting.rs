//! Factors over algebraic function fields and absolute factors over number fields, against planted answers.
//! They run through the command, whose fields cost the suite no build time.

use rand::RngExt;
use serde_json::Value;

use crate::support::command::{assert_answer, product_of, run};
use crate::support::{Rng, seeded, simplex};

/// A field, and some of its elements.
const FUNCTION_FIELDS: [(&str, &[&str]); 11] = [
    ("Q(t)[a]/(a^5 - t^3 - t - 1)", &["a^4", "t*a", "t^2", "a^2/3"]),
    ("Q(s,t)[a]/(t*a^2 - s - 1)", &["a", "s*t", "1/(s + 1)", "123456789123456789*t"]),
    ("Q[i]/(i^2 + 1)(t)[a]/(a^2 - t^2*(t + i))", &["a/t", "i", "t"]),
    ("GF(2)(t)[a]/(a^2 + a + t)[b]/(b^3 + a)", &["a", "b", "t*b^2"]),
    ("GF(2)(s,t)[a]/(a^4 + s*a^2 + t)", &["a", "s", "a^3"]),
    ("GF(3)(t)[a]/(a^3 - t)[b]/(b^2 - a - 1)", &["a", "b", "t*b"]),
    ("GF(4)(t)[b]/(b^3 + a*t)", &["a", "b", "t"]),
    ("GF(536870909)(t,u)[a]/(a^3 - t)", &["a", "t", "a^2/t"]),
    ("GF(2^127 - 1)(t)[a]/(a^2 - t^3 - 1)", &["a", "t"]),
    ("GF(5)(a,b,c)[d]/(d^2 + a^2 + 2*b^2 - c^3)(e)[f]/(f^5 + a^2 + e^2 + d)", &["f", "d", "e", "a"]),
    ("GF(7)(t)[a]/(a^2 - t)(s)[b]/(b^2 - s/(a + s))", &["a", "b", "s"]),
];

fn answer(arguments: &[&str], input: &str) -> Value {
    let (status, output) = run(&[arguments, &["--json", "--timeout", "120"]].concat(), input);
    assert_eq!(status, 0, "{arguments:?} {input}: {output}");
    serde_json::from_str(&output).unwrap()
}

fn multiplicities(answer: &Value) -> Vec<u64> {
    let mut found: Vec<_> =
        answer["factors"].as_array().unwrap().iter().map(|g| g["multiplicity"].as_u64().unwrap()).collect();
    found.sort();
    found
}

/// Of this degree in y, and irreducible by Eisenstein's criterion at x.
fn eisenstein(degree: usize, elements: &[&str], rng: &mut Rng) -> String {
    let mut element =
        || format!("({} + {})", elements[rng.random_range(0..elements.len())], rng.random_range(0..2));
    let middle = String::from_iter((1..degree).map(|power| format!("{}*y^{power} + ", element())));
    format!("({}*y^{degree} + x*({middle}{}))", element(), element())
}

#[test]
fn planted_factors_and_gcds_are_recovered_over_function_fields() {
    for (field, elements) in FUNCTION_FIELDS {
        seeded(2, |rng| {
            let [f, g, h] = [1, 2, 3].map(|degree| eisenstein(degree, elements, rng));
            for (input, expected) in
                [(format!("{f}*{g}*{h}"), &[1, 1, 1][..]), (format!("{f}^2*{g}"), &[1, 2])]
            {
                let found = answer(&["factor", "--field", field], &input);
                assert_eq!(multiplicities(&found), expected, "{input} over {field}");
                assert_answer("expand", field, &format!("{} - {input}", product_of(&found)), "0");
            }

            let gcd = |input: &str| {
                answer(&["gcd", "--field", field, "--vars", "x,y"], input)["polynomial"].clone()
            };
            assert_eq!(gcd(&format!("{f}*{g}; {h}*{g}")), gcd(&format!("{g}; 0")), "over {field}");
            assert_eq!(gcd(&format!("{f}*{g}; {h}")), "1");
        });
    }
}

#[test]
fn lifting_agrees_with_norms() {
    let cases = [
        ("Q(t)[a]/(a^2 - t)", "(x^2 - t)*(x^2 - t - 1)*(x^3 - t*a)"),
        ("Q(t)[r]/(r^3 - 2)[w]/(w^2 + w + 1)", "x^3 - 2"),
        ("GF(2)(t)[a]/(a^2 + a + t)", "(x^2 + x + t)*(x^2 + x + 1)*(x^2 + t)"),
        ("GF(3)(t)[a]/(a^3 - a - t)", "(x^3 - x - t)*(x^2 + 1)"),
        ("GF(3)(t)[a]/(a^3 - t)", "(x^2 - a^2)*(x^3 - t)*(x^2 - a)"),
        ("GF(5)(t)[a]/(a^2 - t)", "x^2*y^2 - t*(x + y + 1)^2"),
    ];
    for (field, input) in cases {
        let [lifted, by_norms] = ["auto", "lecerf"]
            .map(|route| answer(&["factor", "--field", field, "--algorithm", route], input));
        assert_eq!(lifted["factors"], by_norms["factors"], "{input} over {field}");
    }
}

#[test]
fn yuns_lifting_works_over_algebraic_function_fields() {
    for field in ["Q(t)[a]/(a^2 - t)", "GF(5)(t)[a]/(a^5 - t)", "GF(7)(t)[a]/(a^2 - t)[b]/(b^2 - a)"] {
        let input = "(x*y + a)*(y^2 + a*x + t)^2*(y + x + 1)^3";
        let [expected, d, e] = ["auto", "ezsqfr", "yun-hensel"]
            .map(|route| answer(&["squarefree", "--field", field, "--algorithm", route], input));
        assert_eq!(multiplicities(&expected), [1, 2, 3]);
        assert!(d["factors"] == expected["factors"] && e["factors"] == expected["factors"], "{field}");
    }
}

/// The norm of a polynomial with random coefficients in the field of a root r of the modulus.
fn norm(field: &str, modulus: &str, variables: &[&str], degree: usize, rng: &mut Rng) -> String {
    let term = |exponents: Vec<usize>| {
        let monomial = String::from_iter(variables.iter().zip(exponents).map(|(x, e)| format!("*{x}^{e}")));
        format!(
            "({} + {}*r + {}*r^2){monomial}",
            rng.random_range(-9..9),
            rng.random_range(1..9),
            rng.random_range(-9..9)
        )
    };
    let factor = Vec::from_iter(simplex(variables.len(), degree).into_iter().map(term)).join(" + ");
    let order = [variables, &["r"]].concat().join(",");
    let found = answer(&["resultant", "--field", field, "--vars", &order], &format!("{modulus}; {factor}"));
    found["polynomial"].as_str().unwrap().into()
}

#[test]
fn planted_conjugates_are_found_whatever_the_seed() {
    let cases = [
        ("Q", "r^2 + 1", 2, &["x", "y"][..], 6),
        ("Q", "3*r^5 - r - 1", 5, &["x", "y"], 3),
        ("Q", "r^8 + 1", 8, &["x", "y"], 2),
        ("Q", "r^3 - 2", 3, &["x", "y", "z"], 2),
        ("Q[i]/(i^2 + 1)", "r^3 - i - 1", 3, &["x", "y"], 2),
        ("Q[u]/(u^2 - 2)[v]/(v^2 - 3)", "r^2 - u", 2, &["x", "y"], 2),
    ];
    for (field, modulus, conjugates, variables, degree) in cases {
        seeded(2, |rng| {
            let f = norm(field, modulus, variables, degree, rng);
            let with = |options: &[&str]| {
                answer(&[&["absolute", "--field", field], options].concat(), &f)["factors"].clone()
            };
            let factors = with(&[]);
            assert_eq!(factors, with(&["--seed", "77", "--threads", "1"]));

            let [factor] = &factors.as_array().unwrap()[..] else { panic!("{factors}") };
            let text = |name: &str| factor[name].as_str().unwrap();
            assert!(
                text("minimal_polynomial").starts_with(&format!("{}^{conjugates} ", text("generator"))),
                "{factor}"
            );
            let large = format!("{field}[{}]/({})", text("generator"), text("minimal_polynomial"));
            let gcd = answer(&["gcd", "--field", &large], &format!("{f}; {}", text("polynomial")));
            assert_eq!(gcd["polynomial"], text("polynomial"));
        });
    }
}

#[test]
fn special_shapes_have_small_defining_polynomials() {
    for (input, expected) in [
        ("x^64 + y^64", "norm(x + a*y, a^64 + 1)"),
        ("x^2 - 8*y^2", "norm(x + 2*a*y, a^2 - 2)"),
        ("x^2 + 2*x*y + 5*y^2", "norm(x + (2*a + 1)*y, a^2 + 1)"),
        ("x^3*y^6 + 2*z^9", "norm(x*y^2 + a*z^3, a^3 - 2)"),
        ("(x^2 + y*z)^2 - 3*z^4", "norm(x^2 + y*z + a*z^2, a^2 - 3)"),
    ] {
        assert_answer("absolute", "Q", input, expected);
    }
}
