//! Planted factors over infinite towers, through the library's own types.
//!
//! Each type costs build time, so the run-time function fields all lie over one kind of prime field.

use std::collections::BTreeMap;

use rand::RngExt;
use splitfield::extension::Extension;
use splitfield::fraction::RationalFunctions;
use splitfield::prelude::*;
use splitfield::ring::WordPrimeField;
use splitfield::text::Reader;

use crate::support::{Rng, prime, seeded};

#[derive(FunctionField)]
#[field(base = Fp<3>, variables = "t")]
struct Line;

#[derive(ExtensionField)]
#[field(base = Line, generator = "a", modulus = "a^2 - t^3 - t - 1")]
struct Elliptic;

/// `GF(p)(t)`.
fn rational_functions(p: u64) -> RationalFunctions<WordPrimeField> {
    RationalFunctions::new(prime(p), ["t"]).unwrap()
}

/// The extension by a root a of the modulus.
fn adjoin<K: Field + Factorable>(base: K, modulus: &str) -> Extension<K> {
    let modulus = Reader::new(base).with_variables(["a"]).read(modulus).unwrap();
    Extension::new(&modulus.to_univariate(0).unwrap(), "a").unwrap()
}

fn read<K: Field + Factorable>(field: &K, text: &str) -> MPoly<K> {
    Reader::new(field.clone()).with_variables(["x", "y", "z"]).read(text).unwrap()
}

/// Checks the irreducible and the square-free factors of a product of powers of irreducible polynomials.
fn assert_recovers<K: Field + Factorable>(field: &K, planted: &[(String, usize)]) {
    let mut f = read(field, "1");
    let mut irreducible = BTreeMap::new();
    for (text, multiplicity) in planted {
        let g = read(field, text);
        f *= g.pow(*multiplicity);
        *irreducible.entry(g.primitive_part()).or_insert(0) += multiplicity;
    }

    let mut by_multiplicity = BTreeMap::new();
    for (g, &multiplicity) in &irreducible {
        *by_multiplicity.entry(multiplicity).or_insert(g.pow(0)) *= g;
    }
    let squarefree = by_multiplicity.into_iter().map(|(multiplicity, g)| (g, multiplicity)).collect();

    for (found, expected) in [(f.factor().unwrap(), irreducible), (f.squarefree().unwrap(), squarefree)] {
        assert!(found.verify(&f) && found.len() == expected.len(), "{planted:?} gave {found}");
        let monic: BTreeMap<_, _> = found.iter().map(|(g, m)| (g.primitive_part(), *m)).collect();
        assert_eq!(monic, expected, "{planted:?} over {field:?}");
    }
}

/// Plants factors in one, two and three variables. `elements` are non-zero, and p is the
/// characteristic, or any multiplicity if that is 0.
fn check_planted<K: Field + Factorable>(field: &K, elements: &[&str], p: usize) {
    let element = |rng: &mut Rng| format!("({})", elements[rng.random_range(0..elements.len())]);
    seeded(3, |rng| {
        let roots = [1, 1, p].map(|multiplicity| (format!("y - {}", element(rng)), multiplicity));
        assert_recovers(field, &roots);

        // These are irreducible by Eisenstein's criterion at x. The second may be inseparable in y.
        let quadratic = format!("y^2 + {}*x*y + {}*x", element(rng), element(rng));
        let binomial = format!("y^{p} + {}*x", element(rng));
        assert_recovers(field, &[(quadratic.clone(), 1), (binomial, 1)]);

        let linear = format!("z + {}*y + {}*x", element(rng), element(rng));
        assert_recovers(field, &[(quadratic, 1), (linear, rng.random_range(1..=p))]);
    });
}

/// Checks that some text has exactly these irreducible factors.
fn assert_factors<K: Field + Factorable>(field: &K, text: &str, factors: &[(&str, usize)]) {
    let found = read(field, text).factor().unwrap();
    let monic: BTreeMap<_, _> = found.iter().map(|(g, m)| (g.primitive_part(), *m)).collect();
    let expected: BTreeMap<_, _> =
        factors.iter().map(|(g, m)| (read(field, g).primitive_part(), *m)).collect();
    assert_eq!(monic, expected, "{text} over {field:?}");
}

