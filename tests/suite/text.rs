//! Reading and printing.

use rand::RngExt;
use splitfield::fraction::RationalFunctions;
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
fn only_the_reader_of_quotients_divides_by_polynomials() {
    let reader = Reader::new(prime(7));
    let fault = |text| reader.read(text).unwrap_err().to_string();
    assert!(fault("x^-1").contains("column 2: a variable may not have a negative exponent"));
    assert!(fault("1/x").contains("column 2: only a constant may divide"));
    assert!(fault("sqrt(3)").contains("sqrt(3) has not been adjoined"));

    let quotient = reader.read_quotients("x^-1 + 1/(2*x + 2)").unwrap().quotients.remove(0);
    assert_eq!(quotient.numerator().to_string(), "5*x + 1");
    assert_eq!(quotient.denominator().to_string(), "x^2 + x");
}

#[test]
fn long_sums_of_quotients_cancel_as_they_go() {
    let telescope: Vec<_> = (1..=300).map(|k| format!("1/((x + {k})*(x + {k} + 1))")).collect();
    let input = Reader::new(prime(1009)).read_quotients(&telescope.join(" + ")).unwrap();
    assert_eq!(input.quotients[0].factor().unwrap().to_string(), "300 * (x + 1)^-1 * (x + 301)^-1");
}

#[test]
fn rational_functions_factor_and_read_back() {
    let base = prime(7);
    let field = RationalFunctions::new(base, ["s", "t"]).unwrap();
    let reader = Reader::new(field.clone());
    seeded(20, |rng| {
        let [a, b, c] = [(); 3].map(|()| sparse(&base, 2, 3, 2, rng));
        if [&a, &b, &c].iter().any(|f| f.is_zero()) {
            return;
        }
        let f = field.fraction(&(&a * &c), &(&b * &b * &c)).unwrap();
        let found = f.factor().unwrap();

        let powers = found.factors().iter().map(|(g, m)| g.pow_integer(&(*m).into()).unwrap());
        assert_eq!(powers.fold(found.unit().clone(), |product, power| product * power), f);
        assert!(found.factors().iter().all(|(g, _)| g.raw().numerator().is_irreducible().unwrap()));
        assert_eq!(reader.read(&found.to_string()).unwrap().leading_coefficient(), f);
    });
}

#[derive(FunctionField)]
#[field(base = Fp<7>, variables = "t")]
struct Line;

#[test]
fn a_derived_function_field_factors_its_elements() {
    let f: Elem<Line> = "(2*t^2 - 2)/t^3".parse().unwrap();
    assert_eq!(f.factor().unwrap().to_string(), "2 * (t + 1) * (t + 6) * t^-3");
    assert!(matches!(Elem::<Line>::from(0).factor(), Err(Error::ZeroPolynomial { .. })));
}

#[test]
fn bits_are_the_coordinates_in_a_binary_tower() {
    let field = tower(&2.into(), &[2, 3]);
    let reader = Reader::new(field);
    for n in 0..64 {
        let coordinates: Vec<_> = (0..6).map(|i| Integer::from(n >> i & 1)).collect();
        assert_eq!(reader.read(&format!("{n:#x}")).unwrap().leading_coefficient().coordinates(), coordinates);
    }
    assert!(reader.read("0x40").unwrap_err().to_string().contains("7 bits"));
}

#[test]
fn doubtful_names_come_with_warnings() {
    let reader = Reader::new(prime(7));
    let warnings = reader.read_all("x^2 + 2*I*x - 1").unwrap().warnings;
    assert!(matches!(&warnings[..], [only] if only.to_string().contains("sqrt(-1)")));
    assert_eq!(reader.with_variables(["x", "I"]).read_all("x + I").unwrap().warnings, []);
    assert_eq!("Q(i, t)".parse::<FieldSpec>().unwrap().warnings().len(), 1);
}

#[test]
fn parsing_with_other_names_keeps_a_limit_error() {
    assert!(matches!("s^99999999999 + t".parse::<MPoly<Fp<7>, 2>>(), Err(Error::LimitExceeded { .. })));
}

#[test]
fn no_text_makes_the_parsers_panic() {
    let words = r"x y xy x2 a e 0 1 7 99999999999999999999 + - * / ^ ** ( ) [ ] { } ; = := , . \ \cdot _
                  ² ⁻ ₁ é GF Q e5 $ e-2 0x 0b 0.5 // == %i √ sqrt( \sqrt \frac \frac{ }{ \left ^(1/2) ^-1
                  Mod( ,7) O( Z/ [i]";
    let pieces: Vec<_> = words.split_whitespace().chain([" ", "\n", "\u{feff}"]).collect();
    let (mut accepted, control) = (0, Control::new());
    seeded(30_000, |rng| {
        let text: String =
            (0..rng.random_range(0..9)).map(|_| pieces[rng.random_range(0..pieces.len())]).collect();
        let reader = Reader::new(crate::support::galois(7, 2)).with_control(control.clone());
        accepted += usize::from(reader.read_quotients(&text).is_ok());
        let field = FieldSpec::from_moduli(&text, &[]).and_then(|f| f.with_radicals_of(&text, &[], &control));
        if let Ok(field) = field {
            assert_eq!(field.to_string().parse(), Ok(field));
        }
        accepted += usize::from(reader.read_all(&text).is_ok())
            + usize::from(reader.with_variables(["x", "y"]).read_all(&text).is_ok());
        accepted += ["", "GF(", "GF(7)", "GF(7)[a]/(", "Q(", "CyclotomicField("]
            .iter()
            .filter(|start| format!("{start}{text}").parse::<FieldSpec>().is_ok())
            .count();
    });
    assert!(accepted > 1000);
}
