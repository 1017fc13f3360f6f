//! What people paste into the command: numbers, radicals, quotients, calls, and other systems' output.

use serde_json::Value;

use crate::support::command::{assert_answer, assert_refusal, run, run_for_both};

/// Each input expands to the text beside it, with no warning.
#[track_caller]
fn assert_expansions(options: &[&str], cases: &[(&str, &str)]) {
    for (input, expected) in cases {
        let found = run_for_both(&[&["expand", input], options].concat(), "");
        assert_eq!(found, (0, expected.to_string(), String::new()), "{input}");
    }
}

#[track_caller]
fn assert_refusals(options: &[&str], cases: &[(&str, &str)]) {
    for (input, cause) in cases {
        assert_refusal(&[&["expand", input], options].concat(), "", 2, cause);
    }
}

#[track_caller]
fn assert_warning(arguments: &[&str], answer: &str, warning: &str) {
    let (status, output, errors) = run_for_both(arguments, "");
    assert_eq!((status, &*output), (0, answer));
    assert!(errors.contains(warning) && errors.lines().count() == 1, "{errors}");
}

#[track_caller]
fn json(arguments: &[&str]) -> Value {
    let (status, line) = run(&[arguments, &["--json"]].concat(), "");
    assert_eq!(status, 0, "{line}");
    serde_json::from_str(&line).unwrap()
}

#[test]
fn decimals_are_exact() {
    let cases = [
        ("x^2-1e-2", "x^2 - 1/100"),
        ("4e+2", "400"),
        ("1e5 + 1.5E3", "101500"),
        ("1.0 E-5*x", "1/100000*x"),
        ("0.25 + 1.0*x - .5y", "x - 1/2*y + 1/4"),
        ("x**2.0 + 1e-1x", "x^2 + 1/10*x"),
        ("x^2e+1", "e*x^2 + 1"),
    ];
    assert_expansions(&[], &cases);
    assert_expansions(&["--field", "GF(5)"], &[("0.5", "3")]);
    assert_expansions(&["--field", "Z"], &[("1.0*x + 1.5e1", "x + 15")]);
    assert_refusals(&["--field", "GF(5)"], &[("0.2", "division by zero")]);
    assert_refusals(&["--field", "Z"], &[("0.5", "not exact")]);
    assert_refusals(&[], &[("$.1 + 1", "Magma"), ("F.1^2", "Magma"), ("x^0.5", "expected an integer")]);
    assert_refusal(&["expand", "1e999999999"], "", 3, "a decimal exponent");
}

#[test]
fn a_name_e_is_no_power_of_ten() {
    assert_expansions(&["--vars", "x,e"], &[("x^2-1e-2", "x^2 - e - 2")]);
    assert_expansions(&["--field", "Q(e)"], &[("4e+2", "4*e + 2")]);
    assert_refusals(&["--vars", "e"], &[("2e5", "2*10^5"), ("0.5e+1", "a name or a power of ten")]);
    assert_refusals(&[], &[("e1+2e2", "2*e2")]);
    assert_warning(&["expand", "e^2+2e+1"], "e^2 + 2*e + 1", "2*10^(+1)");
    assert_warning(&["expand", "4d+5e+6f"], "4*d + 5*e + 6*f", "5*10^(+6)");
}

#[test]
fn hexadecimal_and_binary_are_integers_or_coordinates() {
    assert_expansions(&[], &[("x^2+0x10", "x^2 + 16"), ("0b11", "3"), ("0x^2 + 0xy + 0b + x + y", "x + y")]);
    assert_expansions(&["--field", "GF(2)"], &[("0x10 + 0b11", "1")]);
    assert_expansions(&["--field", "GF(2^8)"], &[("x^2+0x10", "x^2 + a^4"), ("0b11", "a + 1")]);
    assert_expansions(&["--field", "GF(2^8)(t)"], &[("0x1B*t", "(a^4 + a^3 + a + 1)*t")]);
    assert_expansions(&["--field", "GF(4)[b]/(b^2 + b + a)"], &[("0xa", "a*b + a")]);
    assert_expansions(&["--vars", "x1"], &[("0x1 + 0x2", "2")]);
    assert_refusals(&["--field", "GF(2^8)"], &[("0x100", "9 bits"), ("0x2y", "a number or a product")]);
    assert_warning(&["expand", "x1 + 0x1"], "x1", "0x01");
    assert_warning(&["expand", "x1 + 0x2"], "x1 + 2", "0*x2");
}

