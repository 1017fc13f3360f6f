//! Factoring over `K[α]` for an infinite K over which polynomials can be factored.
//!
//! A tower of number fields goes to its simple field, and a function field [lifts one image](crate::factor::function_field).
//! Where that does not serve and α is separable, the method is that of Trager, *Algebraic Factoring and
//! Rational Function Integration*: shift until the norm is square-free, factor the norm over K, and take gcds.
//! If α is not separable, p-th powers lead to a smaller field, as in Lecerf's talk. Gcds are then by Brown's
//! interpolation.

use rand::RngExt;

use super::number_tower::ToSimple;
use crate::algebra::{Control, Field, PthRoots, Result, Ring, kind, sorting};
use crate::extension::{AlgebraicField, Extension};
use crate::factor::decompose::yun;
use crate::factor::dispatch::{Isomorphism, Road, Steps, forward_solver};
use crate::factorable::formula::{self, Formula, Formulas, Level, Tower};
use crate::factorable::{
    Algorithm, Factorable, GcdAlgorithm, Powers, Solver, SquarefreeAlgorithm, map_powers, to_dense,
};
use crate::gcd::{brown, content};
use crate::modular::{graded, simplest_elements};
use crate::poly::{Cofactors, MPoly, Poly, Terms};

/// A field whose algebraic extensions take the general route.
pub trait InfiniteBase: Field<Kind: kind::Kind<Algebraic = kind::Algebraic>> + Factorable {}

impl<K: Field<Kind: kind::Kind<Algebraic = kind::Algebraic>> + Factorable> InfiniteBase for K {}

/// The solver of the field below.
type Below<F> = <<F as AlgebraicField>::Below as Factorable>::Solver;

/// The tower of the field that a root of a monic polynomial generates.
fn tower_with_root<K: Factorable>(modulus: &Poly<K>, control: &Control) -> Result<Option<Tower>> {
    let Some(tower) = K::Solver::tower(modulus.ring(), control)? else { return Ok(None) };
    Ok(Some(tower.with(Level::Root(K::Solver::formulas(modulus.ring(), &modulus.coefficients, control)?))))
}

/// The irreducible factors by lifting, unless f has one term, or that does not serve.
fn factor_by_lifting<F: Factorable>(f: &MPoly<F>, control: &Control) -> Result<Option<Powers<MPoly<F>>>> {
    powers_in_tower(f, &|tower, f| tower.solver.factor(&tower.levels, f, control), control)
}

/// A question to a tower's solver.
type Question<'a> = dyn Fn(&Tower, &Formulas) -> Result<Option<Powers<Formulas>>> + 'a;

fn powers_in_tower<F: Factorable>(
    f: &MPoly<F>,
    ask: &Question,
    control: &Control,
) -> Result<Option<Powers<MPoly<F>>>> {
    let Some(tower) = F::Solver::tower(f.ring(), control)?.filter(|_| f.term_count() > 1) else {
        return Ok(None);
    };
    let monomial = f.valuations();
    let rest = formula::of_polynomial(&f.div_monomial(&monomial), control)?;
    let Some(found) = ask(&tower, &rest)? else { return Ok(None) };

    let mut factors = Vec::new();
    for (v, &power) in monomial.iter().enumerate().filter(|(_, power)| **power > 0) {
        factors.push((MPoly::unit_vector(f.ring(), v, f.variable_count()), power));
    }
    for (g, multiplicity) in found {
        factors.push((formula::to_polynomial(f, &g, control)?, multiplicity));
    }
    Ok(Some(factors))
}

/// The same for the gcd and the cofactors.
fn cofactors_by_lifting<F: Factorable>(
    a: &MPoly<F>,
    b: &MPoly<F>,
    control: &Control,
) -> Result<Option<Cofactors<MPoly<F>>>> {
    if a.is_constant() || b.is_constant() {
        return Ok(None);
    }
    let Some(tower) = F::Solver::tower(a.ring(), control)? else { return Ok(None) };
    let operands = [&formula::of_polynomial(a, control)?, &formula::of_polynomial(b, control)?];
    let Some(answer) = tower.solver.cofactors(&tower.levels, operands, true, control)? else {
        return Ok(None);
    };
    let part = |i: usize, whole: &MPoly<F>| {
        answer.get(i).map_or_else(|| Ok(whole.clone()), |g| formula::to_polynomial(a, g, control))
    };
    Ok(Some([part(0, a)?, part(1, a)?, part(2, b)?]))
}

