//! The built command, as a user runs it.

use crate::support::command::{assert_answer, assert_refusal, run};

#[test]
fn each_subcommand_answers() {
    let hoppen = "x^5y^4 + x^4y^5 + x^4y^4 + x^2y + xy^2 + xy + x + y + 1";
    assert_answer("factor", "GF(2)", hoppen, "(x + y + 1) * (x^4*y^4 + x*y + 1)");
    assert_answer("factor", "GF(7)", "-x^3 + x; 10; x^2/2", "6 * x * (x + 1) * (x + 6)\n3\n4 * x^2");
    assert_answer("squarefree", "GF(3)", "x*(x + 1)*(y^3 + 1)", "(x^2 + x) * (y + 1)^3");
    assert_answer("separable", "GF(3)", "2x*(y^3 + x)^2", "2*x * (x + y^3)^2");
    assert_answer("irreducible", "GF(4)", "x^2 + x + a; x^2 + x + 1; 1; 0", "true\nfalse\nfalse\nfalse");
    assert_answer("roots", "GF(3)[i]/(2i^2 + 2)", "(x^2 + 1)^2; 1", "[[i, 2], [2*i, 2]]\n[]");
    assert_answer("gcd", "GF(5)", "x^2 - y^2; x^3 - y^3; 0", "x + 4*y");
    assert_answer("expand", "GF(2^8)", "(x + a^4)^2; 0", "x^2 + a^4 + a^3 + a + 1\n0");
    assert_answer("factor", "GF(2^521 - 1)", "x^2 + 2x + 1", "(x + 1)^2");
    assert_answer("factor", "GF(4)[b]/(b^2 + b + a)", "x^2 + x + a", "(x + b) * (x + b + 1)");
    assert_answer("expand", "GF(2^130)", "a^130", "a^3 + 1");
    assert_eq!(run(&["gcd", "x^2 - 1", "-x - 1", "--field", "GF(5)"], ""), (0, "x + 1".into()));
}

#[test]
fn json_has_the_documented_members() {
    let (_, lines) =
        run(&["separable", "--json", "--lines", "--field", "GF(3)", "--vars", "t,y"], "2*t*(y^3 + t)^2\ny\n");
    let head = r#"{"field":"GF(3)","variables":["t","y"],"unit":"2*t","factors":[{"polynomial":"t + y","multiplicity":2,"inseparable_degree":3}],"seconds":"#;
    assert!(lines.starts_with(head) && lines.lines().count() == 2, "{lines}");
    let (_, line) = run(&["expand", "--json", "--field", "GF(\t2)", "x"], "");
    assert_eq!(serde_json::from_str::<serde_json::Value>(&line).unwrap()["field"], "GF(\t2)");
}

#[test]
fn other_systems_forms_give_the_clean_answer() {
    let forms = [
        "x**10 - 3*x**2*y",
        "x^10 - 3 x^2 y",
        "x10-3x2y",
        "$x^{10} - 3 \\cdot x^{2}y$",
        "x¹⁰ − 3·x²\u{a0}y",
        "f := x^10-3*x^2*y;",
        "poly f = x^(2*5) + -3*x^2*y;",
        "f(x, y) = x^1\\\n0 - 3*x^2*y",
        "\u{feff}\r\nx^10\r\n  - 3*x^2*y\r\n\r\n",
    ];
    let utf16: Vec<u8> = "\u{feff}x^10 - 3*x^2*y\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for form in forms.map(str::as_bytes).into_iter().chain([&utf16[..]]) {
        assert_eq!(run(&["expand", "--field", "GF(7)", "--vars", "x,y"], form), (0, "x^10 + 4*x^2*y".into()));
    }
    assert_answer("expand", "GF(7)", "x[1]*x[2] + x₁; \\alpha + β", "x1*x2 + x1\nalpha + β");
    assert_eq!(
        run(&["expand", "--field", "GF(7)", "--vars", "x1,x2", "x_1 + x_{2}"], ""),
        (0, "x1 + x2".into())
    );
    ["GF(7)", "gf(7)", "F_7", "F7", "GF(7**1)", "GF(0x7)"]
        .into_iter()
        .for_each(|field| assert_answer("expand", field, "8", "1"));
}

