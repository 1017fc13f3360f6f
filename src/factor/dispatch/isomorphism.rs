//! Carries a problem into an isomorphic field, and its answer back, once for each call.

use crate::algebra::{Control, Field, Result, Ring};
use crate::factorable::{
    Algorithm, Factors, GcdAlgorithm, Powers, Solver, SquarefreeAlgorithm, map_factors, map_powers,
};
use crate::poly::{Cofactors, MPoly, Poly};

type Carried<I, F> = <<I as Isomorphism<F>>::Target as Ring>::Element;

/// An isomorphism from F onto a field that has a solver. Its other methods are those of [`Solver`].
pub trait Isomorphism<F: Field>: Sized {
    type Target: Field;
    type Solver: Solver<Self::Target>;

    fn source(&self) -> &F;
    fn target(&self) -> &Self::Target;

    /// The images of some elements.
    #[allow(clippy::ptr_arg, reason = "a whole vector can be passed on as `Any`")]
    fn forth(&self, elements: &Vec<F::Element>) -> Vec<Carried<Self, F>>;
    /// The preimages of some elements.
    #[allow(clippy::ptr_arg, reason = "as above")]
    fn back(&self, elements: &Vec<Carried<Self, F>>) -> Vec<F::Element>;

    fn sparse_forth(&self, f: &MPoly<F>) -> MPoly<Self::Target> {
        f.with_coefficients(self.target(), self.forth(&f.coefficients))
    }

    fn sparse_back(&self, f: &MPoly<Self::Target>) -> MPoly<F> {
        f.with_coefficients(self.source(), self.back(&f.coefficients))
    }

    fn dense_forth(&self, f: &Poly<F>) -> Poly<Self::Target> {
        Poly::from_stored(self.target().clone(), self.forth(&f.coefficients))
    }

    fn dense_back(&self, powers: &[(Poly<Self::Target>, usize)]) -> Powers<Poly<F>> {
        map_powers(powers, &|g| Poly::from_stored(self.source().clone(), self.back(&g.coefficients)))
    }

    fn factor(&self, f: &MPoly<F>, algorithm: Algorithm, control: &Control) -> Result<Powers<MPoly<F>>> {
        let factors = Self::Solver::factor(&self.sparse_forth(f), algorithm, control)?;
        Ok(map_powers(&factors, &|g| self.sparse_back(g)))
    }

    /// `factor`, for a field in which making a polynomial monic would lengthen its coefficients.
    fn factor_without_normalizing(
        &self,
        f: &MPoly<F>,
        algorithm: Algorithm,
        control: &Control,
    ) -> Result<Powers<MPoly<F>>> {
        if let [v] = f.occurring_variables()[..] {
            let factors = self.factor_dense(&f.dense_in(v, control)?, control)?;
            return Ok(map_powers(&factors, &|g| MPoly::from_dense(g, v, f.variable_count())));
        }
        let factors = Self::Solver::factor(&self.sparse_forth(f), algorithm, control)?;
        Ok(map_powers(&factors, &|g| self.sparse_back(g)))
    }

    fn squarefree(
        &self,
        f: &MPoly<F>,
        algorithm: SquarefreeAlgorithm,
        control: &Control,
    ) -> Result<Powers<MPoly<F>>> {
        let factors = Self::Solver::squarefree(&self.sparse_forth(f), algorithm, control)?;
        Ok(map_powers(&factors, &|g| self.sparse_back(g)))
    }

    fn separable(
        &self,
        f: &MPoly<F>,
        main: usize,
        control: &Control,
    ) -> Result<(MPoly<F>, Factors<MPoly<F>>)> {
        let (content, factors) = Self::Solver::separable(&self.sparse_forth(f), main, control)?;
        Ok((self.sparse_back(&content), map_factors(&factors, &|g| self.sparse_back(g))))
    }

    fn cofactors(
        &self,
        a: &MPoly<F>,
        b: &MPoly<F>,
        algorithm: GcdAlgorithm,
        control: &Control,
    ) -> Result<Cofactors<MPoly<F>>> {
        let [gcd, first, second] =
            Self::Solver::cofactors(&self.sparse_forth(a), &self.sparse_forth(b), algorithm, control)?;
        Ok([self.sparse_back(&gcd), self.sparse_back(&first), self.sparse_back(&second)])
    }

