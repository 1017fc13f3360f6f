//! Analytic and absolute factors, and the algorithms of Weimann and Gao: the papers' numbers, and
//! agreement with each other. Everything runs over the one field type that the command uses.

use rand::RngExt;
use splitfield::factor::analytic::{Branches, Chart, Polygons};
use splitfield::factor::{
    AbsoluteAlgorithm, Algorithm, PerfectField, Scope, absolute, bivariate, critical, gao,
};
use splitfield::prelude::*;
use splitfield::text::{FieldSpec, FieldVisitor, Reader};

use crate::support::{Rng, seeded};

/// Runs a block with `$f` as the polynomial in x and y, and `$dense` as its dense form. A
/// block that gives a value names its type after an arrow.
macro_rules! with_bivariate {
    ($field:expr, $text:expr, |$f:pat_param, $dense:pat_param, $control:ident| $body:expr $(=> $output:ty)?) => {{
        struct Check(String);
        impl FieldVisitor for Check {
            #[allow(unused_parens)]
            type Output = ($($output)?);

            fn visit<K: PerfectField>(self, field: K) -> Self::Output {
                let f = Reader::new(field).with_variables(["x", "y"]).read(&self.0).unwrap();
                let $f = &f;
                let $dense = &f.to_bivariate(0, 1).unwrap();
                let $control = &Control::new();
                $body
            }
        }
        $field.parse::<FieldSpec>().unwrap().visit_field(Check($text.into()), &Control::new()).unwrap()
    }};
}

#[test]
fn weimanns_spaces_have_the_published_dimensions() {
    with_bivariate!("Q", "y^6 - (y - x)^2", |f, dense, control| {
        let spaces = critical::Spaces::new(dense, Scope::Rational, 0, control).unwrap();
        assert_eq!([spaces.branches().count(), spaces.v().rows(), spaces.z().rows()], [5, 3, 1]);
        assert_eq!(critical::count(f, Scope::Rational, control), Ok(2));
        assert_eq!(critical::factor_on_fibre(dense, control).unwrap().len(), 2);
    });
    with_bivariate!("Q", "((y - x)^2 + y^10)*(y - x)", |f, dense, control| {
        let spaces = critical::Spaces::new(dense, Scope::Rational, 0, control).unwrap();
        assert_eq!([spaces.branches().count(), spaces.v().rows(), spaces.z().rows()], [3, 3, 1]);
        assert_eq!(spaces.branches().separability_order(control), Ok(10));
        assert_eq!(critical::factor_on_fibre(dense, control).unwrap().len(), 2);
        assert_eq!(
            [Scope::Rational, Scope::Absolute].map(|scope| critical::count(f, scope, control)),
            [Ok(2), Ok(3)]
        );
    });
    for (m, n) in [(1, 3), (3, 5), (4, 7), (5, 9)] {
        with_bivariate!("Q", format!("(y - x^{m})^2 + y^{n}"), |_, dense, control| {
            let order = Branches::new(dense, control).unwrap().separability_order(control);
            assert_eq!(order, Ok(dense.degree_x().unwrap() / 2 * dense.degree().unwrap() / 2));
        });
    }
}

#[test]
fn weimanns_polygons_count_the_branches() {
    fn counts<K: PerfectField>(dense: &BiPoly<K>, control: &Control) -> [usize; 2] {
        let polygons = Polygons::new(dense, control).unwrap();
        let branches = Branches::new(dense, control).unwrap();
        assert!(polygons.is_non_degenerate());
        assert_eq!(
            [polygons.factor_bound(), polygons.absolute_factor_bound()],
            [branches.count(), branches.absolute_count()]
        );
        [branches.count(), branches.absolute_count()]
    }
    with_bivariate!("Q", "y*(y^2 - 2)^3 - x^2*(y^2 - 2) + x^5", |_, f, control| assert_eq!(
        counts(f, control),
        [3, 7]
    ));
    with_bivariate!("Q", "y^6*(y^2 + 1)^15 - x^10*(1 + y^21)", |_, f, control| assert_eq!(
        counts(f, control),
        [3, 12]
    ));
    with_bivariate!("Q", "y^6*(y - 1)^15 - x^10 + x^9*y^21", |_, f, control| {
        assert_eq!(counts(&Chart::best(f, control).unwrap().enter(f), control), [1, 1]);
    });
    with_bivariate!("GF(3)", "y^3 - x^2", |_, f, control| assert!(
        !Polygons::new(f, control).unwrap().is_non_degenerate()
    ));
}

