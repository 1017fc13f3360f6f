//! The released signatures of `splitfield::factor`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Mul;
use std::str::FromStr;

use serde::Serialize;
use splitfield::algebra::{Control, Elem, Error, Field, FiniteField, GcdDomain, PthRoots, Result};
use splitfield::extension::Extension;
use splitfield::factor::absolute::{AbsoluteFactor, AbsoluteFactorization};
use splitfield::factor::analytic::{AnalyticFactor, Branches, Chart, Edge, LocalPolygon, Polygons};
use splitfield::factor::bivariate::{Recombination, Recombined};
use splitfield::factor::separable::Split;
use splitfield::factor::{
    AbsoluteAlgorithm, Algorithm, Factorable, Factorization, GcdAlgorithm, PerfectField, Polynomial, Scope,
    SeparableDecomposition, SeparableFactor, SquarefreeAlgorithm, absolute, bivariate, critical, gao, hensel,
    separable, squarefree, univariate, yun,
};
use splitfield::linalg::Matrix;
use splitfield::poly::{BiPoly, MPoly, Poly};
use splitfield::ring::Integers;

signatures! {
    for[P] {
        Factorization::<P>::unit: (&Factorization<P>) -> &P;
        Factorization::<P>::factors: (&Factorization<P>) -> &[(P, usize)];
        Factorization::<P>::iter: (&Factorization<P>) -> std::slice::Iter<'_, (P, usize)>;
        Factorization::<P>::len: (&Factorization<P>) -> usize;
        Factorization::<P>::is_empty: (&Factorization<P>) -> bool;
    }
    for[P, Q, A1: FnMut(P) -> Q] {
        Factorization::<P>::map: (Factorization<P>, A1) -> Factorization<Q>;
    }
    for[P: Polynomial] {
        Factorization::<P>::expand: (&Factorization<P>) -> P;
        Factorization::<P>::verify: (&Factorization<P>, &P) -> bool;
        SeparableDecomposition::<P>::content: (&SeparableDecomposition<P>) -> &P;
        SeparableDecomposition::<P>::factors: (&SeparableDecomposition<P>) -> &[SeparableFactor<P>];
        SeparableDecomposition::<P>::expand: (&SeparableDecomposition<P>) -> P;
        SeparableDecomposition::<P>::verify: (&SeparableDecomposition<P>, &P) -> bool;
    }
    for[P: Polynomial, A1: Fn(&P) -> String] {
        SeparableDecomposition::<P>::display_by: (&SeparableDecomposition<P>, A1) -> _;
    }
    for[P] {
        SeparableFactor::<P>::root_multiplicity: (&SeparableFactor<P>) -> usize;
    }
    for[K: Field] {
        AbsoluteFactorization::<K>::unit: (&AbsoluteFactorization<K>) -> &Elem<K>;
        AbsoluteFactorization::<K>::factors: (&AbsoluteFactorization<K>) -> &[AbsoluteFactor<K>];
        AbsoluteFactorization::<K>::count: (&AbsoluteFactorization<K>) -> usize;
    }
    for[K: PerfectField, const N: usize] {
        absolute::factor: (&MPoly<K, N>, &str, AbsoluteAlgorithm, &Control)
            -> Result<AbsoluteFactorization<K>>;
    }
    for[K: PerfectField] {
        Branches::<K>::new: (&BiPoly<K>, &Control) -> Result<Branches<K>>;
        Branches::<K>::unit: (&Branches<K>) -> &Poly<K>;
        Branches::<K>::count: (&Branches<K>) -> usize;
        Branches::<K>::absolute_count: (&Branches<K>) -> usize;
        Branches::<K>::is_locally_irreducible: (&Branches<K>) -> bool;
        Branches::<K>::separability_order: (&Branches<K>, &Control) -> Result<usize>;
        Branches::<K>::factors: (&Branches<K>, usize, &Control) -> Result<Vec<AnalyticFactor<K>>>;
        Chart::best: (&BiPoly<K>, &Control) -> Result<Chart>;
    }
    for[K: Field] {
        Chart::enter: (Chart, &BiPoly<K>) -> BiPoly<K>;
        Chart::leave: (Chart, &BiPoly<K>) -> BiPoly<K>;
    }
    for[K: PerfectField] {
        Polygons::<K>::new: (&BiPoly<K>, &Control) -> Result<Polygons<K>>;
        Polygons::<K>::local: (&Polygons<K>) -> &[LocalPolygon<K>];
        Polygons::<K>::is_non_degenerate: (&Polygons<K>) -> bool;
        Polygons::<K>::factor_bound: (&Polygons<K>) -> usize;
        Polygons::<K>::absolute_factor_bound: (&Polygons<K>) -> usize;
    }
    for[F: Field] {
        bivariate::log_derivatives: (&BiPoly<F>, &[BiPoly<F>], &Control) -> Result<Vec<BiPoly<F>>>;
        bivariate::operator_d: (&BiPoly<F>, &[BiPoly<F>], &Control) -> Result<Vec<BiPoly<F>>>;
    }
    for[F: FiniteField] {
        bivariate::operator_n: (&BiPoly<F>, &BiPoly<F>, &Control) -> Result<BiPoly<F>>;
        bivariate::recombine: (&BiPoly<F>, &[BiPoly<F>], Recombination, &Control) -> Result<Recombined<F>>;
    }
    for[K: PerfectField] {
        critical::Spaces::<K>::new: (&BiPoly<K>, Scope, usize, &Control) -> Result<critical::Spaces<K>>;
        critical::Spaces::<K>::branches: (&critical::Spaces<K>) -> &Branches<K>;
        critical::Spaces::<K>::numerators: (&critical::Spaces<K>) -> &[BiPoly<K>];
        critical::Spaces::<K>::v: (&critical::Spaces<K>) -> &Matrix<K>;
        critical::Spaces::<K>::w: (&critical::Spaces<K>) -> &Matrix<K>;
        critical::Spaces::<K>::z: (&critical::Spaces<K>) -> &Matrix<K>;
        critical::Spaces::<K>::factor_bound: (&critical::Spaces<K>, &Control) -> Result<usize>;
    }
    for[K: PerfectField, const N: usize] {
        critical::count: (&MPoly<K, N>, Scope, &Control) -> Result<usize>;
        critical::factor: (&MPoly<K, N>, &Control) -> Result<Factorization<MPoly<K, N>>>;
    }
    for[K: PerfectField] {
        critical::factor_on_fibre: (&BiPoly<K>, &Control) -> Result<Vec<BiPoly<K>>>;
    }
    for[K: PerfectField, const N: usize] {
        critical::is_irreducible: (&MPoly<K, N>, Scope, &Control) -> Result<bool>;
    }
    for[K: PerfectField] {
        critical::operator_d: (&BiPoly<K>, &[BiPoly<K>], &Control) -> Result<Vec<BiPoly<K>>>;
        gao::Spaces::<K>::new: (&BiPoly<K>, &Control) -> Result<gao::Spaces<K>>;
        gao::Spaces::<K>::g: (&gao::Spaces<K>) -> &[BiPoly<K>];
        gao::Spaces::<K>::h: (&gao::Spaces<K>) -> Vec<BiPoly<K>>;
        gao::Spaces::<K>::g_prime: (&gao::Spaces<K>, &Control) -> Result<Vec<BiPoly<K>>>;
        gao::Spaces::<K>::factors: (&gao::Spaces<K>, &Control) -> Result<Vec<BiPoly<K>>>;
    }
    for[K: PerfectField, const N: usize] {
        gao::count: (&MPoly<K, N>, Scope, &Control) -> Result<usize>;
        gao::factor: (&MPoly<K, N>, &Control) -> Result<Factorization<MPoly<K, N>>>;
    }
    for[F: Field] {
        hensel::lift: (&BiPoly<F>, &[Poly<F>], usize, &Control) -> Result<Vec<BiPoly<F>>>;
    }
    for[A: GcdDomain] {
        separable::decompose: (&Poly<A>, &Control) -> Result<SeparableDecomposition<Poly<A>>>;
        separable::merge: (&Split<A>, &SeparableDecomposition<Poly<A>>, &Control)
            -> Result<SeparableDecomposition<Poly<A>>>;
    }
    for[F: FiniteField] {
        separable::multi_modular: (&BiPoly<F>, &Control) -> Result<SeparableDecomposition<BiPoly<F>>>;
    }
    for[const N: usize] {
        separable::multi_modular_over_integers: (&MPoly<Integers, N>, &Control)
            -> Result<SeparableDecomposition<MPoly<Integers, N>>>;
    }
    for[A: GcdDomain] {
        separable::split: (&Poly<A>, &Control) -> Result<Split<A>>;
    }
    for[A: GcdDomain + PthRoots] {
        squarefree::basic_split: (&Poly<A>, &Control) -> Result<[Poly<A>; 2]>;
    }
    for[A: GcdDomain + PthRoots, A1: FnMut(&Poly<A>) -> Result<Vec<Poly<A>>>] {
        squarefree::factor_by_separable: (&Poly<A>, &Control, A1) -> Result<Factorization<Poly<A>>>;
    }
    for[A: GcdDomain + PthRoots] {
        squarefree::from_separable: (&SeparableDecomposition<Poly<A>>, &Control)
            -> Result<Factorization<Poly<A>>>;
        squarefree::undo_deflation: (&Poly<A>, usize) -> Result<(Poly<A>, usize)>;
    }
    for[F: FiniteField] {
        univariate::distinct_degree: (&Poly<F>, &Control) -> Result<Vec<(Poly<F>, usize)>>;
        univariate::equal_degree: (&Poly<F>, usize, &Control) -> Result<Vec<Poly<F>>>;
        univariate::find_irreducible: (&F, usize, &Control) -> Result<Poly<F>>;
    }
    for[R: Factorable, const N: usize] {
        yun::ezsqfr: (&MPoly<R, N>, &Control) -> Result<Factorization<MPoly<R, N>>>;
    }
    for[A: GcdDomain, const N: usize] {
        yun::fail_safe_test: (&MPoly<A, N>, usize, &[Elem<A>], &Control) -> Result<bool>;
    }
    for[A: GcdDomain] {
        yun::horowitz: (&Poly<A>, &Control) -> Result<Factorization<Poly<A>>>;
        yun::musser: (&Poly<A>, &Control) -> Result<Factorization<Poly<A>>>;
        yun::yun: (&Poly<A>, &Control) -> Result<Factorization<Poly<A>>>;
    }
    for[R: Factorable, const N: usize] {
        yun::yun_hensel: (&MPoly<R, N>, &Control) -> Result<Factorization<MPoly<R, N>>>;
    }
}