#[test]
fn a_constant_may_have_any_exponent() {
    for field in ["GF(7)", "GF(7)(t)"] {
        assert_expansions(&["--field", field], &[("3^(2^64+1)", "5"), ("3^-(2^64+1)", "3")]);
    }
    assert_expansions(&[], &[("(-1)^(2^64+1)", "-1")]);
    for (field, input) in [("GF(7)(t)", "t^(2^64+1)"), ("GF(7)", "x^(2^64+1)"), ("Q", "2^(2^64+1)")] {
        assert_refusal(&["expand", "--field", field, input], "", 3, "an exponent");
    }
}

#[test]
fn a_call_is_never_read_as_a_product() {
    let series = run(&["analytic", "y^2 - x^2 - x^3"], "").1;
    let truncated = ["1-x^2+O(x^5)", "x + O (x^2)", r"x + O\left(x^{5}\right)", "x + O(1)", &series]
        .map(|s| (s, "series"));
    assert_refusals(&[], &truncated);
    assert_refusals(&["--vars", "x,y"], &truncated);

    let calls =
        ["f(x)", "f(x + 1)", "u(x)", "Gamma(x)", "zeta(3)", "Sin[x]", "Log[2]", "sin (x)", "sin(2)^2"];
    assert_refusals(&[], &calls.map(|call| (call, "no functions")));
    assert_refusals(
        &[],
        &[("Z(5)^2", "GAP"), ("E(3)", "CyclotomicField"), ("Poly(x, x, domain='QQ')", "as_expr")],
    );
    assert_refusals(&["--vars", "x"], &[("x(2)", "not declared"), ("x[2]", "not declared")]);

    let products = [
        ("x(y+1)", "x*y + x"),
        ("a(x+1)", "a*x + a"),
        ("f + f(x)", "f*x + f"),
        ("x(1)*x[2]", "x1*x2"),
        ("x(1)(2)", "x1_2"),
    ];
    assert_expansions(&[], &products);
    assert_expansions(&["--vars", "O,x"], &[("O(x^5)", "O*x^5")]);
    assert_expansions(&["--vars", "Z(5),Sqrt2"], &[("Z(5)^2 + Sqrt[2]", "Z5^2 + Sqrt2")]);
    assert_expansions(&["--field", "GF(4)"], &[("a(x)", "a*x")]);
}

#[test]
fn variables_that_look_like_constants_bring_a_warning() {
    let cases = [
        ("Q", "x^2+2*I*x-1", "I,x", "2*I*x + x^2 - 1", "Q[I]"),
        ("Q", "x - i", "i,x", "-1 * (i - x)", "sqrt(-1)"),
        ("Q", "sqrt2 + x", "sqrt2,x", "sqrt2 + x", "sqrt(2)"),
        ("Q", "x + zeta7", "x,zeta7", "x + zeta7", "CyclotomicField(7)"),
        ("Q", "x3+x2+1", "x2,x3", "x2 + x3 + 1", "Singular"),
        ("GF(4)", "x^2 + z2", "x,z2", "x^2 + z2", "Sage"),
        ("Q(i)", "x^2 + 1", "x", "x^2 + 1", "Q[i]"),
        ("Q(sqrt2)", "x^2 - 2", "x", "x^2 - 2", "sqrt(2)"),
    ];
    for (field, input, variables, answer, spelling) in cases {
        assert_warning(&["factor", "--field", field, input], answer, spelling);
        let declared = run_for_both(&["factor", "--field", field, "--vars", variables, input], "");
        assert_eq!(declared, (0, answer.into(), String::new()));
    }
    assert_expansions(&["--field", "GF(4)"], &[("z1 + z2", "z1 + z2")]);
}

#[test]
fn radicals_keep_their_principal_branches() {
    let spellings =
        ["sqrt(2)", "Sqrt[2]", r"\sqrt{2}", r"\sqrt2", "√2", "2^(1/2)", "2**(1/2)", r"2^{\frac{1}{2}}"];
    assert_expansions(&[], &spellings.map(|text| (text, "sqrt(2)")));
    let cases = [
        ("%i*x + sqrt(-1)^2", "sqrt(-1)*x - 1"),
        (r"cbrt(2)*\sqrt[3]{2}", "2^(2/3)"),
        ("2^(-1/3)", "1/2*2^(2/3)"),
        ("sqrt(2)*sqrt(3) - sqrt(6)", "0"),
        ("sqrt(-2)*sqrt(-3) + sqrt(6)", "0"),
        ("(-2)^(3/2) + 2*%i*sqrt(2)", "0"),
        ("2^(1/4)*2^(1/6) - 32^(1/12)", "0"),
        ("sqrt(12) - 2*sqrt(3) + 4^(1/4) - sqrt(2)", "0"),
        ("(2/3)^(1/3)*3^(1/3) - 2^(1/3)", "0"),
        ("sqrt(4) + sqrt(0) + sqrt(0.25) + 8^(2/3)", "13/2"),
    ];
    assert_expansions(&[], &cases);

    let refused = [
        ("(-8)^(1/3)", "systems differ"),
        ("sqrt(x)", "--field"),
        ("sqrt(1 + sqrt(2))", "--field"),
        ("x^(1/2)", "fractional exponent"),
        ("0^(-1/2)", "division by zero"),
    ];
    assert_refusals(&[], &refused);
    assert_refusals(&["--field", "Z"], &[("sqrt(2)", "not an integer")]);
    assert_refusal(&["expand", "2^(1/17) + 3^(1/19)"], "", 3, "the degree of the radicals");
}