/// The same for the gcd of two dense polynomials over the extension with this modulus.
pub fn gcd_over_extension<K: Field + Factorable>(
    base: &K,
    modulus: &[K::Element],
    operands: [&[Vec<K::Element>]; 2],
    control: &Control,
) -> Result<Option<Vec<Vec<K::Element>>>> {
    let tower = tower_with_root(&Poly::from_stored(base.clone(), modulus.to_vec()), control)?;
    let Some(tower) = tower.filter(|_| operands.iter().all(|f| f.len() > 1)) else { return Ok(None) };
    let mut formulas = [Vec::new(), Vec::new()];
    for (terms, f) in formulas.iter_mut().zip(operands) {
        for (power, c) in f.iter().enumerate().rev() {
            terms.push((vec![power], Formula::Root(K::Solver::formulas(base, c, control)?)));
        }
    }

    let Some(answer) = tower.solver.cofactors(&tower.levels, formulas.each_ref(), false, control)? else {
        return Ok(None);
    };
    let mut gcd = vec![Vec::new(); answer[0][0].0[0] + 1];
    for (exponents, c) in &answer[0] {
        gcd[exponents[0]] = K::Solver::elements(base, &Vec::from_iter(c.coefficients()), control)?;
    }
    Ok(Some(gcd))
}

/// A level of a tower, and its run-time twin.
struct ToTwin<'a, F: AlgebraicField> {
    field: &'a F,
    twin: Extension<F::Below>,
}

impl<F: AlgebraicField<Below: InfiniteBase>> Isomorphism<F> for ToTwin<'_, F> {
    type Target = Extension<F::Below>;
    type Solver = Road<OverExtension>;

    fn source(&self) -> &F {
        self.field
    }

    fn target(&self) -> &Self::Target {
        &self.twin
    }

    fn forth(&self, elements: &Vec<F::Element>) -> Vec<Poly<F::Below>> {
        elements.iter().map(|c| self.field.to_below(c)).collect()
    }

    fn back(&self, elements: &Vec<Poly<F::Below>>) -> Vec<F::Element> {
        elements.iter().map(|c| self.field.with_below(c.clone())).collect()
    }

    /// Lifting comes before the road, which would make f monic and so lengthen its coefficients.
    fn factor(&self, f: &MPoly<F>, algorithm: Algorithm, control: &Control) -> Result<Powers<MPoly<F>>> {
        let f = self.sparse_forth(f);
        let lifted = if algorithm == Algorithm::Auto { factor_by_lifting(&f, control)? } else { None };
        let factors = lifted.map_or_else(|| Self::Solver::factor(&f, algorithm, control), Ok)?;
        Ok(map_powers(&factors, &|g| self.sparse_back(g)))
    }

    fn factor_dense(&self, f: &Poly<F>, control: &Control) -> Result<Powers<Poly<F>>> {
        to_dense(self.factor(&MPoly::from_dense(f, 0, 1), Algorithm::Auto, control)?, control)
    }

    fn squarefree(
        &self,
        f: &MPoly<F>,
        algorithm: SquarefreeAlgorithm,
        control: &Control,
    ) -> Result<Powers<MPoly<F>>> {
        let f = self.sparse_forth(f);
        let ask = |tower: &Tower, f: &Formulas| tower.solver.squarefree(&tower.levels, f, control);
        let found =
            if algorithm == SquarefreeAlgorithm::Auto { powers_in_tower(&f, &ask, control)? } else { None };
        let factors = found.map_or_else(|| Self::Solver::squarefree(&f, algorithm, control), Ok)?;
        Ok(map_powers(&factors, &|g| self.sparse_back(g)))
    }

    fn squarefree_dense(&self, f: &Poly<F>, control: &Control) -> Result<Powers<Poly<F>>> {
        to_dense(self.squarefree(&MPoly::from_dense(f, 0, 1), SquarefreeAlgorithm::Auto, control)?, control)
    }

    fn cofactors(
        &self,
        a: &MPoly<F>,
        b: &MPoly<F>,
        algorithm: GcdAlgorithm,
        control: &Control,
    ) -> Result<Cofactors<MPoly<F>>> {
        let (a, b) = (self.sparse_forth(a), self.sparse_forth(b));
        let lifted =
            if algorithm == GcdAlgorithm::Brown { None } else { cofactors_by_lifting(&a, &b, control)? };
        let [gcd, first, second] =
            lifted.map_or_else(|| Self::Solver::cofactors(&a, &b, algorithm, control), Ok)?;
        Ok([self.sparse_back(&gcd), self.sparse_back(&first), self.sparse_back(&second)])
    }
}

macro_rules! in_twin {
    ($field:expr, $control:ident, $method:ident $arguments:tt) => {{
        let twin = $field.extension();
        if const { F::OVER_RATIONALS.is_possible() }
            && let Some(simple) = twin.simple_field($control)?
        {
            return ToSimple { field: $field, simple }.$method $arguments;
        }
        if const { F::OVER_RATIONALS.is_certain() } {
            unreachable!("a number field has a simple field")
        } else {
            ToTwin { field: $field, twin }.$method $arguments
        }
    }};
}

