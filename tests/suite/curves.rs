//! Analytic and absolute factors, and the algorithms of Weimann and Gao: the papers' numbers, and
//! agreement with each other. Everything runs over the one field type that the command uses.

use rand::RngExt;
use splitfield::factor::analytic::{Branches, Chart, Polygons};
use splitfield::factor::{AbsoluteAlgorithm, Algorithm, PerfectField, Scope, absolute, critical, gao};
use splitfield::prelude::*;
use splitfield::text::{FieldSpec, FieldVisitor, Reader};

use crate::support::{Rng, seeded};

/// Runs a block with `$f` as the polynomial in x and y, and `$curve` as its dense form.
macro_rules! with_curve {
    ($field:expr, $text:expr, |$f:pat_param, $curve:pat_param, $control:ident| $body:expr) => {{
        struct Check(String);
        impl FieldVisitor for Check {
            type Output = ();

            fn visit<K: PerfectField>(self, field: K) {
                let f = Reader::new(field).with_variables(["x", "y"]).read(&self.0).unwrap();
                let ($f, $curve, $control) = (&f, &f.to_bivariate(0, 1).unwrap(), &Control::new());
                $body
            }
        }
        $field.parse::<FieldSpec>().unwrap().visit_field(Check($text.into()), &Control::new()).unwrap()
    }};
}

#[test]
fn weimanns_spaces_have_the_published_dimensions() {
    with_curve!("Q", "y^6 - (y - x)^2", |f, curve, control| {
        let spaces = critical::Spaces::new(curve, Scope::Rational, 0, control).unwrap();
        assert_eq!([spaces.branches().count(), spaces.v().rows(), spaces.z().rows()], [5, 3, 1]);
        assert_eq!(critical::count(f, Scope::Rational, control), Ok(2));
        assert_eq!(critical::factor_on_fibre(curve, control).unwrap().len(), 2);
    });
    with_curve!("Q", "((y - x)^2 + y^10)*(y - x)", |f, curve, control| {
        let spaces = critical::Spaces::new(curve, Scope::Rational, 0, control).unwrap();
        assert_eq!([spaces.branches().count(), spaces.v().rows(), spaces.z().rows()], [3, 3, 1]);
        assert_eq!(spaces.branches().separability_order(control), Ok(10));
        assert_eq!(critical::factor_on_fibre(curve, control).unwrap().len(), 2);
        assert_eq!(
            [Scope::Rational, Scope::Absolute].map(|scope| critical::count(f, scope, control)),
            [Ok(2), Ok(3)]
        );
    });
    for (m, n) in [(1, 3), (3, 5), (4, 7), (5, 9)] {
        with_curve!("Q", format!("(y - x^{m})^2 + y^{n}"), |_, curve, control| {
            let order = Branches::new(curve, control).unwrap().separability_order(control);
            assert_eq!(order, Ok(curve.degree_x().unwrap() / 2 * curve.degree().unwrap() / 2));
        });
    }
}

#[test]
fn weimanns_polygons_count_the_branches() {
    fn counts<K: PerfectField>(curve: &BiPoly<K>, control: &Control) -> [usize; 2] {
        let (polygons, branches) =
            (Polygons::new(curve, control).unwrap(), Branches::new(curve, control).unwrap());
        assert!(polygons.is_non_degenerate());
        assert_eq!(
            [polygons.factor_bound(), polygons.absolute_factor_bound()],
            [branches.count(), branches.absolute_count()]
        );
        [branches.count(), branches.absolute_count()]
    }
    with_curve!("Q", "y*(y^2 - 2)^3 - x^2*(y^2 - 2) + x^5", |_, f, control| assert_eq!(
        counts(f, control),
        [3, 7]
    ));
    with_curve!("Q", "y^6*(y^2 + 1)^15 - x^10*(1 + y^21)", |_, f, control| assert_eq!(
        counts(f, control),
        [3, 12]
    ));
    with_curve!("Q", "y^6*(y - 1)^15 - x^10 + x^9*y^21", |_, f, control| {
        assert_eq!(counts(&Chart::best(f, control).unwrap().enter(f), control), [1, 1]);
    });
    with_curve!("GF(3)", "y^3 - x^2", |_, f, control| assert!(
        !Polygons::new(f, control).unwrap().is_non_degenerate()
    ));
}

#[test]
fn hoppens_spaces_have_the_published_dimensions() {
    // The note's main variable is x, so the variables are exchanged.
    with_curve!("GF(2)", "y^5x^4 + y^4x^5 + x^4y^4 + y^2x + yx^2 + xy + x + y + 1", |_, f, control| {
        let spaces = gao::Spaces::new(f, control).unwrap();
        assert_eq!([spaces.g().len(), spaces.h().len(), spaces.g_prime(control).unwrap().len()], [9, 5, 2]);
    });
}

const FIELDS: [(&str, usize); 6] =
    [("GF(2)", 2), ("GF(3)", 3), ("GF(4)", 2), ("GF(5)", 2), ("GF(536870909)", 2), ("Q", 2)];

