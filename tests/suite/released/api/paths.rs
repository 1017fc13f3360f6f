//! Every released item, under each of its paths.

#![allow(unused_imports)]

mod root {
    use splitfield::{Control, Elem, Error, Integer, Result, generic_array, law_tests, typenum};
}

mod algebra {
    use splitfield::algebra::{
        CancelToken, Control, Elem, Error, EuclideanDomain, Field, FiniteField, GcdDomain, Integer, Limits,
        Progress, PthRoots, Result, Ring, SyntaxError,
    };
}

mod algebra_kind {
    use splitfield::algebra::kind::{
        Algebraic, Finite, General, Kind, NumberField, Rational, Transcendental,
    };
}

mod extension {
    use splitfield::extension::{Extension, FiniteTower, FiniteTowerElement, GaloisField, Gf};
}

mod factor {
    use splitfield::factor::{
        AbsoluteAlgorithm, Algorithm, Factorable, Factorization, GcdAlgorithm, PerfectField, Polynomial,
        Scope, SeparableDecomposition, SeparableFactor, SquarefreeAlgorithm,
    };
}

mod factor_absolute {
    use splitfield::factor::absolute::{AbsoluteFactor, AbsoluteFactorization, factor};
}

mod factor_analytic {
    use splitfield::factor::analytic::{AnalyticFactor, Branches, Chart, Edge, LocalPolygon, Polygons};
}

mod factor_bivariate {
    use splitfield::factor::bivariate::{
        Recombination, Recombined, log_derivatives, operator_d, operator_n, recombine,
    };
}

mod factor_critical {
    use splitfield::factor::critical::{Spaces, count, factor, factor_on_fibre, is_irreducible, operator_d};
}

mod factor_gao {
    use splitfield::factor::gao::{Spaces, count, factor};
}

mod factor_hensel {
    use splitfield::factor::hensel::lift;
}

mod factor_separable {
    use splitfield::factor::separable::{
        Split, decompose, merge, multi_modular, multi_modular_over_integers, split,
    };
}

mod factor_squarefree {
    use splitfield::factor::squarefree::{basic_split, factor_by_separable, from_separable, undo_deflation};
}

mod factor_univariate {
    use splitfield::factor::univariate::{distinct_degree, equal_degree, find_irreducible};
}

mod factor_yun {
    use splitfield::factor::yun::{ezsqfr, fail_safe_test, horowitz, musser, yun, yun_hensel};
}

mod fraction {
    use splitfield::fraction::{Fraction, RationalFunctions};
}

mod gcd {
    use splitfield::gcd::{chinese_remainder, rational_reconstruction};
}

mod interop {
    use splitfield::interop::{Ark, Ff, FfElement};
}

mod linalg {
    use splitfield::linalg::{Echelon, Matrix};
}

mod poly {
    use splitfield::poly::{BiPoly, DYNAMIC, MPoly, Poly, PolyModulus, PolyRing, ProductTree, SeriesRing};
}

mod prelude {
    use splitfield::prelude::{
        Arithmetic, BiPoly, Control, Elem, Error, ExtensionField, Factorable, Factorization, Field,
        FiniteField, Fp, FunctionField, Gf, GroundField, Integer, Integers, MPoly, Matrix, Poly, PrimeField,
        Rationals, Ring, Tower,
    };
}

mod ring {
    use splitfield::ring::{
        BigPrimeField, Fp, Integers, LargePrimeField, Rational, Rationals, WordPrimeField,
        convolve_in_prime_field,
    };
}

mod testing {
    use splitfield::testing::{elements, finite_elements, polynomials, sparse_polynomials};
}

mod testing_laws {
    use splitfield::testing::laws::{Violation, field, finite_field, kernels, ring};
}

mod text {
    use splitfield::text::{FieldSpec, FieldVisitor, Input, Reader, RingVisitor};
}

mod tower {
    use splitfield::tower::{Adjoin, Contains, ExtensionField, GroundField, Tower};
}