implementations! {
    for[] AbsoluteAlgorithm: [Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + Hash + Display
        + FromStr<Err = Error>];
    for[] Algorithm: [Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + Hash + Display
        + FromStr<Err = Error>];
    for[T: Factorable] T: [GcdDomain + PthRoots];
    for[P: Display] Factorization<P>: [Display];
    for[P] Factorization<P>: [IntoIterator<Item = (P, usize)>];
    for[P] &'a Factorization<P>: [IntoIterator<Item = &'a (P, usize)>];
    for[P: Serialize] Factorization<P>: [Serialize];
    for[P: Clone + Debug + PartialEq + Eq + Hash] Factorization<P>: [Clone + Debug + PartialEq + Eq + Hash];
    for[] GcdAlgorithm: [Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + Hash + Display
        + FromStr<Err = Error>];
    for[T: PerfectField] T: [Field + Factorable];
    for[T: Polynomial] T: [Clone + Ord + Display + Mul<Output = T>];
    for[] Scope: [Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash];
    for[P: Polynomial] SeparableDecomposition<P>: [Display];
    for[P: Clone + Debug + PartialEq + Eq + Hash] SeparableDecomposition<P>: [Clone + Debug + PartialEq + Eq
        + Hash];
    for[P: Clone + Debug + PartialEq + Eq + Hash] SeparableFactor<P>: [Clone + Debug + PartialEq + Eq
        + Hash];
    for[] SquarefreeAlgorithm: [Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + Hash
        + Display + FromStr<Err = Error>];
    for[K: Field] AbsoluteFactor<K>: [Clone + Debug + PartialEq];
    for[K: Field] AbsoluteFactorization<K>: [Clone + Debug + PartialEq];
    for[K: Field] AnalyticFactor<K>: [Clone + Debug + PartialEq];
    for[K: Field] Branches<K>: [Clone + Debug];
    for[] Chart: [Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash];
    for[K: Field] Edge<K>: [Clone + Debug + PartialEq];
    for[K: Field] LocalPolygon<K>: [Clone + Debug + PartialEq];
    for[K: Field] Polygons<K>: [Clone + Debug + PartialEq];
    for[] Recombination: [Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash];
    for[F: Field + Eq] Recombined<F>: [Clone + Debug + PartialEq + Eq];
    for[K: Field] critical::Spaces<K>: [Clone + Debug];
    for[K: Field] gao::Spaces<K>: [Clone + Debug];
    for[A: GcdDomain + Eq] Split<A>: [Clone + Debug + PartialEq + Eq];
}