#[test]
fn bad_input_names_the_cause_and_the_place() {
    let faults = [
        ("0", "the zero polynomial has no factorization"),
        ("", "the input has no polynomial"),
        ("x +", "column 4: the polynomial ends"),
        ("(x + 1", "column 1: this bracket is not closed"),
        ("x + 1)", "column 6: this bracket closes nothing"),
        ("x + 1\ny + 1", "line 2, column 1: no operator joins this line"),
        ("x + 1.2.3", "column 8: this point is no part of a number"),
        ("1/(x - x)", "column 2: division by zero"),
        ("x/7", "column 2: division by zero"),
        ("sin(x)", "column 1: a polynomial has no functions"),
        ("x^2^3", "column 4: a power of a power"),
        ("y^2 = x^3 = 1", "column 11: an equation has one `=`"),
        ("y = x^2", "column 1: this may be an equation"),
        ("x 2", "column 3: an operator is missing"),
        ("3x2y", "--vars"),
    ];
    faults
        .into_iter()
        .for_each(|(input, cause)| assert_refusal(&["factor", "--field", "GF(7)"], input, 2, cause));
    let fields = [
        ("GF(100)", "column 4: no field has 100 elements"),
        ("GF(5)[i]/(i^2 + 1)", "i^2 + 1 is reducible: it has the factor i + 2"),
        ("GF(5)[i]/(5*i + 1)", "the minimal polynomial of i is a constant"),
        ("GF(4)[a]/(a + 1)", "already has a generator a"),
        ("R", "expected a field"),
    ];
    fields
        .into_iter()
        .for_each(|(field, cause)| assert_refusal(&["factor", "--field", field, "x"], "", 2, cause));
    assert_refusal(
        &["factor", "--field", "GF(4)", "--vars", "a", "a"],
        "",
        2,
        "a is a generator of the field",
    );
    assert_refusal(&["factor", "--field", "GF(2)", "--vars", "x", "y"], "", 2, "`y` is not a variable");
    assert_refusal(&["roots", "--field", "GF(2)", "x + y"], "", 2, "one variable");
    assert_refusal(&["gcd", "--field", "GF(2)", "x"], "", 2, "two polynomials");
    assert_refusal(&["factor", "--jsno"], "", 2, "there is no option --jsno");
    assert_refusal(&["factor", "--field", "GF(2)"], b"x + \xe9", 2, "line 1 is not UTF-8");
}

#[test]
fn limits_and_time_outs_exit_with_3() {
    let factor = ["factor", "--field", "GF(1000000007)"];
    assert_refusal(&factor, "(x+y+1)^999999999", 3, "the number of terms is over the limit");
    assert_refusal(&factor, "x^99999999999 + x + 1", 3, "an exponent is over the limit");
    assert_refusal(&factor, "x^999999999 + x + 1", 3, "memory");
    assert_refusal(&factor, "(".repeat(100_000), 3, "the nesting of brackets is over the limit of 10000");
    assert_refusal(&["factor", "--field", "GF(2^1000000000)", "x"], "", 3, "the order of the field");
    assert_refusal(&["polygon", "--max-memory", "1", "y^1000 - x^1000"], "", 3, "memory");
    assert_refusal(&[&factor[..], &["--max-terms", "3"]].concat(), "(x + 1)^5", 3, "the limit of 3");
    assert_refusal(&[&factor[..], &["--timeout", "0.05"]].concat(), "x^100000 + x + 3", 3, "time limit");
    assert_eq!(run(&factor, format!("{}x{}", "(".repeat(9000), ")".repeat(9000))), (0, "x".into()));
}