#[test]
fn answers_are_in_the_same_radicals_and_read_back() {
    assert_answer("factor", "Q", "x^3 - 2*sqrt(2)", "(x - sqrt(2)) * (x^2 + sqrt(2)*x + 2)");
    assert_answer("absolute", "Q", "x^2 - sqrt(2)*y^2", "norm(x + a*y, a^2 - sqrt(2))");
    let latex = run(&["expand", "--latex", "sqrt(2)/3*x + 2^(2/3)"], "").1;
    assert_eq!(latex, r"\frac{1}{3} \sqrt{2} x + 2^{2/3}");

    let cases = [
        ("Q", "x^2 + sqrt(6)*x + sqrt(3) + sqrt(2)", "Q(sqrt(2),sqrt(3))"),
        ("Q", "(x + sqrt(-3))^2", "Q(sqrt(-3))"),
        ("Q", "(x + 2^(1/4))^3 + sqrt(2)", "Q(2^(1/4))"),
        ("Q(t)", "x/(t + 2^(1/3))", "Q(2^(1/3))(t)"),
        ("Q[i]", "%i*x", "Q[i]"),
        ("GF(7)", "(x + sqrt(2))*(x + sqrt(3))", "GF(7)(sqrt(2),sqrt(3))"),
    ];
    for (given, input, used) in cases {
        assert_eq!(json(&["factor", "--field", given, input])["field"], used);
        let factors = run(&["factor", "--field", given, input], "").1;
        assert_answer("expand", used, &format!("{factors} == {input}"), "0");
    }
}

#[test]
fn a_field_that_has_a_radical_supplies_it() {
    assert_expansions(&["--field", "Q[i]"], &[("%i", "i"), ("sqrt(-2)*sqrt(2)", "2*i")]);
    assert_expansions(&["--field", "Q[a]/(a^2 - 2)"], &[("sqrt(2) + sqrt(8)", "3*a")]);
    assert_expansions(&["--field", "GF(7)"], &[("sqrt(2)", "3"), ("sqrt(3)^2", "3")]);
    assert_warning(&["expand", "--field", "Q[a]/(a^4 - 2)", "sqrt(2)"], "a^2", "sqrt(2) is read as a^2");

    let principal =
        [("sqrt(2) == zeta8 + zeta8^-1", "0"), ("%i*2^(1/4)*2^(1/4) == zeta8^2*(zeta8 - zeta8^3)", "0")];
    assert_expansions(&["--field", "CyclotomicField(8)", "--vars", "x"], &principal);
    assert_expansions(
        &["--field", "CyclotomicField(5)", "--vars", "x"],
        &[("sqrt(5) == 1 + 2*zeta5 + 2/zeta5", "0")],
    );
}

#[test]
fn fields_have_other_spellings() {
    assert_answer("factor", "Q[i]", "x^2 + 1", "(x - i) * (x + i)");
    assert_answer("factor", "QQ[I]", "x^2+2*I*x-1", "(x + I)^2");
    assert_answer("factor", "Q[sqrt(2)]", "x^2 - 2", "(x - sqrt(2)) * (x + sqrt(2))");
    assert_answer("count", "Q(sqrt(2),sqrt(3))", "x^4 - 10*x^2 + 1", "4");
    assert_answer("count", "Q(i, sqrt(2))", "x^4 + 1", "4");
    assert_answer("expand", "CyclotomicField(7)", "zeta7^8", "zeta7");
    assert_answer("expand", "GF(2,3)", "a^3", "a + 1");
    for field in ["Z/7", "ZZ/7", "Z/7Z", "ZZ/(7)"] {
        assert_answer("expand", field, "8", "1");
    }
    let refused = [
        ("Z/4", "4 is not prime"),
        ("Q[x]", "minimal polynomial"),
        ("GF(5)[i]", "reducible"),
        ("GF(2,0)", "degree"),
    ];
    for (field, cause) in refused {
        assert_refusal(&["expand", "--field", field, "1"], "", 2, cause);
    }
}