fields! {
    for[P] SeparableFactor<P> { polynomial: P, inseparable_degree: usize, multiplicity: usize }
    for[K: Field] AbsoluteFactor<K> { polynomial: MPoly<Extension<K>>, norm: MPoly<K>, multiplicity: usize }
    for[K: Field] AnalyticFactor<K> { polynomial: BiPoly<K>, ramification_index: usize,
        residue_degree: usize, is_at_infinity: bool }
    for[] Chart { is_swapped: bool, is_at_infinity: bool }
    for[K: Field] Edge<K> { ends: [(usize, usize); 2], step: (usize, usize), polynomial: Poly<Extension<K>>,
        factor_count: usize, is_separable: bool }
    for[K: Field] LocalPolygon<K> { centre: Option<Poly<K>>, multiplicity: usize, divisor_power: usize,
        edges: Vec<Edge<K>> }
    for[F: Field] Recombined<F> { groups: Vec<Vec<usize>>, factors: Vec<BiPoly<F>> }
    for[A: GcdDomain] Split<A> { content: Poly<A>, low: Vec<(Poly<A>, usize)>, deflated: Poly<A> }
}

variants! {
    AbsoluteAlgorithm { AbsoluteAlgorithm::Auto, AbsoluteAlgorithm::Critical, AbsoluteAlgorithm::Gao, _ }
    Algorithm { Algorithm::Auto, Algorithm::Lecerf, Algorithm::LecerfDeterministic, _ }
    GcdAlgorithm { GcdAlgorithm::Auto, GcdAlgorithm::Brown, GcdAlgorithm::Zippel, GcdAlgorithm::Hensel, _ }
    Scope { Scope::Rational, Scope::Absolute, _ }
    SquarefreeAlgorithm { SquarefreeAlgorithm::Auto, SquarefreeAlgorithm::Horowitz,
        SquarefreeAlgorithm::Musser, SquarefreeAlgorithm::Yun, SquarefreeAlgorithm::Ezsqfr,
        SquarefreeAlgorithm::YunHensel, _ }
    Recombination { Recombination::Deterministic, Recombination::Randomized, _ }
}
