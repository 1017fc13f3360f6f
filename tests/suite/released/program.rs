//! A user's program, with a generic function for each public bound.

use splitfield::algebra::{CancelToken, EuclideanDomain, GcdDomain, PthRoots, kind};
use splitfield::factor::analytic::Branches;
use splitfield::factor::bivariate::{Recombination, recombine};
use splitfield::factor::{
    AbsoluteAlgorithm, Algorithm, GcdAlgorithm, PerfectField, Polynomial, Scope, absolute, critical, gao,
    hensel, separable, squarefree, univariate, yun,
};
use splitfield::fraction::RationalFunctions;
use splitfield::poly::{PolyModulus, ProductTree};
use splitfield::prelude::*;
use splitfield::ring::WordPrimeField;
use splitfield::text::{FieldSpec, FieldVisitor, Reader, RingVisitor};
use splitfield::tower::{Adjoin, Contains};

fn read<R: GcdDomain>(ring: &R, text: &str) -> MPoly<R> {
    Reader::new(ring.clone()).with_variables(["x", "y"]).read(text).unwrap()
}

fn dense<R: GcdDomain>(ring: &R, text: &str) -> Poly<R> {
    read(ring, text).to_univariate(0).unwrap()
}

fn prime(p: u64) -> WordPrimeField {
    WordPrimeField::new(p).unwrap()
}

/// GF(7), with only the methods that the released traits require.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Seven;

impl Ring for Seven {
    type Element = u8;

    fn zero(&self) -> u8 {
        0
    }
    fn one(&self) -> u8 {
        1
    }
    fn add(&self, a: &u8, b: &u8) -> u8 {
        (a + b) % 7
    }
    fn neg(&self, a: &u8) -> u8 {
        (7 - a) % 7
    }
    fn mul(&self, a: &u8, b: &u8) -> u8 {
        a * b % 7
    }
    fn characteristic(&self) -> Integer {
        7.into()
    }
}

impl Field for Seven {
    type Kind = kind::Finite;

    fn inv(&self, a: &u8) -> Option<u8> {
        (1..7).find(|b| a * b % 7 == 1)
    }
}

impl FiniteField for Seven {
    fn coordinates(&self, a: &u8) -> Vec<Integer> {
        vec![u32::from(*a).into()]
    }
}

impl GroundField for Seven {}

#[test]
fn the_bounds_on_rings_give_their_operations() {
    fn cube_at_two<R: Ring>(ring: R) -> Elem<R> {
        (Poly::variable_over(ring.clone()) + 1).pow(3).evaluate(&ring.element(2))
    }
    fn multiplicities<A: GcdDomain>(f: &Poly<A>) -> Vec<usize> {
        yun::yun(f, &Control::new()).unwrap().iter().map(|factor| factor.1).collect()
    }
    fn bezout_holds<A: EuclideanDomain>(ring: &A, a: &A::Element, b: &A::Element) -> bool {
        let [gcd, s, t] = ring.extended_gcd(a, b);
        gcd == ring.add(&ring.mul(&s, a), &ring.mul(&t, b))
    }
    fn undeflated<A: GcdDomain + PthRoots>(f: &Poly<A>) -> (Poly<A>, usize) {
        squarefree::undo_deflation(f, 7).unwrap()
    }
    fn inverse_of_x<F: Field>(modulus: &Poly<F>) -> Poly<F> {
        Poly::variable_over(modulus.ring().clone()).inverse_mod(modulus).unwrap()
    }

    let field = prime(7);
    assert_eq!(cube_at_two(Integers), 27.into());
    assert_eq!(multiplicities(&dense(&Integers, "x * (x + 1)^3")), [1, 3]);
    assert!(bezout_holds(&Integers, &12.into(), &42.into()));
    assert_eq!(undeflated(&dense(&field, "x + 2")), (dense(&field, "x + 2"), 7));
    assert_eq!(inverse_of_x(&dense(&field, "x^2 + 1")), dense(&field, "-x"));
}

#[test]
fn the_bounds_on_fields_let_polynomials_factor() {
    fn over_factorable<R: Factorable>(ring: &R, text: &str) -> String {
        let f = read(ring, text);
        verified(f.factor_by(Algorithm::Lecerf, &Control::new()).unwrap(), &f)
    }
    fn over_finite<F: FiniteField>(field: &F, text: &str) -> String {
        let f = dense(field, text);
        verified(f.factor().unwrap(), &f)
    }
    fn verified<P: Polynomial>(factors: Factorization<P>, f: &P) -> String {
        assert!(factors.verify(f) && factors.expand() == *f);
        factors.to_string()
    }
    fn absolute_count<K: PerfectField>(field: &K, text: &str) -> usize {
        let f = read(field, text);
        let control = Control::new();
        let count = absolute::factor(&f, "t", AbsoluteAlgorithm::Auto, &control).unwrap().count();
        assert_eq!(critical::count(&f, Scope::Absolute, &control), Ok(count));
        assert_eq!(gao::count(&f, Scope::Absolute, &control), Ok(count));
        count
    }

    assert_eq!(over_factorable(&Integers, "2*x^2 - 2*y^2"), "2 * (x - y) * (x + y)");
    assert_eq!(over_finite(&Seven, "x^2 - 2"), "(x + 3) * (x + 4)");
    assert_eq!(absolute_count(&prime(103), "x^2 + y^2"), 2);
}