#[test]
fn hoppens_spaces_have_the_published_dimensions() {
    // The note's main variable is x, so the variables are exchanged.
    with_bivariate!("GF(2)", "y^5x^4 + y^4x^5 + x^4y^4 + y^2x + yx^2 + xy + x + y + 1", |_, f, control| {
        let spaces = gao::Spaces::new(f, control).unwrap();
        assert_eq!([spaces.g().len(), spaces.h().len(), spaces.g_prime(control).unwrap().len()], [9, 5, 2]);
    });
}

/// Each with the degree of the wild factors that are planted over it.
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
            with_bivariate!(field, awkward(p, rng), |f, _, control| {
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
            with_bivariate!(field, awkward(p, rng), |f, _, control| {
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
            with_bivariate!(field, awkward(p, rng), |f, dense, control| {
                let Ok(branches) = Branches::new(dense, control) else {
                    return assert!(
                        dense.is_constant() || f.gcd(&f.derivative(1).unwrap()).unwrap().degrees()[1] > 0
                    );
                };
                let truncated = |g: &BiPoly<_>, n| g.map(g.ring(), |row: &Poly<_>| row.truncated(n));
                let low = branches.factors(3, control).unwrap();
                let high = branches.factors(25, control).unwrap();

                let lead = dense.leading_coefficient().into_raw();
                let unit = lead.shifted_down(lead.coefficients().position(|c| !c.is_zero()).unwrap());
                let product = high
                    .iter()
                    .fold(Poly::new(dense.ring().clone(), vec![unit]), |product, g| product * &g.polynomial);
                assert_eq!(&truncated(&product, 25), dense);
                for (low, high) in low.iter().zip(&high) {
                    assert_eq!(low.polynomial, truncated(&high.polynomial, 3));
                    assert_eq!(high.polynomial.degree(), Some(high.ramification_index * high.residue_degree));
                }
                let primitive = dense.primitive_part();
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
    with_bivariate!("GF(2)", "y^2 + x*y + x", |_, f, control| assert_eq!(shape(f, control), [(2, 1)]));
    with_bivariate!("GF(2)", "y^2 + x*y + x^2", |_, f, control| assert_eq!(shape(f, control), [(1, 2)]));
    with_bivariate!("GF(2)", "y^2 + x*y + x^3", |_, f, control| assert_eq!(shape(f, control), [(1, 1); 2]));
    with_bivariate!("Q", "(y^2 - x^3)^2 - 4x^5*y - x^7", |_, f, control| assert_eq!(
        shape(f, control),
        [(4, 1)]
    ));
    with_bivariate!("Q", "((y^2 - 2)^2 - 3x^2)^2 - x^5", |_, f, control| assert_eq!(
        shape(f, control),
        [(2, 4)]
    ));
}

#[test]
fn the_generic_functions_take_a_static_field() {
    let f: MPoly<Fp<3>, 2> = "(x^2 + y^2)*(x*y^3 + y + x)".parse().unwrap();
    assert_eq!(critical::factor(&f, &Control::new()), f.factor());
}

/// Whether F divides the numerator of the derivative of `G/(∂F/∂y)` along `F = 0`, in sparse arithmetic.
fn residues_have_derivative_zero<K: PerfectField>(f: &BiPoly<K>, g: &BiPoly<K>) -> bool {
    let d_x = |h: &MPoly<K, 2>| h.derivative(0).unwrap();
    let d_y = |h: &MPoly<K, 2>| h.derivative(1).unwrap();
    let f = MPoly::from(f);
    let g = MPoly::from(g);

    let along_zero_set = |h: &MPoly<K, 2>| d_x(h) * d_y(&f) - d_y(h) * d_x(&f);
    let numerator = along_zero_set(&g) * d_y(&f) - along_zero_set(&d_y(&f)) * &g;
    numerator.exact_div(&f).is_some()
}

fn check_operator_d<K: PerfectField>(field: &K, a: &BiPoly<K>, control: &Control) {
    let [x, y] = BiPoly::variables_over(field.clone());
    let b = &y + x.pow(3) + 1;
    let f = a * &b;

    // The first two have constant residues, and the others only by chance.
    let mut numerators = vec![a.derivative() * &b, a.clone()];
    for i in 0..=f.degree_x().unwrap() {
        for j in 0..f.degree().unwrap() {
            numerators.push(x.pow(i) * y.pow(j));
        }
        if i <= 3 {
            numerators.push(x.pow(i) * a);
        }
    }

    let expected: Vec<_> = numerators.iter().map(|g| residues_have_derivative_zero(&f, g)).collect();
    assert!(expected[0] && expected[1] && expected.contains(&false), "{f}");

    let vanishing = |images: &[BiPoly<K>]| images.iter().map(Poly::is_zero).collect::<Vec<_>>();
    let images = critical::operator_d(&f, &numerators, control).unwrap();
    assert_eq!(vanishing(&images), expected, "{f}");
    if let Ok(on_regular_fibre) = bivariate::operator_d(&f, &numerators, control) {
        assert_eq!(vanishing(&on_regular_fibre), expected, "{f}");
    }

    let last = numerators.len() - 1;
    let sum = &numerators[2] + &numerators[last];
    assert_eq!(critical::operator_d(&f, &[sum], control), Ok(vec![&images[2] + &images[last]]));

    assert!(critical::operator_d(&f, std::slice::from_ref(&f), control).is_err());
    assert!(critical::operator_d(&(&f * &b), &numerators, control).is_err());
    assert!(critical::operator_d(&(&f * &x), &numerators, control).is_err());
}

#[test]
fn operator_d_vanishes_exactly_where_the_residues_have_derivative_zero() {
    // Over GF(2) the last leading coefficient rules out the primes of degrees 1 and 2.
    let leads = ["1", "x", "x^2*(x - 1)", "x*(x + 1)*(x^2 + x + 1)"];
    for field in ["GF(2)", "GF(3)", "GF(4)", "GF(536870909)", "Q"] {
        for lead in leads {
            seeded(2, |rng| {
                // It is primitive and separable, since the coefficient of y is 1.
                let text = format!("{lead}*y^2 + y + x^{}", rng.random_range(1..4));
                with_bivariate!(field, text, |f, a, control| check_operator_d(f.ring(), a, control));
            });
        }
    }
}

#[test]
fn a_polynomial_is_locally_irreducible_when_its_branches_have_distinct_centres() {
    let quadratic_centres =
        [("GF(2)", "y^2 + y + 1"), ("GF(3)", "y^2 + 1"), ("GF(5)", "y^2 + 2"), ("Q", "y^2 - 2")];
    for (field, quadratic) in quadratic_centres {
        seeded(10, |rng| {
            // Each factor is one branch by Eisenstein's criterion, and no two have the same index e.
            let mut centres = Vec::new();
            let mut factors = Vec::new();
            for e in 1..=3 {
                let centre = [Some("y"), Some("y + 1"), Some(quadratic), None][rng.random_range(0..4)];
                factors.push(match centre {
                    Some(p) => format!("(({p})^{e} + x*({p}) + x)"),
                    None => format!("(x*y^{e} + x*y^{} + 1)", e - 1),
                });
                centres.push(centre);
            }
            centres.sort();
            centres.dedup();

            let found = with_bivariate!(field, factors.join("*"), |_, f, control| {
                let branches = Branches::new(f, control).unwrap();
                (branches.count(), branches.is_locally_irreducible())
            } => (usize, bool));
            assert_eq!(found, (3, centres.len() == 3), "{factors:?} over {field}");
        });
    }

    // Both are irreducible over Q, but the node has two branches and the cusp has one.
    let is_locally_irreducible = |text: &str| {
        with_bivariate!("Q", text, |_, f, control| {
            Branches::new(f, control).unwrap().is_locally_irreducible()
        } => bool)
    };
    assert!(!is_locally_irreducible("y^2 - x^2 - x^3"));
    assert!(is_locally_irreducible("y^2 - x^3"));
}