#[test]
fn fractions_and_equations_are_read() {
    let cases = [
        ("1//4", "1/4"),
        (r"\frac{1}{2}", "1/2"),
        (r"\frac12 x", "1/2*x"),
        (r"x\frac{y}{2} + \frac{x^{2} - 1}{x - \frac{2}{2}}", "1/2*x*y + x + 1"),
        ("x^2 = -y + 1", "x^2 + y - 1"),
        ("y == x^2", "-x^2 + y"),
        ("eq := 2*x = 1", "2*x - 1"),
        ("sqrt(4) = x", "-x + 2"),
        ("fx = x + 1", "x + 1"),
    ];
    assert_expansions(&[], &cases);
    assert_expansions(&["--vars", "x,y"], &[("xy = 1", "x*y - 1")]);
    assert_expansions(&["--field", "Z"], &[("2*x = -(2*x + 2)/2", "3*x + 1")]);
    let refused = [
        ("xy = 1", "may be an equation"),
        ("x[1] = x[1]^2", "may be an equation"),
        ("(x = 1)", "outside all brackets"),
        (r"2\frac{1}{2}", "mixed number"),
        (r"\frac{1}", "two arguments"),
        ("x + 1 // comment", "comment"),
    ];
    assert_refusals(&[], &refused);
}

#[test]
fn moduli_name_the_field() {
    assert_answer("expand", "GF(7)", "Mod(3,7)*x + 5*x", "x");
    assert_eq!(json(&["expand", "Mod(3,7)"])["field"], "GF(7)");
    assert_eq!(
        json(&["expand", "Mod(Mod(t, t^2 + 1)*y, y^2 - 2)*x"])["field"],
        "Q[t]/(t^2 + 1)[y]/(y^2 - 2)"
    );
    assert_refusals(&["--field", "Q"], &[("Mod(3,7)", "not zero in the field")]);
    assert_refusals(&["--field", "GF(5)"], &[("Mod(3,7)", "not zero in the field")]);
    let refused = [
        ("Mod(1,4)", "4 is not prime"),
        ("Mod(1,5) + Mod(1,7)", "both the moduli"),
        ("Mod(t, t^2 + 1) + Mod(t, t^2 + 2)", "not zero in the field"),
        ("Mod(t, t^2 - 1)", "reducible"),
        ("Mod(3)", "a value and a modulus"),
    ];
    assert_refusals(&[], &refused);
}

#[test]
fn quotients_are_cancelled_and_factored() {
    assert_answer("factor", "Q", "(x^2-1)/(x^2+2*x+1)", "(x - 1) * (x + 1)^-1");
    assert_answer("factor", "Q", "2*x+3+4*x^-1", "(2*x^2 + 3*x + 4) * x^-1");
    assert_answer("factor", "Q", "x/(4*x + 6)", "1/2 * x * (2*x + 3)^-1");
    assert_answer("factor", "Z", "(2*x + 2)/(-2*x)", "-1 * (x + 1) * x^-1");
    assert_answer("squarefree", "GF(5)", "x/(y^2 - 1)^2", "x * (y^2 + 4)^-2");
    assert_answer("roots", "Q", "(x^2 - 1)/(x - 1)", "[[-1, 1]]");
    assert_eq!(run(&["factor", "--algorithm", "gao", "x/(x^2 - y^2)"], "").1, "x * (x - y)^-1 * (x + y)^-1");
    assert_eq!(run(&["factor", "--latex", "(x - 1)/x^2"], "").1, "(x - 1) x^{-2}");
    assert_eq!(json(&["factor", "1/(x + 1)"])["factors"][0]["multiplicity"], -1);
    assert_eq!(json(&["expand", "1/(x + 1)"])["denominator"], "x + 1");
    assert_expansions(
        &[],
        &[("1/x + 1/y", "(x + y)/(x*y)"), ("1/x - x^-1", "0"), ("x/(1/y)^2/y^-1", "x*y^3")],
    );

    assert_refusal(&["roots", "1/x"], "", 2, "the denominator does not cancel");
    assert_refusal(&["gcd", "x", "1/x"], "", 2, "polynomial 2: the denominator");
    assert_refusals(&[], &[("1/x(x+1)", "multiply or divide"), ("1/(x + 1) y", "multiply or divide")]);
    assert_refusals(&["--field", "Z"], &[("1/(2*x)", "not exact")]);
}