#[test]
fn the_bounds_on_towers_give_their_levels() {
    type F49 = Adjoin<Fp<7>, 'i', 2, -1>;

    fn norm_of_generator<T: ExtensionField>() -> Elem<T::Base> {
        T::generator().norm()
    }
    fn coordinate_count<T: Tower>(a: &Elem<T>) -> usize {
        a.to_ground().len()
    }
    fn prime_limbs<G: GroundField>() -> &'static [u64] {
        G::PRIME
    }
    fn lifted<T: ExtensionField + Contains<S, Depth>, S: Tower<Ground = T::Ground>, Depth>(
        a: Elem<S>,
    ) -> Elem<T> {
        T::embed(a)
    }

    assert_eq!(norm_of_generator::<F49>(), 1.into());
    assert_eq!(coordinate_count(&F49::generator()), 2);
    assert_eq!((prime_limbs::<Fp<7>>(), prime_limbs::<Seven>()), (&[7][..], &[][..]));
    assert_eq!(lifted::<F49, _, _>(Elem::<Fp<7>>::from(-1)), F49::generator().square());
}

#[test]
fn visitors_get_the_named_field() {
    struct Characteristic;

    impl RingVisitor for Characteristic {
        type Output = Integer;

        fn visit<R: Factorable>(self, ring: R) -> Integer {
            ring.characteristic()
        }
    }

    impl FieldVisitor for Characteristic {
        type Output = Integer;

        fn visit<K: PerfectField>(self, field: K) -> Integer {
            field.characteristic()
        }
    }

    let spec: FieldSpec = "GF(3^2)(t)".parse().unwrap();
    assert_eq!(spec.visit(Characteristic, &Control::new()), Ok(3.into()));
    assert_eq!(spec.visit_field(Characteristic, &Control::new()), Ok(3.into()));
}

#[test]
fn the_steps_of_factoring_fit_together() {
    let field = prime(101);
    let control = Control::new();
    let curve = read(&field, "(y^2 - x - 1) * (y - x - 3)").to_bivariate(0, 1).unwrap();

    let fibre = dense(&field, "(x^2 - 1) * (x - 3)");
    assert_eq!(univariate::distinct_degree(&fibre, &control), Ok(vec![(fibre.clone(), 1)]));
    let pieces = univariate::equal_degree(&fibre, 1, &control).unwrap();
    let lifted = hensel::lift(&curve, &pieces, 3, &control).unwrap();
    let recombined = recombine(&curve, &lifted, Recombination::Deterministic, &control).unwrap();
    assert_eq!(recombined.factors.len(), 2);
    assert_eq!(&recombined.factors[0] * &recombined.factors[1], curve);

    assert_eq!(separable::multi_modular(&curve, &control).unwrap().factors().len(), 1);
    assert_eq!(Branches::new(&curve, &control).unwrap().count(), 3);
}

#[test]
fn the_other_modules_answer() {
    let field = prime(101);
    let control = Control::new();
    let [a, b] = ["x^2 - y^2", "x^3 - y^3"].map(|text| read(&field, text));
    let [gcd, _, _] = a.cofactors_by(&b, GcdAlgorithm::Brown, &control).unwrap();
    assert_eq!(gcd, read(&field, "x - y"));

    let modulus = PolyModulus::new(&dense(&field, "x^2 + 1")).unwrap();
    assert_eq!(modulus.reduce(&dense(&field, "x^3")), dense(&field, "-x"));
    let tree = ProductTree::new(vec![dense(&field, "x"), dense(&field, "x - 1")]).unwrap();
    assert_eq!(
        tree.chinese_remainder(&[dense(&field, "2"), dense(&field, "5")]),
        Ok(dense(&field, "3*x + 2"))
    );

    let matrix = Matrix::from_integers(field, [[1, 2], [2, 4]]).unwrap();
    assert_eq!((matrix.echelon().pivots(), matrix.kernel().rank()), (&[0][..], 1));

    let functions = RationalFunctions::new(field, ["t"]).unwrap();
    let t = &functions.variables()[0];
    assert_eq!((t.square() - 1) / (t - 1), t + 1);

    let token = CancelToken::new();
    token.cancel();
    assert_eq!(a.factor_with(&control.with_cancel_token(token)), Err(Error::Cancelled));
}