    fn resultant(&self, a: &MPoly<F>, b: &MPoly<F>, y: usize, control: &Control) -> Result<MPoly<F>> {
        Ok(self.sparse_back(&Self::Solver::resultant(
            &self.sparse_forth(a),
            &self.sparse_forth(b),
            y,
            control,
        )?))
    }

    fn presented(&self, f: &MPoly<F>, control: &Control) -> Result<MPoly<F>> {
        Ok(self.sparse_back(&Self::Solver::presented(&self.sparse_forth(f), control)?))
    }

    fn factor_dense(&self, f: &Poly<F>, control: &Control) -> Result<Powers<Poly<F>>> {
        Ok(self.dense_back(&Self::Solver::factor_dense(&self.dense_forth(f), control)?))
    }

    fn squarefree_dense(&self, f: &Poly<F>, control: &Control) -> Result<Powers<Poly<F>>> {
        Ok(self.dense_back(&Self::Solver::squarefree_dense(&self.dense_forth(f), control)?))
    }

    fn factors_up_to(&self, f: &Poly<F>, degree: usize, control: &Control) -> Result<Powers<Poly<F>>> {
        Ok(self.dense_back(&Self::Solver::factors_up_to(&self.dense_forth(f), degree, control)?))
    }

    fn is_irreducible(&self, f: &Poly<F>, control: &Control) -> Result<bool> {
        Self::Solver::is_irreducible(&self.dense_forth(f), control)
    }
}

/// Writes each method of `Solver<$ring>` as `$call!(ring, control, method(arguments))`. The methods
/// all get the attribute.
macro_rules! forward_solver {
    (#[$attribute:meta] $ring:ty, $call:ident) => {
        forward_solver! { @methods #[$attribute] $call;
            fn factor(f: &$crate::poly::MPoly<$ring>, algorithm: $crate::factorable::Algorithm)
                -> $crate::factorable::Powers<$crate::poly::MPoly<$ring>>;
            fn squarefree(f: &$crate::poly::MPoly<$ring>, algorithm: $crate::factorable::SquarefreeAlgorithm)
                -> $crate::factorable::Powers<$crate::poly::MPoly<$ring>>;
            fn separable(f: &$crate::poly::MPoly<$ring>, main: usize)
                -> ($crate::poly::MPoly<$ring>, $crate::factorable::Factors<$crate::poly::MPoly<$ring>>);
            fn cofactors(
                a: &$crate::poly::MPoly<$ring>,
                b: &$crate::poly::MPoly<$ring>,
                algorithm: $crate::factorable::GcdAlgorithm
            ) -> $crate::poly::Cofactors<$crate::poly::MPoly<$ring>>;
            fn resultant(a: &$crate::poly::MPoly<$ring>, b: &$crate::poly::MPoly<$ring>, y: usize)
                -> $crate::poly::MPoly<$ring>;
            fn presented(f: &$crate::poly::MPoly<$ring>) -> $crate::poly::MPoly<$ring>;
            fn factor_dense(f: &$crate::poly::Poly<$ring>) -> $crate::factorable::Powers<$crate::poly::Poly<$ring>>;
            fn squarefree_dense(f: &$crate::poly::Poly<$ring>) -> $crate::factorable::Powers<$crate::poly::Poly<$ring>>;
            fn factors_up_to(f: &$crate::poly::Poly<$ring>, degree: usize)
                -> $crate::factorable::Powers<$crate::poly::Poly<$ring>>;
            fn is_irreducible(f: &$crate::poly::Poly<$ring>) -> bool;
        }
    };
    (@methods #[$attribute:meta] $call:ident;
        $(fn $name:ident($f:ident: $f_type:ty $(, $argument:ident: $type:ty)*) -> $output:ty;)*) => {$(
        #[$attribute]
        fn $name($f: $f_type, $($argument: $type,)* control: &$crate::Control) -> $crate::Result<$output> {
            $call!($f.ring(), control, $name($f, $($argument,)* control))
        }
    )*};
}

pub(crate) use forward_solver;