#[test]
fn several_arguments_mix_with_options() {
    let found = run(&["factor", "-x^2 + 1", "--field", "GF(5)", "-x", "--seed=1", "x^2", "--latex"], "");
    assert_eq!(found, (0, "4 (x + 1) (x + 4)\n4 x\nx^{2}".into()));
    assert_eq!(run(&["gcd", "x^2 - 1", "-x - 1", "x^3 + 1"], ""), (0, "x + 1".into()));
    assert_refusal(&["factor", "x", "--feild=Q"], "", 2, "there is no option --feild");
    assert_refusal(&["factor", "-json", "x"], "", 2, "unexpected argument");
}

#[test]
fn an_algorithm_that_does_not_apply_is_reported() {
    let did_not_apply = "did not apply to this input, so this ran: ";
    assert_warning(&["factor", "--algorithm", "lecerf", "x^2 - 1"], "(x - 1) * (x + 1)", did_not_apply);
    assert_warning(&["gcd", "--algorithm", "zippel", "x^2 - y^2", "x^3 - y^3"], "x - y", did_not_apply);
    assert_warning(&["gcd", "--algorithm", "ez", "x^2 - 1", "x^3 - 1"], "x - 1", did_not_apply);

    let pair = "(x + y + z)*(x - y*z + 1); (x + y + z)*(x*y + z + 2)";
    let applicable = [
        ("factor", "lecerf", "x^2 + x*y - y^3 + 1"),
        ("count", "critical", "x^2 - y^2"),
        ("absolute", "gao", "x^2 + y^2"),
        ("squarefree", "yun", "x*(x + 1)^2"),
        ("gcd", "brown", pair),
        ("gcd", "zippel", pair),
        ("gcd", "ez", "x^2 - y^2; x^3 - y^3"),
        ("gcd", "hu-monagan", pair),
    ];
    for (subcommand, algorithm, input) in applicable {
        let (status, _, errors) = run_for_both(&[subcommand, "--algorithm", algorithm, input], "");
        assert_eq!((status, &*errors), (0, ""), "{algorithm}");
    }
}

#[test]
fn lines_are_answered_in_order_on_any_number_of_threads() {
    // The early lines take longest, and nothing is written after a failure.
    let lines = String::from_iter((2..60).rev().map(|n| format!("x^{} + x + {n}\n", 4 * n)));
    for (input, status) in [(lines.clone(), 0), (format!("{lines}0\n{lines}"), 2)] {
        let [alone, shared] = ["1", "3"].map(|threads| {
            run_for_both(&["factor", "--lines", "--field", "GF(101)", "--threads", threads], &input)
        });
        assert_eq!((alone.0, alone.1.lines().count()), (status, 58));
        assert_eq!(alone, shared);
    }
}

/// Each left side is exactly what SymPy, PARI or Singular prints.
#[test]
fn other_systems_output_is_read() {
    let cases = [
        ("1.0e-7*x + 1.5", "1/10000000*x + 3/2"),
        ("2**(1/3)*3**(2/3)/3 == (2/3)^(1/3)", "0"),
        (r"\frac{x^{2}}{3} + \frac{2 \sqrt{2} x y}{3}", "1/3*x^2 + 2/3*sqrt(2)*x*y"),
        (r"1.0 \cdot 10^{-7} x + \frac{1}{x^{2}}", "(1/10000000*x^3 + 1)/x^2"),
        ("Mod(1, 7)*y*x^2 + Mod(3, 7)*x + (Mod(1, 7)*y^2 + Mod(2, 7))", "x^2*y + 3*x + y^2 + 2"),
        ("Mod(t, t^2 + 1)*x^2 + (Mod(t + 1/2, t^2 + 1)*y + Mod(3, t^2 + 1))", "t*x^2 + (t + 1/2)*y + 3"),
        ("Mod(Mod(2, 3)*t, Mod(1, 3)*t^2 + Mod(1, 3))*x^2", "2*t*x^2"),
        ("1.0000000000000000000000000000000000000 E-5*x", "1/100000*x"),
        ("1/(z*y)*x", "x/(y*z)"),
        ("x(1)^2*x(2)-x(3)", "x1^2*x2 - x3"),
    ];
    assert_expansions(&[], &cases);
    let short = [
        ("1/2x2y-3y3+1/3x", "1/2*x^2*y + 1/3*x - 3*y^3"),
        ("(a+1/2)*x2+(-a)*y+(2a)", "(a + 1/2)*x^2 - a*y + 2*a"),
        ("(1.000e-03)*x2", "1/1000*x^2"),
    ];
    assert_expansions(&["--field", "Q[a]/(a2+1)", "--vars", "x,y"], &short);
}