/// A product with tangent branches, wild ramification, branches at infinity and conjugate factors.
fn awkward(p: usize, rng: &mut Rng) -> String {
    let mut n = |most: usize| rng.random_range(1..=most);
    let base = [
        format!("(y^{p} + x^{}*y + x)", n(2)),
        format!("(y + x^{})", n(2)),
        "(y^2 + y + 1 + x)".into(),
        "(x*y^2 + y + 1)".into(),
    ];
    let base = &base[n(4) - 1];
    let factors = [
        base.clone(),
        format!("({base} + x^{})", n(4)),
        format!("({base}^2 + x^{}*y)", n(4)),
        format!("({base}^2 + x*{base} + x^2)"),
        format!("(x^{}*y^{} + {}*y + {}*x + 1)", n(2), n(3), n(3), n(3)),
        format!("(y^{p} + x)"),
        "(x^2 + 1)".into(),
    ];
    (0..2 + n(3) / 3).map(|_| &*factors[n(7) - 1]).collect::<Vec<_>>().join("*")
}

#[test]
fn lecerf_critical_and_gao_agree() {
    for (field, p) in FIELDS {
        seeded(if field == "Q" { 6 } else { 16 }, |rng| {
            with_curve!(field, awkward(p, rng), |f, _, control| {
                let expected = f.factor_by(Algorithm::Lecerf, control).unwrap();
                assert_eq!(critical::factor(f, control).as_ref(), Ok(&expected), "{f} over {:?}", f.ring());
                assert_eq!(gao::factor(f, control).as_ref(), Ok(&expected), "{f} over {:?}", f.ring());
                assert_eq!(critical::count(f, Scope::Rational, control), Ok(expected.len()), "{f}");
                assert_eq!(critical::is_irreducible(f, Scope::Rational, control), f.is_irreducible());
                assert!(
                    expected
                        .iter()
                        .all(|(g, _)| critical::is_irreducible(g, Scope::Rational, control) == Ok(true))
                );
            })
        });
    }
}

#[test]
fn the_absolute_routes_agree_and_divide() {
    use AbsoluteAlgorithm::*;
    for (field, p) in FIELDS {
        seeded(if field == "Q" { 6 } else { 12 }, |rng| {
            with_curve!(field, awkward(p, rng), |f, _, control| {
                let [expected, critical, gao] =
                    [Auto, Critical, Gao].map(|route| absolute::factor(f, "r", route, control).unwrap());
                assert!(critical == expected && gao == expected, "{f} over {:?}", f.ring());
                assert_eq!(critical::count(f, Scope::Absolute, control), Ok(expected.count()), "{f}");
                assert_eq!(gao::count(f, Scope::Absolute, control), Ok(expected.count()), "{f}");
                for factor in expected.factors() {
                    let large = factor.polynomial.ring();
                    let norm = factor.norm.map(large, |c| Poly::new(f.ring().clone(), vec![c.clone()]));
                    assert!(norm.exact_div(&factor.polynomial).is_some());
                }
            })
        });
    }
}

#[test]
fn analytic_factors_multiply_back_and_recombine_on_the_given_fibre() {
    for (field, p) in FIELDS {
        seeded(20, |rng| {
            with_curve!(field, awkward(p, rng), |f, curve, control| {
                let Ok(branches) = Branches::new(curve, control) else {
                    return assert!(
                        curve.is_constant() || f.gcd(&f.derivative(1).unwrap()).unwrap().degrees()[1] > 0
                    );
                };
                let truncated = |g: &BiPoly<_>, n| g.map(g.ring(), |row: &Poly<_>| row.truncated(n));
                let ([low, high], lead) = (
                    [3, 25].map(|n| branches.factors(n, control).unwrap()),
                    curve.leading_coefficient().into_raw(),
                );
                let unit = lead.shifted_down(lead.coefficients().position(|c| !c.is_zero()).unwrap());
                let product = high
                    .iter()
                    .fold(Poly::new(curve.ring().clone(), vec![unit]), |product, g| product * &g.polynomial);
                assert_eq!(&truncated(&product, 25), curve);
                for (low, high) in low.iter().zip(&high) {
                    assert_eq!(low.polynomial, truncated(&high.polynomial, 3));
                    assert_eq!(high.polynomial.degree(), Some(high.ramification_index * high.residue_degree));
                }
                let primitive = curve.primitive_part();
                assert_eq!(
                    critical::factor_on_fibre(&primitive, control).unwrap().len(),
                    MPoly::from(&primitive).factor().unwrap().len()
                );
            })
        });
    }
}

#[test]
fn wild_and_unramified_steps_are_told_apart() {
    fn shape<K: PerfectField>(f: &BiPoly<K>, control: &Control) -> Vec<(usize, usize)> {
        let factors = Branches::new(f, control).unwrap().factors(1, control).unwrap();
        factors.iter().map(|g| (g.ramification_index, g.residue_degree)).collect()
    }
    // With y = xz these are z^2 + z = 1/x, 1 and x.
    with_curve!("GF(2)", "y^2 + x*y + x", |_, f, control| assert_eq!(shape(f, control), [(2, 1)]));
    with_curve!("GF(2)", "y^2 + x*y + x^2", |_, f, control| assert_eq!(shape(f, control), [(1, 2)]));
    with_curve!("GF(2)", "y^2 + x*y + x^3", |_, f, control| assert_eq!(shape(f, control), [(1, 1); 2]));
    with_curve!("Q", "(y^2 - x^3)^2 - 4x^5*y - x^7", |_, f, control| assert_eq!(shape(f, control), [(4, 1)]));
    with_curve!("Q", "((y^2 - 2)^2 - 3x^2)^2 - x^5", |_, f, control| assert_eq!(shape(f, control), [(2, 4)]));
}

#[test]
fn the_generic_functions_take_a_static_field() {
    let f: MPoly<Fp<3>, 2> = "(x^2 + y^2)*(x*y^3 + y + x)".parse().unwrap();
    assert_eq!(critical::factor(&f, &Control::new()), f.factor());
}