impl<F: AlgebraicField<Kind = kind::Algebraic, Below: InfiniteBase>> Solver<F> for kind::Algebraic {
    forward_solver!(
        #[inline]
        F,
        in_twin
    );

    fn tower(field: &F, control: &Control) -> Result<Option<Tower>> {
        tower_with_root(field.extension().modulus(), control)
    }

    fn formulas(field: &F, elements: &[F::Element], control: &Control) -> Result<Vec<Formula>> {
        let root = |c| {
            Below::<F>::formulas(field.extension().base(), &field.to_below(c).coefficients, control)
                .map(Formula::Root)
        };
        elements.iter().map(root).collect()
    }

    fn elements(field: &F, formulas: &[&Formula], control: &Control) -> Result<Vec<F::Element>> {
        let extension = field.extension();
        let below =
            |c: &Formula| Below::<F>::elements(extension.base(), &Vec::from_iter(c.coefficients()), control);
        formulas.iter().map(|c| Ok(field.with_below(extension.modulus().with(below(c)?)))).collect()
    }
}

/// The steps over an algebraic extension of an infinite field.
enum OverExtension {}

impl<F: AlgebraicField<Kind = kind::Algebraic, Below: InfiniteBase>> Steps<F> for OverExtension {
    fn factor_univariate(f: &Poly<F>, control: &Control) -> Result<Vec<Poly<F>>> {
        if f.deg() == 1 {
            return Ok(vec![f.clone()]);
        }
        let factors = Self::factor_separable(&MPoly::from_dense(f, 0, 1), 0, Algorithm::Auto, control)?;
        factors.iter().map(|g| g.dense_in(0, control)).collect()
    }

    fn factor_separable(
        f: &MPoly<F>,
        main: usize,
        algorithm: Algorithm,
        control: &Control,
    ) -> Result<Vec<MPoly<F>>> {
        if algorithm == Algorithm::Auto
            && let Some(factors) = factor_by_lifting(f, control)?
        {
            return Ok(factors.into_iter().map(|(g, _)| g).collect());
        }
        let is_inseparable = f.ring().extension().modulus().derivative().is_zero();
        if is_inseparable {
            by_powers(f, main, algorithm, control)
        } else {
            by_norms(f, main, algorithm, control)
        }
    }

    fn cofactors(
        a: &MPoly<F>,
        b: &MPoly<F>,
        _: GcdAlgorithm,
        control: &Control,
    ) -> Result<Cofactors<MPoly<F>>> {
        brown::infinite::cofactors(a, b, control)
    }

    fn squarefree_by_lifting(
        f: &MPoly<F>,
        main: usize,
        algorithm: SquarefreeAlgorithm,
        control: &Control,
    ) -> Result<Powers<MPoly<F>>> {
        let mut values = Vec::new();
        let mut rng = control.random();
        for value in simplest_elements(f.ring().extension().base()) {
            // Each point is drawn from one more value than the last.
            values.push(f.ring().with_below(Poly::constant(f.ring().extension().base(), value)));
            let point: Vec<_> =
                (0..f.variable_count()).map(|_| values[rng.random_range(0..values.len())].clone()).collect();
            let mut lift =
                |g: &MPoly<F>, pieces: &[Poly<F>]| lift_with_whole_lead((g, main, &point), pieces, control);
            if let Some(factors) = yun::lifting_at(f, (main, &point), algorithm, &mut lift, control)? {
                return Ok(factors);
            }
        }
        unreachable!("the field is infinite")
    }
}

/// Guesses at the two monic factors of f with these images. Each is lifted with the leading coefficient of
/// f, as in Yun's paper, which leaves a content to remove.
fn lift_with_whole_lead<F: Field + Factorable>(
    (f, y, point): (&MPoly<F>, usize, &[F::Element]),
    pieces: &[Poly<F>],
    control: &Control,
) -> Result<Option<Vec<MPoly<F>>>> {
    let lead = f.lead_in(y);
    let multiple = f.mul_with(&lead, control)?;
    let lifting = graded::Lifting::new((&multiple, y, point), pieces, &[lead.clone(), lead], control);
    let Some(multiples) = lifting.by_terms(usize::MAX)? else { return Ok(None) };
    multiples
        .iter()
        .map(|g| content::content_split(g, y, control).map(|[_, primitive]| Some(primitive.normalized())))
        .collect()
}