#[test]
fn planted_factors_are_recovered_over_a_number_field() {
    // The modulus is not integral, so the field is not its own home.
    let field = adjoin(Rationals, "2*a^3 - 3");
    check_planted(&field, &["1", "a", "a^2/5 - 7", "3*a + 1/2"], 2);
    assert_factors(&field, "2*y^3 - 3*x^3", &[("y - a*x", 1), ("y^2 + a*x*y + a^2*x^2", 1)]);
}

#[test]
fn planted_factors_are_recovered_over_rational_functions() {
    for p in [2, 3] {
        check_planted(&rational_functions(p), &["1", "t", "1/(t + 1)", "t^2 + 1/t"], p as usize);
    }
    assert_factors(&rational_functions(3), "y^3 - t", &[("y^3 - t", 1)]);
    assert_factors(&rational_functions(3), "y^9 - t^3", &[("y^3 - t", 3)]);
}

#[test]
fn planted_factors_are_recovered_over_separable_extensions_of_rational_functions() {
    let artin_schreier = adjoin(rational_functions(2), "a^2 + a + t");
    check_planted(&artin_schreier, &["1", "a", "a + t", "a/t"], 2);
    assert_factors(&artin_schreier, "y^2 + y + t", &[("y + a", 1), ("y + a + 1", 1)]);
    assert_factors(&artin_schreier, "y^2 + a + t", &[("y + a", 2)]);

    let kummer = adjoin(rational_functions(3), "a^2 - t");
    check_planted(&kummer, &["1", "a", "a + t", "a/t"], 3);
    assert_factors(&kummer, "y^2 - t*x^2", &[("y - a*x", 1), ("y + a*x", 1)]);
    assert_factors(&kummer, "y^3 - a", &[("y^3 - a", 1)]);
}

#[test]
fn planted_factors_are_recovered_over_an_inseparable_step() {
    for p in [2, 3] {
        let field = adjoin(rational_functions(p as u64), &format!("a^{p} - t"));
        check_planted(&field, &["1", "a", "a + t", "a/t"], p);

        // t has become a p-th power, but no more than that.
        assert_factors(&field, &format!("y^{p} - t*x^{p}"), &[("y - a*x", p)]);
        assert_factors(&field, &format!("y^{} - t", p * p), &[(&format!("y^{p} - a"), p)]);
    }
}

#[test]
fn planted_factors_are_recovered_over_a_derived_tower() {
    check_planted(&Elliptic, &["1", "a", "a + t", "a/t"], 3);
    assert_factors(&Elliptic, "y^2 - t^3 - t - 1", &[("y - a", 1), ("y + a", 1)]);
}

/// Factors of high degree and few terms, whose leading coefficients have variables in them. Each is linear in z,
/// with coprime coefficients, and so irreducible.
fn check_sparse<K: Field + Factorable>(field: &K, elements: &[&str], p: usize) {
    seeded(3, |rng| {
        let mut factor = |shift: usize| {
            let [a, b, c] = [(); 3].map(|()| elements[rng.random_range(0..elements.len())]);
            let [i, j] = [(); 2].map(|()| rng.random_range(5..9) + shift);
            format!("({a})*x^{i}*y^3*z + ({b})*x^2*y^{j} + ({c})*y^{} + x^{}", i + 5, j + 4)
        };
        let [first, second, third] = [0, 4, 8].map(&mut factor);
        assert_recovers(field, &[(first.clone(), 1), (second.clone(), 2)]);
        assert_recovers(field, &[(first.clone(), p), (third.clone(), 1)]);

        let [first, second, third] = [first, second, third].map(|text| read(field, &text));
        let (a, b) = (&first * &second, &first * &third);
        let [gcd, quotient, _] = a.cofactors_with(&b, &Control::new()).unwrap();
        assert!(gcd == first.primitive_part() && gcd * quotient == a);
        assert!(second.gcd(&third).unwrap().is_one());
    });
}

#[test]
fn sparse_factors_are_interpolated_from_places() {
    let elements = ["1", "a", "t*a + 1", "a/(t + 1)", "t^2 + a"];
    for p in [2, 3, 536870909] {
        check_sparse(&adjoin(rational_functions(p), "a^2 + t*a + t^3 + 1"), &elements, p.min(3) as usize);
    }
    let inseparable = adjoin(rational_functions(3), "a^3 - t");
    check_sparse(&inseparable, &elements, 3);
    assert_factors(&inseparable, "x^900000000*(x^3 - t)", &[("x", 900_000_000), ("x - a", 3)]);
    assert_factors(&inseparable, "(x^3 - a)^2*(x + a)", &[("x^3 - a", 2), ("x + a", 1)]);
}