/// The irreducible factors of a separable f, for a separable α, by Trager's method.
fn by_norms<F: AlgebraicField<Below: Factorable> + Factorable>(
    f: &MPoly<F>,
    main: usize,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Vec<MPoly<F>>> {
    control.announce("trager");
    let field = f.ring();
    let extension = field.extension();
    let alpha = extension.generator().value;
    let y = MPoly::unit_vector(field, main, f.variable_count());

    // The norm of a polynomial over K is a power of it, so then the shift 0 is bound to fail.
    let is_over_base =
        extension.modulus().deg() > 1 && f.coefficients.iter().all(|c| field.to_below(c).is_constant());
    for shift in simplest_elements(extension.base()).skip(usize::from(is_over_base)) {
        let offset = f.constant_like(field.with_below(alpha.scaled(&shift)));
        let shifted = f.substitute_with(main, &(&y - &offset), control)?;

        let norm = norm(&shifted, control)?;
        let norm_factors = <F::Below as Factorable>::Solver::factor(&norm, algorithm, control)?;
        if norm_factors.iter().any(|&(_, multiplicity)| multiplicity > 1) {
            continue;
        }
        if norm_factors.len() == 1 {
            return Ok(vec![f.clone()]);
        }

        let mut factors = split_along_norm(shifted, norm_factors, control)?;
        for g in &mut factors {
            *g = g.substitute_with(main, &(&y + &offset), control)?.primitive_part();
        }
        return Ok(factors);
    }
    unreachable!("only finitely many shifts fail for a separable polynomial")
}

/// The product of the conjugates of f. It is the resultant with the modulus, once α is made one more variable.
fn norm<F: AlgebraicField<Below: Factorable>>(f: &MPoly<F>, control: &Control) -> Result<MPoly<F::Below>> {
    let extension = f.ring().extension();
    let count = f.variable_count();
    let alpha = count;

    let mut terms = Terms::new(extension.base(), count + 1);
    let mut exponents = vec![0; count + 1];
    f.for_each_term(|own_exponents, c| {
        exponents[..count].copy_from_slice(own_exponents);
        for (power, coordinate) in f.ring().to_below(c).coefficients.into_iter().enumerate() {
            exponents[alpha] = power;
            terms.push(&exponents, coordinate);
        }
    });

    let modulus = MPoly::from_dense(extension.modulus(), alpha, count + 1);
    let resultant = <F::Below as Factorable>::Solver::resultant(&modulus, &terms.finish(), alpha, control)?;
    Ok(resultant.map_exponents(count, |old, new| new.copy_from_slice(&old[..count])))
}

/// The irreducible factors of f, from those of its square-free norm, each of which holds exactly one.
fn split_along_norm<F: AlgebraicField<Below: Factorable> + Factorable>(
    f: MPoly<F>,
    mut norm_factors: Powers<MPoly<F::Below>>,
    control: &Control,
) -> Result<Vec<MPoly<F>>> {
    let field = f.ring().clone();
    let extension = field.extension();

    // The last factor is what the others leave, so the longest needs no gcd.
    sorting::sort_by_key(&mut norm_factors, &|(g, _)| g.term_count());
    norm_factors.pop();

    let mut factors = Vec::new();
    let mut rest = f;
    for (g, _) in &norm_factors {
        let g = g.map_stored(&field, |c| field.with_below(Poly::constant(extension.base(), c.clone())));
        let [factor, cofactor, _] = rest.cofactors_with(&g, control)?;
        factors.push(factor);
        rest = cofactor;
    }
    factors.push(rest);
    Ok(factors)
}

/// The irreducible factors of a separable f, for an α whose minimal polynomial is `m(z^p)`.
///
/// The p-th powers of the field lie in the smaller field `K[α^p]`, whose modulus is m. A separable
/// polynomial splits no further in a purely inseparable extension, so raising the coefficients to the
/// power p, factoring there, and taking roots again gives the factors.
fn by_powers<F: AlgebraicField<Kind = kind::Algebraic, Below: InfiniteBase>>(
    f: &MPoly<F>,
    main: usize,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Vec<MPoly<F>>> {
    let field = f.ring();
    let extension = field.extension();
    let base = extension.base();
    let characteristic = field.characteristic();
    let p = characteristic.saturating_usize();
    let smaller = Extension::of_irreducible(&extension.modulus().deflate(p), extension.name());

    // (Σ cᵢ·α^i)^p is Σ cᵢ^p·(α^p)^i.
    let pth_power = |c: &F::Element| {
        let coordinates = field.to_below(c).map_stored(base, |k| base.pow(k, &characteristic));
        smaller.reduce(&coordinates)
    };
    let pth_root = |c: &Poly<F::Below>| {
        let in_field = field.with_below(c.inflate(p));
        field.pth_root(&in_field).expect("the factor is a p-th power")
    };

    let raised = f.map_stored(&smaller, pth_power);
    let raised_factors = OverExtension::factor_separable(&raised, main, algorithm, control)?;
    if raised_factors.len() == 1 {
        return Ok(vec![f.clone()]);
    }

    let mut factors = Vec::with_capacity(raised_factors.len());
    for g in &raised_factors {
        control.check()?;
        factors.push(g.map_stored(field, pth_root));
    }
    Ok(factors)
}
